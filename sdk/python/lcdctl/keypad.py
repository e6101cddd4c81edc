# SPDX-License-Identifier: MIT
"""Buttons and knobs."""

import ctypes
import errno
import select
import time
from collections.abc import Iterator
from typing import Literal, NamedTuple, get_args

from ._binding import Handle, call, choice, decode, encode

# Each is in the order of its enumeration in C.
Key = Literal["up", "down", "left", "right", "select", "other", "back"]
Action = Literal["release", "press", "repeat"]


class KeyEvent(NamedTuple):
    """`code` is the kernel's KEY_* number, which tells other keys apart."""

    key: Key
    action: Action
    code: int


class Keypad(Handle):
    """An input device, grabbed while it is open. Iterating gives each key that is pressed.

    `device` is a name or a path, several with commas between, or "sim:down,select,end"; by
    default $LCDCTL_KEYPAD, or else the overlays' buttons.
    """

    def __init__(self, device: str = "") -> None:
        self._own(call("keypad_open", encode(device)), "keypad_close")
        self._simulated = decode(self._call("keypad_device")).startswith("sim:")

    def fileno(self) -> int:
        """For select() and event loops. When it is readable, call read(0) until it gives None."""
        return self._call("keypad_descriptor")

    def read(self, timeout: float | None = None) -> KeyEvent | None:
        """The next press, repeat or release; None if time runs out."""
        start = time.monotonic()
        event = (ctypes.c_int * 3)()
        # The waiting is Python's own, so that signals interrupt it.
        waiter = select.poll()
        waiter.register(self, select.POLLIN)
        ready = waiter.poll(0)
        while not self._call("keypad_read", event, 0):
            left = None if timeout is None else timeout - (time.monotonic() - start)
            # A script that was readable and gave nothing has said "timeout".
            if (ready and self._simulated) or (left is not None and left <= 0):
                return None
            ready = waiter.poll(None if left is None else min(left, 86400) * 1000)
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
