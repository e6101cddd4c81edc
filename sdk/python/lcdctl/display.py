# SPDX-License-Identifier: MIT
"""A panel, a window on one, or a layer above one."""

import ctypes
import os
import threading
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple, get_args

from ._binding import Handle, call, choice, encode, integer, milliseconds
from ._waiting import wait
from .events import AnyKey, strokes
from .names import Align, Cover, CursorStyle, EntryMode, alignment
from .snapshot import Snapshot

FEATURES = ("backlight", "colour", "dimming", "contrast")


class Field(NamedTuple):
    """Cells that Display.draw() replaces; with no width, as far as the end of the row."""

    row: int
    column: int
    text: str
    width: int | None = None
    align: Align = "left"


class _Span(ctypes.Structure):
    _fields_ = [("row", ctypes.c_int), ("column", ctypes.c_int), ("width", ctypes.c_int),
                ("alignment", ctypes.c_int), ("text", ctypes.c_char_p)]


def alert_arguments(text: object, name: str, seconds: float | None, pass_keys: bool,
                    align: Align) -> tuple[str, str, int, int]:
    """As C takes them."""
    return str(text), name, milliseconds(seconds), bool(pass_keys) | (2, 0, 4)[alignment(align)]


class Display(Handle):
    """Calls return at once, and the driver brings the glass up to date; sync() waits for it.

    `device` is a path, "lcd1", an attachment's name or "sim:16x2"; by default $LCDCTL_DEVICE, or
    else /dev/lcd0. Opening and closing change nothing on the panel.
    """

    _releaser = "release"

    def __init__(self, device: str | os.PathLike[str] = "", *, read_only: bool = False) -> None:
        self._open("open", os.fspath(device), bool(read_only))

    def _open(self, name: str, *arguments: object) -> None:
        super()._open(name, *arguments)
        self._users: dict[object, int] = {}

    @contextmanager
    def _in_use(self) -> Iterator[None]:
        """For a long call: other threads may draw meanwhile, but not reconnect."""
        entry = object()
        try:
            with self._lock:
                self._users[entry] = threading.get_ident()
            yield
        finally:
            self._users.pop(entry, None)

    def _part(self, name: str, *numbers: int) -> "Display":
        part = object.__new__(Display)
        with self._lock:
            part._open(name, self._held(), *numbers)
        return part

    def window(self, row: int, column: int, rows: int, columns: int) -> "Display":
        """A rectangle with a cursor of its own, to which text is confined."""
        return self._part("open_window", row, column, rows, columns)

    def layer(self, *, priority: int = 0, lit: bool = False, row: int = 0, column: int = 0,
              rows: int = 0, columns: int = 0, gives_way: bool = False) -> "Display":
        """An opaque rectangle above other programs' text, from its first text until it is closed.

        `priority` is 0 to 7. With `lit`, the light is on while it shows. With `gives_way` it is a
        screen saver, as the status pages are: it hides when anyone writes under it.
        """
        return self._part("open_layer", row, column, rows, columns, priority,
                          bool(lit) | bool(gives_way) << 1)

    def let_pages_return(self, *, only_closed: bool = False) -> None:
        """What has been written so far stops keeping the status pages away."""
        self._call("let_pages_return", only_closed)

    def send_key(self, key: AnyKey) -> bool:
        """Acts as a key of the panel does. False for an event whose code is not mapped."""
        return all([self._call("send_key", event) for event in strokes(key)])

    def alert(self, text: object, *, name: str = "", seconds: float | None = 10,
              pass_keys: bool = False, align: Align = "centre") -> None:
        """Shows text above everything. The driver holds it, so it outlasts this program.

        It replaces the alert of that `name`. With `seconds=None` it stays until a key dismisses it;
        with `pass_keys`, keys go to what is behind.
        """
        self._call("post_alert", *alert_arguments(text, name, seconds, pass_keys, align))

    def cancel_alert(self, name: str = "") -> int:
        """With no name, every alert. Gives how many there were."""
        return self._call("cancel_alert", name)

    @property
    def device(self) -> str:
        """The node's path, or the "sim:" name."""
        return self._text("device")

    @property
    def rows(self) -> int:
        """The height in cells."""
        return self._call("rows")

    @property
    def columns(self) -> int:
        """The width in cells."""
        return self._call("columns")

    @property
    def features(self) -> frozenset[str]:
        """Which of "backlight", "colour", "dimming" and "contrast" the panel has."""
        bits = self._call("features")
        return frozenset(name for bit, name in enumerate(FEATURES) if bits >> bit & 1)

    @property
    def cover(self) -> Cover:
        """How much of this display layers hide."""
        cover: Cover = get_args(Cover)[self._call("covered")]
        return cover

    def print(self, text: object, *, at: tuple[int, int] | None = None) -> None:
        """Prints at the cursor or `at` a row and column, wrapping and scrolling.

        It adds no newline. Escapes are dropped, and "\\0" to "\\7" are the user's glyphs.
        """
        if at is None:
            self._call("print", str(text))
        else:
            row, column = at
            self._call("print_at", row, column, str(text))

    def set_row(self, row: int, text: object, *, align: Align = "left") -> None:
        """Replaces a row, padded or cut to its width."""
        self.draw([Field(row, 0, str(text), align=align)])

    def set_rows(self, texts: Sequence[object], *, align: Align = "left") -> None:
        """Replaces every row at once; those not given are blanked."""
        if isinstance(texts, str):
            raise TypeError("set_rows() takes a list of rows, not one string")
        padded = [*texts, *[""] * (self.rows - len(texts))]
        self.draw(Field(row, 0, str(text), align=align) for row, text in enumerate(padded))

    def draw(self, fields: Iterable[Field]) -> None:
        """Replaces up to 32 fields at once. The other cells and the cursor stay."""
        spans = [_Span(integer(field.row), integer(field.column),
                       -1 if field.width is None else integer(field.width),
                       alignment(field.align), encode(field.text))
                 for field in fields]
        self._call("draw", (_Span * len(spans))(*spans), len(spans))

    def enter(self, text: str) -> None:
        """Enters text as the controller does: following the entry mode, into hidden cells too."""
        self._call("enter", text, -1)

    def write_terminal(self, text: str) -> None:
        """Sends text that you trust to the driver's terminal, escape sequences and all."""
        self._call("write_terminal", text)

    def measure(self, text: str) -> int:
        """How many cells the text takes."""
        return self._call("measure", text)

    def read(self) -> list[str]:
        """The rows at full width, layers included, the display shift aside."""
        return self._text("read").split("\n")

    def text(self) -> str:
        """The same for a test to compare: newlines part the rows, and no blanks end one."""
        return self._text("text_of")

    def snapshot(self) -> Snapshot:
        """The whole panel at this instant."""
        with self._lock:
            return Snapshot(self._held())

    def wait_for_change(self, since: Snapshot, timeout: float | None = None) -> bool:
        """Waits until anyone has changed the panel since then; False if time runs out."""
        with self._in_use():
            return bool(wait(timeout, lambda left: call("wait_for_change", self._held(),
                                                        since._held(), left)))

    @property
    def cursor(self) -> tuple[int, int]:
        """The row and column where the next character goes."""
        row, column = ctypes.c_int(), ctypes.c_int()
        self._call("get_cursor", ctypes.byref(row), ctypes.byref(column))
        return row.value, column.value

    @cursor.setter
    def cursor(self, cell: tuple[int, int]) -> None:
        row, column = cell
        self._call("move_to", row, column)

    def home(self) -> None:
        """Takes the cursor to the first cell, and undoes the shift."""
        self._call("home")

    def clear(self) -> None:
        """Blanks the display, and goes home."""
        self._call("clear")

    def set_cursor_style(self, style: CursorStyle) -> None:
        """Shows or hides the cursor; "blinking" is the block alone."""
        self._call("set_cursor_style", choice(style, get_args(CursorStyle)))

    def set_display(self, on: bool) -> None:
        """The text is kept while the display is off."""
        self._call("set_display", on)

    def shift_text(self, cells: int) -> None:
        """Moves all the text right, or left if `cells` is negative."""
        self._call("shift_text", cells)

    def set_entry_mode(self, mode: EntryMode) -> None:
        """For enter() and write_data()."""
        self._call("set_entry_mode", choice(mode, get_args(EntryMode)))

    def define_glyph(self, slot: int, rows: Iterable[int]) -> None:
        """Takes a slot, 0 to 7, for rows of five dots, top first. chr(slot) then shows it."""
        dots = bytes(iter(rows))
        self._call("define_glyph", slot, dots, len(dots))

    def release_glyph(self, slot: int) -> None:
        """Gives a slot back to the letters that the ROM lacks."""
        self._call("release_glyph", slot)

    @property
    def backlight(self) -> bool:
        """Whether the light is on."""
        return bool(self._call("get_backlight"))

    @backlight.setter
    def backlight(self, on: bool) -> None:
        self._call("set_backlight", on)

    def set_light(self, level: int | tuple[int, int, int]) -> None:
        """Dims the light to a level from 0 to 255, or mixes it from red, green and blue."""
        red, green, blue = [level] * 3 if isinstance(level, int) else level
        self._call("set_light", red, green, blue)

    def set_brightness(self, level: int) -> None:
        """From 0 to 255. The colour stays."""
        self._call("set_brightness", level)

    def sleep_light(self) -> None:
        """Turns the light off until the next key, which does nothing else."""
        self._call("sleep_light")

    def light_for(self, seconds: float) -> None:
        """Turns the light on, and has the driver turn it off after that time."""
        self._call("light_for", round(seconds * 1000))

    def set_contrast(self, level: int) -> None:
        """0 to 63, on a controller that has it."""
        self._call("set_contrast", level)

    def write_instruction(self, byte: int) -> None:
        """Sends a raw instruction."""
        self._call("write_instruction", byte)

    def write_data(self, byte: int) -> None:
        """Sends a ROM code, or a row of CGRAM."""
        self._call("write_data", byte)

    def resync(self) -> None:
        """Has the driver initialise and repaint the panel now."""
        self._call("resync")

    def sync(self) -> None:
        """Waits until all that has been written is on the glass; EIO if the panel is away."""
        self._call("sync")

    def reconnect(self, timeout: float | None = None) -> bool:
        """After ENODEV, waits for the panel to be attached again; False if time runs out."""
        start = time.monotonic()
        while True:
            with self._lock:
                # Reconnecting frees what those calls are using. A detach ends them at once.
                alone = set(self._users.copy().values()) <= {threading.get_ident()}
                if alone and self._call("reconnect", 0):
                    return True
            if timeout is not None and time.monotonic() - start >= timeout:
                return False
            time.sleep(0.1)
