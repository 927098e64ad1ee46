# SPDX-License-Identifier: GPL-2.0-only
"""The fonts, as compiled: what they cover, and that nothing reads as something else."""

import itertools
import re
import string
import unicodedata
from pathlib import Path

from font_sheet import compiled
from look import SEVEN
from runner.checks import check
from testbed import host

GRAPHIC = string.ascii_letters + string.digits + string.punctuation
PLACEHOLDER = "adg"

# The small letters that each language has beside a to z
LATIN = {
    "Albanian": "çë", "Azerbaijani": "çəğıİöşü", "Catalan": "àçèéíïŀòóúü", "Croatian": "čćđšž",
    "Czech": "áčďéěíňóřšťúůýž", "Danish and Norwegian": "æøåéèêóòô", "Dutch": "áéèëíïĳóöúü",
    "Esperanto": "ĉĝĥĵŝŭ", "Estonian and Finnish": "åäöõüšž", "French": "àâæçéèêëîïôœùûüÿ",
    "German": "äöüßẞ", "Hungarian": "áéíóöőúüű", "Icelandic and Faroese": "áðéíóúýþæöø",
    "Irish": "áéíóú", "Italian": "àèéìíîòóùú", "Latvian": "āčēģīķļņōŗšūž",
    "Lithuanian": "ąčęėįšųūž", "Maltese": "àċèġħìòùż", "Northern Sami": "áčđŋšŧž",
    "Polish": "ąćęłńóśźż", "Portuguese": "áâãàçéêíóôõúü", "Romanian": "ăâîșțşţ",
    "Slovak": "áäčďéíĺľňóôŕšťúýž", "Slovene": "čšž", "Sorbian": "čćěłńóŕřšśžź",
    "Spanish": "áéíñóúü", "Swedish": "åäöé", "Turkish": "âçğıİîöşûü",
    "Welsh": "âêîôûŵŷáéíóúýàèìòùäëïöüÿ",
}
OTHERS = {
    "Greek": "αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋΐΰ",
    "Russian and Bulgarian": "абвгдеёжзийѝклмнопрстуфхцчшщъыьэюя",
    "Ukrainian and Belarusian": "абвгґдеёєжзиіїйклмнопрстуўфхцчшщыьэюя",
    "Serbian and Macedonian": "абвгдђѓеѐжзѕиѝјклљмнњопрстћќуфхцчџш",
}
ALPHABETS = {name: string.ascii_lowercase + more for name, more in LATIN.items()} | OTHERS

ARROWS = dict(zip("←↑→↓↖↗↘↙", ((-1, 0), (0, -1), (1, 0), (0, 1),
                               (-1, -1), (1, -1), (1, 1), (-1, 1))))
MARKS = "♥♡★☆✓✗▲△▼▽◀◁▶▷■□●○◆◇☀☁☂☾❄⚡⚠♩♪♫☺☹✉⌂⌛⏸⏏🔔🔒🔓🔋"
BLOCKS = "".join(map(chr, range(0x2580, 0x25a0)))
DOT_FONTS = {"matrix": (compiled.matrix, 7), "normal": (compiled.normal, 8)}


def both_cases(letters):
    return {case for letter in letters for case in (letter, letter.upper()) if len(case) == 1}


def twins(font, characters):
    """The groups of characters that have the same shape."""
    groups = {}
    for char in sorted(characters):
        groups[font(char)] = groups.get(font(char), "") + char
    return [group for group in groups.values() if len(group) > 1]


def dots(columns):
    return {(x, y) for x, column in enumerate(columns) for y in range(8) if column >> y & 1}


@check()
def the_matrix_font_has_what_the_manual_promises():
    latin = "".join(map(chr, range(0xa1, 0x180))).replace("\xad", "") + "ȘșȚț"
    promised = {*GRAPHIC, *"£¥€°µ±", *latin, *ARROWS, *BLOCKS, *MARKS,
                *both_cases("".join(ALPHABETS.values()))}
    missing = [char for char in promised if not any(compiled.matrix(char))]
    assert not missing, missing
    assert not any(compiled.matrix(" ") + compiled.matrix("\0") + compiled.normal("漢"))


