# SPDX-License-Identifier: GPL-2.0-only
"""Which characters a font gets, how wide they are, and which rows make up its line."""

from runner.checks import check

from .workbench import bar, bdf, workbench


@check()
def the_first_source_that_has_a_character_gives_it_on_the_first_ones_baseline():
    with workbench() as bench:
        font = bench.add(bdf({"A": "#. #."}),
                         bdf({"A": "## ##", "g": ("#. #. #.", 2, 0, 1)}, ascent=9, descent=3))
        assert (font.baseline, font.draw("Ag")) == (4, ".... .... #.#. #.#. ..#.")
        assert bench.said == "mine: 5 rows, 2 characters\n"


@check()
def a_character_of_no_width_and_a_letter_or_digit_with_no_ink_are_not_had():
    with workbench() as bench:
        font = bench.add(bdf({"+": ("#", 0, 0, 0), "A": ".", "B": ".", "1": ".", " ": "."}, 1, 0),
                         bdf({"+": "#.", "A": "##.", "1": "###.", " ": "..."}, 1, 0))
        assert font.draw("+A1 ") == "#." "##." "###." "."
        assert "B" not in font.columns


@check()
def a_character_is_widened_to_its_ink():
    with workbench() as bench:
        font = bench.add(bdf({"j": ("##", 3, -1, 0), "f": ("###", 2, 1, 0), "i": ("#", 3, 1, 0),
                              "t": ("..#...", 2, -1, 0)}, 1, 0))
        assert [font.draw(each) for each in "jfit"] == ["##..", ".###", ".#.", ".#"]


@check()
def ink_outside_the_line_is_cut_and_counted():
    with workbench() as bench:
        font = bench.add(bdf({"A": "#", "Ä": "# . # #", "ç": ("# . #", 1, 0, 2)}, 2, 1))
        assert font.draw("AÄç") == ".#. ### ..."
        assert "cut from 2 characters: Ä (U+00C4), ç (U+00E7)\n" in bench.said


# (ascent, descent, rows of the ASCII, options, the line, its baseline)
@check(cases={
    "a low line stays": (5, 1, 3, [], bar(3, 2, 1), 5),
    "a line of 8 stays": (7, 1, 3, [], bar(3, 4, 1), 7),
    "6 rows in 12": (9, 3, 6, [], bar(6, 1, 1), 7),
    "7 rows in 12": (9, 3, 7, [], bar(7, 0, 1), 7),
    "8 rows in 20": (16, 4, 8, [], bar(8), 8),
    "9 rows in 12": (10, 2, 9, [], bar(9, 1, 2), 10),
    "9 rows in 20": (16, 4, 9, [], bar(9, 3, 4), 12),
    "16 rows in 40": (30, 10, 16, [], bar(16), 16),
    "17 rows in 32": (28, 4, 17, [], bar(17, 11, 4), 28),
    "more rows asked for": (5, 1, 4, ["--height", "10"], bar(4, 3, 3), 7),
    "its own rows asked for": (9, 3, 6, ["--height", "12"], bar(6, 3, 3), 9),
    "fewer rows asked for": (36, 4, 36, ["--height", "32"], bar(32), 32)})
def the_line_is_the_fonts_own_unless_its_ascii_fits_a_panel(ascent, descent, rows, options,
                                                            line, baseline):
    with workbench() as bench:
        font = bench.add(bdf({"I": bar(rows)}, ascent, descent), *options)
        assert (font.draw("I"), font.baseline) == (line, baseline)


@check()
def where_a_panels_line_cuts_other_scripts_the_fonts_own_is_offered():
    source = bdf({"I": bar(7), "東": (bar(10), 1, 0, 1)}, 9, 1)
    with workbench() as bench:
        assert bench.add(source).draw("東") == bar(8)
        assert "add --height 10\n" in bench.said
        assert bench.add(source, "--height", "10").draw("東") == bar(10)
        assert bench.said == "mine: 10 rows, 2 characters\n"


@check(cases={"too low": (4, 1, 7), "too far down": (5, 2, 8)})
def where_a_fonts_own_line_cuts_its_ascii_a_height_is_offered(ascent, descent, height):
    source = bdf({"I": bar(7)}, ascent, descent)
    with workbench() as bench:
        assert bench.add(source).draw("I") == bar(ascent, 0, descent)
        assert f"ASCII, add --height {height}\n" in bench.said
        assert bench.add(source, "--height", str(height)).draw("I") == bar(7, 0, height - 7)


@check()
def proportional_trims_all_but_digits_to_their_ink_and_halves_the_blank():
    source = bdf({"i": "..#...", "m": "#.#.#.", "0": ".###..", "1": "...#..", " ": "......"}, 1, 0)
    with workbench() as bench:
        font = bench.add(source, "--proportional")
        assert [font.draw(each) for each in "im01 "] == ["#.", "#.#.#.", "###.", ".#..", "..."]


@check()
def chars_keeps_only_those_and_the_rows_that_they_light():
    source = bdf({"1": bar(3), ":": bar(1, 0, 1), "g": (bar(4), 1, 0, 2), " ": "."}, 9, 3)
    with workbench() as bench:
        font = bench.add(source, "--chars", "1: 2")
        assert (set(font.columns), font.baseline) == (set("1: "), 3)
        assert font.draw("1: ") == "#.. ##. #.."
        assert "lack 1 character: 2 (U+0032)" in bench.said


@check()
def a_character_of_over_64_columns_is_left_out_and_named():
    with workbench() as bench:
        font = bench.add(bdf({"A": "#" * 64, "B": "#" * 65}, 1, 0))
        assert font.columns == {"A": [1] * 64}
        assert "leaves out 1 character: B" in bench.said


@check(cases={"none": "", "Latin-1": "ISO8859-1", "FontSpecific": "Misc-FontSpecific"})
def a_font_that_names_no_character_set_is_read_as_latin_1(charset):
    with workbench() as bench:
        assert bench.add(bdf({"é": "#."}, 1, 0, charset)).draw("é") == "#."
