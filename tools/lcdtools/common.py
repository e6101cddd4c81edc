# SPDX-License-Identifier: MIT
"""Places, locks, and commands whose failure is explained."""

import fcntl
import hashlib
import os
import shlex
import shutil
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import NoReturn

SOURCE = Path(__file__).resolve().parents[2]
BUILD = SOURCE / "build"
HARNESS = SOURCE / "tests/harness"
CACHE = Path(os.environ.get("LCDCTL_CACHE") or
             Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "lcdctl").resolve()
JOBS = len(os.sched_getaffinity(0))
SKIPPED = 77

# Debian keeps depmod and modinfo off an ordinary user's path.
os.environ["PATH"] = os.environ.get("PATH", os.defpath) + ":/usr/sbin:/sbin"


class Failure(Exception):
    """Something went wrong, and the message says what."""


class Missing(Failure):
    """This machine lacks something, so a test that needs it is skipped."""


def main(verb: Callable[[], int]) -> NoReturn:
    """Runs a verb, and turns its failures into a message and an exit status."""
    # Unwinding is what stops the children and removes the temporary files.
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))
    try:
        sys.exit(verb())
    except Failure as failure:
        print(f"{Path(sys.argv[0]).name}: {failure}", file=sys.stderr)
        sys.exit(SKIPPED if isinstance(failure, Missing) else 1)
    except KeyboardInterrupt:
        sys.exit(128 + signal.SIGINT)


def require(program: str, package: str) -> str:
    path = shutil.which(program)
    if not path:
        raise Missing(f"{program} is missing; Debian has it in the package {package}")
    return path


def install(*packages: str) -> None:
    """Installs packages, and the lists of them in tools/packages/."""
    if subprocess.run([str(SOURCE / "tools/install-packages"), *packages]).returncode:
        raise Failure("some packages that this needs are not installed")


def package_lists(later: bool) -> list[str]:
    """Every list, or without `later` those that a plain "./run test" needs."""
    lists = sorted(path.name for path in (SOURCE / "tools/packages").glob("*.txt"))
    only_later = ("cross.txt", "dashboard.txt", "demo.txt", "fuzz.txt")
    return [name for name in lists if later or name not in only_later]


def run(*command: str | Path, cwd: Path | None = None, env: Mapping[str, str] | None = None,
        progress: str = "") -> str:
    """Returns all that a command prints. With `progress`, says that it is still at work."""
    words = [str(word) for word in command]
    started = time.monotonic()
    if progress:
        print(f"{progress}...", file=sys.stderr, flush=True)
    try:
        child = subprocess.Popen(words, cwd=cwd, env={**os.environ, "LC_ALL": "C", **(env or {})},
                                 stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                                 stderr=subprocess.STDOUT, text=True, errors="replace")
    except FileNotFoundError as error:
        raise Missing(f"{words[0]} is missing") from error
    try:
        while True:
            try:
                output = child.communicate(timeout=10 if sys.stderr.isatty() else 30)[0]
                break
            except subprocess.TimeoutExpired:
                if progress:
                    print(f"{progress}... {time.monotonic() - started:.0f} s", file=sys.stderr,
                          flush=True)
    finally:
        child.terminate()
    if child.returncode:
        tail = "\n".join(output.splitlines()[-100:])
        raise Failure(f"{shlex.join(words)[:400]} failed:\n{tail}")
    return output


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Holds the lock that belongs to a path, against other processes and threads."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with open(f"{path}.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def cached(directory: Path, make: Callable[[Path], object]) -> Path:
    """Has `make` fill a directory once. What an interrupted attempt left is thrown away."""
    complete = directory / ".complete"
    if not complete.exists():
        with locked(directory):
            if not complete.exists():
                shutil.rmtree(directory, ignore_errors=True)
                directory.mkdir()
                make(directory)
                complete.touch()
    return directory


def digest(files: Iterable[Path], *words: str) -> str:
    """A short name for the contents of some files."""
    parts = [file.read_bytes() for file in sorted(files)] + [word.encode() for word in words]
    return hashlib.sha256(b"\0".join(parts)).hexdigest()[:12]
