# SPDX-License-Identifier: GPL-2.0-only
"""The framebuffer when chips forget, the bus fails, the system sleeps or the display goes."""

import ctypes
import errno
import itertools
import mmap
import os
import subprocess
import threading
import time

import framebuffer
import look
from board import wait_until, write
from framebuffer import PROPERTY, SETTLE, WHITE, Framebuffer, encode
from harness import CHECKING, OLDEST, SMP, STOCK, raises, test, tree
from setups import SUPPLY, panel, strike, suspend, timed

PANEL = panel(8, 2, PROPERTY)
SUPPLIED = tree("max7219", look.Wiring(2).properties() + PROPERTY
                + "maxim,num-chips = <4>; vcc-supply = <&vcc>;", fitted=4, nodes=SUPPLY,
                sim="sim,junk;", name="with a supply")
WAYS = {"write": "write", "mmap": "mmap"}
KERNELS = (CHECKING, STOCK, OLDEST)


@test(PANEL)
def the_refresh_mends_the_picture(board):
    picture = Framebuffer(board).draw()
    strike(board, lambda: board.sim.reset(5, junk=True),
           lambda: look.pixels(board) != picture)
    time.sleep(2)
    assert look.pixels(board) == picture


@test(PANEL, cases={"write": ("write", 0), "mmap": ("mmap", 0), "a stuck bus": ("write", 1)})
def a_bus_error_is_mended_but_not_reported(board, way, takes):
    board.write("refresh_ms", 0)
    fb = Framebuffer(board)
    board.sim.clear()
    board.sim.stick(takes, errno.ETIMEDOUT if takes else errno.EIO)
    board.cleanup.callback(board.sim.heal)
    for _ in range(3):
        picture = fb.noise()
        seconds, error = timed(fb.put, encode(picture, 16), 0, way)
        assert not error and seconds < 0.01
        time.sleep(0.4)
    os.fsync(fb.file.fileno())
    fb.close()
    assert board.sim.wire().failed and board.sim.dark()
    board.sim.heal()
    time.sleep(10)
    assert look.pixels(board) == picture


@test((PANEL, "write"), (SUPPLIED, "mmap"))
def resume_brings_back_the_picture_even_one_not_yet_sent(board, way):
    board.write("refresh_ms", 0)
    fb = Framebuffer(board)
    picture = fb.draw(way=way)
    board.sim.clear()
    suspend()
    assert any(not change.view.scanned for change in board.sim.history(chip=0)), "it stayed lit"
    assert look.pixels(board) == picture

    picture = fb.noise()
    fb.put(encode(picture, fb.height), way=way)
    suspend()
    time.sleep(SETTLE)
    assert look.pixels(board) == picture
    picture = fb.draw(way=way)
    assert look.pixels(board) == picture


@test(panel(8, 2, PROPERTY + "retain-state-shutdown;"))
def retain_state_shutdown_leaves_the_picture_lit(board):
    picture = Framebuffer(board).draw()
    board.unbind()
    assert look.pixels(board) == picture


@test(PANEL, cases={"the driver": False, "the bus": True}, on=KERNELS, soak=True)
def an_open_and_mapped_framebuffer_survives_the_removal_of(board, bus):
    for round_ in range(board.count(2, 30)):
        old, untouched = Framebuffer(board), Framebuffer(board)
        untouched_memory = untouched.memory
        old.draw(way="mmap")
        # The removal comes before, while or after the driver looks at this.
        old.put(WHITE * 512, way=("mmap", "write")[round_ % 2])
        time.sleep(board.random.uniform(0, 0.015) * (round_ > 1))
        board.unbind_controller() if bus else board.unbind()
        assert not old.path.exists()
        for call in (lambda: old.put(WHITE), old.read, old.mode):
            with raises(errno.ENODEV):
                call()
        old.put(WHITE * 512, way="mmap")
        untouched_memory[:4] = WHITE
        if not bus:
            board.sim.clear()
            time.sleep(0.1)
            assert board.sim.dark() and board.sim.wire().bytes == 0

        # Neither the old file nor its mapping reaches the new display.
        board.bind_controller() if bus else board.bind()
        new = Framebuffer(board)
        old.put(WHITE * 512, way="mmap")
        with raises(errno.ENODEV):
            old.put(WHITE)
        time.sleep(SETTLE)
        assert board.sim.dark() and new.read() == bytes(new.size)
        # The last close comes with a change pending.
        old.put(WHITE, way="mmap")
        untouched.close()
        old.close()
        picture = new.draw(way="mmap")
        assert look.pixels(board) == picture
        new.close()


