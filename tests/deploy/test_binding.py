# SPDX-License-Identifier: MIT
"""The binding schema, checked by dt-schema, against the overlays, the example and the manual."""

import re
import tempfile
import tomllib
import unittest
from pathlib import Path

import fdt
import trees
from lcdtools.common import SOURCE, run

BINDINGS = SOURCE / "dts/bindings"
SCHEMA = BINDINGS / "lcdctl,hd44780.yaml"
GPIO = ('compatible = "lcdctl,hd44780"; rs-gpios = <&gpio 1 0>; enable-gpios = <&gpio 2 0>;',
        "data-gpios = <&gpio 4 0>, <&gpio 5 0>, <&gpio 6 0>, <&gpio 7 0>;")
BACKPACK = 'compatible = "lcdctl,hd44780-pcf8574"; reg = <0x27>;'
NATIVE = 'compatible = "lcdctl,aip31068"; reg = <0x3e>;'
# A wrong description, and a word that the complaint must hold.
MISTAKES = (
    (GPIO[0], "data-gpios"),
    (GPIO[0] + "data-gpios = <&gpio 4 0>, <&gpio 5 0>, <&gpio 6 0>;", "data-gpios"),
    ("".join(GPIO) + "lcdctl,read-enable;", "rw-gpios"),
    ("".join(GPIO) + 'lcdctl,board = "mjkdz";', "lcdctl,board"),
    ('compatible = "lcdctl,hd44780-mcp23008";', "reg"),
    (BACKPACK + "display-width-chars = <41>;", "display-width-chars"),
    (BACKPACK + "display-height-chars = <0>;", "display-height-chars"),
    (BACKPACK + 'lcdctl,rom = "a01";', "lcdctl,rom"),
    (BACKPACK + 'lcdctl,font = "5x10";', "display-height-chars"),
    (BACKPACK + 'lcdctl,board = "adafruit";', "lcdctl,board"),
    (BACKPACK + "lcdctl,rs-pin = <8>;", "lcdctl,rs-pin"),
    (BACKPACK + "lcdctl,repair-period-ms = <99>;", "lcdctl,repair-period-ms"),
    (BACKPACK + "lcdctl,exec-time-us = <0>;", "lcdctl,exec-time-us"),
    (BACKPACK + "lcdctl,data-pins = <0 1 2>;", "lcdctl,data-pins"),
    (BACKPACK + "lcdctl,backlight-pins = <0 1>;", "lcdctl,backlight-pins"),
    (BACKPACK + "lcdctl,contrast = <30>;", "lcdctl,contrast"),
    (BACKPACK + "lcdctl,colums = <20>;", "lcdctl,colums"),
    (NATIVE + 'lcdctl,controller = "slow";', "lcdctl,controller"),
)
BOARD = """/dts-v1/;
/ {
    #address-cells = <1>;
    #size-cells = <0>;
    aliases {};
    gpio: gpio { gpio-controller; #gpio-cells = <2>; };
    i2c1: i2c { #address-cells = <1>; #size-cells = <0>; };
};
"""
SETTINGS = ("index=63,rom=a02,display_height=1,row_layout=linear,font=5x10,exec_us=80,"
            "clear_us=5000,power_on_ms=0,repair_ms=0,message=Hello,charlcd")
GOOD = (
    "lcdctl-gpio", "lcdctl-i2c", "lcdctl-mcp23008", "lcdctl-aip31068",
    "lcdctl-keypad-shield,pin_en=1",
    f"lcdctl-gpio,pin_en=2,eight_bit,pin_rw=3,read_enable,pin_bl=4,cycle_ns=500,{SETTINGS}",
    "lcdctl-gpio,pin_en=3,pin_en2=4,display_width=40,display_height=4,controller=slow",
    "lcdctl-i2c,addr=0x3f,board=mjkdz,pin_d4=0,pin_rs=1,pin_rw=2,pin_en=3,pin_en2=4,pin_bl=5",
    "lcdctl-mcp23017,addr=0x21,pin_rs=15,bl_active_low,bus_hz=400000,repair_ms=1000",
    f"lcdctl-st7032,addr=0x3c,contrast=63,supply_5v,{SETTINGS}",
    "lcdctl-us2066,addr=0x3d,contrast=63,supply_5v,sequential_segments",
    "lcdctl-i2c,addr=0x26,controller=st7036,display_height=3,contrast=20,supply_5v",
)
# Users have these in panels.conf, so none may go.
STORED = """wiring display-width-chars display-height-chars index rom row-layout font controller
exec-time-us clear-time-us enable-cycle-ns power-on-delay-ms boot-message shutdown-message
reboot-message shutdown-backlight-off charlcd-compat repair-period-ms data-gpios rs-gpios
enable-gpios rw-gpios backlight-gpios read-enable i2c-bus address bus-frequency board buttons
data-pins rs-pin rw-pin enable-pins backlight-pins backlight-active-low contrast supply-5v
usb-serial usb-port""".split()


