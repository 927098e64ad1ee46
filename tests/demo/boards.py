# SPDX-License-Identifier: GPL-2.0-only
"""The front of the boards in boards.dtsi: which LED sits where, and in what colour."""

import re
from collections import namedtuple

import look
from sim import STARBURST, View

RED, GREEN, BLUE, RUBY = (255, 50, 40), (50, 255, 80), (70, 150, 255), (255, 40, 70)
AMBER, YELLOW, CYAN = (255, 170, 20), (255, 240, 40), (60, 230, 255)

KEYS = ("up", "down", "left", "right", "enter", "esc", "menu", "play")
# The displays that are drawn side by side, which fills 80 columns
ROWS = ((0, 1), (2, 3), (4, 6), (5, 7), (8,))

# An LED that is lit; one that is not is None. level runs from 0 to 1.
Light = namedtuple("Light", "color level")
# The parts of a display, from left to right
Digit = namedtuple("Digit", "a b c d e f g point")
# With 14 segments, the halves of a are one LED, and so are those of d.
Starburst = namedtuple("Starburst", [*STARBURST[:-1], "point", "segments"])
Pair = namedtuple("Pair", "upper lower")
Matrix = namedtuple("Matrix", "rows")
Display = namedtuple("Display", "number title parts")


def rgb(light):
    """The colour that the eye makes of a duty cycle."""
    return tuple(round(value * (0.2 + 0.8 * light.level ** 0.5)) for value in light.color)


def _digits(views, steps):
    """(lit LEDs, level) of each digit, on across the chips"""
    return [(leds, duty / steps) for view in views for leds, duty in zip(view.leds, view.duty)]


def _led(digit, bit, color):
    leds, level = digit
    return Light(color, level) if leds >> bit & 1 else None


def _dot(digit, column, row, color):
    columns, level = digit
    return _led((columns[column], level), row, color)


def _seven_segments(digit, point, color):
    return Digit(*(_led(digit, bit, color) for bit in (6, 5, 4, 3, 2, 1, 0, point)))


def _matrix(dot):
    return Matrix([[dot(column, row) for column in range(5)] for row in range(7)])


def _meter(views):
    return [_seven_segments(digit, 7, RED) for digit in _digits(views, 16)]


def _clock(views):
    digits = _digits(views, 64)
    cells = [_seven_segments(digit, 8, GREEN) for digit in digits]
    colon = Pair(_led(digits[0], 7, GREEN), _led(digits[1], 7, GREEN))
    lamps = Pair(_led(digits[2], 7, RED), _led(digits[3], 7, BLUE))
    return [*cells[:2], colon, *cells[2:], lamps]


def _ticker(views):
    return [_matrix(lambda *at: _dot(digit, *at, AMBER)) for digit in _digits(views, 16)]


def _mix(green, red):
    return Light(YELLOW, max(green.level, red.level)) if green and red else green or red


def _status(views):
    digits = _digits(views, 16)
    return [_matrix(lambda *at: _mix(_dot(green, *at, GREEN), _dot(red, *at, RED)))
            for green, red in zip(digits[::2], digits[1::2])]


def _modules(views, wiring):
    columns = look.panel([digit for view in views for digit in view.leds], wiring)
    layout = wiring.layout(len(views))

    def level(x, y):
        chip, _ = layout[y // 8][x // 8]
        return views[chip].duty[0] / 32

    return [Matrix([[_led((column, level(x, y)), y, RUBY) for x, column in enumerate(columns)]
                    for y in range(8 * wiring.rows)])]


def _sign(views):
    return _modules(views, look.Wiring())


def _panel(views):
    return _modules(views, look.Wiring(rows=2))


def _counter(views):
    return [_seven_segments(digit, 7, RED) for digit in look.eight_digit_order(_digits(views, 32))]


def _starburst(digit, segments, color):
    lights = Starburst(*(_led(digit, bit, color) for bit in range(len(STARBURST))), segments)
    return lights._replace(a2=lights.a1, d2=lights.d1) if segments == 14 else lights


def _radio(views):
    return [_starburst(digit, 16, CYAN) for digit in _digits(views, 16)[:6]]


def _mode(views):
    return [_starburst(digit, 14, AMBER) for digit in _digits(views, 16)[:4]]


def _dark(chips, digits, digit):
    return [View(0, 0, 0, [0] * digits, [[digit] * digits])] * chips


_BOARDS = (("MAX6951", _meter, _dark(1, 8, 0)),
           ("MAX6959, keys", _clock, _dark(1, 4, 0)),
           ("MAX6952 ×2, chained", _ticker, _dark(2, 4, bytes(5))),
           ("MAX6953 ×2", _status, _dark(2, 4, bytes(5))),
           ("MAX7219 ×4, FC-16", _sign, _dark(4, 8, 0)),
           ("MAX7219, 8-digit module", _counter, _dark(1, 8, 0)),
           ("MAX6955, 16 segments", _radio, _dark(1, 8, 0)),
           ("MAX6954, 14 segments", _mode, _dark(1, 8, 0)),
           ("MAX7219 ×16, two rows, and /dev/fb0", _panel, _dark(16, 8, 0)))


def displays(state):
    """The Displays for a line of "demoN/leds:...;" entries. A board without any is dark."""
    found = []
    for number, (chips, parts, dark) in enumerate(_BOARDS):
        views = [View.parse(line) for line in re.findall(rf"demo{number}/leds:([^;]*);", state)]
        found.append(Display(number, f"/dev/linedisp{number} {chips}", parts(views or dark)))
    return found


def rows(chosen):
    """Some of the Displays, as the lists of those that are side by side."""
    every = ([display for display in chosen if display.number in row] for row in ROWS)
    return [row for row in every if row]
