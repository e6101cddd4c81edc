# SPDX-License-Identifier: MIT
"""Rows of text with named values in them."""

from typing import Self

from ._binding import Handle
from .display import Display


class Template(Handle):
    """The language of the status pages: Template("{title}\\n{elapsed|bar:11}{time|5}").

    After a name come its forms, each behind a |: a width such as 5, -5 or ^5; decimals such as .1;
    F, bytes, rate, bar:8, bar:8:-10:40, spark:8 and big. A mistake raises OSError, with its line.
    """

    def __init__(self, text: str) -> None:
        self._open("template_open", text)

    def __setitem__(self, name: str, value: object) -> None:
        """None shows as "-". Each value is also added to the name's sparkline."""
        if isinstance(value, float):
            self._call("template_set_number", name, value)
        else:
            self._call("template_set", name, "-" if value is None else str(value))

    def set(self, /, **values: object) -> Self:
        """Sets several. A name that the text lacks is ignored."""
        for name, value in values.items():
            self[name] = value
        return self

    def draw(self, display: Display, /, **values: object) -> None:
        """Sets those values, and replaces every row. What is too long is cut."""
        with self._lock, display._lock:
            self.set(**values)._call("template_draw", display._held())

    def draw_at(self, display: Display, seconds: float) -> None:
        """What is too long scrolls, and is drawn as it stands that long after it first showed."""
        with self._lock, display._lock:
            self._call("template_draw_at", display._held(), round(seconds * 1000) % 2**31)

    @property
    def uses(self) -> list[str]:
        """The names in it."""
        return self._text("template_uses").splitlines()

    @property
    def rows(self) -> int:
        """How many rows it takes."""
        return self._call("template_rows")
