# SPDX-License-Identifier: GPL-2.0-only
"""Keep both cores busy: fetch all at once, and start the long jobs first."""

import contextlib
import queue
import threading
import time
import traceback

import harness
from testbed import host, initramfs, kernels

from . import tools

WORKERS = 2

# Rough seconds of CPU with empty caches, by a part of a check's name. Only the order matters.
SECONDS = {
    "runner: ": 0,
    "layers: ": 0,
    "install: dkms expects": 0,
    "released: *1.0": 400,
    "install: ": 200,
    "kernels: *newest": 150,
    "images: a tiny": 300,
    "remedies: ": 100,
    "/clients: ": 100,
    "controller: ": 100,
    "lint: checkpatch": 20,
    "lint: sparse": 20,
    "demo: ": 15,
    "bad input gets": 1,
}
OTHER_QUICK, OTHER_FULL = 5, 40
LONG = 100


def seconds(check):
    return next((value for part, value in SECONDS.items() if harness.matches(check.name, [part])),
                OTHER_FULL if check.full else OTHER_QUICK)


def order(guests, checks):
    """The long jobs first, so that the short ones can fill whichever core is free at the end.

    The guests of the checking kernel are the last of the long ones: it has to be built first.
    """
    checks = sorted(checks, key=seconds, reverse=True)
    return [*(guest for guest in guests if guest.kernel != harness.CHECKING),
            *(check for check in checks if seconds(check) >= LONG),
            *(guest for guest in guests if guest.kernel == harness.CHECKING),
            *(check for check in checks if seconds(check) < LONG)]


def in_background(function, *arguments):
    """Fill a cache ahead of the job that needs it. That job reports a failure."""
    def attempt():
        with contextlib.suppress(host.Error):
            function(*arguments)

    threading.Thread(target=attempt, daemon=True).start()


def prepare(full):
    """Get what a whole run needs, with the downloads and the kernel's build overlapping."""
    in_background(kernels.stock)
    in_background(initramfs.userland, initramfs.FULL)
    in_background(kernels.source if full else kernels.excerpt)
    tools.install(full)
    if full:
        in_background(kernels.checking)


def run_all(jobs, report, workers=WORKERS):
    waiting = queue.SimpleQueue()
    for job in [*jobs, *[None] * workers]:
        waiting.put(job)

    def work():
        for job in iter(waiting.get, None):
            start = time.monotonic()
            try:
                job.run(report)
            except Exception:
                report.add(f"runner: {job.name} ends in order", "fail", traceback.format_exc())
            report.times[job.name.partition(":")[0]] += time.monotonic() - start

    threads = [threading.Thread(target=work, daemon=True) for _ in range(workers)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
