# SPDX-License-Identifier: GPL-2.0-only
"""The simulated chips against their datasheets, through i2c-dev and spidev: no display driver."""

import array
import errno
import fcntl
import os
import struct
import subprocess
import time

import sim
from board import write
from harness import CHECKING, OLDEST, STOCK, Tree, raises, test

I2C_SLAVE, I2C_RDWR, I2C_SMBUS = 0x703, 0x707, 0x720
SMBUS_BYTE_DATA, SMBUS_I2C_BLOCK = 2, 8
SPI_WRITE_MODE = 0x40016b01

HEX_FONT = ("abcdef bc abdeg abcdg bcfg acdfg acdefg abc abcdefg abcdfg "
            "abcefg cdefg adef bcdeg adefg aefg").split()
# The datasheet's example of a user's character, a 2
TWO = bytes([0x42, 0x61, 0x51, 0x49, 0x46])


def bare(*chips, more=""):
    """A board with no display node; each chip select has a spidev instead."""
    spi = chips[0] < "max6953"
    selects = sorted({chip.partition("@")[2] for chip in chips}) if spi else []
    spidevs = "".join(f'raw@{cs} {{ compatible = "rohm,dh2228fv"; reg = <{cs}>; }};'
                      for cs in selects)
    return Tree(f"""board {{
        compatible = "max69xx,sim-{'spi' if spi else 'i2c'}";
        #address-cells = <1>;
        #size-cells = <0>;
        sim,chips = {', '.join(f'"{chip}"' for chip in chips)};
        {more} {spidevs}
    }};""", name=chips[0].partition("@")[0])


MAX6950, MAX6951 = bare("max6950@0"), bare("max6951@0")
MAX6952, MAX6953 = bare("max6952@0", more="sim,miso;"), bare("max6953@50")
MAX6958, MAX6959 = bare("max6958@38"), bare("max6959@38")
CHAIN = bare(*["max6952@0"] * 3, more="sim,miso;")
UNWIRED = bare("max6952@0")


def open_device(board, module, name):
    if not os.path.exists(f"/dev/{name}"):
        subprocess.run(["modprobe", module], check=True)
    return board.cleanup.enter_context(open(f"/dev/{name}", "r+b", buffering=0))


class I2c:
    def __init__(self, board):
        self.file = open_device(board, "i2c-dev", board.adapter.name)
        self.address = board.sim.chips()[0].address
        fcntl.ioctl(self.file, I2C_SLAVE, self.address)

    def write(self, *data):
        self.file.write(bytes(data))

    def burst(self, register, count):
        """A read after a repeated START"""
        out, back = array.array("B", [register]), array.array("B", bytes(count))
        messages = array.array("B", struct.pack("HHHP", self.address, 0, 1, out.buffer_info()[0])
                               + struct.pack("HHHP", self.address, 1, count,
                                             back.buffer_info()[0]))
        fcntl.ioctl(self.file, I2C_RDWR, struct.pack("PI4x", messages.buffer_info()[0], 2))
        return bytes(back)

    def read(self, register):
        return self.burst(register, 1)[0]

    def smbus(self, read, register, size, data):
        block = array.array("B", bytes(data).ljust(34, b"\0"))
        fcntl.ioctl(self.file, I2C_SMBUS,
                    struct.pack("BBIP", read, register, size, block.buffer_info()[0]))
        return bytes(block)


class Spi:
    def __init__(self, board, select=0):
        name = board.bus_devices[select].name.replace("spi", "spidev")
        self.file = open_device(board, "spidev", name)

    def message(self, *transfers, read=False, hz=1000000, bits=8, cs_change=True):
        """One message; unless told otherwise, chip select rises between its transfers."""
        buffers = [array.array("B", transfer) for transfer in transfers]
        request = b"".join(
            struct.pack("QQIIHBB4x", data.buffer_info()[0], data.buffer_info()[0] * read,
                        len(data), hz, 0, bits, cs_change and data is not buffers[-1])
            for data in buffers)
        fcntl.ioctl(self.file, 0x40006b00 | len(request) << 16, request)
        return bytes(buffers[-1])

    def write(self, *data):
        self.message(data)

    def read(self, register):
        return self.message([0x80 | register, 0], [0, 0], read=True)[1]


def bus(board):
    return Spi(board) if board.sim.models[0] < "max6953" else I2c(board)


def started(board):
    chip = bus(board)
    chip.write(0x04, 0x01)
    return chip


