# SPDX-License-Identifier: MIT
"""What goes to DKMS, laid out in a temporary directory."""

import re
import tempfile
import unittest
from pathlib import Path

import trees
from lcdtools.common import SOURCE, run

# DKMS reads its configuration in the same way.
LIST = ('kernel_source_dir=$1; . "$0"; for i in "${!BUILT_MODULE_NAME[@]}"; do '
        'echo "${BUILT_MODULE_LOCATION[i]}/${BUILT_MODULE_NAME[i]}"; done')


class Dkms(unittest.TestCase):
    def setUp(self) -> None:
        directory = tempfile.TemporaryDirectory()
        self.addCleanup(directory.cleanup)
        self.work = Path(directory.name)
        run("cmake", "--install", trees.BINARY / "packaging", "--component", "dkms", "--prefix",
            self.work)
        self.source, = self.work.glob("src/lcdctl-*")

    def modules(self, *options: str) -> set[str]:
        if options:
            (self.work / ".config").write_text("".join(f"CONFIG_{line}\n" for line in options))
        return set(run("bash", "-c", LIST, self.source / "dkms.conf", self.work).split())

    def test_the_modules_follow_the_kernel_configuration(self) -> None:
        self.assertEqual(self.modules("MODULES=y"), {"./lcdctl"})
        self.assertEqual(self.modules("GPIOLIB=y"), {"./lcdctl", "./bus/lcdctl-gpio"})
        self.assertEqual(self.modules("I2C=m", "CONFIGFS_FS=m"), {
            "./lcdctl", "./bus/lcdctl-i2c", "./bus/lcdctl-port", "./bus/lcdctl-program",
            "./attach/lcdctl-attach"})

    def test_a_kernel_whose_headers_have_gone_loses_every_module(self) -> None:
        self.assertEqual(self.modules(), self.modules("GPIOLIB=y", "I2C=y", "USB=m",
                                                      "CONFIGFS_FS=m"))
        self.assertEqual(len(self.modules()), 7)

    def test_kernels_before_6_1_are_passed_over(self) -> None:
        built = run("bash", "-c", '. "$0"; printf "%s\\n" "$@" | grep -E "$BUILD_EXCLUSIVE_KERNEL"',
                    self.source / "dkms.conf", "5.10.0", "6.0.1", "6.1.0", "6.12.1", "7.2", "10.0")
        self.assertEqual(built.split(), ["6.1.0", "6.12.1", "7.2", "10.0"])

    def test_all_of_the_driver_is_there_and_nothing_else(self) -> None:
        tracked = {path.relative_to(SOURCE / "kernel") for path in SOURCE.glob("kernel/**/*")
                   if re.fullmatch(r"Kbuild|\w[\w-]*\.(c|h|inc)", path.name)}
        shipped = {path.relative_to(self.source) for path in self.source.rglob("*")
                   if path.is_file()}
        self.assertEqual(shipped - {Path("dkms.conf")}, tracked)

    def test_the_packages_have_the_version_of_the_project(self) -> None:
        self.assertRegex((SOURCE / "debian/changelog").read_text(),
                         rf"^lcdctl \({re.escape(self.source.name.partition('-')[2])}\)")
