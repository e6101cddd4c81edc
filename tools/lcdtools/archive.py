# SPDX-License-Identifier: MIT
"""Fetches Debian packages through an apt state of our own. Nothing is installed."""

import re
import tempfile
import time
from pathlib import Path

from .common import CACHE, Failure, Missing, locked, require, run

KEYRING = Path("/usr/share/keyrings/debian-archive-keyring.gpg")
DEFAULT_MIRROR = "http://deb.debian.org/debian/"
# Where to look for a kernel series: at home first, then in the releases around it.
SUITES = ("host", "oldstable", "stable", "oldoldstable")
# The archive drops a package soon after its successor arrives, so old indexes are useless.
INDEX_LIFETIME_S = 6 * 3600


def host_architecture() -> str:
    return run(require("dpkg", "dpkg"), "--print-architecture").strip()


def _host_sources() -> list[tuple[str, str]]:
    """The mirror and suite of each of this machine's sources that is Debian's own."""
    listing = run(require("apt-get", "apt"), "indextargets", "--no-release-info", "--format",
                  "$(REPO_URI) $(RELEASE)", "Identifier: Packages", "Component: main")
    pattern = r"^(\S+/debian(?:-security)?(?:\.list)?/) ([a-z-]+)$"
    return sorted(set(re.findall(pattern, listing, re.MULTILINE)))


class Archive:
    """One suite for one architecture. The suite "host" is what this machine follows."""

    def __init__(self, suite: str, architecture: str) -> None:
        self.architecture = architecture
        self._suite = suite
        self._state = CACHE / "apt" / f"{suite}-{architecture}"
        settings = {
            "APT::Architecture": architecture,
            "APT::Architectures": architecture,
            "APT::Sandbox::User": "root",
            "Acquire::Languages": "none",
            "Acquire::Retries": "3",
            "Dir::Cache": self._state / "cache",
            "Dir::Cache::pkgcache": "pkgcache.bin",
            "Dir::Etc::Preferences": "/dev/null",
            "Dir::Etc::PreferencesParts": self._state / "empty",
            "Dir::Etc::SourceList": self._state / "sources.list",
            "Dir::Etc::SourceParts": self._state / "empty",
            "Dir::State::Lists": self._state / "lists",
            "Dir::State::status": "/dev/null",
        }
        self._options = [f"-o{name}={value}" for name, value in settings.items()]
        with locked(self._state):
            self._update()

    def sources(self) -> list[tuple[str, str]]:
        """The mirror and the name of each part of the suite."""
        own = _host_sources()
        if self._suite == "host" and own:
            return own
        mirror = next((uri for uri, _ in own if "security" not in uri), DEFAULT_MIRROR)
        if self._suite == "experimental":
            return [(mirror, "unstable"), (mirror, "experimental")]
        if self._suite == "stable-backports":
            return [(mirror, "stable"), (mirror, "stable-backports")]
        return [(mirror, "stable" if self._suite == "host" else self._suite)]

    def _update(self) -> None:
        stamp = self._state / "updated"
        if stamp.exists() and time.time() - stamp.stat().st_mtime < INDEX_LIFETIME_S:
            return
        if not KEYRING.exists():
            raise Missing(f"{KEYRING} is missing; it is in the package debian-archive-keyring")
        for directory in ("lists/partial", "cache/archives/partial", "empty"):
            (self._state / directory).mkdir(parents=True, exist_ok=True)
        (self._state / "sources.list").write_text("".join(
            f"deb [signed-by={KEYRING} target=Packages] {uri} {suite} main\n"
            for uri, suite in self.sources()))
        run("apt-get", *self._options, "--error-on=any", "update",
            progress=f"Reading Debian's index ({self._suite}, {self.architecture})")
        stamp.touch()

    def names(self, prefix: str) -> list[str]:
        return run("apt-cache", *self._options, "pkgnames", prefix).split()

    def dependencies(self, package: str) -> list[str]:
        record = run("apt-cache", *self._options, "--no-all-versions", "show", package)
        fields = re.findall(r"^(?:Pre-)?Depends: (.*)$", record, re.MULTILINE)
        return re.findall(r"(?:^|, )([a-z0-9.+-]+)", ", ".join(fields))

    def unpack(self, packages: list[str], into: Path) -> None:
        with tempfile.TemporaryDirectory(dir=self._state) as downloads:
            run("apt-get", *self._options, "download", *packages, cwd=Path(downloads),
                progress=f"Fetching {' '.join(packages)}"[:200])
            into.mkdir(parents=True, exist_ok=True)
            for package in sorted(Path(downloads).glob("*.deb")):
                run("dpkg-deb", "--extract", package, into)


def version_key(name: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", name)]


def find(prefix: str, pattern: str, architecture: str) -> tuple[str, str]:
    """The first suite with a package that matches, and its newest such package."""
    problems = []
    for suite in SUITES:
        try:
            names = Archive(suite, architecture).names(prefix)
        except Missing:
            raise
        except Failure as failure:
            problems.append(f"\n{failure}")
            continue
        matches = [name for name in names if re.fullmatch(pattern, name)]
        if matches:
            return suite, max(matches, key=version_key)
    raise Failure(f"no Debian suite offers {prefix}* for {architecture}" + "".join(problems[:1]))