def violated(board, words):
    found = board.claim_violations()
    assert len(found) == 1 and words in found[0], found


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

@test(bare("max6951@0", more="sim,osc-hz = <2000000>;"), cases={"slow": (0, 2), "fast": (4, 1)})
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


@test({"own": (CHAIN, 3), "shared": (bare(*["max6952@0"] * 3, more="sim,osc-hz = <4000000>;"), 1)})
def oscillators_drift_apart_unless_osc_is_shared(board, different):
    bus(board).write(*[0x04, 0x19] * 3)
    time.sleep(10)
    counts = [chip.blink_ns / 1e9 for chip in board.sim.chips()]
    assert all(9.79 < count < 10.21 for count in counts)
    assert len({round(count - counts[0], 2) for count in counts}) == different


# SPI

@test(MAX6951)
def the_last_sixteen_bits_are_latched_when_chip_select_rises(board):
    chip = started(board)
    chip.message([0x20, 1], [0x21, 2])
    chip.message([0x22], [3], cs_change=False)
    assert board.sim.leds()[:4] == [1, 2, 3, 0] and not board.claim_violations()
    chip.write(0x20, 9, 0x23, 4)
    assert board.sim.leds()[:4] == [1, 2, 3, 4]
    violated(board, "frame of 4 bytes for a chain of 1")


@test(CHAIN)
def the_first_word_ends_in_the_farthest_chip(board):
    chain = bus(board)
    chain.write(*[0x04, 1] * 3)
    chain.write(0x20, ord("c"), 0x00, 0, 0x21, ord("a"))
    assert board.sim.text() == " a      c   "
    assert chain.message([0xa0, 0, 0xa0, 0, 0xa1, 0], bytes(6), read=True)[1::2] == b"c a"


@test(CHAIN)
def a_run_of_noops_measures_a_chain_and_a_dead_chip_cuts_it(board):
    chain = bus(board)
    assert chain.message([0, 0xa5, *bytes(10)], read=True) == bytes([*bytes(7), 0xa5, *bytes(4)])
    board.sim.absent(1)
    assert chain.message([0x04, 1] * 3, read=True) == b"\xff" * 6
    assert [board.sim.registers(chip)[4] for chip in range(3)] == [1, 0, 0]


@test(bare("max6951@0", "max6950@1"))
def chip_selects_are_separate_and_words_have_eight_bits(board):
    Spi(board, 1).write(0x07, 1)
    assert board.sim.leds() == [0] * 8 + [0xff] * 5
    with raises(errno.EINVAL):
        Spi(board).message([0, 0], bits=16)


@test(MAX6951)
def spi_is_counted_and_logged(board):
    chip = bus(board)
    board.sim.clear()
    before = time.monotonic_ns()
    chip.message([0x20, 1], [0x21, 2])
    wire = board.sim.wire()
    assert (wire.bytes, wire.transfers, wire.messages, wire.frames) == (4, 2, 1, 2)
    assert wire.wire_ns == 32000 and before < wire.first_ns < time.monotonic_ns()
    assert board.sim.log() == [(0, False, b"\x20\x01"), (0, False, b"\x21\x02")]


@test(MAX6951)
def a_broken_spi_transfer_latches_garbage_that_is_nobodys_violation(board):
    chip = started(board)
    chip.write(0x20, 0x22)
    board.sim.fail(after=1)
    with raises(errno.EIO):
        chip.write(0x21, 0x55)
    assert board.sim.leds()[:3] == [0x22, 0, 0x21]
    chip.write(0x20, 0x06)
    board.sim.fail(after=1)
    with raises(errno.EIO):
        chip.write(0x21, 0x55)


# I2C

@test(MAX6953)
def a_max6953_burst_sticks_at_the_font_register(board):
    chip = bus(board)
    chip.write(0x81, 0x21, 0x43, 1, 1, 0x8a, *TWO)
    chip.write(0x60, *b"abcd")
    assert board.sim.font()[2] == TWO and board.sim.duty() == [2, 3, 4, 5]
    assert (chip.burst(0x20, 4), chip.burst(0x40, 4)) == (b"abcd", b"abcd")
    assert chip.burst(0x60, 4) == bytes(4)


@test((MAX6958, 0), (MAX6959, 2))
def the_d_bit_tells_a_max6958_from_a_max6959(board, bit):
    chip = bus(board)
    for written in (0, 2):
        chip.write(0x04, written)
        assert chip.read(0x04) & 0x23 == bit


