#!/usr/bin/env python3
# SPDX-License-Identifier: MIT
"""Turns data/dots/ into the library's table. With --check, fails if that is stale."""

import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TABLE = ROOT / "sdk/src/panel/rom_dots.inc"
BAND = 16


def packed(sheet: Path) -> list[int]:
    """Each band of a sheet is a comment that names its codes, and then their rows side by side."""
    codes = [0] * 256
    first = row = 0
    for line in sheet.read_text().splitlines():
        if line.startswith("; 0x"):
            first, row = int(line.split()[1], 16), 0
        elif line.startswith(" "):
            for code, dots in zip(range(first, first + BAND), line.split(), strict=True):
                codes[code] |= int(dots.replace("#", "1").replace(".", "0"), 2) << 5 * row
            row += 1
    return codes


def table() -> str:
    lines = ["// SPDX-License-Identifier: MIT",
             "// Written by tools/charset/dots.py from data/dots/, which names the sources.",
             "constexpr RomDots rom_dots[] = {"]
    for sheet in sorted((ROOT / "data/dots").glob("*.txt")):
        codes = [f"{code:#x}," for code in packed(sheet)]
        lines += [f'{{"{sheet.stem}", {{',
                  *(" ".join(codes[at:at + 8]) for at in range(0, len(codes), 8)), "}},"]
    return "\n".join([*lines, "};", ""])


if "--check" not in sys.argv:
    TABLE.write_text(table())
elif TABLE.read_text() != table():
    sys.exit(f"{TABLE} is stale; run tools/charset/dots.py")