@check()
def every_glyph_in_the_source_is_found_with_its_shape():
    """A band out of order would hide glyphs from the search, and a wrong label mislead."""
    band = re.compile(r"/\* (.*) \*/\n\{ \{ (0x.*) \}, \{\n((?:\t.*\n)+)")
    fonts = DOT_FONTS | {"narrow": (compiled.narrow, 8)}
    count = 0
    for path in (host.ROOT / "drivers/auxdisplay/max69xx/draw/fonts").glob("*.h"):
        font, height = fonts.get(path.stem, fonts["matrix"])
        for labels, codes, picture in band.findall(path.read_text("utf-8")):
            characters = [chr(int(code, 16)) for code in codes.split(",")]
            rows = [re.findall("[X_]{5}", row) for row in picture.splitlines()]
            assert labels.split() == characters
            assert [len(row) for row in rows] == [len(characters)] * height, labels
            for index, char in enumerate(characters):
                assert dots(font(char)) == {(x, y) for y, row in enumerate(rows)
                                            for x in range(5) if row[index][x] == "X"}, char
            count += len(characters)
    assert count > 800


@check(cases=DOT_FONTS)
def within_a_language_no_two_characters_share_a_shape(font, height):
    for language, letters in ALPHABETS.items():
        found = twins(font, both_cases(letters) | {*string.digits, *string.punctuation, "□"})
        assert not found, (language, found)
    assert not twins(font, {*GRAPHIC, *MARKS, *ARROWS, "█"})


@check()
def only_descenders_and_blocks_use_the_eighth_row_of_a_panel():
    drawn = [char for char in compiled.CHARACTERS if any(compiled.normal(char))]
    below = {char for char in drawn if max(compiled.normal(char)) & 0x80}
    hanging = {char for char in drawn if re.search("CEDILLA|OGONEK|COMMA BELOW",
                                                   unicodedata.name(char))
               or unicodedata.normalize("NFD", char)[0] in "gjpqyηу"}
    assert below - set(BLOCKS) == hanging | set(",;_Q¡¿µþĳŊŋβγζμξρςφχψДЦЩЏдрфцщђјџ")
    for char in drawn:
        assert any(compiled.matrix(char)) and max(compiled.matrix(char)) < 0x80, char
        assert char in below or char in BLOCKS or compiled.normal(char) == compiled.matrix(char)


@check(cases=DOT_FONTS)
def blocks_fill_their_share_to_the_nearest_dot(font, height):
    everything = {(x, y) for x in range(5) for y in range(height)}
    for eighths, (rising, widening) in enumerate(zip("▁▂▃▄▅▆▇█", "▏▎▍▌▋▊▉█"), 1):
        rows, columns = (height * eighths + 4) // 8, (5 * eighths + 4) // 8
        assert dots(font(rising)) == {(x, y) for x, y in everything if y >= height - rows}, rising
        assert dots(font(widening)) == {(x, y) for x, y in everything if x < columns}, widening
    for one, other in ("▀▄", "▌▐", "░▓", "▘▟", "▝▙", "▖▜", "▗▛", "▚▞"):
        assert dots(font(one)) == everything - dots(font(other)), one
    assert len(dots(font("░"))) < len(dots(font("▒"))) < len(dots(font("▓")))


@check()
def an_arrow_is_heavier_where_it_points():
    for arrow, direction in ARROWS.items():
        lit = dots(compiled.matrix(arrow))
        leaning = (sum(x - 2 for x, _ in lit), sum(y - 3 for _, y in lit))
        assert tuple((part > 0) - (part < 0) for part in leaning) == direction, arrow


def narrow_ink(char):
    return compiled.narrow(char).strip(b"\0")


@check()
def the_narrow_font_has_ascii_and_the_degree_sign_each_with_its_own_shape():
    drawn = {char for char in compiled.CHARACTERS[:0x2600] if narrow_ink(char)}
    assert drawn == {*GRAPHIC, "°"}
    assert not twins(narrow_ink, drawn)


@check()
def narrow_letters_and_digits_are_as_tall_as_normal_ones_and_on_the_same_baseline():
    def rows(columns):
        lit = [y for _, y in dots(columns)]
        return min(lit), max(lit)

    for char in string.ascii_letters + string.digits + ".,:;-_°":
        assert rows(compiled.narrow(char)) == rows(compiled.normal(char)), char


@check()
def narrow_digits_are_three_wide_and_only_letters_with_diagonals_or_three_stems_wider():
    for digit in string.digits:
        assert [bool(column) for column in compiled.narrow(digit)] == [1, 1, 1, 0, 0], digit
    assert {char: len(narrow_ink(char)) for char in string.ascii_letters
            if len(narrow_ink(char)) > 3} == {"K": 4, "N": 4, "M": 5, "W": 5, "m": 5, "w": 5}


