# SPDX-License-Identifier: GPL-2.0-only
"""The installation applies its udev rule to the displays that are there already."""

from fake_pi import firmware, machine, pi
from runner.checks import check
from testbed import host

CONFIG_TXT = "dtoverlay=max7219,fc16,fb,label=hall\ndtoverlay=max6959,key0=28,label=door\n"


@check(full=True)
def zones_framebuffers_and_keys_get_their_links_without_a_reboot():
    machine.run(
        "late-rule", "late_rule",
        {f"/root/{name}": host.ROOT / "scripts" / name for name in ("setup", "60-max69xx.rules")},
        installed={},
        boards=firmware.boards(pi.board("max7219", "max6959"), CONFIG_TXT, pi.overlays()))
