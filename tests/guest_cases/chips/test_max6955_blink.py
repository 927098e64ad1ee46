# SPDX-License-Identifier: GPL-2.0-only
"""The two planes of a MAX6954 or MAX6955, and the intensity of each digit."""

import time

from harness import STARBURST, test
from look import shown
from setups import group
from starburst import (FOURTEEN, GLYPH, GLYPH_LINE, GLYPH_LIT, SEVEN, SIXTEEN, SPI_FOURTEEN,
                       SPI_SEVEN, SPI_SIXTEEN, a2_warnings, readable)

BLINK, DIM, PLAIN = "\x1b[5m", "\x1b[2m", "\x1b[m"


def watch(board, seconds, step=0.25):
    """What the display spells, looked at so often."""
    seen = []
    for _ in range(round(seconds / step)):
        time.sleep(step)
        seen.append(shown(board))
    return seen


def planes(board):
    return shown(board, 0), shown(board, 1)


@test(SEVEN, FOURTEEN, SIXTEEN, SPI_SEVEN, SPI_FOURTEEN, SPI_SIXTEEN)
def the_chip_blinks_without_traffic(board):
    board.write("refresh_ms", 0)
    text, other = ("0123456789AbCdEF", "FEdCbA98.76543210") if board.sim.digit_type == 7 else (
        "ABCDEFGH", "1234.5678")
    board.write("message", f"1{BLINK}2{PLAIN}3{BLINK}.{PLAIN}4")
    assert planes(board) == ("123.4", "1 34")
    board.write("message", text)
    board.write("blink", "fast")
    assert planes(board) == (text, "") and board.sim.views()[0].blink == 2
    board.write("message_alt", other)
    board.sim.clear()
    assert set(watch(board, 2)) == {text, other} and board.sim.wire().bytes == 0


@test(FOURTEEN, SPI_SIXTEEN)
def it_blinks_a_glyph_beside_characters_of_the_rom(board):
    board.write("glyphs", GLYPH_LINE)
    board.write("message", f"{BLINK}A{GLYPH}.{PLAIN}B{GLYPH}")
    assert planes(board) == (f"A[{GLYPH_LIT}].B[{GLYPH_LIT}]", f"  B[{GLYPH_LIT}]")


@test(SIXTEEN)
def the_driver_blinks_a_digit_whose_phases_cannot_share_a_mode(board):
    board.write("refresh_ms", 0)
    board.write("glyphs", GLYPH_LINE)
    board.write("message", "AB")
    board.write("message_alt", f"{GLYPH}C")
    assert set(watch(board, 4)) == {"AB", f"[{GLYPH_LIT}]C"}
    assert not board.sim.views()[0].blink and not a2_warnings(board)
    board.write("message_alt", "DC")
    assert planes(board) == ("AB", "DC")


@test(SIXTEEN)
def the_chip_blinks_between_any_two_shapes_of_its_font(board):
    board.write("rotate", 180)
    board.write("message", "8")
    board.write("message_alt", "H")
    assert planes(board) == ("       8", "       H")


@test(*(group(chip, 2, clock=True, readback=chip == "max6954") for chip in STARBURST))
def several_chips_go_on_blinking_in_step_while_a_glyph_scrolls(board):
    board.write("glyphs", GLYPH_LINE)
    board.write("message", f"8888888{GLYPH}" * 4)
    board.write("blink", "slow")
    lit = []
    for _ in range(32):
        time.sleep(0.25)
        lit.append([any(view.leds) for view in board.sim.views()])
    # A look may fall between the two chips' changes.
    assert lit.count([True, True]) >= 12 and lit.count([False, False]) >= 12


@test(*map(readable, STARBURST))
def blink_phase_tells_which_text_is_shown(board):
    board.write("message", "A")
    board.write("message_alt", "B")
    seen = set()
    for _ in range(8):
        time.sleep(0.3)
        before, phase = shown(board), board.read("blink_phase")
        if shown(board) == before:
            seen.add((before, phase))
    assert seen == {("A", "0"), ("B", "1")}


@test(SEVEN, SPI_SEVEN)
def each_of_sixteen_digits_has_its_own_brightness(board):
    board.write("message", "8" * 16)
    board.write("brightness", 16)
    board.write("digit_brightness", " ".join(map(str, range(1, 17))))
    assert board.sim.duty() == [*range(1, 16), 15]
    board.write("digit_brightness", "16 " * 16)
    board.write("brightness", 10)
    assert board.sim.duty() == [10] * 16
    board.write("message", f"8{DIM}8{PLAIN}888888{DIM}8{PLAIN}8888888")
    assert board.sim.duty() == [10, 5, *[10] * 6, 5, *[10] * 7]


@test(FOURTEEN, SPI_SIXTEEN)
def a_character_and_both_halves_of_a_glyph_have_the_brightness_of_their_cell(board):
    board.write("glyphs", GLYPH_LINE)
    board.write("message", f"AB{GLYPH}{GLYPH}{DIM}A{GLYPH}{PLAIN}{GLYPH}B")
    board.write("brightness", 12)
    assert board.sim.duty() == [12, 12, 12, 12, 6, 6, 12, 12]
    board.write("digit_brightness", "1 4 8 12 16 8 2 16")
    assert board.sim.duty() == [1, 3, 6, 9, 6, 3, 2, 12]
    board.write("rotate", 180)
    assert board.sim.duty() == [12, 2, 3, 6, 9, 6, 3, 1]


@test(SIXTEEN, SPI_SEVEN)
def no_digit_flashes_between_one_intensity_and_many(board):
    board.write("message", "88")
    for brightness, text in ((15, f"{DIM}8{PLAIN}8"), (15, "88"), (2, "88"), (2, f"8{DIM}8"),
                             (14, f"8{DIM}8"), (14, "88")):
        for attribute, value in (("brightness", brightness), ("message", text)):
            before = board.sim.duty()
            board.sim.clear()
            board.write(attribute, value)
            after = board.sim.duty()
            for change in board.sim.history():
                assert all(duty in ends for duty, *ends in zip(change.view.duty, before, after))
        assert max(after) == brightness
