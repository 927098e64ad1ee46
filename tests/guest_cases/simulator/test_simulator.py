# SPDX-License-Identifier: GPL-2.0-only
"""The simulated chips against their datasheets: registers, light and keys."""

import time

import sim
from driverless import (CHAIN, HEX_FONT, MAX6950, MAX6951, MAX6952, MAX6953, MAX6958, MAX6959, TWO,
                        driverless, bus, started)
from harness import CHECKING, OLDEST, test


# Registers and light

@test((MAX6951, {3: 4}), (MAX6958, {2: 3, 3: 3}), (MAX6959, {2: 3, 3: 3, 6: 0x80}),
      *((matrix, {3: 1, **{plane + n: 0x20 for plane in (0x20, 0x40) for n in range(4)}})
        for matrix in (MAX6952, MAX6953)), on=(CHECKING, OLDEST))
def chips_power_up_dark_and_a_reset_does_it_again(board, registers):
    def stored():
        return {address: value for address, value in enumerate(board.sim.registers()) if value}

    assert stored() == registers
    chip = bus(board)
    chip.write(0x20, 0x41)
    assert board.sim.dark()
    chip.write(0x04, 0x01)
    assert not board.sim.dark()
    board.sim.reset()
    assert stored() == registers and board.sim.dark()


@test((MAX6950, [0xff] * 5, 7), (MAX6951, [0xff] * 8, 7), (MAX6953, [b"\x7f" * 5] * 4, 7),
      (MAX6958, [0x1ff] * 4, 28), (MAX6959, [0x1ff] * 4, 28))
def display_test_overrides_shutdown_and_the_scan_limit(board, lit, duty):
    chip = bus(board)
    chip.write(0x03, 0)
    chip.write(0x07, 1)
    assert board.sim.leds() == lit and board.sim.duty() == [duty] * len(lit)
    chip.write(0x07, 0)
    assert board.sim.dark()


@test(MAX6951, MAX6958)
def decode_is_for_each_digit_and_takes_the_low_nibble(board):
    chip = started(board)
    chip.write(0x01, 0x02)
    chip.write(0x20, 0x4b)
    for value, shape in enumerate(HEX_FONT):
        chip.write(0x21, 0x50 | value)
        assert board.sim.segments()[:2] == ["adfg", shape]


@test((MAX6951, 16), (MAX6959, 64))
def the_scan_limit_darkens_digits_and_the_two_top_intensities_are_equal(board, steps):
    chip = started(board)
    for digit in range(4):
        chip.write(0x20 + digit, 0x30)
    chip.write(0x03, 1)
    assert board.sim.segments()[:4] == ["bc", "bc", "", ""]
    for code, duty in ((0, 1), (5, 6), (steps - 2, steps - 1), (steps - 1, steps - 1)):
        chip.write(0x02, code)
        assert board.sim.duty()[:4] == [duty, duty, 0, 0]


@test(MAX6950)
def a_max6950_scans_eight_digits_but_lights_five(board):
    chip = started(board)
    chip.write(0x03, 7)
    for digit in range(8):
        chip.write(0x60 + digit, 0x81)
    assert board.sim.segments() == ["g."] * 5 and board.sim.views()[0].scanned == 8


@test((MAX6951, 0), (MAX6953, 0), (MAX6959, 0x24))
def the_r_bit_stores_zeros_and_is_not_kept(board, extra):
    chip = bus(board)
    for register in (0x20, 0x23, extra or 0x41):
        chip.write(register, 0x55)
    chip.write(0x04, 0x21)
    assert not any(board.sim.registers()[0x20:]) and board.sim.registers()[4] == 1


@test(MAX6952, MAX6953)
def a_matrix_has_rom_inversion_and_an_intensity_for_each_digit(board):
    chip = bus(board)
    for register, value in ((0x20, ord("H")), (0x21, 0x1b), (0x22, 0x80 | ord("L")), (0x23, 0x7f),
                            (0x01, 0x50), (0x02, 0xfe), (0x04, 1)):
        chip.write(register, value)
    assert board.sim.text() == f"H°{sim.UNKNOWN}{sim.BOX}"
    assert board.sim.leds()[2] == bytes([0x00, 0x3f, 0x3f, 0x3f, 0x3f])
    assert board.sim.duty() == [1, 6, 15, 15]
    for register, value in ((0x04, 0), (0x03, 0), (0x04, 1)):
        chip.write(register, value)
    assert board.sim.text() == "H°  "


@test(MAX6953)
def all_rom_shapes_and_their_inverses_differ(board):
    shapes = list(board.sim.rom.values())
    assert len({*shapes, *map(sim.inverse, shapes)}) == 2 * 104


@test(MAX6952, MAX6953)
def the_font_pointer_steps_wraps_and_is_clamped(board):
    assert len(set(board.sim.font())) == 24
    chip = started(board)
    for value in (0x8a, *TWO, 0xf7, 0x11, 0x22, 0xf8, 0x33):
        chip.write(0x05, value)
    chip.write(0x20, 2)
    font = board.sim.font()
    assert board.sim.leds()[0] == TWO and (font[23][4], font[0][0]) == (0x11, 0x33)
    chip.write(0x05, 0x8a)
    assert bytes(chip.read(0x05) for _ in TWO) == TWO
    assert (board.sim.font_bytes(), board.sim.glyph_overwrites()) == (8, 0)


