# SPDX-License-Identifier: GPL-2.0-only
"""Writers that ask too much, or may not write at all."""

import errno
import os
import resource
import signal
import subprocess
import time
from pathlib import Path

from board import write
from harness import FAMILIES, STOCK, raises, test
from look import shown
from setups import memory_kib, on_alarm, panel
from zones import divide, settings


def used_kib():
    """Large allocations count as slab or as vmalloc, as the kernel sees fit."""
    return memory_kib() + memory_kib("VmallocUsed")


@test(*FAMILIES)
def a_write_of_nothing_changes_nothing(board):
    board.write("message", "12")
    assert board.send(b"") == 0
    for name in ("message", "raw", "glyphs", "brightness"):
        assert board.write(name, b"") == 0
    assert shown(board) == "12"


@test(*FAMILIES, on=STOCK)
def an_endless_line_is_refused_at_once(board):
    board.write("message", "12")
    for target in ("$DEV", "$SYS/message"):
        done = board.shell(f"cat /dev/zero >{target}", check=False)
        assert "Message too long" in done.stderr
    file = board.open()
    with raises(errno.EMSGSIZE):
        for _ in range(5):
            file.write(bytes(1000))
    assert shown(board) == "12"


@test(*FAMILIES, on=STOCK)
def ctrl_c_ends_a_writer_of_endless_noise(board):
    before = memory_kib()
    # Without the two bytes of a UTF-16 mark, which would soon end it by themselves
    writer = board.spawn("bash", "-c", f"exec tr -d '\\376\\377' </dev/urandom >{board.dev}",
                         stderr=subprocess.DEVNULL)
    time.sleep(0.15)
    assert writer.poll() is None and board.sim.wire().transfers > 10
    writer.send_signal(signal.SIGINT)
    assert writer.wait(0.1) == -signal.SIGINT
    assert memory_kib() - before < 512


@test("max6959", on=STOCK)
def a_signal_cuts_a_huge_write_short(board):
    data = b"1234\n" * 2_000_000
    file = board.open()
    on_alarm(board)
    signal.setitimer(signal.ITIMER_REAL, 0.01)
    assert 0 < file.write(data) < len(data) / 4


@test(*FAMILIES, on=STOCK)
def a_thousand_open_files_take_bounded_memory(board):
    resource.setrlimit(resource.RLIMIT_NOFILE, (2048, 2048))
    device, before = board.dev, memory_kib()
    files = [os.open(device, os.O_WRONLY) for _ in range(1000)]
    for number, fd in enumerate(files):
        os.write(fd, b"%d" % number)
    assert memory_kib() - before < 1000 * 6
    os.write(files[42], b"7")
    assert shown(board) == "427"
    for fd in files:
        os.close(fd)


@test(panel(4), on=STOCK)
def an_open_file_takes_at_most_5_kib_and_a_page_once_it_is_read(board):
    resource.setrlimit(resource.RLIMIT_NOFILE, (2048, 2048))
    before = memory_kib()
    for _ in range(1000):
        file = board.open()
        file.write(b"1")
        file.read(1)
    assert memory_kib() - before < 1000 * (5 + resource.getpagesize() / 1024)


@test(panel(4), on=STOCK)
def a_file_of_a_removed_zone_keeps_under_32_kib(board):
    before = used_kib()
    for number in range(100):
        (zone,) = divide(board, str(8 + number % 2))
        settings(zone, scroll_step_ms=0, message="1" * 4000, message_alt="2" * 4000)
        zone.open().write(b"3" * 4000)
    board.write("zones", "\n")
    assert used_kib() - before < 100 * 32


@test(*FAMILIES)
def without_the_udev_rule_only_root_may_write(board):
    paths = [path for device in (board, *divide(board, "2"))
             for path in (device.dev, *filter(Path.is_file, device.sysfs.iterdir()))]
    os.setegid(44)
    os.seteuid(65534)
    try:
        for path in paths:
            with raises(errno.EACCES):
                write(path, "1")
    finally:
        os.seteuid(0)
        os.setegid(0)
    assert board.sim.dark()
