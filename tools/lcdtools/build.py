# SPDX-License-Identifier: MIT
"""The CMake builds that the tests and the linters use."""

import functools
import shutil
from collections.abc import Mapping
from pathlib import Path

from .common import BUILD, JOBS, SOURCE, locked, run

TREE = BUILD / "test"
SETTINGS = {
    "CMAKE_BUILD_TYPE": "Debug",
    # Line numbers are enough for a sanitizer's report, and the build is much quicker.
    "CMAKE_C_FLAGS_DEBUG": "-O1 -g1",
    "CMAKE_CXX_FLAGS_DEBUG": "-g1",
    "LCDCTL_BUILD_MODULES": "OFF",
    "LCDCTL_SANITIZE": "ON",
    "LCDCTL_TEST_KINDS": "host",
    "LCDCTL_WERROR": "ON",
}
GUEST_TREE = BUILD / "guest"
# Sanitizers would take most of the emulated processor.
GUEST_SETTINGS = {**SETTINGS, "LCDCTL_SANITIZE": "OFF", "LCDCTL_TEST_KINDS": "guest"}


@functools.cache
def _cmake(tree: Path, *options: str) -> None:
    """Only once, since it rewrites the log of a build that another thread may have started."""
    run("cmake", "-S", SOURCE, "-B", tree, "-G", "Ninja", *options)


def configure(tree: Path = TREE, settings: Mapping[str, str] = SETTINGS) -> Path:
    launcher = "ccache" if shutil.which("ccache") else ""
    linker = "-fuse-ld=mold" if shutil.which("mold") else ""
    with locked(tree):
        _cmake(tree, f"-DCMAKE_EXE_LINKER_FLAGS={linker}",
               *(f"-DCMAKE_{language}_COMPILER_LAUNCHER={launcher}" for language in ("C", "CXX")),
               *(f"-D{name}={value}" for name, value in settings.items()))
    return tree


def make(tree: Path, *names: str) -> Path:
    """Builds the named targets, or all, in a tree that is configured."""
    run("ninja", "-C", tree, f"-j{JOBS}", "--quiet", *names, progress="Building the programs")
    return tree


def targets(*names: str, tree: Path = TREE, settings: Mapping[str, str] = SETTINGS) -> Path:
    return make(configure(tree, settings), *names)


def guest_targets(*names: str) -> Path:
    return targets(*names, tree=GUEST_TREE, settings=GUEST_SETTINGS)
