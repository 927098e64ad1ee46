# SPDX-License-Identifier: GPL-2.0-only
"""Zones at the LEDs, on digits and 5x7 matrices. test_zones_on_panels.py has 8x8 modules."""

import time

import look
import viewer
from recording import Recording, story
from harness import test, tree
from setups import duty, group, suspend, typed
from viewer import shown
from zones import EIGHT_CELLS, divide, settings

SLOW, FAST = "\x1b[5m", "\x1b[6m"


@test(*EIGHT_CELLS[:4])
@test(*EIGHT_CELLS[4:], full=True)
def a_label_stays_beside_a_ticker_either_way_up(board):
    label, ticker = divide(board, "3 4")
    label.send("90\n")
    for turned in (False, True):
        board.write("rotate", 180 * turned)
        ticker.write("message", "\n")
        recording = Recording(board, turned)
        ticker.send("12345\n")
        assert recording.story(2.2) == "0.0 90 1234|0.5 90 2345|1.0 90 345|1.5 90 45|2.0 90 5  1"
    assert (label.read("scrolling"), ticker.read("scrolling"), board.read("scrolling")) == (
        "0", "1", "0")


@test(group("max7219", 2, "maxim,reverse-digits;"))
def two_chained_modules_are_written_separately(board):
    left, right = divide(board, "8 8")
    right.write("align", "right")
    for zone, text, expected in ((left, "12.5", "12.5"), (right, "1013", "12.5         1013"),
                                 (left, "87654321", "87654321    1013"), (right, "", "87654321")):
        zone.send(text + "\n")
        assert look.shown_on_modules(board) == expected


@test("max7219")
def zones_may_leave_gaps_and_come_in_any_order(board):
    right, left = divide(board, "3x1+5+0 2x1+1+0")
    settings(right, scroll_step_ms=0, message="12345")
    settings(left, scroll_step_ms=0, message="6789")
    assert shown(board) == " 67  123"


@test(typed("max6955", 7))
def sixteen_zones_have_a_cell_each(board):
    for zone, character in zip(divide(board, "1 " * 16), "0123456789AbCdEF", strict=True):
        zone.send(character)
    assert shown(board) == "0123456789AbCdEF"


@test("max7219")
def each_zone_has_its_own_mode_step_and_pause(board):
    left, right = divide(board, "2 2")
    settings(left, scroll_mode="bounce", scroll_step_ms=1000)
    settings(right, scroll_mode="once", scroll_step_ms=600, scroll_pause_ms=200)
    assert story(board, 3.5, (0, "message", "123", left), (0.1, "message", "5678", right)) == (
        "0.0 12|0.1 1256|0.9 1267|1.0 2367|1.5 2378|2.0 1278|3.0 2378")


@test(tree("max7219", "maxim,bicolor;"), group("max6953", 2, "maxim,bicolor;"))
@test(typed("max6955", 14, "maxim,bicolor;"), full=True)
def zones_count_bicolor_cells_and_have_the_displays_colour(board):
    left, right = divide(board, "2 2")
    left.send("\x1b[31m1\x1b[33m2\n")
    right.send("34\n")
    for rotate, color, expected in ((0, "green", [" 234", "12"]), (180, "red", [" 2", "1234"])):
        settings(board, rotate=rotate, color=color)
        digits = board.sim.leds()
        assert [viewer.spell(board, digits[first::2], rotate) for first in (0, 1)] == expected


@test("max7219")
@test("max6959", typed("max6955", 14), "max6954", full=True)
def a_point_belongs_to_the_cell_that_the_viewer_sees_before_it(board):
    left, right = divide(board, "2 2")
    for turned in (False, True):
        board.write("rotate", 180 * turned)
        for zone, text, expected in ((left, "12.", "12."), (right, "3.4", "12.3.4"),
                                     (right, ".5", "12. .5"), (left, "12", "12 .5"),
                                     (right, "", "12")):
            zone.send(text + "\n")
            assert shown(board, turned=turned) == expected


def clock(points):
    face = viewer.Face(6, [(2, 6, 0), (4, 6, 1)], points)
    return tree("max7219", face.properties(), name="points" if points else "no points"), face


@test(clock(True), clock(False))
def a_colon_led_belongs_to_the_cell_that_the_viewer_sees_before_it(board, face):
    left, right = divide(board, "2 4")
    for turned in (False, True):
        board.write("rotate", 180 * turned)
        for first, second, digits, colons in (("12:", "3456", "123456", [1]),
                                              ("12", "34:56", "123456", [3]),
                                              ("12:", "34:56", "123456", [1, 3]),
                                              ("", "34", "  34  ", [])):
            left.write("message", first + "\n")
            right.write("message", second)
            seen = viewer.picture(board, board.sim.leds(), turned, face)
            assert look.spell(board, [digit & ~viewer.COLON for digit in seen]) == digits
            assert [at for at, digit in enumerate(seen) if digit & viewer.COLON] == colons


