# SPDX-License-Identifier: GPL-2.0-only
"""The pins that the live tree gives to a display, to its bus and to everything else."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from .system import System
from .tree import Node

# Of GPIO 0, GPIO 1 and so on
HEADER_PINS = (27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36, 11, 12, 35, 38, 40,
               15, 16, 18, 22, 37, 13)
# The parameters for a bus on any pins, and the properties that they set
BUS_PINS = {"din": "mosi-gpios", "clk": "sck-gpios", "cs": "cs-gpios", "dout": "miso-gpios"}
DEFAULT_PINS = {"din": 10, "clk": 11, "cs": 8}
GPIO_LIST = re.compile(r"(?!.*nr-gpios)(.*-)?gpios?")
NO_DEVICES = ("__overrides__", "__symbols__", "aliases", "chosen")


class Pin(NamedTuple):
    """controller is None for a chip select that the SPI controller drives itself."""

    controller: Node | None
    gpio: int


def header_pin(gpio: int) -> str:
    where = f"header pin {HEADER_PINS[gpio]}" if gpio < len(HEADER_PINS) else "not on the header"
    return f"GPIO {gpio} ({where})"


def on_any_pins(bus: Node | None) -> bool:
    return bool(bus and BUS_PINS["clk"] in bus.properties)


class Pins:
    def __init__(self, system: System) -> None:
        self.tree = system.tree
        self.header = self.tree.labelled("gpio") if system.is_pi else None
        self._nodes = {node.number("phandle"): node for node in self.tree.walk()
                       if "phandle" in node.properties}

    def listed(self, node: Node, name: str, kind: str = "gpio") -> list[Pin]:
        """Those of a property such as cs-gpios"""
        cells, pins = node.numbers(name), []
        while cells:
            controller = self._nodes.get(cells[0])
            size = 1 + (controller.number(f"#{kind}-cells", 2) if controller else 0)
            arguments, cells = cells[1:size], cells[size:]
            pins.append(Pin(controller, arguments[0]) if arguments else Pin(None, 0))
        return pins

    def _own(self, pins: list[Pin]) -> list[int]:
        return [pin.gpio for pin in pins if pin.controller and pin.controller is self.header]

    def _select(self, chip: Node) -> list[Pin]:
        return self.listed(chip.parent or chip, "cs-gpios")[chip.number("reg"):][:1]

    def chip_select(self, chip: Node) -> str:
        """Words for the pin, or none if the tree does not name it."""
        for controller, gpio in self._select(chip):
            if controller:
                return (header_pin(gpio) if controller is self.header
                        else f"GPIO {gpio} of {controller.path}")
        return ""

    def parameters(self, chip: Node) -> dict[str, int]:
        """din and its like, for a chip on any pins. Pins that are not the Pi's are left out."""
        bus = chip.parent or chip
        return {parameter: gpio for parameter, name in BUS_PINS.items() for gpio in self._own(
            self._select(chip) if parameter == "cs" else self.listed(bus, name)[:1])}

    def _of_state(self, node: Node, state: int) -> Iterator[int]:
        for group in filter(None, map(self._nodes.get, node.numbers(f"pinctrl-{state}"))):
            if not self.header or not group.path.startswith(f"{self.header.path}/"):
                continue
            # A Pi 5 names its pins, but prefers brcm,pins where an overlay has added that.
            if "brcm,pins" in group.properties:
                yield from group.numbers("brcm,pins")
            else:
                yield from (int(name[4:]) for part in group.walk() for name in part.strings("pins")
                            if re.fullmatch(r"gpio[0-9]+", name))

    def taken_by(self, node: Node) -> set[int]:
        """The Pi's own GPIOs that a node takes"""
        parent = node.parent or node
        # The controller's own state is only how the pins start.
        if node is self.header:
            return set()
        # A hog's list names no controller, since that is the node above it.
        if "gpio-hog" in node.properties:
            return set(node.numbers("gpios")[::2] if parent is self.header else [])
        gpios = {gpio for name in filter(GPIO_LIST.fullmatch, node.properties)
                 for gpio in self._own(self.listed(node, name))}
        gpios.update(self._own(self.listed(node, "interrupts-extended", "interrupt")))
        if self.header and self._nodes.get(node.number("interrupt-parent")) is self.header:
            gpios.update(node.numbers("interrupts")[::2])
        # A multiplexer has a state for each branch, and enters it only to reach a device there.
        if parent.string("compatible") == "i2c-mux-pinctrl":
            if any(child.enabled for child in node.children):
                gpios.update(self._of_state(parent, node.number("reg")))
        elif node.string("compatible") != "i2c-mux-pinctrl":
            gpios.update(self._of_state(node, 0))
        return gpios

    def takers(self, node: Node | None = None) -> Iterator[tuple[Node, set[int]]]:
        """Each node that is turned on, with the GPIOs that it takes"""
        for child in (node or self.tree).children:
            if child.enabled and child.name not in NO_DEVICES:
                yield child, self.taken_by(child)
                yield from self.takers(child)
