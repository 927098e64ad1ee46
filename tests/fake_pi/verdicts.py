# SPDX-License-Identifier: GPL-2.0-only
"""Cases for linedisp-check: how a stand-in Pi is spoiled, and what must then be said."""

from runner.memo import once

from . import pi
from .stand_in import CONFIG, started_with

overlays = once(pi.overlays)

LINE = "dtoverlay=max6959"
EDIT = f"sudo nano +10 {CONFIG}"
WORKS = "/dev/linedisp0 (also /dev/linedisp) works: MAX6959 on I2C bus 1, address 0x38"
DISPLAY = "/sys/class/linedisp/linedisp0"
NOT_BOUND = ("remove", DISPLAY)


def fault(*steps, boot=LINE, says, never=(), **options):
    """The Pi started with the lines boot. Each step is a method of it, with its arguments."""
    return boot, options, steps, says, never


def verdict(machine, status, says, never=()):
    before = machine.files()
    found, output = machine.run()
    assert machine.files() == before
    text = " ".join(output.split()) + " "
    assert found == status and all(part in text for part in says), f"{output}\nwanted {says}"
    assert not any(part in text for part in never), f"{output}\nwanted none of {never}"
    return output


def diagnosed(status, boot, options, steps, says, never):
    with started_with(boot, overlays(), **options) as machine:
        for method, *arguments in steps:
            getattr(machine, method)(*arguments)
        verdict(machine, status, says, never)
