# SPDX-License-Identifier: GPL-2.0-only
"""Boot Linux with the drivers and simulated displays."""

import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

from linedisp_check.output import printable

import kernel_log
from fake_pi import machine
from testbed import host, initramfs

from . import boards, config, face, film, live, options, picture, system, terminal

# What guest/show prints: the displays' numbers, and the simulator's state
_SHOW = re.compile(rb"\x1eshow ([0-9 ]*):(.*)\n")
# What guest/demo-start prints: a display's number, and what the kernel has said about it
_REFUSED = re.compile(r"\x1erefused (\d+) ?(.*)\n")
_HIDDEN = re.compile(rb"\[[ \d.]+\] reboot: Power down\n|" + _REFUSED.pattern.encode())


def status(guest, wired):
    if refused := _REFUSED.search(guest.console()):
        raise wired.displays[int(refused[1])].error(
            f'the driver says "{printable(refused[2])}"' if refused[2] else "no driver took it")
    for problem, found in (("The machine died", guest.status() is None),
                           ("The kernel complained",
                            kernel_log.complaint(guest.console().splitlines()))):
        if found:
            log = shutil.copy(guest.log, guest.directory.with_suffix(".log"))
            raise host.Error(f"{problem}: see {log}")
    return guest.status()


def play(guest, faces):
    """Pass the console on, with a drawing for each "show"."""
    color = sys.stdout.isatty() and os.environ.get("TERM") != "dumb"
    columns = shutil.get_terminal_size().columns if color else sys.maxsize

    def draw(show):
        displays = face.displays(faces, show[2].decode())
        chosen = [displays[int(number)] for number in show[1].split()] or displays
        return "\n".join(["", *terminal.lines(chosen, color, columns=columns), "", ""]).encode()

    host.say("Booting Linux ...")
    with guest.running(stdin=subprocess.DEVNULL, stdout=subprocess.PIPE):
        for line in guest.process.stdout:
            line = _HIDDEN.sub(b"", line.replace(b"\r\n", b"\n"))
            sys.stdout.buffer.write(_SHOW.sub(draw, line))
            sys.stdout.buffer.flush()


def commands(given, is_live):
    """(the machine's shell commands, the files that they need)"""
    prepare, files = "", {}
    if given.script:
        prepare, run, files = options.script(given.script, given.DIR)
    elif given.picture:
        run = "scene"
    elif is_live:
        prepare = "export TERM=screen DEMO_LIVE=1; demo-panel" + "; scene" * (not given.CONFIG)
        run = "bash --rcfile /usr/local/bin/demo-welcome.sh"
    else:
        run = f"sleep {given.DURATION or 0}" if given.CONFIG else "tour"
    if given.DURATION:
        run = f"demo-for {given.DURATION} {run}"
    is_tour = not (given.script or given.picture or given.CONFIG)
    return "\n".join([
        "export USER=root LOGNAME=root SHELL=/bin/bash",
        "demo-start || exit", "cd /app" * bool(given.DIR), prepare,
        "demo-camera" * bool(given.RECORD),
        f"{run}; code=0" if is_live else f"{run} </dev/null; code=$?",
        "show" * (not is_tour and not is_live),
        # Let the camera see the last change.
        "sleep 0.03" * bool(given.RECORD), "exit $code"]), files


def run(given, directory):
    is_live = (not (given.script or given.picture or given.DURATION) and os.isatty(0)
               and os.isatty(1) and os.environ.get("TERM", "dumb") != "dumb")
    command, files = commands(given, is_live)
    wired = (config.configured(given.CONFIG, directory, machine.installation()) if given.CONFIG
             else None)
    if given.PACKAGES:
        initramfs.userland(given.PACKAGES, machine.PACKAGES)
    if given.RECORD:
        film.prepare()
    if not wired:
        wired = config.default(directory)
        files.update(system.misaki())
    faces = boards.faces(wired.displays)
    guest = system.guest(directory.name, wired, faces, command, files, given,
                         virtual_time=not (is_live or given.NET))

    try:
        if given.picture:
            state = _SHOW.search(guest.run().encode())[2].decode()
            given.picture.write_text(picture.svg(face.displays(faces, state)), encoding="utf-8")
        elif not is_live:
            play(guest, faces)
        elif live.run(guest, faces):
            return 0
    finally:
        # Ctrl-C is one way to end a recording.
        if given.RECORD:
            film.write(guest.directory / system.FILM, faces, given.RECORD)
    code = status(guest, wired)
    if is_live and code:
        raise host.Error(f"{guest.console()}\nThe demo could not start.")
    return code


def main():
    given = options.parse()
    (host.BUILD / "guests").mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix="demo-", dir=host.BUILD / "guests") as directory:
        return run(given, Path(directory))


if __name__ == "__main__":
    # Unwind, so that QEMU and tmux end too.
    for ending in (signal.SIGHUP, signal.SIGINT, signal.SIGTERM):
        signal.signal(ending, lambda number, frame: sys.exit(128 + number))
    try:
        sys.exit(main())
    except host.Error as error:
        sys.exit(str(error))
    except BrokenPipeError:
        os._exit(128 + signal.SIGPIPE)
