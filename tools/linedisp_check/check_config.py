# SPDX-License-Identifier: GPL-2.0-only
"""What in config.txt may explain a display that is missing, or not as its owner meant it.

Whether a display works is not decided here: the live system shows that.
"""

from __future__ import annotations

import difflib
import os
import re
import shlex
from collections.abc import Iterator

from . import elsewhere, spi_overlays
from .check_install import reinstall
from .chips import CHIP, CHIPS
from .config import (LINE_LIMIT, MODELS, Config, Line, Parameter, fold, length, parameter_names,
                     plain_lines, read_overlay)
from .guess import meant_address, meant_line, meant_parameter
from .output import Problem
from .pins import BUS_PINS
from .request import I2C_BUS, SPI_BUS, TEXTS, Request, most_selects, number, without_comment
from .system import System, read_bytes

OURS = re.compile(rf"\b{CHIP}\b", re.I)
# Our line after other text, or another line after ours. A comment may quote a line.
JOINED = re.compile(rf"\s*[^#\s].*dtoverlay={CHIP}|\s*#.*[\w.)/]dtoverlay={CHIP}"
                    rf"|dtoverlay={CHIP}.*(dtoverlay=|dtparam=|\[all\])")
LAST_GPIO = 53
FIRMWARE_LOG = ["sudo vclog --msg | grep -i -e overlay -e dterror -e dtparam"]


def _stale_overlay(config: Config, name: str, what: str) -> Problem:
    system, prefix = config.system, config.overlay_prefix
    installed = f"{system.share}/overlays/{name}.dtbo"
    if not system.share or not system.exists(installed):
        return Problem(f"{what} In the drivers' source directory, run:", reinstall(system))
    if not config.on_partition(prefix):
        lines = [line for line in config.lines if line.key in ("os_prefix", "overlay_prefix")
                 and not line.skipped and not config.on_partition(f"{config.boot}/{line.value}")]
        return Problem(f"{what} That is outside the boot partition. Correct the prefix:",
                       config.edit(lines))
    # The installer fills only folders that exist, and a prefix may also begin a file's name.
    folder, _, start = prefix.rpartition("/")
    make = [] if system.exists(folder) else [f"sudo mkdir -p {shlex.quote(folder)}"]
    copy = (f"sudo cp {installed} {shlex.quote(f'{prefix}{name}.dtbo')}" if start
            else f"sudo {system.share}/setup add-overlays")
    return Problem(f"{what} Put the installed one there:", [*make, copy, "sudo reboot"])


def _overlay_fault(system: System, config: Config, request: Request) -> Problem | None:
    file = config.overlay_file(request.entry.name)
    lacking = [label for label in request.overlay.section("__fixups__").properties
               if not system.tree.labelled(label)]
    if request.names and not lacking:
        return None
    if os.path.exists(file) and not os.access(file, os.R_OK):
        return Problem(f"Only root may read {system.name(file)}. Run:", ["sudo linedisp-check"])
    fault = (f"needs the label {lacking[0]}, which this Pi's device tree lacks" if lacking
             else "is damaged" if os.path.exists(file) else "is missing")
    what, name = f"The overlay {system.name(file)} {fault}.", request.chip.name
    if lacking and read_bytes(file) == read_bytes(
            system.path(f"{system.share}/overlays/{name}.dtbo")):
        return Problem(f"{what} It is made for the trees of Raspberry Pi's own kernels. Boot one"
                       " of those, or upgrade yours:",
                       ["sudo apt update && sudo apt full-upgrade", "sudo reboot"])
    return _stale_overlay(config, name, what)


def _joined(line: Line) -> Problem:
    return Problem(f"Two lines have run together in {line}, as happens when a line is added to a"
                   " file that lacks its last line end. Split them:", line.edit)


def _comment(line: Line) -> Problem:
    return Problem(f"A comment needs a line of its own: the Pi takes the # on {line}, and what"
                   " follows, for a part of the setting. Move it:", line.edit)


