# SPDX-License-Identifier: GPL-2.0-only
"""In a guest with the real udev: plug displays in, wait for them, and read the manual."""

import grp
import re
import subprocess
import textwrap
import time
from pathlib import Path

PLATFORM = Path("/sys/bus/platform")
EXAMPLES = Path("/manual/examples")
VIDEO, INPUT = (grp.getgrnam(name).gr_gid for name in ("video", "input"))
USER = {"user": 1000, "group": 1000, "extra_groups": [VIDEO, INPUT]}


def becomes(look, wanted):
    deadline = time.monotonic() + 20
    while (found := look()) != wanted:
        assert time.monotonic() < deadline, f"found {found!r}, wanted {wanted!r}"
        time.sleep(0.1)


def recipe(language):
    page = Path("/manual/examples.rst").read_text()
    [block] = re.findall(rf"code-block:: {language}\n\n((?:   .*\n|\n)+)", page)
    return textwrap.dedent(block).strip() + "\n"


def settle():
    subprocess.run(["udevadm", "settle"], check=True)


def plug(bus):
    (PLATFORM / "devices" / bus / "driver_override").write_text("\n")
    (PLATFORM / "drivers_probe").write_text(bus)
    settle()


def display_links():
    """{link: the device that it leads to}"""
    return {link.name: link.resolve().name for link in Path("/dev").glob("linedisp*")
            if link.is_symlink()}
