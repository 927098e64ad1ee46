# SPDX-License-Identifier: GPL-2.0-only
"""How a board is wired: read from its node, and written as overlay parameters or properties."""

from __future__ import annotations

import dataclasses
import itertools
import re
from typing import NamedTuple

from .chips import Chip, chip_of
from .request import number
from .system import Display

KINDS = {"7": "7-segment digits", "14": "14-segment digits, whose top bar is one piece",
         "16": "16-segment digits, whose top bar has two halves", "5x7": "5x7 dot matrices",
         "8x8": "8x8 dot matrix modules"}
SEGMENTS = ("a", "b", "c", "d", "e", "f", "g", "dp")
MOST_CELLS, MOST_COLONS, MOST_KEYS = 32, 4, 32  # that the overlays have parameters for

# The parameters that a Layout stands for
PARAMETERS = re.compile(r"(chips|type|digits|reverse|reverse_chips|bicolor|rotate|cell\d+|seg_\w+"
                        r"|colon\d\w+|fc16|generic|parola|icstation|matrix|flip_.|swap_xy"
                        r"|rows|reverse_rows|snake)(=.*)?")


class Colon(NamedTuple):
    after: int
    digit: int
    bit: int


class Modules(NamedTuple):
    """The wiring of 8x8 modules. Each field is also an overlay parameter."""

    flip_x: bool = False
    flip_y: bool = False
    swap_xy: bool = False
    reverse_chips: bool = False
    reverse_rows: bool = False
    snake: bool = False

    def pixel(self, across: int, rows: int, chip: int, digit: int, bit: int) -> tuple[int, int]:
        """Where an LED is, from the left and the top, on rows of that many modules across"""
        x, y = (digit, 7 - bit) if self.swap_xy else (7 - bit, digit)
        row, module = divmod(chip, across)
        turned = self.snake and row % 2 == 1
        x, y = 7 - x if self.flip_x != turned else x, 7 - y if self.flip_y != turned else y
        module = across - 1 - module if self.reverse_chips != turned else module
        row = rows - 1 - row if self.reverse_chips != self.reverse_rows else row
        return 8 * module + x, 8 * row + y

    def turned(self) -> Modules:
        return self._replace(flip_x=not self.flip_x, flip_y=not self.flip_y,
                             reverse_chips=not self.reverse_chips)


NAMED_MODULES = {"fc16": Modules(reverse_chips=True),
                 "generic": Modules(flip_x=True, swap_xy=True, reverse_chips=True),
                 "parola": Modules(flip_x=True, reverse_chips=True),
                 "icstation": Modules(flip_x=True, flip_y=True, reverse_chips=True)}


def plain_order(sizes: list[int], fitted: list[int], colors: int, reverse: bool,
                reverse_chips: bool) -> list[int]:
    """The digits from the left, for chips that have sizes digits and use the first fitted."""
    chips = []
    for first, count in zip(itertools.accumulate([0, *sizes]), fitted):
        cells = [range(first + n, first + n + colors) for n in range(0, count - colors + 1, colors)]
        chips.append([digit for cell in cells[::-1 if reverse else 1] for digit in cell])
    return [digit for chip in chips[::-1 if reverse_chips else 1] for digit in chip]


