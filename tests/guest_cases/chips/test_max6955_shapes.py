# SPDX-License-Identifier: GPL-2.0-only
"""Shapes that a MAX6954 or MAX6955 lights segment by segment, and the one segment it cannot."""

import errno
import re
import struct
import time
from pathlib import Path

import sim
from harness import test
from look import lit_by, shown
from starburst import (A2, FOURTEEN, GLYPH, GLYPH_LINE, GLYPH_LIT, SIXTEEN, SPI_FOURTEEN,
                       SPI_SIXTEEN, a2_warnings, lit, rom_pages)

MAINLINE = "/usr/include/linux/map_to_14segment.h"

# What the bits of a shape light, by the datasheet's names. Linux has k at the lower left, where
# the datasheet has m.
PLACES = dict(enumerate("a b c d e f g1 g2 h i j m l k".split())) | {15: "."}
OPPOSITES = ("a1 d1", "a2 d2", "b e", "c f", "g1 g2", "h k", "i l", "j m")


def turned(digit):
    """A digit without its point, after half a turn."""
    pairs = [[lit(name) for name in pair.split()] for pair in OPPOSITES]
    return sum(other for pair in pairs for one, other in (pair, pair[::-1]) if digit & one)


@test((FOURTEEN, {}), (SPI_FOURTEEN, {}), (SIXTEEN, {0: "a1", 3: "d1 d2"}),
      (SPI_SIXTEEN, {0: "a1", 3: "d1 d2"}))
def each_bit_of_raw_lights_its_own_place_on_every_digit(board, bars):
    places = list((PLACES | bars).items())
    for first in range(len(places)):
        row = (places * 2)[first:first + 8]
        board.write("raw", " ".join(f"{1 << bit:04x}" for bit, _ in row))
        assert board.sim.segments() == [names for _, names in row]


@test(FOURTEEN)
def fourteen_segments_show_any_shape(board):
    for _ in range(20):
        shapes = [board.random.getrandbits(16) & 0xbfff for _ in range(8)]
        text = struct.pack(">8H", *shapes).hex(" ")
        board.write("raw", text)
        assert board.sim.leds() == [lit_by(shape, 14) for shape in shapes]
        assert board.read("raw") == text
    assert not a2_warnings(board)


@test(FOURTEEN, SIXTEEN)
def a_bad_shape_is_refused_and_changes_nothing(board):
    board.write("message", "AB")
    for attribute, value in (("raw", "40 00"), ("raw", "00 06 " * 9), ("glyphs", "A 40 00"),
                             ("glyphs", "A 06"), ("glyphs", "A 00 00 06")):
        assert (value, board.errno(attribute, value)) == (value, errno.EINVAL)
    assert (shown(board), board.read("glyphs")) == ("AB", "")


@test(FOURTEEN, SPI_SIXTEEN)
def glyphs_stand_between_characters_of_the_rom_and_win_over_them(board):
    board.write("message", f"A{GLYPH}.BCD")
    board.write("glyphs", f"{GLYPH_LINE}\nC 88 40\n")
    assert shown(board) == f"A[{GLYPH_LIT}].B[g1 m].D"
    assert sorted(board.read("glyphs").splitlines())[0].endswith("88 40")
    board.write("glyphs", "C\n")
    assert shown(board) == f"A[{GLYPH_LIT}].BCD"


@test(FOURTEEN, SIXTEEN)
def a_character_keeps_its_shape_with_a_glyph_in_the_other_plane(board):
    rom = board.sim.rom
    characters = [each for each in "".join(rom_pages(board)) if not rom[each] & A2]
    board.write("glyphs", GLYPH_LINE)
    board.write("message_alt", GLYPH * 8)
    for at in range(0, len(characters), 8):
        page = "".join(characters[at:at + 8]).ljust(8)
        board.write("message", page)
        assert (page, board.sim.leds(plane=0)) == (page, [rom[each] for each in page])
        assert board.sim.segments(plane=1) == [GLYPH_LIT] * 8
    assert not a2_warnings(board)


# map_seg14

def mainline_map():
    """{character: shape} from the kernel's header, whose macro takes the bits from 0 up."""
    entries = re.findall(r"_SEG14\('\\?(.)',([01, ]+)\)", Path("/src" + MAINLINE).read_text())
    return {character: sum(int(on) << bit for bit, on in enumerate(bits.split(",")))
            for character, bits in entries}


