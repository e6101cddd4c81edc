# SPDX-License-Identifier: MIT
"""Which folders of the driver, the library and the command may include which.

docs/architecture.md draws them.
"""

import os
import re
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

CHIP = {"core/chip"}
SCREEN = CHIP | {"core/text", "core/screen"}
SHARED = {"bus.h", "compat.h"}

# By folder, or by file for the two at the top: what it may include besides its own files.
MAY_INCLUDE: dict[str, set[str]] = {
    "core/chip": set(),
    "core/controllers": CHIP,
    "core/text": CHIP,
    "core/screen": CHIP | {"core/text"},
    "core/input": SCREEN,
    "core/output": SCREEN,
    "device": SCREEN | SHARED | {"core/input", "core/output"},
    "bus/port": CHIP | SHARED,
    "bus/gpio": CHIP | SHARED,
    "bus/i2c": CHIP | SHARED | {"bus/port"},
    "bus/ftdi": CHIP | SHARED | {"bus/port"},
    "bus/program": CHIP | SHARED,
    "attach": CHIP | SHARED,
    "bus.h": CHIP,
    "compat.h": set(),
    "include/uapi/linux": set(),
}


# Each may include those before it. The command sees the library's public headers, and its os/.
LIBRARY = ("os", "text", "panel", "keys", "view", "c", "classic")
COMMAND = ("os", "program", "input", "picture", "preview", "figures", "pages", "dashboard",
           "bridge", "setup", "doctor", "lcdd", "commands", "manual", ".")


def _part(file: Path) -> str:
    return str(file.parent if file.parent.parts else file)


def _includes(root: Path, file: Path) -> Iterator[Path]:
    """The compiler looks beside the file first, then from the top."""
    for form, name in re.findall(r'(?m)^\s*#\s*include\s*(["<])(.*?)[">]',
                                 (root / file).read_text()):
        for folder in (file.parent, Path()) if form == '"' else (Path(),):
            if (root / folder / name).is_file():
                yield Path(os.path.normpath(folder / name))
                break


def faults(root: Path) -> list[str]:
    """A line for each include that points the wrong way, and for a circle within the core."""
    found = []
    # A source file and its header count as one, so a circle of calls is a circle here.
    uses: dict[str, set[str]] = {}
    for path in sorted(root.rglob("*.[ch]")):
        file = path.relative_to(root)
        if file.name.endswith(".mod.c"):
            continue
        part = _part(file)
        if part not in MAY_INCLUDE:
            found.append(f"{file}: {part} has no place among the layers")
            continue
        for included in _includes(root, file):
            if _part(included) not in MAY_INCLUDE[part] | {part}:
                found.append(f"{file}: {part} may not include {included}")
            elif part.startswith("core/") and included.stem != file.stem:
                uses.setdefault(str(file.with_suffix("")), set()).add(str(included.with_suffix("")))
    try:
        TopologicalSorter(uses).prepare()
    except CycleError as error:
        found.append(f"these include each other in a circle: {', '.join(error.args[1])}")
    return found


def _out_of_order(root: Path, order: tuple[str, ...], foreign: tuple[str, ...]) -> Iterator[str]:
    for path in sorted(root.rglob("*.[ch]pp")):
        file = path.relative_to(root)
        room = str(file.parent)
        if room not in order:
            yield f"{file}: {room} has no place among the folders"
            continue
        barred = {*order, *foreign} - set(order[:order.index(room) + 1])
        for name in re.findall(r'(?m)^\s*#\s*include\s*["<](.*?/.*?)[">]', path.read_text()):
            if name.split("/")[0] in barred | {".."}:
                yield f"{file}: {room} may not include {name}"


def program_faults(source: Path) -> list[str]:
    """The same for the library and the command, in a checkout."""
    return [*_out_of_order(source / "sdk/src", LIBRARY, ()),
            *_out_of_order(source / "cli", COMMAND, LIBRARY)]
