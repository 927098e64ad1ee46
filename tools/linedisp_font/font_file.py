# SPDX-License-Identifier: GPL-2.0-only
"""The file that the drivers read. The manual's page on fonts gives its format."""

import struct
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from .output import Problem

MARK = b"max69fnt"
VERSION = 1
MAX_HEIGHT = 32
MAX_WIDTH = 64
MAX_BYTES = 4 << 20

HEADER = struct.Struct("<8sHBBI")
# The code point has the low three bytes of the first word, and the width the fourth.
ENTRY = struct.Struct("<II")
CHECKSUM = struct.Struct("<I")


@dataclass(frozen=True)
class Font:
    height: int
    baseline: int
    # The columns of each code point, with the top row in bit 0
    characters: Mapping[int, Sequence[int]]


def column_bytes(height: int) -> int:
    return (height + 7) // 8


def encode(font: Font) -> bytes:
    size = column_bytes(font.height)
    index = bytearray(HEADER.pack(MARK, VERSION, font.height, font.baseline, len(font.characters)))
    start = HEADER.size + ENTRY.size * len(font.characters)
    dots = bytearray()
    for code, columns in sorted(font.characters.items()):
        index += ENTRY.pack(code | len(columns) << 24, start + len(dots))
        dots += b"".join([column.to_bytes(size, "little") for column in columns])

    data = bytes(index + dots)
    data += CHECKSUM.pack(zlib.crc32(data))
    if len(data) > MAX_BYTES:
        raise Problem(f"the font would take {len(data)} bytes, and the limit is 4 MiB:"
                      " give fewer sources, or use --chars")
    return data


def summary(data: bytes) -> tuple[int, int, int]:
    """(height, baseline, number of characters). A ValueError says what is wrong with the file."""
    if not data.startswith(MARK):
        raise ValueError("was not made by linedisp-font")
    if len(data) < HEADER.size + CHECKSUM.size:
        raise ValueError("is damaged")
    _, version, height, baseline, count = HEADER.unpack_from(data)
    if version != VERSION:
        raise ValueError(f"has version {version} of the format, and only {VERSION} is known")
    end = len(data) - CHECKSUM.size
    if (len(data) > MAX_BYTES or data[end:] != CHECKSUM.pack(zlib.crc32(data[:end]))
            or not 1 <= height <= MAX_HEIGHT or baseline > height
            or not 1 <= count <= (end - HEADER.size) // ENTRY.size):
        raise ValueError("is damaged")
    return height, baseline, count


def decode(data: bytes, wanted: set[int]) -> Font:
    """The font, with those of the wanted characters that it has."""
    height, baseline, count = summary(data)
    size = column_bytes(height)
    characters = {}
    for word, start in ENTRY.iter_unpack(data[HEADER.size:HEADER.size + ENTRY.size * count]):
        code, stop = word & 0xffffff, start + (word >> 24) * size
        if not start < stop <= len(data) - CHECKSUM.size:
            raise ValueError("is damaged")
        if code in wanted:
            characters[code] = [int.from_bytes(data[at:at + size], "little")
                                for at in range(start, stop, size)]
    return Font(height, baseline, characters)
