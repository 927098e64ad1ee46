# SPDX-License-Identifier: GPL-2.0-only
"""Simulated boards that are hard on a driver: stuck buses, bad wires, slow supplies, EEPROMs."""

import errno
import time

from driverless import (CHAIN, MAX6951, MAX6952, MAX6953, MAX6959, I2c, driverless, bus, started,
                        violated)
from harness import STOCK, raises, test
from setups import timed


@test(MAX6951, MAX6959)
def each_transfer_on_a_stuck_bus_takes_its_time_and_fails(board):
    chip = bus(board)
    board.sim.stick(0.25)
    start = time.monotonic()
    for _ in range(2):
        with raises(errno.ETIMEDOUT):
            chip.write(0x07, 1)
    assert 0.5 < time.monotonic() - start < 0.55 and board.sim.dark()
    assert (board.sim.wire().failed, board.sim.wire().wire_ns) == (2, 500_000_000)
    board.sim.heal()
    start = time.monotonic()
    chip.write(0x07, 1)
    assert time.monotonic() - start < 0.05 and not board.sim.dark()


@test(MAX6959)
def a_controller_can_be_slow_to_say_that_nobody_answered(board):
    board.sim.slow_nack(0.25)
    seconds, error = timed(I2c(board, 0x39).write, 0x07, 1)
    assert error == errno.ENXIO and 0.25 < seconds < 0.26
    assert timed(bus(board).write, 0x07, 1)[0] < 0.01 and not board.sim.dark()


@test(driverless("max6955@60", "max6953@50/0", "max6953@50/1"))
def the_pin_of_the_first_chip_switches_a_multiplexer(board):
    for level in (0, 1):
        board.sim.set_input(4, level)
        I2c(board, 0x50).write(0x20, 0x30 + level)
    assert [board.sim.registers(chip)[0x20] for chip in (1, 2)] == [0x30, 0x31]


def chain_of(count, more=""):
    return driverless(*["max7219@0"] * count, more=more)


@test({"64 bytes": (chain_of(32), 0, False), "66 bytes": (chain_of(33), 0, True),
       "15 clocks": (chain_of(33), 15, True), "16 clocks": (chain_of(33), 16, False),
       "a kind controller": (chain_of(33, "sim,drains-fifo;"), 0, False)})
def a_long_frame_loses_its_end_unless_16_clocks_follow(board, delay_us, shifted):
    count = len(board.sim.models)
    for frames in (1, 2):
        bus(board).message(*[[0x01, 0x02] * count] * frames, delay_us=delay_us)
        # A byte late, the value is taken for the register and the register for the value.
        assert board.sim.registers()[2 if shifted else 1] == (1 if shifted else 2)
        assert sum("frame of 65" in text for text in board.claim_violations()) == frames * shifted
        board.sim.reset()


@test(driverless("max6952@0", more="sim,dma-times-out;"))
def a_long_frame_can_time_out(board):
    chip = bus(board)
    chip.message([0, 0] * 32)
    seconds, error = timed(chip.message, [0, 0] * 33)
    assert error == errno.ETIMEDOUT and seconds > 0.2 and board.sim.wire().failed == 1


@test((CHAIN, 3, False), (MAX6952, 1, True))
def dout_is_too_slow_for_more_than_17_mhz(board, length, read):
    chip = bus(board)
    chip.message([0, 0] * length, hz=17000000, read=read)
    assert not board.claim_violations()
    chip.message([0, 0] * length, hz=17000001, read=read)
    violated(board, "17 MHz")


@test(MAX6951, on=STOCK)
def the_shortest_time_with_chip_select_high_is_reported(board):
    chip = bus(board)
    chip.write(0, 0)
    assert board.sim.wire().cs_high_ns == 0
    time.sleep(0.1)
    chip.write(0, 0)
    assert board.sim.wire().cs_high_ns > 0.1e9
    # Between two transfers of a message, the SPI core waits 10 µs unless told otherwise.
    chip.message([0, 0], [0, 0])
    time.sleep(0.1)
    chip.write(0, 0)
    assert 10000 <= board.sim.wire().cs_high_ns < 10900


