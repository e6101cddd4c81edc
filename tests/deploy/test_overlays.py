# SPDX-License-Identifier: MIT
"""What each overlay and each parameter does to the tree of a Raspberry Pi 3."""

import itertools
import re
import tomllib
import unittest

import firmware
import trees
from fdt import Node, cells, string
from lcdtools.common import SOURCE

PI = trees.read(trees.pi3())
GPIO = PI.labelled("gpio").cells("phandle")[0]
PWM = PI.labelled("pwm").cells("phandle")[0]
I2C1 = PI["__symbols__"].strings("i2c1")[0]
# Raspberry Pi's own trees have an alias for each bus. Here each is a bus that is turned off.
for number in (0, 2, 3, 4, 5, 6):
    PI.children.append(Node(f"bus{number}", {"status": string("disabled")}))
    PI["aliases"].properties[f"i2c{number}"] = string(f"/bus{number}")

# A parameter, and every property of the overlay's nodes that it changes.
Effects = dict[str, dict[str, bytes]]


def pins(*numbers: int, flags: int = 0) -> bytes:
    return b"".join(cells(GPIO, number, flags) for number in numbers)


PANEL: Effects = {
    "display_width=20": {"display-width-chars": cells(20)},
    "display_height=4": {"display-height-chars": cells(4)},
    "index=3": {"lcdctl,index": cells(3)},
    "rom=a02": {"lcdctl,rom": string("a02")},
    "row_layout=linear": {"lcdctl,row-layout": string("linear")},
    "font=5x10": {"lcdctl,font": string("5x10")},
    "exec_us=80": {"lcdctl,exec-time-us": cells(80)},
    "clear_us=5000": {"lcdctl,clear-time-us": cells(5000)},
    "cycle_ns=2000": {"lcdctl,enable-cycle-ns": cells(2000)},
    "power_on_ms=300": {"lcdctl,power-on-delay-ms": cells(300)},
    "repair_ms=0": {"lcdctl,repair-period-ms": cells(0)},
    "message=Booting": {"lcdctl,boot-message": string("Booting")},
    "shutdown_message=Off": {"lcdctl,shutdown-message": string("Off")},
    "reboot_message=Wait": {"lcdctl,reboot-message": string("Wait")},
    "shutdown_dark": {"lcdctl,shutdown-backlight-off": b""},
    "charlcd": {"lcdctl,charlcd-compat": b""},
    "charlcd=off": {},
}
DRIVE: Effects = {
    "contrast=40": {"lcdctl,contrast": cells(40)},
    "supply_5v": {"lcdctl,supply-5v": b""},
}
PARALLEL: Effects = PANEL | DRIVE | {
    f"controller={name}": {"lcdctl,controller": string(name)} for name in ("ws0010", "st7036")}
GPIO_PANEL: Effects = PARALLEL | {
    "pin_d4=2": {"data-gpios": pins(2, 13, 19, 26)},
    "pin_d5=2": {"data-gpios": pins(6, 2, 19, 26)},
    "pin_d6=2": {"data-gpios": pins(6, 13, 2, 26)},
    "pin_d7=2": {"data-gpios": pins(6, 13, 19, 2)},
    "pin_rs=2": {"rs-gpios": pins(2)},
    "pin_en=2": {"enable-gpios": pins(2)},
}
I2C_PANEL: Effects = PANEL | {
    "addr=0x3f": {"reg": cells(0x3f)},
    "bus_hz=50000": {"lcdctl,bus-frequency": cells(50000)},
}
EXPANDER: Effects = PARALLEL | I2C_PANEL | {
    "board=mjkdz": {"lcdctl,board": string("mjkdz")},
    "pin_d4=1": {"lcdctl,data-pins": cells(1, 5, 6, 7)},
    "pin_d5=1": {"lcdctl,data-pins": cells(4, 1, 6, 7)},
    "pin_d6=1": {"lcdctl,data-pins": cells(4, 5, 1, 7)},
    "pin_d7=1": {"lcdctl,data-pins": cells(4, 5, 6, 1)},
    "pin_rs=6": {"lcdctl,rs-pin": cells(6)},
    "pin_rw=5": {"lcdctl,rw-pin": cells(5)},
    "pin_en=4": {"lcdctl,enable-pins": cells(4)},
    "pin_en=2,pin_en2=1": {"lcdctl,enable-pins": cells(2, 1)},
    "pin_bl=7": {"lcdctl,backlight-pins": cells(7)},
    "bl_active_low": {"lcdctl,backlight-active-low": b""},
}
ARROWS = ("up", "down", "left", "right")
LEVEL = "press-threshold-microvolt"

