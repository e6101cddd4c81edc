# SPDX-License-Identifier: MIT
"""The longest that a write waits for the glass, with repairs on."""

from .report import in_guest, judged, table

# The worst case that is allowed, in microseconds.
TARGETS = {"GPIO 4-bit": 6000, "PCF8574 100 kHz": 4300, "PCF8574 100 kHz, blind": 10000,
           "PCF8574 400 kHz": 4300}


def measure() -> None:
    table("One cell of a 20x4 with eight glyphs, at 1,500 random moments, in emulated microseconds",
          ["Wiring", "Median", "99%", "Worst", "Worst, aimed at repairs", "Target", "Breaches"],
          [[name := record["name"], f"{record['median']:,.0f}", f"{record['most']:,.0f}",
            *(judged(f"{name}: {key}", f"{record[key]:,.0f}", record[key] <= TARGETS[name])
              for key in ("worst", "aimed")), f"{TARGETS[name]:,}",
            judged(f"{name}: breaches", record["breaches"] or "none", not record["breaches"])]
           for record in in_guest("bench_latency")])
