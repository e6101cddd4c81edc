# SPDX-License-Identifier: MIT
"""A flattened device tree as plain objects, which libfdt reads and dtc writes."""

from __future__ import annotations

import ctypes
import struct
from collections.abc import Iterator
from dataclasses import dataclass, field

LIBFDT = ctypes.CDLL("libfdt.so.1")
LIBFDT.fdt_get_name.restype = ctypes.c_char_p
LIBFDT.fdt_getprop_by_offset.restype = ctypes.c_void_p


def cells(*values: int) -> bytes:
    return struct.pack(f">{len(values)}I", *values)


def string(text: str) -> bytes:
    return text.encode() + b"\0"


@dataclass
class Node:
    name: str
    properties: dict[str, bytes] = field(default_factory=dict)
    children: list[Node] = field(default_factory=list)

    def find(self, path: str) -> Node | None:
        name, _, rest = path.strip("/").partition("/")
        if not name:
            return self
        return next((child.find(rest) for child in self.children if child.name == name), None)

    def __getitem__(self, path: str) -> Node:
        node = self.find(path)
        if node is None:
            raise KeyError(path)
        return node

    def walk(self, path: str = "") -> Iterator[tuple[str, Node]]:
        yield path or "/", self
        for child in self.children:
            yield from child.walk(f"{path}/{child.name}")

    def cells(self, name: str) -> list[int]:
        return [value for value, in struct.iter_unpack(">I", self.properties.get(name, b""))]

    def strings(self, name: str) -> list[str]:
        return self.properties[name].decode().split("\0")[:-1]

    def labelled(self, label: str) -> Node:
        return self[self["__symbols__"].strings(label)[0]]

    def flat(self) -> dict[str, dict[str, bytes]]:
        """A form to compare, in which the order of nodes does not count."""
        return {path: node.properties for path, node in self.walk()}

    def source(self) -> str:
        values = "".join(f"{name} = [{value.hex()}];\n" for name, value in self.properties.items())
        children = "".join(child.source() for child in self.children)
        return f"{self.name or '/'} {{\n{values}{children}}};\n"


def parse(blob: bytes, offset: int = 0) -> Node:
    node = Node(LIBFDT.fdt_get_name(blob, offset, None).decode())
    name, size = ctypes.c_char_p(), ctypes.c_int()
    at = LIBFDT.fdt_first_property_offset(blob, offset)
    while at >= 0:
        value = LIBFDT.fdt_getprop_by_offset(blob, at, ctypes.byref(name), ctypes.byref(size))
        node.properties[(name.value or b"").decode()] = ctypes.string_at(value, size.value)
        at = LIBFDT.fdt_next_property_offset(blob, at)
    at = LIBFDT.fdt_first_subnode(blob, offset)
    while at >= 0:
        node.children.append(parse(blob, at))
        at = LIBFDT.fdt_next_subnode(blob, at)
    return node
