# SPDX-License-Identifier: GPL-2.0-only
"""Several rows of 8x8 modules. test_properties.py has the device trees that are refused."""

import errno
import itertools
import time

import look
from harness import test, tree
from look import Wiring
from setups import panel
from viewer import FONT

STACKED = panel(8, 2)


def wired(rows, wiring):
    name = ", ".join([f"{rows} rows", *(value if key == "module" else key
                                        for key, value in wiring.items() if value)])
    return panel(2 * rows, rows, name=name, **wiring), Wiring(rows, **wiring)


# A snake ends on its first row's side with an even number of rows, and on the other with an odd.
WIRINGS = [wired(2 + (chips + rows + number) % 2,
                 dict(module=module, reverse_chips=chips, reverse_rows=rows, snake=snake))
           for chips, rows, snake in itertools.product((False, True), repeat=3)
           for number, module in enumerate(look.MODULES)]
# Every path once, and every type of module twice
SAMPLE = [WIRINGS[4 * path + (path + path // 4) % 4] for path in range(8)]


def expect_upright(board, wiring):
    height = 8 * wiring.rows
    text = [column << height // 2 - 4 for column in FONT["4"] + b"\0" + FONT["2"] + bytes(5)]
    pictures = look.telling_pictures(16, height)
    for turned in (False, True):
        board.write("rotate", 180 * turned)
        for picture in pictures:
            board.write("raw", look.to_raw(picture, height).hex())
            assert look.panel(board.sim.leds(), wiring, turned) == picture
        board.write("message", "42")
        assert look.panel(board.sim.leds(), wiring, turned) == text


@test(*SAMPLE)
def each_path_through_the_rows_shows_raw_and_text_upright_either_way_up(board, wiring):
    expect_upright(board, wiring)


@test(*(entry for entry in WIRINGS if entry not in SAMPLE), full=True)
def every_type_of_module_shows_raw_and_text_upright(board, wiring):
    expect_upright(board, wiring)


# Worked out on paper, as a check on look.Wiring: the chip in each place of three rows of two,
# with a ' where the module is upside down
@test({flags or "none": (tree("max7221", "maxim,matrix; maxim,num-chips = <6>;"
                              " maxim,module-rows = <3>;"
                              + "".join(f" maxim,{flag};" for flag in flags.split()), fitted=6),
                         places.split())
       for flags, places in {
           "": "0 1  2 3  4 5",
           "reverse-chips": "5 4  3 2  1 0",
           "reverse-rows": "4 5  2 3  0 1",
           "reverse-chips reverse-rows": "1 0  3 2  5 4",
           "snake": "0 1  3' 2'  4 5",
           "reverse-chips snake": "5 4  2' 3'  1 0"}.items()})
def the_chain_goes_through_the_rows_as_the_manual_draws_it(board, places):
    for number, place in enumerate(places):
        board.write("raw", "00" * 8 * number + "01")
        chip, (digit, value) = int(place[0]), (7, 0x01) if "'" in place else (0, 0x80)
        assert {at: leds for at, leds in enumerate(board.sim.leds()) if leds} == {
            8 * chip + digit: value}


@test(panel(4, 2, "rotation = <180>;", snake=True))
def rotation_turns_the_whole_panel_from_the_start(board):
    picture = look.telling_pictures(16, 16)[4]
    board.write("raw", look.to_raw(picture, 16).hex())
    assert look.pixels(board, turned=True) == picture != look.pixels(board)


@test(panel(2, 1, snake=True, reverse_rows=True))
def a_single_row_is_the_same_with_snake_and_reverse_rows(board):
    board.write("raw", bytes(range(16)).hex())
    assert look.columns(board) == bytes(range(16))


@test((panel(4), 32, 8, 5), (STACKED, 32, 16, 5), (panel(3, 3), 8, 24, 1))
def columns_and_height_give_the_size_in_pixels(board, columns, height, chars):
    assert [int(board.read(name)) for name in ("columns", "height", "num_chars")] == [
        columns, height, chars]
    assert (board.sysfs / "height").stat().st_mode & 0o777 == 0o444


@test("max7219", "max6953")
def other_displays_have_no_height_and_no_font(board):
    assert not any(map(board.has, ("height", "font")))


@test(STACKED)
def raw_takes_one_row_of_modules_after_another(board):
    data = "01 " * 32 + "80 03"
    board.write("raw", data)
    picture = [0x8001, 0x0301, *[0x0001] * 30]
    assert look.pixels(board) == picture
    assert bytes.fromhex(board.read("raw")).rstrip(b"\0") == bytes.fromhex(data)
    assert board.errno("raw", "ff" * 65) == errno.EINVAL
    assert look.pixels(board) == picture


@test(STACKED)
def a_change_in_one_module_costs_one_frame_for_each_of_its_rows(board):
    board.write("refresh_ms", 0)
    board.write("raw", "00")
    board.sim.clear()
    board.write("raw", "00" * 40 + "05")
    assert (board.sim.wire().frames, board.sim.wire().bytes) == (2, 2 * 16)


def expect_128_modules_working(board, columns, height):
    assert (int(board.read("columns")), int(board.read("height"))) == (columns, height)
    data = board.random.randbytes(1024)
    board.write("raw", data.hex(" "))
    assert look.pixels(board) == look.from_raw(data, height)
    assert board.read("raw") == data.hex(" ")
    board.sim.reset(127, junk=True)
    time.sleep(2)
    assert look.pixels(board) == look.from_raw(data, height)

    board.write("scroll_step_ms", 0)
    board.write("font", "large")
    board.write("message", "1")
    line = look.magnified(FONT["1"], height // 8)
    assert look.pixels(board) == (line + [0] * columns)[:columns]


@test((panel(128, 8, snake=True), 128, 64))
def a_panel_may_have_128_modules(board, columns, height):
    expect_128_modules_working(board, columns, height)


@test((panel(128), 1024, 8), (panel(128, 128), 8, 1024), full=True)
def one_row_or_one_column_may_have_128_modules(board, columns, height):
    expect_128_modules_working(board, columns, height)
