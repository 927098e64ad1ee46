# SPDX-License-Identifier: GPL-2.0-only
"""The chip modules of each release go on working with today's core.

A module whose source really differs from today's runs every system test that has a board for
it, once. RELEASES names the exceptions, each with its reason. The others get a short run.
"""

import dataclasses
import difflib
import re
import types

import harness
from runner import shards
from runner.checks import check
from runner.report import Report
from testbed import host, kernels, modules

DRIVERS = "drivers/auxdisplay/max69xx"
# The chips whose module has another's name
MODULE = {"max6950": "max6951", "max6958": "max6959", "max7221": "max7219"}
# No module of 1.0 or 1.1 takes a longer chain.
MOST_CHIPS = 64
# A module with no more changed words than this differs by a name or a constant at most.
FEW_WORDS = 12
# Between them, these use each field of a chip's description.
SHORT_RUN = ("machine: the driver loads", "robustness/model: the leds match the reference",
             "boards/display: ", "keys: each key is pressed", "ports: an output", "ports: lines",
             "refresh: a chip that was reset", "foreign devices: an eeprom")


@dataclasses.dataclass
class Release:
    commit: str
    folder: str
    files: dict     # {module: its files}
    lacks: dict     # {what its modules cannot do: patterns for the tests that need it}


DESCRIPTIONS = {
    **{name: [f"{name}.c"] for name in ("max6951", "max6952", "max6953", "max6959", "max7219")},
    **{name: [f"{name}.c", "shared/max6954-max6955.h"] for name in ("max6954", "max6955")}}
RELEASES = {
    "1.0": Release("327cba3", DRIVERS, {
        **{name: [f"{name}.c"] for name in ("max6951", "max6952", "max6953")},
        "max6959": ["max6959-core.c", "max6959-keys.c", "max6959-gpio.c", "max6959.h"]}, {
        "they take any I2C device that answers for their chip": (
            "foreign devices: an eeprom is refused", "foreign devices: an eeprom that is named"),
        "max6952 measures its chain itself, with a long frame, and gives up if that fails": (
            "readback: a read that gives nonsense", "readback: a controller on which long frames",
            "readback: a chain that it cannot measure", "readback: a chain whose every"),
        "max6951 goes on to its other chips after a time-out": ("stuck bus: *[4 max6951]",),
        "max6959 scans its keys itself, and misses one that is already down": (
            "keys: a key that is down before", "keys: a key that is held while"),
        "max6959 sets its line under the display's lock, which lockdep takes for recursion": (
            "multiplexer: ",)}),
    "1.1": Release("7211ca5", f"{DRIVERS}/chips", DESCRIPTIONS, lacks={}),
    # Both have the same chip modules.
    "1.2 and 1.3": Release("5ef71ed", f"{DRIVERS}/chips", DESCRIPTIONS, lacks={}),
}


def sources(release):
    host.require({"git": "git"})
    git = ("git", "-c", f"safe.directory={host.ROOT}", "-C", host.ROOT)
    try:
        host.run(*git, "cat-file", "-e", f"{release.commit}^{{commit}}")
    except host.Error:
        raise harness.Skip(f"this copy's history lacks the commit {release.commit}") from None
    return {name: host.run(*git, "show", f"{release.commit}:{release.folder}/{name}")
            for names in release.files.values() for name in names}


def build(kernel, release, texts):
    """The released chip modules, compiled against today's headers and exports."""
    kbuild = "ccflags-y += -I$(src)/include\n"
    for module, names in release.files.items():
        kbuild += f"obj-m += {module}.o\n"
        objects = [name.replace(".c", ".o") for name in names if name.endswith(".c")]
        if len(objects) > 1:
            kbuild += f"{module}-y := {' '.join(objects)}\n"

    directory = host.fresh(host.BUILD / "released" / release.commit / kernel.name)
    modules.sync(host.ROOT / "include", directory / "include")
    for name, text in {**texts, "Kbuild": kbuild, "exports": modules.exports(kernel)}.items():
        (directory / name).parent.mkdir(exist_ok=True)
        (directory / name).write_text(text)
    found = modules.findings(kernel.make(f"M={directory}", "W=1",
                                         f"KBUILD_EXTRA_SYMBOLS={directory}/exports", "modules"))
    if found:
        raise host.Error(found)
    return sorted(directory.glob("*.ko"))


def really_differs(names, texts):
    """Whether a module of these files has more changes than a few words, comments aside."""
    def words(text):
        return re.findall(r"\w+|\S", re.sub(r"/\*.*?\*/", "", text, flags=re.S))

    changed = 0
    for name in names:
        path = host.ROOT / DRIVERS / "chips" / name
        old, new = words(texts[name]), words(path.read_text() if path.exists() else "")
        blocks = difflib.SequenceMatcher(None, old, new, autojunk=False).get_matching_blocks()
        changed += max(len(old), len(new)) - sum(block.size for block in blocks)
    return changed > FEW_WORDS


def applies(release, test):
    too_long = any(int(count) > MOST_CHIPS
                   for count in re.findall(r"maxim,num-chips = <(\d+)>", test.tree.text))
    lacking = any(harness.matches(test.name, patterns) for patterns in release.lacks.values())
    return not (too_long or lacking or test.machine == harness.OLDEST)


def demands(test):
    """A board asks more of a module the more properties it has. Of equals, take the smallest."""
    return len(set(re.findall(r"([\w,#-]+) *[=;]", test.tree.text))), -len(test.tree.text)


def choose(release, texts):
    """For each module and each test function that is due, the variant that demands the most."""
    gone = [pattern for patterns in (SHORT_RUN, *release.lacks.values()) for pattern in patterns
            if not any(harness.matches(test.name, [pattern]) for test in harness.TESTS)]
    assert not gone, f"no system test has these names: {gone}"

    whole = {module: really_differs(names, texts) for module, names in release.files.items()}
    variants = {}
    for test in harness.TESTS:
        module = test.tree and MODULE.get(test.tree.chip, test.tree.chip)
        short = harness.matches(test.name, SHORT_RUN) and not test.full
        if module in whole and (whole[module] or short) and applies(release, test):
            variants.setdefault((test.function, module), []).append(test)
    return [max(tests, key=demands) for tests in variants.values()]


def guests(tests):
    """Debian's kernel is the faster, so only tests of the full run get the checking one."""
    for full in (False, True):
        options = types.SimpleNamespace(full=full, soak=False, seed=1, patterns=[])
        for shard in shards.plan([test for test in tests if test.full == full], False, options, 1):
            shard.name += ", full" * full
            yield shard


@check(full=True, cases=RELEASES)
def its_chip_modules_compile_cleanly_and_work_on_todays_core(release):
    texts = sources(release)
    built = {harness.STOCK: build(kernels.stock(), release, texts)}
    tests = choose(release, texts)
    shown = []
    report = Report(shown.append)
    for shard in guests(tests):
        if shard.kernel not in built:
            built[shard.kernel] = build(shards.KERNELS[shard.kernel](), release, texts)
        dataclasses.replace(shard, name=f"released {release.commit}, {shard.name}",
                            substitutes=built[shard.kernel]).run(report)
    if report.finish() or {test.name for test in tests} - set(report.named("pass")):
        raise host.Error("\n".join(text for text in shown if not text.startswith("ok")))
