# SPDX-License-Identifier: GPL-2.0-only
"""The simulated buses, their faults, and what counts as a violation."""

import errno
import fcntl
import os
import threading
import time

from driverless import (CHAIN, MAX6951, MAX6952, MAX6953, MAX6958, MAX6959, SMBUS_BYTE_DATA,
                        SMBUS_I2C_BLOCK, SPI_WRITE_MODE, Spi, TWO, UNWIRED, driverless, bus,
                        started, violated)
from board import write
from harness import CHECKING, STOCK, raises, test
from setups import timed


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


@test(driverless("max6951@0", "max6950@1"))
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


@test(MAX6951, MAX6959, cases={"at once": False, "in real time": True})
def a_look_waits_for_the_last_message_of_an_update(board, real_time):
    chip = started(board)
    board.sim.real_time(real_time)
    go, begun = threading.Event(), threading.Event()

    def update():
        go.wait()
        for digit in range(4):
            chip.write(0x20 + digit, 1 + digit)
            begun.set()

    sender = threading.Thread(target=update)
    sender.start()
    # With this priority, the look begins as soon as the first message has ended.
    os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(1))
    board.cleanup.callback(os.sched_setscheduler, 0, os.SCHED_OTHER, os.sched_param(0))
    go.set()
    begun.wait()
    start, seen = time.monotonic_ns(), board.sim.leds()
    sender.join()
    assert seen[:4] == [1, 2, 3, 4] and start < board.sim.history()[-1].time


@test(MAX6951, MAX6959)
def a_look_does_not_wait_for_a_stuck_transfer(board):
    chip = started(board)
    board.sim.stick(1)
    sender = threading.Thread(target=timed, args=(chip.write, 0x20, 1))
    sender.start()
    time.sleep(0.1)
    assert timed(board.sim.leds)[0] < 0.01 and sender.is_alive()
    sender.join()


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


@test({kind: (driverless("max6959@38", more=f'sim,smbus = "{kind}";'), kind)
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


@test(driverless("max6951@0", more="sim,junk;"), driverless("max6953@50", more="sim,junk;"))
def junk_is_lit_and_under_test(board):
    assert board.sim.registers()[7] == 1 and board.sim.registers()[4] & 1
    board.sim.poke(0x07, 0)
    assert not board.sim.dark()
    board.sim.reset()
    assert board.sim.dark()
    board.sim.reset(junk=True)
    assert len(set(board.sim.registers())) > 8


@test(MAX6951, cases=["", "jump", "poke 1 4 0", "poke 0 128 0", "poke 0 4", "reset 0 0 0",
                      "key 0 0 1 0", "font 0 0 0", "fail 0 1 0 0 0", "poke 0 -1 0"])
def a_bad_control_is_refused(board, line):
    with raises(errno.EINVAL):
        write(f"{board.sim.path}/control", line + "\n")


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
       "i2c clock": (driverless("max6953@50", more="clock-frequency = <1000000>;"), [0],
                     "400 kHz")})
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


@test(driverless("max6959@38", more="regulator { };"))
def a_chip_without_power_does_not_answer(board):
    with raises(errno.ENXIO):
        bus(board).write(0x07, 1)
    assert not board.sim.powered() and board.sim.dark()
    violated(board, "supply is off")


# No program runs during suspend, but a blinking LED of another maker's driver goes on.
# Only the checking kernel has that driver.
@test(driverless("max6953@50", more="""other@50 {
    compatible = "ti,tlc59108"; reg = <0x50>; #address-cells = <1>; #size-cells = <0>;
    led@0 { reg = <0>; label = "other"; linux,default-trigger = "timer"; };
};"""), full=True)
def using_a_suspended_controller_is_a_violation(board):
    time.sleep(1)
    assert not [text for text in board.claim_violations() if "suspended" in text]
    write("/sys/class/rtc/rtc0/wakealarm", "+3")
    write("/sys/power/state", "freeze")
    write(board.bus_devices[0] / "driver/unbind", board.bus_devices[0].name)
    assert "bus used while its controller is suspended" in board.claim_violations()


@test(driverless("max6951@0", more="clock { #clock-cells = <0>; clock-frequency = <4000000>; };"))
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
