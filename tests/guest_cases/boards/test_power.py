# SPDX-License-Identifier: GPL-2.0-only
"""Supplies and clocks, suspend, and what is shown first and last."""

import errno
import time

import keys
import setups
from harness import FAMILIES, test, tree
from keys import CODES, Keypad
from setups import (CLOCK, KEYPADS, POLLED, MAX7219_54_55_CHIPS, MAX7219_54_55, SUPPLY, busy_scene,
                    duty, group, leds, lights, suspend)
from viewer import shown

VCC = "vcc-supply = <&vcc>;"
WITHOUT_OSC = ("max6959", "max7219")
SUPPLIED = [tree(chip, VCC + " clocks = <&osc>;" * (chip not in WITHOUT_OSC), sim="sim,junk;",
                 nodes=SUPPLY + CLOCK, name=f"{chip} with a supply")
            for chip in FAMILIES + MAX7219_54_55_CHIPS]


@test(*SUPPLIED)
def the_supply_and_clock_are_on_while_bound(board):
    (chip,) = board.sim.chips()
    assert chip.powered and (chip.clocked or board.chip in WITHOUT_OSC)
    board.unbind()
    (chip,) = board.sim.chips()
    assert not chip.powered and not chip.clocked


@test(*FAMILIES, *SUPPLIED, group("max6951", 2, clock=True), group("max6952", 3, clock=True),
      *setups.max7219_54_55(VCC, nodes=SUPPLY, sim="sim,junk;")[1:],
      group("max6954", 2, clock=True))
def resume_brings_back_everything(board):
    board.write("refresh_ms", 0)
    busy_scene(board)
    before = lights(board)
    board.sim.clear()
    suspend()
    assert lights(board) == before and len(set(board.sim.phases())) == 1

    changes = board.sim.history(chip=0)
    asleep = [change for change in changes if not change.view.scanned]
    assert asleep, "the display stayed lit"
    cut = any(change.register is None for change in changes)
    assert cut == (board.bus_device / "of_node/vcc-supply").exists()


@test(tree("max6959", VCC + keys.KEYCODES + keys.interrupt(), nodes=SUPPLY))
def display_test_comes_back_only_after_the_port_is_set(board):
    board.write("display_test", 1)
    board.sim.clear()
    suspend()
    assert board.sim.leds() == [0xff] * 4
    # As a segment driver, which it is at power-up, IRQ/SEG9 would feed the host's input.
    assert not any(digit & 0x100 for change in board.sim.history() for digit in change.view.leds)


@test(tree("max6959", VCC + "gpio-controller; #gpio-cells = <2>; maxim,segments = <6 5 4 3 2 1 0>;"
           + keys.KEYCODES + leds((0, 7)), nodes=SUPPLY))
def scrolling_leds_and_keys_go_on_after_the_supply_was_cut(board):
    pad = Keypad(board)
    setups.set_led(board, 0, 7, True)
    board.write("message", "12345")
    suspend()
    assert board.sim.leds()[0] & 0x80
    assert len(setups.frames(board, 1.2)) == 3
    board.sim.tap(0)
    assert pad.events(after=0.3) == [(CODES[0], 1), (CODES[0], 0)]


@test(*(tree("max6959", VCC + keys.KEYCODES + keys.interrupt(trigger) + "wakeup-source;",
             nodes=SUPPLY, name=trigger) for trigger in ("LEVEL_LOW", "EDGE_FALLING")),
      tree("max6955", VCC + keys.KEYCODES + keys.interrupt() + "wakeup-source;", nodes=SUPPLY))
def a_key_wakes_the_system_and_is_delivered(board):
    pad = Keypad(board)
    board.write("message", "12")
    board.sim.clear()
    board.sim.tap(4, hold=0.2, delay=3)
    assert 2.9 < suspend(30) < 4
    assert pad.events(after=0.5) == [(CODES[4], 1), (CODES[4], 0)]
    assert shown(board) == "12"
    assert not all(any(change.view.leds) for change in board.sim.history())


@test(*KEYPADS)
def without_wakeup_source_a_key_does_not_wake(board):
    pad = Keypad(board)
    board.sim.tap(4, delay=2)
    assert suspend(6) > 4.9
    assert pad.events(after=0.5) == []


@test(*FAMILIES, POLLED, *MAX7219_54_55, setups.POLLED_32)
def unbind_leaves_the_display_dark(board):
    board.write("message", "12")
    board.write("display_test", 1)
    board.unbind()
    assert board.sim.dark() and board.sim.views()[0].scanned == 0


@test(*(tree(chip, "retain-state-shutdown;") for chip in FAMILIES[:3] + MAX7219_54_55_CHIPS),
      tree("max6959", "retain-state-shutdown;" + leds((3, 7, 'default-state = "on";'))))
def retain_state_shutdown_leaves_it_lit(board):
    board.write("message", "12")
    before = board.sim.leds()
    assert before[3] or board.chip != "max6959"
    if not setups.chips_blink(board):
        # The driver's own blinking must not stop in its dark phase.
        board.write("blink", "slow")
        time.sleep(1.5)
    board.unbind()
    assert board.sim.leds() == before and shown(board).startswith("12")


@test(*(tree(chip, 'label = "front %s"; maxim,default-message = "1.23"; max-brightness = <6>;'
             + default, name=f"{chip}{name}")
        for chip, default, name in (("max6951", "", ""), ("max6959", "", ""),
                                    ("max7219", "", ""), ("max6954", "", ""),
                                    ("max6953", "default-brightness = <2>;", ", dim"))))
def the_node_gives_the_defaults(board):
    assert (shown(board), board.read("message")) == ("1.23", "1.23")
    assert (board.read("label"), board.read("max_brightness")) == ("front %s", "6")
    assert board.sim.duty()[0] == duty(board, 2 if board.chip == "max6953" else 6)
    assert board.errno("brightness", 7) == errno.EINVAL
