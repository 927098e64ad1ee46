# SPDX-License-Identifier: GPL-2.0-only
"""Devices, buses and modules come and go. KASAN, lockdep and kmemleak judge most of it."""

import contextlib
import ctypes
import errno
import itertools
import os
import time
from pathlib import Path

import keys
from board import load_driver, wait_until, write
from harness import raises, test, tree
from setups import CLOCK, SUPPLY, companions, group, leds, one_row, typed
from viewer import shown
from zones import Zone, divide, zone_names

TEXT = 'maxim,default-message = "77777777777777777777 ";'
BLINKER = leds((0, 7, 'linux,default-trigger = "timer";'))
PORTS = "linux,keycodes = <KEY_A>; gpio-controller; #gpio-cells = <2>;"

# Each has as much to set up and take down as its family can.
LOADED = (
    companions(["max6951", "max6950"], TEXT + "maxim,segments = <6 5 4 3 2 1 0>;" + BLINKER),
    group("max6952", 2, TEXT, clock=True, readback=True, name="max6952"),
    tree("max6953", TEXT + "maxim,num-chips = <2>; vcc-supply = <&vcc>; clocks = <&osc>;",
         fitted=2, nodes=SUPPLY + CLOCK),
    tree("max6959", TEXT + PORTS + "maxim,colons = <2 1 7>;" + BLINKER, name="polled"),
    tree("max6959", TEXT + PORTS + keys.interrupt() + BLINKER, name="interrupt"),
    one_row(3, TEXT + "vcc-supply = <&vcc>;", nodes=SUPPLY),
    group("max6954", 2, TEXT + PORTS, clock=True, readback=True, name="max6954"),
    typed("max6955", 7, TEXT + PORTS + keys.interrupt() + "maxim,segments = <6 5 4 3 2 1 0>;"
          + BLINKER))


def expect_working(board):
    board.send("8888\n")
    assert board.sim.leds()[3] not in (0, bytes(5)) and shown(board).endswith("888")


@test(*LOADED, cases={"the driver": False, "the bus": True}, soak=True)
def a_busy_display_survives_the_removal_of(board, bus):
    for _ in range(board.count(2, 100)):
        with contextlib.ExitStack() as files:
            device = files.enter_context(open(board.dev, "r+b", buffering=0))
            attribute = files.enter_context(open(board.sysfs / "message", "r+b", buffering=0))
            board.write("scroll_step_ms", 5)
            board.write("blink", "fast")
            device.write(b"0123456789abcdefghij\xc3")
            if board.event:
                files.enter_context(open(board.event, "rb", buffering=0))
                board.sim.press(0)
            time.sleep(board.random.uniform(0.1, 0.12))
            name = board.sysfs.name

            board.unbind_controller() if bus else board.unbind()
            for call in (lambda: device.write(b"1"), lambda: device.write(b""),
                         lambda: device.read(1), lambda: attribute.write(b"1")):
                with raises(errno.ENODEV):
                    call()
            assert not os.path.exists(f"/dev/{name}")
            if not bus:
                board.sim.clear()
                time.sleep(3)
                assert board.sim.wire().bytes == 0

            # An old file neither takes the number nor reaches the new display.
            board.bind_controller() if bus else board.bind()
            assert board.sysfs.name == name
            expect_working(board)
        assert board.read("message") == "8888"


@test(*LOADED[:4], *LOADED[5:], soak=True)
def the_modules_can_be_unloaded_and_loaded(board):
    # The system calls themselves, as starting rmmod and modprobe would take most of the time
    libc = ctypes.CDLL(None)

    def unload(name):
        return libc.delete_module(name.encode(), os.O_NONBLOCK) == 0

    def load(name):
        (path,) = Path("/lib/modules", os.uname().release).glob(f"{name.replace('_', '?')}.ko")
        image = path.read_bytes()
        assert libc.init_module(image, ctypes.c_ulong(len(image)), b"") == 0

    def users(name):
        """The modules that need this one, each before those that it needs itself."""
        found = [user for holder in os.listdir(f"/sys/module/{name}/holders")
                 for user in (*users(holder), holder)]
        return list(dict.fromkeys(found))

    for other in users("max69xx"):
        if other != board.chip:
            unload(other)
    ours = users("max69xx")
    for _ in range(board.count(2, 200)):
        with open(board.dev, "rb"):
            assert all(map(unload, ours)) and board.sim.dark()
            assert not unload("max69xx")
        assert unload("max69xx") and not os.path.exists("/sys/class/linedisp")
        for name in ("max69xx", *reversed(ours)):
            load(name)
        assert wait_until(lambda: board.present)
        expect_working(board)


