# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: the manual's panel under udev and systemd; the links of zones and framebuffers."""

import os
import subprocess
import sys
import time
from pathlib import Path

import look
import viewer
from installed import echo, only_video_may_write
from plugging import EXAMPLES, VIDEO, becomes, display_links, plug, recipe, settle
from sim import Sim

CLASS = Path("/sys/class/linedisp")
UNITS = Path("/etc/systemd/system")
RULES = Path("/etc/udev/rules.d")
SENSOR = Path("/sys/class/thermal/thermal_zone0/temp")
ODD = "linedisp-Tür_2_.._x___id_"
# Letters that every 5x7 font draws alike
P, H = map(bytes.fromhex, ("7f09090906", "7f0808087f"))

sim = Sim("panel")


def shell(script, **options):
    subprocess.run(["sh", "-ec", script], check=True, **options)


def columns():
    return look.row_columns(sim.leds())


def texts():
    """The narrow numbers in each zone. Another character is a question mark."""
    characters = {shape.strip(b"\0"): character for character, shape in viewer.NARROW.items()}
    shown = columns()
    return ["".join(characters.get(ink, "?") for ink in part.split(b"\0") if ink)
            for part in (shown[:18], shown[18:])]


def passes(letter):
    return letter in columns()


def install_the_example():
    for directory in (UNITS, RULES):
        directory.mkdir(parents=True, exist_ok=True)
    shell(recipe("bash").replace("sudo ", ""), cwd=EXAMPLES)
    shell(f"udevadm control --reload; mount -t tmpfs none {SENSOR.parents[1]}")
    SENSOR.parent.mkdir()
    SENSOR.write_text("47600\n")


def start_systemd():
    """As process 1 of a namespace, with none of Debian's units: the machine is up already."""
    for target in ("default", "basic", "sysinit"):
        (UNITS / f"{target}.target").write_text("[Unit]\nDefaultDependencies=no\n")
    environment = {**os.environ, "container": "test", "SYSTEMD_UNIT_PATH": str(UNITS),
                   "SYSTEMD_GENERATOR_PATH": "/nonexistent"}
    # As a mount point, /run is not covered with a new one, which would hide udev's data.
    shell("mount --bind /run /run")
    subprocess.Popen("unshare --pid --fork --mount-proc /lib/systemd/systemd"
                     " --default-standard-output=null --log-level=warning".split(), env=environment)
    becomes(Path("/run/systemd/private").exists, True)
    complaints = subprocess.run(["systemd-analyze", "verify", *UNITS.glob("linedisp-*")],
                                env=environment, capture_output=True, text=True)
    assert (complaints.returncode, complaints.stderr) == (0, "")


def the_rule_gives_the_settings():
    # A MAX7219's fourth step is 7/32.
    assert sim.duty()[0] == 7
    assert (CLASS / "linedisp0/zones").read_text() == "18x8+0+0 14x8+18+0\n"


def a_notice_passes_over_the_clock_and_the_temperature():
    becomes(lambda: passes(P), True)
    becomes(texts, ["12:34", "48?"])
    assert columns()[0] and columns()[-1], "they are not at the edges"

    # The services go on behind a notice from elsewhere.
    assert echo("Hall door", "/dev/linedisp", VIDEO) == ""
    becomes(lambda: passes(H), True)
    SENSOR.write_text("51000\n")
    becomes(texts, ["12:34", "51?"])


def signal_the_temperature(number):
    shell(f"kill -{number} $(grep -l 'linedisp/temperatur[e]' /proc/[0-9]*/cmdline | cut -d/ -f3)")


def a_value_goes_when_its_program_hangs_and_is_back_when_that_is_killed():
    signal_the_temperature("STOP")
    becomes(lambda: texts()[1], "")
    signal_the_temperature("KILL")
    becomes(lambda: texts()[1], "51?")


def the_services_come_back_with_their_zones():
    zones = CLASS / "linedisp0/zones"
    before = zones.read_text()
    zones.write_text("\n")
    settle()
    assert sorted(display_links()) == [
        "linedisp", "linedisp-fb", "linedisp-hall", "linedisp-hall-fb"]
    becomes(texts, ["", ""])
    zones.write_text(before)
    becomes(texts, ["12:34", "51?"])


def a_rule_can_go_by_the_label(bus):
    (RULES / "91-label.rules").write_text(
        f'ACTION=="add", SYMLINK=="{ODD}", ATTR{{zones}}="8"\n'
        f'ACTION=="add", SYMLINK=="{ODD}-z1", ATTR{{message}}="H"\n')
    shell("udevadm control --reload")
    plug(bus)
    becomes(lambda: look.row_columns(Sim(bus).leds()), H + bytes(3))


def the_links_lead_to_zones_and_framebuffers():
    (CLASS / "linedisp2/zones").write_text("8")
    settle()
    children = {"": "linedisp0", "-z1": "linedisp0z1", "-z2": "linedisp0z2", "-fb": "fb0"}
    assert display_links() == {
        **{link + suffix: device for link in ("linedisp", "linedisp-hall")
           for suffix, device in children.items()},
        ODD: "linedisp1", f"{ODD}-z1": "linedisp1z1", f"{ODD}-fb": "fb1"}


def only_video_may_use_them():
    only_video_may_write(CLASS / "linedisp2z1", {"message", "font", "hold_ms", "brightness"})
    module = Sim("no-label")
    # The framebuffer gets one white pixel, and shows once the zone is empty.
    for path, text, wanted in (("/dev/linedisp2z1", "H", H + bytes(3)),
                               (CLASS / "linedisp2z1/message", "", bytes(8)),
                               ("/dev/fb2", b"\xff\xff\xff", b"\1" + bytes(7))):
        assert "Permission denied" in echo(text, path), path
        assert echo(text, path, VIDEO) == ""
        becomes(lambda: look.row_columns(module.leds()), wanted)


def a_display_keeps_a_link_that_a_zone_or_framebuffer_would_have(*buses):
    for bus in buses:
        plug(bus)
    # Between equals, udev gives a link to the device that asked last.
    shell("udevadm trigger --settle /dev/linedisp0z1 /dev/fb0")
    links = display_links()
    assert (links["linedisp-z1"], links["linedisp-hall-fb"]) == ("linedisp3", "linedisp4")


def main(panel, odd_label, no_label, *others):
    install_the_example()
    start_systemd()
    Path("/run/reboot-required").touch()
    time.clock_settime(time.CLOCK_REALTIME, time.time() // 86400 * 86400 + 12 * 3600 + 34 * 60)
    plug(panel)
    the_rule_gives_the_settings()
    a_notice_passes_over_the_clock_and_the_temperature()
    the_services_come_back_with_their_zones()
    a_value_goes_when_its_program_hangs_and_is_back_when_that_is_killed()
    a_rule_can_go_by_the_label(odd_label)
    plug(no_label)
    the_links_lead_to_zones_and_framebuffers()
    only_video_may_use_them()
    a_display_keeps_a_link_that_a_zone_or_framebuffer_would_have(*others)


if __name__ == "__main__":
    main(*sys.argv[1:])
