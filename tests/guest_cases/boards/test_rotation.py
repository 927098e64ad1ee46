# SPDX-License-Identifier: GPL-2.0-only
"""A display that is mounted upside down."""

import time

import look
import sim
import viewer
from recording import Recording
from harness import FAMILIES, MATRIX, SEGMENT, test, tree
from setups import (GROUPS, MAX7219_54_55, ONE_ROW, four_digits, group, leds, set_led,
                    max7219_54_55, one_row, suspend, typed, width)

NO_POINTS = "maxim,segments = <6 5 4 3 2 1 0>;"
FOUR_DIGITS = (four_digits("max6951"), "max6959", four_digits("max7219"),
               four_digits("max6955", "maxim,digit-type = <7>;"))


def turned(board, plane=None):
    return viewer.shown(board, plane, turned=True)


@test(*FOUR_DIGITS)
def segments_change_places_and_a_point_goes_to_the_next_cell(board):
    board.write("rotate", 180)
    for text, digits in (("12.34", ["cefg", "adefg.", "abdeg", "ef"]),
                         ("7", ["", "", "", "def"]), ("1.", ["", "", ".", "ef"]),
                         (".1", ["", "", "ef.", ""]), ("1:1", ["", "", "ef.", "ef"]),
                         ("1111.", ["ef"] * 4)):
        board.write("message", text)
        assert (text, board.sim.segments()[:4]) == (text, digits)

    for bit, name in enumerate("defabcg"):
        board.write("raw", f"{1 << bit:02x} 80 00 80")
        assert board.sim.segments()[:4] == ["", ".", "", name]


@test(typed("max6955", 14), typed("max6954", 14))
def fourteen_segments_change_places(board):
    board.write("rotate", 180)
    # Linux's bits a to m, by the datasheet's names for the places opposite
    for bit, name in enumerate("d e f a b c g2 g1 k l m j i h".split()):
        board.write("raw", f"{1 << bit:04x} 8000")
        assert board.sim.segments() == [""] * 5 + [".", "", name]


@test("max6954")
def sixteen_segments_lack_a2_unless_the_rom_has_the_turned_shape(board):
    board.write("rotate", 180)
    board.write("message", "7LU")
    # A turned L is the ROM's 7.
    assert board.sim.segments()[5:] == ["a1 b c e f", "a1 a2 b c", "d1 d2 e f"]


@test(*MATRIX)
def the_top_left_dot_of_a_matrix_becomes_the_bottom_right(board):
    board.write("rotate", 180)
    board.write("raw", "01 03 00 00 00 40")
    assert board.sim.leds() == [bytes(5), bytes(5), b"\0\0\0\0\1", b"\0\0\0\x60\x40"]
    assert board.read("raw").startswith("01 03 00 00 00 40 00")


@test(*({module: (one_row(2, properties), module)} for module, properties in (
    ("fc16", ""), ("generic", "maxim,flip-x; maxim,swap-xy;"), ("parola", "maxim,flip-x;"),
    ("icstation", "maxim,flip-x; maxim,flip-y;"))))
def the_top_left_dot_of_a_panel_becomes_the_bottom_right(board, module):
    board.write("rotate", 180)
    board.write("raw", "01 03 80")
    assert look.columns(board, module) == bytes(13) + b"\x01\xc0\x80"


@test(*MATRIX)
def every_character_of_the_rom_is_turned_and_keeps_a_shape_of_its_own(board):
    board.write("rotate", 180)
    characters = "".join(map(chr, range(0x20, 0x7f))) + sim.SYMBOLS + "漢"
    shapes = {}
    for at in range(0, len(characters), 4):
        board.write("message", characters[at:at + 4])
        shapes.update(zip(characters[at:at + 4], viewer.half_turn(board, board.sim.leds())))
    assert len(set(shapes.values())) == len(characters)
    assert sim.picture([shapes["L"], shapes["T"]]).split("\n") == [
        "#.... #####", *["#.... ..#.."] * 5, "##### ..#.."]


@test(*FAMILIES, *MAX7219_54_55, *GROUPS)
def text_reads_from_the_viewers_left_and_turns_back(board):
    cells = width(board)
    text = "1.2" + ("34567890" * cells)[:cells - 3]
    board.write("message", text)
    upright = board.sim.leds()
    board.write("rotate", 180)
    assert (board.read("rotate"), turned(board)) == ("180", text)
    board.write("rotate", 0)
    assert board.sim.leds() == upright

    board.write("rotate", 180)
    board.write("align", "right")
    board.write("message", "7")
    assert turned(board).lstrip() == "7" and turned(board).startswith("   ")


@test(*(tree(chip, 'rotation = <180>; maxim,default-message = "1.23";') for chip in FAMILIES),
      *max7219_54_55('rotation = <180>; maxim,default-message = "1.23";'))
def the_node_turns_it_for_good(board):
    assert (board.read("rotate"), turned(board)) == ("180", "1.23")
    board.sim.reset(junk=True)
    time.sleep(2)
    assert turned(board) == "1.23"
    board.write("rotate", 0)
    assert viewer.shown(board) == "1.23"


@test(tree("max6959", 'rotation = <0>; maxim,default-message = "12";'))
def a_rotation_of_0_is_upright_and_rotate_outlasts_a_suspend(board):
    assert (board.read("rotate"), viewer.shown(board)) == ("0", "12")
    board.write("rotate", 180)
    suspend()
    assert turned(board) == "12"


@test("max6951", "max6952", group("max6953", 2, clock=True), typed("max6955", 14),
      typed("max6954", 7))
