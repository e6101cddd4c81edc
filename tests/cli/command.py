# SPDX-License-Identifier: MIT
"""Runs the lcdctl command on simulated panels, and reads what it draws."""

import fcntl
import os
import pty
import select
import struct
import subprocess
import tempfile
import termios
import time
import unittest
from pathlib import Path

LCDCTL = os.environ["LCDCTL"]
SOURCE = Path(__file__).resolve().parents[2]
ENVIRONMENT = {
    **{k: v for k, v in os.environ.items() if k not in ("NO_COLOR", "COLORTERM", "LCDCTL_KEYPAD")},
    "LCDCTL_DEVICE": "sim:16x2", "TERM": "xterm", "LC_ALL": "C.UTF-8",
}
WITH_COMMAND = {**ENVIRONMENT, "PATH": f"{Path(LCDCTL).parent}:{ENVIRONMENT['PATH']}"}


def run(*words: str | bytes, stdin: bytes = b"") -> "subprocess.CompletedProcess[bytes]":
    return subprocess.run([LCDCTL, *words], input=stdin, capture_output=True, env=ENVIRONMENT,
                          timeout=60, check=False)


class Case(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.scratch = Path(scratch.name)

    def output(self, *words: str | bytes, stdin: bytes = b"") -> str:
        result = run(*words, stdin=stdin)
        self.assertEqual((result.returncode, result.stderr), (0, b""), words)
        return result.stdout.decode()

    def rows(self, *words: str | bytes, stdin: bytes = b"") -> list[str]:
        """The rows of the resulting panel, without their trailing blanks."""
        lines = self.output("--style", "text", *words, stdin=stdin).splitlines()
        return [line[1:-1].rstrip() for line in lines if line.startswith("|")]

    def cell(self, row: int, column: int, *words: str, stdin: bytes = b"", height: int = 8) -> str:
        """The dots of one cell of the resulting panel, its rows joined by spaces."""
        lines = self.output("--style", "ascii", *words, stdin=stdin).splitlines()
        top = row * (height + 1)
        return " ".join(line[6 * column:6 * column + 5] for line in lines[top:top + height])

    def refused(self, status: int, cause: str, *words: str | bytes, stdin: bytes = b"") -> None:
        with self.subTest(words=words):
            result = run(*words, stdin=stdin)
            message = result.stderr.decode()
            self.assertEqual((result.returncode, result.stdout), (status, b""), message)
            self.assertRegex(message, r"\Alcdctl: [^\x00-\x1f]+; [^\x00-\x1f]+\n\Z")
            self.assertIn(cause, message)


class Terminal:
    """The command with a terminal of that width as its output, and a pipe as its input."""

    def __init__(self, columns: int, *words: str) -> None:
        self.master, slave = pty.openpty()
        fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("4H", 40, columns, 0, 0))
        self.feed, self.process = self._start(slave, words)
        self.seen = b""

    @staticmethod
    def _start(slave: int, words: tuple[str, ...]) -> "tuple[int, subprocess.Popen[bytes]]":
        reading, writing = os.pipe()
        process = subprocess.Popen([LCDCTL, *words], stdin=reading, stdout=slave, env=ENVIRONMENT)
        os.close(reading)
        os.close(slave)
        return writing, process

    def shows(self, text: str) -> bool:
        deadline = time.monotonic() + 30
        while text.encode() not in self.seen:
            if not select.select([self.master], [], [], max(0, deadline - time.monotonic()))[0]:
                return False
            try:
                self.seen += os.read(self.master, 65536)
            except OSError:
                return False
        return True

    def close(self) -> int:
        """Ends the input, reads all that is left, and gives the exit status."""
        os.close(self.feed)
        self.shows("\0")
        os.close(self.master)
        try:
            return self.process.wait(10)
        finally:
            self.process.kill()
