# SPDX-License-Identifier: GPL-2.0-only
"""FreeType skips the tables that a TTF or OTF file has lost, and then draws only blanks."""

import struct

from .output import Problem

MARKS = (b"\0\1\0\0", b"true", b"OTTO")
# The number of tables, and then the offset and length of each
HEADER, TABLE = struct.Struct(">4xH6x"), struct.Struct(">8xII")


def check_whole(path: str, data: bytes) -> None:
    if len(data) < HEADER.size or not data.startswith(MARKS):
        return
    end = HEADER.size + TABLE.size * HEADER.unpack_from(data)[0]
    if end > len(data) or any(offset + length > len(data)
                              for offset, length in TABLE.iter_unpack(data[HEADER.size:end])):
        raise Problem(f"{path} is damaged or cut short")
