# SPDX-License-Identifier: GPL-2.0-only
"""A wrong or contradictory device tree fails the probe with one line that names the property."""

import errno

import keys
import setups
from harness import raises, test, tree
from setups import companions, leds

IRQ = keys.interrupt()
KEY = "linux,keycodes = <KEY_A>;"


def clock(hertz):
    return {"nodes": f"osc: clock {{ #clock-cells = <0>; clock-frequency = <{hertz}>; }};"}


# What is wrong: the chip, its properties (the first is to be named), and options for tree()
WRONG = {
    "too many digits": ("max6950", "maxim,num-digits = <6>;"),
    "no matrix": ("max6953", "maxim,num-digits = <0>;"),
    "two numbers for one": ("max6959", "maxim,num-digits = <1 2>;"),
    "half a bicolor cell": ("max6951", "maxim,num-digits = <3>; maxim,bicolor;"),
    "a scan of nothing": ("max6951", "maxim,scan-digits = <0>;"),
    "a scan of nine": ("max6951", "maxim,scan-digits = <9>;"),
    "a scan of five matrices": ("max6953", "maxim,scan-digits = <5>;"),
    "a scan of five of four": ("max6959", "maxim,scan-digits = <5>;"),
    "no chips": ("max6952", "maxim,num-chips = <0>;"),
    "too long a chain": ("max6952", "maxim,num-chips = <65>;"),
    "three MAX6959": ("max6959", "maxim,num-chips = <3>;"),
    "beyond the last address": ("max6953", "maxim,num-chips = <2>;", {"reg": 0x5f}),
    "a chain of MAX6951": ("max6951", "maxim,num-chips = <2>;"),
    "a digit used twice": ("max6953", "maxim,digit-map = <0 1 1>;"),
    "no such digit": ("max6950", "maxim,digit-map = <0 5>;"),
    "a map and a count": ("max6959", "maxim,digit-map = <0>; maxim,num-digits = <1>;"),
    "a map and a reversal": ("max6952", "maxim,digit-map = <0>; maxim,reverse-chips;"),
    "an odd bicolor map": ("max6952", "maxim,digit-map = <0 1 2>; maxim,bicolor;"),
    "six segments": ("max6951", "maxim,segments = <0 1 2 3 4 5>;"),
    "a segment used twice": ("max6951", "maxim,segments = <0 1 2 3 4 5 5>;"),
    "no such bit": ("max6951", "maxim,segments = <0 1 2 3 4 5 6 8>;"),
    "points and an interrupt": ("max6959", "maxim,segments = <6 5 4 3 2 1 0 8>;" + IRQ),
    "segments on a matrix": ("max6953", "maxim,segments = <6 5 4 3 2 1 0>;"),
    "a colon on a segment": ("max6951", "maxim,colons = <2 1 3>;"),
    "a colon after no cell": ("max6959", "maxim,colons = <5 1 7>;"),
    "half a colon": ("max6959", "maxim,colons = <2 1>;"),
    "a colon and an interrupt": ("max6959", "maxim,colons = <2 1 8>;" + IRQ),
    "an LED on a segment": ("max6951", leds((0, 3))),
    "an LED on a point": ("max6959", leds((0, 8))),
    "an LED on a colon": ("max6959", "/* leds */ maxim,colons = <2 1 7>;" + leds((1, 7))),
    "an LED on no digit": ("max6959", leds((0, 7), (4, 7))),
    "an LED and an interrupt": ("max6959", "/* leds */" + IRQ + leds((0, 8))),
    "an LED on a matrix": ("max6952", leds((0, 0))),
    "keys on a MAX6958": ("max6958", KEY),
    "keys where one is fitted": ("max6959", KEY, {"fitted": ["max6958@38"]}),
    "ports where one is fitted": (
        "max6959", "gpio-controller; #gpio-cells = <2>;", {"fitted": ["max6958@38"]}),
    "keys on a matrix": ("max6953", KEY),
    "nine keys": ("max6959", "linux,keycodes = <1 2 3 4 5 6 7 8 9>;"),
    "no such key": ("max6959", "linux,keycodes = <0x300>;"),
    "no time between polls": ("max6959", "poll-interval = <0>;" + KEY),
    "waking without an interrupt": ("max6959", "wakeup-source;" + KEY),
    "too bright": ("max6951", "max-brightness = <17>;"),
    "above the maximum": ("max6959", "default-brightness = <9>; max-brightness = <8>;"),
    "readback on I2C": ("max6953", "maxim,readback;"),
    "a message without digits": (
        "max6951", 'maxim,default-message = "1"; maxim,num-digits = <0>;'),
    "too long a message": ("max6953", f'maxim,default-message = "{"x" * 4001}";'),
    "a label that is no string": ("max6953", "label = <0x01020304>;"),
    "too fast a clock": ("max6953", "clocks = <&osc>;", clock(8000001)),
    "a clock without OSC": ("max6959", "clocks = <&osc>;", clock(4000000)),
    "too fast a bus": ("max6951", "spi-max-frequency = <26000001>;"),
    "SPI mode 1": ("max6952", "spi-cpha;"),
    "a quarter turn": ("max6953", "rotation = <90>;"),
    "a whole turn": ("max7219", "rotation = <360>;"),
    "nine digits of a MAX7219": ("max7219", "maxim,num-digits = <9>;"),
    "129 MAX7219": ("max7219", "maxim,num-chips = <129>;"),
    "a scan of nine MAX7219 digits": ("max7219", "maxim,scan-digits = <9>;"),
    "a MAX7219 in SPI mode 1": ("max7219", "spi-cpha;"),
    "a MAX7219 too bright": ("max7219", "max-brightness = <17>;"),
    "a MAX7219 read back": ("max7219", "maxim,readback;"),
    "a MAX7219 with keys": ("max7219", KEY),
    "a MAX7219 with a clock": ("max7219", "clocks = <&osc>;", clock(4000000)),
    "a MAX7219 with a digit type": ("max7219", "maxim,digit-type = <14>;"),
    "a MAX6951 with 8x8 modules": ("max6951", "maxim,matrix;"),
    **{f"{text.split()[0].rstrip(';')} on a panel": ("max7219", text + "maxim,matrix;")
       for text in ("maxim,num-digits = <8>;", "maxim,digit-map = <0 1>;", "maxim,bicolor;",
                    "maxim,colons = <1 1 7>;", "maxim,segments = <6 5 4 3 2 1 0>;",
                    "maxim,reverse-digits;")},
    "an LED on a panel": ("max7219", "/* leds */ maxim,matrix;" + leds((0, 0))),
    **{f"{name} on digits": ("max7219", f"{name};")
       for name in ("maxim,flip-x", "maxim,flip-y", "maxim,swap-xy", "maxim,reverse-rows",
                    "maxim,snake", "maxim,framebuffer")},
    "rows of digits": ("max7219", "maxim,module-rows = <2>; maxim,num-chips = <2>;"),
    "a framebuffer on 5x7 cells": ("max6953", "maxim,framebuffer;"),
    **{f"{chips} modules in {rows} rows": (
        "max7219", f"maxim,module-rows = <{rows}>; maxim,num-chips = <{chips}>; maxim,matrix;")
       for chips, rows in ((8, 3), (2, 4), (4, 0))},
    "nine segments": ("max6955", "maxim,digit-type = <9>;"),
    "nine characters": ("max6955", "maxim,num-digits = <9>;"),
    "seventeen digits": ("max6954", "maxim,num-digits = <17>; maxim,digit-type = <7>;"),
    "a scan of nine cathodes": ("max6955", "maxim,scan-digits = <9>; maxim,digit-type = <7>;"),
    "65 MAX6954": ("max6954", "maxim,num-chips = <65>;"),
    "beyond the last MAX6955": ("max6955", "maxim,num-chips = <2>;", {"reg": 0x6f}),
    "an order for 16 segments": ("max6955", "maxim,segments = <6 5 4 3 2 1 0>;"),
    "a colon on 14 segments": ("max6954", "maxim,colons = <1 1 7>; maxim,digit-type = <14>;"),
    "an LED on 16 segments": ("max6955", leds((0, 7))),
    "33 keys": ("max6955", f"linux,keycodes = <{' '.join(['2'] * 33)}>;"),
    "keys that cannot be read": ("max6954", KEY),
    "a MAX6955 read back": ("max6955", "maxim,readback;"),
    "a MAX6955 clocked too fast": ("max6955", "clocks = <&osc>;", clock(8000001)),
    "a MAX6955 waking without an interrupt": ("max6955", "wakeup-source;" + KEY),
    "its own companion": ("max6951", "maxim,companions = <&display>;"),
    "a companion that is none": ("max6951", "maxim,companions = <&sim>;"),
}


def wrong(chip, properties, options=None):
    name = properties.removeprefix("/* ").split()[0].split(";")[0]
    return tree(chip, properties, valid=False, **options or {}), name


@test({what: wrong(*row) for what, row in WRONG.items()},
      {"a label on a companion": (
          companions(["max6951"] * 2, others='label = "x";', valid=False), "label")}, probe=False)
def the_probe_names_the_property(board, name):
    with raises(errno.EINVAL):
        board.bind()
    (line,) = setups.driver_lines(board)
    assert f": {name}" in line or f" {name}:" in line
    assert not board.present and board.sim.dark() and not board.leds
