# SPDX-License-Identifier: MIT
"""An alert that a program waits for. Display.alert() shows one that outlasts the program."""

from contextlib import nullcontext
from typing import get_args

from ._binding import Handle
from ._waiting import wait
from .display import Display, alert_arguments
from .names import Align, Ending


class HeldAlert(Handle):
    """Takes what Display.alert() does, and also ends when it is closed."""

    _releaser = "held_alert_release"

    def __init__(self, display: Display, text: object, *, name: str = "",
                 seconds: float | None = 10, pass_keys: bool = False,
                 align: Align = "centre") -> None:
        with display._lock:
            self._open("held_alert_open", display._held(),
                       *alert_arguments(text, name, seconds, pass_keys, align))
        # So that another thread may close it during a wait.
        self._lock = nullcontext()

    def wait(self, timeout: float | None = None) -> Ending | None:
        """How it has ended; None if time runs out first. For one thread at a time."""
        number = wait(timeout, lambda left: self._call("held_alert_wait", left))
        ending: Ending | None = (None, *get_args(Ending))[number]
        return ending

    def fileno(self) -> int:
        """For select() and event loops. When it is readable, call wait(0)."""
        return self._call("held_alert_descriptor")
