# SPDX-License-Identifier: GPL-2.0-only
"""The faces of a device tree's displays: which LED sits where, in what colour, and the keys."""

import marshal
import re
import string

from linedisp_check.layout import NAMED_MODULES, Layout

from font_sheet import compiled
from sim import STARBURST
from testbed import host, kernels

from . import face, terminal
from .face import GREEN, RED, YELLOW

BLUE, RUBY, AMBER, CYAN = (70, 150, 255), (255, 40, 70), (255, 170, 20), (60, 230, 255)
WHITE = (240, 240, 240)
COLORS = {"max6952": AMBER, "max6953": AMBER, "max6954": AMBER, "max6955": CYAN,
          "max6958": GREEN, "max6959": GREEN}
# By the numbers of LED_COLOR_ID_*
LAMP_COLORS = {0: WHITE, 1: RED, 2: GREEN, 3: BLUE, 4: AMBER, 6: YELLOW}
STEPS = {"max6958": 64, "max6959": 64, "max7219": 32}
MODULE_NAMES = {"fc16": "FC-16", "generic": "generic", "parola": "Parola", "icstation": "ICStation"}
# The segments that change places in a half turn
OPPOSITES = dict(pair[::step] for step in (1, -1) for pair in map(str.split, (
    "a1 d1", "a2 d2", "b e", "c f", "g1 g2", "h k", "i l", "j m")))


class _Front:
    """The parts of one display, as somebody who stands before it sees them."""

    def __init__(self, fitted):
        self.node, self.chips = fitted.display.node, fitted.chips
        layout = Layout.of(fitted.display)
        self.turned = layout.rotated
        self.layout = layout.turned() if self.turned else layout
        self.color = COLORS.get(layout.chip.name, RED)
        self.digits = [(chip, digit) for chip, size in zip(self.chips, layout.sizes, strict=True)
                       for digit in range(size)]
        self.lamps = [(*lamp.numbers("reg"), LAMP_COLORS.get(lamp.number("color", 1), WHITE))
                      for lamp in self.node.section("leds").children]
        self.spare = {*(colon[1:] for colon in layout.colons), *(lamp[:2] for lamp in self.lamps)}

    def led(self, digit, bit, color=None):
        return (*self.digits[digit], bit, color or self.color)

    def spot(self, cell, bit):
        colors = self.layout.colors
        digits = self.layout.order[colors * cell:colors * (cell + 1)]
        return tuple(self.led(digit, bit, color)
                     for digit, color in zip(digits, (GREEN, RED) if colors == 2 else (None,))
                     if (digit, bit) not in self.spare)

    def segments(self, cell):
        """With the point, which in a turned display is that of the next digit."""
        bits = self.layout.segments
        if self.layout.kind != "7":
            names = [OPPOSITES.get(name, name) if self.turned else name for name in STARBURST]
            if self.layout.kind == "14":
                names = [{"a2": "a1", "d2": "d1"}.get(name, name) for name in names]
            bits = list(map(STARBURST.index, names))
        count = 7 if self.layout.kind == "7" else 16
        point = self.spot(cell + self.turned, bits[count]) if bits[count:] else ()
        return [*(self.spot(cell, bit) for bit in bits[:count]), point]

    def dots(self, cell):
        step = -1 if self.turned else 1
        return [[self.spot(cell, 8 * column + row) for column in range(5)[::step]]
                for row in range(7)[::step]]

    def panel(self):
        rows = [[()] * 8 * self.layout.across for _ in range(8 * self.layout.rows)]
        for number, chip in enumerate(self.chips):
            for digit in range(8):
                for bit in range(8):
                    x, y = self.layout.pixel(number, digit, bit)
                    rows[y][x] = ((chip, digit, bit, RUBY),)
        return rows

    def parts(self):
        layout = self.layout
        if layout.kind == "8x8":
            return [("dots", self.panel())]
        parts = []
        for cell in range(layout.cells):
            parts.append(("dots", self.dots(cell)) if layout.kind == "5x7"
                         else (layout.kind, self.segments(cell)))
            if dots := [(self.led(*colon[1:]),) for colon in layout.colons
                        if colon.after == cell + 1]:
                parts.append(("colon", [dots[0], dots[-1]]))
        lamps = [(self.led(*lamp),) for lamp in self.lamps] + [()]
        return parts + [("lamps", pair) for pair in zip(lamps[::2], lamps[1::2])]

    def title(self, framebuffer):
        layout, count = self.layout, len(self.chips)
        words = [layout.chip.name.upper() + f" ×{count}" * (count > 1)]
        if layout.rows > 1:
            words.append(f"{'two' if layout.rows == 2 else layout.rows} rows")
        elif layout.kind == "8x8":
            wired = layout.turned() if self.turned else layout
            words += [MODULE_NAMES[name] for name, modules in NAMED_MODULES.items()
                      if modules == wired.modules]
        elif layout.kind in ("14", "16"):
            words.append(f"{layout.kind} segments")
        elif layout.chip.module == "max7219" and layout.cells == 8 * count:
            words.append("8-digit module")
        elif layout.chip.name == "max6952" and count > 1:
            words.append("chained")
        words += ["keys"] * any(self.node.numbers("linux,keycodes"))
        words += [f"and /dev/fb{framebuffer}"] * ("maxim,framebuffer" in self.node.properties)
        return ", ".join(words)


