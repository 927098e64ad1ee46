# SPDX-License-Identifier: GPL-2.0-only
"""What the user is told."""

import unicodedata


class Problem(Exception):
    """A failure, with the one line that explains it."""


def printable(text: str) -> str:
    """Names come from users and from files, and must not steer the terminal."""
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text)


def say(text: str) -> None:
    print(printable(text))


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def is_visible(code: int) -> bool:
    return unicodedata.category(chr(code))[0] in "LNPS"


def named(codes: list[int], most: int = 8) -> str:
    """Such as 'é (U+00E9), U+E000 and 3 more'"""
    def name(code: int) -> str:
        return f"{chr(code)} (U+{code:04X})" if is_visible(code) else f"U+{code:04X}"

    more = f" and {len(codes) - most} more" if len(codes) > most else ""
    return ", ".join(map(name, codes[:most])) + more
