# SPDX-License-Identifier: GPL-2.0-only
"""Making a picture smaller, through Pillow."""

import math

from PIL import Image, ImageChops

from .font_file import MAX_WIDTH

ICON_ROWS = 8


def enlargement(image: Image.Image, rows: int) -> int:
    """How many times its size an RGBA picture was saved at, if it is made of equal squares"""
    width, height = image.size
    side = math.gcd(width, height)
    alpha = image.getchannel("A")
    for name in "RGBA":
        if side == 1:
            break
        # What is transparent may have any colour.
        band = alpha if name == "A" else ImageChops.multiply(image.getchannel(name), alpha)
        for axis, step in enumerate(((1, 0), (0, 1))):
            changes = ImageChops.difference(band, ImageChops.offset(band, *step)).getprojection()
            side = math.gcd(side, *(at for at, changed in enumerate(changes[axis]) if changed))
    # An icon of 8 rows may itself be drawn in squares of 2 or 4.
    if rows >= ICON_ROWS and height % ICON_ROWS == 0 and side % (height // ICON_ROWS) == 0:
        return int(height // ICON_ROWS)
    return side


def fitted(image: Image.Image, columns: int, rows: int) -> Image.Image:
    """Pixel art as it was drawn if the rows hold that, or else the picture scaled to fit"""
    times = enlargement(image, rows)
    width, height = image.width // times, image.height // times
    if height <= rows and width < MAX_WIDTH:
        return image.resize((width, height), Image.NEAREST)
    scale = min(columns / width, rows / height)
    return image.resize((max(round(width * scale), 1), max(round(height * scale), 1)), Image.BOX)
