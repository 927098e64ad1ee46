# SPDX-License-Identifier: GPL-2.0-only
"""The rules of text, through each way of writing it."""

import errno
import mmap
import unicodedata

import setups
import sim
from harness import FAMILIES, MATRIX, SEGMENT, raises, test, tree
from setups import MAX7219_54_55, ONE_ROW, four_digits
from viewer import shown

FOUR_DIGITS = (four_digits("max6951"), "max6959", four_digits("max7219"),
               four_digits("max6955", "maxim,digit-type = <7>;"))
UNKNOWN = "[adg]"

EVERYWHERE = [
    ("7", "7"), ("123\r\n", "123"), ("123\r", "123"), ("12\n\n\n", "12"), ("12\0", "12"),
    ("1234\r\n  \r\n", "1234"), ("  \n", ""),
    ("12\n\0", "12"), ("12\r\n\x1a", "12"), ("\ufeff12", "12"), (" 1", " 1"),
    ("21°C", "21°C"), (b"21\xb0C", "21°C"), ("21℃", "21°C"), ("70℉", "70°F"), ("21˚C", "21°C"),
    ("1\t2", "1 2"), ("1\u00a02", "1 2"), (b"1\xa02", "1 2"), ("1\u202f2", "1 2"),
    ("1\a\b\x7f\x002", "12"), ("1\u200b\u00ad\u200e2", "12"), ("1\u20e3\u03322", "12"),
    ("−1–2", "-1-2"), (b"\x961", "-1"), ("１２", "12"),
    ("Ḻ", "L"), ("ṙ", "r"),
    ("\x1b[1;34m1\x1b(B\x1b[m\x1b[K2", "12"), ("\x1b]0;title\a12", "12"), ("12\x1b[", "12"),
    ("\x1b[38;5;7m1\x1b[?25l", "1"), ("1\x1b]8;;x\x1b\\2", "12"),
]
WITH_POINTS = [
    ("12.34", "12.34"), ("3,14", "3.14"), (".5", " .5"), ("1..2", "1. .2"), ("12:34", "12.34"),
    ("8.8.8.8.", "8.8.8.8."), ("−4.5", "-4.5"), ("1.:2", "1. .2"), ("...", " . . ."),
    ("1 .", "1 ."), ("1\x1b[0m.", "1."), ("CAFÉ", "CAFE"), ("CAFE\u0301", "CAFE"), ("ΑΗ", "AH"),
    ("1²", "12"), ("Č", "C"), ("C\u030c", "C"), ("Ł", "L"), ("ř", "r"),
]
ON_SEGMENTS = WITH_POINTS + [
    ("BEEF", "bEEF"), ("DEAD", "dEAd"), ("НЕРО", "HEP0"),
    ("1漢2", f"1{UNKNOWN}2"), ("😀1", f"{UNKNOWN}1"), ("🇫🇮👩🏽‍💻1", f"{UNKNOWN * 2}1"),
]
ON_MATRICES = [
    ("1.2:", "1.2:"), ("£¥€°", "£¥€°"), ("µ±↑↓", "µ±↑↓"), (b"\xa3\x80\xb5", "£€µ"),
    ("“a”", '"a"'), ("‘a’—", "'a'-"), (b"\x93a\x92", "\"a'"), ("%s%n", "%s%n"), ("ǎẽ", "ae"),
    ("1漢2", f"1{sim.BOX}2"), ("😀1", f"{sim.BOX}1"), ("🇫🇮👩🏽‍💻1", f"{sim.BOX * 2}1"),
]


def expect_table(board, rows):
    for written, expected in rows:
        for way in ("message", "device"):
            board.write("message", "0000")
            board.send(written) if way == "device" else board.write(way, written)
            assert (way, written, shown(board)) == (way, written, expected)
            assert board.read("scrolling") == "0"


@test(*FOUR_DIGITS)
def seven_segments_show_the_table(board):
    expect_table(board, EVERYWHERE + ON_SEGMENTS)


@test(*MATRIX)
def matrices_show_the_table(board):
    expect_table(board, EVERYWHERE + ON_MATRICES)


@test(four_digits("max6954"), four_digits("max6955", "maxim,digit-type = <14>;"))
def fourteen_and_sixteen_segments_show_it_in_capitals(board):
    expect_table(board, [(written, text.upper()) for written, text in EVERYWHERE + WITH_POINTS])


@test(ONE_ROW)
def a_panel_shows_each_row_as_it_shows_the_plain_text(board):
    pictures = {}
    for written, text in EVERYWHERE:
        board.write("message", text + "\n")
        pictures[text] = board.sim.leds()
        for way in ("message", "device"):
            board.write("message", "0000")
            board.send(written) if way == "device" else board.write(way, written)
            assert (way, written, board.sim.leds()) == (way, written, pictures[text])
    assert len(set(map(tuple, pictures.values()))) == len(pictures)


@test({"max6951": (FOUR_DIGITS[0], ON_SEGMENTS), "max6953": ("max6953", ON_MATRICES)})
def the_second_message_follows_the_same_rules(board, rows):
    for written, expected in EVERYWHERE + rows:
        board.write("message_alt", written)
        assert (written, shown(board, plane=1)) == (written, expected)


@test(*MATRIX)
def ascii_comes_from_the_rom(board):
    board.sim.clear()
    printable = "".join(map(chr, range(0x20, 0x7f))) + " "
    for at in range(0, len(printable), 4):
        board.write("message", printable[at:at + 4])
        assert board.sim.text() == printable[at:at + 4]
    assert board.sim.font_bytes() == 0


