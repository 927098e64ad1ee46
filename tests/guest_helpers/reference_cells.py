# SPDX-License-Identifier: GPL-2.0-only
"""The reference model's kinds of cell: how each lays a text out, and what it then looks like.

A text becomes a tuple of units, which a scroll step moves by one: cells, or columns of pixels.
"""

import functools
import re
import unicodedata
from collections import namedtuple

import look
import sim
import viewer

ARABIC_POINT = "\u066b"
SPELLINGS = {"œ": "oe", "℃": "°C"}
# Err, GO, PLAy and bEEF, and the capitals that look like digits
LETTERS = {**{letter: look.SEVEN[like] for letter, like in zip("ERPLABFOISZ", "ErPLAbF0152")},
           "G": "acdef", "Y": "bcdfg"}
# The manual gives no shape for these, but says that they have the one in map_seg7.
FROM_MAP = ".,:e"

_PIECE = re.compile(r"\x1b\[(\d)m|(.)")

# codes are the attributes of the character; point and colon are their own, if present.
Cell = namedtuple("Cell", "char codes point colon", defaults=("", frozenset(), None, None))
# lit is None for the dark column that follows a character, and rows has a bit for each of the line.
# In a roll, above is the old text's Column in the same place.
Column = namedtuple("Column", "codes lit rows above", defaults=(frozenset(), 0, 0, None))


class Kind:
    """What all zones of a display share: the glyphs, which way up it is, and its cells' rules."""

    blank = Cell()
    # The characters that join the cell before them, and as which of its fields
    marks = {}
    spellings = {}

    def __init__(self):
        self.glyphs, self.rotate = {}, 0
        # Python is slow in the guest, and a text is looked at many times.
        self.fold = functools.lru_cache(maxsize=64)(self.fold)

    def define(self, glyphs):
        self.glyphs.update(glyphs)

    def foresees(self, text):
        """Whether the manual settles what becomes of this text."""
        return True

    def fold(self, text, join=True):
        cells, codes, marks = [], frozenset(), self.marks if join else {}
        for old, new in ((ARABIC_POINT, "."), *self.spellings.items()):
            text = text.replace(old, new)
        for code, char in _PIECE.findall(text):
            if code:
                kept = codes - {"5", "6"} if code in "56" else codes
                codes = frozenset() if code == "0" else kept | {code}
            elif char in marks:
                if not cells or getattr(cells[-1], marks[char]) is not None:
                    cells.append(Cell())
                cells[-1] = cells[-1]._replace(**{marks[char]: codes})
            else:
                cells.append(Cell(str(unicodedata.decimal(char, char)), codes))
        return tuple(cells)

    def units(self, text, zone, passing=False):
        """passing is for a text that runs through the zone even if it fits."""
        return self.fold(text)

    def ring(self, text, zone):
        """The units that go round in loop mode."""
        cells = self.units(text, zone)
        return cells if cells[-1] == Cell(" ", cells[-1].codes) else cells + (Cell(" "),) * 2

    def dashes(self, zone):
        return (Cell("-"),) * zone.area.width

    def indent(self, units, zone, aligned):
        return aligned

    def paint(self, picture, zone, units, hidden, seen):
        """Put the units on the zone's part of the picture; those with a hidden attribute blink."""
        picture[zone.area.left:zone.area.left + len(units)] = [
            self.draw(unit, hidden) for unit in units]

    def from_raw(self, data, area):
        data = data.ljust(self.shape_bytes * area.width, b"\0")
        return [self.from_bytes(data[at:at + self.shape_bytes])
                for at in range(0, len(data), self.shape_bytes)]

    def dark(self, area):
        return [self.from_bytes(bytes(self.shape_bytes))] * area.width

    def finish(self, picture):
        return picture


class Segments(Kind):
    """Seven segments; point is the mask of the point's bit."""

    marks = dict.fromkeys(".,:", "point")
    spellings = SPELLINGS
    shape_bytes = 1

    def __init__(self, point, map_seg7=None):
        super().__init__()
        self.point, self.map_seg7 = point, map_seg7
        self.built_in = functools.cache(self.built_in)

    def random_shape(self, dice, char=None):
        """A glyph has no point, as the manual does not say what then becomes of the text's."""
        return bytes([dice.randrange(128 if char else 256)])

    def from_bytes(self, data):
        return int(f"{data[0] & 0x7f:07b}"[::-1], 2) | self.point * (data[0] >> 7)

    def built_in(self, char):
        if char in FROM_MAP:
            return self.from_bytes([self.map_seg7[ord(char)]])
        return sum(0x40 >> "abcdefg".index(name) for name in LETTERS.get(char) or look.SEVEN[char])

    def draw(self, cell, hidden):
        lit = self.point * (cell.point is not None and not cell.point & hidden)
        if not cell.char or cell.codes & hidden:
            return lit
        if cell.char in self.glyphs:
            return lit | self.from_bytes(self.glyphs[cell.char])
        return lit | self.built_in(cell.char)

    def finish(self, picture):
        """Upside down, no LED follows the last cell."""
        if self.rotate:
            picture[-1] &= ~self.point
        return picture