def both_planes_are_turned(board):
    board.write("rotate", 180)
    board.write("message", "1.2")
    board.write("message_alt", "34.5")
    assert (turned(board, 0), turned(board, 1)) == ("1.2", "34.5")
    board.write("message_alt", "\n")
    board.write("message", "1\x1b[5m.\x1b[m2")
    assert (turned(board, 0), turned(board, 1)) == ("1.2", "1 2" if look.is_matrix(board) else "12")


@test("max6959", "max7219", ONE_ROW)
def both_phases_that_the_driver_blinks_are_turned(board):
    board.write("rotate", 180)
    board.write("message", "1.2")
    board.write("message_alt", "34.5")
    assert {frame.text for frame in Recording(board, turned=True).until(2.5)} == {"1.2", "34.5"}


@test("max6959", "max6953")
def a_scroll_runs_towards_the_viewers_left_and_goes_on_through_the_turn(board):
    board.write("scroll_step_ms", 1000)
    board.write("message", "1234567")
    time.sleep(1.5)
    board.write("rotate", 180)
    frames = Recording(board, turned=True).until(2)
    assert [frame.text for frame in frames] == ["2345", "3456", "4567"]


@test({"7 segments": ("max6951", "07"), "14 segments": (typed("max6955", 14), "0007"),
       "a matrix": ("max6953", viewer.FONT["7"].hex()),
       "a panel": (ONE_ROW, viewer.FONT["7"].hex())})
def a_users_glyph_is_turned_and_reads_back_upright(board, shape):
    board.write("rotate", 180)
    board.write("glyphs", f"x {shape}")
    board.write("message", "1x")
    assert turned(board) == "17"
    assert board.read("glyphs").replace(" ", "") == "U+0078" + shape


@test("max6952", group("max6953", 2), typed("max6955", 14), typed("max6955", 7))
def digit_brightness_and_dim_follow_their_cells(board):
    cells = width(board)
    board.write("brightness", 16)
    board.write("digit_brightness", "1 2" + " 12" * (cells - 2))
    board.write("message", "88\x1b[2m8\x1b[m" + "8" * (cells - 3))
    board.write("rotate", 180)
    assert board.sim.duty() == [12] * (cells - 3) + [6, 2, 1]
    assert board.read("digit_brightness").startswith("1 2 12")


@test(*(tree(chip, "maxim,bicolor; rotation = <180>;") for chip in (*FAMILIES, "max7219")),
      typed("max6955", 14, "maxim,bicolor; rotation = <180>;"))
def green_stays_green_and_red_red(board):
    board.write("message", "\x1b[31m1\x1b[32m2")
    digits = board.sim.leds()
    assert [viewer.spell(board, digits[first::2], turned=True) for first in (0, 1)] == [" 2", "1"]


@test(*(tree(chip, "maxim,bicolor; rotation = <180>;") for chip in SEGMENT))
def a_point_takes_its_colour_along(board):
    board.write("message", "1\x1b[31m.\x1b[32m1")
    assert board.sim.segments()[-4:] == ["ef", ".", "ef", ""]


@test({"reversed digits": (tree("max6959", "maxim,reverse-digits;"), ["ef", "def", "", ""]),
       "three of four": (tree("max6959", "maxim,num-digits = <3>;"), ["", "def", "ef", ""]),
       "a map": (tree("max6959", "maxim,digit-map = <2 0 3 1>;"), ["", "ef", "", "def"]),
       "other segments": (tree("max6959", "maxim,segments = <0 1 2 3 4 5 6>;"),
                          ["", "", "bcd", "bc"])})
def the_wiring_is_described_upright(board, digits):
    board.write("rotate", 180)
    board.write("message", "17")
    assert board.sim.segments() == digits


def clock(chip, colons, properties=""):
    return tree(chip, f"maxim,num-digits = <4>; maxim,colons = {colons}; rotation = <180>;"
                + properties)


def face(board):
    """The viewer's text, and the bits of the digit that has the colons."""
    digits = board.sim.leds()
    return viewer.spell(board, digits[:4], turned=True), digits[4]


@test(*(clock(chip, "<1 4 0>, <2 4 1>") for chip in ("max6951", "max7219")))
def a_colon_led_follows_the_cell_that_the_viewer_sees_before_it(board):
    for text, expected in (("12:34", ("1234", 2)), ("123:4", ("1234", 1)),
                           ("1:234", ("1.234", 0)), ("12:3:4", ("1234", 3))):
        board.write("message", text)
        assert (text, face(board)) == (text, expected)


@test(clock("max6951", "<1 4 0>", NO_POINTS))
def without_points_a_text_moves_to_where_that_colon_is(board):
    board.write("message", "1:4")
    assert face(board) == ("  14", 1)
    board.write("rotate", 0)
    assert look.shown(board) == "14  -"


@test(tree("max6951", "maxim,num-digits = <4>; maxim,colons = <2 1 7>; rotation = <180>;"
           "maxim,segments = <6 5 4 3 2 1 0 7>;"))
def a_colon_in_place_of_a_point_stays_in_the_middle(board):
    board.write("message", "11:11")
    assert board.sim.segments()[:4] == ["ef", "ef.", "ef", "ef"]


@test(*(tree(chip, NO_POINTS + "maxim,num-digits = <4>;" + leds((0, 7), (3, 7)))
        for chip in (*SEGMENT, "max7219")))
def discrete_leds_keep_their_names_and_places(board):
    names = set(board.leds)
    set_led(board, 0, 7, True)
    board.write("message", "1")
    board.write("rotate", 180)
    assert set(board.leds) == names and board.sim.leds()[:4] == [0x80, 0, 0, 0x06]
    set_led(board, 0, 7, False)
    set_led(board, 3, 7, True)
    assert board.sim.leds()[:4] == [0, 0, 0, 0x86]
