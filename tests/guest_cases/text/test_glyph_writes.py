# SPDX-License-Identifier: GPL-2.0-only
"""A write to glyphs is a value of its own, unless it continues a run of blocks."""

import errno
import os
import shutil
import statistics
import subprocess
import time
from pathlib import Path

import setups
import viewer
from harness import STOCK, raises, test
from look import shown

FILE = Path("/tmp/glyphs")
OLD = "U+0035 01\nU+0041 08\nU+0266 02"


def open_glyphs(board):
    return board.cleanup.enter_context(open(board.sysfs / "glyphs", "wb", buffering=0))


def padded(start=b"", end=b"", size=512):
    return start + b"\n" * (size - len(start) - len(end)) + end


def define_old(board):
    board.write("glyphs", OLD)
    board.write("message", "AB5")
    return state(board)


def state(board):
    return board.read("glyphs"), board.sim.leds()


# Writes that are values

@test("max6959", cases={
    "no line ends": (["1 6", "2 5b"], [], "U+0031 06\nU+0032 5b"),
    "a digit of hex after one": (["1 6", "A\n"], [], "U+0031 06"),
    "a mistake between two": (["A 77\n", "B zz\n", "C 39\n"], [1], "U+0041 77\nU+0043 39"),
    "a mistake after a pause": (["A 77", "B 7c", 5, "C zz", "D 5e"], [3],
                                "U+0041 77\nU+0042 7c\nU+0044 5e"),
    "a mistake in the last line": (["A 77\n", "A 01\nB 7c\nC zz"], [1], "U+0041 77")})
def each_write_to_an_open_file_stands_alone(board, writes, refused, listing):
    file, errors = open_glyphs(board), {}
    for number, data in enumerate(writes):
        if isinstance(data, int):
            time.sleep(data)
        elif error := setups.timed(file.write, data.encode())[1]:
            errors[number] = error
    assert (errors, board.read("glyphs")) == (dict.fromkeys(refused, errno.EINVAL), listing)


@test("max6959", on=STOCK)
def each_piece_of_dd_with_a_small_block_size_stands_alone(board):
    board.write("message", "AB")
    board.shell(r"printf 'A 06\nB 5b\n' | dd bs=5 iflag=fullblock of=$SYS/glyphs")
    assert shown(board) == "12"
    done = board.shell(r"printf 'A 4f\nU+0042 66\n' | dd bs=5 iflag=fullblock of=$SYS/glyphs",
                       check=False)
    assert "Invalid" in done.stderr and shown(board) == "32"


# Runs of blocks

@test("max6959", cases={"512": 512, "1536": 1536, "4096": 4096})
def a_line_may_be_cut_anywhere_by_the_end_of_a_block(board, size):
    define_old(board)
    # Its starts would remove or change the shapes of other characters.
    for line in ("U+2665 63\n".encode(), "♥ 0x63\r\n".encode()):
        for cut in range(1, len(line)):
            with open_glyphs(board) as file:
                file.write(padded(end=line[:cut], size=size))
                file.write(line[cut:])
            assert board.read("glyphs") == OLD + "\nU+2665 63", line[:cut]
            board.write("glyphs", "♥")


@test("max6959")
def a_cut_last_line_counts_if_it_is_valid_so_far_and_is_otherwise_no_error(board):
    board.write("message", "AB")
    assert board.write("glyphs", padded(b"A 06", b"B 5b")) == 512 and shown(board) == "12"
    assert board.write("glyphs", padded(b"A 4f", b"B 0x")) == 512 and shown(board) == "32"


@test("max6959", cases={"at once": 0, "after a minute": 60})
def a_bad_line_takes_the_whole_run_back_and_so_does_its_repeat(board, pause):
    old = define_old(board)
    for last in (b"C zz\n", padded(b"C zz")):
        file = open_glyphs(board)
        file.write(padded(b"A 77\n5"))
        file.write(padded(b"B 7c\nA 3f"))
        time.sleep(pause)
        for _ in range(3):
            with raises(errno.EINVAL):
                file.write(last)
            assert state(board) == old


@test("max6959")
def a_repeat_fails_even_if_it_would_be_valid_alone_but_other_bytes_are_a_value(board):
    old = define_old(board)
    file = open_glyphs(board)
    file.write(padded(b"A 77", b"B 7c "))
    for _ in range(2):
        with raises(errno.EINVAL):
            file.write(b"5\n")
        assert state(board) == old
    file.write(b"C 39\n")
    assert board.read("glyphs") == OLD.replace("U+0266", "U+0043 39\nU+0266")


@test("max6959", cases={
    "a short write": lambda board, file: file.write(b"\n"),
    "a write to another file": lambda board, file: board.write("glyphs", "\n"),
    "a refused one": lambda board, file: board.errno("glyphs", "bad"),
    "another offset": lambda board, file: file.seek(1024)})
