# SPDX-License-Identifier: GPL-2.0-only
"""The attribute zones, and the devices that it makes."""

import errno
import mmap
import os
import select
import stat
import time

from board import write
from recording import Recording, story
from harness import raises, test, tree
from look import shown
from setups import driver_lines, leds, neighbours
from zones import Zone, divide, settings, zone_names

DEFAULTS = {"message": "", "message_alt": "", "num_chars": "3", "align": "left", "hold_ms": "0",
            "scrolling": "0", "scroll_step_ms": "500", "scroll_mode": "loop",
            "scroll_pause_ms": "0", "scroll_keep": "0", "scroll_direction": "left",
            "expire_ms": "0"}


@test("max7219")
def a_list_reads_back_as_areas(board):
    assert board.read_bytes("zones") == b"\n"
    for written, read in (("4 4\n", "4x1+0+0 4x1+4+0"), ("8", "8x1+0+0"),
                          (" 1\t2  3 \r\n", "1x1+0+0 2x1+1+0 3x1+3+0"),
                          ("2x1+6+0 3x1+1+0\n", "2x1+6+0 3x1+1+0"),
                          ("\ufeff2 2\r\n".encode("utf-16-le"), "2x1+0+0 2x1+2+0"), ("\n", "")):
        board.write("zones", written)
        assert (written, board.read("zones")) == (written, read)


BAD_LISTS = ("0", "4 0", "-4", "33", "16 17", "1 " * 17, "four", "4 x", "4.5", "4x1", "4x1+0",
             "4x1+0+", "4x1+0+0+0", "4x1-0-0", "x1+0+0", "0x1+0+0", "4x0+0+0", "4x2+0+0",
             "4x1+0+1", "4x1+29+0", "4x1+0+0 4x1+3+0", "8x1+0+0 1x1+4+0", "4x1+0+0 4x1+0+0",
             "4 4x1+4+0", "4x1+0+0 4", "4294967297", "65540", "4294967295 5", "2x1+4294967295+0",
             "4x1+0+0 junk", "%s%n", "+4", "4x1+0++0", "4".ljust(mmap.PAGESIZE) + "4")


@test(tree("max7219", "maxim,num-chips = <4>;", fitted=4))
def a_bad_list_changes_nothing(board):
    (zone,) = divide(board, "3")
    zone.send("12\n")
    board.send("7\n")
    for bad in BAD_LISTS:
        assert (bad[:40], board.errno("zones", bad)) == (bad[:40], errno.EINVAL)
    assert (board.read("zones"), shown(board)) == ("3x1+0+0", "7")
    board.send("\n")
    assert shown(board) == "12"


@test(tree("max7219", "maxim,num-chips = <4>;", fitted=4), cases=[
    ("4 four", "zone 2: it is neither a width nor"), ("4 0", "zone 2: it is empty"),
    ("33", "zone 1: it reaches beyond the display (the display is 32x1)"),
    ("8x1+0+0 1x1+9+0 1x1+4+0", "zone 3: it overlaps"), ("4 4x1+4+0", "zone 2: a list has either"),
    ("1 " * 17, "zone 17: there can be only 16")])
def the_log_says_why_a_list_is_refused(board, zones, reason):
    # The log's rate limit forgets earlier tests in this time.
    time.sleep(6)
    assert board.errno("zones", zones) == errno.EINVAL
    (line,) = driver_lines(board)
    assert f"zones: {reason}" in line and "four" not in line


@test("max6959")
def a_list_that_meets_a_bus_error_is_in_force_all_the_same(board):
    settings(board, refresh_ms=0, message="7")
    board.sim.fail()
    assert board.errno("zones", "1 3") == errno.EIO
    assert board.read("zones") == "1x1+0+0 3x1+1+0"
    Zone(board, 2).send("12\n")
    assert shown(board) == " 12"


@test(tree("max6959", "maxim,num-digits = <0>;" + leds((0, 0))))
def a_board_without_cells_has_no_zones(board):
    assert board.has("brightness") and not board.has("zones") and not board.has("hold_ms")


