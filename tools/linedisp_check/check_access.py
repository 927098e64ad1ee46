# SPDX-License-Identifier: GPL-2.0-only
"""The last step: may the user write to a display?"""

import os
import shlex
import stat

from .check_install import reinstall
from .output import Problem
from .system import System

RULE_DIRECTORIES = ("/etc", "/run", "/usr/local/lib", "/usr/lib", "/lib")
# The rule also makes the links to framebuffers and keys.
TRIGGER = ["sudo udevadm control --reload", "sudo udevadm trigger -s linedisp -s graphics -s input"]


def _records(system: System, name: str) -> list[list[str]]:
    return [line.split(":") for line in system.text(name).splitlines() if line.count(":") >= 3]


def check_access(system: System, name: str) -> None:
    """For the display linedispN. Under sudo, this is about the user who ran sudo."""
    link = system.path("/dev/linedisp")
    if link.is_file() and not link.is_symlink():
        raise Problem("/dev/linedisp is an ordinary file, made by writing to it as root while"
                      " there was no display. Run:", ["sudo rm /dev/linedisp", *TRIGGER])
    if not system.exists(f"/dev/{name}"):
        raise Problem(f"The driver has made {name}, but /dev/{name} is gone. Run:", ["sudo reboot"])
    if not any(system.exists(f"{place}/udev/rules.d/60-max69xx.rules")
               for place in RULE_DIRECTORIES):
        raise Problem("The udev rule that makes /dev/linedisp, and lets users write to it, is not"
                      " installed. In the drivers' source directory, run:", reinstall(system))

    video = next((group for group in _records(system, "/etc/group") if group[0] == "video"), None)
    device = system.path(f"/dev/{name}").stat()
    if not (link.exists() or name != "linedisp0") or (device.st_gid == 0 and not (
            device.st_mode & (stat.S_IWGRP | stat.S_IWOTH))):
        raise Problem(f"The udev rule has not been applied to /dev/{name}. Run:", TRIGGER)

    uid = os.getuid() or int(os.environ.get("SUDO_UID", 0))
    if not uid or device.st_mode & stat.S_IWOTH or (
            os.getuid() and os.access(system.path(f"/dev/{name}"), os.W_OK)):
        return
    user = next((user for user in _records(system, "/etc/passwd") if user[2] == str(uid)), None)
    if not video or video[2] != str(device.st_gid) or not user:
        # The administrator has a scheme of their own, which root cannot judge for another user.
        if os.getuid():
            raise Problem(f"You may not write to /dev/{name}. See who may:", [f"ls -l /dev/{name}"])
    elif user[0] not in video[3].split(",") and user[3] != video[2]:
        raise Problem(f"Only the group video may write to /dev/{name}, and {user[0]} is not in it."
                      " Run this, then log out and in again:",
                      [f"sudo adduser {shlex.quote(user[0])} video"])
    elif os.getuid():
        raise Problem("You have joined the group video since you logged in. Log out and in again,"
                      " or run:", ["newgrp video"])
