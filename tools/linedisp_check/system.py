# SPDX-License-Identifier: GPL-2.0-only
"""A look at the running system, which changes nothing."""

from __future__ import annotations

import dataclasses
import functools
import os
import re
import subprocess
import time
from pathlib import Path

from . import tree
from .chips import Chip, chip_of
from .tree import Node


def read_bytes(path: Path) -> bytes:
    """All of a file, or nothing if it cannot be read."""
    try:
        return path.read_bytes()
    except OSError:
        return b""


def read(path: Path) -> str:
    return read_bytes(path).decode(errors="replace")


def run(*command: str) -> str:
    """All that a command prints, or nothing if there is no such command."""
    try:
        return subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, errors="replace").stdout
    except OSError:
        return ""


@dataclasses.dataclass
class Display:
    """A chip's node in the live tree, and what the kernel has made of it so far."""

    node: Node
    chip: Chip
    companions: list[Node]
    device: Path | None  # in /sys/bus
    sysfs: Path | None   # in /sys/class/linedisp

    def attribute(self, name: str) -> str:
        return read(self.sysfs / name).removesuffix("\n") if self.sysfs else ""

    @property
    def zones(self) -> list[Path]:
        zones = self.sysfs.parent.glob(f"{self.sysfs.name}z*") if self.sysfs else []
        return sorted(zones, key=lambda zone: (len(zone.name), zone.name))

    @property
    def bus_number(self) -> str:
        """From the name of the device, such as spi0.1 or 1-0038"""
        return re.split("[.-]", self.device.name.removeprefix("spi"))[0] if self.device else "?"

    def __str__(self) -> str:
        part, address = self.chip.name.upper(), self.node.number("reg")
        if not self.device:
            return f"{part} at {self.node.path}"
        if self.chip.bus == "spi":
            return f"{part} on SPI bus {self.bus_number}, chip select {address}"
        return f"{part} on I2C bus {self.bus_number}, address {address:#04x}"


class System:
    """The system whose files are under root, which only tests set to another place than /."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self.release = self.text("/proc/sys/kernel/osrelease").strip()

    def path(self, name: str) -> Path:
        return self.root / name.lstrip("/")

    def name(self, path: Path) -> str:
        """The reverse of path()"""
        return f"/{path.relative_to(self.root)}"

    def text(self, name: str) -> str:
        return read(self.path(name))

    def exists(self, name: str) -> bool:
        return os.path.exists(self.path(name))

    def glob(self, pattern: str) -> list[Path]:
        return sorted(self.root.glob(pattern.lstrip("/")))

    def changed_since_boot(self, name: str) -> bool:
        """A file that is dated in the future was saved by another computer, with its own time."""
        boot = re.search(r"^btime (\d+)", self.text("/proc/stat"), re.M)
        return bool(boot and int(boot[1]) < self.path(name).stat().st_mtime <= time.time())

    @property
    def firmware_warnings(self) -> list[str]:
        """What the Pi's firmware has found wrong with config.txt"""
        warnings = self.text("/sys/firmware/devicetree/base/chosen/user-warnings")
        return list(dict.fromkeys(re.findall(r"[^\0\r\n]+", warnings)))

    @property
    def share(self) -> str | None:
        """Where make install or the package has put the overlays and the setup script"""
        return next((place for place in ("/usr/local/share/max69xx", "/usr/share/max69xx")
                     if self.exists(f"{place}/setup")), None)

    @property
    def versions(self) -> list[str]:
        """Those of the drivers whose source DKMS has"""
        return [path.parent.name.removeprefix("max69xx-")
                for path in self.glob("/usr/src/max69xx-*/dkms.conf")]

    @functools.cached_property
    def modules(self) -> dict[str, str]:
        """The file of each module of the running kernel"""
        lists = "".join(self.text(f"/lib/modules/{self.release}/modules.{kind}")
                        for kind in ("dep", "builtin"))
        return {name: path for path, name
                in re.findall(r"^((?:\S*/)?(max\w+)\.ko[.a-z]*)(?::|$)", lists, re.M)}

    @functools.cached_property
    def tree(self) -> Node:
        base = self.path("/sys/firmware/devicetree/base")
        return tree.read_directory(base) if base.is_dir() else Node()

    @property
    def is_pi(self) -> bool:
        """Other boards have a config.txt too, but not this label, which is the Pi's alone."""
        return "Raspberry Pi" in self.tree.string("model") or bool(self.tree.labelled("i2c_arm"))

    @functools.cached_property
    def displays(self) -> list[Display]:
        base = self.path("/sys/firmware/devicetree/base").resolve()
        devices = {link.resolve(): link.parent for bus in ("i2c", "spi")
                   for link in self.glob(f"/sys/bus/{bus}/devices/*/of_node")}
        classes = {(path / "device").resolve(): path
                   for path in self.glob("/sys/class/linedisp/linedisp*")}
        found = []
        for node in self.tree.walk():
            if (chip := chip_of(node)) and node.enabled:
                others = map(self.tree.with_phandle, node.numbers("maxim,companions"))
                device = devices.get(base / node.path.lstrip("/"))
                found.append(Display(node, chip, [other for other in others if other], device,
                                     classes.get(device.resolve()) if device else None))
        return [display for display in found
                if not any(display.node in other.companions for other in found
                           if other is not display)]

    def framebuffers(self, display: Display) -> list[Path]:
        """The display's directory in /sys/class/graphics, if it has one"""
        return [path for path in self.glob("/sys/class/graphics/fb*")
                if display.sysfs and (path / "device").resolve() == display.sysfs.resolve()]

    @functools.cached_property
    def log(self) -> list[str] | None:
        """The kernel's messages, or None if this user may not read them."""
        try:
            kmsg = os.open(self.path("/dev/kmsg"), os.O_RDONLY | os.O_NONBLOCK)
        except OSError:
            # Members of adm may read the journal, even where dmesg is for root.
            journal = run("journalctl", "-kqb", "-o", "cat") if self.root == Path("/") else ""
            return journal.splitlines() if "Linux version" in journal else None
        data = b""
        while True:
            try:
                record = os.read(kmsg, 8192)
            except BrokenPipeError:  # the oldest messages have just been overwritten
                continue
            except BlockingIOError:
                record = b""
            if not record:
                os.close(kmsg)
                return re.findall(r"^\d[^;\n]*;(.*)", data.decode(errors="replace"), re.M)
            data += record

    def logged(self, device: Path) -> list[str]:
        """What drivers have said about a device."""
        about = re.compile(rf"\S+ {re.escape(device.name)}: (.*)")
        return [match[1] for match in map(about.fullmatch, self.log or []) if match]
