# SPDX-License-Identifier: MIT
"""Kernels that the modules are compiled against but that never boot."""

import functools
import re
import shutil
from pathlib import Path

from . import archive, kernels
from .common import CACHE, HARNESS, Failure, cached, digest, require, run
from .kernels import ARCHITECTURES, Kernel

NAMES = ("6.12-armhf", "6.1-backport", "gpio-only")
AMD64 = ARCHITECTURES["amd64"]
OLDEST = [6, 1]
# Between them these have every series that Debian offers. A series comes from the first that has
# it, so the newest compiler is tried too. "experimental" includes unstable.
SUITES = ("host", "experimental", "testing", "stable-backports", "stable", "oldstable")


def _toolchain(packages: archive.Archive, headers: str) -> list[str]:
    """The compiler that the headers ask for, and the libraries that it and kbuild's tools need."""
    found: set[str] = set()
    pending = packages.dependencies(headers)
    while pending:
        name = pending.pop()
        if name not in found and re.match(r"lib|zlib|gcc|cpp|binutils|linux-kbuild", name):
            found.add(name)
            pending += packages.dependencies(name)
    return sorted(name for name in found if not re.search(r"^linux-kbuild|san\d+$", name))


def _relocate(home: Path) -> None:
    """Makes the programs of a later Debian use the C library that was unpacked beside them."""
    libraries = home / "usr/lib" / AMD64.triplet
    for path in (home / "usr").rglob("*"):
        if path.is_symlink() or not path.is_file() or not path.stat().st_mode & 0o100:
            continue
        with open(path, "rb") as file:
            start = file.read(4096)
        if start.startswith(b"\x7fELF") and b"/ld-linux" in start and ".so" not in path.name:
            patchelf = require("patchelf", "patchelf")
            run(patchelf, "--set-interpreter", libraries / "ld-linux-x86-64.so.2", path)
            run(patchelf, "--force-rpath", "--set-rpath", libraries, path)


@functools.cache
def offered() -> dict[str, tuple[str, str]]:
    """For each series that Debian offers, a suite and its newest package of headers."""
    pattern = r"linux-headers-(\d+\.\d+)[^-]*(-(rc)?\d+[^-]*)?-amd64"
    found: dict[str, tuple[str, str]] = {}
    for suite in reversed(SUITES):
        for name in sorted(archive.Archive(suite, "amd64").names("linux-headers-"),
                           key=archive.version_key):
            if (match := re.fullmatch(pattern, name)) and archive.version_key(match[1]) >= OLDEST:
                found[match[1]] = suite, name
    return {series: found[series] for series in sorted(found, key=archive.version_key)}


def _with_its_compiler(series: str) -> Kernel:
    def fetch(home: Path) -> None:
        if series not in offered():
            raise Failure(f"Debian offers no Linux {series}, but {', '.join(offered())}")
        suite, headers = offered()[series]
        packages = archive.Archive(suite, "amd64")
        kernels.unpack_headers(suite, headers, AMD64, home)
        packages.unpack(_toolchain(packages, headers), home)
        _relocate(home)

    home = cached(CACHE / "kernels" / series, fetch)
    headers = (home / "headers").resolve()
    prefix = f"{home}/usr/bin/{AMD64.triplet}-"
    compiler = next((home / "usr/bin").glob(f"{AMD64.triplet}-gcc-[0-9]*"))
    return Kernel(series, AMD64, home, headers, headers.name.removeprefix("linux-headers-"),
                  (f"CROSS_COMPILE={prefix}", f"CC={compiler} -B{prefix}"))


def _backport() -> Kernel:
    """6.1 with the rename that 6.6.33 took from 6.8: a version number that misleads."""
    stock = kernels.get("6.1")

    def rewrite(path: Path, old: str, new: str) -> None:
        text = path.read_text()
        # The file is a hard link to the stock kernel's.
        path.unlink()
        path.write_text(text.replace(old, new))

    def rename(home: Path) -> None:
        run("cp", "--archive", "--link", stock.home / "usr", home)
        headers = home / stock.headers.relative_to(stock.home)
        rewrite(headers / "Makefile", f"{stock.home}/", f"{home}/")
        for path in (headers / "Module.symvers", *home.glob("usr/src/*/include/linux/pwm.h")):
            rewrite(path, "pwm_apply_state", "pwm_apply_might_sleep")

    home = cached(stock.home / "backport", rename)
    return Kernel("6.1-backport", AMD64, home, home / stock.headers.relative_to(stock.home),
                  stock.release)


def _gpio_only() -> Kernel:
    fragment = HARNESS / "gpio-only.config"
    home = cached(CACHE / "kernels" / f"gpio-only-{digest([fragment])}",
                  lambda into: run(*kernels.configure(fragment, into), "modules_prepare",
                                   progress="Preparing a kernel that has only GPIO"))
    # Without the kernel itself modpost knows no symbols; tests/kernels/ looks at them instead.
    (home / "Module.symvers").touch()
    release = (home / "include/config/kernel.release").read_text().strip()
    return Kernel("gpio-only", AMD64, home, home, release, ("KBUILD_MODPOST_WARN=1",))


def _armhf() -> Kernel:
    """Debian's modpost for a 64-bit host misreads 32-bit device tables, so this makes another."""
    kernel = kernels.get(f"{kernels.SOURCE_SERIES}-armhf")

    def replace_modpost(into: Path) -> None:
        (into / "fragment").write_text("CONFIG_MMU=y\nCONFIG_MODULES=y\n")
        run(*kernels.configure(into / "fragment", into, "armhf"), "prepare0",
            progress="Building modpost for 32-bit ARM")
        shutil.copy(into / "scripts/mod/modpost", kernel.headers / "scripts/mod")

    cached(kernel.home / "modpost", replace_modpost)
    return kernel


def get(name: str) -> Kernel:
    """Any kernel at all, by name."""
    special = {"6.12-armhf": _armhf, "6.1-backport": _backport, "gpio-only": _gpio_only}
    if name in special:
        return special[name]()
    if name not in kernels.NAMES and re.fullmatch(r"\d+\.\d+", name):
        return _with_its_compiler(name)
    return kernels.get(name)
