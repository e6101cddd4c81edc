# SPDX-License-Identifier: MIT
"""The drawings, in a terminal and as PNG."""

import os
import re
import shutil
import struct
import subprocess
import zlib

from command import SOURCE, WITH_COMMAND, Case, Terminal, run

Pixel = tuple[int, ...]


class Png:
    """An 8-bit RGBA file, decoded without libpng."""

    def __init__(self, data: bytes) -> None:
        self.width, self.height = struct.unpack(">II", data[16:24])
        packed, at = b"", 8
        while at < len(data):
            length = int.from_bytes(data[at:at + 4], "big")
            if data[at + 4:at + 8] == b"IDAT":
                packed += data[at + 8:at + 8 + length]
            at += length + 12
        filtered, stride = zlib.decompress(packed), 4 * self.width
        self.rows = [bytearray(stride + 4)]
        for at in range(0, len(filtered), stride + 1):
            kind, above = filtered[at], self.rows[-1]
            row = bytearray(4) + filtered[at + 1:at + 1 + stride]
            for i in range(4, stride + 4):
                a, b, c = row[i - 4], above[i], above[i - 4]
                if kind == 4:
                    guess = min((a, b, c), key=lambda value: abs(a + b - c - value))
                else:
                    guess = (0, a, b, (a + b) // 2)[kind]
                row[i] = (row[i] + guess) % 256
            self.rows.append(row)
        del self.rows[0]

    def dot(self, x: int, y: int, scale: int = 1) -> Pixel:
        """The colour in the middle of a dot, counted from the first cell's corner."""
        at = 4 + 4 * ((14 + x) * scale + scale // 2)
        return tuple(self.rows[(15 + y) * scale + scale // 2][at:at + 3])


class Dots(Case):
    def test_the_roms(self) -> None:
        self.assertEqual(self.cell(1, 15, "print", "", " " * 15 + "H"),
                         "#...# #...# #...# ##### #...# #...# #...# .....")
        self.assertEqual(self.cell(0, 0, "print", "°"), "###.. #.#.. ###.." + " ....." * 5)
        self.assertEqual(self.cell(0, 0, "-d", "sim:16x2,a02", "print", "H"),
                         "..... #...# #...# #...# ##### #...# #...# #...#")

    def test_the_sheets_have_dots_for_just_the_codes_that_have_a_character(self) -> None:
        for rom in "a00", "a02":
            table = (SOURCE / f"data/rom-{rom}.tsv").read_text()
            known = {int(code, 16) for code in re.findall(r"^0x(\w\w)", table, re.M)} - {0x20}
            for first in 0x10, 0x88:
                codes = range(first, first + 120)
                text = ["".join(rf"\x{code:02x}" for code in codes[at:at + 40])
                        for at in (0, 40, 80)]
                lines = self.output("-d", f"sim:40x4,{rom}", "--style=ascii", "print", "-e",
                                    *text).splitlines()
                inked = {code for i, code in enumerate(codes) for y in range(8)
                         if "#" in lines[i // 40 * 9 + y][i % 40 * 6:i % 40 * 6 + 5]}
                self.assertEqual(inked, known & set(codes))

    def test_the_tall_font_has_descenders_and_its_cursor_lower(self) -> None:
        tall = "-d", "sim:16x1,5x10"
        self.assertTrue(self.cell(0, 0, *tall, "print", "-e", r"\xe7", height=11)
                        .endswith("....# ....# .###. ....."))
        self.assertEqual(self.cell(0, 0, *tall, "cursor", "on", height=11), "..... " * 10 + "#####")

    def test_a_shift_moves_the_text_and_display_off_hides_it(self) -> None:
        self.assertEqual(self.rows("raw", "data 41 instruction 1c")[0], " A")
        drawn = self.output("--style", "ascii", "raw", "data 41 instruction 0b")
        self.assertNotIn("#", drawn)
        self.assertIn("display off", drawn)

    def test_blocks_and_braille_hold_the_same_dots(self) -> None:
        def drawn(style: str) -> list[str]:
            drawing = self.output("--style", style, "print", "Grüße €", "0123")
            return drawing.split("|")[0].split("\n")

        dots = {(x, y) for y, line in enumerate(drawn("ascii"))
                for x, character in enumerate(line) if character == "#"}
        blocks = {(x, 2 * y + dy) for y, line in enumerate(drawn("blocks"))
                  for x, character in enumerate(line)
                  for dy in (0, 1) if character in ("▀█", "▄█")[dy]}
        places = (0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)
        braille = {(2 * x + dx, 4 * y + dy) for y, line in enumerate(drawn("braille"))
                   for x, character in enumerate(line.replace(" ", "\u2800"))
                   for bit, (dx, dy) in enumerate(places) if ord(character) >> bit & 1}
        self.assertGreater(len(dots), 100)
        self.assertEqual(blocks, dots)
        self.assertEqual(braille, dots)

    def test_the_drawing_fits_the_terminal(self) -> None:
        for columns, sign in (100, r"\[38;5;.*▀"), (80, "[\u2801-\u28ff]"), (40, r"\|Hi "):
            terminal = Terminal(columns, "print", "Hi")
            self.assertEqual(terminal.close(), 0)
            self.assertRegex(terminal.seen.decode(), sign)
            lines = re.sub("\033[^m]*m", "", terminal.seen.decode()).splitlines()
            self.assertLessEqual(max(map(len, lines)), columns)


class Files(Case):
    def png(self, *words: str) -> Png:
        return Png(run("--png", "-", "--scale", "1", *words).stdout)

    def test_dots_cells_and_gaps(self) -> None:
        picture = self.png("print", "Hi", "21 °C")
        lines = self.output("--style", "ascii", "print", "Hi", "21 °C").splitlines()[:17]
        light = {kind: [picture.dot(x, y)[1] for y, line in enumerate(lines)
                        for x, character in enumerate(line) if character == kind] for kind in "#."}
        self.assertLess(max(light["#"]) + 100, min(light["."]))
        self.assertLess(max(light["."]), picture.dot(89, 3)[1])

    def test_the_backlight(self) -> None:
        lit, unlit = (self.png("backlight", state).dot(5, 0) for state in ("on", "off"))
        self.assertLess(sum(unlit) + 80, sum(lit))
        red, green, blue = self.png("-d", "sim:16x2,rgb", "backlight", "blue").dot(5, 0)
        self.assertGreater(blue, red + green)

    def test_a_file_is_replaced_through_its_link_and_keeps_its_mode(self) -> None:
        file, link = self.scratch / "panel.png", self.scratch / "link.png"
        file.touch(0o640)
        link.symlink_to(file)
        self.assertEqual(self.output("show", "--png", str(link)), "")
        self.assertEqual(file.read_bytes()[:4], b"\x89PNG")
        self.assertEqual(file.stat().st_mode & 0o777, 0o640)
        self.assertEqual(sorted(os.listdir(self.scratch)), ["link.png", "panel.png"])

    def test_the_readme_s_pictures_come_from_the_commands_in_the_manual(self) -> None:
        script = re.findall(r"(?s)```sh\n(lcdctl [^`]*docs/status\.png[^`]*)```",
                            (SOURCE / "docs/command.md").read_text())[0]
        (self.scratch / "docs").mkdir()
        shutil.copy(SOURCE / "docs/preview.page", self.scratch / "docs")
        subprocess.run(["sh", "-ec", script], cwd=self.scratch, env=WITH_COMMAND, timeout=60,
                       capture_output=True, check=True)
        # Their figures and times are the machine's own, so only the kinds and sizes can agree.
        for name, head in ("docs/status.png", 24), ("docs/preview.gif", 10):
            self.assertEqual((self.scratch / name).read_bytes()[:head],
                             (SOURCE / name).read_bytes()[:head])
