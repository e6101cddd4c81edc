# SPDX-License-Identifier: MIT
"""In a guest: an emulated backpack with a panel."""

import os
import subprocess
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

EMULATOR = Path("/sys/kernel/debug/lcdctl-sim")


class Backpack:
    def __init__(self, name: str, columns: int, rows: int, address: int = 0x27) -> None:
        subprocess.run(["modprobe", "-a", "lcdctl-sim", "lcdctl-attach", "i2c-dev"], check=True)
        (EMULATOR / "new").write_text(f"{name} wiring=pcf8574 size={columns}x{rows} "
                                      f"address={address:#x}")
        self.home, self.columns, self.rows = EMULATOR / name, columns, rows
        self.bus = int((self.home / "i2c-bus").read_text())
        time.sleep(0.1)

    @contextmanager
    def attached(self, *settings: tuple[str, str]) -> Iterator[str]:
        """Gives the node, which is the default panel meanwhile."""
        files = Path("/sys/kernel/config/lcdctl", self.home.name)
        files.mkdir()
        for key, value in {"wiring": "pcf8574", "i2c-bus": self.bus, "bus-frequency": 100000,
                           "display-width-chars": self.columns, "display-height-chars": self.rows,
                           **dict(settings), "live": 1}.items():
            (files / key).write_text(str(value))
        node = os.environ["LCDCTL_DEVICE"] = "/dev/" + (files / "node").read_text().strip()
        try:
            yield node
        finally:
            files.rmdir()

    def glass(self) -> list[str]:
        return (self.home / "glass").read_text().splitlines()

    def comes_to(self, rows: Sequence[str], seconds: float = 10) -> bool:
        end = time.monotonic() + seconds
        while self.glass() != [row.ljust(self.columns) for row in rows]:
            if time.monotonic() > end:
                return False
            time.sleep(0.02)
        return True

    def state(self, key: str) -> int:
        return int((self.home / "state").read_text().partition(f"\n{key} ")[2].split()[0])
