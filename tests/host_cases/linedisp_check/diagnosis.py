# SPDX-License-Identifier: GPL-2.0-only
"""linedisp-check finds each fault, and names what mends it."""

import ast
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from fake_pi import firmware, pi
from fake_pi.stand_in import COMMAND, CONFIG, RELEASE, SHARE, TREE, started_with
from fake_pi.verdicts import (DISPLAY, EDIT, LINE, NOT_BOUND, WORKS, diagnosed, fault, overlays,
                              verdict)
from runner.checks import check
from testbed import host, kernels, modules
from testbed.guest import Guest

KERNEL = f"/lib/modules/{RELEASE}"

NOT_BUILT = ("remove", f"{KERNEL}/modules.dep", "/sys/module")
NOT_LOADED = ("remove", DISPLAY, "/sys/module/max6959")
NO_RULE = ("remove", "/usr/local/lib")
PACKAGED = (("remove", SHARE), ("write", "/usr/share/max69xx/setup"))
REINSTALL = "make deb sudo apt install --reinstall ./build/max69xx-dkms_*.deb"
I2CDETECT = "sudo apt install i2c-tools sudo modprobe i2c-dev sudo i2cdetect -y 1"
NO_DEVICE = ("remove", DISPLAY, "/sys/bus")


FAULTS = {
    "nothing installed": fault(NOT_BUILT, ("remove", "/usr/src"), says=["sudo make install"]),
    "a package without its source": fault(*PACKAGED, NOT_BUILT, ("remove", "/usr/src"),
                                          says=[REINSTALL]),
    "an old kernel": fault(NOT_BUILT, ("write", "/proc/sys/kernel/osrelease", "5.15.84-v8+\n"),
                           says=["6.1 or later", "sudo apt full-upgrade"]),
    "a kernel upgraded away": fault(("remove", KERNEL, "/sys/module"),
                                    says=["no modules any more", "sudo reboot"]),
    "no headers": fault(NOT_BUILT, ("remove", f"{KERNEL}/build"),
                        ("write", f"{SHARE}/setup", '#!/bin/sh\necho "advice of $1" >&2\n'),
                        says=["headers are missing", "advice of check-headers"]),
    "not built": fault(NOT_BUILT, says=[f"sudo dkms install max69xx/2.0 -k {RELEASE}"]),
    "the first of two faults": fault(NOT_BUILT, NOT_BOUND, says=["sudo dkms install"]),

    "the bus turned off": fault(NO_DEVICE, ("write", f"{TREE}/pi-i2c/status", "disabled\0"),
                                ("edit", f"{LINE}\ndtparam=i2c_arm=off"),
                                says=["i2c_arm=off", "+11"]),
    "a chip select in use": fault(boot="dtoverlay=max7219\ndtoverlay=mcp2515-can0",
                                  says=["shares its chip select with mcp2515@0 (line 11", "+11"]),
    "the second chip's address in use": fault(
        NOT_BOUND, boot=f"{LINE},chips=2\ndtoverlay=i2c-sensor,aht10,addr=0x39",
        says=["shares its address with aht10@39"]),
    "the bus not up": fault(NO_DEVICE, says=["no device", "sudo dmesg"]),
    "mode3 on spi1": fault(NO_DEVICE, ("log", "spi spi1.0: setup: unsupported mode bits 1"),
                           boot="dtoverlay=max6952,spi1-0,mode3", says=["cannot do mode3", EDIT]),

    "not loaded": fault(NOT_LOADED, says=["sudo modprobe max6959"]),
    "blacklisted": fault(NOT_LOADED, ("write", "/etc/modprobe.d/x.conf", "#\nblacklist max6959\n"),
                         says=["sudo nano +2 /etc/modprobe.d/x.conf"]),
    "built for another kernel": fault(
        NOT_LOADED, ("log", "max69xx: disagrees about version of symbol module_layout"),
        says=["module_layout", f"sudo dkms remove max69xx/2.0 -k {RELEASE}"]),
    "drivers older than the chip's": fault(
        NOT_LOADED, ("write", f"{KERNEL}/modules.dep", "updates/dkms/max69xx.ko.xz:\n"),
        says=["no module max6959", "sudo make install"]),
    "a package older than the chip": fault(
        *PACKAGED, NOT_LOADED, ("write", f"{KERNEL}/modules.dep", "updates/dkms/max69xx.ko.xz:\n"),
        says=["no module max6959", REINSTALL]),
    "mainline's module": fault(NOT_BOUND, ("remove", "/sys/module/max69xx"),
                               says=["kernel's own max6959", "sudo modprobe -r max6959"]),
    "mainline's, built in": fault(
        NOT_BOUND, ("write", f"{KERNEL}/modules.builtin", "kernel/drivers/auxdisplay/max6959.ko\n"),
        says=["built in"]),
    "a log that only root may read": fault(NOT_BOUND, ("remove", "/dev/kmsg"),
                                           says=["sudo linedisp-check"]),
    "a log that has moved on": fault(NOT_BOUND, says=["echo 1-0038 | sudo tee"]),
    "no chip": fault(NOT_BOUND, ("log", "max6959 1-0038: no chip answers at address 0x38"),
                     says=[I2CDETECT]),
    "another chip": fault(NOT_BOUND, ("log", "max6959 1-0038: this is not a MAX6959"),
                          says=[I2CDETECT]),
    "the last of two probes": fault(
        NOT_BOUND, ("log", "max6959 1-0038: error -ENODEV: no chip answers at address 0x38",
                    "max6959 1-0038: error -EINVAL: maxim,num-digits: must be one number",
                    "max6959: probe of 1-0038 failed with error -22",
                    "max6959 11-0038: error -EINVAL: rotation: must be 0 or 180"),
        says=["maxim,num-digits is set by digits", EDIT]),
    "rows that are not equal": fault(
        NOT_BOUND, ("log", "max7219 spi0.0: error -EINVAL: maxim,module-rows: do not divide"),
        boot="dtoverlay=max7219,fc16,chips=4,rows=3", says=["module-rows is set by rows", EDIT]),

    "no udev rule": fault(NO_RULE, says=["udev rule", "sudo make install"]),
    "a package without its udev rule": fault(*PACKAGED, NO_RULE, says=["udev rule", REINSTALL]),
    "no link": fault(("remove", "/dev/linedisp"), says=["sudo udevadm trigger"]),
    "a file for the link": fault(("remove", "/dev/linedisp"), ("write", "/dev/linedisp", "1\n"),
                                 says=["sudo rm /dev/linedisp"]),
}

