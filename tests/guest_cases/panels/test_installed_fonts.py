# SPDX-License-Identifier: GPL-2.0-only
"""Fonts from the firmware folder. real_clients/ shows Debian's, as linedisp-font makes them."""

import errno
import itertools
import mmap
import os
import random
import time
import unicodedata

import look
from board import wait_until, write
from fonts import Font, choose, install, noise, padded, sealed
from harness import SMP, STOCK, test
from recording import Recording, panel_frames
from setups import driver_lines, memory_kib, panel
from viewer import FONT
from workers import GONE, Workers
from zones import divide, settings

FOUR, STACKED, SQUARE = panel(4), panel(8, 2), panel(16, 4)
STORED = "tests/host_cases/linedisp_font/release-1.3.font"
MIB = 1 << 20

BARS = Font(8, 7, {"a": [0x81, 0xff, 0], "b": [0x3c, 0x18], " ": [0, 0], "0": [1, 2, 4, 0]})


def placed(line, top=0, left=0, width=32):
    return ([0] * left + [column << top for column in line] + [0] * width)[:width]


def showing(board, text):
    board.write("message", text)
    return look.pixels(board)


@test(SQUARE, cases=[1, 5, 8, 9, 16, 17, 24, 31, 32])
def a_line_has_the_fonts_height_and_lies_in_the_middle(board, height):
    font = noise(board.random, height, "aé東🙂")
    choose(board, font)
    assert showing(board, "🙂東 é") == placed(font.line("🙂東 é"), (32 - height) // 2)
    assert board.read("font") == "mine"


@test(FOUR, cases=["ガパヴか", "한글가", "가\u11a8하"])
def decomposed_kana_and_hangul_look_as_they_do_composed(board, text):
    composed, decomposed = (unicodedata.normalize(form, text) for form in ("NFC", "NFD"))
    font = noise(board.random, 8, sorted({*composed, *decomposed}))
    choose(board, font)
    for form in (text, decomposed):
        assert showing(board, form) == placed(font.line(composed))
    board.write("glyphs", unicodedata.normalize("NFD", composed[0]) + " 55 aa\n")
    assert showing(board, composed[0]) == placed([0x55, 0xaa])


@test(FOUR)
def weather_symbols_that_a_font_lacks_show_as_their_look_alikes(board):
    font = noise(board.random, 8, "⚡☀≡")
    choose(board, font)
    assert showing(board, "⛈🌤🌫") == placed(font.line("⚡☀≡"))


@test(STACKED, files=[STORED])
def a_font_that_release_1_3_made_still_shows(board):
    with open(f"/src/{STORED}", "rb") as file:
        choose(board, file.read())
    assert showing(board, "1 東") == placed([0x002, 0x1ff, 0, 0, 0, 0x340, 0x1c0, 0x340], 3)


@test(FOUR)
def the_driver_adds_no_gap_and_a_dark_last_column_does_not_count(board):
    choose(board, BARS)
    board.write("align", "right")
    assert showing(board, "bba") == placed([0x3c, 0x18, 0x3c, 0x18, 0x81, 0xff], left=26)
    assert showing(board, "ab") == placed([0x81, 0xff, 0, 0x3c, 0x18], left=27)
    assert board.read("num_chars") == "8"
    for text, scrolls in (("a" * 11, "0"), ("b" * 16, "0"), ("b" + "a" * 10 + "b", "1")):
        board.write("message", text)
        assert (text, board.read("scrolling")) == (text, scrolls)


@test(FOUR)
def an_icon_of_8_by_8_stands_still_in_a_zone_of_that_size(board):
    (zone,) = divide(board, "8x8+5+0")
    choose(board, Font(8, 7, {"☀": [0xa5] * 8 + [0]}), zone)
    zone.send("☀\ufe0f\n")
    assert (look.pixels(board), zone.read("scrolling")) == (placed([0xa5] * 8, left=5), "0")


@test(FOUR)
def the_widest_character_scrolls_and_loops_after_two_of_the_fonts_blanks(board):
    wide = [*range(1, 64), 0]
    choose(board, Font(8, 7, {"w": wide, " ": [0] * 3}))
    board.write("message", "w")
    lap = wide + [0] * 6
    _, pictures = panel_frames(board, Recording(board), 0.04 * len(lap) + 0.02)
    assert pictures == [(lap * 2)[step:step + 32] for step in range(len(lap) + 1)]


@test(FOUR)
def glyphs_come_first_then_the_font_then_normal_and_then_the_same_for_a_stand_in(board):
    choose(board, Font(8, 7, {"a": [1, 0], "1": [2, 0], "ǎ": [4, 0], "ﬁ": [8, 0], "ä": [16, 0]}))
    board.write("glyphs", "1 ff\n")
    assert showing(board, "1a2") == placed([0xff, 0, 1, 0, *FONT["2"]])
    # normal lacks the first and the third, and would spell the second with two letters.
    assert showing(board, "ǎﬁạa\u0308") == placed([4, 0, 8, 0, 1, 0, 16])


@test(STACKED, cases={"on the baseline": (16, 12, 5), "not above the line": (12, 3, 2),
                      "not below the line": (12, 12, 6), "a low line": (4, 4, 6)})
def a_shape_from_normal_or_glyphs_has_seven_rows_above_the_baseline(board, height, baseline, top):
    choose(board, Font(height, baseline, {"a": [1, 0]}))
    board.write("glyphs", "x ff\n")
    assert showing(board, "2x") == placed([*FONT["2"], 0, 0xff], top)


@test(STACKED)
def inverse_and_blinking_work_as_in_any_font(board):
    choose(board, Font(10, 8, {"a": [0x201, 0], "b": [0x0f0, 0]}))
    assert showing(board, "\x1b[7mab\x1b[ma") == placed([0x1fe, 0x3ff, 0x30f, 0x3ff, 0x201], 3)
    board.write("message", "a\x1b[5mb")
    assert panel_frames(board, Recording(board), 1.2)[1] == [
        placed([0x201, 0, 0x0f0], 3), placed([0x201], 3)]


@test(FOUR)
def each_write_of_the_name_reads_the_file_afresh_and_other_zones_keep_theirs(board):
    one, other = divide(board, "16 16")
    name = "a-b_9".ljust(31, "z")
    path = install(board, name, Font(8, 7, {"a": [1]}))
    for zone in (one, other):
        settings(zone, font=name.upper(), message="a")
    path.write_bytes(Font(8, 7, {"a": [2]}).encode())
    one.write("font", name)
    path.unlink()
    settings(other, message="aa")
    assert look.pixels(board) == [2, *[0] * 15, 1, 1, *[0] * 14]
    assert other.read("font") == name


GOOD = BARS.encode()


@test(FOUR, cases={
    "missing": (None, "not installed"), "empty": (b"", "cannot be read"),
    "cut short": (GOOD[:-3], "cut short"), "only a mark": (GOOD[:8], "cut short"),
    "damaged": (GOOD[:-6] + b"\x55" + GOOD[-5:], "damaged"),
    "a BDF file": (b"STARTFONT 2.1\nFONT mine\n", "not a font from linedisp-font"),
    "later version": (sealed(GOOD[:8] + b"\2" + GOOD[9:-4]), "version"),
    "too high": (sealed(GOOD[:10] + b"\x21" + GOOD[11:-4]), "height"),
    "columns missing": (sealed(GOOD[:-5]), "outside the file"),
    "too large": (4 * MIB + 1, "larger than 4 MiB"), "gigabytes": (1536 * MIB, "larger than"),
})
def a_bad_file_is_refused_with_its_reason_and_the_old_font_stays(board, content, reason):
    # The log's rate limit forgets earlier tests in this time.
    time.sleep(6)
    choose(board, BARS)
    picture = showing(board, "ab")
    if isinstance(content, int):
        os.truncate(install(board, "bad", GOOD), content)
    elif content is not None:
        install(board, "bad", content)
    assert board.errno("font", "bad") == errno.EINVAL
    (line,) = driver_lines(board)
    assert "max69xx/bad.font" in line and reason in line
    assert (board.read("font"), look.pixels(board), showing(board, "ab")) == (
        "mine", picture, picture)


@test(FOUR)
def a_name_cannot_reach_another_file_or_the_log(board):
    for name in ("x.y", "%s", "z" * 32, "é"):
        install(board, name, BARS)
    install(board, "../outside", BARS)
    for name in ("x.y", "%s", "z" * 32, "é", "../outside"):
        assert (name, board.errno("font", name)) == (name, errno.EINVAL)
        assert name not in "".join(board.log())


@test(FOUR, soak=True)
def a_damaged_file_with_a_right_checksum_is_refused_or_drawn_safely(board):
    outcomes = set()
    settings(board, message="ab 0\x1b[7mba", scroll_step_ms=1, scroll_mode="marquee")
    for _ in range(board.count(40, 2000)):
        data = bytearray(GOOD[:-4])
        data[board.random.randrange(10, len(data))] ^= 1 << board.random.randrange(8)
        install(board, "mine", sealed(data))
        outcomes.add(board.errno("font", "mine"))
        time.sleep(0.005)
    assert outcomes == {0, errno.EINVAL}


@test(panel(16), on=STOCK)
def zones_share_one_copy_which_goes_with_the_last_of_them(board):
    def copies():
        return round((memory_kib("VmallocUsed") - before) / 4096)

    zones = divide(board, "8 " * 16)
    for name in ("one", "twin"):
        install(board, name, padded(BARS, 4 * MIB))
    install(board, "other", padded(Font(8, 7, {"a": [1]}), 4 * MIB))
    before = memory_kib("VmallocUsed")
    for zone, name in zip(zones, itertools.cycle(["one", "twin"])):
        zone.write("font", name)
    assert copies() == 1
    board.write("font", "other")
    assert copies() == 2
    zones[0].open()
    board.write("zones", "\n")
    assert copies() == 1
    board.open()
    board.unbind()
    assert copies() == 0


@test(FOUR, on=STOCK, full=True)
def sixty_processes_that_choose_a_font_at_once_take_16_mib_at_most(board):
    install(board, "large-file", padded(BARS, 4 * MIB))
    done, taken = mmap.mmap(-1, 60), []
    gate, opener = os.pipe()
    for end in (gate, opener):
        board.cleanup.callback(os.close, end)

    def work(number):
        os.read(gate, 1)
        # One write may be over before the next process has the CPU.
        for _ in range(4):
            board.write("font", "large-file")
        done[number] = 1
        yield

    def all_are_done():
        taken.append(memory_kib("VmallocUsed") - before)
        return all(done[:])

    Workers(board, 60, work)
    before = memory_kib("VmallocUsed")
    os.write(opener, bytes(60))
    assert wait_until(all_are_done, 60, 0.005)
    assert max(taken) <= 16 * 1024
    assert showing(board, "ab") == placed(BARS.line("ab"))


@test(panel(4, 2), on=SMP, soak=True)
def the_font_may_change_while_text_scrolls_writers_wait_and_zones_go(board):
    sysfs = board.sysfs
    zone = sysfs / f"{sysfs.name}z1"
    for height in (3, 16, 32):
        install(board, f"f{height}", noise(board.random, height, "ab0"))

    def work(number):
        dice = random.Random(board.seed + number)
        while True:
            try:
                if number == 0:
                    write(f"/dev/{zone.name}", "ab ba 00 ab\n")
                elif number == 1:
                    write(sysfs / "zones", f"16x{dice.randint(1, 16)}+0+0")
                    write(zone / "scroll_step_ms", 2)
                    write(zone / "hold_ms", 5)
                    time.sleep(0.2)
                else:
                    write(zone / "font", dice.choice(["f3", "f16", "f32", "tall"]))
                    write(zone / "scroll_direction", dice.choice(["left", "right", "up"]))
                    assert int((zone / "num_chars").read_text()) <= 8
                yield
            except OSError as error:
                if error.errno not in GONE:
                    raise

    workers = Workers(board, 4, work)
    for _ in range(board.count(5, 200)):
        workers.wait()
    workers.kill()
    board.write("zones", "\n")
    choose(board, BARS)
    assert showing(board, "ab") == placed(BARS.line("ab"), 4, width=16)
