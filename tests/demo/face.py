# SPDX-License-Identifier: GPL-2.0-only
"""What a viewer sees of a display, and reads there. The host and the machine both use this.

A face, which boards.py makes, is plain data. Its parts run from the viewer's left, and each has
spots. A spot is the LEDs that shine there, each as (chip, digit, bit, colour).
"""

from collections import namedtuple

from sim import STARBURST, UNKNOWN, View

RED, GREEN, YELLOW = (255, 50, 40), (50, 255, 80), (255, 240, 40)

# A spot that is lit; one that is not is None. level runs from 0 to 1.
Light = namedtuple("Light", "color level")
Digit = namedtuple("Digit", "a b c d e f g point")
# With 14 segments, the halves of a are one LED, and so are those of d.
Starburst = namedtuple("Starburst", [*STARBURST[:-1], "point", "segments"])
Pair = namedtuple("Pair", "upper lower is_colon")
Matrix = namedtuple("Matrix", "rows")
# Displays with the same row are drawn side by side. A turned one has its points at the top.
Display = namedtuple("Display", "number title row turned parts")


def rgb(light):
    """The colour that the eye makes of a duty cycle."""
    return tuple(round(value * (0.2 + 0.8 * light.level ** 0.5)) for value in light.color)


def seen(face, lines):
    """The Display for the lines of its bus's file leds. Without any it is dark."""
    chips = {}
    for chip in face["chips"] if lines else ():
        view = View.parse(lines[chip])
        chips[chip] = [(int.from_bytes(leds, "little") if isinstance(leds, bytes) else leds,
                        duty / face["steps"]) for leds, duty in zip(view.leds, view.duty)]

    def light(spot):
        found = None
        for chip, digit, bit, color in spot if chips else ():
            leds, level = chips[chip][digit]
            if leds >> bit & 1:
                found = Light(YELLOW, max(level, found.level)) if found else Light(color, level)
        return found

    def part(kind, spots):
        if kind == "dots":
            return Matrix([list(map(light, row)) for row in spots])
        lights = map(light, spots)
        if kind in ("colon", "lamps"):
            return Pair(*lights, kind == "colon")
        return Digit(*lights) if kind == "7" else Starburst(*lights, int(kind))

    return Display(face["number"], face["title"], face["row"], face["turned"],
                   [part(*each) for each in face["parts"]])


def displays(faces, state):
    """The Displays for a line of "BUS/leds:...;" entries."""
    buses = {}
    for entry in state.split(";"):
        bus, _, line = entry.partition("/leds:")
        buses.setdefault(bus, []).append(line)
    return [seen(face, buses.get(face["bus"])) for face in faces]


def rows(chosen):
    """Some Displays, as the lists of those that are side by side."""
    return [[display for display in chosen if display.row == row]
            for row in sorted({display.row for display in chosen})]


def _bits(lights):
    return sum(bool(light) << bit for bit, light in enumerate(lights))


def _character(part, alphabet):
    if isinstance(part, Pair):
        return ":" * (part.is_colon and bool(part.upper or part.lower))
    if isinstance(part, Matrix):
        columns = list(zip(*part.rows))
        # On a bicolor background, the ink has another colour than the corners.
        ground = columns[0][0] if all(map(all, columns)) else None
        shape = bytes(_bits(light and light != ground for light in column) for column in columns)
        return alphabet.get(shape) or alphabet.get(bytes(x ^ 0x7f for x in shape), UNKNOWN)
    segments = part[:7 if isinstance(part, Digit) else 16]
    return alphabet.get(_bits(segments), UNKNOWN) + "." * bool(part.point)


def reading(display, alphabet):
    """The characters that a person would read, by {shape: character}."""
    return "".join(_character(part, alphabet) for part in display.parts).rstrip(" ")


def pixels(display):
    [panel] = display.parts
    return "\n".join("".join(".#"[bool(light)] for light in row) for row in panel.rows)
