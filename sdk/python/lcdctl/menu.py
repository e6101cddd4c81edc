# SPDX-License-Identifier: MIT
"""Settings and actions, chosen with buttons or a knob."""

import ctypes
import itertools
import numbers
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from ._binding import Handle, call_for_real, choice, decode
from ._callbacks import Callbacks
from .display import Display
from .events import AnyKey, to_c

OnChange = Callable[[str, Any], object]
# How a setting's value looks in Python: bool, int, float or str, or the names of a choice.
_Kind = type | tuple[str, ...]


class Submenu(Handle):
    """One list of a menu. `name` is what the program calls a setting, and `label` what is shown."""

    _top: "Menu"

    def _begin(self, top: "Menu") -> None:
        self._top, self._lock = top, top._lock
        # What this list has added to the top's tables, for clear() to take out again.
        self._names: list[str] = []
        self._action_numbers: list[int] = []
        self._below: list[Submenu] = []

    def _add_setting(self, function: str, kind: _Kind, name: str, *arguments: object) -> None:
        with self._lock:
            self._call(function, name, *arguments)
            self._names.append(name)
            self._top._kinds[name] = kind

    def add_action(self, label: str, run: Callable[[], object], *, confirm: bool = False) -> None:
        """With `confirm` it asks first, and offers No."""
        with self._lock:
            number = next(self._top._numbers)
            self._call("menu_add_confirm" if confirm else "menu_add_action", label,
                       self._top._c_action, number)
            self._action_numbers.append(number)
            self._top._actions[number] = run

    def add_toggle(self, name: str, label: str, on: bool = False) -> None:
        """Its value is True or False."""
        self._add_setting("menu_add_toggle", bool, name, label, on)

    def add_choice(self, name: str, label: str, names: Iterable[str],
                   value: str | None = None) -> None:
        """Its value is one of `names`, by default the first."""
        if isinstance(names, str):
            raise TypeError("add_choice() takes a list of names, not one string")
        kind = tuple(names)
        self._add_setting("menu_add_choice", kind, name, label,
                          "\n".join(each.replace("\n", " ") or " " for each in kind),
                          0 if value is None else choice(value, kind))

    def add_number(self, name: str, label: str, value: float, least: float, most: float,
                   step: float = 1, unit: str = "") -> None:
        """Its value is an int if these four numbers are, and a float if not."""
        whole = all(isinstance(each, numbers.Integral) for each in (value, least, most, step))
        self._add_setting("menu_add_number", int if whole else float, name, label, value, least,
                          most, step, unit)

    def add_text(self, name: str, label: str, value: str, longest: int, alphabet: str = "") -> None:
        """Up to `longest` characters, entered one at a time from `alphabet` or else from ASCII."""
        self._add_setting("menu_add_text", str, name, label, value, longest, alphabet)

    def add_submenu(self, label: str) -> "Submenu":
        """Gives the new list, to be filled. It lasts until this one is cleared."""
        below = Submenu()
        with self._lock:
            below._open("menu_add_submenu", self._held(), label)
            below._begin(self._top)
            self._below.append(below)
        return below

    def set_back_label(self, label: str) -> None:
        """Renames the item that leaves this list; an empty label takes it away."""
        self._call("menu_set_back_label", label)

    def clear(self) -> None:
        """Takes every item away, even in an action. Filled again, it keeps the viewer's place."""
        with self._lock:
            self._call("menu_clear")
            self._forget()

    def _forget(self) -> None:
        while self._names:
            del self._top._kinds[self._names.pop()]
        while self._action_numbers:
            del self._top._actions[self._action_numbers.pop()]
        while self._below:
            self._below.pop()._forget()


class Menu(Submenu):
    """It holds its settings' values, and its submenus': menu["target"] reads or sets one.

    `on_change(name, value)` is called when the viewer has changed one. An exception in it or in an
    action comes out of the call that pressed the key. A FrontPanel drives it; so can press() and
    draw().
    """

    def __init__(self, title: str = "", *, on_change: OnChange | None = None) -> None:
        self.on_change = on_change
        self._open("menu_open", title)
        self._begin(self)
        self._kinds: dict[str, _Kind] = {}
        self._actions: dict[int, Callable[[], object]] = {}
        self._numbers = itertools.count(1)
        self._callbacks = Callbacks()
        self._c_action = self._callbacks.for_c(ctypes.c_void_p, lambda key: self._actions[key]())
        self._c_change = self._callbacks.for_c(ctypes.c_void_p, self._changed)
        self._call("menu_on_change", self._c_change, None)

    def _changed(self, address: int) -> object:
        name = decode(address)
        return self.on_change(name, self[name]) if self.on_change else None

    def __iter__(self) -> Iterator[str]:
        """The settings' names."""
        return iter(list(self._kinds))

    def __getitem__(self, name: str) -> Any:
        with self._lock:
            kind = self._kinds[name]
            if kind is str:
                return self.shown(name)
            value = call_for_real("menu_value", self._held(), name)
            return kind[int(value)] if isinstance(kind, tuple) else kind(value)

    def __setitem__(self, name: str, value: Any) -> None:
        """It does not call on_change."""
        with self._lock:
            kind = self._kinds[name]
            if kind is int and isinstance(value, float) and not value.is_integer():
                raise ValueError(f"{name} is a whole number, and {value} is not")
            self._call("menu_set_text" if kind is str else "menu_set_value", name,
                       choice(value, kind) if isinstance(kind, tuple) else value)

    @property
    def values(self) -> dict[str, Any]:
        """A copy of every setting, to be saved. set(**values) restores them."""
        with self._lock:
            return {name: self[name] for name in self._kinds}

    def set(self, /, **values: object) -> None:
        """Sets several."""
        for name, value in values.items():
            self[name] = value

    def shown(self, name: str) -> str:
        """A value as the menu shows it: "on", "21.5°C"."""
        return self._text("menu_shown", name)

    def press(self, key: AnyKey) -> bool:
        """Acts on a key. False if that has left the menu, which is then at its start again."""
        with self._lock:
            return bool(self._callbacks.during(lambda: self._call("menu_press", to_c(key))))

    def draw(self, display: Display) -> None:
        """Fills a display of any size."""
        with self._lock, display._lock:
            self._call("menu_draw", display._held())

    def reset(self) -> None:
        """Cancels any edit, and goes back to the first item."""
        self._call("menu_reset")
