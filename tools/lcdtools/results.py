# SPDX-License-Identifier: MIT
"""Counts single test cases in what GoogleTest, unittest and TAP scripts print."""

import json
import re
from dataclasses import asdict, dataclass, field
from pathlib import Path
from xml.etree import ElementTree

# GoogleTest repeats failures and skips in its summary, but there without the time.
_GOOGLETEST = r"\[ +{} +\] ([^ ,]+).* \(\d+ ms\)$"
_PASSED = re.compile(_GOOGLETEST.format("OK") + r"|^ok (?!.*# SKIP)|\.\.\. ok$|^ok$", re.MULTILINE)
_FAILED = re.compile(_GOOGLETEST.format("FAILED") + r"|^not ok (.*)|^(?:FAIL|ERROR): (test.*)",
                     re.MULTILINE)
_SKIPPED = re.compile(r"(?:^(.*)\n+)?" + _GOOGLETEST.format("SKIPPED") +
                      r"|^ok (.*# SKIP.*)|^(.*\.\.\. skipped .*)", re.MULTILINE)


@dataclass
class Tally:
    passed: int = 0
    failed: list[str] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)

    def add(self, other: "Tally") -> None:
        self.passed += other.passed
        self.failed += other.failed
        self.skipped += other.skipped

    def save(self, path: Path) -> None:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(asdict(self)))

    @staticmethod
    def load(path: Path) -> "Tally":
        return Tally(**json.loads(path.read_text()))

    def report(self) -> int:
        """Prints the verdict, and returns it as an exit status."""
        for kind, cases in (("skipped", self.skipped), ("FAILED", self.failed)):
            for case in cases:
                print(f"{kind}: {case}")
        skipped = f", {len(self.skipped)} skipped" if self.skipped else ""
        print(f"{self.passed} passed, {len(self.failed)} failed{skipped}")
        return 1 if self.failed or not self.passed else 0


def count(test: str, outcome: str, output: str) -> Tally:
    """The cases of one ctest test, whose outcome is "passed", "failed" or "skipped"."""
    def named(pattern: re.Pattern[str]) -> list[str]:
        return [": ".join([test, *filter(None, reversed(groups))])
                for groups in pattern.findall(output)]

    tally = Tally(len(_PASSED.findall(output)), named(_FAILED), named(_SKIPPED))
    # A crash, a time-out or a kernel warning belongs to no case, and still counts.
    if outcome == "failed" and not tally.failed:
        tally.failed.append(test)
    elif outcome == "skipped" and not tally.skipped:
        tally.skipped.append(": ".join([test, *output.strip().splitlines()[-1:]]))
    elif tally == Tally():
        tally.passed = 1
    return tally


def read_junit(path: Path) -> Tally:
    tally = Tally()
    # XML has no place for the control characters that the text tests print.
    text = re.sub(r"[\x00-\x08\x0b\x0c\x0e-\x1f]", "?", path.read_text(errors="replace"))
    for test in ElementTree.fromstring(text).iter("testcase"):
        skip = test.find("skipped")
        if skip is not None and "SKIP_" in skip.get("message", ""):
            outcome = "skipped"
        else:
            outcome = "passed" if test.get("status") == "run" else "failed"
        tally.add(count(test.get("name", ""), outcome, test.findtext("system-out", "")))
    return tally
