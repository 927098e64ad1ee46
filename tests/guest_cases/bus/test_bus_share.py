# SPDX-License-Identifier: GPL-2.0-only
"""What the driver does unasked takes at most half of a bus's time.

Each load would take most of its bus, or all. Slow buses get there with few bytes to simulate.
"""

import os
import string
import threading
import time

import keys
from board import write
from recording import traffic
from harness import test, tree
from keys import CODES, Keypad
from setups import displays, group, led, leds, neighbours, one_row, timed

# The last pass of a measurement has not had its rest yet.
HALF = 0.51
TEXT = "0123456789" * 7
FOUR = group("max6953", 4)


def i2c_at(hertz):
    return f"clock-frequency = <{hertz}>;"


def scroll(display, text=TEXT):
    display.write("scroll_step_ms", 1)
    display.write("message", text)


def expect_half(board, seconds, meanwhile=None, least=0.3):
    """least shows that the load was there, and is not held back more than it must be."""
    board.sim.real_time()
    wire, elapsed = traffic(board, seconds, meanwhile)
    board.sim.real_time(False)
    assert least < wire.wire_ns / 1e9 / elapsed < HALF


@test(FOUR, group("max6959", 2, sim=i2c_at(50000)),
      group("max6952", 4, "spi-max-frequency = <100000>;"),
      tree("max6951", "spi-max-frequency = <50000>;"), "max6955",
      one_row(4, "spi-max-frequency = <200000>;"))
def a_scroll_at_1_ms_takes_half_at_most(board):
    scroll(board)
    expect_half(board, 1)


@test(group("max6953", 8, sim=i2c_at(1000)))
def the_drivers_blinking_takes_half_at_most(board):
    board.write("refresh_ms", 0)
    board.write("message", TEXT[:32])
    board.write("blink", "fast")
    expect_half(board, 40)


@test(FOUR, tree("max6959", sim=i2c_at(50000)))
def a_refresh_at_1_ms_takes_half_at_most(board):
    board.write("message", "12")
    board.write("refresh_ms", 1)
    expect_half(board, 1)


@test(tree("max6959", leds(*((digit, 7) for digit in range(4))), sim=i2c_at(5000)))
def led_triggers_take_half_at_most(board):
    for digit in range(4):
        for name, value in (("trigger", "timer"), ("delay_on", 1 + 4 * digit), ("delay_off", 1)):
            write(led(board, digit, 7) / name, value)
    expect_half(board, 3)


@test(FOUR)
def retries_beside_a_scroll_take_half_at_most(board):
    scroll(board)
    board.sim.absent(2)
    expect_half(board, 1, least=0.1)


@test(FOUR)
def retries_on_a_stuck_bus_take_half_at_most(board):
    scroll(board)
    board.sim.stick()
    wire, elapsed = traffic(board, 100)
    board.sim.heal()
    assert 10 < wire.failed <= elapsed / 2 + 1


@test(tree("max6953", sim=i2c_at(20000)), cases={"alone": False, "beside a scroll": True})
def readers_of_blink_phase_take_half_at_most(board, scrolling):
    if scrolling:
        scroll(board)
    fd = os.open(board.sysfs / "blink_phase", os.O_RDONLY)
    board.cleanup.callback(os.close, fd)
    path, done, answers = board.sysfs / "blink_phase", threading.Event(), set()

    def read_on():
        while not done.wait(0.0005):
            answers.add(path.read_bytes())

    other = threading.Thread(target=read_on)
    other.start()
    try:
        expect_half(board, 1.1, lambda: (os.pread(fd, 8, 0), time.sleep(0.0005)), least=0.1)
    finally:
        done.set()
        other.join()
    assert answers == {b"0\n", b"1\n"}


@test(neighbours(*(("max6953", 0x50 + n, 1) for n in range(4)), sim=i2c_at(20000)))
def the_readers_of_several_displays_together_take_half_at_most(board):
    files = [board.cleanup.enter_context(open(display.sysfs / "blink_phase", "rb"))
             for display in displays(board)]

    def read_each():
        for file in files:
            os.pread(file.fileno(), 8, 0)
        time.sleep(0.0005)

    expect_half(board, 1, read_each, least=0.1)


@test(neighbours(("max6959", 0x38, 1), ("max6953", 0x50, 2), ("max6953", 0x54, 1),
                 sim=i2c_at(50000), name="I2C"),
      neighbours(("max6952", 0, 2), ("max6952", 1, 1), each="spi-max-frequency = <50000>;",
                 name="SPI"))
def several_displays_together_take_half_at_most_and_each_gets_its_turns(board):
    for display in displays(board):
        scroll(display)
    expect_half(board, 1)
    turns = [packet.address for packet in board.sim.log()]
    assert all(turns.count(chip.address) > 20 for chip in board.sim.chips())


@test(FOUR)
def a_scroll_that_is_slowed_skips_no_step(board):
    board.sim.real_time()
    board.sim.clear()
    scroll(board, string.ascii_letters)
    time.sleep(0.3)
    board.write("scroll_step_ms", 0)
    firsts = board.sim.characters(change.view.leds[0] for change in board.sim.history(chip=0))
    seen = "".join(dict.fromkeys(firsts))
    assert len(seen) > 30 and string.ascii_letters.startswith(seen.rstrip())


@test(group("max6953", 4, sim=i2c_at(10000)))
def a_writer_waits_for_one_pass_at_most_and_not_for_the_rest(board):
    board.write("refresh_ms", 0)
    scroll(board)
    board.sim.real_time()
    # Six bytes for each chip make a step, and four a new brightness.
    step, own = 4 * 56 / 10000, 4 * 38 / 10000
    for brightness in range(1, 8):
        time.sleep(board.random.uniform(0, 2 * step))
        seconds, error = timed(board.write, "brightness", brightness)
        assert not error and seconds < step + own + 0.005


@test(neighbours(("max6959", 0x38, 1), ("max6953", 0x50, 4), first=keys.KEYCODES))
def keys_are_polled_all_the_same(board):
    pad = Keypad(board)
    scroll(board.display(1))
    board.sim.real_time()
    board.sim.tap(3)
    assert pad.events(after=0.2) == [(CODES[3], 1), (CODES[3], 0)]
