# SPDX-License-Identifier: MIT
"""Builds the library into the Python package, with nothing but a compiler."""

import re
from glob import glob
from pathlib import Path

from setuptools import Extension, setup  # type: ignore

VERSION = re.findall(r"project\(lcdctl VERSION (\S+)", Path("CMakeLists.txt").read_text())[0]
INCLUDE = ["kernel", "kernel/include/uapi", "sdk/include", "sdk/src"]
FLAGS = ["-fvisibility=hidden", "-g0"]

setup(
    version=VERSION,
    libraries=[("lcdctl_core", {"sources": sorted(glob("kernel/core/*/*.c")),
                                "include_dirs": INCLUDE, "cflags": FLAGS})],
    ext_modules=[Extension(
        "lcdctl._library", sorted(glob("sdk/src/*/*.cpp")), include_dirs=INCLUDE,
        define_macros=[("LCDCTL_VERSION", f'"{VERSION}"'), ("_FILE_OFFSET_BITS", "64")],
        extra_compile_args=["-std=c++20", *FLAGS])],
)
