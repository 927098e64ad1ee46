# SPDX-License-Identifier: GPL-2.0-only
"""In a guest with the real udev: the rule is installed while the drivers are running."""

import shutil
import subprocess
from pathlib import Path

from plugging import VIDEO, becomes, settle

DEV = Path("/dev")
WANTED = {"linedisp", "linedisp-hall", "linedisp-hall-z1", "linedisp-hall-fb", "linedisp-door",
          "linedisp-keys", "linedisp-keys-door"}


def links():
    """Which display is the first is open, so the links to its children are left out."""
    found = (*DEV.glob("linedisp*"), *DEV.glob("input/linedisp*"))
    return {path.name for path in found if path.is_symlink()} - {"linedisp-z1", "linedisp-fb"}


def main():
    becomes(lambda: all(any(DEV.glob(name)) for name in ("fb0", "input/event*")), True)
    Path("/sys/class/graphics/fb0/device/zones").write_text("8")
    settle()
    assert links() == set()

    shutil.copy("/root/60-max69xx.rules", "/lib/udev/rules.d")
    subprocess.run(["sh", "/root/setup", "reload-udev"], check=True)
    settle()
    assert links() == WANTED
    assert (DEV / "linedisp-hall-fb").stat().st_gid == VIDEO


if __name__ == "__main__":
    main()
