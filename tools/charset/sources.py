# SPDX-License-Identifier: MIT
"""Readers for the files in data/, whose README gives the formats."""

from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "data"
SHAPE_ROWS = 8
SHAPE_COLUMNS = 5

Shape = tuple[int, ...]


def _lines(path: Path) -> list[list[str]]:
    lines = path.read_text(encoding="utf-8").split("\n")
    return [line.split() for line in lines if line.strip() and not line.startswith(";")]


def _span(word: str) -> range:
    if len(word) == 1:
        return range(ord(word), ord(word) + 1)
    ends = [int(end.removeprefix("U+"), 16) for end in word.split("..")]
    return range(ends[0], ends[-1] + 1)


def read_rom_list() -> dict[str, int]:
    """By name, the rows by which a ROM's letters sit lower than the shapes."""
    return {name: int(drop) for name, drop in _lines(DATA / "roms.txt")}


def read_rom(name: str) -> dict[int, list[int]]:
    """The characters that each code draws, the closest first."""
    rows = (DATA / f"rom-{name}.tsv").read_text(encoding="utf-8").splitlines()
    fields = [row.split("\t") for row in rows]
    return {int(row[0], 16): [_span(word)[0] for word in row[1].split()] for row in fields}


def read_substitutes(name: str) -> dict[int, int]:
    """Maps each later character of a line to the line's first."""
    substitutes: dict[int, int] = {}
    for first, *others in _lines(DATA / name):
        for character in (each for word in others for each in _span(word)):
            if character in substitutes:
                raise ValueError(f"{name}: U+{character:04X} is listed twice")
            substitutes[character] = _span(first)[0]
    return substitutes


def read_stand_ins() -> Iterator[tuple[int, int, int]]:
    """A character, one of its stand-ins, and the cost."""
    cost = 0
    for first, *others in _lines(DATA / "stand-ins.txt"):
        if first == "cost":
            cost = int(others[0])
        else:
            yield from ((each, ord(first), cost) for word in others for each in _span(word))


def read_scales() -> list[dict[int, int]]:
    """For each scale, the size of each of its characters."""
    return [{ord(name): int(size) for name, size in zip(line[::2], line[1::2], strict=True)}
            for line in _lines(DATA / "scales.txt")]


def read_zeros() -> list[int]:
    return [_span(word)[0] for line in _lines(DATA / "digits.txt") for word in line]


def read_zero_width() -> list[range]:
    spans = [_span(word) for line in _lines(DATA / "zero-width.txt") for word in line]
    return sorted(spans, key=lambda span: span.start)


def parse_shape(name: str, picture: list[str]) -> Shape:
    if len(picture) != SHAPE_ROWS or any(
        len(row) != SHAPE_COLUMNS or set(row) - set("#.") for row in picture
    ):
        raise ValueError(f"the shape of {name} is not {SHAPE_COLUMNS}x{SHAPE_ROWS} of # and .")
    return tuple(int(row.replace("#", "1").replace(".", "0"), 2) for row in picture)


def read_shapes(files: str = "*") -> dict[int, Shape]:
    shapes: dict[int, Shape] = {}
    for path in sorted((DATA / "shapes").glob(f"{files}.txt")):
        lines = _lines(path)
        for top in range(0, len(lines), SHAPE_ROWS + 1):
            for name, *picture in zip(*lines[top:top + SHAPE_ROWS + 1], strict=True):
                if ord(name) in shapes:
                    raise ValueError(f"{path.name}: {name} is drawn twice")
                shapes[ord(name)] = parse_shape(name, picture)
    return dict(sorted(shapes.items()))
