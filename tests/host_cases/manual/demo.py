# SPDX-License-Identifier: GPL-2.0-only
"""Plain make demo without a terminal, judged by what it prints."""

import re
import subprocess
import sys

import framebuffer
import look
import viewer
from host_cases.linedisp_font.real_fonts import by_pillow
from host_cases.linedisp_font.workbench import MISAKI
from runner.checks import check
from testbed import host
from viewer import FONT, INK, NARROW

SHAPES = {"": " ", "abcdef": "0", "bc": "1", "abdeg": "2", "abcdg": "3", "bcfg": "4", "acdfg": "5",
          "acdefg": "6", "abc": "7", "abcdfg": "9", "adef": "C", "abefg": "P",
          "bcdef": "U", "abfg": "°"}
# Where a segment is drawn in its digit, as (line, column)
PLACES = dict(zip("abcdefg", ((0, 1), (1, 3), (3, 3), (4, 1), (3, 0), (1, 0), (2, 1))))
# Likewise for 16 segments, by the datasheet's names
STARBURST = {"a1": (0, 1), "a2": (0, 3), "b": (1, 4), "c": (3, 4), "d1": (4, 3), "d2": (4, 1),
             "e": (3, 0), "f": (1, 0), "g1": (2, 1), "g2": (2, 3), "h": (1, 1), "i": (1, 2),
             "j": (1, 3), "k": (3, 3), "l": (3, 2), "m": (3, 1), ".": (4, 5)}
H = ["#···#"] * 3 + ["#####"] + ["#···#"] * 3
HEART = ["·#·#·", "#####", "#####", "#####", "·###·", "··#··", "·····"]


def run(*argv):
    return subprocess.run(argv, cwd=host.ROOT, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, encoding="utf-8", timeout=900)


def drawings(output, number, height=7):
    """The lines under each caption of a display, from its first LED on"""
    lines = output.splitlines() + [""] * height
    for at, line in enumerate(lines):
        if caption := re.search(rf"/dev/linedisp{number} MAX", line):
            yield [row.ljust(100)[caption.start() + 1:] for row in lines[at + 1:at + 1 + height]]


def digits(rows, columns):
    text = ""
    for left in columns:
        lit = "".join(name for name, (y, x) in PLACES.items() if rows[y][left + x] != " ")
        text += SHAPES.get(lit, "?") + "." * (rows[4][left + 4] != " ")
    return text


def meter(output, number=0):
    return [digits(rows, range(0, 48, 6)).rstrip() for rows in drawings(output, number)]


def starbursts(output, number, count):
    return [[" ".join(name for name, (y, x) in STARBURST.items() if rows[y][7 * digit + x] != " ")
             for digit in range(count)] for rows in drawings(output, number)]


def pixels(output, number, width, height):
    return [[sum((row[x] == "●") << y for y, row in enumerate(rows)) for x in range(width)]
            for rows in drawings(output, number, height)]


