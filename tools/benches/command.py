# SPDX-License-Identifier: MIT
"""The time and memory of "lcdctl print", on this host."""

import re
import resource
import statistics
import subprocess
import time
from pathlib import Path

from lcdtools import common

from .report import judged, lcdctl, table

MOST_PRINT_MS = 5
MOST_GROWTH_KIB = 256


def children_cpu() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def median_ms(*words: str) -> tuple[float, float]:
    """The time that a command takes, and its CPU time, which a busy host stretches far less."""
    elapsed, cpu = [], []
    for _ in range(101):
        start, used = time.perf_counter(), children_cpu()
        subprocess.run(words, stdout=subprocess.DEVNULL, check=True)
        elapsed.append(time.perf_counter() - start)
        cpu.append(children_cpu() - used)
    return 1000 * statistics.median(elapsed), 1000 * statistics.median(cpu)


def follow(words: list[str], lines: range) -> tuple[bytes, int, float]:
    """Pipes numbered lines to a command. Gives its output, its peak KiB and the seconds."""
    text = "".join(f"line {number}\n" for number in lines).encode()
    start = time.perf_counter()
    with subprocess.Popen(words, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:
        assert child.stdin
        child.stdin.write(text)
        child.stdin.flush()
        # Not wait4(), whose peak includes this interpreter's from before the exec.
        peak = re.findall(r"VmHWM:\s*(\d+)", Path(f"/proc/{child.pid}/status").read_text())
        output = child.communicate()[0]
    if child.returncode or not peak:
        raise common.Failure(f"{' '.join(words)} failed on a pipe")
    return output, int(peak[0]), time.perf_counter() - start


def measure() -> None:
    words = [str(lcdctl()), "-d", "sim:20x4", "print"]
    once, once_cpu = median_ms(*words, "Hello", "world")
    _, short_kib, _ = follow(words, range(50_000))
    output, long_kib, seconds = follow(words, range(1_000_000))
    last = subprocess.run([*words, *(f"line {number}" for number in range(999_996, 1_000_000))],
                          stdout=subprocess.PIPE, check=True).stdout

    table("lcdctl -d sim:20x4 print, on this host", ["", "Measured", "Target"], [
        ["Two rows, ms", judged("print", f"{once:.1f}", once < MOST_PRINT_MS),
         f"under {MOST_PRINT_MS}"],
        ["  CPU, ms", f"{once_cpu:.1f}", ""],
        ["/bin/true, ms", f"{median_ms('/bin/true')[0]:.1f}", ""],
        ["A pipe of 50,000 lines, KiB", f"{short_kib:,}", ""],
        ["A pipe of 1,000,000 lines, KiB",
         judged("pipe: memory", f"{long_kib:,}", long_kib <= short_kib + MOST_GROWTH_KIB),
         "the same"],
        ["  seconds", f"{seconds:.2f}", ""],
        ["  ends on the last lines",
         judged("pipe: end", "yes" if output == last else "no", output == last), "yes"]])
