# SPDX-License-Identifier: MIT
"""In a guest: Debian's lcdproc and lcdexec, through our server and the real modules."""

import fcntl
import os
import re
import socket
import struct
import subprocess
import time
from contextlib import ExitStack
from pathlib import Path

from emulated import Backpack
from serving import LCDCTL, Case

PORT = 13666
PROGRAMS = Path(os.environ["LCDPROC"], "usr/bin")
KEYS = {"u": 103, "d": 108, "r": 106, "s": 28, "b": 1}
UI_DEV_CREATE, UI_DEV_SETUP = 0x5501, 0x405c5503
UI_SET_EVBIT, UI_SET_KEYBIT = 0x40045564, 0x40045565

# Each of lcdproc's screens, and what tells it on the glass, where ? is any shape.
SCREENS = {"CPU": "Usr.*%.*Nice", "Iface": "Net Load: lo.*UL:", "Memory": r"Totl.*\d.*Free",
           "Load": "LOAD", "TimeDate": "Up.*idle", "About": r"LCDPROC 0\.5\.9",
           "SMP-CPU": "SMP CPU", "OldTime": "DATE & TIME", "Uptime": "SYSTEM UPTIME",
           "BigClock": r"^[?\s]*(\?[?\s]*){25}$",
           "Battery": "AC:|Power", "CPUGraph": "CPU", "ProcSize": "TOP MEM.*python",
           "Disk": "DISKS", "MiniClock": r"^\s*\d\d[: ]\d\d\s*$"}
# lcdexec misses the end of a command that is over at once, and never runs one with parameters.
LCDEXEC = """[lcdexec]
DisplayName=Jobs
Shell=/bin/sh
[MainMenu]
Entry=Set
Entry=Run
[Run]
DisplayName=Run
Exec="echo ran >{}; sleep 1"
Feedback=yes
[Set]
DisplayName=Set
Exec=true
Parameter=LEVEL
Parameter=MODE
[LEVEL]
DisplayName=Level
Type=Slider
Value=5
MinValue=0
MaxValue=10
[MODE]
DisplayName=Mode
Type=Ring
String=Day
String=Night
"""


def setUpModule() -> None:
    subprocess.run(["/run/harness/bin/ifconfig", "lo", "up"], check=True)
    subprocess.run(["modprobe", "uinput"], check=True)


class RealClients(Case):
    def setUp(self) -> None:
        super().setUp()
        self.keys = self.enterContext(open("/dev/uinput", "wb", buffering=0))
        fcntl.ioctl(self.keys, UI_SET_EVBIT, 1)
        for code in KEYS.values():
            fcntl.ioctl(self.keys, UI_SET_KEYBIT, code)
        fcntl.ioctl(self.keys, UI_DEV_SETUP, struct.pack("8x80s4x", b"remote"))
        fcntl.ioctl(self.keys, UI_DEV_CREATE)
        self.panel = Backpack(self.id()[-12:], 20, 4)
        self.attachment = self.enterContext(ExitStack())
        self.attach()

    def attach(self) -> None:
        self.attachment.enter_context(self.panel.attached(("key-devices", "remote")))

    def serve(self) -> None:
        self.start(LCDCTL, "lcdd")
        self.connect(PORT).ask("hello")

    def press(self, keys: str) -> None:
        for key in keys:
            for down in 1, 0:
                self.keys.write(struct.pack("16xHHi24x", 1, KEYS[key], down))
            time.sleep(0.1)

    def shows(self, pattern: str) -> None:
        deadline = time.monotonic() + 10
        while not re.search(pattern, glass := "\n".join(self.panel.glass()), re.S):
            self.assertLess(time.monotonic(), deadline, f"{pattern} is not in\n{glass}")
            time.sleep(0.05)

    def test_lcdproc_shows_every_screen(self) -> None:
        self.serve()
        for name, pattern in SCREENS.items():
            (self.scratch / "conf").write_text("".join(
                f"[{each}]\nActive={each == name}\nInterface0=lo\n" for each in SCREENS))
            with self.subTest(name):
                client = self.start(PROGRAMS / "lcdproc", "-f", "-s", "127.0.0.1", "-c",
                                    self.scratch / "conf")
                try:
                    self.shows(pattern)
                finally:
                    client.kill()
                    self.assertTrue(self.panel.comes_to([""] * 4))
        self.assertEqual(self.panel.state("breaches"), 0)

    def test_lcdexec_runs_what_the_keys_choose_even_over_text(self) -> None:
        self.serve()
        result = self.scratch / "result"
        (self.scratch / "conf").write_text(LCDEXEC.format(result))
        self.start(PROGRAMS / "lcdexec", "-f", "-a", "127.0.0.1", "-c", self.scratch / "conf")
        subprocess.run([LCDCTL, "print", "Written"], check=True)
        self.comes_to(lambda: "go to no program" in subprocess.getoutput(f"{LCDCTL} info"), False)
        self.press("s")
        self.shows(">Jobs")
        self.press("sssuusdsds")
        self.shows("Level +7.*>Mode +Night")
        subprocess.run([LCDCTL, "clear"], check=True)
        self.press("bds")
        self.shows("Run.*successfully")
        self.assertEqual(result.read_text(), "ran\n")

    def test_a_passed_socket_and_its_clients_outlast_the_panel(self) -> None:
        with socket.create_server(("127.0.0.1", 0)) as listener:
            self.start("bash", "-c", f'LISTEN_PID=$$ LISTEN_FDS=1 exec "$@" 3<&{listener.fileno()}',
                       "bash", LCDCTL, "lcdd", pass_fds=[listener.fileno()])
            client = self.connect(listener.getsockname()[1])
        client.show("Before")
        client.ask("client_add_key Up")
        self.shows("Before")
        self.attachment.close()
        for _ in range(3):
            self.assertEqual(client.ask("widget_set s w 1 1 {48\xb0C}"), [["success"]])
        self.attach()
        self.shows("48.C")
        self.press("u")
        self.assertEqual(client.read(), "key Up")