NO_FAULTS = {
    "one line": fault(says=[WORKS, "echo 1234 > /dev/linedisp "]),
    "a node of one's own": fault(("edit", "dtoverlay=mine"), says=[WORKS]),
    "no boot partition": fault(("remove", "/boot"), says=[WORKS]),
    "companions and an interrupt": fault(
        boot=f"dtoverlay=max6951,chips=2\n{LINE},key0=28,irq_gpio=4",
        says=["MAX6951 on SPI bus 0, chip select 0", "MAX6959 on I2C", "cannot answer"]),
    "a chip select taken from another": fault(
        boot="dtoverlay=mcp2515-can0\ndtoverlay=max7219",
        says=["works: MAX7219", "mcp2515@0 (line 10", "has lost its chip select", EDIT]),
    "an address taken from another": fault(
        boot=f"dtoverlay=i2c-sensor,aht10\n{LINE}\ndtoverlay=i2c-sensor,addr=0x76",
        says=[WORKS, "aht10@38 (line 10", "has lost its address", EDIT]),
    "a second chip's select taken from another": fault(
        boot="dtoverlay=max6951,chips=2", nodes={"spi0": "touch@1 { reg = <1>; };"},
        says=["touch@1 has lost its chip select"]),
    "neighbours": fault(
        boot="dtoverlay=mcp2515-can0\ndtoverlay=max7219,spi0-1\n"
             f"dtoverlay=i2c-sensor,addr=0x39\n{LINE}",
        says=["works: MAX7219", "works: MAX6959"], never=["config.txt"]),
    "a chip select on another pin": fault(
        boot="dtoverlay=spi0-2cs,cs0_pin=25\ndtoverlay=max7219",
        says=["chip select is on GPIO 25 (header pin 22)"]),
    "two chip selects": fault(
        boot="dtoverlay=spi0-2cs,cs1_pin=40\ndtoverlay=max6951,chips=2",
        says=["on GPIO 8 (header pin 24) and GPIO 40 (not on the header)"]),
    "a chip select after one of the controller's own": fault(
        boot="dtoverlay=max7219,spi0-1", nodes={"spi0": "cs-gpios = <0>, <&gpio 5 1>;"},
        says=["GPIO 5 (header pin 29)"]),
    "a chip select that the tree does not name": fault(
        boot="dtoverlay=max7219", says=["does not say which pin"], never=["GPIO"]),
    "brightness 0": fault(("write", f"{DISPLAY}/brightness", "0\n"),
                          says=[f"echo 1 > {DISPLAY}/brightness"]),
    "a warning": fault(("log", "max6959 1-0038: bus error \x1b[2J"), says=["bus error ?[2J"]),
}


