# SPDX-License-Identifier: GPL-2.0-only
"""The benchmark's half in the guest, where a nanosecond is an instruction."""

import ctypes
import fcntl
import json
import os
import statistics
import struct
import subprocess
import time

from board import Board, write
from harness import tree
from keys import KEYCODES, Keypad
from setups import INTERRUPT, POLLED, busy_scene, group, width

from . import beside_luma, panels  # noqa: F401 (they declare jobs)
from .instruments import JOBS, job, slab_in_use, stopwatch, wakeups

EVIOCSCLOCKID = 0x400445a0

MODULES = ("max6951", "max6952", "max6953", "max6954", "max6955", "max6959", "max7219")
SINGLE_CHIPS = {**{chip: chip for chip in MODULES},
                "max7219 with a matrix": tree("max7219", "maxim,matrix;"),
                "max6955 with keys": tree("max6955", KEYCODES), "max6959 with keys": POLLED}
SCALES = {"max6952": (1, 4, 16, 64), "max6953": (1, 4, 16), "max6954": (1, 64),
          "max6955": (1, 16), "max7219": (1, 64)}


class Message:
    """The open attribute of either driver."""

    def __init__(self, board):
        self.sim = board.sim
        self.directory = next(board.bus_device.glob("linedisp.*"))
        self.fd = os.open(self.directory / "message", os.O_WRONLY)
        board.cleanup.callback(os.close, self.fd)
        if (self.directory / "refresh_ms").exists():
            write(self.directory / "refresh_ms", 0)

    def put(self, text):
        """Returns the times before and after the write."""
        times, data = (ctypes.c_long * 2)(), text.encode()
        assert stopwatch().timed_write(self.fd, data, len(data), times) == len(data)
        # Mainline leaves the bus to a workqueue.
        time.sleep(0.001)
        return times

    def cost(self, first, *texts):
        self.put(first)
        self.sim.clear()
        for text in texts:
            self.put(text)
        return self.sim.wire()

    def timings(self, texts):
        """Medians: instructions until the bus controller is entered, and until write() returns."""
        latencies, totals = [], []
        for text in texts:
            self.sim.clear()
            start, end = self.put(text)
            latencies.append(self.sim.wire().first_ns - start)
            totals.append(end - start)
        return statistics.median(latencies), statistics.median(totals)


def counter(digits, count=1001):
    return [f"{number:0{digits}}" for number in range(count)]


@job({"ours": "max6959", "mainline": "max6959"})
def head_to_head(board, name):
    if name == "mainline":
        subprocess.run("rmmod max6959; insmod /bench/line-display.ko; insmod /bench/max6959.ko",
                       shell=True, check=True)
        board.cleanup.callback(subprocess.run, ["rmmod", "max6959"], check=True)
    message = Message(board)
    yield "counter", message.cost(*counter(4)).bytes
    yield "same", message.cost("1234", "1234").bytes
    yield "latency", message.timings(counter(4, 101))[0]

    message.put("1234567 ")
    board.sim.clear()
    time.sleep(60)
    steps = [change.time for change in board.sim.history() if change.register == 0x20]
    yield "step", (steps[-1] - steps[0]) / (len(steps) - 1) / 1e6


@job({"max6951": "max6951", "max7219": "max7219"})
def eight_digits(board, name):
    wire = Message(board).cost(*counter(8))
    yield "counter", wire.bytes
    yield "messages", wire.messages


@job({"max6953": "max6953"})
def one_matrix_chip(board, name):
    message = Message(board)
    yield "one", message.cost("abcd", "abXd").bytes
    for state in ("off", "slow"):
        board.write("blink", state)
        board.sim.clear()
        yield f"wakeups {state}", wakeups(60)
        yield f"bytes {state}", board.sim.wire().bytes
    board.write("expire_ms", 70_000)
    yield "wakeups before expiry", wakeups(69)
    yield "wakeups from expiry", wakeups(100)
    board.write("expire_ms", 0)
    message.put("1234567")
    yield "wakeups scrolling", wakeups(60.1)


