# SPDX-License-Identifier: MIT
"""How soon a write is on the terminal of "lcdctl preview", and whether an idle one wakes."""

import os
import select
import statistics
import subprocess
import sys
import time

from lcdtools import common

from .report import judged, lcdctl, table, wakings

MOST_MS = 20
WRITES = 200
WRITER = """import lcdctl, sys
lcd = lcdctl.Display()
for line in sys.stdin:
    lcd.set_row(0, line)
"""


def measure() -> None:
    master, terminal = os.openpty()
    environment = {**os.environ, "TERM": "xterm", "PYTHONPATH": str(common.SOURCE / "sdk/python"),
                   "LD_LIBRARY_PATH": str(lcdctl().parents[1] / "sdk")}
    words = [str(lcdctl()), "preview", "--size", "20x4", "--", sys.executable, "-c", WRITER]
    with subprocess.Popen(words, stdin=subprocess.PIPE, stdout=terminal, env=environment,
                          bufsize=0) as child:
        def drain(quiet: float) -> None:
            while select.select([master], [], [], quiet)[0]:
                os.read(master, 1 << 16)

        assert child.stdin
        drain(2)
        times = []
        for number in range(WRITES):
            start = time.perf_counter()
            child.stdin.write(b"Write %d\n" % number)
            seen = b""
            # Each drawing ends by putting the cursor back.
            while not seen.endswith(b"\0338"):
                if not select.select([master], [], [], 10)[0]:
                    raise common.Failure("the preview did not draw")
                seen += os.read(master, 1 << 16)
            times.append(1000 * (time.perf_counter() - start))
            drain(0.002 * (number % 10))
        drain(1)
        before = wakings(child.pid)
        drain(5)
        idle = wakings(child.pid) - before
    table("lcdctl preview, 20x4 in colour, on this host", ["", "Measured", "Target"], [
        ["A write is on the terminal, median, ms", f"{statistics.median(times):.1f}", ""],
        [f"  worst of {WRITES}",
         judged("preview: delay", f"{max(times):.1f}", max(times) < MOST_MS), f"under {MOST_MS}"],
        ["Wakings in 5 idle seconds", judged("preview: idle", str(idle), idle == 0), "0"]])
