# SPDX-License-Identifier: MIT
"""What the settings give to device trees: the binding, the overlays and the installer's list."""

import re
import tempfile
import textwrap
from collections.abc import Iterator

from table import NOTICE, SOURCE, Setting, Table, Wiring, output

TYPES = {"number": "uint32", "pin": "uint32", "numbers": "uint32-array", "pins": "uint32-array",
         "name": "string", "text": "string"}
# dt-schema knows the type of a property whose name ends in a unit.
UNITS = ("-ms", "-us", "-ns")


def _listed(key: str, words: list[str], indent: int) -> str:
    return textwrap.fill(f"{key}: [{', '.join(words)}]", 100, initial_indent=" " * indent,
                         subsequent_indent=" " * (indent + 2), break_on_hyphens=False)


def _compatibles(wirings: list[Wiring]) -> list[str]:
    return [f'"{wiring.compatible()}"' for wiring in wirings if wiring.compatible()]


def _in_trees(table: Table) -> list[Setting]:
    return [each for each in table.settings
            if each.property and _compatibles(table.wirings_of(each))]


def _schema(table: Table, setting: Setting) -> Iterator[str]:
    yield f"  {setting.property}:"
    yield f"    description: {setting.meaning}."
    if setting.form == "flag":
        yield "    type: boolean"
    elif setting.form in TYPES and not setting.name.endswith(UNITS):
        yield f"    $ref: /schemas/types.yaml#/definitions/{TYPES[setting.form]}"
    if setting.form in ("address", "gpio", "pwm"):
        yield "    maxItems: 1"
    elif setting.zero:
        yield f"    oneOf:\n      - const: 0\n      - minimum: {setting.range[0]}"
        yield f"        maximum: {setting.range[1]}"
    elif setting.range:
        yield f"    minimum: {setting.range[0]}\n    maximum: {setting.range[1]}"
    if setting.counts and setting.counts[-1] - setting.counts[0] < len(setting.counts):
        yield f"    minItems: {setting.counts[0]}\n    maxItems: {setting.counts[-1]}"
    elif setting.counts:
        yield "    oneOf:"
        for count in setting.counts:
            if setting.form == "gpios":
                yield f"      - minItems: {count}\n        maxItems: {count}"
            else:
                # dt-schema lets a list of numbers off its bounds, but not off a list of items.
                yield f"      - items: [{', '.join(['{minimum: 0}'] * count)}]"
    if table.words(setting):
        yield _listed("enum", table.words(setting), 4)
    if setting.default:
        yield f"    default: {setting.default}"
    yield ""


def _rules(table: Table, wiring: Wiring) -> Iterator[str]:
    yield f"  - if:\n      properties:\n        compatible:\n          const: {wiring.compatible()}"
    yield "    then:\n      properties:"
    required = []
    for setting in _in_trees(table):
        if not wiring.is_in(setting.on):
            yield f"        {setting.property}: false"
        elif setting.words == "boards":
            yield f"        {setting.property}:\n{_listed('enum', wiring.boards, 10)}"
        elif setting.required or setting.form == "address":
            required.append(setting.property)
    if wiring.port_pins:
        last = wiring.port_pins - 1
        yield f"      patternProperties:\n        '-pin$':\n          maximum: {last}"
        yield f"        '-pins$':\n          items:\n            maximum: {last}"
    yield _listed("required", required, 6) + "\n"


def _controller_rule(table: Table, setting: Setting) -> Iterator[str]:
    """On a parallel wiring, some settings are only for certain controllers."""
    controllers = [name for name in table.names["controllers"] if name in setting.on]
    if controllers:
        parallel = [wiring for wiring in table.wirings if wiring.parallel]
        yield "  - if:\n      properties:\n        compatible:"
        yield _listed("enum", _compatibles(parallel), 10)
        yield '      not:\n        required: ["lcdctl,controller"]\n        properties:'
        yield "          lcdctl,controller:\n            contains:"
        yield _listed("enum", controllers, 14)
        yield f"    then:\n      properties:\n        {setting.property}: false\n"


