# SPDX-License-Identifier: GPL-2.0-only
"""Chips on a shared clock that cannot be asked for their phase, and whose period is not typical."""

import time

from recording import Recording
from harness import test
from look import shown
from setups import group, width

ODD_PERIOD = "sim,blink-percent = <103>;"
UNREADABLE = [group(chip, 2, clock=True, sim=ODD_PERIOD)
              for chip in ("max6951", "max6952", "max6954")]
READABLE = (group("max6952", 2, clock=True, readback=True, sim=ODD_PERIOD),
            *(group(chip, 2, clock=True, sim=ODD_PERIOD) for chip in ("max6953", "max6955")))


def blink(board):
    text = "8" * width(board)
    board.write("message", text)
    board.write("blink", "slow")
    return text


def expect_the_driver_to_blink(board, text):
    frames = Recording(board).until(7)[1:]
    assert {frame.text for frame in frames} == {text, ""} and len(frames) >= 6
    for frame, following in zip(frames, frames[1:]):
        assert abs(following.time - frame.time - 1) < 0.02
    assert {view.blink for frame in frames for view in frame.views} == {0}
    assert board.sim.restarts() == 0


@test(*UNREADABLE)
def the_driver_blinks_them_and_never_restarts_their_counters(board):
    text = blink(board)
    board.sim.shift_blink(0.7, chip=1)
    expect_the_driver_to_blink(board, text)


@test(*UNREADABLE)
def without_the_refresh_they_blink_by_themselves_and_in_phase(board):
    text = blink(board)
    board.sim.shift_blink(1, chip=1)
    board.write("refresh_ms", 0)
    board.sim.clear()
    time.sleep(10.3)
    assert board.sim.wire().bytes == 0
    assert (shown(board, 0), shown(board, 1)) == (text, "")
    assert {(view.blink, view.phase) for view in board.sim.views()} in ({(1, 0)}, {(1, 1)})

    board.write("refresh_ms", 2000)
    expect_the_driver_to_blink(board, text)


@test(*READABLE)
def those_that_can_be_asked_blink_by_themselves_undisturbed(board):
    text = blink(board)
    board.sim.clear()
    time.sleep(60)
    assert (shown(board, 0), shown(board, 1)) == (text, "")
    assert board.sim.restarts() == 0 and not board.sim.history()
