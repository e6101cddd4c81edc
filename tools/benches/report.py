# SPDX-License-Identifier: MIT
"""What the parts share: their programs, their tables and their misses."""

import json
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


def program(name: str) -> Path:
    build.targets(name, tree=TREE, settings=SETTINGS)
    return PROGRAMS / name


def lcdctl() -> Path:
    build.targets("lcdctl_cli", tree=TREE, settings=SETTINGS)
    return TREE / "cli/lcdctl"


def in_guest(name: str, *arguments: str) -> list[Record]:
    command = ["sh", "-c", '"$@" > /run/output/records', "sh", str(program(name)), *arguments]
    print(f"Running {name} in a guest...", flush=True)
    with tempfile.TemporaryDirectory() as output:
        if Guest(kernels.get("6.12"), timeout=900, output=Path(output)).run(command):
            raise common.Failure(f"{name} failed")
        return [json.loads(line) for line in Path(output, "records").read_text().splitlines()]
