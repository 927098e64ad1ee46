# SPDX-License-Identifier: GPL-2.0-only
"""Pictures as characters."""

from runner.checks import check

from .workbench import bar, bdf, workbench


@check()
def a_picture_wins_over_a_font_and_lies_in_the_middle_with_a_dark_column():
    with workbench() as bench:
        font = bench.add(bdf({"A": bar(5), "B": "#"}, 5, 1), "A=" + bench.picture("a.png", "#. ##"))
        assert (font.baseline, font.draw("AB")) == (5, ".... .... #... ##.. ...# ....")


@check()
def with_pictures_alone_the_tallest_sets_the_height():
    with workbench() as bench:
        font = bench.add("☀\ufe0f=" + bench.picture("sun.png", bar(2)),
                         "U+E000=" + bench.picture("logo.gif", bar(16)),
                         "🙂=" + bench.picture("a=b.bmp", bar(3)),
                         "==" + bench.picture("equal.png", bar(1)))
        assert (font.height, font.baseline) == (16, 15)
        assert font.columns == {"☀": [0x0180, 0], "\ue000": [0xffff, 0], "🙂": [0x01c0, 0],
                                "=": [0x0080, 0]}


@check()
def the_largest_picture_fills_the_largest_character():
    with workbench() as bench:
        font = bench.add("X=" + bench.picture("x.png", " ".join(["#" * 63] * 32)))
        assert font.columns == {"X": [0xffffffff] * 63 + [0]}


@check()
def a_picture_taller_than_the_font_is_cut_unless_the_line_is_raised():
    with workbench() as bench:
        sources = bdf({"I": bar(7)}, 7, 1), "X=" + bench.picture("x.png", bar(16))
        assert bench.add(*sources).draw("X") == " ".join(["#."] * 8)
        assert "cut from 1 character: X" in bench.said
        assert bench.add(*sources, "--height", "16").draw("X") == " ".join(["#."] * 16)


@check(cases={
    "colour": ("RGB", [(128, 0, 0), (0, 128, 0), (0, 0, 128), (127, 127, 127)], {}, "###."),
    "alpha": ("RGBA", [(255, 255, 255, 0), (0, 0, 255, 255), (0, 0, 0, 255)], {}, ".#."),
    "a transparent grey": ("L", [255, 200, 127], {"transparency": 255}, ".#."),
    "16 bits": ("I;16", [0x7fff, 0x8000, 0x00ff], {}, ".#.")})
def a_pixel_is_lit_as_on_the_framebuffer_and_dark_where_transparent(mode, pixels, options, lit):
    with workbench() as bench:
        from PIL import Image

        image = Image.new(mode, (len(pixels), 1))
        for x, pixel in enumerate(pixels):
            image.putpixel((x, 0), pixel)
        image.save(bench.path / "x.png", **options)
        assert bench.add("X=x.png").draw("X") == lit + "."


@check()
def a_picture_that_lights_nothing_is_named():
    with workbench() as bench:
        bench.add("X=" + bench.picture("x.png", ".. .."), "Y=" + bench.picture("y.png", "#"))
        assert "is dark for 1 character: X" in bench.said
