# SPDX-License-Identifier: GPL-2.0-only
"""Which of a font's character maps gives Unicode, if any."""

from __future__ import annotations

import ctypes
import re
from pathlib import Path

import freetype

from .output import Problem

# FreeType knows Unicode and Latin-1 only by their exact names. FontSpecific names no set.
READ_AS_UNICODE = re.compile(r"|(.*-)?fontspecific(-.*)?|iso-?10646.*|unicode.*|iso-?8859-1", re.I)


def charset(face: freetype.Face) -> str:
    """The name that the font gives its character set"""
    if face.is_scalable or face.is_sfnt:
        return str(face.charmaps[0].encoding_name).removeprefix("FT_ENCODING_")
    encoding, registry = ctypes.c_char_p(), ctypes.c_char_p()
    freetype.raw.FT_Get_BDF_Charset_ID(face._FT_Face, ctypes.byref(encoding),
                                       ctypes.byref(registry))
    if not registry.value:
        return ""
    return b"-".join(filter(None, (registry.value, encoding.value))).decode("latin-1")


def unicode_twin(path: Path) -> Path | None:
    """Debian has 5x7.pcf.gz beside 5x7-KOI8-R.pcf.gz, and Terminus in files named *_unicode."""
    stem, dot, suffixes = path.name.partition(".pcf")
    for separator in re.finditer(r"[-_]", stem):
        for ending in ("_unicode", ""):
            twin = path.parent / (stem[:separator.start()] + ending + dot + suffixes)
            if twin.is_file():
                return twin
    return None


def select_unicode(face: freetype.Face, path: str) -> None:
    # If there is such a map, FreeType has chosen it.
    if any(each.encoding == freetype.FT_ENCODING_UNICODE for each in face.charmaps):
        return
    if not face.charmaps:
        raise Problem(f"{path} does not say which characters it has")
    name = charset(face)
    if not READ_AS_UNICODE.fullmatch(name):
        twin = unicode_twin(Path(path))
        raise Problem(f"{path} is in the character set {name}, not in Unicode or Latin-1"
                      + (f": try {twin}" if twin else ""))
    face.set_charmap(face.charmaps[0])
