# SPDX-License-Identifier: MIT
"""One simulated panel that several processes share, and so the three rules between commands."""

import array
import fcntl
import json
import os
import pty
import random
import re
import signal
import socket
import struct
import subprocess
import termios
import time
from pathlib import Path

from command import ENVIRONMENT, LCDCTL, WITH_COMMAND, Case, Terminal, run


class Shared(Case):
    """A preview that runs for the whole test, as if in another terminal."""

    def setUp(self) -> None:
        super().setUp()
        self.preview = self.start("preview", device=[])
        assert self.preview.stdout
        self.device = self.preview.stdout.readline().decode().strip().split("=")[1]

    def start(self, *words: str, device: list[str] | None = None) -> "subprocess.Popen[bytes]":
        child = self.enterContext(subprocess.Popen(
            [LCDCTL, *(["-d", self.device] if device is None else device), *words],
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
            env=ENVIRONMENT))
        self.addCleanup(child.terminate)
        return child

    def do(self, *words: str) -> str:
        return self.output("-d", self.device, *words)

    def comes_to(self, text: str) -> None:
        deadline = time.monotonic() + 20
        while (top := self.rows("-d", self.device, "show")[0].strip()) != text:
            self.assertLess(time.monotonic(), deadline, top)

    def test_pages_give_way_to_text_and_return_at_clear(self) -> None:
        (self.scratch / "page").write_text("Status")
        self.start("pages", str(self.scratch))
        self.comes_to("Status")
        self.assertEqual(self.do("print", "hi"), "")
        self.assertEqual(self.rows("-d", self.device, "show"), ["hi", ""])
        self.assertRegex(self.do("info"), r"in front +what programs write.*pages return in \d+ s")
        self.do("clear")
        self.assertEqual(self.rows("-d", self.device, "show"), ["Status", ""])

    def test_an_alert_outlasts_its_command_and_stays_text(self) -> None:
        name = 'x"\033[2J\\'
        self.do("alert", "--until-key", "--name", name, "RAID degraded")
        self.comes_to("RAID degraded")
        self.assertIn(r"""the alert 'x"\x1b[2J""", self.do("info"))
        panel = json.loads(self.do("info", "--json"))["panels"][0]
        self.assertEqual((panel["front"], panel["alerts"][0]["name"]), ("alert", name))
        self.do("alert", "--cancel", name)
        self.comes_to("")

    def test_a_layer_and_a_held_alert_go_with_their_processes(self) -> None:
        self.do("print", "base")
        for words, shown in (("menu", "Item"), ">Item"), (("alert", "--wait", "Busy"), "Busy"):
            child = self.start(*words)
            self.comes_to(shown)
            child.kill()
            self.comes_to("base")

    def test_clients_that_hang_or_send_nonsense_harm_no_other(self) -> None:
        chance = random.Random(24)

        def connect() -> socket.socket:
            client = self.enterContext(socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET))
            client.connect(self.device.removeprefix("sim:"))
            return client

        def call(client: socket.socket, message: bytes) -> None:
            ours, theirs = socket.socketpair(socket.AF_UNIX, socket.SOCK_SEQPACKET)
            with ours, theirs:
                client.sendmsg([message], [(socket.SOL_SOCKET, socket.SCM_RIGHTS,
                                            array.array("i", [theirs.fileno()] * 3))])

        connect()
        connect().send(chance.randbytes(9000))
        opened = connect()
        call(opened, struct.pack("IIQ", 0, 0, 0))
        for _ in range(2000):
            size = chance.choice([0, 8, 16, 2568, 4096])
            number = chance.randrange(4) << 30 | size << 16 | 0xd700 | chance.randrange(0x40)
            call(opened, struct.pack("IIQ", chance.randrange(1, 7), number, size)
                 + bytes(chance.choices([0, 0, 0, 1, 255], k=size)))
        opened.close()
        self.do("reset")
        self.do("print", "Still here")
        self.comes_to("Still here")
        self.assertLess(len(os.listdir(f"/proc/{self.preview.pid}/fd")), 30)

    def test_only_its_user_can_reach_it_and_its_end_ends_its_clients(self) -> None:
        folder = Path(self.device.removeprefix("sim:")).parent
        self.assertEqual(folder.stat().st_mode & 0o777, 0o700)
        menu = self.start("menu", "Item")
        self.comes_to(">Item")
        self.preview.terminate()
        self.assertEqual((self.preview.wait(10), menu.wait(10), folder.exists()), (0, 1, False))
        self.refused(1, "preview has ended", "-d", self.device, "clear")

    def test_it_does_not_wake_while_nothing_changes(self) -> None:
        def wakings() -> list[str]:
            time.sleep(0.5)
            status = Path(f"/proc/{self.preview.pid}/status").read_text()
            return re.findall(r"\nvoluntary.*", status)

        self.do("print", "idle")
        self.assertTrue(any(wakings() == wakings() != [] for _ in range(5)))


