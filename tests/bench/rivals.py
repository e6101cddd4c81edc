# SPDX-License-Identifier: MIT
"""In a guest: one Python program's frames on a 20x4 backpack, through each driver.

Prints a line of JSON for each. Times are milliseconds.
"""

import importlib
import json
import multiprocessing
import os
import random
import re
import socket
import statistics
import subprocess
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from emulated import Backpack
from lcdctl.rplcd import CharLCD

Show = Callable[[Sequence[str]], None]
CELL_WRITES = 1500
CROWDED_WRITES = 200
FRAME_PERIOD_S = 0.4
LCDD = """[server]
DriverPath={}/
Driver=hd44780
User=root
Heartbeat=off
ServerScreen=no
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


def delays(panel: Backpack, send: Show, frames: list[list[str]]) -> list[float]:
    """The first frame is not counted, since it follows any other."""
    chance = random.Random(1)

    def delay(rows: list[str]) -> float:
        time.sleep(chance.uniform(0.05, 0.1))
        start = time.monotonic_ns()
        send(rows)
        if not panel.comes_to(rows):
            raise RuntimeError(f"{panel.home.name} was left with {panel.glass()}")
        return (panel.state("changed_ns") - start) / 1e6

    return [delay(rows) for rows in frames][1:]


def last_cells(count: int) -> list[list[str]]:
    return [frame(15, 16 + number) for number in range(count + 1)]


def measure(name: str, panel: Backpack, show: Show, show_last_cell: Show,
            kib: Callable[[], int], **more: float) -> None:
    full = delays(panel, show, [frame(number, number) for number in range(16)])
    cell = delays(panel, show_last_cell, last_cells(CELL_WRITES))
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
                      "cell": statistics.median(cell), "worst": max(cell), "healed": healed,
                      **more}))


def client(priority: str) -> tuple[Show, Show]:
    """One of LCDd's, with a widget for each row. A server sends the panel only what differs."""
    server = socket.create_connection(("127.0.0.1", 13666))
    server.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)
    server.sendall((f"hello\nscreen_add s\nscreen_set s -priority {priority}\n" +
                    "".join(f"widget_add s {row} string\n" for row in range(4))).encode())

    def show(rows: Sequence[str], first: int = 0) -> None:
        server.sendall("".join(f'widget_set s {number} 1 {number + 1} "{rows[number]}"\n'
                               for number in range(first, len(rows))).encode())
        server.recv(65536)
    return show, lambda rows: show(rows, 3)


def crowd() -> None:
    """99 clients, each of which changes a row of a screen that waits, once a second."""
    clients = [client("info") for _ in range(99)]
    while True:
        for show, _ in clients:
            show([str(time.monotonic())])
            time.sleep(1 / len(clients))


def wake_ups(pid: int) -> int:
    status = Path(f"/proc/{pid}/status").read_text()
    return sum(map(int, re.findall(r"ctxt_switches:\s*(\d+)", status)))


def measure_server(name: str, panel: Backpack, *command: str | Path) -> None:
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as server:
        try:
            time.sleep(3)
            show, show_last_cell = client("foreground")
            show(frame(15, 15))
            others = multiprocessing.Process(target=crowd, daemon=True)
            others.start()
            time.sleep(10)
            crowded = delays(panel, show_last_cell, last_cells(CROWDED_WRITES))
            crowded_kib = resident_kib(server.pid)
            if not others.is_alive():
                raise RuntimeError(f"{name} lost its other clients")
            others.kill()
            time.sleep(2)
            before = wake_ups(server.pid)
            time.sleep(10)
            measure(name, panel, show, show_last_cell, lambda: resident_kib(server.pid),
                    idle=(wake_ups(server.pid) - before) / 10, crowd=statistics.median(crowded),
                    crowd_worst=max(crowded), crowd_kib=crowded_kib)
        finally:
            server.kill()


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

    subprocess.run(["/run/harness/bin/ifconfig", "lo", "up"], check=True)
    panel = Backpack("served", 20, 4)
    with panel.attached():
        measure_server("lcdctl lcdd", panel, os.environ["LCDCTL"], "lcdd")

    panel, root = Backpack("lcdd", 20, 4), Path(os.environ["LCDPROC"])
    Path("/run/LCDd.conf").write_text(LCDD.format(next(root.rglob("hd44780.so")).parent, panel.bus))
    measure_server("LCDd", panel, root / "usr/sbin/LCDd", "-f", "-c", "/run/LCDd.conf")

    if os.environ["RPLCD"]:
        panel = Backpack("rplcd", 20, 4)
        before = resident_kib(os.getpid())
        theirs = importlib.import_module("RPLCD.i2c").CharLCD("PCF8574", 0x27, port=panel.bus)
        measure("RPLCD", panel, *script(theirs),
                lambda: resident_kib(os.getpid()) - before)


main()
