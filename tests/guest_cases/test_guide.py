# SPDX-License-Identifier: GPL-2.0-only
"""The worked nodes of the manual's page on boards, taken from that page, do what it says."""

import re
from pathlib import Path

import setups
from harness import Tree, test

PAGE = "Documentation/auxdisplay/max69xx/boards.rst"
PATH = Path(__file__).resolve().parents[2] / PAGE


def board_for(nodes):
    """The nodes on a bus that has the chips, the supply and the clock that they speak of."""
    found = [(int(reg, 16), chip)
             for reg, chip in re.findall(r'display@(\w+) {\s+compatible = "maxim,(\w+)"', nodes)]
    # Chip selects are small numbers, and I2C reserves those. A chain stays on its chip select.
    i2c = found[0][0] >= 8
    count = re.search(r"num-chips = <(\d+)>", nodes)
    fitted = [f'"{chip}@{reg + n * i2c:x}"' for reg, chip in found
              for n in range(int(count[1]) if count else 1)]
    digit_type = re.search(r"digit-type = <\d+>;", nodes)
    return Tree(f"""gpio: board {{
        compatible = "max69xx,sim-{"i2c" if i2c else "spi"}";
        #address-cells = <1>;
        #size-cells = <0>;
        interrupt-controller;
        #interrupt-cells = <2>;
        sim,chips = {", ".join(fitted)};
        {"sim," + digit_type[0] if digit_type else ""}
        {"sim,miso;" * ("readback" in nodes)}
        {setups.SUPPLY * ("&vcc" in nodes)} {setups.CLOCK * ("&osc" in nodes)} {nodes}
    }};""")


NAMES = ("reversed digits", "any order", "bicolor", "clock", "only LEDs", "8-digit module",
         "FC-16", "square", "14 segments", "pairs of 7 segments", "chain",
         "consecutive addresses", "companions", "keys", "ports", "keys and ports", "supply")
BLOCKS = re.findall(r"::\n\n((?:    .*\n|\n)+)", PATH.read_text())
# The names are in the order of the page.
NODES = {name: board_for(nodes) for name, nodes in zip(NAMES, BLOCKS, strict=True)}


def worked(expected):
    """Declare a test for the nodes of these names, each with what is expected of it."""
    return test({name: (NODES[name], value) for name, value in expected.items()}, files=[PAGE])


def lit(board):
    """{digit: its LEDs} of those that are not dark"""
    return {number: digit for number, digit in enumerate(board.sim.leds())
            if digit not in (0, bytes(5))}


@worked({
    "reversed digits": [2, 1, 0],
    "any order": [2, 0, 3, 1],
    "bicolor": [0, 2],
    "clock": range(4),
    "8-digit module": range(7, -1, -1),
    "14 segments": range(6),
    "pairs of 7 segments": [0, 8, 1, 9, 2, 10, 3, 11],
    "chain": [4 * chip + digit for chip in (3, 2, 1, 0) for digit in range(4)],
    "consecutive addresses": range(12),
    "companions": range(11),
    "keys": range(4),
    "ports": range(4),
    "keys and ports": range(8),
    "supply": range(4),
})
def a_worked_node_has_its_digits_in_order_from_the_left(board, digits):
    assert setups.width(board) == len(digits)
    for count in range(1, len(digits) + 1):
        board.send("8" * count + "\n")
        assert set(lit(board)) == set(digits[:count])
    assert not setups.driver_lines(board)


@worked({"only LEDs": 7})
def the_worked_node_without_digits_lights_its_led(board, digit):
    assert setups.width(board) == 0
    assert lit(board)[digit] == 0x80
    assert not setups.driver_lines(board)


@worked({"reversed digits": 3, "companions": 6})
def a_worked_node_scans_as_far_as_the_page_says(board, scanned):
    board.send("8\n")
    assert {view.scanned for view in board.sim.views()} == {scanned}


# The leftmost module is the last of the chain. On an FC-16 a digit is a row and bit 7 is on
# the left; on a generic module digit 7 is the left column and bit 7 is at the top.
@worked({"FC-16": {24: 0xc0, 25: 0x80, 26: 0x80}})
def a_worked_strip_has_its_top_left_corner_there(board, leds):
    assert int(board.read("columns")) == 8 * len(board.sim.models)
    board.write("raw", "07 01")
    assert lit(board) == leds
    assert not setups.driver_lines(board)
