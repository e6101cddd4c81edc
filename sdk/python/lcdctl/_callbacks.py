# SPDX-License-Identifier: MIT
"""Runs Python's callbacks from C, and brings their exceptions out of the call."""

import ctypes
from collections.abc import Callable, Coroutine, Generator
from typing import Any


class Callbacks:
    """Those of one menu and its front panel. The menu's lock protects it."""

    def __init__(self) -> None:
        # Starts what an `async def` callback gives, while a front panel is awaited.
        self.start_task: Callable[[Coroutine[Any, Any, Any]], object] | None = None
        self._failure: BaseException | None = None
        self._calling = False

    def for_c(self, parameter: Any, run: Callable[[Any], object]) -> Any:
        """A C function that passes on its first argument. Keep it for as long as C has it."""
        server = self._serve(run)
        next(server)
        return ctypes.CFUNCTYPE(ctypes.c_int, parameter)(server.send)

    def _serve(self, run: Callable[[Any], object]) -> Generator[int, Any, None]:
        # ctypes drops an exception that leaves a callback. Ctrl-C can strike a function before its
        # `try`, but a generator is resumed inside one.
        status = 0
        while True:
            try:
                while True:
                    self._finish(run((yield status)))
                    status = 0
            except GeneratorExit:
                return
            except BaseException as failure:
                # Without this frame: unittest clears a traceback's, which would end the generator.
                inner = failure.__traceback__ and failure.__traceback__.tb_next
                self._failure, status = failure.with_traceback(inner), -1

    def _finish(self, result: object) -> None:
        if isinstance(result, Coroutine):
            if not self.start_task:
                result.close()
                raise TypeError("an async callback needs `await panel.run()`")
            self.start_task(result)

    def during(self, call: Callable[[], int]) -> int:
        """What `call` gives, unless a callback raises meanwhile."""
        if self._calling:
            raise RuntimeError("a callback cannot press its own menu's keys or run its front panel")
        try:
            self._calling, self._failure = True, None
            return call()
        except OSError:
            if (failure := self._failure) is None:
                raise
        finally:
            self._calling, self._failure = False, None
        raise failure
