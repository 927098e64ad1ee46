# SPDX-License-Identifier: GPL-2.0-only
"""A text as a picture in the terminal."""

import unicodedata
from collections.abc import Iterator

from .font_file import Font

LIT, DARK = "#", "."
ACCENTS = range(0x300, 0x370)
# Marks that did not compose, and what is invisible
DROPPED = ("Mn", "Me", "Cf", "Cc")


def code_points(text: str) -> list[int]:
    """The characters that the driver looks up for a text"""
    codes: list[int] = []
    for character in text:
        if unicodedata.category(character) not in DROPPED:
            codes.append(ord(character))
        elif codes and ord(character) in ACCENTS:
            joined = unicodedata.normalize("NFC", chr(codes[-1]) + character)
            if len(joined) == 1:
                codes[-1] = ord(joined)
    return codes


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
