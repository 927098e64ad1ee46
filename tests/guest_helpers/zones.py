# SPDX-License-Identifier: GPL-2.0-only
"""The zones of a display, each used as a display is."""

import os
from collections import namedtuple
from pathlib import Path

from board import Display
from harness import tree
from setups import group, typed

CLASS = Path("/sys/class/linedisp")

# Each kind of cell and each driver, with eight cells or more
EIGHT_CELLS = (tree("max7219"), group("max6953", 2), typed("max6955", 14), tree("max6954"),
               tree("max6951"), group("max6959", 2), group("max6952", 2), typed("max6955", 7))


class Area(namedtuple("Area", "width height left top", defaults=(1, 0, 0))):
    def __str__(self):
        return "%dx%d+%d+%d" % self


class Zone(Display):
    """The device of the nth zone, from 1. It need not exist."""

    def __init__(self, board, number):
        super().__init__(board, 0)
        self._sysfs = CLASS / f"{board.sysfs.name}z{number}"

    @property
    def sysfs(self):
        return self._sysfs

    @property
    def present(self):
        return self._sysfs.exists()


def divide(board, zones):
    """Write a list to zones, and return a Zone for each entry."""
    board.write("zones", zones + "\n")
    return [Zone(board, number) for number in range(1, len(zones.split()) + 1)]


def zone_names(board):
    """The board's zones as the class lists them, and as /dev does."""
    prefix = board.sysfs.name + "z"
    return [sorted(name for name in os.listdir(folder) if name.startswith(prefix))
            for folder in (CLASS, "/dev")]


def settings(device, **values):
    for name, value in values.items():
        device.write(name, value)
