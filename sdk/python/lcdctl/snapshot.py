# SPDX-License-Identifier: MIT
"""The whole panel at one instant."""

import ctypes
from typing import get_args

from ._binding import Handle
from .names import CursorStyle, EntryMode

_Dots = ctypes.c_uint8 * 11


class Snapshot(Handle):
    """Display.snapshot() gives one. str() of it is the rows in a frame, safe for a terminal."""

    def __init__(self, display: ctypes.c_void_p) -> None:
        self._open("snapshot_open", display)

    def __str__(self) -> str:
        return self._text("snapshot_framed").removesuffix("\n")

    def text(self, row: int) -> str:
        """A row at full width, the display shift aside."""
        return self._text("snapshot_text", row)

    def shown(self, row: int) -> str:
        """A row with the display shift applied."""
        return self._text("snapshot_shown", row)

    def code(self, row: int, column: int) -> int:
        """The controller's character code in a cell."""
        return self._call("snapshot_code", row, column)

    def picture(self, row: int, column: int, *, blink_lit: bool = True) -> tuple[int, ...]:
        """The rows of five dots that a viewer sees in a cell, the cursor included."""
        dots = _Dots()
        count = self._call("snapshot_picture", row, column, blink_lit, dots)
        return tuple(dots[:count])

    def user_glyph(self, slot: int) -> tuple[int, ...] | None:
        """None if the slot is free, or holds a built-in shape."""
        dots = _Dots()
        count = self._call("snapshot_user_glyph", slot, dots)
        return tuple(dots[:count]) or None

    def display_on(self, row: int = 0) -> bool:
        """Whether that row shows at all."""
        return bool(self._call("snapshot_display_on", row))

    @property
    def cursor(self) -> tuple[int, int] | None:
        """Its row and column, whatever its style; None if it is off the glass."""
        row, column = ctypes.c_int(), ctypes.c_int()
        seen = self._call("snapshot_cursor", ctypes.byref(row), ctypes.byref(column))
        return (row.value, column.value) if seen else None

    @property
    def light(self) -> tuple[int, int, int]:
        """The levels of red, green and blue that the backlight has while it is on."""
        red, green, blue = self._call("snapshot_light").to_bytes(3)
        return red, green, blue

    @property
    def rows(self) -> int:
        """The panel's height."""
        return self._call("snapshot_rows")

    @property
    def columns(self) -> int:
        """The panel's width."""
        return self._call("snapshot_columns")

    @property
    def changes(self) -> int:
        """Rises whenever the panel may have changed."""
        return self._call("snapshot_changes")

    @property
    def cursor_style(self) -> CursorStyle:
        """As Display.set_cursor_style() takes it."""
        name: CursorStyle = get_args(CursorStyle)[self._call("snapshot_cursor_style")]
        return name

    @property
    def entry_mode(self) -> EntryMode:
        """As Display.set_entry_mode() takes it."""
        name: EntryMode = get_args(EntryMode)[self._call("snapshot_entry_mode")]
        return name

    @property
    def shift(self) -> int:
        """How many cells the text has moved left."""
        return self._call("snapshot_shift")

    @property
    def backlight(self) -> bool:
        """Whether the light is on."""
        return bool(self._call("snapshot_backlight"))

    @property
    def contrast(self) -> int:
        """0 to 63, on a controller that has it."""
        return self._call("snapshot_contrast")

    @property
    def layers(self) -> int:
        """How many layers show."""
        return self._call("snapshot_layers")
