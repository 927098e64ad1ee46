# SPDX-License-Identifier: GPL-2.0-only
"""scroll_direction: texts that move to the right, and lines that move up."""

import errno
import time

import look
from fonts import Font, choose, noise
from harness import test
from recording import Recording, panel_frames, story
from setups import four_digits, panel
from viewer import FONT, NARROW, shown
from zones import divide, settings

STACKED = panel(8, 2)
MODES = ("loop", "bounce", "once", "rewind", "through", "marquee")
STEP_MS = 40


def texts(told):
    return [frame.partition(" ")[2] for frame in told.split("|")]


# To the right

@test("max6959", "max6953", four_digits("max6954"), cases={
    "loop": ("loop", "2345|1234| 123|  12|5  1|45|345|2345"),
    "bounce": ("bounce", "2345|1234|2345|1234|2345|1234|2345|1234"),
    "once": ("once", "2345|1234"),
    "through": ("through", "5|45|345|2345|1234| 123|  12|   1"),
})
def to_the_right_a_text_starts_with_its_last_character_in_view(board, mode, wanted):
    settings(board, scroll_direction="right", scroll_mode=mode)
    assert texts(story(board, 3.7, (0, "device", "12345\n"))) == wanted.split("|")


@test("max6959")
def to_the_right_align_and_message_alt_are_as_ever(board):
    settings(board, scroll_direction="RIGHT\n", message="12")
    assert (board.read("scroll_direction"), shown(board)) == ("right", "12")
    settings(board, align="right", message_alt="345678")
    assert texts(story(board, 2.2)) == ["3456", "  12"]


@test("max6959")
def only_a_change_of_direction_starts_the_scroll_over(board):
    assert board.read("scroll_direction") == "left"
    assert story(board, 1.8, (0, "message", "1234567"), (0.7, "scroll_direction", "left"),
                 (1.2, "scroll_direction", "right")) == (
        "0.0 1234|0.5 2345|1.0 3456|1.2 4567|1.7 3456")


@test("max6959")
def hold_ms_and_scroll_keep_count_along_the_movement(board):
    settings(board, scroll_direction="right", scroll_keep=1)
    assert story(board, 1.2, (0, "message", "123456"), (0.7, "message", "9876543")) == (
        "0.0 3456|0.5 2345|0.7 7654|1.0 8765")
    settings(board, message="\n", scroll_mode="once", hold_ms=300)
    assert story(board, 2, (0, "device", "123456\n7\n")) == "0.0 3456|0.5 2345|1.0 1234|1.3 7"


@test("max6959", "max6953", "max7219")
def up_is_refused_where_there_are_no_rows_of_pixels(board):
    for device in (board, *divide(board, "2")):
        for bad in ("up", "down", "1"):
            assert device.errno("scroll_direction", bad) == errno.EINVAL
        assert device.read("scroll_direction") == "left"


# Breaking into lines. A letter is 3 columns and a blank 2, so that 16 columns hold four letters.

LETTERS = Font(4, 4, {" ": [0, 0], "W": [15] * 20,
                      **{letter: [n, 15, n, 0] for n, letter in enumerate("abcdefghij", 1)}})