def _line_fault(line: Line) -> Problem | None:
    if JOINED.match(line.text):
        return _joined(line)
    if without_comment(line.value) != line.value:
        return _comment(line)
    if length(line.text) <= LINE_LIMIT:
        return None
    first, *parameters = line.text.strip().split(",")
    lines = fold(first, parameters)
    what = (f"The Pi reads only {LINE_LIMIT} characters of a line, and {line} has"
            f" {length(line.text)}.")
    if max(map(length, lines)) > LINE_LIMIT:
        return Problem(f"{what} Shorten it:", line.edit)
    return Problem(f"{what} Replace it with:", lines, "To do so, run:", line.edit)


def _for_the_pi(system: System, name: str) -> bool:
    """The stock config.txt sets audio on every model, although a Pi 5 has no such parameter."""
    return name == "audio" or name in parameter_names(system.tree)


def _unknown_parameter(system: System, request: Request, parameter: Parameter) -> Problem:
    name, line, overlay = parameter.name, parameter.line, request.chip.name
    installed = read_overlay(system.path(f"{system.share}/overlays/{overlay}.dtbo"))
    if name in parameter_names(installed):
        return _stale_overlay(request.config, overlay, f"The overlay {overlay} on the boot"
                              f" partition is an old one, which lacks the parameter {name}.")
    # dtparam=spi1=on is a try at turning a bus on, not at moving the display there.
    known = [each for each in sorted(request.names) if line is request.line
             or not (SPI_BUS.fullmatch(each) or I2C_BUS.fullmatch(each))]
    similar = meant_parameter(parameter.text, known)
    what = f'Neither this Pi nor the overlay {overlay} has the parameter "{name}" on {line}.'
    if line is not request.line and not similar:
        return Problem(f"{what} If it is for another model of Pi, it does no harm.")
    hint = (" Leave out the blanks." if name != name.strip()
            else f' Did you mean "{similar}"?' if similar else "")
    place = SPI_BUS.fullmatch(similar or "")
    if place and place[1] != "spi0" and not spi_overlays.above(request, place[1]):
        hint += f" That needs dtoverlay={place[1]}-{int(place[2]) + 1}cs on a line above."
    readme = f"{system.share}/overlays/README" if system.share else "dts/README"
    return Problem(f"{what}{hint} {readme} lists the overlay's. Correct the line:", line.edit)


def _address_fault(request: Request, parameter: Parameter) -> Problem | None:
    """A chip that has answered may have any address: there are translators for that."""
    chip, address, line = request.chip, number(parameter.value), parameter.line
    if address is not None and (address in chip.addresses or address != request.addresses[-1]
                                or request.display and request.display.sysfs):
        return None
    meant = meant_address(chip, parameter.value)
    taken = "cannot read" if address is None else f"reads {address:#04x} in"
    hint = f' Did you mean "addr={meant:#x}"?' if meant else ""
    return Problem(f'The Pi {taken} "{parameter.text}" on {line}, and a {chip.name.upper()} has an'
                   f" address from {chip.addresses[0]:#x} to {chip.addresses[-1]:#x}.{hint}"
                   " Correct the line:", line.edit)


def _pin_fault(request: Request, parameter: Parameter) -> Problem | None:
    line, gpio = parameter.line, number(parameter.value)
    if gpio is None or gpio > LAST_GPIO or not parameter.value[0].isdigit():
        return Problem(f'The Pi cannot use "{parameter.text}" on {line}: it takes the number of a'
                       f" GPIO, from 0 to {LAST_GPIO}, with no 0 in front. Correct it:", line.edit)
    if list(request.pins) == [parameter.name] == ["cs"] and gpio < 2:
        return Problem(f'"{parameter.text}" on {line} means GPIO {gpio}, on a bus of its own, and'
                       f' not chip select {gpio} of spi0. Did you mean "spi0-{gpio}"? To change'
                       " it, run:", line.edit)
    return None


