# SPDX-License-Identifier: MIT
"""The shipped overlay, on Debian's Pi 3 tree and kernel, in QEMU's model of that board."""

import tempfile
import unittest
from pathlib import Path

import glass
import raspi
import trees
from lcdtools import guest
from lcdtools.common import require

SECOND_PANEL = ("lcdctl-gpio,index=5,display_width=40,display_height=4,eight_bit,pin_d4=7,pin_d5=8,"
                "pin_d6=9,pin_d7=10,pin_rs=11,pin_en=12,pin_en2=16,pin_rw=5,pin_bl=18")
SHIELD = ("lcdctl-keypad-shield,index=6,pin_bl=4,pin_d4=40,pin_d5=41,pin_d6=42,pin_d7=43,pin_rs=44,"
          "pin_en=45")
JOB = r"""
[ -c /dev/lcd0 ] && [ -c /dev/lcd5 ] || exit 1
echo "Hello from a Pi" >/dev/lcd0
echo "$((6 * 7)) C" >>/dev/lcd0
printf 'one\ntwo\nthree\n%40s\n' four >/dev/lcd5
echo 0 >/sys/class/leds/lcd6::backlight/brightness
sync /dev/lcd0 /dev/lcd5 /dev/lcd6
"""


class RaspberryPi3(unittest.TestCase):
    console: str
    log: list[glass.Write]

    @classmethod
    def setUpClass(cls) -> None:
        tree = trees.load(trees.fdtoverlay(trees.pi3(), trees.OVERLAYS["lcdctl-gpio"]),
                          SECOND_PANEL, SHIELD, "lcdctl-buttons,pin_up=27")
        with tempfile.TemporaryDirectory() as directory:
            work = Path(directory)
            qemu = ["env", "-C", directory, require("qemu-system-aarch64", "qemu-system-arm"),
                    "-trace", "memory_region_ops_write"]
            cls.console = raspi.boot(qemu, work, tree, JOB)
            with open(work / "trace") as trace:
                cls.log = list(glass.writes(trace))

    def test_the_modules_load_by_themselves_and_the_kernel_is_content(self) -> None:
        self.assertIn("finished with", self.console)
        self.assertNotRegex(self.console, guest.KERNEL_REPORT)

    def test_echo_comes_out_of_the_stock_pins(self) -> None:
        panel = glass.Controller(self.log, data=(6, 13, 19, 26), rs=20, enable=21)
        self.assertEqual(panel.rows(16), ["Hello from a Pi", "42 C"])

    def test_a_second_overlay_drives_a_40x4_on_eight_lines(self) -> None:
        data = (22, 23, 24, 25, 7, 8, 9, 10)
        halves = [glass.Controller(self.log, data, 11, enable).rows(40) for enable in (12, 16)]
        self.assertEqual(halves, [["one", "two"], ["three", "four".rjust(40)]])

    def test_the_backlight_is_lit_and_rw_never_rises(self) -> None:
        levels = [high for high, _ in glass.driven(self.log)]
        self.assertTrue(levels[-1] >> 18 & 1)
        self.assertFalse(any(level >> 5 & 1 for level in levels))

    def test_the_shields_backlight_is_pulled_low_but_never_driven_high(self) -> None:
        states = {(high >> 4 & 1, low >> 4 & 1) for high, low in glass.driven(self.log)}
        self.assertEqual(states, {(0, 0), (0, 1)})

    def test_buttons_are_an_input_device_and_are_pulled_up(self) -> None:
        self.assertIn("finished with lcdctl-keys", self.console)
        self.assertEqual(glass.pulled_up(self.log) & {0, 17, 27}, {17, 27})
