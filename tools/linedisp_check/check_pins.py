# SPDX-License-Identifier: GPL-2.0-only
"""Pins that a display lacks, or has to share. The Pi lets two drivers take one without an error."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from . import spi_overlays
from .config import Config, Line
from .makers import makers
from .output import Problem
from .pins import BUS_PINS, DEFAULT_PINS, Pins, header_pin, on_any_pins
from .request import Request, origin
from .system import Display
from .tree import Node

BUS_NAME = re.compile(r"(spi|i2c|uart)\d+")


def _name(config: Config, node: Node) -> str:
    tree = config.system.tree
    for display in config.system.displays:
        if node is display.node or node is display.node.parent and on_any_pins(node):
            return f"the {display}"
    return next((label for label in tree.section("__symbols__").properties
                 if BUS_NAME.fullmatch(label) and tree.labelled(label) is node), node.name)


def _listing(things: Iterable[object]) -> str:
    *first, last = map(str, things)
    return f"{', '.join(first)} and {last}" if first else last


def _from(lines: list[Line]) -> str:
    return f" ({_listing(lines)})" if lines else ""


def _missing_select(config: Config, pins: Pins, display: Display,
                    own: list[Line]) -> Iterator[Problem]:
    bus = display.node.parent or display.node
    needed = 1 + max(chip.number("reg") for chip in (display.node, *display.companions))
    if "cs-gpios" not in bus.properties or len(pins.listed(bus, "cs-gpios")) >= needed:
        return
    name = _name(config, bus)
    what = f"The {display} has no pin for chip select {needed - 1}"
    entries = spi_overlays.loaded(config, name)
    if not entries:
        yield Problem(f"{what}: cs-gpios of {bus.path} lacks it. Correct the overlay that sets"
                      " that:", config.edit(own))
        return
    last = entries[-1]
    yield Problem(f"{what}: {last.name} on {last.line} takes it away. Replace that line with:",
                  spi_overlays.lines([last], name, needed), "To do so, run:", last.line.edit)


def _used_twice(config: Config, pins: Pins, display: Display, own: list[Line]) -> Iterator[Problem]:
    given = pins.parameters(display.node) if on_any_pins(display.node.parent) else {}
    for gpio in given.values():
        names = [name for name in BUS_PINS if given.get(name) == gpio]
        if len(names) > 1:
            yield Problem(f"The {display}{_from(own)} has"
                          f" {header_pin(gpio)} for {_listing(names)}. Give each a pin of its"
                          " own:", config.edit(own))


def _remedy(pins: Pins, display: Display, request: Request | None, other: Node,
            gpio: int) -> str:
    bus = display.node.parent or display.node
    if request and request.any_pins:
        usual = [name for name, pin in DEFAULT_PINS.items() if name not in request.pins]
        if any(DEFAULT_PINS[name] == gpio for name in usual):
            defaults = " and ".join(f"{name} is {DEFAULT_PINS[name]}" for name in usual)
            return f"Unless its line says otherwise, {defaults}. Give din, clk and cs free pins:"
    spi0 = pins.tree.labelled("spi0")
    if (spi0 and spi0 in (bus, other)
            and pins.listed(spi0, "cs-gpios")[1:] == [(pins.header, gpio)]
            and not any(chip.enabled and chip.number("reg") == 1
                        and chip.string("compatible") != "spidev" for chip in spi0.children)):
        return ("That is the second chip select of spi0, which dtoverlay=spi0-1cs sets free. Add"
                " that line, or give one of the two another pin:")
    return "Give one of the two another pin, or remove its line:"


def pin_faults(config: Config, asked: list[Request], display: Display) -> Iterator[Problem]:
    pins = Pins(config.system)
    if not pins.header:
        return
    request = origin(asked, display)
    own = [request.line] if request else []
    yield from _missing_select(config, pins, display, own)
    yield from _used_twice(config, pins, display, own)
    takers = dict(pins.takers())
    # Behind a multiplexer the bus that has the pins is further up.
    chain = [each for each in takers if f"{display.node.path}/".startswith(f"{each.path}/")]
    for node in reversed(chain):
        for other, gpios in takers.items():
            shared = sorted(takers[node] & gpios)
            # A device may set up the pin of its own chip select.
            if other.parent is node and "cs-gpios" in node.properties:
                shared = [gpio for gpio in shared if header_pin(gpio) != pins.chip_select(other)]
            if other is node or not shared:
                continue
            lines = [] if other in chain else makers(config, asked, other, shared[0])
            remedy = _remedy(pins, display, request, other, shared[0])
            yield Problem(
                f"The {display}{_from(own)} shares"
                f" {_listing(map(header_pin, shared))} with"
                f" {'its own bus' if other in chain else _name(config, other)}{_from(lines)}."
                f" {remedy}",
                config.edit(own if request and request.any_pins else lines or own))
