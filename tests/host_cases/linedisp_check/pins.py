# SPDX-License-Identifier: GPL-2.0-only
"""linedisp-check and the Pi's pins: those that are shared or missing, and buses on any of them."""

import re

from fake_pi import pi4
from fake_pi.guest.owner import lines_in
from fake_pi.stand_in import CONFIG, started_with
from fake_pi.verdicts import EDIT, LINE, NOT_BOUND, diagnosed, fault, overlays, verdict
from runner.checks import check

PI4 = pi4.nodes()
# A Pi 5 has names for its pins.
PI5 = re.sub(r"brcm,pins = <(.*?)>",
             lambda group: "pins = " + ", ".join(f'"gpio{pin}"' for pin in group[1].split()),
             PI4).replace("Pi 4", "Pi 5")
MUX = """cameras: cameras { compatible = "i2c-mux-pinctrl"; pinctrl-0 = <&i2c4_pins>;
    pinctrl-1 = <&i2c3_pins>; i2c@0 { reg = <0>; }; i2c@1 { reg = <1>; }; };"""
ANY = "dtoverlay=max7219,fc16,din=17,clk=27,cs=22"
SPI0 = "dtoverlay=max7219,fc16"


def at(number):
    return f"line {number} of {CONFIG}"


def beside(nodes):
    """A Pi 4 with further nodes"""
    return f"{PI4} {nodes}"


def lines(boot, *says, base=PI4, steps=(), never=()):
    return fault(*steps, boot=boot, base=base, says=says, never=never)


@check(full=True, cases={
    "cs alone while spi0 is on": lines(
        f"dtoverlay=spi0-1cs\n{SPI0},cs=22", "din is 10 and clk is 11", "+11",
        f"GPIO 10 (header pin 19) and GPIO 11 (header pin 23) with spi0 ({at(10)})"),
    "the same on a Pi 5": lines(f"{SPI0}\n{SPI0},din=9,clk=27,cs=22", "GPIO 9 (header", base=PI5),
    "a parameter of the Pi": lines(f"{SPI0},cs=3\ndtparam=i2c_arm=on", f"with i2c1 ({at(11)})"),
    "the other chip select of spi0": lines(
        f"dtoverlay=w1-gpio,gpiopin=7\ndtoverlay=w1-gpio,gpiopin=17\n{SPI0}",
        f"GPIO 7 (header pin 26) with onewire@7 ({at(10)})", "dtoverlay=spi0-1cs", EDIT),
    "a chip select in use": lines(f"dtoverlay=w1-gpio,gpiopin=7\n{SPI0},spi0-1", "GPIO 7",
                                  never=["spi0-1cs"]),
    "a further bus": lines(f"dtoverlay=spi3-1cs\n{SPI0},spi3-0\n{LINE}", "GPIO 2 (header pin 3)",
                           at(11), at(12)),
    "I2C": lines(f"{LINE}\ndtoverlay=gpio-hog,gpio=3", f"(header pin 5) with hog ({at(11)})"),
    "i2c-gpio": lines(
        f"dtoverlay=i2c-gpio,bus=3,i2c_gpio_scl=4\n{LINE},i2c-path=/i2c@3\ndtoverlay=w1-gpio",
        f"GPIO 4 (header pin 7) with onewire@4 ({at(12)})"),
    "a branch of a multiplexer": lines(f"{LINE},i2c-path=/cameras/i2c@1\ndtoverlay=w1-gpio",
                                       "GPIO 4 (header pin 7)", base=beside(MUX)),
    "two displays": lines(f"{ANY}\n{SPI0},din=5,clk=27,cs=6", "GPIO 27 (header", at(10), at(11)),
    "dout": lines("dtoverlay=max6954,cs=22,readback,dout=4\ndtoverlay=w1-gpio", "GPIO 4 (header"),
    "one pin twice": lines(f"{SPI0},cs=10", "GPIO 10 (header pin 19) for din and cs", EDIT),
    "the interrupt on its own bus": lines(f"{LINE},irq_gpio=2", "3) with its own bus", EDIT),
    "another's interrupt": lines(
        ANY, "GPIO 17 (header pin 11) with touch.",
        base=beside("touch { interrupt-parent = <&gpio>; interrupts = <17 2>; };")),
    "spi0-0cs": lines(f"dtoverlay=spi0-0cs\n{SPI0}", f"spi0-0cs on {at(10)} takes it away",
                      "with: dtoverlay=spi0-1cs ", EDIT),
    "spi0-1cs": lines(f"{SPI0},spi0-1\ndtoverlay=spi0-1cs,cs0_pin=5", "chip select 1", "+11",
                      "with: dtoverlay=spi0-2cs,cs0_pin=5 "),
})
def a_pin_that_is_shared_or_missing_is_named_with_its_line(boot, options, steps, says, never):
    diagnosed(1, boot, options, steps, says, [*never, "works"])


