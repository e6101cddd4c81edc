# SPDX-License-Identifier: MIT
"""RPLCD's CharLCD, on the default panel: `from lcdctl.rplcd import CharLCD`."""

import re
import unicodedata
from collections.abc import Sequence
from typing import Any, NamedTuple, Self

from ._binding import choice
from .display import CursorStyle, Display, EntryMode

# The two constructors' parameters, in order.
_PANEL = ("cols", "rows", "dotsize", "charmap", "auto_linebreaks")
_I2C = ("i2c_expander", "address", "expander_params", "port", *_PANEL, "backlight_enabled")
_GPIO = ("numbering_mode", "pin_rs", "pin_rw", "pin_e", "pins_data", "pin_backlight",
         "backlight_mode", "backlight_enabled", *_PANEL, "compat_mode")

_CURSORS: dict[str, CursorStyle] = {"hide": "hidden", "line": "underline", "blink": "blinking"}
_ENTRY: dict[tuple[str, str], EntryMode] = {
    ("left", "cursor"): "increment", ("right", "cursor"): "decrement",
    ("left", "display"): "increment_shift", ("right", "display"): "decrement_shift"}


class Size(NamedTuple):
    """What CharLCD.lcd holds."""

    rows: int
    cols: int
    dotsize: int


def _by_name(values: Sequence[Any], named: dict[str, Any]) -> dict[str, Any]:
    names = _I2C if "i2c_expander" in named or (values and isinstance(values[0], str)) else _GPIO
    for name in named:
        if name not in _I2C + _GPIO or name in names[:len(values)]:
            raise TypeError(f"CharLCD() got an unexpected argument {name!r}")
    if len(values) > len(names):
        raise TypeError(f"CharLCD() takes at most {len(names)} arguments")
    return dict(zip(names, values), **named)


