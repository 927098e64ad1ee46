# SPDX-License-Identifier: GPL-2.0-only
"""Where the installer is told to put overlays, on a card that is in no running Pi."""

import subprocess
import sys
import tempfile
from pathlib import Path

from fake_pi.stand_in import COMMAND
from runner.checks import check

FOLDERS = ("overlays", "mine/overlays", "mine/dt", "dt", "bare/overlays", "test-overlays",
           "upstream/overlays", "../../etc")

# config.txt, and the folders of the boot partition that it leads to
CARDS = {
    "no prefix": ("#os_prefix=mine/", "overlays"),
    "os_prefix": ("os_prefix=mine/", "mine/overlays", "overlays"),
    "os_prefix without a README": ("os_prefix=bare/", "overlays"),
    "os_prefix that is no folder": ("os_prefix=test-", "test-overlays", "overlays"),
    "upstream_kernel": ("upstream_kernel=1", "upstream/overlays", "overlays"),
    "overlay_prefix": ("overlay_prefix=dt/", "dt"),
    "overlay_prefix that is no folder": ("overlay_prefix=dt",),
    "both prefixes": ("overlay_prefix=dt/\r\nos_prefix=mine/\r", "mine/dt", "dt"),
    "a prefix that a later line replaces": ("os_prefix=mine/\nos_prefix=", "overlays"),
    "a prefix for one model": ("[pi5]\noverlay_prefix=dt/", "dt", "overlays"),
    "an include for a trial boot": ("[tryboot]\ninclude more.txt", "mine/overlays", "overlays"),
    "a folder that is missing": ("overlay_prefix=gone/",),
    "a folder outside": ("overlay_prefix=../../etc/",),
    "a link to a folder outside": ("overlay_prefix=link/",),
    "no config.txt": (None,),
}


def places(root):
    return subprocess.run([sys.executable, "-B", "-m", "linedisp_check.overlay_places", root],
                          env={"PYTHONPATH": COMMAND.parent}, capture_output=True, text=True)


@check(cases=CARDS)
def the_installer_is_told_each_folder_where_the_firmware_may_look(config, *folders):
    with tempfile.TemporaryDirectory() as root:
        boot = Path(root, "boot/firmware")
        for folder in FOLDERS:
            (boot / folder).mkdir(parents=True)
            (boot / folder / "README").touch()
        (boot / "bare/overlays/README").unlink()
        (boot / "link").symlink_to("../../etc")
        (boot / "more.txt").write_text("os_prefix=mine/\n")
        if config:
            (boot / "config.txt").write_text(f"{config}\n")
        done = places(root)
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.splitlines() == [f"/boot/firmware/{folder}" for folder in folders]
