# SPDX-License-Identifier: GPL-2.0-only
"""The examples of the manual do what it says."""

import configparser
import shlex
import subprocess
import time
from pathlib import Path

from board import wait_until
from harness import STOCK, test, tree
from keys import Keypad
from look import shown
from setups import group
from zones import divide

EXAMPLES = "Documentation/auxdisplay/max69xx/examples"
DIRECTORY = Path("/src", EXAMPLES)


def example(*boards):
    return test(*boards, files=[EXAMPLES, EXAMPLES + ".rst"], on=STOCK)


def both_phases(board):
    return shown(board, 0), shown(board, 1)


@example("max6951")
def the_clock_blinks_its_colon_and_keeps_time(board):
    time.clock_settime(time.CLOCK_REALTIME, 12 * 3600 + 34 * 60 + 50)
    board.spawn(DIRECTORY / "clock", board.dev)
    time.sleep(5)
    assert both_phases(board) == ("12.34", "1234")
    time.sleep(7)
    assert both_phases(board) == ("12.35", "1235")


@example("max6951")
def the_temperature_is_rounded_and_blinks_when_high(board):
    sensor = Path("/tmp/temp")
    sensor.write_text("47600\n")
    board.spawn(DIRECTORY / "temperature", board.dev, sensor)
    time.sleep(1)
    assert both_phases(board) == ("48°C", "48°C")
    sensor.write_text("81200\n")
    time.sleep(2)
    assert both_phases(board) == ("81°C", "")


@example(group("max6952", 4))
def notices_come_in_turn_and_only_when_due(board):
    disk, flag = Path("/tmp/disk"), Path("/run/reboot-required")
    board.shell(f"mkdir -p {disk}; mount -t tmpfs -o size=80k none {disk}")
    board.cleanup.callback(board.shell, f"umount {disk}; rm -f {flag}")
    board.write("hold_ms", 4000)
    (disk / "file").write_bytes(bytes(68 * 1024))
    board.spawn(DIRECTORY / "notices", board.dev, disk)
    time.sleep(58)
    assert shown(board) == ""
    (disk / "file").write_bytes(bytes(72 * 1024))
    flag.touch()
    for notice in ("Disk 90% full", "Please reboot"):
        time.sleep(4)
        assert shown(board) == notice


@test("max6951", files=[EXAMPLES])
def the_unit_shows_the_ip_address(board):
    unit = configparser.ConfigParser(interpolation=None)
    unit.read(DIRECTORY / "linedisp-address.service")
    assert unit["Service"]["StandardOutput"] == "file:/dev/linedisp"
    board.shell("ip address add 192.0.2.15/24 dev dummy0")
    board.cleanup.callback(board.shell, "ip address flush dev dummy0")
    subprocess.run(shlex.split(unit["Service"]["ExecStart"]), stdout=board.open(), check=True)
    assert shown(board) == "192.0.2.15"


KEYPAD = tree("max6959", "linux,keycodes = <402 403 352>; autorepeat;", name="the manual's codes")
UP, DOWN, ENTER = range(3)


def start_menu(board, *words, display=None):
    return board.spawn(DIRECTORY / "menu", "--display", (display or board).dev,
                       "--keys", board.event, *words, stdout=subprocess.PIPE)


@example(KEYPAD)
def the_console_does_not_take_the_manuals_keys_for_the_menu(board):
    assert "key0=402,key1=403,key2=352" in DIRECTORY.with_suffix(".rst").read_text()
    (device,) = board.bus_device.glob("input/input*")
    (entry,) = [entry for entry in Path("/proc/bus/input/devices").read_text().split("\n\n")
                if f"/{device.name}\n" in entry]
    assert "kbd" not in entry


@example(KEYPAD)
def an_enter_that_is_still_held_does_not_choose_in_the_next_menu(board):
    # With another listener, the key goes on repeating between the menus.
    pad = Keypad(board)
    board.sim.press(ENTER)
    assert (352, 2) in pad.events(after=0.6)
    menu = start_menu(board, "CAFE")
    time.sleep(3)
    assert (shown(board), menu.poll()) == ("CAFE", None)
    board.sim.release(ENTER)
    board.sim.tap(ENTER, delay=0.2)
    assert menu.stdout.read() == b"CAFE\n"


@example(KEYPAD)
def the_menu_edits_a_blinking_number_and_each_value_is_seen(board):
    (zone,) = divide(board, "2")
    menu = start_menu(board, "--number", 8, 9, 11, display=zone)
    assert wait_until(lambda: shown(board) == "9")
    for key, value in ((UP, "10"), (UP, "11"), (UP, "11"), (DOWN, "10")):
        assert wait_until(lambda: shown(board) == "")
        board.sim.tap(key)
        time.sleep(0.2)
        assert shown(board) == value
    board.sim.tap(DOWN, hold=1)
    board.sim.tap(ENTER, delay=1.5)
    assert (menu.stdout.read(), menu.wait(), shown(board)) == (b"8\n", 0, "")


@example(KEYPAD, tree("max6959", "linux,keycodes = <KEY_UP KEY_DOWN KEY_ENTER>;"))
def the_menu_follows_the_keys(board):
    menu = start_menu(board, "CAFE", "bEEF", "FEEd")
    assert wait_until(lambda: shown(board) == "CAFE")
    for key, item in ((0, "FEEd"), (1, "CAFE"), (1, "bEEF"), (2, "")):
        board.sim.tap(key)
        time.sleep(0.3)
        assert shown(board) == item
    assert (menu.stdout.read(), menu.wait()) == (b"bEEF\n", 0)
