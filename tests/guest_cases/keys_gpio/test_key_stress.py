# SPDX-License-Identifier: GPL-2.0-only
"""Each press that the chip debounced arrives once, and no key is left down."""

import collections
import time

import keys
import setups
from harness import test
from keys import CODES, Keypad
from setups import KEYPADS


@test(*KEYPADS, soak=True)
def every_debounced_press_arrives_once(board):
    dice, pad = board.random, Keypad(board)
    board.sim.keep_open(board.cleanup)
    board.sim.real_time()
    board.write("refresh_ms", 300)
    board.write("scroll_step_ms", 70)
    board.write("message", "0123456789")
    codes = keys.codes(board)
    closed, events = [False] * len(codes), []

    def debounced():
        return [key.presses for key in board.sim.keys()]

    # Several keys move at once, since each sleep is slow to emulate.
    while sum(debounced()) < board.count(150, 10000):
        for _ in range(10):
            moving = dice.sample(range(len(codes)), dice.randint(1, min(6, len(codes) // 2)))
            bounces = dice.choices([1, 1, 3, 5], k=len(moving))
            for count in range(max(bounces)):
                for key, times in zip(moving, bounces):
                    if count < times:
                        closed[key] = not closed[key]
                        (board.sim.press if closed[key] else board.sim.release)(key)
                time.sleep(dice.uniform(0, 0.003))
            events += pad.events(after=dice.uniform(0.005, 0.05))
    # Eight at a time, as evdev's buffer is small
    for bank in range(0, len(codes), 8):
        for key in range(bank, bank + 8):
            board.sim.release(key)
        events += pad.events(after=0.2)

    counts = collections.Counter(events)
    assert [counts[code, 1] for code in codes] == debounced()
    assert [counts[code, 0] for code in codes] == debounced()


@test(*KEYPADS, cases={
    "a bus error": lambda board: board.sim.fail(count=None),
    "a reset": lambda board: (board.write("refresh_ms", 0), board.sim.reset()),
    "a suspend": lambda board: (board.sim.release(2, delay=0.9), setups.suspend(3))})
def no_key_is_left_down_after(board, event):
    pad = Keypad(board)
    board.sim.press(2)
    time.sleep(0.2)
    assert pad.down() == [CODES[2]]
    event(board)
    time.sleep(0.1)
    assert pad.down() == []
    board.sim.heal()


@test(*KEYPADS)
def no_key_is_down_after_an_unbind(board):
    pad = Keypad(board)
    board.sim.press(2)
    assert pad.events(after=0.2) == [(CODES[2], 1)]
    board.unbind()
    board.sim.release(2)
    board.bind()
    pad = Keypad(board)
    assert (pad.events(after=0.2), pad.down()) == ([], [])
