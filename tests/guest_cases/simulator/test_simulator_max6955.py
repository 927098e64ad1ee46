# SPDX-License-Identifier: GPL-2.0-only
"""The simulated MAX6954 and MAX6955 against the datasheet: digits, ports and keys."""

import time

import look
import sim
from driverless import HEX_FONT, MAX6954, MAX6955, driverless, bus, violated
from harness import test

DECODE, CONFIG, GPIO, PORTS, TEST, MASKS, TYPE = 0x01, 0x04, 0x05, 0x06, 0x07, 0x08, 0x0c
SEVEN, FOURTEEN = (driverless("max6955@60", more=f"sim,digit-type = <{count}>;")
                   for count in (7, 14))


def started(board, decode=0xff, digit_type=0):
    chip = bus(board)
    for register, value in ((CONFIG, 0), (DECODE, decode), (TYPE, digit_type), (CONFIG, 1)):
        chip.write(register, value)
    return chip


def scanning(board, ports=0x80):
    chip = started(board)
    for register, value in (*((MASKS + bank, 0xff) for bank in range(4)), (PORTS, ports)):
        chip.write(register, value)
    return chip


# Digits

@test(MAX6954, MAX6955)
def a_chip_powers_up_blank_and_reads_back_what_it_stores(board):
    chip = bus(board)
    stored = {address: value for address, value in enumerate(board.sim.registers()) if value}
    assert stored == {DECODE: 0xff, 0x03: 7, PORTS: 0x1f,
                      **{plane + n: 0x20 for plane in (0x20, 0x40) for n in range(8)}}
    chip.write(CONFIG, 1)
    assert board.sim.dark() and board.sim.duty() == [1] * 8
    for register, kept in ((0x02, 0x0f), (0x03, 0x07), (TEST, 0x01), (0x17, 0xff), (0x4f, 0xff),
                           (MASKS, 0), (0x6e, 0)):
        chip.write(register, 0xff)
        assert chip.read(register) == kept
    assert chip.read(0x2e) == chip.read(0x4e) == 0xff
    chip.write(CONFIG, 0x7f)
    assert chip.read(CONFIG) == 0xcd and not any(board.sim.registers()[0x20:])


@test((MAX6955, 0, ["a1 a2 i l", "a1 a2 d1 d2 f g1 k .", "a2 d1 i l", "d2 e g1 l", "e f j m"]),
      (FOURTEEN, 0xff, ["a i l", "a d f g1 k .", "a d e f", "d e g1 l", "e f j m"]))
def the_rom_has_the_shapes_of_the_datasheet(board, digit_type, shapes):
    chip = started(board, digit_type=digit_type)
    chip.write(0x20, *b"t\xb5[.V\x10\x1b0")
    assert board.sim.segments()[:5] == shapes
    assert look.shown(board) == f"T5.{'C' if digit_type else '['}[{shapes[3]}]V °0"


@test(MAX6955)
def the_wrong_font_shows_on_the_leds(board):
    chip = started(board, digit_type=0x01)
    chip.write(0x20, 0x0c, 0x01, 0x20)
    chip.write(0x29, 0x07, 0x80)
    # A 14-segment C; the 7-segment digits 1 and 7; and a blank with the point of digit 2a
    assert board.sim.segments()[:3] == ["a1 d1 e f", "b c g2 h i", "."]


@test((MAX6955, "d2 a1 b c d1 e f g1".split()), (FOURTEEN, ["", *"a b c d e f g1".split()]))
def without_decoding_each_bit_lights_one_segment(board, first):
    chip = started(board, decode=0)
    bits = [0x80 >> n for n in range(8)]
    chip.write(0x20, *bits, *bytes(8))
    assert board.sim.segments() == first
    chip.write(0x20, *bytes(8), *bits)
    assert board.sim.segments() == ". g2 h i j k l m".split()
    # Bits 11 to 13 of a user's shape are the lower spokes from the left.
    assert board.sim.leds()[:4:-1] == [look.lit_by(1 << bit) for bit in (11, 12, 13)]


