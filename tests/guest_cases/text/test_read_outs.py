# SPDX-License-Identifier: GPL-2.0-only
"""Values that can be trusted: the scroll mode dashes, and the blink's restart."""

import errno
import time

import look
from fonts import Font, choose
from harness import FAMILIES, test
from recording import Recording, panel_frames, story
from setups import MAX7219_54_55, chips_blink, group, panel, width
from viewer import FONT, NARROW, shown
from zones import EIGHT_CELLS, divide, settings

STACKED = panel(8, 2)


@test(*FAMILIES, *EIGHT_CELLS)
def a_number_that_does_not_fit_is_dashes_and_stands_still(board):
    cells = width(board)
    board.write("scroll_mode", "dashes")
    board.send("9" * cells + "\n")
    assert shown(board) == "9" * cells
    board.send(f"\x1b[5m{10 ** cells}\n")
    assert (shown(board), story(board, 2.5), board.sim.views()[0].blink) == ("-" * cells, "", 0)
    assert [board.read(name) for name in ("message", "scrolling", "scroll_mode")] == [
        f"\x1b[5m{10 ** cells}", "0", "dashes"]
    board.write("scroll_mode", "once")
    assert shown(board, 0) == "1" + "0" * (cells - 1)


@test("max6951")
def points_take_no_room_but_a_sign_does(board):
    zone, other = divide(board, "6 2")
    other.send("12\n")
    settings(zone, scroll_mode="dashes", align="right")
    for text, wanted in (("123.456", "123.456"), ("-123.456", "------"), ("-1.5", "   -1.5")):
        zone.send(text + "\n")
        assert shown(board) == wanted + "12"


@test("max6959", "max6953")
def message_and_message_alt_each_become_dashes_by_themselves(board):
    settings(board, scroll_mode="dashes", message="12", message_alt="34567")
    assert {(shown(board), time.sleep(1))[0] for _ in range(2)} == {"12", "----"}
    settings(board, message="12345", message_alt="34")
    assert {(shown(board), time.sleep(1))[0] for _ in range(2)} == {"----", "34"}


@test("max6959")
def dashes_have_a_turn_of_hold_ms(board):
    settings(board, scroll_mode="dashes", hold_ms=700)
    assert story(board, 1, (0, "device", "123456789\n1\n")) == "0.0 ----|0.7 1"


def dashes(columns, count, left=0):
    return ([0] * left + [*columns, 0] * count + [0] * 32)[:32]


@test(STACKED)
def on_a_panel_as_many_dashes_as_fit_take_the_place_of_the_text(board):
    settings(board, glyphs="- 08 08 08\n", scroll_mode="dashes", align="right", message="123456")
    assert panel_frames(board, Recording(board), 1)[1] == [dashes([0x80] * 3, 8, 1)]
    board.write("font", "large")
    assert look.pixels(board) == dashes([0xc0] * 6 + [0], 4, 2)
    settings(board, font="normal", scroll_direction="up", message="1\n2\n3")
    assert look.pixels(board) == dashes([0x0808] * 3, 8, 1)
    board.write("message", "1\n2")
    assert look.pixels(board)[-5:] == [a | b << 8 for a, b in zip(FONT["1"], FONT["2"])]


@test(panel(16))
def dashes_may_be_many_more_than_the_characters_of_the_text(board):
    choose(board, Font(8, 7, {"w": [1] * 64, "-": [8]}))
    settings(board, scroll_mode="dashes", message="www")
    assert look.pixels(board) == [8] * 128


@test(panel(4))
def auto_tries_every_font_before_dashes(board):
    settings(board, font="auto", scroll_mode="dashes", glyphs="- 08\n", message="88888888",
             message_alt="123456789")
    assert panel_frames(board, Recording(board), 1.2)[1] == [
        [*NARROW["8"], 0] * 8, dashes([8], 16)]


@test(*FAMILIES, *MAX7219_54_55, group("max6952", 2, clock=True), group("max6955", 2, clock=True),
      group("max6953", 2), cases={"a character": ("off", "\x1b[6m"), "all": ("fast", "")})
def restart_begins_the_lit_half_and_keeps_the_rate(board, blink, sequence):
    def at(seconds):
        time.sleep(start + seconds - time.monotonic())
        return shown(board)

    settings(board, blink=blink, message=sequence + "0")
    # Each of these would fall into the dark half, or would soon.
    for value, wait in enumerate((0.6, 0.2, 0.1, 0.7), 1):
        time.sleep(wait)
        settings(board, message=f"{sequence}{value}", blink="restart\n")
        start = time.monotonic()
        assert [at(0.05), at(0.4)] == [str(value)] * 2
    assert [at(0.6), at(1.1), board.read("blink")] == ["", "4", blink]
    assert bool(board.sim.views()[0].blink) == chips_blink(board)


@test("max6953")
def blink_phase_follows_a_restart_at_once(board):
    settings(board, blink="slow", message="1")
    while board.read("blink_phase") == "0":
        time.sleep(0.1)
    board.write("blink", "restart")
    assert board.read("blink_phase") == "0"


@test("max6951", "max6959")
def restart_costs_nothing_while_nothing_blinks_and_has_no_number(board):
    settings(board, refresh_ms=0, message="1")
    board.sim.clear()
    board.write("blink", "restart")
    assert (board.sim.wire().bytes, board.read("blink")) == (0, "off")
    assert board.errno("blink", 3) == errno.EINVAL
