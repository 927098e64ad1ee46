# SPDX-License-Identifier: GPL-2.0-only
"""What the Pi's firmware makes of an overlay and its parameters.

This follows Raspberry Pi's documentation, for the kinds of parameter that our overlays use.
"""

from __future__ import annotations

import re
import struct
from collections.abc import Iterator

from .tree import Node, parse

WORDS = {"y": 1, "yes": 1, "on": 1, "true": 1, "n": 0, "no": 0, "off": 0, "false": 0}
ACTIVE, DORMANT = "__overlay__", "__dormant__"

# One thing that a parameter sets, such as "reg:0=1", "spi-cpol?" or "name{1=a,2=b}"
SETTING = re.compile(r"(?P<name>[^:?!={]+)(?::(?P<offset>\d+)|(?P<switch>[?!]))?"
                     r"(?:=(?P<literal>.*)|\{(?P<table>.*)\})?")


class Refused(Exception):
    """The firmware could not use a value."""


class NoTarget(Exception):
    """The base tree lacks the label or path that is this exception's text."""


def number(value: str) -> int:
    if value in WORDS:
        return WORDS[value]
    for pattern, base in ((r"0[xX][0-9a-fA-F]+", 16), (r"0[0-7]*", 8), (r"[1-9][0-9]*", 10)):
        if re.fullmatch(pattern, value):
            return int(value, base)
    raise Refused("it takes a number, or on or off")


def _store(node: Node, name: str, offset: int, value: int) -> None:
    data = node.properties.get(name, b"").ljust(offset + 4, b"\0")
    node.properties[name] = data[:offset] + struct.pack(">I", value % 2**32) + data[offset + 4:]


def _last_phandle(tree: Node) -> int:
    return max(node.number("phandle") for node in tree.walk())


def merge(body: Node, target: Node, top: bool = True) -> None:
    target.properties.update({name: value for name, value in body.properties.items()
                              if not (top and name == "phandle")})
    for child in body.children:
        twin = target.child(child.name)
        if not twin:
            twin = Node(child.name, target)
            # libfdt puts a new node before its siblings, so the kernel comes to it first.
            target.children.insert(0, target.children.pop())
        merge(child, twin, top=False)


class Parameters:
    """A tree that takes parameters: the Pi's own, or an overlay."""

    def __init__(self, root: Node) -> None:
        self.root = root
        self.parameters = root.section("__overrides__").properties
        self._nodes = {node.number("phandle"): node for node in root.walk()
                       if "phandle" in node.properties}

    def _steps(self, parameter: str) -> Iterator[tuple[int, str]]:
        """The phandle and the text of each thing that a parameter does"""
        data = self.parameters[parameter]
        while len(data) > 4:
            [phandle] = struct.unpack_from(">I", data)
            text, _, data = data[4:].partition(b"\0")
            if text.endswith(b"="):  # the value follows as a cell
                [cell] = struct.unpack_from(">I", data)
                text, data = text + b"%d" % cell, data[4:]
            yield phandle, text.decode()

    @property
    def settable(self) -> set[str]:
        """The properties that parameters can give. "name" is none: it renames a node."""
        settings = (SETTING.fullmatch(text) for parameter in self.parameters
                    for phandle, text in self._steps(parameter) if phandle)
        return {setting["name"] for setting in settings if setting} - {"name"}

    def set(self, parameter: str, value: str) -> None:
        for phandle, text in self._steps(parameter):
            if not phandle:
                self._switch_fragments(text, value)
                continue
            setting = SETTING.fullmatch(text)
            if not setting:
                raise ValueError(f"cannot understand the parameter {parameter}")
            given = value
            if setting["literal"]:
                given = setting["literal"]
            elif setting["table"]:
                table = dict(pair.split("=") for pair in setting["table"].split(","))
                if value not in table:
                    raise Refused("it takes one of " + ", ".join(table))
                given = table[value]
            self._assign(self._nodes[phandle], setting, given)

    @staticmethod
    def _assign(node: Node, setting: re.Match[str], value: str) -> None:
        name = setting["name"]
        if setting["switch"]:
            node.properties.pop(name, None)
            if bool(number(value)) == (setting["switch"] == "?"):
                node.properties[name] = b""
        elif setting["offset"]:
            # reg renames its node, and is never created.
            if name == "reg":
                node.name = f"{node.name.partition('@')[0]}@{number(value):x}"
            if name != "reg" or name in node.properties:
                _store(node, name, int(setting["offset"]), number(value))
        elif name == "name":
            node.name = value
        elif name == "status" and value in WORDS:
            node.properties[name] = b"okay\0" if WORDS[value] else b"disabled\0"
        else:
            node.properties[name] = re.sub(
                rb"\\x([0-9a-fA-F]{2})", lambda escape: bytes([int(escape[1], 16)]),
                value.encode(errors="surrogateescape")) + b"\0"

    def _switch_fragments(self, switches: str, value: str) -> None:
        for sign, index in re.findall(r"([-+=!])(\d+)", switches):
            active = sign == "+" if sign in "+-" else bool(number(value)) == (sign == "=")
            for body in self.root.section(f"fragment@{index}").children:
                body.name = ACTIVE if active else DORMANT


class Overlay(Parameters):
    """A .dtbo file, on its way into a base tree. A damaged one raises ValueError."""

    def __init__(self, data: bytes, base: Node) -> None:
        self.root = parse(data)
        self.base = base
        self._resolve_labels()
        try:
            self._renumber(self.root, self.root.section("__local_fixups__"), _last_phandle(base))
        except (KeyError, struct.error) as error:
            raise ValueError("a fixup has no place") from error
        super().__init__(self.root)

    def _resolve_labels(self) -> None:
        """Every label must exist, even one that only an unused parameter names."""
        fixups = self.root.section("__fixups__")
        for label in fixups.properties:
            target = self.base.labelled(label)
            if not target:
                raise NoTarget(label)
            if "phandle" not in target.properties:
                _store(target, "phandle", 0, _last_phandle(self.base) + 1)
            for place in fixups.strings(label):
                path, name, offset = place.split(":")
                _store(self.root.find(path) or Node(), name, int(offset), target.number("phandle"))

    def _renumber(self, node: Node, references: Node, by: int) -> None:
        """Move the overlay's own phandles past those of the base."""
        places = [(name, offset) for name in references.properties
                  for offset in references.numbers(name)]
        for name, offset in places + [("phandle", 0)] * ("phandle" in node.properties):
            [phandle] = struct.unpack_from(">I", node.properties[name], offset)
            _store(node, name, offset, phandle + by)
        for child in node.children:
            self._renumber(child, references.section(child.name), by)

    def fragments(self) -> Iterator[tuple[Node, Node]]:
        """What goes where in the base, once fragments that patch the overlay have done so."""
        outward = []
        for fragment in self.root.children:
            body = fragment.child(ACTIVE)
            if not body or not fragment.name.startswith("fragment@"):
                continue
            # A merge copies phandles. Like libfdt, take the first node that has this one now.
            own = self.root.with_phandle(fragment.number("target"))
            if own and "target-path" not in fragment.properties:
                merge(body, own)
                body.name = DORMANT
            else:
                outward.append((body, fragment))
        for body, fragment in outward:
            path = fragment.string("target-path")
            target = (self.base.find(path) if path
                      else self.base.with_phandle(fragment.number("target")))
            if not target:
                raise NoTarget(path)
            yield body, target