class WithACommand(Case):
    def preview(self, script: str, *options: str) -> "subprocess.CompletedProcess[bytes]":
        words = [LCDCTL, "preview", "--style", "text", *options, "--", "sh", "-c", script]
        return subprocess.run(words, env=WITH_COMMAND, capture_output=True, timeout=60, check=False)

    def test_it_prints_the_last_screen_and_ends_with_the_commands_status(self) -> None:
        result = self.preview("lcdctl print one; echo own; lcdctl print two; exit 7", "--size=8x1")
        self.assertEqual((result.returncode, result.stdout), (7, b"own\n|two     |\n"))
        self.assertEqual(self.preview("kill -9 $$").returncode, 137)
        self.refused(1, "cannot run 'nonesuch'", "preview", "nonesuch")
        self.refused(2, "unknown key", "preview", "--keys", "sideways")
        self.refused(1, "no such size", "preview", "--size", "99")

    def test_end_prints_what_a_running_command_shows_and_ends_it_quietly(self) -> None:
        result = self.preview("exec lcdctl menu Reboot", "--size=8x1", "--keys", "end",
                              "--key-interval", "0.2")
        self.assertEqual((result.returncode, result.stdout, result.stderr),
                         (0, b"|Reboot  |\n", b""))

    def test_a_key_dismisses_the_alert_and_the_next_ones_reach_the_menu(self) -> None:
        result = self.preview("lcdctl alert --until-key Done; lcdctl menu Reboot Halt",
                              "--keys", "select,down,select", "--key-interval", "0.6")
        self.assertEqual(result.stdout.split()[0], b"Halt")

    def test_a_recording_has_the_real_timing(self) -> None:
        file = self.scratch / "demo.gif"
        self.preview("lcdctl print one; sleep 0.5; lcdctl print two",
                     "--record", str(file), "--scale", "1")
        delays = re.findall(rb"(?s)\x21\xf9\x04.(..)\xff\0", file.read_bytes())
        first, last = (int.from_bytes(delay, "little") for delay in delays)
        self.assertTrue(file.read_bytes().startswith(b"GIF89a") and first >= 40 and last >= 100)

    def test_a_picture_is_what_its_name_says(self) -> None:
        run("print", "x", "--png", str(self.scratch / "out.gif"))
        self.assertEqual((self.scratch / "out.gif").read_bytes()[:3], b"GIF")
        self.refused(2, ".png or .gif", "print", "x", "--png", str(self.scratch / "out.jpg"))


class OnATerminal(Case):
    def test_keys_a_resize_and_every_kind_of_exit(self) -> None:
        for ending in b"\033[B\r", signal.SIGTERM, signal.SIGHUP:
            terminal = Terminal.__new__(Terminal)
            terminal.master, slave = pty.openpty()
            terminal.seen = b""
            modes = termios.tcgetattr(slave)
            words = [LCDCTL, "preview", "--style", "text", "--", LCDCTL, "menu", "Reboot", "Halt"]
            with subprocess.Popen(words, stdin=slave, stdout=slave, env=ENVIRONMENT) as child:
                self.assertTrue(terminal.shows("|>Reboot"), terminal.seen)
                self.assertNotEqual(termios.tcgetattr(slave), modes)
                fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("4H", 50, 80, 0, 0))
                child.send_signal(signal.SIGWINCH)
                self.assertTrue(terminal.shows(";50r"), terminal.seen)
                if isinstance(ending, bytes):
                    os.write(terminal.master, ending)
                    self.assertTrue(terminal.shows("Halt\r\n"), terminal.seen)
                else:
                    child.send_signal(ending)
                self.assertTrue(terminal.shows("\0337\033[r\0338"), terminal.seen)
            self.assertEqual(termios.tcgetattr(slave), modes)
            os.close(slave)
            os.close(terminal.master)
