# SPDX-License-Identifier: GPL-2.0-only
"""Where an SPI display's chip select is, which an overlay such as spi0-2cs can change."""

from __future__ import annotations

from .tree import Node

# Of GPIO 0, GPIO 1 and so on
HEADER_PINS = (27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36, 11, 12, 35, 38, 40,
               15, 16, 18, 22, 37, 13)


def header_pin(gpio: int) -> str:
    where = f"header pin {HEADER_PINS[gpio]}" if gpio < len(HEADER_PINS) else "not on the header"
    return f"GPIO {gpio} ({where})"


def chip_select(tree: Node, chip: Node) -> str:
    """Words for the pin, or none if the tree does not name it."""
    cells = (chip.parent or chip).numbers("cs-gpios")
    selects = []
    while cells:
        # A lone 0 stands for a chip select that the SPI controller drives itself.
        controller = tree.with_phandle(cells[0])
        size = 1 + (controller.number("#gpio-cells", 2) if controller else 0)
        selects.append((controller, cells[1:size]))
        cells = cells[size:]
    controller, arguments = dict(enumerate(selects)).get(chip.number("reg"), (None, []))
    if not controller or not arguments:
        return ""
    gpio = arguments[0]
    if controller is not tree.labelled("gpio") or "Raspberry Pi" not in tree.string("model"):
        return f"GPIO {gpio} of {controller.path}"
    return header_pin(gpio)
