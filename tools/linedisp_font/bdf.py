# SPDX-License-Identifier: GPL-2.0-only
"""BDF is text, which editors and scripts write in ways that FreeType does not expect.

FreeType drops or cuts what it does not understand, and never names a line. So it gets a
copy that has been checked, and that is made line by line, since a font may have millions.
"""

import codecs
import io
import re
import sys
import textwrap
from collections.abc import Iterator

from .output import Problem, counted, printable

START = re.compile(r"\s*(STARTFONT|COMMENT)")
# How much of a file is searched for that
START_BYTES = 1 << 16
ROW = re.compile(r"(0[xX])?([0-9A-Fa-f]+),?")
# FreeType takes the digits that a word begins with, so it would read 0x41 as 0.
NUMBER = re.compile(r"-?[0-9]{1,10}(\.[0-9]*)?")
# The fewest numbers that each keyword needs, and an example
NUMBERS = {"ENCODING": (1, "65"), "DWIDTH": (1, "6 0"), "BBX": (4, "5 7 0 0"),
           "SIZE": (3, "8 72 72"), "FONTBOUNDINGBOX": (4, "5 8 0 -1")}
# FreeType keeps a character's measures in 16 bits.
MAX_MEASURE = 0x7fff
# It counts the characters in as many, and drops the rest.
MAX_CHARACTERS = 0xffff
OF_A_CHARACTER = ("STARTCHAR", "ENCODING", "BBX", "BITMAP", "ENDCHAR")
UNUSED = ("SWIDTH", "SWIDTH1", "DWIDTH1", "VVECTOR", "ATTRIBUTES")


