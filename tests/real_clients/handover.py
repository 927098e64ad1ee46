# SPDX-License-Identifier: GPL-2.0-only
"""One chain of simulated chips for two programs in turn: luma, then our driver."""

import contextlib
import subprocess
from pathlib import Path

from board import write
from setups import panel

SPIDEV = Path("/sys/bus/spi/drivers/spidev")

# (type of module, mounted after a half turn): luma's block_orientation and whether its blocks are
# in reverse order. It can turn a module but not mirror it, so it has no setting for a Parola.
LUMA_SETTINGS = {
    ("fc16", False): (90, True), ("fc16", True): (-90, False),
    ("generic", False): (180, True), ("generic", True): (0, False),
    ("icstation", False): (-90, True), ("icstation", True): (90, False),
}


def luma_row(count, module, turned, properties=""):
    return panel(count, 1, f"rotation = <{180 * turned}>; {properties}", module=module)


@contextlib.contextmanager
def spidev(board):
    """Lend the chip select of an unbound display to spidev; gives its (bus, chip select)."""
    device = board.bus_device
    if not SPIDEV.exists():
        subprocess.run(["modprobe", "spidev"], check=True)
    write(device / "driver_override", "spidev")
    write(SPIDEV / "bind", device.name)
    yield tuple(map(int, device.name.removeprefix("spi").split(".")))
    write(SPIDEV / "unbind", device.name)
    write(device / "driver_override", "\n")
