# SPDX-License-Identifier: GPL-2.0-only
"""Zones share their display's timer and its half of the bus, and send only what has changed."""

import string
import time
from pathlib import Path

from recording import Recording, traffic
from harness import test, tree
from look import shown
from setups import group, panel
from zones import divide, settings


def timers():
    """How many of the drivers' are armed."""
    return Path("/proc/timer_list").read_text().count("[max69xx]")


@test({"digits": (group("max7219", 2), "1 " * 16), "pixels": (panel(8, 2), "8 8 8 8")})
def steps_that_fall_due_together_make_one_update(board, layout):
    board.write("refresh_ms", 0)
    for zone in divide(board, layout):
        settings(zone, scroll_step_ms=200, message="0123456789")
        time.sleep(0.013)
    time.sleep(0.4)
    assert timers() == 1
    recording = Recording(board)
    steps = [frame.time for frame in recording.until(2)[1:]]
    assert {round(late - early, 2) for early, late in zip(steps, steps[1:])} == {0.2}
    assert len(steps) <= board.sim.wire().messages <= recording.now() / 0.2 + 1


@test("max7219", cases={"the next": (0.3, "1.0 2367|2.0 3478"),
                        "the one after": (0.7, "1.0 2356|2.0 3467")})
def a_text_joins_the_nearest_beat_of_another(board, at, expected):
    left, right = divide(board, "2 2")
    for zone in left, right:
        zone.write("scroll_step_ms", 1000)
    recording = Recording(board)
    left.send("1234\n")
    recording.wait(at)
    right.send("5678\n")
    assert recording.story(2.5) == f"0.0 12|{at} 1256|{expected}"


@test({"max7219": ("max7219", 2 + 2), "max6953": (group("max6953", 2), 2 + 2)})
def only_the_registers_that_changed_are_sent(board, two_digits):
    board.write("refresh_ms", 0)
    label, ticker = divide(board, "4 2")
    label.send("9090\n")
    ticker.send("123456\n")
    time.sleep(0.25)
    board.sim.clear()
    time.sleep(1.5)
    assert (board.sim.wire().bytes, shown(board)) == (3 * two_digits, "909045")

    ticker.write("scroll_step_ms", 0)
    board.sim.clear()
    label.send("9090\n")
    board.write("zones", "4 2 2")
    assert board.sim.wire().bytes == 0


@test("max7219")
def what_is_covered_costs_no_byte(board):
    board.write("refresh_ms", 0)
    label, ticker = divide(board, "4 2")
    ticker.send("123456\n")
    board.send("7\n")
    board.sim.clear()
    label.send("12\n")
    time.sleep(5)
    assert (board.sim.wire().bytes, ticker.read("scrolling")) == (0, "1")


@test("max7219")
def zones_that_stand_still_cost_no_wake_up(board):
    board.write("refresh_ms", 0)
    fits, held, ended, gone, had_turn = divide(board, "2 1 1 1 1")
    fits.send("12\n")
    settings(held, scroll_step_ms=0, message="34")
    settings(ended, scroll_mode="once", message="45")
    settings(gone, scroll_mode="through", message="\x1b[5m6")
    settings(had_turn, hold_ms=1000, message="7")
    assert timers() == 1
    time.sleep(2)
    board.sim.clear()
    assert (timers(), shown(board)) == (0, "1235 7")
    time.sleep(60)
    assert board.sim.wire().bytes == 0


@test(group("max6953", 4))
@test(tree("max7219", "maxim,num-chips = <2>; spi-max-frequency = <50000>;", fitted=2), full=True)
def all_zones_together_take_half_of_the_bus_and_each_moves(board):
    for step_ms, zone in enumerate(divide(board, "4 4 4 4"), 1):
        settings(zone, scroll_step_ms=step_ms, message=string.digits)
    board.sim.real_time()
    wire, elapsed = traffic(board, 0.5)
    board.sim.real_time(False)
    # The last pass of the measurement has not had its rest yet.
    assert 0.3 < wire.wire_ns / 1e9 / elapsed < 0.51
    board.write("brightness", 0)
    digits = len(board.sim.leds(chip=0))
    for first in range(0, 16, 4):
        chip, at = divmod(first, digits)
        assert len({change.view.leds[at] for change in board.sim.history(chip)}) >= 10
