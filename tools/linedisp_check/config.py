# SPDX-License-Identifier: GPL-2.0-only
"""config.txt, as the Pi's firmware reads it, and the lines to write into it."""

from __future__ import annotations

import dataclasses
import os
import re
import shlex
from pathlib import Path

from .output import Problem
from .system import System
from .tree import Node, parse

# Where both exist, the second only says that it has moved.
PLACES = ("/boot/firmware/config.txt", "/boot/config.txt")
LINE_LIMIT = 98
# Ours, not the firmware's. It counts every time that a file is included, and so bounds depth too.
INCLUDE_LIMIT = 64
BLANKS = " \t"

# What some editors leave in a file, where the firmware expects plain text: a pattern that shows
# it, and its name
BYTE_ORDER_MARK = rb"\xef\xbb\xbf|\xff\xfe|\xfe\xff"
FLAWS = {rb"([ -~]\0){4}": "text in UTF-16", rb"\0": "NUL bytes",
         rb"\r[^\r\n]": "the line ends of old Macs",
         rb"\xef\xbb\xbf[^#\r\n]": "a byte-order mark, which editors do not show"}
# For sed. The last command ends the last line.
MAKE_PLAIN = r"s/\x00\|\xef\xbb\xbf\|\xff\xfe\|\xfe\xff//g; s/\r$//; s/\r/\n/g; $a" "\\"

# The models that each section is for, by their names after "Raspberry Pi "
MODELS = {
    "pi0": r"Zero", "pi0w": r"Zero (2 )?W", "pi02": r"Zero 2",
    "pi1": r"Model|Compute Module( Rev|$)", "pi2": r"2 ", "pi3": r"3 |Compute Module 3",
    "pi3+": r"(3 Model .|Compute Module 3) Plus", "pi4": r"4|Compute Module 4", "pi400": r"400",
    "pi5": r"5|Compute Module 5", "pi500": r"500", "cm0": r"Compute Module 0",
    "cm1": r"Compute Module( Rev|$)", "cm3": r"Compute Module 3", "cm3+": r"Compute Module 3 Plus",
    "cm4": r"Compute Module 4", "cm4s": r"Compute Module 4S", "cm5": r"Compute Module 5",
}


@dataclasses.dataclass
class Line:
    file: str
    number: int
    text: str
    section: str = ""       # the one that keeps, or may keep, this Pi from reading the line
    skipped: bool = False   # whether it certainly does
    always: bool = True     # whether it is for every Pi and every start

    @property
    def key(self) -> str:
        return self.text.partition("=")[0].strip(BLANKS)

    @property
    def value(self) -> str:
        return self.text.partition("=")[2].strip(BLANKS)

    @property
    def edit(self) -> list[str]:
        return [f"sudo nano +{self.number} {shlex.quote(self.file)}", "sudo reboot"]

    def __str__(self) -> str:
        return f"line {self.number} of {self.file}"


@dataclasses.dataclass
class Parameter:
    line: Line
    text: str

    @property
    def name(self) -> str:
        return self.text.partition("=")[0]

    @property
    def value(self) -> str:
        return self.text.partition("=")[2] if "=" in self.text else "on"


@dataclasses.dataclass
class Entry:
    """A dtoverlay line, with its parameters and those of the dtparam lines that continue it."""

    name: str
    line: Line
    parameters: list[Parameter]


def length(text: str) -> int:
    return len(text.encode(errors="surrogateescape"))


def fold(first: str, parameters: list[str]) -> list[str]:
    """The line first with these parameters, continued on dtparam lines where it must be."""
    lines = [first]
    for parameter in parameters:
        if length(f"{lines[-1]},{parameter}") <= LINE_LIMIT:
            lines[-1] += f",{parameter}"
        else:
            lines.append(f"dtparam={parameter}")
    return lines


def plain_lines(data: bytes) -> list[str]:
    """The lines as their writer meant them, that is, without the FLAWS"""
    data = re.sub(BYTE_ORDER_MARK, b"", data.replace(b"\0", b""))
    return [line.decode(errors="surrogateescape").rstrip(BLANKS) for line in data.splitlines()]


def find_config(system: System) -> str | None:
    return next((name for name in PLACES if system.exists(name)), None)


