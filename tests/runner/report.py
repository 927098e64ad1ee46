# SPDX-License-Identifier: GPL-2.0-only
"""Print results as they come, and sum them up."""

import collections
import textwrap
import threading

from testbed import host

LABELS = {"pass": "ok  ", "fail": "FAIL", "skip": "skip"}


def _print(text):
    # In one write, or another thread's line could come before the newline.
    print(text + "\n", end="", flush=True)


class Report:
    def __init__(self, show=_print, no_skips=False):
        self.results = []
        self.times = collections.Counter()      # seconds of a core, by the kind of job
        self._show, self._no_skips = show, no_skips
        self._lock = threading.Lock()

    def add(self, name, status, detail="", seconds=0):
        if status == "skip" and self._no_skips:
            status, detail = "fail", f"Skipped, which NO_SKIPS forbids: {detail}"
        text = f"{LABELS[status]} {name}" + (f"  ({seconds:.0f} s)" if seconds >= 3 else "")
        if detail.strip():
            text += "\n" + textwrap.indent(detail.rstrip(), "     | ", lambda line: True)
        with self._lock:
            self.results.append((name, status))
            self._show(text.encode(errors="backslashreplace").decode())

    def say(self, text):
        """Show lines that a check has printed, but not in the middle of a result."""
        with self._lock:
            host.say(text)

    def named(self, wanted):
        return [name for name, status in self.results if status == wanted]

    def show_times(self):
        self._show("\nMinutes of one core, with the builds that each job waited for:")
        for kind, seconds in self.times.most_common():
            if seconds >= 30:
                self._show(f"{seconds / 60:8.1f}  {kind}")

    def finish(self):
        """Print the totals and return the exit status."""
        if not self.results:
            self.add("runner: some test is selected", "fail")
        passed, failed, skipped = map(self.named, LABELS)
        if failed:
            self._show("\nFailed:\n" + "".join(f"    {name}\n" for name in failed))
        self._show(f"{len(passed)} passed, {len(failed)} failed"
                   + (f", {len(skipped)} skipped" if skipped else ""))
        return 1 if failed else 0
