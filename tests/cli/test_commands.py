# SPDX-License-Identifier: MIT
"""Each command on a simulated panel, judged by the panel that it draws."""

import json
import os
import signal
import subprocess
from pathlib import Path

from command import ENVIRONMENT, LCDCTL, Case, Terminal, run

HEART = "..... .#.#. ##### ##### .###. ..#.. ..... ....."


class Print(Case):
    def test_an_argument_is_a_row_cut_at_its_end(self) -> None:
        self.assertEqual(self.rows("print", "21 °C and then some more", "-5 €"),
                         ["21 °C and then s", "-5 €"])
        self.assertEqual(self.rows("print", "", "x" * 100_000), ["", "x" * 16])
        self.assertEqual(self.rows("print", "one\ntwo\n"), ["one", "two"])
        self.assertEqual(self.rows("print", "--", "--help", "-x"), ["--help", "-x"])

    def test_a_full_screen_does_not_scroll_on_any_panel(self) -> None:
        for columns, rows in (8, 1), (16, 1), (16, 2), (20, 4), (40, 2), (40, 4):
            text = [str(row) * (columns - 1) + "é" for row in range(rows)]
            self.assertEqual(self.rows("-d", f"sim:{columns}x{rows}", "print", *text), text)

    def test_placing(self) -> None:
        self.assertEqual(self.rows("print", "--align", "right", "°C"), [" " * 14 + "°C", ""])
        self.assertEqual(self.rows("print", "--align=center", "Hi"), [" " * 7 + "Hi", ""])
        self.assertEqual(self.rows("print", "--row", "1", "low"), ["", "low"])
        self.assertEqual(self.rows("print", "--at", "0,13", "corner"), [" " * 13 + "cor", ""])
        self.assertEqual(self.rows("print", "--append", "a", "b", "c"), ["b", "c"])
        self.assertEqual(self.rows("print", "--row", "0", stdin=b"1\n2\n3\n"), ["3", ""])

    def test_files_as_people_save_them(self) -> None:
        clean = "Grüße\n21 °C\n"
        for saved in (clean.encode(), clean.replace("\n", " \r\n\r\n").encode("utf-8-sig"),
                      ("\n" + clean.strip()).encode("utf-16"),
                      ("\ufeff" + clean).encode("utf-16-be"), clean.encode("utf-32")):
            file = self.scratch / "note.txt"
            file.write_bytes(saved)
            self.assertEqual(self.rows("print", "--file", str(file)), ["Grüße", "21 °C"], saved)
            self.assertEqual(self.rows("print", stdin=saved), ["Grüße", "21 °C"], saved)
        self.assertEqual(self.rows("print", "--keep-blank", stdin=b"\nlow\n"), ["", "low"])

    def test_encodings(self) -> None:
        self.assertEqual(self.rows("print", "--encoding", "cp1252", stdin=b"\x80 5"), ["€ 5", ""])
        self.assertEqual(self.rows("print", "--encoding", "latin1", b"caf\xe9"), ["café", ""])
        self.refused(2, "unknown encoding 'klingon'", "print", "--encoding", "klingon")

    def test_a_bad_byte_is_a_question_mark_with_a_warning(self) -> None:
        file = self.scratch / "latin1.txt"
        file.write_bytes(b"ok\nF\xeate\n")
        cases: tuple[tuple[bytes, list[str | bytes], str], ...] = (
            (b"Morning song\nF\xeate du soir\n", ["marquee"], "|F?te du soir "),
            (b"", ["print", b"F\xeate"], "|F?te "),
            (b"", ["alert", b"F\xeate"], " F?te "),
            (b"", ["print", "--file", str(file)], "|F?te "),
            ("5 €".encode()[:-1], ["print"], "|5 ? "))
        for stdin, words, shown in cases:
            result = run("--style", "text", *words, stdin=stdin)
            self.assertEqual(result.returncode, 0, words)
            self.assertIn(shown, result.stdout.decode())
            self.assertIn(b"--encoding", result.stderr)

    def test_inner_blank_lines_keep_their_rows(self) -> None:
        tall = ("-d", "sim:20x4", "print")
        self.assertEqual(self.rows(*tall, stdin=b"\na\n\nc\n\n"), ["a", "", "c", ""])
        self.assertEqual(self.rows(*tall, stdin=b"a\n\nc\nd\n" * 3), ["a", "", "c", "d"])

    def test_a_number_is_never_cut_to_look_like_another(self) -> None:
        self.assertEqual(self.rows("print", "--at=0,12", "--width=3", "1250")[0].strip(), "###")
        self.assertEqual(self.rows("print", "--at", "0,14", "1250")[0].strip(), "##")
        self.assertEqual(self.rows("print", "--width", "4", "21.56°C")[0], "22°C")

    def test_forty_thousand_arguments_are_taken_and_as_many_options_refused(self) -> None:
        self.assertEqual(self.rows("bar", "--spark", *["0"] * 40_000, "100")[0], "▁" * 15 + "█")
        self.refused(2, "over 1000 options", "print", *["-e"] * 40_000)

    def test_text_cannot_steer_the_panel(self) -> None:
        text = "a\033[2J\033[L-\f\bb"
        for words in ("print", text), ("print", "--append", text), ("marquee", text):
            self.assertEqual(self.output("--style=text", *words), f"|{'a-b':16}|\n|{'':16}|\n")

    def test_escapes_on_request(self) -> None:
        self.assertEqual(self.rows("print", "-e", r"\xff\\x\q")[0], r"█\x\q")

    def test_a_pipe_is_shown_while_it_stays_open(self) -> None:
        terminal = Terminal(80, "print", "--style", "text", "--at", "1,2")
        for line, row in (b"first\n", "|  first         |"), (b"2nd\n", "|  2nd           |"):
            os.write(terminal.feed, line)
            self.assertTrue(terminal.shows(row), terminal.seen)
        self.assertEqual(terminal.close(), 0)

    def test_a_million_lines_take_constant_memory(self) -> None:
        def peak_kib(process: "subprocess.Popen[bytes]") -> int:
            status = Path(f"/proc/{process.pid}/status").read_text()
            return int(status.split("VmHWM:")[1].split()[0])

        # ASan's quarantine would pass for growth.
        environment = {**ENVIRONMENT, "ASAN_OPTIONS": "quarantine_size_mb=0"}
        with subprocess.Popen([LCDCTL, "print", "--style", "text"], stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE, env=environment) as process:
            assert process.stdin
            process.stdin.write(b"warming up\n" * 50_000)
            before = peak_kib(process)
            process.stdin.write(b"x" * 4_000_000 + b"\n")
            process.stdin.write(b"".join(b"%d\n" % i for i in range(1, 1_000_001)))
            after = peak_kib(process)
            drawn = process.communicate(timeout=60)[0]
        self.assertEqual(drawn, b"|999999          |\n|1000000         |\n")
        self.assertLess(after - before, 2048)


