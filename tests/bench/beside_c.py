# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: a scroll step in several fonts, beside the leanest C program on spidev."""

import signal
import time

from real_clients.handover import luma_row, spidev

from .beside_luma import STEP, TEXT, cost, step_cost
from .instruments import job

# For each number of modules, the fonts to scroll in
FONTS = {4: ("normal", "narrow", "misaki", "unifont"), 32: ("normal", "misaki")}
SECONDS = 12
# Between the frames of a message from spidev the SPI core spins for 10 us, which is no work.
WAITING = 7 * 10_000


@job({f"{count} beside c": luma_row(count, "fc16", False, "spi-max-frequency = <8000000>;")
      for count in FONTS}, probe=False)
def scrolling(board, name):
    count = len(board.sim.models)
    with spidev(board) as (bus, select):
        program = board.spawn("/bench/scroll_with_spidev", f"/dev/spidev{bus}.{select}", count,
                              round(STEP * 1e9))
        time.sleep(2 * STEP)
        figures = dict(cost(board, 1, SECONDS, lambda: program.send_signal(signal.SIGSTOP),
                            lambda: program.send_signal(signal.SIGCONT)))
        assert round(figures["bytes"]) == 16 * count
        yield "program", figures["instructions"] - WAITING
        program.kill()
        program.wait()

    board.bind()
    board.write("refresh_ms", 0)
    board.write("message", TEXT)
    for font in FONTS[count]:
        board.write("font", font)
        yield font, step_cost(board, [board.sysfs], SECONDS)["instructions"]
