# SPDX-License-Identifier: GPL-2.0-only
"""The keys of a MAX6959, MAX6954 or MAX6955, polled and by interrupt."""

import os
import re
import select
import subprocess
import termios
import time
import tty
from pathlib import Path

import keys
from recording import traffic
from harness import CHECKING, OLDEST, test, tree
from keys import CODES, SETTLE, Keypad
from setups import INTERRUPT, INTERRUPT_32, KEYPADS, POLLED, POLLED_32, SPI_KEYS

BOTH = (POLLED, INTERRUPT)
TRIGGERS = [tree("max6959", keys.KEYCODES + keys.interrupt(trigger), name=trigger)
            for trigger in ("LEVEL_HIGH", "EDGE_FALLING", "EDGE_RISING")]
SLOWLY_POLLED = [tree(chip, keys.KEYCODES + "poll-interval = <900>;")
                 for chip in ("max6959", "max6955")]


@test({"polled": tree("max6959", keys.TYPING_KEYCODES),
       "interrupt": tree("max6959", keys.TYPING_KEYCODES + keys.interrupt())},
      on=(CHECKING, OLDEST))
def evtest_shows_press_and_release(board):
    evtest = board.spawn("stdbuf", "-oL", "evtest", board.event, stdout=subprocess.PIPE)
    time.sleep(1)
    board.sim.tap(2, hold=0.2)
    time.sleep(0.5)
    evtest.terminate()
    assert re.findall(r"\((KEY_\w+)\), value (\d)", evtest.stdout.read().decode()) == [
        ("KEY_3", "1"), ("KEY_3", "0")]


@test(*KEYPADS, *TRIGGERS,
      tree("max6955", keys.ALL_KEYCODES + keys.interrupt("EDGE_FALLING"), name="max6955, edge"))
def each_key_is_pressed_and_released(board):
    pad = Keypad(board)
    for key, code in enumerate(keys.codes(board)):
        board.sim.press(key)
        assert pad.events(after=0.3) == [(code, 1)]
        board.sim.release(key)
        assert pad.events(after=SETTLE) == [(code, 0)]


@test(*KEYPADS)
def all_eight_can_be_down_at_once(board):
    pad = Keypad(board)
    for key in range(8):
        board.sim.press(key)
    assert sorted(pad.events(after=SETTLE)) == [(code, 1) for code in CODES]
    for key in range(8):
        board.sim.release(key)
    assert sorted(pad.events(after=SETTLE)) == [(code, 0) for code in CODES]


@test(*SLOWLY_POLLED)
def a_tap_shorter_than_a_poll_arrives(board):
    pad = Keypad(board)
    board.sim.tap(5, delay=0.2)
    assert pad.events(after=0.7) == []
    assert pad.events(after=0.5) == [(CODES[5], 1), (CODES[5], 0)]


@test(*SLOWLY_POLLED)
def a_key_pressed_again_between_polls_arrives_again(board):
    pad = Keypad(board)
    board.sim.press(0)
    assert pad.events(after=1.2) == [(CODES[0], 1)]
    board.sim.release(0)
    board.sim.press(0, delay=0.1)
    assert pad.events(after=0.9) == [(CODES[0], 0), (CODES[0], 1)]


@test(*(tree("max6959", keys.KEYCODES + irq + "autorepeat;", name=name)
        for name, irq in (("polled", ""), ("interrupt", keys.interrupt()))),
      tree("max6955", keys.KEYCODES + keys.interrupt() + "autorepeat;"))
def a_held_key_repeats(board):
    pad = Keypad(board)
    board.sim.tap(0, hold=0.7)
    first, *repeats, last = pad.events(after=1)
    assert (first, set(repeats), last) == ((CODES[0], 1), {(CODES[0], 2)}, (CODES[0], 0))


@test(*BOTH, INTERRUPT_32)
def a_key_can_be_remapped(board):
    pad = Keypad(board)
    pad.remap(3, 28)
    board.sim.tap(3)
    assert pad.events(after=0.3) == [(28, 1), (28, 0)]


@test(*KEYPADS)
def keys_work_in_the_dark(board):
    pad = Keypad(board)
    board.write("message", "8888")
    board.write("brightness", 0)
    board.sim.tap(7)
    assert pad.events(after=0.3) == [(CODES[7], 1), (CODES[7], 0)]
    assert board.sim.dark()


