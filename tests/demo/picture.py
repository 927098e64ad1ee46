# SPDX-License-Identifier: GPL-2.0-only
"""Lay the displays out as shapes, and write those as SVG."""

import math
from collections import namedtuple

from . import face

MARGIN, PADDING, GAP, CAPTION = 20, 14, 20, 26
HEIGHT, PITCH = 70, 10
UNLIT, GLASS, GROUND, CAPTION_COLOR = "#1d1f22", "#000000", "#2b2f36", "#c9ced6"
SLANT = math.tan(math.radians(5))

# kind is "polygon" with its corners, or "ellipse" or "rectangle" with two corners of its box.
Shape = namedtuple("Shape", "kind points color")
Drawing = namedtuple("Drawing", "width height shapes captions")

# The middle line of segments a to g
_SEGMENTS = (((6, 4), (38, 4)), ((39, 5), (39, 34)), ((39, 36), (39, 65)), ((6, 66), (38, 66)),
             ((5, 36), (5, 65)), ((5, 5), (5, 34)), ((6, 35), (38, 35)))
# Those of a 14- or 16-segment digit, but for its diagonals and the bars that may be in halves
_STARBURST = {"b": ((47, 4), (47, 34)), "c": ((47, 36), (47, 66)), "e": ((3, 36), (3, 66)),
              "f": ((3, 4), (3, 34)), "g1": ((4, 35), (24, 35)), "g2": ((26, 35), (46, 35))}
_BARS = {14: {"a1": ((4, 3), (46, 3)), "d1": ((4, 67), (46, 67)),
              "i": ((25, 7), (25, 34)), "l": ((25, 36), (25, 63))},
         16: {"a1": ((4, 3), (24, 3)), "a2": ((26, 3), (46, 3)),
              "d2": ((4, 67), (24, 67)), "d1": ((26, 67), (46, 67)),
              "i": ((25, 4), (25, 34)), "l": ((25, 36), (25, 66))}}
# The outline of the diagonal h, from the digit's middle, and how the others mirror it
_DIAGONAL = ((18, 28), (14.5, 28), (4, 11), (4, 4), (7.5, 4), (18, 21))
_MIRRORS = {"h": (-1, -1), "j": (1, -1), "k": (1, 1), "m": (-1, 1)}


def _fill(light):
    return "#{:02x}{:02x}{:02x}".format(*face.rgb(light)) if light else UNLIT


def _circle(x, y, radius, light):
    return Shape("ellipse", ((x - radius, y - radius), (x + radius, y + radius)), _fill(light))


def _polygon(corners, light):
    return Shape("polygon", corners, _fill(light))


def _moved(shape, right, down, slant=0):
    # A dot stays round.
    middle = sum(y for _, y in shape.points) / 2 if shape.kind == "ellipse" else None
    return shape._replace(points=[(x + right - slant * (middle or y), y + down)
                                  for x, y in shape.points])


def _segment(start, end, light, half=4):
    (x1, y1), (x2, y2) = start, end
    dx, dy = (half, 0) if y1 == y2 else (0, half)
    return _polygon((start, (x1 + dx + dy, y1 + dy + dx), (x2 - dx + dy, y2 - dy + dx),
                     end, (x2 - dx - dy, y2 - dy - dx), (x1 + dx - dy, y1 + dy - dx)), light)


def _starburst(part):
    for name, line in (_STARBURST | _BARS[part.segments]).items():
        yield _segment(*line, getattr(part, name), half=3)
    for name, (across, down) in _MIRRORS.items():
        yield _polygon([(25 + across * x, 35 + down * y) for x, y in _DIAGONAL],
                       getattr(part, name))


def _part(part, turned):
    if isinstance(part, face.Matrix):
        top = max(0, HEIGHT - PITCH * (len(part.rows) - 1)) // 2
        return [_circle(PITCH * (column + 1), top + PITCH * row, 4.2, light)
                for row, lights in enumerate(part.rows) for column, light in enumerate(lights)]
    if isinstance(part, face.Pair):
        shapes = [_circle(4, 22, 4.2, part.upper), _circle(4, 48, 4.2, part.lower)]
    elif isinstance(part, face.Starburst):
        shapes = [*_starburst(part), _circle(56, 3 if turned else 67, 3.4, part.point)]
    else:
        shapes = [_segment(*line, light) for line, light in zip(_SEGMENTS, part)]
        shapes.append(_circle(50, 4 if turned else 66, 4.2, part.point))
    return [_moved(shape, 6, 0, SLANT) for shape in shapes]


def _part_width(part):
    if isinstance(part, face.Matrix):
        return PITCH * (len(part.rows[0]) + 1)
    return {face.Digit: 60, face.Starburst: 66, face.Pair: 16}[type(part)]


def _width(display):
    return sum(map(_part_width, display.parts)) + 2 * PADDING


def _height(display):
    rows = max(len(part.rows) if isinstance(part, face.Matrix) else 0 for part in display.parts)
    return max(HEIGHT, PITCH * (rows - 1)) + 2 * PADDING


def _display(display, x, y, width):
    yield Shape("rectangle", ((x, y), (x + width, y + _height(display))), GLASS)
    left = x + PADDING + (width - _width(display)) // 2
    for part in display.parts:
        yield from (_moved(shape, left, y + PADDING) for shape in _part(part, display.turned))
        left += _part_width(part)


def drawing(displays):
    """The displays in rows, of which the last in each takes up any slack."""
    rows = face.rows(displays)
    inner = max(sum(_width(display) + GAP for display in row) - GAP for row in rows)
    shapes, captions, y = [], [], MARGIN // 2
    for row in rows:
        x = 0
        for display in row:
            width = inner - x if display is row[-1] else _width(display)
            shapes += _display(display, MARGIN + x, y + CAPTION, width)
            captions.append(((MARGIN + x, y + CAPTION - 9), display.title))
            x += width + GAP
        y += CAPTION + max(map(_height, row)) + GAP // 2
    return Drawing(inner + 2 * MARGIN, y + MARGIN // 2, shapes, captions)


def _element(shape):
    (left, top), (right, bottom) = shape.points[0], shape.points[-1]
    if shape.kind == "ellipse":
        form = (f'circle cx="{(left + right) / 2:.5g}" cy="{(top + bottom) / 2:.5g}"'
                f' r="{(right - left) / 2:.2g}"')
    elif shape.kind == "rectangle":
        form = f'rect x="{left}" y="{top}" width="{right - left}" height="{bottom - top}" rx="6"'
    else:
        form = 'polygon points="' + " ".join(f"{x:.4g},{y:.4g}" for x, y in shape.points) + '"'
    return f'<{form} fill="{shape.color}"/>'


def svg(displays):
    width, height, shapes, captions = drawing(displays)
    return "\n".join([
        "<!-- Drawn from the simulator's state by: make picture -->",
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="monospace" font-size="14">',
        "<title>Simulated LED displays of every kind</title>",
        f'<rect width="{width}" height="{height}" rx="10" fill="{GROUND}"/>',
        *(f'<text x="{x}" y="{y}" fill="{CAPTION_COLOR}">{text}</text>'
          for (x, y), text in captions),
        "".join(map(_element, shapes)), "</svg>", ""])
