# SPDX-License-Identifier: GPL-2.0-only
"""The character tables against Debian's unicode-data.

Code points that its version leaves unassigned may have any class, so that the
tables can be ahead of it.
"""

import functools
import re
import unicodedata
from collections import namedtuple
from pathlib import Path

from font_sheet import compiled
from runner.checks import check
from runner.memo import once
from testbed import host

DATABASE = Path("/usr/share/unicode")
Entry = namedtuple("Entry", "name category canonical compatible digit capital")

# Words for what a fallback may leave out of a letter's name
ADDITIONS = r" WITH .*|DOTLESS |LONG |FINAL |SMALL |CAPITAL "
# Letters whose stand-in is a matter of custom: eth, kra, the ordinal o, and the modifiers
CUSTOMARY = dict(zip("Ððĸº", "Ddq°")) | dict(zip("ʹʺʻʼʽˆˉː", "'\"'''^¯:"))
# The Greek and Cyrillic capitals that look like Latin ones
TWINS = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧ" "АВЕКМНОРСТУХЅІЈ", "ABEZHIKMNOPTYX" "ABEKMHOPCTYXSIJ"))
# Spellings that are not Unicode's decomposition
SPELLINGS = {"Æ": "AE", "æ": "ae", "Ǣ": "AE", "ǣ": "ae", "Ǽ": "AE", "ǽ": "ae", "Œ": "OE", "œ": "oe",
             "ß": "ss", "ẞ": "SS", "Þ": "TH", "þ": "th", "Ŋ": "NG", "ŋ": "ng", "ŉ": "'n",
             "≠": "!=", "≤": "<=", "≥": ">=", "⏩": ">>", "⏪": "<<"}
# A word in a mark's name, and the words of which its variants' names must have one
FAMILIES = {
    "HEART": "HEART", "STAR": "STAR|SPARKLES", "CHECK": "CHECK",
    "BALLOT X": " X|CROSS|SALTIRE",
    "SUN": "SUN|BRIGHT", "CLOUD": "CLOUD", "NOTE": "NOTE", "DIAMOND": "DIAMOND|LOZENGE",
    "CIRCLE": "CIRCLE|MOON", "SQUARE": "SQUARE", "SMILING": "SMILING",
    "FROWNING": "FROWN|DISAP|WORR",
    "LEFTWARDS ARROW": "LEFTWARDS", "RIGHTWARDS ARROW": "RIGHTWARDS", "UPWARDS ARROW": "UPWARDS",
    "^DOWNWARDS ARROW$": "DOWNWARDS", "NORTH EAST": "NORTH EAST", "NORTH WEST": "NORTH WEST",
    "SOUTH EAST": "SOUTH EAST", "SOUTH WEST": "SOUTH WEST", "UP-POINTING": "UP-POINTING",
    "DOWN-POINTING": "DOWN-POINTING", "^(BLACK|WHITE) LEFT-POINTING": "LEFT-POINTING",
    "^(BLACK|WHITE) RIGHT-POINTING": "RIGHT-POINTING|RIGHTWARDS",
}


def records(name):
    host.require({str(DATABASE / name): "unicode-data"})
    lines = (line.partition("#")[0] for line in (DATABASE / name).read_text("utf-8").splitlines())
    return [[field.strip() for field in line.split(";")] for line in lines if line.strip()]


@functools.cache
def database():
    """An Entry for each assigned character of the first two planes."""
    def text(codes):
        return "".join(chr(int(code, 16)) for code in codes.split() if code[0] != "<")

    entries, previous = {}, 0
    for fields in records("UnicodeData.txt"):
        code, name, parts = int(fields[0], 16), fields[1], fields[5]
        entry = Entry(name, fields[2], "" if "<" in parts else text(parts), text(parts),
                      fields[6], text(fields[12]))
        if code < 0x20000:
            first = previous if name.endswith("Last>") else code
            entries.update(dict.fromkeys(map(chr, range(first, code + 1)), entry))
        previous = code
    return entries


