# SPDX-License-Identifier: MIT
"""Buttons and knobs."""

import errno
from collections.abc import AsyncIterator, Iterator
from contextlib import contextmanager, nullcontext
from typing import get_args

from ._binding import Handle, call
from ._waiting import readable, wait
from .display import Display
from .events import AnyKey, CEvent, KeyEvent, Press, strokes
from .names import Action, Key


@contextmanager
def _until_end_of_script() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if error.errno != errno.ENODATA:
            raise


class Keypad(Handle):
    """A panel's keys, or an input device. `for` and `async for` give each key that is pressed.

    `device` is a Display; or an input device's name or path, several with commas between, which
    are grabbed; or "sim:down,select,end". By default $LCDCTL_KEYPAD, or else the default panel.
    """

    _releaser = "keypad_release"

    def __init__(self, device: str | Display = "") -> None:
        if isinstance(device, Display):
            with device._lock:
                self._open("keypad_open_panel", device._held())
        else:
            self._open("keypad_open", device)
        # Threads may wait side by side, and close() wakes them.
        self._lock = nullcontext()

    @property
    def device(self) -> str:
        """The event nodes' paths, the panel's, or the "sim:" name."""
        return self._text("keypad_device")

    def fileno(self) -> int:
        """For select() and event loops. When it is readable, call read(0) until it gives None."""
        return self._call("keypad_descriptor")

    def read(self, timeout: float | None = None) -> KeyEvent | None:
        """The next press, repeat or release; None if time runs out."""
        event = CEvent()
        if not wait(timeout, lambda left: self._call("keypad_read", event, left)):
            return None
        return KeyEvent(get_args(Key)[event[0]], get_args(Action)[event[1]], event[2])

    def __iter__(self) -> Iterator[Press]:
        with _until_end_of_script():
            while True:
                if (event := self.read()) and event.action != "release":
                    yield Press.of(event)

    async def __aiter__(self) -> AsyncIterator[Press]:
        # The descriptor lasts as long as the pointer, so close() can still end the wait.
        pointer = self._held()
        with _until_end_of_script():
            while True:
                if not (event := self.read(0)):
                    await readable(call("keypad_descriptor", pointer))
                elif event.action != "release":
                    yield Press.of(event)

    def simulate(self, *keys: AnyKey) -> None:
        """On a "sim:" keypad: presses and releases keys, turns the knob, or adds single events."""
        for key in keys:
            for event in strokes(key):
                self._call("keypad_simulate_event", event)
