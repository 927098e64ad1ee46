# SPDX-License-Identifier: GPL-2.0-only
"""What linedisp-check makes of config.txt: a cause if a display is missing, else only remarks."""

import os
import random
import re
import subprocess
import sys
import time

from fake_pi.guest.owner import lines_in
from fake_pi.stand_in import COMMAND, CONFIG, SHARE, STOCK, TREE, started_with
from fake_pi.verdicts import EDIT, LINE, NOT_BOUND, WORKS, diagnosed, fault, overlays, verdict
from runner.checks import check
from testbed import host

LONG = LINE + "".join(f",key{n}={100 + n}" for n in range(8)) + ",label=front"
OVERLAY = "/boot/firmware/overlays/max6959.dtbo"
UBUNTU = f"os_prefix=current/\n[tryboot]\nos_prefix=new/\n[all]\n{LINE}"
NO_CHIP = ("log", "max6959 0-0038: error -ENODEV: no chip answers at address 0x38")


def written(lines, *says):
    """Lines that gave no display"""
    return fault(("edit", lines), boot="", says=says)


def remarked(lines, *says, never=()):
    """Lines that gave the display of LINE"""
    return fault(("had", lines), says=[WORKS, *says], never=never)


CAUSES = {
    "no boot partition": fault(("remove", "/boot"), boot="", says=["sudo mount -a"]),
    "no line": written("", "No line", "[all] dtoverlay=max7219", f"sudo nano {CONFIG}"),
    "a comment": written("#" + LINE, "commented out", EDIT),
    "dtparam for dtoverlay": written("dtparam=max6959", 'begin with "dtoverlay="', EDIT),
    "blanks": written("dtoverlay = max6959", "blanks", EDIT),
    "the old config.txt": fault(("write", "/boot/config.txt", LINE), boot="",
                                says=["is in /boot/config.txt", f"sudo nano {CONFIG}"]),
    "another model's section": written(f"[pi5]\n{LINE}", "[pi5], which is not", "[all]", "+11"),
    "a section that stays in force": written(f"[none]\n[pi4]\n{LINE}", "[none]", "+12"),
    "another Pi's section": written(f"[0x12345678]\n{LINE}", "[0x12345678], which is not"),
    "a section that may not hold": written(f"[gpio4=1]\n{LINE}", "[gpio4=1], which seems not"),
    "a section in an included file": fault(
        ("write", "/boot/firmware/mine.txt", "[pi3]\n"), ("edit", f"include mine.txt\n{LINE}"),
        boot="", says=["[pi3]", "+11"]),
    "a fault in an included file": fault(
        ("write", "/boot/firmware/mine.txt", f"include config.txt\n{LINE},lable=x\n"),
        ("edit", "include mine.txt"), boot="", says=["sudo nano +2 /boot/firmware/mine.txt"]),
    "99 characters": written(LONG[:99], "has 99", "key7=107 dtparam=label=fro ", EDIT),
    "a long dtparam line": written(f"{LINE}\ndtparam=text={'é' * 43}", "has 99", "Shorten", "+11"),
    "a misspelt overlay": written("dtoverlay=max6995", 'no overlay "max6995"', EDIT),
    "a blank for a comma": written("dtoverlay=max7219 fc16", "a comma goes before", EDIT),
    "a misspelt parameter": written(LINE + ",brigthness=3", 'mean "brightness"', EDIT),
    "a blank after a comma": written(LINE + ", reverse", "Leave out the blanks", EDIT),
    "a Pi's parameter on our line": written(LINE + ",pciex1_gen=3", '"pciex1_gen"', EDIT),
    "a word for a number": written(LINE + ",digits=four", '"digits=four"', "a number", EDIT),
    "too many chips": written("dtoverlay=max6951,chips=4", "one of 1, 2, 3", EDIT),
    "three chips on spi0": written("dtoverlay=max6951,chips=3", "dtoverlay=spi1-3cs", EDIT),
    "spi1 not loaded": written("dtoverlay=max7219,spi1-1", "dtoverlay=spi1-2cs", EDIT),
    "spi1 loaded too late": written("dtoverlay=max7219,spi1-0\ndtoverlay=spi1-1cs", "above line"),
    "no such bus": written(LINE + ",i2c-path=i2c9", "no bus i2c9", EDIT),
    "one address twice": fault(boot=f"{LINE}\ndtoverlay=max6958",
                               says=["works: MAX6958", "same address", "+11"]),
    "no overlay": fault(("remove", OVERLAY), ("edit", LINE), boot="",
                        says=["missing", f"sudo {SHARE}/setup add-overlays"]),
    "half an overlay": fault(("write", OVERLAY, "\udcd0\r"), ("edit", LINE), boot="",
                             says=["damaged", "add-overlays"]),
    "an overlay for another tree": fault(("remove", f"{TREE}/__symbols__/i2c0mux"), ("edit", LINE),
                                         boot="", says=["needs the label i2c0mux", "full-upgrade"],
                                         never=["add-overlays"]),
    "overlays outside the partition": written(f"overlay_prefix=../../srv/\n{LINE}",
                                              "outside the boot partition", EDIT),
    "no overlay in Ubuntu's slot": fault(
        ("write", "/boot/firmware/current/overlays/README"), ("edit", UBUNTU), boot="",
        says=["/boot/firmware/current/overlays/max6959.dtbo is missing"]),
    "the overlay of an older Pi": fault(NOT_BOUND, NO_CHIP, boot=LINE + ",i2c_csi_dsi0", pi5=True,
                                        says=["not built for a Pi 5", "i2c-path=/pi-i2c6"]),
    "no reboot": written(LINE, "not in the device tree", "sudo reboot", "vclog"),
    "no reboot for a second display": fault(("edit", f"{LINE}\n{LINE},addr=0x39"),
                                            says=[WORKS, "line 11", "sudo reboot"]),
    "a warning of the firmware": fault(
        ("write", f"{TREE}/chosen/user-warnings", "Failed to load overlay 'max6959'\n\0"),
        ("had", LINE), boot="", says=["warned: Failed to load overlay 'max6959'"]),

    "the Pi's bus turned on below ours": fault(
        NOT_BOUND, NO_CHIP, boot=f"{LINE}\ndtparam=i2c0=on", never=["SDA"],
        says=["i2c0=on on line 11", "moves the display", " dtoverlay= ", "+11"]),
    "a bus that this Pi lacks turned on below ours": fault(
        ("remove", f"{TREE}/pi-i2c3"), ("had", f"{LINE}\ndtparam=audio=on,i2c3=on"), boot="",
        says=["i2c3=on on line 11", " dtoverlay= "]),
    "a bus that was chosen on a dtparam line": fault(
        NOT_BOUND, NO_CHIP, boot=f"{LINE}\ndtparam=i2c0", says=["SDA"], never=["moves"]),
    "a comment after the name": written(f"{LINE} # clock", "A comment needs a line", EDIT),
    "a long comment after the name": written(f"{LINE} #{'x' * 300}", "A comment needs a line"),
    "a space that does not break": written(f"{LINE}\xa0", 'no overlay "max6959?"'),
    **{f"joined to {what}": written(before + LINE, "run together in line 10", EDIT)
       for what, before in {"a setting": "enable_uart=1", "a section": "[all]",
                            "a comment": "# The end", "an overlay": "dtoverlay=dwc2",
                            "a parameter": "dtoverlay=dwc2,dr_mode=host"}.items()},
    "joined to the next line": written(f"{LINE}dtparam=spi=on", "run together", EDIT),
}

