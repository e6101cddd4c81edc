# SPDX-License-Identifier: MIT
"""Real text in many languages, from the gettext catalogues of Debian's packages."""

import gettext
import json
import re
import subprocess
import textwrap
import unicodedata
from pathlib import Path

from lcdtools import archive
from lcdtools.common import CACHE, cached

from .report import Record, judged, program, table

PACKAGES = ["apt", "coreutils", "libglib2.0-data", "libgtk-3-common"]
LANGUAGES = ("be bg ca cs da de el es et fi fr hr hu is it kk lt lv mk nb nl pl pt ro ru sk sl sr "
             "sv tr uk vi").split()
LEAST_PERCENT = {"exact": 90, "right": 97}
PLACEHOLDER = re.compile(r"%[-+#\d.$*'I]*[hljzt]*[a-zA-Z%]|<[^>]*>|_")


def messages(root: Path, language: str) -> list[str]:
    texts: set[str] = set()
    for path in root.glob(f"usr/share/locale/{language}/LC_MESSAGES/*.mo"):
        with open(path, "rb") as file:
            catalogue = vars(gettext.GNUTranslations(file))["_catalog"]
        texts.update(text for source, text in catalogue.items() if source and text != source)
    # The judge counts a cell for each character, so the few messages with loose marks are left out.
    plain = (" ".join(unicodedata.normalize("NFC", PLACEHOLDER.sub("", text)).split())
             for text in sorted(texts))
    return [text for text in plain
            if text and not any(unicodedata.category(each)[0] in "MC" for each in text)]


def score(judge: Path, texts: list[str], columns: int, rows: int) -> Record:
    """A screen is the start of a message, broken at words."""
    lines = "".join(f"{row}\n" for text in texts
                    for row in (textwrap.wrap(text[:200], columns) + [""] * rows)[:rows])
    counts = json.loads(subprocess.check_output([judge, f"sim:{columns}x{rows}"],
                                                input=lines.encode()))
    return {"screens": counts["screens"], "?": 100 * counts["questioned"] / counts["screens"],
            **{key: 100 * counts[key] / counts["letters"] for key in ("exact", "best", "right")}}


def measure() -> None:
    root = cached(CACHE / "catalogues", lambda into: archive.Archive(
        "host", archive.host_architecture()).unpack(PACKAGES, into))
    judge = program("bench_languages")
    rows = []
    for language in LANGUAGES:
        texts = messages(root, language)
        row = [language, f"{len(texts):,}"]
        for columns, height in ((16, 2), (20, 4)):
            result = score(judge, texts, columns, height)
            row.append(judged(f"{language}: ?", f"{result['?']:.2f}", result["?"] == 0))
            row += [judged(f"{language}: {key}", f"{result[key]:.1f}",
                           columns > 16 or result[key] >= LEAST_PERCENT.get(key, 0))
                    for key in ("exact", "best", "right")]
        rows.append(row)
    figures = ["Exact", "Best", "Either case"]
    table("On ROM A00, in percent: screens with a ?, and letters drawn exactly",
          ["", "Screens", "16x2: ?", *figures, "20x4: ?", *figures], rows)
