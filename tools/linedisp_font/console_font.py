# SPDX-License-Identifier: GPL-2.0-only
"""The Linux console's fonts, PSF 1 and 2, which FreeType does not read."""

import struct
from dataclasses import dataclass

from .output import Problem
from .shapes import Shape, Typeface, columns_of

PSF1, PSF2 = MARKS = (b"\x36\x04", b"\x72\xb5\x4a\x86")
PSF1_HAS_512, PSF1_HAS_TABLE, PSF2_HAS_TABLE = 0x01, 0x06, 0x01


@dataclass(frozen=True)
class Header:
    start: int
    count: int
    height: int
    width: int
    has_table: bool

    @property
    def pitch(self) -> int:
        return (self.width + 7) // 8

    def offset(self, glyph: int) -> int:
        return self.start + glyph * self.height * self.pitch


def read_header(data: bytes) -> Header:
    if data.startswith(PSF1):
        mode, height = struct.unpack_from("BB", data, len(PSF1))
        header = Header(4, 512 if mode & PSF1_HAS_512 else 256, height, 8,
                        bool(mode & PSF1_HAS_TABLE))
    else:
        _, start, flags, count, size, height, width = struct.unpack_from("<7I", data, len(PSF2))
        header = Header(start, count, height, width, bool(flags & PSF2_HAS_TABLE))
        if size != height * header.pitch:
            raise ValueError("the sizes disagree")
    if not header.start < header.offset(header.count) <= len(data):
        raise ValueError("glyphs are missing")
    return header


def read_table(data: bytes, header: Header) -> list[str]:
    """The characters of each glyph, without the sequences that may follow them."""
    if not header.has_table:
        return [chr(code) for code in range(min(header.count, 256))]
    table = data[header.offset(header.count):]
    if data.startswith(PSF1):
        entries = [entry.partition("\ufffe")[0]
                   for entry in table.decode("utf-16-le", "ignore").split("\uffff")]
    else:
        entries = [entry.partition(b"\xfe")[0].decode("utf-8", "ignore")
                   for entry in table.split(b"\xff")]
    if len(entries) <= header.count:
        raise ValueError("the table ends early")
    return entries[:header.count]


def read(path: str, data: bytes) -> Typeface:
    try:
        header = read_header(data)
        table = read_table(data, header)
    except (struct.error, ValueError):
        raise Problem(f"{path} is a console font that is damaged or cut short") from None

    glyphs: dict[int, int] = {}
    for glyph, characters in enumerate(table):
        for character in characters:
            glyphs.setdefault(ord(character), glyph)

    def columns(code: int) -> list[int]:
        bitmap = data[header.offset(glyphs[code]):header.offset(glyphs[code] + 1)]
        return columns_of(bitmap, header.pitch, header.width)

    # The format has no baseline.
    foot = Shape(columns(ord("H")), 0).lit_rows().stop if ord("H") in glyphs else 0
    top = -(foot or header.height)
    return Typeface(range(top, top + header.height), glyphs,
                    lambda code: Shape(columns(code), top))
