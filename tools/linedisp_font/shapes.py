# SPDX-License-Identifier: GPL-2.0-only
"""What every kind of source is read into. Rows count downwards, and row -1 is on the baseline."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass

# Without the blank, which has no ink
ASCII = range(0x21, 0x7f)
LAST_FRAME = -1


@dataclass(frozen=True)
class Shape:
    """A character's columns from left to right. Bit 0 of each is in the row `top`."""

    columns: Sequence[int]
    top: int

    def lit_rows(self) -> range:
        ink = 0
        for column in self.columns:
            ink |= column
        if not ink:
            return range(0)
        return range(self.top + (ink & -ink).bit_length() - 1, self.top + ink.bit_length())


@dataclass(frozen=True)
class Typeface:
    """A font among the sources. It draws on demand, since few of its characters may be wanted."""

    line: range
    codes: Collection[int]
    draw: Callable[[int], Shape]


@dataclass(frozen=True)
class Picture:
    code: int
    columns: Sequence[int]
    height: int
    remarks: Sequence[str]


@dataclass(frozen=True)
class Treatment:
    """How pictures are to be read, and the room that there is for one"""

    invert: bool
    frame: int | None
    fit: bool
    as_columns: bool
    columns: int
    rows: int


def columns_of(bitmap: bytes, pitch: int, width: int, depth: int = 1) -> list[int]:
    """Turn rows of `pitch` bytes, the left pixel first, into columns. Half bright is lit."""
    if not bitmap:
        return [0] * width
    bits = f"{int.from_bytes(bitmap, 'big'):0{8 * len(bitmap)}b}"
    return [int(bits[x * depth::8 * pitch][::-1], 2) for x in range(width)]


def lit_columns(columns: Sequence[int]) -> range:
    lit = [x for x, column in enumerate(columns) if column]
    return range(lit[0], lit[-1] + 1) if lit else range(0)


def lit_rows(shapes: Iterable[Shape]) -> range:
    spans = [rows for shape in shapes if (rows := shape.lit_rows())]
    if not spans:
        return range(0)
    return range(min(rows.start for rows in spans), max(rows.stop for rows in spans))
