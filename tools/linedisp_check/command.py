# SPDX-License-Identifier: GPL-2.0-only
"""The command line."""

import argparse
import io
import signal
import sys
from pathlib import Path

from .board_overlay import print_overlay
from .diagnosis import diagnose
from .output import Problem, printable, say
from .report import report
from .system import System
from .wiring import wiring


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="linedisp-check",
        description="With no command, say why an LED display stays dark, or that it works.")
    parser.add_argument("--root", type=Path, default=Path("/"), help=argparse.SUPPRESS)
    commands = parser.add_subparsers(dest="command", title="commands")
    commands.add_parser(
        "wiring", help="light the LEDs one by one, and print config.txt lines for the board",
    ).add_argument("display", nargs="?", help="such as /dev/linedisp1, if there are several")
    overlay = commands.add_parser(
        "overlay", help="print a display's overlay for a board that is no Raspberry Pi")
    overlay.add_argument("bus", help="such as spidev1.0 or i2c-2")
    overlay.add_argument("line", help="the chip and its parameters, such as max7219,fc16,chips=4")
    commands.add_parser("report", help="print what a bug report needs")
    options = parser.parse_args(arguments)

    for stream in (sys.stdin, sys.stdout):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    # However wiring is ended, it must get to restore the display.
    for number in (signal.SIGHUP, signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.default_int_handler)

    system = System(options.root.resolve())
    try:
        if options.command == "wiring":
            wiring(system, options.display)
        elif options.command == "overlay":
            print_overlay(system, options.bus, options.line)
        elif options.command == "report":
            report(system)
        else:
            diagnose(system)
    except Problem as problem:
        if options.command == "overlay":  # whose standard output goes into a file
            print(printable(str(problem)), file=sys.stderr)
        else:
            say(*problem.parts)
        return 1
    except KeyboardInterrupt:
        print()
        return 130
    except BrokenPipeError:
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
        signal.raise_signal(signal.SIGPIPE)
    return 0