def _key_names():
    """{code: name}. Of two names for one code, the later is the key's, the earlier a range's."""
    header = kernels.stock().includes / "uapi/linux/input-event-codes.h"
    return {int(code, 0): name.lower().removeprefix("key_") for name, code in re.findall(
        r"^#define ((?:KEY|BTN)_\w+)\s+(0x[0-9a-f]+|\d+)", header.read_text(), re.M)}


def faces(displays):
    """A face for each of these fitting.Fitted, which are numbered in their order."""
    found, names, widths = [], _key_names(), []
    for number, fitted in enumerate(displays):
        node, chip = fitted.display.node, fitted.display.chip
        framebuffer = sum("maxim,framebuffer" in other.display.node.properties
                          for other in displays[:number])
        try:
            front = _Front(fitted)
            kind, parts, title = front.layout.kind, front.parts(), front.title(framebuffer)
        except (ArithmeticError, LookupError, TypeError, ValueError):
            # The driver refuses such a node too, and its reason is the one to give.
            front, kind, parts, title = None, "", [], chip.name.upper()
        each = {"number": number, "title": f"/dev/linedisp{number} {title}", "kind": kind,
                "label": node.string("label"), "bus": fitted.bus.name, "chips": list(fitted.chips),
                "steps": STEPS.get(chip.name, 16), "turned": bool(front and front.turned),
                "keys": {key: names.get(code, str(code))
                         for key, code in enumerate(node.numbers("linux,keycodes")) if code},
                "parts": parts, "row": 0}
        # Each goes into the first row that has room for it.
        width = terminal.width(face.seen(each, None)) + len(terminal.GAP)
        each["row"] = next((row for row, used in enumerate(widths)
                            if used + width <= terminal.COLUMNS + len(terminal.GAP)), len(widths))
        widths += [0] * (each["row"] == len(widths))
        widths[each["row"]] += width
        found.append(each)
    return found


def _first_of_each(characters, shape):
    return {shape(character): character for character in reversed(characters)}


def alphabets():
    """A file with {kind: {shape: character}}, for the shapes that are in no chip's ROM."""
    def seven(character):
        return sum(1 << "abcdefg.".index(name) for name in compiled.seg7(character))

    def fill(directory):
        # Where characters share a shape, a person takes it for the first of them.
        plain = f" {string.digits}AbCcdEFGHhJLnoPqrtUuy-_=°{string.ascii_letters}"
        characters = [*plain, *compiled.CHARACTERS[0x20:0x2800]]
        (directory / "marshalled").write_bytes(marshal.dumps(
            {"7": _first_of_each(characters, seven),
             "5x7": _first_of_each(characters, compiled.matrix)}))

    key = host.digest_files(host.ROOT / "drivers/auxdisplay/max69xx/draw/fonts",
                            host.ROOT / "tests/demo/boards.py")
    return host.cached(f"alphabets/{key}", fill) / "marshalled"
