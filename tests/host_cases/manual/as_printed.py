# SPDX-License-Identifier: GPL-2.0-only
"""The commands of the README and the manual work as printed, in the demo that their page names.

fake_pi/guest/reader.py types them there, and looks at the LEDs.
"""

import compileall
import re
import shlex
import shutil
import tempfile
from pathlib import Path

from demo.trial import make_demo
from fake_pi.guest import reader
from pages import block, blocks, path_of, spans
from runner.checks import check
from testbed import host

OVERLAY = path_of("own-overlay")
PAGES = ["README.md", *sorted(str(path.relative_to(host.ROOT))
                              for path in host.ROOT.glob(path_of("*")))]

# These have tests of their own, or tell how to run the tests and the demo.
OTHER_PAGES = ("boards", "examples", "demo", "images", "simulator", "testing")
# The blocks that no reader types into the demo, by their page and some of their words
LEFT_OUT = {
    "the installation": [("raspberry-pi", "sudo make install"), ("raspberry-pi", "make deb")],
    "the Pi's own tools": [("raspberry-pi", "sudo dtoverlay")],
    "apt, and the Pi's own I2C bus": [("wiring", "i2cdetect")],
    "for a board that is no Pi": [("own-overlay", "linedisp-check overlay")],
    "before the boot, in boot_folder()": [
        ("own-overlay", words) for words in ("/plugin/", "dtc -@", "dtoverlay=")],
    "no commands": [("panels", "Add to the line"), ("panels", "dtoverlay="),
                    ("raspberry-pi", "[all]"), ("led-current", "mean current"),
                    ("wiring-max6954", "1N4148")],
}

# The walks that share a boot. The first one's page says which demo that is.
BOOTS = {
    "plain": ("the_last_step_lights_the_digits", "a_text_is_dimmed_aligned_and_turned",
              "two_numbers_and_turns_in_front_of_them", "a_new_board_in_five_minutes"),
    "four modules": ("a_clock_beside_a_ticker", "a_heading_in_the_middle_beside_a_ticker"),
    "eight digits": ("the_first_word",),
    "four digits": ("a_number_a_long_clock_and_a_blinking_colon",),
    "matrices": ("a_shape_is_defined_saved_and_brought_back",
                 "turns_in_letters_that_can_all_be_read",
                 "letters_that_the_chip_lacks_come_from_a_font"),
    "pictures": ("texts_and_pictures", "a_luma_script_runs_in_a_virtual_environment"),
    "fonts": ("a_font_and_icons", "an_icon_from_a_sketch_beside_a_narrow_clock",
              "hebrew_and_arabic_read_from_the_right"),
    "mainline's shapes": ("the_kernels_shapes_come_back",),
    "own overlay": ("four_digits_and_a_lamp",),
}


def lines(text):
    return text.replace("\\\n", "").strip().splitlines()


def variables(walk):
    """Those of the first "make demo" on the walk's page that has its words"""
    if not walk.demo:
        return {}
    commands = [*spans(walk.page), *(line for text in blocks(walk.page) for line in lines(text))]
    found = [each for each in commands if each.startswith("make demo ") and walk.demo in each]
    assert found, f'{walk.page} names no "make demo" with {walk.demo}'
    return dict(word.split("=", 1) for word in shlex.split(found[0], comments=True)[2:])


def boot_folder(work, config):
    """As the page on one's own overlay says"""
    host.require({"dtc": "device-tree-compiler"})
    (work / "my-display.dts").write_text(block(OVERLAY, "/plugin/"))
    warnings = host.run("sh", "-ec", block(OVERLAY, "dtc -@"), cwd=work)
    assert not warnings, warnings
    overlays = (work / config).with_name("overlays")
    overlays.mkdir(parents=True)
    shutil.copy(work / "my-display.dtbo", overlays)
    (work / config).write_text(block(OVERLAY, "dtoverlay="))
    return work / config


@check()
def every_block_is_run_or_named_as_left_out():
    assert sorted(sum(BOOTS.values(), ())) == sorted(reader.WALKS)
    named = [(walk.page, words) for walk in reader.WALKS.values() for words in walk.blocks]
    named += [(path_of(page), words) for each in LEFT_OUT.values() for page, words in each]
    pages = [page for page in PAGES if page not in map(path_of, OTHER_PAGES)]
    # What starts the demo or the tests is for the host.
    left = [(page, text) for page in pages for text in blocks(page)
            if not all(re.match(r"make (demo|test)\b", line) for line in lines(text))]
    for page, words in dict.fromkeys(named):
        found = [each for each in left if each[0] == page and words in each[1]]
        assert len(found) == 1, f"{len(found)} blocks of {page} have {words!r}"
        left.remove(found[0])
    assert not left, f"neither in a walk of reader.py nor in LEFT_OUT: {left}"


@check()
def a_pages_demo_has_what_the_page_installs_with_apt():
    for walk in reader.WALKS.values():
        typed = "".join(block(walk.page, words) for words in walk.blocks)
        for packages in re.findall(r"apt install (.*)", typed):
            assert set(packages.split()) <= set(variables(walk)["PACKAGES"].split()), walk.page


@check(full=True, cases={name: (walks,) for name, walks in BOOTS.items()})
def the_commands_work_in_the_demo(names):
    first, *others = (reader.WALKS[name] for name in names)
    given = variables(first)
    assert all(variables(walk) == given for walk in others if walk.demo)
    with tempfile.TemporaryDirectory() as directory:
        work = Path(directory)
        helpers = work / "tests/guest_helpers"
        for name in (*PAGES, *(f"tests/guest_helpers/{module}.py"
                               for module in ("look", "pages", "recording", "sim", "viewer"))):
            (work / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(host.ROOT / name, work / name)
        shutil.copy(reader.__file__, helpers)
        # Compiling is slow in the machine.
        compileall.compile_dir(helpers, quiet=1)
        if first.page == OVERLAY:
            given["CONFIG"] = boot_folder(work, given["CONFIG"])
        demo = make_demo(f"cd tests/guest_helpers && python3 -m reader {' '.join(names)}",
                         DIR=work, **given)
    followed = tuple(re.findall(r"^FOLLOWED (\w+)$", demo.stdout, re.M))
    assert (demo.returncode, followed) == (0, names), demo.stdout + demo.stderr
