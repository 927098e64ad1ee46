# SPDX-License-Identifier: GPL-2.0-only
"""/dev/linedispN, written by hand and by real programs."""

import errno
import os
import subprocess
import time

from board import wait_until
from harness import FAMILIES, STOCK, raises, test
from look import shown
from setups import MAX7219_54_55_CHIPS

# The writes to one open file, each with what is shown after it
SEQUENCES = {
    "a write shows at once": [("1", "1"), ("2", "12")],
    "a line end keeps the text": [("12", "12"), ("\n", "12"), ("3", "3"), ("\r", "3"), ("4", "4")],
    "the last line that is not empty": [("1\n2\n\n", "2"), ("3\n4", "4")],
    "an empty line alone blanks": [("1\n", "1"), ("\n", ""), ("2\r\n", "2"), ("\r\n", "")],
    "CR and LF are one line end": [("1\r", "1"), ("\n", "1")],
    "a form feed blanks": [("12", "12"), ("\f", ""), ("3\f4", "4")],
    "a split character": [(b"1\xe2", "1"), (b"\x84", "1"), (b"\x83", "1°C")],
    "a split sequence": [("1\x1b", "1"), ("[3", "1"), ("4m2", "12")],
    "a split clear": [("1\x1b[H\x1b[", "1"), ("2J", "")],
    "what is no text replaces none": [("1\n", "1"), ("\0", "1"), ("\x1b[0m", "1"), ("2", "2")],
}


@test(*FAMILIES, *MAX7219_54_55_CHIPS)
def writes_make_lines(board):
    for name, writes in SEQUENCES.items():
        board.write("message", "0")
        file = board.open()
        for data, expected in writes:
            file.write(data if isinstance(data, bytes) else data.encode())
            assert (name, data, shown(board)) == (name, data, expected)


@test(*FAMILIES)
def each_open_file_has_a_line_of_its_own(board):
    first, second = board.open(), board.open()
    first.write(b"1")
    second.write(b"7")
    assert shown(board) == "7"
    first.write(b"2")
    first.close()
    second.close()
    assert shown(board) == "12"


@test(*FAMILIES)
def a_write_shows_only_its_final_state(board):
    board.sim.clear()
    board.send("8888\n7777\n1\n")
    assert len(board.sim.history()) == 1


@test("max6953")
def attributes_end_with_their_line(board):
    board.open().write(b"\x1b[7m1\n2")
    assert shown(board) == "2"


@test("max6953")
def a_last_latin1_byte_is_shown_at_close_unless_outdated(board):
    board.write("message", "é")
    e_acute = board.sim.leds()[0]
    board.send(b"caf\xe9")
    assert board.sim.leds()[3] == e_acute
    file = board.open()
    file.write(b"caf\xe9")
    board.write("message", "new")
    file.close()
    assert shown(board) == "new"


@test("max6959")
def utf16_files_may_follow_each_other_in_pieces_of_any_size(board):
    files = [("\ufeff8\r\n😀1\r\n\0", "utf-16-le", "[adg]1"), ("\ufeff2°C\r\n", "utf-16-be", "2°C"),
             ("\ufeff3°\n", "utf-8", "3°"), ("\ufeff4", "utf-16-be", "4"),
             ("\ufeff5\n", "utf-16-le", "45")]
    file = board.open()
    for size in (1, 2, 3, 5, 100):
        for text, encoding, expected in files:
            data = text.encode(encoding)
            for at in range(0, len(data), size):
                file.write(data[at:at + size])
            assert (size, shown(board)) == (size, expected)


@test("max6959")
def a_refused_write_adds_nothing_to_the_line(board):
    file = board.open()
    file.write(b"1")
    with raises(errno.EMSGSIZE):
        file.write(b"2" * 4000)
    file.write(b"3")
    assert shown(board) == "13"


@test("max6959")
def a_read_gives_the_message(board):
    file = board.open()
    file.write(b"12.34\r\n")
    assert (file.read(3), file.read(), file.read()) == (b"12.", b"34\n", b"")
    os.writev(file.fileno(), [b"5", b"6\n"])
    assert board.dev.read_bytes() == board.read_bytes("message") == b"56\n"


@test("max6959")
def reads_in_pieces_give_one_text(board):
    board.send("12\n")
    file = board.open()
    assert file.read(1) == b"1"
    with open(board.dev, "a") as appender:
        appender.write("987654\n")
    assert (file.read(), shown(board)) == (b"2\n", "9876")
    file.seek(0)
    assert file.read() == b"987654\n"


PROGRAMS = {
    "echo": ("echo 12.3", "12.3"),
    "echo alone": ("echo", ""),
    "printf": (r"printf '%02d%s' 7 '°C'", "07°C"),
    "printf with a NUL": (r"printf '42\n\0'", "42"),
    "date": ("date -u -d @45240 +%H%M", "1234"),
    "tput": ("{ tput bold; tput setaf 4; printf 12; tput sgr0; tput el; echo; }", "12"),
    "clear": ("clear", ""),
    "clear on the console": ("TERM=linux clear", ""),
    "clear on a VT100": ("TERM=vt100 clear", ""),
    "ls --color": ("mkdir -p /tmp/ls/12 /tmp/ls/34; ls --color=always /tmp/ls", "34"),
    "a file from Windows": (r"printf '\357\273\2771\r\n21°C\r\n' >/tmp/f; cat /tmp/f", "21°C"),
    "one in its code page": (r"printf '21\260C\r\n' >/tmp/f; cat /tmp/f", "21°C"),
    "a file from macOS": (r"printf '1\rE\314\2032\r' >/tmp/f; cat /tmp/f", "E2"),
    "Python": ("python3 -Sc 'print(1); print(2, 3)'", "2 3"),
    "Python unbuffered": ("python3 -Suc 'print(1); print(2, 3)'", "2 3"),
}


@test("max6951", "max6953", on=STOCK)
def real_programs_are_understood(board):
    for name, (command, expected) in PROGRAMS.items():
        board.write("message", "0000")
        board.shell(f"{command} >$DEV")
        assert (name, shown(board)) == (name, expected)


@test("max6959")
def tail_follows_a_log(board):
    with open("/tmp/log", "w", buffering=1) as log:
        log.write("1\n2\n")
        board.spawn("tail", "-f", "/tmp/log", stdout=board.open(), stderr=subprocess.DEVNULL)
        assert wait_until(lambda: shown(board) == "2")
        log.write("3.4\n")
        time.sleep(1.5)
        assert shown(board) == "3.4"
