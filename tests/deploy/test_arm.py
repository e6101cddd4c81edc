# SPDX-License-Identifier: MIT
"""The Pi's own parts: its I2C driver, and packages for its two architectures."""

import fnmatch
import re
import shutil
import subprocess
import unittest
from pathlib import Path

import raspi
import trees
from lcdtools import archive, guest, kernels, symbols
from lcdtools.common import SOURCE, run
from system import System

FILES = Path(__file__).resolve().with_name("guest-files")


class I2cBcm2835(unittest.TestCase):
    """QEMU has that controller from version 10, which Debian's stable release brings."""

    def test_a_backpack_gets_bytes_that_draw_the_text(self) -> None:
        system = System(type(self), "stable")
        system.shell("apt-get -q update; apt-get -qy --no-install-recommends install "
                     "qemu-system-arm", "Installing QEMU")
        # An EEPROM acknowledges the bytes, and reads as a PCF8574 does at power-on.
        system.path("opt/pins").write_bytes(b"\xff" * 512)
        console = raspi.boot(
            ["unshare", f"--root={system.root}", "--wd=/opt", "qemu-system-aarch64", "-trace",
             "i2c_*", "-drive", "if=none,id=pins,format=raw,file=pins", "-device",
             "at24c-eeprom,bus=i2c-bus.1,address=0x27,rom-size=512,drive=pins,writable=false"],
            system.path("opt"), trees.load(trees.read(trees.pi3()), "lcdctl-i2c"),
            "readlink /sys/class/lcdctl/lcd0/device/../../driver | grep -q i2c-bcm2835\n"
            "printf 'Hello from a Pi\\n21 °C' >/dev/lcd0; sync /dev/lcd0")
        self.assertIn("finished with", console)
        self.assertNotRegex(console, guest.KERNEL_REPORT)

        writes = "\n".join(" ".join(re.findall(r"send\(addr:0x27\) data:0x(\w+)", transfer))
                           for transfer in system.path("opt/trace").read_text().split("start("))
        judge = trees.BINARY / "tests/deploy/replay_i2c"
        self.assertEqual(subprocess.check_output(judge, input=writes, text=True),
                         "Hello from a Pi\n21 °C\n")


class Packages(unittest.TestCase):
    """They are cross-built in a throwaway system."""

    system: System

    @classmethod
    def setUpClass(cls) -> None:
        cls.system = System(cls, "host")

    def build(self, architecture: str) -> list[Path]:
        shutil.copytree(SOURCE, self.system.path(f"opt/{architecture}/source"), symlinks=True,
                        ignore=shutil.ignore_patterns(".*", "build", "build-*", "__pycache__"))
        self.system.shell(f"""
            cd /opt/{architecture}/source
            dpkg --add-architecture {architecture}
            apt-get -q update
            apt-get -qy --no-install-recommends install crossbuild-essential-{architecture}
            apt-get -qy --no-install-recommends build-dep --host-architecture {architecture} ./
            dpkg-buildpackage --no-sign --build=binary --host-arch {architecture} --jobs=auto
            """, f"Building for {architecture}")
        built = sorted(file for file in self.system.path(f"opt/{architecture}").glob("*.deb")
                       if "dbgsym" not in file.name)
        self.assertEqual([file.stem.rpartition("_")[2] for file in built],
                         ["all", architecture, architecture, architecture, "all"])
        return built

    def test_armhf_builds_with_every_symbol(self) -> None:
        library = self.build("armhf")[3]
        run("dpkg-deb", "--extract", library, self.system.work / "armhf")
        table = run("readelf", "--dyn-syms", "--wide",
                    next((self.system.work / "armhf").rglob("liblcdctl.so.1")))
        exported = re.findall(r"(\S+)@@LCDCTL_", table)
        listed = symbols.listed()
        # An optimiser may drop the vtable of a class that is all inline: each program has its own.
        listed.remove("_ZTV8basicLCD")
        self.assertEqual([name for name in listed if not fnmatch.filter(exported, name)], [])

    def test_arm64_installs_in_an_emulated_system_and_dkms_builds_there(self) -> None:
        ours = [file for file in self.build("arm64") if not re.match("python|.*-dev_", file.name)]
        kernel = kernels.get(trees.ARM_KERNEL)
        needs = ", ".join(run("dpkg-deb", "--field", file, "Depends").strip() for file in ours)
        wanted = [name.split()[0] for name in needs.split(", ") if "lcdctl" not in name]

        # What they depend on is only unpacked and recorded, as its scripts would take an hour.
        root = self.system.work / "arm64"
        sources = archive.Archive("host", "arm64").sources()
        run("mmdebstrap", "--mode=root", "--variant=extract", "--architectures=arm64",
            "--include=?essential", f"--include=mawk,linux-headers-{kernel.release}",
            *(f"--include={name}" for name in wanted), "--skip=cleanup", "--skip=essential/unlink",
            min((name for _, name in sources), key=len), root,
            *(f"deb {uri} {name} main" for uri, name in sources), progress="Unpacking arm64")
        (root / "var/lib/dpkg/status").write_text("".join(
            f"Status: install ok installed\n{run('dpkg-deb', '--field', file)}\n"
            for file in root.glob("var/cache/apt/archives/*.deb")))
        for file in ours:
            shutil.copy(file, root)
        emulated = guest.Guest(kernel, timeout=3600, memory=2048, cpus=2, real_time=True)
        self.assertEqual(emulated.run(["sh", "-ex", str(FILES / "arm64.sh"), str(root)]), 0)
