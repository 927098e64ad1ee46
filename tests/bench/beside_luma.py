# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: one text scrolls over one chain, by luma.led_matrix and by our driver."""

import re
import statistics
import subprocess
import sys
import threading
import time
from pathlib import Path

from board import write
from real_clients.handover import LUMA_SETTINGS, luma_row, spidev

from .instruments import busy_loop, job, slab_in_use, traced

# Wider than 32 modules, and so long that luma does not get to its end while it is measured
TEXT = "The quick brown fox jumps over the lazy dog, and 12 more follow at 10:45. " * 2
STEP = 0.04
BUSY_LOOPS = 4
# Seconds in which the kernel finishes the work that earlier measurements have left it
SETTLE = 12
# luma sends each row as a message of its own.
LUMA_MESSAGES = 8

# luma's default wiring costs it least. For the common boards it has to turn every module.
ROWS = {f"{count} {module}": (count, module) for module in ("generic", "fc16")
        for count in (4, 32)}


def message_ends(lines):
    """In milliseconds"""
    return [float(at) * 1e3 for at in re.findall(r"([\d.]+): spi_message_done", "\n".join(lines))]


def spread(board, messages_a_step, start):
    """How steadily the steps come, while busy loops want the only CPU too."""
    board.sim.real_time()
    with traced("spi:spi_message_done") as lines:
        start()
        # Not before the text has been drawn, which is no part of a step
        time.sleep(0.2)
        busy_since = time.monotonic() * 1e3
        loops = [threading.Thread(target=busy_loop, args=[4]) for _ in range(BUSY_LOOPS)]
        for loop in loops:
            loop.start()
        for loop in loops:
            loop.join()
    board.sim.real_time(False)
    ends = [end for end in message_ends(lines)[messages_a_step - 1::messages_a_step]
            if end > busy_since]
    steps = [after - before for before, after in zip(ends, ends[1:])]
    yield "step mean", statistics.mean(steps)
    yield "step deviation", statistics.pstdev(steps)
    yield "step worst", max(steps)


def cost(board, messages_a_step, seconds, stop, go):
    """What a step takes from a busy loop, beyond what the kernel takes while the text stands."""
    stop()
    # Without chips to reach, the simulator does little more than a bus controller would.
    board.sim.absent(0)
    busy_loop(SETTLE)
    standing = busy_loop(seconds)
    go()
    time.sleep(2.5 * STEP)
    board.sim.clear()
    lost = busy_loop(seconds) - standing
    steps = board.sim.wire().messages / messages_a_step
    yield "instructions", lost / steps
    yield "a second", lost / seconds
    board.sim.absent(0, False)


def step_cost(board, directories, seconds):
    """The figures of cost() for the texts of these displays or zones, started one by one."""
    def set_step(milliseconds):
        for directory in directories:
            write(directory / "scroll_step_ms", milliseconds)
            time.sleep(STEP / 7)

    return dict(cost(board, 1, seconds, lambda: set_step(0), lambda: set_step(round(STEP * 1000))))


def bytes_a_step(board, messages_a_step):
    board.sim.clear()
    time.sleep(25 * STEP)
    wire = board.sim.wire()
    return wire.bytes / wire.messages * messages_a_step


def by_luma(board, count, module):
    # Where the libraries land changes the resident set by 3% from one run to the next.
    write("/proc/sys/kernel/randomize_va_space", 0)
    with spidev(board) as (bus, select):
        arguments = bus, select, count, LUMA_SETTINGS[module, True][0], STEP, TEXT
        luma = board.spawn(sys.executable, Path(__file__).with_name("scroll_with_luma.py"),
                           *arguments, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                           env={"PYTHONHASHSEED": "0"})
        assert luma.stdout.readline() == b"ready\n"
        yield from spread(board, LUMA_MESSAGES, luma.stdin.close)
        assert not board.sim.dark()
        yield "bytes", bytes_a_step(board, LUMA_MESSAGES)
        status = Path(f"/proc/{luma.pid}/status").read_text()
        for figure, field in (("memory", "VmRSS"), ("data", "RssAnon")):
            yield figure, int(re.search(rf"{field}:\s*(\d+) kB", status)[1]) * 1024
        luma.kill()
        luma.wait()


def bytes_and_limit(board, steps=12):
    """What some steps send, and the least that gets the chips from each picture to the next."""
    board.write("message", "\n")
    board.write("message", TEXT)
    start, least = time.monotonic(), 0
    board.sim.clear()
    before = board.sim.views()
    for step in range(1, steps + 1):
        time.sleep(start + (step + 0.25) * STEP - time.monotonic())
        after = board.sim.views()
        # A frame has a word for each chip, so the chip with the most changed rows decides.
        least += 2 * len(after) * max(sum(map(int.__ne__, old.leds, new.leds))
                                      for old, new in zip(before, after))
        before = after
    yield "sent", board.sim.wire().bytes
    yield "least", least


def by_driver(board):
    # The first probe loads the modules and may start a worker thread, which the next finds ready.
    board.bind()
    board.unbind()
    busy_loop(SETTLE)
    yield "data", slab_in_use(lambda: (board.bind(), board.send(TEXT + "\n")))
    yield "lsmod", sum(int(Path("/sys/module", module, "coresize").read_text())
                       for module in ("max69xx", "max7219"))
    board.write("refresh_ms", 0)
    board.write("message", "\n")
    yield from spread(board, 1, lambda: board.write("message", TEXT))
    yield from bytes_and_limit(board)
    yield "bytes", bytes_a_step(board, 1)


@job({name: luma_row(count, module, True, "spi-max-frequency = <8000000>;")
      for name, (count, module) in ROWS.items()}, probe=False)
def scrolling(board, name):
    # luma goes first: our driver leaves a delay after each message set on the chip select.
    for who, figures in (("luma", by_luma(board, *ROWS[name])), ("ours", by_driver(board))):
        for figure, value in figures:
            yield f"{who} {figure}", value


@job({"64 modules": luma_row(64, "fc16", False, "spi-max-frequency = <10000000>;")})
def a_hundred_steps_a_second(board, name):
    board.sim.real_time()
    board.write("scroll_step_ms", 10)
    board.write("refresh_ms", 0)
    board.write("message", TEXT)
    board.sim.clear()
    time.sleep(1.005)
    yield "steps", board.sim.wire().messages
