# SPDX-License-Identifier: GPL-2.0-only
"""One row of 8x8 modules on MAX7219 or MAX7221. test_panel.py has several."""

import errno
import string
import time

import look
from recording import Recording
from harness import raises, test, tree
from setups import driver_lines, group, leds, panel


def modules(count, kind="fc16"):
    return panel(count, module=kind, name=f"{count} {kind}")


FOUR = modules(4)

# Letters that every 5x7 font draws alike
H, L, T = map(bytes.fromhex, ("7f0808087f", "7f40404040", "01017f0101"))
DARK = b"\0"


def spaced(*shapes):
    return DARK.join(shapes)


def padded(columns):
    return columns.ljust(32, DARK)


def turned_over(columns):
    return bytes(column ^ 0xff for column in columns)


def showing(board, text):
    board.write("message", text)
    return look.columns(board)


def recorded(recording, seconds):
    """The times of a Recording's frames, and their columns."""
    frames = recording.until(seconds)
    return ([frame.time for frame in frames],
            [look.row_columns([digit for view in frame.views for digit in view.leds])
             for frame in frames])


# Wiring

@test({kind: (modules(4, kind), kind) for kind in look.MODULES})
def each_type_of_module_shows_raw_and_text_upright(board, kind):
    for picture in map(bytes, look.telling_pictures(32, 8)):
        board.write("raw", picture.hex())
        assert look.columns(board, kind) == picture
    board.write("message", "LT")
    assert look.columns(board, kind) == padded(spaced(L, T))


# Where the pixel 1 from the left and 2 from the top is: the digit and the bit
@test({name or "none": (tree("max7221", "maxim,matrix;" + "".join(
    f" maxim,{word};" for word in name.split())), *place) for name, place in {
        "": (2, 6), "flip-y": (5, 6), "swap-xy": (1, 5), "flip-y swap-xy": (1, 2),
        "flip-x flip-y swap-xy": (6, 2)}.items()})
def the_flips_come_before_the_swap(board, digit, bit):
    board.write("raw", "00 04")
    assert board.sim.leds() == [(n == digit) << bit for n in range(8)]


@test(group("max7219", 2, "maxim,matrix;"))
def the_nearest_module_is_leftmost_unless_reversed(board):
    assert showing(board, "L") == bytes(8) + L + bytes(3)


@test(*((modules(count), 8 * count, chars) for count, chars in ((1, 1), (3, 4), (4, 5), (64, 85))))
def columns_and_num_chars_give_the_size(board, columns, chars):
    assert (board.read("columns"), board.read("num_chars")) == (str(columns), str(chars))
    assert (board.sysfs / "columns").stat().st_mode & 0o777 == 0o444
    assert not any(map(board.has, ("digit_brightness", "map_seg7", "blink_phase")))
    assert showing(board, "H" * chars) == spaced(*[H] * chars).ljust(columns, DARK)
    assert board.read("scrolling") == "0"
    board.write("message", "H" * (chars + 1))
    assert board.read("scrolling") == "1"


# Text

@test(FOUR)
def characters_are_as_wide_as_their_ink_with_one_dark_column_between(board):
    widths = {}
    for character in string.ascii_letters + string.punctuation + "äÉñßЖλ€°":
        ink = showing(board, character).rstrip(DARK)
        assert ink[0] and len(ink) <= 5, character
        assert showing(board, f"H{character}T") == padded(spaced(H, ink, T)), character
        widths[character] = len(ink)
    assert widths["!"] < widths["i"] < widths["m"] == 5


@test(FOUR)
def a_blank_is_three_columns_wide(board):
    assert showing(board, "H L  T") == padded(spaced(H, bytes(3), L, bytes(3), bytes(3), T))


@test(FOUR)
def a_clock_does_not_jitter(board):
    shapes = set()
    for digit in string.digits:
        columns = showing(board, f"H{digit}T")
        assert columns == padded(spaced(H, columns[6:11], T)), digit
        shapes.add(columns[6:11])
    assert len(shapes - {bytes(5)}) == 10
    board.write("align", "center")
    assert showing(board, "11H11").index(H) == showing(board, "20H48").index(H)


@test(FOUR)
def only_descenders_use_the_eighth_row(board):
    low = [letter for letter in string.ascii_lowercase + string.digits
           if max(showing(board, letter)) & 0x80]
    assert low == list("gjpqy")