def centered(line, width):
    return ([0] * ((width - len(line)) // 2) + list(line) + [0] * width)[:width]


def expect_panel(output):
    large, narrow, rolling, lines, picture, zones, notice, after = pixels(output, 8, 64, 16)
    line = b"\0".join(INK[":"] if char == ":" else FONT[char] for char in "12:34")
    assert large == centered(look.magnified(line, 2), 64), output
    after_roll = centered(look.magnified(line[:-5] + FONT["5"], 2), 64)
    assert rolling[:46] == large[:46] and any(
        rolling[46:] == [(old | new << 16) >> step & 0xffff
                         for old, new in zip(large[46:], after_roll[46:])] for step in range(7, 13))
    line = b"\0".join(NARROW.get(char, bytes(2)) for char in "20.12.26 12:34:56")
    assert narrow == [column << 4 for column in centered(line, 64)], output
    for top, text in ((0, "東京 28℃"), (8, "雨のち晴れ")):
        rows = by_pillow(MISAKI, 8, text, 8, 6).split()
        line = [sum((dot == "#") << y for y, dot in enumerate(column)) for column in zip(*rows)]
        assert [column >> top & 0xff for column in lines] == centered(line[:-1], 64), output
    data = subprocess.check_output([sys.executable, host.ROOT / "tests/demo/guest/landscape"])
    assert any(picture) and framebuffer.encode(picture, 16) == data, output

    for shown in (zones, after):
        upper, lower = (bytes(column >> top & 0xff for column in shown[:32]) for top in (0, 8))
        assert re.fullmatch(r" ?\d\d[: ]\d\d", viewer.read_columns(upper)), output
        assert FONT["4"] + b"\0" + FONT["8"] + b"\0\x02\x05\x02" in lower, output
        assert shown[32:] == picture[32:], output
    # The large P of "Please reboot", and nothing of what is behind it
    start = next(x for x, column in enumerate(notice) if column)
    assert notice[start:start + 10] == look.magnified(b"\x7f\x09\x09\x09\x06", 2), output


def clock(output):
    return [digits(rows, (0, 6)) + (":" if rows[1][12] == rows[3][12] == "●" else " ")
            + digits(rows, (14, 20)) + "*" * (rows[1][26] == "●") for rows in drawings(output, 1)]


def cells(output, number, count):
    return [[[row[6 * cell:6 * cell + 5].replace("●", "#") for row in rows]
             for cell in range(count)] for rows in drawings(output, number)]


def painted(shape, front, back="·"):
    return [row.translate({ord("#"): front, ord("·"): back}) for row in shape]


@check(full=True)
def the_tour_lights_the_right_leds():
    done = run("make", "-s", "demo")
    output = done.stdout
    assert done.returncode == 0, output
    assert meter(output)[0] == "12.34" and set(meter(output)[1:3]) == {"CPU", "47.5°C"}, output
    assert clock(output)[0] == "09:41" and set(clock(output)[1:3]) == {"12:34", "12 34"}, output
    assert clock(output)[-1] == "12:34*", output
    ticker = cells(output, 2, 8)
    assert ticker[1][:2] == [H, painted(H, "·", "#")] and ticker[2][0] == HEART, output
    # Letters without a shape would all be the same placeholder.
    assert all(len(set(map(tuple, shown))) > 5 for shown in ticker[3:5]), output
    assert ticker[3] != ticker[4], output
    assert cells(output, 3, 4)[1] == [*(painted(H, color) for color in "GRY"),
                                      painted(H, "G", "R")], output
    assert re.findall(r"\(KEY_ENTER\), value (\d)", output) == ["1", "0"], output

    before, after, raw = map(bytes, pixels(output, 4, 32, 8))
    # Ten columns a second once the pause is over, which is 0.8 s before the second look
    assert any(before[step:] == after[:-step] for step in range(7, 11)), output
    assert len(set(before)) > 8 and any(column & 0x80 for column in before), output
    assert raw == bytes.fromhex("3c4295a1a195423c 0000 80c0e0f0f8fcfeff").ljust(32, b"\0"), output
    assert meter(output, 5) == ["12.34", "      06"], output
    assert starbursts(output, 6, 6) == [["e f g1 j k", "i l", "b c e f k m", "i l", "",
                                         "a1 a2 b d1 d2 e g1 g2 ."]], output
    assert starbursts(output, 7, 4) == [["b c e f h j", "a1 a2 b c e f g1 g2", "h j k m", "h j l"],
                                        ["h k", "j m", "i l", "g1 g2 ."]], output
    expect_panel(output)


@check(full=True)
def a_script_runs_in_the_machine_and_its_status_is_passed_on():
    script = host.fresh(host.BUILD / "demo-check") / "a user's script"
    script.write_bytes(b"echo 7.5 >/dev/linedisp0\r\nuname -m\r\nexit 42\r\n")
    done = run("make", "-s", "demo", f"SCRIPT={script}")
    assert done.returncode and re.search(r"\*\*\* .* 42$", done.stdout, re.M), done.stdout
    assert "aarch64" in done.stdout and meter(done.stdout) == ["7.5"], done.stdout
