# SPDX-License-Identifier: MIT
"""The linters. Each takes every file, picks its own, and yields the commands that check them."""

import json
import os
import re
import shlex
import shutil
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import groupby
from pathlib import Path

from . import build, kernels, layers, modules
from .common import BUILD, JOBS, SOURCE, Failure, Missing, run
from .results import Tally

Checks = Iterator[Callable[[], object]]

# Each release of clang-format lays some code out differently.
CLANG_FORMAT_VERSION = 14
# Up to so many files of a unity build, clang-tidy is quicker on each than on the whole.
TIDIED_ALONE = 2
C_SUFFIXES = (".c", ".h", ".cpp", ".hpp")
PYTHON_PATH = "tools:sdk/python:tests/deploy:tests/python"
OTHER_SOURCES = (".cmake", ".dts", ".dtsi", ".py", ".sh", "CMakeLists.txt", "Kbuild")


def all_files() -> list[Path]:
    if (SOURCE / ".git").exists():
        names = run("git", "-c", f"safe.directory={SOURCE}", "ls-files", "-z", "--cached",
                    "--others", "--exclude-standard", cwd=SOURCE).split("\0")
    else:
        names = [str(path.relative_to(SOURCE)) for path in SOURCE.rglob("*")]
        names = [name for name in names if not re.search(r"^build|__pycache__|\.mod\.c$", name)]
    return sorted(Path(name) for name in names if (SOURCE / name).is_file())


def changed_files(base: str) -> list[Path]:
    """Those that are new, or differ from where this branch left `base`."""
    git = ("git", "-c", f"safe.directory={SOURCE}")
    names = run(*git, "diff", "-z", "--name-only", "--merge-base", base, "--", cwd=SOURCE)
    names += run(*git, "ls-files", "-z", "--others", "--exclude-standard", cwd=SOURCE)
    return sorted(set(all_files()) & set(map(Path, names.split("\0"))))


def _head(file: Path) -> str:
    with open(SOURCE / file, errors="replace") as text:
        return text.read(400)


def _is_kernel_code(file: Path) -> bool:
    """C under a Kbuild file, but for the C++ tests that lie beside the emulator's."""
    return (file.suffix in (".c", ".h") and SOURCE / file.parent != modules.EMULATOR and
            any((SOURCE / folder / "Kbuild").exists() for folder in file.parents))


def _is_python(file: Path) -> bool:
    return file.suffix == ".py" or bool(re.match(r"#!.*python", _head(file)))


def _is_shell(file: Path) -> bool:
    return file.suffix == ".sh" or bool(re.search(r"\A#!.*sh\b|(?m:^# shellcheck shell=)",
                                                  _head(file)))


def _command(*words: str | Path) -> Callable[[], object]:
    return partial(run, *words, cwd=SOURCE, env={"MYPYPATH": PYTHON_PATH, "LC_ALL": "C.UTF-8"})


def licences(files: list[Path]) -> Checks:
    def check() -> None:
        bare = [str(file) for file in files
                if (file.name.endswith(C_SUFFIXES + OTHER_SOURCES) or _head(file).startswith("#!"))
                and "SPDX-License-Identifier: " not in _head(file) and file.parts[0] != "debian"]
        if bare:
            raise Failure(f"no SPDX line in {' '.join(bare)}")

    yield check


def includes(files: list[Path]) -> Checks:
    def check() -> None:
        if faults := layers.faults(modules.DRIVER) + layers.program_faults(SOURCE):
            raise Failure("\n".join(faults))

    if any(file.parts[0] in ("kernel", "sdk", "cli") for file in files):
        yield check


def clang_format(files: list[Path], fix: bool = False) -> Checks:
    program = shutil.which(f"clang-format-{CLANG_FORMAT_VERSION}") or "clang-format"
    sources = [file for file in files if file.suffix in C_SUFFIXES]
    if sources and f"version {CLANG_FORMAT_VERSION}." not in run(program, "--version"):
        raise Missing(f"the layout is that of clang-format {CLANG_FORMAT_VERSION}")
    for kernel_code, style in ((True, "kernel/.clang-format"), (False, ".clang-format")):
        group = [file for file in sources if _is_kernel_code(file) == kernel_code]
        if group:
            yield _command(program, f"--style=file:{SOURCE / style}",
                           *(["-i"] if fix else ["--dry-run", "--Werror", "--ferror-limit=2"]),
                           *group)


def _units(tree: Path) -> Iterator[tuple[str, list[str], list[str]]]:
    """Each file that the tree compiles, the sources in it, and the compiler with its flags."""
    compiled = {entry["file"]: shlex.split(entry["command"]) for entry in
                json.loads((tree / "compile_commands.json").read_text())}
    for unit, command in sorted(compiled.items()):
        # CMake compiles a target with UNITY_BUILD through a file that includes its sources.
        parts = Path(unit).read_text().split('"') if "/Unity/" in unit else [unit]
        yield unit, parts, command[:command.index("-o")]


