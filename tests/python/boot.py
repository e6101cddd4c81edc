# SPDX-License-Identifier: MIT
"""Runs in_guest.py in a guest, on the library in the directory that is named."""

import sys

from lcdtools import common, kernels, peers
from lcdtools.guest import Guest


def boot() -> int:
    try:
        rplcd = f":{peers.rplcd()}:{peers.smbus()}"
    except common.Missing as missing:
        print(missing)
        rplcd = ""
    return Guest(kernels.get("6.12"), timeout=300, environment={
        "PYTHONPATH": f"{common.SOURCE}/sdk/python:{common.SOURCE}/tests/python{rplcd}",
        "LD_LIBRARY_PATH": sys.argv[1],
    }).run(["python3", "-B", "-m", "unittest", "-v", "in_guest"])


common.main(boot)