class Binding(unittest.TestCase):
    complaints: str

    @classmethod
    def setUpClass(cls) -> None:
        """dt-validate takes seconds to start, so it sees every tree in one run."""
        with tempfile.TemporaryDirectory() as directory:
            work = Path(directory)
            trees.write(trees.load(fdt.parse(trees.compiled(BOARD, "-@")), *GOOD),
                        work / "overlays.dtb")
            examples = SCHEMA.read_text().partition("\nexamples:")[2].replace("- |", "")
            (work / "examples.dtb").write_bytes(trees.compiled(
                BOARD + "/ {" + examples.replace("i2c {", "i2c-example {") + "};"))
            for number, (text, _) in enumerate(MISTAKES):
                (work / f"mistake-{number}.dtb").write_bytes(
                    trees.compiled(f"{BOARD}/ {{ lcd {{ {text} }}; }};"))
            other = BOARD.replace("gpio:", "pio:").replace("<2>", "<3>").replace("i2c1:", "i2c0:")
            (work / "other.dtb").write_bytes(trees.compiled(other, "-@"))
            run("dtc", "-q", "-o", work / "other.dtbo", SOURCE / "dts/examples/orange-pi-pc.dts")
            trees.write(trees.fdtoverlay(work / "other.dtb", work / "other.dtbo"),
                        work / "other.dtb")
            cls.complaints = run("dt-validate", "-s", BINDINGS, "-l", "lcdctl",
                                 *sorted(work.glob("*.dtb")))

    def about(self, tree: str) -> str:
        return "\n".join(line for line in self.complaints.splitlines() if f"/{tree}.dtb" in line)

    def test_the_schema_is_well_formed(self) -> None:
        self.assertEqual(run("dt-doc-validate", "-u", BINDINGS, SCHEMA), "")

    def test_the_overlays_and_examples_conform(self) -> None:
        for tree in ("overlays", "examples", "other"):
            self.assertEqual(self.about(tree), "")

    def test_mistakes_are_found(self) -> None:
        for number, (text, word) in enumerate(MISTAKES):
            with self.subTest(text):
                self.assertIn(word, self.about(f"mistake-{number}"))

    def test_every_list_of_settings_is_what_the_table_gives(self) -> None:
        run(SOURCE / "tools/settings/generate.py", "--check")

    def test_the_driver_reads_every_setting_and_no_other_property(self) -> None:
        rows = tomllib.loads((SOURCE / "data/settings.toml").read_text())
        self.assertLessEqual(set(STORED), set(rows))
        driver = "".join(path.read_text() for path in SOURCE.glob("kernel/**/*.c"))
        read = set(re.findall(r'"lcdctl,([a-z0-9-]+)"', driver))
        read |= {name.lower().replace("_", "-") for name in re.findall(r"\bSETTING_(\w+)", driver)}
        read |= {"port", "baud", "protocol"}  # the bridge reads these from configfs
        read -= {"count", "file", "methods", "row", "backlight-gpios"}
        read -= {word.removeprefix("lcdctl,") for word in re.findall(
            r'"([\w,-]+)"', SCHEMA.read_text().partition("compatible:")[2].partition("]")[0])}
        self.assertEqual(read, {name for name, row in rows.items()
                                if row["form"] not in ("gpio", "gpios", "pwm")})