def a_mistake_after_the_end_of_a_run_leaves_it_alone(board, end):
    file = open_glyphs(board)
    file.write(padded(b"A 77"))
    end(board, file)
    with raises(errno.EINVAL):
        file.write(b"B zz\n")
    file.write(b"C 39\n")
    assert board.read("glyphs") == "U+0041 77\nU+0043 39"


@test("max6959")
def another_open_file_at_the_same_offset_does_not_continue_a_run(board):
    one, other = open_glyphs(board), open_glyphs(board)
    one.write(padded(end=b"1 6"))
    os.pwrite(other.fileno(), b"A\n", 512)
    assert board.read("glyphs") == "U+0031 06"


# Programs that copy

def command(line):
    def copy(target):
        return subprocess.run(["busybox", "sh", "-c", line, FILE, target],
                              stderr=subprocess.DEVNULL).returncode == 0
    return copy


def call(function):
    return lambda target: not setups.timed(function, FILE, target)[1]


def sendfile(source, target):
    with open(source, "rb") as reader, open(target, "wb") as writer:
        while os.sendfile(writer.fileno(), reader.fileno(), None, 1 << 20):
            pass


# Each takes the target, and returns whether it reported success. BusyBox would run its own cat.
COPIERS = {"busybox cat": command('exec busybox cat "$0" >"$1"'),
           "cat": command('exec /usr/bin/cat "$0" >"$1"'),
           "cp": command('exec /usr/bin/cp "$0" "$1"'),
           "dd": command('exec /usr/bin/dd if="$0" of="$1"'),
           "sendfile": call(sendfile), "shutil": call(shutil.copyfile)}
FIRST = 0x4e00


def shape(number, version=0):
    return 1 + (number + version) % 127


def lines(count, version=0, size=45):
    """At 45 bytes each, 255 fill three pages, and blocks end anywhere in a line."""
    return [f"U+{FIRST + n:04x}{shape(n, version):#{size - 7}x}\n" for n in range(count)]


def listing(count, version=0):
    return "\n".join(f"u+{FIRST + n:04x} {shape(n, version):02x}" for n in range(count))


def copy(board, copier, text):
    FILE.write_text("".join(text))
    return copier(board.sysfs / "glyphs")


@test(setups.ONE_ROW, cases=COPIERS, on=STOCK)
def a_file_is_loaded_whole_or_the_copy_fails_and_nothing_changes(board, copier):
    board.write("message", chr(FIRST) + chr(FIRST + 254))
    board.write("glyphs", lines(1, version=9)[0])
    old, good = state(board), lines(255)
    # Where blocks end with a line, the rest of a refused file would be valid by itself.
    too_many = lines(300), lines(300, size=32)
    for text in (*too_many, *([*good[:at], "x zz\n", *good[at:]] for at in (3, 100, 255))):
        assert not copy(board, copier, text) and state(board) == old
    assert copy(board, copier, good) and board.read("glyphs").lower() == listing(255)
    assert viewer.picture(board, board.sim.leds())[:3] == [shape(0), 0, shape(254)]


@test("max6959", cases=COPIERS, on=STOCK)
def a_bus_error_in_any_block_leaves_no_half_file(board, copier):
    board.write("refresh_ms", 0)
    # One from each page, so that each has something to send
    on_show = (0, 127, 254)
    board.write("message", "".join(chr(FIRST + n) for n in on_show))
    for version, (nth, count) in enumerate(((1, 1), (2, 1), (3, 1), (1, None))):
        board.sim.clear()
        board.sim.fail(nth, count)
        succeeded = copy(board, copier, lines(255, version))
        assert board.sim.wire().failed and board.read("glyphs").lower() == listing(255, version)
        assert not (succeeded and count is None), "the copy's last write hid the error"
        board.sim.heal()
        time.sleep(2)
        assert board.sim.segments()[:3] == [
            "".join(name for bit, name in enumerate("abcdefg") if shape(n, version) >> bit & 1)
            for n in on_show]


# Limits

@test("max6959", on=STOCK, cases={"two files": (2, 4000), "two files in blocks": (2, 4096),
                                  "one run": (1, 4096)})
def defining_and_removing_without_end_takes_no_more_memory_or_time(board, count, size):
    files = [open_glyphs(board) for _ in range(count)]
    times = []
    for turn in range(80):
        if turn == 10:
            before = setups.memory_kib()
        removals = "\n".join(map(chr, range(0x20000 + 250 * turn, 0x20000 + 250 * (turn + 1))))
        definitions = removals.replace("\n", " 1\n") + " 1"
        start = time.monotonic()
        files[0].write(padded(definitions.encode(), size=size))
        files[-1].write(padded(removals.encode(), size=size))
        times.append(time.monotonic() - start)
    assert not board.read("glyphs") and setups.memory_kib() - before < 128
    # Time is virtual here, so this counts instructions.
    assert statistics.median(times[-10:]) < 1.5 * statistics.median(times[:10])
