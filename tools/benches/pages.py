# SPDX-License-Identifier: MIT
"""What "lcdctl pages" costs while it runs, on this host."""

import os
import re
import subprocess
import time
from pathlib import Path

from .report import judged, lcdctl, table

MOST_CPU_PERCENT = 0.1
MOST_KIB = 6 * 1024
MOST_GROWTH_KIB = 128


def watch(seconds: int, *options: str) -> tuple[float, int, int]:
    """Gives the share of a CPU in percent, and the resident KiB at the start and at the end."""
    master, terminal = os.openpty()
    with subprocess.Popen([lcdctl(), "-d", "sim:16x2", "--style", "text", "pages", *options],
                          stdout=terminal) as child, \
            subprocess.Popen(["cat"], stdin=master, stdout=subprocess.DEVNULL) as reader:
        def sample(after: int) -> tuple[int, int]:
            time.sleep(after)
            files = Path(f"/proc/{child.pid}")
            return (int((files / "schedstat").read_text().split()[0]),
                    int(re.findall(r"VmRSS:\s*(\d+)", (files / "status").read_text())[0]))

        first, last = sample(5), sample(seconds)
        child.kill()
        reader.kill()
    return (last[0] - first[0]) / seconds / 1e7, first[1], last[1]


def measure() -> None:
    cpu, _, kib = watch(30)
    _, early, late = watch(20, "--turn", "0.01")
    table("lcdctl pages, with its built-in page, on this host", ["", "Measured", "Target"], [
        ["CPU, %", judged("pages: CPU", f"{cpu:.3f}", cpu < MOST_CPU_PERCENT),
         f"under {MOST_CPU_PERCENT}"],
        ["Memory, KiB", judged("pages: memory", f"{kib:,}", kib < MOST_KIB), f"under {MOST_KIB:,}"],
        ["  growth in 2,000 turns",
         judged("pages: growth", str(late - early), late - early <= MOST_GROWTH_KIB), "none"]])
