# SPDX-License-Identifier: GPL-2.0-only
"""The files that linedisp-check reads on a Pi where all is well, for a test to spoil."""

import contextlib
import functools
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from testbed import host

from . import firmware, pi, pi4

COMMAND = host.ROOT / "tools/linedisp-check"
RELEASE = "6.12.47+rpt-rpi-v8"
CONFIG = "/boot/firmware/config.txt"
SHARE = "/usr/local/share/max69xx"
TREE = "/sys/firmware/devicetree/base"
MODULES = ("max69xx", "max6951", "max6952", "max6953", "max6954", "max6955", "max6959", "max7219")

# The shape of Raspberry Pi OS's own file, which ends in the section for all. It has 9 lines.
STOCK = """# A comment
dtparam=audio=on
dtoverlay=vc4-kms-v3d
[cm4]
otg_mode=1
[cm5]
dtoverlay=dwc2,dr_mode=host

[all]
"""
ROOT_NODE = """
    model = "Raspberry Pi 4 Model B Rev 1.4";
    serial-number = "10000000c0ffee42";
    __overrides__ { spi = [00]; i2c_arm = [00]; i2c_arm_baudrate = [00]; i2c0 = [00]; };
    chosen { };
"""
# Like the overlays of these names that come with a Pi, as far as they touch our buses
OTHER_OVERLAYS = {
    "mcp2515-can0": """
        &spidev0 { status = "disabled"; };
        &spi0 { status = "okay"; mcp2515@0 { compatible = "microchip,mcp2515"; reg = <0>; }; };""",
    "i2c-sensor": """
        &i2c_arm { status = "okay"; aht: aht10@38 { compatible = "aosong,aht10"; reg = <0x38>; }; };
        / { __overrides__ { aht10; addr = <&aht>, "reg:0"; }; };""",
    "spi0-2cs": """
        / { fragment@0 { target = <&spi0>;
                         bus: __overlay__ { cs-gpios = <&gpio 8 1>, <&gpio 7 1>; }; };
            __overrides__ { cs0_pin = <&bus>, "cs-gpios:4"; cs1_pin = <&bus>, "cs-gpios:16"; };
        };""",
}
# Those that take pins, for a tree that has them, such as pi4.nodes()
PIN_OVERLAYS = {
    "spi0-0cs": """
        &spi0_cs_pins { brcm,pins; };
        &spi0 { status = "okay"; cs-gpios; };""",
    "w1-gpio": """
        &{/} { wire: onewire@4 { compatible = "w1-gpio"; gpios = <&gpio 4 0>; }; };
        / { __overrides__ { gpiopin = <&wire>, "gpios:4", <&wire>, "reg:0"; }; };""",
    "gpio-hog": """
        &gpio { hog: hog { gpio-hog; gpios = <26 0>; }; };
        / { __overrides__ { gpio = <&hog>, "gpios:0"; }; };""",
}
ATTRIBUTES = {"num_chars": "8", "message": "before", "raw": "", "message_alt": "", "blink": "off",
              "brightness": "8", "max_brightness": "16", "display_test": "0", "rotate": "0"}


@functools.cache
def _other_overlay(name):
    source = {**OTHER_OVERLAYS, **PIN_OVERLAYS}.get(name) or f"/ {{ {pi4.bus_overlay(name)} }};"
    return subprocess.run(["dtc", "-q", "-@", "-O", "dtb"], stdout=subprocess.PIPE, check=True,
                          input=f"/dts-v1/; /plugin/; {source}".encode()).stdout


