# SPDX-License-Identifier: GPL-2.0-only
"""The 32 keys of a MAX6954 or MAX6955, polled and by interrupt."""

import time
from pathlib import Path

import gpio
from harness import STARBURST, STOCK, test
from keys import SETTLE, Keypad, interrupt
from look import shown
from setups import CLOCK, suspend
from starburst import GLYPH, GLYPH_LINE, GLYPH_LIT, readable

CODES = list(range(2, 34))
DEBOUNCED = range(0x08, 0x0c)
# The chip debounces at the end of each cycle.
CYCLE = 0.0256
TRIGGERS = ("LEVEL_LOW", "EDGE_FALLING")


def keycodes(codes=CODES):
    return f"linux,keycodes = <{' '.join(map(str, codes))}>;"


def clicks(*keys):
    return [(CODES[key], value) for key in keys for value in (1, 0)]


POLLED = [readable(chip, keycodes(), name=f"{chip}, polled") for chip in STARBURST]
INTERRUPT = [readable(chip, keycodes() + interrupt(), name=f"{chip}, interrupt")
             for chip in STARBURST]


@test(*POLLED, *INTERRUPT)
def key_8p_plus_n_joins_port_p_to_cathode_n(board):
    pad = Keypad(board)
    name = Path("/sys/class/input", board.event.name, "device/name").read_text()
    assert name == f"{board.chip.upper()} keys\n"
    for key, code in enumerate(CODES):
        board.sim.press(key)
        assert pad.events(after=SETTLE) == [(code, 1)]
        board.sim.release(key)
        assert pad.events(after=0.06) == [(code, 0)]


@test(*POLLED, *INTERRUPT)
def all_can_be_down_at_once_and_come_up_bank_by_bank(board):
    pad = Keypad(board)
    for key in range(32):
        board.sim.press(key)
    for bank in range(5):
        time.sleep(SETTLE)
        assert pad.down() == CODES[8 * bank:]
        for key in range(32)[8 * bank:8 * bank + 8]:
            board.sim.release(key)


def slow(chip, trigger):
    """A bus on which reading one register takes 10 ms."""
    spi = chip == "max6954"
    return readable(chip, keycodes() + interrupt(trigger) + "spi-max-frequency = <3200>;" * spi,
                    sim="clock-frequency = <3800>;" * (not spi), name=f"{chip}, {trigger}")


@test(*(slow(chip, trigger) for chip in STARBURST for trigger in TRIGGERS))
def a_press_between_the_reads_of_two_banks_is_not_lost(board):
    board.write("refresh_ms", 0)
    pad = Keypad(board)
    board.sim.tap(0)
    assert pad.events(after=0.3) == clicks(0)
    board.sim.real_time()

    # Key 31 interrupts. Key 1 is debounced a cycle later, after the read of its own bank and
    # before that of the last, which clears its interrupt. By then no key is held.
    first = board.sim.keys()[0].time / 1e9 + 40 * CYCLE
    for key, debounced in ((31, first), (1, first + CYCLE)):
        board.sim.press(key, delay=debounced - 0.75 * CYCLE - time.monotonic())
        board.sim.release(key, delay=debounced + 0.25 * CYCLE - time.monotonic())
    board.sim.clear()
    time.sleep(first + 1.6 * CYCLE - time.monotonic())
    (chip,) = board.sim.chips()
    assert (chip.debounced, chip.pin) == (1 << 1, 1), "the press did not come between the reads"
    assert pad.events(after=0.5) == clicks(31, 1)


def registers_read(board):
    """Those that were read since clear()."""
    log = board.sim.log()
    if board.chip == "max6954":
        return {command & 0x7f for packet in log for command in packet.data[::2] if command & 0x80}
    return {(command.data[0] & 0x7f) + offset for command, answer in zip(log, log[1:])
            if answer.read for offset in range(len(answer.data))}


@test(*(readable(chip, keycodes(CODES[:24]) + "poll-interval = <20000>; maxim,num-chips = <2>;"
                 "clocks = <&osc>; gpio-controller; #gpio-cells = <2>;", fitted=2, nodes=CLOCK)
        for chip in STARBURST))
