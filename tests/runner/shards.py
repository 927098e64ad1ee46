# SPDX-License-Identifier: GPL-2.0-only
"""Run system tests and KUnit in guests, and notice when a guest lets us down."""

import contextlib
import dataclasses
import importlib
import json
import random
import re
import select
import subprocess
import time
from pathlib import Path

import harness
from agent import KUNIT, LEAK_SCAN
from testbed import bytecode, host, initramfs, kernels, modules, patience
from testbed.guest import Guest, verdict

CASES = host.ROOT / "tests/guest_cases"
HELPERS = host.ROOT / "tests/guest_helpers"
CHORE_TIMEOUT = 300
SOAK_PATIENCE = 30
CMDLINE = "kunit.enable=1 kunit.autorun=1 kasan_multi_shot printk.devkmsg=on"

# Fewer tests than this are not worth a second boot.
SHARD_MINIMUM = 80

KERNELS = {
    harness.CHECKING: kernels.checking,
    harness.STOCK: kernels.stock,
    harness.OLDEST: lambda: kernels.stock(kernels.OLDEST),
}


def modules_in(folder):
    """The names to import for all Python files in a folder of tests/, and below it."""
    return [".".join(path.relative_to(folder.parent).with_suffix("").parts)
            for path in sorted(folder.rglob("*.py"))]


def valid_boards():
    """Every distinct harness.Tree of the system tests that is not wrong on purpose."""
    for name in modules_in(CASES):
        importlib.import_module(name)
    trees = [test.tree for test in harness.TESTS if test.tree]
    return list({tree.text: tree for tree in trees if tree.valid}.values())


def kunit_names():
    """The names that KUnit's cases will be reported under, as far as the source tells."""
    names = [KUNIT]
    for path in modules.KUNIT.glob("*.c"):
        text = path.read_text()
        names += [f"kunit: {suite} {case}"
                  for suite in re.findall(r'\.name\s*=\s*"(.*?)"', text)
                  for case in re.findall(r"KUNIT_CASE\w*\((\w+)", text)]
    return names


def place(test, checking):
    """(kernel, CPUs) for a test. Without the checking kernel, Debian's stands in for it."""
    usual = harness.CHECKING if checking else harness.STOCK
    if test.machine == harness.SMP:
        return usual, 2
    return usual if test.machine == harness.CHECKING else test.machine, 1


def by_function(tests):
    variants = {}
    for test in tests:
        variants.setdefault(test.function, []).append(test)
    return variants.values()


def sample(tests):
    """The quick run's share of these tests: the first and the last variant of each."""
    return [test for first, *others in by_function(tests) for test in (first, *others[-1:])]


def left_to_stock(tests, seed):
    """The names of the variants that a whole full run leaves to Debian's faster kernel.

    The checking kernel keeps one variant of each test, and all of those that are there for it.
    """
    names = set()
    for variants in by_function(test for test in tests if test.machine == harness.CHECKING):
        kept = random.Random(f"{seed} {variants[0].name}").choice(variants)
        names |= {test.name for test in variants
                  if not (test is kept or test.full or test.soak or test.boot != harness.Boot()
                          or test.name.startswith("robustness/"))}
    return names


def plan(tests, kunit, options, workers, unchecked=()):
    """The shards that run these tests, and KUnit if wanted. unchecked is from left_to_stock()."""
    checking = options.full or options.soak
    usual = harness.Boot()
    places = {(kernel, cpus, usual): {} for cpus in (1, 2) for kernel in KERNELS}
    for test in tests:
        # A case that names two machines runs once if they turn out to be the same.
        case = test.name.replace(f" (on {test.machine})", "")
        where = place(test, checking and test.name not in unchecked)
        places.setdefault((*where, test.boot), {}).setdefault(case, test)

    shards = []
    for (kernel, cpus, boot), cases in places.items():
        here = list(cases.values())
        # The full run has KUnit on Debian's kernel too, or it would miss a break of the quick run.
        with_kunit = kunit and cpus == 1 and boot == usual and (
            kernel == harness.STOCK or (kernel == harness.CHECKING and checking))
        count = workers if cpus == 1 and (options.soak or len(here) >= SHARD_MINIMUM) else 1
        for n in range(count):
            name = (kernel + ", two CPUs" * (cpus == 2) + f", {boot.name}" * (boot != usual)
                    + f" {n + 1}" * (count > 1))
            shards.append(Shard(name, kernel, cpus, boot, here[n::count], with_kunit and n == 0,
                                options))
    return [shard for shard in shards if shard.tests or shard.kunit]


