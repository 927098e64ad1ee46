# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: declaring a measurement, and the clocks and traces that it is made with."""

import contextlib
import ctypes
import functools
import re
import time
import types
from pathlib import Path

from board import write
from harness import tree

TRACING = Path("/sys/kernel/debug/tracing")
# What the benchmark's own path lookups and tracing allocate, which is no cost of the display
LOOKING = re.compile(r"call_site=(getname|(proc_)?alloc_inode|__d_alloc|security_inode|tracepoint"
                     r"|kernfs_fop_open)")
JOBS = []


def job(boards, probe=True):
    """Run function(board, name), which yields (figure, value), on each of {name: board}."""
    def declare(function):
        for name, board in boards.items():
            board = tree(board) if isinstance(board, str) else board
            JOBS.append(types.SimpleNamespace(name=name, function=function, tree=board,
                                              probe=probe))
        return function
    return declare


@functools.cache
def stopwatch():
    library = ctypes.CDLL("/bench/stopwatch.so")
    library.busy_loop.restype = ctypes.c_long
    return library


def busy_loop(seconds):
    """Want the CPU for so long; return how many instructions went to something else."""
    return stopwatch().busy_loop(ctypes.c_long(round(seconds * 1e9)))


@contextlib.contextmanager
def traced(*events):
    """Gives a list that afterwards holds the lines of these trace events."""
    lines = []
    write(TRACING / "buffer_size_kb", 4096)
    write(TRACING / "trace_clock", "mono")
    (TRACING / "trace").write_text("")
    (TRACING / "set_event").write_text("\n".join(events))
    yield lines
    (TRACING / "set_event").write_text("")
    lines += (TRACING / "trace").read_text().splitlines()
    written = re.search(r"entries-written: (\d+)/(\d+)", "".join(lines[:4]))
    assert written[1] == written[2], "the trace overran"


def wakeups(seconds):
    """How often the drivers' work, or a framebuffer's, runs in that time."""
    with traced("workqueue:workqueue_execute_start") as lines:
        time.sleep(seconds)
    return sum("max69" in line or "fb_deferred" in line for line in lines)


def slab_in_use(action):
    """Call it, and return the bytes that it leaves allocated."""
    with traced("kmem:kmalloc", "kmem:kmem_cache_alloc", "kmem:kfree",
                "kmem:kmem_cache_free") as lines:
        action()
        time.sleep(1)
    live = {}
    for line in lines:
        if found := re.search(r" ptr=(\w+)(?:.* bytes_alloc=(\d+))?", line):
            live[found[1]] = 0 if LOOKING.search(line) else int(found[2] or 0)
    return sum(live.values())
