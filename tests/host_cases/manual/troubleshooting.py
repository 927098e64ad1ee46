# SPDX-License-Identifier: GPL-2.0-only
"""The manual's pages on troubleshooting and on one's own overlay do what they say."""

import re

from fake_pi import firmware, pi
from pages import block
from runner.checks import check
from testbed import host, initramfs, kernels, modules
from testbed.guest import Guest

OVERLAY = "Documentation/auxdisplay/max69xx/own-overlay.rst"
TROUBLE = "Documentation/auxdisplay/max69xx/troubleshooting.rst"


@check()
def the_drivers_have_every_message_that_is_explained():
    table = (host.ROOT / TROUBLE).read_text().partition("* - Message")[2]
    quoted = re.findall(r"``(.*?)``", " ".join(re.findall(r"^   \* - (.*)", table, re.M)))
    source = "".join(path.read_text() for path in (host.ROOT / "drivers").rglob("*.[ch]"))
    strings = "\n".join(re.findall(r'"(.*)"', source))
    assert len(quoted) > 10 and not [words for words in quoted if words not in strings], quoted


@check(full=True)
def the_commands_of_both_pages_work():
    """guest/recipes.py runs those that need a display."""
    host.require({"gcc": "gcc", "objcopy": "binutils", "dtc": "device-tree-compiler",
                  "/usr/include/linux/map_to_7segment.h": "linux-libc-dev"})
    work = host.fresh(host.BUILD / "troubleshooting")
    (work / "my-display.dts").write_text(block(OVERLAY, "/plugin/"))
    warnings = host.run("sh", "-ec", block(OVERLAY, "dtc -@")
                        + block(TROUBLE, "objcopy"), cwd=work)
    assert not warnings, warnings

    kernel = kernels.stock()
    built = modules.build(kernel, modules.DRIVERS) + modules.build(kernel, modules.SIMULATOR)
    steps = {"test": "display_test", "count": "cut", "load": "max_brightness",
             "map": "cat kernel.map"}
    scripts = {f"/root/{name}": block(TROUBLE, words)
               for name, words in steps.items()}
    scripts["/root/try"] = block(OVERLAY, "alarm/brightness")
    Guest("troubleshooting", kernel, built,
          boards=firmware.boards(pi.header(spi0="max6951@0"),
                                 block(OVERLAY, "dtoverlay="), work),
          files={**pi.guest_files(), **scripts, "/root/kernel.map": work / "kernel.map",
                 "/usr/local/bin/sudo": '#!/bin/sh\nexec "$@"\n'},
          packages=initramfs.FULL, command=pi.run_script("recipes"), virtual_time=True).run()
