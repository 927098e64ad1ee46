# SPDX-License-Identifier: GPL-2.0-only
"""linedisp-check wiring: from a scrambled board to lines of config.txt that put it right."""

import itertools
import json
import re
import signal

from fake_pi import firmware, pi
from fake_pi.guest.owner import Board, converse, lines_in
from fake_pi.stand_in import TREE, started_with
from linedisp_check import overlay
from look import Wiring
from runner.checks import check
from runner.memo import once
from testbed import kernels, modules
from testbed.guest import Guest

overlays = once(pi.overlays)

SYSFS = "/sys/class/linedisp/linedisp0"


def module_digits(node, data):
    """The digit registers for these bytes of raw, as the binding and the ABI define them."""
    chips, has = node.number("maxim,num-chips", 1), node.properties.__contains__
    layout = Wiring(node.number("maxim,module-rows", 1), "", has("maxim,reverse-chips"),
                    has("maxim,reverse-rows"), has("maxim,snake")).layout(
                        chips, turned=bool(node.number("rotation")))
    places = [place for row in layout for place in row]
    digits = [0] * 8 * chips
    for column, y in itertools.product(range(len(data)), range(8)):
        if data[column] >> y & 1:
            (chip, upside_down), x = places[column // 8], column % 8
            x, y = (7 - x, 7 - y) if upside_down else (x, y)
            x, y = 7 - x if has("maxim,flip-x") else x, 7 - y if has("maxim,flip-y") else y
            x, y = (y, x) if has("maxim,swap-xy") else (x, y)
            digits[8 * chip + y] |= 128 >> x
    return digits


def raw(machine):
    return bytes.fromhex(machine.path(f"{SYSFS}/raw").read_text())


def plain_digits(machine):
    """The same for 7-segment digits with the default order and segments."""
    shapes = raw(machine).ljust(64, b"\0")
    return [int(f"{shape & 127:07b}"[::-1], 2) | shape & 128 for shape in shapes]


def lit_modules(machine):
    return module_digits(machine.nodes[0], raw(machine))


def node_of(lines):
    tree = firmware.load(firmware.compile_tree(pi.header()), lines, overlays())
    return tree.find("/pi-spi/display-controller@0")


def answered(machine, board, digits=plain_digits):
    status, output = converse(machine.command("wiring"),
                              lambda question: board.answer(question, digits(machine)))
    return status, " ".join(output.split()), lines_in(output)


@check()
def every_wiring_of_modules_is_found_whatever_is_set():
    named = {}
    wirings = itertools.product(("rows", "columns"), (False, True), (False, True), (1, -1))
    with (started_with("dtoverlay=max7219,fc16,chips=3", overlays()) as first,
          started_with("dtoverlay=max7219,matrix,swap_xy,flip_y,chips=3", overlays()) as second):
        for (*module, step), machine in zip(wirings, itertools.cycle((first, second, second))):
            board = Board("8x8", [0, 1, 2][::step], chips=3, module=module)
            _, _, lines = answered(machine, board, lit_modules)
            named[(*module, step)] = lines.removeprefix("dtoverlay=max7219,")
            cells, _, _ = board.look(module_digits(node_of(lines), bytes([2, *[0] * 9, 128])))
            assert cells == [{(0, 1)}, {(2, 7)}, set()], (board, lines, cells)
    # The modules that are sold, and the common one turned over
    assert named["rows", False, True, -1] == "fc16,chips=3"
    assert named["rows", True, False, 1] == "fc16,chips=3,rotate=180"
    assert named["columns", True, True, -1] == "generic,chips=3"
    assert named["rows", False, False, -1] == "parola,chips=3"
    assert named["rows", True, False, -1] == "icstation,chips=3"


def panel(chips, rows, flags, module=("rows", False, True), turned=False):
    """Modules that are joined as reverse_chips, reverse_rows and snake say, and then mounted"""
    places = sum(Wiring(rows, "", *flags).layout(chips), [])
    return Board("8x8", [chip for chip, _ in places], chips, module=module, rows=rows,
                 turned=[chip for chip, turned in places if turned], upside_down=turned)


def found_right(machine, board):
    """The lines for a panel, which must put a mark of each module's own in its place"""
    status, output, lines = answered(machine, board, lit_modules)
    assert status == 0, (board, output)
    marks = [(place % 8, place // 8 % 8) for place in range(board.chips)]
    data = b"".join(bytes(x) + bytes([1 << y]) + bytes(7 - x) for x, y in marks)
    cells, _, _ = board.look(module_digits(node_of(lines), data))
    assert cells == [{mark} for mark in marks], (board, lines, cells)
    return lines.removeprefix("dtoverlay=max7219,")


@check(cases={"one row": "fc16,chips=6,fb",
              "other rows": "generic,chips=6,rows=3,snake,reverse_rows,fb"})
def rows_their_order_and_the_snake_are_found_whatever_is_set(present):
    with started_with(f"dtoverlay=max7219,{present}", overlays()) as machine:
        named = {flags: found_right(machine, panel(6, 2, flags))
                 for flags in itertools.product((False, True), repeat=3)}
        for rows in (3, 6):
            found_right(machine, panel(6, rows, (False, True, True), ("columns", 1, 0), True))
        upside_down = found_right(machine, panel(6, 2, (True, False, False), turned=True))
    assert named[True, False, False] == "fc16,chips=6,rows=2,fb"
    assert named[True, True, True] == "fc16,reverse_rows,snake,chips=6,rows=2,fb"
    assert upside_down == "fc16,chips=6,rows=2,rotate=180,fb"


@check()
def the_largest_panel_is_found():
    with started_with("dtoverlay=max7219,fc16,chips=128,rows=2", overlays()) as machine:
        assert found_right(machine, panel(128, 8, (True, False, True))) == (
            "fc16,snake,chips=128,rows=8")


@check()
def a_panel_that_no_setting_describes_is_told_so():
    boards = {"in columns": Board("8x8", [0, 2, 4, 1, 3, 5], 6, module=["rows", 0, 1], rows=2),
              "back and forth, upright": Board("8x8", [0, 1, 2, 5, 4, 3], 6, module=["rows", 0, 1],
                                               rows=2),
              "a third row turned": Board("8x8", [0, 1, 2, 3, 5, 4], 6, module=["rows", 0, 1],
                                          rows=3, turned=[4, 5])}
    with started_with("dtoverlay=max7219,fc16,chips=6", overlays()) as machine:
        for name, board in boards.items():
            status, output, lines = answered(machine, board, lit_modules)
            assert status == 1 and "No setting fits" in output and not lines, (name, output)
        _, output = machine.run("wiring", answers="\n\n4\n")
        assert "one of 1, 2, 3, 6" in output, output


NO_POINTS = [6, 5, 4, 3, 2, 1, 0]
# The line that the Pi started with, the board, and the lines for it
PLAIN = {
    "as in the datasheet": ("max6951", Board("7", [*range(8)]), "max6951"),
    "other parameters stay": ("max6951,spi0-1,label=a b\ndtparam=speed=500000,rotate=180",
                              Board("7", [3, 2, 1, 0]),
                              "max6951,digits=4,reverse,spi0-1,label=a b,speed=500000"),
    "digit 0 on the left of a MAX7219": ("max7219,reverse=off", Board("7", [*range(8)]),
                                         "max7219,reverse=off"),
    "upside down": ("max6951", Board("7", [*range(8)], upside_down=True), "max6951,rotate=180"),
    "two chips from the right": ("max7221,chips=2,reverse=off",
                                 Board("7", [*range(15, -1, -1)], chips=2),
                                 "max7221,reverse_chips,chips=2"),
    "two colours": ("max6951", Board("7", [[1, 0], [3, 2]]),
                    "max6951,bicolor,cell0=1,cell1=0,cell2=3,cell3=2"),
    "a colon for a point": (
        "max6950", Board("7", [0, 1, 2, 3], segments=NO_POINTS, colons=[[2, 1, 7]]),
        "max6950,digits=4,seg_a=6,seg_b=5,seg_c=4,seg_d=3,seg_e=2,seg_f=1,seg_g=0,colon0_after=2\n"
        "dtparam=colon0_digit=1,colon0_bit=7"),
    "a colon that is set already": (
        "max6951,digits=4,colon0_after=2,colon0_digit=4,colon0_bit=1",
        Board("7", [3, 2, 1, 0], colons=[[2, 4, 1]]),
        "max6951,digits=4,reverse,colon0_after=2,colon0_digit=4,colon0_bit=1"),
    "more chips than are set": ("max7219", Board("8x8", [3, 2, 1, 0], 4, module=["rows", 0, 1]),
                                "max7219,fc16,chips=4"),
    "more digits than are set": ("max6951,digits=2,label=x", Board("7", [0, 1, 2]),
                                 "max6951,label=x"),
    "digits in place of a panel": ("max7219,fc16,chips=2,rows=2,snake,fb", Board("7", [0]),
                                   "max7219"),
    "another type": ("max6955,key0=1", Board("7", [0]), "max6955,type=7,key0=1"),
}


@check(cases=PLAIN)
def a_board_gets_the_shortest_lines(present, board, wanted):
    with started_with(f"dtoverlay={present}", overlays()) as machine:
        status, output, lines = answered(machine, board)
        assert (status, lines) == (0, f"dtoverlay={wanted}"), output
        assert "sudo nano +10 /boot/firmware/config.txt" in output, output


@check()
def no_parameter_of_the_pi_is_lost_with_the_old_lines():
    with started_with("dtoverlay=max6951", overlays()) as machine:
        machine.edit("dtoverlay=max6951\ndtparam=i2c_arm=on,nvme\ndtparam=rotate=0,spi=on,pciex1")
        _, output, lines = answered(machine, Board("7", [*range(8)]))
        assert lines == "dtoverlay=max6951,spi=on,pciex1", output
        assert re.findall(r"line (\d+)", output) == ["10", "12"], output


@check()
def a_board_beyond_the_parameters_gets_properties():
    order = [1, 0, *range(2, 40)]
    with started_with("dtoverlay=max7219,chips=5,reverse=off", overlays()) as machine:
        _, output, lines = answered(machine, Board("7", order, chips=5))
        assert not lines and f"maxim,digit-map = <{' '.join(map(str, order))}>;" in output, output


@check()
def a_display_that_config_txt_did_not_make_gets_lines_and_properties():
    with started_with("dtoverlay=max6951,spi1-2,label=door", overlays()) as machine:
        machine.edit("")
        _, output, lines = answered(machine, Board("7", [1, 0]))
        assert lines == ("dtoverlay=spi1-3cs\n"
                         "dtoverlay=max6951,digits=2,reverse,label=door,spi1-2"), output
        assert "maxim,digit-map = <1 0>;" in output, output


@check(cases={"SPI": "max6954,spi0-1,speed=500000,mode3,readback", "I2C": "max6955,addr=0x61,i2c3"})
def a_display_on_trial_keeps_every_setting(place):
    trial = (f"dtoverlay={place}\ndtparam=label=a,text=b c,brightness=0,max_brightness=9,scan=6\n"
             "dtparam=key1=28,key31=2,irq_gpio=4,poll=30,repeat")
    with started_with(trial, overlays()) as machine:
        machine.edit("")
        _, output, lines = answered(machine, Board("7", [0]))
    with started_with(lines, overlays()) as rebooted:
        [before], [after] = machine.nodes, rebooted.nodes
        assert after.path == before.path, output
        assert after.properties == {**before.properties, "maxim,digit-type": b"\0\0\0\7"}, output
        # A parameter that an overlay gains must be added to the trial, and so be carried over.
        unused = overlay.Overlay((overlays() / f"{place[:7]}.dtbo").read_bytes(),
                                 rebooted.tree).settable - set(after.properties)
        # Those of a bus on any pins have their own trial, in pins.py.
        unused -= {"mosi-gpios", "sck-gpios", "cs-gpios", "miso-gpios"}
        assert unused == {"target", "target-path", "brcm,pins", "rotation", *(
            "maxim," + name for name in ("num-chips", "num-digits", "digit-map", "reverse-digits",
                                         "reverse-chips", "bicolor", "segments", "colons"))}, unused


@check()
def a_panel_on_trial_keeps_its_framebuffer():
    with started_with("dtoverlay=max7219,fc16,chips=2,fb", overlays()) as machine:
        machine.edit("")
        _, output, lines = answered(machine, panel(2, 2, (True, False, False)), lit_modules)
        assert lines == "dtoverlay=max7219,fc16,chips=2,rows=2,spi0-0,fb", output
        assert "maxim,module-rows = <2>;" in output, output


@check()
def a_text_that_no_parameter_can_hold_is_named():
    with started_with("dtoverlay=max6951", overlays()) as machine:
        machine.edit("")
        machine.write(f"{TREE}{machine.nodes[0].path}/maxim,default-message", "a,b\0")
        _, output, lines = answered(machine, Board("7", [*range(8)]))
        assert lines == "dtoverlay=max6951,spi0-0", output
        assert "leave out its maxim,default-message" in output, output


# The line, the board, and the advice that led-current.rst has for a mean of over 10 mA
CURRENTS = {
    "two digits": ("max6951", Board("7", [0, 1]), "scan=8"),
    "two digits and a full scan": ("max6951,scan=8", Board("7", [0, 1]), None),
    "two digits and a short scan": ("max6951,scan=3", Board("7", [0, 1]), "scan=8"),
    "two digits as before": ("max6951,digits=2", Board("7", [0, 1]), None),
    "four digits": ("max6951", Board("7", [0, 1, 2, 3]), None),
    "one digit on each chip": ("max6951,chips=2", Board("7", [0, 8], chips=2), "scan=8"),
    "a colon on a later digit": ("max6951", Board("7", [0, 1], colons=[[1, 5, 0]]), None),
    "two digits on one cathode": ("max6955,type=7", Board("7", [0, 8]), "scan=8"),
    "two digits of a MAX6959": ("max6959", Board("7", [0, 1], segments=NO_POINTS), "scan=4"),
    "a key on a later digit": ("max6959,key7=2", Board("7", [0, 1], segments=NO_POINTS), None),
    "one digit of a MAX7219": ("max7219,reverse=off", Board("7", [0]), "scan=8"),
    "five digits of a MAX7219": ("max7219,reverse=off", Board("7", [*range(5)]), None),
}


@check(cases=CURRENTS)
def a_harmful_rise_in_current_is_warned_of(present, board, advice):
    with started_with(f"dtoverlay={present}", overlays()) as machine:
        status, output, _ = answered(machine, board)
        warned = re.search(r"more current.*(scan=\d)", output)
        assert (status, warned and warned[1]) == (0, advice), output


@check(cases={"from spi0": ("dtoverlay=max6951,spi0-1", "must move to spi1"),
              "on spi1": ("dtoverlay=spi1-1cs\ndtoverlay=max6951,spi1-0", "Remove line 10")})
def three_chips_get_three_chip_selects(present, words):
    with started_with(present.splitlines()[-1], overlays()) as machine:
        machine.edit(present)
        _, output, lines = answered(machine, Board("7", [0], chips=3))
        assert lines == "dtoverlay=spi1-3cs\ndtoverlay=max6951,chips=3,spi1-0", output
        assert words in output, output


@check()
def a_dead_digit_or_segment_is_named():
    with started_with("dtoverlay=max6951", overlays()) as machine:
        for board, words in ((Board("7", [0, 1, 9]), "Character 3 never lit"),
                             (Board("7", [0], segments=[6, 5, 4, 9, 2, 1, 0]), "d never lit")):
            status, output, lines = answered(machine, board)
            assert status == 1 and words in output and not lines, output


@check()
def bad_answers_are_asked_again():
    answers = ["x", "0", "4", "\udcff", "", "-1", "", "½", " 1 ", "2", "1", "1", "n", *"0" * 4,
               "A", "a", "ab", *"bcdefg", "up", "br"]
    with started_with("dtoverlay=max6950", overlays()) as machine:
        status, output = machine.run("wiring", answers="\n".join(answers) + "\n")
        assert (status, lines_in(output)) == (0, "dtoverlay=max6950,digits=1"), output
        assert output.count("Please answer") == 10 and output.count("another LED") == 1, output


@check(cases={"Ctrl-C": signal.SIGINT, "a hang-up": signal.SIGHUP, "kill": signal.SIGTERM,
              "the end of the input": None})
def the_display_is_restored_after(number):
    def answer(question):
        if "is lit?" not in question:
            return 1
        assert machine.files() != before
        return number

    with started_with("dtoverlay=max6951", overlays()) as machine:
        for name, value in {"raw": "01 02", "rotate": "180", "brightness": "0"}.items():
            machine.write(f"{SYSFS}/{name}", value + "\n")
        before = machine.files()
        status, output = converse(machine.command("wiring"), answer)
        assert status == (130 if number else 1) and "Traceback" not in output, output
        assert machine.files() == before


@check()
def the_display_is_chosen_by_name_or_asked_for():
    with started_with("dtoverlay=max6951\ndtoverlay=max6959", overlays()) as machine:
        machine.path("/dev/linedisp-door").symlink_to("linedisp1")
        for arguments, answers in [([name], "") for name in ("1", "door", "/dev/linedisp-door")] + [
                ([], "2\n1\n")]:
            assert "how the MAX6959" in machine.run("wiring", *arguments, answers=answers)[1]
        status, output = machine.run("wiring", "7")
        assert status == 1 and "/dev/linedisp1: MAX6959" in output, output
    with started_with("", overlays()) as machine:
        assert machine.run("wiring")[0] == 1


# By label: the rounds that it needs, its first line, its bus, its chips there, and the board
SCRAMBLED = {
    "clock": (1, "max6951,cell0=7,cell1=4,cell2=5,cell3=0,cell4=2,cell5=1\ndtparam=seg_a=7,seg_b=0"
              ",seg_c=1,seg_d=2,seg_e=3,seg_f=4,seg_g=5,seg_dp=6", "pi-spi", [0],
              dict(kind="7", order=[2, 0, 5, 1], segments=[3, 7, 0, 5, 1, 6, 2, 4],
                   colons=[[1, 4, 1], [1, 4, 6]], upside_down=True)),
    "chain": (1, "max6952,spi0-1,chips=2,bicolor", "pi-spi", [1, 2],
              dict(kind="5x7", chips=2, order=[6, 1, 3, 4, 0, 7], upside_down=True)),
    "one row": (2, "max7219,spi1-0", "pi-spi1", [0, 1, 2, 3],
                dict(kind="8x8", chips=4, rows=2, order=[0, 1, 3, 2], turned=[2, 3],
                     module=["columns", False, False])),
    "panel": (1, "max7221,spi1-1,generic,rotate=180,chips=6,rows=2,snake,reverse_rows,fb",
              "pi-spi1", [*range(4, 10)],
              dict(kind="8x8", chips=6, rows=3, order=[1, 0, 2, 3, 5, 4], turned=[2, 3],
                   module=["rows", False, True], upside_down=True)),
    "module": (1, "max7219,spi1-2", "pi-spi1", [10],
               dict(kind="7", order=[4, 5, 6, 7, 0, 1, 2, 3], segments=[0, 1, 2, 3, 4, 5, 6, 7])),
    "keys": (1, "max6959,chips=2,key0=28,reverse", "pi-i2c", [0, 1],
             dict(kind="7", chips=2, order=[5, 4, 7, 0, 2, 1], segments=[0, 1, 2, 3, 4, 5, 6, 7])),
    "colours": (1, "max6953,i2c2", "pi-i2c2", [0], dict(kind="5x7", order=[[3, 0], [1, 2]])),
    "hidden": (2, "max6958,i2c3,digits=2", "pi-i2c3", [0],
               dict(kind="7", order=[3, 1, 0], segments=[1, 0, 3, 2, 5, 4, 6], colons=[[1, 2, 8]])),
    "sixteen": (1, "max6955,i2c4", "pi-i2c4", [0], dict(kind="16", order=[1, 0, 3, 2, 7])),
    "fourteen": (2, "max6955,i2c5", "pi-i2c5", [0],
                 dict(kind="14", order=[0, 1, 2, 3], upside_down=True)),
    "seven": (1, "max6955,i2c6,type=7", "pi-i2c6", [0], dict(kind="7", order=[0, 8, 1, 9])),
}
HEADER = dict(nodes={"i2c5": "sim,digit-type = <14>;", "i2c6": "sim,digit-type = <7>;"},
              spi0="max6951@0 max6952@1 max6952@1",
              spi1="max7219@0 " * 4 + "max7221@1 " * 6 + "max7219@2",
              i2c1="max6959@38 max6959@39", i2c2="max6953@50", i2c3="max6958@38",
              i2c4="max6955@60", i2c5="max6955@60", i2c6="max6955@60")


@check(full=True)
def what_it_prints_for_scrambled_boards_makes_them_readable():
    """Each boot has the lines that the last one printed."""
    kernel = kernels.stock()
    built = modules.build(kernel, modules.DRIVERS) + modules.build(kernel, modules.SIMULATOR)
    lines = {label: f"dtoverlay={first}\ndtparam=label={label}"
             for label, (_, first, *_) in SCRAMBLED.items()}
    for boot in range(3):
        config_txt = "\n".join(lines.values()) + "\n"
        plan = {label: (boot >= rounds, *rest) for label, (rounds, _, *rest) in SCRAMBLED.items()}
        console = Guest(
            f"wiring-{boot}", kernel, built,
            boards=firmware.boards(pi.header(**HEADER), config_txt, overlays()),
            files={**pi.guest_files(), **pi.checker_files(config_txt),
                   "/test/plan": json.dumps(plan)},
            command=pi.run_script("wired /test/plan"), virtual_time=True).run()
        lines.update(json.loads(re.search(r"^printed: (.*)", console, re.M)[1]))