EFFECTS: dict[str, Effects] = {
    "lcdctl-gpio": GPIO_PANEL | {
        "eight_bit": {"data-gpios": pins(22, 23, 24, 25, 6, 13, 19, 26)},
        "eight_bit=off": {},
        "pin_d0=2": {"data-gpios": pins(2, 23, 24, 25, 6, 13, 19, 26)},
        "pin_d1=2": {"data-gpios": pins(22, 2, 24, 25, 6, 13, 19, 26)},
        "pin_d2=2": {"data-gpios": pins(22, 23, 2, 25, 6, 13, 19, 26)},
        "pin_d3=2": {"data-gpios": pins(22, 23, 24, 2, 6, 13, 19, 26)},
        "pin_d4=7,pin_d5=8,eight_bit": {"data-gpios": pins(22, 23, 24, 25, 7, 8, 19, 26)},
        "pin_d6=7,pin_d7=8,eight_bit": {"data-gpios": pins(22, 23, 24, 25, 6, 13, 7, 8)},
        "pin_en2=2": {"enable-gpios": pins(21, 2)},
        "pin_en=3,pin_en2=2": {"enable-gpios": pins(3, 2)},
        "pin_rw=2": {"rw-gpios": pins(2)},
        "pin_rw=2,read_enable": {"rw-gpios": pins(2), "lcdctl,read-enable": b""},
        "pin_bl=2": {"backlight-gpios": pins(2)},
        "pin_bl=2,bl_active_low": {"backlight-gpios": pins(2, flags=1)},
    },
    "lcdctl-i2c": EXPANDER,
    "lcdctl-mcp23008": EXPANDER,
    "lcdctl-mcp23017": EXPANDER | {"buttons": {"lcdctl,buttons": b""}},
    "lcdctl-aip31068": I2C_PANEL | {"board=grove-rgb": {"lcdctl,board": string("grove-rgb")}},
    "lcdctl-knob": {
        "pin_a=2": {"lcdctl-knob/gpios": pins(2, 24, flags=16)},
        "pin_b=2": {"lcdctl-knob/gpios": pins(23, 2, flags=16)},
        "steps=2": {"lcdctl-knob/rotary-encoder,steps-per-period": cells(2)},
    },
    "lcdctl-st7032": I2C_PANEL | DRIVE,
    "lcdctl-st7036": I2C_PANEL | DRIVE,
    "lcdctl-us2066": I2C_PANEL | DRIVE | {
        "sequential_segments": {"lcdctl,sequential-segments": b""}},
    "lcdctl-keypad-shield": GPIO_PANEL | {
        "pin_bl=2": {"backlight-gpios": pins(2, flags=6)},
        "addr=0x49": {"adc/reg": cells(0x49)},
        "ads1015": {"adc/compatible": string("ti,ads1015")},
        "idle_uv=3000000": {"lcdctl-keys/keyup-threshold-microvolt": cells(3000000)},
        "v1_1": {f"button-{key}/{LEVEL}": cells(volts * 500000)
                 for volts, key in enumerate(("up", "down", "left", "select"), 1)},
    } | {f"{key}_uv=1234": {f"button-{key}/{LEVEL}": cells(1234)} for key in (*ARROWS, "select")},
    "lcdctl-buttons": {
        "pin_select=2": {"button-select/gpios": pins(2, flags=17)},
        "debounce_ms=30": {f"button-{key}/debounce-interval": cells(30)
                           for key in (*ARROWS, "select")},
        **{f"pin_{key}=2": {f"button-{key}/gpios": pins(2, flags=17),
                            f"button-{key}/status": string("okay")} for key in ARROWS},
    },
}
for plain in "lcdctl-gpio", "lcdctl-i2c":
    EFFECTS[f"{plain}-pwm"] = EFFECTS[plain] | {
        "pwm_period_ns=50000": {"pwms": cells(PWM, 0, 50000, 0)},
        "pwm_inverted": {"pwms": cells(PWM, 0, 200000, 1)},
    }
BUSES = {f"i2c{number}": f"/bus{number}" for number in (0, 2, 3, 4, 5, 6)} | {
    "i2c1": I2C1, "i2c3,i2c1": I2C1, "i2c-path=/bus4": "/bus4", "i2c-path=i2c5": "/bus5"}
ON_I2C = sorted(set(EFFECTS) - {"lcdctl-gpio", "lcdctl-gpio-pwm", "lcdctl-buttons", "lcdctl-knob"})


def added(*lines: str) -> dict[str, dict[str, bytes]]:
    before = PI.flat()
    return {path: properties for path, properties in trees.load(PI, *lines).flat().items()
            if path not in before}


def settings(line: str) -> dict[str, bytes]:
    """The new nodes' properties, as NODE/PROPERTY with no unit address; a panel's stand bare."""
    return {f"{re.sub('.*/|@.*', '', path)}/{name}".removeprefix("lcd/"): value
            for path, properties in added(line).items() for name, value in properties.items()
            if name != "phandle"}


