# SPDX-License-Identifier: GPL-2.0-only
"""A bus on which each transfer times out after a second, and chips that only do not answer."""

import contextlib
import errno
import functools
import itertools
import os
import signal
import time

import keys
import setups
from recording import Recording
from harness import raises, test, tree
from keys import Keypad
from look import shown, spell
from setups import displays, group, leds, lights, neighbours, timed

TEXT = "0123456789" * 7
PORTS = "gpio-controller; #gpio-cells = <2>;"
HEARTBEAT = leds((0, 7, 'linux,default-trigger = "heartbeat";'))

SIXTEEN = group("max6953", 16)
KEYPAD = group("max6959", 2, PORTS + "linux,keycodes = <KEY_A>;" + HEARTBEAT)
SEVERAL = neighbours(("max6959", 0x38, 2), ("max6953", 0x50, 4), ("max6953", 0x54, 4),
                     ("max6953", 0x58, 4), ("max6953", 0x5c, 4), name="five displays")
BOARDS = (SIXTEEN, KEYPAD, SEVERAL, group("max6951", 4), group("max6952", 4, readback=True),
          group("max7219", 4), group("max6954", 4, readback=True), group("max6955", 8))


def stick(board, takes=1):
    board.sim.clear()
    board.sim.stick(takes)
    board.cleanup.callback(board.sim.heal)


def keep_busy(board):
    for display in displays(board):
        display.write("message", TEXT)
        display.write("blink", "fast")


@test(SIXTEEN, group("max6959", 2), *BOARDS[3:])
def a_write_returns_after_one_time_out(board):
    board.write("refresh_ms", 0)
    stick(board)
    seconds, error = timed(board.write, "message", TEXT[:setups.width(board)])
    assert (error, board.sim.wire().failed) == (errno.ETIMEDOUT, 1) and seconds < 1.1

    board.sim.heal()
    time.sleep(2)
    assert shown(board) == TEXT[:setups.width(board)]


@test(SIXTEEN, *BOARDS[3:])
def one_that_comes_while_the_driver_retries_waits_for_that_and_its_own(board):
    keep_busy(board)
    stick(board)
    # Until a step has failed, a write that changes no LED has no reason to fail.
    time.sleep(1)
    waits = []
    for count in range(12):
        time.sleep(board.random.uniform(0, 3))
        put = board.send if count % 2 else functools.partial(board.write, "message")
        seconds, error = timed(put, TEXT[count % 10:])
        assert error == errno.ETIMEDOUT
        waits.append(seconds)
    assert max(waits) < 2.1


@test(*BOARDS)
def an_unbind_waits_for_the_retries_under_way_and_its_own_time_outs(board):
    count = len(displays(board))
    keep_busy(board)
    stick(board)
    time.sleep(board.random.uniform(1, 6))
    seconds, error = timed(board.unbind)
    assert not error and seconds < 3 * count + 0.1


@test(SIXTEEN, SEVERAL, *BOARDS[3:])
def an_unbind_tries_the_bus_once_for_each_display(board):
    count = len(displays(board))
    for display in displays(board):
        display.write("refresh_ms", 0)
    stick(board)
    board.unbind()
    assert board.sim.wire().failed == count


@test(SIXTEEN, SEVERAL)
def suspend_and_resume_try_the_bus_once_and_the_text_comes_back(board):
    count = len(displays(board))
    for display in displays(board):
        display.write("refresh_ms", 0)
        display.write("message", "12")
    wanted = lights(board)
    stick(board)
    late = setups.suspend(8) - 8
    # The first display to resume may have begun a retry.
    assert board.sim.wire().failed <= 2 * count + 2 and late < 2 * count
    board.sim.heal()
    time.sleep(3)
    assert lights(board) == wanted


@test("max6959", "max6953", "max7219", neighbours(("max6953", 0x50, 1), ("max6953", 0x51, 1),
                                                  name="two displays"))
def a_scroll_goes_on_within_two_seconds_of_a_long_stall(board):
    for display in displays(board):
        display.write("scroll_step_ms", 100)
        display.write("message", TEXT)
    recording = Recording(board)
    board.sim.fail(error=errno.ETIMEDOUT, takes=5)
    frames = [frame for frame in recording.until(8) if frame.time > 5]
    assert board.sim.wire().failed == 1
    for chip in range(len(board.sim.models)):
        moved = [after.time for before, after in itertools.pairwise(frames)
                 if before.views[chip].leds != after.views[chip].leds]
        assert moved[0] < 7 and len(moved) >= 10


class Interrupted(Exception):
    pass


def interrupted_after(seconds, action):
    """Call it with a signal on the way, and return how long it took."""
    def interrupt(*_):
        raise Interrupted

    previous = signal.signal(signal.SIGALRM, interrupt)
    start = time.monotonic()
    try:
        signal.setitimer(signal.ITIMER_REAL, seconds)
        with contextlib.suppress(Interrupted):
            action()
            signal.setitimer(signal.ITIMER_REAL, 0)
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
    return time.monotonic() - start


@test(tree("max6953", "maxim,bicolor;"), "max6959", setups.typed("max6955", 14), setups.ONE_ROW)
def every_wait_for_the_display_can_be_interrupted(board):
    board.write("message", TEXT)
    device, unfinished = board.open(), board.open()
    unfinished.write(TEXT.encode() + b"\xe9")
    actions = {"read the device": lambda: device.read(1),
               "write the device": lambda: device.write(b"1\n"),
               "open the device": board.open, "close it on half a character": unfinished.close}
    for path in board.sysfs.iterdir():
        if path.is_file() and path.name != "uevent":
            actions[f"read {path.name}"] = path.read_bytes
            if path.stat().st_mode & 0o200:
                value = path.read_bytes() or b"x\n"
                actions[f"write {path.name}"] = functools.partial(board.write, path.name, value)

    # The next step of the scroll takes the display for a minute.
    stick(board, takes=60)
    time.sleep(1)
    assert board.sim.wire().failed == 1
    for name, action in actions.items():
        assert interrupted_after(0.1, action) < 0.2, name
    board.sim.heal()
    time.sleep(62)
    assert board.read("message") == TEXT and not board.read("raw")


