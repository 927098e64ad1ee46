# SPDX-License-Identifier: GPL-2.0-only
"""A guest in which the real udev loads the drivers and applies our rule."""

from pathlib import Path

from testbed import host, initramfs, kernels, modules
from testbed.guest import Guest

from . import pi

# One set for all such guests, so that it is fetched once
PACKAGES = (*initramfs.SHELL, "python3", "udev", "kmod", "coreutils", "findutils",
            "brightnessctl", "libsystemd0")


def run(name, command, files, drivers=(), more_packages=(), **options):
    """Run a script of guest/, with its arguments, on Debian's kernel and the simulator."""
    kernel = kernels.stock()
    [simulator] = modules.build(kernel, modules.SIMULATOR)
    files = {**pi.guest_files(), "/helpers": host.ROOT / "tests/guest_helpers",
             "/test/max69xx-sim.ko": simulator,
             "/etc/group": "root:x:0:\nvideo:x:44:\ninput:x:102:\n",
             "/sbin/coldplug": Path(__file__).with_name("udev-coldplug"), **files}
    Guest(name, kernel, drivers, files=files, packages=(*PACKAGES, *more_packages),
          virtual_time=True, command=pi.run_script(command),
          **options).run(timeout=600)
