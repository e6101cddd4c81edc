#!/usr/bin/env python3
# SPDX-License-Identifier: MIT
"""Prints every built-in shape as SVG, with letters of ROM A00 on each line to compare."""

import re
from html import escape

import sources

ROM_DOTS = sources.ROOT / "data/dots/a00.txt"
SAMPLES = "Hax"
PER_LINE = 28
DOT = 7
CELL_WIDTH = 7 * DOT
CELL_HEIGHT = 12 * DOT


def rom_letter(letter: str) -> sources.Shape:
    band, column = divmod(ord(letter), 16)
    text = ROM_DOTS.read_text(encoding="utf-8")
    lines = re.split(rf"^; 0x{band:X}0 .*\n", text, flags=re.MULTILINE)[1].splitlines()
    return sources.parse_shape(letter, [row.split()[column] for row in lines[:sources.SHAPE_ROWS]])


def cell(line: int, column: int, name: str, shape: sources.Shape, ink: str) -> str:
    left, top = column * CELL_WIDTH + DOT, line * CELL_HEIGHT + 3 * DOT
    dots = (
        f'<rect x="{left + x * DOT}" y="{top + y * DOT}" width="{DOT - 1}" height="{DOT - 1}" '
        f'fill="{ink if row & (0x10 >> x) else "#eee"}"/>'
        for y, row in enumerate(shape)
        for x in range(sources.SHAPE_COLUMNS)
    )
    return f'<text x="{left}" y="{top - 4}" fill="#a00">{escape(name)}</text>' + "".join(dots)


def main() -> None:
    shapes = list(sources.read_shapes().items())
    lines = [shapes[first:first + PER_LINE] for first in range(0, len(shapes), PER_LINE)]
    width, height = (len(SAMPLES) + PER_LINE) * CELL_WIDTH, len(lines) * CELL_HEIGHT
    print(f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
          f'font-family="DejaVu Sans" font-size="14"><rect width="{width}" height="{height}" '
          'fill="#fff"/>')
    for number, line in enumerate(lines):
        for column, letter in enumerate(SAMPLES):
            print(cell(number, column, letter, rom_letter(letter), "#06c"))
        for column, (character, shape) in enumerate(line, len(SAMPLES)):
            print(cell(number, column, chr(character), shape, "#000"))
    print("</svg>")


if __name__ == "__main__":
    main()
