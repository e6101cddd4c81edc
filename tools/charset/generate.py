#!/usr/bin/env python3
# SPDX-License-Identifier: MIT
"""Writes kernel/core/text/charset_tables.h from data/."""

import argparse
import sys
from collections.abc import Iterable

import sources
from repertoire import KANA, Chain, Repertoire

OUTPUT = sources.ROOT / "kernel/core/text/charset_tables.h"
PAGE_SIZE = 32
ROM_CHARACTER = 0xE000
LICENCE = "GPL-2.0-only OR MIT"


def array(declaration: str, items: Iterable[str], per_line: int) -> str:
    cells = [f"{item}," for item in items]
    lines = ["\t" + " ".join(cells[i:i + per_line]) for i in range(0, len(cells), per_line)]
    return "\n".join([f"static const {declaration} = {{", *lines, "};\n"])


def braces(values: Iterable[int], digits: int) -> str:
    return "{ " + ", ".join(f"0x{value:0{digits}x}" for value in values) + " }"


def rom_tables(known: Repertoire) -> list[str]:
    characters = (
        f"0x{rom.get(code, [ROM_CHARACTER + code])[0]:05x}"
        for rom in known.roms
        for code in range(256)
    )
    rows = (f'{{ "{name}", {drop} }}' for name, drop in known.rom_drops.items())
    return [array("struct rom roms[ROMS]", rows, 1),
            array("u32 rom_characters[ROMS * ROM_CODES]", characters, 8)]


def character_tables(known: Repertoire) -> list[str]:
    spellings = known.spellings()
    characters = sorted([*known.characters(), *spellings])
    tiles = sources.read_shapes("blocks")  # these must meet their neighbours
    # Number 0 is the empty page, no shape and no stand-in.
    pages = {p: n for n, p in enumerate(sorted({c // PAGE_SIZE for c in characters}), 1)}
    shapes = {"{}": 0}
    chains: dict[Chain, int] = {(): 0}
    links = [0]

    def shape_number(name: int) -> int:
        """Shapes with the same dots share a number, and so a slot."""
        if not name:
            return 0
        rows = known.shapes[name]
        sinks = "false" if rows[-1] or name in tiles else "true"
        return shapes.setdefault(f"{{ {braces((0, *rows), 2)}, {sinks} }}", len(shapes))

    def chain_start(chain: Chain) -> int:
        if chain not in chains:
            chains[chain] = len(links)
            links.extend([*(stand_in << 8 | cost for stand_in, cost in chain), 0])
        return chains[chain]

    def entry(character: int) -> str:
        index = pages[character // PAGE_SIZE] * PAGE_SIZE + character % PAGE_SIZE
        parts = tuple((ord(part), 0) for part in spellings.get(character, ""))
        fields = (f"{braces(known.codes(character), 2)}, {len(parts)}, "
                  f"{shape_number(known.shape_name(character))}, "
                  f"{chain_start(parts or known.chain(character))}")
        return f"[{index}] = {{ {fields} }} /* U+{character:04X} */"

    entries = list(map(entry, characters))
    return [
        array("u8 pages[]", (f"[0x{page:03x}] = {n}" for page, n in pages.items()), 6),
        array(f"struct entry entries[{len(pages) + 1} * PAGE_CHARACTERS]", entries, 1),
        array("struct shape shapes[]", shapes, 1),
        array("u32 stand_ins[]", (f"0x{link:07x}" for link in links), 8),
    ]


def mark_tables(known: Repertoire) -> list[str]:
    compositions = known.compositions().items()
    spans = sources.read_zero_width()
    return [
        array("struct pair compositions[]",
              (braces((letter << 16 | mark, whole), 4) for (letter, mark), whole in compositions),
              3),
        array("struct pair zero_widths[]", (braces((s[0], s[-1]), 4) for s in spans), 4),
        array("u16 voice_marks[]",
              (f"[0x{c - KANA[0]:02x}] = 0x{mark:04x}" for c, mark in known.voiced.items()), 5),
    ]


def tables() -> str:
    known = Repertoire()
    head = (
        f"/* SPDX-License-Identifier: {LICENCE} */\n"
        "/* Generated from data/ by tools/charset/generate.py, for charset.c alone. */\n"
        "/* clang-format off */\n\n"
        f"#define PAGE_CHARACTERS {PAGE_SIZE}\n"
        f"#define FIRST_KANA 0x{KANA[0]:04x}\n"
    )
    return "\n".join([head, *rom_tables(known), *character_tables(known), *mark_tables(known)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="fail if the file is stale")
    if not parser.parse_args().check:
        OUTPUT.write_text(tables(), encoding="utf-8")
    elif OUTPUT.read_text(encoding="utf-8") != tables():
        sys.exit(f"{OUTPUT} is stale: run {sys.argv[0]}")


if __name__ == "__main__":
    main()
