# SPDX-License-Identifier: MIT
"""The programs that users would pick instead, fetched and not installed."""

import sys
from pathlib import Path

from . import archive
from .common import CACHE, Failure, Missing, cached, run


def lcdproc() -> Path:
    """The root under which Debian's package lies."""
    return cached(CACHE / "lcdproc", lambda into: archive.Archive(
        "host", archive.host_architecture()).unpack(["lcdproc", "lcdproc-extra-drivers"], into))


def rplcd() -> Path:
    """A directory for Python's path."""
    try:
        return cached(CACHE / "rplcd", lambda into: run(
            sys.executable, "-m", "pip", "install", "--retries=0", "--target", into, "RPLCD",
            "smbus2"))
    except Failure as failure:
        raise Missing("RPLCD could not be fetched from PyPI") from failure
