# SPDX-License-Identifier: GPL-2.0-only
"""Which pixels of a picture light their LED."""

import math
from collections import Counter
from collections.abc import Sequence

# Red, green, blue and alpha
Pixel = tuple[int, int, int, int]
HALF = 128


def is_bright(pixel: Pixel) -> bool:
    return max(pixel[:3]) * pixel[3] // 255 >= HALF


def is_opaque_and_dark(pixel: Pixel) -> bool:
    return pixel[3] >= HALF and not is_bright(pixel)


def colour(pixel: Pixel) -> tuple[int, ...]:
    """All transparent pixels are alike, and further from black than white is."""
    return (*(part * pixel[3] // 255 for part in pixel[:3]), 2 * pixel[3])


def edge(width: int, height: int) -> list[int]:
    return [y * width + x for y in range(height) for x in range(width)
            if x in (0, width - 1) or y in (0, height - 1)]


def threshold(values: list[float]) -> float:
    """The highest of the lower group, where the two groups differ most: Otsu's method"""
    total, count, below, best = sum(values), 0, 0.0, (0.0, 0.0)
    for value, times in sorted(Counter(values).items())[:-1]:
        count, below = count + times, below + times * value
        others = len(values) - count
        best = max(best, (count * others * ((total - below) / others - below / count) ** 2, value))
    return best[1]


def parted(colours: list[tuple[int, ...]], rim: list[int]) -> list[bool]:
    """The colours in two groups, of which the one with most of the edge is dark"""
    counts = Counter(colours[at] for at in rim)
    # Among equals, the transparent or darker one is the likelier ground.
    ground = max(counts, key=lambda each: (counts[each], -sum(each)))
    distances = [math.dist(each, ground) for each in colours]
    limit = threshold(distances)
    far = [distance > limit for distance in distances]
    return [not each for each in far] if has_most(far, rim) else far


def has_most(lit: list[bool], rim: list[int]) -> bool:
    return 2 * sum(lit[at] for at in rim) > len(rim)


def light(pixels: Sequence[Pixel], width: int, invert: bool) -> tuple[list[bool], list[str]]:
    """Whether each pixel is lit, and remarks that follow the picture's name"""
    lit = list(map(is_opaque_and_dark if invert else is_bright, pixels))
    colours = list(map(colour, pixels))
    rim = edge(width, len(pixels) // width)
    if len(set(lit)) == 1 and len(set(colours)) > 1:
        was, lit = "lit" if lit[0] else "dark", parted(colours, rim)
        # A dark shape that fills most of the edge is taken for the ground.
        reverse = any(on and not pixel[3] for pixel, on in zip(pixels, lit))
        advice = ("for the opaque part, add --invert" if reverse and not invert
                  else "if that is not the shape, draw it in white on black")
        return lit, [f"would be all {was}, so what differs from its ground is lit; {advice}"]
    if not invert and has_most(lit, rim) and any(map(is_opaque_and_dark, pixels)):
        return lit, ["seems to be dark on light; to light the dark part, add --invert"]
    return lit, []
