# SPDX-License-Identifier: MIT
"""What a button or a knob has done."""

import ctypes
from typing import NamedTuple, Self, get_args

from ._binding import call_unchecked, choice, integer
from .names import Action, Key, Knob

CEvent = ctypes.c_int * 3


class KeyEvent(NamedTuple):
    """`code` is the kernel's KEY_* number, which tells other keys apart."""

    key: Key
    action: Action = "press"
    code: int = 0

    @property
    def knob(self) -> int:
        """1 for a knob's step clockwise, -1 for one the other way, and 0 for a button."""
        return int(call_unchecked("key_knob", to_c(self)))

    @property
    def step(self) -> int:
        """What it adds to a number: 1 for Up or clockwise, -1 for Down or anticlockwise, or 0."""
        return int(call_unchecked("key_step", to_c(self)))


class Press(str):
    """A key's name, with the `knob` and `step` of its event. A knob goes "down" clockwise."""

    event: KeyEvent
    knob: int
    step: int

    @classmethod
    def of(cls, event: KeyEvent) -> Self:
        """As iterating a Keypad gives it."""
        press = cls(event.key)
        press.event, press.knob, press.step = event, event.knob, event.step
        return press


AnyKey = Key | Knob | KeyEvent | Press
KNOB = {"clockwise": KeyEvent("down", code=178), "anticlockwise": KeyEvent("up", code=177)}


def to_c(key: AnyKey) -> "ctypes.Array[ctypes.c_int]":
    """A name stands for a press."""
    if isinstance(key, Press):
        key = key.event
    name, action, code = (key if isinstance(key, tuple) else
                          KNOB[key] if key in KNOB else (key, "press", 0))
    return CEvent(choice(name, get_args(Key)), choice(action, get_args(Action)), integer(code))


def strokes(key: AnyKey) -> "list[ctypes.Array[ctypes.c_int]]":
    """An event is itself, and a name stands for a press and its release."""
    event = to_c(key)
    return [event] if isinstance(key, tuple) else [event, CEvent(event[0], 0, event[2])]
