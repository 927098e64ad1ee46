# SPDX-License-Identifier: GPL-2.0-only
"""The Pi's overlays such as spi1-3cs, of which one must be above a display on any bus but spi0."""

from __future__ import annotations

import re

from .config import Config, Entry, fold
from .request import Request, number, without_comment

SPI1_GPIOS = (18, 17, 16)  # of the chip selects, unless cs0_pin and its like move them


def loaded(config: Config, bus: str) -> list[Entry]:
    return [entry for entry in config.entries
            if re.fullmatch(rf"{re.escape(bus)}-[0-3]cs(-pi5|-inverted)?", entry.name)]


def above(request: Request, bus: str) -> list[Entry]:
    config = request.config
    earlier = config.entries[:config.entries.index(request.entry)]
    return [entry for entry in loaded(config, bus) if entry in earlier]


def selects(entries: list[Entry]) -> int:
    return max((int(entry.name.partition("-")[2][0]) for entry in entries), default=0)


def _parameters(entries: list[Entry]) -> list[str]:
    """Without those on dtparam lines that are for the Pi itself"""
    words = [each.text for entry in entries for each in entry.parameters
             if each.line is entry.line or re.match(r"cs\d_", each.name)]
    return [word for word in without_comment(",".join(words)).split(",") if word]


def lines(entries: list[Entry], bus: str, needed: int) -> list[str]:
    """What gives that many chip selects in place of the entries, and keeps their parameters"""
    return fold(f"dtoverlay={bus}-{max(needed, selects(entries))}cs", _parameters(entries))


def spi1_gpios(config: Config) -> list[int]:
    values = dict(word.partition("=")[::2] for word in _parameters(loaded(config, "spi1")))
    moved = [number(values.get(f"cs{select}_pin", "")) for select in range(len(SPI1_GPIOS))]
    return [usual if gpio is None else gpio for gpio, usual in zip(moved, SPI1_GPIOS)]


def remedy(request: Request, bus: str, needed: int) -> list[str | list[str]]:
    """The parts of a Problem that give a display's line that many chip selects, if it lacks them"""
    earlier, entries = above(request, bus), loaded(request.config, bus)
    if selects(earlier) >= needed:
        return []
    old = [entry.line for entry in entries]
    what = (f"Replace {old[0]} with:" if earlier and len(old) == 1
            else f"Remove {' and '.join(map(str, old))}, and put this above {request.line}:" if old
            else f"Put this line above {request.line}:")
    return [what, lines(entries, bus, needed)]