@test({how: (driverless("max6952@0", more=f'sim,miso = "{how}";'), stream, answer)
       for how, stream, answer in (("early", "00014a00", "ca"), ("late", "00005280", "b2"),
                                   ("wrong", "0000a500", "ca"), ("echo", "0000a500", "00"),
                                   ("high", "ffffffff", "ff"), ("low", "00000000", "00"))})
def a_bad_miso_spoils_what_is_read_and_nothing_else(board, stream, answer):
    chip = bus(board)
    assert chip.message([0, 0xa5, 0, 0, 0, 0], read=True)[1:5].hex() == stream
    chip.write(0x21, 0x65)
    assert f"{chip.read(0x21):02x}" == answer and board.sim.registers()[0x21] == 0x65


@test(driverless(*["max6952@0"] * 2, more="sim,osc-hz = <4000000>; sim,blink-percent = <104>;"))
def the_blink_period_can_differ_from_the_typical_one(board):
    bus(board).write(*[0x04, 0x19] * 2)
    for seconds, phase in ((1.02, 0), (0.04, 1), (1, 1), (0.04, 0)):
        time.sleep(seconds)
        assert board.sim.phases() == [phase] * 2


@test((driverless("max6951@0", more="regulator { };"), 0.04),
      (driverless("max6959@38", more="sim,supply-rise-ms = <100>; regulator { };"), 0.1))
def chips_hear_nothing_while_their_supply_rises(board, seconds):
    chip = bus(board)
    board.sim.supply(True)
    time.sleep(seconds - 0.01)
    if isinstance(chip, I2c):
        with raises(errno.ENXIO):
            chip.write(0x07, 1)
    else:
        chip.write(0x07, 1)
    time.sleep(0.011)
    assert board.sim.dark()
    chip.write(0x07, 1)
    assert not board.sim.dark()


@test(driverless("max6951@0", more="sim,osc-hz = <4000000>;"))
def taking_supply_or_clock_from_a_running_chip_is_counted(board):
    for switch in (board.sim.clock, board.sim.supply):
        board.sim.clear()
        switch(False)
        switch(True)
        assert board.sim.cut_running() == 0
        time.sleep(0.1)
        chip = started(board)
        switch(False)
        switch(True)
        assert board.sim.cut_running() == 1
        time.sleep(0.1)
        chip.write(0x04, 0)


@test((MAX6951, 0x0f, 37.5 / 40), (MAX6959, 0x1f, 1 / 2), (MAX6953, 0x06, 1 / 16))
def the_mean_current_follows_from_intensity_and_scan_limit(board, intensity, share):
    chip = bus(board)
    assert not any(board.sim.time_lit())
    chip.write(0x01 if board.sim.models == ["max6953"] else 0x02, intensity)
    chip.write(0x03, 0)
    chip.write(0x04, 1)
    assert board.sim.time_lit()[0] == share
    chip.write(0x03, 1)
    assert board.sim.time_lit()[0] == share / 2


@test((driverless("24c02@50", "max6953@51"), [0x16], 0x16, 0x10),
      (driverless("24c32@50", "max6953@51"), [0x01, 0x1e], 0x11e, 0x100))
def an_eeprom_stores_within_a_page_and_counts_it(board, address, at, page):
    rom = I2c(board, 0x50)
    assert board.sim.models == ["max6953"] and rom.burst(0, 4) == b"\xff" * 4
    rom.write(*address)
    assert board.sim.eeproms()[0].writes == 0
    rom.write(*address, *b"abc")
    with raises(errno.ENXIO):
        rom.write(*address)
    time.sleep(0.006)
    rom.write(*address)
    assert rom.file.read(3) == b"ab\xff"
    (eeprom,) = board.sim.eeproms()
    assert (eeprom.writes, eeprom.data[at:at + 2], eeprom.data.index(b"c")) == (3, b"ab", page)


@test({content: (driverless("24c02@38", more=f'sim,eeprom = "{content}";'), content)
       for content in ("zeros", "random", "text")})
def an_eeprom_can_hold_data(board, content):
    data = I2c(board, 0x38).burst(0, 256)
    assert data == board.sim.eeproms()[0].data
    assert {"zeros": not any(data), "random": len(set(data)) > 128,
            "text": data.isascii() and b"serial" in data}[content]
