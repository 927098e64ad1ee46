# SPDX-License-Identifier: GPL-2.0-only
"""What the viewer of a display should see, straight from the manual.

It knows the digits of any script, blanks, points, colon LEDs, the user's glyphs and the attributes
0, 2, 5, 6 and 7; on segments also SPELLINGS, and on seven of them LETTERS. Its pictures are those
of viewer.picture(), or on 8x8 modules those of look.panel().

Here are the display's own settings, and what covers what. reference_zone.py has the texts, and
reference_cells.py their shapes.
"""

import math

import look
import viewer
from reference_cells import Clock, ClockWithoutPoints, Matrix, Pixels, Segments, Starburst
from reference_zone import Zone
from zones import Area

_BLINKING = frozenset("56")


class Reference:
    """own is the display's own text, and framebuffer a picture or None."""

    def __init__(self, kind, area, steps):
        self.kind, self.area, self.steps = kind, area, steps
        self.own, self.zones, self.framebuffer = Zone(kind, area), [], None
        self.blink, self.brightness, self.display_test = "off", steps // 2, 0
        self.digit_brightness = [16] * area.width

    def texts(self):
        """From the back to the front."""
        return [*self.zones, self.own]

    def set(self, name, value):
        if name == "rotate":
            if value != self.kind.rotate:
                self.kind.rotate = value
                self.lay_out()
        elif name == "glyphs":
            self.kind.define(value)
            self.lay_out()
        elif name == "zones":
            self.divide(value)
        else:
            setattr(self, name, value)

    def lay_out(self):
        for zone in self.texts():
            zone.leaving = None
            zone.settle()

    def divide(self, areas):
        if areas == [zone.area for zone in self.zones]:
            return
        old = dict(enumerate(self.zones))
        self.zones = [old[n] if n in old and old[n].area == area else Zone(self.kind, area)
                      for n, area in enumerate(areas)]
        if areas:
            self.own.show("")

    def rate(self):
        """0, 1 for slow or 2 for fast."""
        if self.blink != "off":
            return 1 if self.blink == "slow" else 2
        return max(zone.rate() for zone in self.texts())

    def on_show(self, zone, second):
        """A zone's units in a blink phase, or None for raw, and the attributes that hide one."""
        if second and zone.has_alt():
            return zone.alt_window(), frozenset()
        if second and self.blink != "off":
            return (self.kind.blank,) * zone.area.width, frozenset()
        if zone.raw is not None:
            return None, frozenset()
        return zone.window(), _BLINKING if second else frozenset()

    def in_sight(self):
        return [self.own] if self.own.covers() else [zone for zone in self.zones if zone.covers()]

    def phase(self, second, seen):
        """The picture of a blink phase, with what was seen where the manual is silent."""
        picture = self.kind.dark(self.area)
        if not self.brightness:
            return picture
        if self.framebuffer and not (second and self.blink != "off"):
            picture = list(self.framebuffer)
        for zone in self.in_sight():
            units, hidden = self.on_show(zone, second)
            if units is None:
                picture = self.kind.from_raw(zone.raw, self.area)
            else:
                self.kind.paint(picture, zone, units, hidden, seen)
        return self.kind.finish(picture)

    def levels(self, second):
        """The brightness of each cell, on chips that have one for each."""
        levels = [math.ceil(self.brightness * scale / 16) for scale in self.digit_brightness]
        for zone in self.in_sight():
            for at, cell in enumerate(self.on_show(zone, second)[0] or (), zone.area.left):
                if "2" in cell.codes:
                    levels[at] = math.ceil(levels[at] / 2)
        return levels


def _cells(board, face):
    if look.is_matrix(board):
        return Matrix(board.sim.rom)
    if look.is_starburst(board):
        return Starburst(viewer.point(board), board.sim.digit_type, board.sim.rom)
    point, map_seg7 = viewer.point(board), board.read_bytes("map_seg7")
    if not face:
        return Segments(point, map_seg7)
    return Clock(face, point, map_seg7) if face.points else ClockWithoutPoints(face, map_seg7)


def reference_for(board, face=None):
    steps = int(board.read("max_brightness"))
    if look.is_panel(board):
        area = Area(int(board.read("columns")), int(board.read("height")))
        return Reference(Pixels(), area, steps)
    return Reference(_cells(board, face), Area(int(board.read("num_chars"))), steps)