@test(PANEL, cases=WAYS, on=KERNELS)
def the_panel_may_be_unbound_at_once_after_a_change_by(board, way):
    unbind, name = (board.bus_device / "driver/unbind").resolve(), board.bus_device.name
    fb = Framebuffer(board)
    fb.put(WHITE, way=way)
    fb.close()
    write(unbind, name)
    time.sleep(1)
    assert board.sim.dark()


@test(PANEL, on=KERNELS)
def a_change_may_be_pending_when_the_last_file_of_an_unbound_panel_is_closed(board):
    unbind, name = (board.bus_device / "driver/unbind").resolve(), board.bus_device.name
    fb = Framebuffer(board)
    fb.put(WHITE)
    write(unbind, name)
    fb.close()
    time.sleep(1)
    assert board.sim.dark()


@test(PANEL, on=KERNELS)
def the_core_module_stays_until_the_last_mapping_has_gone(board):
    def unload(name):
        return ctypes.CDLL(None).delete_module(name.encode(), os.O_NONBLOCK) == 0

    fb = Framebuffer(board)
    fb.draw(way="mmap")
    fb.file.close()
    board.unbind()
    # A module that another needs goes in the second round.
    for _ in range(2):
        for holder in os.listdir("/sys/module/max69xx/holders"):
            unload(holder)
    assert not os.listdir("/sys/module/max69xx/holders") and not unload("max69xx")
    fb.put(WHITE, way="mmap")
    fb.close()
    assert wait_until(lambda: unload("max69xx"))
    time.sleep(SETTLE)

    subprocess.run(["modprobe", "max7219"], check=True)
    assert wait_until(lambda: board.present and framebuffer.find(board))
    picture = Framebuffer(board).draw()
    assert look.pixels(board) == picture


@test(PANEL, on=SMP, soak=True, full=True)
def programs_may_draw_while_the_display_is_turned_covered_and_removed(board):
    path, done = Framebuffer(board).path, threading.Event()
    stored, errors = dict.fromkeys(WAYS, 0), set()

    def draw(way):
        shades = itertools.cycle((WHITE * 512, bytes(2048)))
        while not done.wait(0.002):
            try:
                with open(path, "r+b", buffering=0) as file, \
                        mmap.mmap(file.fileno(), 2048) as memory:
                    for data in itertools.islice(shades, 5):
                        if way == "mmap":
                            memory[:] = data
                        else:
                            os.pwrite(file.fileno(), data, 0)
                        stored[way] += 1
                        time.sleep(0.003)
            except OSError as error:
                errors.add(error.errno)

    threads = [threading.Thread(target=draw, args=(way,)) for way in WAYS]
    for thread in threads:
        thread.start()
    try:
        for _ in range(board.count(3, 40)):
            before = dict(stored)
            for attribute, value in (("rotate", 180), ("message", "12"), ("zones", "16 16")):
                board.write(attribute, value)
            assert wait_until(lambda: all(stored[way] > before[way] for way in WAYS), 30)
            board.unbind()
            board.bind()
    finally:
        done.set()
        for thread in threads:
            thread.join()
    assert errors <= {errno.ENODEV, errno.ENOENT, errno.ENXIO}
    picture = Framebuffer(board).draw()
    assert wait_until(lambda: look.pixels(board) == picture, 30)
