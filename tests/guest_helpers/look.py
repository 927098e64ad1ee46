# SPDX-License-Identifier: GPL-2.0-only
"""Read a display as a person would: what its LEDs spell, in the chips' own digit order."""

import dataclasses
import functools
import string

import sim

# The hexadecimal font of the datasheets, then shapes that anybody reads the same way.
SEVEN = {
    "0": "abcdef", "1": "bc", "2": "abdeg", "3": "abcdg", "4": "bcfg", "5": "acdfg",
    "6": "acdefg", "7": "abc", "8": "abcdefg", "9": "abcdfg", "A": "abcefg", "b": "cdefg",
    "C": "adef", "d": "bcdeg", "E": "adefg", "F": "aefg",
    " ": "", "-": "g", "_": "d", "°": "abfg", "c": "deg", "H": "bcefg", "h": "cefg",
    "L": "def", "n": "ceg", "o": "cdeg", "P": "abefg", "r": "eg", "U": "bcdef", "u": "cde",
}
_CHARACTERS = {segments: character for character, segments in SEVEN.items()}

# The 8x8 modules that are sold, upright, which puts the nearest chip on the right: the digit and
# the bit of the pixel that is x from the left and y from the top.
MODULES = {
    "fc16": lambda x, y: (y, 7 - x),
    "generic": lambda x, y: (7 - x, 7 - y),
    "parola": lambda x, y: (y, x),
    "icstation": lambda x, y: (7 - y, x),
}
# The device-tree flags that the manual gives for each
MODULE_FLAGS = {"fc16": (), "generic": ("flip-x", "swap-xy"), "parola": ("flip-x",),
                "icstation": ("flip-x", "flip-y")}

# The segments in the places of bits 0 to 15 of a user's shape, which are those of Linux's
# map_to_14segment.h. Linux has k at the lower left, where the datasheet has m.
_SHAPE_BITS = ("a1 a2", "b", "c", "d1 d2", "e", "f", "g1", "g2", "h", "i", "j", "m", "l", "k",
               "", ".")
_POINT = 1 << sim.STARBURST.index(".")


def is_matrix(board):
    """Whether the display has 5x7 cells."""
    return board.sim.models[0] in ("max6952", "max6953")


def is_starburst(board):
    """Whether it has 14- or 16-segment digits."""
    return board.sim.digit_type in (14, 16)


@functools.lru_cache(maxsize=1)
def _says_matrix(board):
    return (board.bus_device / "of_node/maxim,matrix").exists()


def is_panel(board):
    """Whether it is made of 8x8 modules."""
    return board.sim.models[0] in ("max7219", "max7221") and _says_matrix(board)


@functools.cache
def _starburst_characters(simulator):
    """The ROM backwards. Of characters with one shape, a digit or a capital comes first."""
    order = " " + string.digits + string.ascii_uppercase + "".join(simulator.rom).replace(".", "")
    return {simulator.rom[character]: character for character in reversed(order)}


def spell(board, digits):
    """Digits from the simulator as text.

    A lit point is a "." after its digit. Segments that are not in SEVEN or in the ROM are their
    names in brackets, and dots that are not in the ROM are sim.UNKNOWN. The ROM of 14 and 16
    segments has no lower case, and "!" reads as "1", "<" as "(" and ":" as "I".
    A panel cannot be spelled: it gives picture() of upright FC-16 modules, or "" if it is dark.
    """
    if is_matrix(board):
        return board.sim.characters(digits)
    if is_panel(board):
        return picture(row_columns(digits)) if any(digits) else ""
    text = ""
    if is_starburst(board):
        characters = _starburst_characters(board.sim)
        for digit in digits:
            shape = digit & ~_POINT
            text += characters.get(shape) or f"[{sim.starburst(shape, board.sim.digit_type)}]"
            text += "." * (digit != shape)
        return text
    point = 8 if board.sim.models[0] in ("max6958", "max6959") else 7
    for digit in digits:
        lit, dot, extra = sim.segments(digit, point).partition(".")
        text += _CHARACTERS.get(lit + extra, f"[{lit}{extra}]") + dot
    return text


def shown(board, plane=None):
    """What the display spells now, or in that blink phase, less blanks at its end."""
    return spell(board, board.sim.leds(plane=plane)).rstrip(" ")


# 14 and 16 segments

@functools.lru_cache(maxsize=1024)
def lit_by(shape, digit_type=16):
    """The digit, as the simulator has it, that lights the places of a user's 16-bit shape."""
    names = {name for bit, names in enumerate(_SHAPE_BITS) if shape >> bit & 1
             for name in names.split()} - ({"a2", "d2"} if digit_type == 14 else set())
    return sum(1 << sim.STARBURST.index(name) for name in names)


# Modules with a MAX7219 or MAX7221

