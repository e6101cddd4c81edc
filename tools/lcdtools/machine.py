# SPDX-License-Identifier: MIT
"""A QEMU machine that has booted and waits for its job.

Booting takes most of a short test's time, so each kind of machine boots once and is saved.
"""

import os
import shlex
import shutil
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from . import archive, modules
from .common import CACHE, HARNESS, Failure, cached, digest, require, run
from .kernels import Kernel

BOOT_MODULES = ("virtio_pci", "virtio_console", "9pnet_virtio", "9p", "overlay", "harness-9p",
                "configfs")
BOOT_TIMEOUT_S = 180
KERNEL_ARGUMENTS = ("panic_on_warn=1 oops=panic panic=-1 nokaslr mitigations=off loglevel=5 "
                    "cryptomgr.notests=1 log_buf_len=1M printk.time=1 no_console_suspend")
# The debug kernel has no ACPI, so no timer that a busy host lets it measure its cycle counter
# against, and it would count time in jiffies. Any rate near the host's gives it a fine clock.
GIVEN_CLOCK = "tsc_early_khz=3000000"
# What tests/harness/init prints before and after it waits.
WAITING = "init: waiting for a job"
WORKING = "init: starting the job"


@dataclass(frozen=True)
class Board:
    qemu: str
    package: str
    options: str
    arguments: str


BOARDS = {
    "amd64": Board("qemu-system-x86_64", "qemu-system-x86", "-M pc",
                   "console=ttyS0 tsc=reliable no_timer_check"),
    "arm64": Board("qemu-system-aarch64", "qemu-system-arm", "-M virt -cpu cortex-a53",
                   "console=ttyAMA0"),
}


def busybox(architecture: str) -> Path:
    def fetch(into: Path) -> None:
        archive.Archive("host", architecture).unpack(["busybox-static"], into)

    return next(cached(CACHE / f"busybox-{architecture}", fetch).glob("**/bin/busybox"))


def _initramfs(kernel: Kernel) -> Path:
    def pack(into: Path) -> None:
        root = into / "root"
        (root / "boot").mkdir(parents=True)
        shutil.copy(busybox(kernel.architecture.debian), root / "busybox")
        shutil.copy(HARNESS / "init", root)
        files = modules.stock(kernel) + modules.harness(kernel)
        for order, file in enumerate(modules.with_dependencies(BOOT_MODULES, files)):
            shutil.copy(file, root / f"boot/{order:02}-{file.name}")
        names = "".join(f"{path.relative_to(root)}\n" for path in sorted(root.rglob("*")))
        subprocess.run([require("cpio", "cpio"), "--quiet", "-o", "-H", "newc", "-R", "0:0", "-O",
                        str(into / "initramfs")], cwd=root, input=names.encode(), check=True)

    version = digest([HARNESS / "init", *modules.harness(kernel)], *BOOT_MODULES)
    return cached(kernel.home / f"initramfs-{version}", pack) / "initramfs"


def _option(path: Path) -> str:
    return str(path).replace(",", ",,")


class Console:
    """The kernel's serial port, as two files in a job's directory."""

    def __init__(self, work: Path) -> None:
        self._input = work / "console.in"
        self._output = work / "console.out"
        os.mkfifo(self._input)
        self._output.touch()

    def text(self) -> str:
        return self._output.read_text(errors="replace")

    def start_job(self) -> bool:
        """Presses Enter for init, and says whether it has started. Early presses get lost."""
        if WORKING in self.text():
            return True
        with open(self._input, "r+b", buffering=0) as keyboard:
            keyboard.write(b"\n")
        return False


@contextmanager
def started(command: list[str], stdin: int | None,
            stdout: int | None) -> Iterator["subprocess.Popen[bytes]"]:
    with subprocess.Popen(command, stdin=stdin, stdout=stdout) as child:
        try:
            yield child
        finally:
            child.kill()


