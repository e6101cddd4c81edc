# SPDX-License-Identifier: MIT
"""The Debian packages' life in a guest: installed, used, rebuilt for a new kernel, purged."""

import re
import shutil
import subprocess
import unittest
from pathlib import Path

import manual
from lcdtools import guest, kernels, machine, modules
from lcdtools.common import CACHE, HARNESS, SOURCE, run
from system import System

FILES = Path(__file__).resolve().with_name("guest-files")
PACKAGES = CACHE / "packages"
FIRST, SECOND = kernels.get("6.1"), kernels.get("6.12")
STAGE_TIMEOUT_S = 3600


def setUpModule() -> None:
    shutil.rmtree(PACKAGES, ignore_errors=True)
    PACKAGES.mkdir()
    run("time", "--format=%M", "--output", PACKAGES / "peak", SOURCE / "run", "package", PACKAGES,
        progress="Building the packages")


def peak_kib() -> int:
    return int((PACKAGES / "peak").read_text())


def built() -> list[Path]:
    """The packages of the last build, whatever older ones lie beside them."""
    return [PACKAGES / name for name in (PACKAGES / "SHA256SUMS").read_text().split()[1::2]]


class Building(unittest.TestCase):
    def test_no_process_takes_over_300_mib(self) -> None:
        print(f"\nThe largest took {peak_kib() // 1024} MiB")
        self.assertLess(peak_kib(), 300 * 1024)

    def test_lintian_finds_nothing(self) -> None:
        changes = max(PACKAGES.glob("*.changes"), key=lambda path: path.stat().st_mtime)
        run("lintian", "--allow-root", "--display-info", "--fail-on", "error,warning,info", changes,
            progress="lintian")


class InAGuest(unittest.TestCase):
    """The guest has no network, so it starts with what the packages depend on, and no more."""

    system: System

    @classmethod
    def setUpClass(cls) -> None:
        system = cls.system = System(cls, "host")
        needs = ", ".join(run("dpkg-deb", "--field", file, "Depends").strip() for file in built())
        others = ", ".join(name for name in needs.split(", ") if "lcdctl" not in name)
        apt = "apt-get -qy --no-install-recommends"
        system.shell(f"""
            apt-get -q update
            {apt} satisfy '{others}, linux-headers-{FIRST.release}'
            {apt} -d install linux-image-{SECOND.release} linux-headers-{SECOND.release}
            """, "Fetching what the guest needs")

        test = system.path("opt/test")
        system.write("opt/test/ready.service", manual.example("install.md", "dev-lcd0.device"))
        system.write("opt/test/second-kernel", SECOND.release)
        for file in (FILES / "stages.sh", HARNESS / "tap.sh", *built()):
            shutil.copy(file, test)
        run("c++", "-o", test / "keys", FILES / "keys.cpp")
        for kernel in (FIRST, SECOND):
            module, = (file for file in modules.build(kernel, modules.EMULATOR)
                       if file.name == "lcdctl-sim.ko")
            shutil.copy(module, test / f"sim-{kernel.release}.ko")
        for unit in FILES.glob("*.service"):
            shutil.copy(unit, system.path("etc/systemd/system"))
        run("mkfs.ext4", "-q", "-d", system.root, system.work / "disk", "6G",
            progress="Making a disk")

    def assert_stage_passes(self, kernel: kernels.Kernel, stage: str) -> None:
        """Boots the disk's own copy of a kernel, and runs a stage of stages.sh."""
        work = self.system.work
        for name in ("vmlinuz", "initrd.img"):
            run("debugfs", "-R", f"dump /boot/{name}-{kernel.release} {name}", "disk", cwd=work)
        arguments = (f"root=/dev/vda rw {machine.BOARDS['amd64'].arguments} "
                     f"{machine.KERNEL_ARGUMENTS} fsck.mode=skip systemd.wants=test.service "
                     f"systemd.setenv=STAGE={stage} systemd.mask=getty.target "
                     "systemd.mask=timers.target")
        with guest.turn():
            subprocess.run([
                "qemu-system-x86_64", "-accel", "tcg", "-m", "2048", "-smp", "2", "-nodefaults",
                "-nic", "none", "-display", "none", "-no-reboot", "-kernel", "vmlinuz",
                "-initrd", "initrd.img", "-append", arguments,
                "-drive", "file=disk,format=raw,if=virtio,cache=unsafe",
                "-serial", "file:console", "-serial", "file:report", "-serial", "file:panel"],
                cwd=work, stdin=subprocess.DEVNULL, timeout=STAGE_TIMEOUT_S, check=True)
        report, console = ((work / name).read_text(errors="replace")
                           for name in ("report", "console"))
        print(f"\n{report}", flush=True)
        self.assertTrue(re.search("(?m)^all passed", report), console[-6000:])
        self.assertNotRegex(console, guest.KERNEL_REPORT)

    def test_1_they_install_serve_the_group_and_follow_a_new_kernel(self) -> None:
        self.assert_stage_passes(FIRST, "first-kernel")

    def test_2_the_panel_returns_on_that_kernel_and_a_purge_leaves_nothing(self) -> None:
        self.assert_stage_passes(SECOND, "second-kernel")
        self.assertRegex((self.system.work / "panel").read_bytes(), b"(?s)Bridged.*Restarted")
