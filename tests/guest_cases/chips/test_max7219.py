# SPDX-License-Identifier: GPL-2.0-only
"""What is special to the MAX7219 and MAX7221. test_one_row.py has their 8x8 modules."""

import time

import look
import setups
from driverless import Spi
from harness import MAX72XX, test, tree
from setups import driver_lines, group, lights

DECODE, INTENSITY, SCAN_LIMIT, SHUTDOWN, TEST = 0x9, 0xa, 0xb, 0xc, 0xf
REGISTERS = [*range(1, 9), DECODE, INTENSITY, SCAN_LIMIT, SHUTDOWN, TEST]

THREE = group("max7219", 3)
THREE_MATRICES = group("max7219", 3, "maxim,matrix;", name="3 matrices")
# No two digits alike, and none dark
PATTERN = bytes(range(0x31, 0x49)).hex()


def words(board, chip):
    """The (register, value) that a chip has executed since clear(), no-ops aside."""
    return [(register, value) for frame in board.sim.log()
            for value, register in [frame.data[::-1][2 * chip:2 * chip + 2]] if register]


def assert_clean_start(board):
    """Each chip went from dark straight to what it shows now, with its scan limit set."""
    for chip, final in enumerate(lights(board)):
        for change in board.sim.history(chip):
            if change.register is not None:
                assert change.view[1:] == final or not any(change.view.leds), change
        sent = words(board, chip)
        assert sent.index((SCAN_LIMIT, 7)) < sent.index((SHUTDOWN, 1))


@test(*MAX72XX)
def the_chip_drives_eight_digits_by_default(board):
    board.write("message", "12.34-567")
    assert look.shown(board) == "12.34-567"
    assert (board.read("chip"), board.read("num_chars")) == (board.chip, "8")
    assert board.has("map_seg7")
    assert not any(map(board.has, ("columns", "digit_brightness", "blink_phase")))


@test(tree("max7219", "maxim,reverse-digits; maxim,num-chips = <2>;", fitted=2))
def eight_digit_modules_read_from_the_left(board):
    board.write("message", "12.34")
    assert look.shown_on_modules(board) == "12.34"
    board.write("message", "0123456789AbCdEF")
    assert look.shown_on_modules(board) == "0123456789AbCdEF"


def clocked(hertz):
    return tree("max7219", f"spi-max-frequency = <{hertz}>;", valid=hertz <= 10_000_000)


@test({"default": ("max7219", 1_000_000, 0), "default of a max7221": ("max7221", 1_000_000, 0),
       "500 kHz": (clocked(500_000), 500_000, 0), "10 MHz": (clocked(10_000_000), 10_000_000, 0),
       "just over": (clocked(10_000_001), 10_000_000, 1),
       "32 MHz": (clocked(32_000_000), 10_000_000, 1)}, probe=False)
def the_clock_is_one_megahertz_unless_given_and_at_most_ten(board, hertz, warnings):
    board.bind()
    wire = board.sim.wire()
    assert wire.bytes and wire.wire_ns * hertz == wire.bytes * 8 * 10**9
    assert ["spi-max-frequency" in line for line in driver_lines(board)] == [True] * warnings


@test(("max7219", [*range(1, 32, 2)]), ("max7221", [*range(1, 16), 15]))
def brightness_has_the_sixteen_steps_of_the_datasheet(board, duties):
    board.write("message", "8")
    assert (board.read("max_brightness"), board.read("brightness")) == ("16", "8")
    for step, duty in enumerate(duties, 1):
        board.write("brightness", step)
        assert board.sim.duty() == [duty] * 8
    board.write("brightness", 0)
    assert board.sim.dark()


@test({"one digit": (tree("max7219", "maxim,num-digits = <1>;"), 4),
       "three in a chain": (group("max7221", 2, "maxim,num-digits = <3>;"), 4),
       "five digits": (tree("max7219", "maxim,num-digits = <5>;"), 5),
       "a scan of two": (tree("max7219", "maxim,num-digits = <1>; maxim,scan-digits = <2>;"), 4),
       "a scan of six": (tree("max7219", "maxim,num-digits = <1>; maxim,scan-digits = <6>;"), 6),
       "an idle chip": (group("max7219", 2, "maxim,digit-map = <0>;"), 4),
       "a matrix": (tree("max7219", "maxim,matrix; maxim,scan-digits = <1>;"), 8)})
