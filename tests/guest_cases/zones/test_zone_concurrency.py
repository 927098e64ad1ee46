# SPDX-License-Identifier: GPL-2.0-only
"""Zones and turns with several processes on two CPUs. KASAN and lockdep judge much of it."""

import contextlib
import itertools
import os
import random
import select
import string
import threading
import time

import look
import viewer
from board import write
from workers import GONE, Workers, short_suspends
from harness import SMP, test
from setups import group, panel
from zones import CLASS, divide, settings, zone_names

SETTINGS = {"hold_ms": [0, 5, 30], "scroll_step_ms": [0, 3], "message": ["", "8", "88888888"],
            "scroll_mode": ["loop", "through", "marquee", "dashes"], "expire_ms": [0, 1, 20],
            "message_alt": ["", "", "7"], "brightness": [3, 9]}


def use_a_zone(name, dice):
    """Hold its files open and sleep in its turns until it goes, and then take the next."""
    while True:
        try:
            with contextlib.ExitStack() as files:
                device, *attributes = (
                    files.enter_context(open(path, "r+b", buffering=0)).fileno() for path in
                    [f"/dev/{name}", *(f"{CLASS}/{name}/{setting}" for setting in SETTINGS)])
                poller = select.poll()
                poller.register(device, select.POLLOUT)
                for fd, values in itertools.cycle(zip(attributes, SETTINGS.values())):
                    os.pwrite(fd, f"{dice.choice(values)}\n".encode(), 0)
                    os.write(device, dice.choice([b"1\n2\n", b"3", b"4\n\n", b"5\xc3"]))
                    os.pread(device, 16, 0)
                    poller.poll(dice.randrange(3))
                    yield
        except OSError as error:
            if error.errno not in GONE:
                raise
            time.sleep(0.05)


def change_zones(name, lists, dice):
    """Each list has two zones or more, and the second zone is never the same."""
    for zones in itertools.cycle(lists):
        try:
            write(f"{CLASS}/{name}/zones", zones)
            yield
            write(f"{CLASS}/{name}/rotate", dice.choice([0, 180]))
        except OSError as error:
            if error.errno not in GONE:
                raise
        time.sleep(dice.uniform(0.1, 0.4))


@test((group("max6959", 2), ["4 4", "4 2 2", "3 3"]), on=SMP, soak=True)
@test((panel(4, 2, "maxim,framebuffer;"), ["8 8", "8x16+0+0 8x8+8+0 8x8+8+8", "16x8+0+0 16x8+0+8"]),
      on=SMP, soak=True, full=True)
def zones_come_and_go_under_their_users(board, lists):
    name = board.sysfs.name
    users = [name, *[name + "z1", name + "z2"] * 2]

    def work(number):
        dice = random.Random(board.seed + number)
        return use_a_zone(users[number], dice) if number < len(users) else (
            change_zones(name, lists, dice))

    workers, suspend = Workers(board, len(users) + 1, work), short_suspends(board)
    for _ in range(board.count(1, 20)):
        # The first of these races with the process that does the same.
        for disturb in (lambda: board.write("zones", "\n"), suspend,
                        lambda: workers.replace(board.random.randrange(len(users))),
                        lambda: (board.unbind(), board.bind())):
            workers.wait()
            disturb()
    workers.wait()
    workers.kill()

    settings(board, zones="\n", rotate=0, message_alt="\n", message="\n")
    assert zone_names(board) == [[], []] and board.sim.dark()
    divide(board, lists[0])[0].send("1\n")
    if look.is_panel(board):
        assert look.pixels(board) == [column << 4 for column in viewer.INK["1"].ljust(16, b"\0")]
    else:
        assert look.shown(board) == "1"


def write_lines(path, characters, at_once):
    """A line for each character, and as a C library would: the rest after a short count."""
    with open(path, "wb", buffering=0) as file:
        for at in range(0, len(characters), at_once):
            data = "".join(f"{character}\n" for character in characters[at:at + at_once]).encode()
            while data:
                data = data[file.write(data):]


@test("max6953", on=SMP, soak=True)
def each_line_is_shown_exactly_once_and_in_its_writers_order(board):
    # A line of one cell is one register, so the simulator's history has each line that was shown.
    scripts = (string.ascii_lowercase[:20], string.ascii_uppercase[:20], string.digits, "+-*/=<>")
    zone, _ = divide(board, "1 1")
    zone.write("hold_ms", 4)
    suspend, others = short_suspends(board), itertools.cycle(["1 2", "1", "1 1 1"])
    for count in range(board.count(2, 40)):
        zone.write("message", "\n")
        board.sim.clear()
        writers = [threading.Thread(target=write_lines, args=(zone.dev, script, at_once),
                                    daemon=True) for script, at_once in zip(scripts, (20, 1, 3, 2))]
        for writer in writers:
            writer.start()
        suspend() if count % 2 else board.write("zones", next(others))
        for writer in writers:
            writer.join()

        cells = board.sim.characters(change.view.leds[0] for change in board.sim.history())
        # A line is dark during a suspend, and comes back after it.
        lines = [line for line, _ in itertools.groupby(cells.replace(" ", ""))]
        assert len(lines) == sum(map(len, scripts)), cells
        assert tuple("".join(line for line in lines if line in script)
                     for script in scripts) == scripts
