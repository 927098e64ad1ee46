# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: commands from the manual, on the display of its example overlay."""

import os
import signal
import subprocess
import time
from pathlib import Path

from sim import Sim

SYSFS = Path("/sys/class/linedisp/linedisp0")
COUNTING = ["bc", "abdeg", "abcdg", "bcfg"]
ALL = ["abcdefg."] * 4


def start(name, directory=SYSFS):
    return subprocess.Popen(["bash", f"/root/{name}"], cwd=directory, start_new_session=True)


def run(name, directory=SYSFS):
    assert start(name, directory).wait() == 0


def main():
    sim = Sim("pi-spi")
    # The guest has no udev.
    os.symlink("linedisp0", "/dev/linedisp-" + (SYSFS / "label").read_text().strip())
    run("try")
    assert sim.segments() == COUNTING + ["g", "", "", ""]

    (SYSFS / "message").write_text("\n")
    run("count")
    assert sim.segments()[:4] == COUNTING

    at_rest = sim.duty()
    for name, duty in (("test", 7), ("load", 15)):
        for interrupt in (False, True):
            step = start(name)
            time.sleep(1)
            assert (sim.segments()[:4], sim.duty()[0]) == (ALL, duty)
            if interrupt:
                os.killpg(step.pid, signal.SIGINT)
            assert (step.wait() != 0) == interrupt
            assert (sim.segments()[:4], sim.duty()) == (COUNTING, at_rest)

    (SYSFS / "message").write_text("BD\n")
    assert sim.segments()[:2] == ["cdefg", "bcdeg"]
    run("map", "/root")
    assert sim.segments()[:2] == ["abcdefg", "abcdef"]
    assert (SYSFS / "map_seg7").read_bytes() == Path("/root/kernel.map").read_bytes()


if __name__ == "__main__":
    main()
