# SPDX-License-Identifier: MIT
"""Panels behind a microcontroller, beside their wire's limit and LCDproc's daemon."""

import os

from lcdtools import peers

from .report import TREE, Record, judged, lcdctl, program, records_of, skipped, table

MOST_OF_LIMIT = 1.2
MOST_KIB = 8 * 1024


def row(record: Record, change: str) -> list[str]:
    name = f"{record['name']}: {change}"
    limit = record["limit"][change]
    median, worst = record["ours"][change]
    theirs = record["lcdd"] and record["lcdd"][change][0]
    return [name, f"{limit:.2f}", f"{median:.2f}",
            judged(name, f"{median / limit:.2f}", median <= MOST_OF_LIMIT * limit), f"{worst:.1f}",
            judged(f"{name}, beside LCDd", f"{theirs:.1f}", median <= theirs) if theirs else "-"]


def measure() -> None:
    lcdctl()
    records = records_of([str(program("bench_bridge"))], LCDCTL_BINARY_DIR=str(TREE),
                         LCDPROC=os.environ.get("LCDPROC") or str(peers.lcdproc()))
    skipped.extend(f"this LCDd cannot drive {record['name']}"
                   for record in records if not record["lcdd"])
    table("Behind a microcontroller, from write() to the glass, in emulated milliseconds",
          ["Panel", "Wire's limit", "Median", "Times the limit", "Worst", "LCDd's median"],
          [row(record, change) for record in records for change in ("frame", "cell")])
    kib = max(record["ours"]["kib"] for record in records)
    table("The bridge", ["", "Measured", "Target"],
          [["Most memory, KiB", judged("bridge: memory", f"{kib:,}", kib < MOST_KIB),
            f"under {MOST_KIB:,}"]])
