# SPDX-License-Identifier: GPL-2.0-only
"""Draw the displays as SVG."""

from . import boards

MARGIN, PADDING, GAP, CAPTION = 20, 14, 20, 26
HEIGHT, PITCH = 70, 10
WIDTHS = {boards.Digit: 60, boards.Pair: 16, boards.Matrix: 60}
UNLIT = "#1d1f22"

# The middle line of segments a to g
_SEGMENTS = (((6, 4), (38, 4)), ((39, 5), (39, 34)), ((39, 36), (39, 65)), ((6, 66), (38, 66)),
             ((5, 36), (5, 65)), ((5, 5), (5, 34)), ((6, 35), (38, 35)))


def _fill(light):
    return "#{:02x}{:02x}{:02x}".format(*boards.rgb(light)) if light else UNLIT


def _circle(x, y, radius, light):
    return f'<circle cx="{x}" cy="{y}" r="{radius}" fill="{_fill(light)}"/>'


def _segment(start, end, light):
    (x1, y1), (x2, y2) = start, end
    dx, dy = (4, 0) if y1 == y2 else (0, 4)
    corners = (start, (x1 + dx + dy, y1 + dy + dx), (x2 - dx + dy, y2 - dy + dx),
               end, (x2 - dx - dy, y2 - dy - dx), (x1 + dx - dy, y1 + dy - dx))
    points = " ".join(f"{x},{y}" for x, y in corners)
    return f'<polygon points="{points}" fill="{_fill(light)}"/>'


def _part(part, x):
    if isinstance(part, boards.Matrix):
        shapes = [_circle(x + PITCH * column + 10, PITCH * row + 5, 4.2, light)
                  for row, lights in enumerate(part.rows) for column, light in enumerate(lights)]
        return "".join(shapes)
    if isinstance(part, boards.Pair):
        shapes = [_circle(4, 22, 4.2, part.upper), _circle(4, 48, 4.2, part.lower)]
    else:
        shapes = [_segment(*line, light) for line, light in zip(_SEGMENTS, part)]
        shapes.append(_circle(50, 66, 4.2, part.point))
    return f'<g transform="translate({x + 6} 0) skewX(-5)">{"".join(shapes)}</g>'


def _width(display):
    return sum(WIDTHS[type(part)] for part in display.parts) + 2 * PADDING


def _display(display, x, y, width):
    yield f'<g transform="translate({x} {y})">'
    yield f'<text y="{CAPTION - 9}" fill="#c9ced6">{display.title}</text>'
    yield f'<rect y="{CAPTION}" width="{width}" height="{HEIGHT + 2 * PADDING}" rx="6"/>'
    yield f'<g transform="translate({PADDING + (width - _width(display)) // 2} ' \
          f'{CAPTION + PADDING})">'
    left = 0
    for part in display.parts:
        yield _part(part, left)
        left += WIDTHS[type(part)]
    yield "</g></g>"


def svg(displays):
    """The displays in two columns."""
    columns = [max(map(_width, displays[side::2])) for side in (0, 1)]
    row = CAPTION + HEIGHT + 2 * PADDING + GAP // 2
    width, height = sum(columns) + GAP + 2 * MARGIN, len(displays) // 2 * row + MARGIN
    lines = ["<!-- SPDX-License-Identifier: GPL-2.0-only -->",
             "<!-- Drawn from the simulator's state by: make picture -->",
             f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
             f'viewBox="0 0 {width} {height}" font-family="monospace" font-size="14">',
             "<title>Four simulated LED displays</title>",
             f'<rect width="{width}" height="{height}" rx="10" fill="#2b2f36"/>']
    for number, display in enumerate(displays):
        lines += _display(display, MARGIN + number % 2 * (columns[0] + GAP),
                          MARGIN // 2 + number // 2 * row, columns[number % 2])
    return "\n".join([*lines, "</svg>", ""])
