# SPDX-License-Identifier: GPL-2.0-only
"""The runner's half in the guest: carry out /etc/machine/plan, and report to /dev/host.

Each report is a line of JSON: {"start": name} before a piece of work and
{"name", "status", "detail"} for each of its results.
"""

import contextlib
import faulthandler
import importlib
import io
import json
import os
import re
import signal
import subprocess
import time
import traceback
from pathlib import Path

import harness
import kernel_log
import ktap
from board import Board, write

KUNIT = "kunit: the suites run to their end"
LEAK_SCAN = "kmemleak: nothing has leaked"
# Early 6.12 kernels lose this when an allocation fails inside alloc_workqueue(). It cannot be a
# workqueue that a driver forgot: those stay on the kernel's list.
KERNELS_OWN_LEAK = re.compile(r"pcpu_alloc\S*\s+__alloc_workqueue")


def end_strays():
    """End what a test's processes have left running: it may hold a display open."""
    own = os.getpid()
    for pid in (int(name) for name in os.listdir("/proc") if name.isdigit()):
        with contextlib.suppress(ProcessLookupError):
            if pid > own and os.getsid(pid) == os.getsid(own):
                os.kill(pid, signal.SIGKILL)


def judge(test, seed, soak):
    """Run one test; return its status and what there is to say."""
    board = Board(test, seed, soak)
    problems, skipped, printed = [], None, io.StringIO()
    with contextlib.redirect_stdout(printed), contextlib.closing(board):
        try:
            if test.tree:
                board.bind_controller(test.probe)
            test.function(board, *test.arguments)
        except harness.Skip as reason:
            skipped = str(reason)
        except (Exception, SystemExit):
            problems.append(traceback.format_exc())
        try:
            board.take_down()
        except Exception:
            problems.append("After the test:\n" + traceback.format_exc())
        end_strays()
        log = board.log()

    problems += [f"datasheet violation: {text}" for text in board.claim_violations()[:10]]
    complaint = kernel_log.complaint(log)
    if complaint:
        problems.append("The kernel complained:\n" + "\n".join(complaint[:120]))
    elif problems and log:
        problems.append("Kernel log:\n" + "\n".join(log[-20:]))
    if problems:
        return "fail", printed.getvalue() + "\n".join(problems)
    return ("pass", printed.getvalue()) if skipped is None else ("skip", skipped)


def kunit(report, patterns, suffix):
    with contextlib.closing(kernel_log.Reader()) as log:
        subprocess.run(["modprobe", "max69xx-kunit"], check=True)
        complaint = kernel_log.complaint(log.lines())
    suites = sorted(Path("/sys/kernel/debug/kunit").glob("*/results"))
    assert suites, "the module has no suite"
    for suite in suites:
        for case, status, detail in ktap.cases(suite.read_text(errors="replace")):
            name = f"kunit: {suite.parent.name} {case}{suffix}"
            if harness.matches(name, patterns):
                report(name=name, status=status, detail=detail)
    assert not complaint, "\n".join(complaint[:120])


def scan_for_leaks():
    control = Path("/sys/kernel/debug/kmemleak")
    # An object is reported once it is five seconds old and two scans found it unchanged.
    write(control, "scan")
    time.sleep(5.5)
    write(control, "scan")
    reports = re.split(r"(?=unreferenced object)", control.read_text())
    leaks = "".join(report for report in reports if not KERNELS_OWN_LEAK.search(report))
    assert not leaks, leaks[:8000]


def main():
    # The host presses Ctrl-\ to learn where a test hangs.
    faulthandler.register(signal.SIGQUIT)
    plan = json.loads(Path("/etc/machine/plan").read_text())
    import_errors = ""
    for module in plan["modules"]:
        try:
            importlib.import_module(module)
        except Exception:
            import_errors += traceback.format_exc()
    tests = {test.name: test for test in harness.TESTS}
    chores = {KUNIT: lambda: kunit(report, plan["patterns"], plan["kunit_suffix"]),
              LEAK_SCAN: scan_for_leaks}

    def report(**fields):
        channel.write(json.dumps(fields) + "\n")
        channel.flush()

    with open("/dev/host", "w") as channel:
        for name in plan["work"]:
            report(start=name)
            if name in tests:
                status, detail = judge(tests[name], plan["seed"], plan["soak"])
            elif name not in chores:
                status, detail = "fail", f"{import_errors}The guest has no such test."
            else:
                try:
                    chores[name]()
                    status, detail = "pass", ""
                except Exception as error:
                    status, detail = "fail", f"{type(error).__name__}: {error}"
            report(name=name, status=status, detail=detail)
