# SPDX-License-Identifier: MIT
"""What the parts share: their programs, their tables and their misses."""

import json
import re
import tempfile
from pathlib import Path
from typing import Any

from lcdtools import build, common, kernels
from lcdtools.guest import Guest

TREE = common.BUILD / "bench"
PROGRAMS = TREE / "tests/bench"
SETTINGS = {"CMAKE_BUILD_TYPE": "RelWithDebInfo", "LCDCTL_BUILD_MODULES": "OFF"}

Record = dict[str, Any]
missed: list[str] = []
skipped: list[str] = []


def judged(name: str, text: str, met: bool) -> str:
    if not met:
        missed.append(name)
    return text if met else f"{text} MISSED"


def table(title: str, head: list[str], rows: list[list[str]]) -> None:
    if not rows:
        return
    widths = [max(map(len, column)) for column in zip(head, *rows)]
    print(f"\n{title}\n")
    for first, *rest in [head, *rows]:
        print(first.ljust(widths[0]), *map(str.rjust, rest, widths[1:]), sep="   ", flush=True)


def process_status(pid: int, field: str) -> int:
    return int(re.findall(rf"(?m)^{field}:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())[0])


def wakings(pid: int) -> int:
    return process_status(pid, "voluntary_ctxt_switches")


def program(name: str) -> Path:
    build.targets(name, tree=TREE, settings=SETTINGS)
    return PROGRAMS / name


def lcdctl() -> Path:
    build.targets("lcdctl_cli", tree=TREE, settings=SETTINGS)
    return TREE / "cli/lcdctl"


def records_of(command: list[str], **environment: str) -> list[Record]:
    """Runs in a guest a command that prints a line of JSON for each."""
    print("Measuring in a guest...", flush=True)
    with tempfile.TemporaryDirectory() as output:
        guest = Guest(kernels.get("6.12"), timeout=900, output=Path(output),
                      environment=environment)
        if guest.run(["sh", "-c", '"$@" > /run/output/records', "sh", *command]):
            raise common.Failure(f"{' '.join(command)} failed")
        return [json.loads(line) for line in Path(output, "records").read_text().splitlines()]


def in_guest(name: str, *arguments: str) -> list[Record]:
    return records_of([str(program(name)), *arguments])
