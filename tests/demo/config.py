# SPDX-License-Identifier: GPL-2.0-only
"""From CONFIG to a device tree with simulated chips, and a boot partition to match."""

import dataclasses
import os
from pathlib import Path

from linedisp_check import overlay, tree
from linedisp_check.chips import CHIPS, chip_of
from linedisp_check.config import LINE_LIMIT, length
from linedisp_check.guess import meant_parameter
from linedisp_check.output import printable

from fake_pi import firmware, fitting, pi4
from testbed import devicetree, host, kernels

BOOT = "/boot/firmware"


@dataclasses.dataclass
class Boards:
    tree: tree.Node
    displays: list      # of fitting.Fitted, in the order of their numbers
    files: dict         # for the guest's boot partition


def default(directory):
    """The nine displays of boards.dtsi"""
    nodes = pi4.nodes() + Path(__file__).with_name("boards.dtsi").read_text()
    source = f"/dts-v1/; / {{ {nodes} }};"
    compiled = devicetree.compile_source(kernels.stock(), source, directory / "boards.dtb")
    root = tree.parse(compiled.read_bytes())
    displays = [fitting.Fitted(display, f"The board {display.node.parent.name}")
                for display in fitting.displays(root)]
    fitting.fit(root, displays)
    return Boards(root, displays, {f"{BOOT}/config.txt": ""})


def _file(given, directory):
    """The config.txt that CONFIG is or names"""
    path = Path(os.path.expanduser(given))
    if given.lstrip().startswith("dtoverlay=") and not os.path.isfile(path):
        path = directory / "config.txt"
        path.write_bytes(os.fsencode(given + "\n"))
    elif not os.path.isfile(path):
        raise host.Error(f"CONFIG={given} is neither a file nor a line that begins with dtoverlay=")
    return path.absolute()


def _overlay(config, name, ours):
    """(the overlay's file or None if it does not count, whether it has a display)"""
    if name in CHIPS:
        return Path(ours[f"/usr/local/share/max69xx/overlays/{name}.dtbo"]).read_bytes(), True
    if source := pi4.bus_overlay(name):
        return firmware.compile_source(source, plugin=True), False
    if "/" not in name and any(map(chip_of, config.overlay(name).walk())):
        return config.overlay_file(name).read_bytes(), True
    return None, False


def _apply(root, entry, data, has_display, origin):
    try:
        firmware.apply(root, entry, data, strict=has_display)
    except firmware.UnknownParameter as error:
        meant = meant_parameter(error.parameter.text, error.known)
        raise host.Error(f"{origin(error.parameter.line)}: {error}"
                         + (f"; did you mean {meant}?" if meant else "")) from None
    except overlay.NoTarget as target:
        raise host.Error(f"{origin(entry.line)}: this Pi 4 has no {target}. A further bus needs"
                         " the Pi's own overlay on a line above, like dtoverlay=spi1-3cs") from None
    except (overlay.Refused, ValueError) as reason:
        raise host.Error(f"{origin(entry.line)}: {reason}") from None


def _why_none(config, given):
    for line in config.lines:
        name = line.value.partition(",")[0].lower()
        if line.key == "dtoverlay" and line.skipped and name in CHIPS:
            return f"A Pi 4 skips {line}, which is under {line.section}. Put [all] above it"
    return (f"{given} names no display. That takes a line such as dtoverlay=max7219, for one of"
            f" {', '.join(CHIPS)}, or an overlay of yours in overlays/ beside a config.txt")


def configured(given, directory, installed):
    """The displays that a Pi 4 would have with this line or file. Raises Error if one is amiss."""
    file = _file(given, directory)
    root = firmware.compile_tree(pi4.nodes())
    config = firmware.read(file, root)
    for flaw in config.flaws.values():
        raise host.Error(flaw.parts[0].partition(". ")[0])

    def origin(line):
        where = printable(given if file.parent == directory else f"L{str(line)[1:]}")
        return where + f" (of which a Pi reads {LINE_LIMIT} characters)" * (
            length(line.text) == LINE_LIMIT)

    names = dict.fromkeys([str(file), *(line.file for line in config.lines)])
    files = {f"{BOOT}/{Path(name).relative_to(file.parent) if number else 'config.txt'}":
             Path(name).read_bytes() for number, name in enumerate(names)
             if Path(name).is_relative_to(file.parent)}
    origins = {}
    for entry in config.entries:
        name = entry.name.lower()
        data, has_display = _overlay(config, name, installed)
        before = {node: dict(node.properties) for node in root.walk() if chip_of(node)}
        # The parameters of an overlay that does not count are not the Pi's.
        entry.parameters = [each for each in entry.parameters
                            if data or each.line is not entry.line]
        _apply(root, entry, data, has_display, origin)
        if data:
            files[f"{BOOT}/overlays/{name}.dtbo"] = data
        new = [each.node for each in fitting.displays(root) if each.node not in origins]
        taken = [node for node in origins if node.properties != before[node]]
        if has_display and (taken or not new):
            other = origins[taken[0]] if taken else "an earlier line"
            raise host.Error(f"{origin(entry.line)} gives no display of its own: {other} has the"
                             " same chip select or address")
        origins.update(dict.fromkeys(new, origin(entry.line)))
    if not origins:
        raise host.Error(printable(_why_none(config, given)))

    found = {display.node: display for display in fitting.displays(root)}
    displays = [fitting.Fitted(found[node], where) for node, where in origins.items()
                if node in found]
    fitting.fit(root, displays)
    return Boards(root, displays, files)
