# SPDX-License-Identifier: GPL-2.0-only
"""Displays on any pins of QEMU's Pi 3, which the kernel's own spi-gpio works.

QEMU records each write to the pins' registers. Shift registers as in the datasheets are
played against that record, edge by edge.
"""

import re

from fake_pi import pi, pi3
from runner.checks import check
from testbed import host, kernels, modules

CONFIG_TXT = """dtoverlay=max7219,fc16,chips=2,din=17,clk=27,cs=22,label=sign
dtoverlay=max6951,cs=5,clk=6,din=13,digits=4,label=meter
"""
COMMAND = """
for display in /sys/class/linedisp/*; do
    echo 0 >$display/refresh_ms
    case $(cat $display/chip) in
    max7219) echo L ;;
    max6951) echo 12.34 ;;
    esac >/dev/${display##*/}
done
"""
# The BCM2835's registers for GPIO 0 to 31. Each of the first three has the functions of ten pins.
FUNCTIONS, SET, CLEAR = (0x00, 0x04, 0x08), 0x1c, 0x28
OUTPUT = 1
# As after a reset: an input among GPIO 0 to 8 is pulled up, and any other down.
PULLED_UP = 0x1ff


def levels(trace):
    """The levels of GPIO 0 to 29, as bits, at first and after each write"""
    latches, outputs = 0, 0
    yield PULLED_UP
    for address, value in re.findall(r"addr (\w+) value (\w+) size 4 name 'bcm2835_gpio'", trace):
        register, value = int(address, 16) & 0xff, int(value, 16)
        if register == SET:
            latches |= value
        elif register == CLEAR:
            latches &= ~value
        elif register in FUNCTIONS:
            for n in range(10):
                pin = 1 << 10 * FUNCTIONS.index(register) + n
                outputs = outputs | pin if value >> 3 * n & 7 == OUTPUT else outputs & ~pin
        yield latches & outputs | PULLED_UP & ~outputs


def frames(history, din, clk, cs):
    """The bits that the clock's rising edges took in before each rising edge of CS"""
    found, bits = [], ""
    for before, now in zip(history, history[1:]):
        rose = now & ~before
        if rose >> clk & 1:
            assert not now >> cs & 1, "a clock pulse while the chip is not selected"
            assert not (now ^ before) >> din & 1, "DIN changed at the clock's edge"
            bits += str(now >> din & 1)
        if rose >> cs & 1:
            found.append(bits)
            bits = ""
    assert not bits, "the last frame was never latched"
    return found


def states(frames, chips):
    """Each chip's registers after each frame: the nearest chip first, the latest write last"""
    registers = [{} for _ in range(chips)]
    for bits in frames:
        assert len(bits) == 16 * chips, bits
        for chip, at in zip(reversed(registers), range(0, len(bits), 16)):
            register, value = divmod(int(bits[at:at + 16], 2), 256)
            chip.pop(register, None)
            chip[register] = value
        yield [dict(chip) for chip in registers]


def max7219_shows(chip, rows):
    decode, scan_limit, running, test = 0x09, 0x0b, 0x0c, 0x0f
    wanted = {decode: 0, scan_limit: 7, running: 1, test: 0, **dict(enumerate(rows, 1))}
    return wanted.items() <= chip.items()


def max6951_shows(chip, digits):
    decode, configuration, test, plane_0, both_planes = 0x01, 0x04, 0x07, 0x20, 0x60
    shown = {register & 7: value for register, value in chip.items()
             if register & ~7 in (plane_0, both_planes)}
    return (dict(enumerate(digits)).items() <= shown.items()
            and chip.get(decode) == chip.get(test) == 0
            and chip.get(configuration, 0) & 1)


@check(full=True)
def two_displays_work_together_on_any_pins_of_a_pi_3():
    kernel, directory = kernels.stock(), host.fresh(host.BUILD / "guests/pi3-pins")
    pi3.run(directory, kernel, modules.build(kernel, modules.DRIVERS),
            pi3.device_tree(kernel, directory, CONFIG_TXT, pi.overlays()), COMMAND,
            kernel_modules=["spi_gpio"], options=["-trace", "memory_region_ops_write,file=trace"])
    history = list(levels((directory / "trace").read_text()))

    # A chip select that starts low rises once without data, as the manual says.
    stray, *sign = frames(history, din=17, clk=27, cs=22)
    assert stray == ""
    # On FC-16 modules digits are rows, and the left module is the far one.
    assert any(max7219_shows(far, [0x80] * 6 + [0xf8, 0]) and max7219_shows(near, [0] * 8)
               for near, far in states(sign, 2)), sign

    meter = frames(history, din=13, clk=6, cs=5)
    assert any(max6951_shows(chip, [0x30, 0xed, 0x79, 0x33]) for [chip] in states(meter, 1)), meter
