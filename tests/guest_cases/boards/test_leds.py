# SPDX-License-Identifier: GPL-2.0-only
"""Colons and discrete LEDs."""

import errno
import subprocess
import threading
import time

from board import wait_until, write
from harness import test, tree
from look import shown
from setups import led, leds, set_led, typed

NO_POINTS = "maxim,segments = <6 5 4 3 2 1 0>;"
CLOCK_FACE = "maxim,num-digits = <4>; maxim,colons = <2 4 0>, <2 4 1>;"
COLON = "[fg]"
SHARING = [tree(chip, NO_POINTS + leds((0, 7), (1, 7)))
           for chip in ("max6951", "max6959", "max7219")]
SHARING.append(typed("max6955", 7, NO_POINTS + leds((0, 7), (1, 7))))


def lit(board, digit, bit):
    return board.sim.leds()[digit] >> bit & 1


def expect(board, rows):
    for text, digits in rows:
        board.write("message", text)
        assert (text, shown(board)) == (text, digits)


@test(tree("max6951", CLOCK_FACE), tree("max7219", CLOCK_FACE), typed("max6954", 7, CLOCK_FACE))
def a_colon_lights_its_leds_or_else_the_point(board):
    expect(board, [("12:34", "1234" + COLON), ("1:23", "1.23"), ("12.34", "12.34"),
                   ("12.:34", "12.34" + COLON), ("1:2:3", "1.23 " + COLON)])
    board.write("align", "right")
    expect(board, [("1:23", " 123" + COLON), ("1:2345", "1.234")])
    board.write("message", "123:45")
    time.sleep(0.7)
    assert shown(board) == "2345" + COLON


@test(*(tree(chip, CLOCK_FACE + NO_POINTS) for chip in ("max6951", "max7219")),
      typed("max6955", 7, CLOCK_FACE + NO_POINTS))
def without_points_a_text_that_fits_moves_to_where_its_colon_has_an_led(board):
    for align in ("left", "center", "right"):
        board.write("align", align)
        expect(board, [("12:34", "1234" + COLON), ("1:40", " 140" + COLON),
                       ("12:3", "123 " + COLON), ("1:2", " 12 " + COLON)])
    expect(board, [("140", " 140")])


@test(tree("max6951", CLOCK_FACE + NO_POINTS))
def where_there_is_no_such_place_the_colon_takes_a_cell(board):
    expect(board, [("123:", "123[dg]"), ("1:234", "1[dg]23"), ("1:2:", "1[dg]2[dg]")])


@test(tree("max6951", "maxim,num-digits = <6>; maxim,colons = <2 6 0>, <4 6 1>;" + NO_POINTS))
def of_several_places_it_takes_the_nearest(board):
    expect(board, [("1:40:05", " 14005[fg]"), ("1:40", " 140  -")])
    board.write("align", "right")
    expect(board, [("1:40", "   140[f]"), ("1:4", "   14 [f]")])


@test(tree("max6951", CLOCK_FACE), tree("max6959", "maxim,colons = <2 1 7>;"),
      tree("max7219", CLOCK_FACE))
def a_colon_blinks_alone(board):
    board.write("message", "1234")
    without = board.sim.leds()
    board.write("message", "12:34")
    colon = board.sim.leds()
    assert [a ^ b for a, b in zip(colon, without)] in ([0, 0x80, 0, 0], [0, 0, 0, 0, 3, 0, 0, 0])
    board.write("message", "12\x1b[5m:\x1b[m34")
    seen = []
    for _ in range(4):
        seen.append(board.sim.leds())
        time.sleep(0.7)
    assert set(map(tuple, seen)) == {tuple(colon), tuple(without)}


@test(tree("max6951", "maxim,segments = <6 5 4 3 2 1 0 7>; maxim,colons = <2 1 7>;"))
def a_colon_may_be_wired_in_place_of_a_point(board):
    expect(board, [("12:34", "12.34")])


