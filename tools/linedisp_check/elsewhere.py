# SPDX-License-Identifier: GPL-2.0-only
"""Advice for a board that is no Pi, where linedisp-check overlay takes the place of config.txt."""

from __future__ import annotations

import shlex

from .output import Problem
from .system import Display, System

LOADING = "It says how this system loads the overlay."


def overlay_command(display: Display, parameters: list[str]) -> list[str]:
    number = display.bus_number
    bus = (f"spi{number}.{display.node.number('reg')}" if display.chip.bus == "spi"
           else f"i2c-{number}")
    words = shlex.quote(",".join([display.chip.name, *parameters]))
    return [f"linedisp-check overlay {bus} {words} > display.dts"]


def no_display(system: System) -> Problem:
    if not system.tree.children:
        return Problem("This computer has no device tree, so nothing can tell the drivers of a"
                       " display.")
    buses = [path.name for path in system.glob("/dev/spidev*") + system.glob("/dev/i2c-*")]
    bus = buses[0] if buses else "spidev1.0"
    words = "max7219,fc16,chips=4" if bus.startswith("spi") else "max6959"
    return Problem("The device tree has no display. Turn its bus on in this board's own way. Then"
                   " make an overlay, with your bus, chip and parameters in place of these:",
                   [f"linedisp-check overlay {bus} {words} > display.dts"],
                   f"{LOADING} If you have done that, reboot.",
                   *[f"The buses in /dev are {', '.join(buses)}."] * bool(buses))
