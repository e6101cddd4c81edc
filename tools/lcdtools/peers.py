# SPDX-License-Identifier: MIT
"""The programs that users would pick instead, fetched and not installed."""

import os
import sys
from pathlib import Path

from . import archive
from .common import CACHE, Failure, Missing, cached, run


def lcdproc() -> Path:
    """The root under which Debian's package lies."""
    return cached(CACHE / "lcdproc", lambda into: archive.Archive(
        "host", archive.host_architecture()).unpack(["lcdproc", "lcdproc-extra-drivers"], into))


def rplcd() -> Path:
    """A directory for Python's path: $LCDCTL_RPLCD, such as a checkout, or else PyPI's release."""
    if local := os.environ.get("LCDCTL_RPLCD"):
        if not Path(local, "RPLCD/lcd.py").is_file():
            raise Failure(f"LCDCTL_RPLCD: {local} does not hold the package RPLCD")
        return Path(local).resolve()
    try:
        return cached(CACHE / "rplcd", lambda into: run(
            sys.executable, "-m", "pip", "install", "--retries=0", "--target", into, "RPLCD"))
    except Failure as failure:
        raise Missing("RPLCD could not be fetched from PyPI, and LCDCTL_RPLCD names no copy"
                      ) from failure


def smbus() -> Path:
    """A directory for Python's path, with what RPLCD reaches I2C through."""
    root = cached(CACHE / "smbus2", lambda into: archive.Archive(
        "host", archive.host_architecture()).unpack(["python3-smbus2"], into))
    return root / "usr/lib/python3/dist-packages"
