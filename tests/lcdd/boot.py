# SPDX-License-Identifier: MIT
"""Runs real_clients.py in a guest."""

import os

from lcdtools import common, kernels, peers
from lcdtools.guest import Guest


def boot() -> int:
    return Guest(kernels.get("6.12"), timeout=300, environment={
        "PYTHONPATH": f"{common.SOURCE}/tests/lcdd:{common.SOURCE}/tests/python",
        "LCDCTL": os.environ["LCDCTL"], "LCDPROC": str(peers.lcdproc()),
    }).run(["python3", "-B", "-m", "unittest", "-v", "real_clients"])


common.main(boot)