@test(MAX6959)
def i2c_is_counted_and_logged_and_can_take_its_time(board):
    chip = bus(board)
    board.sim.clear()
    chip.write(0x24, 0x5a)
    chip.read(0x24)
    wire = board.sim.wire()
    assert (wire.bytes, wire.transfers, wire.messages) == (7, 2, 3)
    # Nine bits a byte, three STARTs and two STOPs, at 100 kHz
    assert wire.wire_ns == (7 * 9 + 5) * 10000
    assert board.sim.log() == [(0x38, False, b"\x24\x5a"), (0x38, False, b"\x24"),
                               (0x38, True, b"\x5a")]
    board.sim.real_time()
    start = time.monotonic()
    chip.burst(0x20, 100)
    assert 0.0093 < time.monotonic() - start < 0.015


@test(MAX6959)
def the_history_has_each_write_that_changed_the_light(board):
    chip = started(board)
    board.sim.clear()
    chip.write(0x20, 1, 0, 3)
    board.sim.reset()
    history = board.sim.history()
    assert [(change.register, change.view.leds) for change in history] == [
        (0x20, [1, 0, 0, 0]), (0x22, [1, 0, 3, 0]), (None, [0] * 4)]
    assert history[0].time < history[1].time < history[2].time < time.monotonic_ns()


@test(MAX6953)
def a_full_history_or_log_is_an_error_until_cleared(board):
    chip = started(board)
    chip.write(0x20, 0)
    for _ in range(5):
        chip.write(0x05, *[0x80, 1, 0x80, 2] * 2000)
    for record in (board.sim.history, board.sim.log):
        try:
            record()
        except OverflowError:
            continue
        raise AssertionError(f"{record.__name__} lost entries silently")
    board.sim.clear()
    assert board.sim.history() == board.sim.log() == []


@test(MAX6959)
def faults_hit_the_chosen_transfers_after_the_chosen_bytes(board):
    chip = started(board)
    board.sim.fail(nth=2, count=2, after=4, error=errno.EREMOTEIO)
    chip.write(0x20, 1, 1, 1, 1)
    for value in (2, 3):
        with raises(errno.EREMOTEIO):
            chip.write(0x20, *[value] * 4)
    chip.write(0x20, 4)
    assert board.sim.leds() == [4, 3, 1, 1] and board.sim.wire().failed == 2

    board.sim.fail(count=None)
    for _ in range(3):
        with raises(errno.EIO):
            chip.write(0x20, 5)
    board.sim.heal()
    board.sim.absent()
    with raises(errno.ENXIO):
        chip.write(0x20, 6)
    board.sim.absent(absent=False)
    assert chip.read(0x20) & 0x7f == 4


@test({kind: (bare("max6959@38", more=f'sim,smbus = "{kind}";'), kind)
       for kind in ("block", "byte")})
def an_smbus_adapter_has_only_its_own_transfers(board, kind):
    chip = bus(board)
    chip.smbus(0, 0x24, SMBUS_BYTE_DATA, [0x5a])
    assert chip.smbus(1, 0x24, SMBUS_BYTE_DATA, [])[0] == 0x5a
    with raises(errno.EOPNOTSUPP):
        chip.write(0x20, 1)
    if kind == "byte":
        with raises(errno.EOPNOTSUPP):
            chip.smbus(0, 0x23, SMBUS_I2C_BLOCK, [2, 1, 2])
    else:
        chip.smbus(0, 0x23, SMBUS_I2C_BLOCK, [2, 1, 2])
        assert chip.smbus(1, 0x23, SMBUS_I2C_BLOCK, [2])[1:3] == b"\x81\x02"


@test(bare("max6951@0", more="sim,junk;"), bare("max6953@50", more="sim,junk;"))
def junk_is_lit_and_under_test(board):
    assert board.sim.registers()[7] == 1 and board.sim.registers()[4] & 1
    board.sim.poke(0x07, 0)
    assert not board.sim.dark()
    board.sim.reset()
    assert board.sim.dark()
    board.sim.reset(junk=True)
    assert len(set(board.sim.registers())) > 8


@test(MAX6951, cases=["", "jump", "poke 1 4 0", "poke 0 128 0", "poke 0 4", "reset 0 0 0",
                      "key 0 0 1 0", "font 0 0 0", "fail 0 1 0 0", "poke 0 -1 0"])