@test(FOUR)
def text_is_aligned_to_the_column(board):
    board.write("glyphs", "x ff ff\n")
    for align, odd, even in (("left", 0, 0), ("right", 21, 24), ("center", 10, 12)):
        board.write("align", align)
        assert showing(board, "HL") == padded(bytes(odd) + spaced(H, L))
        assert showing(board, "Hx") == padded(bytes(even) + spaced(H, b"\xff\xff"))


@test(FOUR)
def a_text_scrolls_as_soon_as_it_is_one_column_too_wide(board):
    board.write("glyphs", "x ff ff\ny ff ff ff\n")
    assert showing(board, "HHHHHx") == spaced(*[H] * 5, b"\xff\xff")
    assert board.read("scrolling") == "0"
    board.write("scroll_mode", "once")
    board.write("message", "HHHHHy")
    time.sleep(0.2)
    assert look.columns(board) == spaced(*[H] * 5, b"\xff\xff\xff")[1:]


@test(FOUR)
def a_scroll_moves_one_column_every_40_ms(board):
    assert board.read("scroll_step_ms") == "40"
    board.write("message", "HLTTLH")
    times, pictures = recorded(Recording(board), 2)
    # The gap is two blanks.
    lap = spaced(H, L, T, T, L, H, bytes(3), bytes(3), b"")
    assert len(pictures) > len(lap)
    assert pictures == [(lap * 3)[step:step + 32] for step in range(len(pictures))]
    assert {round((after - before) * 100) for before, after in zip(times[1:], times[2:])} == {4}
    assert abs((times[-1] - times[1]) / (len(times) - 2) - 0.04) < 0.0002


# Shapes of the user's

@test(FOUR, modules(64))
def raw_is_a_byte_for_each_column(board):
    picture = board.random.randbytes(int(board.read("columns")))
    board.write("raw", picture.hex(" "))
    assert look.columns(board) == picture
    assert board.read("raw") == picture.hex(" ")
    board.write("raw", "0x01,0x80")
    assert look.picture(look.columns(board)[:2]).split() == ["#.", *[".."] * 6, ".#"]
    assert not any(look.columns(board)[2:])


@test(FOUR)
def a_bad_raw_is_refused_and_changes_nothing(board):
    board.write("refresh_ms", 0)
    for attribute, value in (("message", "HL"), ("raw", "01 02 03")):
        board.write(attribute, value)
        before = look.columns(board), board.read("raw"), board.read("message")
        board.sim.clear()
        for bad in ("ff" * 33, "ff " * 32 + "00", "ff gg", "ff fff", "0x100", "-1", "ff 0x",
                    "ff" * 3000):
            assert board.errno("raw", bad) == errno.EINVAL, bad[:20]
        assert (look.columns(board), board.read("raw"), board.read("message")) == before
        assert board.sim.wire().bytes == 0


@test(FOUR)
def a_glyph_is_as_wide_as_its_one_to_eight_bytes(board):
    board.write("message", "H♥T")
    shapes = [bytes(range(0xf1, 0xf1 + width)) for width in range(1, 9)]
    for shape in (*shapes, b"\0\x81\0\0", DARK):
        board.write("glyphs", f"♥ {shape.hex(' ')}\n")
        assert look.columns(board) == padded(spaced(H, shape, T))
        assert board.read("glyphs").split()[1:] == shape.hex(" ").split()
    assert board.errno("glyphs", "H ff\n♥" + " ff" * 9 + "\n") == errno.EINVAL
    assert "line 2" in driver_lines(board, 7)[-1]
    assert look.columns(board) == padded(spaced(H, DARK, T))


@test(FOUR)
def the_longest_text_may_be_of_the_widest_glyphs(board):
    board.write("scroll_step_ms", 0)
    wide = bytes(range(1, 9))
    board.write("glyphs", f"w {wide.hex(' ')}\n")
    assert showing(board, "w" * 4000) == spaced(*[wide] * 4)[:32]
    assert board.read("message") == "w" * 4000


# Effects

def phases(board):
    """What is shown in 2.2 seconds, as a set, and how long a phase lasts."""
    times, pictures = recorded(Recording(board), 2.2)
    return set(pictures), round(times[-1] - times[-2], 1)


