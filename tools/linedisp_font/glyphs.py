# SPDX-License-Identifier: GPL-2.0-only
"""Shapes for a display's attribute "glyphs"."""

from collections.abc import Sequence
from dataclasses import dataclass

from .compose import Wishes, gather, losses_of_sources, placed, proportional, remarks_on
from .font_file import Font
from .line import margin
from .output import Problem, is_visible, named
from .shapes import Picture, Shape, Typeface, lit_columns

MAX_SHAPES = 255
# The rows above the baseline, in the driver's fonts and in the chips'
BASELINE = 7


@dataclass(frozen=True)
class Cell:
    columns: int
    rows: int
    # Whether a shape must have all the columns
    fixed: bool


PANEL = Cell(8, 8, fixed=False)
CELLS = {"8x8": PANEL, "5x7": Cell(5, 7, fixed=True)}


def window(start: int, length: int, ink: range) -> range:
    """That many rows or columns, moved from the start no further than the ink needs"""
    if ink:
        start = min(max(start, ink.stop - length), ink.start)
    return range(start, start + length)


def columns_in(cell: Cell, columns: Sequence[int]) -> list[int]:
    width = cell.columns if cell.fixed else min(len(columns), cell.columns)
    return [columns[x] if 0 <= x < len(columns) else 0
            for x in window(-margin(width, len(columns)), width, lit_columns(columns))]


def without_gap(columns: list[int]) -> list[int]:
    """The display puts a gap of its own after each shape."""
    return columns[:-1] if len(columns) > 1 and not columns[-1] else columns


def check_room(cell: Cell, shapes: dict[int, Shape], pictures: dict[int, Picture]) -> None:
    if len(shapes) > MAX_SHAPES:
        raise Problem(f"a display takes {MAX_SHAPES} shapes, so there is no room for"
                      f" {named(sorted(shapes)[MAX_SHAPES:])}")
    if large := [code for code, shape in sorted(shapes.items())
                 if len(lit_columns(shape.columns)) > cell.columns
                 or len(shape.lit_rows()) > cell.rows]:
        higher = any(pictures[code].height > cell.rows for code in large if code in pictures)
        raise Problem(f"{cell.columns} by {cell.rows} pixels do not hold the ink of {named(large)}"
                      + "; to reduce a picture, add --fit" * higher)


def shapes_for(cell: Cell, typefaces: list[Typeface], pictures: dict[int, Picture],
               wishes: Wishes) -> tuple[Font, list[str]]:
    """The shapes as a font without gaps, and remarks on them."""
    # A font made for such a cell knows best where its letters lie in it.
    top = (typefaces[0].line.start if typefaces and len(typefaces[0].line) == cell.rows
           else -BASELINE)
    shapes = gather(typefaces, pictures, wishes)
    for code, picture in pictures.items():
        shapes[code] = Shape([*picture.columns, 0], top + margin(cell.rows, picture.height))
    if not shapes:
        raise Problem("the sources have no characters of --chars")
    check_room(cell, shapes, pictures)

    characters = {code: placed(shape, window(top, cell.rows, shape.lit_rows()))
                  for code, shape in shapes.items()}
    if wishes.proportional:
        characters = proportional(characters)
    characters = {code: columns_in(cell, without_gap(columns))
                  for code, columns in characters.items()}
    return (Font(cell.rows, -top, characters),
            remarks_on(losses_of_sources(characters, pictures, wishes)))


def lines(font: Font) -> str:
    return "".join(f"{chr(code) if is_visible(code) else f'U+{code:04X}'}"
                   f" {bytes(columns).hex(' ')}\n"
                   for code, columns in sorted(font.characters.items()))