REMARKS = {
    "a second display for another model": remarked(f"{LINE}\n[pi5]\ndtoverlay=max7219",
                                                   "section [pi5]", "[all]", "+12"),
    "a second display for another level": remarked(f"{LINE}\n[gpio4=1]\ndtoverlay=max7219",
                                                   "section [gpio4=1]", "+12"),
    "a malformed second line": remarked(f"{LINE}\ndtoverlay max6959,addr=0x39",
                                        'begin with "dtoverlay="', "+11"),
    "a misspelt second line": remarked(f"{LINE}\ndtoverlay=max7291", 'no overlay "max7291"'),
    "a second line in the old file": fault(("write", "/boot/config.txt", "dtoverlay=max7219"),
                                           says=[WORKS, "which this Pi does not read"]),
    "the same line twice": remarked(f"{LINE}\n{LINE}", "same address", "+11"),
    "a misspelt dtparam": remarked(f"{LINE}\ndtparam=lable=x", 'mean "label"', "+11"),
    "another chip's parameter": remarked(f"{LINE}\ndtparam=fc16", '"fc16" on line 11'),
    "a parameter of another Pi": remarked(f"{LINE}\ndtparam=pciex1_gen=3", "does no harm"),
    "a parameter below another overlay": remarked(f"{LINE}\ndtoverlay=w1-gpio\ndtparam=rotate=180",
                                                  "not reach the display of line 10", "+12"),
    "a parameter above the overlay": remarked(f"dtparam=digits=3\n{LINE}", "not reach", EDIT),
    "spi1 turned on below ours": fault(
        ("had", "dtoverlay=max7219\ndtparam=spi1=on"), boot="dtoverlay=max7219",
        says=["works", '"spi1" on line 11', "does no harm"], never=["spi1-", "sudo"]),
    "a comment after a number": remarked(f"{LINE},chips=4 # clock, left", "A comment needs a line",
                                         EDIT, never=["a number", "left"]),
    "a comment after a switch": remarked(f"{LINE},reverse#clock", "A comment needs a line"),
    "a comment after a label": remarked(f"{LINE}\ndtparam=label=a # door", "A comment", "+11"),
    "an overlay that has gone": fault(("remove", OVERLAY), says=[WORKS, "add-overlays"]),
    "no reboot after a change": fault(("edit", LINE + ",digits=3"),
                                      says=[WORKS, "since the Pi started", "sudo reboot"]),
    "no reboot after a move": fault(("edit", LINE + ",addr=0x39"), says=[WORKS, "sudo reboot"]),
    "no reboot after a change to an included file": fault(
        ("had", "include mine.txt"), ("write", "/boot/firmware/mine.txt", LINE),
        says=[WORKS, "mine.txt seems to have been saved"]),
}