@dataclasses.dataclass(frozen=True)
class Layout:
    """A board as its node describes it, that is, before it is rotated."""

    chip: Chip
    kind: str
    sizes: list[int]    # the digits that each chip can drive
    order: list[int]    # the digits from the left; of a bicolor cell the green, then the red
    colors: int
    segments: list[int]
    colons: list[Colon]
    modules: Modules
    irq: bool           # whether an interrupt has the pin of a MAX6959's points
    rotated: bool = False
    rows: int = 1       # of 8x8 modules

    @classmethod
    def plain(cls, chip: Chip, kind: str, chips: int, irq: bool) -> Layout:
        """With no more said than the kind and the number of chips, so that every digit is used"""
        sizes = [16 if kind == "7" and "16" in chip.kinds else chip.digits] * chips
        order = plain_order(sizes, sizes, 1, "8x8" in chip.kinds, False)
        segments = [6, 5, 4, 3, 2, 1, 0] + ([] if irq else [chip.point_bit])
        return cls(chip, kind, sizes, order, 1, segments, [], NAMED_MODULES["fc16"], irq)

    @classmethod
    def of(cls, display: Display) -> Layout:
        node, chip = display.node, display.chip
        has = node.properties.__contains__
        kind = "8x8" if has("maxim,matrix") else str(node.number("maxim,digit-type") or "")
        irq = chip.point_bit == 8 and (has("interrupts") or has("interrupts-extended"))
        plain = cls.plain(chip, kind or chip.kinds[0], node.number("maxim,num-chips", 1), irq)

        nodes = [node] * len(plain.sizes) + display.companions
        sizes = plain.sizes + [(chip_of(other) or chip).digits for other in display.companions]
        fitted = [each.number("maxim,num-digits", min(size, node.number("maxim,num-digits", size)))
                  for each, size in zip(nodes, sizes)]
        colors = 2 if has("maxim,bicolor") else 1
        colons = node.numbers("maxim,colons")
        return dataclasses.replace(
            plain, sizes=sizes, colors=colors,
            order=node.numbers("maxim,digit-map") or plain_order(
                sizes, fitted, colors, has("maxim,reverse-digits"), has("maxim,reverse-chips")),
            segments=node.numbers("maxim,segments") or plain.segments,
            colons=[Colon(*colons[at:at + 3]) for at in range(0, len(colons), 3)],
            modules=Modules(*(has("maxim," + name.replace("_", "-")) for name in Modules._fields)),
            rotated=node.number("rotation") == 180, rows=node.number("maxim,module-rows", 1))

    @property
    def across(self) -> int:
        """How many 8x8 modules a row has"""
        return len(self.sizes) // self.rows

    def pixel(self, chip: int, digit: int, bit: int) -> tuple[int, int]:
        return self.modules.pixel(self.across, self.rows, chip, digit, bit)

    @property
    def cells(self) -> int:
        return len(self.order) // self.colors

    @property
    def bits(self) -> range:
        """Those that a 7-segment digit could use"""
        return range(self.chip.point_bit + (not self.irq))

    def scanned(self, parameters: list[str]) -> int:
        """How many digits each chip scans, with the scan and the keys of these parameters"""
        values = {name: number(value) or 0
                  for name, _, value in (word.partition("=") for word in parameters)}
        used = {*self.order, *(colon.digit for colon in self.colons)}
        # Digit numbers count on across the chips.
        within_chip = [digit for size in self.sizes for digit in range(size)]
        digits = [digit for number, digit in enumerate(within_chip) if number in used]
        # Key n is read while digit n is lit.
        digits += [key for key in range(MOST_KEYS) if values.get(f"key{key}")]
        return max(values.get("scan", 0), self.chip.least_scan,
                   *(digit % self.chip.full_scan + 1 for digit in digits))

    def turned(self) -> Layout:
        """The other description of the same board: upside down, and rotated to make up for it"""
        cells = [self.order[at:at + self.colors] for at in range(0, len(self.order), self.colors)]
        segments = self.segments
        if self.kind == "7":
            segments = segments[3:6] + segments[:3] + segments[6:]
        return dataclasses.replace(
            self, order=[digit for cell in reversed(cells) for digit in cell], segments=segments,
            colons=[colon._replace(after=self.cells - colon.after) for colon in self.colons],
            modules=self.modules.turned(), rotated=not self.rotated)

    def _simple_order(self) -> tuple[int, bool, bool] | None:
        """The values of digits, reverse and reverse_chips that give the order, if any do"""
        digits, usual = len(self.order) // len(self.sizes), "8x8" in self.chip.kinds
        for reverse, reverse_chips in itertools.product((usual, not usual), (False, True)):
            if digits <= min(self.sizes) and self.order == plain_order(
                    self.sizes, [digits] * len(self.sizes), self.colors, reverse, reverse_chips):
                return digits, reverse, reverse_chips
        return None

    def _module_parameters(self) -> list[str]:
        kind, implied = next(((name, named) for name, named in NAMED_MODULES.items()
                              if named[:4] == self.modules[:4]), ("matrix", Modules()))
        return [kind, *(name for name, on, already in zip(Modules._fields, self.modules, implied)
                        if on and not already)]

    def _digit_parameters(self) -> list[str]:
        words = [f"type={self.kind}"] * (self.kind != self.chip.kinds[0])
        words += ["bicolor"] * (self.colors == 2)
        if simple := self._simple_order():
            digits, reverse, reverse_chips = simple
            words += [f"digits={digits}"] * (digits != self.sizes[0])
            if reverse != ("8x8" in self.chip.kinds):
                words.append("reverse" if reverse else "reverse=off")
            words += ["reverse_chips"] * reverse_chips
        else:
            words += [f"cell{cell}={digit}" for cell, digit in enumerate(self.order)]
        if self._own_segments:
            words += [f"seg_{name}={bit}" for name, bit in zip(SEGMENTS, self.segments)]
        return words + [f"colon{n}_{name}={value}" for n, colon in enumerate(self.colons)
                        for name, value in colon._asdict().items()]

    @property
    def _own_segments(self) -> bool:
        return self.segments != Layout.plain(self.chip, self.kind, 1, self.irq).segments

    def parameters(self) -> list[str]:
        words = self._module_parameters() if self.kind == "8x8" else self._digit_parameters()
        words += [f"chips={len(self.sizes)}"] * (len(self.sizes) > 1)
        return words + [f"rows={self.rows}"] * (self.rows > 1) + ["rotate=180"] * self.rotated

    @property
    def fits_parameters(self) -> bool:
        return (len(set(self.sizes)) == 1 and len(self.colons) <= MOST_COLONS
                and (len(self.order) <= MOST_CELLS or self._simple_order() is not None))

    def properties(self) -> list[str]:
        """The same for a node of one's own"""
        def cells(numbers: list[int] | Colon) -> str:
            return f"<{' '.join(map(str, numbers))}>"

        lines = []
        if len(self.sizes) > 1 and not self.chip.own_selects:
            lines.append(f"maxim,num-chips = <{len(self.sizes)}>;")
        if self.kind == "8x8":
            lines += ["maxim,matrix;", *(f"maxim,{name.replace('_', '-')};"
                                         for name, on in self.modules._asdict().items() if on)]
            lines += [f"maxim,module-rows = <{self.rows}>;"] * (self.rows > 1)
        else:
            lines += [f"maxim,digit-type = <{self.kind}>;"] * (self.kind != self.chip.kinds[0])
            lines += ["maxim,bicolor;"] * (self.colors == 2)
            lines += [f"maxim,digit-map = {cells(self.order)};"]
            lines += [f"maxim,segments = {cells(self.segments)};"] * self._own_segments
            if self.colons:
                lines.append(f"maxim,colons = {', '.join(map(cells, self.colons))};")
        return lines + ["rotation = <180>;"] * self.rotated
