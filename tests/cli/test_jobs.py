# SPDX-License-Identifier: MIT
"""Pages, alerts, menus, text that fits, and pipes that go wrong."""

import os
import socket

from command import Case, run


class Pages(Case):
    def page(self, name: str, text: bytes) -> str:
        (self.scratch / name).write_bytes(text)
        return str(self.scratch / name)

    def test_the_built_in_page_names_the_machine_on_any_size(self) -> None:
        for size in ("8x1", "8x2", "16x2", "20x4", "40x2"):
            rows = self.rows("-d", f"sim:{size}", "pages", "--count", "1", "--turn", "0.01")
            self.assertTrue(rows[0].startswith(socket.gethostname()[:8]), rows)

    def test_pages_take_turns_by_name_however_they_were_saved(self) -> None:
        self.page("b", "\ufeffSecond\r\n{{x}}\r\n".encode())
        self.page("a", "First".encode("utf-16"))
        self.page("a~", b"A draft")
        self.assertEqual(self.rows("pages", str(self.scratch)), ["First", "", "Second", "{x}"])

    def test_a_bad_template_is_named_and_costs_only_its_page(self) -> None:
        result = run("--style", "text", "pages", self.page("a", b"fine\n{nonesuch}"),
                     self.page("b", b"Good"))
        self.assertEqual(result.returncode, 1)
        self.assertIn(b"/a, line 2: ", result.stderr)
        self.assertIn(b"|Good ", result.stdout)

    def test_live_files_are_text_and_only_plain_ones_are_read(self) -> None:
        self.page("plain", b"{host}\033[2J$(id)\n")
        secret = self.page(".secret", b"Secret")
        os.symlink(secret, self.scratch / "link")
        os.link(secret, self.scratch / "hard")
        os.mkfifo(self.scratch / "fifo")
        self.assertEqual(self.rows("pages", "--live", str(self.scratch)), ["{host}$(id)", ""])

    def test_a_huge_file_and_ten_thousand_others_do_not_hang_it(self) -> None:
        for number in range(10000):
            self.page(f"b{number:05}", b"%d" % number)
        os.truncate(self.page("a", b"Huge\nfile\n"), 1 << 36)
        self.assertEqual(self.rows("pages", "-n", "1", "--live", str(self.scratch)),
                         ["Huge", "file"])

    def test_old_live_files_are_left_out(self) -> None:
        os.utime(self.page("a", b"Stale"), (0, 0))
        self.page("b", b"Fresh")
        self.assertEqual(self.rows("pages", "--live", str(self.scratch), "--max-age", "600"),
                         ["Fresh", ""])


class Fitting(Case):
    def test_wrap_and_ellipsis_count_cells(self) -> None:
        self.assertEqual(self.rows("print", "--wrap", "Cafe\u0301 cafe\u0301 cafe\u0301s is open"),
                         ["Café café cafés", "is open"])
        self.assertEqual(self.rows("print", "--ellipsis", "The backup has finished"),
                         ["The backup has…", ""])

    def test_fields_and_rows_confine(self) -> None:
        self.assertEqual(self.rows("print", "--at", "1,4", "--width", "3", "abcdef"),
                         ["", "    abc"])
        self.assertEqual(self.rows("bar", "--at", "0,2", "--width", "4", "100"), ["  ████", ""])
        self.assertEqual(self.rows("-d", "sim:20x4", "alert", "--rows", "2-2", "Fire"),
                         ["", "", "        Fire", ""])
        self.assertEqual(self.rows("print", "--row", "0", "a\nb")[1], "")

    def test_big_takes_a_unit_and_narrows(self) -> None:
        self.assertTrue(any(row.endswith("°C") for row in self.rows("big", "21°C")))
        self.assertTrue(all(self.rows("big", "12:34:56")))


class Pipes(Case):
    def test_terminal_obeys_what_the_node_does(self) -> None:
        for text, rows in ((b"Imaging\n\r10%\r99%", ["Imaging", "99%"]),
                           (b"10%\b\b\b99%\n", ["99%", ""]), (b"old\nold\fnew", ["new", ""])):
            self.assertEqual(self.rows("print", "--terminal", stdin=text), rows)

    def test_a_bad_line_warns_and_the_rest_is_shown(self) -> None:
        for text, shown in ((b"N/A\n-inf\n100\n", "|" + "█" * 16),
                            (b"?\n100\nunavailable\n", " -|")):
            result = run("--style", "text", "bar", stdin=text)
            self.assertEqual(result.returncode, 1)
            self.assertIn(b"line 1", result.stderr)
            self.assertIn(shown, result.stdout.decode())

    def test_marquee_follows_one(self) -> None:
        self.assertEqual(self.rows("marquee", stdin=b"First\nSecond\n")[-2:], ["Second", ""])
        self.assertEqual(self.rows("marquee", stdin=b"First\n\n")[-2:], ["", ""])


