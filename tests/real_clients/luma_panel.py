# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: luma scripts light the same LEDs through linedisp_luma as through luma's max7219.

luma is imported late, since the host reads CASES and does not have it.
"""

import os
import subprocess
import sys
import time

import framebuffer
import look
from board import write
from framebuffer import SETTLE
from harness import tree
from setups import duty, group, lights, panel
from zones import divide, settings

from .cases import Case, run
from .handover import luma_row
from .pictures import luma_on, take_over

ROW = luma_row(4, "fc16", True, framebuffer.PROPERTY)
STACK = panel(8, 2, framebuffer.PROPERTY + "rotation = <180>;")
MODULE = group("max7219", 1, "maxim,reverse-digits;")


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


def digits_script(device):
    from luma.core.virtual import sevensegment, viewport

    seg = sevensegment(device)
    yield device.size, device.mode, device.cascaded, device.bounding_box, device.persist
    for text in ("1.2.3.4.5.6.7.8.", "HELLO", "-21.5°C", "a?%z"):
        seg.text = text
        yield
    seg.text[1:3] = "47"
    yield
    device.contrast(255)
    yield
    device.hide()
    seg.text = "hidden"
    yield
    device.show()
    yield
    wide = viewport(device, width=40, height=8)
    sevensegment(wide).text = "0123456789" * 4
    wide.set_position((3, 0))
    yield
    seg.text = ""
    yield


def watch(board, device, script=script):
    return [(result, time.sleep(SETTLE), None if board.sim.dark() else lights(board))
            for result in script(device)]


def same_leds(board, height, rotate, options):
    from linedisp_luma import Panel

    with luma_on(board, width=32, height=height, block_orientation=-90, rotate=rotate,
                 **options) as device:
        by_luma = watch(board, device)
    assert len(set(map(repr, by_luma))) == 9 + ("contrast" in options)

    take_over(board)
    device = Panel(board.dev.name, rotate, **options)
    assert watch(board, device) == by_luma
    device.cleanup()
    device.persist = True


def same_segments(board, options):
    from linedisp_luma import Digits

    with luma_on(board, cascaded=len(board.sim.models), **options) as device:
        by_luma = watch(board, device, digits_script)
    assert len(set(map(repr, by_luma))) == 10

    take_over(board)
    device = Digits(board.dev.name, **options)
    assert watch(board, device, digits_script) == by_luma
    device.persist = True


def digits_read_from_the_left(board, text, read, steps):
    from linedisp_luma import Digits
    from luma.core.virtual import sevensegment

    board.bind()
    device = Digits(board.dev.name, contrast=255)
    device.persist = True
    seg = sevensegment(device)
    seg.text = text
    assert (read(board), set(board.sim.duty())) == (text, {duty(board, steps)})
    device.contrast(127)
    seg.text = "42"
    assert (read(board), set(board.sim.duty())) == ("42", {duty(board, steps // 2)})


def python(program):
    return subprocess.run(["python3", "-c", "from linedisp_luma import Digits, Panel\n" + program],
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

    after_cleanup = left_by(f"device.cleanup(); {fill}; device.persist = True")
    assert after_cleanup == only_zone[:8] + [0xff] * 24
    assert left_by("") == only_zone
    assert left_by("import os; device.hide(); os.kill(os.getpid(), 9)") == only_zone
    assert board.read("brightness") == "3"
    left_by("device.contrast(255)")
    assert board.read("brightness") == "9"


def digits_beside_other_programs(board):
    def left_by(program):
        assert python("from luma.core.virtual import sevensegment\n"
                      f"seg = sevensegment(Digits({board.dev.name!r}))\n"
                      f"seg.text = '12.34'\n{program}").stderr == ""
        return look.shown_on_modules(board)

    board.bind()
    (zone,) = divide(board, "2")
    zone.send("56\n")
    settings(board, brightness=3, message="88", message_alt="77")
    assert left_by("seg.device.persist = True") == "12.34"
    assert left_by("") == "56"
    assert set(board.sim.duty()) == {duty(board, 3)}


def error(make, *arguments, user=0, **options):
    """In this process, since starting Python is slow."""
    os.seteuid(user)
    try:
        make(*arguments, **options)
    except Exception as raised:
        return f"{type(raised).__name__}: {raised}"
    finally:
        os.seteuid(0)
    raise AssertionError("there was no error")


def errors_of_digits_say_what_to_do(board):
    from linedisp_luma import Digits, Panel

    board.bind()
    board.write("zones", "2")
    board.write("message", "88")
    name = board.dev.name
    assert "Use Digits()" in error(Panel, name)
    assert "not a whole display" in error(Digits, f"{name}z1")
    assert "from 0 to 255" in error(Digits, name, contrast=256)
    assert "group video" in error(Digits, name, user=1000)
    mapper = "luma.led_matrix.segment_mapper"
    board.cleanup.callback(sys.modules.pop, mapper)
    sys.modules[mapper] = None
    assert "apt install python3-luma.led-matrix" in error(Digits, name)
    assert look.shown_on_modules(board) == "88"


def errors_say_what_to_do(board, wanted):
    from linedisp_luma import Digits, Panel

    assert "linedisp-check" in error(Panel)
    board.bind()
    os.symlink(board.dev, "/dev/linedisp")
    board.cleanup.callback(os.unlink, "/dev/linedisp")
    assert wanted in error(Panel, user=1000)
    assert "use Panel()" in error(Digits)
    write(board.sysfs / "zones", "8")
    assert "not a whole panel" in error(Panel, f"{board.dev.name}z1")


CASES = [
    Case("one row", ROW, same_leds, (8, 0, {"contrast": 0x40})),
    *(Case(f"two rows, rotate={rotate}", STACK, same_leds, (16, rotate, {}))
      for rotate in (1, 2, 3)),
    Case("eight digits", MODULE, same_segments, ({},)),
    Case("eight digits with options", MODULE, same_segments, ({"rotate": 2, "contrast": 0},)),
    # luma takes the nearest module for the rightmost.
    Case("sixteen digits", group("max7219", 2, "maxim,reverse-digits; maxim,reverse-chips;"),
         same_segments, ({"contrast": 0x40},)),
    Case("sixteen digits with the nearest module on the left",
         group("max7219", 2, "maxim,reverse-digits;"), digits_read_from_the_left,
         ("01234567.89-AbCdE", look.shown_on_modules, 16)),
    Case("digits of a MAX6951", tree("max6951"), digits_read_from_the_left,
         ("12.34-567", look.shown, 16)),
    Case("digits of a MAX6959", tree("max6959"), digits_read_from_the_left,
         ("-2.34", look.shown, 64)),
    Case("digits beside other programs", MODULE, digits_beside_other_programs),
    Case("errors of digits", MODULE, errors_of_digits_say_what_to_do),
    Case("beside other programs", panel(4, 1, framebuffer.PROPERTY + "max-brightness = <9>;"),
         beside_other_programs),
    Case("no right", ROW, errors_say_what_to_do, ("group video",)),
    Case("no framebuffer", panel(4), errors_say_what_to_do, ("Add ,fb",)),
]


def main():
    run(CASES, probe=False)
