# SPDX-License-Identifier: GPL-2.0-only
"""draw/fonts/font.c and text/unicode.c, compiled for the host, as functions of characters."""

import ctypes
import functools
import tempfile
from ctypes import c_bool, c_int, c_uint8, c_uint16, c_uint32, c_uint64
from pathlib import Path

import fuzz
from testbed import host

# Every table ends within the first two planes.
CHARACTERS = [chr(code) for code in range(1, 0x20000)]

_SIGNATURES = {
    "font_matrix": (c_uint64, c_uint32),
    "font_normal": (c_uint64, c_uint32),
    "font_narrow": (c_uint64, c_uint32),
    "font_seg7": (c_uint8, c_uint32),
    "font_seg7_map": (None, ctypes.c_char_p),
    "font_rom14": (c_uint16, c_uint8),
    "font_rom16": (c_uint16, c_uint8),
    "char_class": (c_int, c_uint32),
    "char_punctuation": (c_int, c_uint32),
    "char_compose": (c_uint32, c_uint32, c_uint32),
    "char_fallback": (c_uint32, c_uint32),
    "char_spell": (c_bool, c_uint32, ctypes.POINTER(c_uint32)),
}
# The segment of each bit, by the names of <linux/map_to_14segment.h>. On 16 segments a and d
# are the left halves of their bars, and A and D the right ones.
_SEGMENTS = "a b c d e f g1 g2 h i j k l m A D".split()


@functools.cache
def _library():
    host.require({"cc": "gcc", "/usr/include/stdlib.h": "libc6-dev"})
    with tempfile.TemporaryDirectory() as name:
        build = Path(name)
        host.run("cc", "-shared", "-fPIC", *fuzz.kernel_api(build), "-o", build / "tables.so",
                 fuzz.DRIVERS / "draw/fonts/font.c", fuzz.DRIVERS / "text/unicode.c")
        library = ctypes.CDLL(str(build / "tables.so"))
    for name, (result, *arguments) in _SIGNATURES.items():
        function = getattr(library, f"max69xx_{name}")
        function.restype, function.argtypes = result, arguments
    return library


def matrix(char):
    """Five columns with bit 0 on top, all 0 if the font lacks the character."""
    return _library().max69xx_font_matrix(ord(char)).to_bytes(5, "little")


def normal(char):
    return _library().max69xx_font_normal(ord(char)).to_bytes(5, "little")


def narrow(char):
    return _library().max69xx_font_narrow(ord(char)).to_bytes(5, "little")


def seg7(char):
    """The lit segments, such as "bc", from the default map or the shapes beyond ASCII."""
    if char.isascii():
        table = ctypes.create_string_buffer(128)
        _library().max69xx_font_seg7_map(table)
        shape = table.raw[ord(char)]
    else:
        shape = _library().max69xx_font_seg7(ord(char))
    return "".join(name for bit, name in enumerate("abcdefg.") if shape >> bit & 1)


def rom(code, segments):
    """The set of segments that the ROM for 14 or 16 segments lights."""
    shape = getattr(_library(), f"max69xx_font_rom{segments}")(code)
    return {name for bit, name in enumerate(_SEGMENTS) if shape >> bit & 1}


def kind(char):
    return ("graphic", "blank", "mark", "ignored")[_library().max69xx_char_class(ord(char))]


def punctuation(char):
    return (None, "point", "colon")[_library().max69xx_char_punctuation(ord(char))]


def compose(base, mark):
    code = _library().max69xx_char_compose(ord(base), ord(mark))
    return chr(code) if code else None


def fallbacks(char):
    """The character and all that stands in for it, in order. A circle is cut short."""
    chain = char
    while len(chain) < 10 and (code := _library().max69xx_char_fallback(ord(chain[-1]))):
        chain += chr(code)
    return chain


def spell(char):
    pair = (c_uint32 * 2)()
    return "".join(map(chr, pair)) if _library().max69xx_char_spell(ord(char), pair) else None


def shape(font, char):
    """What a font, such as seg7, has for a character or its first fallback; or None."""
    return next(filter(any, map(font, fallbacks(char))), None)
