# SPDX-License-Identifier: GPL-2.0-only
"""What cannot be the chip is refused unwritten, and a real chip never is."""

import errno

from board import load_driver, write
from harness import raises, test, tree
from look import shown
from setups import driver_lines


def eeprom(chip, *fitted, content="blank", sim=""):
    return tree(chip, f"maxim,num-chips = <{len(fitted)}>;", fitted=list(fitted),
                sim=f'sim,eeprom = "{content}"; {sim}',
                name=f"{content} {' and '.join(fitted)}" + " on SMBus" * bool(sim))


def expect_refusal(board):
    before = board.sim.eeproms()
    with raises(errno.ENODEV):
        board.bind()
    (line,) = board.log(4)
    assert "is not a" in line
    assert board.sim.eeproms() == before and not any(each.writes for each in before)


@test(*(eeprom("max6953", f"{model}@50", content=content)
        for model in ("24c02", "24c32") for content in ("blank", "random", "text")),
      eeprom("max6953", "24c02@50", sim='sim,smbus = "byte";'),
      eeprom("max6953", "max6953@50", "24c02@51"), eeprom("max6959", "24c02@38"),
      eeprom("max6955", "24c02@60"), probe=False)
def an_eeprom_is_refused_with_one_line_and_keeps_its_data(board):
    expect_refusal(board)


@test(tree("max6953", 'status = "disabled";', fitted=["24c32@57"]), probe=False)
def an_eeprom_that_is_named_to_new_device_is_refused(board):
    write("/sys/bus/i2c/drivers_autoprobe", 0)
    try:
        write(board.adapter / "new_device", "max6953 0x57")
    finally:
        write("/sys/bus/i2c/drivers_autoprobe", 1)
    expect_refusal(board)


def expect_welcome(board):
    board.bind()
    board.write("message", "12")
    assert shown(board) == "12" and not driver_lines(board)
    board.unbind()


I2C_CHIPS = ("max6953", "max6955", "max6958", "max6959")


@test(*I2C_CHIPS, probe=False, soak=True)
def a_chip_full_of_junk_is_never_refused(board):
    board.bind()
    device, name = board.dev, board.bus_device.name.encode()
    driver = load_driver(board.bus_device)
    board.unbind()
    # Finding and opening these for each probe would take most of the time.
    bind, unbind = (board.cleanup.enter_context(open(driver / verb, "wb", buffering=0))
                    for verb in ("bind", "unbind"))
    board.sim.keep_open(board.cleanup)
    for _ in range(board.count(15, 2000)):
        board.sim.reset(junk=True)
        bind.write(name)
        write(device, "12")
        assert shown(board) == "12"
        unbind.write(name)
    assert not driver_lines(board)


@test(*I2C_CHIPS, probe=False)
def a_chip_that_holds_what_a_blank_eeprom_does_is_not_refused(board):
    for value in (0xff, 0):
        for register in (*range(1, 0x18), *range(0x20, 0x30), *range(0x40, 0x50)):
            board.sim.poke(register, value)
        if board.chip == "max6953":
            for index in range(120):
                board.sim.poke_font(index, value & 0x7f)
        expect_welcome(board)
