# SPDX-License-Identifier: GPL-2.0-only
"""The scroll modes through and marquee."""

import select
import time

import look
import viewer
from recording import Recording, panel_frames, story
from harness import test, tree
from setups import four_digits, panel, typed
from viewer import shown
from zones import divide, settings

RUN = "0.0    1|0.5   12|1.0  12|1.5 12|2.0 2|2.5 "


def texts(told):
    return [frame.partition(" ")[2] for frame in told.split("|")]


@test("max6959", "max6953", four_digits("max6954"))
@test(four_digits("max6951"), "max6952", four_digits("max7219"),
      typed("max6955", 14, "maxim,num-digits = <4>;"), full=True)
def a_text_enters_at_the_right_and_leaves_at_the_left_even_if_it_fits(board):
    settings(board, scroll_mode="through", align="right", scroll_pause_ms=300)
    assert story(board, 5, (0, "device", "12\n")) == RUN
    assert [board.read(name) for name in ("scrolling", "message", "scroll_mode")] == [
        "0", "12", "through"]
    assert texts(story(board, 6, (0, "device", "12345\n"))) == [
        "   1", "  12", " 123", "1234", "2345", "345", "45", "5", ""]


@test("max7219")
def a_text_runs_through_a_zone_and_upside_down(board):
    board.write("rotate", 180)
    left, zone, right = divide(board, "1 2 1")
    left.send("8\n")
    right.send("9\n")
    zone.write("scroll_mode", "through")
    recording = Recording(board, turned=True)
    zone.send("1.2\n")
    assert recording.story(3) == "0.0 8 1.9|0.5 81.29|1.0 82 9|1.5 8  9"


@test(panel(2, 2), cases={"normal": ("normal", 1, 4), "auto": ("auto", 2, 0)})
def on_pixels_it_moves_by_columns(board, font, times, top):
    settings(board, scroll_mode="through", font=font, scroll_step_ms=100)
    recording = Recording(board)
    board.send("8\n")
    ink = [column << top for column in look.magnified(viewer.INK["8"], times)]
    track = [0] * 7 + ink + [0] * 8
    _, (_, *pictures) = panel_frames(board, recording, 3)
    assert pictures == [track[at:at + 8] for at in range(len(ink) + 8)]


@test("max6959")
def scrolling_reads_1_until_the_text_has_left(board):
    settings(board, scroll_mode="through", message="12")
    start = time.monotonic()
    with open(board.sysfs / "scrolling", "rb", buffering=0) as file:
        assert file.read() == b"1\n"
        poller = select.poll()
        poller.register(file, select.POLLPRI)
        assert poller.poll(5000)
    assert 2.45 < time.monotonic() - start < 2.55
    assert board.read("scrolling") == "0"


@test("max6959")
def after_a_run_the_same_text_runs_again(board):
    settings(board, scroll_mode="through", message="12")
    time.sleep(3)
    for keep in (0, 1):
        board.write("scroll_keep", keep)
        for write in (("device", "12\n"), ("message", "12"), ("scroll_mode", "through")):
            assert (keep, write, story(board, 3, (0, *write))) == (keep, write, RUN)


@test("max6959")
def a_late_line_end_or_escape_sequence_does_not_run_the_line_again(board):
    board.write("scroll_mode", "through")
    file, recording = board.open(), Recording(board)
    for at, data in ((0, b"12"), (3, b"\x1b[0m"), (3.5, b"\r"), (4, b"\n")):
        recording.wait(at)
        file.write(data)
    assert (recording.story(5), board.read("message")) == (RUN, "12")


@test("max6959")
def a_form_feed_after_the_late_line_end_empties_the_text(board):
    board.write("scroll_mode", "through")
    file = board.open()
    file.write(b"12")
    time.sleep(3)
    file.write(b"\n\f")
    assert board.read("message") == ""


@test("max6959")
def during_a_run_only_another_text_starts_over(board):
    board.write("scroll_mode", "through")
    assert story(board, 3, (0, "device", "12\n"), (0.7, "device", "12\n"),
                 (1.2, "scroll_mode", "through")) == RUN
    assert story(board, 1.3, (0, "device", "12\n"), (0.7, "device", "34\n")) == (
        "0.0    1|0.5   12|0.7    3|1.2   34")


@test("max6959")
def with_scroll_keep_another_text_takes_over_the_run(board):
    settings(board, scroll_mode="through", scroll_keep=1)
    assert story(board, 3, (0, "device", "12\n"), (0.7, "device", "34\n")) == (
        "0.0    1|0.5   12|0.7   34|1.0  34|1.5 34|2.0 4|2.5 ")


@test("max6959", cases=["through", "marquee"])
def a_text_that_would_have_left_by_then_starts_at_its_beginning(board, mode):
    settings(board, scroll_mode=mode, scroll_keep=1, message="123456")
    time.sleep(3.2)
    assert texts(story(board, 1.6, (0, "device", "7\n"))) == ["   7", "  7", " 7", "7"]


@test(panel(2))
def a_new_look_does_not_bring_back_a_text_that_has_run_through(board):
    settings(board, scroll_mode="through", font="narrow", message="12")
    time.sleep(2)
    board.sim.clear()
    settings(board, font="normal", glyphs="1 ff ff ff ff ff ff ff ff", rotate=180, align="right",
             scroll_step_ms=10)
    time.sleep(1)
    assert (board.sim.history(), board.sim.dark(), board.read("scrolling")) == ([], True, "0")


@test("max6951")
def a_text_that_has_run_through_no_longer_sets_the_blink_rate(board):
    (zone,) = divide(board, "2")
    zone.send("\x1b[5m12\n")
    settings(board, scroll_mode="through", message="\x1b[6m7")
    assert board.sim.views()[0].blink == 2
    time.sleep(5)
    assert (board.sim.views()[0].blink, shown(board, 0)) == (1, "12")


FACE = viewer.Face(4, [(2, 4, 0)], points=False)


@test(tree("max6951", FACE.properties(), name="a colon and no points"))
def a_colon_is_not_lost_on_the_way(board):
    settings(board, scroll_mode="through", message="1:2")
    time.sleep(1.25)
    seen = viewer.picture(board, board.sim.leds(), face=FACE)
    assert look.spell(board, seen) == " 1[dg]2"


@test("max6959")
@test("max6953", full=True)
def a_marquee_runs_over_and_over_and_pauses_while_it_is_blank(board):
    settings(board, scroll_mode="marquee", scroll_pause_ms=300)
    assert story(board, 6.7, (0, "device", "12\n"), (2.7, "device", "12\n")) == (
        RUN + "|3.3    1|3.8   12|4.3  12|4.8 12|5.3 2|5.8 |6.6    1")
    assert (board.read("scrolling"), board.read("scroll_mode")) == ("1", "marquee")


@test("max6959")
def a_marquee_covers_the_zones_between_its_runs_too(board):
    (zone,) = divide(board, "4")
    zone.send("8888\n")
    board.write("scroll_mode", "marquee")
    assert story(board, 3.2, (0, "device", "12\n")) == RUN + "|3.0    1"


@test("max6959", cases=["through", "marquee"])
def an_empty_text_does_not_run(board, mode):
    settings(board, scroll_mode=mode, message="12")
    board.send("\n")
    assert (board.read("scrolling"), story(board, 3)) == ("0", "")
