# SPDX-License-Identifier: GPL-2.0-only
"""Installed fonts, made as fonts.rst describes the file and with none of the tool's code."""

import dataclasses
import struct
import zlib
from pathlib import Path

FOLDER = Path("/lib/firmware/max69xx")


def sealed(data):
    return data + struct.pack("<I", zlib.crc32(data))


@dataclasses.dataclass
class Font:
    height: int
    baseline: int
    columns: dict       # of each character, with the top row in bit 0

    def encode(self):
        index, dots = b"", b""
        for character, columns in sorted(self.columns.items()):
            index += struct.pack("<II", ord(character) | len(columns) << 24,
                                 16 + 8 * len(self.columns) + len(dots))
            dots += b"".join(column.to_bytes((self.height + 7) // 8, "little")
                             for column in columns)
        return sealed(struct.pack("<8sHBBI", b"max69fnt", 1, self.height, self.baseline,
                                  len(self.columns)) + index + dots)

    def line(self, text):
        """The columns of a text, less the last if that is dark."""
        columns = [column for character in text for column in self.columns[character]]
        return columns[:-1] if columns[-1:] == [0] else columns


def noise(dice, height, characters="abcdef", widest=6):
    """A font of random dots, with a dark column after each character and a blank of two."""
    return Font(height, height, {" ": [0, 0], **{
        character: [dice.randrange(1, 1 << height) for _ in range(dice.randint(1, widest))] + [0]
        for character in characters}})


def padded(font, size):
    """Its file, made that long with bytes that no character uses."""
    return sealed(font.encode()[:-4].ljust(size - 4, b"\0"))


def install(board, name, font):
    """Put a Font, or these bytes, where the driver looks, until the test ends."""
    FOLDER.mkdir(parents=True, exist_ok=True)
    path = FOLDER / f"{name}.font"
    path.write_bytes(font.encode() if isinstance(font, Font) else font)
    board.cleanup.callback(path.unlink, missing_ok=True)
    return path


def choose(board, font, device=None):
    install(board, "mine", font)
    (device or board).write("font", "mine\n")
