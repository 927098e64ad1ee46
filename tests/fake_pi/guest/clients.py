# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: the keys' links, and the recipes taken from the manual's page of examples."""

import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace

from look import shown
from plugging import (EXAMPLES, INPUT, PLATFORM, USER, VIDEO, becomes, display_links, plug, recipe,
                      settle)
from sim import Sim

# In the order of the board's linux,keycodes
UP, DOWN, ENTER, PROG1, PROG2 = range(5)

display, keypad = SimpleNamespace(sim=Sim("no-keys")), Sim("first-keys")


def text():
    return shown(display)


def duty():
    """In 64ths"""
    return display.sim.duty()[0]


def set_zones(zones):
    Path("/sys/class/linedisp/linedisp0/zones").write_text(zones + "\n")
    settle()


def key_links():
    """{link: the bus of the event device that it leads to}"""
    return {link.name: Path("/sys/class/input", link.resolve().name).resolve().parts[4]
            for link in Path("/dev/input").glob("linedisp*")}


def the_links_lead_to_the_keypads():
    becomes(key_links, {"linedisp-keys": "first-keys", "linedisp-keys-door": "first-keys",
                        "linedisp-keys-Tür_2_.._x___id_": "odd-label",
                        "linedisp-keys-hall": "spi-keys"})
    assert Path("/dev/input/linedisp-keys").stat().st_gid == INPUT


def the_links_lead_to_the_displays():
    links = display_links()
    assert links == {"linedisp": "linedisp0", "linedisp-clock": "linedisp0",
                     "linedisp-door": "linedisp1", "linedisp-Tür_2_.._x___id_": "linedisp3",
                     "linedisp-hall": "linedisp4"}, links


def the_links_go_and_come_back_with_the_keypad():
    before = key_links()
    (PLATFORM / "devices/first-keys/driver/unbind").write_text("first-keys")
    settle()
    becomes(key_links, {link: bus for link, bus in before.items() if bus != "first-keys"})
    plug("first-keys")
    becomes(key_links, before)


def the_menu_finds_the_keys_by_itself():
    # Not in a with block, which after a failure would wait for the menu for ever
    menu = subprocess.Popen([EXAMPLES / "menu", "CAFE", "bEEF"], stdout=subprocess.PIPE, **USER)
    becomes(text, "CAFE")
    time.sleep(0.5)
    keypad.tap(DOWN)
    becomes(text, "bEEF")
    keypad.tap(ENTER)
    assert menu.communicate(timeout=20)[0] == b"bEEF\n"


def python_shows_a_temperature():
    subprocess.run(["python3", "-c", recipe("python")], check=True, **USER)
    assert (text(), duty()) == ("22.0°", 4), (text(), duty())


def brightnessctl(words):
    return subprocess.check_output(f"brightnessctl -c linedisp {words}".split(), text=True, **USER)


def brightnessctl_finds_the_only_display():
    brightnessctl("set 7")
    assert duty() == 7, duty()


def brightnessctl_may_pick_any_zone():
    set_zones("2 2")
    names = ["linedisp0", "linedisp0z1", "linedisp0z2"]
    listed = sorted(brightnessctl("-l -m").splitlines())
    assert listed == [f"{name},linedisp,7,11%,64" for name in names], listed
    for wanted, choice in enumerate(["", *(f"-d {name}" for name in names)], 10):
        brightnessctl(f"{choice} set {wanted}")
        assert duty() == wanted, (choice, duty())
    set_zones("")


def brightnessctl_sets_the_duty():
    for command, wanted in zip(recipe("sh").splitlines(), (32, 48), strict=True):
        subprocess.run(command, shell=True, check=True, **USER)
        assert duty() == wanted, (command, duty())


def triggerhappy_runs_a_command_for_a_key():
    with open("/etc/passwd", "a") as users:
        users.write(f"keypad:x:100:{VIDEO}::/nonexistent:/bin/false\n")
    Path("/etc/triggerhappy/triggers.d").mkdir(parents=True)
    Path("/etc/triggerhappy/triggers.d/linedisp.conf").write_text(recipe("text"))
    command = (EXAMPLES / "triggerhappy-user.conf").read_text().split("ExecStart=")[-1].split()
    daemon = subprocess.Popen(command)
    # It gives up root once it has opened the keys.
    becomes(lambda: "\nUid:\t100\t" in Path(f"/proc/{daemon.pid}/status").read_text(), True)
    time.sleep(0.5)

    time.clock_settime(time.CLOCK_REALTIME, 12 * 3600 + 34 * 60)
    keypad.tap(PROG1)
    becomes(text, "12.34")
    keypad.tap(PROG2)
    becomes(duty, 16)
    daemon.terminate()


def main(first, *others):
    plug(first)
    brightnessctl_finds_the_only_display()
    brightnessctl_may_pick_any_zone()
    for bus in others:
        plug(bus)
    the_links_lead_to_the_displays()
    the_links_lead_to_the_keypads()
    the_links_go_and_come_back_with_the_keypad()
    for zones in ("", "2 2"):
        set_zones(zones)
        the_menu_finds_the_keys_by_itself()
        python_shows_a_temperature()
        brightnessctl_sets_the_duty()
    triggerhappy_runs_a_command_for_a_key()


if __name__ == "__main__":
    main(*sys.argv[1:])