class Pi:
    """A Pi that started an hour ago, with these lines at the end of config.txt.

    It has found every display that was the first to ask for its chip select or address. base is
    the source of another tree than that of pi.header(), whose buses have no pins.
    """

    def __init__(self, root, lines, overlays, nodes, pi5, base):
        self.root = root
        self.write("/proc/sys/kernel/osrelease", RELEASE + "\n")
        self.write("/usr/src/max69xx-2.0/dkms.conf")
        self.write(f"/lib/modules/{RELEASE}/build/Makefile")
        self.write(f"/lib/modules/{RELEASE}/modules.dep",
                   "".join(f"updates/dkms/{name}.ko.xz:\n" for name in MODULES))
        self.write(f"{SHARE}/setup")
        self.write("/usr/local/lib/udev/rules.d/60-max69xx.rules")
        self.write("/dev/kmsg", "6,0,0,-;Booting Linux\n")
        self.booted = int(time.time()) - 3600
        self.write("/proc/stat", f"ctxt 1\nbtime {self.booted}\n")
        self.had(lines)
        self.write("/boot/config.txt", "The file has moved to /boot/firmware/config.txt\n")
        for directory in (f"{SHARE}/overlays", "/boot/firmware/overlays"):
            shutil.copytree(overlays, self.path(directory))
        for name in MODULES[1:]:
            self.write(f"/sys/module/{name}/initstate", "live\n")
            self.write(f"/sys/module/max69xx/holders/{name}")

        base = firmware.compile_tree(base or ROOT_NODE + pi.header(nodes, pi5=pi5))
        named = [name for name in re.findall(r"^dtoverlay=([\w-]+)", lines, re.M)
                 if name in PIN_OVERLAYS or pi4.bus_overlay(name)]
        for name in {*OTHER_OVERLAYS, *named}:
            self.path(f"/boot/firmware/overlays/{name}.dtbo").write_bytes(_other_overlay(name))
        self.tree = firmware.load(base, lines, self.path("/boot/firmware/overlays"))
        for node in self.tree.walk():
            self.path(TREE + node.path).mkdir(parents=True)
            for name, value in node.properties.items():
                self.path(f"{TREE}{node.path}/{name}").write_bytes(value)
        chips = [node for node in self.tree.walk() if node.string("compatible")[:6] == "maxim,"]
        joined = [phandle for node in chips for phandle in node.numbers("maxim,companions")]
        self.nodes = [node for node in chips if node.number("phandle") not in joined]
        for number, node in enumerate(self.nodes):
            if node is next(each for each in node.parent.children
                            if each.enabled and each.numbers("reg") == node.numbers("reg")):
                self._bind(node, f"linedisp{number}")
        if self.nodes:
            self.path("/dev/linedisp").symlink_to("linedisp0")

    def _bind(self, node, name):
        # Bus 0 is a branch of a multiplexer.
        bus_name = "pi-i2c0" if node.parent.name == "first" else node.parent.name
        bus, number = bus_name[3:6], bus_name[6:]
        # The kernel gives a bus without an alias the next free number.
        if node.parent.string("compatible") in ("spi-gpio", "i2c-gpio"):
            bus, number = node.parent.string("compatible")[:3], 7 + self.nodes.index(node)
        device = f"/sys/bus/{bus}/devices/" + (
            f"spi{number or 0}.{node.number('reg')}" if bus == "spi"
            else f"{number or 1}-{node.number('reg'):04x}")
        self.path(device).mkdir(parents=True)
        self.path(f"{device}/of_node").symlink_to(self.path(TREE + node.path))
        for attribute, value in ATTRIBUTES.items():
            self.write(f"/sys/class/linedisp/{name}/{attribute}", value + "\n")
        self.path(f"/sys/class/linedisp/{name}/device").symlink_to(self.path(device))
        self.write(f"/dev/{name}")
        self.path(f"/dev/{name}").chmod(0o666)

    def path(self, name):
        return self.root / name.lstrip("/")

    def write(self, name, text=""):
        self.path(name).parent.mkdir(parents=True, exist_ok=True)
        self.path(name).write_text(text, errors="surrogateescape")
        if text.startswith("#!"):
            self.path(name).chmod(0o755)

    def remove(self, *names):
        for path in map(self.path, names):
            shutil.rmtree(path) if path.is_dir() and not path.is_symlink() else path.unlink()

    def edit(self, lines):
        """Change config.txt without a reboot."""
        self.write(CONFIG, f"{STOCK}{lines}\n")

    def had(self, lines):
        """What config.txt said when the Pi started, if the firmware here cannot apply that."""
        self.edit(lines)
        os.utime(self.path(CONFIG), (self.booted - 60,) * 2)

    def be_another_board(self):
        """One whose tree has no labels. Some such boards have a config.txt too."""
        self.write(f"{TREE}/model", "Orange Pi Zero3\0")
        self.remove(f"{TREE}/__symbols__", f"{TREE}/__overrides__")

    def link(self, name, target):
        self.path(name).unlink(missing_ok=True)
        self.path(name).symlink_to(target)

    def log(self, *lines):
        self.write("/dev/kmsg", "".join(f"3,{n},0,-;{line}\n SUBSYSTEM=i2c\n"
                                        for n, line in enumerate(lines)))

    def files(self):
        return {path: path.read_bytes() if path.is_file() else None
                for parent, directories, names in os.walk(self.root)
                for path in (Path(parent, name) for name in directories + names)}

    def command(self, *arguments):
        return [sys.executable, COMMAND, "--root", self.root, *arguments]

    def run(self, *arguments, answers=""):
        """The exit status and the output of linedisp-check, which must not crash."""
        done = subprocess.run(self.command(*arguments), input=answers, capture_output=True,
                              errors="surrogateescape", timeout=120)
        assert not done.stderr, done.stderr
        return done.returncode, done.stdout


@contextlib.contextmanager
def started_with(lines, overlays, nodes=None, pi5=False, base=None):
    with tempfile.TemporaryDirectory() as root:
        yield Pi(Path(root), lines, overlays, nodes, pi5, base)
