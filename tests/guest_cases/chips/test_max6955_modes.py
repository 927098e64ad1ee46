# SPDX-License-Identifier: GPL-2.0-only
"""The way from the ROM of a MAX6954 or MAX6955 to direct shapes and back.

The simulator itself fails a test in which decode mode or digit type change outside shutdown.
"""

import time

import look
import setups
from harness import test
from look import shown
from setups import lights
from starburst import (FOURTEEN, GLYPH, GLYPH_LINE, GLYPH_LIT, SIXTEEN, SPI_FOURTEEN, SPI_SIXTEEN,
                       direct, typed)

BOARDS = (FOURTEEN, SIXTEEN, SPI_FOURTEEN, SPI_SIXTEEN)
CHAIN = typed("max6954", 14, "maxim,num-chips = <2>;", "2 chips", fitted=2)


def on_the_way(board, attribute, value):
    """What the first chip spells after each register write that shows; None in shutdown."""
    board.sim.clear()
    board.write(attribute, value)
    return [look.spell(board, change.view.leds).rstrip() if change.view.scanned else None
            for change in board.sim.history(0)]


@test(*BOARDS)
def a_digit_changes_its_mode_in_the_dark(board):
    board.write("refresh_ms", 0)
    board.write("glyphs", GLYPH_LINE)
    board.write("message", "AB")
    assert on_the_way(board, "message", f"A{GLYPH}") == [None, f"A[{GLYPH_LIT}]"]
    assert direct(board) == [1]
    assert on_the_way(board, "message", "AB") == [None, "AB"]
    assert direct(board) == []


@test(FOURTEEN, SPI_SIXTEEN)
def text_from_the_rom_never_needs_the_dark_nor_does_a_glyph_that_comes_and_goes(board):
    board.write("glyphs", GLYPH_LINE)
    board.write("message", f"AB{GLYPH}")
    for text in ("XY", f"X.Y{GLYPH}.", "XY .", "", f"12{GLYPH}"):
        assert None not in on_the_way(board, "message", text + "\n")


@test(FOURTEEN, cases={"a loop": ("loop", "ABCDEFGH", 12, f"FGH[{GLYPH_LIT}]  AB"),
                       "a short marquee": ("marquee", "A", 5, f"A[{GLYPH_LIT}]      ")})
def a_glyph_that_scrolls_over_14_segments_needs_the_dark_only_once(board, mode, letters, seconds,
                                                                   seen):
    board.write("glyphs", GLYPH_LINE)
    board.write("scroll_mode", mode)
    board.sim.clear()
    board.write("message", letters + GLYPH)
    time.sleep(seconds)
    views = [change.view for change in board.sim.history()]
    assert sum(not view.scanned for view in views) == 1
    assert seen in [look.spell(board, view.leds) for view in views]


@test(*BOARDS, CHAIN)
def no_update_shows_a_wrong_character(board):
    chips = range(len(board.sim.models))
    pieces = [*"AB8HX1- ", "7.", GLYPH, "☂"]
    board.write("refresh_ms", 0)
    board.write("glyphs", f"{GLYPH_LINE}\n☂ 28 78\n")
    for _ in range(25):
        old, was_direct = board.sim.views(), [direct(board, chip) for chip in chips]
        board.sim.clear()
        # Every other text is all from the ROM.
        choice = pieces[:board.random.choice((-2, None))]
        board.write("message", "".join(board.random.choices(choice, k=8 * len(chips))))
        new = board.sim.views()
        assert board.sim.history()
        for chip, view in ((change.chip, change.view) for change in board.sim.history()):
            for at, digit in enumerate(view.leds if view.scanned else []):
                before, after = old[chip].leds[at], new[chip].leds[at]
                if at in was_direct[chip]:
                    # It has two registers, so for a moment it is half old and half new.
                    assert not (digit ^ before) & (digit ^ after)
                else:
                    assert digit in (before, after)


@test(FOURTEEN, SPI_SIXTEEN)
def a_refresh_of_mixed_modes_does_not_show_and_mends_them(board):
    board.write("glyphs", GLYPH_LINE)
    board.write("message", f"A{GLYPH}B.{GLYPH}.")
    before = lights(board)
    board.sim.clear()
    time.sleep(5)
    assert board.sim.wire().bytes and not board.sim.history()
    # Decode mode, digit type, and the register of digit 0a, whose point a character may show
    for register, value in ((0x01, 0xff), (0x01, 0x00), (0x0c, 0x0f), (0x28, 0x80)):
        setups.strike(board, lambda: board.sim.poke(register, value),
                      lambda: lights(board) != before)
        time.sleep(2)
        assert lights(board) == before


@test((FOURTEEN, 15), (SIXTEEN, 17),
      (typed("max6954", 14, "max-brightness = <3>;", "dim"), 15),
      (typed("max6954", 16, "max-brightness = <3>;", "dim"), 17))
def display_test_lights_every_led_in_either_mode(board, leds):
    board.write("glyphs", GLYPH_LINE)
    board.write("message", f"A{GLYPH}")
    board.write("display_test", 1)
    board.write("message", f"{GLYPH}B")
    assert [digit.bit_count() for digit in board.sim.leds()] == [leds] * 8
    assert board.sim.duty() == [min(7, int(board.read("max_brightness")))] * 8
    board.write("display_test", 0)
    assert shown(board) == f"[{GLYPH_LIT}]B"
