# SPDX-License-Identifier: GPL-2.0-only
"""The two ways of installing, and a root to try them in."""

import contextlib
import tempfile
from pathlib import Path

from . import systems
from .installation import RELEASES, make_deb
from .root import clean_root

CLONE = "/home/max69xx"


class MakeInstall:
    prefix = "/usr/local"
    # It runs nothing of the old version but its setup, so the oldest and the latest will do.
    upgrades = (min(RELEASES), max(RELEASES))

    @staticmethod
    def install(root, source):
        root.run(f"rm -rf {CLONE}")
        root.copy_in(source, CLONE)
        return root.run(f"make -C {CLONE} install")

    @staticmethod
    def remove(root):
        root.run(f"make -C {CLONE} uninstall")


class Package:
    prefix = "/usr"
    upgrades = tuple(RELEASES)

    @staticmethod
    def install(root, source):
        root.copy_in(make_deb(source), "/srv/max69xx.deb")
        return root.apt("install", "--reinstall", "/srv/max69xx.deb")

    @staticmethod
    def remove(root):
        root.apt("purge", "max69xx-dkms")


WAYS = {"make install": MakeInstall, "package": Package}


@contextlib.contextmanager
def root_with_dkms(*packages):
    """(a root that needs no more of Debian, a directory for sources)"""
    with clean_root() as root, tempfile.TemporaryDirectory() as work:
        root.apt("update")
        root.apt("install", "dkms", "device-tree-compiler", *packages)
        root.leave_debian()
        yield root, Path(work)


def make_a_pi(root, *flavours):
    """Raspberry Pi OS with these kernels and their headers. Returns them; the first runs."""
    releases = [systems.pi_release("6.12.47", flavour) for flavour in flavours]
    systems.offer(root, systems.pi_os("6.12.47", *flavours))
    root.apt("install", *(f"linux-{kind}-rpi-{flavour}"
                          for kind in ("image", "headers") for flavour in flavours))
    root.boot_into(releases[0])
    return releases
