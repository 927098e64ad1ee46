# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: an installation as its users meet it, under the real udev."""

import grp
import os
import shutil
import struct
import subprocess
import sys
import time
from pathlib import Path

from keys import EV_KEY
from look import shown
from sim import Sim

VIDEO = grp.getgrnam("video").gr_gid
SOME_SETTINGS = {"message", "align", "scroll_mode", "brightness", "blink", "glyphs", "raw"}


class Display:
    """The display with a label, and the simulator of its bus."""

    def __init__(self, label, bus):
        self.dev = Path(f"/dev/linedisp-{label}")
        self.sysfs = Path("/sys/class/linedisp", self.dev.resolve().name)
        self.sim = Sim(bus)

    def shows(self, text):
        assert shown(self) == text
        assert self.sim.violations() == []


def echo(text, path, *groups):
    """Write as a user in these groups; return the shell's complaint."""
    return subprocess.run(["sh", "-c", 'echo "$1" >"$2"', "sh", text, path], user=1000, group=1000,
                          extra_groups=groups, capture_output=True, text=True).stderr


def our_module_is_loaded():
    assert Path("/sys/module/max69xx/holders/max6959").exists()


def the_lines_of_config_txt_have_their_effect(clock, door):
    clock.shows("8888")
    assert clock.sim.duty()[0] == 5
    # Its digit 0 is on the right.
    door.dev.write_text("1234\n")
    door.shows("4321")

    with open("/dev/input/linedisp-keys-door", "rb", buffering=0) as keys:
        os.set_blocking(keys.fileno(), False)
        for key in (0, 1):
            time.sleep(0.3)
            door.sim.tap(key)
        time.sleep(0.3)
        events = struct.iter_unpack("qqHHi", keys.read(4096) or b"")
    assert [code for *_, kind, code, value in events if (kind, value) == (EV_KEY, 1)] == [28, 103]


def video_may_write(display):
    assert echo("1221", display.dev, VIDEO) == ""
    display.shows("1221")
    assert echo("7007", display.sysfs / "message", VIDEO) == ""
    display.shows("7007")
    assert echo("3", display.sysfs / "brightness", VIDEO) == ""
    assert display.sim.duty()[0] == 3


def only_video_may_write(sysfs, some_settings):
    """Of a device without zones, the group has got the settings and nothing else."""
    settings = {path for path in sysfs.iterdir()
                if path.is_file() and path.stat().st_mode & 0o200 and path.name != "uevent"}
    assert some_settings <= {path.name for path in settings}, settings
    granted = {path for path in sysfs.rglob("*") if not path.is_symlink()
               and (path.stat().st_gid or path.stat().st_mode & 0o022)}
    assert granted == settings
    assert {(path.stat().st_gid, path.stat().st_mode & 0o022) for path in granted} == {
        (VIDEO, 0o020)}


def nobody_else_may(display):
    only_video_may_write(display.sysfs, SOME_SETTINGS)
    for path in (display.dev, display.sysfs / "message"):
        assert "Permission denied" in echo("1", path), path
    display.shows("7007")


def the_overlays_go_onto_fat(share):
    """The host need not have FAT, so the installed script meets it here."""
    boot = Path("/boot/firmware")
    boot.mkdir(parents=True)
    Path("/tmp/fat").write_bytes(bytes(1 << 20))
    subprocess.run("modprobe loop && mkdosfs /tmp/fat && busybox mount -t vfat -o loop,utf8"
                   f" /tmp/fat {boot}", shell=True, check=True)
    (boot / "overlays").mkdir()
    (boot / "overlays/max6959.dtbo").write_text("an older one")

    def contents(directory):
        return {path.name: path.read_bytes() for path in directory.glob("overlays/max*")}

    assert not subprocess.check_output([share / "setup", "add-overlays"], stderr=subprocess.STDOUT)
    assert "max6959.dtbo" in contents(share)
    assert contents(boot) == contents(share)
    subprocess.run([share / "setup", "remove-overlays"], check=True)
    assert os.listdir(boot / "overlays") == []

    (boot / "filler").write_bytes(bytes(shutil.disk_usage(boot).free))
    full = subprocess.run([share / "setup", "add-overlays"], capture_output=True, text=True)
    assert full.returncode and "full" in full.stderr, full
    assert os.listdir(boot / "overlays") == []


def main(share):
    our_module_is_loaded()
    displays = Display("clock", "pi-spi"), Display("door", "pi-i2c")
    the_lines_of_config_txt_have_their_effect(*displays)
    for display in displays:
        video_may_write(display)
        nobody_else_may(display)
    the_overlays_go_onto_fat(Path(share))


if __name__ == "__main__":
    main(*sys.argv[1:])
