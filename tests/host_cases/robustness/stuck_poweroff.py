# SPDX-License-Identifier: GPL-2.0-only
"""How long a stuck bus delays the power-off, which no test inside the machine can see."""

import errno
import re

from harness import tree
from runner.checks import check
from setups import CLOCK, SUPPLY, neighbours
from sim import ROOT
from testbed import initramfs, kernels, modules
from testbed.guest import Guest


@check(full=True)
def each_display_takes_one_time_out_after_its_retry_and_no_supply_is_released():
    stuck = neighbours(*(("max6953", address, 2) for address in range(0x50, 0x60, 2)),
                       each='maxim,default-message = "a text that scrolls";')
    retaining = tree("max6951", 'maxim,default-message = "8"; retain-state-shutdown;'
                     "vcc-supply = <&vcc>; clocks = <&osc>;", nodes=SUPPLY + CLOCK,
                     sim="sim,report-shutdown;")
    command = f"""set -e; coldplug; sleep 2; test -e /dev/linedisp8
        echo fail 0 0 0 {errno.ETIMEDOUT} 1000000 >{ROOT}/{stuck.controllers[0]}/control
        sleep 3; echo 'powering off' >/dev/kmsg"""
    kernel = kernels.stock()
    built = modules.build(kernel, modules.DRIVERS) + modules.build(kernel, modules.SIMULATOR)
    console = Guest("stuck poweroff", kernel, built, boards=stuck.text + retaining.text,
                    command=command, packages=initramfs.SHELL, virtual_time=True,
                    cmdline="loglevel=7 printk.time=1").run()

    start, end = map(float, re.findall(r"\[ *([\d.]+)\] (?:powering off|reboot: Power down)",
                                       console))
    # Eight displays of two chips, each of which may have a retry under way
    assert end - start < 8 * 2 + 0.5
    (left,) = re.findall(r"is left showing (.*)", console)
    assert left.strip("0 ")
