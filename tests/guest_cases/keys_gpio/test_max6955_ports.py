# SPDX-License-Identifier: GPL-2.0-only
"""The ports of a MAX6954 or MAX6955 as GPIO lines."""

import errno
import time

import gpio
from gpio import Output
from harness import STARBURST, raises, test, tree
from keys import Keypad
from starburst import readable

GPIO = "gpio-controller; #gpio-cells = <2>;"
FREE = [readable(chip, GPIO) for chip in STARBURST]
WRITE_ONLY = tree("max6954", GPIO, name="max6954 without readback")


def only_low(port):
    return [int(each != port) for each in range(5)]


@test(*FREE)
def lines_0_to_4_read_p0_to_p4_even_in_the_dark(board):
    lines = [gpio.Input(board, line) for line in range(5)]
    board.write("brightness", 0)
    for port in range(5):
        board.sim.set_input(port, 0)
        assert [line.read() for line in lines] == only_low(port)
        board.sim.set_input(port, 1)
    assert not board.sim.pulled_low()


@test(*FREE, WRITE_ONLY)
def an_output_pulls_low_only_when_it_is_told_to(board):
    for port in range(5):
        board.sim.clear()
        line = Output(board, port, 1)
        assert not board.sim.pulled_low()
        line.set(0)
        assert board.sim.ports() == only_low(port) and board.sim.pulled_low() == {port}
        line.close()
        assert gpio.Input(board, port) and board.sim.ports() == [1] * 5


@test(FREE[1], WRITE_ONLY)
def outputs_hold_in_the_dark_and_come_back_after_a_reset(board):
    Output(board, 1, 0), Output(board, 4, 1)
    board.write("brightness", 0)
    assert board.sim.ports() == only_low(1)
    board.sim.reset()
    board.sim.clear()
    time.sleep(2)
    assert board.sim.ports() == only_low(1) and board.sim.pulled_low() == {1}


@test(*FREE, tree("max6955", name="no GPIO lines"), probe=False)
def the_probe_pulls_no_port_low_whatever_the_chip_held(board):
    # Shut down, as the driver leaves it, with every port a low output
    for register in (0x04, 0x05, 0x06):
        board.sim.poke(register, 0)
    board.sim.clear()
    board.bind()
    assert board.sim.ports() == [1] * 5 and not board.sim.pulled_low()


@test(*FREE)
def a_line_that_is_made_an_input_again_after_a_bus_error_is_released_on_return(board):
    board.write("refresh_ms", 0)
    Output(board, 2, 0).close()
    board.sim.fail(count=None)
    with raises(errno.EIO):
        gpio.Input(board, 2)
    # Long enough for the driver's own retries to have slowed down
    time.sleep(5)
    with raises(errno.EIO):
        gpio.Input(board, 2)
    board.sim.heal()
    assert board.sim.ports() == only_low(2)
    gpio.Input(board, 2)
    assert board.sim.ports() == [1] * 5


@test(WRITE_ONLY)
def an_input_that_cannot_be_read_gives_an_error(board):
    line = gpio.Input(board, 0)
    with raises(errno.EOPNOTSUPP):
        line.read()


@test({f"key {key}": (readable(chip, GPIO + f"linux,keycodes = <{'0 ' * key} KEY_A>;"), key, free)
       for chip, key, free in (("max6954", 7, [1, 2, 3]), ("max6955", 8, [2, 3]),
                               ("max6954", 23, [3]), ("max6955", 24, []))})
def keys_take_p4_and_the_ports_up_to_their_last(board, key, free):
    pad = Keypad(board)
    for port in range(5):
        if port in free:
            Output(board, port, 0)
        else:
            with raises(errno.EINVAL):
                gpio.Input(board, port)
    board.sim.tap(key)
    assert pad.events(after=0.3) == [(30, 1), (30, 0)]
    assert board.sim.ports() == [int(port not in free) for port in range(5)]


@test(*(readable(chip, GPIO + "maxim,num-chips = <2>;", fitted=2) for chip in STARBURST))
def the_ports_are_those_of_the_first_chip(board):
    Output(board, 2, 0)
    board.sim.set_input(0, 0, chip=1)
    assert gpio.Input(board, 0).read() == 1
    assert (board.sim.ports(0), board.sim.ports(1)) == (only_low(2), only_low(0))
