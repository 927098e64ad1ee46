# SPDX-License-Identifier: GPL-2.0-only
"""The runner notices what goes wrong. These boot nothing: the guest is a stand-in."""

import contextlib
import io
import json
import os
import re
import signal
import socket
import subprocess
import tempfile
import textwrap
import threading
import time
import types
from pathlib import Path

import harness
import kernel_log
import ktap
from runner import shards
from runner.checks import CHECKS, check
from runner.report import Report
from testbed import asserts, host, modules, patience

WORK = ["one", "two"]
WARNING = "[    1.0] WARNING: CPU: 0 PID: 1 at drivers/base/dd.c:1 probe+0x10/0x20"

OWN_RUN = """
import ctypes, os, resource, runpy, signal, subprocess, sys, time
from runner import shards
from runner.checks import check
resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
signal.signal(signal.SIGINT, signal.default_int_handler)
shards.modules_in = lambda folder: []
{}
runpy.run_module("runner", run_name="__main__")
"""


def reports(*names, status="pass"):
    return [message for name in names for message in (
        {"start": name}, {"name": name, "status": status, "detail": ""})]


def supervise(messages, status=0, console="", hangs=False):
    """What the runner makes of a guest that sends messages: (report, work left)."""
    near, far = socket.socketpair()
    with near, far:
        far.sendall("".join(json.dumps(message) + "\n" for message in messages).encode())
        if not hangs:
            far.close()
        guest = types.SimpleNamespace(
            channel=near, status=lambda: status, console=lambda: console, log="console.log",
            process=types.SimpleNamespace(pid=os.getpid(), stdin=io.BytesIO(),
                                          wait=lambda seconds: None))
        report = Report(show=lambda text: None)
        timeouts = dict.fromkeys([None, *WORK], 0 if hangs else threading.TIMEOUT_MAX / 2)
        return report, shards.supervise(guest, "guest", WORK, timeouts, report)


@check()
def a_healthy_guest_passes():
    report, left = supervise(reports(*WORK))
    assert (report.named("pass"), left, report.finish()) == (WORK, [], 0)


@check(cases={
    "a test fails": {"messages": reports(*WORK, status="fail")},
    "reports nothing": {"messages": []},
    "leaves a test out": {"messages": reports("one")},
    "dies at boot": {"messages": [], "status": None},
    "dies at the end": {"messages": reports(*WORK), "status": None},
    "exits with an error": {"messages": reports(*WORK), "status": 1},
    "hangs at the end": {"messages": reports(*WORK), "hangs": True},
    "warns outside any test": {"messages": reports(*WORK), "console": WARNING},
})
def a_bad_guest_fails_the_run(guest):
    report, left = supervise(**guest)
    assert (left, report.finish()) == ([], 1)


@check(cases={"dies": False, "hangs": True})
def the_test_that_ends_a_guest_is_blamed_and_the_rest_go_on(hangs):
    report, left = supervise([{"start": "one"}], status=None, hangs=hangs)
    assert (report.named("fail"), left) == (["one"], ["two"])


@check(cases={"computes": (0.01, False, False), "sleeps": (0, True, False),
              "waits for a CPU": (0, False, True)})
def time_runs_out_only_for_a_guest_that_is_not_kept_waiting(cpu_per_poll, asleep, in_time):
    polls = []

    def speaks(seconds):
        time.sleep(0.01)
        polls.append(seconds)
        return len(polls) == 20

    def usage(pid):
        return len(polls) * cpu_per_poll, asleep

    assert patience.wait_for(speaks, 0, 0.05, usage) == in_time


@check()
def a_sleeping_process_is_told_from_a_busy_one():
    assert patience.usage(os.getpid())[1] is False
    with subprocess.Popen(["cat"], stdin=subprocess.PIPE) as sleeper:
        assert not patience.wait_for(lambda seconds: time.sleep(0.01), sleeper.pid, 0.05)


@check(cases={
    "quick": (False, {"stock": ["usual", "both", "KUnit"], "stock, two CPUs": ["race"]}),
    "full": (True, {"checking": ["usual", "both", "KUnit"], "stock": ["both (on stock)", "KUnit"],
                    "checking, two CPUs": ["race"]}),
})
def each_case_runs_once_on_each_of_its_kernels(full, wanted):
    tests = [types.SimpleNamespace(name=name, machine=machine, boot=harness.Boot())
             for name, machine in (("usual", harness.CHECKING), ("both", harness.CHECKING),
                                   ("both (on stock)", harness.STOCK), ("race", harness.SMP))]
    planned = shards.plan(tests, True, types.SimpleNamespace(full=full, soak=False), 2)
    assert {shard.name: [test.name for test in shard.tests] + ["KUnit"] * shard.kunit
            for shard in planned} == wanted