class Overlays(unittest.TestCase):
    def test_each_parameter_changes_what_it_names_and_nothing_else(self) -> None:
        for overlay, effects in EFFECTS.items():
            plain = settings(overlay)
            for parameters, effect in effects.items():
                for order in itertools.permutations(parameters.split(",")):
                    with self.subTest(line := ",".join((overlay, *order))):
                        self.assertEqual(settings(line), plain | effect)

    def test_every_parameter_has_a_case_and_is_in_the_manual(self) -> None:
        self.assertEqual(set(EFFECTS), set(trees.OVERLAYS))
        pages = (SOURCE / f"docs/{name}.md" for name in ("device-tree", "settings"))
        manual = set(re.findall(r"`([\w-]+)", "".join(page.read_text() for page in pages)))
        rows = tomllib.loads((SOURCE / "data/settings.toml").read_text()).values()
        generated = {row.get("parameter") for row in rows}
        for overlay, path in trees.OVERLAYS.items():
            cases = [*EFFECTS[overlay], *(BUSES if overlay in ON_I2C else ())]
            offered = set(trees.read(path)["__overrides__"].properties)
            tried = {item.split("=")[0] for item in ",".join(cases).split(",")}
            self.assertEqual(tried - generated, offered - generated)
            self.assertEqual((offered | {overlay}) - manual, set())

    def test_the_overlays_have_the_parameters_that_the_table_names(self) -> None:
        offered = {name for path in trees.OVERLAYS.values()
                   for name in trees.read(path)["__overrides__"].properties}
        for row in tomllib.loads((SOURCE / "data/settings.toml").read_text()).values():
            self.assertLessEqual(set(row.get("parameters", ())), offered)

    def test_the_defaults_are_those_of_the_stock_overlays(self) -> None:
        size = {"display-width-chars": cells(16), "display-height-chars": cells(2)}
        self.assertEqual(settings("lcdctl-gpio"), size | {
            "compatible": string("lcdctl,hd44780"), "data-gpios": pins(6, 13, 19, 26),
            "enable-gpios": pins(21), "rs-gpios": pins(20)})
        self.assertEqual(settings("lcdctl-i2c"), size | {
            "compatible": string("lcdctl,hd44780-pcf8574"), "reg": cells(0x27)})

    def test_the_chosen_bus_gets_the_chip_and_is_turned_on(self) -> None:
        base = trees.load(PI, "lcdctl-buttons")
        base[I2C1].properties["status"] = string("disabled")
        for overlay in ON_I2C:
            for choice, bus in (("", I2C1), *BUSES.items()):
                with self.subTest(line := f"{overlay},{choice}".strip(",")):
                    tree = trees.load(base, line)
                    for path in set(BUSES.values()):
                        self.assertEqual((len(tree[path].children), tree[path].strings("status")),
                                         (1, ["okay"]) if path == bus else (0, ["disabled"]))

    def test_two_overlays_leave_each_other_alone(self) -> None:
        for first, second in (
                ("lcdctl-gpio", "lcdctl-i2c"),
                ("lcdctl-gpio,pin_bl=4", "lcdctl-gpio,pin_en=7,pin_rs=8,eight_bit"),
                ("lcdctl-i2c,pin_d4=0", "lcdctl-i2c,addr=0x3f,display_width=20"),
                ("lcdctl-st7032", "lcdctl-st7032,i2c3,contrast=20"),
                ("lcdctl-buttons,pin_up=4", "lcdctl-buttons,pin_select=27"),
                ("lcdctl-keypad-shield", "lcdctl-keypad-shield,pin_en=7,addr=0x49,v1_1")):
            with self.subTest(f"{first} {second}"):
                both, apart = added(first, second), added(first) | added(second)
                self.assertEqual(len(both), len(added(first)) + len(added(second)))
                for path, properties in both.items():
                    for name in set(properties | apart[path]) - {"phandle", "io-channels"}:
                        self.assertEqual(properties.get(name), apart[path].get(name), name)
                    if "io-channels" in properties:
                        converter = both[f"{I2C1}/adc@{path[-2:]}"]
                        self.assertEqual(properties["io-channels"], converter["phandle"] + cells(4))

    def test_fdtoverlay_gives_the_same_tree_on_each_pi_that_debian_describes(self) -> None:
        for name in ("bcm2837-rpi-3-b", "bcm2837-rpi-zero-2-w", "bcm2711-rpi-4-b"):
            base = trees.board(name)
            for overlay, path in trees.OVERLAYS.items():
                with self.subTest(f"{name} {overlay}"):
                    self.assertEqual(trees.fdtoverlay(base, path).flat(),
                                     firmware.apply(trees.read(base), trees.read(path), []).flat())

    def test_the_lines_in_the_manual_apply_and_fit_config_txt(self) -> None:
        pages = [*SOURCE.glob("*.md"), *SOURCE.glob("docs/*.md")]
        lines = re.findall(r"(?:dtoverlay=|--overlay )(lcdctl-[a-z0-9][\w,=/@.-]*\w)",
                           "".join(page.read_text() for page in pages))
        self.assertTrue(lines)
        for line in lines:
            with self.subTest(line):
                self.assertLessEqual(len(f"dtoverlay={line}"), 98)
                self.assertTrue(added(line))
