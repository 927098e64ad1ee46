# SPDX-License-Identifier: GPL-2.0-only
"""Which lines of config.txt have made a node of the live tree, or have turned it on."""

from __future__ import annotations

import re

from .config import Config, Entry, Line, Parameter, parameter_names
from .request import Request, number
from .tree import Node


def _stem(node: Node) -> str:
    return node.name.partition("@")[0]


def _makes(tree: Node, overlay: Node, node: Node) -> bool:
    fixups = overlay.section("__fixups__")
    labels = {place: label for label in fixups.properties for place in fixups.strings(label)}
    for fragment in overlay.children:
        label = labels.get(f"{fragment.path}:target:0")
        target = tree.labelled(label) if label else tree.find(fragment.string("target-path"))
        for body in fragment.children:
            if target is node and (body.string("status") in ("ok", "okay")
                                   or "pinctrl-0" in body.properties):
                return True
            if any((_stem(made), made.strings("compatible"))
                   == (_stem(node), node.strings("compatible"))
                   for child in body.children for made in child.walk() if made.enabled
                   and ("compatible" in made.properties or "gpios" in made.properties)):
                return True
    return False


def _sets(tree: Node, parameter: Parameter, node: Node) -> bool:
    """Whether a parameter of the Pi's own turns the node on, or gives it a pin"""
    steps = tree.section("__overrides__").properties.get(parameter.name, b"")
    phandle = node.properties.get("phandle")
    return bool(phandle and (phandle + b"gpio" in steps
                             or phandle + b"status" in steps and number(parameter.value)))


def _names(entry: Entry, gpio: int) -> list[Line]:
    return [each.line for each in entry.parameters
            if each.value[:1].isdigit() and number(each.value) == gpio
            and re.search("pin|gpio|^int|^cs", each.name)]


def makers(config: Config, asked: list[Request], node: Node, gpio: int) -> list[Line]:
    """The lines that may have given the node that pin. Each of them keeps a bus on."""
    tree = config.system.tree
    ours = [each.entry for each in asked]
    entries = [entry for entry in config.entries if entry.name and entry not in ours
               and _makes(tree, config.overlay(entry.name), node)]
    exact = [line for entry in entries for line in _names(entry, gpio)]
    lines = exact or [entry.line for entry in entries]
    lines += [each.line for each in asked
              if each.display and node in (each.display.node, each.display.node.parent)]
    for entry in config.entries:
        taken = parameter_names(config.overlay(entry.name))
        lines += [each.line for each in entry.parameters
                  if each.name not in taken and _sets(tree, each, node)]
    if _stem(node) == "serial" and gpio in (14, 15):
        lines += [line for line in config.lines
                  if line.key == "enable_uart" and number(line.value) and not line.skipped]
    return [line for line in config.lines if any(line is each for each in lines)]
