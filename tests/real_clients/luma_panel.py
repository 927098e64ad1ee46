# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: luma scripts light the same LEDs through linedisp_luma as through luma's max7219.

luma is imported late, since the host reads CASES and does not have it.
"""

import os
import subprocess
import time

import framebuffer
import look
from board import write
from framebuffer import SETTLE
from setups import lights, panel
from zones import divide, settings

from .cases import Case, run
from .handover import luma_row
from .pictures import luma_on, take_over

ROW = luma_row(4, "fc16", True, framebuffer.PROPERTY)
STACK = panel(8, 2, framebuffer.PROPERTY + "rotation = <180>;")


def script(device):
    """What people's scripts do. It yields after each step."""
    from luma.core.legacy import text
    from luma.core.legacy.font import CP437_FONT, proportional
    from luma.core.render import canvas
    from luma.core.virtual import viewport
    from PIL import Image, ImageFont

    yield device.size, device.mode, device.cascaded, device.bounding_box, device.persist
    with canvas(device) as draw:
        text(draw, (0, 0), "Hi 42", fill="white", font=proportional(CP437_FONT))
    yield
    for level in (0, 15, 16, 0x70, 255):
        device.contrast(level)
        yield
    device.hide()
    yield
    # A colour device would smooth these letters, and they would lose pixels.
    with canvas(device) as draw:
        draw.text((0, -1), "aßg7", fill=1, font=ImageFont.truetype("/src/outlines.ttf", 9))
    yield
    device.show()
    yield
    wide = viewport(device, width=64, height=64)
    with canvas(wide) as draw:
        draw.ellipse((1, 0, 40, 12), outline="white")
    wide.set_position((5, 1))
    yield
    device.clear()
    yield
    device.display(Image.radial_gradient("L").resize(device.size).convert(device.mode))
    yield


def watch(board, device):
    return [(result, time.sleep(SETTLE), None if board.sim.dark() else lights(board))
            for result in script(device)]


def same_leds(board, height, rotate):
    from linedisp_luma import Panel

    with luma_on(board, width=32, height=height, block_orientation=-90, rotate=rotate) as device:
        by_luma = watch(board, device)
    assert len(set(map(repr, by_luma))) == 9

    take_over(board)
    device = Panel(board.dev.name, rotate)
    assert watch(board, device) == by_luma
    device.cleanup()
    device.persist = True


def python(program):
    return subprocess.run(["python3", "-c", "from linedisp_luma import Panel\n" + program],
                          capture_output=True, text=True)


def beside_other_programs(board):
    def left_by(program):
        assert python(f"device = Panel({board.dev.name!r})\n{fill}\n{program}").stderr == ""
        time.sleep(SETTLE)
        return look.pixels(board)

    fill = "from PIL import Image; device.display(Image.new('1', device.size, 1))"
    board.bind()
    (zone,) = divide(board, "8")
    zone.send("1\n")
    time.sleep(SETTLE)
    only_zone = look.pixels(board)
    settings(board, brightness=3, message="88", message_alt="77")

    assert left_by("device.persist = True") == only_zone[:8] + [0xff] * 24
    assert left_by("") == only_zone
    assert left_by("import os; device.hide(); os.kill(os.getpid(), 9)") == only_zone
    assert board.read("brightness") == "3"
    left_by("device.contrast(255)")
    assert board.read("brightness") == "9"


def errors_say_what_to_do(board, wanted):
    def error(program):
        return python(program).stderr.splitlines()[-1]

    assert "linedisp-check" in error("Panel()")
    board.bind()
    os.symlink(board.dev, "/dev/linedisp")
    board.cleanup.callback(os.unlink, "/dev/linedisp")
    assert wanted in error("import os; os.setuid(1000); Panel()")
    write(board.sysfs / "zones", "8")
    assert "not a whole panel" in error(f"Panel('{board.dev.name}z1')")


CASES = [
    Case("one row", ROW, same_leds, (8, 0)),
    *(Case(f"two rows, rotate={rotate}", STACK, same_leds, (16, rotate)) for rotate in (1, 2, 3)),
    Case("beside other programs", panel(4, 1, framebuffer.PROPERTY + "max-brightness = <9>;"),
         beside_other_programs),
    Case("no right", ROW, errors_say_what_to_do, ("group video",)),
    Case("no framebuffer", panel(4), errors_say_what_to_do, ("Add ,fb",)),
]


def main():
    run(CASES, probe=False)
