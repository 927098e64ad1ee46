# SPDX-License-Identifier: GPL-2.0-only
"""max-brightness holds for display_test too, and maxim,scan-digits lowers the mean current."""

import time

from harness import FAMILIES, MAX72XX, test, tree
from setups import all_lit, duty, group, leds, lights, max7219_54_55, suspend
from viewer import shown

TEST_DUTY = {"max6951": 7, "max6952": 7, "max6953": 7, "max6959": 28, "max7219": 16,
             "max7221": 16, "max6954": 7, "max6955": 7}


def limited(chip, limit, properties=""):
    return tree(chip, f"max-brightness = <{limit}>; {properties}", name=f"{chip} at {limit}")


@test(*(limited(chip, TEST_DUTY[chip] - 1) for chip in FAMILIES), limited("max6951", 1),
      limited("max7221", 15), *max7219_54_55("max-brightness = <6>;"),
      group("max6952", 2, "max-brightness = <3>;", clock=True))
def display_test_lights_every_led_within_a_lower_limit(board):
    limit = duty(board, int(board.read("max_brightness")))
    board.write("message", "\x1b[2m1\x1b[5m2")
    board.write("message_alt", "34")
    board.write("brightness", 0)
    board.sim.clear()
    board.write("display_test", 1)
    for step in (lambda: None, lambda: board.write("brightness", 1), lambda: time.sleep(1),
                 lambda: board.write("message", "56"), lambda: (board.sim.reset(), time.sleep(2)),
                 suspend):
        step()
        assert {digit for view in board.sim.views() for plane in view.planes
                for digit in plane} == {all_lit(board)}
        assert set(board.sim.duty()) == {limit}
    assert max(max(change.view.duty) for change in board.sim.history()) == limit

    board.write("message_alt", "\n")
    board.write("display_test", 0)
    assert (shown(board), board.sim.duty()[0]) == ("56", 1)


@test(*(limited(chip, level) for chip, level in TEST_DUTY.items()))
def the_chips_own_test_is_used_where_the_limit_allows_it(board):
    board.write("display_test", 1)
    assert set(board.sim.leds()) == {all_lit(board)}
    assert set(board.sim.duty()) == {duty(board, TEST_DUTY[board.chip])}
    assert board.sim.registers()[0xf if board.chip in MAX72XX else 7] == 1


@test(limited("max6951", 2, "maxim,num-digits = <2>; maxim,segments = <6 5 4 3 2 1 0>;"
              "maxim,colons = <1 2 0>;" + leds((3, 5))))
def within_the_limit_it_lights_colons_and_leds_and_no_digit_that_is_not_scanned(board):
    board.write("display_test", 1)
    assert board.sim.leds() == [0xff] * 4 + [0] * 4
    board.write("display_test", 0)
    assert board.sim.dark()


def scanning(chip, digits, scan):
    return tree(chip, f"maxim,num-digits = <{digits}>; maxim,scan-digits = <{scan}>;",
                sim="sim,junk;", name=f"{digits} of {scan} on a {chip}")


@test((scanning("max6951", 1, 8), 8), (scanning("max6950", 2, 8), 8),
      (scanning("max6951", 6, 3), 6), (scanning("max6959", 1, 3), 3),
      (scanning("max6952", 2, 3), 4), (scanning("max6953", 1, 2), 2),
      (scanning("max7219", 1, 2), 4), (scanning("max7219", 2, 6), 6),
      (scanning("max6954", 1, 5), 5), (scanning("max6955", 2, 8), 8),
      (group("max6959", 2, "maxim,digit-map = <0>; maxim,scan-digits = <4>;"), 4))
def at_least_scan_digits_are_scanned_and_the_spare_ones_are_dark(board, scanned):
    text = "8" * int(board.read("num_chars"))
    board.write("message", text)
    assert shown(board) == text
    assert {view.scanned for view in board.sim.views()} == {scanned}
    wanted = lights(board)
    board.sim.reset(junk=True)
    time.sleep(2)
    assert lights(board) == wanted


@test((tree("max6951", "maxim,num-digits = <1>;", name="one digit"), 37.5),
      (scanning("max6951", 1, 2), 18.75), (scanning("max6951", 1, 8), 4.6875))
def a_segment_of_40_ma_averages_this_many(board, milliamperes):
    board.write("message", "8")
    board.write("brightness", 16)
    assert 40 * board.sim.time_lit()[0] == milliamperes
