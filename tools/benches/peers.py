# SPDX-License-Identifier: MIT
"""The Python package beside LCDproc's daemon and RPLCD."""

from lcdtools import common, peers

from .report import TREE, judged, lcdctl, records_of, skipped, table

FIGURES = {"full": "Full frame", "cell": "One cell", "worst": "Worst cell", "cpu": "CPU a frame",
           "kib": "KiB", "healed": "After a glitch"}
TIMES_BETTER_THAN_RPLCD = {"full": 4, "cpu": 5, "cell": 1, "worst": 1}


def measure() -> None:
    lcdctl()
    try:
        rplcd = f"{peers.rplcd()}:{peers.smbus()}"
    except common.Missing as missing:
        rplcd = ""
        skipped.append(str(missing))
    source = common.SOURCE
    ours, *others = records_of(
        ["python3", "-B", str(source / "tests/bench/rivals.py")], RPLCD=rplcd,
        LCDPROC=str(peers.lcdproc()), LD_LIBRARY_PATH=str(TREE / "sdk"),
        PYTHONPATH=f"{source}/sdk/python:{source}/tests/python:{rplcd}")
    table("A 20x4 on a PCF8574 at 100 kHz, from Python, in emulated milliseconds",
          ["Driver", *FIGURES.values(), "Beats ours at"],
          [[record["name"],
            *("never" if record[key] is None else f"{record[key]:,.1f}" for key in FIGURES),
            ", ".join(title for key, title in FIGURES.items()
                      if (record[key] or 1e9) < (ours[key] or 1e9)) or "-"]
           for record in (ours, *others)])
    table("Times better than RPLCD", ["", "Measured", "Target"],
          [[FIGURES[key], judged(f"RPLCD: {key}", f"{record[key] / ours[key]:.1f}",
                                 record[key] / ours[key] >= target), str(target)]
           for record in others if record["name"] == "RPLCD"
           for key, target in TIMES_BETTER_THAN_RPLCD.items()])
