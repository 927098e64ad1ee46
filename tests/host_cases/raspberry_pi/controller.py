# SPDX-License-Identifier: GPL-2.0-only
"""The drivers on a controller that is not our simulator's: QEMU's Pi 3 with i2c-bcm2835.

An EEPROM stands in for the MAX6959. It also takes a register's address, then bytes for
that register and the next ones. The expected values are the datasheet's.
"""

from fake_pi import pi, pi3
from runner.checks import check
from testbed import host, kernels, modules

DECODE, INTENSITY, SCAN_LIMIT, CONFIGURATION, FACTORY, PORTS, TEST = range(1, 8)
DIGITS, SEGMENTS = 0x20, 0x24
RUNNING, IS_MAX6959 = 0x01, 0x02
POWER_UP = {INTENSITY: 0x04, SCAN_LIMIT: 0x03, CONFIGURATION: IS_MAX6959, PORTS: 0x80}

# Nothing answers at 0x39, and at 0x50 there is an EEPROM that stands for itself.
CONFIG_TXT = """dtoverlay=max6959,brightness=10
dtoverlay=max6958,addr=0x39
dtoverlay=max6953
"""
COMMAND = """
display=$(ls /sys/class/linedisp)
echo "displays: $(cat /sys/class/linedisp/*/chip | xargs)"
echo 0 >/sys/class/linedisp/$display/refresh_ms
echo 12.34 >/dev/$display
echo 12.35 >/dev/$display
"""


def replay(writes):
    """The chip's registers after each write"""
    registers = dict(POWER_UP)
    for first, *values in writes:
        registers.update(enumerate(values, first))
        yield dict(registers)


def shows_12_34(registers):
    wanted = {DECODE: 0, INTENSITY: 9, SCAN_LIMIT: 3, TEST: 0, SEGMENTS: 0x20,
              **dict(enumerate((0x30, 0x6d, 0x79, 0x33), DIGITS))}
    return wanted.items() <= registers.items() and registers[CONFIGURATION] & RUNNING


@check(full=True)
def a_max6959_works_on_the_i2c_controller_of_a_pi_3():
    kernel, directory = kernels.stock(), host.fresh(host.BUILD / "guests/pi3")
    console, writes = pi3.boot(
        directory, kernel, modules.build(kernel, modules.DRIVERS),
        pi3.device_tree(kernel, directory, CONFIG_TXT, pi.overlays()),
        {0x38: bytes(POWER_UP.get(register, 0) for register in range(256)),
         0x50: bytes(range(256))}, COMMAND)

    # Only a read through the controller tells a MAX6959 from a MAX6958.
    assert "displays: max6959\n" in console, console
    lines = console.splitlines()
    assert any("1-0039" in line and "0x39" in line for line in lines), console
    assert any("1-0050" in line and "is not a" in line for line in lines), console
    # A write of one byte only says where to read.
    assert {address for address, data in writes if len(data) > 1} == {0x38}, writes

    to_chip = [data for address, data in writes if address == 0x38 and len(data) > 1]
    states = list(replay(to_chip))
    lit = [number for number, registers in enumerate(states) if shows_12_34(registers)]
    assert lit, to_chip
    assert to_chip[lit[-1] + 1] == bytes([DIGITS + 3, 0x5b]), "12.35 is one register away"
    assert FACTORY not in states[-1], "the factory's register was written"
    assert not states[-1][CONFIGURATION] & RUNNING, "the reboot left the display on"
