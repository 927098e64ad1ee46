# SPDX-License-Identifier: GPL-2.0-only
"""What happened in a stretch of time, judged by timestamps.

A sleep is exact in virtual time, but the test's own work around it takes time too, and not
always the same: on the checking kernel, reading a long history takes from 16 to 21 ms, during
which the history grows. So no test may take what it reads after a sleep for what happened in it.
"""

import time
from collections import namedtuple

import look
import viewer

# Writes that are closer together than this many nanoseconds are one update.
_PAUSE = 8e6

# time is in seconds from the recording's start, and views has a View for each chip.
Frame = namedtuple("Frame", "time text views")


class Recording:
    """The updates of a display from now on. It clears the simulator's records."""

    def __init__(self, board, turned=False):
        self._board, self._turned = board, turned
        board.sim.clear()
        self._first = board.sim.views()
        self._start = time.monotonic_ns()

    def now(self):
        return (time.monotonic_ns() - self._start) / 1e9

    def wait(self, seconds):
        """Sleep until so long after the start."""
        time.sleep(max(0, seconds - self.now()))

    def until(self, seconds):
        """A Frame for the start, and one for each update that ended within so many seconds."""
        self.wait(seconds + _PAUSE / 1e9)
        views = list(self._first)
        frames = [self._frame(0, views)]
        changes = self._board.sim.history()
        for change, after in zip(changes, [*changes[1:], None]):
            views[change.chip] = change.view
            at = (change.time - self._start) / 1e9
            if 0 < at <= seconds and not (after and after.time - change.time <= _PAUSE):
                frames.append(self._frame(at, views))
        return frames

    def story(self, seconds):
        """The updates as "time text|...", with the times in seconds, rounded to a tenth."""
        return "|".join(f"{frame.time:.1f} {frame.text}" for frame in self.until(seconds)[1:])

    def _frame(self, at, views):
        digits = [digit for view in views for digit in view.planes[0]]
        return Frame(at, viewer.spell(self._board, digits, self._turned), list(views))


def panel_frames(board, recording, seconds):
    """The times of a Recording's frames, and their pictures as look.panel() has them."""
    frames, wiring = recording.until(seconds), look.Wiring.of(board)
    return ([frame.time for frame in frames],
            [look.panel([digit for view in frame.views for digit in view.leds], wiring)
             for frame in frames])


def story(board, seconds, *writes):
    """Make each write at its time, and return Recording.story().

    A write is (time, attribute or "device", value), followed by a zone if it is for one.
    """
    recording = Recording(board)
    for at, name, value, *zone in writes:
        recording.wait(at)
        target = zone[0] if zone else board
        target.send(value) if name == "device" else target.write(name, value)
    return recording.story(seconds)


def traffic(board, seconds, meanwhile=None):
    """The wire's counters over at least so many seconds, and the most that it may have been.

    meanwhile is called over and over in that time.
    """
    start = time.monotonic()
    board.sim.clear()
    end = time.monotonic() + seconds
    while (left := end - time.monotonic()) > 0:
        meanwhile() if meanwhile else time.sleep(left)
    return board.sim.wire(), time.monotonic() - start
