# SPDX-License-Identifier: MIT
"""Buttons and knobs."""

import ctypes
import errno
import time
from collections.abc import Iterator
from contextlib import nullcontext, suppress
from typing import Literal, NamedTuple, get_args

from ._binding import Handle, choice, encode, milliseconds
from .display import Display

# Each is in the order of its enumeration in C.
Key = Literal["up", "down", "left", "right", "select", "other", "back"]
Action = Literal["release", "press", "repeat"]


class KeyEvent(NamedTuple):
    """`code` is the kernel's KEY_* number, which tells other keys apart."""

    key: Key
    action: Action
    code: int


class Keypad(Handle):
    """A panel's keys, or an input device. Iterating gives each key that is pressed.

    `device` is a Display; or an input device's name or path, several with commas between, which
    are grabbed; or "sim:down,select,end". By default $LCDCTL_KEYPAD, or else the default panel.
    """

    _releaser = "keypad_release"

    def __init__(self, device: str | Display = "") -> None:
        if isinstance(device, Display):
            with device._lock:
                self._open("keypad_open_panel", device._held())
        else:
            self._open("keypad_open", encode(device))
        # Threads may wait side by side, and close() wakes them.
        self._lock = nullcontext()

    def fileno(self) -> int:
        """For select() and event loops. When it is readable, call read(0) until it gives None."""
        return self._call("keypad_descriptor")

    def read(self, timeout: float | None = None) -> KeyEvent | None:
        """The next press, repeat or release; None if time runs out."""
        end = None if timeout is None else time.monotonic() + timeout
        event = (ctypes.c_int * 3)()
        while True:
            # Python's handlers have run by then, and one that raised has ended the wait.
            with suppress(InterruptedError):
                left = None if end is None else end - time.monotonic()
                if not self._call("keypad_read", event, milliseconds(left)):
                    return None
                return KeyEvent(get_args(Key)[event[0]], get_args(Action)[event[1]], event[2])

    def __iter__(self) -> Iterator[Key]:
        try:
            while True:
                if (event := self.read()) and event.action != "release":
                    yield event.key
        except OSError as error:
            if error.errno != errno.ENODATA:
                raise

    def simulate(self, key: Key) -> None:
        """Presses and releases a key of a "sim:" keypad."""
        self._call("keypad_simulate", choice(key, get_args(Key)))