@test(*((tree(chip, "linux,keycodes = <0 0 0 0 0 0 KEY_ENTER>; maxim,num-digits = <1>;"), scanned)
        for chip, scanned in (("max6959", 3), ("max6955", 7))))
def a_key_beyond_the_digits_is_scanned_and_code_0_is_none(board, scanned):
    pad = Keypad(board)
    for key in (4, 6):
        board.sim.tap(key)
    assert pad.events(after=0.3) == [(28, 1), (28, 0)]
    assert board.sim.views()[0].scanned == scanned


@test(*KEYPADS)
def nothing_is_polled_while_nobody_listens_and_old_presses_are_dropped(board):
    board.write("refresh_ms", 0)
    board.sim.press(1)
    time.sleep(SETTLE)
    board.sim.clear()
    time.sleep(5)
    assert board.sim.wire().bytes == 0
    board.sim.release(1)
    assert Keypad(board).events(after=0.3) == []


@test(POLLED, POLLED_32)
def keys_that_are_opened_again_after_an_outage_give_the_new_presses_and_no_old_one(board):
    with open(board.event, "rb"):
        board.sim.fail(count=None)
        board.sim.tap(7)
        time.sleep(2.5)
    board.sim.heal()
    pad = Keypad(board)
    for key in range(4):
        board.sim.tap(key)
        time.sleep(SETTLE)
    assert [code for code, value in pad.events(after=2) if value] == CODES[:4]


@test(tree("max6959", keys.TYPING_KEYCODES + keys.interrupt(), sim="sim,junk;"), probe=False)
def presses_from_before_the_probe_do_not_reach_the_console(board):
    console = os.open("/dev/tty1", os.O_RDWR | os.O_NOCTTY | os.O_NONBLOCK)
    board.cleanup.callback(os.close, console)
    tty.setraw(console)
    termios.tcflush(console, termios.TCIFLUSH)
    assert board.sim.registers()[0x08]
    board.bind()
    time.sleep(SETTLE)
    assert "kbd" in Path("/proc/bus/input/devices").read_text()
    assert not select.select([console], [], [], 0)[0]
    board.sim.tap(0)
    time.sleep(0.3)
    assert os.read(console, 100) == b"1"


@test(*KEYPADS)
def a_key_that_is_down_before_the_first_open_reads_as_down_and_gets_only_its_release(board):
    key = len(keys.codes(board)) - 1
    code = keys.codes(board)[key]
    board.sim.tap(0)
    board.sim.press(key)
    time.sleep(1)
    for other, status in ((code, 10), (CODES[0], 0)):
        assert subprocess.run(["evtest", "--query", board.event, "EV_KEY", str(other)]
                              ).returncode == status
    pad = Keypad(board)
    assert (pad.down(), pad.events(after=1)) == ([code], [])
    board.sim.release(key)
    assert (pad.events(after=SETTLE), pad.down()) == ([(code, 0)], [])


@test(*(tree("max6959", f"linux,keycodes = <{code}>; autorepeat; {irq}", name=f"{code}, {name}")
        for code in ("BTN_0", "KEY_ENTER")
        for name, irq in (("polled", ""), ("interrupt", keys.interrupt()))))
def a_key_that_is_held_while_the_driver_starts_reads_as_down(board):
    board.sim.press(0)
    time.sleep(1)
    board.unbind()
    board.bind()
    time.sleep(1)
    pad = Keypad(board)
    (code,) = pad.down()
    board.sim.release(0)
    assert [event for event in pad.events(after=SETTLE) if event[1] != 2] == [(code, 0)]


@test({"polled": (POLLED, 4), "interrupt": (INTERRUPT, 0)}, (INTERRUPT_32, 0), (SPI_KEYS, 0))
def idle_keys_cost_this_many_bytes_every_20_ms(board, cost):
    board.write("refresh_ms", 0)
    pad = Keypad(board)
    board.sim.tap(0)
    assert len(pad.events(after=0.3)) == 2
    wire, seconds = traffic(board, 2)
    assert wire.bytes == 4 * wire.transfers
    assert 0.75 * 100 * cost <= wire.bytes <= (seconds / 0.02 + 1) * cost


@test("max6959", tree("max6959", "linux,keycodes = <0 0>;", name="codes of 0"), "max6955")
def without_keys_there_is_no_input_device(board):
    assert board.event is None
