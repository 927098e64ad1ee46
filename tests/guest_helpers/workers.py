# SPDX-License-Identifier: GPL-2.0-only
"""Processes that use a display side by side, for the tests on two CPUs."""

import errno
import mmap
import os
import signal
import traceback

from board import wait_until, write

# What a process may get when its display or zone is taken away
GONE = (errno.ENODEV, errno.ENOENT, errno.ENXIO)


class Workers:
    """Each process goes through work(number), a generator that yields whenever it has got on.

    They are killed after the test. One that fails prints why to the console, and gets no further.
    """

    def __init__(self, board, count, work):
        self._work, self._counts = work, mmap.mmap(-1, count)
        self._pids = [self._start(number) for number in range(count)]
        board.cleanup.callback(self.kill)

    def _start(self, number):
        if pid := os.fork():
            return pid
        try:
            for _ in self._work(number):
                self._counts[number] = (self._counts[number] + 1) % 256
        except BaseException:
            os.write(2, traceback.format_exc().encode())
        os._exit(1)

    def _signal(self, number, status):
        for pid in self._pids:
            os.kill(pid, number)
        for pid in self._pids:
            os.waitpid(pid, status)

    def wait(self):
        """Until every process has got on."""
        before = self._counts[:]
        assert wait_until(lambda: all(map(int.__ne__, before, self._counts[:])), 60, 0.05)

    def stop(self):
        self._signal(signal.SIGSTOP, os.WUNTRACED)

    def go_on(self):
        self._signal(signal.SIGCONT, os.WCONTINUED)

    def kill(self):
        self._signal(signal.SIGKILL, 0)
        self._pids = []

    def replace(self, number):
        """Kill one process, whatever it is doing, and start it anew."""
        os.kill(self._pids[number], signal.SIGKILL)
        status = os.waitpid(self._pids[number], 0)[1]
        self._pids[number] = self._start(number)
        assert os.waitstatus_to_exitcode(status) == -signal.SIGKILL


def short_suspends(board, seconds=0):
    """Return a function that suspends and resumes the devices, while the CPUs stay awake."""
    write("/sys/power/pm_test", "devices")
    board.cleanup.callback(write, "/sys/power/pm_test", "none")
    write("/sys/module/suspend/parameters/pm_test_delay", seconds)
    return lambda: write("/sys/power/state", "freeze")
