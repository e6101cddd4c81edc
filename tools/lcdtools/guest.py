# SPDX-License-Identifier: MIT
"""Runs one command in QEMU, and judges both its exit status and the kernel's log."""

import os
import re
import secrets
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field
from pathlib import Path

from . import archive, modules
from .common import CACHE, HARNESS, SOURCE, Failure, locked
from .kernels import Kernel
from .machine import WAITING, Console, Machine, started

KERNEL_REPORT = re.compile(r"\b(BUG|WARNING|UBSAN|Oops|kmemleak):|Kernel panic|INFO: (task|rcu)|"
                           r"INFO: trying to register|unreferenced object")


def turn() -> AbstractContextManager[None]:
    """Waits until no other guest is running."""
    return locked(CACHE / "guest-0")


@dataclass
class Guest:
    """Most fields are options of "./run guest", whose help explains them."""

    kernel: Kernel
    timeout: float = 60
    environment: dict[str, str] = field(default_factory=dict)
    overlays: list[Path] = field(default_factory=list)
    output: Path | None = None
    append: str = ""
    memory: int = 1024
    cpus: int = 1
    real_time: bool = False
    interactive: bool = False
    verbose: bool = False
    own_modules: bool = True
    mainline: bool = True
    extra_modules: list[Path] = field(default_factory=list)

    def run(self, command: list[str]) -> int:
        """Returns the command's exit status. A guest that dies, hangs or warns is a Failure."""
        token = f"lcdctl-guest-{secrets.token_hex(8)}"
        machine = Machine(self.kernel, self.overlays, self.append, self.memory, self.cpus,
                          self.real_time or self.interactive)
        with tempfile.TemporaryDirectory(prefix="lcdctl-guest-") as temporary:
            work = Path(temporary)
            output = self.output or work / "output"
            output.mkdir(parents=True, exist_ok=True)
            console = Console(work)
            self._lay_out_modules(work)
            qemu = machine.command(work, output,
                                   f"stdio,signal={'off' if self.interactive else 'on'}")
            # Somebody's shell may stay open all day, so it keeps no test waiting.
            with nullcontext() if self.interactive else turn():
                self._write_job(work, command, token)
                problem = self._follow(qemu, console, work / "printed")
            log = console.text()
            (output / "console.log").write_text(log)
        return self._judge(log, token, problem)

    def _lay_out_modules(self, work: Path) -> None:
        files = modules.stock(self.kernel) + modules.harness(self.kernel)
        if self.mainline:
            files += modules.mainline(self.kernel)
        if self.own_modules:
            # Copies, so that a build during the run cannot change them.
            files += [Path(shutil.copy(file, work)) for file in modules.with_emulator(self.kernel)]
        for directory in self.extra_modules:
            files += modules.build(self.kernel, directory)
        modules.lay_out(self.kernel, files, work)

    def _write_job(self, work: Path, command: list[str], token: str) -> None:
        foreign = self.kernel.architecture.debian != archive.host_architecture()
        settings = {"token": token, "directory": os.getcwd(), "now": str(int(time.time())),
                    "loglevel": "7" if self.verbose else "5",
                    "interactive": "yes" if self.interactive else "",
                    "foreign": "yes" if foreign else ""}
        environment = {"LCDCTL_SOURCE_DIR": str(SOURCE), "LCDCTL_KERNEL": self.kernel.name,
                       **self.environment}
        words = [f"{name}={value}" for name, value in environment.items()] + command
        (work / "job").write_bytes(os.fsencode(
            "".join(f"{name}={shlex.quote(value)}\n" for name, value in settings.items()) +
            f"set -- {shlex.join(words)}\n"))
        shutil.copy(HARNESS / "supervise", work)

    def _follow(self, command: list[str], console: Console, printed: Path) -> str:
        """Runs QEMU to its end. Returns what went wrong, if anything."""
        deadline = time.monotonic() + self.timeout
        working = False
        # QEMU drops what does not fit into a pipe, so it writes to a file that is followed.
        with open(printed, "wb") as sink, open(printed, "rb") as source:
            streams = (None, None) if self.interactive else (subprocess.DEVNULL, sink.fileno())
            with started(command, *streams) as qemu:
                while True:
                    status = qemu.poll()
                    sys.stdout.buffer.write(source.read())
                    sys.stdout.buffer.flush()
                    if status is not None:
                        return f"QEMU ended with status {status}" if status else ""
                    if time.monotonic() > deadline and not (working and self.interactive):
                        return f"the guest was stopped after {self.timeout:g} s"
                    # Presses during a boot fill the PL011's FIFO, and QEMU then takes no more.
                    if "-incoming" in command or WAITING in console.text():
                        working = working or console.start_job()
                    time.sleep(0.05)

    def _judge(self, log: str, token: str, problem: str) -> int:
        verdict = re.search(rf"{token} (\d+)", log)
        report = KERNEL_REPORT.search(log)
        if report:
            problem = "the kernel reported a fault"
        elif not verdict:
            problem = problem or "the guest ended before its command did"

        lines = log.splitlines()
        if report and not self.verbose:
            first = max(0, log.count("\n", 0, report.start()) - 10)
            lines = lines[first:first + 200]
        elif not self.verbose:
            failed = problem or verdict and verdict[1] != "0" and not self.interactive
            lines = lines[-25:] if failed else []
        for line in lines:
            if line and token not in line:
                print(line, file=sys.stderr)
        if problem or not verdict:
            raise Failure(problem)
        return int(verdict[1])