@test(group("max6953", 4), cases={
    "ENXIO": (errno.ENXIO, 0, True), "EREMOTEIO": (errno.EREMOTEIO, 0, True),
    "a quick EIO": (errno.EIO, 0.05, True), "a slow EIO": (errno.EIO, 0.2, True),
    "a slow EREMOTEIO": (errno.EREMOTEIO, 0.2, True), "EAGAIN": (errno.EAGAIN, 0, False),
    "a quick ETIMEDOUT": (errno.ETIMEDOUT, 0, False), "EBUSY": (errno.EBUSY, 0, False)})
def only_an_error_of_the_whole_bus_ends_the_pass(board, error, takes, goes_on):
    board.write("refresh_ms", 0)
    board.sim.clear()
    board.sim.fail(error=error, takes=takes)
    assert board.errno("message", TEXT[:16]) == (
        errno.EIO if error in (errno.EAGAIN, errno.EBUSY) else error)
    returned = time.monotonic_ns()
    reached = {change.chip for change in board.sim.history() if change.time < returned}
    assert len(reached) == (3 if goes_on else 0)


@test(SIXTEEN)
def chips_that_do_not_acknowledge_hold_up_no_other(board):
    board.sim.real_time()
    board.write("scroll_step_ms", 100)
    for chip in range(15):
        board.sim.absent(chip)
    recording = Recording(board)
    seconds, error = timed(board.write, "message", TEXT)
    assert error == errno.ENXIO and seconds < 0.02
    _, written, *steps = recording.until(1.1)
    assert [frame.text.strip() for frame in (written, *steps[:3])] == [
        "0123", "1234", "2345", "3456"]
    assert abs(steps[5].time - written.time - 0.6) < 0.02


@test(neighbours(("max6953", 0x50, 1), ("max6953", 0x51, 1)))
def chips_that_do_not_acknowledge_hold_up_no_other_display(board):
    board.sim.absent(0)
    assert board.errno("message", TEXT) == errno.ENXIO
    time.sleep(5)
    other = board.display(1)
    other.write("scroll_step_ms", 100)
    recording = Recording(board)
    other.write("message", TEXT)
    _, written, *steps = recording.until(0.7)
    assert abs(steps[5].time - written.time - 0.6) < 0.02
    assert other.read("blink_phase") in ("0", "1")


@test(group("max6953", 2), group("max6959", 2), cases={"0.15 s": 0.15, "1 s": 1})
def an_absent_chip_that_is_slow_to_fail_leaves_the_one_beside_it_working(board, takes):
    board.sim.absent(0)
    board.sim.slow_nack(takes)
    for text in ("12345678", "87654321"):
        assert board.errno("message", text) == errno.ENXIO
        assert spell(board, board.sim.leds(1)) == text[4:]
        time.sleep(3)


@test(neighbours(("max6953", 0x50, 1), ("max6953", 0x51, 1)))
def an_absent_chip_that_is_slow_to_fail_leaves_the_display_beside_it_working(board):
    board.sim.absent(0)
    board.sim.slow_nack(0.15)
    assert board.errno("message", "1") == errno.ENXIO
    for text in ("1234", "4321") * 4:
        time.sleep(board.random.uniform(0, 1))
        seconds, error = timed(board.display(1).write, "message", text)
        assert (error, board.sim.text(1)) == (0, text) and seconds < 0.2


@test("max6953", cases={
    "errors": (lambda sim: sim.fail(count=None), errno.EIO),
    "no chip": (lambda sim: sim.absent(), errno.ENXIO),
    "time-outs": (lambda sim: sim.stick(), errno.ETIMEDOUT)})
def reads_of_blink_phase_on_a_dead_bus_obey_the_back_off(board, kill, error):
    board.write("refresh_ms", 0)
    fd = os.open(board.sysfs / "blink_phase", os.O_RDONLY)
    board.cleanup.callback(os.close, fd)
    kill(board.sim)
    board.sim.clear()
    for _ in range(200):
        with raises(error):
            os.pread(fd, 8, 0)
        time.sleep(0.01)
    assert board.sim.wire().transfers < 20

    board.sim.heal()
    board.sim.absent(absent=False)
    time.sleep(3)
    assert os.pread(fd, 8, 0) in (b"0\n", b"1\n")


@test(group("max6952", 4), group("max7219", 4))
def a_slow_failure_of_a_chain_keeps_its_error_number(board):
    board.sim.stick(1, error=errno.EIO)
    board.cleanup.callback(board.sim.heal)
    assert board.errno("message", "1") == errno.EIO


@test(*setups.KEYPADS)
def keys_add_one_time_out_at_most_and_work_again_afterwards(board):
    pad = Keypad(board)
    stick(board)
    board.sim.press(0)
    for count in range(8):
        time.sleep(board.random.uniform(0, 3))
        seconds, error = timed(board.write, "message", count)
        assert error == errno.ETIMEDOUT and seconds < 3.1
    board.sim.release(0)
    board.sim.heal()
    # The bus is back only when a transfer under way has timed out. This write waits for that.
    board.write("message", "8")
    pad.events(after=2.1)
    board.sim.tap(1)
    assert pad.events(after=0.2) == [(keys.CODES[1], 1), (keys.CODES[1], 0)]
