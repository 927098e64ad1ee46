# SPDX-License-Identifier: GPL-2.0-only
"""The fonts of luma.core.legacy: lists of columns, by character code."""

import importlib

from .output import Problem
from .shapes import ASCII, Shape, Typeface

LINE = range(-7, 1)
# Python's codec has control characters where the PC's screen has these.
CP437_SYMBOLS = dict(enumerate("☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼", 1)) | {0x7f: "⌂"}


def read(name: str) -> Typeface:
    fonts = {key: value
             for key, value in vars(importlib.import_module("luma.core.legacy.font")).items()
             if key.endswith("_FONT")}
    if name.upper() not in fonts:
        raise Problem(f"luma has no font '{name}', but has {', '.join(sorted(fonts))}")

    table = fonts[name.upper()]
    if table is fonts["CP437_FONT"]:
        places = {ord(CP437_SYMBOLS.get(at) or bytes([at]).decode("cp437")): at
                  for at in range(1, len(table))}
    else:
        # Beyond ASCII each has an order of its own, and they fill their holes with blanks.
        places = {at: at for at, columns in enumerate(table)
                  if at == ord(" ") or at in ASCII and any(columns)}
    return Typeface(LINE, places, lambda code: Shape(table[places[code]], LINE.start))
