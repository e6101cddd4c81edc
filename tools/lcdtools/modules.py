# SPDX-License-Identifier: MIT
"""Builds modules outside the source tree, and lays them out for a guest's modprobe."""

import os
import re
import shutil
from collections.abc import Iterable
from pathlib import Path

from . import kernels
from .common import BUILD, HARNESS, SOURCE, Failure, cached, digest, locked, require, run
from .kernels import Kernel

# What a guest may load of the distribution's modules; depmod is too slow for all of them.
STOCK_MODULES = """
    9p 9pnet_virtio overlay virtio_console virtio_mmio virtio_pci configfs
    i2c-dev evdev uinput gpio_keys industrialio ti-ads1015 ledtrig-timer i2c-bcm2835
    i2c-mux-pca954x
    usbcore udc-core dummy_hcd libcomposite usb_f_fs ftdi_sio
""".split()

MAINLINE_SOURCES = """
    drivers/auxdisplay/charlcd.c drivers/auxdisplay/charlcd.h drivers/auxdisplay/hd44780.c
    drivers/auxdisplay/hd44780_common.c drivers/auxdisplay/hd44780_common.h
    drivers/gpio/gpio-pcf857x.c drivers/input/keyboard/adc-keys.c
""".split()

DRIVER = SOURCE / "kernel"
EMULATOR = SOURCE / "tests/emulator"
STRICT = ("W=1", "KCFLAGS=-Werror", f"LCDCTL_DRIVER={DRIVER}")
# An undefined symbol is an error, but for the one kernel that is only configured and not built.
HARMLESS = re.compile(r"(compiler|pahole version) differs|"
                      r"WARNING: modpost: (.* undefined!|suppressed \d+ unresolved)")


def module_name(path: Path) -> str:
    return path.name.partition(".")[0].replace("-", "_")


def _sources(directory: Path) -> list[Path]:
    return sorted(path for path in directory.rglob("*")
                  if path.name == "Kbuild" or path.suffix in (".c", ".h", ".inc")
                  and not path.name.endswith(".mod.c"))


def _link_tree(directory: Path, tree: Path) -> None:
    """Before Linux 6.13 kbuild writes beside the sources, so it is given links to them."""
    for path in list(tree.rglob("*")):
        if path.is_symlink() and not path.exists():
            path.unlink()
    for source in _sources(directory):
        link = tree / source.relative_to(directory)
        if not link.is_symlink():
            link.parent.mkdir(parents=True, exist_ok=True)
            link.symlink_to(source)


def _built(tree: Path) -> list[Path]:
    """The modules of the last build, and none that an older one left."""
    return [(tree / line).with_suffix(".ko")
            for line in (tree / "modules.order").read_text().splitlines()]


def _tree(kernel: Kernel, directory: Path) -> Path:
    return BUILD / "modules" / kernel.name / directory.relative_to(SOURCE)


def _refuse_warnings(output: str, tree: Path) -> None:
    """Catches what -Werror does not: kernel-doc, objtool, modpost and sparse only print."""
    warnings = [line for line in output.splitlines()
                if re.search(r"(?i)\b(warning|error)\b", line) and not HARMLESS.search(line)]
    if warnings:
        # Otherwise the next build would have nothing to do, and so nothing to say.
        for product in tree.rglob("*.o"):
            if any(f"{product.stem}." in line for line in warnings):
                product.unlink()
        raise Failure("the build warned:\n" + "\n".join(warnings))


def build(kernel: Kernel, directory: Path = DRIVER) -> list[Path]:
    """Brings the modules up to date, with W=1 and warnings as errors. Returns their files."""
    tree = _tree(kernel, directory)
    stamp = tree / ".inputs"
    with locked(tree):
        inputs = digest({*_sources(directory), *DRIVER.rglob("*.h"), DRIVER / "Kbuild.inc"},
                        str(kernel.headers))
        if not stamp.exists() or stamp.read_text() != inputs:
            stamp.unlink(missing_ok=True)
            _link_tree(directory, tree)
            output = run(*kernel.make(), f"M={tree}", *STRICT, "modules",
                         progress=f"Building {directory.relative_to(SOURCE)}/ for {kernel.name}")
            _refuse_warnings(output, tree)
            stamp.write_text(inputs)
        return _built(tree)


