# SPDX-License-Identifier: GPL-2.0-only
"""The manual's nodes, tables and drawings, taken from its pages, are right.

Its commands run in the demo: see host_cases/manual/as_printed.py.
"""

import re
import time

import look
import setups
import viewer
from harness import STOCK, Tree, test
from pages import ROOT, block, blocks

BOARDS, TEXT, PANELS = (f"Documentation/auxdisplay/max69xx/{name}.rst"
                        for name in ("boards", "text", "panels"))
# The guest imports this file for any one of its tests.
FILES = [BOARDS, TEXT, PANELS]


# The nodes of the page on boards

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


NAMES = ("reversed digits", "any order", "bicolor", "clock", "FC-16", "square",
         "pairs of 7 segments", "chain", "companions", "keys", "keys and ports", "supply")
# The names are in the order of the page.
NODES = {name: board_for(nodes) for name, nodes in zip(NAMES, blocks(BOARDS), strict=True)}


def worked(expected):
    """Declare a test for the nodes of these names, each with what is expected of it."""
    return test({name: (NODES[name], value) for name, value in expected.items()}, files=FILES)


def lit(board):
    """{digit: its LEDs} of those that are not dark"""
    return {number: digit for number, digit in enumerate(board.sim.leds())
            if digit not in (0, bytes(5))}


@worked({
    "reversed digits": [2, 1, 0],
    "any order": [2, 0, 3, 1],
    "bicolor": range(0, 12, 2),
    "clock": range(4),
    "pairs of 7 segments": [0, 8, 1, 9, 2, 10, 3, 11],
    "chain": [4 * chip + digit for chip in (3, 2, 1, 0) for digit in range(4)],
    "companions": range(11),
    "keys": range(4),
    "keys and ports": range(8),
    "supply": range(4),
})
def a_worked_node_has_its_digits_in_order_from_the_left(board, digits):
    assert setups.width(board) == len(digits)
    for count in range(1, len(digits) + 1):
        board.send("8" * count + "\n")
        assert set(lit(board)) == set(digits[:count])
    assert not setups.driver_lines(board)


@worked({"reversed digits": 3, "companions": 6})
def a_worked_node_scans_as_far_as_the_page_says(board, scanned):
    board.send("8\n")
    assert {view.scanned for view in board.sim.views()} == {scanned}


# On an FC-16 a digit is a row and bit 7 is on the left; on a generic module digit 7 is the left
# column and bit 7 is at the top. The corner is on the last chip of the row, or the square's second.
@worked({"FC-16": ("32x8", {24: 0xc0, 25: 0x80, 26: 0x80}),
         "square": ("16x16", {15: 0xe0, 14: 0x80})})
def a_worked_panel_has_its_top_left_corner_there(board, expected):
    board.write("raw", "07 01")
    assert (f"{board.read('columns')}x{board.read('height')}", lit(board)) == expected
    assert not setups.driver_lines(board)


# Tables and drawings

FOUR, PANEL = setups.four_digits("max6951"), setups.panel(8, 2)


def tried(board, **options):
    return test(board, files=FILES, on=STOCK, **options)


def halves(board):
    """The pictures of a panel's two rows of modules"""
    columns = look.pixels(board)
    return bytes(column & 0xff for column in columns), bytes(column >> 8 for column in columns)


@tried(FOUR)
def the_table_of_texts_is_right(board):
    table = (ROOT / TEXT).read_text().partition("Written ")[2].partition("\n\n")[0]
    pairs = re.findall(r"``(\S+)``(?: or ``(\S+)``| \(\S+\))? +``(\S+)``", table)
    assert len(pairs) == 10
    for *texts, shown in pairs:
        for text in filter(None, texts):
            board.send(text + "\n")
            assert look.shown(board) == shown.replace("_", " ").rstrip(), text


def drawn_wirings():
    """{parameters: (the board, the drawing's two lines)}"""
    found = {}
    header, *drawings = block(PANELS, "Add to the line").strip().split("\n\n")
    middle = header.index("With rotate")
    for drawing in drawings:
        name = drawing.split()[0]
        lines = drawing.replace(name, " " * len(name)).splitlines()
        for turned, part in enumerate((slice(middle), slice(middle, None))):
            board = setups.panel(8, 2, "rotation = <180>;" * turned, snake="snake" in name,
                                 reverse_rows="reverse_rows" in name)
            found[name + ",rotate=180" * turned] = board, [line[part] for line in lines]
    return found


@tried(drawn_wirings())
def the_modules_are_where_the_drawing_has_them(board, lines):
    for row, line in enumerate(lines):
        assert ("Pi" in line) == ("1" in line)
        for place, number in enumerate(re.findall(r"\d", line)):
            board.write("raw", "00" * 8 * (4 * row + place) + "01")
            # An FC-16 with DIN on the left is upside down.
            digit, bit = (0, 0x80) if "<" in line else (7, 0x01)
            assert lit(board) == {8 * (int(number) - 1) + digit: bit}


@tried(PANEL)
def the_narrow_font_holds_the_seconds_in_the_middle_rows(board):
    board.write("font", "narrow")
    board.send("12:34:56\n")
    columns = look.pixels(board)
    assert len(bytes(map(bool, columns)).replace(b"\0", b" ").split()) == len("12:34:56")
    assert {row for row in range(16) for column in columns if column >> row & 1} == {*range(4, 11)}
    time.sleep(1)
    assert look.pixels(board) == columns


@tried(PANEL)
def a_text_becomes_two_lines(board):
    board.write("scroll_direction", "up")
    board.send("Rain 16:00\n")
    top, bottom = halves(board)
    assert any(top) and viewer.read_columns(bottom) == "16:00"
