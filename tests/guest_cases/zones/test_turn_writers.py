# SPDX-License-Identifier: GPL-2.0-only
"""hold_ms: writers that sleep, or will not."""

import ctypes
import errno
import itertools
import os
import select
import signal
import threading
import time

from recording import Recording
from harness import raises, test
from look import shown
from setups import group, on_alarm, suspend, timed
from sleeper import Sleeper
from zones import divide


def texts(recording, seconds):
    return "".join(frame.text for frame in recording.until(seconds)[1:])


@test("max6953")
def sleeping_writers_get_one_line_each_in_turn(board):
    board.write("hold_ms", 500)
    recording = Recording(board)
    board.send("-\n")
    writers = [Sleeper(board, lines) for lines in (b"a\nb\nc\n", b"1\n2\n", b"A\nB\nC\nD\n")]
    assert texts(recording, 6) == "-a1Ab2BcCD"
    assert [writer.outcome() for writer in writers] == [6, 4, 8]


@test("max6953")
def a_writer_that_comes_back_at_once_does_not_jump_the_queue(board):
    board.write("hold_ms", 500)
    file, recording = board.open(), Recording(board)
    file.write(b"a\n")
    other = Sleeper(board, b"1\n2\n3\n")
    for line in (b"b\n", b"c\n"):
        file.write(line)
    assert (texts(recording, 4), other.outcome()) == ("a1b2c3", 6)


@test(group("max6953", 16, sim="clock-frequency = <5000>;"))
def two_sleeping_writers_stay_even_while_a_third_keeps_a_slow_bus_busy(board):
    zone, rest = divide(board, "4 60")
    zone.write("hold_ms", 200)
    board.write("refresh_ms", 0)
    # Both writers queue behind this, so neither has a head start.
    zone.send("-\n")
    board.sim.clear()
    board.sim.real_time()
    board.cleanup.callback(board.sim.real_time, False)
    letters, digits = "abcdef", "123456"
    writers = [Sleeper(zone, "\n".join(lines).encode() + b"\n") for lines in (letters, digits)]

    def keep_busy(fillers):
        # At 1.8 ms a byte, each of these has the display for longer than an offer stands.
        for filler in fillers * 50:
            if any(writer.is_alive() for writer in writers):
                rest.write("message", filler * 60)

    # With two threads, one is already waiting for the display whenever a turn ends.
    other = threading.Thread(target=keep_busy, args=["vw"], daemon=True)
    other.start()
    keep_busy("xy")
    other.join()

    seen = "".join(board.sim.characters(change.view.leds[:1]) for change in board.sim.history(0))
    leads = itertools.accumulate(1 if line in letters else -1 for line in seen)
    assert sorted(seen) == sorted(letters + digits)
    assert max(map(abs, leads)) <= 2, seen


@test("max6959", cases={"longer": (2000, 2), "shorter": (600, 0.6), "over": (100, 0.3),
                        "0": (0, 0.3)})
def a_new_hold_applies_to_the_present_turn(board, hold_ms, end):
    board.write("hold_ms", 1000)
    recording = Recording(board)
    writer = Sleeper(board, b"1\n2\n")
    recording.wait(0.3)
    board.write("hold_ms", hold_ms)
    assert (recording.story(3), writer.outcome()) == (f"0.0 1|{end:.1f} 2", 4)


@test("max6959")
def a_hold_of_0_wakes_every_sleeper_even_while_the_text_is_on_its_way(board):
    board.write("hold_ms", 1000)
    board.send("1234567890" * 4 + "\n")
    writers = [Sleeper(board, line) for line in (b"1\n", b"2\n", b"3\n")]
    board.write("hold_ms", 0)
    assert [writer.outcome() for writer in writers] == [2] * 3
    # Without a queue they come in any order.
    assert shown(board) in ("1", "2", "3")


@test("max6959")
def the_writer_behind_an_empty_line_goes_on_at_once(board):
    board.write("hold_ms", 1000)
    recording = Recording(board)
    board.send("1\n")
    writers = [Sleeper(board, line) for line in (b"\n", b"\n", b"2\n")]
    assert recording.story(3).endswith("|1.0 2")
    assert [writer.outcome() for writer in writers] == [1, 1, 2]


@test("max6959")
def the_longest_hold_is_not_a_short_one(board):
    board.write("hold_ms", 2**32 - 1)
    writer = Sleeper(board, b"12345\n6\n")
    assert writer.outcome(10) is None
    board.write("message", "\n")
    assert (writer.outcome(), shown(board)) == (8, "6")


@test("max6959")
def with_o_nonblock_a_write_returns_what_was_taken_and_pollout_says_when_to_go_on(board):
    board.write("hold_ms", 1000)
    fd, poller = board.open().fileno(), select.poll()
    os.set_blocking(fd, False)
    poller.register(fd, select.POLLOUT)
    assert poller.poll(0) == [(fd, select.POLLOUT)]
    recording = Recording(board)
    assert os.write(fd, b"1\n2\n3\n") == 2
    with raises(errno.EAGAIN):
        os.write(fd, b"2\n3\n")
    assert poller.poll(0) == []
    assert poller.poll(5000) == [(fd, select.POLLOUT)]
    assert os.write(fd, b"2\n3\n") == 2
    assert recording.story(3) == "0.0 1|1.0 2"