class Controls(Case):
    def test_cursor(self) -> None:
        self.assertEqual(self.cell(1, 4, "cursor", "1,4", "underline"), "..... " * 7 + "#####")
        self.assertEqual(self.cell(1, 4, "cursor", "blinking", "1", "4"), "##### " * 7 + "#####")
        self.assertIn("0,0 hidden\n", self.output("cursor"))

    def test_backlight_and_contrast(self) -> None:
        self.assertIn("backlight off", self.output("backlight", "toggle"))
        self.assertNotIn("backlight off", self.output("backlight", "on"))
        self.assertTrue(self.output("backlight").startswith("on\n"))
        self.assertRegex(self.output("-d", "sim:16x2,contrast", "contrast"), r"\A\d+\n")
        self.refused(1, "knob", "contrast", "40")

    def test_glyph(self) -> None:
        self.assertEqual(self.cell(1, 2, "glyph", "0", *HEART.split(), "--at", "1,2"), HEART)
        self.assertEqual(self.cell(0, 0, "glyph", "7", "000a1f1f0e040000", "--at=0,0"), HEART)
        saved = HEART.replace(" ", " \r\n\r\n").encode("utf-16")
        self.assertEqual(self.cell(0, 0, "glyph", "3", "--at", "0,0", stdin=saved), HEART)
        self.assertEqual(self.rows("glyph", "3", HEART, "--at", "0,1")[0], " ③")

    def test_raw(self) -> None:
        self.assertEqual(self.rows("raw", "01", "0xC2", "data", "48,69"), ["", "  Hi"])
        answers = self.output("raw", "data 41 instruction 80 read status").splitlines()
        self.assertEqual((answers[0], int(answers[1], 16) & 0x7f), ("0x41", 1))
        self.assertEqual(self.rows("-d", "sim:40x4", "raw", "--controller=second", "data", "41"),
                         ["", "", "A", ""])


class Widgets(Case):
    def test_a_bar_grows_by_dots(self) -> None:
        self.assertEqual(self.cell(0, 1, "bar", "--max", "80", "7"), "##... " * 7 + "##...")
        self.assertEqual(self.rows("bar", "-r1", "-l", "CPU", "-p", "50%"),
                         ["", "CPU ████     50%"])
        self.assertEqual(self.rows("bar", "--min", "-20", "--max", "20", "-10")[0], "████")
        self.assertEqual(self.rows("bar", stdin=b"5\r\n\r\n 250 \r\n")[0], "█" * 16)

    def test_a_sparkline_keeps_the_latest(self) -> None:
        self.assertEqual(self.rows("bar", "--spark", stdin=b"0\n" * 40 + b"100\n")[0],
                         "▁" * 15 + "█")

    def test_a_marquee_moves_until_it_is_interrupted(self) -> None:
        terminal = Terminal(80, "marquee", "--style=text", "-i5", "-r1", "abcdefghij", "0123456789")
        self.assertTrue(terminal.shows("|defghij 01234567|"), terminal.seen)
        terminal.process.send_signal(signal.SIGTERM)
        self.assertEqual(terminal.close(), 0)

    def test_big_digits_fill_the_rows(self) -> None:
        self.assertEqual([row[:3:2] for row in self.rows("-d", "sim:20x4", "big", "-aleft", "0")],
                         ["██"] * 4)


