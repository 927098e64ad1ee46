# SPDX-License-Identifier: GPL-2.0-only
"""Debian's fonts and luma's come out pixel for pixel as Pillow and luma draw them."""

import gzip
import re
import shlex
import string
from pathlib import Path

from runner.checks import check
from testbed import host

from .workbench import CONSOLE, DEJAVU, MISAKI, X11, drawing_of, read_font, workbench

PAGE = host.ROOT / "Documentation/auxdisplay/max69xx/fonts.rst"
ASCII = " " + string.ascii_letters + string.digits + string.punctuation
EUROPEAN = ASCII + "°äéßЖяΩ"


def by_pillow(path, size, text, height, baseline):
    from PIL import Image, ImageDraw, ImageFont

    font = ImageFont.truetype(path, size, layout_engine=ImageFont.Layout.BASIC)
    image = Image.new("1", (round(font.getlength(text, mode="1")), height))
    ImageDraw.Draw(image).text((0, baseline), text, font=font, fill=1, anchor="ls")
    return drawing_of(image)


@check(cases={"misaki": ("misaki", 8, 6, ASCII + "東京 28℃ 雨のち晴れ"),
              "terminus": ("terminus", 16, 12, EUROPEAN)})
@check(full=True, cases={"unifont": ("unifont", 16, 14, EUROPEAN + "東京 28℃ 서울 ☀☂")})
def the_manuals_command_gives_what_pillow_draws(name, size, baseline, text):
    page = PAGE.read_text()
    [source] = shlex.split(re.search(rf"sudo linedisp-font add {name} (.*)", page)[1])
    path = str(Path(re.search(r"^ +cd (.*)", page, re.M)[1], source))
    with workbench() as bench:
        bench.run("add", name, path)
        font = read_font(bench.installed()[f"{name}.font"])
        assert bench.said == f"{name}: {size} rows, {len(font.columns)} characters\n"
        assert font.baseline == baseline
        assert font.draw(text) == by_pillow(path, size, text, size, baseline)
    package = host.run("dpkg", "-S", path).partition(":")[0]
    assert package in re.search(r"sudo apt install (.*)", page)[1].split()


@check(cases={"5x8": ("5x8", 8, 7, EUROPEAN), "10x20": ("10x20", 20, 16, EUROPEAN),
              "Latin-1": ("6x13-ISO8859-1", 13, 11, ASCII + "°äéß"),
              "32 rows": ("ter-u32b_unicode", 32, 26, EUROPEAN)})
def an_x11_font_is_what_pillow_draws(name, size, baseline, text):
    path = f"{X11}/{name}.pcf.gz"
    with workbench() as bench:
        font = bench.add(path)
        assert font.baseline == baseline
        assert font.draw(text) == by_pillow(path, size, text, size, baseline)


@check(cases={"PSF 1": ("16", b"\x36\x04", 16, 12), "PSF 2": ("24x12", b"\x72\xb5", 24, 19)})
def the_consoles_terminus_is_what_pillow_draws_of_x11s(name, mark, size, baseline):
    path = Path(CONSOLE, f"Uni2-Terminus{name}.psf.gz")
    with workbench() as bench:
        assert gzip.decompress(path.read_bytes()).startswith(mark)
        font = bench.add(path)
        assert font.baseline == baseline
        assert font.draw(EUROPEAN) == by_pillow(f"{X11}/ter-u{size}n_unicode.pcf.gz", size,
                                                EUROPEAN, size, baseline)


@check()
def a_font_of_outlines_needs_a_size_and_is_then_what_pillow_draws():
    with workbench() as bench:
        assert "--size" in bench.refuses("add", "mine", DEJAVU)
        font = bench.add(DEJAVU, "--size", "20", "--chars", "0123456789")
        assert font.draw(string.digits) == by_pillow(DEJAVU, 20, string.digits, font.height,
                                                     font.baseline)
        assert font.height == font.baseline == 15


@check()
def a_size_wins_over_the_one_that_a_pixel_font_was_drawn_for():
    with workbench() as bench:
        font = bench.add(MISAKI, "--size", "16")
        assert font.draw("東京 28") == by_pillow(MISAKI, 16, "東京 28", 16, 12)


@check(cases={"CP437_FONT": ("CP437_FONT", "é░π☺", b"\x82\xb0\xe3\x01"),
              **{name: (name, "", b"")
                 for name in ("LCD_FONT", "SINCLAIR_FONT", "TINY_FONT", "SEG7_FONT")}})
def a_font_of_luma_is_what_luma_draws(name, beyond_ascii, places):
    with workbench() as bench:
        from luma.core import legacy
        from PIL import Image, ImageDraw

        table = getattr(legacy.font, name)
        text = " " + "".join(each for each in ASCII if any(table[ord(each)]))
        codes = text.encode() + places
        image = Image.new("1", (sum(len(table[code]) for code in codes), 8))
        legacy.text(ImageDraw.Draw(image), (0, 0), codes.decode("latin-1"), fill=1, font=table)

        font = bench.add(f"luma:{name}")
        assert font.baseline == 7
        assert font.draw(text + beyond_ascii) == drawing_of(image)
        assert beyond_ascii or set(font.columns) == set(text)