class CharLCD:
    """Takes the arguments of RPLCD's I2C or GPIO class, and clears the screen.

    The wiring and the character map in them are ignored: the driver has its own. A size that is
    given must be the panel's.
    """

    def __init__(self, *values: Any, **named: Any) -> None:
        given = _by_name(values, named)
        self._display = panel = Display()
        self.lcd = Size(panel.rows, panel.columns, given.get("dotsize", 8))
        cols, rows = given.get("cols", panel.columns), given.get("rows", panel.rows)
        if (rows, cols) != self.lcd[:2]:
            with panel:
                raise ValueError(f"{panel.device} is {panel.columns}x{panel.rows}, not "
                                 f"{cols}x{rows}; change cols and rows, or the panel's size")
        self.auto_linebreaks: bool = given.get("auto_linebreaks", True)
        self._wrapped = False
        self._modes = ("left", "cursor")
        self.clear()
        self.cursor_mode = "hide"
        self.display_enabled = True
        self.backlight_enabled = given.get("backlight_enabled", True)

    def close(self, clear: bool = False) -> None:
        """Lets go of the panel, which keeps its text unless `clear` is set."""
        if clear:
            self.clear()
        self._display.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    @property
    def cursor_pos(self) -> tuple[int, int]:
        """The row and the column. With no automatic line breaks, the column may be hidden."""
        return self._cell

    @cursor_pos.setter
    def cursor_pos(self, cell: Sequence[int]) -> None:
        if not isinstance(cell, Sequence) or len(cell) != 2:
            raise ValueError("the cursor's position is a row and a column")
        row, column = cell
        if row not in range(self.lcd.rows) or (self.auto_linebreaks and
                                               column not in range(self.lcd.cols)):
            raise ValueError(f"{cell!r} is not on a panel of {self.lcd.cols}x{self.lcd.rows}")
        self._go(int(row), int(column))

    def _go(self, row: int, column: int) -> None:
        if column in range(self.lcd.cols):
            self._display.cursor = (row, column)
        else:
            self.command(0x80 | (row % 2 * 0x40 + row // 2 * self.lcd.cols + column) & 0x7f)
        self._cell = (row, column)

    def _set_modes(self, align: str, shift: str) -> None:
        choice(align, ("left", "right"))
        choice(shift, ("cursor", "display"))
        self._display.set_entry_mode(_ENTRY[align, shift])
        self._modes = (align, shift)

    @property
    def text_align_mode(self) -> str:
        """The side from which text is written: "left" or "right"."""
        return self._modes[0]

    @text_align_mode.setter
    def text_align_mode(self, mode: str) -> None:
        self._set_modes(mode, self.write_shift_mode)

    @property
    def write_shift_mode(self) -> str:
        """What moves after each character: "cursor" or "display"."""
        return self._modes[1]

    @write_shift_mode.setter
    def write_shift_mode(self, mode: str) -> None:
        self._set_modes(self.text_align_mode, mode)

    @property
    def cursor_mode(self) -> str:
        """One of "hide", "line" and "blink"."""
        return self._cursor_mode

    @cursor_mode.setter
    def cursor_mode(self, mode: str) -> None:
        choice(mode, list(_CURSORS))
        self._display.set_cursor_style(_CURSORS[mode])
        self._cursor_mode = mode

    @property
    def display_enabled(self) -> bool:
        """The text is kept while this is False."""
        return self._enabled

    @display_enabled.setter
    def display_enabled(self, on: bool) -> None:
        self._display.set_display(on)
        self._enabled = bool(on)

    @property
    def backlight_enabled(self) -> bool:
        """On a panel whose light cannot be switched, setting it does nothing."""
        return self._display.backlight

    @backlight_enabled.setter
    def backlight_enabled(self, on: bool) -> None:
        if "backlight" in self._display.features:
            self._display.backlight = on

    def write_string(self, value: str) -> None:
        """Writes at the cursor. A line feed goes down, and a carriage return to the row's start.

        The two together are ignored where the text has just gone on to a new row by itself.
        """
        rest = unicodedata.normalize("NFC", value)
        while rest:
            if self._wrapped and rest.startswith(("\r\n", "\n\r")):
                rest = rest[2:]
            elif run := re.match(r"[^\r\n]+", rest):
                rest = rest[self._write_part(run[0]):]
            else:
                row, column = self._cell
                self._go(*((row, self._start()) if rest[0] == "\r" else (self._below(), column)))
                rest = rest[1:]

    def _start(self) -> int:
        return 0 if self.text_align_mode == "left" else self.lcd.cols - 1

    def _below(self) -> int:
        return (self._cell[0] + 1) % self.lcd.rows

    def _room(self) -> int:
        return self.lcd.cols - abs(self._cell[1] - self._start())

    def _write_part(self, text: str) -> int:
        """Writes as many characters as the row takes, and gives their number."""
        room = max(self._room(), 1) if self.auto_linebreaks else len(text)
        part = text[:room]
        while (cells := self._display.measure(part)) > room and len(part) > 1:
            part = part[:-1]
        self._display.enter(part)
        self._advance(cells)
        return len(part)

    def _advance(self, cells: int) -> None:
        row, column = self._cell
        self._wrapped = bool(self.auto_linebreaks) and cells >= self._room()
        if self._wrapped:
            self._go(self._below(), self._start())
        else:
            self._cell = (row, column + (cells if self.text_align_mode == "left" else -cells))

    def write(self, value: int) -> None:
        """Writes a ROM code."""
        self._display.write_data(value)
        self._advance(1)

    def command(self, value: int) -> None:
        """Sends a raw instruction."""
        self._display.write_instruction(value)

    def cr(self) -> None:
        """Writes a carriage return."""
        self.write_string("\r")

    def lf(self) -> None:
        """Writes a line feed."""
        self.write_string("\n")

    def crlf(self) -> None:
        """Writes both."""
        self.write_string("\r\n")

    def clear(self) -> None:
        """Blanks the screen, and goes home."""
        self._display.clear()
        self._set_modes(*self._modes)
        self._cell = (0, 0)

    def home(self) -> None:
        """Takes the cursor to the first cell, and undoes the shift."""
        self._display.home()
        self._cell = (0, 0)

    def shift_display(self, amount: int) -> None:
        """Moves the text right, or left if `amount` is negative."""
        self._display.shift_text(amount)

    def create_char(self, location: int, bitmap: Sequence[int]) -> None:
        """Defines the character chr(location), 0 to 7, from eight rows of five dots."""
        if location not in range(8) or len(bitmap) != 8:
            raise AssertionError("a character has a location from 0 to 7, and eight rows")
        self._display.define_glyph(location, (row & 0x1f for row in bitmap))