class Others(Case):
    def test_info(self) -> None:
        self.assertRegex(self.output("-d", "sim:20x4,a02", "info"), r"(?s)20x4\n.*a02\n.*ok\n")
        name = 'sim:8x1,name="\\é'
        report = self.output("info", "--json", "-d", name)
        self.assertTrue(report.isascii())
        panel = json.loads(report)["panels"][0]
        self.assertEqual((panel["device"], panel["columns"], panel["text"]), (name, 8, [" " * 8]))

    def test_keys(self) -> None:
        self.assertEqual(self.output("keys", "-n3", "sim:down,select,30"), "down\nselect\nkey-30\n")
        self.assertEqual(self.output("keys", "--all", "-t0", "sim:up"), "up press\nup release\n")
        self.refused(1, "no key", "keys", "--count", "1", "--timeout", "0.01")

    def test_the_demo_names_its_steps_and_leaves_text(self) -> None:
        self.assertGreater(len(self.output("demo", "--style", "text").splitlines()), 8)
        self.assertNotEqual(self.rows("demo"), ["", ""])

    def test_the_doctor_s_pattern_tells_the_roms_apart(self) -> None:
        self.assertEqual(self.rows("doctor")[0], "ROM ¥→█ ABCDEFGH")
        self.assertEqual(self.rows("doctor", "-d", "sim:8x1,a02"), ["ROM \\~ÿ"])
        self.assertIn("contrast knob", self.output("doctor"))
        self.assertIn("lcdctl contrast 45", self.output("doctor", "-d", "sim:16x2,contrast"))

    def test_bad_input_gives_one_line_with_cause_and_cure(self) -> None:
        missing = str(self.scratch / "missing")
        for status, cause, *words in (
            (2, "no command"),
            (2, r"unknown command 'x\x1b[2J\x0a'", "x\033[2J\n"),
            (2, "unknown option '--colour'", "print", "--colour", "x"),
            (2, "unknown option '--al'", "print", "--al", "x"),
            (2, "unknown option '-z'", "-z", "clear"),
            (2, "--row", "print", "x", "--row"),
            (2, "--append", "print", "--append=yes", "x"),
            (2, "left, centre, right", "print", "--align", "middle", "x"),
            (2, "exclude", "print", "--row", "0", "--append", "x"),
            (2, "3 rows", "print", "a", "b", "c"),
            (2, "off the 16x2 panel", "print", "--row", "2", "x"),
            (2, "off the 16x2 panel", "print", "--row", "-1", "x"),
            (2, "off the 16x2 panel", "print", "--at", "0,16", "x"),
            (2, "off the 16x2 panel", "cursor", "4294967296,0"),
            (2, "not a position", "print", "--at", "1", "x"),
            (2, "unexpected argument", "clear", "all"),
            (2, "on, off", "backlight", "dim"),
            (2, "0 to 63", "contrast", "64"),
            (2, "0 to 7", "glyph", "8", HEART),
            (2, "not five dots wide", "glyph", "0", "####"),
            (1, "10 rows", "glyph", "0", "00" * 10),
            (2, "not a number", "bar", "nan"),
            (2, "not a number", "bar", "4,5"),
            (2, "--min", "bar", "--min", "100", "5"),
            (2, "no room", "bar", "--label", "x" * 15, "5"),
            (2, "no big form", "big", "abc"),
            (2, "columns", "big", "1234567890" * 2),
            (2, "not a byte", "raw", "100"),
            (1, "cannot read", "print", "--file", missing),
            (1, "cannot read", "print", "--file", str(self.scratch)),
            (1, "cannot read", "glyph", "0", "--file", missing),
            (1, "cannot write", "show", "--png", missing + "/panel.png"),
            (1, missing, "-d", missing, "clear"),
            (1, r"\x1b", "-d", missing + "\033[2J", "clear"),
            (1, "sim:99x9", "-d", "sim:99x9", "clear"),
        ):
            self.refused(int(str(status)), str(cause), *map(str, words))
        self.refused(1, "standard input: line 2", "glyph", "0", stdin=b".....\n######\n")