@test(*SHARING)
def text_blinking_and_leds_share_a_register_in_peace(board):
    board.write("message", "88")
    set_led(board, 0, 7, True)
    assert board.sim.leds()[:2] == [0xff, 0x7f]
    board.write("message", "1")
    board.write("blink", "fast")
    set_led(board, 1, 7, True)
    seen = set()
    for _ in range(5):
        time.sleep(0.3)
        seen.add(tuple(board.sim.leds()[:2]))
    assert seen == {(0xb0, 0x80), (0x80, 0x80)}
    board.write("blink", "off")
    board.write("raw", "ff ff")
    set_led(board, 0, 7, False)
    assert board.sim.leds()[:2] == [0x7f, 0xff]


@test(*SHARING)
def leds_take_triggers(board):
    def duty(seconds):
        samples = []
        for _ in range(40):
            time.sleep(seconds / 40)
            samples.append(lit(board, 0, 7))
        return sum(samples) / 40

    first = led(board, 0, 7)
    write(first / "trigger", "timer")
    write(first / "delay_on", 300)
    write(first / "delay_off", 100)
    assert 0.6 < duty(2) < 0.9
    write(first / "trigger", "heartbeat")
    assert 0 < duty(2) < 0.4

    write(first / "trigger", "netdev")
    write(first / "device_name", "dummy0")
    write(first / "link", 1)
    for state, on in (("up", 1), ("down", 0)):
        subprocess.run(["ip", "link", "set", "dummy0", state], check=True)
        assert wait_until(lambda: lit(board, 0, 7) == on)


@test(tree("max6959", leds((0, 7, 'label = "alarm"; default-state = "on";'),
                           (1, 7, 'color = <LED_COLOR_ID_RED>; function = "status";'),
                           (2, 7, 'linux,default-trigger = "default-on";'),
                           (3, 7, 'status = "disabled";'))))
def leds_follow_the_common_binding(board):
    assert set(board.leds) == {"alarm", "red:status", f"{board.sysfs.name}::led2.7"}
    assert wait_until(lambda: board.sim.leds() == [0x80, 0, 0x80, 0])
    assert (board.leds["alarm"] / "brightness").read_text() == "1\n"


@test(tree("max6959", leds((0, 7))))
def even_the_shortest_flash_that_a_user_writes_is_shown(board):
    brightness = led(board, 0, 7) / "brightness"
    board.sim.real_time()
    board.sim.clear()
    for level in (1, 0) * 3:
        write(brightness, level)
    assert [change.view.leds[0] for change in board.sim.history()] == [0x80, 0] * 3


def only_leds(chip, digits, bits, properties=""):
    places = [(digit, bit) for digit in digits for bit in range(bits)]
    return tree(chip, "maxim,num-digits = <0>;" + properties + leds(*places)), places


@test(only_leds("max6951", range(8), 8), only_leds("max6959", range(4), 9),
      only_leds("max7219", range(8), 8),
      only_leds("max6955", (0, 7, 8, 15), 8, "maxim,digit-type = <7>;"))
def a_board_may_have_only_leds(board, places):
    assert (board.read("num_chars"), board.has("message")) == ("0", False)
    board.send("8888\n")
    expected, directories = [0] * len(board.sim.leds()), board.leds
    for digit, bit in places:
        write(directories[f"{board.sysfs.name}::led{digit}.{bit}"] / "brightness", 1)
        time.sleep(0.01)
        expected[digit] |= 1 << bit
        assert board.sim.leds() == expected


@test(tree("max6951", NO_POINTS + leds((0, 7))))
def a_trigger_that_is_set_during_an_unbind_leaves_no_timer_behind(board):
    write(led(board, 0, 7) / "brightness", 1)
    trigger, stopped = led(board, 0, 7) / "trigger", []

    def set_triggers():
        try:
            while True:
                write(trigger, "timer")
                time.sleep(0.001)
        except OSError as error:
            stopped.append(error.errno)

    thread = threading.Thread(target=set_triggers)
    thread.start()
    # The LED core waits for the LED's last change, which then waits for this transfer.
    board.sim.fail(takes=0.2)
    time.sleep(0.05)
    board.unbind()
    thread.join()
    time.sleep(2)
    assert stopped[0] in (errno.EBUSY, errno.ENODEV, errno.ENOENT)
