# SPDX-License-Identifier: GPL-2.0-only
"""expire_ms: a text goes when its writer has fallen silent."""

import errno
import time

from harness import FAMILIES, test
from recording import Recording, story
from setups import MAX7219_54_55
from viewer import shown
from zones import divide, settings


@test(*FAMILIES, *MAX7219_54_55)
def both_texts_go_and_nothing_blinks_any_more(board):
    assert board.read("expire_ms") == "0"
    settings(board, expire_ms=2500, message="1\x1b[5m2", message_alt="34")
    time.sleep(2.4)
    assert not board.sim.dark()
    time.sleep(0.2)
    assert (board.sim.dark(), story(board, 3), board.sim.views()[0].blink) == (True, "", 0)
    assert [board.read(name) for name in ("message", "message_alt", "expire_ms")] == [
        "", "", "2500"]


@test("max6959", cases={
    "the same line": ("device", "12\n"), "the same message": ("message", "12"),
    "message_alt": ("message_alt", "\n"), "the same setting": ("expire_ms", 1000)})
def each_write_starts_the_time_over(board, name, value):
    board.write("expire_ms", 1000)
    assert story(board, 3, (0, "device", "12\n"), (0.8, name, value)) == "0.0 12|1.8 "


@test("max6959")
def a_write_to_the_device_that_shows_nothing_counts_too(board):
    settings(board, expire_ms=1000, hold_ms=100)
    file, recording = board.open(), Recording(board)
    file.write(b"12")
    recording.wait(0.8)
    file.write(b"\n")
    assert recording.story(3) == "0.0 12|1.8 "


@test("max6959")
def other_settings_and_refused_writes_do_not(board):
    board.write("expire_ms", 1000)
    recording = Recording(board)
    board.send("1234\n")
    recording.wait(0.5)
    settings(board, align="right", scroll_mode="once", glyphs="x 01\n")
    assert board.errno("message", "1" * 4001) == errno.EMSGSIZE
    assert board.errno("expire_ms", -1) == errno.EINVAL
    assert recording.story(2) == "0.0 1234|1.0 "


@test("max6959")
def new_zones_empty_the_message_but_do_not_keep_message_alt_alive(board):
    # It expires in the middle of its phase, where a blink cannot be taken for that.
    settings(board, expire_ms=1500, message="12", message_alt="34")
    changes = [(0.2 + n / 2, "zones", ("2 2", "4")[n % 2]) for n in range(7)]
    assert story(board, 3.5, *changes) == "0.2 |1.0 34|1.5 "
    assert board.read("message_alt") == ""


@test("max6959")
def raw_and_a_scrolling_text_go_too(board):
    board.write("expire_ms", 1200)
    assert story(board, 2, (0, "raw", "06")) == "0.0 1|1.2 "
    assert board.read("raw") == ""
    assert story(board, 2, (0, "message", "1234567")) == "0.0 1234|0.5 2345|1.0 3456|1.2 "
    assert board.read("scrolling") == "0"


@test("max6959")
def a_new_value_counts_from_when_it_is_written_and_0_keeps_the_text(board):
    assert story(board, 3, (0, "message", "1"), (1, "expire_ms", 5000),
                 (2, "expire_ms", 500)) == "0.0 1|2.5 "
    assert story(board, 3, (0, "message", "2"), (0.3, "expire_ms", 0)) == "0.0 2"


@test("max6951")
def a_pop_up_shows_its_latest_line_at_once_and_then_the_zones_again(board):
    clock, sensor = divide(board, "4 4")
    settings(clock, message="1234")
    settings(sensor, expire_ms=4000, message="56")
    board.write("expire_ms", 2000)
    presses = [(n / 5, "device", f"{n}\n") for n in range(5)]
    assert story(board, 5, *presses) == "0.0 0|0.2 1|0.4 2|0.6 3|0.8 4|2.8 123456|4.0 1234"


@test("max6959")
def a_turn_is_not_cut_short_and_nothing_flashes_up_between_two(board):
    (zone,) = divide(board, "4")
    zone.send("8888\n")
    settings(board, expire_ms=1, hold_ms=700, scroll_mode="once")
    recording = Recording(board)
    board.send("12345\n6\n")
    assert recording.story(3) == "0.0 1234|0.5 2345|1.2 6|1.9 8888"
    # The first digit goes from the 8 of the zone to 1, 2 and 6, and only then back.
    assert [change.register for change in board.sim.history()].count(0x20) == 4


@test("max6959")
def a_late_line_end_does_not_bring_the_text_back(board):
    board.write("expire_ms", 500)
    file = board.open()
    file.write(b"12")
    time.sleep(1)
    file.write(b"\r\n")
    file.close()
    assert shown(board) == ""


@test("max6959")
def a_text_that_expires_while_the_bus_fails_goes_when_it_works_again(board):
    settings(board, expire_ms=500, message="12")
    board.sim.absent(0)
    time.sleep(1)
    board.sim.absent(0, False)
    time.sleep(2)
    assert board.sim.dark()
