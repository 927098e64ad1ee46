# SPDX-License-Identifier: GPL-2.0-only
"""BDF, PCF, TrueType, OpenType and whatever else FreeType reads."""

from __future__ import annotations

import ctypes
import io
import sys

import freetype

from . import bdf, truetype
from .charsets import select_unicode
from .output import Problem
from .shapes import ASCII, Shape, Typeface, columns_of, lit_columns

# Some pixel fonts fill only a small part of their nominal size.
SIZES = range(4, 65)
# Outlines lie on a grid of their own, so a pixel font may miss black and white by a little.
GREY = range(16, 240)
DEPTHS = {freetype.FT_PIXEL_MODE_MONO: 1, freetype.FT_PIXEL_MODE_GRAY2: 2,
          freetype.FT_PIXEL_MODE_GRAY4: 4, freetype.FT_PIXEL_MODE_GRAY: 8}
OUT_OF_MEMORY = 0x40


def pixels(sixty_fourths: int) -> int:
    return (sixty_fourths + 32) >> 6


def bitmap_bytes(bitmap: freetype.Bitmap) -> bytes:
    # The property "buffer" copies byte by byte, which takes many times as long.
    return ctypes.string_at(bitmap._FT_Bitmap.buffer, bitmap.rows * bitmap.pitch)


def is_sharp(face: freetype.Face, size: int, glyphs: list[int]) -> bool:
    face.set_pixel_sizes(0, size)
    has_ink = False
    for glyph in glyphs:
        face.load_glyph(glyph, freetype.FT_LOAD_RENDER | freetype.FT_LOAD_NO_HINTING)
        bitmap = face.glyph.bitmap
        levels = set(bitmap_bytes(bitmap))
        if bitmap.pixel_mode != freetype.FT_PIXEL_MODE_MONO and not levels.isdisjoint(GREY):
            return False
        has_ink = has_ink or max(levels, default=0) >= GREY.start
    return has_ink


def natural_size(face: freetype.Face, path: str, glyphs: dict[int, int]) -> int:
    # A font of icons may have no ASCII.
    sample = ([glyphs[code] for code in ASCII if code in glyphs]
              or list(glyphs.values())[:len(ASCII)])
    for size in SIZES:
        if is_sharp(face, size, sample):
            return size
    raise Problem(f"{path} is not drawn for one size: give the pixels, such as --size 8")


def select_bitmaps(face: freetype.Face, path: str, size: int | None) -> None:
    sizes = [pixels(each.y_ppem) for each in face.available_sizes]
    # With a single size, --size can only be meant for another source.
    if size is None or len(sizes) <= 1:
        size = min(sizes, default=0)
    if size not in sizes:
        raise Problem(f"{path} has no size {size}, but has {', '.join(map(str, sorted(sizes)))}")
    face.select_size(sizes.index(size))


def render(face: freetype.Face, glyph: int) -> Shape:
    face.load_glyph(glyph, freetype.FT_LOAD_RENDER | freetype.FT_LOAD_TARGET_MONO)
    slot = face.glyph
    bitmap, advance = slot.bitmap, pixels(slot.advance.x)
    if advance <= 0:
        return Shape([], 0)
    columns = columns_of(bitmap_bytes(bitmap), bitmap.pitch, bitmap.width,
                         DEPTHS[bitmap.pixel_mode])
    lit = lit_columns(columns)
    if not lit:
        return Shape([0] * advance, 0)
    # Ink outside the advance widens the character, since a negative count repeats nothing.
    before, after = slot.bitmap_left + lit.start, advance - slot.bitmap_left - lit.stop
    return Shape([0] * before + columns[lit.start:lit.stop] + [0] * after, -slot.bitmap_top)


def reason(error: freetype.FT_Exception) -> str:
    """What is wrong with the font, unless the fault is not the font's"""
    if error.errcode == OUT_OF_MEMORY:
        raise MemoryError
    return str(error).partition("(")[2].rstrip(")")


def read(path: str, data: bytes, size: int | None) -> Typeface:
    truetype.check_whole(path, data)
    try:
        face = freetype.Face(io.BytesIO(bdf.tidied(path, data)))
        select_unicode(face, path)
        glyphs = {code: glyph for code, glyph in face.get_chars()
                  if glyph and code <= sys.maxunicode}
        if face.is_scalable:
            face.set_pixel_sizes(0, size or natural_size(face, path, glyphs))
        else:
            select_bitmaps(face, path, size)
    except freetype.FT_Exception as error:
        raise Problem(f"{path} is damaged, or is no font ({reason(error)});"
                      " a picture is given as CHARACTER=FILE") from None

    def draw(code: int) -> Shape:
        try:
            return render(face, glyphs[code])
        except freetype.FT_Exception as error:
            raise Problem(f"{path} is damaged at U+{code:04X} ({reason(error)})") from None

    return Typeface(range(-pixels(face.size.ascender), -pixels(face.size.descender)), glyphs, draw)
