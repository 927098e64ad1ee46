# SPDX-License-Identifier: GPL-2.0-only
"""A board of four FC-16 modules, stood on its end.

host_cases/manual/on_end.py checks that the manual's line gives these properties.
"""

import look
import viewer
from harness import test, tree

PROPERTIES = ("maxim,matrix; maxim,reverse-chips; maxim,num-chips = <4>; maxim,module-rows = <4>;"
              " maxim,swap-xy; maxim,flip-x;")
TURNED = PROPERTIES + " rotation = <180>;"


def seen(board, clockwise):
    """The LEDs of the board as it is sold, with DIN on the right, after a quarter turn"""
    lying = look.columns(board, "fc16")
    if clockwise:
        return [sum((lying[y] >> 7 - x & 1) << y for y in range(32)) for x in range(8)]
    return [sum((lying[31 - y] >> x & 1) << y for y in range(32)) for x in range(8)]


@test({"DIN at the bottom": (tree("max7219", PROPERTIES, fitted=4), True),
       "DIN at the top": (tree("max7219", TURNED, fitted=4), False)})
def digits_stand_upright_one_below_the_other(board, clockwise):
    board.write("scroll_direction", "up")
    board.send("1234\n")
    modules = look.to_raw(seen(board, clockwise), 32)
    assert [viewer.read_columns(modules[at:at + 8]).strip()
            for at in range(0, 32, 8)] == list("1234")
