# SPDX-License-Identifier: GPL-2.0-only
"""In QEMU's Pi 3: a scroll step on the real spi-bcm2835, by us, by luma and by a C program."""

import contextlib
import json
import signal
import subprocess
import sys
import time
from pathlib import Path

from real_clients.handover import LUMA_SETTINGS

from .beside_luma import LUMA_MESSAGES, ROWS, SETTLE, STEP, TEXT
from .instruments import busy_loop

# Each is on a chip select of its own, in this order.
CHAINS = {**ROWS, "128 fc16": (128, "fc16")}
# For each chain that the C program scrolls too, the fonts to scroll in
FONTS = {"4 fc16": ("normal", "narrow", "misaki", "unifont"), "32 fc16": ("normal", "misaki"),
         "128 fc16": ("normal",)}
SECONDS = 6
# Between the frames of a message from spidev the SPI core spins for 10 us, which is no work.
WAITING = 7 * 10_000
SPI = Path("/sys/bus/spi")


def cost(device, messages_a_step, stop, go):
    """What a step takes from a busy loop, beyond what the kernel takes while the text stands."""
    def messages():
        return int((device / "statistics/messages").read_text())

    stop()
    busy_loop(1)
    standing = busy_loop(SECONDS)
    go()
    time.sleep(2.5 * STEP)
    before = messages()
    lost = busy_loop(SECONDS) - standing
    steps = (messages() - before) / messages_a_step
    stop()
    assert not int((device / "statistics/errors").read_text())
    return lost / steps


def by_driver(device, name):
    [display] = device.glob("linedisp/*")
    (display / "message").write_text(3 * TEXT)
    step = display / "scroll_step_ms"
    for font in FONTS.get(name, ["normal"]):
        (display / "font").write_text(font)
        yield font, cost(device, 1, lambda: step.write_text("0"),
                         lambda: step.write_text(f"{STEP * 1000:.0f}"))


@contextlib.contextmanager
def running(*arguments):
    """Gives the program, and what stops it and lets it go on."""
    with subprocess.Popen(list(map(str, arguments)), stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE) as program:
        yield program, (lambda: program.send_signal(signal.SIGSTOP),
                        lambda: program.send_signal(signal.SIGCONT))
        program.kill()


def by_others(device, name):
    count, module = CHAINS[name]
    bus, select = device.name.removeprefix("spi").split(".")
    (device / "driver/unbind").write_text(device.name)
    (device / "driver_override").write_text("spidev")
    (SPI / "drivers_probe").write_text(device.name)
    if name in FONTS:
        with running("/bench/scroll_with_spidev", f"/dev/spidev{bus}.{select}", count,
                     round(STEP * 1e9)) as (_, control):
            time.sleep(2 * STEP)
            yield "program", cost(device, 1, *control) - WAITING
    if name in ROWS:
        with running(sys.executable, Path(__file__).with_name("scroll_with_luma.py"), bus, select,
                     count, LUMA_SETTINGS[module, True][0], STEP, TEXT) as (luma, control):
            assert luma.stdout.readline() == b"ready\n"
            luma.stdin.close()
            time.sleep(1)
            yield "luma", cost(device, LUMA_MESSAGES, *control)


def main():
    for refresh in Path("/sys/class/linedisp").glob("*/refresh_ms"):
        refresh.write_text("0")
    busy_loop(SETTLE)
    for select, name in enumerate(CHAINS):
        [device] = SPI.glob(f"devices/spi*.{select}")
        figures = {f"pi3 {name} {who}": value
                   for who, value in (*by_driver(device, name), *by_others(device, name))}
        print("FIGURE", json.dumps(figures), flush=True)
