# SPDX-License-Identifier: GPL-2.0-only
"""What the chips are left showing when the machine powers off, which no test inside it can see."""

import re

from harness import FAMILIES, tree
from runner.checks import check
from testbed import initramfs, kernels, modules
from testbed.guest import Guest


@check(full=True)
def displays_go_dark_unless_they_retain_their_state():
    boards = {tree(chip, 'maxim,default-message = "8";' + "retain-state-shutdown;" * retain,
                   sim="sim,report-shutdown;"): retain
              for chip in FAMILIES for retain in (False, True)}
    kernel = kernels.stock()
    built = modules.build(kernel, modules.DRIVERS) + modules.build(kernel, modules.SIMULATOR)
    console = Guest("poweroff", kernel, built, boards="".join(board.text for board in boards),
                    command=f"coldplug; sleep 1; test -e /dev/linedisp{len(boards) - 1}",
                    packages=initramfs.SHELL, virtual_time=True, cmdline="loglevel=7").run()
    for board, retain in boards.items():
        (left,) = re.findall(rf"{board.controllers[0]}.* is left showing (.*)", console)
        assert bool(left.strip("0 ")) == retain, (board.chip, retain, left)
