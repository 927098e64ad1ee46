# SPDX-License-Identifier: GPL-2.0-only
"""The order of digits, segments and chips, and several chips as one display."""

import errno
import random
import time

import look
import setups
from board import wait_until, write
from harness import FAMILIES, MATRIX, raises, test, tree
from look import shown
from setups import companions, group, leds, typed


def numbers(values):
    return f"<{' '.join(map(str, values))}>"


# The text is 1, 2, 3 ... for each cell.
@test({
    "three of eight": (tree("max6951", "maxim,num-digits = <3>;"), "123", 3),
    "two of four": (tree("max6959", "maxim,num-digits = <2>;"), "12", 2),
    "two matrices": (tree("max6952", "maxim,num-digits = <2>;"), "12", 2),
    "three matrices": (tree("max6953", "maxim,num-digits = <3>;"), "123", 4),
    "reversed": (tree("max6950", "maxim,reverse-digits;"), "54321", 5),
    "fewer and reversed": (
        tree("max6959", "maxim,num-digits = <3>; maxim,reverse-digits;"), "321", 3),
    "reversed chips": (group("max6952", 2, "maxim,reverse-chips;"), "56781234", 4),
    "reversed on each chip": (group("max6953", 2, "maxim,reverse-digits;"), "43218765", 4),
    "all reversed": (
        group("max6959", 2, "maxim,reverse-digits; maxim,reverse-chips;"), "87654321", 4),
    "reversed bicolor": (tree("max6953", "maxim,bicolor; maxim,reverse-digits;"), "2 1", 4),
    "bicolor on five digits": (tree("max6950", "maxim,bicolor;"), "1 2", 4),
    "mapped bicolor": (tree("max6952", "maxim,bicolor; maxim,digit-map = <3 2 1 0>;"), " 2 1", 4),
    "a gap in the map": (group("max6959", 2, "maxim,digit-map = <6 0 4>;"), "2   3 1", 3),
    "a map on companions": (
        companions(["max6950", "max6951"], "maxim,digit-map = <5 0>;"), "2    1", 1),
    "an LED beyond the digits": (
        tree("max6951", "maxim,num-digits = <2>;" + leds((5, 0))), "12", 6),
    "a colon beyond them": (
        tree("max6951", "maxim,num-digits = <2>; maxim,colons = <1 3 0>;"), "12", 4),
    "never under four on a MAX7219": (tree("max7219", "maxim,num-digits = <2>;"), "12", 4),
    "the 8-digit module": (tree("max7219", "maxim,reverse-digits;"), "87654321", 8),
    "a map on a chain": (group("max7219", 2, "maxim,digit-map = <12 0>;"), "2" + " " * 11 + "1", 5),
    "three of 16 segments": (
        tree("max6954", "maxim,num-digits = <3>; maxim,reverse-digits;"), "321", 3),
    "a map of 14 segments": (typed("max6955", 14, "maxim,digit-map = <4 0>;"), "2   1", 5),
    "a digit na": (typed("max6955", 7, "maxim,digit-map = <9 0>;"), "2" + " " * 8 + "1", 2),
})
def cells_go_to_their_digits_and_all_are_scanned(board, digits, scanned):
    board.write("message", "12345678"[:setups.width(board)])
    assert shown(board) == digits
    assert {view.scanned for view in board.sim.views()} == {scanned}


def shuffled(chip):
    dice = random.Random(chip)
    digits = 16 if chip in ("max6951", "max7219") else 8
    order = dice.sample(range(digits), digits)
    bits = dice.sample(range(9 if chip == "max6959" else 8), 8)
    segments = f"maxim,segments = {numbers(bits)};" if chip not in MATRIX else ""
    return group(chip, 2, f"maxim,digit-map = {numbers(order)}; {segments}"), order, bits


@test(*map(shuffled, (*FAMILIES, "max7219")))
def digits_and_segments_may_be_in_any_order(board, order, bits):
    for cell, digit in enumerate(order):
        if look.is_matrix(board):
            board.write("message", " " * cell + "A")
            assert shown(board) == " " * digit + "A"
            continue
        board.write("raw", "00 " * cell + f"{1 << cell % 8:02x}")
        assert board.sim.leds() == [(n == digit) << bits[cell % 8] for n in range(len(order))]


