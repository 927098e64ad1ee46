# SPDX-License-Identifier: GPL-2.0-only
"""The command line."""

import argparse
import io
import os
import shutil
import signal
import sys
from collections.abc import Callable
from pathlib import Path
from typing import NoReturn

from . import font_file, glyphs, preview
from .compose import Wishes, choose_line, compose, remarks_on
from .folder import FIRMWARE, Folder, font_name
from .output import Problem, counted, named, printable, say
from .shapes import LAST_FRAME, Picture, Treatment, Typeface
from .sources import PictureFile, read_source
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


def frame(word: str) -> int:
    if word == "last":
        return LAST_FRAME
    if not word.isdecimal() or not int(word):
        raise argparse.ArgumentTypeError(f"'{word}' is neither a number from 1 nor 'last'")
    return int(word)


def take_sources(parser: argparse.ArgumentParser, most_rows: int, height_help: str) -> None:
    option = parser.add_argument
    option("sources", metavar="SOURCE", nargs="+",
           help="a BDF, PCF, TTF, OTF or PSF file, luma:CP437_FONT or its like,"
                " or a picture or a list of bytes as CHARACTER=FILE or U+E000=FILE")
    option("--size", metavar="N", type=number_up_to(MAX_SIZE),
           help="the size in pixels of fonts that can be scaled")
    option("--height", metavar="N", type=number_up_to(most_rows), help=height_help)
    option("--proportional", action="store_true",
           help="trim each character to its lit columns and a dark one")
    option("--chars", metavar="TEXT", help="keep only these characters")
    option("--invert", action="store_true", help="light the dark pixels of pictures")
    option("--frame", metavar="N", type=frame,
           help="the frame of an animation, from 1, or 'last'")
    option("--fit", action="store_true", help="reduce pictures that are higher than the line")
    option("--columns", action="store_true",
           help="each byte of a list is a column with bit 0 on top, and not a row")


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
    take_sources(adding, font_file.MAX_HEIGHT, "the rows of the line")
    # Scripts may have this short form of --chars, which --columns would make ambiguous.
    adding.add_argument("--c", dest="chars", help=argparse.SUPPRESS)
    purpose = "print pictures and characters as lines for a display's file 'glyphs'"
    shaping = commands.add_parser("glyphs", help=purpose, description=purpose)
    take_sources(shaping, glyphs.PANEL.rows, "the rows that --fit reduces to")
    shaping.add_argument("--cell", choices=glyphs.CELLS, default="8x8",
                         help="5x7 for a MAX6952 or MAX6953; the default is for a panel")
    command("show", "print a text in an installed font").add_argument("text", metavar="TEXT")
    command("list", "list the installed fonts")
    command("remove", "remove an installed font")

    # argparse does not take sources that follow an option.
    options, rest = parser.parse_known_args(arguments)
    if "sources" in options and not any(word.startswith("-") for word in rest):
        options.sources += rest
    elif rest:
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    return options


def description(data: bytes) -> str:
    height, _, count = font_file.summary(data)
    return f"{counted(height, 'row')}, {counted(count, 'character')}"


def wishes_of(options: argparse.Namespace) -> Wishes:
    only = None if options.chars is None else set(code_points(options.chars))
    if only == set():
        raise Problem("--chars has no characters")
    return Wishes(options.height, options.proportional, only)


def read_sources(options: argparse.Namespace) -> tuple[list[Typeface], list[PictureFile]]:
    sources = [read_source(word, options.size) for word in options.sources]
    return ([source for source in sources if isinstance(source, Typeface)],
            [source for source in sources if isinstance(source, PictureFile)])


def read_pictures(files: list[PictureFile], options: argparse.Namespace, wishes: Wishes,
                  columns: int, rows: int) -> tuple[dict[int, Picture], list[str]]:
    """The first picture of each character that is wanted, and remarks on them"""
    treatment = Treatment(options.invert, options.frame, options.fit, options.columns,
                          columns, rows)
    pictures: dict[int, Picture] = {}
    for picture in (file.read(treatment) for file in files):
        if wishes.keep(picture.code):
            pictures.setdefault(picture.code, picture)
    unwanted = list({file.code for file in files} - pictures.keys())
    return pictures, [*(remark for picture in pictures.values() for remark in picture.remarks),
                      *remarks_on({"--chars leaves out the picture for": unwanted})]


def add(folder: Folder, name: str, options: argparse.Namespace) -> None:
    wishes = wishes_of(options)
    typefaces, files = read_sources(options)
    line = choose_line(typefaces, {}, wishes) if typefaces and files else range(0)
    rows = min(len(line) or wishes.height or glyphs.PANEL.rows, font_file.MAX_HEIGHT)
    pictures, on_pictures = read_pictures(files, options, wishes, font_file.MAX_WIDTH - 1, rows)
    font, remarks = compose(typefaces, pictures, wishes)
    data = font_file.encode(font)
    folder.write(name, data)
    for text in (f"{name}: {description(data)}", *preview.gallery(font, list(pictures)),
                 *on_pictures, *remarks):
        say(text)


def print_glyphs(options: argparse.Namespace) -> None:
    cell, wishes = glyphs.CELLS[options.cell], wishes_of(options)
    typefaces, files = read_sources(options)
    if typefaces and not wishes.only:
        raise Problem("say which characters to take from a font, with --chars TEXT")
    rows = min(wishes.height or cell.rows, cell.rows)
    pictures, on_pictures = read_pictures(files, options, wishes, cell.columns, rows)
    font, remarks = glyphs.shapes_for(cell, typefaces, pictures, wishes)
    # The driver wants UTF-8 in any locale, and each write to end with a line or a full block.
    data = glyphs.lines(font).encode()
    try:
        while data:
            data = data[os.write(1, data):]
    except OSError as error:
        raise Problem(f"cannot write the shapes: {error.strerror}; if a display refused them,"
                      " sudo dmesg says why, and a MAX6952 or MAX6953 needs --cell 5x7") from None
    for text in (*preview.gallery(font, sorted(font.characters)), *on_pictures, *remarks):
        print(printable(text), file=sys.stderr)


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


def run(options: argparse.Namespace) -> None:
    if options.command == "glyphs":
        print_glyphs(options)
    elif options.command == "add":
        add(Folder(options.dir), font_name(options.name), options)
    elif options.command == "show":
        show(Folder(options.dir), font_name(options.name), options.text)
    elif options.command == "remove":
        Folder(options.dir).remove(font_name(options.name))
    else:
        list_fonts(Folder(options.dir))


def main(arguments: list[str]) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    # However add is ended, it must get to remove its draft.
    for number in (signal.SIGHUP, signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.default_int_handler)
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)

    options = parse(arguments)
    try:
        run(options)
    except Problem as problem:
        print(printable(f"linedisp-font: {problem}"), file=sys.stderr)
        return 1
    except MemoryError:
        print("linedisp-font: there is not enough memory for these sources", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0
