# SPDX-License-Identifier: GPL-2.0-only
"""The bytes of an icon, as a pixel editor or an Arduino sketch lists them."""

import re
from collections.abc import Iterator

from .output import Problem

MAX_BYTES = 32
MAX_FILE_BYTES = 1 << 20
COMMENT = re.compile(r"/\*.*?(?:\*/|\Z)|(?://|(?<!\S)#)[^\n]*", re.S)
# C would read a decimal with a leading zero as octal, and a person as binary or hex.
NOTATIONS = ((r"0x([0-9a-f]+)", 16), (r"0?b([01]+)", 2), (r"([1-9][0-9]{0,99}|0*[0-7])", 10))


def span_of_list(path: str, text: str) -> tuple[int, int]:
    if text.count("{") != text.count("}"):
        raise Problem(f"{path} is no picture, and as a list of bytes it lacks a brace")
    # Brackets are Python's way.
    pattern = r"\{([^{}]*)\}" if "{" in text else r"(?:\A|=)\s*\[([^\[\]]*)\]"
    lists = list(re.finditer(pattern, text))
    filled = [found for found in lists if found[1].strip()]
    if len(filled) > 1:
        raise Problem(f"{path} has {len(filled)} lists or blocks, and a picture is one list of"
                      " bytes: copy that into a file of its own")
    return (filled or lists)[0].span(1) if lists else (0, len(text))


def numbers(path: str, text: str) -> Iterator[int]:
    for word in re.compile(r"[^\s,;]+").finditer(text, *span_of_list(path, text)):
        line = text.count("\n", 0, word.start()) + 1
        place = f"line {line} has '{word[0][:20]}{'...' * (len(word[0]) > 20)}'"
        values = [int(digits[1], base) for pattern, base in NOTATIONS
                  if (digits := re.fullmatch(pattern, word[0], re.I))]
        if not values:
            raise Problem(f"{path} is no picture, nor a list of bytes such as 0x3c, 0b00111100,"
                          f" B00111100 or 60: {place}")
        if values[0] > 255:
            raise Problem(f"{path}: {place}, which is over 255 and so no byte")
        yield values[0]


def read(path: str, data: bytes) -> bytes:
    if b"\0" in data or len(data) > MAX_FILE_BYTES:
        raise Problem(f"{path} is damaged, or is no picture such as a PNG, GIF or BMP,"
                      " nor a short list of bytes in UTF-8")
    text = "\n".join(data.decode("utf-8-sig", "replace").splitlines())
    # The line ends stay, for the numbers in messages.
    text = COMMENT.sub(lambda comment: " " + "\n" * comment[0].count("\n"), text)
    listed = bytearray()
    for number in numbers(path, text):
        if len(listed) == MAX_BYTES:
            raise Problem(f"{path} lists over {MAX_BYTES} bytes, which is the limit for a picture")
        listed.append(number)
    if not listed:
        raise Problem(f"{path} lists no bytes")
    return bytes(listed)
