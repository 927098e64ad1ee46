# SPDX-License-Identifier: GPL-2.0-only
"""In the demo's machine: its displays, as the host has described them."""

import marshal
import sys

import sim

with open("/etc/machine/faces", "rb") as _file:
    FACES = marshal.loads(_file.read())
_BUSES = dict.fromkeys(each["bus"] for each in FACES)


def fail(message):
    print(message, file=sys.stderr)
    sys.exit(2)


def find(name):
    """The face of the display with this number or label."""
    for key in ("number", "label"):
        for each in FACES:
            if name and str(each[key]) == name:
                return each
    fail(f"There is no display {name}. There are: " + ", ".join(
        f"{each['number']} {each['label']}".strip() for each in FACES))


def lines(bus, name="leds"):
    """Those of a file of the simulator's. The user is root, and may have removed the bus."""
    try:
        with open(f"{sim.ROOT}/{bus}/{name}") as file:
            return file.read().splitlines()
    except OSError:
        return []


def state():
    """The light of all chips, as face.displays() takes it."""
    return "".join(f"{bus}/leds:{line};" for bus in _BUSES for line in lines(bus))


def switch(display, key, closed, delay=0):
    """Close or open a key of the display with that number."""
    face = FACES[display]
    sim.Sim(face["bus"]).control("key", face["chips"][0], key, closed, delay * 1e6)
