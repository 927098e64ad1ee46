# SPDX-License-Identifier: GPL-2.0-only
"""Which rows, counted from the baseline, make up the line of a new font."""

from __future__ import annotations

from .shapes import ASCII, Typeface, lit_rows

# Of one and of two rows of modules
PANEL_HEIGHTS = (8, 16)


def margin(outer: int, inner: int) -> int:
    """The rows above what lies in the middle. An odd row is left, or cut, below."""
    return int((outer - inner) / 2)


def around(rows: range, height: int) -> range:
    top = rows.start - margin(height, len(rows))
    return range(top, top + height)


def ascii_rows(typeface: Typeface) -> range:
    return lit_rows(typeface.draw(code) for code in ASCII if code in typeface.codes)


def line_of_typeface(typeface: Typeface, height: int | None) -> range:
    ink = ascii_rows(typeface)
    line = typeface.line or lit_rows(map(typeface.draw, typeface.codes))
    if height is None:
        # Many fonts that fit a panel claim a taller line, to keep lines of print apart.
        fitting = [rows for rows in PANEL_HEIGHTS if 0 < len(ink) <= rows]
        height = min([len(line), *fitting])
    return line if height == len(line) else around(ink or line, height)


def line_of_pictures(height: int) -> range:
    return range(1 - height, 1)
