# SPDX-License-Identifier: MIT
"""Runs "lcdctl pages" on a panel that the test can look at."""

import os
import subprocess
import time
from collections.abc import Callable
from pathlib import Path

from command import ENVIRONMENT, LCDCTL, Case


class Running(Case):
    def setUp(self) -> None:
        super().setUp()
        self.live, self.log = self.scratch / "live", self.scratch / "log"
        self.live.mkdir()
        (self.scratch / "bin").mkdir()
        self.environment = {**ENVIRONMENT, "LCDCTL_LIVE": str(self.live),
                            "PATH": f"{self.scratch}/bin:{Path(LCDCTL).parent}:"
                                    f"{ENVIRONMENT['PATH']}:/usr/sbin"}

    def write(self, name: str, text: str, mode: int = 0o644) -> str:
        (self.scratch / name).write_text(text)
        (self.scratch / name).chmod(mode)
        return str(self.scratch / name)

    def start(self, *words: str) -> "subprocess.Popen[bytes]":
        with self.log.open("ab") as log:
            child = self.enterContext(subprocess.Popen(
                words, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=log,
                env=self.environment, cwd=self.scratch))
        self.addCleanup(child.terminate)
        return child

    def sh(self, line: str, *before: str) -> str:
        result = subprocess.run([*before, "sh", "-ec", line], env=self.environment, text=True,
                                cwd=self.scratch, capture_output=True, timeout=60, check=False)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout

    def panel(self, size: str = "16x2") -> None:
        preview = self.start(LCDCTL, "preview", "--size", size)
        assert preview.stdout
        self.environment["LCDCTL_DEVICE"] = preview.stdout.readline().decode().strip().split("=")[1]

    def pages(self, *words: str) -> "subprocess.Popen[bytes]":
        return self.start(LCDCTL, "pages", *words)

    def until(self, wanted: str, look: Callable[[], str]) -> None:
        deadline = time.monotonic() + 30
        while wanted not in (seen := look()):
            self.assertLess(time.monotonic(), deadline, f"{seen}\n{self.log.read_text()}")
            time.sleep(0.05)

    def shows(self, text: str) -> None:
        self.until(text, lambda: self.sh("lcdctl show --style text"))

    def needs_namespaces(self) -> None:
        if os.geteuid() or subprocess.run(["unshare", "-mn", "true"], check=False).returncode:
            self.skipTest("it needs root, and namespaces of its own")
