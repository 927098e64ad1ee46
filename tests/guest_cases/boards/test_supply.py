# SPDX-License-Identifier: GPL-2.0-only
"""A chip is shut down before it loses its supply or clock, and a supply has time to rise."""

from harness import FAMILIES, test, tree
from look import shown
from setups import CLOCK, MAX7219_54_55_CHIPS, SUPPLY, suspend

VCC, OSC = "vcc-supply = <&vcc>;", "clocks = <&osc>;"
RETAIN = 'retain-state-shutdown; maxim,default-message = "12";'

RELEASING = (*(tree(chip, RETAIN + VCC, nodes=SUPPLY, name=f"{chip}, supply")
               for chip in FAMILIES + MAX7219_54_55_CHIPS),
             *(tree(chip, RETAIN + OSC, nodes=CLOCK, name=f"{chip}, clock")
               for chip in FAMILIES[:3] + MAX7219_54_55_CHIPS[1:]),
             tree("max6953", RETAIN + VCC + OSC + "maxim,num-chips = <2>;", fitted=2,
                  nodes=SUPPLY + CLOCK, name="two max6953, both"))


@test(*RELEASING)
def suspend_and_unbind_shut_down_first_whatever_retain_state_shutdown_says(board):
    for display_test in (0, 1):
        board.write("display_test", display_test)
        board.sim.clear()
        suspend()
        assert board.sim.cut_running() == 0 and not board.sim.dark()
        board.unbind()
        assert board.sim.cut_running() == 0 and board.sim.dark()
        assert not any(chip.powered and chip.clocked for chip in board.sim.chips())
        board.bind()


@test(*(tree(chip, VCC + 'maxim,default-message = "12";', nodes=SUPPLY,
             sim="sim,junk; sim,supply-rise-ms = <49>;")
        for chip in FAMILIES + MAX7219_54_55_CHIPS))
def a_supply_that_rises_slowly_loses_no_write_at_probe_or_resume(board):
    assert shown(board) == "12"
    board.write("refresh_ms", 0)
    suspend()
    assert shown(board) == "12" and not board.log(4)