def binding(table: Table) -> str:
    lines = ["properties:\n  compatible:", _listed("enum", _compatibles(table.wirings), 4), ""]
    for setting in _in_trees(table):
        lines += _schema(table, setting)
    lines.append("allOf:")
    for wiring in table.wirings:
        lines += _rules(table, wiring) if wiring.compatible() else []
    for setting in _in_trees(table):
        lines += _controller_rule(table, setting)
    return "\n".join(lines)


def overlay_include(table: Table, wiring: Wiring) -> str:
    endings = {"flag": "?", "name": "", "text": ""}
    lines = "".join(
        f'\t\t{each.parameter} = <&panel>, "{each.property}{endings.get(each.form, ":0")}";\n'
        for each in table.settings if each.parameter and wiring.is_in(each.on))
    return (f"// SPDX-License-Identifier: MIT\n/* {NOTICE} */\n\n"
            "&panel {\n\tdisplay-width-chars = <16>;\n\tdisplay-height-chars = <2>;\n};\n\n"
            f"/ {{\n\t__overrides__ {{\n{lines}\t}};\n}};\n")


def native_overlay(wiring: Wiring) -> str:
    return (f"// SPDX-License-Identifier: MIT\n/* {NOTICE} */\n\n"
            '/dts-v1/;\n/plugin/;\n\n/include/ "i2c-bus.dtsi"\n\n'
            f"&bus {{\n\tpanel: lcd@{wiring.address:x} {{\n"
            f'\t\tcompatible = "{wiring.compatible()}";\n\t\treg = <0x{wiring.address:x}>;\n'
            f'\t}};\n}};\n\n/include/ "settings/{wiring.name}.dtsi"\n')


def _targets(overlay: str) -> dict[str, list[str]]:
    """For each parameter of a compiled overlay, what it sets, such as "reg:0"."""
    names = output("fdtget", "-p", overlay, "/__overrides__").split()
    values = output("fdtget", "-t", "bx", overlay,
                    *(word for name in names for word in ("/__overrides__", name)))
    return {name: re.findall(r"([!-~]{2,})\0", "".join(chr(int(byte, 16)) for byte in line.split()))
            for name, line in zip(names, values.splitlines())}


def _check(table: Table, wiring: Wiring | None, name: str, targets: list[str]) -> str:
    """How the installer checks a parameter's value: a kind, a tab, and what is allowed."""
    setting = next((each for each in table.settings if each.parameter == name and
                    (each.form == "address" or wiring and wiring.is_in(each.on))), None)
    if targets[-1].endswith("?") or name.endswith(("_active_low", "_inverted")):
        return "flag\t-"
    if setting and setting.range:
        return f"number\t{setting.range[0]} {setting.range[1]}{' 0' if setting.zero else ''}"
    if any(re.search(r":\d+$", target) for target in targets):
        return "number\t-"
    words = table.words(setting, wiring) if setting else []
    return f"word\t{' '.join(words)}" if words else "any\t-"


def installer_list(table: Table) -> str:
    """The installer checks --overlay before dtc or anything else is installed."""
    rows: dict[str, list[str]] = {}
    for source in sorted((SOURCE / "dts/overlays").glob("*.dts")):
        with tempfile.NamedTemporaryFile() as overlay:
            output("dtc", "-q", "-i", SOURCE / "dts/include", "-o", overlay.name, "-O", "dtb",
                   source)
            blob = overlay.read()
            wiring = next((each for each in table.wirings if each.compatible() and
                           f"{each.compatible()}\0".encode() in blob), None)
            for name, targets in _targets(overlay.name).items():
                rows.setdefault(f"{name}\t{_check(table, wiring, name, targets)}",
                                []).append(source.stem)
    return (f"# SPDX-License-Identifier: MIT\n# {NOTICE}\n# parameter, kind, allowed, overlays\n"
            + "".join(f"{row}\t{' '.join(names)}\n" for row, names in sorted(rows.items())))
