# SPDX-License-Identifier: GPL-2.0-only
"""The command line."""

import argparse
import io
import shutil
import signal
import sys
from collections.abc import Callable
from pathlib import Path
from typing import NoReturn

from . import font_file, preview
from .compose import Wishes, compose
from .folder import FIRMWARE, Folder, font_name
from .output import Problem, counted, named, printable, say
from .sources import read_source
from .text import code_points

MAX_SIZE = 256


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, printable(f"{self.prog}: {message}; see --help") + "\n")


def number_up_to(most: int) -> Callable[[str], int]:
    def number(word: str) -> int:
        if not word.isdecimal() or not 1 <= int(word) <= most:
            raise argparse.ArgumentTypeError(f"'{word}' is not a number from 1 to {most}")
        return int(word)
    return number


def parse(arguments: list[str]) -> argparse.Namespace:
    parser = Parser(prog="linedisp-font", description="Install fonts and icons for LED panels.")
    commands = parser.add_subparsers(required=True, title="commands", dest="command")

    def command(name: str, purpose: str) -> argparse.ArgumentParser:
        own = commands.add_parser(name, help=purpose, description=purpose)
        own.add_argument("--dir", type=Path, default=FIRMWARE,
                         help=f"a folder in place of {FIRMWARE}; the driver does not look there")
        if name != "list":
            own.add_argument("name", metavar="NAME")
        return own

    adding = command("add", "convert fonts and pictures into one font, and install it")
    adding.add_argument("sources", metavar="SOURCE", nargs="+",
                        help="a BDF, PCF, TTF, OTF or PSF file, luma:CP437_FONT or its like,"
                             " or a picture as CHARACTER=FILE or U+E000=FILE")
    adding.add_argument("--size", metavar="N", type=number_up_to(MAX_SIZE),
                        help="the size in pixels of fonts that can be scaled")
    adding.add_argument("--height", metavar="N", type=number_up_to(font_file.MAX_HEIGHT),
                        help="the rows of the line")
    adding.add_argument("--proportional", action="store_true",
                        help="trim each character to its lit columns and a dark one")
    adding.add_argument("--chars", metavar="TEXT",
                        help="keep only these characters, and the rows that they light")
    command("show", "print a text in an installed font").add_argument("text", metavar="TEXT")
    command("list", "list the installed fonts")
    command("remove", "remove an installed font")

    # argparse does not take sources that follow an option.
    options, rest = parser.parse_known_args(arguments)
    if options.command == "add" and not any(word.startswith("-") for word in rest):
        options.sources += rest
    elif rest:
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    return options


def description(data: bytes) -> str:
    height, _, count = font_file.summary(data)
    return f"{counted(height, 'row')}, {counted(count, 'character')}"


def add(folder: Folder, name: str, options: argparse.Namespace) -> None:
    only = None if options.chars is None else set(code_points(options.chars))
    if only == set():
        raise Problem("--chars has no characters")
    font, remarks = compose([read_source(word, options.size) for word in options.sources],
                            Wishes(options.height, options.proportional, only))
    data = font_file.encode(font)
    folder.write(name, data)
    for line in (f"{name}: {description(data)}", *remarks):
        say(line)


def show(folder: Folder, name: str, text: str) -> None:
    codes = code_points(text)
    try:
        font = font_file.decode(folder.read(name), set(codes))
    except ValueError as error:
        raise Problem(f"{folder.file(name)} {error}") from None
    width = shutil.get_terminal_size().columns if sys.stdout.isatty() else sys.maxsize
    for row in preview.picture(font, codes, width):
        print(row)
    if lacking := [code for code in dict.fromkeys(codes) if code not in font.characters]:
        say(f"{name} lacks {named(lacking, most=len(lacking))}")


def list_fonts(folder: Folder) -> None:
    for name in folder.names():
        try:
            say(f"{name}: {description(folder.read(name))}")
        except ValueError as error:
            say(f"{name}: the file {error}")
        except Problem as problem:
            say(f"{name}: {problem}")


def main(arguments: list[str]) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    # However add is ended, it must get to remove its draft.
    for number in (signal.SIGHUP, signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.default_int_handler)
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)

    options = parse(arguments)
    folder = Folder(options.dir)
    try:
        if options.command == "add":
            add(folder, font_name(options.name), options)
        elif options.command == "show":
            show(folder, font_name(options.name), options.text)
        elif options.command == "remove":
            folder.remove(font_name(options.name))
        else:
            list_fonts(folder)
    except Problem as problem:
        print(printable(f"linedisp-font: {problem}"), file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0
