# SPDX-License-Identifier: MIT
"""Widgets are text, so they go wherever text does."""

import ctypes
import math
from collections.abc import Iterable

from ._binding import Handle, call_for_text
from .display import Display


def progress_bar(fraction: float, width: int) -> str:
    """`width` cells, filled from the left in steps of one dot."""
    return call_for_text("progress_bar", fraction, width)


def sparkline(values: Iterable[float], limits: tuple[float, float] | None = None) -> str:
    """A cell for each value, scaled to `limits` or else to the values. NaN leaves a gap."""
    numbers = list(values)
    low, high = limits or (math.nan, math.nan)
    return call_for_text("sparkline", (ctypes.c_double * len(numbers))(*numbers), len(numbers),
                         low, high)


def big_text(display: Display, text: str, height: int = 2) -> list[str]:
    """Rows for set_rows(): figures 2 to 4 rows high, and then a unit in ordinary letters."""
    return display._text("big_text", text, height).split("\n")


def wrap(display: Display, text: str, width: int | None = None) -> list[str]:
    """Rows broken at words, by default as wide as the display."""
    cells = display.columns if width is None else width
    return display._text("wrap", text, cells).split("\n")


def ellipsis(display: Display, text: str, width: int | None = None) -> str:
    """The text if it fits, or else as much as does with an ellipsis."""
    cells = display.columns if width is None else width
    return display._text("ellipsis", text, cells)


class Marquee(Handle):
    """Text of any length that goes round in part of a row. It is drawn at once."""

    def __init__(self, display: Display, text: str, *, row: int = 0, column: int = 0,
                 width: int | None = None, gap: int = 4) -> None:
        cells = display.columns - column if width is None else width
        self._display = display
        with display._lock:
            self._open("marquee_open", display._held(), row, column, cells, text, gap)
        self.advance(0)

    @property
    def period(self) -> int:
        """How many steps bring it back to where it started; 1 if the text fits."""
        return self._call("marquee_period")

    def advance(self, cells: int = 1) -> None:
        """Moves the text left, and draws it."""
        with self._display._lock:
            self._call("marquee_draw", self._display._held(), cells)
