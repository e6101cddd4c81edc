# SPDX-License-Identifier: MIT
"""A guest run passes only if it should: each way of going wrong is tried."""

import subprocess
import tempfile
import unittest
from pathlib import Path

from lcdtools.common import HARNESS, SKIPPED, SOURCE


class Case(unittest.TestCase):
    def guest(self, *words: str) -> "subprocess.CompletedProcess[str]":
        result = subprocess.run([str(SOURCE / "run"), "guest", "--no-lcdctl", *words], text=True,
                                capture_output=True)
        if result.returncode == SKIPPED:
            self.skipTest(result.stderr.strip())
        return result

    def check_fails(self, result: "subprocess.CompletedProcess[str]", reason: str) -> None:
        self.assertEqual(result.returncode, 1)
        self.assertIn(reason, result.stderr)

    def check_caught(self, fault: str, report: str) -> None:
        self.check_fails(self.guest("--kernel", "debug", "--modules", str(HARNESS / "faulty"),
                                    "--", "modprobe", "faulty", f"fault={fault}"), report)


class Guest(Case):
    def test_arguments_output_and_status_pass_unchanged(self) -> None:
        text = "a 'b' \"$(c)\"\n`d` \\ é"
        result = self.guest("--", "sh", "-c", 'printf %s "$0"; seq 9999; exit 3', text)
        self.assertEqual(result.returncode, 3)
        self.assertEqual(result.stdout, text + "".join(f"{n}\n" for n in range(1, 10000)))

    def test_only_the_output_directory_reaches_the_host(self) -> None:
        with tempfile.TemporaryDirectory() as name:
            result = self.guest("--output", f"{name}/out", "--", "touch", f"{name}/lost",
                                "/run/output/kept")
            self.assertEqual(result.returncode, 0, result.stderr)
            self.assertTrue(Path(name, "out/kept").exists())
            self.assertFalse(Path(name, "lost").exists())

    def test_the_guest_never_idles_while_the_host_reads_files(self) -> None:
        result = self.guest("--", "sh", "-c",
                            "cat /proc/uptime; ls -l /usr/bin >/dev/null; cat /proc/uptime")
        _, idle_before, _, idle_after = map(float, result.stdout.split())
        self.assertLess(idle_after - idle_before, 0.05)

    def test_a_hang_fails(self) -> None:
        self.check_fails(self.guest("--timeout", "1", "--", "sleep", "infinity"), "stopped after")

    def test_silence_fails(self) -> None:
        self.check_fails(self.guest("--", "/run/harness/bin/reboot", "-f"), "ended before")

    def test_a_warning_fails(self) -> None:
        self.check_caught("warning", "WARNING: CPU")


class DebugChecks(Case):
    def test_kasan_is_on(self) -> None:
        self.check_caught("overrun", "KASAN: slab-out-of-bounds")

    def test_ubsan_is_on(self) -> None:
        self.check_caught("shift", "UBSAN: shift-out-of-bounds")

    def test_kmemleak_is_on(self) -> None:
        self.check_caught("leak", "unreferenced object")

    def test_lockdep_is_on(self) -> None:
        self.check_caught("lock-order", "circular locking")

    def test_atomic_sleep_checks_are_on(self) -> None:
        self.check_caught("atomic-sleep", "sleeping function called")


if __name__ == "__main__":
    unittest.main()