@test(SEVEN)
def a_cathode_has_two_seven_segment_digits(board):
    chip = started(board, decode=0xfe)
    chip.write(0x20, 0x4b)
    chip.write(0x28, 0x81)
    for code, shape in enumerate(HEX_FONT):
        chip.write(0x21, code)
        chip.write(0x29, 0x8f - code)
        digits = board.sim.segments()
        assert digits[:2] + digits[8:10] == ["adfg", shape, "g.", HEX_FONT[15 - code] + "."]
    chip.write(0x21, 0x10)
    assert board.sim.segments()[1::8] == ["", "."]
    chip.write(0x03, 0)
    assert board.sim.duty() == [1, *bytes(7)] * 2


@test((SEVEN, [1, 6, 15, 15, 1, 1, 1, 1, 3, 6, 4, 1, 1, 1, 1, 1]),
      (MAX6955, [0, 6, 15, 15, 1, 1, 1, 1]))
def the_i_bit_replaces_the_global_intensity(board, duty):
    chip = started(board, decode=0xfc)
    chip.write(0x02, 8)
    chip.write(0x10, 0x50, 0xfe, 0, 0, 0x52, 0x03)
    assert set(board.sim.duty()) == {9}
    chip.write(CONFIG, 0x41)
    assert board.sim.duty() == duty


@test((MAX6955, 17), (FOURTEEN, 15))
def display_test_overrides_all_but_the_digit_type(board, leds):
    chip = bus(board)
    for register, value in ((0x03, 0), (TYPE, 0x01), (TEST, 1)):
        chip.write(register, value)
    assert [digit.bit_count() for digit in board.sim.leds()] == [15] + [leds] * 7
    assert board.sim.duty() == [7] * 8


@test(MAX6954)
def the_planes_alternate_and_the_p_bit_tells_which_is_shown(board):
    chip = bus(board)
    for register, value in ((0x20, ord("A")), (0x40, ord("B")), (0x61, ord("C")), (CONFIG, 0x1d)):
        chip.write(register, value)
    time.sleep(0.25)
    for text, phase in (("AC", 0x80), ("BC", 0), ("AC", 0x80)):
        assert (look.shown(board), chip.read(CONFIG) & 0x80) == (text, phase)
        time.sleep(0.5)


# The buses

@test(MAX6955)
def a_burst_passes_the_ports_but_not_the_pressed_keys(board):
    chip = scanning(board)
    for key in (0, 9, 18, 27):
        board.sim.press(key)
    time.sleep(0.1)
    assert chip.burst(0x80 | MASKS, 8) == bytes([1, 2, 4, 8, 1, 2, 2, 2])
    assert (chip.burst(0x0e, 2), chip.burst(0x0f, 2)) == (b"\4\4", b"\x08\0")
    chip.write(GPIO, 0x0a, 0x15, 1)
    assert board.sim.registers()[GPIO:TEST + 1] == b"\x0a\x15\x01"


@test(driverless(*["max6954@0"] * 2, more="sim,miso;"))
def a_chain_is_written_and_read_farthest_chip_first(board):
    chain = bus(board)
    chain.message([CONFIG, 1] * 2, [0x21, ord("Z"), 0x20, ord("A")])
    assert look.shown(board) == "A        Z"
    assert chain.message([0xa1, 0, 0xa0, 0], bytes(4), read=True)[1::2] == b"ZA"
    chain.message(bytes(4), hz=17000001)
    violated(board, "17 MHz")


# Ports and keys

