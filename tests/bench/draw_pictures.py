# SPDX-License-Identifier: GPL-2.0-only
"""Show two pictures from PIL in turn, as a process of its own.

Arguments: modules, seconds for a picture, and either the name of our display, or luma's bus,
chip select and block_orientation.
"""

import itertools
import random
import sys
import time

from PIL import Image

modules, seconds, *target = sys.argv[1:]
size = 8 * int(modules), 8
pictures = [Image.frombytes("1", size, random.Random(seed).randbytes(size[0])) for seed in (1, 2)]

if len(target) == 1:
    from linedisp_luma import Panel

    display = Panel(target[0]).display
else:
    from luma.core.interface.serial import noop, spi
    from luma.led_matrix.device import max7219

    bus, select, angle = map(int, target)
    display = max7219(spi(port=bus, device=select, gpio=noop()), cascaded=int(modules),
                      block_orientation=angle).display

print("ready", flush=True)
for picture in itertools.cycle(pictures):
    display(picture)
    time.sleep(float(seconds))
