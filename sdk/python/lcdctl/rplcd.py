# SPDX-License-Identifier: MIT
"""RPLCD's CharLCD, on the driver: `from lcdctl.rplcd import CharLCD`."""

import errno
import os
import re
import weakref
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple, Self

from ._binding import choice
from ._rplcd_text import for_the_glass
from .display import Display
from .names import CursorStyle, EntryMode
from .panels import list_panels, panel_status

# The three constructors' parameters, in order.
_PANEL = ("cols", "rows", "dotsize", "charmap", "auto_linebreaks")
_I2C = ("i2c_expander", "address", "expander_params", "port", *_PANEL, "backlight_enabled")
_GPIO = ("numbering_mode", "pin_rs", "pin_rw", "pin_e", "pins_data", "pin_backlight",
         "backlight_mode", "backlight_enabled", *_PANEL, "compat_mode")
_PIGPIO = ("pi", "pin_rs", "pin_rw", "pin_e", "pin_e2", "pins_data", "pin_backlight",
           "backlight_mode", "backlight_pwm", "backlight_enabled", "pin_contrast", "contrast_mode",
           "contrast_pwm", "contrast", *_PANEL)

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
    first = values[0] if values else None
    names = (_I2C if isinstance(first, str) else
             _GPIO if isinstance(first, int | None) else _PIGPIO)
    for name in named:
        if name not in _I2C + _GPIO + _PIGPIO or name in names[:len(values)]:
            raise TypeError(f"CharLCD() got an unexpected argument {name!r}")
    if len(values) > len(names):
        raise TypeError(f"CharLCD() takes at most {len(names)} arguments")
    return dict(zip(names, values), **named)


def _panel_at(port: object, address: object) -> str:
    """The node at that address, on that bus if there are several; empty for the default panel."""
    if not isinstance(address, int):
        return ""
    found: dict[str, str] = {}
    for node in list_panels():
        bus, _, digits = panel_status(node).bus_device.partition("-")
        if digits == f"{address:04x}":
            found[bus] = node
    return found.get(str(port), [*found.values(), ""][0])


# Those that are open and have named an address, so that two addresses never share a panel.
_addressed: "weakref.WeakKeyDictionary[CharLCD, tuple[object, object]]"
_addressed = weakref.WeakKeyDictionary()


