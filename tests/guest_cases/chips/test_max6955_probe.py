# SPDX-License-Identifier: GPL-2.0-only
"""What the node of a MAX6954 or MAX6955 may say, and what the probe makes of the board."""

import errno
import time

from harness import STARBURST, raises, test, tree
from keys import interrupt
from look import shown
from setups import driver_lines, leds
from starburst import FOURTEEN, SEVEN, SIXTEEN, SPI_SIXTEEN, readable, typed

KEYS = "linux,keycodes = <KEY_A>;"


@test((SEVEN, {"map_seg7", "blink_phase"}), (FOURTEEN, {"map_seg14", "blink_phase"}),
      (SIXTEEN, {"blink_phase"}), (SPI_SIXTEEN, set()),
      (readable("max6954", name="max6954 with readback"), {"blink_phase"}))
def the_attributes_follow_the_digit_type_and_the_bus(board, present):
    assert set(filter(board.has, ("map_seg7", "map_seg14", "blink_phase", "columns"))) == present
    assert (board.read("chip"), board.read("max_brightness")) == (board.chip, "16")
    assert board.event is None and board.gpiochip is None and not driver_lines(board)


def bad(chip, properties, culprit=None):
    return (tree(chip, properties, valid=False, sim="sim,digit-type = <16>;",
                 name=f"{chip}, {properties[:48]}"), culprit or properties.split()[0])


@test(*(bad("max6955", f"maxim,digit-type{value};", "maxim,digit-type")
        for value in (" = <0>", " = <15>", " = <14 16>", ' = "14"', "")),
      bad("max6954", "maxim,digit-type = <8>;"),
      bad("max6953", "maxim,digit-type = <14>;"),
      bad("max6955", "maxim,num-digits = <9>;"),
      bad("max6955", "maxim,num-digits = <17>; maxim,digit-type = <7>;"),
      bad("max6955", "maxim,scan-digits = <9>; maxim,digit-type = <7>;"),
      bad("max6955", "maxim,segments = <0 1 2 3 4 5 6>;"),
      bad("max6955", "maxim,colons = <2 4 0>; maxim,digit-type = <14>;"),
      bad("max6955", leds((7, 0))),
      bad("max6955", "maxim,readback;", "maxim,readback"),
      bad("max6955", f"linux,keycodes = <{'2 ' * 33}>;"),
      bad("max6954", KEYS, "maxim,readback"), probe=False)
def a_bad_node_is_refused_by_name_before_anything_is_written(board, culprit):
    before = board.sim.registers()
    with raises(errno.EINVAL):
        board.bind()
    (line,) = driver_lines(board)
    assert culprit in line and board.sim.registers() == before


@test(*(tree("max6954", "maxim,readback; wakeup-source;" + KEYS + interrupt(),
             sim=f'sim,miso = "{miso}"; sim,junk;', name=miso)
        for miso in ("late", "wrong", "echo", "high")))
def a_max6954_whose_readback_fails_shows_text_but_has_no_keys(board):
    (line,) = driver_lines(board)
    assert "maxim,readback" in line and "keys" in line
    assert board.event is None and not board.has("blink_phase")
    board.write("message", "AB.")
    board.sim.clear()
    time.sleep(3)
    assert shown(board) == "AB." and board.sim.log()
    assert not any(command & 0x80 for packet in board.sim.log() for command in packet.data[::2])


@test(*(tree("max6955", f"maxim,num-chips = <{len(fitted)}>;", fitted=fitted,
             sim=f'sim,eeprom = "{content}";', name=f"{content} {' and '.join(fitted)}")
        for content, *fitted in (("blank", "24c02@60"), ("text", "24c32@60"),
                                 ("blank", "max6955@60", "24c02@61"))), probe=False)
def an_eeprom_is_refused_unwritten(board):
    with raises(errno.ENODEV):
        board.bind()
    (line,) = driver_lines(board)
    assert "is not a" in line and [each.writes for each in board.sim.eeproms()] == [0]


@test(*(typed(chip, count, 'maxim,default-message = "12";')
        for chip, count in zip(STARBURST + ("max6955",), (16, 14, 7))), probe=False)
def a_chip_full_of_junk_is_taken_and_goes_from_dark_to_its_text(board):
    for _ in range(6):
        board.sim.reset(junk=True)
        board.sim.clear()
        board.bind()
        views = [change.view for change in board.sim.history()]
        assert not views[-2].scanned and shown(board) == "12" and not driver_lines(board)
        board.unbind()