class Config:
    """The lines of config.txt and of the files that it includes. file is None if there is none.

    flaws has what may keep the Pi, or this user, from reading those files. refusal says why
    some includes were not followed. With any_pi, every section may apply.
    """

    def __init__(self, system: System, file: str | None = None, any_pi: bool = False) -> None:
        self.system = system
        self.any_pi = any_pi
        self.refusal = ""
        self._includes = 0
        self.lines: list[Line] = []
        self.flaws: dict[str, Problem] = {}
        self._sections: dict[str, tuple[str, bool | None]] = {}
        self.file = file or (find_config(system) if system.is_pi else None)
        self.boot = (self.file or "").rpartition("/")[0]
        if self.file:
            self._read(self.file, ())
        self.entries = self.find_entries()
        self.overlay_prefix = self.overlay_prefixes()[0]

    def _read(self, name: str, including: tuple[str, ...]) -> None:
        path = self.system.path(name)
        if not os.path.isfile(path):
            return
        try:
            data = path.read_bytes()
        except OSError as error:
            self.flaws[name] = Problem(f"You cannot read {name}: {error.strerror}. Run:",
                                       ["sudo linedisp-check"])
            return
        for pattern, what in FLAWS.items():
            if name not in self.flaws and re.search(pattern, data):
                self.flaws[name] = Problem(
                    f"The Pi reads only plain text, and {name} has {what}. This mends it, and"
                    " keeps a copy. Check afterwards any letters that are not ASCII:",
                    [f"sudo env LC_ALL=C sed -i.bak '{MAKE_PLAIN}' {shlex.quote(name)}",
                     "sudo reboot"])
        for number, text in enumerate(plain_lines(data), 1):
            line = Line(name, number, text, always=not self._sections)
            for heading, applies in self._sections.values():
                if not applies and not line.skipped:
                    line.section, line.skipped = heading, applies is False
            self.lines.append(line)
            included = re.fullmatch(r"\s*include\s+(\S+)", text)
            if section := re.match(r"\s*\[(.*?)\]", text):
                self._enter(section[1])
            elif included and not line.skipped:
                self._include(line, included[1], (*including, name))

    def _include(self, line: Line, file: str, including: tuple[str, ...]) -> None:
        name = os.path.normpath(f"{self.boot}/{file}")
        if self.refusal or name in including:
            return
        self._includes += 1
        if self._includes <= INCLUDE_LIMIT:
            self._read(name, including)
            return
        self.refusal = (f"{self.file} leads to more than {INCLUDE_LIMIT} includes, which is too"
                        f" many to follow. The next is on {line}.")
        self.flaws[line.file] = Problem(
            f"{self.refusal} Do files include each other? Take some includes out:", line.edit)

    def _enter(self, section: str) -> None:
        """A section replaces the last one of its kind, and adds to the others."""
        name, tree = section.lower(), self.system.tree
        model = tree.string("model").partition("Raspberry Pi ")[2]
        kind = re.split(r"[=&<>]", name)[0]
        applies: bool | None = None
        if name == "all":
            self._sections.clear()
            return
        if name in MODELS:
            kind, applies = "model", bool(re.match(MODELS[name], model)) if model else None
        elif name == "none":
            applies = False
        elif name == "tryboot":
            applies = bool(tree.section("chosen").section("bootloader").number("tryboot"))
        elif name.startswith("0x"):
            serial = tree.string("serial-number").lower()
            kind, applies = "serial", serial.endswith(name[2:]) if serial else None
        self._sections[kind] = (f"[{section}]", None if self.any_pi else applies)

    def find_entries(self) -> list[Entry]:
        """Those that this Pi reads, or may read. The first has the lines above every overlay."""
        entries = [Entry("", Line(self.file or "", 1, ""), [])]
        for line in self.lines:
            if line.key not in ("dtoverlay", "dtparam") or line.skipped:
                continue
            words = line.value
            if line.key == "dtoverlay":
                entries.append(Entry(re.split("[,:]", words)[0], line, []))
                words = words[len(entries[-1].name) + 1:]
            entries[-1].parameters += [Parameter(line, word) for word in words.split(",") if word]
        return entries

    def _settings(self, key: str, default: str) -> list[str]:
        """The value that the Pi started with, and then those that a later start may have

        The first may be gone: after a trial boot from new/, Ubuntu renames that to current/.
        """
        values = self.system.tree.section("chosen").strings(key)
        for line in reversed(self.lines):
            if line.key == key and not line.skipped:
                values.append(line.value)
                if line.always:
                    return values
        return [*values, default]

    def overlay_prefixes(self) -> list[str]:
        """What the firmware may put before an overlay's name, the likeliest first.

        os_prefix counts only if its overlays have a README. The firmware also drops one that
        lacks a kernel, so the shared overlays always remain possible.
        """
        upstream = "1" in self._settings("upstream_kernel", "0")
        systems = dict.fromkeys(self._settings("os_prefix", "upstream/" if upstream else ""))
        return [f"{self.boot}/{own}{overlays}"
                for overlays in dict.fromkeys(self._settings("overlay_prefix", "overlays/"))
                for own in (*systems, "")
                if not own or self.system.exists(f"{self.boot}/{own}{overlays}README")]

    def on_partition(self, prefix: str) -> bool:
        boot, file = (Path(os.path.realpath(self.system.path(name)))
                      for name in (self.boot, f"{prefix}README"))
        return boot in file.parents

    def edit(self, lines: list[Line]) -> list[str]:
        """The commands to change the last of these lines, or the file if there are none"""
        return lines[-1].edit if lines else [f"sudo nano {self.file or PLACES[0]}", "sudo reboot"]

    def overlay_file(self, name: str) -> Path:
        return self.system.path(f"{self.overlay_prefix}{name.lower()}.dtbo")

    def overlay(self, name: str) -> Node:
        """An overlay of the boot partition, or an empty node if it cannot be read."""
        return read_overlay(self.overlay_file(name))


def read_overlay(file: Path) -> Node:
    try:
        return parse(file.read_bytes())
    except (OSError, ValueError):
        return Node()


def parameter_names(tree: Node) -> set[str]:
    """Those that an overlay, or the Pi's own tree, takes"""
    return set(tree.section("__overrides__").properties)
