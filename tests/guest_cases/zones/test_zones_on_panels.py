# SPDX-License-Identifier: GPL-2.0-only
"""Zones on 8x8 modules, where they are rectangles of pixels."""

import errno
import time

import look
import viewer
from recording import Recording, panel_frames
from framebuffer import Framebuffer
from harness import test
from setups import panel
from zones import Area, divide, settings

PANEL = panel(8, 2)
WITH_FRAMEBUFFER = panel(8, 2, "maxim,framebuffer;")
SNAKE = panel(9, 3, module="generic", snake=True, name="24x24 snake")
WHOLE = Area(32, 16)
ALL_LIT = [0xffff] * 32


def ink(text, font=viewer.INK):
    return list(b"\0".join(font[character] for character in text))


def drawn(width, *pieces):
    """A picture from (columns, left, top)."""
    picture = [0] * width
    for columns, left, top in pieces:
        for x, column in enumerate(columns, left):
            picture[x] |= column << top
    return picture


@test(PANEL)
def a_clock_stays_above_a_ticker(board):
    clock, ticker = divide(board, "32x8+0+0 32x8+0+8")
    clock.send("12:34\n")
    recording = Recording(board)
    ticker.send("5678901234\n")
    _, (_, *pictures) = panel_frames(board, recording, 0.3)
    assert len(pictures) == 8
    for step, picture in enumerate(pictures):
        assert picture == drawn(32, (ink("12:34"), 0, 0), (ink("5678901234")[step:step + 32], 0, 8))


@test(PANEL)
@test(SNAKE, full=True)
def a_zone_may_straddle_modules_and_rows_either_way_up(board):
    width = int(board.read("columns"))
    left, right = divide(board, "9x8+3+5 11x11+13+2")
    settings(left, scroll_step_ms=0, message="123")
    settings(right, align="right", message="4")
    for turned in (False, True):
        board.write("rotate", 180 * turned)
        # Of the right zone's three spare rows, the odd one is below.
        assert look.pixels(board, turned) == drawn(width, (ink("123")[:9], 3, 5), (ink("4"), 19, 3))


@test(PANEL)
def each_zone_has_its_own_size_and_font(board):
    board.write("font", "narrow")
    left, upper, lower = divide(board, "12x16+0+0 20x8+12+0 20x8+12+8")
    assert [left.read(name) for name in ("columns", "height", "num_chars", "font",
                                         "scroll_step_ms")] == ["12", "16", "2", "normal", "40"]
    settings(left, font="large", message="7")
    settings(upper, font="auto", message="1234")
    lower.send("56\n")
    assert (left.read("num_chars"), upper.read("scrolling")) == ("1", "0")
    assert look.pixels(board) == drawn(32, (look.magnified(ink("7"), 2), 0, 0),
                                       (ink("1234", viewer.NARROW), 12, 0), (ink("56"), 12, 8))


@test(PANEL)
def a_zones_last_digit_needs_no_gap_after_it(board):
    zone, narrower = divide(board, "11 10")
    zone.send("88\n")
    assert (zone.read("num_chars"), zone.read("scrolling"), narrower.read("num_chars")) == (
        "2", "0", "1")


@test(PANEL)
def blink_blinks_every_zone(board):
    for zone in divide(board, "16x8+0+0 16x8+16+8"):
        zone.send("1\n")
    recording = Recording(board)
    board.write("blink", "fast")
    lit, dark = drawn(32, (ink("1"), 0, 0), (ink("1"), 16, 8)), drawn(32)
    assert panel_frames(board, recording, 1.7)[1] == [lit, dark, lit, dark]


@test(PANEL)
def a_new_glyph_changes_the_texts_that_the_zones_have_already(board):
    for zone in divide(board, "16x8+0+0 16x8+16+8"):
        zone.send("12\n")
    board.write("glyphs", "1 ff 81 ff")
    columns = [0xff, 0x81, 0xff, 0, *ink("2")]
    assert look.pixels(board) == drawn(32, (columns, 0, 0), (columns, 16, 8))