@test(group("max6952", 64), group("max6952", 64, readback=True), group("max6953", 16),
      group("max6959", 2), group("max6951", 16), group("max7219", 64), group("max6954", 64),
      group("max6955", 16, "maxim,digit-type = <7>;"),
      tree("max6958", "maxim,num-chips = <2>;", fitted=["max6958@38", "max6959@39"], name="mixed"))
def several_chips_scroll_and_dim_as_one(board):
    cells = len(board.sim.leds())
    assert setups.width(board) == cells
    text = "".join(board.random.choice("0123456789") for _ in range(cells + 1))
    board.write("message", text)
    assert shown(board) == text[:-1]
    time.sleep(0.6)
    board.write("scroll_step_ms", 0)
    assert shown(board) == text[1:]
    board.write("brightness", 3)
    assert set(board.sim.duty()) == {setups.duty(board, 3)}


@test(companions(["max6950", "max6951"], others="maxim,num-digits = <6>;"))
def eleven_digits_on_two_parts_are_equally_bright(board):
    board.write("message", "12345678901")
    assert (setups.width(board), shown(board)) == (11, "12345678901")
    assert [view.scanned for view in board.sim.views()] == [6, 6]
    assert board.sim.duty()[:11] == [8] * 11


@test(group("max6951", 2, 'maxim,default-message = "123456789";'))
def the_display_goes_and_comes_with_its_companion(board):
    companion = board.bus_devices[1]
    driver = (companion / "driver").resolve()
    write(driver / "unbind", companion.name)
    assert not board.present and board.sim.dark()
    write(driver / "bind", companion.name)
    assert wait_until(lambda: shown(board) == "123456789")


@test({f"{fitted} fitted": (tree("max6952", "maxim,num-chips = <4>; maxim,readback;",
                                 fitted=fitted, sim="sim,miso;"),
                            f"maxim,num-chips: is 4, but the chain has {fitted}")
       for fitted in (1, 3, 5, 70)},
      {"three MAX6954": (tree("max6954", "maxim,num-chips = <4>; maxim,readback;", fitted=3,
                              sim="sim,miso;"), "maxim,num-chips: is 4, but the chain has 3"),
       "a MAX6955 missing": (tree("max6955", "maxim,num-chips = <2>;"),
                             "0x61, which maxim,num-chips"),
       "a chip missing": (tree("max6953", "maxim,num-chips = <3>;", fitted=2),
                          "0x52, which maxim,num-chips")}, probe=False)
def a_wrong_number_of_chips_is_named(board, words):
    with raises(errno.ENODEV):
        board.bind()
    (line,) = board.log(4)
    assert words in line


@test(*(tree(chip, sim=f'sim,smbus = "{kind}";', name=f"{chip} on SMBus {kind}")
        for chip in ("max6953", "max6955", "max6959") for kind in ("block", "byte")),
      *(tree(chip, "spi-cpol; spi-cpha; spi-max-frequency = <26000000>;", name=f"{chip}, mode 3")
        for chip in ("max6951", "max6952", "max6954")),
      tree("max7219", "spi-cpol; spi-cpha; spi-max-frequency = <10000000>;",
           name="max7219, mode 3"))
def every_kind_of_bus_works(board):
    board.write("message", "1.23")
    assert shown(board) == "1.23"
    if look.is_matrix(board):
        # Eight glyphs at once are more than an SMBus block holds.
        board.write("glyphs", "".join(f"{n} {n} 2 3 4 {n}\n" for n in range(1, 9)))
        board.write("message", "1234")
        board.write("message_alt", "5678")
        for junk in (False, True):
            board.sim.reset(junk=junk)
            time.sleep(2)
            assert board.sim.leds(plane=0) + board.sim.leds(plane=1) == [
                bytes([n, 2, 3, 4, n]) for n in range(1, 9)]