@dataclass
class Machine:
    kernel: Kernel
    trees: list[Path]
    append: str
    memory: int
    cpus: int
    real_time: bool

    def command(self, work: Path, output: Path, terminal: str) -> list[str]:
        """QEMU's arguments, for a job in `work` whose terminal is the given character device."""
        command = self._boot() + self._connections(work, output, terminal)
        if self.trees:
            return command + ["-dtb", str(self._device_tree(work))]
        if self.append:
            return command
        return command + ["-incoming", f"exec:cat {shlex.quote(str(self._saved()))}"]

    def _board(self) -> Board:
        if self.kernel.architecture.debian not in BOARDS:
            raise Failure(f"{self.kernel.name} is only for compiling against")
        return BOARDS[self.kernel.architecture.debian]

    def _hardware(self) -> list[str]:
        board = self._board()
        # A kernel without ACPI is told of only one processor in each socket.
        return [require(board.qemu, board.package), *board.options.split(), "-accel", "tcg",
                "-m", str(self.memory), "-smp", f"{self.cpus},sockets={self.cpus}", "-nodefaults",
                "-no-user-config", "-nic", "none", "-display", "none", "-no-reboot",
                "-rtc", "clock=vm",
                *([] if self.real_time else ["-icount", "shift=0,sleep=off"])]

    def _boot(self) -> list[str]:
        clock = GIVEN_CLOCK if self.real_time and self.kernel.name == "debug" else ""
        return self._hardware() + [
            "-kernel", str(self.kernel.image()), "-initrd", str(_initramfs(self.kernel)),
            "-append", f"{self._board().arguments} {KERNEL_ARGUMENTS} {clock} {self.append}"]

    @staticmethod
    def _connections(work: Path, output: Path, terminal: str) -> list[str]:
        share = "local,security_model=none,multidevs=remap"
        return ["-chardev", f"pipe,id=console,path={_option(work)}/console",
                "-serial", "chardev:console",
                "-virtfs", f"{share},path=/,mount_tag=host,readonly=on",
                "-virtfs", f"{share},path={_option(work)},mount_tag=job,readonly=on",
                "-virtfs", f"{share},path={_option(output)},mount_tag=output",
                "-chardev", f"{terminal},id=terminal", "-device", "virtio-serial-pci,max_ports=1",
                "-device", "virtconsole,chardev=terminal"]

    def _saved(self) -> Path:
        def save(into: Path) -> None:
            console = Console(into)
            command = self._boot() + self._connections(into, into, "null") + ["-monitor", "stdio"]
            with started(command, subprocess.PIPE, subprocess.DEVNULL) as qemu:
                deadline = time.monotonic() + BOOT_TIMEOUT_S
                while WAITING not in console.text():
                    if qemu.poll() is not None or time.monotonic() > deadline:
                        raise Failure(f"{self.kernel.name} did not boot:\n{console.text()}")
                    time.sleep(0.05)
                target = f"exec:cat >{shlex.quote(str(into / 'state'))}".replace('"', '\\"')
                qemu.communicate(f'migrate_set_parameter max-bandwidth 100G\nmigrate "{target}"\n'
                                 "quit\n".encode(), timeout=BOOT_TIMEOUT_S)
            if not (into / "state").exists():
                raise Failure("QEMU could not save the booted machine")

        command = self._boot() + self._connections(Path(), Path(), "")
        version = digest([], run(command[0], "--version"), *command)
        return cached(self.kernel.home / f"booted-{version}", save) / "state"

    def _device_tree(self, work: Path) -> Path:
        if self.kernel.architecture.debian != "arm64":
            raise Failure("only an arm64 kernel has a device tree")
        dtc = require("dtc", "device-tree-compiler")
        tree = work / "tree.dtb"
        run(*self._hardware(), "-M", f"dumpdtb={_option(tree)}")
        text = run(dtc, "-q", "-I", "dtb", "-O", "dts", tree)
        text += "".join(f'/include/ "{path}"\n' for path in self.trees if path.suffix != ".dtbo")
        (work / "tree.dts").write_text(text)
        run(dtc, "-q", "-@", "-o", tree, work / "tree.dts")
        compiled = [path for path in self.trees if path.suffix == ".dtbo"]
        if compiled:
            run("fdtoverlay", "-i", tree, "-o", tree, *compiled)
        return tree
