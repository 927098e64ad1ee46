# SPDX-License-Identifier: GPL-2.0-only
"""Text that does not fit."""

import select
import time

from recording import Recording
from harness import MATRIX, test
from look import shown
from setups import four_digits, frames

FOUR_DIGITS = (four_digits("max6951"), "max6959", four_digits("max7219"), four_digits("max6955"))
FOUR_CELLS = (*FOUR_DIGITS, *MATRIX)


def play(board, text, steps):
    board.write("message", text)
    return "|".join(frames(board, 0.5 * steps + 0.25))


@test(*FOUR_CELLS)
def a_loop_has_a_gap_of_two_unless_the_text_ends_in_a_blank(board):
    assert play(board, "12345", 8) == "1234|2345|345|45|5  1|  12| 123|1234|2345"
    assert play(board, "1234 ", 5) == "1234|234|34 1|4 12| 123|1234"


@test(*FOUR_DIGITS)
def an_address_moves_a_digit_a_step_with_its_points(board):
    assert play(board, "10.0.2.15", 3) == "10.0.2.|0.0.2.1|0.2.15|2.15"


@test(*FOUR_CELLS)
def bounce_turns_at_each_end(board):
    board.write("scroll_mode", "bounce")
    assert play(board, "123456", 6) == "1234|2345|3456|2345|1234|2345|3456"


@test(*FOUR_CELLS)
def once_stops_on_the_end_and_wakes_poll(board):
    board.write("scroll_mode", "once")
    board.write("message", "123456")
    start = time.monotonic()
    with open(board.sysfs / "scrolling", "rb", buffering=0) as file:
        assert file.read() == b"1\n"
        poller = select.poll()
        poller.register(file, select.POLLPRI)
        assert poller.poll(5000)
    assert 0.95 < time.monotonic() - start < 1.05
    assert (board.read("scrolling"), frames(board, 3)) == ("0", ["3456"])
    board.write("scroll_mode", "once")
    assert frames(board, 3) == ["1234", "2345", "3456"]


@test(*FOUR_CELLS)
def a_step_of_0_holds_the_text(board):
    assert play(board, "123456", 1) == "1234|2345"
    board.write("scroll_step_ms", 0)
    assert (board.read("scrolling"), frames(board, 3)) == ("0", ["2345"])
    board.write("scroll_step_ms", 100)
    assert frames(board, 0.15) == ["2345", "3456"]


@test(*FOUR_CELLS)
def the_same_text_does_not_restart_the_scroll(board):
    board.write("refresh_ms", 0)
    board.write("message", "1234567")
    time.sleep(0.7)
    board.sim.clear()
    board.write("message", "1234567\n")
    board.send("1234567\r\n")
    assert (board.sim.wire().bytes, shown(board)) == (0, "2345")
    time.sleep(0.35)
    assert shown(board) == "3456"
    board.write("message", "1234568")
    assert shown(board) == "1234"


@test("max6959")
def the_same_settings_do_not_disturb_the_scroll(board):
    board.write("message", "1234567")
    time.sleep(0.7)
    for name in ("align", "scroll_mode", "scroll_step_ms"):
        board.write(name, board.read(name))
    assert frames(board, 0.35) == ["2345", "3456"]


@test("max6959")
def a_new_step_does_not_wait_for_the_old_one(board):
    board.write("scroll_step_ms", 60000)
    board.write("message", "1234567")
    board.write("scroll_step_ms", 100)
    assert frames(board, 0.25) == ["1234", "2345", "3456"]


@test("max6959")
def a_new_mode_starts_the_text_over(board):
    assert play(board, "123456", 5).endswith("6  1")
    board.write("scroll_mode", "bounce")
    assert frames(board, 1.75) == ["1234", "2345", "3456", "2345"]


@test(*FOUR_CELLS)
def the_step_does_not_drift(board):
    board.sim.real_time()
    board.write("scroll_step_ms", 37)
    recording = Recording(board)
    board.write("message", "1234567")
    _, written, *steps = recording.until(102 * 0.037)
    times = [step.time for step in steps if step.time - written.time < 100.5 * 0.037]
    assert len(times) == 100
    assert abs((times[-1] - times[0]) / 99 / 0.037 - 1) < 0.005