def interruptible(board):
    """A write() that SIGALRM ends, as (libc, fd). Python's own would try again."""
    on_alarm(board)
    return ctypes.CDLL(None, use_errno=True), board.open().fileno()


@test("max6959")
def after_a_signal_a_write_returns_what_was_taken_or_eintr(board):
    libc, fd = interruptible(board)
    board.write("hold_ms", 1000)
    recording = Recording(board)
    signal.setitimer(signal.ITIMER_REAL, 1.2)
    assert libc.write(fd, b"1\n2\n3\n", 6) == 4
    signal.setitimer(signal.ITIMER_REAL, 0.2)
    assert (libc.write(fd, b"3\n", 2), ctypes.get_errno()) == (-1, errno.EINTR)
    assert libc.write(fd, b"3\n", 2) == 2
    assert recording.story(4) == "0.0 1|1.0 2|2.0 3"


@test("max6959")
def the_lines_of_a_killed_writer_go_with_it_and_the_next_moves_up(board):
    board.write("hold_ms", 3000)
    recording = Recording(board)
    board.send("1\n")
    victim = board.spawn("bash", "-c", f"printf '7\\n8\\n' >{board.dev}")
    recording.wait(2)
    other = Sleeper(board, b"2\n")
    assert victim.poll() is None
    victim.kill()
    assert victim.wait(0.5) == -signal.SIGKILL
    assert (recording.story(10), other.outcome()) == ("0.0 1|3.0 2", 2)


@test("max6959")
def an_overlong_line_ends_the_write_after_the_lines_before_it(board):
    board.write("hold_ms", 500)
    file, recording, rest = board.open(), Recording(board), b"8" * 4001 + b"\n3\n"
    assert file.write(b"1\n2\n" + rest) == 4
    with raises(errno.EMSGSIZE):
        file.write(rest)
    file.write(b"4\n")
    assert texts(recording, 3) == "124"


@test("max6959")
def a_bus_error_comes_after_the_last_line(board):
    board.write("refresh_ms", 0)
    board.write("hold_ms", 1000)
    recording = Recording(board)
    board.sim.fail()
    with raises(errno.EIO):
        board.send("1\n2\n3\n")
    assert (round(recording.now(), 1), texts(recording, 3)) == (2, "123")


@test("max6959")
def turns_run_on_through_an_outage_so_the_lines_of_that_time_are_not_seen(board):
    board.write("refresh_ms", 0)
    board.write("hold_ms", 1000)
    recording = Recording(board)
    writer = Sleeper(board, b"1\n2\n3\n4\n5\n")
    recording.wait(0.5)
    board.sim.fail(count=None)
    recording.wait(2.99)
    board.sim.heal()
    assert (texts(recording, 6), writer.outcome()) == ("145", "EIO")


@test("max6959", cases={"O_NONBLOCK": False, "a signal": True})
def a_write_gives_its_count_and_not_a_bus_error_if_ended_early_by(board, blocking):
    board.write("refresh_ms", 0)
    board.write("hold_ms", 3000)
    libc, fd = interruptible(board)
    os.set_blocking(fd, blocking)
    board.sim.clear()
    board.sim.fail(takes=0.2)
    signal.setitimer(signal.ITIMER_REAL, 0.1 * blocking)
    assert (libc.write(fd, b"1\n2\n", 4), board.sim.wire().failed) == (2, 1)
    time.sleep(2)
    assert shown(board) == "1"


@test("max6959")
def on_a_stuck_bus_a_line_costs_one_time_out(board):
    board.write("refresh_ms", 0)
    board.write("hold_ms", 100)
    board.sim.stick(takes=1)
    seconds, error = timed(board.send, "1\r\n")
    board.sim.heal()
    assert (round(seconds, 1), error) == (1, errno.ETIMEDOUT)
    time.sleep(2)
    assert shown(board) == "1"


@test("max6959", cases={"the zone": lambda board: board.write("zones", "\n"),
                        "the driver": lambda board: board.unbind(),
                        "the bus": lambda board: board.unbind_controller()})
def sleepers_and_poll_wake_at_the_removal_of(board, remove):
    (zone,) = divide(board, "2")
    zone.write("hold_ms", 60000)
    writers = [Sleeper(zone, b"1\n2\n"), Sleeper(zone, b"3\n")]
    poller, woken = select.poll(), []
    poller.register(zone.open(), select.POLLOUT)
    threading.Thread(target=lambda: woken.extend(poller.poll(5000)), daemon=True).start()
    time.sleep(0.02)
    remove(board)
    assert [writer.outcome() for writer in writers] == ["ENODEV"] * 2
    time.sleep(0.02)
    assert woken and woken[0][1] & (select.POLLERR | select.POLLHUP)


@test("max6959")
def a_sleeper_on_the_display_itself_wakes_at_its_removal(board):
    board.write("hold_ms", 60000)
    writer = Sleeper(board, b"1\n2\n")
    board.unbind()
    assert writer.outcome() == "ENODEV"


@test("max6959")
def a_sleeper_does_not_prevent_a_suspend_and_loses_no_line(board):
    (zone,) = divide(board, "2")
    zone.write("hold_ms", 500)
    recording = Recording(board)
    writer = Sleeper(zone, b"1\n2\n3\n")
    assert suspend() > 0.9
    assert writer.outcome(3) == 6
    assert "".join(dict.fromkeys(texts(recording, recording.now()))) == "123"
