# SPDX-License-Identifier: MIT
"""What "lcdctl pages" costs while it runs, on this host."""

import os
import select
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

from .report import judged, lcdctl, process_status, program, table, wakings

MOST_CPU_PERCENT = 0.1
MOST_KIB = 8 * 1024
MOST_GROWTH_KIB = 128
MOST_MS = 20

TEN_VALUES = """
[values]
posted = {}
outside = { file = "weather.json", json = "/temperature" }
[[page]]
rows = ["<{posted}> {time}", "{ip}", "{cpu|spark:10}{load|6}", "{memory|bar:10}{outside|6}"]
[[page]]
rows = ["<{posted}> {uptime}", "{rx|rate}", "{disk:/|bar:10}"]
[[alert]]
when = "posted == 100"
text = "Value {posted}"
"""


def costs(pid: int, seconds: int) -> tuple[float, float, int]:
    """The share of a CPU in percent, threads included; wakes a minute; and the resident KiB."""
    def sample() -> tuple[float, int, int]:
        # This is how clock_getcpuclockid() numbers a process's clock.
        return time.clock_gettime(~pid << 3 | 2), wakings(pid), process_status(pid, "VmRSS")

    time.sleep(5)
    first = sample()
    time.sleep(seconds)
    last = sample()
    return (last[0] - first[0]) / seconds * 100, (last[1] - first[1]) * 60 / seconds, last[2]


def posting_times(command: Path, live: str, screen: int) -> list[float]:
    """Milliseconds from starting "lcdctl set" until the panel's picture has the value."""
    times = []
    # The first page waits up to 100 ms for its values.
    time.sleep(1)
    for value in range(1000, 1051):
        time.sleep(0.05)
        seen, start = b"", time.monotonic()
        with subprocess.Popen([command, "set", "--live", live, "posted", str(value)]):
            while b"<%d>" % value not in seen and select.select([screen], [], [], 1)[0]:
                seen += os.read(screen, 65536)
            times.append((time.monotonic() - start) * 1000)
    return times


def measure() -> None:
    command, week = lcdctl(), program("bench_dashboard")
    with tempfile.TemporaryDirectory() as folder:
        dashboard, live = Path(folder, "ten.toml"), f"{folder}/live"
        dashboard.write_text(TEN_VALUES)
        Path(folder, "weather.json").write_text('{"temperature": 12.4}')
        os.mkdir(live)
        screen, terminal = os.openpty()
        with subprocess.Popen([command, "-d", "sim:20x4", "--style", "text", "pages", dashboard,
                               "--live", live], stdout=terminal,
                              env={**os.environ, "TERM": "xterm"}) as child:
            times = posting_times(command, live, screen)
            with subprocess.Popen(["cat"], stdin=screen, stdout=subprocess.DEVNULL) as reader:
                cpu, wakes, kib = costs(child.pid, 30)
                reader.kill()
            child.kill()
        early, late = map(int, subprocess.check_output([week, dashboard, live]).split())
    median = statistics.median(times)
    table("lcdctl pages, with ten values, on this host", ["", "Measured", "Target"], [
        ["CPU, %", judged("pages: CPU", f"{cpu:.3f}", cpu < MOST_CPU_PERCENT),
         f"under {MOST_CPU_PERCENT}"],
        ["Wakes a minute", f"{wakes:.0f}", ""],
        ["Memory, KiB", judged("pages: memory", f"{kib:,}", kib < MOST_KIB), f"under {MOST_KIB:,}"],
        ["  growth in a simulated week, after its first day",
         judged("pages: growth", str(late - early), late - early <= MOST_GROWTH_KIB), "none"],
        ["From starting lcdctl set to the picture, ms, median", f"{median:.1f}", ""],
        ["  worst", judged("pages: posting", f"{max(times):.1f}", max(times) < MOST_MS),
         f"under {MOST_MS}"]])
