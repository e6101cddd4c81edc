# SPDX-License-Identifier: MIT
"""Holds the package to the C header, and both to the C++ headers."""

import ctypes
import re
import unittest
from pathlib import Path
from typing import get_args

import c_header
import lcdctl
from lcdctl import _signatures, display, events, names, panels

# For each class: what its C functions start with. By default a member has its own name in C and
# in Python. Any other is "member c python", with - for a language that does without it.
CLASSES = {
    "Display": ("", """
        Display open __init__; close release close; info features features; set_rows draw set_rows;
        print_at print_at print; window open_window window; layer open_layer layer;
        layer_giving_way open_layer layer; cover covered cover; text text_of text;
        snapshot snapshot_open snapshot; cursor get_cursor cursor; move_to move_to cursor;
        move_to_line move_to_line -; move_cursor move_cursor -; shift_view shift_text shift_text;
        set_backlight set_backlight backlight; dimmable features features; read_data read_data -;
        read_status read_status -; execute - -; store - -; load - -; front - -; descriptor - -"""),
    "Keypad": ("keypad_", """
        Keypad open __init__; close release close; read_press read __iter__;
        descriptor descriptor fileno"""),
    "Menu": ("menu_", """
        Menu open __init__; action add_action add_action; toggle add_toggle add_toggle;
        choice add_choice add_choice; number add_number add_number; text add_text add_text;
        value value __getitem__; set_value set_value __setitem__; set_text set_text __setitem__;
        confirm add_confirm add_action; submenu add_submenu add_submenu;
        on_change on_change __init__; on_value on_change __init__;
        place - -; edited - -; go_to - -"""),
    "FrontPanel": ("front_panel_", """
        FrontPanel open __init__; descriptor descriptor fileno; deadline timeout timeout;
        stopped update update"""),
    "Template": ("template_", "Template open __init__"),
    "HeldAlert": ("held_alert_", """
        HeldAlert open __init__; close release close; descriptor descriptor fileno"""),
    "Snapshot": ("snapshot_", "info rows rows; dots picture picture; colour light light"),
    "Simulation": ("simulation_", "Simulation open __init__"),
    "Marquee": ("marquee_", "Marquee open __init__; advance draw advance; draw draw advance"),
}
FUNCTIONS = """
    alert post_alert Display.alert; cancel_alert cancel_alert Display.cancel_alert;
    measure measure Display.measure; big_digits big_text big_text; version version __version__;
    PanelStatus get_panel_status panel_status"""
# C++ alone has the parts that views are made of, its own ways to pass text and errors, and what
# the command needs to describe hardware.
ONLY_IN_CPP = """
    Grid Runner Pages Paragraph Frame Text Error Interruptible Stream SharedPanel glyph
    name number_of rom_character boards wiring_names controller_names rom_names
    parse_glyph tour""".split()
# Python waits in its own way, has other forms of these, or leaves them to ports of C programs.
ONLY_IN_C = """
    front_panel_run set_row keypad_simulate default settle move_to_line move_cursor read_data
    read_status""".split()


def exceptions(text: str) -> dict[str, list[str]]:
    return {each.split()[0]: each.split()[1:] for each in text.split(";")}


def public_members(body: str) -> set[str]:
    public = body.partition("\npublic:")[2].partition("\nprivate:")[0]
    declared = re.findall(r"(?m)^    (?! |using|struct|enum|~)[^(;={]*?(\w+)\(", public)
    return set(declared) - {"operator"}


class Parity(unittest.TestCase):
    def check(self, in_c: str, owner: object, in_python: str) -> None:
        if not in_c.endswith("-"):
            self.assertIn(in_c, list(c_header.functions()))
        for part in in_python.split(".") if in_python != "-" else ():
            owner = getattr(owner, part)

    def test_pythons_signatures_are_the_headers(self) -> None:
        declared = c_header.functions()
        self.assertEqual(len(declared), c_header.TEXT.count("LCDCTL_API"))
        for name in ONLY_IN_C:
            del declared[name]
        self.assertEqual(_signatures.SIGNATURES, declared)
        source = "".join(file.read_text() for file in Path(lcdctl.__file__).parent.glob("*.py")
                         if file.name != "_signatures.py")
        self.assertEqual([name for name in declared
                          if f'"{name}"' not in source and not name.endswith("close")], [])

    def test_pythons_words_and_structures_are_the_headers(self) -> None:
        for name, words in (("alignment", get_args(names.Align)[:3]),
                            ("cursor_style", get_args(names.CursorStyle)),
                            ("entry", get_args(names.EntryMode)), ("key", get_args(names.Key)),
                            ("key_action", get_args(names.Action)),
                            ("ending", get_args(names.Ending))):
            for word, member in zip(words, c_header.members(name), strict=True):
                self.assertRegex(member, f"_{word.upper()}(E?D)?( = 1)?$")
        for way, event in events.KNOB.items():
            self.assertIn(f"LCDCTL_{way.upper()} = {event.code}", c_header.TEXT)
        self.assertEqual(c_header.members("key_event"),
                         [f"int {name}" for name in lcdctl.KeyEvent._fields])
        spelt = {ctypes.c_int: "int {}", ctypes.c_uint64: "uint64_t {}",
                 ctypes.c_char_p: "const char* {}"}
        for name, structure in (("span", display._Span), ("panel_status", panels._Status)):
            self.assertEqual(c_header.members(name), [
                spelt.get(kind, f"char {{}}[{ctypes.sizeof(kind)}]").format(field)
                for field, kind, *_ in structure._fields_])

    def test_both_have_what_cpp_has(self) -> None:
        skipped = ("basic_lcd", "export", "ft_lcd", "hitachi_lcd", "low_level", "utf8")
        text = "".join(map(c_header.without_comments, (
            file for file in c_header.INCLUDE.glob("*.hpp") if file.stem not in skipped)))
        bodies = dict(re.findall(r"(?ms)^(?:class|struct) LCDCTL_API (\w+)(.*?)^};", text))
        for name, (prefix, listed) in CLASSES.items():
            members, others = public_members(bodies.pop(name)), exceptions(listed)
            self.assertLessEqual(set(others), members)
            for member in members:
                in_c, in_python = others.get(member, [member] * 2)
                with self.subTest(f"{name}::{member}"):
                    self.check(prefix + in_c, getattr(lcdctl, name), in_python)
        functions = re.findall(r"(?m)^(?:\S+ )?LCDCTL_API[^(;{]*?\s(\w+)\(", text)
        self.assertIn("list_panels", functions)
        for name in {*functions, *bodies} - {*ONLY_IN_CPP}:
            with self.subTest(name):
                in_c, in_python = exceptions(FUNCTIONS).get(name, [name] * 2)
                self.check(in_c, lcdctl, in_python)
