# SPDX-License-Identifier: GPL-2.0-only
"""The demo's options, which have the names of make's variables. Bad ones raise host.Error."""

import argparse
import os
import re
import shlex
from pathlib import Path

from testbed import host


def _path(text):
    return Path(os.path.expanduser(text))


def _folder(text):
    if not os.path.isdir(_path(text)) or not os.access(_path(text), os.R_OK | os.X_OK):
        raise host.Error(f"DIR={text} is not a folder that you can read")
    return _path(text).resolve()


def _switch(text):
    if text not in ("0", "1"):
        raise host.Error(f"NET={text} must be 1 or 0")
    return text == "1"


def _seconds(text):
    if not re.fullmatch(r"[0-9]{1,9}(\.[0-9]+)?", text) or not float(text):
        raise host.Error(f"DURATION={text} must be a number of seconds, above 0")
    return text


def _recording(text):
    """An earlier recording stays as it is until there is a new one."""
    path = _path(text).absolute()
    try:
        if path.exists():
            open(path, "ab").close()
        else:
            path.touch()
            path.unlink()
    except OSError as error:
        raise host.Error(f"Cannot write the recording {text}: {error.strerror}") from None
    return path


def parse():
    parser = argparse.ArgumentParser(prog="tests/python -m demo",
                                     description="Boot Linux with simulated displays.")
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("script", nargs="?", type=_path,
                        help="run this in the machine, print the displays, exit with its status")
    choice.add_argument("--picture", type=Path, metavar="SVG", help="draw the displays there")
    parser.add_argument("--CONFIG", help="a dtoverlay= line, or a config.txt")
    parser.add_argument("--DIR", type=_folder, help="the folder to have as /app")
    parser.add_argument("--PACKAGES", type=lambda text: tuple(text.replace(",", " ").split()),
                        default=(), help="Debian packages to have in the machine")
    parser.add_argument("--NET", type=_switch, help="1 for the host's network, and real time")
    parser.add_argument("--DURATION", type=_seconds, help="end after so many seconds")
    parser.add_argument("--RECORD", type=_recording, help="write an animated GIF there")
    return parser.parse_args()


def script(path, folder):
    """(the machine's commands that get a script ready, the one that runs it, files for that)"""
    try:
        data = saved = path.read_bytes()
    except OSError as error:
        raise host.Error(f"Cannot read the script {path}: {error.strerror}") from None
    is_program = data.startswith(b"\x7fELF")
    if not is_program:
        # As an editor on Windows saves it, the shell would trip over every line.
        data = data.removeprefix(b"\xef\xbb\xbf").replace(b"\r\n", b"\n")
    prepare, place = "chmod +x /root/script", "/root/script"
    # In its own folder it finds its modules.
    if folder and path.resolve().is_relative_to(folder):
        place = shlex.quote(f"/app/{path.resolve().relative_to(folder)}")
        if data != saved or not os.access(path, os.X_OK):
            prepare += f"; mount -o bind /root/script {place}"
    shell = "" if is_program or data.startswith(b"#!") else "bash"
    return prepare, f"{shell} {place}", {"/root/script": data}