def only_the_key_code_reads_the_registers_that_clear(board):
    pad = Keypad(board)
    for key in (0, 9, 23):
        board.sim.tap(key, delay=0.1)
    time.sleep(0.3)
    board.sim.clear()

    board.write("glyphs", GLYPH_LINE)
    board.write("message", f"A{GLYPH}")
    board.write("blink", "fast")
    assert gpio.Input(board, 3).read() == 1
    regmaps = Path("/sys/kernel/debug/regmap").glob(f"{board.bus_device.name}/registers")
    for path in (*board.sysfs.iterdir(), *regmaps):
        if path.is_file():
            path.read_bytes()
    time.sleep(5)

    assert registers_read(board) and registers_read(board).isdisjoint(DEBOUNCED)
    assert pad.events() == [] and board.sim.chips()[0].debounced == 1 << 0 | 1 << 9 | 1 << 23


# This kernel's console opens the keys while the probe is still going on.
@test(readable("max6955", keycodes() + "poll-interval = <900>;"), on=STOCK)
def a_press_before_the_first_poll_is_not_lost(board):
    pad = Keypad(board)
    board.sim.tap(9)
    assert pad.events(after=2) == clicks(9)


@test(*(readable(chip, keycodes() + interrupt(trigger) + "wakeup-source;",
                 name=f"{chip}, {trigger}") for chip in STARBURST for trigger in TRIGGERS))
def a_key_wakes_the_system_and_is_delivered(board):
    pad = Keypad(board)
    board.write("glyphs", GLYPH_LINE)
    board.write("message", f"A{GLYPH}")
    for key in (27, 2):
        board.sim.clear()
        board.sim.tap(key, hold=0.2, delay=3)
        assert 2.9 < suspend(30) < 4
        assert pad.events(after=0.5) == clicks(key)
        assert shown(board) == f"A[{GLYPH_LIT}]"
        assert [0] * 8 in [change.view.leds for change in board.sim.history()]


@test(readable("max6954", keycodes() + interrupt() + "wakeup-source;"))
def waking_can_be_turned_off_and_survives_a_rebind_on_spi(board):
    board.unbind()
    board.bind()
    switch = board.bus_device / "power/wakeup"
    assert switch.read_text() == "enabled\n"
    switch.write_text("disabled")
    board.sim.tap(4, delay=2)
    assert suspend(6) > 4.9


@test(*(readable(chip, keycodes([0] * 21 + [CODES[21]]) + "maxim,num-digits = <2>;" + irq)
        for chip, irq in (("max6954", ""), ("max6955", interrupt()))))
def a_key_beyond_the_digits_works_even_in_the_dark_and_code_0_is_none(board):
    pad = Keypad(board)
    board.write("message", "88")
    board.write("brightness", 0)
    for key in (3, 21):
        board.sim.tap(key)
    assert pad.events(after=0.3) == clicks(21)
    assert board.sim.dark() and board.sim.views()[0].scanned == 6


@test(*(readable(chip, keycodes() + "maxim,num-chips = <3>; maxim,reverse-chips;", fitted=3)
        for chip in STARBURST))
def the_keys_are_those_of_the_first_chip(board):
    pad = Keypad(board)
    for chip, key in enumerate((30, 5, 12)):
        board.sim.tap(key, chip=chip)
    assert pad.events(after=0.3) == clicks(30)


# With 16 segments each step needs a shutdown, and the chip must get a whole cycle between two.
@test(*((readable("max6955", keycodes() + interrupt() + f"maxim,digit-type = <{count}>;",
                  name=f"{count} segments"), step_ms) for count, step_ms in ((14, 20), (16, 50))))
def no_press_is_lost_while_a_glyph_scrolls(board, step_ms):
    pad = Keypad(board)
    board.write("glyphs", GLYPH_LINE)
    board.write("scroll_step_ms", step_ms)
    board.write("message", f"ABC{GLYPH}" * 4)
    for key in range(0, 32, 3):
        board.sim.tap(key, hold=0.08)
        assert pad.events(after=0.157) == clicks(key)