def _any_pins_fault(request: Request) -> Problem | None:
    line, pins = request.line, ", ".join(request.pins)
    certain = [each for each in request.entry.parameters if each.line.section == line.section]
    if not any(each.name in request.pins and each.name in request.names for each in certain):
        return None
    if list(request.pins) == ["dout"]:
        return Problem(f"dout on {line} does nothing without din, clk or cs: the Pi's own buses"
                       " read from their MISO. Leave it out:", line.edit)
    for bus in certain:
        if SPI_BUS.fullmatch(bus.name):
            return Problem(f"The display on {line} has both {bus.name} and pins for a bus of its"
                           f" own, and the last one wins. Leave out either {bus.name} or {pins}:",
                           line.edit)
    if request.chip.own_selects and request.chips > 1:
        return Problem("A bus on any pins has one chip select, and each"
                       f" {request.chip.name.upper()} needs its own, but {line} asks for"
                       f" {request.chips} chips. Leave out {pins} to have them on spi0 or spi1, or"
                       " give each chip a line and three pins of its own:", line.edit)
    if "dout" in request.names and "dout" not in request.pins and any(
            each.name == "readback" and number(each.value) for each in certain):
        return Problem(f"readback on {line} has no pin to read from. Add dout=, with the GPIO"
                       " that the last chip's DOUT is wired to:", line.edit)
    return None


def _value_fault(request: Request, parameter: Parameter) -> Problem | None:
    if parameter.name == "addr":
        return _address_fault(request, parameter)
    if parameter.name in BUS_PINS:
        return _pin_fault(request, parameter)
    if parameter.name == "chips" and request.chip.own_selects:
        wanted = "" if parameter.value in ("1", "2", "3") else "one of 1, 2, 3"
    else:
        good = parameter.name in TEXTS or number(parameter.value) is not None
        wanted = "" if good else "a number with no 0 in front, or on or off"
    return Problem(f'The Pi cannot use "{parameter.text}" on {parameter.line}: it takes {wanted}.'
                   " Correct it:", parameter.line.edit) if wanted else None


def _moved(request: Request) -> Problem | None:
    moved = request.moved_by
    return None if not moved else Problem(
        f"A dtparam line belongs to the last overlay above it, so {moved.text} on {moved.line}"
        f" moves the display of {request.line} to the bus {moved.name}. If you want that, leave out"
        f" the ={moved.value}. If the line is for the Pi itself, put this one above it, which ends"
        " the overlay's parameters:", ["dtoverlay="], "To do so, run:", moved.line.edit)


def _wrong_connector(system: System, request: Request) -> Problem | None:
    connector = system.tree.labelled("i2c_csi_dsi0")
    if (request.buses[-1] == "i2c_csi_dsi0" and connector and request.display
            and request.display.node.parent is request.bus_node("i2c0") is not connector):
        return Problem(f"The overlay on {request.line} was not built for a Pi 5, and takes"
                       " i2c_csi_dsi0 for bus 0. Replace that parameter with:",
                       [f"i2c-path={connector.path}"], "To do so, run:", request.line.edit)
    return None


def mistakes(system: System, request: Request) -> list[Problem]:
    """Those in a display's own lines"""
    found = {str(line): _line_fault(line) for line in request.lines}
    for parameter in request.entry.parameters:
        place = str(parameter.line)
        if found.get(place) or not request.names:
            continue
        if parameter.name in request.names:
            found[place] = _value_fault(request, parameter)
        elif parameter.line is request.line and not _for_the_pi(system, parameter.name):
            found[place] = _unknown_parameter(system, request, parameter)
    return [*filter(None, (_moved(request), _wrong_connector(system, request), *found.values(),
                           _any_pins_fault(request)))]


def _wrong_section(line: Line) -> Problem:
    return Problem(f"The display on {line} is in the section {line.section}, which"
                   f" {'is not' if line.skipped else 'seems not to be'} for this Pi. If the display"
                   " is, put a line with [all] above it:", line.edit)


