# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: pictures, fonts and zones on panels of 8x8 modules."""

import signal
import subprocess
import sys
import time
from pathlib import Path

from board import write
from framebuffer import BLACK, PROPERTY, WHITE, Framebuffer
from setups import memory_kib, panel
from real_clients.handover import LUMA_SETTINGS, luma_row, spidev

from .beside_luma import LUMA_MESSAGES, SETTLE, STEP, TEXT, cost, step_cost
from .instruments import busy_loop, job, slab_in_use, wakeups

ZONES = 16
LOOKS = (("large", "left"), ("unifont", "up"), ("misaki", "right"))
TRANSITION_MODULES = (4, 32)


def drawing_cost(board, messages, seconds, *target):
    program = board.spawn(sys.executable, Path(__file__).with_name("draw_pictures.py"), 32, STEP,
                          *target, stdout=subprocess.PIPE)
    assert program.stdout.readline() == b"ready\n"
    time.sleep(2 * STEP)
    assert not board.sim.dark()
    figures = dict(cost(board, messages, seconds, lambda: program.send_signal(signal.SIGSTOP),
                        lambda: program.send_signal(signal.SIGCONT)))
    program.kill()
    program.wait()
    return figures["instructions"]


@job({"picture": luma_row(32, "fc16", True, PROPERTY + "spi-max-frequency = <8000000>;")},
     probe=False)
def a_picture_from_pil(board, name):
    with spidev(board) as (bus, select):
        yield "luma", drawing_cost(board, LUMA_MESSAGES, 4, bus, select,
                                   LUMA_SETTINGS["fc16", True][0])
    board.bind()
    board.write("refresh_ms", 0)
    yield "ours", drawing_cost(board, 1, 8, board.dev.name)


@job({"64 modules": panel(64, 4, PROPERTY + "spi-max-frequency = <10000000>;")})
def sixty_pictures_a_second(board, name):
    def draw(number):
        eight = b"".join(WHITE if number >> bit & 1 else BLACK for bit in range(8))
        framebuffer.put(eight * (framebuffer.size // len(eight)))

    framebuffer = Framebuffer(board)
    board.write("refresh_ms", 0)
    board.sim.real_time()
    board.sim.clear()
    start = time.monotonic()
    for number in range(1, 61):
        draw(number)
        time.sleep(max(0, start + number / 60 - time.monotonic()))
    yield "pictures", board.sim.wire().messages

    board.sim.clear()
    draw(60)
    time.sleep(0.1)
    yield "standing wakeups", wakeups(60)
    yield "standing bytes", board.sim.wire().bytes


def instructions(action, *arguments):
    start = time.monotonic_ns()
    action(*arguments)
    return time.monotonic_ns() - start


def text_cost(board, text):
    board.write("message", "\n")
    board.write("scroll_step_ms", 0)
    yield "write", instructions(board.write, "message", text)
    board.write("message", "\n")
    yield "text", slab_in_use(lambda: board.write("message", text))
    yield "step", step_cost(board, [board.sysfs], 4)["instructions"]


@job({f"panel of {count}": panel(count, rows, PROPERTY) for count, rows in ((16, 2), (64, 4))},
     probe=False)
def growth(board, name):
    board.bind()
    board.unbind()
    slab = slab_in_use(lambda: (board.bind(), board.send("12:34\n")))
    yield "memory", slab + Framebuffer(board).size
    board.write("refresh_ms", 0)
    board.write("scroll_pause_ms", 1)
    for font, direction in LOOKS if name == "panel of 16" else LOOKS[:1]:
        board.write("font", font)
        board.write("scroll_direction", direction)
        for length in (400, 4000):
            for figure, value in text_cost(board, (TEXT * 30)[:length]):
                yield f"{font} {figure} {length}", value


def transition_cost(board, transition, characters, rounds=16):
    """Instructions for each of the seven steps after the write's own, if all characters change"""
    seconds, lost = 7.5 * STEP, 0
    board.sim.absent(0)
    for number in range(rounds):
        # That also ends the last round's transition.
        board.write("transition", transition)
        lost -= busy_loop(seconds)
        board.write("message", "25"[number % 2] * characters)
        board.sim.clear()
        lost += busy_loop(seconds)
        assert board.sim.wire().messages == 7
    board.sim.absent(0, False)
    return lost / rounds / 7


@job({f"transitions on {count}": luma_row(count, "fc16", False, "spi-max-frequency = <8000000>;")
      for count in TRANSITION_MODULES})
def transitions(board, name):
    characters = 8 * len(board.sim.models) // 6
    board.write("refresh_ms", 0)
    board.write("message", TEXT)
    yield "scroll", step_cost(board, [board.sysfs], 4)["instructions"]
    board.write("message", "5" * characters)
    for transition in ("roll", "slide"):
        yield transition, transition_cost(board, transition, characters)
    time.sleep(SETTLE)
    yield "wakeups", wakeups(60)


@job({"zones": luma_row(32, "fc16", False, "spi-max-frequency = <8000000>;")})
def sixteen_zones(board, name):
    def fill(text):
        for zone in zones:
            write(zone / "message", text)

    zones = [board.sysfs / f"{board.sysfs.name}z{number}" for number in range(1, ZONES + 1)]
    board.write("refresh_ms", 0)
    board.write("message", TEXT)
    yield "whole", step_cost(board, [board.sysfs], 8)["a second"]

    board.write("message", "\n")
    yield "memory", slab_in_use(lambda: (board.write("zones", "16 " * ZONES), fill("12"))) / ZONES
    yield "standing wakeups", wakeups(60)
    fill(TEXT)
    yield "scrolling", step_cost(board, zones, 8)["a second"]

    before = memory_kib("VmallocUsed")
    yield "choosing unifont", instructions(write, zones[0] / "font", "unifont")
    for zone in zones:
        write(zone / "font", "unifont")
    yield "unifont memory", (memory_kib("VmallocUsed") - before) * 1024
    yield "unifont file", Path("/lib/firmware/max69xx/unifont.font").stat().st_size
