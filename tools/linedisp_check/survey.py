# SPDX-License-Identifier: GPL-2.0-only
"""Finding out how a board is wired, from what its owner sees."""

import dataclasses
import itertools
from functools import partial

from .layout import SEGMENTS, Colon, Layout, Modules
from .output import Problem, say
from .panel import Panel
from .questions import CORNERS, ask, choose, number, yes

SEGMENT_NAMES = [" aaa", "f   b", " ggg", "e   c", " ddd"]
POINTS = {"br": "at the bottom right of the digits", "tl": "at their top left"}
# For raw: much of a digit, and its top left corner. A 16-segment top bar cannot be lit whole.
WHOLE = {"5x7": b"\x7f" * 5, "14": b"\x00\xf6", "16": b"\x00\xf6"}
TOP_LEFT = {"5x7": b"\x01\0\0\0\0", "14": b"\x00\x20", "16": b"\x00\x20"}
CHECK_WIRES = "Check the board's wires, then run this again."


class OutOfReach(Exception):
    """The present settings leave out the LEDs that are still missing."""


def _shortest(*layouts: Layout) -> Layout:
    return min(layouts, key=lambda layout: len(layout.parameters()))


def _dot(panel: Panel, shape: Layout, led: tuple[int, int, int]) -> tuple[int, int]:
    """Where the LED of a module's corner is seen"""
    light = partial(panel.dot, *led)
    row = 1 if shape.rows == 1 else number(
        "In which row of modules is the dot? Count from the top, from 1; 0 if there is no dot.",
        0, shape.rows, light=light)
    module = row and (1 if shape.across == 1 else number(
        "On which module is the dot? Count from the left, from 1; 0 if there is no dot.",
        0, shape.across, light=light))
    corner = module and choose("In which corner of that module?", {**CORNERS, "n": "in none"},
                               light=light)
    if not corner or corner == "n":
        raise Problem(f"Exactly one dot should have lit, in a corner. {CHECK_WIRES}")
    return 8 * module - (1 if corner[1] == "r" else 8), 8 * row - (1 if corner[0] == "b" else 8)


def _modules(panel: Panel) -> Layout:
    now = panel.layout
    chips = len(now.sizes)
    counts = [str(rows) for rows in range(1, chips + 1) if chips % rows == 0]
    rows = 1 if chips == 1 else int(ask(
        "How many rows of modules does it have, one above the other?", counts,
        f"one of {', '.join(counts)}, since the rows must be equally long", default=str(now.rows)))
    shape = dataclasses.replace(now, rows=rows, rotated=False)
    fitting = [dataclasses.replace(shape, modules=Modules(*flags))
               for flags in itertools.product((False, True), repeat=len(Modules._fields))]
    say("One dot at a time will light, in a corner of one module.")
    # Two corners of the first module settle its wiring, and the start of the second row settles
    # the rows. The other dots show whether the rest is alike.
    others = {*range(0, chips, shape.across)[:4], chips - 1} - {0}
    for led in [(0, 0, 7), (0, 0, 0), *((chip, 7, 7) for chip in sorted(others))]:
        seen = _dot(panel, shape, led)
        fitting = [layout for layout in fitting if layout.pixel(*led) == seen]
        if not fitting:
            raise Problem("No setting fits these answers. The chain must go through one row after"
                          " another, and through the modules of a row in their order. They must all"
                          " be the same way up, but every second row may be turned as a whole.")
    # A name says more than a list of flips.
    return min(fitting + [layout.turned() for layout in fitting], key=lambda layout: (
        "matrix" in layout.parameters(), layout.rotated, len(layout.parameters())))


def _digits(panel: Panel) -> Layout:
    """The layout with the order of the digits as they are seen"""
    now = panel.layout
    count = number("How many characters does the display have?", 1, sum(now.sizes))
    cells: list[list[int]] = [[] for _ in range(count)]
    say("One digit at a time will light. Some of the chip's digits may not be fitted.")
    for digit in sorted(now.order):
        light = (partial(panel.bits, [digit], now.segments) if now.kind == "7"
                 else partial(panel.shape, [digit], WHOLE[now.kind]))
        while place := number("Which character is lit? Count from the left, from 1; 0 if none is.",
                              0, count, light=light):
            cell = cells[place - 1]
            color = "g" if not cell else "n" if len(cell) == 2 else choose(
                "That one has lit before. If it has two colours, which is it now?",
                {"g": "green", "r": "red", "n": "neither, ask again"}, light=light)
            if color != "n":
                cell.insert(color == "r", digit)
                break
    colors = max(1, *map(len, cells))
    for place, cell in enumerate(cells, 1):
        if len(cell) < colors:
            if len(now.order) < sum(now.sizes):
                raise OutOfReach
            raise Problem(f"Character {place} never lit{' in its other colour' * bool(cell)}."
                          f" {CHECK_WIRES}")
    return dataclasses.replace(now, order=sum(cells, []), colors=colors, rotated=False)


