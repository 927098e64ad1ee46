# SPDX-License-Identifier: GPL-2.0-only
"""An untidy source gives the clean one's font. A bad one gives one line, and changes nothing."""

import codecs
import gzip
import re
import struct
import zlib
from pathlib import Path

from runner.checks import check

from .workbench import CONSOLE, MISAKI, X11, bar, bdf, workbench

CLEAN = bdf({"A": "#. ##", "é": ".# #."})


@check(full=True, cases={
    "CRLF": CLEAN.replace(b"\n", b"\r\n"),
    "a byte-order mark": codecs.BOM_UTF8 + CLEAN,
    "UTF-16": CLEAN.decode().encode("utf-16"),
    "gzip": gzip.compress(CLEAN),
    "blanks and empty lines": b"\n" + CLEAN.replace(b" ", b"\t").replace(b"\n", b" \n\n  "),
    "comments": b"COMMENT mine\n" + CLEAN.replace(b"BITMAP\n", b"BITMAP\nCOMMENT top\n"),
    "a count that was not raised": CLEAN.replace(b"CHARS 2", b"CHARS 1"),
    "no count and no end": re.sub(rb"CHARS 2\n|ENDFONT\n", b"", CLEAN)})
def an_untidy_bdf_file_gives_the_clean_ones_font(source):
    with workbench() as bench:
        assert bench.add(source).draw("Aé") == ".... .... #..# ###. ...."


def half_of(path):
    data = Path(path).read_bytes()
    data = gzip.decompress(data) if path.endswith(".gz") else data
    return data[:len(data) // 2]


def huge_console_font():
    """16,384 characters of 64 by 32, which take 4 MiB without their index"""
    count = 1 << 14
    return (struct.pack("<8I", 0x864ab572, 0, 32, 1, count, 256, 32, 64) + b"\xff" * 256 * count
            + b"".join(chr(0x4e00 + at).encode() + b"\xff" for at in range(count)))


SOURCES = {
    "empty": (lambda: b"", "is empty"),
    "a web page": (lambda: b"<!DOCTYPE html>\n<html></html>\n", "no font"),
    "half a BDF": (lambda: CLEAN[:CLEAN.rindex(b"STARTCHAR")], "cut short"),
    "half a gzip": (lambda: gzip.compress(CLEAN)[:60], "cannot be unpacked"),
    "half a PCF": (lambda: half_of(f"{X11}/5x8.pcf.gz"), "damaged"),
    "half a TTF": (lambda: half_of(MISAKI), "cut short"),
    "half a PSF": (lambda: half_of(f"{CONSOLE}/Uni2-Terminus16.psf.gz"), "cut short"),
    "another character set": (lambda: bdf({"A": "#"}, charset="KOI8-R"), "KOI8-R"),
    "33 rows": (lambda: bdf({"I": bar(33)}, 33, 0), "33 rows, and the limit is 32"),
    "only empty letters": (lambda: bdf({"A": "."}), "no characters"),
    "only wide characters": (lambda: bdf({"A": "#" * 65}), "64 columns"),
    "over 4 MiB": (huge_console_font, "4 MiB"),
}


@check(full=True, cases=SOURCES)
def a_bad_source_is_refused_and_the_old_font_stays(make, says):
    with workbench() as bench:
        bench.fonts.mkdir()
        bench.write("fonts/mine.font", b"old")
        assert says in bench.refuses("add", "mine", bench.write("source", make()))


@check(full=True, cases={
    "a second source that is missing": (["clean.bdf", "gone.bdf"], "cannot read gone.bdf"),
    "a folder": (["."], "Is a directory"),
    "an unknown font of luma": (["luma:CP850_FONT"], "but has ATARI_FONT, CP437_FONT"),
    "a picture without a character": (["dot.png"], "CHARACTER=FILE"),
    "a font for a picture": (["X=clean.bdf"], "no picture"),
    "a picture for a word": (["sun=dot.png"], "one character"),
    "a picture beyond Unicode": (["U+110000=dot.png"], "not a character"),
    "a picture for a control": (["U+0007=dot.png"], "never shows U+0007"),
    "a picture too wide": (["X=wide.png"], "64 by 1 pixels"),
    "a picture too tall": (["X=tall.png"], "1 by 33 pixels"),
    "a height of 33": (["clean.bdf", "--height", "33"], "from 1 to 32"),
    "a size of 0": (["clean.bdf", "--size", "0"], "not a number from 1"),
    "characters that no source has": (["clean.bdf", "--chars", "xy"], "no characters of --chars"),
    "an unknown option": (["clean.bdf", "--bold"], "--bold")})
def a_bad_word_is_refused(words, says):
    with workbench() as bench:
        bench.write("clean.bdf", CLEAN)
        for name, drawing in (("dot", "#"), ("wide", "#" * 64), ("tall", bar(33))):
            bench.picture(f"{name}.png", drawing)
        assert says in bench.refuses("add", "mine", *words)


@check(cases={"X11": ("5x8-KOI8-R", "5x8"), "Terminus": ("ter-u16n_cp1251", "ter-u16n_unicode")})
def a_font_in_an_old_character_set_is_refused_with_its_unicode_twin(name, twin):
    with workbench() as bench:
        assert f"try {X11}/{twin}.pcf.gz\n" in bench.refuses("add", "mine", f"{X11}/{name}.pcf.gz")


@check(cases={"built in": (["normal", "narrow", "large", "Tall", "auto"], "built into"),
              "malformed": (["", "a" * 32, "../up", "a\nb", "\u212a"], "1 to 31")})
def a_name_that_the_driver_would_not_look_up_is_refused(names, says):
    with workbench() as bench:
        for name in names:
            assert says in bench.refuses("add", name, bench.write("clean.bdf", CLEAN))


def of_version_2(data):
    data = data[:8] + b"\2" + data[9:-4]
    return data + zlib.crc32(data).to_bytes(4, "little")


@check(cases={"cut short": (lambda data: data[:-1], "is damaged"),
              "a flipped bit": (lambda data: data[:-5] + bytes([data[-5] ^ 1]) + data[-4:],
                                "is damaged"),
              "a later version": (of_version_2, "version 2"),
              "a copied source": (lambda data: CLEAN, "not made by linedisp-font")})
def show_and_list_say_what_is_wrong_with_an_installed_file(spoil, says):
    with workbench() as bench:
        bench.add(CLEAN)
        bench.write("fonts/bad.font", spoil(bench.installed()["mine.font"]))
        assert says in bench.refuses("show", "bad", "A")
        bad, good = bench.run("list").splitlines()
        assert says in bad and good == "mine: 5 rows, 2 characters"
