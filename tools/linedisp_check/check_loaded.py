# SPDX-License-Identifier: GPL-2.0-only
"""Are the drivers that run those that are installed?

The linker gives every module a build ID, which stripping and signing keep, and the kernel shows
it to every user. A version number would be missing from old releases, and miss a rebuild.
"""

import gzip
import lzma
import subprocess
import zlib
from pathlib import Path

from .output import Problem
from .system import System, read_bytes


def _unpacked(file: Path) -> bytes:
    """A module, or nothing if it cannot be read"""
    try:
        if file.suffix == ".zst":
            return subprocess.check_output(["zstd", "-dcq", file], stderr=subprocess.DEVNULL)
        data = file.read_bytes()
        if file.suffix == ".xz":
            return lzma.decompress(data)
        return gzip.decompress(data) if file.suffix == ".gz" else data
    except (OSError, EOFError, lzma.LZMAError, zlib.error, subprocess.CalledProcessError):
        return b""


def _is_stale(system: System, module: str) -> bool:
    note = read_bytes(system.path(f"/sys/module/{module}/notes/.note.gnu.build-id"))
    if not note or module not in system.modules:
        return False
    installed = _unpacked(system.path(f"/lib/modules/{system.release}/{system.modules[module]}"))
    return bool(installed) and note not in installed


def check_loaded(system: System) -> None:
    # Mainline's max6959 does not hold our core, and has a remedy of its own.
    chips = [path.name for path in system.glob("/sys/module/max69xx/holders/*")]
    stale = next((module for module in ("max69xx", *chips) if _is_stale(system, module)), None)
    if not stale:
        return
    what = f"The running module {stale} is not the one that is installed."
    if (system.exists(f"/boot/initrd.img-{system.release}")
            and system.exists("/usr/sbin/update-initramfs")):
        raise Problem(f"{what} Either there was no reboot since the upgrade, or the initramfs has"
                      " an old copy. This mends both:",
                      [f"sudo update-initramfs -u -k {system.release}", "sudo reboot"])
    raise Problem(f"{what} Start that one:", ["sudo reboot"],
                  "If that does not help, an initramfs has an old copy. Rebuild it in this"
                  " system's own way.")
