# SPDX-License-Identifier: GPL-2.0-only
"""Run the linters, the KUnit suites, the system tests and the host's checks."""

import argparse
import importlib
import os
import signal
import sys
import traceback

import harness
from testbed import asserts, host, kernels

from . import checks, memo, processes, schedule, shards
from .report import Report


def parse_options():
    parser = argparse.ArgumentParser(prog="tests/python -m runner", description=__doc__)
    parser.add_argument("patterns", nargs="*", metavar="PATTERN",
                        help="run only tests whose name contains this; * is any text")
    parser.add_argument("--full", action="store_true",
                        help="use the checking kernel, and add the slow checks and other kernels")
    parser.add_argument("--soak", action="store_true",
                        help="run only the tests that have full counts, with those")
    parser.add_argument("--no-skips", action="store_true", help="count a skip as a failure")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--list", action="store_true", help="print the names and run nothing")
    options = parser.parse_args()
    options.full |= bool(kernels.OWN_SOURCE)
    options.patterns = [part for text in options.patterns for part in text.split("|") if part]
    return options


def collect(options, report):
    for module in shards.modules_in(shards.CASES) + shards.modules_in(checks.CASES):
        try:
            importlib.import_module(module)
        except Exception:
            report.add(f"runner: {module} can be imported", "fail", traceback.format_exc())

    def chosen(name):
        return harness.matches(name, options.patterns)

    def due(test):
        if test.machine == harness.OLDEST and not options.full:
            return False
        if kernels.OWN_SOURCE and test.machine not in (harness.CHECKING, harness.SMP):
            return False
        return test.soak if options.soak else options.full or not test.full

    tests = [test for test in harness.TESTS if chosen(test.name) and due(test)]
    if options.soak:
        return tests, [], []
    if not options.full and not options.patterns:
        tests = shards.sample(tests)
    return (tests, list(filter(chosen, shards.kunit_names())),
            [check for check in checks.CHECKS
             if chosen(check.name) and (options.full or not check.full)
             and not kernels.OWN_SOURCE])


def main():
    asserts.show_values_in(checks.CASES, host.ROOT / "tests/fake_pi", host.ROOT / "tests/bench")
    options = parse_options()
    report = Report(no_skips=options.no_skips)
    tests, kunit, host_checks = collect(options, report)
    whole = not (options.patterns or options.soak)
    guests = shards.plan(tests, bool(kunit), options, schedule.WORKERS,
                         shards.left_to_stock(tests, options.seed) if whole else ())
    if kernels.OWN_SOURCE:
        guests = [guest for guest in guests if guest.kernel == harness.CHECKING]
    if options.list:
        planned = {test.name for guest in guests for test in guest.tests}
        print(*kunit, *(test.name for test in tests if test.name in planned),
              *(check.name for check in host_checks), sep="\n")
        return 1 if report.results else 0

    host.say(f"Seed {options.seed}")
    with memo.shared(), processes.isolated(host_checks, schedule.WORKERS) as jobs:
        if whole and not kernels.OWN_SOURCE:
            schedule.prepare(options.full)
        schedule.run_all(schedule.order([guest for guest in guests if guest.cpus == 1], jobs),
                         report)
    # Races need both of the host's cores to themselves.
    schedule.run_all([guest for guest in guests if guest.cpus > 1], report, workers=1)
    if options.full and not options.patterns:
        report.show_times()
    return report.finish()


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        # QEMU and make have had the signal too; do not wait for the threads that tend them.
        os._exit(128 + signal.SIGINT)
