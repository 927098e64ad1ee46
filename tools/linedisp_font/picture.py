# SPDX-License-Identifier: GPL-2.0-only
"""A picture as a character, through Pillow."""

import io
import warnings

from PIL import Image

from .font_file import MAX_HEIGHT, MAX_WIDTH
from .output import Problem
from .shapes import Picture, columns_of


def lit_pixels(data: bytes, path: str) -> tuple[bytes, int, int]:
    """(the brightest colour of each pixel, width, height)"""
    image = Image.open(io.BytesIO(data))
    width, height = image.size
    # One column is for the gap.
    if width >= MAX_WIDTH or height > MAX_HEIGHT:
        raise Problem(f"{path} has {width} by {height} pixels, and the limit for a picture is"
                      f" {MAX_WIDTH - 1} by {MAX_HEIGHT}")

    if image.mode.startswith("I"):
        # Pillow would clip 16 bits of grey, not scale them.
        clear = image.info.get("transparency")
        levels = [0 if grey == clear else min(max(grey >> 8, 0), 255) for grey in image.getdata()]
    else:
        levels = [max(colours) * alpha // 255
                  for *colours, alpha in image.convert("RGBA").getdata()]
    return bytes(levels), width, height


def read(code: int, path: str, data: bytes) -> Picture:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            levels, width, height = lit_pixels(data, path)
    except Problem:
        raise
    except Exception:  # Pillow's decoders have no common kind of error.
        raise Problem(f"{path} is damaged, or is no picture such as a PNG, GIF or BMP") from None
    return Picture(code, columns_of(levels, width, width, depth=8), height)