@test(PANEL)
def widths_have_the_full_height_and_a_zone_lies_inside_the_panel(board):
    board.write("zones", "8 24")
    for bad in ("0 25", "8x0+0+0", "0x8+0+0", "8x8+0+9", "8x8+25+0", "8x17+0+0", "1x1+0+16",
                "9x9+0+0 8x8+8+8", "32x8+0+4 8x16+12+0", "16 17"):
        assert (bad, board.errno("zones", bad)) == (bad, errno.EINVAL)
    assert board.read("zones") == "8x16+0+0 24x16+8+0"


def around(area, *pieces):
    """A lit picture with this area dark, but for the pieces."""
    hole = drawn(32, ([(1 << area.height) - 1] * area.width, area.left, area.top))
    return [0xffff & ~dark | lit for dark, lit in zip(hole, drawn(32, *pieces))]


@test(WITH_FRAMEBUFFER)
def the_displays_text_is_in_front_of_the_zones_and_they_of_the_framebuffer(board):
    area = Area(13, 10, 5, 3)
    Framebuffer(board).draw(ALL_LIT)
    (zone,) = divide(board, str(area))
    assert look.pixels(board) == ALL_LIT
    zone.send("1\n")
    assert look.pixels(board) == around(area, (ink("1"), 5, 4))
    board.send("2\n")
    assert look.pixels(board) == around(WHOLE, (ink("2"), 0, 4))
    board.send("\n")
    assert look.pixels(board) == around(area, (ink("1"), 5, 4))
    zone.send(" \n")
    assert look.pixels(board) == around(area)
    zone.send("\n")
    assert look.pixels(board) == ALL_LIT
    zone.send("1\n")
    board.write("zones", "\n")
    assert look.pixels(board) == ALL_LIT


@test(WITH_FRAMEBUFFER)
def a_text_that_has_run_through_uncovers_the_framebuffer(board):
    area = Area(8, 8, 20, 6)
    Framebuffer(board).draw(ALL_LIT)
    (zone,) = divide(board, str(area))
    settings(zone, scroll_mode="through", scroll_step_ms=200, message="8")
    assert look.pixels(board) == around(area, (ink("8")[:1], 27, 6))
    time.sleep(11.5 * 0.2)
    assert look.pixels(board) == around(area, (ink("8")[4:], 20, 6))
    time.sleep(0.2)
    assert look.pixels(board) == ALL_LIT


@test(WITH_FRAMEBUFFER, cases=["normal", "large", "tall", "auto"])
def a_low_zone_cuts_its_line_and_leaves_the_rows_around_it_alone(board, font):
    Framebuffer(board).draw(ALL_LIT)
    # An odd row is cut from below.
    for height, cut_above in ((7, 0), (6, 1), (5, 1), (1, 3)):
        (zone,) = divide(board, f"32x{height}+0+4")
        settings(zone, font=font, message="12:34")
        rows = (1 << height) - 1
        assert look.pixels(board) == [0xffff ^ (rows & ~column >> cut_above) << 4
                                      for column in drawn(32, (ink("12:34"), 0, 0))]
        assert zone.read("num_chars") == "5"


@test(PANEL, cases=["left", "right", "up"])
def a_zone_of_one_pixel_lights_no_other(board, direction):
    (zone,) = divide(board, "1x1+31+15")
    settings(zone, font="large", scroll_direction=direction, scroll_pause_ms=1)
    zone.send("8\x1b[7m8\n")
    _, pictures = panel_frames(board, Recording(board), 1)
    assert {tuple(picture[:31]) for picture in pictures} == {(0,) * 31}
    assert {picture[31] for picture in pictures} == {0, 0x8000}
    assert (zone.read("scrolling"), zone.read("num_chars")) == ("1", "0")