def at_least_four_digits_are_scanned(board, scanned):
    board.write("raw", "7f")
    first, *others = board.sim.views()
    assert first.scanned == scanned
    assert all(view.scanned == scanned or not any(view.leds) for view in others)
    # The digits that are scanned for safety alone power up with junk too.
    assert sum(map(int.bit_count, board.sim.leds())) == 7


def greeting(properties="", sim=""):
    return group("max7219", 2, f'maxim,default-message = "0123456789"; {properties}', sim=sim)


@test({"fresh": greeting(), "matrices": greeting("maxim,matrix;"),
       "left in display test": greeting(sim="sim,junk;")}, probe=False)
def the_probe_shows_no_flash(board):
    board.bind()
    assert all(any(view.leds) for view in board.sim.views())
    assert_clean_start(board)


@test(THREE, THREE_MATRICES)
def a_chip_that_was_reset_wakes_with_its_scan_limit_set_and_no_junk(board):
    board.write("raw", PATTERN)
    wanted = lights(board)
    for chip in (0, 2, None):
        board.sim.clear()
        setups.strike(board, lambda: board.sim.reset(chip),
                      lambda: lights(board) != wanted)
        time.sleep(2)
        assert lights(board) == wanted
        assert_clean_start(board)


@test(THREE, THREE_MATRICES)
def a_refresh_writes_all_thirteen_registers_and_does_not_flicker(board):
    board.write("raw", PATTERN)
    board.sim.clear()
    time.sleep(2)
    assert board.sim.history() == []
    for chip in range(3):
        assert {register for register, _ in words(board, chip)} == set(REGISTERS)
    wire = board.sim.wire()
    assert wire.frames == 13 * wire.messages


@test(THREE, THREE_MATRICES)
def a_refresh_mends_each_register_with_one_change_of_the_light(board):
    board.write("raw", PATTERN)
    wanted = lights(board)
    for register in REGISTERS:
        chip = register % 3
        wrong = board.sim.registers(chip)[register] ^ 0xff
        setups.strike(board, lambda: board.sim.poke(register, wrong, chip),
                      lambda: lights(board) != wanted)
        board.sim.clear()
        time.sleep(2)
        assert lights(board) == wanted
        assert [(change.chip, change.register) for change in board.sim.history()] == [
            (chip, register)]


@test(("max7219", 1, 31), ("max7221", 1, 15),
      {"at most 15": (tree("max7219", "max-brightness = <15>;"), 0, 29),
       "matrices at most 4": (group("max7219", 2, "maxim,matrix; max-brightness = <4>;"), 0, 7)})
def display_test_obeys_max_brightness(board, by_the_chip, duty):
    board.write("message", "12")
    board.write("brightness", 2)
    before = lights(board)
    board.sim.clear()
    board.write("display_test", 1)
    for _ in range(2):
        assert (set(board.sim.leds()), set(board.sim.duty())) == ({0xff}, {duty})
        assert board.sim.registers()[TEST] == by_the_chip
        time.sleep(2)
    board.write("display_test", 0)
    assert lights(board) == before
    assert max(max(change.view.duty) for change in board.sim.history()) == duty


@test(tree("max7219", "maxim,num-chips = <3>;", fitted=3,
           nodes='other@1 { compatible = "rohm,dh2228fv"; reg = <1>; };'))
def a_display_survives_another_devices_traffic(board):
    other = Spi(board, 1)
    board.write("refresh_ms", 0)
    # If they were executed: display test, shutdown, one digit scanned, and anything at all
    noises = [b"\xff" * 7, b"\x0c\x00" * 3, b"\x0b\x00" * 3,
              *(board.random.randbytes(length) for length in range(1, 9))]
    digits = ["0"] * 24
    board.write("message", "".join(digits))
    for noise in noises:
        board.sim.clear()
        other.write(*noise)
        # Only one chip has news, so the others must be given no-ops.
        at = board.random.randrange(24)
        digits[at] = "1" if digits[at] == "0" else "0"
        board.write("message", "".join(digits))
        assert look.shown(board) == "".join(digits)
        assert len(board.sim.history()) == 1

    # Setting up the chip select must not execute what was overheard either.
    board.unbind()
    other.write(*noises[0])
    board.sim.clear()
    board.bind()
    assert not any(any(change.view.leds) for change in board.sim.history())


@test(group("max7219", 128))
def a_chain_of_128_has_its_nearest_chip_leftmost(board):
    text = "".join(f"{chip:03}-{chip:04}" for chip in range(128))
    board.write("message", text)
    assert board.read("num_chars") == "1024"
    assert look.shown(board) == text
    board.sim.reset(127, junk=True)
    time.sleep(2)
    assert look.shown(board) == text