@dataclasses.dataclass
class Shard:
    """Work for one guest. If that dies, another takes over what is left."""

    name: str
    kernel: str         # a key of KERNELS
    cpus: int
    boot: harness.Boot
    tests: list
    kunit: bool
    options: object     # full, seed, soak and patterns
    substitutes: tuple = ()     # .ko files that take the place of ours of the same names

    def run(self, report):
        try:
            kernel = KERNELS[self.kernel]()
            built = self._modules(kernel, report)
            work = [KUNIT] * self.kunit + [test.name for test in self.tests]
            boots = 0
            while work:
                boots += 1
                name = self.name + (f", boot {boots}" if boots > 1 else "")
                work = self._boot(name, kernel, built, work, report)
        except host.Error as error:
            report.add(f"machine: the guest starts [{self.name}]", "fail", str(error))

    def _modules(self, kernel, report):
        """One broken module fails the run, but does not keep the others from being tried."""
        directories = {"drivers": modules.DRIVERS, "simulator": modules.SIMULATOR}
        directories = directories if self.tests else {}
        if self.kunit:
            directories["KUnit suites"] = modules.KUNIT
        built = []
        for what, directory in directories.items():
            try:
                built += modules.build(kernel, directory)
            except host.Error as error:
                report.add(f"machine: the modules build [{what}, {self.name}]", "fail", str(error))
        return list({path.name: path for path in (*built, *self.substitutes)}.values())

    def _boot(self, name, kernel, built, work, report):
        tests = [test for test in self.tests if test.name in work]
        trees = {test.tree.text: test.tree for test in tests if test.tree}.values()
        if self.kernel == harness.CHECKING:
            work = [*work, LEAK_SCAN]
        plan = {"work": work, "modules": sorted({test.function.__module__ for test in tests}),
                "seed": self.options.seed, "soak": self.options.soak,
                "patterns": self.options.patterns,
                "kunit_suffix": " (on stock)" * (self.options.full
                                                 and self.kernel == harness.STOCK)}
        files = {f"/src/{path}": host.ROOT / path for test in tests for path in test.files}
        cases = {Path(test.function.__code__.co_filename) for test in tests}
        for path in (*HELPERS.glob("*.py"), *cases):
            files.update(bytecode.files([path], f"/src/{path.parent.relative_to(host.ROOT)}"))
        files["/etc/machine/plan"] = json.dumps(plan)

        guest = Guest(name, kernel, built, files=files, packages=initramfs.FULL,
                      command="PYTHONPATH=/src/tests:/src/tests/guest_helpers "
                              "exec python3 -c 'import agent; agent.main()'",
                      boards=self.boot.nodes + "".join(tree.text for tree in trees),
                      held=[node for tree in trees for node in tree.controllers],
                      cpus=self.cpus, virtual_time=self.cpus == 1,
                      cmdline=f"{CMDLINE} {self.boot.cmdline}")
        factor = SOAK_PATIENCE if self.options.soak else 1
        timeouts = dict.fromkeys([None, *work], CHORE_TIMEOUT * factor)
        timeouts.update({test.name: test.timeout * factor for test in tests})
        with guest.running(stdin=subprocess.PIPE, stdout=subprocess.DEVNULL):
            return supervise(guest, name, work, timeouts, report)


def supervise(guest, guest_name, work, timeouts, report):
    """Pass a running guest's results on. Returns the work that needs another boot.

    timeouts has the seconds for each piece of work, and under None for the time between.
    """
    left, current, failed, hung = list(work), None, False, False
    since, pending = time.monotonic(), b""

    def add(name, status, detail):
        report.add(f"{name} [{guest_name}]" if name in (KUNIT, LEAK_SCAN) else name, status, detail,
                   time.monotonic() - since if name == current else 0)

    def speaks_within(seconds):
        return select.select([guest.channel], [], [], seconds)[0]

    while True:
        hung = not patience.wait_for(speaks_within, guest.process.pid, timeouts[current])
        data = b"" if hung else guest.channel.recv(65536)
        if not data:
            break
        *lines, pending = (pending + data).split(b"\n")
        for message in map(json.loads, lines):
            if "start" in message:
                current, since = message["start"], time.monotonic()
                left.remove(current)
                continue
            add(**message)
            failed |= message["status"] == "fail"
            if message["name"] == current:
                current, since = None, time.monotonic()

    if hung:
        problem = f"the guest hung for {timeouts[current]} s"
        _ask_for_traceback(guest)
    elif current or left:
        problem = verdict(guest.status(), "") or "the guest left tests unreported"
    else:
        # A complaint that no test was blamed for came during boot or power-off.
        problem = verdict(guest.status(), "" if failed else guest.console())
    if not problem:
        return []

    tail = "\n".join(guest.console().splitlines()[-100:])
    add(current or f"machine: the guest runs to its end [{guest_name}]", "fail",
        f"{tail}\n{problem}; the whole console is in {guest.log}")
    left = [name for name in left if name != LEAK_SCAN]
    if current:
        return left
    # Nothing says that another boot would get further.
    for name in left:
        report.add(name, "skip", "its guest failed")
    return []


def _ask_for_traceback(guest):
    with contextlib.suppress(OSError, subprocess.TimeoutExpired):
        guest.process.stdin.write(b"\x1c")
        guest.process.stdin.flush()
        guest.process.wait(3)
