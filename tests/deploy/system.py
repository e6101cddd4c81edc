# SPDX-License-Identifier: MIT
"""A throwaway Debian system, to enter with chroot."""

import shutil
import tempfile
import unittest
from pathlib import Path

from lcdtools import archive
from lcdtools.common import CACHE, cached, digest, run

USER = "alice"
CONFIG = "boot/firmware/config.txt"
STOCK_CONFIG = "dtparam=audio=on\n[pi4]\narm_boost=1\n"

# Under emulation, depmod and an initramfs take minutes if every driver is there.
UNUSED_DRIVERS = ("net", "sound", *(f"drivers/{kind}" for kind in """
    ata comedi gpu hid hwmon iio infiniband isdn md media mtd net platform scsi staging
""".split()))
BOOTSTRAP = (
    "--mode=root", "--variant=apt", "--dpkgopt=force-unsafe-io",
    "--include=systemd-sysv,udev,kmod,passwd,sudo,initramfs-tools,linux-image-amd64",
    *(f"--dpkgopt=path-exclude=*/lib/modules/*/kernel/{path}/*" for path in UNUSED_DRIVERS),
    '--setup-hook=d="$1/etc/initramfs-tools"; mkdir -p "$d/conf.d"; '
    'echo MODULES=list >"$d/conf.d/small"; printf "%s\\n" virtio_pci virtio_blk ext4 >"$d/modules"',
)


def _base(suite: str) -> Path:
    """It is made anew when Debian has a new kernel, as the old one's headers soon go."""
    packages = archive.Archive(suite, "amd64")
    sources = packages.sources()

    def bootstrap(into: Path) -> None:
        release = min((name for _, name in sources), key=len)
        run("mmdebstrap", *BOOTSTRAP, release, into / "root",
            *(f"deb {uri} {name} main" for uri, name in sources),
            progress="Making a Debian system (once)")

    version = digest([], *BOOTSTRAP, *packages.dependencies("linux-image-amd64"))
    return cached(CACHE / f"system-{version}", bootstrap) / "root"


class System:
    """It has a kernel, a user who may use sudo, an outsider, and a Raspberry Pi's config.txt."""

    def __init__(self, owner: type[unittest.TestCase], suite: str) -> None:
        work = tempfile.TemporaryDirectory(prefix="system-test-", dir=CACHE)
        owner.addClassCleanup(work.cleanup)
        self.work = Path(work.name)
        self.root = self.work / "root"
        run("cp", "-a", _base(suite), self.root)
        self.kernel, = (path.name for path in self.path("usr/lib/modules").iterdir())
        # So that the system reaches its mirror as this machine does.
        for name in ("etc/hosts", "etc/resolv.conf"):
            shutil.copy(f"/{name}", self.root / name)
        self.write(CONFIG, STOCK_CONFIG)
        self.write(f"etc/sudoers.d/{USER}", f"{USER} ALL=(ALL) NOPASSWD: ALL\n")
        self.shell(f"useradd --create-home {USER}; useradd outsider")

    def path(self, name: str) -> Path:
        return self.root / name.lstrip("/")

    def write(self, name: str, text: str) -> None:
        self.path(name).parent.mkdir(parents=True, exist_ok=True)
        self.path(name).write_text(text)

    def shell(self, script: str, progress: str = "") -> str:
        """With no /sys, /run or /dev of this machine's, nothing inside can reach its devices."""
        return run("unshare", "--mount", "--pid", "--uts", "--fork", "--kill-child",
                   f"--root={self.root}", "--wd=/", "--mount-proc", "--propagation=private",
                   "env", "-i", "PATH=/usr/sbin:/usr/bin", "HOME=/root", "LC_ALL=C.UTF-8",
                   "DEBIAN_FRONTEND=noninteractive", "sh", "-ec", script, progress=progress)