@test(MAX6953)
def changing_a_glyph_on_show_is_counted(board):
    chip = bus(board)
    chip.write(0x05, 0x80, *bytes(10))
    chip.write(0x20, 0x80)
    chip.write(0x41, 0x01)
    chip.write(0x04, 0x01)
    chip.write(0x05, 0x80, 0, 0, 0, 0, 1, 1)
    assert board.sim.glyph_overwrites() == 1
    chip.write(0x04, 0x09)
    chip.write(0x05, 0x85, 2)
    assert board.sim.glyph_overwrites() == 2


# Blink

@test(driverless("max6951@0", more="sim,osc-hz = <2000000>;"),
      cases={"slow": (0, 2), "fast": (4, 1)})
def the_planes_alternate_at_a_rate_set_by_osc(board, rate, seconds):
    chip = bus(board)
    for register, value in ((0x20, 0x40), (0x40, 0x01), (0x61, 0x80), (0x04, 0x19 | rate)):
        chip.write(register, value)
    for share, shown in ((0.97, "a"), (0.06, "g"), (0.94, "g"), (0.06, "a")):
        time.sleep(share * seconds)
        assert board.sim.segments()[:2] == [shown, "."]
    board.sim.shift_blink(seconds / 2)
    assert board.sim.segments()[0] == "g"
    chip.write(0x04, 0x01 | rate)
    assert board.sim.segments()[0] == "a" and board.sim.restarts() == 1


@test(MAX6952, MAX6953)
def the_p_bit_follows_the_blink_clock_which_halts_in_shutdown(board):
    chip = bus(board)
    assert chip.read(0x04) & 0xbd == 0x00
    chip.write(0x04, 0x18)
    time.sleep(1.5)
    assert chip.read(0x04) & 0xbd == 0x88
    chip.write(0x04, 0x09)
    time.sleep(1.5)
    assert chip.read(0x04) & 0xbd == 0x09


@test({"own": (CHAIN, 3),
       "shared": (driverless(*["max6952@0"] * 3, more="sim,osc-hz = <4000000>;"), 1)})
def oscillators_drift_apart_unless_osc_is_shared(board, different):
    bus(board).write(*[0x04, 0x19] * 3)
    time.sleep(10)
    counts = [chip.blink_ns / 1e9 for chip in board.sim.chips()]
    assert all(9.79 < count < 10.21 for count in counts)
    assert len({round(count - counts[0], 2) for count in counts}) == different


# Ports and keys

def scanning(board, ports=0x58):
    chip = started(board)
    chip.write(0x06, ports)
    return chip


@test(MAX6959)
def seg9_lights_its_leds_only_as_a_segment_driver(board):
    chip = started(board)
    chip.write(0x24, 0x21)
    assert board.sim.segments() == ["*", ".", "", ""]
    for mode, level in enumerate((0, 1, 1, 0)):
        chip.write(0x06, mode << 5)
        assert board.sim.segments() == ["*", "", "", ""] and board.sim.pin() == level
    chip.write(0x07, 1)
    assert board.sim.leds() == [0xff] * 4


@test(MAX6959)
def the_port_register_reads_the_inputs(board):
    chip = bus(board)
    assert chip.read(0x06) == 0x86
    board.sim.set_input(1, 0)
    assert chip.read(0x06) == 0x84
    board.sim.set_input(1, 1)
    board.sim.set_input(2, 0)
    assert chip.read(0x06) == 0x82


@test(MAX6959, on=(CHECKING, OLDEST))
def a_press_is_reported_once_and_a_release_raises_nothing(board):
    chip = scanning(board)
    start = time.monotonic_ns()
    board.sim.press(1)
    board.sim.press(6)
    time.sleep(0.2)
    assert 20.5e6 <= board.sim.keys()[1].time - start <= 63e6
    assert (chip.read(0x0c), chip.read(0x06) & 1, board.sim.pin()) == (0x42, 1, 0)
    assert (chip.read(0x08), chip.read(0x06) & 1, board.sim.pin()) == (0x42, 0, 1)
    time.sleep(0.2)
    board.sim.release(1)
    time.sleep(0.2)
    assert (chip.read(0x08), chip.read(0x0c), board.sim.pin()) == (0, 0x40, 1)
    assert [key.presses for key in board.sim.keys()] == [0, 1, 0, 0, 0, 0, 1, 0]


@test(MAX6959)
def a_tap_outlives_itself_in_the_debounced_register_but_a_glitch_does_not(board):
    chip = scanning(board)
    for _ in range(20):
        board.sim.tap(0, hold=0.02, delay=0.001)
        board.sim.tap(7, delay=0.001)
        time.sleep(0.1)
        assert (chip.read(0x08), chip.read(0x0c)) == (0x80, 0)
    assert board.sim.keys()[7].presses == 20


@test(MAX6959, cases={"two digits": (0x03, 1, 0x33), "input 1": (0x06, 0x08, 0x0f),
                      "input 2": (0x06, 0x10, 0xf0), "shutdown": (0x04, 0, 0)})
def only_scanned_keys_are_seen(board, register, value, seen):
    chip = scanning(board)
    chip.write(register, value)
    for key in range(8):
        board.sim.press(key)
    time.sleep(0.2)
    assert (chip.read(0x08), chip.read(0x0c)) == (seen, seen)