@check()
def narrow_characters_that_are_easily_confused_differ_in_three_dots_or_more():
    for group in ("MNWH", "mnw", "KH", "0O", "5S", "8B", "UV", "uv", "9g", "6G", "il1"):
        for one, other in itertools.combinations(group, 2):
            assert len(dots(narrow_ink(one)) ^ dots(narrow_ink(other))) >= 3, (one, other)


@check()
def times_dates_and_readings_fit_four_modules_in_the_narrow_font():
    for text in ("12:34:56", "-12.5°C", "1013hPa", "20.12.26"):
        assert len(b"\0".join(map(narrow_ink, text))) <= 32, text


@check()
def seven_segments_keep_the_shapes_that_anybody_reads():
    customary = SEVEN | {"G": "acdef", "t": "defg", "y": "bcdfg", "J": "bcde", "q": "abcfg"}
    assert {char: compiled.seg7(char) for char in customary} == customary
    for capital in "BDNQRTY":
        assert compiled.seg7(capital) == compiled.seg7(capital.lower()), capital
    for char in map(chr, range(128)):
        assert bool(compiled.seg7(char)) == (char in GRAPHIC), char
    assert not {PLACEHOLDER} & set(map(compiled.seg7, compiled.CHARACTERS[:0x2100]))


@check()
def on_seven_segments_no_letter_looks_like_another():
    def other_letters(alphabet):
        shown = {char for char in both_cases(alphabet) if compiled.shape(compiled.seg7, char)}
        groups = twins(lambda char: compiled.shape(compiled.seg7, char), shown)
        return {group.upper() for group in groups if len(set(group.upper())) > 1}

    assert other_letters(string.ascii_lowercase + string.digits) == {"0O", "1I", "2ZZ", "5SS"}
    assert other_letters("αβγδεζηθικλμνξοπρστυφχψω") == set()
    # Seven segments have one shape for these two.
    assert other_letters("абвгдежзиклмнопрстуфхцчшщъыьэюя") == {"ЗЭЗЭ"}
    digits = set(map(compiled.seg7, string.digits))
    assert not [char for char in string.punctuation if compiled.seg7(char) in digits]


@check()
def the_rom_shapes_have_the_bits_of_the_kernels_14_segment_map():
    """The kernel's own map gives the expected shapes, where it draws as the ROM does."""
    header = Path("/usr/include/linux/map_to_14segment.h")
    host.require({str(header): "linux-libc-dev"})
    names = "a b c d e f g1 g2 h i j k l m".split()
    kernel = {char: {name for name, lit in zip(names, re.findall("[01]", bits)) if lit == "1"}
              for char, bits in re.findall(r"_SEG14\('\\?(.)',(.*?)\)", header.read_text())}
    for char in "ABCDFGHKLMNOPQRSTUVWXYZ/\\+-_02345689":
        assert compiled.rom(ord(char), 14) == kernel[char], char


@check()
def sixteen_segments_differ_from_fourteen_only_where_a_half_bar_helps():
    def with_halves(shape):
        return shape | {bar.upper() for bar in shape & {"a", "d"}}

    differing = [code for code in range(256)
                 if compiled.rom(code, 16) != with_halves(compiled.rom(code, 14))]
    assert bytes(differing) == b"\x18\x1b%&.?[]^{}"
    assert compiled.rom(ord("["), 16) == {"A", "i", "l", "D"}
    assert compiled.rom(ord("]"), 16) == {"a", "i", "l", "d"}
    assert [code for code in range(256) if compiled.rom(code, 14)] == [
        code for code in range(0x18, 0x80) if code != ord(" ")]
    for small in string.ascii_lowercase:
        assert compiled.rom(ord(small), 16) == compiled.rom(ord(small.upper()), 16)


@check(full=True)
def the_sheet_draws_text_in_each_font():
    sheets = set()
    for font in ("matrix", "normal", "narrow", "seg7", "seg14", "seg16"):
        output = host.fresh(host.BUILD / "font-sheet") / "sheet.png"
        host.run(host.ROOT / "tests/python", "-m", "font_sheet", "--font", font, output, "[jé]")
        sheets.add(output.read_bytes())
    assert len(sheets) == 6 and all(sheet.startswith(b"\x89PNG") for sheet in sheets)
