# SPDX-License-Identifier: MIT
"""What the library's version script exports."""

import re

from lcdtools import common


def listed() -> list[str]:
    """Each is a glob, since 32-bit and 64-bit machines spell some names differently."""
    names = re.findall(r"(?m)^ +(\S+);$", (common.SOURCE / "sdk/liblcdctl.map").read_text())
    names.remove("*")
    return names