# What config.txt said, and the line that it came to, if that is not LINE
HARMLESS = {
    "98 characters": (LONG[:98], LONG[:98]),
    "Windows line ends": (LONG[:98] + "\r", LONG[:98]),
    "this model's section": f"[pi5]\n[pi4]\n[0xc0ffee42]\n{LINE}",
    "a line for each level of a pin": f"[gpio4=1]\n{LINE},digits=2\n[gpio4=0]\n{LINE}",
    "a second line that may hold": (f"{LINE}\n[gpio4=1]\n{LINE},rotate=180", LINE + ",rotate=180"),
    "parameters that did not hold": f"{LINE}\n[gpio4=1]\ndtparam=rotate=180,addr=0x39",
    "parameters that held": (f"{LINE}\n[gpio4=1]\ndtparam=addr=0x39", LINE + ",addr=0x39"),
    "an escape in a text": (LINE + r",text=Hi\x2c you",) * 2,
    "a number sign in a text": (LINE + ",text=Room #1",) * 2,
    "parameters of the Pi": f"{LINE}\ndtparam=audio=on,i2c_arm_baudrate=400000",
    "its own bus turned on below ours": f"{LINE}\ndtparam=i2c1=on",
    "a bus turned on above ours": f"dtparam=i2c3=on\n{LINE}",
    "a bus turned on after an empty dtoverlay": f"{LINE}\ndtoverlay=\ndtparam=i2c0=on",
    "another overlay's parameter": f"{LINE}\ndtoverlay=i2c-sensor\ndtparam=addr=0x40",
    "misspelt overlays of others": f"dtoverlay=max98357\ndtoverlay=max31856\ndtoverlay=w1\n{LINE}",
    "mere mentions": (f"{LINE}\ndtparam=label=max6959\n#dtoverlay=max7219\ninclude max7219.txt\n"
                      "# Try dtoverlay=max7219", LINE + ",label=max6959"),
    "a comment of 300 characters": f"#{'x' * 299}\ndtoverlay=dwc2 #{'x' * 299}\n{LINE}",
}


@check(full=True, cases=CAUSES)
def a_missing_display_is_explained(*case):
    diagnosed(1, *case)