def _fixed_shapes(panel: Panel) -> Layout:
    """Matrices and 14- or 16-segment digits, where the chip dictates which LED is which"""
    found = _digits(panel)
    corner = choose("One dot or segment of the first character is lit. Towards which corner?",
                    CORNERS, light=partial(panel.shape, found.order[:1], TOP_LEFT[found.kind]))
    if corner not in ("tl", "br"):
        raise Problem("The characters are wired as their mirror image, which no setting can undo."
                      " Compare the board with the chip's datasheet.")
    return found if corner == "tl" else found.turned()


def _segments(panel: Panel, digit: int) -> list[int]:
    """The bits of a to g"""
    now = panel.layout
    bits: dict[str, int] = {}
    say("One segment at a time will light on the first character. Their names are:", SEGMENT_NAMES)
    for bit in now.segments:
        if len(bits) < 7:
            name = ask("Which segment is lit? (a to g; n = none, or only a point or colon)",
                       [*SEGMENTS[:7], "n"], "with a letter from a to g, or n", taken=bits,
                       light=partial(panel.bits, [digit], [bit]))
            if name != "n":
                bits[name] = bit
    for name in SEGMENTS[:7]:
        if name not in bits:
            if len(now.segments) < 8 and not now.irq:
                raise OutOfReach
            raise Problem(f"Segment {name} never lit. {CHECK_WIRES}")
    return [bits[name] for name in SEGMENTS[:7]]


def _points(panel: Panel, found: Layout) -> tuple[list[int], str]:
    """The bit of the points, if there are any, and their corner"""
    now = panel.layout
    spare = [bit for bit in now.bits if bit not in found.segments]
    # Digits whose colour the present settings take for another cannot be lit together.
    first = now.order.index(found.order[0]) % now.colors
    digits = [digit for digit in found.order if now.order.index(digit) % now.colors == first]
    for bit in spare:
        if bit in now.segments:
            corner = choose("Are any decimal points lit?",
                            {**POINTS, "n": "none, or only a colon"},
                            light=partial(panel.bits, digits, [bit]))
            if corner != "n":
                return [bit], corner
    unseen = [bit for bit in spare if bit not in now.segments]
    if unseen:
        corner = choose("The present settings cannot light every LED. Does the display have"
                        " decimal points that are wired to the chip?", {**POINTS, "n": "no"},
                        light=partial(panel.bits, [], []))
        if corner != "n":
            return unseen[-1:], corner
    return [], ""


def _colons(panel: Panel, found: Layout) -> list[Colon]:
    now = panel.layout
    if found.cells < 2 or not yes("Does the display have a colon?",
                                  light=partial(panel.bits, [], [])):
        return []
    # Those that raw cannot reach were set before, and stay. They are counted as they are seen.
    colons = [colon for colon in (now.turned() if now.rotated else now).colons
              if colon.digit not in now.order or colon.bit not in now.segments]
    for digit in sorted(now.order):
        bits = [bit for bit in now.segments
                if digit not in found.order or bit not in found.segments[:7]]
        if len(bits) > 1 and not yes("Is a colon lit, or a dot of one?",
                                     light=partial(panel.bits, [digit], bits)):
            continue
        for bit in bits:
            after = number("If a colon or a dot of one is lit, how many characters are to its"
                           " left? 0 if none is lit.", 0, found.cells - 1,
                           light=partial(panel.bits, [digit], [bit]))
            colons += [Colon(after, digit, bit)] * bool(after)
    if not colons:
        if len(now.order) < sum(now.sizes) or len(now.segments) < 8 and not now.irq:
            raise OutOfReach
        say("The colon never lit, so it is left out.")
        if now.chip.point_bit == 8 and 7 not in now.segments:
            say("It may be on one of the LEDs SEG0 to SEG3. To reach those, set seg_a to seg_g"
                " with seg_dp=7, reboot, and run this again.")
    return sorted(colons)


def _seven_segments(panel: Panel) -> Layout:
    found = _digits(panel)
    found = dataclasses.replace(found, segments=_segments(panel, found.order[0]))
    point, corner = _points(panel, found)
    found = dataclasses.replace(found, segments=found.segments + point)
    found = dataclasses.replace(found, colons=_colons(panel, found))
    if corner:
        return found if corner == "br" else found.turned()
    return _shortest(found, found.turned())


def survey(panel: Panel) -> Layout:
    """Ask about the LEDs of a board whose kind and number of chips are set rightly."""
    return {"8x8": _modules, "7": _seven_segments}.get(panel.layout.kind, _fixed_shapes)(panel)