def eight_digit_order(digits):
    """A chain's digits from the left, on the common 8-digit modules.

    Each has digit 0 on the right and DIN on the left, so the nearest chip is leftmost.
    """
    return [digit for at in range(0, len(digits), 8) for digit in reversed(digits[at:at + 8])]


def shown_on_modules(board):
    """What such modules spell, less blanks at the end."""
    return spell(board, eight_digit_order(board.sim.leds())).rstrip(" ")


@functools.cache
def _places(module, turned):
    """For each column of a module, the (digit, bit) of its rows"""
    return [[MODULES[module](*((7 - x, 7 - y) if turned else (x, y))) for y in range(8)]
            for x in range(8)]


@functools.lru_cache(maxsize=1024)
def _module_columns(chip, module, turned):
    return bytes(sum((chip[digit] >> bit & 1) << y for y, (digit, bit) in enumerate(column))
                 for column in _places(module, turned))


def row_columns(digits, module="fc16", turned=False, nearest=None):
    """A chain's digits on 8x8 modules: a byte for each column from the left, bit 0 on top.

    turned   the whole row is mounted after a half turn
    nearest  "left" or "right", for modules that are not joined in the usual order
    """
    chips = [tuple(digits[at:at + 8]) for at in range(0, len(digits), 8)]
    if (nearest or ("left" if turned else "right")) == "right":
        chips.reverse()
    return b"".join(_module_columns(chip, module, turned) for chip in chips)


def columns(board, module="fc16", turned=False, nearest=None):
    """row_columns() of what is lit now."""
    return row_columns(board.sim.leds(), module, turned, nearest)


def picture(columns, height=8):
    """Columns as lines of # and . for a person to read."""
    return "\n".join("".join(".#"[column >> row & 1] for column in columns)
                     for row in range(height))


# Panels: rows of 8x8 modules. A picture is a list with an int for each column, bit 0 on top.

@dataclasses.dataclass(frozen=True)
class Wiring:
    """How a panel's modules are joined. The defaults are those of stacked 4-in-1 boards."""
    rows: int = 1
    module: str = "fc16"
    reverse_chips: bool = True
    reverse_rows: bool = False
    snake: bool = False

    @classmethod
    def of(cls, display):
        """The wiring that a display's node describes."""
        node = display.bus_device / "of_node"
        names = {path.name.removeprefix("maxim,") for path in node.iterdir()}
        rows = (node / "maxim,module-rows").read_bytes()[-1] if "module-rows" in names else 1
        (module,) = [module for module, flags in MODULE_FLAGS.items()
                     if set(flags) == names & {"flip-x", "flip-y", "swap-xy"}]
        return cls(rows, module, *(name in names
                                   for name in ("reverse-chips", "reverse-rows", "snake")))

    def properties(self):
        flags = ["matrix", *MODULE_FLAGS[self.module], *["reverse-chips"] * self.reverse_chips,
                 *["reverse-rows"] * self.reverse_rows, *["snake"] * self.snake]
        return ("".join(f"maxim,{flag}; " for flag in flags)
                + f"maxim,module-rows = <{self.rows}>; " * (self.rows != 1))

    def layout(self, chips, turned=False):
        """Rows from the top, each with (chip, whether it is upside down) from the left."""
        def half_turn(row):
            return [(chip, not upside_down) for chip, upside_down in reversed(row)]

        length = chips // self.rows
        rows = [[(chip, False) for chip in range(first, first + length)]
                for first in range(0, chips, length)]
        if self.snake:
            rows[1::2] = map(half_turn, rows[1::2])
        if self.reverse_chips:
            rows = [row[::-1] for row in reversed(rows)]
        if self.reverse_rows:
            rows.reverse()
        return [half_turn(row) for row in reversed(rows)] if turned else rows


def panel(digits, wiring, turned=False):
    """The picture of a chain's digits; turned if the whole panel is mounted after a half turn."""
    return from_raw(b"".join(
        _module_columns(tuple(digits[8 * chip:8 * chip + 8]), wiring.module, upside_down)
        for row in wiring.layout(len(digits) // 8, turned) for chip, upside_down in row),
        8 * wiring.rows)


def pixels(board, turned=False):
    """panel() of what is lit now, if the modules are wired as the device tree says."""
    return panel(board.sim.leds(), Wiring.of(board), turned)


def magnified(columns, factor):
    return [sum((column >> y // factor & 1) << y for y in range(8 * factor))
            for column in columns for _ in range(factor)]


def telling_pictures(width, height):
    """Each LED is lit in another set of these pictures, so that no two can be mixed up."""
    return [[sum((height * x + y + 1 >> bit & 1) << y for y in range(height))
             for x in range(width)] for bit in range((width * height).bit_length())]


def from_raw(data, height):
    """The picture of bytes in the order of the attribute raw: one row of modules after another."""
    width = len(data) // (height // 8)
    return [int.from_bytes(data[x::width], "little") for x in range(width)]


def to_raw(columns, height):
    return bytes(column >> top & 0xff for top in range(0, height, 8) for column in columns)
