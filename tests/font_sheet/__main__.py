# SPDX-License-Identifier: GPL-2.0-only
"""Draw one of the driver's fonts, as compiled, into a PNG sheet."""

import argparse
import functools
import importlib
import sys
import textwrap
from pathlib import Path

from testbed import host

from . import compiled

LABEL_FONT = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
DOT = 7
LINE_HEIGHT = 12 * DOT
PER_LINE = 28
LIT, DARK, LABEL = "#ffb030", "#1c1c1c", "#a0c0ff"

ROM_CHARACTERS = "£¥€°µ±↑↓" + "".join(map(chr, range(0x20, 0x7f))) + "□"
ROM_FIRST_CODE = 0x18

# Segments as lines on a grid of 3 by 3 points: x and y of one end, then of the other
SIDES = {"b": (2, 0, 2, 1), "c": (2, 1, 2, 2), "e": (0, 1, 0, 2), "f": (0, 0, 0, 1)}
BARS = {"a": (0, 0, 2, 0), "d": (0, 2, 2, 2)}
HALF_BARS = {"a": (0, 0, 1, 0), "A": (1, 0, 2, 0), "d": (0, 2, 1, 2), "D": (1, 2, 2, 2)}
STAR = {"g1": (0, 1, 1, 1), "g2": (1, 1, 2, 1), "h": (0, 0, 1, 1), "i": (1, 0, 1, 1),
        "j": (2, 0, 1, 1), "k": (0, 2, 1, 1), "l": (1, 2, 1, 1), "m": (2, 2, 1, 1)}


def rom(segments, char):
    index = ROM_CHARACTERS.find(char)
    return compiled.rom(ROM_FIRST_CODE + index, segments) if index >= 0 else set()


def draw_dots(rows, draw, left, top, columns):
    """Draw a character and return the width that it takes, as do the next two."""
    for x, column in enumerate(columns):
        for y in range(rows):
            dot_x, dot_y = left + x * DOT, top + y * DOT
            draw.rectangle((dot_x, dot_y, dot_x + DOT - 2, dot_y + DOT - 2),
                           fill=LIT if column >> y & 1 else DARK)
    return (len(columns) + 2) * DOT


def draw_proportional(digit, blank, char, draw, left, top, columns):
    """Letters are as wide as their ink and blocks five columns; digit and blank are widths."""
    if "0" <= char <= "9":
        columns = columns[:digit]
    elif not "▀" <= char <= "▟":
        columns = columns.strip(b"\0") or bytes(blank)
    draw_dots(8, draw, left, top, columns + b"\0")
    return (len(columns) + 1) * DOT


def draw_segments(lines, draw, left, top, lit):
    for name in sorted(lines, key=lambda name: name in lit):
        x0, y0, x1, y1 = lines[name]
        ends = [(left + (x0 + (x1 - x0) * part) * 2 * DOT,
                 top + (y0 + (y1 - y0) * part) * 3.5 * DOT) for part in (0.08, 0.92)]
        draw.line(ends, fill=LIT if name in lit else DARK, width=4)
    return 7 * DOT


# For each font, what gives a character's shape and what draws it
FONTS = {
    "matrix": (compiled.matrix, functools.partial(draw_dots, 7)),
    "normal": (compiled.normal, functools.partial(draw_dots, 8)),
    "narrow": (compiled.narrow, functools.partial(draw_dots, 8)),
    "seg7": (compiled.seg7, functools.partial(draw_segments, SIDES | BARS | {"g": (0, 1, 2, 1)})),
    "seg14": (functools.partial(rom, 14), functools.partial(draw_segments, SIDES | BARS | STAR)),
    "seg16": (functools.partial(rom, 16),
              functools.partial(draw_segments, SIDES | HALF_BARS | STAR)),
}
PROPORTIONAL = {"normal": functools.partial(draw_proportional, 5, 3),
                "narrow": functools.partial(draw_proportional, 3, 2)}


def draw_sheet(name, texts):
    host.require({"/usr/lib/python3/dist-packages/PIL": "python3-pil",
                  LABEL_FONT: "fonts-dejavu-core"})
    importlib.invalidate_caches()
    from PIL import Image, ImageDraw, ImageFont

    font, draw_cell = FONTS[name]
    proportional = name in PROPORTIONAL and bool(texts)
    texts = texts or ["".join(char for char in compiled.CHARACTERS if any(font(char)))]
    lines = [line for text in texts
             for line in textwrap.wrap(text, PER_LINE, break_on_hyphens=False)]
    sheet = Image.new("RGB", ((PER_LINE * 7 + 1) * DOT, len(lines) * LINE_HEIGHT + DOT))
    draw = ImageDraw.Draw(sheet)
    label_font = ImageFont.truetype(LABEL_FONT, 11)
    for row, line in enumerate(lines):
        left, top = DOT, row * LINE_HEIGHT + DOT
        for char in line:
            label = char if proportional else f"{char} {ord(char):X}"
            draw.text((left, top + 8 * DOT + 2), label, LABEL, label_font)
            draw_char = functools.partial(PROPORTIONAL[name], char) if proportional else draw_cell
            left += draw_char(draw, left, top, compiled.shape(font, char) or font(" "))
    return sheet


def main():
    parser = argparse.ArgumentParser(prog="tests/python -m font_sheet", description=__doc__)
    parser.add_argument("--font", choices=FONTS, default="matrix")
    parser.add_argument("output", type=Path, help="the PNG file to write")
    parser.add_argument("text", nargs="*", help="lines to draw instead of the whole font; "
                        "a character with neither shape nor fallback stays dark")
    args = parser.parse_args()
    try:
        draw_sheet(args.font, args.text).save(args.output, "PNG")
    except (OSError, host.Error) as error:
        sys.exit(f"{parser.prog}: {error}")


if __name__ == "__main__":
    main()
