# SPDX-License-Identifier: GPL-2.0-only
"""Text on the digits of a MAX6954 or MAX6955: the fonts, the order of the digits, the scan."""

from harness import test, tree
from look import shown
from setups import width
from starburst import (FOURTEEN, GLYPH, GLYPH_LINE, GLYPH_LIT, SEVEN, SIXTEEN, SPI_FOURTEEN,
                       SPI_SEVEN, SPI_SIXTEEN, direct, rom_pages, typed)

# "T5.%,V°[" in the datasheet's two fonts
ON_16 = ["a1 a2 i l", "a1 a2 d1 d2 f g1 k .", "a1 c d1 f g1 g2 i j l m .", "e f j m", "a2 b g2 i",
         "a2 d1 i l", "", ""]
ON_14 = ["a i l", "a d f g1 k .", "c f g1 g2 h j k m .", "e f j m", "a b f g1 g2",
         "a d e f", "", ""]


@test((tree("max6955", name="no type given"), ON_16), (SPI_SIXTEEN, ON_16),
      (FOURTEEN, ON_14), (SPI_FOURTEEN, ON_14))
def text_has_the_shapes_of_the_datasheet_and_its_points_fold(board, shapes):
    assert board.sim.dark() and width(board) == 8
    board.send("T5.%,V°[\n")
    assert board.sim.segments() == shapes
    for text, seen in (("1.2.3.4.5.6.7.8.", "1.2.3.4.5.6.7.8."), (".A..B", " .A. .B"),
                       ("12:34", "12.34"), ("", "")):
        board.write("message", text + "\n")
        assert shown(board) == seen


@test(FOURTEEN, SIXTEEN)
def every_character_of_the_rom_comes_from_the_rom(board):
    for page in rom_pages(board):
        board.write("message", page)
        assert (page, board.sim.leds()) == (page, [board.sim.rom[each] for each in page])
        assert direct(board) == []


@test(FOURTEEN, SIXTEEN)
def other_characters_are_their_look_alikes_or_a_placeholder(board):
    board.write("message", f"éŁ−μ{GLYPH}")
    assert shown(board) == "EL-µ[b c e f h j k m]"


@test(SEVEN, SPI_SEVEN)
def seven_segment_text_runs_over_digits_0_to_7_and_then_0a_to_7a(board):
    assert width(board) == 16
    board.write("message", "0.1234567.8.9AbCdEF.")
    assert shown(board) == "0.1234567.8.9AbCdEF."
    # Digits 0 and 0a, as the point and then a to g
    assert board.sim.registers()[0x20:0x30:8] == bytes([0b1_1111110, 0b1_1111111])
    board.write("raw", "01 02 04 08 10 20 40 80 " * 2)
    assert board.sim.segments() == [*"abcdefg."] * 2


@test((typed("max6955", 7, "maxim,num-digits = <3>;", "3 digits"), 3, "123"),
      (typed("max6955", 7, "maxim,num-digits = <9>;", "9 digits"), 8, "123456789"),
      (typed("max6954", 7, "maxim,digit-map = <0 8 1 9>;", "in pairs"), 2, "13      24"),
      (typed("max6954", 7, "maxim,digit-map = <13>;", "only 5a"), 6, " " * 13 + "1"),
      (typed("max6955", 14, "maxim,num-digits = <6>; maxim,reverse-digits;", "6 digits"),
       6, "654321"),
      (typed("max6954", 16, "maxim,num-digits = <2>; maxim,scan-digits = <5>;", "5 scanned"),
       5, "12"))
def the_scan_limit_counts_cathodes(board, cathodes, seen):
    board.write("message", "123456789"[:width(board)])
    assert (board.sim.views()[0].scanned, shown(board)) == (cathodes, seen)


@test(*(typed(chip, count, "maxim,num-chips = <3>;", "3 chips", fitted=3)
        for chip, count in (("max6954", 16), ("max6955", 14))))
def several_chips_are_one_line_and_each_has_its_own_modes(board):
    board.write("glyphs", GLYPH_LINE)
    board.write("message", f"ABCDEFGH.J{GLYPH}KLMNOPQRSTUVWX.")
    assert shown(board) == f"ABCDEFGH.J[{GLYPH_LIT}]KLMNOPQRSTUVWX."
    assert [direct(board, chip) for chip in range(3)] == [[], [1], []]


@test(typed("max6955", 7, "maxim,num-chips = <16>;", "16 chips", fitted=16),
      typed("max6954", 7, "maxim,num-chips = <64>;", "64 chips", fitted=64))
def the_longest_display_is_filled_to_its_end(board):
    cells = 16 * len(board.sim.models)
    text = ("0123456789AbCdEF-" * 64)[:cells]
    board.write("message", text)
    assert (width(board), shown(board)) == (cells, text)


@test(typed("max6955", 16, "maxim,bicolor;", "bicolor"))
def a_bicolor_character_takes_the_two_cathodes_of_a_slot(board):
    board.write("message", "A\x1b[31mB.\x1b[33mC")
    assert (width(board), shown(board)) == (4, "A  B.CC")
