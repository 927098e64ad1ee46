# SPDX-License-Identifier: GPL-2.0-only
"""Turn the buses of a device tree into simulated ones, with the chips that its displays name."""

import dataclasses
import struct

from linedisp_check.chips import chip_of
from linedisp_check.system import Display

from testbed import host

from . import pi4

MOST_ON_A_BUS = 256


@dataclasses.dataclass
class Fitted:
    display: Display
    origin: str             # where the user asked for it, for a message
    chips: range = None     # their numbers on the simulated bus

    @property
    def bus(self):
        return self.display.node.parent

    def error(self, reason):
        return host.Error(f"{self.origin} gives no display: {reason}")


def displays(tree):
    """A Display for each enabled node of ours that is not the companion of another"""
    nodes = [node for node in tree.walk() if chip_of(node) and node.enabled]
    companions = {node: list(filter(None, map(tree.with_phandle, node.numbers("maxim,companions"))))
                  for node in nodes}
    return [Display(node, chip_of(node), companions[node], None, None) for node in nodes
            if not any(node in others for others in companions.values())]


def _places(fitted):
    """(the chip's name, its address or chip select) for each chip of a display"""
    node, chip = fitted.display.node, fitted.display.chip
    first = node.number("reg")
    # The driver gives the reason if the count is wrong.
    count = min(max(node.number("maxim,num-chips", 1), 1), chip.most_chips)
    if chip.bus == "i2c":
        if not {first, first + count - 1} <= set(chip.addresses):
            raise fitted.error(f"the addresses of a {chip.name.upper()} run from"
                               f" {chip.addresses[0]:#x} to {chip.addresses[-1]:#x}")
        return [(chip.name, first + n) for n in range(count)]
    places = [(chip.name, first)] * (1 if chip.own_selects else count) + [
        ((chip_of(other) or chip).name, other.number("reg")) for other in fitted.display.companions]
    selects = fitted.bus.numbers("cs-gpios")
    for _, select in places:
        if "cs-gpios" in fitted.bus.properties and select >= len(selects) // 3:
            raise fitted.error(f"its bus has no chip select {select}")
    return places


def _set(node, name, *numbers):
    node.properties[name] = struct.pack(f">{len(numbers)}I", *numbers)


def _fit_bus(tree, bus, users):
    kind = users[0].display.chip.bus
    chips, types, owners = [], [], {}
    for fitted in users:
        node, chip = fitted.display.node, fitted.display.chip
        if bus.parent is not tree or chip.bus not in bus.name and not bus.name.startswith("demo"):
            raise fitted.error(f"a {chip.name.upper()} needs one of the Pi's {chip.bus.upper()}"
                               f" buses, and {bus.path} is none")
        if not bus.enabled:
            raise fitted.error("its bus is off")
        places = _places(fitted)
        for _, place in places:
            if owners.setdefault(place, fitted) is not fitted:
                raise fitted.error(f"{owners[place].origin} has the same"
                                   f" {'address' if kind == 'i2c' else 'chip select'}")
        fitted.chips = range(len(chips), len(chips) + len(places))
        if fitted.chips.stop > MOST_ON_A_BUS:
            raise fitted.error(f"a simulated bus takes {MOST_ON_A_BUS} chips at the most")
        chips += [f"{name}@{place:x}\0" for name, place in places]
        digit_type = node.number("maxim,digit-type")
        types += [digit_type if digit_type in (7, 14) else 16] * len(places)
        if "maxim,readback" in node.properties:
            bus.properties["sim,miso"] = b""
        # The simulated bus has a line for each chip's interrupt, in place of the Pi's pin.
        if "interrupts" in node.properties:
            if "phandle" not in bus.properties:
                _set(bus, "phandle", 1 + max(each.number("phandle") for each in tree.walk()))
            _set(node, "interrupt-parent", bus.number("phandle"))
            _set(node, "interrupts", fitted.chips[0], node.numbers("interrupts")[-1])
            _set(bus, "#interrupt-cells", 2)
            _set(bus, "interrupt-controller")

    bus.properties.pop("reg", None)
    bus.properties["compatible"] = f"max69xx,sim-{kind}\0".encode()
    bus.properties["sim,chips"] = "".join(chips).encode()
    _set(bus, "sim,digit-type", *types)


def _pins(tree, bus):
    """The GPIO numbers of a bus"""
    lines = [pin for name in bus.properties if name.endswith("gpios")
             for pin in bus.numbers(name)[1::3]]
    groups = filter(None, map(tree.with_phandle, bus.numbers("pinctrl-0")))
    return lines + [pin for group in groups for pin in group.numbers("brcm,pins")]


def _check_any_pins(tree, fitted):
    """Simulated buses have no wires, so they would work where a real Pi's do not."""
    own = _pins(tree, fitted.bus)
    others = {pin: bus for bus in tree.children if bus is not fitted.bus and bus.enabled
              for pin in _pins(tree, bus)}
    for pin in own:
        if pin >= pi4.PINS:
            raise fitted.error(f"a Pi 4 has no GPIO {pin}")
        if own.count(pin) > 1:
            raise fitted.error(f"it has GPIO {pin} for two signals")
        if pin in others:
            raise fitted.error(f"GPIO {pin} also belongs to {others[pin].name.removeprefix('pi-')}")
    if ("maxim,readback" in fitted.display.node.properties
            and "miso-gpios" not in fitted.bus.properties):
        raise fitted.error("on any pins, readback needs dout")


def fit(tree, wanted):
    """Fit the chips of these Fitted displays. Raises Error if no board could be wired so."""
    for fitted in wanted:
        if fitted.bus.string("compatible") == "spi-gpio":
            _check_any_pins(tree, fitted)
    for bus in dict.fromkeys(fitted.bus for fitted in wanted):
        _fit_bus(tree, bus, [fitted for fitted in wanted if fitted.bus is bus])
    # The machine has no pins, and a driver would wait for them for ever.
    for node in tree.walk():
        node.properties.pop("pinctrl-0", None)
        if node.string("compatible") == "regulator-fixed":
            node.properties.pop("gpio", None)
            node.properties.pop("gpios", None)