def a_bad_control_is_refused(board, line):
    with raises(errno.EINVAL):
        write(f"{board.sim.path}/control", line + "\n")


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


# Violations

@test({"max6951 factory": (MAX6951, [0x06, 0], "factory register 0x06"),
       "max6952 factory": (MAX6952, [0x06, 0], "factory register 0x06"),
       "max6953 factory": (MAX6953, [0x06, 0], "factory register 0x06"),
       "max6959 burst": (MAX6959, [0x04, 0, 0], "factory register 0x05"),
       "max6951 undefined": (MAX6951, [0x05, 0], "undefined register 0x05"),
       "max6951 read": (MAX6951, [0x84, 0], "undefined register 0x84"),
       "max6953 undefined": (MAX6953, [0x63, 0, 0], "undefined register 0x64"),
       "max6959 undefined": (MAX6959, [0x60, 0], "undefined register 0x60"),
       "d1": (MAX6951, [0x04, 0x02], "bit D1"),
       "short frame": (CHAIN, [0x20, 0], "frame of 2 bytes for a chain of 3"),
       "half a word": (CHAIN, [0] * 7, "frame of 7 bytes"),
       "max6958 ports": (MAX6958, [0x06, 0], "MAX6959-only register 0x06 written"),
       "unwired": (UNWIRED, [0x84, 0], "read command although DOUT is not wired"),
       "i2c clock": (bare("max6953@50", more="clock-frequency = <1000000>;"), [0], "400 kHz")})
def a_forbidden_write_is_a_violation(board, data, words):
    bus(board).write(*data)
    violated(board, words)


@test(MAX6958, cases=[0x06, 0x08, 0x0c])
def reading_what_a_max6958_lacks_is_a_violation(board, register):
    bus(board).read(register)
    violated(board, f"MAX6959-only register {register:#04x} read")


@test(UNWIRED)
def wrong_spi_settings_are_violations(board):
    chip = bus(board)
    chip.message([0, 0], hz=26000000)
    chip.message([0, 0], hz=26000001)
    violated(board, "over 26 MHz")
    chip.message([0, 0], read=True)
    violated(board, "MISO read")
    for mode in (3, 2, 1):
        fcntl.ioctl(chip.file, SPI_WRITE_MODE, bytes([mode]))
        chip.write(0, 0)
        if mode != 3:
            violated(board, f"SPI mode {mode}")


@test(MAX6952)
def a_running_max6952_may_only_have_its_scan_limit_repeated(board):
    chip = started(board)
    chip.write(0x03, 1)
    board.sim.poke(0x03, 0)
    chip.write(0x03, 1)
    assert not board.claim_violations()
    chip.write(0x03, 0)
    violated(board, "scan limit changed outside shutdown")


@test(bare("max6959@38", more="regulator { };"))
def a_chip_without_power_does_not_answer(board):
    with raises(errno.ENXIO):
        bus(board).write(0x07, 1)
    assert not board.sim.powered() and board.sim.dark()
    violated(board, "supply is off")


# No program runs during suspend, but a blinking LED of another maker's driver goes on.
@test(bare("max6953@50", more="""other@50 {
    compatible = "ti,tlc59108"; reg = <0x50>; #address-cells = <1>; #size-cells = <0>;
    led@0 { reg = <0>; label = "other"; linux,default-trigger = "timer"; };
};"""))
def using_a_suspended_controller_is_a_violation(board):
    time.sleep(1)
    assert not [text for text in board.claim_violations() if "suspended" in text]
    write("/sys/class/rtc/rtc0/wakealarm", "+3")
    write("/sys/power/state", "freeze")
    write(board.bus_devices[0] / "driver/unbind", board.bus_devices[0].name)
    assert "bus used while its controller is suspended" in board.claim_violations()


@test(bare("max6951@0", more="clock { #clock-cells = <0>; clock-frequency = <4000000>; };"))
def a_chip_whose_clock_is_off_runs_on_its_fail_safe(board):
    started(board)
    assert board.sim.chips()[0].osc_hz == 75500


@test(MAX6951, MAX6959, on=(CHECKING, STOCK))
def a_board_can_be_removed_again_and_again(board):
    for _ in range(5):
        if board.sim.models == ["max6959"]:
            board.sim.tap(0, delay=0.001)
        board.sim.poke(0x07, 1)
        path = board.sim.path
        board.unbind_controller()
        assert not os.path.exists(path)
        board.bind_controller()
        assert board.sim.dark()
