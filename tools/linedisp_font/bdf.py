# SPDX-License-Identifier: GPL-2.0-only
"""BDF is text, which editors and scripts write in ways that FreeType does not expect."""

import codecs

from .output import Problem


def tidied(path: str, data: bytes) -> bytes:
    """A BDF file as FreeType wants it. Any other file stays as it is."""
    text = data
    if text.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = text.decode("utf-16", "replace").encode()
    text = text.removeprefix(codecs.BOM_UTF8).lstrip()
    if not text.startswith((b"STARTFONT", b"COMMENT")):
        return data
    lines = [b" ".join(words) for line in text.splitlines()
             if (words := line.split()) and words[0] != b"COMMENT"]

    starts = [at for at, line in enumerate(lines) if line.startswith(b"STARTCHAR")]
    if not starts:
        raise Problem(f"{path} has no characters")
    head = [line for line in lines[:starts[0]] if not line.startswith(b"CHARS ")]
    # u8g2's icons have neither CHARS nor ENDFONT, so only a file with a count must have an end.
    if b"ENDFONT" not in lines and (len(head) < starts[0] or lines[-1] != b"ENDCHAR"):
        raise Problem(f"{path} is cut short")
    # Whoever adds a character by hand tends to forget the count.
    return b"\n".join([*head, b"CHARS %d" % len(starts), *lines[starts[0]:], b"ENDFONT\n"])
