# SPDX-License-Identifier: GPL-2.0-only
"""The characters that the driver looks up for a text, as near as Unicode's categories tell."""

import unicodedata

ACCENTS = range(0x300, 0x370)
KANA_MARKS = range(0x3099, 0x309b)
# The vowels and final consonants of Hangul, among others that join nothing
JAMO = range(0x1161, 0x11c3)
SKIN_TONES = range(0x1f3fb, 0x1f400)
# Marks that did not compose, and what is invisible
DROPPED = ("Mn", "Me", "Cf", "Cc")


def code_points(text: str) -> list[int]:
    codes: list[int] = []
    for character in text:
        code, category = ord(character), unicodedata.category(character)
        if codes and (code in ACCENTS or code in KANA_MARKS or code in JAMO) and len(
                joined := unicodedata.normalize("NFC", chr(codes[-1]) + character)) == 1:
            codes[-1] = ord(joined)
        elif category.startswith("Z") or character == "\t":
            codes.append(ord(" "))
        elif category not in DROPPED and code not in SKIN_TONES:
            codes.append(code)
    return codes
