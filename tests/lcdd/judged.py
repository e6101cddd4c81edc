# SPDX-License-Identifier: MIT
"""The same seeded requests go to Debian's LCDd and to ours. Replies and cells must agree.

The requests keep clear of what docs/lcdproc.md lists as different, and nothing moves.
"""

import os
import random
import re
import subprocess
import unittest
from collections.abc import Iterator
from functools import partial

from lcdtools import common, peers
from serving import LCDCTL, Case, Client, free_port, last_frame

ROUNDS = int(os.environ.get("ROUNDS", "25"))
SCREENS = ["a", "{b b}"]
ICONS = ["BLOCK_FILLED", "arrow_left", "ARROW_RIGHT", "NONESUCH"]
OPTIONS: dict[str, list[str]] = {
    "menu": [], "action": ["-menu_result quit", "-menu_result never"],
    "checkbox": ["-value on", "-value 1", "-allow_gray true"],
    "ring": ["-strings {a\tb}", "-value 1"],
    "slider": ["-value 0x10", "-minvalue -5", "-maxvalue 9", "-stepsize 2", "-mintext a"],
    "numeric": ["-value 7", "-value 7x", "-maxvalue 70000"],
    "alpha": ["-value AB", "-minlength 1", "-maxlength 5", "-password_char *", "-allow_caps no",
              "-allow_noncaps true", "-allow_numbers false", "-allowed_extra +"],
    "ip": ["-v6 true", "-value 10.0.0.1"]}


class Requests(random.Random):
    columns = rows = 0

    def text(self, longest: int) -> str:
        text = "".join(self.choices('abcXYZ 0123456789."{}', k=self.randint(1, longest)))
        marks, escaped = self.choice([('""', '"'), ("{}", "}"), ("", ' "{')])
        return marks[:1] + re.sub(f"[{escaped}]", r"\\\g<0>", text) + marks[1:]

    def place(self) -> str:
        return f"{self.randint(0, self.columns)} {self.randint(0, self.rows + 1)}"

    def dots(self, cell: int) -> int:
        """The text driver draws a cell too many for some lengths that fill their last cell."""
        return self.randint(-1, 6) * cell + self.randint(2, cell - 1)

    def values(self, kind: str) -> str:
        direction = self.choice("hvm")
        left = self.randint(0, self.columns)
        return {
            "string": f"{self.place()} {self.text(self.columns)}",
            "hbar": f"{self.place()} {self.dots(5)}",
            "vbar": f"{self.randint(0, self.columns)} {self.randint(0, self.rows)} {self.dots(8)}",
            "icon": f"{self.place()} {self.choice(ICONS[:-1])}",
            "title": self.text(self.columns - 6),
            "num": f"{self.choice([0, 50])} {self.randint(0, 11)}",
            "scroller": f"{left} {self.randint(0, self.rows)} {left + self.randint(2, 9)} "
                        f"{self.randint(0, 5)} {direction} 0 "
                        f"{self.text(3 if direction == 'm' else 30)}"}[kind]

    def spoilt(self, request: str) -> str:
        words = request.split(" ")
        at = self.randrange(len(words))
        words[at:at + 1] = self.choice([[], ["x"], ['""'], [words[at], "x"]])
        return " ".join(words) or "x"

    def frame(self, screen: str) -> Iterator[str]:
        left = self.randint(1, self.columns - 3)
        yield f"widget_del {screen} f"
        yield f"widget_add {screen} f frame"
        yield (f"widget_set {screen} f {left} {self.randint(1, self.rows)} {self.columns} "
               f"{self.randint(1, self.rows)} 9 {self.randint(0, 5)} {self.choice('hvm')} 0")
        for row in range(1, 4):
            yield f"widget_add {screen} f{row} string {self.choice(['in', '-in'])} f"
            yield f"widget_set {screen} f{row} {self.randint(0, 3)} {row} {self.text(20)}"

    def menu(self) -> Iterator[str]:
        kind = self.choice(list(OPTIONS))
        item = self.choice([f"menu0 {kind}1", f'"" {kind}0'])
        options = " ".join(self.choices(
            [*OPTIONS[kind] * 4, "-text T", "-is_hidden false", "-next _quit_", "-prev menu0",
             "-next ring0", "-v6 false", "-nonesuch 1", "stray"], k=self.randint(0, 2)))
        label = self.choice(["", "Label"])
        yield self.choice([f"menu_add_item {item} {kind} {label} {options}"] * 4
                          + [f"menu_set_item {item} {options}"] * 3
                          + [f"menu_del_item {item}", f"menu_add_item {item} nonesuch",
                             "menu_goto nonesuch", "menu_set_main menu0", "menu_set_main _main_"])

    def some(self) -> Iterator[str]:
        screen = self.choice(SCREENS)
        kind = self.choice(["string", "string", "hbar", "vbar", "icon", "title", "num", "scroller"])
        widget = f"{screen} {kind}{self.randrange(2)}"
        draw = self.random()
        if draw < 0.25:
            yield from (f"widget_del {widget}", f"widget_add {widget} {kind}",
                        f"widget_set {widget} {self.values(kind)}")
        elif draw < 0.3:
            yield from self.frame(screen)
        elif draw < 0.5:
            yield from self.menu()
        else:
            key = self.choice(["Up", "F1 F2", "F2"])
            request = self.choice([
                *[f"widget_set {widget} {self.values(kind)}"] * 6, f"widget_del {widget}",
                f"widget_add {widget} nonesuch", f"widget_set {screen} icon0 1 1 {ICONS[-1]}",
                f"screen_set {screen} -name {self.text(9)} duration 80 -heartbeat off",
                f"screen_set {screen} cursor_x {self.randint(0, 30)} -cursor off -backlight on",
                f"screen_set {screen} -wid {self.columns} -priority nonesuch -cursor_y",
                "screen_add a a a", f"client_set -name {self.text(9)}",
                f"client_add_key {self.choice(['', '-shared', '-exclusively'])} {key}",
                f"client_del_key {key}", f"backlight {self.choice(['on', 'toggle', 'x'])}",
                f"output {self.choice(['on', '0x1f', '1x'])}", f"test_func {self.text(9)}",
                "sleep 1", "nonesuch", " \t", 'output "on', "output on\\",
                self.choice([f"screen_del {screen}", "output off"])])
            yield self.spoilt(request) if self.random() < 0.2 else request