@test(clock(False), cases={"an even place": "2 4", "an odd one": "3 3"})
def a_time_moves_to_the_colon_led_of_its_own_zone(board, face, zones):
    _, right = divide(board, zones)
    right.send("1:40\n")
    seen = viewer.picture(board, board.sim.leds(), face=face)
    assert seen[3] & viewer.COLON
    assert look.spell(board, [digit & ~viewer.COLON for digit in seen]) == "   140"


@test(group("max6953", 2))
def brightness_and_glyphs_are_the_displays(board):
    left, right = divide(board, "4 4")
    left.send("♥\n")
    right.send("1\x1b[2m♥\n")
    board.write("glyphs", "♥ 01 02 04 08 10")
    assert board.sim.leds()[0] == board.sim.leds()[5] == bytes([1, 2, 4, 8, 16])
    right.write("brightness", 6)
    assert board.read("brightness") == left.read("brightness") == "6"
    assert left.read("max_brightness") == board.read("max_brightness")
    assert [board.sim.duty()[at] for at in (0, 4, 5)] == [duty(board, 6), duty(board, 6), 3]


# What covers what

def two_texts(board):
    left, right = divide(board, "2 2")
    left.send("12\n")
    right.send("34\n")
    return left, right


@test("max6959")
@test("max6953", "max6954", full=True)
def the_displays_own_text_covers_all_zones_until_it_is_emptied(board):
    left, _ = two_texts(board)
    board.send("7\n")
    assert shown(board) == "7"
    left.send("56\n")
    assert (shown(board), left.read("message")) == ("7", "56")
    board.send("\n")
    assert shown(board) == "5634"
    board.send(" \n")
    assert board.sim.dark()
    board.write("message", "\n")
    assert shown(board) == "5634"
    board.write("raw", "00" * (5 if look.is_matrix(board) else 1 + look.is_starburst(board)))
    assert board.sim.dark()
    board.write("message", "\n")
    assert shown(board) == "5634"


@test("max6951")
def the_displays_message_alt_covers_all_zones_in_both_phases(board):
    two_texts(board)
    board.write("message_alt", "7")
    assert (shown(board, 0), shown(board, 1)) == ("", "7")
    board.write("message_alt", "\n")
    assert (shown(board, 0), shown(board, 1)) == ("1234", "1234")


@test("max6959")
def a_notice_passes_over_the_zones_and_goes_away(board):
    two_texts(board)
    board.write("scroll_mode", "through")
    assert story(board, 5, (0, "device", "78\n")) == (
        "0.0    7|0.5   78|1.0  78|1.5 78|2.0 8|2.5 1234")


@test("max6959")
def a_zone_goes_on_scrolling_while_it_is_covered(board):
    _, ticker = divide(board, "2 2")
    assert story(board, 2.2, (0, "message", "123456", ticker), (0.2, "message", "7"),
                 (1.7, "message", "\n")) == "0.0   12|0.2 7|1.7   45|2.0   56"


@test("max6959")
def a_new_list_uncovers_the_zones_but_the_same_or_an_empty_one_leaves_the_text(board):
    two_texts(board)
    board.write("message", "7")
    board.write("zones", "2")
    assert (shown(board), board.read("message")) == ("12", "")
    board.write("raw", "7f")
    board.write("zones", "2 1")
    assert (shown(board), board.read("raw")) == ("12", "")
    board.write("message", "7")
    board.write("zones", "2x1+0+0 1x1+2+0")
    assert shown(board) == "7"
    board.write("zones", "\n")
    assert (shown(board), board.read("message")) == ("7", "7")
    board.write("message", "\n")
    assert board.sim.dark()


@test("max6959")
def after_a_resume_each_zone_has_a_whole_step_to_be_read(board):
    (zone,) = divide(board, "2")
    settings(zone, scroll_step_ms=5000, message="123")
    time.sleep(4)
    suspend()
    ((at, text),) = (frame[:2] for frame in Recording(board).until(6)[1:])
    assert (round(at), text) == (5, "23")


# Blinking

@test("max6951")
def the_fastest_rate_of_any_text_holds_for_all_unless_blink_sets_it(board):
    left, right = two_texts(board)

    def blinking():
        return board.sim.views()[0].blink, shown(board, 0), shown(board, 1)

    left.send(f"1{SLOW}2\n")
    assert blinking() == (1, "1234", "1 34")
    right.send(f"3{FAST}4\n")
    assert blinking() == (2, "1234", "1 3")
    board.send(f"{SLOW}7\n")
    assert blinking() == (2, "7", "")
    settings(board, message="\n", blink="slow")
    assert blinking() == (1, "1234", "")
    board.write("blink", "off")
    settings(right, message="34", message_alt="56")
    assert blinking() == (1, "1234", "1 56")


@test("max7219")
def the_driver_blinks_all_zones_in_step(board):
    left, right = two_texts(board)
    left.write("message_alt", "78")
    right.send(f"3{FAST}4\n")
    time.sleep(0.1)
    frames = Recording(board).until(3)[1:]
    assert {frame.text for frame in frames} == {"1234", "783"}
    assert {round(late.time - early.time, 1) for early, late in zip(frames, frames[1:])} == {0.5}