@job({"max6954": "max6954", "max6955": "max6955"})
def starburst_digits(board, name):
    message = Message(board)
    yield "one", message.cost("ABCDEFGH", "ABCXEFGH").bytes
    yield "all", message.cost("A" * 8, "B" * 8).bytes


@job({"chain": group("max6952", 4)})
def four_chained(board, name):
    message = Message(board)
    yield "all", message.cost("a" * 16, "b" * 16).bytes
    yield "each", message.cost("a" * 16, "baaaabaaaabaaaab").bytes


def full_changes(board):
    return ["01"[count % 2] * width(board) for count in range(21)]


@job({f"{count} {chip}": group(chip, count)
      for chip, counts in SCALES.items() for count in counts})
def scale(board, name):
    yield "update", Message(board).timings(full_changes(board))[1]


@job({"text": "max6959"})
def text_length(board, name):
    def spin():
        start = time.monotonic_ns()
        for _ in range(300_000):
            pass
        return time.monotonic_ns() - start

    message = Message(board)
    for length in (400, 4000):
        texts = [(digits * length)[:length] for digits in ("0123456789", "9876543210")]
        board.write("scroll_step_ms", 0)
        yield f"write {length}", message.timings(texts * 5)[0]
        idle = spin()
        board.write("scroll_step_ms", 1)
        board.sim.clear()
        busy = spin()
        yield f"step {length}", (busy - idle) / board.sim.wire().transfers


@job({**{f"{chip} {khz} kHz": tree(chip, sim=f"clock-frequency = <{khz * 1000}>;")
         for chip in ("max6953", "max6955", "max6959") for khz in (100, 400)},
      **{f"{chip} {mhz} MHz": tree(chip, f"spi-max-frequency = <{mhz}000000>;")
         for chip, mhz in (("max6951", 26), ("max6952", 26), ("max6954", 26), ("max7219", 10))},
      "64 max6952 17 MHz": group("max6952", 64, "spi-max-frequency = <17000000>;")})
def rate(board, name):
    _, instructions = Message(board).timings(full_changes(board))
    yield "wire rate", 1e9 / board.sim.wire().wire_ns
    yield "rate", 1e9 / (board.sim.wire().wire_ns + instructions)


@job(SINGLE_CHIPS)
def memory(board, name):
    board.unbind()
    yield "memory", slab_in_use(lambda: (board.bind(), board.send("12.34\n")))


@job({"max6959": "max6959", "max6953": "max6953"})
def refresh(board, name):
    for load in ("plain", "busy"):
        busy_scene(board) if load == "busy" else board.write("message", "1234")
        board.sim.clear()
        time.sleep(200)
        yield f"refresh {load}", board.sim.wire().wire_ns / 200e9


@job({"polled": POLLED, "interrupt": INTERRUPT})
def key_latency(board, name):
    pad, delays = Keypad(board), []
    fcntl.ioctl(pad.fd, EVIOCSCLOCKID, struct.pack("i", time.CLOCK_MONOTONIC))
    board.sim.real_time()
    for _ in range(100):
        board.sim.tap(0)
        time.sleep(board.random.uniform(0.2, 0.3))
        seconds, microseconds = struct.unpack_from("qq", os.read(pad.fd, 4096))
        delays.append(seconds * 1e3 + microseconds / 1e3 - board.sim.keys()[0].time / 1e6)
    yield "key median", statistics.median(delays)
    yield "key worst", max(delays)


def main():
    for work in JOBS:
        board = Board(work, seed=1, soak=False)
        board.bind_controller(work.probe)
        for figure, value in work.function(board, work.name):
            print("FIGURE", json.dumps({f"{work.name} {figure}": value}), flush=True)
        board.take_down()
        assert not board.claim_violations()
        board.close()
