# SPDX-License-Identifier: MIT
"""The command itself, with clients on loopback and a preview for its panel."""

import re
import socket
import subprocess
import time
from pathlib import Path

from serving import LCDCTL, Case, free_port


class Served(Case):
    def setUp(self) -> None:
        super().setUp()
        self.port = free_port()
        self.preview()

    def preview(self, *options: str) -> None:
        preview = self.start(LCDCTL, "preview", *options, stdout=subprocess.PIPE,
                             stderr=subprocess.DEVNULL)
        assert preview.stdout
        self.lcdctl = [LCDCTL, "-d", preview.stdout.readline().decode().strip().split("=")[1]]

    def serve(self, *options: str) -> "subprocess.Popen[bytes]":
        return self.start(*self.lcdctl, "lcdd", "--listen", f"127.0.0.1:{self.port}", *options)

    def do(self, *words: str) -> str:
        return subprocess.check_output([*self.lcdctl, *words], text=True)

    def rows(self) -> list[str]:
        return [row.rstrip() for row in re.findall(r"\|(.*)\|", self.do("show", "--style", "text"))]

    def shows(self, *rows: str) -> None:
        self.comes_to(lambda: self.rows()[:len(rows)], list(rows))

    def pages(self) -> None:
        for name in "One", "Two":
            (self.scratch / name).write_text(name)
        self.start(*self.lcdctl, "pages", "--turn", "600", self.scratch)

    def test_screens_are_above_the_pages_and_give_way_to_text(self) -> None:
        self.pages()
        server = self.serve()
        client = self.connect(self.port)
        client.ask("hello")
        self.shows("One")
        client.show("48\xb0C")
        self.shows("48°C")
        self.do("print", "Written")
        self.shows("Written")
        self.do("clear")
        self.shows("48°C")
        client.close()
        self.shows("One")
        server.terminate()
        self.assertEqual(server.wait(), 0)

    def test_rows_and_encoding(self) -> None:
        self.do("print", "--row", "0", "Kept")
        self.serve("--rows", "1", "--encoding", "utf-8")
        client = self.connect(self.port)
        self.assertIn(" wid 16 hgt 1 ", client.ask("hello")[0][0])
        client.show("Жук".encode().decode("latin-1") + "\xff!")
        self.shows("Kept", "Жук?!")

    def test_a_client_has_the_light_only_while_it_is_seen(self) -> None:
        def dark() -> bool:
            return "backlight off" in self.do("show", "--style", "text")

        server = self.serve()
        client = self.connect(self.port)
        client.show("Night")
        client.ask("backlight off")
        self.comes_to(dark, True)
        self.do("print", "Written")
        self.comes_to(dark, False)
        self.do("clear")
        self.comes_to(dark, True)
        server.terminate()
        self.comes_to(dark, False)

    def test_with_only_a_menu_select_opens_it_and_down_still_turns_the_pages(self) -> None:
        self.preview("--keys", "timeout,timeout,timeout,down,select,select,select",
                     "--key-interval", "0.4")
        self.serve()
        client = self.connect(self.port)
        client.ask("hello", "client_set -name Jobs", 'menu_add_item "" go action Go -next _quit_')
        self.pages()
        self.assertEqual([client.read() for _ in range(2)],
                         ["menuevent enter _client_menu_", "menuevent select go"])
        self.shows("Two")

    def test_a_client_that_stops_reading_holds_nobody_up_and_is_still_obeyed(self) -> None:
        self.serve()
        deaf, other = self.connect(self.port), self.connect(self.port)
        deaf.show("Deaf")
        deaf.socket.sendall(b"hello\n" * 30000 + b"widget_set s w 1 1 Obeyed\n")
        self.shows("Obeyed")
        other.show("Other", "alert")
        self.shows("Other")
        while (line := deaf.read()).startswith("connect"):
            self.assertTrue(line.endswith("cellhgt 8"))
        self.assertRegex(line, "^huh. Too many replies")
        self.assertEqual(deaf.ask("output on"), [["success"]])

    def test_one_client_too_many_is_told_so(self) -> None:
        self.serve()
        clients = [self.connect(self.port) for _ in range(257)]
        self.assertEqual(clients[-1].read(), "huh? Too many clients: the limit is 256")
        clients[0].socket.sendall(b"bye\n")
        self.assertRaises(EOFError, clients[0].read)
        self.connect(self.port).show("Room again")
        self.shows("Room again")

    def test_clients_cannot_use_up_its_descriptors(self) -> None:
        self.start("prlimit", "--nofile=40", *self.lcdctl, "lcdd", "--listen", str(self.port))
        clients = [self.connect(self.port) for _ in range(50)]
        self.assertEqual(clients[-1].read(), "huh? Too many clients: the limit is 8")
        clients[0].show("Served")
        self.shows("Served")

    def test_it_sleeps_while_nothing_moves(self) -> None:
        times = Path(f"/proc/{self.serve().pid}/schedstat")
        self.connect(self.port).show("Still")

        def sleeps() -> bool:
            before = times.read_text()
            time.sleep(1.1)
            return before == times.read_text()

        self.comes_to(sleeps, True)

    def test_mistakes_name_their_cure(self) -> None:
        self.enterContext(socket.create_server(("127.0.0.1", self.port)))
        for status, cause, *options in (
                (1, "stop LCDd", "--listen", str(self.port)),
                (2, "no port '70000'", "--listen", "127.0.0.1:70000"),
                (2, "no port ''", "--listen", "[::1]:"),
                (2, "includes ASCII", "--listen", str(self.port), "--encoding", "utf-16"),
                (2, "'klingon'", "--listen", str(self.port), "--encoding", "klingon")):
            result = subprocess.run([*self.lcdctl, "lcdd", *map(str, options)],
                                    capture_output=True, text=True, timeout=30, check=False)
            self.assertEqual(result.returncode, status, result.stderr)
            self.assertIn(cause, result.stderr)