def having(file, *values):
    """The characters that have one of these values in a file of ranges."""
    ranges = (fields[0].split("..") for fields in records(file) if fields[1] in values)
    return {chr(code) for ends in ranges for code in range(int(ends[0], 16), int(ends[-1], 16) + 1)}


def decompose(text, field="canonical"):
    parts = (getattr(database()[char], field) for char in text)
    return "".join(decompose(part, field) if part else char for char, part in zip(text, parts))


def first_plane():
    return {char: entry for char, entry in database().items() if "\x80" <= char <= "\uffff"}


@once
def chains():
    """Each character that has a fallback, with all of them."""
    return {chain[0]: chain[1:] for chain in map(compiled.fallbacks, compiled.CHARACTERS)
            if chain[1:]}


def expect_none(faults):
    assert not faults, ", ".join(f"U+{ord(char):04X} {char!r}" for char in sorted(faults)[:40])


def is_letter(char):
    return database()[char].category[0] == "L"


@check()
def every_character_of_the_first_plane_has_its_class():
    invisible = having("DerivedCoreProperties.txt", "Default_Ignorable_Code_Point")
    invisible |= having("HangulSyllableType.txt", "V", "T")
    blanks = having("PropList.txt", "White_Space")

    def kind(char, category):
        if char in blanks:
            return "blank"
        if char in invisible or category in ("Cc", "Cf"):
            return "ignored"
        return "mark" if category in ("Mn", "Me") else "graphic"

    # Characters of scripts that no display shows may take a cell, as they did in release 1.0.
    shown = re.compile("[\x80-\u058f\u1dc0-\u2bff\ufe00-\ufeff]")
    expect_none([char for char, entry in first_plane().items()
                 if compiled.kind(char) != kind(char, entry.category)
                 and (shown.match(char) or compiled.kind(char) != "graphic")])


@check()
def the_digits_of_every_script_become_0_to_9():
    digits = {char: entry.digit for char, entry in first_plane().items() if entry.category == "Nd"}
    assert len(digits) >= 360
    expect_none([char for char, digit in digits.items() if chains().get(char) != digit])
    expect_none([char for char, chain in chains().items()
                 if "0" <= chain[-1] <= "9" and char not in digits
                 and database()[char].compatible != chain[-1]])


@check()
def fallbacks_lead_from_graphic_characters_to_a_shape_in_four_steps():
    expect_none(chains().keys() - database().keys())
    expect_none([char for char, chain in chains().items()
                 if char.isascii() or len(chain) > 4 or not any(compiled.matrix(chain[-1]))
                 or {compiled.kind(step) for step in char + chain} != {"graphic"}])


@check()
def an_accented_letter_only_loses_accents_down_to_its_base():
    accented = {char: decompose(char) for char, entry in first_plane().items()
                if entry.canonical and is_letter(char) and re.match("LATIN|GREEK", entry.name)
                or "\u0400" <= char <= "\u045f" and entry.canonical}
    accented = {char: parts for char, parts in accented.items() if any(compiled.matrix(parts[0]))}
    assert len(accented) > 700
    expect_none([char for char, parts in accented.items() if parts[0] not in chains().get(char, "")
                 or not set(decompose(chains()[char][0])) <= set(parts)])


@check()
def no_letter_falls_back_to_another_letter():
    def same(char, other):
        entry, other_entry = database()[char], database()[other]
        capital = entry.capital or char
        return (decompose(char, "compatible")[0] == decompose(other, "compatible")[0]
                and not compiled.spell(char)
                or char in SPELLINGS and SPELLINGS[char].upper() == SPELLINGS.get(other, "").upper()
                or re.sub(ADDITIONS, "", entry.name) == re.sub(ADDITIONS, "", other_entry.name)
                or CUSTOMARY.get(decompose(char)) == other
                or TWINS.get(capital) == (other_entry.capital or other)
                or (char, other) in (("μ", "µ"), ("µ", "u")))

    letters = {char: chain[0] for char, chain in chains().items() if is_letter(char)}
    assert len(letters) > 900
    expect_none([char for char, other in letters.items() if not same(char, other)])


