# SPDX-License-Identifier: GPL-2.0-only
"""The Pi's firmware, as far as it applies the lines of config.txt to a device tree.

Debian has no tool that knows overlay parameters. Their arithmetic is linedisp-check's. Where
the firmware would skip a line with a note in its log, this raises.
"""

import subprocess
import tempfile
from pathlib import Path

from linedisp_check import overlay, tree
from linedisp_check.config import LINE_LIMIT, Config
from linedisp_check.system import System

from testbed import host


def compile_source(nodes, plugin=False):
    """The .dtb, or the .dtbo, that has this source text under its root."""
    host.require({"dtc": "device-tree-compiler"})
    source = f"/dts-v1/; {'/plugin/;' * plugin} / {{ {nodes} }};".encode()
    return subprocess.run(["dtc", "-q", "-@", "-O", "dtb"], input=source,
                          stdout=subprocess.PIPE, check=True).stdout


def compile_tree(nodes):
    return tree.parse(compile_source(nodes))


def read(file, base):
    """A config.txt, as the Pi that has the tree base reads it."""
    system = System(Path("/"))
    system.tree = base
    config = Config(system, str(file))
    for line in config.lines:
        line.text = line.text.encode(errors="surrogateescape")[:LINE_LIMIT].decode(
            errors="surrogateescape")
        # No monitor is plugged in, and no pin is pulled anywhere.
        line.skipped = bool(line.section)
    config.entries = config.find_entries()
    return config


class UnknownParameter(host.Error):
    def __init__(self, entry, parameter, known):
        super().__init__(f"{entry.name} has no parameter {parameter.name}")
        self.parameter, self.known = parameter, known


def apply(base, entry, data, strict=True):
    """Apply an entry of config.txt, with its overlay's file or None. The Pi has parameters too."""
    own = overlay.Parameters(base)
    loading = overlay.Overlay(data, base) if data is not None else own
    for parameter in entry.parameters:
        taker = next((each for each in (loading, own) if parameter.name in each.parameters), None)
        try:
            if taker:
                taker.set(parameter.name, parameter.value)
            elif strict:
                raise UnknownParameter(entry, parameter, list(loading.parameters))
        except overlay.Refused as reason:
            raise overlay.Refused(f"{parameter.text} is wrong: {reason}") from None
    if data is not None:
        for body, target in loading.fragments():
            overlay.merge(body, target)


def load(base, config_txt, directory):
    """Apply the overlays of directory that config_txt names to the tree base, and return it."""
    with tempfile.NamedTemporaryFile("w", errors="surrogateescape") as file:
        print(config_txt, file=file, flush=True)
        entries = read(file.name, base).entries
    for entry in entries:
        if entry.name:
            apply(base, entry, (directory / f"{entry.name}.dtbo").read_bytes())
    return base


def source(node):
    """The source text of all that is in a node."""
    return "".join([*(f"{name} = [{value.hex()}];\n" for name, value in node.properties.items()),
                    *(f"{child.name} {{\n{source(child)}}};\n" for child in node.children)])


def boards(nodes, config_txt, directory):
    """For Guest(boards=...): these nodes, such as pi.board(), after the firmware's work."""
    return source(load(compile_tree(nodes), config_txt, directory))