class CharLCD:
    """Takes the arguments of RPLCD's I2C, GPIO or pigpio class, and clears the screen.

    It draws on $LCDCTL_DEVICE, or else the panel at `address`, or else /dev/lcd0. The wiring is
    ignored: the driver has its own. Text is laid out for `cols` and `rows`, 20 by 4 unless they are
    given, whatever the panel's size.
    """

    def __init__(self, *values: Any, **named: Any) -> None:
        given = _by_name(values, named)
        self._charmap = given.get("charmap", "A02")
        choice(self._charmap, ("A00", "A02", "ST0B"))
        self._connect(given.get("port", 1), given.get("address"))
        self._size = rows, cols = self._display.rows, self._display.columns
        # RPLCD's 20x4 would reach only the first controller of a panel that has two.
        self._has_two_controllers = rows > 2 and cols > 20
        rows, cols = self._size if self._has_two_controllers else (4, 20)
        self.lcd = Size(given.get("rows", rows), given.get("cols", cols), given.get("dotsize", 8))
        self.auto_linebreaks: bool = given.get("auto_linebreaks", True)
        self.recent_auto_linebreak = False
        self._dims = bool(given.get("backlight_pwm"))
        self._contrast: float = given.get("contrast", 0.5)
        self._modes = ("left", "cursor")
        self.clear()
        self.cursor_mode = "hide"
        self.display_enabled = True
        self.backlight_enabled = given.get("backlight_enabled", True)

    def _connect(self, port: object, address: object) -> None:
        chosen = os.environ.get("LCDCTL_DEVICE")
        self._opened: Display | None = Display(chosen or _panel_at(port, address))
        self._device = self._opened.device
        if address is None or chosen:
            return
        if any(other._device == self._device and place != (port, address)
               for other, place in _addressed.items()):
            self.close()
            raise OSError(errno.ENODEV, f"two addresses both lead to {self._device}, since one has "
                                        "no panel; attach it with 'lcdctl attach'")
        _addressed[self] = (port, address)

    @property
    def _display(self) -> Display:
        """RPLCD's I2C class goes on working after close(), and scripts rely on that."""
        self._opened = self._opened or Display(self._device)
        return self._opened

    def close(self, clear: bool = False) -> None:
        """Lets go of the panel until the next call. It keeps its text unless `clear` is set."""
        if clear:
            self.clear()
        opened, self._opened = self._opened, None
        if opened:
            opened.close()
        _addressed.pop(self, None)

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
        if not hasattr(cell, "__getitem__") or len(cell) != 2:
            raise ValueError("the cursor's position is a row and a column")
        row, column = cell
        on_panel = row in range(self.lcd.rows) and column in range(self.lcd.cols)
        if not on_panel and (self.auto_linebreaks or row not in range(4)):
            raise ValueError(f"{cell!r} is not on a panel of {self.lcd.cols}x{self.lcd.rows}")
        self._go(int(row), int(column))

    def _go(self, row: int, column: int) -> None:
        rows, cols = self._size
        same_layout = self.lcd[:2] == self._size or self._has_two_controllers
        if same_layout and row in range(rows) and column in range(cols):
            self._display.cursor = (row, column)
        else:
            # The address that RPLCD would send. Rows 2 and 3 carry on from rows 0 and 1.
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
    def backlight_enabled(self) -> float:
        """True or False; with `backlight_pwm`, a level from 0 to 1. The panel does what it can."""
        return self._light

    @backlight_enabled.setter
    def backlight_enabled(self, on: float) -> None:
        features = self._display.features
        if self._dims and on and "dimming" in features:
            self._display.set_brightness(max(round(on * 255), 1))
        if "backlight" in features:
            self._display.backlight = bool(on)
        self._light = on if self._dims else bool(on)

    @property
    def contrast(self) -> float:
        """From 0 to 1. On a panel whose contrast cannot be set, setting it does nothing."""
        return self._contrast

    @contrast.setter
    def contrast(self, level: float) -> None:
        if not 0 <= level <= 1:
            raise ValueError(f"the contrast is from 0 to 1, not {level}")
        if "contrast" in self._display.features:
            self._display.set_contrast(round(level * 63))
        self._contrast = level

    def write_string(self, value: str) -> None:
        """Writes at the cursor. A line feed goes down, and a carriage return to the row's start.

        The two together are ignored where the text has just gone on to a new row by itself.
        """
        rest = for_the_glass(value, self._charmap)
        for glyph in set(re.findall("[\0-\7]", rest)):
            self._reserve(ord(glyph))
        while rest:
            if self.recent_auto_linebreak and rest.startswith(("\r\n", "\n\r")):
                rest = rest[2:]
            elif run := re.match(r"[^\r\n]+", rest):
                rest = rest[self._write_part(run[0]):]
            else:
                row, column = self._cell
                self._go(*((row, self._start()) if rest[0] == "\r" else (self._below(), column)))
                rest = rest[1:]

    def _reserve(self, slot: int) -> None:
        """A script may write a character first, and create it later. It is blank until then."""
        if not self._display.measure(chr(slot)):
            with suppress(OSError):  # The 5x10 font has only four.
                self._display.define_glyph(slot, [0])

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
        self.recent_auto_linebreak = bool(self.auto_linebreaks) and cells >= self._room()
        if self.recent_auto_linebreak:
            self._go(self._below(), self._start())
        else:
            self._cell = (row, column + (cells if self.text_align_mode == "left" else -cells))

    def write(self, value: int) -> None:
        """Writes a ROM code."""
        if value in range(16):
            self._reserve(value % 8)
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


# RPLCD's properties are made of methods such as _set_cursor_mode(), which plugins call.
for _name, _member in list(vars(CharLCD).items()):
    if isinstance(_member, property) and _member.fset:
        setattr(CharLCD, f"_get_{_name}", _member.fget)
        setattr(CharLCD, f"_set_{_name}", _member.fset)
