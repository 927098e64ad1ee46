# SPDX-License-Identifier: GPL-2.0-only
"""The ten chips. Each name is also that of its overlay."""

from __future__ import annotations

from typing import NamedTuple

from .tree import Node


class Chip(NamedTuple):
    name: str
    module: str
    bus: str
    kinds: tuple[str, ...]  # what it can drive, the default first; see layout.KINDS
    digits: int
    most_chips: int         # in one display that an overlay makes
    address: int = 0        # or chip select, if the overlay is given none
    point_bit: int = 7
    full_scan: int = 8      # the most that scan can be; digit n is lit in step n % full_scan
    least_scan: int = 1     # the driver never scans fewer digits
    safe_scan: int = 4      # with fewer, an LED can average over 10 mA; see led-current.rst

    @property
    def own_selects(self) -> bool:
        """Whether each chip of a display needs a chip select, as it cannot be chained"""
        return self.module == "max6951"

    @property
    def addresses(self) -> range:
        """Those that an I2C chip can have"""
        return range(self.address, self.address + self.most_chips)


CHIPS = {chip.name: chip for chip in (
    Chip("max6950", "max6951", "spi", ("7",), 5, 3),
    Chip("max6951", "max6951", "spi", ("7",), 8, 3),
    Chip("max6952", "max6952", "spi", ("5x7",), 4, 64, full_scan=4, safe_scan=1),
    Chip("max6953", "max6953", "i2c", ("5x7",), 4, 16, 0x50, full_scan=4, safe_scan=1),
    Chip("max6954", "max6954", "spi", ("16", "14", "7"), 8, 64),
    Chip("max6955", "max6955", "i2c", ("16", "14", "7"), 8, 16, 0x60),
    Chip("max6958", "max6959", "i2c", ("7",), 4, 2, 0x38, point_bit=8, full_scan=4, safe_scan=3),
    Chip("max6959", "max6959", "i2c", ("7",), 4, 2, 0x38, point_bit=8, full_scan=4, safe_scan=3),
    Chip("max7219", "max7219", "spi", ("7", "8x8"), 8, 128, least_scan=4, safe_scan=5),
    Chip("max7221", "max7219", "spi", ("7", "8x8"), 8, 128, least_scan=4, safe_scan=5),
)}
CHIP = f"(?:{'|'.join(CHIPS)})"  # a pattern for any of their names


def chip_of(node: Node) -> Chip | None:
    names = [name.removeprefix("maxim,") for name in node.strings("compatible")
             if name.startswith("maxim,")]
    return next((CHIPS[name] for name in names if name in CHIPS), None)
