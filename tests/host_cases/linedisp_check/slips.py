# SPDX-License-Identifier: GPL-2.0-only
"""A beginner's slips in config.txt: linedisp-check says what was meant, and keeps the rest."""

from fake_pi.guest.owner import lines_in
from fake_pi.stand_in import CONFIG, started_with
from fake_pi.verdicts import EDIT, LINE, NOT_BOUND, WORKS, diagnosed, fault, overlays, verdict
from runner.checks import check

BOTH = f"line 10 of {CONFIG} and line 11 of {CONFIG}"
REFUSED = ("log", "max7219 spi0.0: error -EINVAL: maxim,matrix: excludes maxim,reverse-digits")


def advice(lines, *says, never=()):
    """The lines that are advised for these, which gave no display"""
    with started_with("", overlays()) as machine:
        machine.had(lines)
        return lines_in(verdict(machine, 1, says, never))


@check(cases={
    "on SPI": (0, *fault(boot="dtoverlay=max7221,generic\ndtoverlay=max7221,fc16,chips=8",
                         says=[BOTH, "Keep one", "such as spi0-1"], never=["addr"])),
    "on the second chip select": (0, *fault(
        boot="dtoverlay=max7219,spi0-1\ndtoverlay=max7219,spi0-1,chips=2",
        says=[BOTH, "such as spi0-0"], never=["addr"])),
    "with no chip select free": (0, *fault(
        boot="dtoverlay=max7219\ndtoverlay=max7219\ndtoverlay=max6951,spi0-1",
        says=[BOTH, "Keep one"], never=["such as spi0"])),
    "on I2C": (0, *fault(boot=f"{LINE}\n{LINE},digits=3", says=[BOTH, "Keep one", "addr="],
                         never=["spi", "chip select"])),
    "with another chip's name": (1, *fault(boot="dtoverlay=max7219\ndtoverlay=max7221",
                                           says=[BOTH, "Keep one"], never=["addr"])),
    "that the driver refuses": (1, *fault(
        NOT_BOUND, REFUSED, boot="dtoverlay=max7219\ndtoverlay=max7219,fc16,chips=4",
        says=[BOTH, "Keep one"])),
})
def a_second_try_is_named_with_the_first(*case):
    diagnosed(*case)


@check()
def three_tries_get_one_remark():
    with started_with(f"{LINE}\n{LINE}\n{LINE}", overlays()) as machine:
        output = verdict(machine, 0, [f"{BOTH} and line 12"])
        assert " ".join(output.split()).count("Keep one") == 1, output


@check(cases={
    "too few": ("dtoverlay=spi1-2cs,cs1_pin=26\ndtoverlay=max6951,spi1-2",
                "dtoverlay=spi1-3cs,cs1_pin=26", "Replace line 10", EDIT),
    "too few for two chips": ("dtoverlay=spi1-1cs:cs0_pin=5\ndtoverlay=max6951,spi1-0,chips=2",
                              "dtoverlay=spi1-2cs,cs0_pin=5", "Replace line 10"),
    "too late": ("dtoverlay=max7219,spi1-0\ndtoverlay=spi1-3cs,cs2_pin=6\ndtparam=cs0_pin=5,spi=on",
                 "dtoverlay=spi1-3cs,cs2_pin=6,cs0_pin=5", "Remove line 11", "above line 10"),
    "three chips on spi0": ("dtoverlay=spi1-1cs,cs0_pin=5\ndtoverlay=max6951,chips=3",
                            "dtoverlay=spi1-3cs,cs0_pin=5", "Replace line 10", "spi1-0"),
})
def the_advised_line_for_spi1_keeps_its_parameters(lines, wanted, *says):
    assert advice(lines, *says) == wanted


@check()
def wiring_keeps_the_parameters_of_spi1_and_names_their_pins():
    with started_with("dtoverlay=max6951", overlays()) as machine:
        machine.had("dtoverlay=spi1-2cs,cs1_pin=26\ndtoverlay=max6951,label=a")
        _, output = machine.run("wiring", answers="3\n")
        assert lines_in(output) == ("dtoverlay=spi1-3cs,cs1_pin=26\n"
                                    "dtoverlay=max6951,chips=3,label=a,spi1-0"), output
        assert "GPIO 26 (header pin 37)" in " ".join(output.split()), output


@check(cases={
    "a chain": ("dtoverlay=max7219,chips=8", "dtoverlay=max7219,fc16,chips=8"),
    "one chip": ("dtoverlay=max7221,label=a,spi0-1", "dtoverlay=max7221,fc16,label=a,spi0-1"),
    "matrices": ("dtoverlay=max7219,generic,chips=8", ""),
    "digits that are counted": ("dtoverlay=max7219,chips=2,digits=6", ""),
    "digits in the other order": ("dtoverlay=max7219,reverse=off", ""),
    "a chip that has only digits": ("dtoverlay=max6951,chips=2", ""),
})
def a_line_that_means_digits_by_default_works_and_gets_the_line_for_matrices(line, wanted):
    with started_with(line, overlays()) as machine:
        output = verdict(machine, 0, ["works"])
        assert lines_in(output) == wanted, output
        assert ("set up for 7-segment digits" in output) == bool(wanted), output


