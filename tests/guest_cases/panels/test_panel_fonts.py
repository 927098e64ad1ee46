# SPDX-License-Identifier: GPL-2.0-only
"""The built-in fonts, on 8x8 modules. host_cases/text/fonts.py judges the shapes."""

import errno
import string

import look
from recording import Recording, panel_frames
from harness import test
from setups import panel
from viewer import FONT, INK, NARROW

FOUR, STACKED, WIDE, TALL = panel(4), panel(8, 2), panel(16, 2), panel(12, 3)


def normal(text):
    return b"\0".join(bytes(3) if character == " " else
                      (FONT if character.isdigit() else INK)[character] for character in text)


def narrow(text):
    return b"\0".join(bytes(2) if character == " " else NARROW[character] for character in text)


def large(text, factor=2):
    return look.magnified(normal(text), factor)


def placed(line, top=0, left=0, width=32):
    return ([0] * left + [column << top for column in line] + [0] * width)[:width]


def showing(board, text):
    board.write("message", text)
    return look.pixels(board)


def standing(board, text):
    picture = showing(board, text)
    assert board.read("scrolling") == "0", text
    return picture


def ink(picture):
    return bytes(picture).rstrip(b"\0")


@test(STACKED)
def the_font_is_normal_at_first_and_a_new_one_shows_at_once(board):
    assert board.read("font") == "normal"
    assert showing(board, "42") == placed(normal("42"), 4)
    for font, picture in (("narrow", placed(narrow("42"), 4)), ("large", placed(large("42"))),
                          ("normal", placed(normal("42"), 4)), ("auto", placed(large("42")))):
        board.write("font", font + "\n")
        assert (board.read("font"), look.pixels(board)) == (font, picture)
    for bad in ("\n", "huge", "narrow large", "1"):
        assert board.errno("font", bad) == errno.EINVAL, bad
    assert (board.read("font"), look.pixels(board)) == ("auto", picture)


@test((FOUR, 5, 8, 5), (STACKED, 5, 8, 2), (WIDE, 10, 16, 5), (TALL, 5, 8, 1))
def num_chars_is_how_many_digits_stand_still(board, *counts):
    for font, count in zip(("normal", "narrow", "large"), counts):
        board.write("font", font)
        assert int(board.read("num_chars")) == count, font
        standing(board, "8" * count)
        board.write("message", "8" * (count + 1))
        assert board.read("scrolling") == "1", font
    board.write("font", "auto")
    assert int(board.read("num_chars")) == counts[0]


# narrow

@test(FOUR)
def narrow_digits_are_three_columns_wide_and_a_blank_two(board):
    board.write("font", "narrow")
    for text in ("01234567", "89 1.1", "12:34:56"):
        assert standing(board, text) == placed(narrow(text))


@test(FOUR)
def no_two_narrow_letters_or_digits_look_alike(board):
    board.write("font", "narrow")
    characters = string.ascii_letters + string.digits
    shapes = [shape for at in range(0, len(characters), 5)
              for shape in ink(showing(board, characters[at:at + 5])).split(b"\0")]
    assert len(set(shapes)) == len(shapes) == len(characters)


@test(FOUR)
def what_narrow_lacks_comes_from_normal(board):
    shapes = {character: ink(showing(board, character)) for character in "äЖ€▃漢"}
    board.write("font", "narrow")
    for character, shape in shapes.items():
        assert showing(board, f"1{character}2") == placed(
            b"\0".join([NARROW["1"], shape, NARROW["2"]])), character


# large

@test((FOUR, 1), (WIDE, 2), (TALL, 3))
def large_is_normal_magnified_with_its_gaps(board, factor):
    width = int(board.read("columns"))
    board.write("scroll_step_ms", 0)
    for text in ("12:34", "g j", "é\x1b[7m1\x1b[m"):
        board.write("font", "normal")
        line = [column >> 4 * (factor - 1) for column in showing(board, text)]
        board.write("font", "large")
        assert any(line) and look.pixels(board) == look.magnified(line, factor)[:width], text


@test(WIDE)
def large_text_is_aligned_to_one_column_of_leds(board):
    board.write("font", "large")
    for align, left in (("left", 0), ("center", 7), ("right", 14)):
        board.write("align", align)
        assert standing(board, "12:34") == placed(large("12:34"), left=left, width=64)


# tall

@test((FOUR, 1), (STACKED, 2), (TALL, 3))
def tall_is_as_high_as_large_and_as_wide_as_normal(board, factor):
    board.write("font", "tall")
    assert standing(board, "12:34") == placed(large("12:34", factor)[::factor])
    assert board.read("num_chars") == "5"


# Every font

@test(STACKED, cases={"normal": ("normal", 1), "narrow": ("narrow", 1), "large": ("large", 2),
                      "auto": ("auto", 2)})