@check(cases={
    "cs alone while spi0 is off": lines(f"{SPI0},cs=22", "is on GPIO 22 (header pin 15)"),
    "several buses": lines(f"{ANY}\n{SPI0},din=5,clk=6,cs=16\n{SPI0}\n{LINE},irq_gpio=4\n"
                           f"dtoverlay=spi5-2cs\n{SPI0},spi5-1", "/dev/linedisp4 works"),
    "a chip select set free on a Pi 5": lines(
        f"dtoverlay=spi0-1cs\ndtoverlay=w1-gpio,gpiopin=7\n{SPI0}", base=PI5),
    "a branch with no device": lines(SPI0, base=beside(MUX)),
    "a node that is off": lines(ANY, base=beside(
        'leds { status = "disabled"; led { gpios = <&gpio 17 0>; }; };')),
    # The number of a hog's pin may equal the phandle of the Pi's controller.
    "another controller's pins": lines(ANY, base=beside(
        "more: more { #gpio-cells = <2>; hog { gpio-hog; gpios = <&gpio 17>; }; };"
        " led { gpios = <&more 22 0>; };")),
})
def pins_that_nothing_else_takes_get_no_remark(boot, options, steps, says, never):
    diagnosed(0, boot, options, steps, ["works", *says], ["config.txt"])


def missing(text, *says, base=PI4):
    return 1, *lines("", *says, base=base, steps=[("had", text)])


@check(full=True, cases={
    "several MAX6951": (1, *lines("dtoverlay=max6951,chips=2,cs=22", "has one chip select",
                                  "asks for 2 chips", EDIT, steps=[NOT_BOUND])),
    "the same cs twice": (0, *lines(f"{ANY}\n{ANY}", "Keep one", "din, clk and cs")),
    "cs=1 while spi0 is on": (1, *lines(f"dtoverlay=spi0-1cs\n{SPI0},cs=1", 'mean "spi0-1"')),
    "a bus and pins": (0, *lines(f"{ANY},spi0-1", "chip select 1", "has both spi0-1 and pins")),
    "dout alone": (0, *lines("dtoverlay=max6954,readback,dout=5", "does nothing", EDIT)),
    "readback without dout": (0, *lines("dtoverlay=max6954,readback,cs=22", "Add dout=", EDIT)),
    "no such GPIO": missing(f"{SPI0},cs=220", '"cs=220"', "from 0 to 53", EDIT),
    "a pin without its number": missing(f"{SPI0},din", '"din"', "from 0 to 53"),
    "no reboot": missing(ANY, "not in the device tree", "sudo reboot"),
    "no module": (1, *lines(ANY, "sudo modprobe spi-gpio",
                            steps=[NOT_BOUND, ("remove", "/sys/bus")])),
    "no overlay for the bus": missing(f"{SPI0},spi5-1", "above line 10", " dtoverlay=spi5-2cs "),
    "too few chip selects": missing(f"dtoverlay=spi3-1cs,cs0_pin=5\n{SPI0},spi3-1",
                                    "Replace line 10", " dtoverlay=spi3-2cs,cs0_pin=5 "),
    "three chips on spi4": missing("dtoverlay=max6951,chips=3,spi4-0", "spi4 has only two"),
    "spi4 on a Pi 5": missing(f"{SPI0},spi4-0", "no bus spi4", base=PI5),
})
def a_slip_with_pins_or_a_further_bus_is_explained(*case):
    diagnosed(*case)


@check()
def the_line_for_matrices_keeps_the_pins():
    with started_with("dtoverlay=max7219,din=17,clk=27,cs=22", overlays(), base=PI4) as machine:
        assert lines_in(verdict(machine, 0, ["works"])) == ANY


# The lines at the start, whether config.txt has them, the answers, and the lines that come out
@check(full=True, cases={
    "any pins": (ANY, True, "8x8\n4\n", "dtoverlay=max7219,fc16,chips=4,din=17,clk=27,cs=22"),
    "any pins on trial": ("dtoverlay=max6952,cs=22,readback,dout=5", False, "2\n",
                          "dtoverlay=max6952,chips=2,din=10,clk=11,cs=22,dout=5,readback"),
    "a second MAX6951 on any pins": ("dtoverlay=max6951,din=5,cs=6,label=a", True, "2\n",
                                     "dtoverlay=spi1-2cs\n"
                                     "dtoverlay=max6951,chips=2,label=a,spi1-0"),
    "a second MAX6951 on spi5": ("dtoverlay=spi5-1cs,cs0_pin=6\ndtoverlay=max6951,spi5-0", True,
                                 "2\n", "dtoverlay=spi5-2cs,cs0_pin=6\n"
                                 "dtoverlay=max6951,chips=2,spi5-0"),
    "spi3 on trial": ("dtoverlay=spi3-2cs\ndtoverlay=max6952,spi3-1", False, "2\n",
                      "dtoverlay=spi3-2cs\ndtoverlay=max6952,chips=2,spi3-1"),
})
def wiring_prints_lines_for_the_bus_that_the_display_is_on(boot, in_file, answers, wanted):
    with started_with(boot, overlays(), base=PI4) as machine:
        machine.had(boot if in_file else "")
        status, output = machine.run("wiring", answers=answers)
        assert (status, lines_in(output)) == (0, wanted), output