def verdict(replies: list[str]) -> list[str]:
    return ["huh?"] if any(reply.startswith("huh?") for reply in replies) else replies


def cells(rows: list[str]) -> list[str]:
    """The text driver has ASCII for our blocks and arrows."""
    return [re.sub("[-|\u2580-\u259f]", "#", row).replace("←", "<").replace("→", ">")
            for row in rows]


def listening(client: Client) -> str | None:
    client.ask("output on")
    return client.listening


class Judged(Case):
    def compare(self, columns: int, rows: int) -> None:
        root, ports = peers.lcdproc(), (free_port(), free_port())
        logs = self.scratch / "theirs", self.scratch / "ours"
        (self.scratch / "conf").write_text(
            f"[server]\nDriverPath={next(root.rglob('text.so')).parent}/\nDriver=text\nUser=root\n"
            f"Bind=127.0.0.1\nPort={ports[0]}\nHeartbeat=off\nServerScreen=no\nReportLevel=0\n"
            f"FrameInterval=20000\n[text]\nSize={columns}x{rows}\n")
        self.start("stdbuf", "-oL", root / "usr/sbin/LCDd", "-f", "-c", self.scratch / "conf",
                   stdout=self.enterContext(logs[0].open("w")), stderr=subprocess.DEVNULL)
        self.start(LCDCTL, "-d", f"sim:{columns}x{rows}", "--style", "text", "lcdd", "--listen",
                   str(ports[1]), stdout=self.enterContext(logs[1].open("w")))
        pairs = [[self.connect(port) for port in ports] for _ in range(2)]
        chance = Requests(columns)
        chance.columns, chance.rows = columns, rows
        refused, frames = [], set()

        def ask(number: int, *requests: str) -> None:
            answers = [client.ask(*requests) for client in pairs[number]]
            for request, theirs, ours in zip(requests, *answers):
                self.assertEqual(verdict(ours), verdict(theirs), (request, ours, theirs))
                refused.append(verdict(ours) == ["huh?"])

        for number in 0, 1:
            ask(number, "hello", 'menu_add_item "" early action', "client_set name N")
        for _ in range(ROUNDS):
            # One screen is above the rest, and the others' priorities are left to chance.
            ranks = [["background", "200"], ["info", "191"], ["foreground", "64"],
                     ["alert"], ["input"]]
            top = chance.randrange(1, len(ranks))
            winner = chance.randrange(2), chance.choice(SCREENS)
            for number in 0, 1:
                requests = [request for _ in range(20) for request in chance.some()]
                for screen in SCREENS:
                    rank = top if (number, screen) == winner else chance.randrange(top)
                    requests += [f"screen_add {screen}",
                                 f"screen_set {screen} -priority {chance.choice(ranks[rank])}"]
                ask(number, *requests)
            ours = cells(last_frame(logs[1], rows))
            self.comes_to(lambda: cells(last_frame(logs[0], rows)), ours)
            frames.add(tuple(ours))
            for client in pairs[winner[0]]:
                self.comes_to(partial(listening, client), winner[1].strip("{}"))
        self.assertGreater(len(frames), ROUNDS / 2)
        self.assertTrue(0.1 < sum(refused) / len(refused) < 0.6)
        print(f"{len(refused)} requests, {sum(refused)} refused; {len(frames)} different frames")

    def test_20x4(self) -> None:
        self.compare(20, 4)

    def test_16x2(self) -> None:
        self.compare(16, 2)


def main() -> int:
    peers.lcdproc()
    return 0 if unittest.main(exit=False, verbosity=2).result.wasSuccessful() else 1


common.main(main)