@check(cases=FAULTS)
def a_fault_is_named_with_its_remedy(*case):
    diagnosed(1, *case)


@check(cases=NO_FAULTS)
def a_display_that_works_is_described(*case):
    diagnosed(0, *case)


@check()
def our_firmware_orders_new_nodes_as_libfdt_does():
    """The order decides which of two devices gets a chip select."""
    host.require({"fdtoverlay": "device-tree-compiler"})
    with started_with("dtoverlay=mcp2515-can0\ndtoverlay=max7219", overlays()) as machine:
        host.run("dtc", "-q", "-@", "-o", "base.dtb", cwd=machine.root,
                 stdin=f"/dts-v1/; / {{ {pi.header()} }};")
        host.run("fdtoverlay", "-i", "base.dtb", "-o", "both.dtb",
                 *(f"boot/firmware/overlays/{name}.dtbo" for name in ("mcp2515-can0", "max7219")),
                 cwd=machine.root)
        theirs = host.run("fdtget", "-l", "both.dtb", "/pi-spi", cwd=machine.root).split()
    assert [node.name for node in machine.tree.find("/pi-spi").children] == theirs, theirs


@check()
def the_command_has_no_syntax_that_python_3_9_lacks():
    """Bullseye has 3.9, where "A | None" fails unless annotations are left unevaluated."""
    for path in [COMMAND, *COMMAND.with_name("linedisp_check").glob("*.py")]:
        source = path.read_text()
        unions = [part for node in ast.walk(ast.parse(source, feature_version=(3, 9)))
                  for field in ("annotation", "returns") if getattr(node, field, None)
                  for part in ast.walk(getattr(node, field)) if isinstance(part, ast.BitOr)]
        assert not unions or "from __future__ import annotations" in source, path


@check()
def the_report_has_the_facts_and_nothing_private():
    with started_with(LINE + ",digits=3,text=secret", overlays()) as machine:
        machine.log("max6959 1-0038: bus error (-EIO), retrying", "usb 1-1: SerialNumber: secret")
        machine.write(f"{DISPLAY}/message", "secret\n")
        status, output = machine.run("report")
        for fact in ("Raspberry Pi 4 Model B", RELEASE, "drivers: 2.0", "max6959.ko.xz, loaded",
                     f"{CONFIG}:10: {LINE},digits=3", "maxim,num-digits 3", "brightness 8",
                     "1-0038: bus error", "works: MAX6959"):
            assert fact in output, f"{output}\nwanted {fact}"
        assert status == 0 and "secret" not in output and "c0ffee" not in output, output

        machine.remove(*(path.name for path in machine.root.iterdir()))
        status, output = machine.run("report")
        assert status == 0 and "drivers: not installed" in output, output


