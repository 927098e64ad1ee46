# SPDX-License-Identifier: GPL-2.0-only
"""hold_ms: a place in the queue belongs to the open file, and lapses if it is not used."""

import ctypes
import os
import select
import signal
import subprocess
import time
from pathlib import Path

from board import wait_until, write
from recording import Recording
from harness import test
from setups import on_alarm
from sleeper import Sleeper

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
