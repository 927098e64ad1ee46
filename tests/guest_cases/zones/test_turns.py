# SPDX-License-Identifier: GPL-2.0-only
"""hold_ms: how long a line's turn lasts, and what waits for it."""

import errno
import subprocess
import time

from recording import Recording, story
from harness import STOCK, test
from setups import four_digits, one_row, timed
from zones import divide, settings


def sent(board, data, seconds, target=None):
    """The story of one write to the device, and when it returned."""
    recording = Recording(board)
    assert (target or board).send(data) == len(data)
    returned = round(recording.now(), 1)
    return recording.story(seconds), returned


@test("max6959", "max6953", one_row(2))
@test("max6951", "max6952", "max7219", "max6954", "max6955", full=True)
def each_line_gets_its_turn_and_the_write_returns_when_the_last_is_shown(board):
    assert board.read("hold_ms") == "0"
    board.write("hold_ms", 700)
    assert board.read("hold_ms") == "700"
    assert sent(board, "1\n2\n3\n", 4) == ("0.0 1|0.7 2|1.4 3", 1.4)


@test("max6959")
def lines_may_end_and_be_encoded_in_any_way(board):
    board.write("hold_ms", 700)
    for data in (b"1\r\n2\r\n3\r\n", b"1\r2\r3", b"1\x1b[0m\n\x1b[1m2\n3\n",
                 "\ufeff1\r\n2\r\n3\r\n".encode("utf-16-le")):
        assert (data, sent(board, data, 3)) == (data, ("0.0 1|0.7 2|1.4 3", 1.4))


@test("max6959")
def a_bad_hold_changes_nothing(board):
    board.write("hold_ms", "700\n")
    for bad in ("-1", "1s", "0.5", "\n", "4294967296"):
        assert (bad, board.errno("hold_ms", bad)) == (bad, errno.EINVAL)
    assert board.read("hold_ms") == "700"


@test("max6953", on=STOCK)
def no_line_of_printf_or_of_a_burst_in_tail_is_lost(board):
    board.write("hold_ms", 1000)
    recording = Recording(board)
    board.shell(r"printf 'one\ntwo\nsix\n' >$DEV; echo Door >$DEV; echo Bell >$DEV")
    with open("/tmp/burst", "w") as log:
        log.write("a\nb\nc\n")
    board.spawn("tail", "-f", "/tmp/burst", stdout=board.open(), stderr=subprocess.DEVNULL)
    frames = recording.until(10)[1:]
    assert [frame.text for frame in frames] == ["one", "two", "six", "Door", "Bell", *"abc"]
    assert {round(late.time - early.time, 1) for early, late in zip(frames, frames[1:])} == {1}


@test("max6959")
def a_turn_lasts_until_hold_ms_after_a_scroll_has_reached_its_end(board):
    board.write("hold_ms", 700)
    start, passing = "0.0 1234|0.5 2345|", "0.0    1|0.5   1|1.0  1|1.5 1|2.0 |"
    for mode, text, expected in (("loop", "12345", start + "1.0 345|1.2 7"),
                                 ("bounce", "12345", start + "1.0 1234|1.2 7"),
                                 ("rewind", "12345", start + "1.0 1234|1.2 7"),
                                 ("once", "12345", start + "1.2 7"),
                                 ("through", "1", passing + "2.7    7"),
                                 ("marquee", "1", passing + "2.5    1|2.7    7")):
        settings(board, message="\n", scroll_mode=mode)
        recording = Recording(board)
        board.send(f"{text}\n7\n")
        assert (mode, recording.story(recording.now() + 0.1)) == (mode, expected)


@test(one_row(1))
def on_pixels_the_end_is_the_last_column(board):
    settings(board, hold_ms=700, scroll_step_ms=100, scroll_pause_ms=200)
    assert sent(board, "88\n7\n", 2)[1] == 1.2


@test("max6959")
def a_text_that_is_held_is_there_at_once(board):
    settings(board, hold_ms=700, scroll_step_ms=0)
    assert sent(board, "123456\n7\n", 2) == ("0.0 1234|0.7 7", 0.7)


@test("max6959")
def a_line_that_equals_the_last_starts_over_and_has_its_turn(board):
    settings(board, hold_ms=700, scroll_mode="once", scroll_keep=1)
    assert sent(board, "12345\n12345\n7\n7\n8\n", 5) == (
        "0.0 1234|0.5 2345|1.2 1234|1.7 2345|2.4 7|3.8 8", 3.8)


@test("max6953")
def an_empty_line_waits_empties_the_text_and_takes_no_turn(board):
    board.write("hold_ms", 700)
    for notice in ("Door\n\n", "Door\n\x1b[0m\n", "Door\n\f", "Door\n\x1b[H\x1b[2J"):
        assert (notice, sent(board, notice, 0.8)) == (notice, ("0.0 Door|0.7 ", 0.7))
    assert board.read("message") == ""
    assert sent(board, "a\n \nb\n", 2) == ("0.0 a|0.7 |1.4 b", 1.4)


@test("max6959")
def a_form_feed_waits_for_the_turn_of_its_own_line(board):
    board.write("hold_ms", 700)
    file, recording = board.open(), Recording(board)
    for data in (b"1", b"\f", b"2", b"\f3"):
        file.write(data)
    assert [frame for frame in recording.story(3).split("|") if frame[-1] != " "] == [
        "0.0 1", "0.7 2", "1.4 3"]


