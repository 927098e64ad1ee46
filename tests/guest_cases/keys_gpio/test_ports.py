# SPDX-License-Identifier: GPL-2.0-only
"""The ports of a MAX6959 through the gpiod tools, and any chip's on a busy or faulty bus."""

import contextlib
import errno
import functools
import signal
import subprocess
import time

import gpio
import keys
from board import wait_until, write
from workers import short_suspends
from harness import raises, test, tree
from look import shown
from setups import SUPPLY, leds, on_alarm, timed

GPIO = "gpio-controller; #gpio-cells = <2>;"
NO_POINTS = "maxim,segments = <6 5 4 3 2 1 0>;"
FREE = tree("max6959", GPIO + NO_POINTS)


@functools.cache
def version_2():
    return b" v2" in subprocess.run(["gpioget", "--version"], capture_output=True).stdout


def gpioget(board, *lines):
    """The levels, or None if a line is refused."""
    options = ["--numeric", "--chip"] if version_2() else []
    done = subprocess.run(["gpioget", *options, board.gpiochip, *map(str, lines)],
                          capture_output=True)
    return None if done.returncode else list(map(int, done.stdout.split()))


def gpioset(board, line, level):
    """It holds the line until it is ended."""
    return board.spawn("gpioset", "--chip" if version_2() else "--mode=signal", board.gpiochip,
                       f"{line}={level}", stderr=subprocess.DEVNULL)


@test(FREE)
def gpioget_reads_the_inputs(board):
    for levels in ([0, 1], [1, 0]):
        board.sim.set_input(1, levels[0])
        board.sim.set_input(2, levels[1])
        assert gpioget(board, 0, 1) == levels


@test(FREE)
def gpioset_drives_the_output_even_through_a_reset(board):
    board.write("message", "1234")
    assert board.sim.pin() == 1
    holder = gpioset(board, 2, 0)
    assert wait_until(lambda: board.sim.pin() == 0)
    board.sim.reset()
    time.sleep(2)
    assert (board.sim.pin(), shown(board)) == (0, "1234")
    holder.kill()
    holder.wait()
    gpioset(board, 2, 1)
    assert wait_until(lambda: board.sim.pin() == 1)
    assert gpioset(board, 0, 1).wait() != 0


@test({"points": (tree("max6959", GPIO), [0, 1]),
       "a key on INPUT2": (
           tree("max6959", GPIO + NO_POINTS + "linux,keycodes = <0 0 0 0 KEY_A>;"), [0, 2]),
       "an interrupt": (
           tree("max6959", GPIO + "linux,keycodes = <KEY_A>;" + keys.interrupt()), [1]),
       "an LED on SEG9": (tree("max6959", GPIO + NO_POINTS + leds((2, 8))), [0, 1])})
def only_free_pins_are_lines(board, free):
    assert [line for line in range(3) if gpioget(board, line) is not None] == free


def with_outputs(sim=""):
    """Boards, each with the line whose level is sim.pin()."""
    return ((tree("max6959", GPIO + NO_POINTS, sim=sim), 2), (tree("max6955", GPIO, sim=sim), 4),
            (tree("max6954", GPIO + "spi-max-frequency = <10000>;" * bool(sim)), 4))


@test(*with_outputs("clock-frequency = <10000>;"))
def a_signal_loses_no_pulse_while_the_display_is_busy(board, number):
    line, signals = gpio.Output(board, number, 1), []
    on_alarm(board, lambda: signals.append(time.monotonic()))
    board.write("scroll_step_ms", 1)
    board.write("message", "0123456789" * 3)
    board.sim.real_time()
    for level in (0, 1) * 10:
        time.sleep(board.random.uniform(0, 0.02))
        signals.clear()
        signal.setitimer(signal.ITIMER_REAL, 0.001)
        line.set(level)
        assert signals and board.sim.pin() == level


@test(*with_outputs())
def setting_a_line_sends_nothing_of_the_text(board, number):
    board.write("refresh_ms", 0)
    board.write("message", "12")
    line = gpio.Output(board, number, 1)
    board.sim.clear()
    line.set(0)
    line.set(1)
    time.sleep(1)
    assert {packet.data[0] for packet in board.sim.log()} in ({5}, {6}, {5, 6})
    assert shown(board) == "12" and not board.sim.history()


@test(*with_outputs())
def a_level_that_could_not_be_sent_is_sent_again(board, number):
    board.write("refresh_ms", 0)
    line = gpio.Output(board, number, 1)
    for level in (0, 1):
        board.sim.fail(count=None)
        # Before Linux 6.15, gpiolib has no way to pass this error on.
        with contextlib.suppress(OSError):
            line.set(level)
        time.sleep(5)
        assert board.sim.pin() != level
        board.sim.heal()
        time.sleep(2)
        assert board.sim.pin() == level


@test(*with_outputs()[:2])
def a_line_gives_the_error_of_the_bus_and_works_as_soon_as_that_does(board, number):
    board.write("refresh_ms", 0)
    line = gpio.Input(board, 0)
    board.sim.set_input(1 if board.chip == "max6959" else 0, 0)
    board.sim.absent()
    assert board.errno("message", "1") == errno.ENXIO
    time.sleep(5)
    assert timed(line.read)[1] == errno.ENXIO
    with raises(errno.ENXIO):
        gpio.Output(board, number, 0)
    board.sim.absent(absent=False)
    assert line.read() == 0


# The kernel's gpio-leds, which goes on blinking while the display has no supply
WITH_A_LAMP = tree("max6954", GPIO + "vcc-supply = <&vcc>;", nodes=SUPPLY, siblings="""
    lamps {
        compatible = "gpio-leds";
        lamp { gpios = <&display 4 0>; retain-state-suspended; };
    };""")


@test(WITH_A_LAMP, full=True)
def a_level_set_during_a_suspend_is_sent_at_resume_and_causes_no_flicker(board):
    (lamp,) = board.bind_sibling("lamps", "leds-gpio").glob("leds/*")
    suspend = short_suspends(board, seconds=1)
    board.write("message", "12")
    for name, value in (("trigger", "timer"), ("delay_off", 60000), ("delay_on", 700)):
        write(lamp / name, value)
    assert wait_until(lambda: board.sim.pin() == 1)

    suspend()
    assert (board.sim.pin(), shown(board)) == (0, "12")
    board.sim.clear()
    time.sleep(3)
    assert not board.sim.history()
    # This starts the blink over, with the level that the line had before the suspend.
    write(lamp / "delay_on", 700)
    time.sleep(0.1)
    assert board.sim.pin() == 1
