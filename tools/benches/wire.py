# SPDX-License-Identifier: MIT
"""Every wiring, beside mainline's driver."""

from lcdtools import common

from .report import Record, in_guest, judged, table

FIGURES = {"full": "Full frame", "cpu": "CPU", "cell": "One cell", "redraw": "Redrawn",
           "feed": "After FF"}
# How many times better than mainline each figure must be. Other rows are held to their limit.
TARGETS = {
    "GPIO 4-bit": (3, 15, 2, 60, 60),
    "GPIO busy flag": (3.5, 15, 2, 60, 60),
    "PCF8574 100 kHz": (4, 50, 2, 80, 80),
    "PCF8574 400 kHz": (4.5, 50, 2, 80, 80),
}
MOST_OVER_LIMIT = 1.3
READ, BLIND = "PCF8574 100 kHz", "PCF8574 100 kHz, blind"
MOST_OVER_BLIND = 1.02


def time_rows(record: Record) -> list[list[str]]:
    name, ours, limit = record["name"], record["lcdctl"], record["limit"]
    over = ours["full"] / limit
    rows = [[name, *(f"{ours[figure]:,.0f}" for figure in FIGURES), f"{limit:,.0f}",
             judged(f"{name}: limit", f"{over:.2f}", name in TARGETS or over <= MOST_OVER_LIMIT),
             judged(f"{name}: breaches", ours["breaches"] or "none", not ours["breaches"])]]
    if theirs := record["mainline"]:
        rows.append(["  mainline", *(f"{theirs[figure]:,.0f}" for figure in FIGURES), "",
                     f"{theirs['full'] / limit:.2f}", theirs["breaches"] or "none"])
    return rows


def ratio_row(record: Record) -> list[str]:
    row = [record["name"]]
    for (figure, title), target in zip(FIGURES.items(), TARGETS[record["name"]]):
        ratio = record["mainline"][figure] / record["lcdctl"][figure]
        row.append(judged(f"{row[0]}: {title}", f"{ratio:.2f} ({target:g})", ratio >= target))
    return row


def measure(*names: str) -> None:
    records = in_guest("bench_wire", *names)
    if not records:
        raise common.Failure("no wiring has such a name")
    table("A 20x4 on Linux 6.12, in emulated microseconds, with repairs on",
          ["Wiring", *FIGURES.values(), "Limit", "Full/limit", "Breaches"],
          [row for record in records for row in time_rows(record)])
    table("Times better than mainline (and the target)", ["Wiring", *FIGURES.values()],
          [ratio_row(record) for record in records if record["name"] in TARGETS])
    full = {record["name"]: record["lcdctl"]["full"] for record in records}
    if READ in full and BLIND in full:
        over = full[READ] / full[BLIND]
        table("What reading back costs", ["", "Measured", "Target"],
              [["Full frame, read / blind",
                judged("reading back: full frame", f"{over:.3f}", over <= MOST_OVER_BLIND),
                str(MOST_OVER_BLIND)]])