@check()
def the_variants_of_a_mark_fall_back_to_their_like():
    for word, wanted in FAMILIES.items():
        variants = [char for char, chain in chains().items()
                    if char > "\u2190" and re.search(word, database()[chain[0]].name)]
        assert variants, word
        expect_none([char for char in variants if not re.search(wanted, database()[char].name)])


@check()
def a_mark_joins_its_letter_as_unicode_composes_them():
    pairs = {entry.canonical: char for char, entry in first_plane().items()
             if len(entry.canonical) == 2 and any(compiled.matrix(char))}
    assert len(pairs) > 200
    expect_none([char for pair, char in pairs.items() if compiled.compose(*pair) != char])
    marks = {mark for _, mark in pairs}
    bases = map(chr, range(0x20, 0x500))
    expect_none([base for base in bases for mark in marks
                 if compiled.compose(base, mark) != pairs.get(base + mark)])


@check()
def kana_and_jamo_join_as_unicode_composes_them():
    def composed(base, mark):
        text = unicodedata.normalize("NFC", base + mark)
        return text if len(text) == 1 else None

    def block(first, last):
        return [chr(code) for code in range(first, last + 1)]

    syllables = block(0xabff, 0xac40) + block(0xd780, 0xd7c0)
    for bases, marks, least in ((block(0x2ff0, 0x3200), "\u3099\u309a", 58),
                                (block(0x10ff, 0x1114), block(0x115f, 0x11c4), 19 * 21),
                                (syllables, block(0x115f, 0x11c4), 4 * 27)):
        pairs = [(base, mark) for base in bases for mark in marks]
        assert sum(bool(composed(*pair)) for pair in pairs) >= least
        expect_none([pair[0] for pair in pairs if compiled.compose(*pair) != composed(*pair)])


@check()
def every_common_weather_symbol_has_a_shape_or_a_look_alike():
    expect_none([char for char in "☀☁☂☃☇☈☔☼☽☾⚡⛄⛅⛆⛇⛈✨❄❅❆🌀🌁🌂🌄🌅🌇🌈🌊🌑🌒🌓🌔🌕🌖🌗🌘🌙🌞🌡🌣🌤🌥🌦🌧🌨🌩🌪🌫🌬💦💧💨"
                 if not any(compiled.matrix(compiled.fallbacks(char)[-1]))])


@check()
def a_spelling_is_the_same_word_in_plain_characters():
    spelled = {char: pair for char in compiled.CHARACTERS if (pair := compiled.spell(char))}
    assert spelled.keys() >= {*SPELLINGS, *"Ĳĳ℃℉№™ﬀﬁﬂǅǈǋ"}
    expect_none([char for char, pair in spelled.items() if decompose(pair, "compatible")
                 != (SPELLINGS.get(char) or decompose(char, "compatible"))])
    expect_none([char for char, pair in spelled.items() for part in pair
                 if part in spelled or compiled.punctuation(part)
                 or not compiled.shape(compiled.seg7, part)])
    # What needs two letters must not fall back to one.
    expect_none([char for char in spelled if compiled.fallbacks(char)[-1] not in spelled])
    # One byte must not become two cells on a display of dots.
    expect_none([char for char in spelled
                 if char.encode("cp1252", "ignore") and not any(compiled.matrix(char))])


@check()
def what_folds_is_a_stop_a_comma_or_a_colon():
    folded = {char: led for char in compiled.CHARACTERS if (led := compiled.punctuation(char))}
    assert folded.keys() >= set(".,:\u066b\u066c\u060c．，：∶")
    names = {"point": "FULL STOP|COMMA|(DECIMAL|THOUSANDS) SEPARATOR|ONE DOT",
             "colon": r"\bCOLON|RATIO"}
    stand_ins = {"point": ".,", "colon": ":"}
    expect_none([char for char, led in folded.items()
                 if not re.search(names[led], database()[char].name)
                 or compiled.fallbacks(char)[-1] not in stand_ins[led]])
    # A raised dot and a cedilla stand in no number.
    expect_none([char for char, chain in chains().items()
                 if chain[0] in ".,:" and char not in folded and char not in "·¸"])
