# SPDX-License-Identifier: MIT
"""What a frame costs a program that uses the library."""

from .report import in_guest, judged, table


def measure() -> None:
    record, = in_guest("bench_frame")
    table("A frame drawn with the library on /dev/lcd0", ["", "Measured", "Target"],
          [[title, judged(title, f"{record[key]:g}", record[key] == target), str(target)]
           for title, key, target in (("System calls", "calls", 1),
                                      ("Allocations", "allocations", 0))])
