# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: luma draws on the simulated chips, and our driver must light the same LEDs.

luma is imported late, since the host reads CASES and does not have it.
"""

import contextlib

import look
from setups import group, lights, panel

from .cases import Case, run
from .handover import LUMA_SETTINGS, luma_row, spidev


@contextlib.contextmanager
def luma_on(board, **settings):
    from luma.core.interface.serial import noop, spi
    from luma.led_matrix.device import max7219

    with spidev(board) as (bus, select):
        device = max7219(spi(port=bus, device=select, gpio=noop()), **settings)
        yield device
        device.cleanup()


def take_over(board):
    """Start our driver on chips that remember nothing of luma."""
    board.sim.reset()
    board.bind()
    assert board.sim.dark()


def matrices(board, turned, settings):
    from luma.core.render import canvas

    height = 8 * look.Wiring.of(board).rows
    width = 64 * len(board.sim.models) // height
    pictures, seen = look.telling_pictures(width, height), []
    with luma_on(board, width=width, height=height, **settings) as device:
        for picture in pictures:
            with canvas(device) as draw:
                draw.point([(x, y) for x in range(width) for y in range(height)
                            if picture[x] >> y & 1], fill="white")
            assert look.pixels(board, turned) == picture
            seen.append(lights(board))

    take_over(board)
    for picture, by_luma in zip(pictures, seen):
        board.write("raw", look.to_raw(picture, height).hex())
        assert lights(board) == by_luma


def digits(board, text, raw):
    from luma.core.virtual import sevensegment

    chips = len(board.sim.models)
    with luma_on(board, cascaded=chips) as device:
        sevensegment(device).text = text
        # Each module has digit 0 on the right, and luma puts the nearest module rightmost.
        assert look.spell(board, board.sim.leds()[::-1]) == text
        by_luma = lights(board)

    take_over(board)
    for attribute, value in (("raw", raw), ("message", text)):
        board.write("raw", "00")
        board.write(attribute, value)
        assert lights(board) == by_luma


CASES = [
    *(Case(module + " after a half turn" * turned, luma_row(4, module, turned), matrices,
           (turned, {"block_orientation": angle, "blocks_arranged_in_reverse_order": reverse}))
      for (module, turned), (angle, reverse) in LUMA_SETTINGS.items()),
    # luma's rows all run from the left, from the top down, whichever way up the modules are.
    *(Case(f"rows of {module}" + " after a half turn" * turned,
           panel(*((8, 2) if turned else (6, 3)), f"rotation = <{180 * turned}>;", module=module,
                 reverse_chips=turned), matrices, (turned, {"block_orientation": angle}))
      for (module, turned), (angle, _) in LUMA_SETTINGS.items()),
    Case("rows of fc16 that luma turns", panel(8, 2), matrices,
         (False, {"block_orientation": -90, "rotate": 2})),
    Case("eight digits", group("max7219", 1, "maxim,reverse-digits;"), digits,
         ("12.34-567", "06 db 4f 66 40 6d 7d 07")),
    Case("sixteen digits", group("max7219", 2, "maxim,reverse-digits; maxim,reverse-chips;"),
         digits, ("0123456789.-AbCEF", "3f 06 5b 4f 66 6d 7d 07 7f ef 40 77 7c 39 79 71")),
]


def main():
    run(CASES, probe=False)
