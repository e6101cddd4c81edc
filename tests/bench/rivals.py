# SPDX-License-Identifier: MIT
"""In a guest: one Python program's frames on a 20x4 backpack, through each driver.

Prints a line of JSON for each. Times are milliseconds.
"""

import importlib
import json
import os
import random
import re
import statistics
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from emulated import Backpack, Lcdd
from lcdctl.rplcd import CharLCD

Show = Callable[[Sequence[str]], None]
CELL_WRITES = 1500
FRAME_PERIOD_S = 0.4
LCDD = """[server]
Driver=hd44780
FrameInterval=31250
[hd44780]
ConnectionType=i2c
Device=/dev/i2c-{}
Port=0x27
Size=20x4
Backlight=yes
DelayBus=false
RefreshDisplay=2
""" + "".join(f"i2c_line_{line}={1 << bit:#x}\n"
              for bit, line in enumerate("RS RW EN BL D4 D5 D6 D7".split()))


def frame(number: int, last: int) -> list[str]:
    cells = "".join(chr(65 + (cell + (last if cell == 79 else number)) % 26) for cell in range(80))
    return [cells[start:start + 20] for start in range(0, 80, 20)]


def busy_ms() -> float:
    idle = re.findall(r"idle_sleeptime *: (\d+)", Path("/proc/timer_list").read_text())[0]
    return (time.monotonic_ns() - int(idle)) / 1e6


def resident_kib(pid: int) -> int:
    return int(re.findall(r"VmRSS:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())[0])


def measure(name: str, panel: Backpack, show: Show, show_last_cell: Show,
            kib: Callable[[], int]) -> None:
    chance = random.Random(1)

    def delay(send: Show, rows: list[str]) -> float:
        time.sleep(chance.uniform(0.05, 0.1))
        start = time.monotonic_ns()
        send(rows)
        if not panel.comes_to(rows):
            raise RuntimeError(f"{name} left {panel.glass()}")
        return (panel.state("changed_ns") - start) / 1e6

    full = [delay(show, frame(number, number)) for number in range(16)][1:]
    cell = [delay(show_last_cell, frame(15, 16 + number)) for number in range(CELL_WRITES)]
    frames = [frame(number, number) for number in range(20)]
    start = busy_ms()
    for rows in frames:
        show(rows)
        time.sleep(FRAME_PERIOD_S)
    cpu = (busy_ms() - start) / len(frames)

    (panel.home / "control").write_text("stray-pulse")
    glitch, healed = time.monotonic_ns(), None
    for rows in frames:
        show(rows)
        if panel.comes_to(rows, 0.5):
            healed = (panel.state("changed_ns") - glitch) / 1e6
            break
    print(json.dumps({"name": name, "full": statistics.median(full), "cpu": cpu, "kib": kib(),
                      "cell": statistics.median(cell), "worst": max(cell), "healed": healed}))


def script(lcd: Any) -> tuple[Show, Show]:
    def show(rows: Sequence[str]) -> None:
        for number, row in enumerate(rows):
            lcd.cursor_pos = (number, 0)
            lcd.write_string(row)

    def show_last_cell(rows: Sequence[str]) -> None:
        lcd.cursor_pos = (3, 19)
        lcd.write_string(rows[3][19])
    return show, show_last_cell


def modules_kib() -> int:
    return sum(int(Path(f"/sys/module/lcdctl{end}/coresize").read_text())
               for end in ("", "_i2c", "_port", "_attach")) // 1024


def main() -> None:
    panel = Backpack("ours", 20, 4)
    with panel.attached(), CharLCD("PCF8574", 0x27) as lcd:
        measure("lcdctl.rplcd", panel, *script(lcd), modules_kib)

    panel = Backpack("lcdd", 20, 4)
    server = Lcdd(LCDD.format(panel.bus), 4)
    measure("LCDd", panel, server.show, lambda rows: server.show_row(3, rows[3]),
            lambda: resident_kib(server.process.pid))
    server.close()

    if os.environ["RPLCD"]:
        panel = Backpack("rplcd", 20, 4)
        before = resident_kib(os.getpid())
        theirs = importlib.import_module("RPLCD.i2c").CharLCD("PCF8574", 0x27, port=panel.bus)
        measure("RPLCD", panel, *script(theirs),
                lambda: resident_kib(os.getpid()) - before)


main()
