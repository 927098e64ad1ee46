# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: Debian's fonts, installed by linedisp-font, show as Pillow has drawn them."""

import json
from pathlib import Path

import look
from setups import panel

from .cases import Case, run

DRAWINGS = "/src/drawings.json"
WIDTH, HEIGHT = 96, 16

# The name, the source under /usr/share/fonts, its size, its baseline, and texts that fit
FONTS = [
    ("misaki", "truetype/misaki/misaki_gothic.ttf", 8, 6, ["東京 28℃", "雨のち晴れ Ag"]),
    ("unifont", "opentype/unifont/unifont.otf", 16, 14, ["東京 28℃", "서울 ☀☂ œЖ"]),
    ("terminus", "X11/misc/ter-u16b_unicode.pcf.gz", 16, 12, ["Größe: 12°€", "Привет, Ω"]),
    ("x11", "X11/misc/6x13.pcf.gz", 13, 11, ["Wg 12:34 ← ☺ é"]),
]


def as_pillow_draws(board, name):
    board.write("font", name)
    for text, drawing in json.loads(Path(DRAWINGS).read_text())[name].items():
        board.send(text + "\n")
        rows = [row.ljust(WIDTH, ".") for row in drawing.split()]
        top = (HEIGHT - len(rows)) // 2
        lit = look.picture(look.pixels(board), HEIGHT).split()
        assert "#" in drawing and lit[top:top + len(rows)] == rows
        assert "#" not in "".join(lit[:top] + lit[top + len(rows):])


CASES = [Case(name, panel(24, 2), as_pillow_draws, (name,)) for name, *_ in FONTS]


def main():
    run(CASES, probe=True)