@test(FOURTEEN)
def map_seg14_holds_the_shapes_of_the_rom_at_first(board):
    table = struct.unpack(">128H", board.read_bytes("map_seg14"))
    assert not any(table[:0x20]) and not any(shape >> 14 for shape in table)
    for code in range(0x20, 0x7f):
        assert (code, lit_by(table[code], 14)) == (code, board.sim.rom[chr(code)])


@test(FOURTEEN, files=[MAINLINE])
def the_map_of_mainline_can_be_written_to_map_seg14(board):
    shapes, default = mainline_map(), board.read_bytes("map_seg14")
    assert len(shapes) == 94
    table = struct.pack(">128H", *(shapes.get(chr(code), 0) for code in range(128)))
    board.write("message", "/\\o°")
    board.write("map_seg14", table)
    assert board.read_bytes("map_seg14") == table
    assert board.sim.segments()[:4] == ["j m", "h k", "c d e g1 g2", "a b f g1 g2"]

    for page in rom_pages(board)[1:]:
        board.write("message", page)
        assert (page, board.sim.leds()) == (
            page, [lit_by(shapes.get(each, 0), 14) for each in page])

    board.write("message", "o")
    for size in (128, 255, 257):
        assert board.errno("map_seg14", bytes(size)) == errno.EINVAL
    # Bits 14 and 15 are ignored.
    board.write("map_seg14", bytes(byte | 0xc0 * (at % 2 == 0) for at, byte in enumerate(default)))
    assert shown(board) == "O"


# What 16 segments cannot show

@test(SIXTEEN)
def a_shape_with_a_top_bar_is_whole_if_the_rom_has_it(board):
    # T, a slashed zero with its point, and every segment
    board.write("raw", "12 01 8c 3f 3f ff")
    assert shown(board) == "T0.#" and not a2_warnings(board)


@test(SIXTEEN, SPI_SIXTEEN, cases={"raw": ("raw", "00 09"), "glyph": ("glyphs", "A 00 09")})
def any_other_lacks_a2_and_the_log_says_so_once(board, attribute, value):
    board.write("message", "A")
    assert not a2_warnings(board)
    board.write(attribute, value)
    assert shown(board) == "[a1 d1 d2]"
    time.sleep(5)
    assert a2_warnings(board) == 1


@test(SIXTEEN)
def the_warning_comes_when_such_a_shape_scrolls_in_and_never_floods_the_log(board):
    board.write("glyphs", f"{GLYPH} 00 09")
    board.write("message", f"12345678{GLYPH}")
    time.sleep(4)
    assert a2_warnings(board) == 1
    for count in range(50):
        board.write("message", f"{GLYPH}{count}")
    assert 1 < a2_warnings(board) <= 10


# Rotation

@test(FOURTEEN, SIXTEEN)
def upside_down_every_character_is_turned_as_far_as_the_chip_can(board):
    rom = board.sim.rom
    board.write("rotate", 180)
    for page in rom_pages(board):
        board.write("message", page)
        whole = [turned(rom[each]) for each in reversed(page)]
        assert (page, board.sim.leds()) == (
            page, [digit if digit in rom.values() else digit & ~A2 for digit in whole])
    assert bool(a2_warnings(board)) == (board.sim.digit_type == 16)


@test(SPI_SIXTEEN)
def upside_down_h_and_8_are_whole_but_u_is_not(board):
    board.write("rotate", 180)
    board.write("message", "H8.[]")
    # The point is lit on the cell after its own.
    assert shown(board) == "    [].8H" and not a2_warnings(board)
    board.write("message", "U")
    assert board.sim.segments()[7] == "a1 b c e f" and a2_warnings(board) == 1
    board.write("rotate", 0)
    assert shown(board) == "U"


@test(FOURTEEN, SIXTEEN)
def upside_down_each_bit_of_raw_lights_the_opposite_place(board):
    board.write("rotate", 180)
    for bit in range(14):
        board.write("raw", f"{1 << bit:04x}")
        wanted = turned(lit_by(1 << bit, board.sim.digit_type)) & ~A2
        assert [sim.starburst(digit) for digit in board.sim.leds()] == [""] * 7 + [
            sim.starburst(wanted)]