def _bus_fault(request: Request) -> Problem | None:
    line, bus = request.line, request.buses[-1]
    if request.any_pins:
        return None
    # A Pi 5 has a node for spi4, but no overlay that turns it on.
    pi5 = re.search(f"Raspberry Pi ({MODELS['pi5']})", request.system.tree.string("model"))
    if not request.bus_node(bus) or pi5 and bus == "spi4":
        return Problem(f"This Pi has no bus {bus}, which {line} asks for. Choose another, or load"
                       " the overlay that makes it on a line above:", line.edit)
    if request.chip.own_selects and request.chips == 3 > most_selects(bus):
        return Problem(f"{bus} has only two chip selects, and {line} asks for three chips. Move"
                       " them to spi1, with the parameter spi1-0.",
                       *spi_overlays.remedy(request, "spi1", 3), "To do so, run:", line.edit)
    if request.chip.bus == "spi" and bus != "spi0" and (
            remedy := spi_overlays.remedy(request, bus, request.selects)):
        first = [*spi_overlays.above(request, bus), request.entry][0].line
        return Problem(f"The display on {line} needs chip select {request.selects - 1} of {bus}.",
                       *remedy, "To do so, run:", first.edit)
    return None


def _another_place(request: Request, asked: list[Request]) -> str:
    if request.chip.bus == "i2c":
        return "address, with addr="
    if request.any_pins:
        return "three pins, with din, clk and cs"
    taken = {select for each in asked if each.buses[-1] == "spi0" for select in
             ((0, 1) if each.chip.own_selects and each.chips > 1 else each.addresses)}
    free = [f", such as spi0-{select}" for select in (0, 1) if select not in taken]
    return "chip select" + (free[0] if free and request.buses[-1] == "spi0" else "")


def clash(request: Request, asked: list[Request]) -> Problem | None:
    """Most often a second try below the first. The Pi merges them into one node."""
    lines = [each.line for each in asked if each is request or request.clashes_with(each)]
    place = "address" if request.chip.bus == "i2c" else "chip select"
    return None if len(lines) == 1 else Problem(
        f"The displays on {' and '.join(map(str, lines))} have the same {place}, so the Pi mixes"
        " their settings. Keep one line for each display that you have. A further display needs"
        f" another {_another_place(request, asked)}. To change the file, run:", lines[-1].edit)


def why_missing(system: System, config: Config, request: Request, asked: list[Request]) -> Problem:
    """For a line whose display is not in the live tree"""
    line = request.line
    for cause in (*config.flaws.values(), _overlay_fault(system, config, request),
                  *mistakes(system, request), _bus_fault(request),
                  clash(request, asked)):
        if cause:
            return cause
    if line.section:
        return _wrong_section(line)
    if not re.match(r"dtoverlay=\S", line.text):
        return Problem(f"The display on {line} is not in the device tree. Take out the blanks"
                       " around dtoverlay and its equals sign:", line.edit)
    warnings = system.firmware_warnings
    quoted: list[str | list[str]] = ["At the last start the firmware warned:", warnings]
    return Problem(f"The display on {line} is not in the device tree. If you have changed"
                   " config.txt since the Pi started, run:", ["sudo reboot"],
                   *(quoted if warnings else []),
                   "If a reboot does not help, the firmware's log says why:", FIRMWARE_LOG)


def _pasted(config: Config, line: Line, meant: str) -> Problem:
    what = (f'A display\'s line must begin with "dtoverlay=", and {line} does not. The Pi runs no'
            " commands from that file.")
    if any(each.text == meant and not each.skipped for each in config.lines):
        return Problem(f"{what} Remove it, since the right line is there too:", line.edit)
    first, *parameters = meant.split(",")
    return Problem(f"{what} Replace the line with:", fold(first, parameters), "To do so, run:",
                   line.edit)


def _failed_try(config: Config, line: Line) -> Problem | None:
    """For a line that was perhaps meant to make a display, and makes none"""
    name = re.split("[,:]", line.value)[0]
    if line.key == "dtoverlay" and name.lower() in CHIPS:
        return _wrong_section(line) if line.skipped else None
    if line.key != "dtoverlay" and (meant := meant_line(line.text)):
        return _pasted(config, line, meant)
    if JOINED.match(line.text):
        return _joined(line)
    if line.key != "dtoverlay":
        if re.match(r"\s*(#|\[|include\s)", line.text) or not (
                OURS.search(line.key) or OURS.match(line.value)):
            return None
        return Problem(f'A display\'s line must begin with "dtoverlay=", and {line} does not.'
                       " Correct it:", line.edit)
    if OURS.match(name) and "#" in name:
        return _comment(line)
    # Maxim's other chips, such as the MAX98357A, are less alike than this.
    alike = difflib.get_close_matches(name.lower()[:7], CHIPS, 1, 0.8) or OURS.search(name)
    if line.skipped or not alike or os.path.exists(config.overlay_file(name)):
        return None
    return Problem(f'There is no overlay "{name}", which {line} names. Those for displays are'
                   f" {', '.join(CHIPS)}, and a comma goes before each parameter. Correct the"
                   " line:", line.edit)


