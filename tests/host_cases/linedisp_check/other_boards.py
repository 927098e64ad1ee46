# SPDX-License-Identifier: GPL-2.0-only
"""linedisp-check overlay, judged by dtc, fdtoverlay and fdtget on other vendors' device trees."""

import contextlib
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from fake_pi import firmware, pi
from fake_pi.stand_in import COMMAND, SHARE, TREE
from fake_pi.verdicts import overlays
from harness import Skip
from linedisp_check import tree
from linedisp_check.chips import CHIPS
from runner.checks import check
from testbed import host, initramfs, kernels, modules
from testbed.guest import Guest

CELLS = "#address-cells = <1>; #size-cells = <0>;"
SPIDEV = 'compatible = "armbian,spi-dev"; spi-max-frequency = <50000000>;'
PANEL = "max7219,fc16,chips=4"


class Board:
    """The files of a board that started with the tree dtb. buses is {such as spi1: its path}."""

    def __init__(self, root, dtb, buses):
        self.root, self.base, self.next = root, root / "base.dtb", root / "next.dtb"
        self.base.write_bytes(dtb)
        self.write(f"{SHARE}/setup")
        self.path(f"{SHARE}/overlays").symlink_to(overlays())
        for name, path in buses.items():
            self.link(f"/sys/class/spi_master/{name}/of_node" if name.startswith("spi")
                      else f"/sys/bus/i2c/devices/{name}/of_node", TREE + path)
        self.start(self.base)

    def path(self, name):
        return self.root / name.lstrip("/")

    def write(self, name, data=b""):
        self.path(name).parent.mkdir(parents=True, exist_ok=True)
        self.path(name).write_bytes(data)

    def link(self, name, target):
        self.path(name).parent.mkdir(parents=True, exist_ok=True)
        self.path(name).symlink_to(self.path(target))

    def start(self, dtb):
        shutil.rmtree(self.path(TREE), ignore_errors=True)
        for node in tree.parse(dtb.read_bytes()).walk():
            directory = self.path(TREE + node.path)
            directory.mkdir(parents=True)
            for name, value in node.properties.items():
                (directory / name).write_bytes(value)

    def run(self, bus, line, **environment):
        return subprocess.run([sys.executable, COMMAND, "--root", self.root, "overlay", bus, line],
                              capture_output=True, env={**os.environ, **environment})

    def load(self, bus, line, **environment):
        """Make next.dtb from the board's own tree, as Armbian would. Returns what was said."""
        done = self.run(bus, line, **environment)
        assert done.returncode == 0, done.stderr
        self.write("display.dts", done.stdout)
        host.run("dtc", "-@", "-q", "-I", "dts", "-O", "dtb", "-o", "display.dtbo", "display.dts",
                 cwd=self.root)
        host.run("fdtoverlay", "-i", self.base, "-o", self.next, self.path("display.dtbo"))
        return " ".join(done.stderr.decode().split())

    def refuses(self, bus, line, *says):
        done = self.run(bus, line)
        assert (done.returncode, done.stdout) == (1, b""), done.stderr
        [said] = done.stderr.decode().splitlines()
        assert all(part in said for part in says), said

    def get(self, path, name, kind="u"):
        return host.run("fdtget", "-t", kind, self.next, path, name).removesuffix("\n")

    def names(self, path):
        return set(host.run("fdtget", "-p", self.next, path).split())

    def children(self, path):
        return set(host.run("fdtget", "-l", self.next, path).split())


@contextlib.contextmanager
def started(dtb, buses):
    host.require({"dtc": "device-tree-compiler"})
    with tempfile.TemporaryDirectory() as root:
        yield Board(Path(root), dtb, buses)


