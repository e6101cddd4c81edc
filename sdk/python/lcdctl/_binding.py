# SPDX-License-Identifier: MIT
"""Calls into <lcdctl/lcdctl.h>. ctypes releases the GIL for each."""

import ctypes
import errno
import functools
import math
import operator
import threading
import types
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any, Self

from ._signatures import SIGNATURES

GLYPH_0 = "\ue000"

# A wheel holds the library; a system's package depends on it.
_library = ctypes.CDLL(str(next(Path(__file__).parent.glob("_library*.so"), "liblcdctl.so.1")),
                       use_errno=True)
_free = ctypes.CDLL(None).free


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


# For each kind of value: its C type, and what makes an argument of it. Other kinds are pointers.
_KINDS: dict[str, tuple[Any, Callable[[Any], object] | None]] = {
    "void": (None, None), "int": (ctypes.c_int, integer), "int64": (ctypes.c_int64, None),
    "bool": (ctypes.c_bool, bool), "byte": (ctypes.c_uint8, lambda value: bytes([value])[0]),
    "double": (ctypes.c_double, ctypes.c_double), "text": (ctypes.c_char_p, encode)}
_POINTER = (ctypes.c_void_p, None)


@functools.cache
def _owning_pointer(closer: str) -> type:
    """A pointer that closes itself when its last reference goes.

    No Python code runs between the C call and the owning, or in the closing, so KeyboardInterrupt
    cannot leak one. A call in progress holds a reference, so nothing is freed under it.
    """
    bind = functools.partial(types.MethodType, _declared(closer)[0])
    return type("Pointer", (ctypes.c_void_p,), {"__del__": property(bind)})


@functools.cache
def _declared(name: str) -> tuple[Any, list[Callable[[Any], object] | None], str]:
    """The function, the converters of its arguments, and the kind of its result."""
    *parameters, _, result = SIGNATURES[name].split()
    kinds = [_KINDS.get(each, _POINTER) for each in parameters]
    closer = "close" if result == "display" else f"{result}_close"
    function = _library[f"lcdctl_{name}"]
    function.argtypes = [c_type for c_type, _ in kinds]
    function.restype = (_owning_pointer(closer) if closer in SIGNATURES else
                        ctypes.c_void_p if result.endswith("text") else _KINDS[result][0])
    return function, [convert for _, convert in kinds], result


def call_unchecked(name: str, *arguments: Any) -> Any:
    """For a function that cannot fail."""
    function, converters, _ = _declared(name)
    return function(*[convert(each) if convert else each
                      for convert, each in zip(converters, arguments, strict=True)])


def _attempt(name: str, arguments: Sequence[Any]) -> Any:
    result = call_unchecked(name, *arguments)
    kind = _declared(name)[2]
    if (math.isnan(result) if kind == "double" else
            result == -1 if kind.startswith("int") else not result):
        number = ctypes.get_errno()
        raise OSError(number, decode(call_unchecked("last_error")))
    try:
        return decode(result) if kind.endswith("text") else result
    finally:
        if kind == "new_text":
            _free(ctypes.c_void_p(result))


def call(name: str, *arguments: Any) -> int:
    result: int = _attempt(name, arguments)
    return result


def call_for_text(name: str, *arguments: Any) -> str:
    result: str = _attempt(name, arguments)
    return result


def call_for_real(name: str, *arguments: Any) -> float:
    result: float = _attempt(name, arguments)
    return result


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

    def _text(self, name: str, *arguments: Any) -> str:
        with self._lock:
            return call_for_text(name, self._held(), *arguments)

    def close(self) -> None:
        """Lets go of it. A second call does nothing."""
        with self._lock:
            pointer, self._pointer = self._pointer, None
            if pointer and self._releaser:
                call_unchecked(self._releaser, pointer)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
