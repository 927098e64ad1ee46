# SPDX-License-Identifier: GPL-2.0-only
"""Chips that are reset or corrupted behind the driver's back, and those that are not."""

import time

import look
import setups
from harness import FAMILIES, MATRIX, test
from keys import CODES, Keypad
from setups import (GROUPS, INTERRUPT_32, KEYPADS, POLLED_32, REGISTERS, MAX7219_54_55, busy_scene,
                    group, lights)

# The bytes that a chip's refresh may take. Each register once is 26 on a MAX7219, and 104 on a
# MAX6954 or about 60 on a MAX6955, before the reads.
BUDGET = {"max7219": 26, "max7221": 26, "max6954": 120, "max6955": 80}


def blink_spread(board):
    """How far apart the blink counters are, in seconds."""
    first, *others = [chip.blink_ns / 1e9 for chip in board.sim.chips()]
    return max([abs((first - other + 1) % 2 - 1) for other in others], default=0)


def expect_healing(board, wanted, seconds=2):
    time.sleep(seconds)
    assert lights(board) == wanted
    assert not wanted[0][0] or blink_spread(board) < 0.01
    # The next fault comes at another point between two refreshes.
    time.sleep(board.random.uniform(0, seconds))


@test(*FAMILIES, *MAX7219_54_55, *GROUPS, soak=True)
def a_chip_that_was_reset_is_right_again_in_time(board):
    board.sim.keep_open(board.cleanup)
    busy_scene(board)
    wanted = lights(board)
    for count in range(board.count(6, 200)):
        chip = board.random.randrange(len(wanted))
        setups.strike(board, lambda: board.sim.reset(chip, junk=count % 2),
                      lambda: lights(board) != wanted)
        expect_healing(board, wanted)


@test(*FAMILIES, *MAX7219_54_55, *GROUPS, soak=True)
def any_corrupted_register_or_glyph_is_right_again_in_time(board):
    board.sim.keep_open(board.cleanup)
    busy_scene(board)
    wanted = lights(board)
    registers = REGISTERS[board.chip]
    for register in registers * 5 if board.soak else [*registers[:6], registers[-1]]:
        chip = board.random.randrange(len(wanted))
        # Bit 0 of the port register is read-only.
        flip = {4: board.random.choice([1, 8, 9]), 6: 0x80}.get(
            register, board.random.randrange(128) | 1)
        before = board.sim.registers(chip)
        setups.strike(board, lambda: board.sim.poke(register, before[register] ^ flip, chip),
                      lambda: board.sim.registers(chip) != before or flip == 8)
        expect_healing(board, wanted)

    if look.is_matrix(board):
        setups.strike(board, lambda: [board.sim.poke_font(index, 0x55, chip=len(wanted) - 1)
                                      for index in range(0, 120, board.count(5, 1))],
                      lambda: lights(board) != wanted)
        expect_healing(board, wanted)


@test(*MATRIX)
def a_cached_glyph_is_not_trusted_after_a_reset(board):
    board.write("message", "Ж")
    wanted = board.sim.leds()
    board.write("message", "1")
    board.sim.reset()
    time.sleep(2)
    board.write("message", "Ж")
    assert board.sim.leds() == wanted


@test(*GROUPS[2:4], GROUPS[6], group("max6955", 2, clock=True))
def a_chip_that_slipped_is_brought_into_phase(board):
    busy_scene(board)
    setups.strike(board, lambda: board.sim.shift_blink(1, chip=1),
                  lambda: blink_spread(board) > 0.9)
    expect_healing(board, lights(board))


@test("max6959", GROUPS[1], "max7219")
def refresh_ms_sets_the_time_or_turns_it_off(board):
    board.write("message", "12")
    wanted = lights(board)
    board.write("refresh_ms", 100)
    for _ in range(5):
        board.sim.reset()
        expect_healing(board, wanted, 0.1)
    board.write("refresh_ms", 0)
    board.sim.reset()
    time.sleep(60)
    assert board.sim.dark()


@test(*KEYPADS, cases={"a reset": lambda sim: sim.reset(),
                       "a corrupted port register": lambda sim: sim.poke(
                           6, 0x80 if sim.models[0] == "max6959" else 0x1f)})
@test(POLLED_32, INTERRUPT_32, cases={"a corrupted key mask": lambda sim: sim.poke(8, 0)})
def the_keyscan_comes_back_and_no_key_stays_down_after(board, fault):
    pad = Keypad(board)
    board.sim.press(3)
    assert pad.events(after=0.2) == [(CODES[3], 1)]
    fault(board.sim)
    board.sim.release(3)
    assert pad.events(after=2) == [(CODES[3], 0)]
    board.sim.tap(7)
    assert pad.events(after=0.2) == [(CODES[7], 1), (CODES[7], 0)]


@test(*FAMILIES, *MAX7219_54_55, *GROUPS)
def a_healthy_chip_shows_nothing_of_the_refresh_which_is_cheap(board):
    busy_scene(board)
    board.sim.real_time()
    chips = len(board.sim.views())
    glyphs = 4 * chips * look.is_matrix(board)

    def counter():
        """Chip 0's blink counter, less the time that has passed at its rate."""
        chip = board.sim.chips()[0]
        return chip.blink_ns / 1e9 - (time.monotonic() - start) * chip.osc_hz / 4e6

    start = time.monotonic()
    before = counter()
    most, has_clock = 0, board.sim.chips()[0].osc_hz
    board.sim.clear()
    # No two refreshes fall into one of these rounds.
    for _ in range(12):
        sent = board.sim.wire().bytes
        time.sleep(1.3)
        most = max(most, board.sim.wire().bytes - sent)
        assert not has_clock or abs((counter() - before + 1) % 2 - 1) < 0.005

    assert not board.sim.history()
    assert 0 < most <= BUDGET.get(board.chip, 48) * chips + 12 * glyphs
    assert board.sim.restarts() == 0
