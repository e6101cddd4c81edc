# SPDX-License-Identifier: MIT
"""Text through the core, on this host."""

import json

from lcdtools import common

from .report import judged, program, table

LEAST_MB_A_SECOND = 5


def measure() -> None:
    records = map(json.loads, common.run(program("bench_core")).splitlines())
    table(f"Through the core on this host, in MB/s (the target is {LEAST_MB_A_SECOND})",
          ["Text", "1 MB", "10 MB"],
          [[record["name"], f"{record['small']:.1f}",
            judged(record["name"], f"{record['large']:.1f}", record["large"] >= LEAST_MB_A_SECOND)]
           for record in records])
