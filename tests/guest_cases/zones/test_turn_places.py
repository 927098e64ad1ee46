# SPDX-License-Identifier: GPL-2.0-only
"""hold_ms: a place in the queue belongs to the open file, and lapses if it is not used."""

import ctypes
import errno
import os
import select
import signal
import subprocess
import threading
import time
from pathlib import Path

from board import wait_until, write
from recording import Recording
from harness import raises, test
from setups import on_alarm
from sleeper import Sleeper
from zones import divide, settings

ENDLESS = b"y\n" * 100


def with_poll(fd):
    poller = select.poll()
    poller.register(fd, select.POLLOUT)
    return lambda seconds: poller.poll(1000 * seconds)


def with_select(fd):
    return lambda seconds: select.select([], [fd], [], seconds)[1]


def with_epoll(fd, flags=0):
    poller = select.epoll()
    poller.register(fd, select.EPOLLOUT | flags)
    return poller.poll


WAITS = {"poll": with_poll, "select": with_select, "epoll": with_epoll,
         "epoll, by edge": lambda fd: with_epoll(fd, select.EPOLLET)}


def nonblocking(board, mode="r+b"):
    fd = board.open(mode).fileno()
    os.set_blocking(fd, False)
    return fd


@test("max6953", cases=WAITS)
def an_event_loop_is_served_in_its_order_beside_an_endless_writer(board, make_wait):
    board.write("hold_ms", 500)
    fd, recording = nonblocking(board), Recording(board)
    Sleeper(board, ENDLESS)
    wait = make_wait(fd)
    for line in (b"1\n", b"2\n"):
        assert wait(3)
        assert os.write(fd, line) == 2
    assert recording.story(2.7) == "0.0 y|1.0 1|1.5 y|2.0 2|2.5 y"


@test("max6953")
def a_write_that_gave_eagain_has_a_place_without_polling(board):
    board.write("hold_ms", 500)
    fd, recording = nonblocking(board), Recording(board)
    Sleeper(board, ENDLESS)

    def written():
        try:
            return os.write(fd, b"1\n")
        except BlockingIOError:
            return 0

    assert wait_until(written, 3, step=0.02) == 2
    assert recording.story(1.7) == "0.0 y|1.0 1|1.5 y"


@test("max6953", cases=WAITS)
def a_poller_that_does_not_come_costs_the_others_a_tenth_of_a_second(board, make_wait):
    board.write("hold_ms", 500)
    fd, recording = nonblocking(board), Recording(board)
    board.send("-\n")
    assert not make_wait(fd)(0)
    Sleeper(board, b"1\n2\n")
    assert recording.story(2) == "0.0 -|0.6 1|1.1 2"


@test("max6953", cases={"is closed": ("r+b", select.POLLOUT, True),
                        "cannot write": ("rb", select.POLLOUT, False),
                        "asks only to read": ("r+b", select.POLLIN, False)})
def a_poller_costs_nothing_if_it(board, mode, event, close):
    board.write("hold_ms", 500)
    file, poller, recording = board.open(mode), select.poll(), Recording(board)
    board.send("-\n")
    poller.register(file, event)
    poller.poll(0)
    Sleeper(board, b"1\n")
    if close:
        file.close()
    assert recording.story(2) == "0.0 -|0.5 1"


@test("max6953")
def there_is_no_pollout_between_two_turns_while_another_file_is_ahead(board):
    board.write("hold_ms", 500)
    ahead, behind = (with_poll(nonblocking(board)) for _ in range(2))
    board.send("-\n")
    assert ahead(1)
    assert not behind(0)


@test("max6953")
def pollers_with_nothing_to_write_all_get_pollout_once_the_turns_are_over(board):
    board.write("hold_ms", 500)
    waits = [with_poll(nonblocking(board)) for _ in range(3)]
    board.send("-\n")
    for _ in range(100):
        ready = [bool(wait(0)) for wait in waits]
        time.sleep(0.01)
    assert ready == [True] * 3


def notices_over_a_zone(board, hold_ms):
    (zone,) = divide(board, "4")
    zone.send("zone\n")
    settings(board, hold_ms=hold_ms, expire_ms=1)


def idle_in_epoll(board, count):
    """Keep files as Go's runtime keeps every open one, until the test ends."""
    poller, stop = board.cleanup.enter_context(select.epoll()), os.eventfd(0)
    board.cleanup.callback(os.close, stop)
    poller.register(stop, select.EPOLLIN)
    for _ in range(count):
        poller.register(nonblocking(board), select.EPOLLIN | select.EPOLLOUT | select.EPOLLET)

    def loop():
        while stop not in dict(poller.poll()):
            pass

    thread = threading.Thread(target=loop, daemon=True)
    thread.start()
    board.cleanup.callback(thread.join)
    board.cleanup.callback(os.eventfd_write, stop, 1)


