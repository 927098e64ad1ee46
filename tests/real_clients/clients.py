# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: programs that were written for any framebuffer draw on ours, unchanged.

luma and PIL are imported late, since the host reads CASES and does not have them.
"""

import itertools
import subprocess
import time

import framebuffer
import look
from recording import Recording, panel_frames
from framebuffer import SETTLE
from setups import panel

from .cases import Case, run

WIDTH, HEIGHT = 32, 16
PANEL = panel(8, 2, framebuffer.PROPERTY)

# Without the drivers for graphics cards, which it loads only to use one, ffmpeg is half the size.
FFMPEG = ("ffmpeg", "libglx-mesa0-", "libgl1-mesa-dri-", "mesa-libgallium-", "xkb-data-",
          "shared-mime-info-")


def device(board):
    return f"/dev/{framebuffer.find(board).name}"


def picture_of(image):
    image = image.convert("RGB")
    return [sum((max(image.getpixel((x, y))) >= 128) << y for y in range(image.height))
            for x in range(image.width)]


def expect(board, image):
    time.sleep(SETTLE)
    assert any(picture_of(image)) and look.pixels(board) == picture_of(image)


def expect_pictures(board, recording, pictures):
    """Each was shown, in order. One that was caught half drawn may come between."""
    _, shown = panel_frames(board, recording, recording.now() + SETTLE)
    wanted = [picture for picture, _ in itertools.groupby(pictures)]
    rest = iter(shown)
    assert all(picture in rest for picture in wanted), (len(wanted), len(shown))
    assert shown[-1] == wanted[-1]


def luma_canvas(board):
    from luma.core.device import linux_framebuffer
    from luma.core.render import canvas

    screen = linux_framebuffer(device(board))
    assert screen.size == (WIDTH, HEIGHT)
    # After the first picture, luma writes only the pieces that differ.
    for text, color in (("Hi", "white"), ("Ho", "red"), ("42", "blue")):
        page = canvas(screen)
        with page as draw:
            draw.rectangle(screen.bounding_box, outline="white")
            draw.text((4, 2), text, fill=color)
        expect(board, page.image)
    screen.cleanup()
    time.sleep(SETTLE)
    assert board.sim.dark()


def luma_show_message(board):
    from luma.core.device import dummy, linux_framebuffer
    from luma.core.legacy import show_message

    pictures, on_paper = [], dummy(WIDTH, HEIGHT)
    on_paper.display = lambda image: pictures.append(picture_of(image))
    show_message(on_paper, "Hi!", y_offset=4, fill="white", scroll_delay=0)
    assert len(set(map(tuple, pictures))) > WIDTH

    screen = linux_framebuffer(device(board))
    recording = Recording(board)
    show_message(screen, "Hi!", y_offset=4, fill="white")
    expect_pictures(board, recording, pictures)
    screen.cleanup()


def pil(board):
    from PIL import Image, ImageDraw

    image = Image.new("RGB", (WIDTH, HEIGHT))
    draw = ImageDraw.Draw(image)
    draw.ellipse((0, 0, 15, 15), outline="orange", fill="dimgray")
    draw.line((16, 15, 31, 3), fill="lime")
    with open(device(board), "wb") as file:
        file.write(image.tobytes("raw", "BGRX"))
    expect(board, image)


def ffmpeg(board):
    """It asks for the mode and draws through mmap()."""
    pictures = look.telling_pictures(WIDTH, HEIGHT)
    # A video of twice the size, in two shades of grey
    video = bytes(200 if picture[x // 2] >> y // 2 & 1 else 50 for picture in pictures
                  for y in range(2 * HEIGHT) for x in range(2 * WIDTH))
    recording = Recording(board)
    subprocess.run(["ffmpeg", "-loglevel", "error", "-f", "rawvideo", "-pixel_format", "gray",
                    "-video_size", f"{2 * WIDTH}x{2 * HEIGHT}", "-framerate", "10", "-i", "-",
                    "-vf", f"scale={WIDTH}:{HEIGHT}:flags=area,realtime", "-pix_fmt", "bgra",
                    "-f", "fbdev", device(board)], input=video, check=True)
    expect_pictures(board, recording, pictures)


CASES = [Case(function.__name__, PANEL, function)
         for function in (luma_canvas, luma_show_message, pil, ffmpeg)]


def main():
    run(CASES, probe=True)