@test("max7219")
def a_zone_is_a_child_device_with_the_defaults_of_its_own_settings(board):
    settings(board, align="right", scroll_mode="once", scroll_step_ms=70, hold_ms=5, scroll_keep=1,
             scroll_pause_ms=9, scroll_direction="right", expire_ms=9000)
    _, zone = divide(board, "5 3")
    name = board.sysfs.name
    assert zone_names(board) == [[f"{name}z1", f"{name}z2"]] * 2
    assert zone.sysfs.resolve().parent == board.sysfs.resolve()
    assert "DEVTYPE=zone" in zone.read("uevent").split()
    assert "DEVTYPE=zone" not in board.read("uevent").split()
    assert {name: zone.read(name) for name in DEFAULTS} == DEFAULTS
    assert {path.name for path in zone.sysfs.iterdir() if path.is_file()} == {
        *DEFAULTS, "brightness", "max_brightness", "dev", "uevent"}
    board.write("zones", "\n")
    assert zone_names(board) == [[], []]


@test(neighbours(("max6959", 0x38, 1), ("max6953", 0x50, 1)))
def zones_never_change_a_displays_number(board):
    other = board.display(1)
    name, device = other.sysfs.name, other.bus_device
    driver = (device / "driver").resolve()
    (driver / "unbind").write_text(device.name)
    divide(board, "1 1 1 1")
    (driver / "bind").write_text(device.name)
    assert other.sysfs.name == name
    other.write("zones", "4")
    board.write("zones", "\n")
    with open(f"/dev/{name}z1", "w") as file:
        file.write("abcd\n")
    assert board.sim.text(1) == "abcd"


@test("max6959")
def a_zones_device_takes_lines_as_the_displays_does(board):
    _, zone = divide(board, "1 3")
    first, second = zone.open(), zone.open()
    for file, data, expected in ((first, b"1", " 1"), (second, b"7\n", " 7"), (first, b"2", " 12"),
                                 (first, b"\f", ""),
                                 (first, "\ufeff3°".encode("utf-16-be"), " 3°")):
        file.write(data)
        assert shown(board) == expected
    with raises(errno.EMSGSIZE):
        second.write(b"8" * 4001)
    assert zone.dev.read_text() == "3°\n" and board.read("message") == ""


@test("max6959")
def a_zones_scrolling_wakes_poll(board):
    (zone,) = divide(board, "2")
    settings(zone, scroll_mode="once", message="1234")
    start = time.monotonic()
    with open(zone.sysfs / "scrolling", "rb", buffering=0) as file:
        assert file.read() == b"1\n"
        poller = select.poll()
        poller.register(file, select.POLLPRI)
        assert poller.poll(5000)
    assert 0.95 < time.monotonic() - start < 1.05
    assert (zone.read("scrolling"), shown(board)) == ("0", "34")


@test("max7219")
def a_zone_that_a_new_list_repeats_goes_on_undisturbed(board):
    kept, other = divide(board, "2 2")
    other.send("99\n")
    kept.write("scroll_step_ms", 1000)
    file, recording = kept.open(), Recording(board)
    file.write(b"1234")
    recording.wait(1.4)
    board.write("zones", "2x1+0+0 3x1+2+0")
    recording.wait(1.7)
    board.write("zones", "2 3")
    assert recording.story(2.5) == "0.0 1299|1.0 2399|1.4 23|2.0 34"
    file.write(b"5\n")
    assert kept.read("message") == "12345"


@test("max7219", cases={"another width": "2 3", "another place": "2x1+0+0 2x1+3+0",
                        "another number": "2x1+2+0 2x1+0+0", "none": "2"})
def the_open_files_of_any_other_get_enodev(board, zones):
    _, old = divide(board, "2 2")
    device = old.open()
    attribute = board.cleanup.enter_context(open(old.sysfs / "message", "r+b", buffering=0))
    settings(old, align="right", message="7")
    board.write("zones", zones)
    assert board.sim.dark()
    # Even the same area under the same number is now another zone.
    _, new = divide(board, "2 2")
    for call in (lambda: device.write(b"1"), lambda: device.read(1), lambda: attribute.write(b"1"),
                 lambda: os.pread(attribute.fileno(), 1, 0)):
        with raises(errno.ENODEV):
            call()
    assert story(board, 0.1, (0, "device", "8\n", new)) == "0.0   8"


@test("max7219")
def a_node_made_with_mknod_reaches_the_zone_that_has_its_number_now(board):
    (old,) = divide(board, "2")
    node = "/tmp/zone"
    os.mknod(node, stat.S_IFCHR | 0o600, old.dev.stat().st_rdev)
    board.cleanup.callback(os.unlink, node)
    board.cleanup.enter_context(open(node, "wb"))
    divide(board, "3")
    write(node, "123\n")
    assert shown(board) == "123"
    board.write("zones", "\n")
    with raises(errno.ENXIO):
        write(node, "4\n")
