# SPDX-License-Identifier: GPL-2.0-only
"""Digits that roll and pages that slide. A picture has a number for each column, bit 0 on top."""

import errno
import os
import select
import time
from pathlib import Path

import look
from board import write
from fonts import Font, choose, noise
from harness import test
from recording import Recording, panel_frames
from setups import panel, suspend
from viewer import INK, NARROW
from zones import Area, divide, settings

FOUR, STACKED = panel(4), panel(8, 2)
# Seconds, and as scroll_step_ms. The LEDs are looked at half a step from any step.
STEP, STEP_MS = 0.2, 200
INVERSE, BLINK, PLAIN = "\x1b[7m", "\x1b[5m", "\x1b[0m"


def built_in(shapes, wide=1, high=1):
    return Font(8 * high, 7 * high, {
        char: [column for column in look.magnified([*shape, 0], high)[::high] for _ in range(wide)]
        for char, shape in shapes.items()})


NORMAL = built_in(INK)
FONTS = {"normal": NORMAL, "narrow": built_in(NARROW), "large": built_in(INK, 2, 2),
         "tall": built_in(INK, 1, 2)}


class Stage:
    """What the manual promises for a font in an area, as pictures of the whole panel."""

    def __init__(self, font=NORMAL, area=Area(32, 8), align="left"):
        self.font, self.area, self.align = font, area, align

    def places(self, text):
        widths = [len(self.font.columns[char]) for char in text]
        spare = self.area.width - len(self.font.line(text))
        left = {"left": 0, "right": spare, "center": spare // 2}[self.align]
        return {(left + sum(widths[:n]), char) for n, char in enumerate(text)}

    def line(self, places):
        columns = {x: column for left, char in places
                   for x, column in enumerate(self.font.columns[char], left)}
        return [columns.get(x, 0) for x in range(self.area.width)]

    def picture(self, line):
        (_, height, left, top), spare = self.area, self.area.height - self.font.height
        line = [(column << spare // 2 if spare > 0 else column >> -spare // 2) % (1 << height)
                for column in line]
        return ([0] * left + [column << top for column in line] + [0] * 32)[:32]

    def still(self, text):
        return self.picture(self.line(self.places(text)))

    def roll(self, old, new):
        old, new, rows = self.places(old), self.places(new), self.font.height
        columns = list(zip(self.line(old & new), self.line(old - new), self.line(new - old)))
        return [self.picture([stays | (leaves | comes << rows) >> step & (1 << rows) - 1
                              for stays, leaves, comes in columns]) for step in range(1, rows + 1)]

    def slide(self, old, new, direction="left"):
        old, new = self.line(self.places(old)), self.line(self.places(new))
        return [self.picture(old[step:] + new[:step] if direction == "left"
                             else new[-step:] + old[:-step]) for step in range(1, len(old) + 1)]


ROW = Stage()


def begin(device, transition, old, new, **others):
    """Change from one text to another, and return the time of that."""
    settings(device, scroll_step_ms=STEP_MS, **others, message=old, transition=transition)
    device.write("message", new)
    return time.monotonic()


def wait(start, steps):
    time.sleep(max(0, start + steps * STEP - time.monotonic()))


def film(board, start, steps, turned=False):
    """The picture in the middle of each of these steps, of which 0 is the one at the start."""
    wiring, pictures = look.Wiring.of(board), []
    for step in steps:
        wait(start, step + 0.5)
        pictures.append(look.panel(board.sim.leds(), wiring, turned))
    return pictures


def plays(board, start, pictures, turned=False):
    """Assert that these follow each other, and that the last one stays."""
    assert film(board, start, range(len(pictures) + 1), turned) == [*pictures, pictures[-1]]


def state(board):
    return look.pixels(board), board.read("scrolling")


def together(*pictures):
    return [sum(columns) for columns in zip(*pictures)]


# Every step

@test(FOUR)
def the_default_is_none_and_other_words_are_refused(board):
    assert board.read("transition") == "none"
    for word in ("roll", "slide", "none"):
        board.write("transition", word + "\n")
        assert board.errno("transition", "fade\n") == errno.EINVAL
        assert board.read("transition") == word


@test("max7219")
def a_display_of_digits_has_no_transition(board):
    assert board.has("scroll_mode") and not board.has("transition")


@test(FOUR)
def the_write_shows_the_first_step_and_the_others_follow_with_no_pause(board):
    settings(board, message="12:39", transition="roll", scroll_pause_ms=1000)
    board.send("12:40\n")
    recording = Recording(board)
    assert (board.read("message"), board.read("scrolling")) == ("12:40", "1")
    times, pictures = panel_frames(board, recording, 1)
    assert pictures == ROW.roll("12:39", "12:40")
    assert all(abs(at - 0.04 * step) < 0.015 for step, at in enumerate(times)), times
    assert board.read("scrolling") == "0"


@test(STACKED, cases=list(FONTS))
def changed_characters_roll_up_inside_the_line_of_the_font(board, font):
    start = begin(board, "roll", "1:9", "1:0", font=font)
    plays(board, start, Stage(FONTS[font], Area(32, 16)).roll("1:9", "1:0"))


@test(FOUR, cases={"shifted": ("1.23", "123", "left"), "shorter": ("1234", "12", "left"),
                   "in the centre": ("121", "2", "center"), "on the right": ("99", "109", "right")})
def a_character_stays_only_at_the_same_column(board, old, new, align):
    start = begin(board, "roll", old, new, align=align)
    plays(board, start, Stage(align=align).roll(old, new))


@test(FOUR)
def a_character_with_other_attributes_rolls(board):
    inverse = [column ^ 0xff for column in INK["2"]] + [0]
    stage = Stage(Font(8, 7, {**NORMAL.columns, "X": inverse}))
    plays(board, begin(board, "roll", "12", f"1{INVERSE}2"), stage.roll("12", "1X"))


@test(STACKED, cases={"left": ("left", "large", "left"), "right": ("right", "narrow", "center")})
def a_slide_moves_the_whole_area(board, direction, font, align):
    start = begin(board, "slide", "12", "1:3", scroll_direction=direction, font=font, align=align)
    plays(board, start, Stage(FONTS[font], Area(32, 16), align).slide("12", "1:3", direction))


@test(STACKED, cases={"roll, 11 rows": ("roll", 11), "roll, 5 rows": ("roll", 5),
                      "roll, 1 row": ("roll", 1), "roll, cut off": ("roll", 21),
                      "slide, 11 rows": ("slide", 11)})
def an_installed_font_has_transitions_too(board, transition, height):
    font = noise(board.random, height)
    choose(board, font)
    start = begin(board, transition, "abc", "adce")
    plays(board, start, getattr(Stage(font, Area(32, 16)), transition)("abc", "adce"))


@test(STACKED, cases=["roll", "slide"])
def upside_down_the_viewer_sees_the_same(board, transition):
    start = begin(board, transition, "129", "130", rotate=180)
    plays(board, start, getattr(Stage(area=Area(32, 16)), transition)("129", "130"), turned=True)


@test(STACKED, cases=[0, 180])
def each_zone_has_its_own_transition_and_keeps_it_inside(board, rotate):
    areas = Area(13, 11, 1, 2), Area(12, 6, 17, 1), Area(12, 8, 17, 7)
    board.write("rotate", rotate)
    zones = divide(board, " ".join(map(str, areas)))
    for zone, transition in zip(zones, ("slide", "roll", "none")):
        settings(zone, scroll_step_ms=STEP_MS, message="18", transition=transition)
    start = time.monotonic()
    for zone in zones:
        zone.write("message", "19")
    slides, rolls, plain = (Stage(area=area) for area in areas)
    assert [zone.read("scrolling") for zone in (board, *zones)] == ["0", "1", "1", "0"]
    plays(board, start, [together(slid, rolled, plain.still("19")) for slid, rolled in zip(
        slides.slide("18", "19"), rolls.roll("18", "19") + [rolls.still("19")] * 5)], bool(rotate))


@test(FOUR)
def only_the_new_text_decides_on_blinking(board):
    start = begin(board, "slide", BLINK + "88", "11")
    assert film(board, start, range(12)) == ROW.slide("88", "11")[:12]


# When there is none

LONG = "1234567"


@test(FOUR)
def there_is_none_unless_a_text_that_fits_follows_another(board):
    for old, new in (("12", "12"), ("\n", "12"), (INVERSE + PLAIN, "12"), (LONG, "12"),
                     ("12", "\n"), ("12", INVERSE + PLAIN)):
        begin(board, "slide", old, new, scroll_mode="once")
        assert (old, new, state(board)) == (old, new, (ROW.still("12" * (new == "12")), "0"))
        board.write("transition", "none")
    begin(board, "slide", "12", LONG)
    assert look.pixels(board) == ROW.still(LONG)


@test(FOUR)
def there_is_none_with_none_or_a_step_of_0_or_after_raw(board):
    for name, value in (("transition", "none"), ("scroll_step_ms", 0), ("raw", "ff")):
        settings(board, scroll_step_ms=STEP_MS, message="12", transition="roll")
        board.write(name, value)
        board.write("message", "13")
        assert (name, state(board)) == (name, (ROW.still("13"), "0"))


@test(FOUR, cases={"message_alt": ("message_alt", "7"), "up": ("scroll_direction", "up"),
                   "marquee": ("scroll_mode", "marquee"), "through": ("scroll_mode", "through")})
def the_leds_are_as_without_a_transition_with(board, name, value):
    def with_(transition):
        settings(board, message="\n", blink="restart")
        return film(board, begin(board, transition, "12", "83", **{name: value}), range(4))

    plain = with_("none")
    assert any(plain[-1]) and with_("roll") == with_("slide") == plain


@test(FOUR)
def there_is_none_to_or_from_dashes_but_between_texts_that_fit(board):
    settings(board, scroll_mode="dashes", message=LONG)
    dashes = look.pixels(board)
    begin(board, "roll", LONG, "12")
    assert state(board) == (ROW.still("12"), "0")
    board.write("message", LONG)
    assert state(board) == (dashes, "0")
    begin(board, "roll", "12", "13")
    assert state(board) == (ROW.roll("12", "13")[0], "1")


@test(STACKED)
def with_auto_there_is_one_only_within_a_font(board):
    begin(board, "roll", "12", "123", font="auto")
    normal = Stage(area=Area(32, 16))
    assert state(board) == (normal.still("123"), "0")
    board.write("message", "124")
    assert state(board) == (normal.roll("123", "124")[0], "1")
    board.write("message", "12")
    assert state(board) == (Stage(FONTS["large"], Area(32, 16)).still("12"), "0")


@test(FOUR, full=True)
def without_memory_for_the_old_text_the_new_one_appears_at_once(board):
    patience = "/sys/kernel/debug/failslab/ignore-gfp-wait"
    write(patience, "N")
    board.cleanup.callback(write, patience, "Y")
    fail_nth, message = (board.cleanup.enter_context(open(path, "r+b", buffering=0)).fileno()
                         for path in ("/proc/self/fail-nth", board.sysfs / "message"))
    at_once, rolling = 0, (ROW.roll("12", "13")[0], "1")
    for nth in range(1, 20):
        settings(board, scroll_step_ms=STEP_MS, message="12", transition="roll")
        os.pwrite(fail_nth, b"%d" % nth, 0)
        try:
            os.pwrite(message, b"13", 0)
            error = 0
        except OSError as failure:
            error = failure.errno
        struck = int(os.pread(fail_nth, 16, 0)) == 0
        os.pwrite(fail_nth, b"0", 0)
        if not struck:
            break
        assert error in (0, errno.ENOMEM)
        # Some allocations are the kernel's checkers', which have a reserve.
        if error or state(board) != rolling:
            assert state(board) == (ROW.still("12" if error else "13"), "0")
            at_once += not error
    assert at_once and state(board) == rolling


# A write meanwhile

@test(FOUR, cases=["roll", "slide"])
def a_write_meanwhile_replaces_the_arriving_text_and_the_steps_go_on(board, transition):
    start = begin(board, transition, "129", "130")
    wait(start, 3.4)
    board.write("message", "728")
    pictures = getattr(ROW, transition)("129", "728")
    assert film(board, start, range(3, len(pictures) + 1)) == pictures[3:] + pictures[-1:]


@test(FOUR)
def the_same_text_again_changes_nothing(board):
    start = begin(board, "roll", "12", "13")
    for step, picture in enumerate(ROW.roll("12", "13") + [ROW.still("13")] * 2):
        wait(start, step + 0.5)
        board.send("13\n")
        assert (step, state(board)) == (step, (picture, str(int(step < 7))))


@test(FOUR)
def a_line_that_comes_in_pieces_rolls_in_as_one(board):
    settings(board, scroll_step_ms=STEP_MS, message="12:39", transition="roll")
    device, start = board.open(), time.monotonic()
    for piece in (b"12", b":40", b"\n"):
        device.write(piece)
    plays(board, start, ROW.roll("12:39", "12:40"))


@test(FOUR)
def a_new_pace_keeps_the_step(board):
    wait(begin(board, "roll", "12", "13"), 2.5)
    board.write("scroll_step_ms", 2 * STEP_MS)
    assert film(board, time.monotonic(), (1, 2, 3, 4)) == [
        ROW.roll("12", "13")[step] for step in (2, 3, 3, 4)]


@test(FOUR)
def a_refused_write_does_not_end_it(board):
    start = begin(board, "roll", "12", "13")
    for name in ("transition", "font", "align", "raw", "glyphs", "zones"):
        assert board.errno(name, "x? x\n") == errno.EINVAL
        assert (name, board.read("scrolling")) == (name, "1")
    plays(board, start, ROW.roll("12", "13"))


# Its end

@test(FOUR, cases=["roll", "slide"])
def it_ends_at_once_with_the_new_text_in_place_at_a_write_to(board, transition):
    new, steps = ROW.still("13"), getattr(ROW, transition)("12", "13")
    for name, value, back, picture in (
            ("transition", transition, transition, new), ("transition", "none", "none", new),
            ("scroll_step_ms", 0, STEP_MS, new), ("message_alt", "13", "\n", new),
            ("scroll_direction", "up", "left", new), ("glyphs", "x ff\n", "x 01\n", new),
            ("font", "narrow", "normal", Stage(FONTS["narrow"]).still("13")),
            ("align", "right", "left", Stage(align="right").still("13")),
            ("rotate", 180, 0, [int(f"{column:08b}"[::-1], 2) for column in reversed(new)]),
            ("raw", "ff", "00", [0xff] + [0] * 31), ("message", "\n", "\n", [0] * 32),
            ("zones", "16 16", "\n", [0] * 32)):
        start = begin(board, transition, "12", "13")
        assert (name, film(board, start, [2])) == (name, [steps[2]])
        board.write(name, value)
        assert (name, state(board)) == (name, (picture, "0"))
        board.write(name, back)


@test(FOUR)
def it_ends_at_once_when_the_new_text_has_to_move(board):
    wait(begin(board, "roll", "12", "13"), 2.5)
    board.write("message", LONG)
    line = NORMAL.line(LONG)
    assert film(board, time.monotonic(), range(3)) == [line[x:x + 32] for x in range(3)]
    for mode in ("through", "marquee"):
        wait(begin(board, "roll", "12", "83", scroll_mode="loop"), 2.5)
        board.write("scroll_mode", mode)
        assert film(board, time.monotonic(), range(3)) == [
            [0] * (32 - x) + list(INK["8"][:x]) for x in (1, 2, 3)]


@test(FOUR)
def it_ends_at_a_suspend(board):
    begin(board, "slide", "12", "13")
    suspend()
    assert state(board) == (ROW.still("13"), "0")


@test(panel(4, 1, "retain-state-shutdown;"))
def a_display_that_stays_lit_is_left_with_the_new_text_in_place(board):
    assert film(board, begin(board, "roll", "12", "13"), [2]) == [ROW.roll("12", "13")[2]]
    board.unbind()
    assert look.pixels(board) == ROW.still("13")


@test(FOUR)
def its_end_wakes_poll_and_then_nothing_is_sent_and_nothing_wakes(board):
    def timers():
        return Path("/proc/timer_list").read_text().count("[max69xx]")

    start = begin(board, "roll", "12", "13", refresh_ms=0)
    with open(board.sysfs / "scrolling", "rb", buffering=0) as file:
        assert (file.read(), timers()) == (b"1\n", 1)
        poller = select.poll()
        poller.register(file, select.POLLPRI)
        assert poller.poll(5000)
    assert round((time.monotonic() - start) / STEP) == 7
    assert state(board) == (ROW.still("13"), "0")
    board.sim.clear()
    assert timers() == 0
    time.sleep(60)
    assert board.sim.wire().bytes == 0


@test(FOUR)
def hold_ms_counts_from_its_end(board):
    start = begin(board, "roll", "12", "13", hold_ms=3 * STEP_MS)
    board.send("14\n")
    assert round((time.monotonic() - start) / STEP) == 7 + 3
    plays(board, time.monotonic(), ROW.roll("13", "14"))


@test(FOUR)
def expire_ms_counts_from_its_end_and_the_text_goes_at_once(board):
    new, dark = ROW.still("13"), [0] * 32
    start = begin(board, "roll", "12", "13", expire_ms=3 * STEP_MS)
    plays(board, start, ROW.roll("12", "13") + [new, new, dark])

    wait(begin(board, "roll", "12", "13"), 5.5)
    board.write("transition", "roll")
    plays(board, time.monotonic(), [new, new, new, dark])