class Clock(Segments):
    """Seven segments with the colon LEDs of a viewer.Face, and with points."""

    marks = {**Segments.marks, ":": "colon"}

    def __init__(self, face, point, map_seg7):
        super().__init__(point, map_seg7)
        self.colon_cells = {rotate: face.colon_cells(rotate) for rotate in (0, 180)}

    def has_colon_led(self, index):
        return index in self.colon_cells[self.rotate]

    def foresees(self, text):
        """With a point and a colon on one cell, the text's length would depend on its place."""
        return all(None in (cell.point, cell.colon) for cell in self.fold(text))

    def paint(self, picture, zone, units, hidden, seen):
        cells = [cell if cell.colon is None or self.has_colon_led(index)
                 else Cell(cell.char, cell.codes, point=cell.colon)
                 for index, cell in enumerate(units, zone.area.left)]
        super().paint(picture, zone, cells, hidden, seen)

    def draw(self, cell, hidden):
        colon = cell.colon is not None and not cell.colon & hidden
        return super().draw(cell, hidden) | viewer.COLON * colon


class ClockWithoutPoints(Clock):
    """A text moves to where all its colons have LEDs. Failing that, each takes a cell."""

    marks = {":": "colon"}

    def __init__(self, face, map_seg7):
        super().__init__(face, 0, map_seg7)

    def places(self, cells, area):
        return [indent for indent in range(area.width - len(cells) + 1)
                if all(cell.colon is None or self.has_colon_led(index)
                       for index, cell in enumerate(cells, area.left + indent))]

    def units(self, text, zone, passing=False):
        cells = self.fold(text)
        return cells if not passing and self.places(cells, zone.area) else self.fold(text, False)

    def indent(self, units, zone, aligned):
        return min(self.places(units, zone.area), key=lambda place: abs(place - aligned))


class Starburst(Segments):
    """14 or 16 segments"""

    shape_bytes = 2
    A2 = 1 << sim.STARBURST.index("a2")

    def __init__(self, point, segments, rom):
        super().__init__(point)
        self.segments, self.rom, self.in_rom = segments, rom, set(rom.values())

    def random_shape(self, dice, char=None):
        # Now and then an E, whose top bar only the ROM can light in full
        shape = 0xf9 if dice.random() < 0.1 else dice.randrange(1 << 14)
        return (shape | (0 if char else dice.randrange(2) << 15)).to_bytes(2, "big")

    def from_bytes(self, data):
        digit = look.lit_by(int.from_bytes(data, "big"), self.segments)
        if self.rotate or digit & ~self.point in self.in_rom:
            return digit
        return digit & ~self.A2

    def built_in(self, char):
        return self.rom[char]


class Matrix(Kind):
    """Cells of 5 by 7 dots"""

    shape_bytes = 5

    def __init__(self, rom):
        super().__init__()
        self.rom = rom

    def random_shape(self, dice, char=None):
        return bytes(column & 0x7f for column in dice.randbytes(5))

    def from_bytes(self, data):
        return data

    def draw(self, cell, hidden):
        if cell.char in ("", " ") or cell.codes & hidden:
            shape = bytes(5)
        else:
            font = viewer.FONT if self.rotate else self.rom
            shape = self.glyphs.get(cell.char) or font[cell.char]
        return sim.inverse(shape) if "7" in cell.codes else shape


@functools.cache
def _magnified(column, times):
    return look.magnified([column], times)[0]


