# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: the displays that the overlays made, and what their LEDs show."""

import json
import sys
from pathlib import Path

from sim import Sim, starburst

SHAPES = {"1": "bc", "2": "abdeg", "3": "abcdg", "4": "bcfg", "7": "abc"}
DIGITS = {"max6950": 5, "max6951": 8, "max6958": 4, "max6959": 4}


class Display:
    """The one display on the bus pi-spi or pi-i2c."""

    def __init__(self, bus):
        found = [path for path in Path("/sys/class/linedisp").iterdir()
                 if bus in path.resolve().parts]
        assert len(found) == 1
        self.sysfs = found[0]
        self.dev = Path("/dev", self.sysfs.name)
        self.chip = (self.sysfs / "chip").read_text().strip()
        self.sim = Sim(bus)

    def shows(self, text):
        if self.chip in DIGITS:
            wanted = []
            for character in text:
                wanted.append(wanted.pop() + "." if character == "." else SHAPES[character])
            assert self.sim.segments() == wanted + [""] * (DIGITS[self.chip] - len(wanted))
        else:
            assert self.sim.text() == text.ljust(4)
        assert self.sim.violations() == []


def main(plan):
    """plan lists, for each display: its device, its chips on the bus, a text and the LEDs."""
    for device, bus, chips, text, wanted in json.loads(Path(plan).read_text()):
        [sysfs] = Path("/sys/devices/platform", bus).glob(f"**/{device}/linedisp/linedisp*")
        if text is not None:
            Path("/dev", sysfs.name).write_text(text + "\n")
        sim = Sim(bus)
        matrix = (sysfs / "columns").exists()
        assert (device, "|".join(seen(sim, chip, matrix) for chip in chips)) == (device, wanted)
        assert sim.violations() == []

    # There are no keys unasked.
    assert list(Path("/sys/devices/platform/pi-i2c").rglob("input")) == []


def seen(sim, chip, matrix):
    """The digits of one chip, from digit 0: as text, as lit segments, or an 8x8 matrix in hex."""
    model = sim.models[chip]
    if matrix:
        return " ".join(f"{digit:x}" for digit in sim.leds(chip))
    if model in ("max6952", "max6953"):
        return sim.text(chip)
    if model in ("max6954", "max6955") and sim.digit_type != 7:
        lit = [starburst(digit, sim.digit_type).replace(" ", ",") for digit in sim.leds(chip)]
    else:
        lit = sim.segments(chip)
    return " ".join(digit or "-" for digit in lit)


if __name__ == "__main__":
    main(*sys.argv[1:])
