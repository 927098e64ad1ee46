# SPDX-License-Identifier: GPL-2.0-only
"""The simulated MAX7219 and MAX7221 against their datasheet, and the modules that carry them."""

import time

import look
from driverless import MAX7219, MAX7221, Spi, driverless, violated
from harness import test

DECODE, INTENSITY, SCAN_LIMIT, SHUTDOWN, TEST = 0x9, 0xa, 0xb, 0xc, 0xf
TWO = driverless(*["max7219@0"] * 2)


def started(board, count=1):
    chain = Spi(board)
    chain.message(*([register, value] * count for register, value in (
        *((digit, 0) for digit in range(1, 9)), (SCAN_LIMIT, 7), (SHUTDOWN, 1))))
    return chain


@test(driverless(*["max7219@0"] * 128))
def a_chain_may_have_128_chips(board):
    started(board, 128)
    Spi(board).write(*(byte for chip in reversed(range(128)) for byte in (1, chip)))
    assert board.sim.leds()[::8] == list(range(128))


@test(MAX7219)
def a_chip_powers_up_dark_with_junk_in_its_digits(board):
    seen = set()
    for _ in range(3):
        registers = board.sim.registers()
        assert board.sim.dark() and not any(registers[DECODE:]) and len(set(registers[1:9])) > 4
        seen.add(registers)
        started(board)
        board.sim.reset()
    assert len(seen) == 3
    board.sim.reset(junk=True)
    assert board.sim.leds() == [0xff] * 8 and board.sim.registers()[SHUTDOWN] == 1


@test((MAX7219, 32, [*range(1, 32, 2)]), (MAX7221, 16, [*range(1, 16), 15]))
def intensity_has_the_steps_of_the_datasheet_and_display_test_the_highest(board, steps, duties):
    chip = started(board)
    chip.write(SCAN_LIMIT, 0xfc)
    for code in reversed(range(16)):
        chip.write(INTENSITY, 0xf0 | code)
        assert board.sim.duty() == [duties[code]] * 5 + [0] * 3
    chip.message([SHUTDOWN, 0xfe], [TEST, 1])
    assert (board.sim.leds(), board.sim.duty()) == ([0xff] * 8, [steps - 1] * 8)
    assert board.sim.steps == steps
    chip.write(TEST, 0xfe)
    assert board.sim.dark()


@test(MAX7221)
def decoding_is_code_b_and_the_top_of_the_address_is_ignored(board):
    chip = started(board)
    chip.message([0xf0 | DECODE, 0x02], [0x81, 0x4b], [0x04, 0x1d])
    for code, character in enumerate("0123456789-EHLP "):
        chip.write(0x02, 0xd0 | code)
        assert look.shown(board) == f"[adfg]{character}. o"
    assert board.sim.views()[0].blink == 0


@test(driverless(*["max7219@0"] * 100))
def the_first_word_ends_in_the_farthest_of_a_hundred_chips(board):
    chain = started(board, 100)
    chain.write(*(byte for chip in range(100) for byte in (chip % 2, chip)))
    assert board.sim.leds()[::8] == [chip * (chip % 2) for chip in reversed(range(100))]


@test((driverless("max7219@0", "max7219@0", "max6951@1"), 0x55),
      (driverless("max7221@0", "max7221@0", "max6951@1"), 0x11))
def only_a_max7219_takes_in_what_is_meant_for_another_device(board, leftover):
    chain, other = started(board, 2), Spi(board, 1)
    chain.write(0, 0, 0x01, 0x11)
    other.write(0x01, 0x55)
    assert board.sim.leds()[:16:8] == [0x11, 0]
    chain.write(0, 0)
    violated(board, "frame of 2 bytes for a chain of 2")
    assert board.sim.leds()[:16:8] == [0x11, leftover]
    other.write(0x01, 0x66)
    chain.write(0, 0, 0, 0)
    assert board.sim.leds()[:16:8] == [0x11, leftover]


@test(MAX7219)
def a_driver_may_not_run_a_chip_with_fewer_than_four_digits(board):
    chip = Spi(board)
    chip.write(SHUTDOWN, 1)
    violated(board, "running with 1 of 8 digits")
    chip.write(SCAN_LIMIT, 2)
    violated(board, "running with 3 of 8 digits")
    chip.write(SCAN_LIMIT, 3)
    # Neither a spike nor a reset in the middle of a refresh is the driver's doing.
    board.sim.poke(SCAN_LIMIT, 0)
    chip.message([SHUTDOWN, 1], [SCAN_LIMIT, 7])
    board.sim.reset()
    chip.write(SHUTDOWN, 1)
    assert not board.claim_violations()
    time.sleep(0.1)
    board.sim.reset()
    chip.write(SHUTDOWN, 1)
    violated(board, "running with 1 of 8 digits")


@test(MAX7219)
def unlisted_registers_and_a_fast_clock_are_violations(board):
    chip = Spi(board)
    for register in (0xd, 0xe):
        chip.write(register, 0)
        violated(board, f"undefined register {register:#04x}")
    chip.message([0, 0], hz=10000000)
    chip.message([0, 0], hz=10000001)
    violated(board, "over 10 MHz")


@test(TWO)
def modules_differ_in_where_a_register_shows(board):
    chain = started(board, 2)
    # In the nearest chip, bit 2 of digit 1; in the other, bit 7 of digit 0.
    chain.write(0x01, 0x80, 0x02, 0x04)
    for module, pixels in {"fc16": {(13, 1), (0, 0)}, "generic": {(14, 5), (7, 0)},
                           "parola": {(10, 1), (7, 0)}, "icstation": {(10, 6), (7, 7)}}.items():
        for turned in (False, True):
            rows = look.picture(look.columns(board, module, turned)).split()
            assert {(15 - x, 7 - y) if turned else (x, y)
                    for y in range(8) for x in range(16) if rows[y][x] == "#"} == pixels
    assert look.columns(board, nearest="left") == bytes(5) + b"\x02\0\0\x01" + bytes(7)
    assert look.shown_on_modules(board) == "      [e]         ."
