# SPDX-License-Identifier: GPL-2.0-only
"""Words, digits and marks read as themselves. host_cases/text/fonts.py has the whole tables."""

import sim
from harness import MATRIX, test, tree
from look import shown

FOUR_DIGITS = (tree("max6951", "maxim,num-digits = <4>;"), "max6959")

WORDS = {
    "ERR": "adefg eg eg",
    "GO": "acdef abcdef",
    "PLAY": "abefg def abcefg bcdfg",
    "RUN": "eg bcdef ceg",
    "MENU": "aceg adefg ceg bcdef",
    "cœur": "deg cdeg adefg cde",
}
# Persian, Arabic, Devanagari, Bengali and Thai
NUMBERS = {"۱۲۳۴": "1234", "٥٦٧٨": "5678", "१२३४": "1234", "৯০": "90", "๒๕๖๙": "2569",
           "٣٫١٤": "3.14", "۱۲:۳": "12:3"}

# Characters that are not in the ROM
PICTURES = {
    "Łóź": """
        .#... ...#. ...#.
        .#... ..#.. ..#..
        .#.#. ..... .....
        .##.. .###. .####
        ##... #...# ...#.
        .#... #...# ..#..
        .#### .###. .####""",
    "▁▃▅▇": """
        ..... ..... ..... .....
        ..... ..... ..... #####
        ..... ..... ..... #####
        ..... ..... ##### #####
        ..... ##### ##### #####
        ..... ##### ##### #####
        ##### ##### ##### #####""",
    "œ↗♥✓": """
        ..... ..... ..... .....
        ..... .#### .#.#. ....#
        .#.#. ...## ##### ....#
        #.#.# ..#.# ##### ...#.
        #.### .#..# .###. #.#..
        #.#.. #.... ..#.. .#...
        .#.## ..... ..... .....""",
}


def lit(board, text):
    board.write("message", text)
    return board.sim.leds()


def segments(board, text):
    board.write("message", text)
    return " ".join(board.sim.segments()).strip()


@test(*FOUR_DIGITS)
def seven_segments_show_the_customary_letters(board):
    # The five cells of "coeur" scroll, and only the first four are wanted.
    board.write("scroll_step_ms", 0)
    assert {word: segments(board, word) for word in WORDS} == WORDS


@test("max6959")
def a_map_that_the_user_writes_is_used_as_it_is(board):
    table = bytearray(board.read_bytes("map_seg7"))
    table[ord("R")], table[ord("G")] = table[ord("A")], table[ord("9")]
    board.write("map_seg7", bytes(table))
    board.write("message", "ERRG")
    assert shown(board) == "EAA9"


@test("max6959", "max6953")
def the_digits_of_other_scripts_are_0_to_9(board):
    for written, plain in NUMBERS.items():
        assert (written, lit(board, written)) == (written, lit(board, plain))
    board.write("message", "۱۲۳۴")
    assert shown(board) == "1234"


@test("max6959")
def an_arabic_decimal_separator_lights_the_point(board):
    board.write("message", "١٢٫٣٤")
    assert shown(board) == "12.34"


@test("max6959", "max6953")
def what_has_no_shape_is_spelled_out(board):
    spellings = {"ﬁn": "fin", "21℃": "21°C"}
    if board.chip == "max6959":
        spellings |= {"Fuß": "Fuss", "Œuf": "OEuf", "Ĳs": "IJs", "№1": "No1", b"\x9cuf": "oeuf"}
    for written, plain in spellings.items():
        assert (written, lit(board, written)) == (written, lit(board, plain))


@test(*MATRIX)
def matrices_show_letters_bars_and_marks(board):
    drawn = {}
    for text, picture in PICTURES.items():
        digits = lit(board, text)[:len(text)]
        assert sim.picture(digits).split() == picture.split(), f"{text}\n{sim.picture(digits)}"
        drawn.update(zip(text, digits))

    shapes = board.sim.rom | drawn
    for written, expected in (("Łódź", "Łódź"), ("Ło\u0301dz\u0301", "Łódź"), ("cœur", "cœur"),
                              ("❤\ufe0f💙✔⬈", "♥♥✓↗")):
        assert (written, lit(board, written)) == (written, [shapes[char] for char in expected])


@test("max6959")
def a_stored_shape_for_an_invisible_character_or_a_tibetan_mark_still_works(board):
    board.write("glyphs", "U+3164 06\n\u0f71 5b\n")
    board.write("message", "\u3164\u0f71")
    assert shown(board) == "12"
