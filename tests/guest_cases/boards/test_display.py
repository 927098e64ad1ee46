# SPDX-License-Identifier: GPL-2.0-only
"""Probe, the attributes of every display, and their values."""

import errno
import os
import stat
import subprocess

import look
import setups
from board import wait_until, write
from harness import CHECKING, CHIPS, FAMILIES, OLDEST, SEGMENT, STOCK, raises, test, tree
from setups import MAX7219_54_55, all_lit, duty, typed
from viewer import shown, spell

EVERY_CHIP = (*CHIPS, "max7221", *MAX7219_54_55)
MAP = {"map_seg7"}
DIM, PHASE = {"digit_brightness"}, {"blink_phase"}


def steps(board):
    return 64 if board.chip in ("max6958", "max6959") else 16


@test(*EVERY_CHIP, on=(CHECKING, STOCK, OLDEST))
def echo_lights_the_display(board):
    assert board.sim.dark()
    board.shell("echo 12.3 >$DEV")
    assert shown(board) == "12.3"
    assert board.sim.duty()[0] == duty(board, steps(board) // 2)


@test(("max6950", 5, MAP), ("max6951", 8, MAP), ("max6952", 4, DIM), ("max6953", 4, DIM | PHASE),
      ("max6958", 4, MAP), ("max6959", 4, MAP), ("max7219", 8, MAP), ("max7221", 8, MAP),
      (setups.ONE_ROW, 4, {"columns"}), ("max6954", 8, DIM), ("max6955", 8, DIM | PHASE),
      (typed("max6954", 14), 8, DIM | {"map_seg14"}), (typed("max6955", 7), 16, DIM | PHASE | MAP))
def the_attributes_have_their_defaults(board, cells, others):
    expected = {
        "message": "", "message_alt": "", "num_chars": cells, "chip": board.chip,
        "label": "", "align": "left", "scroll_step_ms": 500, "scroll_mode": "loop",
        "scrolling": 0, "brightness": steps(board) // 2, "max_brightness": steps(board),
        "blink": "off", "glyphs": "", "raw": "", "display_test": 0, "refresh_ms": 2000,
        "rotate": 0, "scroll_keep": 0, "scroll_pause_ms": 0, "hold_ms": 0, "zones": "",
        "scroll_direction": "left", "expire_ms": 0}
    if "digit_brightness" in others:
        expected["digit_brightness"] = " ".join(["16"] * cells)
    if "columns" in others:
        expected.update(columns=24, height=8, font="normal", scroll_step_ms=40, transition="none")
    assert {name: board.read(name) for name in expected} == {
        name: str(value) for name, value in expected.items()}

    standard = {"dev", "device", "power", "subsystem", "uevent"}
    assert set(os.listdir(board.sysfs)) - standard == set(expected) | others
    assert stat.S_ISCHR(board.dev.stat().st_mode)
    link = board.bus_device / board.sysfs.name.replace("disp", "disp.")
    assert link.resolve() == board.sysfs.resolve()
    assert not setups.driver_lines(board, 7)


@test(tree("max6959", fitted=["max6958@38"], name="a 6958"),
      tree("max6958", fitted=["max6959@38"], name="a 6959"))
def the_chip_itself_says_what_it_is(board):
    assert board.read("chip") == board.sim.models[0] != board.chip
    board.write("message", "8.8")
    assert shown(board) == "8.8"


@test(cases=[("max6950", "max6951"), ("max6958", "max6959"), ("max7221", "max7219")])
def modprobe_knows_the_max7219_max6954_and_max6955(board, alias, module):
    subprocess.run(["rmmod", module], stderr=subprocess.DEVNULL)
    assert not os.path.exists(f"/sys/module/{module}")
    subprocess.run(["modprobe", alias], check=True)
    assert os.path.exists(f"/sys/module/{module}")


@test(*({chip: (tree("max6953", 'status = "disabled";', fitted=[f"{chip}@{address:x}"]),
                chip, address)}
        for chip, address in (("max6953", 0x5a), ("max6958", 0x39), ("max6959", 0x38),
                              ("max6955", 0x65))))
def new_device_gives_a_display(board, chip, address):
    write(board.adapter / "new_device", f"{chip} {address:#x}")
    board.bind()
    board.send("12.3\n")
    assert (board.read("chip"), shown(board)) == (chip, "12.3")


@test("max6952", probe=False)
def the_wrong_driver_forced_on_a_device_declines(board):
    subprocess.run(["modprobe", "max6951"], check=True)
    write(board.bus_device / "driver_override", "max6951")
    with raises(errno.ENODEV):
        write("/sys/bus/spi/drivers/max6951/bind", board.bus_device.name)


@test(*(tree(chip, fitted=[]) for chip in ("max6953", "max6955", "max6959")), probe=False)
def a_missing_chip_fails_the_probe_with_one_line(board):
    with raises(errno.ENODEV):
        board.bind()
    (line,) = board.log(4)
    assert "no chip answers at address 0x" in line


@test(*(tree(chip, 'maxim,default-message = "12";', sim="sim,junk;")
        for chip in (*CHIPS, "max7219", "max7221", "max6954", "max6955")),
      *(typed("max6955", segments, 'maxim,default-message = "12";', sim="sim,junk;")
        for segments in (7, 14)), probe=False)
def probe_lights_nothing_until_the_digits_are_right(board):
    assert not board.sim.dark()
    board.sim.clear()
    board.bind()
    seen = [spell(board, change.view.leds) for change in board.sim.history()]
    assert seen == ["", "12"]
    assert board.sim.views()[0].blink == 0


@test(*FAMILIES, "max7221", *MAX7219_54_55)
def brightness_sets_the_duty_cycle(board):
    board.write("message", "8888")
    for level in range(1, steps(board) + 1):
        board.write("brightness", level)
        assert board.sim.duty()[:4] == [duty(board, level)] * 4
    board.write("brightness", 0)
    assert board.sim.dark()
    board.write("message", "12")
    assert board.sim.dark()
    board.write("brightness", 3)
    assert (shown(board), board.sim.duty()[0]) == ("12", duty(board, 3))


@test(*EVERY_CHIP)
def display_test_lights_everything_and_then_gives_back(board):
    board.write("message", "1.2")
    for brightness, text in ((0, ""), (4, "1.2")):
        board.write("brightness", brightness)
        board.write("display_test", 1)
        assert set(board.sim.leds()) == {all_lit(board)}
        board.write("display_test", 0)
        assert shown(board) == text


@test(*FAMILIES, *MAX7219_54_55)
def a_bad_value_changes_nothing(board):
    numbers = ["-1", "x", "1x", "1 2", "1.5", "0x1", "4294967296", "\n", "1" * 40, "é"]
    bad = {"brightness": [*numbers, steps(board) + 1], "scroll_step_ms": numbers,
           "refresh_ms": numbers, "display_test": [*numbers, 2], "blink": [*numbers, 3, "slower"],
           "align": ["lef", "left right", "0", " "], "scroll_mode": ["loops", "1"],
           "raw": ["xyz", "123", "00 " * (21 if board.chip in FAMILIES else 26)],
           "glyphs": ["ab 00", "a zz"], "rotate": [*numbers, 1, 90, 360, -180],
           "scroll_keep": [*numbers, 2, "onn"], "scroll_pause_ms": numbers}
    if board.has("digit_brightness"):
        rest = " 1" * (setups.width(board) - 1)
        bad["digit_brightness"] = [rest, "1 1" + rest, "0" + rest, rest + " 17"]
    for name, size in (("map_seg7", 128), ("map_seg14", 256)):
        if board.has(name):
            bad[name] = [bytes(size - 1), bytes(size + 1)]
    if look.is_starburst(board):
        bad["raw"] += ["40 00"]
        bad["glyphs"] += ["a 40 00", "a 01"]
    board.write("message", "12")
    board.write("refresh_ms", 0)
    board.sim.clear()
    for name, values in bad.items():
        before = board.read_bytes(name)
        for value in values:
            assert (name, value, board.errno(name, value)) == (name, value, errno.EINVAL)
        assert board.read_bytes(name) == before
    assert (board.sim.wire().bytes, shown(board)) == (0, "12")


@test("max6959")
def values_are_read_as_people_write_them(board):
    for name, written, read in (
            ("align", " RIGHT\r\n", "right"), ("align", "\ufeffCenter\n\n", "center"),
            ("scroll_mode", "\tBounce \n", "bounce"), ("blink", "FAST\0", "fast"),
            ("blink", " 1\r\n", "slow"), ("blink", "0", "off"), ("blink", "2", "fast"),
            ("brightness", " 010 \r\n", "10"), ("scroll_step_ms", "333\n", "333"),
            ("scroll_step_ms", "4294967295", "4294967295"), ("refresh_ms", "+7000", "7000"),
            ("scroll_mode", "Rewind\r\n", "rewind"), ("rotate", " 180\r\n", "180"),
            ("scroll_pause_ms", "1500\n", "1500")):
        board.write(name, written)
        assert board.read(name) == read


@test("max6951")
def switches_take_words(board):
    board.write("message", "1")
    for on, off in (("on", "off"), ("yes", "no"), ("true", "false"), ("ON\r\n", " False\n")):
        for name, values in (("scroll_keep", "10"), ("blink", ("slow", "off")),
                             ("display_test", "10")):
            for word, value in zip((on, off), values):
                board.write(name, word)
                assert (name, word, board.read(name)) == (name, word, value)
        board.write("blink", on)
        assert board.sim.views()[0].blink == 1
        board.write("display_test", on)
        assert set(board.sim.leds()) == {0xff}
        board.write("display_test", off)


@test("max6959")
def centre_is_center(board):
    board.write("message", "12")
    board.write("align", "Centre\n")
    assert (board.read("align"), shown(board)) == ("center", " 12")


@test(*SEGMENT, "max7219", typed("max6955", 7))
def a_new_segment_map_redraws_the_text(board):
    board.write("message", "17")
    table = bytearray(board.read_bytes("map_seg7"))
    assert (len(table), table[ord("1")], table[ord("B")]) == (128, 0x06, 0x7c)
    table[ord("1")] = 0x30
    board.write("map_seg7", bytes(table))
    assert shown(board) == "[ef]7"
    assert board.read_bytes("map_seg7") == table


@test("max6959", full=True)
def mainlines_line_display_can_be_loaded_beside_ours(board):
    subprocess.run(["modprobe", "line-display"], check=True)
    board.cleanup.callback(subprocess.run, ["rmmod", "line-display"])
    board.unbind()
    board.bind()
    assert wait_until(lambda: board.present)
    board.shell(f"echo 42 >{board.bus_device}/linedisp.*/message")
    assert shown(board) == "42"
