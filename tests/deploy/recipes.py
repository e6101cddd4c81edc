# SPDX-License-Identifier: MIT
"""Boots the device trees of docs/recipes.md on the emulator, and writes to each panel."""

import tempfile
from pathlib import Path

import manual
import trees
from lcdtools import common, kernels, modules
from lcdtools.guest import Guest

# The multiplexer's one register is a PCF8574's port. Nothing emulates its switches.
BOARD = """/ {
    i2c1: i2c-sim {
        compatible = "lcdctl,sim-i2c";
        clock-frequency = <100000>;
        lcdctl,panels = "switch wiring=pcf8574 address=0x70", "behind wiring=pcf8574";
    };
    twins: i2c-sim-twins {
        compatible = "lcdctl,sim-i2c";
        clock-frequency = <1000000>;
        lcdctl,panels =
            "shift wiring=pcf8574 data-pins=6,5,4,3 rs-pin=1 rw-pin=none enable-pins=2 \
backlight-pins=7",
            "mcp wiring=mcp23017 data-pins=8,9,10,11 rs-pin=14 rw-pin=13 enable-pins=12 \
backlight-pins=15 backlight-active-low=0";
    };
    spi0: spi-sim { compatible = "lcdctl,sim-spi"; i2c-parent = <&twins>; };
};
"""
SCRIPT = """
modprobe -a lcdctl-sim lcdctl-sim-spi i2c-mux-pca954x lcdctl-i2c
for module; do insmod "$module"; done
modprobe lcdctl-gpio
sleep 1
for node in /dev/lcd?; do echo Cooked >$node; sync $node; done
cd /sys/kernel/debug/lcdctl-sim
ls -l /sys/class/lcdctl | grep -E '/i2c-[0-9]+/i2c-[0-9]+/'
for panel in behind shift mcp; do grep '^Cooked ' $panel/glass; done
"""


def boot() -> int:
    kernel = kernels.get(trees.ARM_KERNEL)
    with tempfile.NamedTemporaryFile("w", suffix=".dtsi") as source:
        source.write(BOARD + "".join(manual.example("recipes.md", chip)
                                     for chip in ("pca9548", "74hc595", "mcp23s17")))
        source.flush()
        guest = Guest(kernel, timeout=600, overlays=[Path(source.name)],
                      extra_modules=[Path(__file__).resolve().with_name("spi")])
        return guest.run(["sh", "-exc", SCRIPT, "sh", *map(str, modules.spi_expanders(kernel))])


if __name__ == "__main__":
    common.main(boot)