@test(*(tree(chip, "maxim,segments = <6 5 4 3 2 1 0>;") for chip in (*SEGMENT, "max7219")))
def without_points_a_mark_takes_a_cell_from_the_map(board):
    expect_table(board, [("1.2", "1[e]2"), ("1,2", "1[e]2"), ("1:2", "1[dg]2")])


@test(*FAMILIES, *MAX7219_54_55)
def inner_line_ends_of_an_attribute_are_blanks(board):
    for written in ("1\n2\n", "1\r\n2\r\n", "1\r2\r"):
        board.write("message", written)
        assert shown(board) == "1 2"


@test("max6959")
def a_message_reads_back_as_written(board):
    for written, read in ((b"12.34\n", b"12.34\n"), (b"1\r\n2 \r\n\n", b"1\r\n2 \n"),
                          (b"\xb0\x1b[5m%s", b"\xb0\x1b[5m%s\n"), (b"\n", b"\n")):
        for name in ("message", "message_alt"):
            board.write(name, written)
            assert board.read_bytes(name) == read


@test(*FAMILIES, *MAX7219_54_55)
def a_text_has_at_most_4000_bytes(board):
    for put in (board.send, lambda text: board.write("message", text)):
        put("1" * 4000 + "\r\n")
        for length in (4001, 4096, 10000):
            with raises(errno.EMSGSIZE):
                put("2" * length)
        assert shown(board) == "1" * setups.width(board)
        assert board.read("message") == "1" * 4000
        put("\n")
    assert board.errno("message_alt", "2" * 4001) == errno.EMSGSIZE


def utf16(text, order="le"):
    return ("\ufeff" + text).encode(f"utf-16-{order}", "surrogatepass")


@test(FOUR_DIGITS[0], cases=["le", "be"])
def utf16_gives_the_text_and_reads_back_as_utf8(board, order):
    rows = [("21°C\r\n", "21°C"), ("1.2\r\n\0", "1.2"), ("😀1", f"{UNKNOWN}1"), ("Ċč1", None),
            ("1\ud83d2", f"1{UNKNOWN}2"), ("1\ude00", f"1{UNKNOWN}")]
    for text, expected in rows:
        read = text.rstrip("\r\n\0").replace("\ud83d", "\ufffd").replace("\ude00", "\ufffd")
        board.write("message", read)
        expect_table(board, [(utf16(text, order), expected or shown(board))])
        assert board.read("message") == read
    expect_table(board, [(utf16("12", order)[:-1], f"1{UNKNOWN}")])

    board.write("message_alt", utf16("1\r\n°\r\n", order))
    assert (shown(board, plane=1), board.read("message_alt")) == ("1 °", "1\r\n°")


@test("max6959")
def utf16_is_measured_as_utf8(board):
    board.send(utf16("1" * 4000 + "\r\n"))
    assert board.read("message") == "1" * 4000
    for put in (board.send, lambda text: board.write("message", text)):
        put(utf16("€" * 1333))
        with raises(errno.EMSGSIZE):
            put(utf16("€" * 1334))
        assert board.read("message") == "€" * 1333

    # An attribute takes less than a page at once, and must not show a part.
    assert board.errno("message", utf16("2" * (mmap.PAGESIZE // 2))) == errno.EMSGSIZE
    assert board.read("message") == "€" * 1333


@test("max6953")
def settings_take_what_powershell_writes(board):
    for name, value in (("brightness", "3"), ("align", "right"), ("digit_brightness", "1 2 3 16"),
                        ("raw", " ".join(["7f 01 02 03 04"] * 4))):
        board.write(name, utf16(value + "\r\n"))
        assert board.read(name) == value
        assert board.errno(name, utf16(value + "1")[:-1]) == errno.EINVAL
    assert board.sim.leds() == [b"\x7f\1\2\3\4"] * 4


@test(*FAMILIES, *(board for board in MAX7219_54_55 if board is not ONE_ROW))
def text_that_fits_is_aligned(board):
    spare = setups.width(board) - 1
    board.write("message", "1")
    for align, indent in (("right", spare), ("center", spare // 2), ("left", 0)):
        board.write("align", align)
        assert shown(board) == " " * indent + "1"


def shapes(board, letters):
    found = []
    for at in range(0, len(letters), 4):
        board.write("message", letters[at:at + 4])
        found += board.sim.leds()[:len(letters[at:at + 4])]
    return found


def letters(first, last):
    return "".join(letter for letter in map(chr, range(first, last + 1)) if letter.isalpha())


@test(*MATRIX, cases={"Latin-1": letters(0xc0, 0xff), "Greek": letters(0x386, 0x3ce),
                      "Cyrillic": letters(0x400, 0x45f) + "Ґґ"})
def every_letter_has_a_shape_of_its_own(board, alphabet):
    found = shapes(board, alphabet)
    assert len({*found, bytes(5), board.sim.rom[sim.BOX]}) == len(alphabet) + 2
    for letter, shape in zip(alphabet, found):
        decomposed = unicodedata.normalize("NFD", letter)
        if decomposed != letter:
            board.write("message", decomposed)
            assert (letter, board.sim.leds()[0]) == (letter, shape)


@test(*MATRIX)
def letters_stand_upright_and_face_the_right_way(board):
    board.write("message", "ГΠЧΣ")
    assert sim.picture(board.sim.leds()).split("\n") == [
        "##### ##### #...# #####",
        "#.... #...# #...# #....",
        "#.... #...# #...# .#...",
        "#.... #...# .#### ..#..",
        "#.... #...# ....# .#...",
        "#.... #...# ....# #....",
        "#.... #...# ....# #####"]
