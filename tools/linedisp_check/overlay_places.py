# SPDX-License-Identifier: GPL-2.0-only
"""Prints the folders in which a Pi with this card may look for overlays, for the installer."""

from __future__ import annotations

import os
import sys
from pathlib import Path

from .config import Config, find_config
from .output import printable
from .system import System


def overlay_places(system: System) -> list[str]:
    """Those that exist. The card may move to another Pi, so every section counts."""
    config = Config(system, find_config(system), any_pi=True)
    if config.refusal:
        raise ValueError(config.refusal)
    folders = [os.path.normpath(prefix) for prefix in config.overlay_prefixes()
               if config.file and prefix.endswith("/") and config.on_partition(prefix)]
    return [folder for folder in dict.fromkeys(folders) if os.path.isdir(system.path(folder))]


def main(root: str = "/") -> None:
    try:
        places = overlay_places(System(Path(root)))
    except ValueError as refusal:
        sys.exit(f"max69xx: {printable(str(refusal))}")
    sys.stdout.buffer.writelines(os.fsencode(f"{place}\n") for place in places)


if __name__ == "__main__":
    main(*sys.argv[1:2])