@check()
def zones_and_the_framebuffer_belong_to_their_display():
    with started_with("dtoverlay=max7219,fc16,chips=8,rows=2,fb", overlays()) as machine:
        zone, framebuffer = f"{DISPLAY}z1", "/sys/class/graphics/fb1"
        for name, text in {f"{DISPLAY}/zones": "32x8+0+0", f"{zone}/message": "secret",
                           f"{zone}/hold_ms": "700", f"{framebuffer}/virtual_size": "32,16",
                           "/sys/class/graphics/fb0/virtual_size": "640,480",
                           "/dev/linedisp0z1": ""}.items():
            machine.write(name, text + "\n")
        for child in (zone, framebuffer):
            machine.link(f"{child}/device", machine.path(DISPLAY))
        machine.link("/dev/linedisp-z1", "linedisp0z1")
        machine.path("/dev/linedisp0z1").chmod(0o666)
        output = verdict(machine, 0, ["(also /dev/linedisp) works", "echo > /dev/linedisp ",
                                      "zone /dev/linedisp0z1, the framebuffer /dev/fb1."])
        assert output.count("works") == 1, output
        _, output = machine.run("report")
        for fact in ("zones 32x8+0+0", "zone: linedisp0z1\n    hold_ms 700", "maxim,module-rows 2",
                     "framebuffer: fb1\n    virtual_size 32,16"):
            assert fact in output and "secret" not in output and "640" not in output, output
        assert "how the MAX7219" in machine.run("wiring", "/dev/linedisp-z1")[1]
        machine.remove("/dev/linedisp0z1")
        verdict(machine, 1, ["/dev/linedisp0z1 is gone"])


@check()
def the_installed_command_finds_its_package_and_leaves_no_bytecode():
    with tempfile.TemporaryDirectory() as prefix:
        shutil.copytree(COMMAND.with_name("linedisp_check"),
                        f"{prefix}/share/max69xx/linedisp_check")
        Path(prefix, "bin").mkdir()
        command = shutil.copy(COMMAND, f"{prefix}/bin")
        assert "wiring" in host.run(sys.executable, "-I", command, "--help")
        assert subprocess.run([command, "wireing"], capture_output=True).returncode == 2
        assert not list(Path(prefix).rglob("*.pyc"))


@check(full=True)
def real_probes_and_real_users_are_diagnosed():
    """guest/diagnosed.py has the cases."""
    kernel = kernels.stock()
    built = modules.build(kernel, modules.DRIVERS) + modules.build(kernel, modules.SIMULATOR)
    config_txt = ("dtoverlay=max6959,addr=0x39\ndtoverlay=max6958,i2c2,digits=5\n"
                  "dtoverlay=max6953,i2c3\ndtoverlay=max6952,chips=3,readback\n"
                  "dtoverlay=max6951,spi1-0,chips=2,label=good\ndtoverlay=max6955,i2c5\n")
    waiting = ('osc: osc { compatible = "no,driver"; #clock-cells = <0>; };',
               'status = "okay"; display@50 { compatible = "maxim,max6953"; reg = <0x50>;'
               " clocks = <&osc>; };")
    header = pi.header({"spi0": "sim,miso;", "i2c3": 'sim,eeprom = "blank";', "i2c4": waiting[1],
                        "i2c5": 'sensor@60 { compatible = "no,driver"; reg = <0x60>; };'},
                       i2c1="max6959@38", i2c2="max6958@38", i2c3="24c02@50", i2c4="max6953@50",
                       i2c5="max6955@60", spi0="max6952@0 max6952@0", spi1="max6951@0 max6951@1")
    Guest("diagnosis", kernel, built,
          boards=firmware.boards(header + waiting[0], config_txt, overlays()),
          files={**pi.guest_files(), **pi.checker_files(config_txt)},
          command=pi.run_script("diagnosed"), virtual_time=True).run()
