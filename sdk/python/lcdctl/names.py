# SPDX-License-Identifier: MIT
"""The words that stand for C's enumerations. Each list is in the order of its enumeration."""

from typing import Literal, get_args

from ._binding import choice

Align = Literal["left", "centre", "right", "center"]
CursorStyle = Literal["hidden", "underline", "blinking", "underline_blinking"]
EntryMode = Literal["increment", "decrement", "increment_shift", "decrement_shift"]
Cover = Literal["none", "partial", "whole"]
Key = Literal["up", "down", "left", "right", "select", "other", "back"]
Action = Literal["release", "press", "repeat"]
Ending = Literal["expired", "dismissed", "replaced", "cancelled"]
Knob = Literal["clockwise", "anticlockwise"]


def alignment(align: Align) -> int:
    """Either spelling is the centre."""
    return choice("centre" if align == "center" else align, get_args(Align))
