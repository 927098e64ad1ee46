# SPDX-License-Identifier: GPL-2.0-only
"""Raw shapes, the intensity of single cells, inverse and colour."""

import errno

import look
import sim
from harness import FAMILIES, MATRIX, SEGMENT, test, tree
from setups import MAX7219_54_55, frames, group, typed
from viewer import shown

DARK, FULL = bytes(5), b"\x7f" * 5


def bicolor(chip, properties=""):
    return tree(chip, "maxim,bicolor;" + properties)


@test(*MATRIX)
def each_cell_has_its_own_brightness(board):
    board.write("message", "8888")
    board.write("digit_brightness", "16 8 3 1\n")
    assert board.read("digit_brightness") == "16 8 3 1"
    for brightness, duty in ((16, [15, 8, 3, 1]), (9, [9, 5, 2, 1]), (1, [1, 1, 1, 1])):
        board.write("brightness", brightness)
        assert board.sim.duty() == duty


@test(*MATRIX)
def dim_and_inverse_go_with_their_characters(board):
    board.write("brightness", 9)
    board.write("glyphs", "x 1 2 3 4 5")
    board.write("message", "A\x1b[2mB\x1b[22;7mx\x1b[27mDE")
    rom, own = board.sim.rom, sim.inverse(b"\1\2\3\4\5")
    assert board.sim.leds() == [rom["A"], rom["B"], own, rom["D"]]
    assert board.sim.duty() == [9, 5, 9, 9]
    frames(board, 0.7)
    assert (board.sim.leds()[1], board.sim.duty()) == (own, [5, 9, 9, 9])


@test(*SEGMENT)
def seven_segments_ignore_what_only_matrices_can_do(board):
    board.write("message", "\x1b[2;7;31;42m12")
    assert (shown(board), board.sim.duty()[0]) == ("12", int(board.read("brightness")))


@test(*MATRIX, group("max6952", 64), group("max6953", 16))
def raw_draws_every_dot_of_a_matrix(board):
    size = 5 * int(board.read("num_chars"))
    board.sim.clear()
    for length in (size, size, size, size - 7):
        columns = bytes(board.random.randrange(128) for _ in range(length))
        board.write("raw", columns.hex(" "))
        assert b"".join(board.sim.leds()) == columns.ljust(size, b"\0")
        assert board.read("raw") == columns.ljust(size, b"\0").hex(" ")
    assert board.sim.glyph_overwrites() == 0
    assert board.errno("raw", "80") == errno.EINVAL


@test(*SEGMENT, "max7219", typed("max6955", 7))
def raw_lights_single_segments(board):
    for bit, name in enumerate("abcdefg."):
        board.write("raw", f"00 0x{1 << bit:02X} ff")
        assert board.sim.segments()[:4] == ["", name, "abcdefg.", ""]


@test(*FAMILIES, *MAX7219_54_55)
def raw_stands_in_for_the_message_until_the_next(board):
    text = "123456789" * 2
    board.write("message", text)
    board.write("raw", "\n")
    assert (board.read("scrolling"), frames(board, 1.2)) == ("0", [""])
    assert board.read("message") == text
    board.write("message", text)
    assert shown(board).startswith("1234") and board.read("scrolling") == "1"


@test(*map(bicolor, (*FAMILIES, "max7219")))
def a_bicolor_cell_is_a_green_and_a_red_digit(board):
    assert (board.read("color"), board.read("num_chars")) == (
        "green", str(len(board.sim.leds()) // 2))
    board.write("message", "12")
    for color, digits in (("Red\n", " 1 2"), ("yellow", "1122"), ("green", "1 2")):
        board.write("color", color)
        assert shown(board) == digits
    assert board.errno("color", "blue") == errno.EINVAL

    for text, digits in (("\x1b[31m1\x1b[33m2", " 122"), ("\x1b[31m1\x1b[39m2", " 12")):
        board.write("message", text)
        assert shown(board) == digits
    board.write("color", "red")
    board.write("message", "\x1b[32m1\x1b[0m2")
    assert shown(board) == "1  2"

    board.write("raw", "7f")
    lit = b"\x7f\0\0\0\0" if look.is_matrix(board) else 0x7f
    assert board.sim.leds()[1] == lit != board.sim.leds()[0]


@test(*map(bicolor, (*SEGMENT, "max7219", "max6954")))
def a_point_has_a_colour_of_its_own(board):
    board.write("message", "1\x1b[31m.")
    assert shown(board) == "1 ."


@test(*map(bicolor, MATRIX))
def a_bicolor_matrix_has_a_background(board):
    glyph = board.sim.rom["A"]
    for codes, green, red in (("31;42", sim.inverse(glyph), glyph), ("32;43", FULL, None),
                              ("33;41", glyph, FULL), ("31;42;49", DARK, glyph),
                              ("31;42;7", glyph, sim.inverse(glyph))):
        board.write("message", f"\x1b[{codes}mA")
        assert board.sim.leds() == [green, red or sim.inverse(glyph), DARK, DARK]