def small(spi="", i2c="", more=""):
    """A board with spi1 and i2c-2 on, and spi0 off"""
    return started(firmware.compile_source(f"""
        aliases {{ spi0 = "/soc/spi@0"; spi3 = "/soc/spi@3"; }};
        soc {{ spi@0 {{ status = "disabled"; }}; spi@1 {{ {CELLS} {spi} }}; spi@3 {{ }};
               i2c@2 {{ {CELLS} {i2c} }}; }}; {more}"""),
                   {"spi1": "/soc/spi@1", "i2c-2": "/soc/i2c@2"})


def debians(name, buses):
    kernel = kernels.stock()
    [file] = kernel.image.parents[1].glob(f"usr/lib/**/{name}.dtb")
    return started(file.read_bytes(), buses)


def decompiled(dtb):
    return host.run("dtc", "-q", "-s", "-O", "dts", dtb).splitlines()


@check(cases={
    "Allwinner": ("allwinner/sun50i-h616-orangepi-zero2", "/soc/spi@5010000"),
    "Amlogic": ("amlogic/meson-gxl-s805x-libretech-ac", "/soc/bus@c1100000/spi@8c80"),
    "Rockchip": ("rockchip/rk3399-rockpro64", "/spi@ff1d0000"),
})
def a_real_tree_gains_a_panel_beside_its_boot_flash_and_loses_nothing(name, bus):
    with debians(name, {"spi0": bus}) as board:
        board.refuses("spidev0.0", PANEL, "chip select 0 of SPI bus 0", "jedec,spi-nor")
        board.load("/dev/spidev0.1", f"dtoverlay={PANEL}")
        node = f"{bus}/display-controller@1"
        assert board.get(node, "compatible", "s") == "maxim,max7219"
        assert [board.get(node, each) for each in ("reg", "maxim,num-chips", "spi-max-frequency")
                ] == ["1", "4", "1000000"]
        assert board.names(node) == {"compatible", "reg", "status", "spi-max-frequency",
                                     "maxim,num-chips", "maxim,matrix", "maxim,reverse-chips"}
        host.run("fdtput", "-r", board.next, node)
        assert decompiled(board.next) == decompiled(board.base)


@check(full=True, cases={
    "Allwinner": ("allwinner/sun50i-h616-orangepi-zero2", "/soc/i2c@7081400"),
    "Amlogic": ("amlogic/meson-g12b-a311d-khadas-vim3", "/soc/bus@ff800000/i2c@5000"),
    "Rockchip": ("rockchip/rk3399-rockpro64", "/i2c@ff110000"),
})
def a_second_overlay_for_a_real_tree_needs_nothing_of_the_first(name, bus):
    with debians(name, {"i2c-2": bus}) as board:
        board.load("i2c-2", "max6959,key0=28,key2=1,reverse")
        node = f"{bus}/display-controller@38"
        assert board.get(node, "linux,keycodes") == "28 0 1"
        board.start(board.next)
        assert "file name of the earlier one" in board.load("/dev/i2c-2", "max6958,chips=2")
        assert board.get(node, "compatible", "s") == "maxim,max6958"
        assert board.names(node) == {"compatible", "reg", "status", "maxim,num-chips"}


@check(full=True, cases={
    "by its compatible": ("user@1", f"{SPIDEV} reg = <1>;"),
    "by a borrowed compatible": ("user@1", 'compatible = "rohm,dh2228fv"; reg = <1>;'),
    "whose reg a boot script has set": ("spidev@0", f"{SPIDEV} reg = <1>;"),
    "that is off": ("spidev", f'{SPIDEV} reg = <1>; status = "disabled";'),
})
def the_node_of_spidev_becomes_the_display_each_time(name, properties):
    with small(f"{name} {{ {properties} }};") as board:
        for bus, chip in (("spidev1.1", "max7219"), ("spi1.1", "max7221")):
            board.load(bus, chip)
            node = f"/soc/spi@1/{name}"
            assert board.children("/soc/spi@1") == {name}
            assert board.get(node, "compatible", "s") == f"maxim,{chip}"
            assert board.get(node, "status", "s") == "okay"
            assert (board.get(node, "reg"), board.get(node, "spi-max-frequency")) == (
                "1", "1000000")
            board.start(board.next)


