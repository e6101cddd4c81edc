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
from rplcd_calls import random_call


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
        self.assertRaises(TypeError, CharLCD, columns=8)

    def test_line_breaks(self) -> None:
        for text, rows, cursor in (("ab\ncd", ["ab", "  cd"], (1, 4)),
                                   ("abc\rd", ["dbc", ""], (0, 1)),
                                   ("12345678\r\nx", ["12345678", "x"], (1, 1)),
                                   ("12345678\n\rx", ["12345678", "x"], (1, 1)),
                                   ("1234567e\u0301Жbcdefghi", ["i234567é", "Жbcdefgh"], (0, 1))):
            with self.subTest(text), CharLCD(cols=8, rows=2) as lcd:
                lcd.write_string(text)
                self.check(lcd, rows, cursor)

    def test_with_no_automatic_breaks_text_runs_into_hidden_cells(self) -> None:
        with CharLCD(auto_linebreaks=False) as lcd:
            lcd.write_string("0123456789")
            self.check(lcd, ["01234567", ""], (0, 10))
            lcd.crlf()
            self.check(lcd, ["01234567", ""], (1, 0))

    def test_right_alignment_and_characters_of_ones_own(self) -> None:
        with CharLCD(cols=8, rows=2) as lcd:
            lcd.text_align_mode = "right"
            lcd.cursor_pos = (0, 1)
            lcd.create_char(0, (0, 10, 10, 0, 17, 17, 14, 0))
            lcd.write_string("a\x00c")
            lcd.write(0xdf)
            self.check(lcd, ["\0a", "      °c"], (1, 5))
            self.assertRaises(ValueError, setattr, lcd, "cursor_pos", (2, 0))
            self.assertRaises(ValueError, setattr, lcd, "cursor_mode", "block")


class RealScripts(Case):
    """Each screen is the one that RPLCD leaves, but for text that it would garble."""

    def setUp(self) -> None:
        self.enterContext(mock.patch.dict(os.environ, LCDCTL_DEVICE="sim:16x2,dimmable,contrast"))
        self.panel = self.enterContext(lcdctl.Display())
        self.lcd = self.enterContext(CharLCD("PCF8574", 0x27, cols=16, rows=2))

    def test_with_no_size_text_is_laid_out_for_20x4(self) -> None:
        lcd = CharLCD("PCF8574", 0x27)
        lcd.write_string("Temperature: 21.5C")
        lcd.crlf()
        lcd.write_string("Humidity: 40%")
        lcd.cursor_pos = (3, 0)
        lcd.write_string("Unseen")
        self.assertEqual(self.panel.text(), "Temperature: 21.\nHumidity: 40%")

    def test_a_panel_of_two_controllers_keeps_its_own_size(self) -> None:
        os.environ["LCDCTL_DEVICE"] = "sim:40x4"
        with CharLCD() as lcd:
            lcd.write_string("x" * 121)
            self.assertEqual(lcdctl.Display().read()[3].rstrip(), "x")

    def test_latin_1_is_a_rom_code_outside_a_word(self) -> None:
        signs = {"21\xdfC": "21°C", "Temp\xdfF 9\xdf": "Temp°F 9°", "\xff": "█", "a\tb": "a b",
                 "Vol\xff\xff \xffOn\xff": "Vol██ █On█", "~1k\xf4": "→1kΩ"}
        words = ["Straße", "groß süß", "GROßE Öl", "été à Paris", "3 år", "£5 ±1 ¥100 2×2", "21°C"]
        for text, shown in (signs | {word: word for word in words}).items():
            self.lcd.clear()
            self.lcd.write_string(text)
            self.assertEqual(self.panel.text(), shown)
        CharLCD(charmap="A00").write_string("ß")
        self.assertEqual(self.panel.text(), "ß")

    def test_it_goes_on_working_after_close(self) -> None:
        self.lcd.write_string("Bye")
        self.lcd.close(clear=True)
        self.lcd.backlight_enabled = False
        self.lcd.close()
        self.lcd.close(clear=True)
        self.assertEqual((self.panel.text(), self.panel.backlight), ("", False))

    def test_a_character_may_be_written_before_it_is_created(self) -> None:
        self.lcd.write_string("\3Жx")
        self.lcd.create_char(3, [21] * 8)
        self.assertEqual((self.panel.text(), self.panel.snapshot().picture(0, 0)),
                         ("\3Жx", (21,) * 8))

    def test_what_plugins_call(self) -> None:
        lcd: Any = self.lcd
        lcd._set_backlight_enabled(False)
        lcd._set_cursor_mode("blink")
        self.assertEqual((self.panel.backlight, self.panel.snapshot().cursor_style,
                          lcd._get_cursor_mode()), (False, "blinking", "blink"))

    def test_the_pigpio_class(self) -> None:
        CharLCD(pi=object(), pin_rs=15, pin_e=16, pin_e2=None).close()
        with CharLCD(object(), 15, 18, 16, None, [1, 2, 3, 4], backlight_pwm=True) as lcd:
            lcd.backlight_enabled, lcd.contrast = 0.2, 1
        seen = self.panel.snapshot()
        self.assertEqual((seen.light, seen.contrast), ((51, 51, 51), 63))


def glass(panel: lcdctl.Display) -> list[tuple[int, ...]]:
    seen = panel.snapshot()
    return [seen.picture(row, column) for row in range(seen.rows) for column in range(seen.columns)]


class BesideRplcd(unittest.TestCase):
    def test_the_same_calls_leave_the_same_dots(self) -> None:
        try:
            sys.path.append(str(peers.rplcd()))
        except common.Missing as missing:
            self.skipTest(str(missing))
        for size, given in (("16x2", {"cols": 16, "rows": 2}), ("16x2", {}), ("20x4", {}),
                            ("20x4", {"cols": 16, "rows": 2}), ("40x2", {}),
                            ("16x4", {"cols": 16, "rows": 4}), ("8x2", {"cols": 8, "rows": 2})):
            with self.subTest(size=size, **given), \
                    mock.patch.dict(os.environ, LCDCTL_DEVICE=f"sim:{size}"), \
                    lcdctl.Display() as panel, lcdctl.Display(f"sim:{size},name=theirs") as other:
                self.compare(panel, other, given)

    def compare(self, panel: lcdctl.Display, other: lcdctl.Display, given: dict[str, int]) -> None:
        theirs = type("OnASimulatedPanel", (importlib.import_module("RPLCD.lcd").BaseCharLCD,), {
            "data_bus_mode": 0, "_init_connection": lambda self: None,
            "_close_connection": lambda self: None,
            "_send_data": lambda self, byte: other.write_data(byte),
            "_send_instruction": lambda self, byte: other.write_instruction(byte),
        })(**given)
        chance = random.Random(1)
        with CharLCD(**given) as ours:
            for _ in range(300):
                name, *arguments = random_call(chance, theirs.lcd.cols, theirs.lcd.rows)
                for lcd in (ours, theirs):
                    getattr(lcd, name)(*arguments)
                self.assertTrue(
                    (glass(panel), ours.cursor_pos) == (glass(other), theirs.cursor_pos),
                    f"{name}{arguments}\n{panel.snapshot()}\n{other.snapshot()}")
