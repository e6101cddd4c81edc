# SPDX-License-Identifier: MIT
"""Calls into <lcdctl/lcdctl.h>. ctypes releases the GIL for each."""

import ctypes
import errno
import operator
import threading
import weakref
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Self

GLYPH_0 = "\ue000"

# A wheel holds the library; a system's package depends on it.
_library = ctypes.CDLL(str(next(Path(__file__).parent.glob("_library*.so"), "liblcdctl.so.1")),
                       use_errno=True)
_free = ctypes.CDLL(None).free
for _name in ("open", "open_window", "open_layer", "marquee_open", "keypad_open", "read", "wrap",
              "progress_bar", "sparkline", "big_text", "ellipsis", "device", "keypad_device",
              "version", "last_error"):
    getattr(_library, f"lcdctl_{_name}").restype = ctypes.c_void_p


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


def call(name: str, *arguments: Any) -> int:
    """Integers are passed as int; other arguments must have their C types already."""
    result: int | None = getattr(_library, f"lcdctl_{name}")(
        *(integer(each) if isinstance(each, int) else each for each in arguments))
    if result is None or result == -1:
        number = ctypes.get_errno()
        raise OSError(number, decode(_library.lcdctl_last_error()))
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

    def _own(self, address: int, closer: str) -> None:
        self._address = ctypes.c_void_p(address)
        self._lock = threading.RLock()
        self._release = weakref.finalize(self, getattr(_library, f"lcdctl_{closer}"), self._address)
        # A program's own atexit handlers may still draw.
        self._release.atexit = False

    @contextmanager
    def _held(self) -> Iterator[ctypes.c_void_p]:
        with self._lock:
            if not self._release.alive:
                raise OSError(errno.EBADF, f"this {type(self).__name__} is closed; open another")
            yield self._address

    def _call(self, name: str, *arguments: Any) -> int:
        with self._held() as address:
            return call(name, address, *arguments)

    def close(self) -> None:
        """Lets go of it. A second call does nothing."""
        with self._lock:
            self._release()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
