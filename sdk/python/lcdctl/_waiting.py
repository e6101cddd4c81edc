# SPDX-License-Identifier: MIT
"""Waits that Ctrl-C ends, and waits in an event loop."""

import os
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any

from ._binding import milliseconds


def wait(timeout: float | None, attempt: Callable[[int], int]) -> int:
    """What `attempt` gives. It is told the time that is left, and called again after a signal."""
    end = None if timeout is None else time.monotonic() + timeout
    while True:
        # Python's handlers have run by then, and one that raised has ended the wait.
        with suppress(InterruptedError):
            return attempt(milliseconds(None if end is None else end - time.monotonic()))


async def readable(descriptor: int, timeout: float | None = None,
                   tasks: Iterable[Any] = ()) -> None:
    """Until the descriptor is readable, time runs out, or one of the tasks ends."""
    import asyncio  # It takes longer to load than all of this package.

    loop = asyncio.get_running_loop()
    ready = loop.create_future()
    # A loop keeps one reader for each descriptor, and several tasks may wait for this one.
    copy = os.dup(descriptor)
    try:
        loop.add_reader(copy, ready.cancel)
        await asyncio.wait([ready, *tasks], timeout=timeout, return_when=asyncio.FIRST_COMPLETED)
    finally:
        loop.remove_reader(copy)
        os.close(copy)
