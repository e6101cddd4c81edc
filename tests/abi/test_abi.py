# SPDX-License-Identifier: MIT
"""Programs that were linked against a released liblcdctl.so.1 still work with this one."""

import fnmatch
import platform
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from lcdtools import common, symbols

HERE = Path(__file__).parent
# The headers tell which types are public. docs/testing.md says how to record a release.
RECORD = ["abidw", "--drop-private-types", "--drop-undefined-syms", "--exported-interfaces-only",
          "--no-corpus-path", "--no-comp-dir-path", "--no-show-locs", "--no-elf-needed",
          "--no-parameter-names", "--short-locs", "--type-id-style", "hash"]
PARTS = ("CMakeLists.txt", "kernel", "sdk")


class Library:
    """The library as it ships, built from a copy of its sources that a test may spoil."""

    def __init__(self, work: Path) -> None:
        self.work = work
        self.source = work / "source"
        self.source.mkdir()
        for part in PARTS:
            subprocess.run(["cp", "-a", common.SOURCE / part, self.source], check=True)
        (work / "CMakeLists.txt").write_text(
            "cmake_minimum_required(VERSION 3.22)\nproject(abi)\nadd_subdirectory(source)\n")
        common.run("cmake", "-S", work, "-B", work / "build", "-G", "Ninja",
                   "-DCMAKE_BUILD_TYPE=Debug", "-DLCDCTL_BUILD_CLI=OFF",
                   "-DLCDCTL_BUILD_MODULES=OFF")

    def build(self) -> Path:
        common.run("ninja", "-C", self.work / "build", "lcdctl")
        return self.work / "build/source/sdk/liblcdctl.so.1"

    def breaks(self) -> str:
        """What abidiff finds incompatible with each release; empty if nothing."""
        record = self.work / "now.abi"
        common.run(*RECORD, "--headers-dir", self.source / "sdk/include", "--out-file", record,
                   self.build())
        results = [subprocess.run(["abidiff", "--no-added-syms", "--suppressions",
                                   HERE / "compatible.abignore", release, record],
                                  capture_output=True, text=True)
                   for release in sorted(HERE.glob("*.abi"))]
        return "".join(result.stdout + result.stderr for result in results if result.returncode)

    def breaks_with(self, name: str, old: str, new: str) -> str:
        file = self.source / name
        text = file.read_text()
        file.write_text(text.replace(old, new, 1))
        try:
            return self.breaks()
        finally:
            file.write_text(text)


class Abi(unittest.TestCase):
    library: Library

    @classmethod
    def setUpClass(cls) -> None:
        if not shutil.which("abidiff"):
            raise unittest.SkipTest("abidiff is missing; Debian has it in abigail-tools")
        if platform.machine() != "x86_64":
            raise unittest.SkipTest("the releases were recorded on x86_64")
        work = tempfile.TemporaryDirectory()
        cls.addClassCleanup(work.cleanup)
        cls.library = Library(Path(work.name))

    def test_every_release_is_still_served(self) -> None:
        self.assertEqual(self.library.breaks(), "")

    def test_every_public_symbol_is_in_the_list(self) -> None:
        self.library.build()
        listed = symbols.listed()
        objects = (self.library.work / "build/source/sdk").rglob("*.o")
        table = common.run("readelf", "--symbols", "--wide", *objects)
        public = re.findall(r"(?m) GLOBAL +DEFAULT +\d+ (\S+)$", table)
        self.assertGreater(len(public), 100)
        self.assertEqual([name for name in public
                          if not any(fnmatch.fnmatchcase(name, glob) for glob in listed)], [])

    def test_a_lost_symbol_is_noticed(self) -> None:
        self.assertIn("Display::home", self.library.breaks_with(
            "sdk/liblcdctl.map", "_ZN6lcdctl7Display4homeEv;", ""))

    def test_a_moved_member_is_noticed(self) -> None:
        self.assertIn("offset changed", self.library.breaks_with(
            "sdk/include/lcdctl/types.hpp", "int lines = 0;", "long lines = 0;"))


if __name__ == "__main__":
    unittest.main()
