# SPDX-License-Identifier: GPL-2.0-only
"""The step of the page on troubleshooting that loads the supply."""

import os
import signal
import time

import keys
import setups
from harness import STOCK, test, tree
from pages import block

PAGE = "Documentation/auxdisplay/max69xx/troubleshooting.rst"
MATRIX = b"\x7f" * 5

# Each board, with a digit that is fully lit. A 14-segment digit lacks bits 1 and 5, a2 and d2.
KINDS = {
    "panel": (setups.panel(8, 2), 0xff),
    "longest chain": (setups.panel(128, 4), 0xff),
    "digits": (setups.group("max7219", 2), 0xff),
    "MAX6951": (tree("max6951"), 0xff),
    "MAX6959": (tree("max6959"), 0x17f),
    "no points": (tree("max6959", keys.KEYCODES + keys.interrupt()), 0x7f),
    "5x7": (tree("max6953"), MATRIX),
    "5x7 chain": (setups.group("max6952", 2), MATRIX),
    "16 segments": (setups.typed("max6954", 16), 0x1ffff),
    "14 segments": (setups.typed("max6955", 14), 0x1ffdd),
    "pairs of 7 segments": (setups.typed("max6955", 7), 0xff),
    "bicolor": (tree("max6953", "maxim,bicolor;"), MATRIX),
}


def start(board):
    step = board.spawn("bash", "-c", block(PAGE, "max_brightness"), cwd=board.sysfs,
                       start_new_session=True)
    time.sleep(3)
    return step


def state(board):
    return setups.lights(board), [board.read(name) for name in ("message", "raw", "brightness")]


@test(KINDS, files=[PAGE], on=STOCK)
def the_load_is_every_led_at_full_brightness_and_ends_also_at_ctrl_c(board, digit):
    board.write("message", "1.2")
    before = state(board)
    for interrupt in (False, True):
        step = start(board)
        assert set(board.sim.leds()) == {digit}
        assert set(board.sim.duty()) == {board.sim.steps - 1}
        if interrupt:
            os.killpg(step.pid, signal.SIGINT)
        assert (step.wait() != 0) == interrupt
        assert state(board) == before


@test({"shapes": (setups.one_row(4), {"raw": "01 02"}),
       "zones": (setups.one_row(4), {"zones": "16 16"})}, files=[PAGE], on=STOCK)
def the_load_gives_back_what_was_no_text(board, settings):
    for name, value in settings.items():
        board.write(name, value)
    for zone in board.sysfs.glob("linedisp*z*"):
        (zone / "message").write_text("7")
    before = state(board)
    assert not board.sim.dark()
    step = start(board)
    assert set(board.sim.leds()) == {0xff}
    assert (step.wait(), state(board)) == (0, before)
