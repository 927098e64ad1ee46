# SPDX-License-Identifier: GPL-2.0-only
"""From a word of the command line to a font or a picture."""

from __future__ import annotations

import contextlib
import gzip
import io
import os
import re
import sys
import unicodedata
import zlib
from collections.abc import Iterator
from dataclasses import dataclass

from . import console_font, luma_font
from .output import Problem
from .shapes import Picture, Treatment, Typeface
from .text import code_points

# Far more than any font has, so that a device or a disk image does not fill the memory
MAX_SOURCE_BYTES = 128 << 20
GZIP_MARK = b"\x1f\x8b"
EMOJI_SELECTOR = "\ufe0f"


@dataclass(frozen=True)
class PictureFile:
    """It is read after the fonts, since their line is what it may have to fit."""

    code: int
    path: str

    def read(self, treatment: Treatment) -> Picture:
        with needing("python3-pil", self.path):
            from . import picture
        return picture.read(self.code, self.path, contents(self.path), treatment)


@contextlib.contextmanager
def needing(package: str, word: str) -> Iterator[None]:
    """Libraries are imported late, so that only the sources that use one need it."""
    try:
        yield
    except ImportError:
        raise Problem(f"to read {word}, first run: sudo apt install {package}") from None


def up_to_the_limit(file: io.BufferedIOBase) -> bytes:
    """In pieces, since one read would first reserve as much as the limit"""
    data = io.BytesIO()
    while data.tell() <= MAX_SOURCE_BYTES and (piece := file.read(1 << 20)):
        data.write(piece)
    return data.getvalue()


def contents(path: str) -> bytes:
    try:
        with open(path, "rb") as file:
            data = up_to_the_limit(file)
        if data.startswith(GZIP_MARK):
            data = up_to_the_limit(gzip.GzipFile(fileobj=io.BytesIO(data)))
    except (gzip.BadGzipFile, EOFError, zlib.error):
        raise Problem(f"{path} is damaged: it cannot be unpacked") from None
    except OSError as error:
        raise Problem(f"cannot read {path}: {error.strerror}") from None
    if len(data) > MAX_SOURCE_BYTES:
        raise Problem(f"{path} has over {MAX_SOURCE_BYTES >> 20} MiB, which is too much")
    if not data:
        raise Problem(f"{path} is empty")
    return data


def code_point(word: str) -> int:
    if re.fullmatch(r"[Uu]\+[0-9A-Fa-f]{1,6}", word):
        code = int(word[2:], 16)
    else:
        character = word.removesuffix(EMOJI_SELECTOR)
        if len(character) > 1:
            character = unicodedata.normalize("NFC", character)
        if len(character) != 1:
            raise Problem(f"a picture stands for one character, such as U+E000, not for '{word}'")
        code = ord(character)
    if code > sys.maxunicode or unicodedata.category(chr(code)) == "Cs":
        raise Problem(f"'{word}' is not a character of Unicode")
    if code_points(chr(code)) != [code]:
        raise Problem(f"a panel never shows U+{code:04X}, which is a control, a mark or a blank:"
                      " give the picture another character, such as U+E000")
    return code


def read_source(word: str, size: int | None) -> Typeface | PictureFile:
    if word.startswith("luma:"):
        with needing("python3-luma.core", word):
            return luma_font.read(word.removeprefix("luma:"))

    # The name of a font's file may have an equals sign, too.
    if not os.path.exists(word) and (match := re.fullmatch(r"(.[^=/]*)=(.+)", word, re.S)):
        # The shell leaves a tilde in the middle of a word as it is.
        return PictureFile(code_point(match[1]), os.path.expanduser(match[2]))

    data = contents(word)
    if data.startswith(console_font.MARKS):
        return console_font.read(word, data)
    with needing("python3-freetype", word):
        from . import freetype_font
    return freetype_font.read(word, data, size)
