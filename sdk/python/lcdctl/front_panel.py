# SPDX-License-Identifier: MIT
"""A home screen, a menu and the keys."""

import ctypes
import select
import sys
from collections.abc import Awaitable, Callable, Coroutine, Generator
from contextlib import suppress
from typing import Any

from ._binding import Handle, call_unchecked, milliseconds
from ._waiting import readable
from .display import Display
from .keypad import Keypad
from .menu import Menu


class _Finished(Coroutine[Any, Any, None]):
    """What run() gives once it has blocked, so that asyncio.run(panel.run()) ends well too."""

    def send(self, value: object) -> Any:
        raise StopIteration

    def throw(self, error: Any, *details: Any) -> Any:
        raise error

    def close(self) -> None:
        pass

    def __await__(self) -> Generator[Any, None, None]:
        yield from ()


def _in_event_loop() -> bool:
    if asyncio := sys.modules.get("asyncio"):
        with suppress(RuntimeError):
            return bool(asyncio.get_running_loop())
    return False


class FrontPanel(Handle):
    """A key opens the menu, in a layer. With no key it goes home, and later the light goes off.

    `home(display)` draws the home screen. An exception in it, or in a callback of the menu's, comes
    out of run() or update(). Other threads may use the menu and the display meanwhile.
    """

    _releaser = "front_panel_stop"

    def __init__(self, display: Display, keypad: Keypad, menu: Menu,
                 home: Callable[[Display], object] | None = None) -> None:
        self._display, self._menu = display, menu
        self._c_home = menu._callbacks.for_c(ctypes.c_void_p,
                                             lambda _: home(display) if home else None)
        with menu._lock, display._lock:
            self._open("front_panel_open", display._held(), keypad._held(), menu._held(),
                       self._c_home, None)
        self._lock, self._keypad = menu._lock, keypad

    def set_times(self, *, refresh: float | None = 1, home: float | None = 30,
                  dark: float | None = 60) -> None:
        """Between drawings of the home screen; and from the last key until the menu closes, and
        until the light goes off. None is never."""
        self._call("front_panel_set_times", *map(milliseconds, (refresh, home, dark)))

    def run(self) -> Awaitable[None]:
        """Until stop(), or the `end` of a "sim:" keypad. It blocks; in an event loop, await it."""
        if _in_event_loop():
            return self.run_async()
        # The descriptor lasts as long as the pointer, so close() can still end the wait.
        pointer = self._held()
        try:
            waiter = select.poll()
            waiter.register(self, select.POLLIN)
            while (left := self._work()) is not None:
                waiter.poll(left * 1000)
        finally:
            del pointer  # A traceback that held it would keep the menu on the glass.
        return _Finished()

    async def run_async(self) -> None:
        """The same as a coroutine. An `async def` callback runs as a task, which this waits for."""
        import asyncio

        tasks: set[asyncio.Task[Any]] = set()
        pointer, descriptor, callbacks = self._held(), self.fileno(), self._menu._callbacks
        callbacks.start_task = lambda started: tasks.add(asyncio.create_task(started))
        try:
            while (left := self._work()) is not None:
                await readable(descriptor, left, tasks)
                for task in [each for each in tasks if each.done()]:
                    tasks.remove(task)
                    task.result()
            await asyncio.gather(*tasks)
        finally:
            del pointer
            callbacks.start_task = None
            for task in tasks:
                task.cancel()

    def _work(self) -> float | None:
        """Updates, and gives the time to wait; None if it has been stopped or closed."""
        with self._lock:
            return self.timeout if self._pointer and self.update() and self._pointer else None

    def update(self, *, skip: float = 0) -> bool:
        """Takes the keys that have come, and does what is due. False if it has been stopped.

        A test may have it `skip` that many seconds, and so need not sleep.
        """
        with self._lock, self._display._in_use():
            return bool(self._menu._callbacks.during(
                lambda: self._call("front_panel_update", round(skip * 1000))))

    def stop(self) -> None:
        """Ends run(). A callback, another thread or a signal handler may call it."""
        call_unchecked("front_panel_stop", self._pointer)

    def go_home(self) -> None:
        """For an action: closes the menu."""
        self._call("front_panel_go_home")

    @property
    def in_menu(self) -> bool:
        """Whether the menu is open."""
        return bool(self._call("front_panel_in_menu"))

    def fileno(self) -> int:
        """In a loop of your own, wait for this or for `timeout`, and then call update()."""
        return self._call("front_panel_descriptor")

    @property
    def timeout(self) -> float:
        """How long until update() has something to do even with no key."""
        return self._call("front_panel_timeout") / 1000
