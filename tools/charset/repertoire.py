# SPDX-License-Identifier: MIT
"""Works out, from data/ and Unicode, how each character is drawn and what it falls back to."""

import heapq
import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from unicodedata import ucd_3_2_0 as unicode  # frozen, so that every Python gives the same tables

import sources

BASIC_PLANE = range(0x10000)
KANA = range(0x3040, 0x3100)
HIRAGANA = range(0x3041, 0x3097)
HIRAGANA_TO_KATAKANA = 0x60
SPACING_VOICE_MARKS = {0x3099: 0x309B, 0x309A: 0x309C}
ACCENTS = range(0x300, 0x370)
SAME_LOOK = ("", "<wide>", "<noBreak>", "<small>")
ALPHABETS = (range(0xC0, 0x2B0), range(0x370, 0x530), range(0x1E00, 0x2000))
# Without its mark each of these is another letter, and not a plainer one.
OWN_LETTERS = "ЙйЎў"
MATHEMATICAL = range(0x1D400, 0x1D800)
MOST_PARTS = 4  # LCD_MAX_PARTS

# The costs that go with those in data/stand-ins.txt.
PLAINER = 4
OTHER_CASE = 4
LOOK_ALIKE = 9
NAMESAKE = 12
PER_EIGHTH = 4

Chain = tuple[tuple[int, int], ...]


def _decomposition(character: int) -> tuple[str, list[int]]:
    words = unicode.decomposition(chr(character)).split()
    tag = words.pop(0) if words and words[0].startswith("<") else ""
    return tag, [int(word, 16) for word in words]


def _with_a_mark_fewer(character: int) -> Iterator[int]:
    letter, *marks = list(unicode.normalize("NFD", chr(character)))
    for lost in range(len(marks)):
        rest = unicode.normalize("NFC", "".join([letter, *marks[:lost], *marks[lost + 1:]]))
        if len(rest) == 1:
            yield ord(rest)


def _by_name(character: int) -> Iterator[tuple[int, int]]:
    """The stand-ins that a letter's name points to."""
    name = unicode.name(chr(character), "")
    names = [(name.partition(" WITH ")[0], PLAINER)]
    if " WITH " not in name or unicode.decomposition(chr(character)):
        names = []
    if not name.startswith("LATIN"):
        other = re.sub("SMALL|CAPITAL", lambda case: "CAPITAL" if case[0] == "SMALL" else "SMALL",
                       name.replace("FINAL ", ""))
        names.append((other, OTHER_CASE))
    for wanted, cost in names:
        with suppress(KeyError):
            yield ord(unicode.lookup(wanted)), cost


def _namesake(character: int) -> int:
    """The last resort for a letter: the initial of its name, as O for LATIN LETTER OPEN O."""
    name = unicode.name(chr(character)).partition(" WITH ")[0].removesuffix(" SYMBOL")
    initial = name.split()[-1][0]
    return ord(initial if "CAPITAL" in name else initial.lower())