@check(full=True, cases=REMARKS)
def a_display_that_is_bound_works_and_gets_a_remark(*case):
    diagnosed(0, *case)


@check(full=True, cases=HARMLESS)
def harmless_lines_get_no_remark(lines, boot=LINE):
    with started_with(boot, overlays()) as machine:
        machine.had(lines)
        verdict(machine, 0, ["works: MAX6959"], never=["config.txt", "reboot"])


@check()
def the_old_name_may_be_a_link_or_a_copy():
    with started_with(LINE, overlays()) as machine:
        machine.write("/boot/config.txt", machine.path(CONFIG).read_text())
        verdict(machine, 0, [WORKS], never=["config.txt"])
        machine.link("/boot/config.txt", "firmware/config.txt")
        verdict(machine, 0, [WORKS], never=["config.txt"])


@check()
def a_file_from_a_computer_in_a_later_time_zone_asks_for_no_reboot():
    with started_with(LINE, overlays()) as machine:
        os.utime(machine.path(CONFIG), (time.time() + 7200,) * 2)
        verdict(machine, 0, [WORKS], never=["reboot"])


@check()
def an_overlay_from_before_an_upgrade_is_told_from_a_wrong_parameter():
    with started_with(LINE, overlays()) as machine:
        for node in ("/__overrides__", "/__local_fixups__/__overrides__"):
            host.run("fdtput", "-d", machine.path(OVERLAY), node, "rotate")
        machine.had(LINE + ",rotate=180")
        verdict(machine, 0, ["an old one", "add-overlays"])


@check()
def ubuntu_keeps_its_overlays_in_a_slot_that_a_trial_boot_renames():
    with started_with(LINE, overlays()) as machine:
        machine.had(UBUNTU)
        machine.write(f"{TREE}/chosen/os_prefix", "new/\0")
        machine.write(f"{TREE}/chosen/bootloader/tryboot", "\0\0\0\1")
        machine.write("/boot/firmware/overlays/README")
        machine.write("/boot/firmware/new/cmdline.txt")
        boot = machine.path("/boot/firmware")
        (boot / "overlays").rename(boot / "new/overlays")
        verdict(machine, 0, [WORKS], never=["overlay"])
        (boot / "new").rename(boot / "current")
        verdict(machine, 0, [WORKS], never=["overlay"])
        machine.remove(f"{TREE}/chosen")
        verdict(machine, 0, [WORKS], never=["overlay"])


TEXT = f"{LINE}\ndtparam=rotate=180\n"
SAVED = {
    "UTF-16": (TEXT.replace("\n", "\r\n").encode("utf-16"), "UTF-16"),
    "UTF-16, big end first": (b"\xfe\xff" + TEXT.encode("utf-16-be"), "UTF-16"),
    "UTF-16 after plain text": (LINE.encode() + "\ndtparam=rotate=180\n".encode("utf-16-le"),
                                "UTF-16"),
    "a byte-order mark": (TEXT.encode("utf-8-sig"), "a byte-order mark"),
    "NULs": (bytes(40) + TEXT.encode(), "NUL bytes"),
    "carriage returns": (TEXT.replace("\n", "\r").encode(), "the line ends of old Macs"),
}


@check(cases=SAVED)
def a_file_that_is_not_plain_text_is_named_and_its_remedy_works(data, cause):
    with started_with("", overlays()) as machine:
        machine.had("include mine.txt")
        for name in ("/boot/firmware/mine.txt", CONFIG):
            machine.path(name).write_bytes(data)
            output = verdict(machine, 1, [f"{name} has", cause])
            [remedy] = re.findall(r"sudo (env .*)", output)
            host.run("sh", "-c", remedy.replace(name, str(machine.path(name))))
            assert machine.path(name).read_bytes() in (TEXT.encode(), TEXT.encode() + b"\n")
            assert machine.path(name + ".bak").read_bytes() == data


@check()
def nuls_after_an_include_are_named():
    with started_with("", overlays()) as machine:
        machine.had("include mine.txt" + "\0" * 99)
        verdict(machine, 1, [f"{CONFIG} has NUL bytes"])


