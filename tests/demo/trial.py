# SPDX-License-Identifier: GPL-2.0-only
"""For tests: run make demo as a user would."""

import subprocess
import tempfile

from testbed import host


def command(**variables):
    return ["make", "-s", "demo", *(f"{name}={value}" for name, value in variables.items())]


def make_demo(script=None, **variables):
    """The CompletedProcess of make demo with these variables, and with a SCRIPT of this text."""
    with tempfile.NamedTemporaryFile("w", encoding="utf-8") as file:
        if script is not None:
            print(script, file=file, flush=True)
            variables["SCRIPT"] = file.name
        return subprocess.run(command(**variables), cwd=host.ROOT, stdin=subprocess.DEVNULL,
                              capture_output=True, encoding="utf-8", errors="replace", timeout=1800)
