# SPDX-License-Identifier: GPL-2.0-only
"""Make an animated GIF of what guest/demo-camera has seen."""

import importlib
import itertools

from testbed import host

from . import face, picture

# Drawn so many times as large and then reduced, so that edges are smooth
OVERSAMPLING = 2
WIDEST = 1400
# In hundredths of a second, as a GIF counts. Browsers slow a shorter frame down.
SHORTEST, LONGEST = 2, 0xffff


def prepare():
    host.require({"/usr/lib/python3/dist-packages/PIL": "python3-pil"})
    importlib.invalidate_caches()


def _frames(file):
    """(the simulator's state, how long it lasted). A line has a time, and any new state."""
    state, since, now = None, 0, 0
    for line in file:
        if line.endswith("\n"):
            time, _, new = line[:-1].partition(" ")
            now = int(time)
            if new and state and now - since >= SHORTEST:
                yield state, now - since
                since = now
            if new and not state:
                since = now
            state = new or state
    if state:
        yield state, max(now - since, SHORTEST)


def _image(displays):
    from PIL import Image, ImageDraw

    drawing = picture.drawing(displays)
    scale = OVERSAMPLING * min(1, WIDEST / drawing.width)
    image = Image.new("RGB", (round(drawing.width * scale), round(drawing.height * scale)),
                      picture.GROUND)
    pen = ImageDraw.Draw(image)
    for kind, points, color in drawing.shapes:
        getattr(pen, kind)([(x * scale, y * scale) for x, y in points], fill=color)
    image = image.reduce(OVERSAMPLING)
    for (x, y), text in drawing.captions:
        ImageDraw.Draw(image).text((x * scale / OVERSAMPLING, y * scale / OVERSAMPLING - 10), text,
                                   fill=picture.CAPTION_COLOR)
    return image


def _chunks(frames, faces):
    """Each frame has only what has changed, and none is kept, however long the film is."""
    from PIL import GifImagePlugin, ImageChops

    before = None
    for state, length in frames:
        image = _image(face.displays(faces, state))
        box = (0, 0, *image.size)
        if before:
            box = ImageChops.difference(before, image).getbbox() or (0, 0, 1, 1)
        part = image.crop(box).quantize(32, dither=0)
        if not before:
            yield from GifImagePlugin.getheader(part.copy(), info={"loop": 0})[0]
        for start in range(0, length, LONGEST):
            yield from GifImagePlugin.getdata(part, box[:2], include_color_table=True,
                                              duration=10 * min(length - start, LONGEST))
        before = image
    yield b";"


def write(film, faces, target):
    """Does nothing if the machine did not get so far as to show anything."""
    film.touch()
    with open(film, encoding="ascii") as file:
        frames = _frames(file)
        if not (first := next(frames, None)):
            return
        try:
            with host.step(f"Writing {target}", quiet_for=3), open(target, "wb") as output:
                output.writelines(_chunks(itertools.chain([first], frames), faces))
        except OSError as error:
            raise host.Error(f"Cannot write the recording {target}: {error.strerror}") from None
