# SPDX-License-Identifier: MIT
"""Picks ctest tests by the labels of tests/harness/Harness.cmake, builds for them and runs them."""

import json
import os
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from . import build, common, results
from .results import Tally

STARTED = time.monotonic()
QUICK = ("-LE", "^(later|slow)$")
LATER = ("-L", "^later$", "-LE", "^slow$")
LATER_AND_SLOW = ("-L", "^(later|slow)$")

# Compilers and clang-tidy are quicker with their heaps in huge pages.
os.environ.setdefault("GLIBC_TUNABLES", "glibc.malloc.hugetlb=1")


def step(name: str, work: Callable[[], object]) -> Tally:
    """Does something that tests depend on. Only its failure counts as a case."""
    tally = Tally()
    try:
        work()
    except common.Failure as failure:
        print(failure)
        tally.failed.append(name)
    print(f"[{time.monotonic() - STARTED:4.0f} s] {name}: {'FAILED' if tally.failed else 'done'}",
          flush=True)
    return tally


@dataclass
class Suite:
    """The tests that some of ctest's options pick in a configured tree."""

    name: str
    tree: Path
    options: tuple[str, ...]

    def tests(self) -> dict[str, list[str]]:
        """The labels of each."""
        listing = subprocess.check_output(
            ["ctest", "--test-dir", str(self.tree), *self.options, "--show-only=json-v1"])
        return {test["name"]: [label for entry in test["properties"] if entry["name"] == "LABELS"
                               for label in entry["value"]]
                for test in json.loads(listing)["tests"]}

    def build(self) -> Tally:
        needs = {label.removeprefix("needs-") for labels in self.tests().values()
                 for label in labels if label.startswith("needs-")}
        if not needs:
            return Tally()
        return step(f"building for the {self.name}", lambda: build.make(self.tree, *sorted(needs)))

    def run(self, jobs: int = 1) -> Tally:
        report = self.tree / f"{self.name.replace(' ', '-')}.xml"
        report.unlink(missing_ok=True)
        whole = str(1 << 28)
        step(self.name, lambda: subprocess.run(
            ["ctest", "--test-dir", str(self.tree), *self.options, f"-j{jobs}",
             "--output-on-failure", "--no-label-summary", "--output-junit", str(report),
             "--test-output-size-passed", whole, "--test-output-size-failed", whole]))
        tally = results.read_junit(report) if report.exists() else Tally()
        return Tally(failed=[f"{self.name}: ctest ran no test"]) if tally == Tally() else tally

    def build_and_run(self, jobs: int = 1) -> Tally:
        """After a failed build the programs would be those of an older source, so none is run."""
        tally = self.build()
        return tally if tally.failed else self.run(jobs)