@check()
def the_quick_run_has_every_test_but_only_two_of_its_variants():
    tests = [types.SimpleNamespace(function=function, name=f"{function}{number}")
             for function, count in (("a", 1), ("b", 2), ("c", 10)) for number in range(count)]
    assert [test.name for test in shards.sample(tests)] == "a0 b0 b1 c0 c9".split()


@check()
def the_checking_kernel_keeps_one_variant_of_each_test_and_all_that_are_there_for_it():
    def variants(name, **fields):
        usual = {"machine": harness.CHECKING, "full": False, "soak": False, "boot": harness.Boot()}
        return [types.SimpleNamespace(function=name, name=f"{name}{number}", **usual | fields)
                for number in range(5)]

    plain = variants("text/a")
    tests = [*plain, *variants("robustness/b"), *variants("c", full=True),
             *variants("d", soak=True), *variants("e", machine=harness.SMP)]
    kept = [{test.name for test in plain} ^ shards.left_to_stock(tests, seed) for seed in range(30)]
    assert {len(names) for names in kept} == {1}
    assert set().union(*kept) == {test.name for test in plain}


@check()
def a_run_without_tests_fails():
    shown = []
    assert Report(shown.append).finish() == 1
    assert shown[-1] == "0 passed, 1 failed"


@check()
def kernel_bug_reports_are_told_from_messages():
    for line in (WARNING, "BUG: KASAN: slab-use-after-free in show+0x1c/0x40",
                 "UBSAN: shift-out-of-bounds in render.c:10:5",
                 "WARNING: possible circular locking dependency detected",
                 "BUG: sleeping function called from invalid context at mutex.c:1",
                 "ODEBUG: free active (active state 0) object type: timer_list",
                 "INFO: task sh:7 blocked for more than 120 seconds."):
        assert kernel_log.complaint(["before", line, "after"]) == [line, "after"], line
    assert not kernel_log.complaint(["max6959 0-0038: error -ENXIO: no chip answers"])


@check()
def kunit_cases_are_counted_one_by_one():
    head = "KTAP version 1\n1..1\n    KTAP version 1\n    # Subtest: suite\n    1..3\n"
    two = "        ok 1 parameter\n    ok 1 good\n    not ok 2 bad\n"
    whole = ktap.cases(head + two + "    ok 3 idle # SKIP no reason\nnot ok 1 suite\n")
    assert [case[:2] for case in whole] == [("good", "pass"), ("bad", "fail"), ("idle", "skip")]
    assert ktap.cases(head + "    ok 1 good\n")[-1][1] == "fail"
    assert ktap.cases("")[-1][1] == "fail"


@check()
def boards_keep_their_labels_apart_and_their_strings_whole():
    one, two = (harness.tree("max6959", f'label = "a: &sim {{ {n}"; clocks = <&osc>;',
                             siblings="osc: clock { };") for n in (1, 2))
    assert one.controllers != two.controllers
    for text in ('"a: &sim { 1"', f"<&osc_{one.suffix}>",
                 f"osc_{one.suffix}: clock-{one.suffix} {{", "display@38 {"):
        assert text in one.text, text


@check(cases={
    "a comparison": ("assert word * 2 == 'b', 'why'", "why|word * 2 = 'aa'"),
    "a chain": ("assert 0 < len(word) < 1 < missing", "|len(word) = 1"),
    "a name": ("assert not numbers", "|numbers = [1, 2, 3]"),
    "and": ("assert word and numbers[0] > 1", "|word = 'a'|numbers[0] = 1"),
    "a method": ("assert word.isdigit()", "|word = 'a'|word.isdigit() = False"),
    "all": ("assert all(n < 2 for n in numbers)",
            "|numbers = [1, 2, 3]|n = 2|all((n < 2 for n in numbers)) = False"),
    "a lambda": ("assert wait(lambda: word == 'b')",
                 "|word = 'a'|wait(lambda: word == 'b') = False"),
})
def an_assert_that_fails_shows_its_values(source, wanted):
    names = {"word": "a", "numbers": [1, 2, 3], "wait": lambda condition: condition()}
    exec(asserts.compile_source("assert 1 < len(numbers) < 4 and word", "test"), names)
    try:
        exec(asserts.compile_source(source, "test"), names)
    except AssertionError as error:
        assert str(error).replace("\n  ", "|").replace("lambda :", "lambda:") == wanted
    else:
        raise AssertionError("the assert was lost")


@check()
def an_assert_on_the_host_shows_its_values_too():
    found = []
    try:
        assert found
    except AssertionError as error:
        found = str(error)
    assert "found = []" in found


@check(cases={"allowed": (False, 0, "1 passed, 0 failed, 1 skipped"),
              "NO_SKIPS": (True, 1, "1 passed, 1 failed")})
def a_skip_is_named_with_its_reason(no_skips, status, last_line):
    shown = []
    report = Report(shown.append, no_skips)
    report.add("one", "pass")
    report.add("two", "skip", "no history")
    assert (report.finish(), shown[-1]) == (status, last_line)
    assert "two" in shown[1] and "no history" in shown[1]


