# SPDX-License-Identifier: GPL-2.0-only
"""A home-made board, and its owner, who answers linedisp-check wiring by looking at it."""

import dataclasses
import os
import signal
import subprocess

import sim

# What each segment looks like after a half turn; ' is a point at the top left.
HALF_TURN = dict(zip("a b c . a1 a2 g1 h i j".split(), "d e f ' d1 d2 g2 k l m".split()))
HALF_TURN.update({turned: name for name, turned in HALF_TURN.items()})
SIZES = {"5x7": (5, 7), "8x8": (8, 8)}
CORNERS = {"f": "tl", "b": "tr", "e": "bl", "c": "br"}


@dataclasses.dataclass
class Board:
    """As it was built, before it was perhaps mounted upside down.

    order     the chip's digit behind each character from the left; a [green, red] for two colours.
              For 8x8 modules, the chip behind each
    segments  the bits of a to g, and of the point if there is one
    colons    [characters to its left, digit, bit] for each LED
    module    for 8x8 modules: "rows" or "columns" for what digits are, and whether the digits and
              the bits count from the right or the bottom
    rows      of such modules; order has one after another, from the top
    turned    the chips whose modules are upside down
    """

    kind: str
    order: list
    chips: int = 1
    segments: list = (6, 5, 4, 3, 2, 1, 0, 7)
    colons: list = ()
    module: list = ()
    upside_down: bool = False
    rows: int = 1
    turned: list = ()

    def _names(self, digit):
        if self.kind == "7":
            return {name for name, bit in zip("abcdefg.", self.segments) if digit >> bit & 1}
        if self.kind == "5x7":
            return {(x, y) for x in range(5) for y in range(7) if digit[x] >> y & 1}
        return {name for bit, name in enumerate(sim.STARBURST) if digit >> bit & 1}

    def _pixels(self, digits, turned):
        what, *backwards = self.module
        digits_back, bits_back = (bool(back) != turned for back in backwards)
        lit = [(7 - digit if digits_back else digit, 7 - bit if bits_back else bit)
               for digit in range(8) for bit in range(8) if digits[digit] >> bit & 1]
        return {pixel if what == "columns" else pixel[::-1] for pixel in lit}

    def _turn(self, name):
        if self.kind in SIZES:
            return tuple(size - 1 - at for size, at in zip(SIZES[self.kind], name))
        return HALF_TURN.get(name, name)

    def look(self, digits):
        """What is lit of each character, the colons by their place, and whether any red is."""
        if self.kind == "8x8":
            cells = [[self._pixels(digits[8 * chip:][:8], chip in self.turned)]
                     for chip in self.order]
        else:
            cells = [cell if isinstance(cell, list) else [cell] for cell in self.order]
            cells = [[self._names(digits[digit]) for digit in cell] for cell in cells]
        red = any(any(cell[1:]) for cell in cells)
        cells = [set().union(*cell) for cell in cells]
        colons = [after for after, digit, bit in self.colons if digits[digit] >> bit & 1]
        if self.upside_down:
            cells = [set(map(self._turn, cell)) for cell in reversed(cells)]
            colons = [len(cells) - after for after in colons]
        return cells, colons, red

    def _corner(self, lit):
        [name] = lit
        if self.kind not in SIZES:
            return CORNERS[name]
        width, height = SIZES[self.kind]
        return {0: "t", height - 1: "b"}[name[1]] + {0: "l", width - 1: "r"}[name[0]]

    def answer(self, question, digits):
        cells, colons, red = self.look(digits)
        places = [place for place, cell in enumerate(cells, 1) if cell]
        across = len(cells) // self.rows
        lit = set().union(*cells)
        points = {"br": "." in lit, "tl": "'" in lit}
        wired = ("tl" if self.upside_down else "br") if len(self.segments) == 8 else "n"
        answers = {
            "What does the display have?": lambda: self.kind,
            "chips does it have": lambda: self.chips,
            "How many characters does": lambda: len(cells),
            "Which character is lit?": lambda: (places or [0])[0],
            "How many rows": lambda: self.rows,
            "In which row": lambda: places and (places[0] - 1) // across + 1 or 0,
            "On which module": lambda: places and (places[0] - 1) % across + 1 or 0,
            "two colours": lambda: "r" if red else "g",
            "which corner": lambda: self._corner(lit),
            "Which segment": lambda: "".join(cells[0] - {".", "'"}) or "n",
            "Are any decimal points lit?": lambda: next(filter(points.get, points), "n"),
            "decimal points that are wired": lambda: wired,
            "have a colon?": lambda: "y" if self.colons else "n",
            "Is a colon lit": lambda: "y" if colons else "n",
            "how many characters are to its left": lambda: (colons or [0])[0],
        }
        [answer] = [answer for words, answer in answers.items() if words in question]
        assert len(places) <= 1 or "points" in question or "have" in question, (question, cells)
        return answer()


def converse(command, answer):
    """Run a command. answer(question) gives the reply to each prompt, or a signal to send.

    None ends the input. Returns the exit status, and what was printed after the last prompt.
    """
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, bufsize=0) as process:
        text = b""
        while more := os.read(process.stdout.fileno(), 4096):
            text += more
            if text.endswith(b"> "):
                assert not text.startswith((b"Please answer", b"That was")), text
                reply = answer(" ".join(text.decode().split()))
                if isinstance(reply, signal.Signals):
                    process.send_signal(reply)
                if isinstance(reply, signal.Signals) or reply is None:
                    # Python would not notice a signal that came just before it began to read.
                    process.stdin.close()
                else:
                    process.stdin.write(f"{reply}\n".encode())
                text = b""
    return process.returncode, text.decode()


def lines_in(output):
    """The lines for config.txt, as a user would copy them."""
    return "\n".join(line.strip() for line in output.splitlines()
                     if line.startswith(("    dtoverlay=", "    dtparam=")))