@check()
def no_line_stops_wiring_and_none_of_another_section_is_taken_in():
    lines = ("dtparam=i2c3=on\ndtoverlay=max7291\ndtoverlay=max7219,fc16,fb,chips=4 # clock, left\n"
             "dtparam=spi1=on\n[gpio4=1]\ndtparam=brightness=1")
    with started_with("dtoverlay=max7219,fc16,fb", overlays()) as machine:
        machine.had(lines)
        status, output = machine.run("wiring", answers="8x8\n4\n")
        assert (status, lines_in(output)) == (0, "dtoverlay=max7219,fc16,chips=4,fb"), output
        assert re.findall(r"line\s(\d+)", output) == ["12", "15"], output


# Runs every command on each file, in one process: a start of Python costs more than all three.
ON_EACH_FILE = """
import io, pathlib, shutil, sys
from linedisp_check.command import main

root, config, *files = sys.argv[1:]
for file in files:
    shutil.copy(file, config)
    print("FILE", pathlib.Path(file).read_bytes()[:2000])
    for command in ([], ["report"], ["wiring", "0"]):
        sys.stdin = io.StringIO("2\\n")
        print("STATUS", *command[:1], main(["--root", root, *command]))
"""
PIECES = [*re.split(r"\b", LONG + STOCK + UBUNTU), *",=\n\n\n" * 5, *" \t\r#:[]/\\'\0²٣3",
          "../", "\ufeff", "\udcff", "\x1b[2J", "x" * 300, "9" * 5000, "0x", "-1", "\ninclude ",
          "config.txt", "overlays", "\ndtparam=", "\ndtoverlay=", "\noverlay_prefix=",
          "\nos_prefix=", "\n[gpio4=1]\n", "\n[none]\n", f"\n{LINE}", "\ndtoverlay=max6951",
          "\ndtoverlay=spi1-1cs", ",spi1-2", ",spi0-1", ",chips=", ",addr=", ",i2c-path=",
          ",i2c0=", ",i2c_csi_dsi0", ",scan=", ",text=", ",cs=", ",din=", ",dout=", ",spi3-1"]
GOOD = [f"{STOCK}{LONG[:98]}\ndtparam=addr=0x38,i2c1\n", f"{UBUNTU}\ninclude config.txt\n",
        f"dtoverlay=spi1-2cs\ndtoverlay=max6951,spi1-0,chips=2\n{LINE},i2c-path=i2c1\n"]


def mangled(dice):
    words = re.split(r"\b", dice.choice(GOOD))
    for _ in range(dice.randrange(12)):
        at = dice.randrange(len(words))
        words[at:at + dice.randrange(2)] = dice.choices(PIECES, k=dice.randint(1, 3))
    encoding = dice.choice(["utf-8"] * 8 + ["utf-16", "utf-32"])
    data = "".join(words).encode(encoding, "surrogateescape" if encoding == "utf-8" else "replace")
    return data if dice.randrange(20) else dice.randbytes(len(data))


def try_mangled_files(boot, count):
    seed = os.environ.get("SEED", "1")
    dice = random.Random(f"{seed} {boot} {count}")
    with started_with(boot, overlays()) as machine:
        files = [machine.path(f"/case{number}") for number in range(count)]
        for file in files:
            file.write_bytes(mangled(dice))
        done = subprocess.run(
            [sys.executable, "-B", "-c", ON_EACH_FILE, machine.root, machine.path(CONFIG), *files],
            cwd=COMMAND.parent, capture_output=True, text=True, timeout=600)
    cases = done.stdout.split("FILE b")[1:]
    assert not done.stderr and len(cases) == count, f"SEED={seed}: {cases[-1:]}\n{done.stderr}"
    for case in cases:
        assert "\x1b" not in case and "STATUS report 0" in case, case
        wanted = ("works: MAX6959", "STATUS wiring 0") if boot else ("STATUS 1", "STATUS wiring 1")
        assert all(words in case for words in wanted), case


STARTS = {"with a display": LINE, "without": ""}


@check(cases=STARTS)
def no_file_gives_a_traceback_or_hides_a_display(boot):
    try_mangled_files(boot, 50)


@check(full=True, cases=STARTS)
def none_of_many_more_files_gives_a_traceback_or_hides_a_display(boot):
    try_mangled_files(boot, 600)
