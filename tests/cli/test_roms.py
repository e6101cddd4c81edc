# SPDX-License-Identifier: MIT
"""Pictures of panels whose ROM has no dots of its own."""

from command import Case


class Borrowed(Case):
    def test_a_character_looks_the_same_at_whatever_code_the_rom_has_it(self) -> None:
        for rom, characters in ("ks0073", "@$[_}äŠ"), ("us2066", "ñｱ"):
            for character in characters:
                with self.subTest(rom=rom, character=character):
                    self.assertEqual(self.cell(0, 0, "-d", f"sim:16x2,{rom}", "print", character),
                                     self.cell(0, 0, "print", character))
