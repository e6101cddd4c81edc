# SPDX-License-Identifier: MIT
"""How soon a panel that is read back is right again, beside one that is not."""

from .report import Record, in_guest, judged, table

FIGURES = {"slip": "Slip", "clear": "Clear", "reset": "Brown-out", "share": "Idle bus, %"}
POWER_ON_MS = 50
QUICK: dict[str, float] = {"slip": 300, "clear": 300, "reset": 300 + POWER_ON_MS}
TARGETS: dict[str, dict[str, float]] = {
    "16x2": {**QUICK, "share": 2},
    "20x4": QUICK,
    "16x2, cursor at home": QUICK,
    "16x2, R/W grounded": {"slip": 3000, "clear": 3000, "reset": 3000, "share": 2},
}


def cell(record: Record, key: str) -> str:
    text = f"{record[key]:.2f}" if key == "share" else f"{record[key]:,.0f}"
    if (target := TARGETS[record["name"]].get(key)) is None:
        return text
    return judged(f"{record['name']}: {key}", f"{text} ({target:,})", record[key] < target)


def measure() -> None:
    table("The slowest healing on a PCF8574 at 100 kHz, in emulated milliseconds (and the target)",
          ["Panel", *FIGURES.values()],
          [[record["name"], *(cell(record, key) for key in FIGURES)]
           for record in in_guest("bench_healing")])
