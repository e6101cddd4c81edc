# SPDX-License-Identifier: MIT
"""Servers on loopback, their clients, and the frames that they print."""

import os
import re
import socket
import subprocess
import tempfile
import time
import unittest
from collections.abc import Callable
from pathlib import Path
from typing import Any

LCDCTL = os.environ["LCDCTL"]


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


class Client:
    def __init__(self, port: int) -> None:
        deadline = time.monotonic() + 30
        while True:
            try:
                self.socket = socket.create_connection(("127.0.0.1", port), timeout=30)
                break
            except ConnectionRefusedError:
                if time.monotonic() > deadline:
                    raise
                time.sleep(0.02)
        self.lines = self.socket.makefile("r", encoding="latin-1", newline="\n")
        self.listening: str | None = None

    def close(self) -> None:
        self.lines.close()
        self.socket.close()

    def read(self) -> str:
        """The next line, apart from listen and ignore."""
        while (line := self.lines.readline()).startswith(("listen ", "ignore ")):
            self.listening = line[7:-1] if line.startswith("listen") else None
        if not line:
            raise EOFError
        return line[:-1]

    def ask(self, *requests: str) -> list[list[str]]:
        """The replies to each."""
        self.socket.sendall("".join(f"{each}\nnoop\n" for each in requests).encode("latin-1"))
        return [list(iter(self.read, "noop complete")) for _ in requests]

    def show(self, text: str, priority: str = "info") -> None:
        self.ask("hello", "screen_add s", f"screen_set s -priority {priority}",
                 "widget_add s w string", f"widget_set s w 1 1 {{{text}}}")


class Case(unittest.TestCase):
    def setUp(self) -> None:
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def start(self, *words: str | Path, **options: Any) -> "subprocess.Popen[bytes]":
        child = self.enterContext(subprocess.Popen(words, stdin=subprocess.DEVNULL, **options))
        self.addCleanup(child.kill)
        return child

    def connect(self, port: int) -> Client:
        client = Client(port)
        self.addCleanup(client.close)
        return client

    def comes_to(self, look: Callable[[], Any], wanted: Any, why: Any = None) -> None:
        deadline = time.monotonic() + 20
        while (seen := look()) != wanted and time.monotonic() < deadline:
            time.sleep(0.01)
        self.assertEqual(seen, wanted, why)


def last_frame(log: Path, rows: int) -> list[str]:
    """LCDd's text driver and our --style text both print rows between bars."""
    with log.open("rb") as file:
        file.seek(max(log.stat().st_size - 4096, 0))
        frames = re.findall(r"(?m)(?:^\|.*\|\n){%d}" % rows, file.read().decode(errors="replace"))
    return [row[1:-1] for row in frames[-1].splitlines()] if frames else []
