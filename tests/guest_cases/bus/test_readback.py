# SPDX-License-Identifier: GPL-2.0-only
"""maxim,readback is believed only when a read has worked."""

import errno
import time

import look
from harness import raises, test, tree
from keys import KEYCODES
from look import shown
from setups import CLOCK, driver_lines

FAULTS = ("early", "late", "wrong", "echo", "high", "low")


def wired(miso, count, chip="max6952", properties=""):
    return tree(chip, f"maxim,readback; maxim,num-chips = <{count}>; clocks = <&osc>;"
                f'maxim,default-message = "12"; {properties}', fitted=count, nodes=CLOCK,
                sim="sim,junk; sim,miso" + (f' = "{miso}";' if miso else ";"),
                name=f"{count} {chip}, {miso or 'sound'}")


def reads(board):
    return [packet for packet in board.sim.log() if any(byte & 0x80 for byte in packet.data[::2])]


@test(*(wired(miso, count) for miso in FAULTS for count in (1, 3)),
      *(wired(miso, 1 + number % 2, "max6954", KEYCODES) for number, miso in enumerate(FAULTS)))
def a_read_that_gives_nonsense_leaves_a_warning_and_a_write_only_display(board):
    (line,) = driver_lines(board)
    assert "maxim,readback" in line
    assert shown(board) == "12" and not board.has("blink_phase") and not board.event

    board.sim.clear()
    time.sleep(5)
    assert board.sim.wire().bytes and not board.sim.history() and not reads(board)
    board.sim.reset(junk=True)
    time.sleep(2)
    assert shown(board) == "12"


@test(wired("", 1), wired("", 3), wired("", 2, "max6954"), probe=False)
def a_sound_read_is_believed_whatever_the_chips_held_and_its_proof_does_not_show(board):
    for _ in range(8):
        board.sim.reset(junk=True)
        board.sim.clear()
        board.bind()
        assert board.has("blink_phase") and not driver_lines(board)
        seen = [look.spell(board, change.view.leds).rstrip() for change in board.sim.history(0)]
        assert seen == ["", "12"]
        board.unbind()


def without_dma(chip, count, fitted):
    return tree(chip, f'maxim,readback; maxim,num-chips = <{count}>; maxim,default-message = "12";',
                fitted=fitted, sim="sim,miso; sim,dma-times-out;",
                name=f"{count} {chip}" + f" of {fitted}" * (fitted != count))


@test(without_dma("max6952", 1, 1), without_dma("max6952", 24, 24), without_dma("max6954", 2, 2))
def a_controller_on_which_long_frames_time_out_can_still_read(board):
    assert board.has("blink_phase") and not driver_lines(board)
    assert shown(board) == "12" and not board.sim.wire().failed


def expect_write_only(board):
    assert any("maxim,readback" in line and "write-only" in line for line in driver_lines(board))
    time.sleep(2)
    assert shown(board) == "12" and not board.has("blink_phase")


@test(without_dma("max6952", 25, 25))
def a_chain_that_it_cannot_measure_is_write_only_with_a_warning(board):
    expect_write_only(board)


@test(wired("", 2), wired("", 1, "max6954"), probe=False,
      cases={"time-outs": errno.ETIMEDOUT, "other errors": errno.EIO})
def a_chain_whose_every_measurement_fails_is_write_only(board, error):
    board.sim.fail(count=3, error=error)
    board.bind()
    expect_write_only(board)


@test(tree("max6952", "maxim,readback; maxim,num-chips = <2>;", fitted=40, sim="sim,miso;"),
      probe=False)
def a_chain_that_is_far_longer_than_its_node_says_is_still_counted(board):
    with raises(errno.ENODEV):
        board.bind()
    assert "the chain has 40" in driver_lines(board)[-1]