@check(cases={"max6953,addr=51": ("max6953,addr=51", "addr=0x51"),
              "another chip": ("max6955,addr=60", "addr=0x60"),
              "a 0 in front": ("max6959,addr=039", "addr=0x39"),
              "a letter": ("max6953,addr=5A", "addr=0x5a"),
              "an h after it": ("max6959,addr=39h", "addr=0x39"),
              "half of 0x": ("max6955,addr=x61", "addr=0x61"),
              "with the bit for writing": ("max6953,addr=0xa2", "addr=0x51")})
def an_address_in_another_notation_gets_the_right_one(line, wanted):
    advice(f"dtoverlay={line}", f'Did you mean "{wanted}"?', EDIT)


@check(cases={
    "no 0x": (1, *fault(NOT_BOUND, boot="dtoverlay=max6953,addr=51", says=["addr=0x51", EDIT])),
    "another chip's": (1, *fault(NOT_BOUND, boot="dtoverlay=max6953,addr=0x38",
                                 says=["0x50 to 0x5f"], never=["Did you mean"])),
    "right in decimal": (1, *fault(NOT_BOUND, boot="dtoverlay=max6953,addr=81",
                                   says=["has not taken"], never=["0x5f"])),
    "behind a translator": (0, *fault(boot="dtoverlay=max6953,addr=51", says=["works"],
                                      never=["config.txt"])),
})
def an_address_is_doubted_only_if_the_chip_cannot_have_it_and_is_not_there(*case):
    diagnosed(*case)


@check(cases={
    "echo": (f"echo {LINE}", LINE),
    "tee": (f'echo "{LINE},text=a > b" | sudo tee -a {CONFIG}', f"{LINE},text=a > b"),
    "a redirection": (f"sudo sh -c 'echo {LINE},digits=3 >> {CONFIG}'", f"{LINE},digits=3"),
    "printf": (rf"printf '[all]\n{LINE}\n' >>{CONFIG}", LINE),
    "a prompt": (f"pi@pi:~ $ {LINE}", LINE),
    "backquotes": (f"`{LINE},key0=28`", f"{LINE},key0=28"),
    "the command dtoverlay": ("sudo dtoverlay max7219 fc16 chips=4   # try it",
                              "dtoverlay=max7219,fc16,chips=4"),
})
def a_pasted_command_gets_the_line_that_it_should_be(line, wanted):
    assert advice(line, "line 10", EDIT, never=["run together"]) == wanted


@check()
def a_pasted_command_is_not_turned_into_a_second_copy_of_its_line():
    diagnosed(0, *fault(("had", f"{LINE}\necho {LINE}"), says=[WORKS, "Remove it", "+11"],
                        never=["Replace"]))


@check(cases={"spi1": ("max6952,spi1", "spi1-0"), "spi0": ("max7219,spi0", "spi0-0"),
              "a switch": ("max6952,SPI1=on", "spi1-0"), "a dot": ("max7219,spi1.2", "spi1-2"),
              "spidev": ("max7219,spidev0.1", "spi0-1"), "the pin": ("max7219,ce1", "spi0-1"),
              "a further bus": ("max7219,spi5", "spi5-0"), "MOSI": ("max7219,mosi=17", "din"),
              "LOAD": ("max7219,load_pin=22", "cs"),
              "a number for cs": ("max7219,cs=1", "spi0-1"), "a key": ("max6959,key=28", "key0")})
def a_parameter_without_its_number_gets_the_first_or_the_one_that_it_names(line, wanted):
    advice(f"dtoverlay={line}", f'Did you mean "{wanted}"?', EDIT)


@check()
def a_guess_at_spi1_comes_with_the_line_that_turns_it_on():
    advice("dtoverlay=max6952,spi1", "dtoverlay=spi1-1cs")
    advice("dtoverlay=spi1-2cs\ndtoverlay=max6952,spi1", '"spi1-0"', never=["spi1-1cs"])


SEGMENTS = "seg_a=6,seg_b=5,seg_c=4,seg_d=3,seg_e=2,seg_f=1,seg_g=0"


@check(cases={
    "irq_gpio": fault(boot=f"{LINE},key0=28,irq_gpio=27",
                      says=[WORKS, "12.34", "scrolls", "lower left segment", "leave out irq_gpio"]),
    "polled keys": fault(boot=f"{LINE},key0=28", says=[WORKS], never=["12.34"]),
    "points on other pins": fault(boot=f"{LINE},key0=28,irq_gpio=27\ndtparam={SEGMENTS},seg_dp=7",
                                  says=[WORKS], never=["12.34"]),
    "a MAX6955": fault(boot="dtoverlay=max6955,type=7,key0=28,irq_gpio=27", says=["works"],
                       never=["12.34"]),
})
def points_that_the_interrupt_has_taken_are_explained(*case):
    diagnosed(0, *case)
