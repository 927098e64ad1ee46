# SPDX-License-Identifier: GPL-2.0-only
"""The first step of the diagnosis: does the running kernel have the drivers?"""

import re

from .output import Problem
from .system import System, run


def reinstall(system: System) -> list[str]:
    """For the source directory. make install refuses to install over the package."""
    if system.exists("/usr/share/max69xx/setup"):
        return ["make deb", "sudo apt install --reinstall ./build/max69xx-dkms_*.deb"]
    return ["sudo make install"]


def build(system: System) -> list[str]:
    """Without --force, DKMS does nothing for modules that it once installed and that are gone."""
    return [f"sudo dkms install max69xx/{system.versions[-1]} -k {system.release} --force",
            "sudo reboot"]


def check_installation(system: System) -> None:
    release = system.release
    if "max69xx" in system.modules or system.exists("/sys/module/max69xx"):
        return
    if [int(number) for number in re.findall(r"\d+", release)[:2]] < [6, 1]:
        raise Problem(f"The drivers need Linux 6.1 or later, and this is {release}. Upgrade:",
                      ["sudo apt update && sudo apt full-upgrade", "sudo reboot"])
    if not system.versions:
        raise Problem("The drivers are not installed. In their source directory, run:",
                      reinstall(system))
    if not system.exists(f"/lib/modules/{release}"):
        raise Problem(f"The running kernel, {release}, has no modules any more, as happens when"
                      " it is upgraded. Start the new one:", ["sudo reboot"])

    if not system.exists(f"/lib/modules/{release}/build/Makefile"):
        # Which package has them, if any, is the installer's knowledge.
        advice = system.share and run(str(system.path(f"{system.share}/setup")), "check-headers")
        raise Problem(f"The drivers are not built for Linux {release}, whose headers are missing.",
                      advice.splitlines() if advice
                      else [f"sudo apt install linux-headers-{release}"],
                      "Once it has headers, run:", build(system))
    raise Problem(f"The drivers are not built for Linux {release}. Build them:", build(system),
                  f"If that fails, /var/lib/dkms/max69xx/{system.versions[-1]}/build/make.log says"
                  " why.")
