# SPDX-License-Identifier: GPL-2.0-only
"""Settings that work, and may be meant, but that surprise those who did not mean them."""

from __future__ import annotations

from . import elsewhere
from .config import fold
from .layout import Layout
from .request import Request
from .settings import settings
from .system import Display, System

# Whoever sets one of these knows that the board has digits.
FOR_DIGITS = ("maxim,num-digits", "maxim,digit-map", "maxim,segments", "maxim,colons",
              "maxim,bicolor")


def _digits_by_default(system: System, display: Display,
                       request: Request | None) -> list[str | list[str]]:
    """The chip cannot tell which LEDs it has."""
    if (system.is_pi and not request or "8x8" not in display.chip.kinds
            or any(name in display.node.properties for name in ("maxim,matrix", *FOR_DIGITS))
            or request and any(each.name == "reverse" for each in request.entry.parameters)):
        return []
    if not request:
        chips = display.node.number("maxim,num-chips", 1)
        return ["It is set up for 7-segment digits. If it has 8x8 matrices instead, its overlay"
                " needs fc16, and chips must be the number of matrices:",
                elsewhere.overlay_command(
                    display, ["fc16", f"chips={chips}", *settings(system, display)[0]])]
    return ["It is set up for 7-segment digits. If it has 8x8 matrices instead, its line needs"
            " fc16, and chips must be the number of matrices:",
            fold(f"dtoverlay={display.chip.name}", ["fc16", *request.words(request.line)])]


def _points_lost(display: Display, request: Request | None) -> list[str]:
    if "maxim,segments" in display.node.properties or not Layout.of(display).irq:
        return []
    return ["It has no decimal points, because the keys' interrupt takes their pin, IRQ/SEG9. A"
            " point shows as the lower left segment of a digit of its own, so 12.34 needs five"
            " digits, and scrolls on four. To have the points, leave out"
            f" {'irq_gpio' if request else 'the interrupt'} and wire that pin to them: the keys"
            " work without it."]


def notes(system: System, display: Display, request: Request | None) -> list[str | list[str]]:
    """request is the entry of config.txt that made the display, if one did."""
    return [*_digits_by_default(system, display, request), *_points_lost(display, request)]
