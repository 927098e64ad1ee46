# SPDX-License-Identifier: GPL-2.0-only
"""How each kind of system loads a user's overlay."""

from __future__ import annotations

from .system import System

SAVED = "With the overlay saved as display.dts,"
COMPILE = "dtc -q -O dtb -o display.dtbo display.dts"
DTC = "(dtc is in the package device-tree-compiler)"


def how_to_load(system: System) -> list[str | list[str]]:
    if system.is_pi:
        return ["A Raspberry Pi needs no such overlay: put the same words into config.txt, after"
                " dtoverlay=, with the parameter for the bus."]
    for vendor in ("armbian", "orangepi"):
        # Their images that boot by extlinux have the script too, which refuses to work there.
        if (system.exists(f"/usr/sbin/{vendor}-add-overlay")
                and system.exists(f"/boot/{vendor}Env.txt")):
            return [f"{SAVED} run:", [f"sudo {vendor}-add-overlay display.dts", "sudo reboot"]]
    if system.exists("/usr/bin/rsetup"):
        return [f'{SAVED} choose it under "Overlays", "Install 3rd party overlay" in:',
                ["sudo rsetup"], "Then reboot."]
    if system.exists("/usr/sbin/u-boot-update"):
        return [f"{SAVED} run {DTC}:",
                [COMPILE, "sudo install -D -m 644 -t /boot/dtbo display.dtbo",
                 "sudo u-boot-update", "grep fdtoverlays /boot/extlinux/extlinux.conf"],
                "If that shows display.dtbo, reboot. If not, see /etc/default/u-boot:"
                " U_BOOT_FDT_OVERLAYS_DIR must name the folder, which is /dtbo if /boot is a"
                " partition of its own, and U_BOOT_FDT_OVERLAYS must be empty or list the file."]
    if system.exists("/boot/extlinux/extlinux.conf"):
        return [f"{SAVED} run {DTC}:", [COMPILE, "sudo cp display.dtbo /boot/"],
                "In /boot/extlinux/extlinux.conf, add this line to the entry that you boot, or the"
                " path to its fdtoverlays line, and reboot. If /boot is a partition of its own,"
                " leave /boot out.", ["fdtoverlays /boot/display.dtbo"]]
    return [f"{SAVED} compile it {DTC}:", [COMPILE],
            "This system has no loader that linedisp-check knows. Give display.dtbo to your boot"
            " loader, or merge it into the board's .dtb with fdtoverlay, and reboot."]