@check(full=True)
def a_node_is_spidevs_if_that_driver_has_it_but_not_by_an_override():
    with small('dac@0 { compatible = "lineartechnology,ltc2488"; reg = <0>; };') as board:
        board.link("/sys/bus/spi/devices/spi1.0/driver", "/sys/bus/spi/drivers/spidev")
        board.load("spidev1.0", PANEL)
        assert board.get("/soc/spi@1/dac@0", "compatible", "s") == "maxim,max7219"
        board.write("/sys/bus/spi/devices/spi1.0/driver_override", b"spidev\n")
        board.refuses("spidev1.0", PANEL, "ltc2488")


@check(full=True)
def a_device_that_is_off_neither_hinders_nor_passes_anything_on():
    with small('display-controller@0 { compatible = "sitronix,st7735r"; reg = <0>;'
               ' rotation = <90>; status = "disabled"; };') as board:
        board.load("spi1.0", PANEL)
        [new] = board.children("/soc/spi@1") - {"display-controller@0"}
        assert "rotation" not in board.names(f"/soc/spi@1/{new}")
        assert board.get("/soc/spi@1/display-controller@0", "status", "s") == "disabled"


@check(full=True)
def chips_that_cannot_be_chained_take_the_following_chip_selects():
    with small(f"num-cs = <4>; spidev@2 {{ {SPIDEV} reg = <2>; }};") as board:
        for _ in range(2):
            board.load("spi1.1", "max6951,chips=3,speed=20000000")
            nodes = [f"/soc/spi@1/{name}" for name in
                     ("display-controller@1", "spidev@2", "display-controller@3")]
            assert [board.get(node, "reg") for node in nodes] == ["1", "2", "3"]
            assert {board.get(node, "spi-max-frequency") for node in nodes} == {"20000000"}
            assert board.get(nodes[0], "maxim,companions").split() == [
                board.get(node, "phandle") for node in nodes[1:]]
            board.start(board.next)
        board.refuses("spi1.2", "max6951,chips=3", "SPI bus 1 has no chip select 4")


@check(full=True)
def a_label_stays_text():
    labels = ['say "hi"', "back\\slash\\", "\\n", "Küche ☂", "abc", '"; status = "x', "*/ // a",
              "two\nlines", "\x1b[2J", "\udcff1", "12", ""]
    with small() as board:
        for label in labels:
            board.load("spi1.0", f"max7219,label={label}", PYTHONIOENCODING="ascii")
            found = board.get("/soc/spi@1/display-controller@0", "label", "bu")
            assert bytes(map(int, found.split())) == os.fsencode(label) + b"\0", label
            source = board.path("display.dts").read_text()
            assert 'label = "' in source and re.sub("[\t\n]", "", source).isprintable(), source


