# SPDX-License-Identifier: GPL-2.0-only
"""linedisp-font glyphs. The walks of the page on fonts follow its lines to the LEDs."""

import os

from runner.checks import check

from .workbench import COMMAND, X11, bar, bdf, workbench


@check()
def the_lines_go_to_standard_output_and_the_drawings_to_standard_error():
    with workbench() as bench:
        assert bench.glyphs("♥=" + bench.write("x.h", b"0xe0 0xc0 0 0 0 0 0 0x01")) == (
            "♥ 03 03 01 00 00 00 00 80\n")
        assert bench.said.startswith("♥ (U+2665):\n###.....\n##......\n")


@check(full=True)
def letters_stand_on_the_seventh_row_without_their_gap_and_a_blank_gets_its_number():
    with workbench() as bench:
        bench.write("x.bdf", bdf({"A": "#.. ##.", "j": ("#. #. #.", 2, 0, 2), " ": "...",
                                  "B": "#"}))
        assert bench.glyphs("x.bdf", "--chars", "Aj é") == "U+0020 00 00\nA 60 40\nj e0\n"
        assert "lack 1 character: é" in bench.said


@check(full=True)
def for_a_5x7_cell_a_shape_has_five_columns_and_loses_only_dark_margins():
    with workbench() as bench:
        assert bench.glyphs("--cell", "5x7", "A=" + bench.picture("a.png", "#"),
                            "B=" + bench.write("b.h", b"0 0x10 0 0 0 0 0 0x01")) == (
            "A 00 00 08 00 00\nB 01 00 00 00 40\n")


@check(full=True)
def kazakh_letters_are_taken_from_debians_5x7_font_as_add_takes_them():
    with workbench() as bench:
        font = bench.add(f"{X11}/5x7.pcf.gz")
        # The driver reads UTF-8, whatever the terminal does.
        said = bench.glyphs("--cell", "5x7", "--chars", "ҚҒӘ", f"{X11}/5x7.pcf.gz",
                            env={**os.environ, "PYTHONIOENCODING": "ascii"})
        assert said.splitlines() == [f"{letter} {bytes(font.columns[letter]).hex(' ')}"
                                     for letter in "ҒҚӘ"]


@check(full=True, cases={
    "9 columns": ("#" * 9, "8x8"), "9 rows": (bar(9), "8x8"),
    "6 columns": ("#....#", "5x7"), "8 rows": (bar(8), "5x7")})
def a_shape_whose_ink_does_not_fit_is_named_and_nothing_is_printed(drawing, cell):
    with workbench() as bench:
        assert "the ink of B (U+0042)" in bench.refuses(
            "glyphs", "--cell", cell, "A=" + bench.picture("a.png", "#"),
            "B=" + bench.picture("b.png", drawing))


@check(full=True)
def a_font_needs_chars_and_gives_at_most_255_shapes():
    with workbench() as bench:
        text = "".join(map(chr, range(0x4e00, 0x4f00)))
        bench.write("x.bdf", bdf(dict.fromkeys(text, "#")))
        assert "--chars" in bench.refuses("glyphs", "x.bdf")
        assert bench.glyphs("x.bdf", "--chars", text[1:]).count("\n") == 255
        assert "no room for 仿 (U+4EFF)" in bench.refuses("glyphs", "x.bdf", "--chars", text)


@check(full=True)
def a_write_that_is_refused_gets_one_line():
    with workbench() as bench:
        bench.command = ["sh", "-c", '"$0" "$@" > /dev/full', COMMAND]
        assert "No space left" in bench.refuses("glyphs", "A=" + bench.picture("a.png", "#"))
