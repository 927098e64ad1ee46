# SPDX-License-Identifier: GPL-2.0-only
"""Boot Linux with the drivers and nine simulated displays."""

import argparse
import os
import re
import signal
import subprocess
import sys
from pathlib import Path

import kernel_log
from runner.tools import PYTHON
from testbed import bytecode, host, initramfs, kernels, modules
from testbed.guest import Guest

from . import boards, live, picture, terminal

HERE = Path(__file__).parent
EXAMPLES = host.ROOT / "Documentation/auxdisplay/max69xx/examples"
MISAKI = "/usr/share/fonts/truetype/misaki/misaki_gothic.ttf"
# What guest/show prints: the displays' numbers, and the simulator's state
_SHOW = re.compile(rb"\x1eshow ([0-8 ]*):(.*)\n")
_POWER_DOWN = re.compile(rb"\[[ \d.]+\] reboot: Power down\n")


def fonts():
    """Misaki, installed as the manual says."""
    host.require({MISAKI: "fonts-misaki", f"{PYTHON}/freetype": "python3-freetype",
                  f"{PYTHON}/PIL": "python3-pil"})
    folder = host.BUILD / "demo-fonts"
    host.run(host.ROOT / "tools/linedisp-font", "add", "--dir", folder, "misaki", MISAKI)
    return {"/lib/firmware/max69xx/misaki.font": folder / "misaki.font"}


def machine(name, command, interactive=False, files=None):
    kernel = kernels.stock()
    built = modules.build(kernel, modules.DRIVERS) + modules.build(kernel, modules.SIMULATOR)
    files = {"/usr/local/bin": HERE / "guest",
             **{f"/usr/local/bin/{name}": EXAMPLES / name
                for name in ("clock", "temperature", "notices")},
             **bytecode.files([host.ROOT / "tests/guest_helpers/sim.py"], "/usr/local/bin"),
             **fonts(), **(files or {})}
    return Guest(name, kernel, built, command=f"demo-start || exit\n{command}", files=files,
                 boards=(HERE / "boards.dtsi").read_text(),
                 held=[f"demo{number}" for number in range(len(boards.displays("")))],
                 packages=initramfs.FULL, cmdline="quiet", virtual_time=not interactive)


def status(guest):
    if guest.status() is None:
        raise host.Error(f"The machine died: see {guest.log}")
    if kernel_log.complaint(guest.console().splitlines()):
        raise host.Error(f"The kernel complained: see {guest.log}")
    return guest.status()


def play(guest):
    """Pass the console on, with a drawing for each "show"; return the exit status."""
    color = sys.stdout.isatty() and os.environ.get("TERM") != "dumb"

    def draw(show):
        displays = boards.displays(show[2].decode())
        chosen = [displays[int(digit)] for digit in show[1].decode().split()] or displays
        return "\n".join(["", *terminal.lines(chosen, color), "", ""]).encode()

    host.say("Booting Linux ...")
    with guest.running(stdin=subprocess.DEVNULL, stdout=subprocess.PIPE):
        for line in guest.process.stdout:
            line = _POWER_DOWN.sub(b"", line.replace(b"\r\n", b"\n"))
            sys.stdout.buffer.write(_SHOW.sub(draw, line))
            sys.stdout.buffer.flush()
    return status(guest)


def run_script(path):
    try:
        script = path.read_bytes()
    except OSError as error:
        raise host.Error(f"Cannot read the script {path}: {error.strerror}") from None
    # As an editor on Windows saves it, the shell would trip over every line.
    script = script.removeprefix(b"\xef\xbb\xbf").replace(b"\r\n", b"\n")
    shell = "" if script.startswith(b"#!") else "bash"
    return play(machine("demo-script", f"{shell} ./script </dev/null; code=$?; show; exit $code",
                        files={"/root/script": script}))


def draw_picture(path):
    console = machine("demo-picture", "scene && show").run()
    state = _SHOW.search(console.encode())[2].decode()
    path.write_text(picture.svg(boards.displays(state)), encoding="utf-8")
    return 0


def interact():
    guest = machine("demo", "export TERM=screen DEMO_LIVE=1\ndemo-panel &\n"
                    "bash --rcfile /usr/local/bin/demo-welcome.sh\nexit 0", interactive=True)
    if not live.run(guest) and guest.status():
        raise host.Error(f"{guest.console()}\nThe demo could not start.")
    return 0


def main():
    parser = argparse.ArgumentParser(prog="tests/python -m demo", description=__doc__)
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("script", nargs="?", type=Path,
                        help="run this in the machine, print the displays, exit with its status")
    choice.add_argument("--picture", type=Path, metavar="SVG", help="draw the displays there")
    options = parser.parse_args()

    if options.script:
        return run_script(options.script)
    if options.picture:
        return draw_picture(options.picture)
    if os.isatty(0) and os.isatty(1) and os.environ.get("TERM", "dumb") != "dumb":
        return interact()
    return play(machine("demo-tour", "tour </dev/null"))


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
