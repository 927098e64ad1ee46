# SPDX-License-Identifier: GPL-2.0-only
"""Blinking, by the chips and by the driver."""

import time

import sim
from harness import FAMILIES, MATRIX, SEGMENT, STOCK, test, tree
from recording import Recording
from setups import MAX7219_54_55, group, typed
from viewer import shown
from zones import divide, settings

BLINKERS = ("max6951", "max6952", "max6953", "max6954", "max6955")
SHARED = [group(chip, 2, clock=True) for chip in BLINKERS]
DRIFTING = [group(chip, 2) for chip in (*FAMILIES, "max7219")]


def watch(board):
    """The texts of the two phases, as a set, and how long a phase lasts."""
    start, seen = time.monotonic(), []
    for tick in range(1, 33):
        time.sleep(max(0, start + tick / 10 - 0.05 - time.monotonic()))
        seen.append(shown(board))
    flips = [at for at in range(1, len(seen)) if seen[at] != seen[at - 1]]
    length = (flips[-1] - flips[0]) / (len(flips) - 1) / 10 if len(flips) > 1 else 0
    return set(seen), round(length * 4) / 4


@test(*FAMILIES, *MAX7219_54_55)
def the_whole_text_blinks(board):
    board.write("message", "1.2")
    for rate, expected in (("slow", ({"1.2", ""}, 1)), ("fast", ({"1.2", ""}, 0.5)),
                           ("off", ({"1.2"}, 0))):
        board.write("blink", rate)
        assert watch(board) == expected


@test(*FAMILIES, *MAX7219_54_55)
def single_characters_blink_at_the_displays_one_rate(board):
    board.write("message", "1\x1b[5m2\x1b[25m3")
    assert watch(board) == ({"123", "1 3"}, 1)
    board.write("message", "\x1b[5m1\x1b[6m2\x1b[m3")
    assert watch(board) == ({"123", "  3"}, 0.5)
    board.write("blink", "slow")
    assert watch(board) == ({"123", ""}, 1)


@test(*FAMILIES, *MAX7219_54_55)
def two_messages_take_turns(board):
    board.write("message", "12")
    board.write("message_alt", "34")
    assert watch(board) == ({"12", "34"}, 1)
    board.write("blink", "fast")
    assert watch(board) == ({"12", "34"}, 0.5)
    board.write("blink", "off")
    board.write("message_alt", "\n")
    assert watch(board) == ({"12"}, 0)


@test("max6953")
def the_second_message_does_not_scroll(board):
    board.write("message", "123456")
    board.write("message_alt", "abcdef")
    time.sleep(1.2)
    assert (shown(board, 0), shown(board, 1)) == ("3456", "abcd")


@test(*SEGMENT, "max7219", "max6954", typed("max6955", 14))
def a_point_has_attributes_of_its_own(board):
    board.write("message", "12\x1b[5m:\x1b[0m34")
    assert watch(board) == ({"12.34", "1234"}, 1)
    board.write("message", "1\x1b[5m2\x1b[0m.34")
    assert watch(board) == ({"12.34", "1 .34"}, 1)


@test("max6959")
def a_clock_that_rewrites_its_text_keeps_the_beat(board):
    board.write("message", "1\x1b[5m:")
    time.sleep(0.8)
    board.write("message", "2\x1b[5m:")
    time.sleep(0.3)
    assert shown(board) == "2"


@test("max7219", cases={"to fast": ("slow", "fast", 1.1, 0.5), "to slow": ("fast", "slow", 0.6, 1)})
def a_change_between_slow_and_fast_keeps_the_phase(board, old, new, dark_at, length):
    settings(board, blink=old, message="12")
    time.sleep(dark_at)
    board.write("blink", new)
    assert shown(board) == ""
    assert watch(board) == ({"12", ""}, length)


@test("max7219")
def a_fast_notice_each_second_does_not_hide_message_alt_in_another_zone(board):
    pair, notices = divide(board, "2 2")
    notices.write("expire_ms", 200)
    settings(pair, message="12", message_alt="34")
    recording, seen = Recording(board), []
    for second in range(4):
        recording.wait(second + 0.1)
        notices.send("\x1b[6m7\n")
        recording.wait(second + 0.2)
        seen.append(shown(board))
    assert seen == ["127", "34"] * 2


@test(*MATRIX)
def a_blinking_inverse_character_keeps_its_background(board):
    board.write("message", "\x1b[5;7mA")
    assert [plane[0] for plane in board.sim.views()[0].planes] == [
        sim.inverse(board.sim.rom["A"]), b"\x7f" * 5]


@test(*BLINKERS, *SHARED)
def the_chips_blink_without_bus_traffic(board):
    board.write("refresh_ms", 0)
    board.write("message", "12")
    board.write("blink", "fast")
    board.sim.clear()
    assert watch(board) == ({"12", ""}, 0.5)
    assert board.sim.wire().bytes == 0


@test(*SHARED, *DRIFTING, on=STOCK)
def all_chips_are_in_phase_after_an_hour(board):
    text = "8" * int(board.read("num_chars"))
    board.write("refresh_ms", 0)
    if board.chip in BLINKERS:
        board.sim.shift_blink(0.7, chip=1)
    board.write("message", text)
    board.write("blink", "slow")
    time.sleep(3600)
    assert watch(board) == ({text, ""}, 1)


@test("max6953", tree("max6952", "maxim,readback;", sim="sim,miso;"), group("max6953", 2),
      group("max6952", 3, clock=True, readback=True), "max6955",
      tree("max6954", "maxim,readback;", sim="sim,miso;"))
def blink_phase_tells_which_text_is_shown(board):
    board.write("message", "0")
    board.write("message_alt", "1")
    seen = set()
    for _ in range(6):
        time.sleep(0.37)
        seen.add((board.read("blink_phase"), shown(board)))
    assert seen == {("0", "0"), ("1", "1")}
