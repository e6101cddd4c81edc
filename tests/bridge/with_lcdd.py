# SPDX-License-Identifier: MIT
"""Runs a command in a guest, with $LCDPROC as the root of Debian's package unless it is set."""

import os
import sys

from lcdtools import common, kernels, peers
from lcdtools.guest import Guest


def boot() -> int:
    root = os.environ.get("LCDPROC") or str(peers.lcdproc())
    return Guest(kernels.get("6.12"), timeout=600, environment={"LCDPROC": root}).run(sys.argv[1:])


common.main(boot)
