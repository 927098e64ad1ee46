# SPDX-License-Identifier: GPL-2.0-only
"""linedisp-check with no argument."""

from __future__ import annotations

import shlex

from .check_access import check_access
from .check_config import clash, mistakes, remarks, why_missing, why_no_display
from .check_driver import check_driver, rivals, translate
from .check_install import check_installation
from .check_loaded import check_loaded
from .check_pins import pin_faults
from .config import Config
from .notes import notes
from .output import say
from .pins import Pins
from .request import origin, requests
from .system import Display, System


def _remarks(system: System, display: Display, name: str) -> list[str | list[str]]:
    """What could keep a display that has a driver from showing its text."""
    sysfs = f"/sys/class/linedisp/{name}"
    parts: list[str | list[str]] = []
    if display.attribute("brightness") == "0":
        parts += ["Its brightness is 0, so it is dark. Run:", [f"echo 1 > {sysfs}/brightness"]]
    if display.attribute("display_test") == "1":
        parts += ["Its display test is on, so every LED is lit. Run:",
                  [f"echo 0 > {sysfs}/display_test"]]
    said = system.logged(display.device) if display.device else []
    # What made an earlier probe fail has evidently been mended.
    said = [text for text in said if not text.startswith(("error -", "probe with driver"))]
    if said:
        last = list(dict.fromkeys(reversed(said)))[2::-1]
        parts += ["The driver has said about it:", last,
                  *filter(None, [translate(system, " ".join(last))])]
    return parts


def _describe(system: System, display: Display, name: str) -> None:
    links = [system.name(link) for link in system.glob("/dev/linedisp*")
             if link.is_symlink() and link.resolve().name == name]
    also = f" (also {', '.join(links)})" if links else ""
    say(f"/dev/{name}{also} works: {display}, {display.attribute('num_chars')} characters.")
    pins = [Pins(system).chip_select(node) for node in (display.node, *display.companions)]
    if all(pins):
        say(f"Its chip select{' is' if len(pins) == 1 else 's are'} on {' and '.join(pins)}.")
    elif display.chip.bus == "spi":
        say("The device tree does not say which pin its chip select is on.")
    device = shlex.quote(links[-1] if links else f"/dev/{name}")
    if display.attribute("num_chars") != "0":
        say("Try:", [f"echo 1234 > {device}"])
    behind = [f"the zone /dev/{zone.name}" for zone in display.zones]
    behind += [f"the framebuffer /dev/{each.name}" for each in system.framebuffers(display)]
    if behind:
        say(f"Its own text covers {', '.join(behind)}. To take that text away, run:",
            [f"echo > {device}"])
    say(*_remarks(system, display, name))


def diagnose(system: System) -> None:
    """Describe each display. Raise a Problem if one is missing or cannot be used."""
    check_installation(system)
    check_loaded(system)
    config = Config(system)
    asked = requests(system, config)
    if not system.displays:
        raise why_no_display(system, config, asked)
    for display in system.displays:
        request = origin(asked, display)
        if request and not display.sysfs:
            for problem in filter(None, [*mistakes(system, request), clash(request, asked)]):
                raise problem
        for problem in pin_faults(config, asked, display):
            # A slip in the line, such as cs=1 for spi0-1, is the likelier cause.
            raise next(iter(mistakes(system, request) if request else []), problem)
        check_driver(system, config, display, request.line if request else None)
    working = {display.sysfs.name: display for display in system.displays if display.sysfs}
    for name in sorted(working):
        for device in (name, *(zone.name for zone in working[name].zones)):
            check_access(system, device)

    for name in sorted(working):
        _describe(system, working[name], name)
        say(*notes(system, working[name], origin(asked, working[name])))
    if any(display.chip.bus == "spi" for display in working.values()):
        say("Most SPI chips cannot answer, so nothing shows whether one is there. If it stays"
            " dark, check its supply, ground, data, clock and chip select.")
    say('If the text is scrambled or upside down, run "linedisp-check wiring".')

    # A display that no line accounts for may be that of a line which has changed since.
    unclaimed = [display.chip for display in system.displays if not origin(asked, display)]
    for request in asked:
        if not (request.display or request.line.section or request.chip in unclaimed):
            print()
            raise why_missing(system, config, request, asked)
    losers = [problem for display in working.values() for problem in rivals(config, display)]
    found = {str(each): each for each in (*losers, *remarks(system, config, asked))}
    if found:
        print()
        say(*(part for problem in found.values() for part in problem.parts))
