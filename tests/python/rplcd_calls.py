# SPDX-License-Identifier: MIT
"""Random calls for a CharLCD, of the kinds that scripts make."""

import random
from typing import Any

# Signs that scripts write as Latin-1, controls, and characters of their own.
SIGNS = [" 21\xdfC", " \xff\xff ", " 5\xe4A ", " 1k\xf4 ", " \xdb ", "\xa5 ", "~", "\t", "\0", "\3"]


def random_call(chance: random.Random, columns: int, rows: int) -> tuple[Any, ...]:
    text = "".join(chance.choices([*"abcdefgh \r\n", "\r\n", *SIGNS], k=chance.randrange(14)))
    return chance.choice([
        *[("write_string", text)] * 4, ("write", chance.choice([3, 65, 0xdf, 0xff])),
        ("__setattr__", "cursor_pos", (chance.randrange(rows), chance.randrange(columns))),
        ("_set_cursor_mode", chance.choice(["hide", "line", "blink"])),
        ("__setattr__", "display_enabled", chance.random() < 0.9),
        ("create_char", chance.randrange(8), [chance.randrange(256) for _ in range(8)]),
        ("shift_display", chance.randrange(-3, 4)), ("cr",), ("lf",), ("crlf",), ("home",),
        ("clear",), ("close",)])