@test(FOUR)
def the_text_or_a_character_blinks(board):
    whole = padded(spaced(H, L, T))
    board.write("message", "HLT")
    for rate, seconds in (("slow", 1), ("fast", 0.5)):
        board.write("blink", rate)
        assert phases(board) == ({whole, bytes(32)}, seconds)
    board.write("blink", "off")
    board.write("message", "H\x1b[5mL\x1b[25mT")
    assert phases(board) == ({whole, padded(spaced(H, bytes(5), T))}, 1)


@test(FOUR)
def two_messages_take_turns_each_in_its_own_place(board):
    board.write("align", "right")
    board.write("message", "HL")
    board.write("message_alt", "T")
    assert phases(board) == ({spaced(H, L).rjust(32, DARK), T.rjust(32, DARK)}, 1)
    board.write("message_alt", "TLTLTLT")
    assert phases(board) == ({spaced(H, L).rjust(32, DARK), spaced(*[T, L] * 3)[:32]}, 1)


@test(FOUR)
def inverse_characters_stand_on_one_bar_eight_rows_high(board):
    assert showing(board, "H\x1b[7mL T\x1b[27mH") == padded(
        spaced(H, turned_over(spaced(L, bytes(3), T)), H))


# The wire

def least_frames(before, after):
    """A frame has a word for each chip, so the chip with the most changed rows decides."""
    changed = [old != new for old, new in zip(before, after)]
    return max(sum(changed[at:at + 8]) for at in range(0, len(changed), 8))


@test(FOUR, modules(4, "generic"))
def only_rows_that_changed_are_sent_and_one_frame_serves_every_chip(board):
    board.write("refresh_ms", 0)
    picture = bytearray(32)
    for pixels in (0, 1, 2, 3, 4, 6, 8, 12, 16, 32, 100, 0):
        for pixel in board.random.sample(range(256), pixels):
            picture[pixel // 8] ^= 1 << pixel % 8
        before = board.sim.leds()
        board.sim.clear()
        board.write("raw", picture.hex())
        after, wire = board.sim.leds(), board.sim.wire()
        frames = least_frames(before, after)
        assert (wire.frames, wire.bytes, wire.messages) == (frames, 8 * frames, min(pixels, 1))
        assert (sum(map(bool, b"".join(frame.data[::2] for frame in board.sim.log())))
                == sum(old != new for old, new in zip(before, after)))


@test(FOUR)
def a_scroll_sends_only_the_rows_that_move(board):
    board.write("refresh_ms", 0)
    board.write("scroll_mode", "once")
    board.write("glyphs", "x 01 40 01 40 01\n")
    board.write("scroll_step_ms", 0)
    board.write("message", "x" * 7)
    board.sim.clear()
    board.write("scroll_step_ms", 40)
    time.sleep(1)
    # 41 columns on 32 take nine steps, each with two rows for four chips.
    assert (board.sim.wire().messages, board.sim.wire().bytes) == (9, 9 * 2 * 4 * 2)


# Device trees

NOT_WITH_A_MATRIX = {
    "maxim,num-digits": "maxim,num-digits = <8>;",
    "maxim,digit-map": "maxim,digit-map = <0 1 2 3 4 5 6 7>;",
    "maxim,segments": "maxim,segments = <6 5 4 3 2 1 0 7>;",
    "maxim,colons": "maxim,colons = <2 1 7>;",
    "maxim,bicolor": "maxim,bicolor;",
    "maxim,reverse-digits": "maxim,reverse-digits;",
    "leds": leds((0, 7)),
}


@test({name: (tree("max7219", f"maxim,matrix; {text}", valid=False), name)
       for name, text in NOT_WITH_A_MATRIX.items()},
      {f"{name} alone": (tree("max7219", f"{name};", valid=False), name)
       for name in ("maxim,flip-x", "maxim,flip-y", "maxim,swap-xy")},
      {"on a max6951": (tree("max6951", "maxim,matrix;", valid=False), "maxim,matrix"),
       "129 modules": (tree("max7219", "maxim,matrix; maxim,num-chips = <129>;", valid=False),
                       "maxim,num-chips")}, probe=False)
def a_contradiction_is_named_and_nothing_is_sent(board, name):
    with raises(errno.EINVAL):
        board.bind()
    (line,) = driver_lines(board)
    assert f" {name}:" in line
    assert not board.present and board.sim.wire().bytes == 0
