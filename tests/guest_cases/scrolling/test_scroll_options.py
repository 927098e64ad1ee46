# SPDX-License-Identifier: GPL-2.0-only
"""scroll_keep, scroll_pause_ms and the rewind mode."""

from recording import Recording, story
from harness import STOCK, test
from setups import four_digits

CELLS = ("max6959", "max6953", four_digits("max7219"), four_digits("max6954"))


def settings(board, **values):
    for name, value in {"scroll_step_ms": 1000, **values}.items():
        board.write(name, value)


@test(*CELLS)
def rewind_runs_to_the_end_and_jumps_back(board):
    settings(board, scroll_mode="rewind")
    assert story(board, 6.5, (0, "message", "123456")) == (
        "0.0 1234|1.0 2345|2.0 3456|3.0 1234|4.0 2345|5.0 3456|6.0 1234")
    assert (board.read("scroll_mode"), board.read("scrolling")) == ("rewind", "1")


@test(*CELLS[::2], cases={
    "loop": ("loop", "0.0 1234|1.3 2345|2.3 3456|3.3 456|4.3 56|5.3 6  1|6.3   12|7.3  123|"
             "8.3 1234|9.6 2345"),
    "bounce": ("bounce", "0.0 1234|1.3 2345|2.3 3456|3.6 2345|4.6 1234|5.9 2345|6.9 3456|"
               "8.2 2345|9.2 1234"),
    "rewind": ("rewind", "0.0 1234|1.3 2345|2.3 3456|3.6 1234|4.9 2345|5.9 3456|7.2 1234|"
               "8.5 2345|9.5 3456"),
    "once": ("once", "0.0 1234|1.3 2345|2.3 3456")})
def a_pause_is_added_at_the_start_and_where_the_text_turns(board, mode, expected):
    settings(board, scroll_mode=mode, scroll_pause_ms=300)
    assert story(board, 10, (0, "message", "123456")) == expected


@test("max6959")
def once_ends_without_a_pause(board):
    settings(board, scroll_mode="once", scroll_pause_ms=5000)
    assert story(board, 6.5, (0, "message", "12345")) == "0.0 1234|6.0 2345"
    assert board.read("scrolling") == "0"


@test("max6959")
def a_pause_does_not_move_a_text_that_is_held(board):
    settings(board, scroll_step_ms=0, scroll_pause_ms=300)
    assert story(board, 5, (0, "message", "12345")) == "0.0 1234"


@test("max6959")
def the_longest_step_and_pause_do_not_add_up_to_a_short_one(board):
    settings(board, scroll_step_ms=2**32 - 1, scroll_pause_ms=501)
    assert story(board, 5, (0, "message", "12345")) == "0.0 1234"


@test("max6959")
def writing_the_same_options_does_not_disturb_the_scroll(board):
    settings(board, scroll_mode="rewind", scroll_pause_ms=300, scroll_keep=1)
    assert story(board, 2.5, (0, "message", "123456"), (0.5, "scroll_pause_ms", 300),
                 (0.7, "scroll_keep", 1), (1.5, "scroll_mode", "rewind"), (1.7, "rotate", 0)) == (
        "0.0 1234|1.3 2345|2.3 3456")


@test(*CELLS, cases={
    "without scroll_keep": (0, "1.6 9876|2.6 8765|3.6 7654"),
    "with it": (1, "1.6 8765|2.0 7654|3.0 6543")})
def a_new_text_starts_over_or_takes_over_position_and_pace(board, keep, expected):
    settings(board, scroll_keep=keep)
    assert story(board, 3.8, (0, "message", "1234567"), (1.6, "device", "9876543\n")) == (
        "0.0 1234|1.0 2345|" + expected)


@test("max6959", cases={
    "the way back": ("bounce", 4.5, "9876543", "4.5 7654|5.0 8765|6.0 9876"),
    "a shorter text in bounce": ("bounce", 2.5, "98765", "2.5 8765|3.0 9876|4.0 8765"),
    "a shorter text in rewind": ("rewind", 2.5, "98765", "2.5 8765|3.0 9876|4.0 8765"),
    "a shorter text in once": ("once", 2.5, "98765", "2.5 8765"),
    "a shorter text in loop": ("loop", 7.5, "98765", "7.5 9876|8.0 8765|9.0 765"),
    "a text that fits": ("loop", 2.5, "98", "2.5 98")})
def scroll_keep_copes_with(board, mode, at, text, expected):
    settings(board, scroll_mode=mode, scroll_keep=1)
    told = story(board, at + 2, (0, "message", "1234567"), (at, "message", text))
    assert told[told.index(f"{at} "):] == expected


@test("max6959")
def with_scroll_keep_a_text_that_has_stopped_goes_on_when_it_grows(board):
    settings(board, scroll_mode="once", scroll_keep=1)
    told = story(board, 6, (0, "message", "12345"), (2.5, "message", "1234567"))
    assert [frame[4:] for frame in told.split("|")] == ["1234", "2345", "3456", "4567"]


@test("max6959")
def with_scroll_keep_new_texts_do_not_prolong_the_pause(board):
    settings(board, scroll_pause_ms=1000, scroll_keep=1)
    assert story(board, 2.5, (0, "message", "12345"), (0.7, "message", "12346"),
                 (1.4, "message", "12347")) == "0.0 1234|2.0 2347"


@test("max6959", cases={"not without scroll_keep": 0, "with it": 1}, on=STOCK)
def the_time_from_date_shows_its_seconds_on_four_digits(board, keep):
    settings(board, scroll_step_ms=700, scroll_keep=keep)
    recording = Recording(board)
    board.shell("for s in 1 2 3 4; do date -u -d @$((45240 + s)) +%T; sleep 1; done >$DEV")
    texts = [frame.text for frame in recording.until(recording.now())]
    assert ("34.02" in texts) == bool(keep), texts
