# SPDX-License-Identifier: GPL-2.0-only
"""A bus of any board, by the name that Linux gives it, and what is on it in the live tree."""

from __future__ import annotations

import re

from .chips import chip_of
from .output import Problem
from .system import System
from .tree import Node

TREE = "/sys/firmware/devicetree/base"
# Where the kernel lists a bus that works, without its number
LISTED = {"spi": "/sys/class/spi_master/spi", "i2c": "/sys/bus/i2c/devices/i2c-"}
NAMES = {"spi": r"spi(?:dev)?([0-9]{1,5})\.([0-9]{1,3})", "i2c": r"i2c-([0-9]{1,5})()"}
# spidev refuses its own name as a compatible, so boards make one up or borrow this chip's.
SPIDEV = re.compile(r"spi-?dev|rohm,dh2228fv")


def check_path(node: Node) -> None:
    """libfdt takes /spi for the first of /spi and /spi@1000, and sysfs does not show the order."""
    if not node.parent:
        return
    for other in node.parent.children:
        if other.name.startswith(f"{node.name}@"):
            raise Problem(f"A boot loader may take the path {node.path} for {other.path}, so put"
                          " the display's node into the board's own device tree.")
    check_path(node.parent)


class Bus:
    """kind is spi or i2c, and select the chip select that an SPI bus's name ends in."""

    def __init__(self, system: System, name: str) -> None:
        self.system = system
        for self.kind, pattern in NAMES.items():
            if found := re.fullmatch(pattern, name.removeprefix("/dev/")):
                break
        else:
            raise Problem(f'"{name}" names no bus. Write spidev1.0 for chip select 0 of SPI bus 1,'
                          " or i2c-2 for I2C bus 2.")
        self.number, self.select = int(found[1]), int(found[2] or 0)
        controller = self._controller()
        # A controller that has other children too keeps its devices in this one.
        self.node = controller.child("i2c-bus") or controller
        check_path(self.node)

    def __str__(self) -> str:
        return f"{self.kind.upper()} bus {self.number}"

    def _controller(self) -> Node:
        system, listed = self.system, f"{LISTED[self.kind]}{self.number}"
        if not system.exists(TREE):
            raise Problem("This computer has no device tree, so it cannot take an overlay.")
        if not system.exists(listed):
            raise self._absent()
        base, place = system.path(TREE).resolve(), system.path(f"{listed}/of_node").resolve()
        node = base in place.parents and system.tree.find(f"/{place.relative_to(base)}")
        if not node:
            raise Problem(f"{self} is not in the device tree, so no overlay can add to it.")
        return node

    def _absent(self) -> Problem:
        node = self.system.tree.find(f"{self.kind}{self.number}")
        if node and node.enabled:
            return Problem(f"{self} is on in the device tree, but no driver has taken it. The"
                           " kernel's log may say why.")
        numbers = sorted(int(re.split(r"\D", path.name)[-1])
                         for path in self.system.glob(f"{LISTED[self.kind]}[0-9]*"))
        others = f"these are on: {', '.join(map(str, numbers))}" if numbers else "none is on"
        return Problem(f"{self} is off{'' if node else ' or does not exist'} ({others}). Turn the"
                       " bus on in your board's own way, and reboot.")

    def place(self, address: int) -> str:
        what = f"chip select {address}" if self.kind == "spi" else f"address {address:#04x}"
        return f"{what} of {self}"

    def is_spidev(self, node: Node) -> bool:
        if SPIDEV.search(" ".join([node.name, *node.strings("compatible")])):
            return not chip_of(node)
        device = f"/sys/bus/spi/devices/spi{self.number}.{node.number('reg')}"
        # By an override, spidev can have any device, even the boot flash.
        return (self.kind == "spi" and node.enabled
                and self.system.path(f"{device}/driver").resolve().name == "spidev"
                and "spidev" not in self.system.text(f"{device}/driver_override"))

    def claim(self, address: int) -> Node | None:
        """The node to turn into a display there, if any. Raises Problem if another device is."""
        # Not by name: Armbian's boot script sets the reg of spidev@0.
        there = [node for node in self.node.children if address in node.numbers("reg")]
        usable = [node for node in there if chip_of(node) or self.is_spidev(node)]
        for node in there:
            if node.enabled and node not in usable:
                raise Problem(f"Another device has {self.place(address)}:"
                              f" {node.string('compatible') or node.name}, at {node.path}.")
        # Of two that are on, ours goes away with the earlier overlay, and spidev's would stay.
        usable.sort(key=lambda node: (not node.enabled, bool(chip_of(node))))
        return usable[0] if usable else None

    @property
    def gpio_selects(self) -> int:
        """How many entries cs-gpios has. A lone 0 stands for one of the controller's own."""
        cells, count = self.node.numbers("cs-gpios"), 0
        while cells:
            gpio = self.system.tree.with_phandle(cells[0])
            cells, count = cells[1 + (gpio.number("#gpio-cells") if gpio else 0):], count + 1
        return count
