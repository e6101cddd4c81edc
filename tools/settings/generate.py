#!/usr/bin/env python3
# SPDX-License-Identifier: MIT
"""Writes every list of a panel's settings from data/settings.toml."""

import argparse
import json
import re
import sys
from collections.abc import Iterator

import device_tree
from table import NOTICE, SOURCE, Setting, Table

PLACEHOLDERS = {"flag": "", "number": "N", "numbers": "NUMBERS", "name": "NAME", "text": "TEXT",
                "pin": "PIN", "pins": "PINS", "gpio": "LINE", "gpios": "LINES"}
GROUPS = {"i2c": "I2C", "parallel": "not native I2C", "port": "expanders, ftdi"}


def at_run_time(table: Table) -> list[Setting]:
    return [setting for setting in table.settings if setting.form != "pwm"]


def kernel_rows(table: Table) -> str:
    rows, limits = [], []
    for setting in at_run_time(table):
        identifier = setting.name.upper().replace("-", "_")
        mask = sum({1 << wiring.number for wiring in table.wirings_of(setting)})
        # A lookup table takes the function's name, and the I2C core the address.
        read_as = "" if setting.form == "address" else setting.property.removesuffix("-gpios")
        least, most = setting.range or (0, 0)
        rows.append(f'\tEACH({identifier}, "{setting.name}", \\\n'
                    f"\t     {json.dumps(read_as) if read_as else 'NULL'}, "
                    f"LCD_FORM_{setting.form.upper()}, 0x{mask:02x}, {least}, {most}, "
                    f"{json.dumps(setting.zero)})")
        if setting.limit:
            limits.append(f"{setting.limit} == {most}")
    return (f"/* SPDX-License-Identifier: GPL-2.0-only OR MIT */\n/* {NOTICE} */\n"
            "/* clang-format off */\n\n#define LCD_SETTING_ROWS(EACH) \\\n"
            + " \\\n".join(rows) + "\n\n#define LCD_SETTING_LIMITS_AGREE \\\n\t("
            + " && \\\n\t ".join(limits) + ")\n")


def scope(setting: Setting) -> str:
    return ", ".join(GROUPS.get(group, group) for group in setting.on)


def command_rows(table: Table) -> str:
    rows = []
    for setting in at_run_time(table):
        default = setting.default or setting.otherwise
        text = ". ".join(filter(None, (
            f"{setting.meaning} ({scope(setting)})" if setting.on else setting.meaning,
            f"From {setting.span()}" if setting.range else "",
            f"The default is {default}" if default else "")))
        value = "|".join(table.words(setting)) or setting.value or PLACEHOLDERS[setting.form]
        needed = [wiring.name for wiring in table.wirings_of(setting) if setting.required]
        fields = (setting.name, value, text, " ".join(needed), setting.option)
        rows.append(f"{{Form::{setting.form}, {', '.join(map(json.dumps, fields))}}},\n")
    return f"// SPDX-License-Identifier: MIT\n// {NOTICE}\n{''.join(rows)}"


def light_rows(table: Table) -> str:
    rows = (f'{{0x{address:02x}, "{board}"}},\n' for address, board in table.light_boards.items())
    return ("// SPDX-License-Identifier: MIT\n"
            "// Generated from the driver's boards by tools/settings/generate.py.\n"
            + "".join(rows))


def manual_rows(table: Table) -> str:
    def code(words: list[str]) -> str:
        return ", ".join(f"`{word}`" for word in words)

    lines = ["", "| Setting | Overlay | On | Meaning | Values | Default |", "|---" * 6 + "|"]
    for setting in table.settings:
        counts = " or ".join(map(str, setting.counts))
        values = (code(table.words(setting)) or setting.span() or
                  f"{counts} {setting.form.replace('gpio', 'line')}".strip())
        default = "required" if setting.required else setting.default or setting.otherwise
        meaning = re.sub(r"'(lcdctl [^']*)'", r"`\1`", setting.meaning)
        cells = (f"`{setting.name}`", code(setting.parameters or setting.parameter.split()),
                 scope(setting), meaning, values, default)
        lines.append(f"|{'|'.join(f' {cell} ' if cell else '' for cell in cells)}|")
    return "\n".join(lines) + "\n\n"


def between_marks(path: str, part: str) -> tuple[str, str]:
    text = (SOURCE / path).read_text()
    start = text.index("\n", text.index("From here, tools/settings/generate.py writes")) + 1
    end = text.rindex("\n", 0, text.index("To here.", start)) + 1
    return path, text[:start] + part + text[end:]


def files(table: Table) -> Iterator[tuple[str, str]]:
    yield "kernel/core/chip/setting_rows.h", kernel_rows(table)
    yield "cli/setup/setting_rows.inc", command_rows(table)
    yield "cli/setup/light_rows.inc", light_rows(table)
    yield between_marks("docs/settings.md", manual_rows(table))
    yield between_marks("dts/bindings/lcdctl,hd44780.yaml", device_tree.binding(table))
    for wiring in table.wirings:
        if wiring.compatible():
            yield (f"dts/include/settings/{wiring.name}.dtsi",
                   device_tree.overlay_include(table, wiring))
        if wiring.i2c and not wiring.parallel:
            yield f"dts/overlays/lcdctl-{wiring.name}.dts", device_tree.native_overlay(wiring)
    # This one is read from the overlays, so it comes after their includes.
    yield "packaging/overlay-parameters.tsv", device_tree.installer_list(table)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="fail if a file is stale")
    check = parser.parse_args().check
    for name, text in files(Table()):
        path = SOURCE / name
        if path.exists() and path.read_text() == text:
            continue
        if check:
            sys.exit(f"{name} is stale: run {sys.argv[0]}")
        path.write_text(text)


if __name__ == "__main__":
    main()