@check(full=True)
def bad_input_gets_one_line_and_no_overlay():
    with small('flash@1 { compatible = "jedec,spi-nor"; reg = <1>; };',
               'sensor@39 { compatible = "avago,apds9960"; reg = <0x39>; };') as board:
        board.write("/sys/bus/i2c/devices/i2c-7/name")
        for case in (
                ("spidev0.0", PANEL, "SPI bus 0 is off (these are on: 1)"),
                ("i2c-9", "max6959", "I2C bus 9 is off or does not exist (these are on: 2, 7)"),
                ("spi3.0", PANEL, "no driver has taken it"),
                ("i2c-7", "max6959", "not in the device tree"),
                ("spi1", PANEL, '"spi1" names no bus', "spidev1.0"),
                ("i2c-2", PANEL, "MAX7219 needs an SPI bus"),
                ("spi1.0", "max6959", "MAX6959 needs an I2C bus"),
                ("spi1.0", "max6951,chips=2", "chip select 1", "jedec,spi-nor"),
                ("i2c-2", "max6959,addr=0x39", "address 0x39", "apds9960"),
                ("i2c-2", "max6959,chips=2", "address 0x39", "apds9960"),
                ("i2c-2", "max6959,addr=38", 'Did you mean "addr=0x38"?'),
                ("i2c-2", "max6959,addr=0x138", "from 0x38 to 0x39"),
                ("i2c-2", "max6959,chips=999", "from 1 to 2"),
                ("spi1.0", "max7291\n", 'no overlay "max7291?"', "max7219"),
                ("spi1.0", "max7219,chip=4", 'Did you mean "chips"?'),
                ("spi1.0", "max7219,chips=four", '"chips=four" is wrong', "number"),
                ("spi1.0", "max6951,chips=4", "one of 1, 2, 3"),
                *(("spi1.0", f"{chip},{word}", word, "names a bus of a Raspberry Pi")
                  for chip, word in (("max7219", "spi0-0"), ("max6951", "spi6-1"))),
                *(("i2c-2", f"max6959,{word}", word, "names a bus of a Raspberry Pi")
                  for word in ("i2c1", "i2c-path=/soc/i2c@2")),
                *(("spi1.0", f"max6954,{word}", word, "names a pin of a Raspberry Pi")
                  for word in ("din=10", "clk=27", "cs=22", "dout=9", "irq_gpio=4"))):
            board.refuses(*case)
        board.path(f"{SHARE}/overlays").unlink()
        board.refuses("spi1.0", PANEL, "max7219.dtbo is missing")
        shutil.rmtree(board.path(TREE))
        board.refuses("spi1.0", PANEL, "no device tree")


@check(full=True)
def a_path_that_would_lead_the_boot_loader_to_another_node_is_refused():
    with debians("rockchip/rk3566-anbernic-rg503", {"spi4": "/spi"}) as board:
        board.refuses("spi4.1", PANEL, "the path /spi for /spi@")
    with small(f"spidev@1 {{ {SPIDEV} reg = <1>; }}; spidev {{ {SPIDEV} reg = <0>; }};") as board:
        board.refuses("spi1.0", PANEL, "for /soc/spi@1/spidev@1")


@check(full=True)
def every_other_parameter_gives_the_node_that_a_pi_gets():
    for_a_pi = re.compile(r"spi\d-\d|i2c.*|din|clk|cs|dout|irq_gpio")
    with small() as board:
        for chip in CHIPS.values():
            names = host.run("fdtget", "-p", overlays() / f"{chip.name}.dtbo", "/__overrides__")
            words = [f"{name}={chip.address if name == 'addr' else 1}" for name in names.split()
                     if not for_a_pi.fullmatch(name)]
            board.load("spi1.0" if chip.bus == "spi" else "i2c-2", ",".join([chip.name, *words]))
            on_a_pi = firmware.load(firmware.compile_tree(pi.header()),
                                    "\ndtparam=".join([f"dtoverlay={chip.name}", *words]),
                                    overlays())
            [ours], [theirs] = (
                [{**node.properties, "phandle": None, "status": None} for node in root.walk()
                 if node.string("compatible") == f"maxim,{chip.name}"]
                for root in (tree.parse(board.next.read_bytes()), on_a_pi))
            assert ours == theirs, chip.name


@check(full=True)
def what_may_keep_the_display_dark_gets_a_remark():
    with small(f"cs-gpios = <0>, <&pio 2 3 1>; spidev@0 {{ {SPIDEV} reg = <0>; spi-cpha; }};",
               more="pio: pinctrl { #gpio-cells = <3>; };") as board:
        assert "spidev@0 has spi-cpha" in board.load("spi1.0", PANEL)
        assert board.load("spi1.0", "max7219,mode3").startswith("With the overlay saved")
        assert board.load("spi1.1", PANEL).startswith("With the overlay saved")
        assert "whether there is a chip select 2" in board.load("spi1.2", PANEL)
        assert "address translator" in board.load("i2c-2", "max6959,addr=0x48")


EXTLINUX = "/boot/extlinux/extlinux.conf"