class Repertoire:
    def __init__(self) -> None:
        self.rom_drops = sources.read_rom_list()
        self.roms = [sources.read_rom(name) for name in self.rom_drops]
        self.shapes = sources.read_shapes()
        self.voiced: dict[int, int] = {}
        self._codes = [{c: code for code, drawn in rom.items() for c in drawn} for rom in self.roms]
        self._alike: dict[int, int] = {}
        self._links: dict[int, list[tuple[int, int]]] = defaultdict(list)
        for kana in HIRAGANA:
            if not _decomposition(kana)[1]:
                self._links[kana].append((kana + HIRAGANA_TO_KATAKANA, PLAINER))
        for character in (*BASIC_PLANE, *MATHEMATICAL):
            self._learn(character)
        for zero in sources.read_zeros():
            for value in range(10):
                self._links[zero + value].append((ord("0") + value, PLAINER))
        self._alike.update(sources.read_substitutes("look-alikes.txt"))
        for character, stand_in, cost in sources.read_stand_ins():
            self._links[character].append((stand_in, cost))
        for scale in sources.read_scales():
            self._link_scale(scale)
        self._link_letters()

    def _learn(self, character: int) -> None:
        tag, parts = _decomposition(character)
        if len(parts) == 1 and tag in SAME_LOOK:
            self._alike[character] = parts[0]
        elif len(parts) == 1:
            self._links[character].append((parts[0], PLAINER))
        elif tag or not parts:
            return
        elif character in KANA:
            self._links[character].append((parts[0], PLAINER))
            self.voiced[character] = SPACING_VOICE_MARKS[parts[1]]
        # Not a struck-out sign, which means the opposite of its base.
        elif parts[1] in ACCENTS and unicode.category(chr(character)).startswith("L"):
            cost = LOOK_ALIKE if chr(character) in OWN_LETTERS else PLAINER
            self._links[character] += [(each, cost) for each in _with_a_mark_fewer(character)]

    def _link_scale(self, scale: dict[int, int]) -> None:
        """Of two that are as near, the smaller wins, and a block wins over a sign."""
        for block, size in scale.items():
            if block > ord("~") and (size < max(scale.values()) or block not in self._links):
                self._links[block] += [
                    (other, PER_EIGHTH * abs(size - its) + (its > size) + 2 * (other <= ord("~")))
                    for other, its in scale.items() if other != block]

    def _link_letters(self) -> None:
        letters = [c for span in ALPHABETS for c in span if unicode.category(chr(c))[0] == "L"]
        for letter in letters:
            self._links[letter] += _by_name(letter)
        for letter in letters:
            if not any(all(self.codes(c)) for c, _ in [(letter, 0), *self._search(letter)]):
                self._links[letter].append((_namesake(letter), NAMESAKE))

    def _looks(self, character: int) -> Iterator[int]:
        while character:
            yield character
            character = self._alike.get(character, 0)

    @cache
    def codes(self, character: int) -> tuple[int, ...]:
        """By ROM, the code that draws the character, or 0."""
        looks = list(self._looks(character))
        return tuple(next((rom[c] for c in looks if c in rom), 0) for rom in self._codes)

    def shape_name(self, character: int) -> int:
        """The character whose shape draws this one, or 0. None where every ROM has a code."""
        if all(self.codes(character)):
            return 0
        return next((c for c in self._looks(character) if c in self.shapes), 0)

    def is_drawn(self, character: int) -> bool:
        return any(self.codes(character)) or bool(self.shape_name(character))

    def _search(self, character: int) -> Iterator[tuple[int, int]]:
        """Every stand-in with its cost, cheapest first."""
        seen, queue = set(), [(0, character)]
        while queue:
            cost, reached = heapq.heappop(queue)
            if reached in seen:
                continue
            seen.add(reached)
            if reached != character:
                yield reached, cost
            for look in self._looks(reached):
                for stand_in, step in self._links.get(look, []):
                    heapq.heappush(queue, (cost + step, stand_in))

    def chain(self, character: int) -> Chain:
        """The stand-ins that can be drawn, up to the first that every ROM has."""
        found = []
        if not all(self.codes(character)):
            for stand_in, cost in self._search(character):
                if self.is_drawn(stand_in) or stand_in in KANA:
                    found.append((stand_in, cost))
                if all(self.codes(stand_in)):
                    break
        return tuple(found) if any(self.is_drawn(c) for c, _ in found) else ()

    def characters(self) -> list[int]:
        named = set(self.shapes).union(self._alike, self._links, *self._codes)
        return sorted(c for c in named if self.is_drawn(c) or self.chain(c))

    def spellings(self) -> dict[int, str]:
        """The compatibility forms of several cells, as IV for a Roman four, where nothing else
        would be drawn. Not fractions, whose numerator would run into a number before them."""
        found = {}
        for character in BASIC_PLANE:
            tag, _ = _decomposition(character)
            if tag in ("", "<fraction>") or self.is_drawn(character) or self.chain(character):
                continue
            spelt = unicode.normalize("NFKC", chr(character))
            if 1 < len(spelt) <= MOST_PARTS and all(
                self.is_drawn(ord(part)) and ord(part) not in self.voiced and part != " "
                for part in spelt
            ):
                found[character] = spelt
        return found

    def compositions(self) -> dict[tuple[int, int], int]:
        """What a letter and a mark make, in whatever order its marks have come."""
        found = {}
        for whole in self.characters():
            _, *marks = list(unicode.normalize("NFD", chr(whole)))
            for rest in _with_a_mark_fewer(whole):
                found.update({(rest, ord(mark)): whole for mark in marks if ord(mark) in ACCENTS
                              and unicode.normalize("NFC", chr(rest) + mark) == chr(whole)})
        return dict(sorted(found.items()))
