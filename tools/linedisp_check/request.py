# SPDX-License-Identifier: GPL-2.0-only
"""The displays that config.txt asks for, and which of the live ones each is.

Only a display's place is taken from the file. What its other parameters do shows in the live tree.
"""

from __future__ import annotations

import re

from .chips import CHIPS
from .config import LINE_LIMIT, Config, Entry, Line, Parameter, length, parameter_names
from .pins import BUS_PINS, DEFAULT_PINS, Pins, on_any_pins
from .system import Display, System
from .tree import Node

SPI_BUS = re.compile(r"(spi\d{1,2})-([0-2])")
I2C_BUS = re.compile(r"i2c\d|i2c_csi_dsi0?|i2c-path")
ANY_PINS = "spi-gpio"  # in place of a bus's name
TEXTS = ("label", "text", "i2c-path")  # every other parameter takes a number
WORDS = {"y": 1, "yes": 1, "on": 1, "true": 1, "n": 0, "no": 0, "off": 0, "false": 0}
BASES = {r"0[xX][0-9a-fA-F]{1,16}": 16, r"0[0-7]{0,20}": 8, r"[1-9][0-9]{0,19}": 10}


def number(value: str) -> int | None:
    """As the firmware reads a value, or None if it cannot."""
    return next((int(value, base) for pattern, base in BASES.items()
                 if re.fullmatch(pattern, value)), WORDS.get(value))


def most_selects(bus: str) -> int:
    """How many chips our overlays can put on an SPI bus"""
    return {ANY_PINS: 1, "spi1": 3, "spi2": 3}.get(bus, 2)


def without_comment(parameters: str) -> str:
    """The Pi knows no comment after a setting. A text may have a number sign, as in "Room #1"."""
    words = parameters.split(",")
    for count, word in enumerate(words):
        if comment := re.search(r"\s#\s" if word.startswith(TEXTS) else "#", word):
            return ",".join([*words[:count], word[:comment.start()].rstrip()])
    return parameters


class Request:
    """An entry of config.txt for one of our overlays."""

    def __init__(self, system: System, config: Config, entry: Entry) -> None:
        self.system, self.config = system, config
        self.entry, self.line, self.chip = entry, entry.line, CHIPS[entry.name.lower()]
        self.overlay = config.overlay(entry.name)
        self.names = parameter_names(self.overlay)
        spi = self.chip.bus == "spi"
        # The last of each is the likeliest. There are more if the Pi may have left a line out.
        self.buses, self.addresses = ["spi0" if spi else "i2c_arm"], [self.chip.address]
        self.chips = 1
        self.pins: dict[str, list[int]] = {}  # din and its like, as far as they are given
        self.moved_by: Parameter | None = None
        for parameter in entry.parameters:
            self._take(parameter, spi)
        self.display = next(filter(self._may_be, system.displays), None)

    def _take(self, parameter: Parameter, spi: bool) -> None:
        line, value = parameter.line, number(parameter.value)
        unsure = (line.section != self.line.section or length(line.text) > LINE_LIMIT
                  or "#" in line.text)
        if spi and (place := SPI_BUS.fullmatch(parameter.name)):
            self.buses = self.buses * unsure + [place[1]]
            self.addresses = self.addresses * unsure + [int(place[2])]
        elif spi and parameter.name in BUS_PINS and value is not None:
            name = parameter.name
            self.pins[name] = self._gpios(name) * unsure + [value]
            if name != "dout":
                self.buses = self.buses * unsure + [ANY_PINS]
                self.addresses = self.addresses * unsure + [0]
        elif not spi and I2C_BUS.fullmatch(parameter.name):
            bus = parameter.value if parameter.name == "i2c-path" else parameter.name
            if self.bus_node(bus) is not self.bus_node(self.buses[-1]):
                # The Pi has parameters of the same names: dtparam=i2c0=on turns a bus on.
                ambiguous = line is not self.line and parameter.text.startswith(f"{bus}=")
                self.moved_by = parameter if ambiguous else None
            # An overlay that was not built for a Pi 5 takes this connector for bus 0.
            self.buses = self.buses * unsure + ["i2c0"] * (bus == "i2c_csi_dsi0") + [bus]
        elif not spi and parameter.name == "addr" and value is not None:
            self.addresses = self.addresses * unsure + [value]
        elif parameter.name == "chips" and value:
            self.chips = value

    def bus_node(self, name: str) -> Node | None:
        return self.system.tree.find(name) or self.system.tree.labelled(name)

    def _gpios(self, name: str) -> list[int]:
        return self.pins.get(name, [DEFAULT_PINS[name]] if name in DEFAULT_PINS else [])

    def _may_be(self, display: Display) -> bool:
        if ANY_PINS in self.buses and on_any_pins(display.node.parent):
            live = Pins(self.system).parameters(display.node)
            return display.chip is self.chip and live.get("cs") in self._gpios("cs")
        return (display.chip is self.chip and display.node.number("reg") in self.addresses
                and display.node.parent in map(self.bus_node, self.buses))

    @property
    def any_pins(self) -> bool:
        return self.buses[-1] == ANY_PINS

    @property
    def selects(self) -> int:
        """How many chip selects its SPI bus must have"""
        return min(most_selects(self.buses[-1]),
                   self.addresses[-1] + (self.chips if self.chip.own_selects else 1))

    def clashes_with(self, other: Request) -> bool:
        if self.line.section or other.line.section:
            return False
        if self.any_pins or other.any_pins:
            return self.buses == other.buses and self._gpios("cs") == other._gpios("cs")
        return (self.addresses == other.addresses and len(self.addresses) == 1
                and self.bus_node(self.buses[-1]) is other.bus_node(other.buses[-1]))

    @property
    def lines(self) -> list[Line]:
        """The entry's, without those that are only for the Pi itself"""
        lines = [self.line]
        for parameter in self.entry.parameters:
            if parameter.name in self.names and parameter.line is not lines[-1]:
                lines.append(parameter.line)
        return lines

    def words(self, line: Line) -> list[str]:
        """The parameters on one of those lines, without a comment at its end"""
        text = ",".join(each.text for each in self.entry.parameters if each.line is line)
        return [word for word in without_comment(text).split(",") if word]


def requests(system: System, config: Config) -> list[Request]:
    return [Request(system, config, entry) for entry in config.entries
            if entry.name.lower() in CHIPS]


def origin(asked: list[Request], display: Display) -> Request | None:
    """The entry that made a display, if one did"""
    return next((each for each in reversed(asked) if each.display is display), None)