@test(MAX6955)
def ports_are_open_drain_and_their_latch_starts_low(board):
    chip = started(board)
    board.sim.set_input(0, 0)
    assert (board.sim.ports(), chip.read(GPIO)) == ([0, 1, 1, 1, 1], 0x1e)
    chip.write(PORTS, 0x1d)
    chip.write(GPIO, 0x0f)
    chip.write(PORTS, 0x00)
    board.sim.set_input(2, 0)
    assert (board.sim.ports(), chip.read(GPIO), board.sim.pin()) == ([0, 1, 0, 1, 0], 0x0a, 0)
    assert board.sim.pulled_low() == {1, 4}
    chip.write(GPIO, 0x00, 0x40)
    assert board.sim.ports() == [0, 1, 0, 0, 1]
    chip.write(CONFIG, 0)
    assert board.sim.ports() == [0, 1, 0, 1, 1]


@test(MAX6954, MAX6955)
def reading_one_bank_clears_that_bank_and_the_irq(board):
    chip = scanning(board)
    start = time.monotonic_ns()
    board.sim.press(1)
    board.sim.tap(31, hold=0.039)
    board.sim.tap(8, hold=0.012, delay=0.05)
    time.sleep(0.2)
    assert 12.8e6 <= board.sim.keys()[1].time - start <= 39e6
    assert ([chip.read(0x0c + bank) for bank in range(4)], board.sim.pin()) == ([2, 0, 0, 0], 0)
    assert (chip.read(0x09), board.sim.pin()) == (0, 1)
    assert [chip.read(0x08 + bank) for bank in range(4)] == [2, 0, 0, 0x80]
    board.sim.release(1)
    time.sleep(0.1)
    assert (chip.read(0x08), chip.read(0x0b), chip.read(0x0c), board.sim.pin()) == (0, 0, 0, 1)


@test(MAX6954, MAX6955)
def the_irq_reaches_p4_only_if_that_is_an_output(board):
    chip = scanning(board)
    chip.write(PORTS, 0x90)
    board.sim.tap(1)
    time.sleep(0.1)
    assert board.sim.pin() == 1
    chip.write(PORTS, 0x80)
    assert board.sim.pin() == 0


@test(MAX6955)
def only_scanned_keys_are_seen_and_only_enabled_ones_debounced(board):
    for key in range(32):
        board.sim.press(key)
    for register, value, pressed, debounced in (
            (PORTS, 0x1f, "00000000", "00000000"), (PORTS, 0x20, "ff000000", "ff000000"),
            (PORTS, 0x60, "ffffff00", "ffffff00"), (PORTS, 0xe0, "ffffffff", "ffffffff"),
            (0x03, 2, "07070707", "07070707"), (MASKS + 1, 0x81, "ffffffff", "ff81ffff"),
            (CONFIG, 0, "00000000", "00000000")):
        board.sim.reset()
        chip = scanning(board)
        chip.write(register, value)
        time.sleep(0.1)
        assert board.sim.pin() == (pressed == "00000000")
        assert bytes(chip.read(0x0c + bank) for bank in range(4)).hex() == pressed
        assert chip.burst(MASKS, 4).hex() == debounced


# Violations

@test(MAX6954, MAX6955)
def registers_that_are_not_listed_may_not_be_written(board):
    chip = bus(board)
    for register in (0x0d, 0x0e, 0x0f, 0x18, 0x30, 0x70):
        chip.write(register, 0)
        violated(board, f"register {register:#04x} written")


@test(MAX6955)
def the_mode_of_a_running_chip_may_only_be_repeated(board):
    chip = started(board, decode=0x0f, digit_type=0x03)
    board.sim.poke(DECODE, 0)
    board.sim.poke(TYPE, 0xff)
    chip.write(DECODE, 0x0f)
    chip.write(TYPE, 0x03)
    assert not board.claim_violations()
    chip.write(DECODE, 0x1f)
    violated(board, "decode mode changed outside shutdown")
    chip.write(TYPE, 0x01)
    violated(board, "digit type changed outside shutdown")


@test(MAX6955)
def the_fourteen_segment_type_needs_decoding(board):
    started(board, decode=0xfe, digit_type=0x03)
    violated(board, "no decoding on cathodes 0x01")
    assert sim.starburst(board.sim.leds()[0]) == "a1 b c d1 e f g1 g2 h i j k l m ."
