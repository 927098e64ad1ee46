# SPDX-License-Identifier: GPL-2.0-only
"""The Pi's firmware, as far as it applies the lines of config.txt to a device tree.

Debian has no tool that knows overlay parameters. Their arithmetic is in overlay.py. Where the
firmware would skip a line with a note in its log, this raises.
"""

import subprocess
import sys

from testbed import host

sys.path.append(str(host.ROOT / "tools"))
from linedisp_check import tree  # noqa: E402

from . import overlay  # noqa: E402

LINE_LIMIT = 98


def compile_tree(nodes):
    """The tree that has this source text under its root."""
    host.require({"dtc": "device-tree-compiler"})
    source = f"/dts-v1/; / {{ {nodes} }};".encode()
    return tree.parse(subprocess.run(["dtc", "-q", "-@", "-O", "dtb"], input=source,
                                     stdout=subprocess.PIPE, check=True).stdout)


def _overlays(config_txt):
    """The name and the parameters of each overlay. A dtparam line continues the last one."""
    found = []
    for line in config_txt.encode().splitlines():
        key, _, words = line[:LINE_LIMIT].decode().strip().partition("=")
        if key.startswith("["):
            raise host.Error(f"this firmware knows no sections: {key}")
        if key == "dtoverlay":
            name, *parameters = words.split(",")
            found.append((name, parameters))
        elif key == "dtparam" and found and found[-1][0]:
            found[-1][1].extend(words.split(","))
    return [(name, parameters) for name, parameters in found if name]


def load(base, config_txt, directory):
    """Apply the overlays of directory that config_txt names to the tree base, and return it."""
    for name, parameters in _overlays(config_txt):
        loading = overlay.Overlay((directory / f"{name}.dtbo").read_bytes(), base)
        for parameter in parameters:
            key, has_value, value = parameter.partition("=")
            if key not in loading.parameters:
                raise host.Error(f"{name} has no parameter {key}")
            loading.set(key, value if has_value else "on")
        for body, target in loading.fragments():
            overlay.merge(body, target)
    return base


def source(node):
    """The source text of all that is in a node."""
    return "".join([*(f"{name} = [{value.hex()}];\n" for name, value in node.properties.items()),
                    *(f"{child.name} {{\n{source(child)}}};\n" for child in node.children)])


def boards(nodes, config_txt, directory):
    """For Guest(boards=...): these nodes, such as pi.board(), after the firmware's work."""
    return source(load(compile_tree(nodes), config_txt, directory))
