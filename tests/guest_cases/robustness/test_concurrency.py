# SPDX-License-Identifier: GPL-2.0-only
"""Eight processes use everything at once, on two CPUs, through unbind and suspend."""

import os
import random
import time

import keys
import setups
from board import write
from workers import GONE, Workers, short_suspends
from harness import SMP, test, tree
from look import shown
from reference import reference_for

WRITERS = 8


def use_everything(number, seed, sysfs, device, names, text, shape_bytes):
    dice = random.Random(seed + number)
    # Bouncing leaves no gap, so a whole text always fills the display with one digit.
    values = {"message": text, "message_alt": text, "align": "right", "scroll_mode": "bounce",
              "scroll_step_ms": 1, "brightness": number + 1, "blink": "fast", "raw": "01",
              "display_test": 0, "refresh_ms": 30, "digit_brightness": "3 " * len(text),
              "glyphs": "x" + " 1" * shape_bytes, "rotate": 180 * (number % 2),
              "scroll_keep": number % 2, "scroll_pause_ms": number}
    while True:
        name = dice.choice(names)
        try:
            with open(f"{sysfs}/{name}", "rb", buffering=0) as file:
                data = file.read(4096)
            if name in values or name.startswith("map_seg"):
                write(f"{sysfs}/{name}", values.get(name, data))
            with open(device, "r+b", buffering=0) as file:
                file.write(dice.choice([text, text * 2]).encode() + b"\n")
                read = file.read()
                assert len(set(read[:-1])) <= 1, read
            yield
        except OSError as error:
            if error.errno not in GONE:
                raise
            # To spin would only keep the display from coming back.
            time.sleep(0.05)


@test("max6951", setups.group("max6952", 2), "max6953",
      tree("max6959", keys.KEYCODES + keys.interrupt()), on=SMP, soak=True)
@test("max7219", setups.typed("max6955", 14, keys.ALL_KEYCODES + keys.interrupt()), on=SMP,
      soak=True, full=True)
def the_display_settles_on_one_writers_whole_text(board):
    cells, shape_bytes = setups.width(board), reference_for(board).kind.shape_bytes
    texts = [str(number + 1) * cells for number in range(WRITERS)]
    sysfs, device = str(board.sysfs), str(board.dev)
    names = [entry.name for entry in os.scandir(sysfs)
             if entry.is_file() and entry.name != "uevent"]
    workers = Workers(board, WRITERS, lambda number: use_everything(
        number, board.seed, sysfs, device, names, texts[number], shape_bytes))
    suspend = short_suspends(board)

    for _ in range(board.count(1, 20)):
        for disturb in (lambda: (board.unbind(), board.bind()), suspend):
            workers.wait()
            disturb()
            workers.wait()

            workers.stop()
            while board.read("raw"):
                workers.go_on()
                workers.wait()
                workers.stop()
            board.write("scroll_mode", "bounce")
            for name, value in (("scroll_step_ms", 0), ("blink", "off"), ("message_alt", "\n"),
                                ("rotate", 0)):
                board.write(name, value)
            message = board.read("message")
            assert message in texts or message[cells:] == message[:cells] in texts
            assert shown(board) == message[:cells]
            workers.go_on()
