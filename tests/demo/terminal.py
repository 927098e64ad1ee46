# SPDX-License-Identifier: GPL-2.0-only
"""Draw displays with characters. Lit and dark differ in shape, so colour is optional."""

import itertools
from collections import namedtuple

from . import boards

GLASS, DIM, UNLIT = (0, 0, 0), (28, 28, 28), (68, 68, 68)
# Without colour, a bicolor dot is the first letter of its own.
_INITIALS = {boards.GREEN: "G", boards.RED: "R", boards.YELLOW: "Y"}
# Where segments meet, on the left and on the right: add 1 for up, 2 for down, 4 for across.
_JOINTS = (" ╹╻┃╺┗┏┣", " ╹╻┃╸┛┓┫")

Cell = namedtuple("Cell", "character light behind", defaults=(None, GLASS))
_BLANK = Cell(" ")


def _cell(character, light):
    return Cell(character, light) if light else _BLANK


def _digit(digit):
    def across(light, above, below, last=None):
        left, right = (_cell(joints[bool(up) + 2 * bool(down) + 4 * bool(light)],
                             light or up or down)
                       for joints, up, down in zip(_JOINTS, above, below))
        return [left, *[_cell("━", light)] * 2, right, _cell("●", last), _BLANK]

    def sides(left, right):
        return [_cell("┃", left), _BLANK, _BLANK, _cell("┃", right), _BLANK, _BLANK]

    upper, lower, nothing = (digit.f, digit.b), (digit.e, digit.c), (None, None)
    return [across(digit.a, nothing, upper), sides(*upper), across(digit.g, upper, lower),
            sides(*lower), across(digit.d, lower, nothing, digit.point)]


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
            return Cell("▀", upper, boards.rgb(lower) if lower else DIM)
        return Cell("█" if upper else "▄" if lower else " ", lower, DIM)

    rows = [*matrix.rows, [None] * 5]
    return [[*map(two, upper, lower), _BLANK] for upper, lower in zip(rows[::2], rows[1::2])]


def _paint(cells):
    text = ""
    for (light, behind), run in itertools.groupby(cells, lambda cell: cell[1:]):
        front = boards.rgb(light) if light else UNLIT
        text += "\033[38;2;{};{};{};48;2;{};{};{}m".format(*front, *behind)
        text += "".join(cell.character for cell in run)
    return text + "\033[m"


def _block(display, color, compact):
    """The lines of one display, all of one width"""
    def draw(part):
        if isinstance(part, boards.Matrix):
            return _half_blocks(part) if compact else _dots(part, color)
        return _digit(part) if isinstance(part, boards.Digit) else _pair(part)

    rows = [[_BLANK, *itertools.chain(*row)] for row in zip(*map(draw, display.parts))]
    return [display.title.ljust(len(rows[0])),
            *(_paint(row) if color else "".join(cell.character for cell in row) for row in rows)]


def lines(displays, color, compact=False):
    """The displays, two of a kind side by side, in at most 80 columns.

    compact puts two rows of dots on one line.
    """
    drawn = []
    for _, kind in itertools.groupby(displays, lambda display: type(display.parts[0])):
        drawn += map("  ".join, zip(*(_block(display, color, compact) for display in kind)))
    return [line.rstrip() for line in drawn]