def glyphs_win(board, font, factor):
    board.write("font", font)
    board.write("message", "1A")
    board.write("glyphs", "1 81 42 24 18 00 ff\nA 0f\n")
    line = look.magnified(bytes.fromhex("8142241800ff 00 0f"), factor)
    assert look.pixels(board) == placed(line, 8 - 4 * factor)


@test(STACKED, cases={"narrow": ("narrow", narrow, 4), "large": ("large", large, 0),
                      "auto": ("auto", large, 0)})
def a_scroll_step_is_one_column_of_leds(board, font, draw, top):
    board.write("font", font)
    board.write("message", "0123456789")
    times, pictures = panel_frames(board, Recording(board), 0.22)
    assert pictures == [placed(draw("0123456789")[step:], top) for step in range(6)]
    assert round(times[-1] - times[-2], 2) == 0.04


@test(STACKED)
def a_large_text_loops_with_a_magnified_gap(board):
    board.write("font", "large")
    board.write("message", "123")
    lap = large("123  ") + [0, 0]
    _, pictures = panel_frames(board, Recording(board), 0.04 * len(lap) + 0.02)
    assert pictures == [(lap * 2)[step:step + 32] for step in range(len(lap) + 1)]


@test(STACKED)
def inverse_fills_the_rows_of_the_line_only(board):
    assert showing(board, "\x1b[7m12") == placed([column ^ 0xff for column in normal("12")], 4)


@test(TALL)
def the_line_is_in_the_middle_and_an_odd_spare_row_goes_below(board):
    assert showing(board, "7") == placed(normal("7"), 8)
    for height, font, line, top in ((9, "normal", normal("7"), 0), (11, "narrow", narrow("7"), 1),
                                    (15, "large", normal("7"), 3), (19, "large", large("7"), 1)):
        board.write("zones", f"32x{height}+0+2")
        zone = board.sysfs.with_name(board.sysfs.name + "z1")
        (zone / "font").write_text(font)
        (zone / "message").write_text("7")
        assert look.pixels(board) == placed(line, 2 + top), height


# auto

@test(FOUR)
def with_auto_times_dates_and_readings_stand_still_on_four_modules(board):
    for text in ("12:34:56", "-12.5°C", "1013hPa", "20.12.26"):
        board.write("font", "narrow")
        wanted = standing(board, text)
        board.write("font", "normal")
        assert board.read("scrolling") == "1", text
        board.write("font", "auto")
        assert standing(board, text) == wanted


@test(STACKED)
def auto_takes_the_largest_font_that_fits_afresh_for_each_text(board):
    board.write("font", "auto")
    for text, line, top in (("1.2.", large, 0), ("123", normal, 4), ("12.345", normal, 4),
                            ("12.34.5", narrow, 4), ("1234567..", narrow, 4), ("1", large, 0)):
        assert standing(board, text) == placed(line(text), top), text
    assert showing(board, "12345678.") == placed(large("12345678."))
    assert board.read("scrolling") == "1"


@test(STACKED)
def auto_takes_a_font_that_fills_the_width_exactly(board):
    board.write("font", "auto")
    board.write("glyphs", "x ff ff ff ff\ny ff ff\n")
    assert standing(board, "12x") == look.magnified(normal("12") + b"\0" + b"\xff" * 4, 2)
    assert standing(board, "12345y") == placed(normal("12345") + b"\0\xff\xff", 4)
    assert standing(board, "1234567x") == placed(narrow("1234567") + b"\0" + b"\xff" * 4, 4)
    board.write("message", "12x")
    board.write("glyphs", "x ff ff ff ff ff\n")
    assert look.pixels(board) == placed(normal("12") + b"\0" + b"\xff" * 5, 4)


@test(STACKED)
def auto_takes_one_font_in_which_both_messages_fit(board):
    board.write("font", "auto")
    for message, other, line, top in (("12", "34", large, 0), ("12", "3456", normal, 4),
                                      ("1234567", "8", narrow, 4)):
        board.write("message", message)
        board.write("message_alt", other)
        _, pictures = panel_frames(board, Recording(board), 1.2)
        assert sorted(pictures[-2:]) == sorted(placed(line(text), top) for text in (message, other))
    board.write("message", "12")
    board.write("message_alt", "\n")
    assert look.pixels(board) == placed(large("12"))


@test(STACKED)
def auto_is_large_for_a_text_that_passes_through(board):
    board.write("font", "auto")
    board.write("scroll_mode", "through")
    board.write("message", "1234")
    _, pictures = panel_frames(board, Recording(board), 0.22)
    assert pictures == [placed(large("1234"), left=31 - step) for step in range(6)]


@test(FOUR)
def going_up_auto_is_narrow_if_only_that_saves_the_text_from_dashes(board):
    board.write("scroll_direction", "up")
    board.write("scroll_mode", "dashes")
    dashes = standing(board, "12 34 56 78")
    board.write("font", "auto")
    assert standing(board, "12 34 56") == placed(narrow("12 34 56"))
    assert standing(board, "12 34") == placed(normal("12 34"))
    assert standing(board, "12 34 56 78") == dashes
