# SPDX-License-Identifier: MIT
"""Reads the declarations of <lcdctl/lcdctl.h>, with types named as in the package's table."""

import re
from pathlib import Path

INCLUDE = Path(__file__).parents[2] / "sdk/include/lcdctl"
SHORT = {"const char*": "text", "char*": "new_text", "uint8_t": "byte", "int64_t": "int64",
         "lcdctl_snap*": "snapshot", "lcdctl_key_event*": "event*", "void*": "data*",
         "uint8_t*": "byte*", "lcdctl_span*": "span*", "lcdctl_panel_status*": "status*"}


def without_comments(path: Path) -> str:
    return re.sub(r"(?s)/\*.*?\*/|//[^\n]*", "", path.read_text())


TEXT = " ".join(without_comments(INCLUDE / "lcdctl.h").split())


def kind(declared: str) -> str:
    plain = re.sub(r"(const )?struct |const (?!char)", "", declared)
    if plain in SHORT:
        return SHORT[plain]
    return plain[len("lcdctl_"):-1] if plain.startswith("lcdctl_") else plain


def functions() -> dict[str, str]:
    found = {}
    for result, name, listed in re.findall(r"LCDCTL_API ([\w *]+) lcdctl_(\w+)\( ?(.*?)\);", TEXT):
        kinds = [kind(each.rpartition(" ")[0]) for each in listed.split(", ") if each != "void"]
        found[name] = " ".join([*kinds, "->", kind(result)])
    return found


def members(name: str) -> list[str]:
    """Of an enumeration or a structure."""
    body = re.findall(rf"(?:enum|struct) lcdctl_{name} {{(.*?)}}", TEXT)[0]
    return [each.strip() for each in re.split("[,;]", body) if each.strip()]
