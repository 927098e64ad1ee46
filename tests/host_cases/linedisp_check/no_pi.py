# SPDX-License-Identifier: GPL-2.0-only
"""On a board that is no Pi, the advice is linedisp-check overlay, and never config.txt."""

import shlex

from fake_pi.stand_in import TREE, started_with
from fake_pi.verdicts import LINE, NOT_BOUND, WORKS, diagnosed, fault, overlays
from runner.checks import check

REFUSED = ("log", "max6959 1-0038: error -EINVAL: maxim,num-digits: must be one number")


@check(cases={
    "no display": (1, *fault(("write", "/dev/spidev1.1"), ("edit", LINE), boot="",
                             says=["linedisp-check overlay spidev1.1 max7219"])),
    "no device tree": (1, *fault(("remove", TREE), boot="", says=["has no device tree"])),
    "a refused setting": (1, *fault(NOT_BOUND, REFUSED, says=[
        "num-digits is set by digits", "again with linedisp-check overlay"])),
    "a bus that is off": (1, *fault(NOT_BOUND, ("write", f"{TREE}/pi-i2c/status", "disabled\0"),
                                    says=["this board's own way"])),
    "a rival": (1, *fault(boot="dtoverlay=max7219\ndtoverlay=mcp2515-can0", says=["mcp2515@0"])),
    "a display that works": (0, *fault(("write", "/boot/config.txt", "dtoverlay=max7219"),
                                       says=[WORKS])),
    "digits by default": (0, *fault(boot="dtoverlay=max7219,spi1-1,chips=4,label=a", says=[
        "linedisp-check overlay spi1.1 max7219,fc16,chips=4,label=a > display.dts"])),
})
def the_diagnosis_of_another_board_has_no_config_txt(status, boot, options, steps, says, _):
    diagnosed(status, boot, options, [("be_another_board",), *steps], says, ["config.txt", "nano"])


@check(cases={
    "SPI": ("max6952,spi1-1,text=it's $5", "spi1.1", "max6952,chips=2,text=it's $5"),
    "I2C": ("max6953,i2c3,addr=0x51", "i2c-3", "max6953,chips=2,addr=0x51"),
})
def wiring_on_another_board_prints_the_command_for_its_overlay(line, bus, words):
    with started_with(f"dtoverlay={line}", overlays()) as machine:
        machine.be_another_board()
        status, output = machine.run("wiring", answers="2\n")
    [command] = [shlex.split(each) for each in output.splitlines() if "display.dts" in each]
    assert command == ["linedisp-check", "overlay", bus, words, ">", "display.dts"], output
    assert status == 0 and "config.txt" not in output and "dtoverlay" not in output, output