def _failed_tries(system: System, config: Config) -> Iterator[Problem]:
    yield from config.flaws.values()
    yield from filter(None, (_failed_try(config, line) for line in config.lines))
    # The old name may be a link to the file, or a copy of it.
    old = set(plain_lines(read_bytes(system.path("/boot/config.txt"))))
    if any(OURS.search(text.partition("#")[0])
           for text in old - {line.text for line in config.lines}):
        yield Problem("A display's line is in /boot/config.txt, which this Pi does not read. If"
                      f" that display is missing, move the line to the end of {config.file}:",
                      [f"sudo nano {config.file}", "sudo reboot"])


def why_no_display(system: System, config: Config, asked: list[Request]) -> Problem:
    if not system.is_pi:
        return elsewhere.no_display(system)
    if not config.file:
        return Problem("The device tree has no display, and there is no config.txt in"
                       " /boot/firmware or /boot. Mount the boot partition:", ["sudo mount -a"])
    if asked:
        return why_missing(system, config, min(asked, key=lambda each: each.line.section), asked)
    for problem in _failed_tries(system, config):
        return problem
    for line in config.lines:
        if re.match(r"\s*#+\s*dtoverlay", line.text) and OURS.search(line.text):
            return Problem(f"The display on {line} is commented out. Remove the #:", line.edit)
    return Problem(f"No line of {config.file} asks for a display. Add these at its end, with the"
                   " name of your chip in place of max7219:", ["[all]", "dtoverlay=max7219"],
                   "To do so, run:", [f"sudo nano {config.file}", "sudo reboot"])


def _idle_parameters(system: System, config: Config, asked: list[Request]) -> Iterator[Problem]:
    """Those on dtparam lines that were perhaps meant for a display, and do not reach it"""
    for entry in config.entries:
        own = next((each for each in asked if each.entry is entry), None)
        taken = parameter_names(config.overlay(entry.name))
        # If the Pi has left an overlay out, the lines below it went to the one above.
        if entry.line.section:
            continue
        for parameter in entry.parameters:
            name, line = parameter.name, parameter.line
            if (line is entry.line or name in taken or _for_the_pi(system, name)
                    or _failed_try(config, line) or "#" in line.text):
                continue
            meant = [each for each in asked if name in each.names and not I2C_BUS.fullmatch(name)]
            if meant:
                yield Problem(f'A dtparam line belongs to the last overlay above it, so "{name}" on'
                              f" {line} does not reach the display of {meant[0].line}. If it"
                              " should, move it to right below that line:", line.edit)
            elif own and own.names:
                yield _unknown_parameter(system, own, parameter)


def remarks(system: System, config: Config, asked: list[Request]) -> Iterator[Problem]:
    """For a Pi whose displays work. What they point at may be meant."""
    if not system.is_pi:
        return
    for request in asked:
        if request.display:
            yield from mistakes(system, request)
            yield from filter(None, [_overlay_fault(system, config, request),
                                     clash(request, asked)])
        elif request.line.section:
            yield _wrong_section(request.line)
        else:
            yield why_missing(system, config, request, asked)
    yield from _failed_tries(system, config)
    yield from _idle_parameters(system, config, asked)
    for file in dict.fromkeys(line.file for line in config.lines):
        if system.changed_since_boot(file):
            yield Problem(f"{file} seems to have been saved since the Pi started. If you have"
                          " changed a display's settings there, run:", ["sudo reboot"])