def with_emulator(kernel: Kernel) -> list[Path]:
    return build(kernel) + build(kernel, EMULATOR)


def sparse(kernel: Kernel, directory: Path) -> None:
    build(kernel, directory)
    tree = _tree(kernel, directory)
    with locked(tree):
        output = run(*kernel.make(), f"M={tree}", *STRICT, "C=2", "modules")
    # Sparse lags behind the kernel's own headers, so only what it says of our files counts.
    ours = [line for line in output.splitlines() if not line.startswith(str(kernel.home))]
    _refuse_warnings("\n".join(ours), tree)


def _build_once(kernel: Kernel, name: str, sources: Iterable[Path], kbuild: str) -> list[Path]:
    files = list(sources)

    def make(tree: Path) -> None:
        for file in files:
            shutil.copy(file, tree)
        (tree / "Kbuild").write_text(kbuild)
        run(*kernel.make(), f"M={tree}", "modules",
            progress=f"Building the {name} modules for {kernel.name}")

    return _built(cached(kernel.home / f"{name}-{digest(files, kbuild)}", make))


def harness(kernel: Kernel) -> list[Path]:
    directory = HARNESS / "module"
    return _build_once(kernel, "harness", directory.glob("*.c"), (directory / "Kbuild").read_text())


def mainline(kernel: Kernel) -> list[Path]:
    """Mainline's LCD and keypad drivers, for a Debian kernel of the same series as the source."""
    if not kernel.name.startswith(kernels.SOURCE_SERIES):
        return []
    sources = [kernels.source() / name for name in MAINLINE_SOURCES]
    objects = " ".join(f"{source.stem}.o" for source in sources if source.suffix == ".c")
    return _build_once(kernel, "mainline", sources,
                       f"ccflags-y += -DCONFIG_CHARLCD_BL_FLASH\nobj-m += {objects}\n")


def spi_expanders(kernel: Kernel) -> list[Path]:
    """Mainline's GPIO drivers for the chips on SPI backpacks, which Debian does not build."""
    sources = [kernels.source() / "drivers/gpio/gpio-74x164.c",
               *(kernels.source() / f"drivers/pinctrl/pinctrl-mcp23s08{end}"
                 for end in (".c", ".h", "_spi.c"))]
    return _build_once(kernel, "expander", sources,
                       "obj-m += gpio-74x164.o pinctrl-mcp23s08.o pinctrl-mcp23s08_spi.o\n")


def with_dependencies(names: Iterable[str], files: Iterable[Path]) -> list[Path]:
    """The named modules among `files`, each after those it needs. Others count as built in."""
    by_name = {module_name(file): file for file in files}
    ordered: list[Path] = []

    def visit(name: str) -> None:
        file = by_name.pop(name.replace("-", "_"), None)
        if file:
            for needed in run(require("modinfo", "kmod"), "-F", "depends", file).split(","):
                visit(needed.strip())
            ordered.append(file)

    for name in names:
        visit(name)
    return ordered


def stock(kernel: Kernel) -> list[Path]:
    """The kernel's own modules that guests use, unpacked here because a guest is slow at it."""
    def unpack(into: Path) -> None:
        files = list(kernel.module_directory().rglob("*.ko*"))
        for file in files if kernel.name == "debug" else with_dependencies(STOCK_MODULES, files):
            copy = shutil.copy(file, into)
            if file.suffix == ".xz":
                run(require("xz", "xz-utils"), "--decompress", copy)

    return sorted(cached(kernel.home / f"stock-{digest([], *STOCK_MODULES)}", unpack).glob("*.ko"))


def lay_out(kernel: Kernel, files: Iterable[Path], root: Path) -> None:
    """Makes root/lib/modules/RELEASE, with links to the files and the indexes for modprobe."""
    directory = root / "lib/modules" / kernel.release
    (directory / "extra").mkdir(parents=True)
    for index in kernel.module_directory().glob("modules.builtin*"):
        shutil.copy(index, directory)
    (directory / "modules.order").touch()
    for file in files:
        os.symlink(file, directory / "extra" / file.name)
    run(require("depmod", "kmod"), "--basedir", root, kernel.release)
