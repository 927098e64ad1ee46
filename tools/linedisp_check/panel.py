# SPDX-License-Identifier: GPL-2.0-only
"""Lighting chosen LEDs through the raw attribute, whatever the present settings are."""

import contextlib
from collections.abc import Iterable, Iterator
from pathlib import Path

from .layout import Layout
from .output import Problem

# What would hide, move or dim an LED, and its harmless value
NEUTRAL = {"display_test": "0", "blink": "off", "message_alt": "", "rotate": "0"}
# In the order of restoring: raw comes after message, which would replace it.
SAVED = ("message", "raw", "color", "brightness", *NEUTRAL)
TEXT_MAX = 4000


class Panel:
    def __init__(self, sysfs: Path, layout: Layout) -> None:
        self.sysfs = sysfs
        self.layout = layout

    def _write(self, name: str, value: bytes) -> None:
        try:
            with open(self.sysfs / name, "wb", buffering=0) as file:
                file.write(value)
        except PermissionError:
            raise Problem(f"You may not write to {self.sysfs.name}. Run this to see why:",
                          ["linedisp-check"]) from None
        except OSError as error:
            raise Problem(f"Writing to {self.sysfs.name} failed: {error.strerror}. Check its"
                          " wires, then run:", ["linedisp-check"]) from None

    @contextlib.contextmanager
    def borrowed(self) -> Iterator[None]:
        """Make the display ready for lighting LEDs, and afterwards put back all that it had."""
        saved = {name: (self.sysfs / name).read_bytes() for name in SAVED
                 if (self.sysfs / name).exists()}
        try:
            self._write("raw", b"00\n" if self.layout.kind not in ("14", "16") else b"00 00\n")
            for name, value in NEUTRAL.items():
                if name in saved:
                    self._write(name, f"{value}\n".encode())
            if int(saved["brightness"]) == 0:
                most = int((self.sysfs / "max_brightness").read_bytes())
                self._write("brightness", b"%d\n" % max(1, most // 4))
            yield
        finally:
            for name, old in saved.items():
                if name != "raw" or old.strip():
                    # After a bus error the driver keeps the value, and shows it when it can.
                    with contextlib.suppress(Problem):
                        # The longest text has no room for the newline that reading adds.
                        self._write(name, old if len(old) <= TEXT_MAX else old[:-1])

    def _show(self, data: bytes) -> None:
        self._write("raw", data.hex(" ").encode() + b"\n")

    def shape(self, digits: Iterable[int], shape: bytes) -> None:
        """Show a shape on these digits, which must be in use and of one colour."""
        layout = self.layout
        cells = [bytes(len(shape))] * layout.cells
        color = 0
        for digit in digits:
            cell, color = divmod(layout.order.index(digit), layout.colors)
            cells[cell] = shape
        if layout.colors == 2:
            self._write("color", b"red\n" if color else b"green\n")
        self._show(b"".join(cells))

    def bits(self, digits: Iterable[int], bits: Iterable[int]) -> None:
        """Light these bits, which must be in use, of 7-segment digits."""
        self.shape(digits, bytes([sum(1 << self.layout.segments.index(bit) for bit in bits)]))

    def dot(self, chip: int, digit: int, bit: int) -> None:
        """Light one LED of 8x8 modules. raw takes one row of modules after another."""
        x, y = self.layout.pixel(chip, digit, bit)
        self._show(bytes(y // 8 * 8 * self.layout.across + x) + bytes([1 << y % 8]))