@check(full=True, cases={
    "Armbian": (["/usr/sbin/armbian-add-overlay", "/boot/armbianEnv.txt"],
                "sudo armbian-add-overlay display.dts"),
    "Armbian with extlinux": (["/usr/sbin/armbian-add-overlay", EXTLINUX],
                              "fdtoverlays /boot/display.dtbo"),
    "Orange Pi": (["/usr/sbin/orangepi-add-overlay", "/boot/orangepiEnv.txt"],
                  "sudo orangepi-add-overlay display.dts"),
    "Radxa": (["/usr/bin/rsetup", "/usr/sbin/u-boot-update", EXTLINUX], "sudo rsetup"),
    "u-boot-menu": (["/usr/sbin/u-boot-update", EXTLINUX], "sudo u-boot-update"),
    "unknown": ([], "with fdtoverlay"),
})
def the_system_is_told_its_own_way_to_load_an_overlay(files, says):
    with small() as board:
        for file in files:
            board.write(file)
        said = board.load("spi1.0", PANEL)
        assert says in said and "config.txt" not in said, said


@check(full=True)
def a_pi_is_pointed_to_config_txt():
    with small(more='}; / { model = "Raspberry Pi 5 Model B";') as board:
        assert "config.txt" in board.load("spi1.0", PANEL)


@check()
def the_installation_ends_with_a_command_that_works_on_such_a_board():
    if any(map(os.path.exists, ("/boot/firmware/config.txt", "/boot/config.txt"))):
        raise Skip("this computer is a Raspberry Pi")
    said = host.run("sh", host.ROOT / "scripts/setup", "next-step")
    assert "config.txt" not in said, said
    examples = re.findall(r"^ +linedisp-check overlay (\S+) (\S+) > display.dts$", said, re.M)
    assert examples, said
    with small() as board:
        for example in examples:
            board.load(*example)


@check(full=True)
def such_overlays_boot_and_the_running_system_prints_them_again():
    nodes = f"""
        aliases {{ spi1 = "/board-spi"; i2c2 = "/board-i2c"; }};
        board-spi {{ compatible = "max69xx,sim-spi"; sim,chips = "max6950@0", "max6950@1"; {CELLS}
                     spidev@0 {{ {SPIDEV} reg = <0>; }}; }};
        board-i2c {{ compatible = "max69xx,sim-i2c"; sim,chips = "max6959@38"; {CELLS} }};"""
    lines = {"spi1.0": "max6950,chips=2,digits=2,reverse", "i2c-2": "max6959,text=12.34"}
    plan = [("spi1.0", "board-spi", [0, 1], "12.34", "abdeg. bc - - -|bcfg abcdg - - -"),
            ("2-0038", "board-i2c", [0], None, "bc abdeg. abcdg bcfg")]
    files = {**pi.guest_files(), **pi.checker_files(""), "/test/plan": json.dumps(plan),
             f"{SHARE}/setup": "", f"{SHARE}/overlays": overlays()}
    files = {name: file for name, file in files.items() if not name.startswith("/boot/")}
    commands = [pi.run_script("displays /test/plan")]
    with started(firmware.compile_source(nodes),
                 {"spi1": "/board-spi", "i2c-2": "/board-i2c"}) as board:
        for bus, line in lines.items():
            board.load(bus, line)
            board.path("display.dtbo").rename(board.path(f"{bus}.dtbo"))
            files[f"/test/{bus}.dts"] = board.path("display.dts").read_bytes()
            commands.append(f"linedisp-check overlay {bus} {shlex.quote(line)}"
                            f" | cmp - /test/{bus}.dts")
        kernel = kernels.stock()
        built = modules.build(kernel, modules.DRIVERS) + modules.build(kernel, modules.SIMULATOR)
        Guest("other-board", kernel, built, boards=nodes, files=files, virtual_time=True,
              overlays=[board.path(f"{bus}.dtbo") for bus in lines], packages=initramfs.FULL,
              command=" && ".join(commands)).run()