def _scales(font, height):
    """How many times a font is widened and heightened in a zone of that height"""
    high = max(height // 8, 1) if font in ("large", "tall") else 1
    return high if font == "large" else 1, high


class Pixels(Kind):
    """8x8 modules. A picture has a number for each column, with bit 0 on top."""

    blank = Column()
    shape_bytes = 1

    def __init__(self):
        super().__init__()
        self.fonts = {"normal": {**viewer.INK, " ": bytes(3)},
                      "narrow": {**viewer.NARROW, " ": bytes(2)}}
        self.columns = functools.lru_cache(maxsize=64)(self.columns)

    def define(self, glyphs):
        super().define(glyphs)
        self.columns.cache_clear()

    def random_shape(self, dice, char=None):
        """A character keeps its width, as the manual does not say what else a scroll would do."""
        return dice.randbytes(1 + ord(char) % 8 if char else 1)

    def character(self, cell, font, height, lift=0):
        """Its columns and those of its gap, raised by so many rows inside the line."""
        def in_zone(column):
            column = (column >> lift if lift > 0 else column << -lift) & line
            spare = height - 8 * high
            return (column << spare // 2 if spare > 0 else column >> -spare // 2) % (1 << height)

        wide, high = _scales(font, height)
        line = (1 << 8 * high) - 1
        shapes, rows = self.fonts.get(font, self.fonts["normal"]), in_zone(line)
        columns = []
        for lit in self.glyphs.get(cell.char) or shapes[cell.char]:
            columns += [Column(cell.codes, in_zone(_magnified(lit, high)), rows)] * wide
        return columns + [Column(cell.codes, None, rows)] * wide

    def columns(self, text, font, height):
        """The text's columns, and those of the gap after it."""
        wide, _ = _scales(font, height)
        columns = [column for cell in self.fold(text)
                   for column in self.character(cell, font, height)]
        return tuple(columns[:-wide]), tuple(columns[-wide:])

    def line_rows(self, zone):
        return 8 * _scales(self.font(zone), zone.area.height)[1]

    def places(self, text, zone):
        """(column, character as written, Cell) for each character of a text that fits"""
        font, x, places = self.font(zone), zone.indent(self.units(text, zone)), []
        for char, cell in zip("".join(char for _, char in _PIECE.findall(text)), self.fold(text)):
            places.append((x, char, cell))
            x += len(self.character(cell, font, zone.area.height))
        return places

    def rolling(self, zone):
        """The columns of a zone in a roll."""
        def columns(places, lift, staying):
            line = []
            for place in places:
                drawn = self.character(place[2], font, height, 0 if place in both else lift)
                line += drawn if staying or place not in both else [self.blank] * len(drawn)
            return zone.aligned(tuple(line[:-_scales(font, height)[0]]))

        font, height = self.font(zone), zone.area.height
        old, new = self.places(zone.leaving.text, zone), self.places(zone.message, zone)
        both = set(old) & set(new)
        return [column._replace(above=above) for above, column in zip(
            columns(old, zone.leaving.step, False), columns(new, -zone.steps_left(), True))]

    def dashes(self, zone):
        """As many as fit, and at least one"""
        one, gap = self.columns("-", self.font(zone), zone.area.height)
        return ((one + gap) * max((zone.area.width + len(gap)) // len(one + gap), 1))[:-len(gap)]

    def font(self, zone):
        if zone.font != "auto":
            return zone.font
        if zone.passes():
            return "large"
        for font in ("large", "normal", "narrow"):
            if all(len(self.columns(text, font, zone.area.height)[0]) <= zone.area.width
                   for text in (zone.message, zone.message_alt)):
                return font
        return "narrow" if zone.scroll_mode == "dashes" else "large"

    def units(self, text, zone, passing=False):
        return self.columns(text, self.font(zone), zone.area.height)[0]

    def ring(self, text, zone):
        if self.fold(text)[-1].char != " ":
            text += "\x1b[0m  "
        columns, gap = self.columns(text, self.font(zone), zone.area.height)
        return columns + gap

    def paint(self, picture, zone, units, hidden, seen):
        top = zone.area.top
        outside = ~((1 << zone.area.height) - 1 << top)
        for x, column in enumerate(units, zone.area.left):
            picture[x] &= outside
            while column:
                codes, lit, rows, column = column
                if lit is None:
                    # The manual leaves open whether an inverse character's gap is inverse.
                    lit = seen[x] >> top & rows if "7" in codes else 0
                elif codes:
                    lit = (0 if codes & hidden else lit) ^ (rows if "7" in codes else 0)
                picture[x] |= lit << top

    def from_raw(self, data, area):
        return look.from_raw(data.ljust(area.width * area.height // 8, b"\0"), area.height)

    def dark(self, area):
        return [0] * area.width