@contextlib.contextmanager
def slab_faults():
    write("/sys/kernel/debug/failslab/ignore-gfp-wait", "N")
    fd = os.open("/proc/self/fail-nth", os.O_RDWR)

    def attempt(nth, target, data):
        """Write to an open file with the nth allocation failing: (whether one did, errno)."""
        os.pwrite(fd, b"%d" % nth, 0)
        try:
            os.write(target, data)
            error = 0
        except OSError as failure:
            error = failure.errno
        struck = int(os.pread(fd, 16, 0)) == 0
        os.pwrite(fd, b"0", 0)
        return struck, error

    try:
        yield attempt
    finally:
        os.close(fd)
        write("/sys/kernel/debug/failslab/ignore-gfp-wait", "Y")


@test(*LOADED, soak=True, full=True)
def each_allocation_of_the_probe_may_fail(board):
    device = board.bus_device
    driver, refused, nth = load_driver(device), 0, 0
    with slab_faults() as attempt, open(driver / "bind", "wb", buffering=0) as bind:
        while True:
            if (device / "driver").exists():
                write(driver / "unbind", device.name)
            nth += board.count(board.random.randint(1, 4 + nth // 3), 1)
            struck, error = attempt(nth, bind.fileno(), device.name.encode())
            refused += bool(error)
            if not struck:
                break
    assert refused and not error
    expect_working(board)


@test("max6953", cases=[("device", "1" * 100), ("message", "1" * 100), ("raw", "01 02"),
                        ("glyphs", "8 1 2 3 4 5")], full=True)
def a_write_that_gets_no_memory_changes_nothing(board, name, data):
    board.write("message", "88")
    path = board.dev if name == "device" else board.sysfs / name
    refused = 0
    with slab_faults() as attempt:
        for nth in itertools.count(1):
            with open(path, "wb", buffering=0) as file:
                struck, error = attempt(nth, file.fileno(), data.encode())
            assert (error, shown(board) == "88") in ((errno.ENOMEM, True), (0, False))
            refused += bool(error)
            if not struck:
                break
            board.write("glyphs", "8")
            board.write("message", "88")
    assert refused >= 2


@test("max6959", cases={"the first": "", "more": "2", "others": "2 2"}, full=True)
def a_list_of_zones_that_gets_no_memory_can_be_written_again(board, old):
    new, names = "2x1+0+0 1x1+2+0 1x1+3+0", [f"{board.sysfs.name}z{n}" for n in (1, 2, 3)]
    refused, nth, struck = 0, 0, True
    with slab_faults() as attempt, open(board.sysfs / "zones", "wb", buffering=0) as file:
        while struck:
            for kept in divide(board, old)[:1]:
                kept.send("12\n")
            board.write("message", "88")
            before = board.read("zones")
            nth += board.random.randint(1, 1 + nth // 3)
            struck, error = attempt(nth, file.fileno(), new.encode())
            assert error in (0, errno.ENOMEM)
            # A device can be registered only once the old one of its name has gone.
            assert (board.read("zones"), shown(board)) in [
                (new, "12" * bool(old)), *[(before, "88")] * bool(error)]
            if error:
                refused += 1
                board.write("zones", new)
            assert zone_names(board) == [names, names]
            Zone(board, 3).send("7\n")
            assert shown(board) == ("12 7" if old else "   7")
    assert refused >= 5
