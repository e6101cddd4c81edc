# SPDX-License-Identifier: MIT
"""From a key to the changed cell of a menu."""

from .report import in_guest, judged, lcdctl, table

TARGETS_US = {"median": 5000, "worst": 15000}


def measure() -> None:
    table("From a key's event to a menu's moved marker, on a PCF8574 at 100 kHz, in emulated "
          "microseconds",
          ["Panel", *(f"{key.title()} (target {most:,})" for key, most in TARGETS_US.items())],
          [[record["name"],
            *(judged(f"keys on {record['name']}: {key}", f"{record[key]:,.0f}", record[key] < most)
              for key, most in TARGETS_US.items())]
           for record in in_guest("bench_keys", str(lcdctl()))])
