# SPDX-License-Identifier: GPL-2.0-only
"""linedisp-check wiring: from questions about the LEDs to the lines of config.txt."""

from __future__ import annotations

import re
from pathlib import Path

from . import elsewhere, spi_overlays
from .config import Config, fold
from .layout import KINDS, PARAMETERS, Layout
from .output import Problem, say
from .panel import Panel
from .pins import BUS_PINS, header_pin, on_any_pins
from .questions import choose, number
from .request import ANY_PINS, SPI_BUS, Request, most_selects, origin, requests
from .settings import settings
from .survey import OutOfReach, survey
from .system import Display, System


def _pick(system: System, name: str | None) -> tuple[Display, Path]:
    working = {display.sysfs.name: (display, display.sysfs)
               for display in system.displays if display.sysfs}
    if not working:
        raise Problem("There is no display to light. Run this to see why:", ["linedisp-check"])
    if name:
        for guess in (name, f"linedisp{name}", f"linedisp-{name}"):
            real = system.path(f"/dev/{Path(guess).name}").resolve().name
            real = re.sub(r"z\d+$", "", real)  # a zone is wired as its display is
            if real in working:
                return working[real]
        raise Problem(f"There is no display {name}. There are:",
                      [f"/dev/{each}: {working[each][0]}" for each in sorted(working)])
    if len(working) == 1:
        return next(iter(working.values()))
    choices = {each.removeprefix("linedisp"): str(working[each][0]) for each in sorted(working)}
    return working["linedisp" + choose("Which display?", choices)]


def _make_room(config: Config, display: Display, request: Request | None, found: Layout,
               kept: list[str]) -> tuple[list[str], list[str]]:
    """The lines that must come first, and the parameters, so that each chip has its chip select"""
    chips = len(found.sizes) if found.chip.own_selects else 1
    places = [place.groups() for place in map(SPI_BUS.match, kept) if place]
    bus, select = places[-1] if places else ("spi0", "0")
    pins = [word for word in kept if word.partition("=")[0] in BUS_PINS]
    if on_any_pins(display.node.parent):
        bus, select = ANY_PINS, "0"
    if chips > most_selects(bus):
        why = ("A bus on any pins has only one chip select" if bus == ANY_PINS
               else f"{bus} has only two chip selects")
        say(f"{why}, so {'two' if chips == 2 else 'three'} chips must move to spi1. With the power"
            " off, wire DIN to header pin 38, CLK to pin 40, and the chips' CS to"
            f" {', '.join(map(header_pin, spi_overlays.spi1_gpios(config)[:chips]))}.")
        kept = [word for word in kept if not SPI_BUS.match(word) and word not in pins] + ["spi1-0"]
        bus, select = "spi1", "0"
    loaded = spi_overlays.loaded(config, bus)
    in_use = request.selects if request and request.buses[-1] == bus else 0
    needed = min(most_selects(bus), int(select) + chips)
    if bus in ("spi0", ANY_PINS) or needed <= max(in_use, spi_overlays.selects(loaded)):
        return [], kept
    for entry in loaded:
        say(f"Remove {entry.line}, which gives {bus} too few chip selects.")
    return spi_overlays.lines(loaded, bus, needed), kept


def _print_settings(system: System, display: Display, found: Layout) -> list[str]:
    """Returns the parameters that the display keeps beside those of its wiring."""
    config = Config(system)
    request = origin(requests(system, config), display)
    kept, lost = settings(system, display)
    if not found.fits_parameters:
        say("This board needs more than the overlay's parameters can say. Give it an overlay of"
            " your own (see own-overlay.rst in the manual) with these properties:",
            found.properties())
        return kept
    if request:
        # A line that the Pi may leave out must stay in its section.
        old = [line for line in request.lines if line.section == request.line.section]
        kept = [word for line in old for word in request.words(line)
                if not PARAMETERS.fullmatch(word)]
    if found.kind != "8x8":
        kept = [word for word in kept if word.partition("=")[0] != "fb"]
    if not system.is_pi:
        say("Make the display's overlay with:",
            elsewhere.overlay_command(display, found.parameters() + kept),
            f"{elsewhere.LOADING} If the display has a node of your own, give that these properties"
            " in place of the ones that describe its wiring now:", found.properties(),
            *(f"The command leaves out its {name}, whose value no parameter can hold."
              for name in lost))
        return kept
    first, kept = _make_room(config, display, request, found, kept)
    lines = first + fold(f"dtoverlay={display.chip.name}", found.parameters() + kept)
    if request:
        say(f"Replace {' and '.join(map(str, old))} with:", lines, "To do so, run:",
            request.line.edit)
        for line in request.lines:
            if line not in old:
                say(f"When the Pi reads the section {line.section}, {line} changes these settings.")
    else:
        say("No line of config.txt seems to have made this display. To have it from boot on, add:",
            lines, "If it has a node of your own, give that these properties in place of the ones"
            " that describe its wiring now:", found.properties())
        for name in lost:
            say(f"The lines leave out its {name}, whose value no parameter can hold.")
    return kept


def _warn_of_current(found: Layout, before: int, after: int) -> None:
    if after < min(before, found.chip.safe_scan):
        say(f"The digits scanned fall from {before} to {after}, so each LED carries more current"
            " than it does now, perhaps more than it is rated for. Unless the board was built for"
            f" that, set scan={found.chip.full_scan} as well. See led-current.rst in the manual.")


def wiring(system: System, name: str | None) -> None:
    display, sysfs = _pick(system, name)
    chip, now = display.chip, Layout.of(display)
    say(f"This finds out how the {display} is wired. Stop any program that writes to it, and look"
        " at it the way up that it will be used. Enter takes an answer in [brackets]. Ctrl-C"
        " stops, and the display gets its text back.")
    kind = now.kind if len(chip.kinds) == 1 else choose(
        "What does the display have?", {kind: KINDS[kind] for kind in chip.kinds}, default=now.kind)
    chips = number(f"How many {chip.name.upper()} chips does it have"
                   f"{', one for each module' * (kind == '8x8')}?", 1,
                   max(chip.most_chips, len(now.sizes)), default=len(now.sizes))

    try:
        if (kind, chips) != (now.kind, len(now.sizes)) or not now.order:
            raise OutOfReach
        panel = Panel(sysfs, now)
        with panel.borrowed():
            found = survey(panel)
    except OutOfReach:
        say("The present settings cannot light all of this board, so it takes two rounds.")
        _print_settings(system, display, Layout.plain(chip, kind, chips, now.irq))
        say('After the reboot, run "linedisp-check wiring" again.')
        return
    kept = _print_settings(system, display, found)
    _warn_of_current(found, now.scanned(settings(system, display)[0]), found.scanned(kept))
