# SPDX-License-Identifier: MIT
"""The modules compile, with W=1 and no warning, for every kind of kernel that users have."""

import re
import unittest
from pathlib import Path

from lcdtools import common, compile_only, kernels, modules

EVERY_WIRING = {"lcdctl", "lcdctl_gpio", "lcdctl_i2c", "lcdctl_ftdi", "lcdctl_attach"}
OPTIONAL_SYMBOLS = r"^_*(devm_)?(i2c|usb|led|iio|input|configfs|config_(item|group)|debugfs)_"


class Compiling(unittest.TestCase):
    def build(self, name: str) -> dict[str, Path]:
        try:
            files = modules.build(compile_only.get(name))
        except common.Missing as missing:
            self.skipTest(str(missing))
        return {modules.module_name(file): file for file in files}

    def check_every_wiring(self, name: str, machine: str) -> None:
        built = self.build(name)
        self.assertLessEqual(EVERY_WIRING, set(built))
        self.assertRegex(common.run("readelf", "--file-header", built["lcdctl"]),
                         rf"Machine: .*{machine}\n")

    def test_oldest_amd64(self) -> None:
        self.check_every_wiring("6.1", "X86-64")

    def test_amd64(self) -> None:
        self.check_every_wiring("6.12", "X86-64")

    def test_arm64(self) -> None:
        self.check_every_wiring("6.12-arm64", "AArch64")

    def test_armhf(self) -> None:
        self.check_every_wiring("6.12-armhf", "ARM")

    def test_every_other_series(self) -> None:
        others = [name for name in compile_only.offered() if name not in kernels.NAMES]
        self.assertTrue(others)
        for name in others:
            with self.subTest(name):
                self.check_every_wiring(name, "X86-64")

    def test_a_backport(self) -> None:
        needed = common.run("nm", "--undefined-only", self.build("6.1-backport")["lcdctl"])
        self.assertIn("pwm_apply_might_sleep", needed)

    def test_gpio_only(self) -> None:
        built = self.build("gpio-only")
        self.assertEqual(EVERY_WIRING & set(built), {"lcdctl", "lcdctl_gpio"})
        for name, file in built.items():
            needed = common.run("nm", "--undefined-only", "--just-symbols", file).split()
            self.assertEqual([symbol for symbol in needed if re.match(OPTIONAL_SYMBOLS, symbol)],
                             [], f"{name} needs what this kernel lacks")


if __name__ == "__main__":
    unittest.main()
