# SPDX-License-Identifier: GPL-2.0-only
"""A display's GPIO line switches the kernel's i2c-mux-gpio, with two more displays behind it.

Every transfer to those two sets that line. They have the same address, so a switch that comes
late or not at all shows on the wrong one. Debian's kernel lacks the driver, and lockdep.
"""

import time

import gpio
import setups
from board import Display, load_driver, wait_until
from harness import I2C_ADDRESS, test, tree
from look import spell

PORTS = "gpio-controller; #gpio-cells = <2>;"
# What leaves each chip's pins free, and the line that is sim.pin()
SPARE = {"max6959": PORTS + "maxim,segments = <6 5 4 3 2 1 0>;",
         "max6955": PORTS + "maxim,digit-type = <7>; maxim,num-digits = <4>;", "max6953": ""}
LINE = {"max6959": 2, "max6955": 4}
TEXT = "0123456789"


def multiplexed(front, behind):
    address = I2C_ADDRESS[behind] + 1
    channels = "".join(f"""i2c@{channel} {{
        reg = <{channel}>; #address-cells = <1>; #size-cells = <0>;
        display@{address:x} {{
            compatible = "maxim,{behind}"; reg = <{address:#x}>; {SPARE[behind]}
        }};
    }};""" for channel in (0, 1))
    return tree(front, SPARE[front], name=f"{behind} behind {front}", sim="sim,digit-type = <7>;",
                fitted=[f"{front}@{I2C_ADDRESS[front]:x}",
                        *(f"{behind}@{address:x}/{channel}" for channel in (0, 1))],
                siblings=f"""i2c-mux {{
                    compatible = "i2c-mux-gpio"; #address-cells = <1>; #size-cells = <0>;
                    i2c-parent = <&sim>; mux-gpios = <&display {LINE[front]} 0>; {channels}
                }};""")


WITH_PORTS = (multiplexed("max6959", "max6959"), multiplexed("max6955", "max6955"))
BOARDS = (multiplexed("max6959", "max6953"), *WITH_PORTS)


class Behind(Display):
    def __init__(self, board, device):
        super().__init__(board, None)
        self._device, self.cleanup = device, board.cleanup

    @property
    def bus_device(self):
        return self._device


def connect(board):
    """Bind the multiplexer until the test ends, and return the displays in the chips' order."""
    mux = board.bind_sibling("i2c-mux", "i2c-mux-gpio")
    behind = [Behind(board, next((mux / f"channel-{channel}").resolve().glob("[0-9]*-*")))
              for channel in (0, 1)]
    load_driver(behind[0].bus_device)
    assert wait_until(lambda: all(display.present for display in behind))
    return [board, *behind]


def texts(board):
    """What each of the three shows, at one instant."""
    return [board.sim.characters(view.leds) if model == "max6953" else spell(board, view.leds[:4])
            for model, view in zip(board.sim.models, board.sim.views())]


def show(displays, *messages):
    for display, message in zip(displays, messages, strict=True):
        display.write("message", message)
    return list(messages)


@test(*BOARDS, full=True)
def each_display_gets_its_own_text_and_refresh(board):
    wanted = show(connect(board), "1111", "2222", "3333")
    assert texts(board) == wanted
    board.sim.reset(1), board.sim.reset(2)
    time.sleep(2.1)
    assert texts(board) == wanted and not setups.driver_lines(board)

    # Until the first chip is mended, its pin may choose the wrong channel.
    board.sim.reset(0)
    time.sleep(4.2)
    assert texts(board) == wanted


@test(*BOARDS, full=True)
def all_three_scroll_at_once(board):
    displays = connect(board)
    messages = (TEXT[:5], TEXT[3:8], TEXT[5:])
    board.sim.real_time()
    for display in displays:
        display.write("scroll_mode", "bounce")
        display.write("scroll_step_ms", 20)
        display.write("refresh_ms", 70)
    show(displays, *messages)
    seen = []
    for _ in range(20):
        time.sleep(board.random.uniform(0, 0.03))
        seen.append(texts(board))
    assert [set(column) for column in zip(*seen)] == [{text[:4], text[1:]} for text in messages]


@test(*((board, False) for board in BOARDS), {"scrolling": (WITH_PORTS[1], True)}, full=True)
def all_three_come_back_from_a_suspend(board, scrolling):
    displays = connect(board)
    for display in displays:
        display.write("scroll_step_ms", 50)
    # On a slow bus, the displays' resumes overlap.
    for real_time in (False, True):
        board.sim.real_time(real_time)
        wanted = show(displays, *(digit * (8 if scrolling else 4) for digit in "123"))
        setups.suspend()
        board.sim.real_time(False)
        time.sleep(2.1)
        for display in displays:
            display.write("scroll_step_ms", 0)
        for seen, text in zip(texts(board), wanted):
            assert set(seen.replace(" ", "")) == set(text)
        wanted = show(displays, "4444", "5555", "6666")
        assert texts(board) == wanted
        for display in displays:
            display.write("scroll_step_ms", 50)


@test(*WITH_PORTS, full=True)
def the_displays_behind_have_ports_of_their_own(board):
    displays = connect(board)
    lines = [gpio.Output(display, LINE[board.chip], 1) for display in displays[1:]]
    show(displays, TEXT, TEXT, TEXT)
    for levels in ((0, 1), (1, 0)):
        for line, level in zip(lines, levels):
            line.set(level)
        assert (board.sim.pin(1), board.sim.pin(2)) == levels
        setups.suspend()
        time.sleep(2.1)
        assert (board.sim.pin(1), board.sim.pin(2)) == levels

    board.sim.set_input(1, 0, chip=2)
    number = 0 if board.chip == "max6959" else 1
    assert [gpio.Input(display, number).read() for display in displays[1:]] == [1, 0]
