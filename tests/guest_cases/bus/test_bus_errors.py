# SPDX-License-Identifier: GPL-2.0-only
"""A failed transfer is reported, and then made good without the refresh."""

import contextlib
import errno
import itertools
import time

import keys
import setups
from board import write
from harness import FAMILIES, I2C_ADDRESS, MATRIX, raises, test, tree
from keys import CODES, Keypad
from setups import (GROUPS, INTERRUPT, INTERRUPT_32, POLLED, POLLED_32, MAX7219_54_55_CHIPS,
                    MAX7219_54_55, busy_scene, group, leds, lights)
from viewer import shown


def each_fault(board, quick, every_cut=True):
    """Arm each transfer in turn, to fail at once or after some bytes, until one is not reached.

    Yields the function that arms it. The quick run moves on by up to quick transfers.
    """
    nth = 1
    for count in itertools.count():
        cuts = (0, 1, 3, board.random.randrange(4, 30))
        for after in cuts if board.soak and every_cut else [cuts[count % 4]]:
            def arm():
                board.sim.clear()
                board.sim.fail(nth, after=after)
            yield arm
            if not board.sim.wire().failed:
                board.sim.heal()
                assert count, "no fault was injected"
                return
        nth += board.count(board.random.randint(1, quick), 1)


def reported(board, action):
    """Run a write, whose error must say whether the fault struck."""
    try:
        action()
    except OSError as error:
        assert error.errno == errno.EIO and board.sim.wire().failed
    else:
        assert not board.sim.wire().failed


@test(*FAMILIES, *MAX7219_54_55, *GROUPS, soak=True)
def an_update_is_completed(board):
    board.write("refresh_ms", 0)
    busy_scene(board)
    wanted, text = lights(board), board.read("message")
    for arm in each_fault(board, 3):
        board.write("message", "8" * setups.width(board))
        arm()
        reported(board, lambda: board.send(text) if board.random.randrange(2)
                 else board.write("message", text))
        assert board.read("message") == text
        time.sleep(2)
        assert lights(board) == wanted and len(set(board.sim.phases())) == 1


@test(*MATRIX, group("max6952", 2), soak=True)
def a_glyph_load_is_completed(board):
    board.write("refresh_ms", 0)
    for arm in each_fault(board, 5):
        columns = bytes(board.random.randrange(128) for _ in range(5 * setups.width(board)))
        arm()
        reported(board, lambda: board.write("raw", columns.hex()))
        time.sleep(2)
        assert b"".join(board.sim.leds()) == columns


DEFAULT = 'maxim,default-message = "12";'


@test(*(tree(chip, DEFAULT, sim="sim,junk;") for chip in FAMILIES),
      group("max6952", 2, DEFAULT, readback=True), group("max6959", 2, DEFAULT),
      group("max6951", 2, DEFAULT), *setups.max7219_54_55(DEFAULT, sim="sim,junk;"),
      group("max6954", 2, DEFAULT, readback=True), probe=False, soak=True)
def a_probe_is_completed(board):
    for arm in each_fault(board, 25 if board.chip == "max6954" else 5):
        board.unbind()
        board.sim.reset(junk=True)
        arm()
        board.bind()
        with contextlib.suppress(OSError):
            board.write("refresh_ms", 0)
        time.sleep(2)
        assert shown(board) == "12"


@test(*(tree(chip, "vcc-supply = <&vcc>;", nodes=setups.SUPPLY, sim="sim,junk;")
        for chip in FAMILIES + MAX7219_54_55_CHIPS), soak=True)
def a_resume_is_completed(board):
    board.write("refresh_ms", 0)
    busy_scene(board)
    wanted = lights(board)
    for arm in each_fault(board, 3 if board.chip in I2C_ADDRESS else 25, every_cut=False):
        arm()
        setups.suspend()
        time.sleep(2)
        assert lights(board) == wanted


@test(POLLED, INTERRUPT, tree("max6959", keys.KEYCODES + keys.interrupt("EDGE_FALLING"),
                              name="edge"), POLLED_32, INTERRUPT_32, soak=True)
def a_failed_key_read_leaves_no_key_down_and_the_keys_working(board):
    board.write("refresh_ms", 0)
    pad = Keypad(board)
    for nth, after in itertools.product(range(1, board.count(5, 12)), (0, 2, 3)):
        board.sim.clear()
        board.sim.fail(nth, after=after)
        board.sim.tap(0, hold=0.3)
        assert pad.events(after=0.5) == [(CODES[0], 1), (CODES[0], 0)]
        assert board.sim.wire().failed == 1
        board.sim.tap(1)
        assert pad.events(after=0.2) == [(CODES[1], 1), (CODES[1], 0)]


@test("max6951", *MATRIX, *MAX7219_54_55_CHIPS,
      *(tree("max6959", keys.KEYCODES + irq + leds((0, 7)), name=name)
        for name, irq in (("polled", ""), ("interrupt", keys.interrupt()))),
      setups.typed("max6955", 7, keys.ALL_KEYCODES + keys.interrupt()
                   + "maxim,segments = <6 5 4 3 2 1 0>;" + leds((0, 7))))
def a_dead_bus_is_retried_with_back_off(board):
    board.write("refresh_ms", 0)
    board.write("scroll_step_ms", 50)
    if board.event:
        Keypad(board)
        write(setups.led(board, 0, 7) / "trigger", "heartbeat")
        board.sim.press(0, delay=1)
    board.sim.clear()
    board.sim.fail(count=None)
    with raises(errno.EIO):
        board.write("message", "7" * 20 + " ")
    time.sleep(30)
    assert 15 < board.sim.wire().failed < (60 if board.event else 30)
    assert len(setups.driver_lines(board)) <= 2
    if board.event:
        assert len(board.log(4)) <= 2
        write(setups.led(board, 0, 7) / "trigger", "none")

    board.sim.heal()
    time.sleep(2)
    assert "77" in shown(board)


@test("max6959")
def a_flapping_bus_does_not_flood_the_log(board):
    for count in range(20):
        board.sim.fail()
        assert board.errno("message", count) == errno.EIO
        time.sleep(0.1)
        assert shown(board) == str(count)
    assert 0 < len(board.log(4)) <= 3


@test(group("max6953", 3))
def one_dead_chip_does_not_stop_the_others(board):
    board.write("refresh_ms", 0)
    board.sim.absent(1)
    with raises(errno.ENXIO, errno.EREMOTEIO):
        board.write("message", "abcdefghijklmnopq")
    time.sleep(2.2)
    assert (board.sim.text(0), board.sim.text(2)) == ("efgh", "mnop")
    board.sim.absent(1, False)
    assert board.errno("scroll_step_ms", 0) == 0
    assert shown(board) == "efghijklmnop"
