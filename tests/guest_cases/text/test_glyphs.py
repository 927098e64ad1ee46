# SPDX-License-Identifier: GPL-2.0-only
"""The RAM glyphs as a cache, and the user's own shapes."""

import errno
import mmap
import time
from pathlib import Path

import setups
from harness import CHECKING, FAMILIES, MATRIX, OLDEST, SEGMENT, test
from look import is_matrix, shown

SENTENCES = {"Russian": "Съешь же ещё этих мягких французских булок, да выпей чаю",
             "Greek": "Ξεσκεπάζω την ψυχοφθόρα βδελυγμία, Γαζέες καὶ μυρτιές"}
HEART = bytes.fromhex("0c1e3c1e0c")


@test(*MATRIX, cases=SENTENCES)
def a_long_sentence_scrolls_rightly(board, sentence):
    shape = {}
    for letter in set(sentence):
        board.write("message", letter)
        shape[letter] = board.sim.leds()[0]
    assert len(set(shape.values())) > 28

    board.write("message_alt", "ЮЯΩΨ")
    other = board.sim.leds(plane=1)
    board.sim.clear()
    board.write("message", sentence)
    start = time.monotonic()
    for at in range(len(sentence) - 3):
        time.sleep(start + 0.5 * at + 0.25 - time.monotonic())
        assert board.sim.views()[0].planes == [[shape[c] for c in sentence[at:at + 4]], other]
    assert board.sim.glyph_overwrites() == 0


@test(*MATRIX)
def a_loaded_glyph_is_not_sent_again(board):
    board.write("refresh_ms", 0)
    board.sim.clear()
    board.write("message", "абвгдежзийклмнопрстуфхцч")
    time.sleep(3 * 26 * 0.5)
    assert board.sim.font_bytes() == 24 * 5


@test(*MATRIX, on=(CHECKING, OLDEST))
def a_users_shape_wins_redraws_and_can_be_removed(board):
    board.write("message", "♥AЖ℃")
    before = board.sim.leds()
    board.write("glyphs", "U+2665 0c 1e 3c 1e 0c\nA 1 2 3 4 5\nЖ 5 4 3 2 1\n℃ 7f 0 0 0 7f")
    assert board.sim.leds() == [HEART, b"\1\2\3\4\5", b"\5\4\3\2\1", b"\x7f\0\0\0\x7f"]
    assert board.read("scrolling") == "0"
    board.write("glyphs", "♥\nA\nU+416\n℃\n")
    assert (board.sim.leds(), board.read_bytes("glyphs")) == (before, b"")


@test(*SEGMENT, "max7219", setups.typed("max6955", 7))
def a_users_shape_wins_on_seven_segments(board):
    board.write("glyphs", "1 30\nΩ b7\n: 09\n")
    board.write("message", "1Ω:")
    assert shown(board) == "[ef][abcef].[ad]"


def many(board, count):
    """{character: bytes}"""
    width, limit = (5, 128) if is_matrix(board) else (1, 256)
    return {chr(0x1f600 + n) if n % 2 else chr(0x4e00 + n):
            bytes(board.random.randrange(1, limit) for _ in range(width)) for n in range(count)}


def cat(board, data):
    Path("/tmp/glyphs").write_bytes(data)
    return board.shell("cat /tmp/glyphs >$SYS/glyphs", check=False)


def as_edited(glyphs):
    lines = [f"U+{ord(char):04x}\t" + " ".join(f"0x{byte:02X}" for byte in shape) + " \r\n\r\n"
             for char, shape in glyphs.items()]
    return ("\ufeff" + "".join(lines)).encode()


@test(*FAMILIES)
def cat_saves_and_restores_all_shapes(board):
    glyphs = many(board, 255)
    assert cat(board, as_edited(glyphs)).returncode == 0
    assert board.errno("glyphs", as_edited({"a": glyphs["一"]})) == errno.EINVAL
    board.shell("cat $SYS/glyphs >/tmp/saved")
    board.unbind()
    board.bind()
    board.shell("cat /tmp/saved >$SYS/glyphs")

    for char, shape in glyphs.items():
        board.write("message", char)
        seen = board.sim.leds()[0] if is_matrix(board) else board.sim.segments()[0]
        lit = "".join(name for bit, name in enumerate("abcdefg.") if shape[0] >> bit & 1)
        assert seen == (shape if is_matrix(board) else lit)


@test("max6953")
def a_long_file_may_be_cut_at_any_byte_of_a_line(board):
    for padding in range(mmap.PAGESIZE - 32, mmap.PAGESIZE):
        with open(board.sysfs / "glyphs", "wb", buffering=0) as file:
            data = b"\n" * padding + "♥ 0x0c 0x1e 0x3c 0x1e 0x0c\r\n".encode()
            while data:
                data = data[file.write(data):]
        assert board.read("glyphs") == "U+2665 0c 1e 3c 1e 0c"
        board.write("glyphs", "♥")


@test("max6953")
def a_bad_line_refuses_the_whole_file_and_is_named(board):
    board.write("glyphs", "一 0c 1e 3c 1e 0c")
    board.write("message", "一")
    before = board.read("glyphs")
    for count in (3, 200):
        assert "Invalid" in cat(board, as_edited(many(board, count)) + b"x 1 2 3\n").stderr
        assert (board.read("glyphs"), board.sim.leds()[0]) == (before, HEART)
        assert f"line {2 * count + 1}: a glyph has five bytes" in setups.driver_lines(board)[-1]


@test("max6953")
def a_file_may_be_in_utf16(board):
    board.write("message", "😁")
    glyphs = many(board, 100)
    for order in ("le", "be"):
        board.write("glyphs", "\n".join(glyphs))
        assert cat(board, as_edited(glyphs).decode().encode(f"utf-16-{order}")).returncode == 0
        assert board.sim.leds()[0] == glyphs["😁"]
        assert len(board.read("glyphs").split("\n")) == 100

    before = board.read("glyphs")
    for bad in ("\ud83d 1 2 3 4 5\n".encode("utf-16", "surrogatepass"),
                "a 1 2 3 4 55".encode("utf-16")[:-1]):
        assert board.errno("glyphs", bad) == errno.EINVAL
        assert "UTF-16" in setups.driver_lines(board)[-1] and board.read("glyphs") == before