@test("max6953")
def idle_files_in_an_epoll_set_neither_delay_notices_nor_let_the_zone_flash_up(board):
    notices_over_a_zone(board, 300)
    idle_in_epoll(board, 3)
    notices, recording = "abcdefghijklmnopqrst", Recording(board)
    for notice in notices:
        board.send(notice + "\n")
        # So the idle files ask before the next notice does.
        time.sleep(0.02)
    frames = recording.until(recording.now() + 1)[1:]
    assert [frame.text for frame in frames] == [*notices, "zone"]
    assert frames[-1].time <= 6.5


def let_an_offer_lapse(board, wait):
    """Return a Recording that has got to 0.7 s, in the turn of the first of three more lines."""
    board.write("hold_ms", 500)
    recording = Recording(board)
    board.send("-\n")
    assert not wait(0)
    Sleeper(board, b"1\n2\n3\n")
    recording.wait(0.7)
    return recording


@test("max6953")
def after_a_lapse_polling_gives_a_file_pollout_and_no_place_unless_it_is_blocking(board):
    for blocking, last in ((False, "1.6 3"), (True, "1.7 3")):
        fd = board.open().fileno()
        os.set_blocking(fd, blocking)
        wait = with_poll(fd)
        recording = let_an_offer_lapse(board, wait)
        assert (blocking, bool(wait(0)), recording.story(2.5)) == (
            blocking, not blocking, "0.0 -|0.6 1|1.1 2|" + last)


@test("max6953", cases=WAITS)
def after_a_lapse_a_write_that_gives_eagain_has_a_place_again(board, make_wait):
    fd = nonblocking(board)
    wait = make_wait(fd)
    recording = let_an_offer_lapse(board, wait)
    assert wait(0)
    with raises(errno.EAGAIN):
        os.write(fd, b"x\n")
    assert wait(3)
    assert os.write(fd, b"x\n") == 2
    assert recording.story(2.5) == "0.0 -|0.6 1|1.1 2|1.6 x|2.1 3"


def three_places_behind_a_notice(board):
    """Return a Recording from the notice on, and a wait for each of the files."""
    notices_over_a_zone(board, 500)
    waits, recording = [with_poll(nonblocking(board)) for _ in range(3)], Recording(board)
    board.send("-\n")
    assert not any(wait(0) for wait in waits)
    return recording, waits


@test("max6953", cases={"the last one lapses": (b"", "0.0 -|0.8 zone"),
                        "the last one writes": (b"1\n", "0.0 -|0.8 1|1.3 zone")})
def an_expired_text_stays_while_any_file_has_a_place(board, line, expected):
    recording, _ = three_places_behind_a_notice(board)
    board.send(line)
    assert recording.story(2) == expected


@test("max6953")
def a_hold_of_0_leaves_no_place_to_keep_back_pollout_or_the_expiry(board):
    recording, waits = three_places_behind_a_notice(board)
    recording.wait(0.2)
    board.write("hold_ms", 0)
    assert ([bool(wait(0)) for wait in waits], recording.story(1)) == ([True] * 3, "0.0 -|0.2 zone")


@test("max6953")
def a_write_that_signals_restart_keeps_its_place(board):
    board.write("hold_ms", 200)
    fd, recording = board.open().fileno(), Recording(board)
    # Only the writer under test is to get the signals.
    signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGALRM])
    Sleeper(board, ENDLESS)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGALRM])
    on_alarm(board)
    signal.siginterrupt(signal.SIGALRM, False)
    board.cleanup.callback(signal.setitimer, signal.ITIMER_REAL, 0)
    signal.setitimer(signal.ITIMER_REAL, 0.1, 0.1)
    assert ctypes.CDLL(None).write(fd, b"1\n", 2) == 2
    assert recording.story(0.7) == "0.0 y|0.4 1|0.6 y"


def freezer(board, pid):
    """The state file of a cgroup of version 1 that has only this process."""
    root = Path("/tmp/freezer")
    root.mkdir(exist_ok=True)
    subprocess.run(["mount", "-t", "cgroup", "-o", "freezer", "freezer", root], check=True)
    board.cleanup.callback(subprocess.run, ["umount", root], check=True)
    (root / "writer").mkdir(exist_ok=True)
    write(root / "writer/cgroup.procs", pid)
    board.cleanup.callback(write, root / "writer/freezer.state", "THAWED")
    return root / "writer/freezer.state"


@test("max6953")
def a_frozen_writer_is_passed_over_and_loses_no_line(board):
    board.write("hold_ms", 3000)
    recording = Recording(board)
    board.send("-\n")
    frozen = board.spawn("bash", "-c", f"echo F >{board.dev}")
    state = freezer(board, frozen.pid)
    recording.wait(2)
    write(state, "FROZEN")
    Sleeper(board, b"1\n2\n")
    recording.wait(4)
    write(state, "THAWED")
    assert recording.story(10) == "0.0 -|3.1 1|6.1 2|9.1 F"
