# SPDX-License-Identifier: GPL-2.0-only
"""A text as a picture in the terminal."""

from collections.abc import Iterator

from .font_file import Font
from .output import named

LIT, DARK = "#", "."


def picture(font: Font, codes: list[int], width: int) -> Iterator[str]:
    """Its rows. Where it is too wide, it goes on below an empty one."""
    strips: list[list[int]] = []
    for code in codes:
        if columns := font.characters.get(code):
            if not strips or len(strips[-1]) + len(columns) > width:
                strips.append([])
            strips[-1] += columns

    for number, strip in enumerate(strips):
        if number:
            yield ""
        for row in range(font.height):
            yield "".join(LIT if column >> row & 1 else DARK for column in strip)


def gallery(font: Font, codes: list[int]) -> Iterator[str]:
    """Each of the characters below its name"""
    for code in codes:
        if code in font.characters:
            yield f"{named([code])}:"
            yield from picture(font, [code], len(font.characters[code]))
