# SPDX-License-Identifier: GPL-2.0-only
"""The SPI clock stays within what DOUT allows, and chip select gets time to spare."""

import time

from harness import STOCK, test, tree
from look import shown
from setups import driver_lines, group, width


def at(megahertz):
    return f"spi-max-frequency = <{megahertz * 1000000}>;"


def megahertz(board):
    """Of all that has been sent since the bus appeared, the probe included."""
    board.write("message", "8" * width(board))
    assert shown(board) == "8" * width(board)
    wire = board.sim.wire()
    return round(8000 * wire.bytes / wire.wire_ns)


@test({"a chain": group("max6952", 2, at(26)), "a chain at 18": group("max6952", 2, at(18)),
       "readback": tree("max6952", at(26) + "maxim,readback;", sim="sim,miso;"),
       "a chain of MAX6954": group("max6954", 2, at(26)),
       "a MAX6954 read back": tree("max6954", at(26) + "maxim,readback;", sim="sim,miso;")})
def a_chip_whose_dout_is_used_is_slowed_to_17_mhz_with_a_warning(board):
    assert megahertz(board) == 17
    (line,) = driver_lines(board)
    assert "spi-max-frequency" in line


@test(tree("max7219", at(11), valid=False), tree("max7221", at(50), valid=False))
def a_max7219_is_slowed_to_10_mhz_likewise(board):
    assert megahertz(board) == 10
    (line,) = driver_lines(board)
    assert "spi-max-frequency" in line


@test({"one max6952": (tree("max6952", at(26)), 26), "a chain": (group("max6952", 2, at(17)), 17),
       "max6951": (tree("max6951", at(26)), 26), "max6954": (tree("max6954", at(26)), 26),
       "max7219": (group("max7219", 2, at(10)), 10), "max7219 by default": ("max7219", 1)})
def a_clock_that_is_allowed_is_used_as_it_is(board, expected):
    assert megahertz(board) == expected
    assert not driver_lines(board)


@test(tree("max6951", at(26)), tree("max6952", at(26)), group("max6951", 2, at(26)),
      group("max6952", 3, at(17), clock=True, readback=True), group("max7219", 2),
      group("max6954", 2, at(17), readback=True), on=STOCK)
def chip_select_stays_high_for_a_microsecond(board):
    board.write("message", "1234Ж6789" * 4)
    board.write("blink", "fast")
    time.sleep(2)
    board.unbind()
    assert board.sim.wire().cs_high_ns >= 1000


@test(group("max7219", 2, at(10)), on=STOCK)
def at_its_top_speed_a_max7219_still_gets_twice_the_50_ns_that_it_needs(board):
    board.write("message", "123456789")
    assert board.sim.wire().cs_high_ns >= 100


@test(group("max7219", 33, at(10)), group("max6952", 33, readback=True), group("max6954", 33),
      on=STOCK)
def a_frame_of_over_64_bytes_is_aligned_and_arrives_whole_where_chip_select_can_rise_early(board):
    text = ("0123456789" * 27)[:width(board)]
    board.write("message", text)
    assert shown(board) == text
    time.sleep(2.1)
    assert shown(board) == text


# The simulator then reports each transfer that would make a Pi 0 to 4 wait.
BCM2835 = 'compatible = "max69xx,sim-spi", "brcm,bcm2835-spi";'


@test(*(group("max7219", count, at(10), sim=BCM2835) for count in (47, 33, 48, 127)),
      group("max6952", 49, readback=True, sim=BCM2835), on=STOCK)
def a_long_chain_keeps_the_older_pis_cpu_from_waiting(board):
    text = ("0123456789" * 102)[:width(board)]
    board.write("message", text)
    time.sleep(2.1)
    assert shown(board) == text
    assert not board.claim_violations()