@test("max6959")
def a_notice_over_the_zones_removes_itself(board):
    (zone,) = divide(board, "4")
    zone.send("1234\n")
    board.write("hold_ms", 700)
    assert sent(board, "7\n\n", 2) == ("0.0 7|0.7 1234", 0.7)


@test("max6959")
def turns_go_on_while_covered_or_dark(board):
    (zone,) = divide(board, "2")
    zone.write("hold_ms", 700)
    for cover, uncover in ((("message", "8"), ("message", "\n")),
                           (("brightness", 0), ("brightness", 5))):
        board.write(*cover)
        assert sent(board, "123\n4\n", 1.3, zone) == ("", 1.2)
        assert story(board, 1, (0, *uncover)) == "0.0 4"


@test("max6959")
def each_zone_and_the_display_have_turns_of_their_own(board):
    left, right = divide(board, "2 2")
    for device in board, left, right:
        device.write("hold_ms", 1000)
    assert story(board, 2, (0, "device", "1\n", left), (0.1, "device", "2\n", right),
                 (0.2, "device", "3\n", right), (1.2, "device", "4\n")) == (
        "0.0 1|0.1 1 2|1.1 1 3|1.2 4")


@test("max6959")
def message_and_raw_never_wait_but_begin_a_turn(board):
    board.write("hold_ms", 1000)
    assert story(board, 3, (0, "device", "1\n"), (0.2, "message", "2"), (0.3, "device", "3\n"),
                 (1.5, "raw", "7f"), (1.6, "device", "4\n")) == "0.0 1|0.2 2|1.2 3|1.5 8|2.5 4"


@test("max6959")
def message_then_starts_even_the_same_text_over(board):
    settings(board, hold_ms=1000, scroll_keep=1)
    assert story(board, 1, (0, "message", "123456"), (0.7, "message", "123456")) == (
        "0.0 1234|0.5 2345|0.7 1234")


@test("max6959")
def an_empty_message_a_new_list_of_zones_and_a_hold_of_0_end_the_turn(board):
    for write in (("message", "\n"), ("zones", "2"), ("hold_ms", 0)):
        settings(board, hold_ms=5000, message="1")
        board.write(*write)
        board.write("hold_ms", 5000)
        assert (write, sent(board, "2\n", 0.1)) == (write, ("0.0 2", 0))


@test("max6959")
def a_text_from_before_hold_ms_has_no_turn(board):
    settings(board, message="1", hold_ms=5000)
    assert sent(board, "2\n", 0.1) == ("0.0 2", 0)


@test(four_digits("max7219"))
def the_rest_of_a_line_shows_as_it_comes_and_starts_the_turn_again(board):
    board.write("hold_ms", 1000)
    file, recording = board.open(), Recording(board)
    for at, data in ((0, b"1"), (0.3, b"2"), (0.6, b"3"), (0.9, b"\x1b[0m\n"), (1, b"4")):
        recording.wait(at)
        file.write(data)
    assert recording.story(2) == "0.0 1|0.3 12|0.6 123|1.6 4"


@test("max6959")
def with_scroll_keep_the_rest_of_a_line_does_not_start_its_scroll_over(board):
    settings(board, hold_ms=1000, scroll_keep=1)
    file, recording = board.open(), Recording(board)
    file.write(b"123456")
    recording.wait(0.7)
    file.write(b"7")
    assert recording.story(1.7) == "0.0 1234|0.5 2345|1.0 3456|1.5 4567"


@test("max6959")
def after_another_line_has_taken_over_the_next_character_waits(board):
    board.write("hold_ms", 1000)
    file, recording = board.open(), Recording(board)
    file.write(b"1")
    board.send("7\n")
    file.write(b"2")
    board.send("8\n")
    file.write(b"\n")
    assert round(recording.now(), 1) == 3
    assert recording.story(5) == "0.0 1|1.0 7|2.0 12|3.0 8"


@test("max6959", cases={"message": ("message", "8"), "raw": ("raw", "7f")})
def an_escape_sequence_neither_waits_nor_wins_the_turn_back_from(board, attribute, value):
    board.write("hold_ms", 1000)
    file, recording = board.open(), Recording(board)
    file.write(b"1")
    recording.wait(0.2)
    board.write(attribute, value)
    assert timed(file.write, b"\x1b[0m")[0] < 0.05
    file.write(b"2")
    assert recording.story(2) == "0.0 1|0.2 8|1.2 12"


@test("max6959")
def close_never_waits(board):
    board.write("hold_ms", 1000)
    file = board.open()
    # This could be half a UTF-8 character, so it is kept back until the file is closed.
    file.write(b"1\xc9")
    board.write("message", "7")
    recording = Recording(board)
    assert timed(file.close)[0] < 0.05
    assert recording.story(2) == ""
    board.send(b"1\xc9")
    time.sleep(0.1)
    assert Recording(board).until(0)[0].text == "1E"


@test("max6959")
def close_shows_what_was_kept_back_if_the_other_lines_turn_is_over(board):
    board.write("hold_ms", 1000)
    file, recording = board.open(), Recording(board)
    file.write(b"1\xc9")
    board.send("7\n")
    recording.wait(2.5)
    file.close()
    assert recording.story(3) == "0.0 1|1.0 7|2.5 1E"