class Reader:
    def __init__(self, path: str, text: Iterator[str]) -> None:
        self.path = path
        self.number = 0
        self.lines = self.words_of(text)

    def words_of(self, text: Iterator[str]) -> Iterator[list[str]]:
        for self.number, line in enumerate(text, 1):
            if (words := line.split()) and not words[0].startswith("COMMENT"):
                yield words

    def fault(self, what: str, number: int = 0) -> Problem:
        return Problem(f"{self.path}, line {number or self.number}: {what}")

    def unexpected(self, words: list[str], wanted: str) -> Problem:
        found = textwrap.shorten(" ".join(words), 60, placeholder="...")
        return self.fault(f"expected {wanted}, but found '{found}'")

    def cut_short(self, lacking: str) -> Problem:
        return self.fault(f"the file is cut short: it ends without {lacking}")

    def numbers(self, words: list[str]) -> list[int]:
        count, example = NUMBERS[words[0]]
        given = words[1:1 + count]
        if len(given) < count or not all(map(NUMBER.fullmatch, given)):
            raise self.unexpected(words, f"a line such as '{words[0]} {example}', in decimal")
        return [int(float(word)) for word in given]

    def head(self) -> tuple[str, bool]:
        """All before the first character but the count, and whether there is a count"""
        text = io.StringIO()
        seen: set[str] = set()
        for words in self.lines:
            key = words[0]
            if key == "STARTCHAR":
                break
            if not seen and key != "STARTFONT":
                raise self.unexpected(words, "STARTFONT")
            if "STARTPROPERTIES" not in seen or "ENDPROPERTIES" in seen:
                if key in OF_A_CHARACTER:
                    raise self.unexpected(words, "STARTCHAR")
                if key in NUMBERS:
                    self.numbers(words)
            seen.add(key)
            if key != "CHARS":
                print(*words, file=text)
        else:
            raise Problem(f"{self.path} has no characters: no line begins with STARTCHAR")
        needed = ["FONT", "SIZE", "FONTBOUNDINGBOX"]
        if not seen.isdisjoint(("STARTPROPERTIES", "ENDPROPERTIES")):
            needed += ["STARTPROPERTIES", "ENDPROPERTIES"]
        for key in needed:
            if key not in seen:
                raise self.fault(f"there is no {key} before this first character")
        return text.getvalue(), "CHARS" in seen

    def measures(self) -> tuple[dict[str, list[int]], bool]:
        """The numbers that follow STARTCHAR, and whether a BITMAP follows them"""
        found: dict[str, list[int]] = {}
        for words in self.lines:
            key = words[0]
            if key in ("ENCODING", "DWIDTH", "BBX"):
                # A character outside the standard encoding may have a number after the -1.
                if words[:2] == ["ENCODING", "-1"] and words[2:] and words[2].isdecimal():
                    del words[1]
                numbers = self.numbers(words)
                if found.setdefault(key, numbers) != numbers:
                    raise self.fault(f"this character has another {key} already")
                if key != "ENCODING" and (min(numbers[:2]) < 0 and key == "BBX"
                                          or max(abs(each) for each in numbers) > MAX_MEASURE):
                    raise self.fault(f"{key} has a size that no character can have")
            elif key in ("BITMAP", "ENDCHAR"):
                for needed in ("ENCODING", "BBX"):
                    if needed not in found:
                        raise self.unexpected(words, needed)
                if key == "BITMAP" and words[1:]:
                    raise self.unexpected(words, "BITMAP on a line of its own")
                return found, key == "BITMAP"
            elif key not in UNUSED:
                raise self.unexpected(words, "ENCODING, SWIDTH, DWIDTH, BBX or BITMAP")
        raise self.cut_short("ENDCHAR")

    def row(self, words: list[str], width: int) -> str:
        # Bytes may stand apart, and a remark or a drawing may follow them.
        digits = ""
        for word in words:
            if 4 * len(digits) >= width and digits or not (match := ROW.fullmatch(word)):
                break
            digits += match[2]
            # 0x8 is 08 to a programmer, and 80 to FreeType.
            if len(match[2]) % 2 and (match[1] or 4 * len(digits) < width) and int(match[2], 16):
                digits = ""
                break
        spare = 4 * len(digits) - width
        if not digits or spare < 0 and int(digits, 16):
            raise self.unexpected(words, f"a row of {-(-width // 8) * 2} hex digits, or ENDCHAR")
        if spare > 0 and int(digits, 16) & ((1 << spare) - 1):
            raise self.fault(f"this row has ink beyond the {counted(width, 'column')} of BBX")
        return digits

    def rows(self, width: int, height: int) -> list[str]:
        start, rows = self.number, []
        # Most rows are of this form, and need no closer look.
        is_sound = re.compile("[0-9A-Fa-f]{%d}%s0?" % (
            width // 4, ("", "[08]", "[048Cc]", "[02468ACEace]")[width % 4])).fullmatch
        for words in self.lines:
            if words[0] == "ENDCHAR":
                break
            rows.append(words[0] if is_sound(words[0]) else self.row(words, width))
        else:
            raise self.cut_short("ENDCHAR")
        # Either the top or the bottom may be meant to move, so only dark rows can be let pass.
        if len(rows) != height and any(row.strip("0") for row in
                                       (rows[height:] if len(rows) > height else rows)):
            raise self.fault(f"BITMAP has {counted(len(rows), 'row')}, but BBX says {height}",
                             start)
        return rows[:height]

    def character(self) -> tuple[int, str]:
        """The number and the shape that follow STARTCHAR"""
        measures, has_bitmap = self.measures()
        width, height, left, bottom = measures["BBX"]
        rows = self.rows(width, height) if has_bitmap else []
        return measures["ENCODING"][0], "\n".join([
            f"DWIDTH {measures.get('DWIDTH', [width])[0]} 0",
            f"BBX {width} {height} {left} {bottom}", "BITMAP", *rows, "ENDCHAR\n"])

    def characters(self, must_end: bool) -> Iterator[tuple[int, int, str]]:
        """The line, number and shape of each, also of those after ENDFONT"""
        yield self.number, *self.character()
        ended = False
        for words in self.lines:
            key = words[0]
            if key == "STARTCHAR":
                yield self.number, *self.character()
            # Joining may leave the first file's last word, or a byte-order mark, before it.
            elif key.endswith("STARTFONT"):
                raise self.fault("a second font begins here: put it in a file of its own,"
                                 " and give both files")
            elif key.startswith("ENDFONT") and "STARTCHAR" not in key:
                ended = True
            elif not ended or key.upper().endswith(OF_A_CHARACTER):
                raise self.unexpected(words, "STARTCHAR" if ended else "STARTCHAR or ENDFONT")
        if must_end and not ended:
            raise self.cut_short("ENDFONT")


def tidied(path: str, data: bytes) -> bytes:
    """A BDF file as FreeType wants it. Any other file stays as it is."""
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    encoding = "utf-16" if wide else "utf-8-sig"
    if not START.match(data[:START_BYTES].decode(encoding, "replace")):
        return data
    reader = Reader(path, io.TextIOWrapper(io.BytesIO(data), encoding, "replace"))
    head, has_count = reader.head()

    body = io.BytesIO()
    hashes: dict[int, int] = {}
    # u8g2's icons have neither CHARS nor ENDFONT, so only a file with a count must have an end.
    for line, code, shape in reader.characters(must_end=has_count):
        if code >= 0 and code not in hashes:
            hashes[code] = hash(shape)
            body.write(f"STARTCHAR c\nENCODING {code}\n{shape}".encode())
        elif code >= 0 and hashes[code] != hash(shape):
            raise reader.fault(f"an earlier character has ENCODING {code} too:"
                               " remove or renumber one of them", line)
    if not hashes:
        raise reader.fault("no character up to here has an ENCODING of 0 or more")
    if len(hashes) > MAX_CHARACTERS:
        print(printable(f"{path} has {len(hashes)} characters, and only the first"
                        f" {MAX_CHARACTERS} can be read."), file=sys.stderr)
    # Whoever adds a character by hand tends to forget the count.
    return b"".join([f"{head}CHARS {len(hashes)}\n".encode(), body.getvalue(), b"ENDFONT\n"])