@check()
def no_test_name_leans_on_the_one_before():
    names = [each.name for each in (*harness.TESTS, *CHECKS)]
    assert not [name for name in names if re.search(r"^[^:]*: (so|nor|and) ", name)]


@check()
def kbuild_is_asked_only_when_something_has_changed():
    asked = []

    def make(where, *words):
        asked.append(words)
        target = Path(where.removeprefix("M="))
        text = (target / "one.c").read_text()
        if text == "broken":
            raise host.Error(text)
        (target / "one.ko").write_text(text)
        (target / "modules.order").write_text("one.o\n")
        return ""

    def builds(*words):
        asked.clear()
        [module] = modules.build(kernel, source.parent, *words)
        assert module.read_text() == source.read_text()
        return bool(asked)

    with tempfile.TemporaryDirectory() as name:
        root = Path(name)
        kernel = types.SimpleNamespace(name="stand-in", arch="arm64", kdir=root, make=make)
        workplace = host.fresh(host.BUILD / "modules" / kernel.name)
        source = host.fresh(root / "one") / "one.c"
        source.write_text("first")
        assert builds() and not builds()
        source.touch()
        assert not builds()
        source.write_text("other")
        assert builds() and not builds()
        assert builds("A=1") and not builds("A=1") and builds()
        (root / "vmlinux").touch()
        assert builds() and not builds()
        next(workplace.rglob(".built/one.ko")).unlink()
        assert builds() and not builds()
        source.write_text("broken")
        for _ in range(2):
            with contextlib.suppress(host.Error):
                builds()
            assert asked


@contextlib.contextmanager
def own_run(source):
    """A runner that has only these checks, whose names must contain "trial"."""
    script = OWN_RUN.format(textwrap.dedent(source))
    with subprocess.Popen(["setpriv", "--pdeathsig", "KILL", host.ROOT / "tests/python", "-c",
                           script, "trial"], stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          text=True, start_new_session=True) as run:
        try:
            yield run
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(run.pid, signal.SIGKILL)


def output_of(source):
    with own_run(source) as run:
        return run.communicate(timeout=120)[0]


@check()
def a_check_does_not_see_what_another_did_to_a_library():
    output = output_of("""
        @check(cases=dict.fromkeys("abcde", ()))
        def trial():
            assert not hasattr(time, "spoiled")
            time.spoiled = True
    """)
    assert output.endswith("5 passed, 0 failed\n")


@check(cases={"segfault": ("ctypes.string_at(0)", "in trial"),
              "killed": ("os.kill(os.getpid(), 9)", "signal 9"),
              "exit 0": ("os._exit(0)", "exit status 0"),
              "exit 3": ("os._exit(3)", "exit status 3")})
def a_check_that_dies_fails_and_the_rest_go_on(death, said):
    output = output_of(f"""
        @check(cases=dict(a=True, b=True, c=False))
        def trial(dies):
            if dies:
                {death}
    """)
    assert output.endswith("1 passed, 2 failed\n") and output.count(said) == 2


@check()
def what_checks_print_comes_in_whole_lines():
    output = output_of("""
        @check(cases=dict(a="a", b="b"))
        def trial(letter):
            for piece in (letter, letter, "\\n", letter):
                print(piece, end="", flush=True)
                time.sleep(0.05)
    """)
    assert {"aa", "bb", "a", "b", "2 passed, 0 failed"} <= set(output.splitlines())


@check()
def slow_work_is_done_once_and_each_check_gets_a_copy():
    output = output_of("""
        from runner.memo import once

        @once
        def work():
            print("working")
            time.sleep(0.1)
            return [1]

        @check(cases=dict.fromkeys("abc", ()))
        def trial():
            assert work().pop() == 1
    """)
    assert output.endswith("3 passed, 0 failed\n") and output.count("working") == 1


@check(cases={"Ctrl-C": (os.killpg, signal.SIGINT, ""),
              "killed": (os.kill, signal.SIGKILL, "setpriv --pdeathsig TERM")})
def a_run_that_is_ended_leaves_nothing_running(send, number, prefix):
    def running():
        found = []
        for stat in Path("/proc").glob("[0-9]*/stat"):
            with contextlib.suppress(OSError):
                state, _, group = stat.read_text().rpartition(")")[2].split()[:3]
                found += [stat.parent.name] * (int(group) == run.pid and state != "Z")
        return found

    with tempfile.TemporaryDirectory() as leftovers, own_run(f"""
        os.environ["TMPDIR"] = {leftovers!r}

        @check()
        def trial():
            subprocess.Popen([*{prefix.split()}, "sh", "-c", "echo started; exec sleep 600"])
            time.sleep(600)
    """) as run:
        assert "started\n" in run.stdout
        send(run.pid, number)
        deadline = time.monotonic() + 30
        while running() and time.monotonic() < deadline:
            time.sleep(0.02)
        assert not running()
        assert run.stdout.read() == ""