def page(font, lines, width, align="left", pitch=None):
    """The columns of lines that stand one below the other."""
    pitch, columns = pitch or font.height, [0] * width
    for number, text in enumerate(lines):
        line = font.line(text)[:width]
        left = {"left": 0, "center": (width - len(line)) // 2, "right": width - len(line)}[align]
        for x, column in enumerate(line, left):
            columns[x] |= (column >> (font.height - pitch) // 2) % (1 << pitch) << number * pitch
    return columns


@test(panel(8, 4), cases={
    "line ends": ("a\nbc\r\nd", "a|bc|d"), "empty lines": ("\na\n\nb\n\n", "|a||b"),
    "the last blank": ("a b c de", "a b c|de"), "a full line": ("abcd efgh", "abcd|efgh"),
    "several blanks": ("abc      de", "abc|de"), "a blank and a line end": ("abcd \ne", "abcd|e"),
    "a long word": ("a bcdefghij a", "a|bcde|fghi|j a"), "a wide character": ("aWWb", "a|W|W|b"),
    "an indent": ("a\n  b", "a|  b"), "too long an indent": ("   abcd", "abcd"),
})
def lines_that_all_fit_stand_in_the_middle_and_each_follows_align(board, text, wanted):
    choose(board, LETTERS)
    settings(board, scroll_direction="up", message=text)
    lines = wanted.split("|")
    for align in ("left", "center", "right"):
        board.write("align", align)
        assert look.pixels(board) == [column << 16 - 2 * len(lines)
                                      for column in page(LETTERS, lines, 16, align)]
    assert board.read("scrolling") == "0"


def built_in(shapes, blank):
    return Font(8, 7, {" ": [0] * blank, **{digit: [*shapes[digit], 0] for digit in "0123456789"}})


@test(STACKED)
def in_up_auto_is_narrow_only_if_normal_would_break_a_word(board):
    settings(board, scroll_direction="up", font="auto")
    board.send("12345 67\n")
    assert look.pixels(board) == page(built_in(FONT, 4), ["12345", "67"], 32)
    board.send("123456 789\n")
    assert look.pixels(board) == page(built_in(NARROW, 3), ["123456", "789"], 32)


@test(STACKED)
def in_up_a_long_message_alt_shows_its_first_lines(board):
    settings(board, scroll_direction="up", message="1\n2", message_alt="3\n4\n5")
    assert panel_frames(board, Recording(board), 3.2)[1] == [
        page(built_in(FONT, 4), lines, 32) for lines in ("12", "34") * 2]


@test(STACKED)
def in_up_the_end_of_its_line_cuts_a_shape_from_normal(board):
    choose(board, LETTERS)
    settings(board, scroll_direction="up", message="2\na")
    font = Font(4, 4, {**LETTERS.columns, "2": [column & 15 for column in FONT["2"]]})
    assert look.pixels(board) == [column << 4 for column in page(font, "2a", 32)]


@test(STACKED)
def in_up_a_turn_ends_when_the_last_line_has_been_read(board):
    settings(board, scroll_direction="up", scroll_mode="once", hold_ms=500)
    start = time.monotonic()
    board.send("11111 22222 33333\n4\n")
    assert round(time.monotonic() - start, 1) == round(1 + 8 * 0.04 + 0.5, 1)


# Moving, in any font and zone

def places(mode, length, room, gap):
    """Where the area begins in the text at each step, and whether the text pauses there."""
    end = length - room
    if mode in ("through", "marquee"):
        run = [(at, mode == "marquee" and at == length) for at in range(1 - room, length + 1)]
    elif mode == "loop":
        run = [(at, at == 0) for at in range(length + gap)]
    else:
        run = [(at, at in (0, end)) for at in range(end + 1)]
        run += run[-2:0:-1] * (mode == "bounce")
    return run if mode in ("once", "through") else run * 2


def in_view(track, at, room, gap):
    """gap is None unless the text loops."""
    if gap is not None:
        track = (track + [0] * gap) * 2
    return ([0] * room + track + [0] * room)[at + room:at + 2 * room]


def transposed(lines, length):
    return [sum((line >> bit & 1) << at for at, line in enumerate(lines)) for bit in range(length)]


def expect(board, recording, steps):
    """steps has each picture with its milliseconds. Those that look alike make no update."""
    wanted, at = [], 0
    for picture, milliseconds in steps:
        if picture != (wanted[-1][1] if wanted else [0] * len(picture)):
            wanted.append((at, picture))
        at += milliseconds
    times, pictures = panel_frames(board, recording, (at - 10) / 1000)
    assert pictures[1:] == [picture for _, picture in wanted]
    assert [round((time - times[1]) * 1000 / 20) * 20 for time in times[1:]] == [
        at - wanted[0][0] for at, _ in wanted]


def in_zone(columns, left, top):
    return ([0] * left + [column << top for column in columns] + [0] * 16)[:16]


@test(panel(4, 2), cases=MODES, soak=True)
def to_the_right_is_the_mirror_image_of_the_movement_to_the_left(board, mode):
    for _ in range(board.count(1, 20)):
        dice = board.random
        width, font = dice.randint(1, 8), noise(dice, dice.randint(1, 12), widest=2)
        (zone,) = divide(board, f"{width}x{font.height}+3+2")
        choose(board, font, zone)
        settings(zone, message="\n", scroll_direction="right", scroll_mode=mode,
                 scroll_pause_ms=100)
        track, recording = font.line("ab cd")[::-1], Recording(board)
        zone.write("message", "ab cd")
        expect(board, recording, [
            (in_zone(in_view(track, at, width, 5 if mode == "loop" else None)[::-1], 3, 2),
             STEP_MS + 100 * pauses) for at, pauses in places(mode, len(track), width, 5)])


@test(panel(4, 2), soak=True, cases={
    f"{mode}, a pause of {pause}": (mode, pause) for pause in (0, 100) for mode in MODES})
def lines_move_up_by_a_row_and_rest_at_the_top(board, mode, pause):
    for _ in range(board.count(1, 20)):
        dice = board.random
        height, font = dice.randint(2, 9), noise(dice, dice.randint(2, 7), widest=4)
        pitch, align = min(font.height, height), dice.choice(["left", "center", "right"])
        lines = ["ab", "c", "", "de", "f"][:height // pitch + 1]
        lines[-1] = "f"
        (zone,) = divide(board, f"11x{height}+3+5")
        choose(board, font, zone)
        settings(zone, message="\n", scroll_direction="up", scroll_mode=mode, align=align,
                 scroll_pause_ms=pause)
        rows = transposed(page(font, lines, 11, align, pitch), len(lines) * pitch)
        recording = Recording(board)
        zone.write("message", "\n".join(lines))
        expect(board, recording, [
            (in_zone(transposed(in_view(rows, at, height, 0 if mode == "loop" else None), 11),
                     3, 5),
             STEP_MS + (pause or 1000) * (pauses or at in range(0, len(rows), pitch)))
            for at, pauses in places(mode, len(rows), height, 0)])
