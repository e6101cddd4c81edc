# SPDX-License-Identifier: MIT
"""Boots Debian's Pi 3 tree and kernel, with the shipped modules, in QEMU's model of that board."""

import re
import shutil
import subprocess
import time
from pathlib import Path

import trees
from fdt import Node
from lcdtools import guest, kernels, machine, modules

TIMEOUT_S = 120


def make_initramfs(kernel: kernels.Kernel, root: Path, job: str) -> Path:
    root.mkdir()
    shutil.copy(machine.busybox("arm64"), root / "busybox")
    shutil.copy(Path(__file__).with_name("raspi-init"), root / "init")
    (root / "job").write_text(job)
    shipped = modules.build(kernel)
    needed = modules.with_dependencies(["gpio_keys", "i2c-bcm2835"], modules.stock(kernel))
    modules.lay_out(kernel, shipped + needed, root)
    names = "".join(f"{path.relative_to(root)}\n" for path in sorted(root.rglob("*")))
    subprocess.run(["cpio", "--quiet", "-oL", "-H", "newc", "-O", f"{root}.cpio"], cwd=root,
                   input=names.encode(), check=True)
    return root.with_suffix(".cpio")


def run_until_done(qemu: list[str], console: Path) -> str:
    """The emulated board cannot turn itself off, so QEMU is stopped at the guest's last line."""
    console.touch()
    with guest.turn(), machine.started(qemu, subprocess.DEVNULL, None) as child:
        deadline = time.monotonic() + TIMEOUT_S
        while not re.search("finished with.*\n|Kernel panic",
                            text := console.read_text(errors="replace")):
            if child.poll() is not None or time.monotonic() > deadline:
                raise AssertionError(f"the guest did not finish:\n{text}")
            time.sleep(0.1)
        # Asked like this, QEMU writes out the rest of its trace.
        child.terminate()
        child.wait()
    return text


def boot(qemu: list[str], work: Path, tree: Node, job: str) -> str:
    """Runs a script there, and gives the console. `qemu` must start in `work`, and may trace."""
    kernel = kernels.get(trees.ARM_KERNEL)
    shutil.copy(kernel.image(), work / "kernel")
    trees.write(tree, work / "tree.dtb")
    make_initramfs(kernel, work / "initramfs", job)
    return run_until_done([
        *qemu, "-M", "raspi3b", "-accel", "tcg,thread=single", "-nodefaults", "-display", "none",
        "-no-reboot", "-kernel", "kernel", "-dtb", "tree.dtb", "-initrd", "initramfs.cpio",
        "-append", f"earlycon=pl011,0x3f201000 keep_bootcon maxcpus=1 {machine.KERNEL_ARGUMENTS}",
        "-serial", "file:console", "-D", "trace"], work / "console")
