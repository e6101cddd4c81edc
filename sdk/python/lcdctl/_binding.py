# SPDX-License-Identifier: MIT
"""Calls into <lcdctl/lcdctl.h>. ctypes releases the GIL for each."""

import ctypes
import errno
import functools
import math
import operator
import threading
import types
from collections.abc import Sequence
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any, Self

GLYPH_0 = "\ue000"

# A wheel holds the library; a system's package depends on it.
_library = ctypes.CDLL(str(next(Path(__file__).parent.glob("_library*.so"), "liblcdctl.so.1")),
                       use_errno=True)
_free = ctypes.CDLL(None).free
for _name in ("read", "wrap", "progress_bar", "sparkline", "big_text", "ellipsis", "device",
              "keypad_device", "version", "last_error"):
    getattr(_library, f"lcdctl_{_name}").restype = ctypes.c_void_p


def _owned_by(closer: str, *openers: str) -> None:
    """Has those functions give a pointer that closes itself when its last reference goes.

    No Python code runs between the C call and the owning, or in the closing, so KeyboardInterrupt
    cannot leak one. A call in progress holds a reference, so nothing is freed under it.
    """
    bind = functools.partial(types.MethodType, getattr(_library, f"lcdctl_{closer}"))
    pointer = type("Pointer", (ctypes.c_void_p,), {"__del__": property(bind)})
    for opener in openers:
        getattr(_library, f"lcdctl_{opener}").restype = pointer


_owned_by("close", "open", "open_window", "open_layer")
_owned_by("keypad_close", "keypad_open", "keypad_open_panel")
_owned_by("marquee_close", "marquee_open")


def encode(text: str) -> bytes:
    if not isinstance(text, str):
        raise TypeError(f"expected str, not {type(text).__name__}")
    return text.replace("\0", GLYPH_0).encode(errors="surrogateescape")


def decode(address: int) -> str:
    return ctypes.string_at(address).decode(errors="surrogateescape").replace(GLYPH_0, "\0")


def integer(number: int) -> int:
    """ctypes would silently keep the low bits."""
    if not -2**31 <= operator.index(number) < 2**31:
        raise OverflowError(f"{number} is out of range")
    return operator.index(number)


def choice(name: str, names: Sequence[str]) -> int:
    if name not in names:
        raise ValueError(f"{name!r} is not one of {', '.join(names)}")
    return names.index(name)


def milliseconds(seconds: float | None) -> int:
    """A time-out as C takes it."""
    return -1 if seconds is None else math.ceil(min(max(seconds, 0) * 1000, 2**31 - 1))


def _attempt(name: str, arguments: Sequence[Any]) -> Any:
    """Integers are passed as int; other arguments must have their C types already."""
    result = getattr(_library, f"lcdctl_{name}")(
        *(integer(each) if isinstance(each, int) else each for each in arguments))
    if result == -1 or not (result or isinstance(result, int)):
        number = ctypes.get_errno()
        raise OSError(number, decode(_library.lcdctl_last_error()))
    return result


def call(name: str, *arguments: Any) -> int:
    result: int = _attempt(name, arguments)
    return result


def take_text(address: int) -> str:
    try:
        return decode(address)
    finally:
        _free(ctypes.c_void_p(address))


def version() -> str:
    return decode(call("version"))


class Handle:
    """Something of the library's, which threads may share and even close."""

    _pointer: ctypes.c_void_p | None = None
    # The C function that lets go of it at once, though calls are in progress.
    _releaser = ""

    def _open(self, name: str, *arguments: Any) -> None:
        # Held for each call, where the library takes only one at a time.
        self._lock: AbstractContextManager[object] = threading.RLock()
        self._pointer = _attempt(name, arguments)

    def _held(self) -> ctypes.c_void_p:
        pointer = self._pointer
        if pointer is None:
            raise OSError(errno.EBADF, f"this {type(self).__name__} is closed; open another")
        return pointer

    def _call(self, name: str, *arguments: Any) -> int:
        with self._lock:
            return call(name, self._held(), *arguments)

    def _text(self, name: str) -> str:
        """For a call that gives text of the object's own."""
        with self._lock:
            pointer = self._held()
            return decode(call(name, pointer))

    def close(self) -> None:
        """Lets go of it. A second call does nothing."""
        with self._lock:
            pointer, self._pointer = self._pointer, None
            if pointer and self._releaser:
                getattr(_library, f"lcdctl_{self._releaser}")(pointer)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
