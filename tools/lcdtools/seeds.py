# SPDX-License-Identifier: MIT
"""The fuzzers' first inputs, made from the text tests' cases. Each target describes its format."""

import re
import struct
from collections.abc import Iterator

from lcdtools import common

PANELS = [bytes([15, 1]), bytes([19, 7]), bytes([39, 3]), bytes([15, 8]), bytes([7, 16])]
REPLACE = 2
PUT_TEXT, PUT_FRAME, SET_WINDOW, MAKE_LAYER, WRITE = 0x22, 0x23, 0x24, 0x27, 0x70
POST_ALERT, TAKE_KEYS, SEND_KEY, READ_EVENT, PASS_TIME = 0x40, 0x50, 0x51, 0x52, 0x72

GLYPHS = [".###.\n#...#\n" * 4, "0x04, 0x0e, 0x1f, 0x1f, 0x1f, 0x0e, 0x04, 0x00",
          "040e1f1f1f0e0400", "byte bell[8] = {\n" + "  B00100,\n" * 8 + "};\n",
          '{"bell": [4, 14, 14, 31], "up": ["..#..", ".###."]}',
          "bell:\n  - 0b00100 # top\n  - 14\n",
          "/* a */ bell = (0x04, 0x0e) // b\n"]
TEMPLATE = "{host} {ip:eth0|-15} {{ {disk:/|bar:5} {time:%d %b}"
FORMS = "-21.5e3°C\n{a|F|.1|^9}{a|big}\n{a|spark:5:0:9}{a|rate}{a|bar:3}"
CONDITIONS = ["disk:/ >= 1.5GiB", "{a} != 'b c'", "time < 07:30", "a changed"]
SETTINGS = "version = 1\n# a comment\n[desk]\nwiring = pcf8574\ni2c-bus = 1\n\n[shelf]\nindex = 1\n"
BOOT_CONFIG = "[pi4]\n#dtoverlay=lcdctl-gpio\n[all]\ndtoverlay=lcdctl-i2c,addr=0x3f\n"


def _texts() -> Iterator[bytes]:
    """The quoted strings in the cases and the terminal's tests, with their escapes undone."""
    for name, quote in (("cases.txt", b"'"), ("terminal_test.cpp", b'"')):
        source = (common.SOURCE / "tests/text" / name).read_bytes()
        strings = set(re.findall(quote + b"(.*?)" + quote, source))
        for string in sorted(s for s in strings if not re.search(rb"\\[^0-7bfnrt]|\\$", s)):
            yield string.decode("unicode_escape").encode("latin-1")


def _record(action: int, data: bytes) -> bytes:
    return bytes([action, len(data[:255])]) + data[:255]


def terminal() -> Iterator[bytes]:
    for number, text in enumerate(_texts()):
        yield PANELS[number % len(PANELS)] + bytes([REPLACE, number % 4]) + text


def requests() -> Iterator[bytes]:
    for number, text in enumerate(_texts()):
        start = PANELS[number % len(PANELS)] + _record(WRITE, text)
        yield start + _record(number % 0x53, bytes([0, number % 8]))
        if number % 16 == 0:
            yield start + _record(PUT_TEXT, struct.pack("<IH", 0, len(text)))
            yield start + _record(PUT_FRAME, struct.pack("<II4BHH", 0, 1, 0, 0, 8, 1, 0, len(text)))
            for confine in SET_WINDOW, MAKE_LAYER:
                yield start + _record(confine, bytes([0, 1, 1, 4])) + _record(WRITE, text)
            alerts = (struct.pack("<8xIHB17x", 3000, len(text[:255]), flags) + name
                      for flags, name in ((0, b"a"), (3, b"b")))
            yield (start + b"".join(_record(POST_ALERT, alert) for alert in alerts)
                   + _record(TAKE_KEYS, b"\1") + _record(PASS_TIME, bytes(6))
                   + _record(SEND_KEY, bytes([28, 0, 0, 1])) + _record(READ_EVENT, b""))


def readers() -> Iterator[bytes]:
    yield from _texts()
    for text in (*GLYPHS, SETTINGS, BOOT_CONFIG, TEMPLATE, FORMS, *CONDITIONS):
        yield text.encode()
        for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32"):
            yield text.replace("\n", "\r\n").encode(encoding)


def lcdd() -> Iterator[bytes]:
    widgets = {"string": '2 1 "48\xb0C"', "hbar": "1 1 23", "vbar": "3 2 11", "icon": "1 1 PLAY",
               "title": "{A title that is too long}", "num": "1 10",
               "scroller": "1 1 5 2 v -2 abcdefghijklm", "frame": "1 1 4 2 9 9 h 1"}
    items = {"menu": "-prev _quit_", "action": "-menu_result close -is_hidden true",
             "checkbox": "-allow_gray true -value gray", "ring": r"-strings a\tb -value 1",
             "slider": "-minvalue -5 -maxvalue 9 -stepsize 2 -next m",
             "numeric": "-maxvalue 999 -prev _none_", "ip": "-v6 true -value ::1",
             "alpha": "-minlength 1 -maxlength 3 -password_char * -allowed_extra + -value AB"}
    start = "hello\nclient_set -name N\nscreen_add s\n"
    for kind, values in widgets.items():
        yield (f"{start}widget_add s f frame\nwidget_set s f 2 1 9 2 12 3 v 2\n"
               f"widget_add s w {kind} -in f\nwidget_set s w {values}\n!ZZ\nwidget_del s w\n"
               ).encode("latin-1")
    for kind, options in items.items():
        yield (f"{start}menu_add_item {{}} m menu M\nmenu_add_item m i {kind} I {options}\n"
               "!ssssdsus\nmenu_goto i m\nmenu_set_item m i -text T\nmenu_set_main i\n!bbs\n"
               "menu_del_item m i\n!sc\n").encode()
    yield (f"{start}screen_set s -priority alert -timeout 9 -hgt 9 -cursor on -heartbeat on\n"
           f"backlight blink\nclient_add_key -exclusively Up\n!uoZ\n{start}!dZZo\nscreen_del s\n"
           "client_del_key Up\noutput 1\ntest_func a\nbye\n").encode()
