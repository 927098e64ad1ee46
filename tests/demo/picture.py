# SPDX-License-Identifier: GPL-2.0-only
"""Draw the displays as SVG."""

from . import boards

MARGIN, PADDING, GAP, CAPTION = 20, 14, 20, 26
HEIGHT, PITCH = 70, 10
UNLIT = "#1d1f22"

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
    return "#{:02x}{:02x}{:02x}".format(*boards.rgb(light)) if light else UNLIT


def _circle(x, y, radius, light):
    return f'<circle cx="{x}" cy="{y}" r="{radius}" fill="{_fill(light)}"/>'


def _polygon(corners, light):
    points = " ".join(f"{x},{y}" for x, y in corners)
    return f'<polygon points="{points}" fill="{_fill(light)}"/>'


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
    yield _circle(56, 67, 3.4, part.point)


def _part(part, x):
    if isinstance(part, boards.Matrix):
        top = max(0, HEIGHT - PITCH * (len(part.rows) - 1)) // 2
        return "".join(_circle(x + PITCH * (column + 1), top + PITCH * row, 4.2, light)
                       for row, lights in enumerate(part.rows)
                       for column, light in enumerate(lights))
    if isinstance(part, boards.Pair):
        shapes = [_circle(4, 22, 4.2, part.upper), _circle(4, 48, 4.2, part.lower)]
    elif isinstance(part, boards.Starburst):
        shapes = _starburst(part)
    else:
        shapes = [_segment(*line, light) for line, light in zip(_SEGMENTS, part)]
        shapes.append(_circle(50, 66, 4.2, part.point))
    return f'<g transform="translate({x + 6} 0) skewX(-5)">{"".join(shapes)}</g>'


def _part_width(part):
    if isinstance(part, boards.Matrix):
        return PITCH * (len(part.rows[0]) + 1)
    return {boards.Digit: 60, boards.Starburst: 66, boards.Pair: 16}[type(part)]


def _width(display):
    return sum(map(_part_width, display.parts)) + 2 * PADDING


def _height(display):
    rows = max(len(part.rows) if isinstance(part, boards.Matrix) else 0 for part in display.parts)
    return max(HEIGHT, PITCH * (rows - 1)) + 2 * PADDING


def _display(display, x, y, width):
    yield f'<g transform="translate({x} {y})">'
    yield f'<text y="{CAPTION - 9}" fill="#c9ced6">{display.title}</text>'
    yield f'<rect y="{CAPTION}" width="{width}" height="{_height(display)}" rx="6"/>'
    yield f'<g transform="translate({PADDING + (width - _width(display)) // 2} ' \
          f'{CAPTION + PADDING})">'
    left = 0
    for part in display.parts:
        yield _part(part, left)
        left += _part_width(part)
    yield "</g></g>"


def svg(displays):
    """The displays in rows, of which the last in each takes up any slack."""
    rows = boards.rows(displays)
    inner = max(sum(_width(display) + GAP for display in row) - GAP for row in rows)
    shapes, y = [], MARGIN // 2
    for *others, last in rows:
        x = 0
        for display in others:
            shapes += _display(display, MARGIN + x, y, _width(display))
            x += _width(display) + GAP
        shapes += _display(last, MARGIN + x, y, inner - x)
        y += CAPTION + max(map(_height, (*others, last))) + GAP // 2
    width, height = inner + 2 * MARGIN, y + MARGIN // 2
    return "\n".join([
        "<!-- SPDX-License-Identifier: GPL-2.0-only -->",
        "<!-- Drawn from the simulator's state by: make picture -->",
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="monospace" font-size="14">',
        "<title>Simulated LED displays of every kind</title>",
        f'<rect width="{width}" height="{height}" rx="10" fill="#2b2f36"/>',
        *shapes, "</svg>", ""])
