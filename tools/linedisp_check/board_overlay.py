# SPDX-License-Identifier: GPL-2.0-only
"""linedisp-check overlay: a display's overlay for a board that is no Raspberry Pi."""

from __future__ import annotations

import contextlib
import shlex
import struct
import sys
from collections.abc import Iterator

from .board_bus import Bus, check_path
from .chips import Chip
from .guess import meant_address
from .lift import lift, split
from .loaders import how_to_load
from .output import Problem, say
from .source import overlay_source
from .system import System
from .tree import Node

SPI_MODES = ("spi-cpol", "spi-cpha", "spi-cs-high", "spi-lsb-first", "spi-3wire")


def _check_addresses(bus: Bus, chip: Chip, node: Node, words: list[str]) -> Iterator[str]:
    first, count = node.number("reg"), node.number("maxim,num-chips", 1)
    if not 1 <= count <= chip.most_chips:
        raise Problem(f"A display has from 1 to {chip.most_chips} {chip.name.upper()},"
                      f" not {count}.")
    if first not in chip.addresses or first + count - 1 not in chip.addresses:
        what = (f"A {chip.name.upper()} has an address from {chip.addresses[0]:#x} to"
                f" {chip.addresses[-1]:#x}, and this display would have {first:#04x}"
                + f" to {first + count - 1:#04x}" * (count > 1))
        typed = [word.removeprefix("addr=") for word in words if word.startswith("addr=")]
        meant = first not in chip.addresses and meant_address(chip, typed[-1])
        if meant or first + count > 0x78:
            raise Problem(f"{what}." + (f' Did you mean "addr={meant:#x}"?' if meant else ""))
        yield f"{what}. That works only behind an address translator."
    for address in range(first + 1, first + count):
        bus.claim(address)


def _check_select(bus: Bus, select: int) -> Iterator[str]:
    """Only its driver knows how many chip selects a controller has of its own."""
    if select >= max(1, bus.gpio_selects, bus.node.number("num-cs")):
        if "num-cs" in bus.node.properties:
            raise Problem(f"{bus} has no chip select {select}.")
        yield f"The device tree does not say whether there is a {bus.place(select)}."


def _place(bus: Bus, node: Node, address: int) -> Iterator[str]:
    """Give a chip's node its name and address on this bus, and yield the remarks.

    The node is written out whole and inside its bus, even where the live tree has it: what is
    there may have come from the overlay that this one replaces.
    """
    old = bus.claim(address)
    if old:
        check_path(old)
        node.name = old.name
    else:
        node.name = f"display-controller@{address:x}"
        # A device that is off would pass its properties on.
        if bus.node.child(node.name):
            node.name = f"max69xx@{address:x}"
        if bus.kind == "spi":
            yield from _check_select(bus, address)
    node.properties.update(reg=struct.pack(">I", address), status=b"okay\0")
    if old and bus.is_spidev(old):
        for name in SPI_MODES:
            if name in old.properties and name not in node.properties:
                yield (f"{old.path} has {name}, which no overlay can take away. If the display"
                       " stays dark, remove that where the node is defined.")


def print_overlay(system: System, bus_name: str, line: str) -> None:
    chip, words = split(line)
    bus = Bus(system, bus_name)
    if chip.bus != bus.kind:
        raise Problem(f"A {chip.name.upper()} needs an {chip.bus.upper()} bus, and {bus_name} is"
                      f" an {bus.kind.upper()} bus.")
    nodes = lift(system, chip, words)
    remarks = list(_check_addresses(bus, chip, nodes[0], words)) if bus.kind == "i2c" else []
    for select, node in enumerate(nodes, bus.select):
        remarks += _place(bus, node, select if bus.kind == "spi" else node.number("reg"))
    if system.displays:
        remarks.append("This board has a display already. To change that one, give this overlay"
                       " the file name of the earlier one, so that it replaces it. For a further"
                       " display, choose another name.")

    command = shlex.join(["linedisp-check", "overlay", bus_name, line])
    # A tree's texts are UTF-8, whatever the locale is.
    sys.stdout.buffer.write(
        overlay_source(command, bus.node.path, nodes, hexadecimal=bus.kind == "i2c").encode())
    sys.stdout.buffer.flush()
    with contextlib.redirect_stdout(sys.stderr):
        say(*remarks, *how_to_load(system))
