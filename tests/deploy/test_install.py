# SPDX-License-Identifier: MIT
"""./run install and uninstall, in a bare system of each release. The steps run in order."""

import re
import shutil
import unittest

import manual
from lcdtools.common import SOURCE, Failure
from system import CONFIG, STOCK_CONFIG, USER, System

CHECKOUT = f"/home/{USER}/lcdctl"
OVERLAY = "lcdctl-i2c,addr=0x3f,display_width=20,display_height=4"
MODULES = ["lcdctl", "lcdctl-attach", "lcdctl-ftdi", "lcdctl-gpio", "lcdctl-i2c", "lcdctl-port",
           "lcdctl-program"]


class OnThisRelease(unittest.TestCase):
    suite = "host"
    system: System
    install: str

    @classmethod
    def setUpClass(cls) -> None:
        cls.system = System(cls, cls.suite)
        shutil.copytree(SOURCE, cls.system.path(CHECKOUT), symlinks=True,
                        ignore=shutil.ignore_patterns(".*", "build", "build-*"))
        cls.system.shell(f"chown -R {USER}: {CHECKOUT}")
        command = manual.example("install.md", "--overlay").splitlines()[0]
        cls.install = f"{command} --kernel {cls.system.kernel}"

    def as_user(self, script: str, progress: str = "") -> str:
        self.system.write("tmp/script", script)
        return self.system.shell(f"cd {CHECKOUT}; runuser -u {USER} -- env PATH=/usr/bin "
                                 "sh -e /tmp/script", progress)

    def traces(self) -> list[str]:
        """Every file outside the checkout that has the project's name."""
        return sorted(self.system.shell(
            f"find / -xdev -path {CHECKOUT} -prune -o -iname '*lcdctl*' -print").split())

    def assert_installed(self) -> None:
        modules = self.system.path("usr/lib/modules").rglob("lcdctl*")
        self.assertEqual(sorted(file.name.partition(".")[0] for file in modules), MODULES)
        self.assertEqual(self.system.path(CONFIG).read_text(), STOCK_CONFIG +
                         f"# lcdctl: begin\n[all]\ndtoverlay={OVERLAY}\ndtoverlay=\n"
                         "# lcdctl: end\n")
        backups = self.system.path(CONFIG).parent.glob("config.txt.*")
        self.assertEqual([backup.read_text() for backup in backups], [STOCK_CONFIG])
        self.assertEqual({file.stem for file in self.system.root.glob("boot/firmware/overlays/*")},
                         {file.stem for file in SOURCE.glob("dts/overlays/*")})
        self.assertIn("lcd", self.system.shell(f"id -nG {USER}").split())

    def test_1_it_says_what_it_will_change_and_waits_for_a_yes(self) -> None:
        packages = self.system.shell("dpkg-query -W")
        plan = self.as_user(f"{self.install} --dry-run")
        for words in (f"linux-headers-{self.system.kernel}", "linux-headers-amd64", f"add {USER}",
                      f"back up /{CONFIG}", OVERLAY):
            self.assertIn(words, plan)
        for script, words in (
                (f"echo n | {self.install}", "nothing was changed"), (self.install, "--yes"),
                (f"{self.install} -y --overlay lcdctl-i2c,adr=1", "no parameter"),
                (f"{self.install} -y --user nobody-here", "no user"),
                (f"{self.install} -y --kernel 6.1.0-0-none", "apt has no linux-headers")):
            with self.assertRaisesRegex(Failure, words):
                self.as_user(script)
        self.assertEqual(self.system.shell("dpkg-query -W"), packages)
        self.assertEqual(self.system.path(CONFIG).read_text(), STOCK_CONFIG)
        self.assertEqual(self.traces(), [])

    def test_2_a_driver_that_does_not_compile_fails_before_anything_slow(self) -> None:
        broken = f"{CHECKOUT.lstrip('/')}/kernel/device/broken.c"
        self.system.write(broken, "#error planted\n")
        with self.assertRaisesRegex(Failure, "(?s)planted.*the modules do not compile"):
            self.as_user(f"{self.install} --yes", progress="Failing to compile")
        self.system.path(broken).unlink()
        self.assertNotIn("cmake", self.system.shell("dpkg-query -W"))
        self.assertEqual(self.traces(), [])

    def test_2_a_failed_installation_takes_itself_away(self) -> None:
        self.system.write("etc/dkms/lcdctl.conf", 'MAKE[0]="false"\n')
        with self.assertRaisesRegex(Failure, "put back as they were"):
            self.as_user(f"{self.install} --yes", progress="Failing to install")
        self.system.path("etc/dkms/lcdctl.conf").unlink()
        self.assertEqual(self.traces(), [])
        self.assertEqual(self.system.path(CONFIG).read_text(), STOCK_CONFIG)

    def test_3_an_ordinary_user_installs(self) -> None:
        self.as_user(f"echo y | {self.install}", progress="Installing")
        self.assert_installed()
        packages = self.system.shell("dpkg-query -W")
        self.assertIn("linux-headers-amd64", packages)
        self.assertNotRegex(packages, "qemu|gtest|clang")
        self.assertEqual([name for name in self.traces() if re.search(r"\bsim\b", name)], [])
        self.as_user("""
            lcdctl -d sim:16x2 print Hello
            tput -T lcdctl-16x2 cols | grep -x 16
            man -w lcdctl
            python3 -c 'import lcdctl; lcdctl.Display("sim:16x2").print("Hello")'
            test -s /usr/share/bash-completion/completions/lcdctl
            c++ -std=c++20 -o /tmp/hello sdk/examples/hello.cpp $(pkg-config --cflags --libs lcdctl)
            /tmp/hello sim:16x2""")

    def test_4_a_second_run_under_sudo_changes_nothing(self) -> None:
        before = self.traces()
        self.as_user(f"sudo {self.install} --yes", progress="Installing again")
        self.assert_installed()
        self.assertEqual(self.traces(), before)
        self.assertEqual(self.system.shell(f"find {CHECKOUT} ! -user {USER}"), "")

    def test_5_uninstalling_leaves_only_the_backups(self) -> None:
        self.system.write("etc/lcdctl/panels.conf", "# mine\n")
        self.as_user("echo y | " + manual.example("install.md", "uninstall"), "Removing")
        self.assertEqual(self.traces(), [f"/{CONFIG}.lcdctl-1", f"/{CONFIG}.lcdctl-2",
                                         "/var/backups/lcdctl-panels.conf"])
        self.assertEqual(self.system.path("var/backups/lcdctl-panels.conf").read_text(), "# mine\n")
        self.assertEqual(self.system.path(CONFIG).read_text(), STOCK_CONFIG)
        self.assertFalse(self.system.path("boot/firmware/overlays").exists())
        self.assertNotRegex(self.system.shell("cat /etc/group /lib/modules/*/modules.dep"),
                            "(?m)^lcd:|lcdctl")
        self.assertIn("not installed", self.as_user("./run uninstall"))

    def test_6_auto_turns_i2c_on_and_names_the_step_that_is_left(self) -> None:
        said = self.as_user(f"./run install --auto --yes --kernel {self.system.kernel}", "--auto")
        self.assertIn("Reboot, then run: sudo lcdctl attach auto --save", said)
        self.assertEqual(self.system.path(CONFIG).read_text(),
                         STOCK_CONFIG + "[all]\ndtparam=i2c_arm=on\n")


class OnStable(OnThisRelease):
    """Raspberry Pi OS follows Debian's stable release, with its compiler and its DKMS."""

    suite = "stable"