class FrontPanel(Case):
    def test_menu_prints_the_item_and_nothing_else(self) -> None:
        def choose(keys: str) -> tuple[int, bytes]:
            result = run("menu", "--keypad", f"sim:{keys}", "--timeout", "60", "Reboot", "$(id)")
            return result.returncode, result.stdout

        self.assertEqual(choose("clockwise,select"), (0, b"$(id)\n"))
        self.assertEqual(choose("down,back"), (1, b""))
        self.assertEqual(choose("timeout"), (1, b""))

    def test_menu_takes_its_items_from_a_pipe_however_they_were_saved(self) -> None:
        for saved in (b"One\nTwo\n", b"\n\nOne\r\n \r\nTwo", "One\rTwo\r".encode("utf-16")):
            self.assertEqual(self.output("menu", "-k", "sim:down,select", stdin=saved), "Two\n")
        # A file's name must come back as it was, though the panel cannot show it.
        result = run("menu", "-k", "sim:select", stdin=b"F\xeate.mp3\n")
        self.assertEqual((result.stdout, b"--encoding" in result.stderr), (b"F\xeate.mp3\n", True))
        for lines, status, words in ((b" \n", 2, b"no items"), (b"y\n" * 10001, 1, b"10000 lines"),
                                     (b"y" * 5000, 1, b"4096 bytes")):
            result = run("menu", "-k", "sim:select", stdin=lines)
            self.assertEqual((result.returncode, words in result.stderr), (status, True))

    def test_a_key_that_is_ignored_is_explained_once_and_can_be_mapped(self) -> None:
        ignored = run("menu", "--keypad", "sim:164,164,end", "Play")
        self.assertEqual(ignored.returncode, 1)
        self.assertEqual(ignored.stderr.count(b"--key-map 164=select"), 1)
        self.assertEqual(
            self.output("-d", "sim:16x2,key=164=select", "menu", "-k", "sim:164", "Play"), "Play\n")

    def test_alerts_refuse_what_they_cannot_hold(self) -> None:
        self.refused(1, "64 screens", "alert", "word " * 1000)
        self.refused(2, "name is empty", "alert", "--cancel", "")
        self.refused(2, "exclude", "alert", "--until-key", "--for", "3", "x")

    def test_a_picture_shows_the_light_and_a_switch_says_what_it_is(self) -> None:
        pictures = {run("-d", "sim:16x2,rgb,dimmable", "--png", "-", "backlight", light).stdout
                    for light in ("100%", "30%", "#ff8000")}
        self.assertEqual([picture[:4] for picture in pictures], [b"\x89PNG"] * 3)
        self.refused(1, "can only switch", "backlight", "30%")


class GlyphFiles(Case):
    ARROW = "..#.. .###. #.#.# ..#.. ..#.. ..#.. ..... ....."

    def test_a_list_or_a_picture_is_found_amid_what_declares_it(self) -> None:
        for text in ("/* 5x8 */ const uint8_t up[8] PROGMEM =\n{\n4,14,21,4,4,4 // 6 rows\n};",
                     "#include <Wire.h>\nLcd lcd(0x27, 16, 2);\nbyte up[] = {B00100, B01110, "
                     "B10101, B00100, B00100, B00100, B00000, B00000};\nvoid setup() { f(0); }",
                     "up = bytearray([0x04, 0x0e, 0x15, 4, 4, 4, 0, 0])  # an arrow",
                     "up = (\n 0b00100,\n 0b01110,\n 0b10101,\n 4,\n 4,\n 4,\n 0,\n 0,\n)",
                     '{"name": "up", "rows": [4, 14, 21, 4, 4, 4, 0, 0]}',
                     "- position: 0\n  data:\n" + "".join(
                         f"    - {row:#07b}\n" for row in (4, 14, 21, 4, 4, 4, 0, 0)),
                     "".join(f"{row:08b}\r\n" for row in (4, 14, 21, 4, 4, 4, 0, 0)),
                     "An arrow\n" + self.ARROW.replace(" ", "\n").replace("#", "*")):
            with self.subTest(text):
                self.assertEqual(self.cell(0, 0, "glyph", "0", "--at", "0,0", stdin=text.encode()),
                                 self.ARROW)

    def test_of_several_a_name_picks_one(self) -> None:
        two = b"byte dot[8] = {1};\nbyte bar[8] = {1,1,1,1,1,1,1,1};\nup = [4,14,21,4,4,4,0,0]"
        self.refused(1, "'bar' (line 2), 'up' (line 3)", "glyph", "0", stdin=two)
        self.assertEqual(self.cell(0, 0, "glyph", "0", "--at", "0,0", "--name", "up", stdin=two),
                         self.ARROW)

    def test_an_array_of_several_is_parted_into_glyphs(self) -> None:
        flat = (b"unsigned char icons[] =\n{\n" + b"0x01, " * 8 + b"//Char0\n"
                b"0x04, 0x0E, 0x15, 0x04, 0x04, 0x04, 0x00, 0x00, //Char1\n" + b"2, " * 8 + b"\n};")
        self.refused(1, "'Char1' (line 4)", "glyph", "0", stdin=flat)
        for name in "1", "Char1":
            self.assertEqual(
                self.cell(0, 0, "glyph", "0", "--at=0,0", "--name", name, stdin=flat), self.ARROW)

    def test_a_row_that_is_a_whole_byte_gives_its_low_five_bits(self) -> None:
        wide = b"const uint8_t top[8] = {0xFF, 0xE1, 0, 0x00, 0x00, 0x00, 0x00, 0x00};"
        self.assertEqual(self.cell(0, 0, "glyph", "0", "--at", "0,0", stdin=wide),
                         "##### ....#" + " ....." * 6)

    def test_bare_numbers_stay_hex_with_a_warning(self) -> None:
        result = run("--style", "ascii", "glyph", "0", "10,10,10,10,17,17,14,12", "--at", "0,0")
        self.assertEqual((result.returncode, result.stdout[:5]), (0, b"#...."))
        self.assertIn(b"--decimal", result.stderr)


class SettingUp(Case):
    def test_boards_are_listed_with_no_bus_and_no_root(self) -> None:
        listed = self.output("attach", "--board", "help")
        for board in ("mjkdz", "adafruit-rgb", "lcdproc-4bit", "grove-rgb"):
            self.assertIn(board, listed)
