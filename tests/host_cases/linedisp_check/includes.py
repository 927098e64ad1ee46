# SPDX-License-Identifier: GPL-2.0-only
"""Every reader of config.txt refuses includes without end, and follows a sane number."""

import subprocess
import sys

from fake_pi.stand_in import COMMAND, CONFIG, started_with
from fake_pi.verdicts import LINE, WORKS, overlays, verdict
from runner.checks import check
from testbed import host

from demo.config import configured

REFUSAL = "leads to more than 64 includes"


def nested(count):
    return [*(f"include {number}.txt\n" for number in range(1, count)), LINE]


ENDLESS = {"ten files that include each other":
           ["".join(f"include {number}.txt\n" for number in range(10))] * 10,
           "1,200 nested files": nested(1200), "one too many": nested(65)}


def include(machine, files):
    machine.had("include 0.txt")
    for number, text in enumerate(files):
        machine.write(f"/boot/firmware/{number}.txt", text)


@check(cases=ENDLESS)
def too_many_includes_are_refused_by_the_diagnosis_the_installer_and_the_demo(files):
    with started_with("", overlays()) as machine:
        include(machine, files)
        verdict(machine, 1, [f"{CONFIG} {REFUSAL}", "sudo nano +"])

        done = subprocess.run(
            [sys.executable, "-B", "-m", "linedisp_check.overlay_places", machine.root],
            cwd=COMMAND.parent, capture_output=True, text=True)
        [line] = done.stderr.splitlines()
        assert (done.returncode, done.stdout) == (1, "") and REFUSAL in line

        try:
            configured(str(machine.path(CONFIG)), machine.root, {})
        except host.Error as error:
            assert REFUSAL in str(error) and "\n" not in str(error)
        else:
            raise AssertionError("the demo has taken them")


@check()
def a_line_below_64_includes_is_still_read():
    with started_with("", overlays()) as machine:
        include(machine, nested(64))
        verdict(machine, 1, ["line 1 of /boot/firmware/63.txt"], never=[REFUSAL])


@check()
def too_many_includes_hide_no_display_that_works():
    with started_with(LINE, overlays()) as machine:
        include(machine, nested(65))
        verdict(machine, 0, [WORKS, REFUSAL])
