# SPDX-License-Identifier: MIT
"""A mistake in the driver's model or tables must not be shared by the emulator that judges it."""

import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from lcdtools import build, common

MISTAKES = (
    ("kernel/core/chip/hd44780.c", "SIZE + step) % HD44780_DDRAM_SIZE",
     "SIZE + step) % (HD44780_DDRAM_SIZE - 1)", "core_test"),
    ("data/rom-a00.tsv", "0xE1\tU+00E4", "0xE1\tU+0101", "text"),
)


class Planted(unittest.TestCase):
    def test_each_fails_a_test(self) -> None:
        source = Path(self.enterContext(tempfile.TemporaryDirectory()), "source")
        shutil.copytree(common.SOURCE, source, ignore=shutil.ignore_patterns(".*", "build*"))
        tree = source / "build"
        settings = {**build.SETTINGS, "LCDCTL_SANITIZE": "OFF"}
        common.run("cmake", "-S", source, "-B", tree, "-G", "Ninja",
                   *(f"-D{name}={value}" for name, value in settings.items()))

        def passes(test: str) -> bool:
            common.run(source / "tools/charset/generate.py")
            common.run("ninja", "-C", tree, test)
            return subprocess.run(["ctest", "--no-tests=error", "-R", f"^host.{test}$"], cwd=tree,
                                  capture_output=True).returncode == 0

        for name, right, wrong, test in MISTAKES:
            text = (source / name).read_text()
            with self.subTest(name):
                self.assertTrue(passes(test))
                (source / name).write_text(text.replace(right, wrong, 1))
                self.assertFalse(passes(test))
            (source / name).write_text(text)


if __name__ == "__main__":
    unittest.main()
