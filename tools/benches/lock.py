# SPDX-License-Identifier: MIT
"""How long the costliest calls hold a panel's lock, on this host."""

import json

from lcdtools import common

from .report import judged, program, table

MOST_US = 200


def measure() -> None:
    records = map(json.loads, common.run(program("bench_lock")).splitlines())
    table(f"Under the lock of a 40x4 on this host, in microseconds (the target is {MOST_US})",
          ["Call", "Median"],
          [[record["name"], judged(record["name"], f"{record['us']:.0f}", record["us"] <= MOST_US)]
           for record in records])
