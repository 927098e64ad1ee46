# SPDX-License-Identifier: GPL-2.0-only
"""Read any display as look.py does: also a panel of pixels, a clock, and one upside down."""

import dataclasses
import functools
import math

import look
import sim

# Where no ROM serves, numbers have these shapes.
_CHARACTERS = "0123456789.:"
_PICTURE = """
    .###. ..#.. .###. ##### ...#. ##### .###. ##### .###. .###. ..... .....
    #...# .##.. #...# ....# ..##. #.... #.... ....# #...# #...# ..... .....
    #...# #.#.. ....# ...#. .#.#. #.... #.... ....# #...# #...# ..... ..#..
    #.#.# ..#.. ..##. ..##. #..#. ####. ####. ...#. .###. .#### ..... .....
    #...# ..#.. .#... ....# ##### ....# #...# ..#.. #...# ....# ..... .....
    #...# ..#.. #.... #...# ...#. ....# #...# ..#.. #...# ....# ..... ..#..
    .###. ##### ##### .###. ...#. ####. .###. ..#.. .###. .###. ..#.. .....
""".split()
_NARROW_PICTURE = """
    ### .#. ### ### #.# ### ### ### ### ### . .
    #.# ##. ..# ..# #.# #.. #.. ..# #.# #.# . .
    #.# .#. ..# ..# #.# #.. #.. ..# #.# #.# . #
    #.# .#. ### ### ### ### ### ..# ### ### . .
    #.# .#. #.. ..# ..# ..# #.# .#. #.# ..# . .
    #.# .#. #.. ..# ..# ..# #.# .#. #.# ..# . #
    ### ### ### ### ..# ### ### .#. ### ### # .
""".split()


def _font(drawing):
    return {character: bytes(sum((dot == "#") << y for y, dot in enumerate(column))
                             for column in zip(*drawing[number::len(_CHARACTERS)]))
            for number, character in enumerate(_CHARACTERS)}


FONT, NARROW = _font(_PICTURE), _font(_NARROW_PICTURE)
INK = {character: shape.strip(b"\0") for character, shape in FONT.items()}
_IN_FONT = {shape: character for character, shape in FONT.items()}
_IN_INK = {shape: character for character, shape in INK.items()}

# The segments that change places in a half turn
_SEVEN = dict(zip("abcdefg", range(6, -1, -1)))
_SEVEN_PAIRS = [(_SEVEN[one], _SEVEN[other]) for one, other in ("ad", "be", "cf", "gg")]
_STARBURST_PAIRS = [tuple(map(sim.STARBURST.index, pair.split())) for pair in (
    "a1 d1", "a2 d2", "b e", "c f", "g1 g2", "h k", "i l", "j m")]
_D1, _D2 = (1 << sim.STARBURST.index(name) for name in ("d1", "d2"))

# In a picture, a colon is this bit of the digit that the viewer sees before it.
COLON = 1 << 9


@dataclasses.dataclass
class Face:
    """A clock's 7-segment digits, and its colon LEDs as the entries of maxim,colons."""
    cells: int
    colons: list
    points: bool

    def properties(self):
        colons = ", ".join(f"<{after} {digit} {bit}>" for after, digit, bit in self.colons)
        return (f"maxim,num-digits = <{self.cells}>; maxim,colons = {colons};"
                + " maxim,segments = <6 5 4 3 2 1 0>;" * (not self.points))

    def colon_cells(self, turned):
        """For each LED, the index of the cell that the viewer sees before it."""
        return [(self.cells - after if turned else after) - 1 for after, _, _ in self.colons]


def point(board):
    """The bit of a digit that is its point, as a mask."""
    if look.is_starburst(board):
        return 1 << sim.STARBURST.index(".")
    return 0x100 if board.sim.models[0] in ("max6958", "max6959") else 0x80


@functools.lru_cache(maxsize=1024)
def _turned_matrix(digit):
    return bytes(int(f"{column:07b}"[::-1], 2) for column in reversed(digit))


@functools.lru_cache(maxsize=1024)
def _turned_segments(digit, starburst):
    return sum({(digit >> one & 1) << other
                for pair in (_STARBURST_PAIRS if starburst else _SEVEN_PAIRS)
                for one, other in (pair, pair[::-1])})


def half_turn(board, digits):
    """The digits of an upright display that would look as these do upside down.

    A point is then at a digit's top left, where it reads as that of the digit before.
    """
    if look.is_matrix(board):
        return [_turned_matrix(digit) for digit in reversed(digits)]

    starburst, dot, digits = look.is_starburst(board), point(board), digits[::-1]
    assert not digits[0] & dot, "a point is lit before the first digit"
    turned = [_turned_segments(digit, starburst) | following & dot
              for digit, following in zip(digits, [*digits[1:], 0])]
    if board.sim.digit_type == 16:
        # The chip cannot light a2 by itself, so the viewer has to imagine half of the bottom bar.
        return [digit | _D2 if digit & _D1 else digit for digit in turned]
    return turned


def _clock_picture(board, digits, turned, face):
    digits, dots = list(digits), {}
    for cell, (_, digit, bit) in zip(face.colon_cells(turned), face.colons):
        dots.setdefault(cell, set()).add(digits[digit] >> bit & 1)
        digits[digit] &= ~(1 << bit)
    assert {0, 1} not in dots.values(), "half a colon is lit"
    assert not any(digits[face.cells:]), "an output without an LED is on"
    return [digit | COLON * (dots.get(cell) == {1})
            for cell, digit in enumerate(picture(board, digits[:face.cells], turned))]


def picture(board, digits, turned=False, face=None):
    """What the viewer sees, from the left: digits, or the columns of FC-16 modules."""
    if face:
        return _clock_picture(board, digits, turned, face)
    if look.is_panel(board):
        return list(look.row_columns(digits, turned=turned))
    return half_turn(board, digits) if turned else list(digits)


def read_columns(columns):
    text, dark = "", 0
    for ink in bytes(columns).split(b"\0"):
        if ink:
            text += " " * math.ceil(dark / 6) + _IN_INK.get(ink, sim.UNKNOWN)
        dark = 0 if ink else dark + 1
    return text


def spell(board, digits, turned=False):
    """Digits from the simulator as text, less blanks at its end.

    On a panel only what is in FONT can be read, and up to six dark columns are one blank.
    """
    seen = picture(board, digits, turned)
    if look.is_panel(board):
        return read_columns(seen)
    if turned and look.is_matrix(board):
        text = "".join(_IN_FONT.get(digit) or look.spell(board, [digit]) for digit in seen)
    else:
        text = look.spell(board, seen)
    return text.rstrip(" ")


def shown(board, plane=None, turned=False):
    """What the display spells now, or in that blink phase."""
    return spell(board, board.sim.leds(plane=plane), turned)
