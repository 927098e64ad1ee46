# SPDX-License-Identifier: GPL-2.0-only
"""Draw displays with characters. Lit and dark differ in shape, so colour is optional."""

import itertools
from collections import namedtuple

from . import face

COLUMNS, GAP = 80, "  "
# How many dots of a matrix a character stands for
DOTS, HALF_BLOCKS, BRAILLE = 1, 2, 8
GLASS, DIM, UNLIT = (0, 0, 0), (28, 28, 28), (68, 68, 68)
# Without colour, a bicolor dot is the first letter of its own.
_INITIALS = {face.GREEN: "G", face.RED: "R", face.YELLOW: "Y"}
# Where segments meet: add 1 for up, 2 for down, 4 for left and 8 for right.
_JOINTS = " ╹╻┃╸┛┓┫╺┗┏┣━┻┳╋"
# Where the dots of a Braille character are, from its bit 0 on
_BRAILLE = ((0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3))

Cell = namedtuple("Cell", "character light behind", defaults=(None, GLASS))
_BLANK = Cell(" ")


def _cell(character, light):
    return Cell(character, light) if light else _BLANK


def _joint(up=None, down=None, left=None, right=None, otherwise=_BLANK):
    lights = (up, down, left, right)
    index = sum(1 << side for side, light in enumerate(lights) if light)
    return Cell(_JOINTS[index], up or down or left or right) if index else otherwise


def _digit(digit):
    def across(light, above, below, last=None):
        return [_joint(above[0], below[0], right=light), *[_cell("━", light)] * 2,
                _joint(above[1], below[1], left=light), _cell("●", last), _BLANK]

    def sides(left, right):
        return [_cell("┃", left), _BLANK, _BLANK, _cell("┃", right), _BLANK, _BLANK]

    upper, lower, nothing = (digit.f, digit.b), (digit.e, digit.c), (None, None)
    return [across(digit.a, nothing, upper), sides(*upper), across(digit.g, upper, lower),
            sides(*lower), across(digit.d, lower, nothing, digit.point)]


def _starburst(lit):
    """A diagonal runs on into the corner and the middle where no bar is in its way."""
    h, j, k, m = _cell("╲", lit.h), _cell("╱", lit.j), _cell("╲", lit.k), _cell("╱", lit.m)
    falling, rising = lit.h and lit.k, lit.j and lit.m
    middle = _cell("╳" if falling and rising else "╲" if falling else "╱", falling or rising)
    rows = ([_joint(None, lit.f, None, lit.a1, h), _cell("━", lit.a1),
             _joint(None, lit.i, lit.a1, lit.a2),
             _cell("━", lit.a2), _joint(None, lit.b, lit.a2, None, j), _BLANK],
            [_cell("┃", lit.f), h, _cell("┃", lit.i), j, _cell("┃", lit.b), _BLANK],
            [_joint(lit.f, lit.e, None, lit.g1), _cell("━", lit.g1),
             _joint(lit.i, lit.l, lit.g1, lit.g2, middle),
             _cell("━", lit.g2), _joint(lit.b, lit.c, lit.g2, None), _BLANK],
            [_cell("┃", lit.e), m, _cell("┃", lit.l), k, _cell("┃", lit.c), _BLANK],
            [_joint(lit.e, None, None, lit.d2, m), _cell("━", lit.d2),
             _joint(lit.l, None, lit.d2, lit.d1),
             _cell("━", lit.d1), _joint(lit.c, None, lit.d1, None, k), _cell("●", lit.point)])
    return [[*row, _BLANK] for row in rows]


def _pair(pair):
    return [[_cell("●", light), _BLANK] for light in (None, pair.upper, None, pair.lower, None)]


def _dots(matrix, color):
    def dot(light):
        if not light:
            return Cell("·")
        return Cell("●" if color else _INITIALS.get(light.color, "●"), light)

    return [[*map(dot, row), _BLANK] for row in matrix.rows]


def _half_blocks(matrix):
    def two(upper, lower):
        if upper and upper != lower:
            return Cell("▀", upper, face.rgb(lower) if lower else DIM)
        return Cell("█" if upper else "▄" if lower else " ", lower, DIM)

    rows = [*matrix.rows, [None] * len(matrix.rows[0])]
    return [[*map(two, upper, lower), _BLANK] for upper, lower in zip(rows[::2], rows[1::2])]


def _braille(matrix):
    dots = {(x, y): light for y, row in enumerate(matrix.rows) for x, light in enumerate(row)}

    def eight(x, y):
        lights = [dots.get((x + right, y + down)) for right, down in _BRAILLE]
        return Cell(chr(0x2800 + sum(bool(light) << bit for bit, light in enumerate(lights))),
                    next(filter(None, lights), None), DIM)

    return [[*(eight(x, y) for x in range(0, len(matrix.rows[0]), 2)), _BLANK]
            for y in range(0, len(matrix.rows), 4)]


def _paint(cells):
    text = ""
    for (light, behind), run in itertools.groupby(cells, lambda cell: cell[1:]):
        front = face.rgb(light) if light else UNLIT
        text += "\033[38;2;{};{};{};48;2;{};{};{}m".format(*front, *behind)
        text += "".join(cell.character for cell in run)
    return text + "\033[m"


def _cells(display, color, density):
    def draw(part):
        if isinstance(part, face.Matrix):
            return {DOTS: lambda matrix: _dots(matrix, color), HALF_BLOCKS: _half_blocks,
                    BRAILLE: _braille}[density](part)
        if isinstance(part, face.Pair):
            return _pair(part)
        rows = _digit(part) if isinstance(part, face.Digit) else _starburst(part)
        if display.turned:
            rows[0][-2], rows[-1][-2] = rows[-1][-2], rows[0][-2]
        return rows

    rows = zip(*map(draw, display.parts))
    return [[_BLANK, *itertools.chain(*row)] for row in rows] or [[_BLANK]]


def _block(display, color, density, columns):
    """The lines of one display, all of one width. What is too wide goes on below."""
    rows = _cells(display, color, density)
    short_title = display.title.partition(",")[0]
    size = min(max(len(rows[0]), len(short_title)), columns)
    # The last column is blank, and needs no band of its own.
    rows = [(row[at:at + size] + [_BLANK] * size)[:size]
            for at in range(0, max(len(rows[0]) - 1, 1), size) for row in rows]
    title = display.title if len(display.title) <= size else short_title
    return [title.ljust(size),
            *(_paint(row) if color else "".join(cell.character for cell in row) for row in rows)]


def width(display):
    return len(_block(display, False, DOTS, COLUMNS)[0])


def lines(displays, color, density=DOTS, columns=COLUMNS):
    """The displays, side by side as far as COLUMNS allow."""
    drawn = []
    for row in face.rows(displays):
        blocks = [_block(display, color, density, columns) for display in row]
        for parts in itertools.zip_longest(*blocks):
            drawn.append(GAP.join(part or " " * len(block[0])
                                  for part, block in zip(parts, blocks)).rstrip())
    return drawn
