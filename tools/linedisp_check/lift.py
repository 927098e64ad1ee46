# SPDX-License-Identifier: GPL-2.0-only
"""The nodes that a line of config.txt would give a Pi, lifted out of the installed overlay."""

from __future__ import annotations

import contextlib
import re

from .chips import CHIPS, Chip, chip_of
from .guess import meant_parameter
from .output import Problem
from .overlay import Overlay, Refused, merge
from .system import System
from .tree import Node, parse


def split(line: str) -> tuple[Chip, list[str]]:
    """The chip and the parameters of a line, which may lack its dtoverlay="""
    name, *rest = re.split("[,:]", line.strip(" \t").removeprefix("dtoverlay="), maxsplit=1)
    if name.lower() not in CHIPS:
        raise Problem(f'There is no overlay "{name}". Those for displays are {", ".join(CHIPS)},'
                      " and a comma goes before each parameter.")
    return CHIPS[name.lower()], [word for word in "".join(rest).split(",") if word]


def _load(data: bytes) -> Overlay:
    """Onto a tree that has nothing but the labels which the overlay asks for"""
    base = Node()
    symbols = Node("__symbols__", base)
    for label in parse(data).section("__fixups__").properties:
        symbols.properties[label] = Node(label, base).path.encode() + b"\0"
    return Overlay(data, base)


def _names_on_a_pi(data: bytes, parameter: str) -> str | None:
    """What of a Pi a parameter names, if any: it shows in what it sets beside the chips' nodes."""
    overlay = _load(data)
    chips = [node for node in overlay.root.walk() if chip_of(node)]
    phandles = {node.number("phandle") for node in chips if "phandle" in node.properties}
    patches = [body for fragment in overlay.root.children
               if fragment.number("target") in phandles for body in fragment.children]
    others = [node for fragment in overlay.root.children if fragment.name.startswith("fragment@")
              for node in fragment.walk() if node not in chips + patches]
    # Otherwise a parameter that only repeats the default would leave no trace.
    for node in others:
        node.properties.clear()
    with contextlib.suppress(Refused):
        overlay.set(parameter, "1")
    touched = {name for node in others for name in node.properties}
    return "pin" if touched - {"target", "target-path"} else "bus" if touched else None


def _set(system: System, chip: Chip, data: bytes, overlay: Overlay, word: str) -> None:
    name, equals, value = word.partition("=")
    if name not in overlay.parameters:
        similar = meant_parameter(word, list(overlay.parameters))
        hint = (f'Did you mean "{similar}"?' if similar and not _names_on_a_pi(data, similar)
                else f"{system.share}/overlays/README lists its parameters.")
        raise Problem(f'The overlay {chip.name} has no parameter "{name}". {hint}')
    if part := _names_on_a_pi(data, name):
        instead = ("the first argument names the bus" if part == "bus"
                   else "other boards name their pins in other ways")
        raise Problem(f'Leave out "{word}": it names a {part} of a Raspberry Pi, and {instead}.')
    try:
        overlay.set(name, value if equals else "on")
    except (Refused, ValueError) as reason:
        raise Problem(f'"{word}" is wrong: {reason}.') from None


def lift(system: System, chip: Chip, words: list[str]) -> list[Node]:
    """The display's node, and then those of its companions"""
    if not system.share:
        raise Problem("The overlays are not installed. In the drivers' source directory, run:"
                      " sudo make install")
    file = f"{system.share}/overlays/{chip.name}.dtbo"
    try:
        data = system.path(file).read_bytes()
        overlay = _load(data)
    except (OSError, ValueError):
        raise Problem(f"{file} is missing or damaged. Install the drivers again.") from None
    for word in words:
        _set(system, chip, data, overlay, word)

    # The small tree has no other path, and it does not matter where a fragment would have gone.
    for fragment in overlay.root.children:
        if "target-path" in fragment.properties:
            fragment.properties["target-path"] = b"/\0"
    result = Node()
    for body, _ in overlay.fragments():
        merge(body, result)
    return sorted(filter(chip_of, result.children), key=lambda node: node.number("reg"))
