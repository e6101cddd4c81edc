# SPDX-License-Identifier: MIT
"""What the strings in scripts for RPLCD are meant to show."""

import re
import unicodedata

ROM_CODE = 0xe000

# RPLCD assumes ROM A02, which has Latin-1, and most panels have A00. So scripts write chr(223) for
# the degree sign, and get it. Signs that ordinary text has, such as £ or ±, are not taken so.
_CODE = re.compile("[À-ÖØ-ÿ~]|¥(?! ?[0-9])")
_WORD = re.compile(r"[^\W\d_]+")
# Letters in a row that are no word: °C, µA, kΩ, and blocks beside a label.
_SIGNS = re.compile("(?<![aeiouyäöüAEIOUYÄÖÜ])ß|ß(?=[CFK]$)|^ä(?=[AFHVWgms]$)|(?<=^[KMkm])ô$|"
                    "ÿ{2,}|(?<![AaEeOoUu])ÿ")
_ONE_LETTER_WORD = re.compile(r"[àåèéóÀÅÈÉÓ] [^\W\d_]")


def _as_code(found: re.Match[str]) -> str:
    return "".join(chr(ROM_CODE + ord(each)) for each in found[0])


def _in_letters(found: re.Match[str]) -> str:
    letters = found[0]
    if len(letters) == 1 and _ONE_LETTER_WORD.match(found.string, found.start()):
        return letters
    is_word = any(not _CODE.match(each) for each in letters)
    return (_SIGNS if is_word else _CODE).sub(_as_code, letters)


def for_the_glass(text: str, charmap: str) -> str:
    """Controls become spaces, and characters that stand for ROM codes become those codes."""
    text = re.sub("[\b\t\v\f\x0e-\x1f\x7f-\x9f]", " ", unicodedata.normalize("NFC", text))
    if charmap != "A02":
        return text
    text = _CODE.sub(lambda found: found[0] if found[0].isalpha() else _as_code(found), text)
    return _WORD.sub(_in_letters, text)
