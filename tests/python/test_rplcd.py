# SPDX-License-Identifier: MIT
"""lcdctl.rplcd against RPLCD's manual, and against RPLCD itself."""

import importlib
import os
import random
import sys
import unittest
from typing import Any
from unittest import mock

import lcdctl
from lcdctl.rplcd import CharLCD
from lcdtools import common, peers


class Case(unittest.TestCase):
    def setUp(self) -> None:
        self.enterContext(mock.patch.dict(os.environ, LCDCTL_DEVICE="sim:8x2"))
        self.panel = self.enterContext(lcdctl.Display())

    def check(self, lcd: CharLCD, rows: list[str], cursor: tuple[int, int]) -> None:
        self.assertEqual([row.rstrip() for row in self.panel.read()], rows)
        self.assertEqual((lcd.cursor_pos, self.panel.cursor), (cursor, cursor))


class AsDocumented(Case):
    def test_both_constructors_are_taken_and_clear_the_screen(self) -> None:
        cases: list[tuple[tuple[Any, ...], dict[str, Any]]] = [
            (("PCF8574", 0x27, None, 1, 8, 2), {"backlight_enabled": False}),
            ((), {"i2c_expander": "MCP23008", "address": 0x20, "charmap": "A00"}),
            ((10, 15, 18, 16, [21, 22, 23, 24]), {"cols": 8, "rows": 2})]
        for values, named in cases:
            self.panel.print("old")
            with CharLCD(*values, **named) as lcd:
                self.check(lcd, ["", ""], (0, 0))
        self.assertRaisesRegex(ValueError, "is 8x2, not 20x4", CharLCD, cols=20, rows=4)
        self.assertRaises(TypeError, CharLCD, columns=8)

    def test_line_breaks(self) -> None:
        for text, rows, cursor in (("ab\ncd", ["ab", "  cd"], (1, 4)),
                                   ("abc\rd", ["dbc", ""], (0, 1)),
                                   ("12345678\r\nx", ["12345678", "x"], (1, 1)),
                                   ("12345678\n\rx", ["12345678", "x"], (1, 1)),
                                   ("1234567e\u0301Жbcdefghi", ["i234567é", "Жbcdefgh"], (0, 1))):
            with self.subTest(text), CharLCD() as lcd:
                lcd.write_string(text)
                self.check(lcd, rows, cursor)

    def test_with_no_automatic_breaks_text_runs_into_hidden_cells(self) -> None:
        with CharLCD(auto_linebreaks=False) as lcd:
            lcd.write_string("0123456789")
            self.check(lcd, ["01234567", ""], (0, 10))
            lcd.crlf()
            self.check(lcd, ["01234567", ""], (1, 0))

    def test_right_alignment_and_characters_of_ones_own(self) -> None:
        with CharLCD() as lcd:
            lcd.text_align_mode = "right"
            lcd.cursor_pos = (0, 1)
            lcd.create_char(0, (0, 10, 10, 0, 17, 17, 14, 0))
            lcd.write_string("a\x00c")
            lcd.write(0xdf)
            self.check(lcd, ["\0a", "      °c"], (1, 5))
            self.assertRaises(ValueError, setattr, lcd, "cursor_pos", (2, 0))
            self.assertRaises(ValueError, setattr, lcd, "cursor_mode", "block")


def random_call(chance: random.Random) -> tuple[Any, ...]:
    text = "".join(chance.choices("abcdefgh \r\n", k=chance.randrange(12)))
    return chance.choice([
        ("write_string", text), ("write_string", text), ("write", 65 + chance.randrange(26)),
        ("__setattr__", "cursor_pos", (chance.randrange(2), chance.randrange(8))),
        ("__setattr__", "cursor_mode", chance.choice(["hide", "line", "blink"])),
        ("create_char", chance.randrange(8), [chance.randrange(32)] * 8),
        ("shift_display", chance.randrange(-3, 4)), ("cr",), ("lf",), ("crlf",), ("home",),
        ("clear",)])


class BesideRplcd(Case):
    def test_the_same_calls_leave_the_same_rows_and_cursor(self) -> None:
        try:
            sys.path.append(str(peers.rplcd()))
        except common.Missing as missing:
            self.skipTest(str(missing))
        other = self.enterContext(lcdctl.Display("sim:8x2,name=theirs"))
        theirs = type("OnASimulatedPanel", (importlib.import_module("RPLCD.lcd").BaseCharLCD,), {
            "data_bus_mode": 0, "_init_connection": lambda self: None,
            "_send_data": lambda self, byte: other.write_data(byte),
            "_send_instruction": lambda self, byte: other.write_instruction(byte),
        })(cols=8, rows=2, charmap="A00")
        chance = random.Random(1)
        with CharLCD(cols=8, rows=2) as ours:
            for _ in range(3000):
                name, *arguments = random_call(chance)
                for lcd in (ours, theirs):
                    getattr(lcd, name)(*arguments)
                self.assertEqual((self.panel.read(), self.panel.cursor, ours.cursor_pos),
                                 (other.read(), other.cursor, theirs.cursor_pos), (name, arguments))
