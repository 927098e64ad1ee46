# SPDX-License-Identifier: GPL-2.0-only
"""Exact bytes on the wire of a MAX6954 or MAX6955.

On I2C a run of registers costs two bytes, for the chip's address and the first register's, and
then one each. On SPI a register costs two bytes for every chip of the chain.
"""

from recording import traffic
from harness import STARBURST, test
from keys import Keypad, interrupt
from starburst import (FOURTEEN, SEVEN, SIXTEEN, SPI_FOURTEEN, SPI_SEVEN, SPI_SIXTEEN, readable,
                       typed)

BLINK, DIM, PLAIN = "\x1b[5m", "\x1b[2m", "\x1b[m"

# Shapes outside the ROM: the first two differ in register n alone, the last in na too.
GLYPHS = "x 01 06\ny 01 30\nz 02 14\n"

# (old text, new text, bytes on I2C, registers)
FROM_THE_ROM = [
    ("ABCDEFGH", "ABCDEFGH", 0, 0), ("ABCDEFGH", "AB1DEFGH", 3, 1),
    ("ABCDEFGH", "ABC.DEFGH", 3, 1), ("ABCDEFGH", "12CDEFGH", 4, 2),
    ("ABCDEFGH", "1B2DEFGH", 5, 2), ("ABCDEFGH", "1BCDEFG2", 6, 2),
    ("ABCDEFGH", "12345678", 10, 8), (f"{BLINK}ABCDEFGH", f"{BLINK}12345678", 10, 8),
    (f"AB{BLINK}C", f"12{BLINK}C", 4, 2),
    # Two intensity registers, for the halves of the digit
    (f"{DIM}A{PLAIN}BC", f"{DIM}AB{PLAIN}C", 6, 2),
]
DIRECT = [("x", "y", 3, 1), ("x", "x.", 3, 1), ("x", "z", 6, 2), ("x" * 8, "z" * 8, 18, 16)]
ON_SEVEN = [
    ("0" * 16, "0" * 15 + "1", 3, 1), ("0" * 16, "0000000110000000", 4, 2),
    ("0" * 16, "1000000010000000", 6, 2), ("0" * 16, "1" * 16, 18, 16),
    ("0" * 16, "10" * 8, 17, 8), (BLINK + "0" * 16, BLINK + "1" * 16, 18, 16),
    # Every other digit blinks: one run through P0, and one through P1 from the first steady digit
    (f"{BLINK}0{PLAIN}0" * 8, f"{BLINK}1{PLAIN}1" * 8, 18 + 17, 16),
    (f"{DIM}0{PLAIN}00", f"{DIM}00{PLAIN}0", 3, 1),
]


def change(board, old, new):
    board.write("refresh_ms", 0)
    board.write("message", old)
    board.sim.clear()
    board.write("message", new)
    return board.sim.wire().bytes


@test((SEVEN, ON_SEVEN), (SPI_SEVEN, ON_SEVEN),
      *((each, FROM_THE_ROM + DIRECT) for each in (FOURTEEN, SIXTEEN, SPI_FOURTEEN, SPI_SIXTEEN)))
def a_change_costs_exactly(board, rows):
    if board.sim.digit_type != 7:
        board.write("glyphs", GLYPHS)
    for old, new, on_i2c, registers in rows:
        expected = on_i2c if board.chip == "max6955" else 2 * registers
        assert (old, new, change(board, old, new)) == (old, new, expected)


# Shutdown, registers n and na, the decode mode and waking; on 14 segments the digit type too
@test((SIXTEEN, 5 * 3), (FOURTEEN, 6 * 3), (SPI_SIXTEEN, 5 * 2), (SPI_FOURTEEN, 6 * 2))
def leaving_the_rom_costs_exactly(board, cost):
    board.write("glyphs", GLYPHS)
    assert change(board, "AB", "Ax") == cost


@test({"I2C": (typed("max6955", 16, "maxim,num-chips = <2>;", fitted=2),
               [(0x60, "62b132"), (0x61, "6733")]),
       "SPI": (typed("max6954", 16, "maxim,num-chips = <2>;", fitted=2),
               [(0, "000062b1"), (0, "67336332")])})
def these_are_the_bytes_for_two_chips(board, packets):
    change(board, "A" * 16, "AA1.2" + "A" * 11 + "3")
    assert [(packet.address, packet.data.hex()) for packet in board.sim.log()] == packets


# Reading a register takes four bytes on either bus.
@test({f"{chip}, {count} keys, {'interrupt' if irq else 'polled'}": (
    readable(chip, f"linux,keycodes = <{'KEY_A ' * count}>; {irq}"), cost)
    for chip in STARBURST for count, irq, cost in ((9, "", 8), (32, "", 16), (32, interrupt(), 0))})
def idle_keys_cost_a_read_of_each_bank_in_use_every_20_ms(board, cost):
    board.write("refresh_ms", 0)
    pad = Keypad(board)
    board.sim.tap(8)
    assert len(pad.events(after=0.3)) == 2
    wire, seconds = traffic(board, 1)
    assert 0.75 * 50 * cost <= wire.bytes <= (seconds / 0.02 + 1) * cost
