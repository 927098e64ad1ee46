# SPDX-License-Identifier: GPL-2.0-only
"""One font from all the sources."""

from __future__ import annotations

import unicodedata
from collections.abc import Collection
from dataclasses import dataclass

from .font_file import MAX_HEIGHT, MAX_WIDTH, Font
from .line import around, ascii_rows, line_of_pictures, line_of_typeface, margin
from .output import Problem, counted, named
from .shapes import Picture, Shape, Typeface, lit_columns, lit_rows

DIGITS = range(ord("0"), ord("9") + 1)


@dataclass(frozen=True)
class Wishes:
    height: int | None
    proportional: bool
    only: set[int] | None

    def keep(self, code: int) -> bool:
        return self.only is None or code in self.only


def is_had(code: int, shape: Shape) -> bool:
    """Fonts fill their holes with empty letters, which would hide those of the next source."""
    if any(shape.columns):
        return True
    category = unicodedata.category(chr(code))
    return bool(shape.columns) and category[0] != "L" and category != "Nd"


def gather(typefaces: list[Typeface], pictures: dict[int, Picture],
           wishes: Wishes) -> dict[int, Shape]:
    shapes = {}
    for typeface in typefaces:
        for code in typeface.codes:
            if wishes.keep(code) and code not in shapes and code not in pictures:
                shape = typeface.draw(code)
                if is_had(code, shape):
                    shapes[code] = shape
    return shapes


def choose_line(typefaces: list[Typeface], pictures: dict[int, Picture], wishes: Wishes) -> range:
    tallest = max((picture.height for picture in pictures.values()), default=0)
    if wishes.only and (ink := lit_rows(gather(typefaces, pictures, wishes).values())):
        return around(ink, wishes.height or max(len(ink), tallest))
    if not typefaces or wishes.only and pictures:
        return line_of_pictures(wishes.height or tallest)
    return line_of_typeface(typefaces[0], wishes.height)


def placed(shape: Shape, line: range) -> list[int]:
    down, mask = shape.top - line.start, (1 << len(line)) - 1
    return [(column << down if down >= 0 else column >> -down) & mask for column in shape.columns]


def sticks_out(rows: range, line: range) -> bool:
    return bool(rows) and (rows.start < line.start or rows.stop > line.stop)


def advice_on_height(first: Typeface, line: range) -> list[str]:
    """A --height that would cut less of the first font, if there is one."""
    ink = ascii_rows(first)
    # Some fonts claim a line that their own capitals do not fit.
    if sticks_out(ink, line):
        # Asking for as many rows as it claims would leave the line where it is.
        what, height = "all of the first font's ASCII", len(ink) + (len(ink) == len(first.line))
    # Some Japanese fonts have ASCII of 8 rows and kanji of 10.
    elif len(line) < len(first.line):
        what, height = "the first font's own line", len(first.line)
    else:
        return []
    return [f"For {what}, add --height {height}"] if height <= MAX_HEIGHT else []


def proportional(characters: dict[int, list[int]]) -> dict[int, list[int]]:
    # With digits of one width, a clock does not jump about.
    digit_width = max(len(lit_columns(characters.get(code, []))) for code in DIGITS)

    def trimmed(code: int, columns: list[int]) -> list[int]:
        lit = lit_columns(columns)
        if not lit:
            return [0] * max(len(columns) // 2, 1)
        spare = digit_width - len(lit) if code in DIGITS else 0
        return [0] * (spare // 2) + columns[lit.start:lit.stop] + [0] * (spare - spare // 2 + 1)

    return {code: trimmed(code, columns) for code, columns in characters.items()}


def losses_of_sources(had: Collection[int], pictures: dict[int, Picture],
                      wishes: Wishes) -> dict[str, list[int]]:
    return {
        "The sources lack": [code for code in wishes.only or () if code not in had],
        "Only bright pixels are lit, so the picture is dark for": [
            code for code, picture in pictures.items() if not any(picture.columns)],
    }


def remarks_on(losses: dict[str, list[int]]) -> list[str]:
    return [f"{what} {counted(len(codes), 'character')}: {named(sorted(codes))}"
            for what, codes in losses.items() if codes]


def compose(typefaces: list[Typeface], pictures: dict[int, Picture],
            wishes: Wishes) -> tuple[Font, list[str]]:
    """The font, and remarks on what it has lost."""
    line = choose_line(typefaces, pictures, wishes)
    if len(line) > MAX_HEIGHT:
        raise Problem(f"the font would have {len(line)} rows, and the limit is {MAX_HEIGHT}:"
                      " use a smaller font or --size, or cut it with --height")

    shapes = gather(typefaces, pictures, wishes)
    for code, picture in pictures.items():
        shapes[code] = Shape([*picture.columns, 0], line.start + margin(len(line), picture.height))
    characters = {code: placed(shape, line) for code, shape in shapes.items()}
    if wishes.proportional:
        characters = proportional(characters)

    kept = {code: columns for code, columns in characters.items() if len(columns) <= MAX_WIDTH}
    if characters and not kept:
        raise Problem(f"every character is wider than the limit of {MAX_WIDTH} columns")
    if not kept or not line:
        raise Problem("the sources have no characters" + " of --chars" * bool(wishes.only))

    cut = [code for code in kept if sticks_out(shapes[code].lit_rows(), line)]
    remarks = remarks_on({
        "Ink outside the line is cut from": cut,
        f"The limit of {MAX_WIDTH} columns leaves out": list(characters.keys() - kept),
        **losses_of_sources(characters, pictures, wishes),
    })
    if cut and typefaces and not wishes.height:
        remarks += advice_on_height(typefaces[0], line)
    return Font(len(line), min(max(-line.start, 0), len(line)), kept), remarks
