# SPDX-License-Identifier: MIT
"""The Python package and `lcdctl lcdd`, beside LCDproc's daemon and RPLCD."""

from lcdtools import common, peers

from .report import TREE, Record, judged, lcdctl, records_of, skipped, table

FIGURES = {"full": "Full frame", "cell": "One cell", "worst": "Worst cell", "cpu": "CPU a frame",
           "kib": "KiB", "healed": "After a glitch"}
TIMES_BETTER_THAN_RPLCD = {"full": 4, "cpu": 5, "cell": 1, "worst": 1}


def compare_servers(ours: Record, theirs: Record) -> None:
    rows = [("One cell, ms", "cell", "10 times sooner", ours["cell"] * 10 <= theirs["cell"]),
            ("CPU a frame, ms", "cpu", "less", ours["cpu"] < theirs["cpu"]),
            ("Wake-ups a second, idle", "idle", "none", ours["idle"] == 0),
            ("KiB", "kib", "under 8,192", ours["kib"] < 8192),
            ("100 clients: KiB", "crowd_kib", "under 8,192", ours["crowd_kib"] < 8192),
            ("100 clients: one cell, ms", "crowd", "under 20", ours["crowd"] < 20),
            ("100 clients: worst, ms", "crowd_worst", "under 20", ours["crowd_worst"] < 20)]
    table("The servers for LCDproc's clients", ["", ours["name"], theirs["name"], "Target"],
          [[title, judged(f"lcdd: {title}", f"{ours[key]:,.1f}", met), f"{theirs[key]:,.1f}",
            target] for title, key, target, met in rows])


def measure() -> None:
    command = lcdctl()
    try:
        rplcd = f"{peers.rplcd()}:{peers.smbus()}"
    except common.Missing as missing:
        rplcd = ""
        skipped.append(str(missing))
    source = common.SOURCE
    ours, *others = records_of(
        ["python3", "-B", str(source / "tests/bench/rivals.py")], RPLCD=rplcd,
        LCDCTL=str(command),
        LCDPROC=str(peers.lcdproc()), LD_LIBRARY_PATH=str(TREE / "sdk"),
        PYTHONPATH=f"{source}/sdk/python:{source}/tests/python:{rplcd}")
    table("A 20x4 on a PCF8574 at 100 kHz, from Python, in emulated milliseconds",
          ["Driver", *FIGURES.values(), "Beats ours at"],
          [[record["name"],
            *("never" if record[key] is None else f"{record[key]:,.1f}" for key in FIGURES),
            ", ".join(title for key, title in FIGURES.items()
                      if (record[key] or 1e9) < (ours[key] or 1e9)) or "-"]
           for record in (ours, *others)])
    compare_servers(*others[:2])
    table("Times better than RPLCD", ["", "Measured", "Target"],
          [[FIGURES[key], judged(f"RPLCD: {key}", f"{record[key] / ours[key]:.1f}",
                                 record[key] / ours[key] >= target), str(target)]
           for record in others if record["name"] == "RPLCD"
           for key, target in TIMES_BETTER_THAN_RPLCD.items()])
