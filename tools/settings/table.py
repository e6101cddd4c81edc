# SPDX-License-Identifier: MIT
"""The rows of data/settings.toml, with the names that the driver's own tables give them."""

import subprocess
import tempfile
import tomllib
from dataclasses import dataclass, field
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
NOTICE = "Generated from data/settings.toml by tools/settings/generate.py."


@dataclass
class Wiring:
    name: str
    number: int
    i2c: bool
    parallel: bool
    port_pins: int
    address: int
    boards: list[str] = field(default_factory=list)
    controllers: list[str] = field(default_factory=list)

    def is_in(self, groups: list[str]) -> bool:
        member = {self.name: True, "i2c": self.i2c, "parallel": self.parallel,
                  "port": self.port_pins > 0}
        return not groups or any(member.get(group, group in self.controllers) for group in groups)

    def compatible(self) -> str:
        """Empty if a device tree cannot describe it."""
        if not self.i2c:
            return "lcdctl,hd44780" if self.name == "gpio" else ""
        return f"lcdctl,hd44780-{self.name}" if self.parallel else f"lcdctl,{self.name}"


@dataclass
class Setting:
    """The head of data/settings.toml explains each field."""
    name: str
    form: str
    meaning: str
    property: str
    on: list[str] = field(default_factory=list)
    parameter: str = ""
    parameters: list[str] = field(default_factory=list)
    range: list[int] = field(default_factory=list)
    zero: bool = False
    limit: str = ""
    counts: list[int] = field(default_factory=list)
    words: str | list[str] = ""
    default: str | int = ""
    otherwise: str = ""
    required: bool = False
    value: str = ""
    option: bool = True

    def span(self) -> str:
        spell = "0x{:02x}" if self.form == "address" else "{}"
        return " to ".join(map(spell.format, self.range)) + (", or 0" if self.zero else "")


def output(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def driver_names() -> list[list[str]]:
    kernel = SOURCE / "kernel"
    tables = [file for pattern in ("chip/*.c", "controllers/*.c", "text/charset.c")
              for file in (kernel / "core").glob(pattern)]
    with tempfile.TemporaryDirectory() as work:
        output("cc", f"-I{kernel}", f"-I{kernel}/include/uapi", "-o", f"{work}/names",
               "-ffunction-sections", "-Wl,--gc-sections", Path(__file__).with_name("names.c"),
               *tables)
        return [line.split() for line in output(f"{work}/names").splitlines()]


class Table:
    def __init__(self) -> None:
        self.wirings: list[Wiring] = []
        self.names: dict[str, list[str]] = {}
        self.light_boards: dict[int, str] = {}
        for kind, name, *rest in driver_names():
            self.names.setdefault(f"{kind}s", []).append(name)
            if kind == "wiring":
                number, i2c, parallel, pins, address = map(int, rest)
                self.wirings.append(Wiring(name, number, bool(i2c), bool(parallel), pins, address))
            elif kind == "controller":
                for wiring in self.wirings:
                    wiring.controllers += [name] if wiring.parallel else []
            elif kind == "board":
                next(each for each in self.wirings if each.name == rest[0]).boards.append(name)
                if int(rest[1]):
                    self.light_boards.setdefault(int(rest[1]), name)
        rows = tomllib.loads((SOURCE / "data/settings.toml").read_text())
        self.settings = [Setting(name, property=row.pop("property", f"lcdctl,{name}"), **row)
                         for name, row in rows.items()]
        for setting in self.settings:
            for group in setting.on:
                if not any(wiring.is_in([group]) for wiring in self.wirings):
                    raise ValueError(f"{setting.name}: {group} is no wiring and no group")

    def wirings_of(self, setting: Setting) -> list[Wiring]:
        return [wiring for wiring in self.wirings if wiring.is_in(setting.on)]

    def words(self, setting: Setting, wiring: Wiring | None = None) -> list[str]:
        """A name's values. Boards are known only for one wiring at a time."""
        if setting.words == "boards":
            return wiring.boards if wiring else []
        if isinstance(setting.words, list):
            return setting.words
        return self.names[setting.words] if setting.words else []