def alone(files: list[Path]) -> Checks:
    """The packages compile a file at a time, so none may lean on its neighbours' includes."""
    wanted = {str(SOURCE / file) for file in files
              if file.suffix == ".cpp" and file.parts[0] in ("cli", "sdk")}
    if wanted:
        for _, parts, command in _units(build.configure()):
            for file in sorted(wanted.intersection(parts)):
                wanted.remove(file)
                yield _command(*command, "-fsyntax-only", file)


def clang_tidy(files: list[Path]) -> Checks:
    sources = [file for file in files
               if file.suffix in (".c", ".cpp") and not _is_kernel_code(file)]
    if sources:
        tree = build.configure()
        wanted = {str(SOURCE / file) for file in sources}
        tidy = ("clang-tidy", "--quiet", "--extra-arg=-Wno-everything")
        elsewhere = set(wanted)
        for unit, parts, command in _units(tree):
            chosen = sorted(wanted.intersection(parts))
            elsewhere.difference_update(parts)
            if len(chosen) > TIDIED_ALONE:
                yield _command(*tidy, "-p", tree, unit)
            else:
                for file in chosen:
                    yield _command(*tidy, file, "--", *command[1:])
        # The fuzzers and the outside programs are projects of their own.
        for unit in sorted(elsewhere):
            standard = "-std=gnu11" if unit.endswith(".c") else "-std=c++20"
            yield _command(*tidy, unit, "--", standard, "-Icli", "-Ikernel",
                           "-Ikernel/include/uapi", "-Isdk/include", "-Isdk/src", "-Itests")


def checkpatch(files: list[Path]) -> Checks:
    for file in filter(_is_kernel_code, files):
        yield _command(kernels.source() / "scripts/checkpatch.pl", "--file", file)


def sparse(files: list[Path]) -> Checks:
    """The build itself has W=1 and warnings as errors."""
    for directory in (modules.DRIVER, modules.EMULATOR):
        if any(directory in (SOURCE / file).parents for file in files):
            yield partial(modules.sparse, kernels.get(kernels.SOURCE_SERIES), directory)


def shellcheck(files: list[Path]) -> Checks:
    scripts = list(filter(_is_shell, files))
    if scripts:
        yield _command("shellcheck", "--external-sources", "--source-path=SCRIPTDIR",
                       "--format=gcc", *scripts)


def flake8(files: list[Path]) -> Checks:
    scripts = list(filter(_is_python, files))
    if scripts:
        yield _command("flake8", "--jobs=1", *scripts)


def mypy(files: list[Path]) -> Checks:
    # Scripts import their neighbours, so names are unique only within a directory.
    scripts = sorted((file for file in filter(_is_python, files) if file.parts[0] != "tests"),
                     key=lambda file: file.parent)
    commands = [_command("mypy", "--strict", "--scripts-are-modules", "--cache-dir", BUILD / "mypy",
                         *group) for _, group in groupby(scripts, lambda file: file.parent)]
    if commands:
        yield lambda: [command() for command in commands]


LINTERS: dict[str, Callable[[list[Path]], Checks]] = {
    "licences": licences, "includes": includes, "clang-format": clang_format,
    "shellcheck": shellcheck, "flake8": flake8, "mypy": mypy, "checkpatch": checkpatch,
    "sparse": sparse, "clang-tidy": clang_tidy, "alone": alone,
}
SLOW = ["mypy", "checkpatch", "sparse", "clang-tidy", "alone"]
QUICK = [name for name in LINTERS if name not in SLOW]


def _complaint(check: Callable[[], object]) -> str:
    try:
        check()
    except Failure as failure:
        return f"{failure}\n"
    return ""


def lint(files: list[Path], names: list[str]) -> Tally:
    """Runs the named linters, each of which counts as one case if it has files to check."""
    tally = Tally()
    for name in names:
        started = time.monotonic()
        try:
            with ThreadPoolExecutor(JOBS) as pool:
                complaints = list(pool.map(_complaint, LINTERS[name](files)))
        except Missing as missing:
            tally.skipped.append(f"lint.{name}: {missing}")
            continue
        except Failure as failure:
            complaints = [f"{failure}\n"]
        if any(complaints):
            sys.stdout.write("".join(complaints).replace(f"{SOURCE}{os.sep}", ""))
            tally.failed.append(f"lint.{name}")
        elif complaints:
            tally.passed += 1
        if complaints:
            print(f"lint.{name}: {'FAILED' if any(complaints) else 'passed'} "
                  f"in {time.monotonic() - started:.0f} s", flush=True)
    return tally
