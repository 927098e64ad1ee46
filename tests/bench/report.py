# SPDX-License-Identifier: GPL-2.0-only
"""The figures as a table, beside what each must reach."""

from collections import namedtuple

from .beside_luma import ROWS
from .measure import MODULES, SCALES, SINGLE_CHIPS
from .on_pi3 import CHAINS, FONTS
from .panels import LOOKS, TRANSITION_MODULES

MODULE_TYPES = {"generic": "generic", "fc16": "FC-16"}
# By how much luma's instructions for a step are to exceed ours
STEP_GOALS = {"4 generic": 10.2, "32 generic": 30, "4 fc16": 17, "32 fc16": 42}
# Instruction counts move with the kernel and the compiler, so only this much over a goal fails.
SLACK = 1.25

# Goal(n) in place of a limit: n is what we aim at, and SLACK times n is the limit.
Goal = namedtuple("Goal", "value")


def code_size(f, chip):
    return f["size max69xx"] + f[f"size {chip}"]


def rows(f):
    """Headings, and (what, baseline, ours, a limit or a Goal), with None for none."""
    yield "Bytes on the wire (*: a full redraw, computed)"
    yield "MAX6959, counter to 1000", f["mainline counter"], f["ours counter"], 3111
    yield "MAX6951, the same on 8 digits", f"{1000 * 8 * 2}*", f["max6951 counter"], 2222
    yield "  SPI messages", None, f["max6951 messages"], 1000
    yield "MAX7219, the same on 8 digits", f"{1000 * 8 * 2}*", f["max7219 counter"], 2222
    yield "MAX6954, one character", f"{8 * 2}*", f["max6954 one"], 2
    yield "MAX6954, all 8 characters", f"{8 * 2}*", f["max6954 all"], 16
    yield "MAX6955, one character", f"{2 + 8}*", f["max6955 one"], 3
    yield "MAX6955, all 8 characters", f"{2 + 8}*", f["max6955 all"], 10
    yield "MAX6953, one character", f"{2 + 4}*", f["max6953 one"], 3
    yield "4 MAX6952, all 16 characters", f"{16 * 2}*", f["chain all"], 32
    yield "4 MAX6952, one on each chip", f"{16 * 2}*", f["chain each"], 8
    yield "MAX6959, the same text again", f["mainline same"], f["ours same"], 0
    for state, what in (("off", "still"), ("slow", "blinking")):
        yield f"MAX6953, a minute {what}", None, f[f"max6953 bytes {state}"], 0
        yield "  wake-ups", None, f[f"max6953 wakeups {state}"], 0
    yield "MAX6953, wake-ups before a text expires", None, f["max6953 wakeups before expiry"], 0
    yield "  from then on", None, f["max6953 wakeups from expiry"], 1
    assert f["max6953 wakeups scrolling"], "the trace does not see the driver's work"
    yield "MAX6953, wake-ups in a minute of scrolling", None, f["max6953 wakeups scrolling"], 120

    yield "Instructions"
    yield ("From write() to the bus controller", f["mainline latency"], f["ours latency"],
           Goal(f["mainline latency"] * 0.3))
    for chip, counts in SCALES.items():
        limit = None
        for count in counts:
            each = f[f"{count} {chip} update"] / count
            yield f"Update of {count} {chip.upper()}, for each chip", None, each, limit
            limit = Goal(each)
    yield "Scroll step through 400 bytes", None, f["text step 400"], None
    yield "Scroll step through 4000 bytes", None, f["text step 4000"], Goal(f["text step 400"])
    yield "Taking in 400 bytes", None, f["text write 400"], None
    yield "Taking in 4000 bytes", None, f["text write 4000"], Goal(f["text write 400"] * 10)

    yield "Updates of every cell in a second (baseline: the wire alone)"
    for name in (key.removesuffix(" wire rate") for key in f if key.endswith(" wire rate")):
        yield name.replace("max", "MAX"), f[f"{name} wire rate"], f[f"{name} rate"], None

    yield "Bytes of memory"
    for name in SINGLE_CHIPS:
        yield f"One {name.replace('max', 'MAX')}", None, f[f"{name} memory"], 32 * 1024
    for chip in MODULES:
        yield f"Code and data of the core and {chip}", None, code_size(f, chip), 160 * 1024

    yield "The default refresh's share of a 100 kHz bus"
    yield "MAX6959", None, f"{f['max6959 refresh plain']:.2%}", None
    yield "MAX6953", None, f"{f['max6953 refresh plain']:.2%}", None
    yield "MAX6953, blinking, with 4 RAM glyphs", None, f"{f['max6953 refresh busy']:.2%}", None

    yield "Milliseconds"
    yield "Mean scroll step, set to 500", f"{f['mainline step']:.1f}", f"{f['ours step']:.1f}", None
    for name in ("polled", "interrupt"):
        for which in ("median", "worst"):
            yield (f"Debounced key to event, {name}, {which}", None,
                   f"{f[f'{name} key {which}']:.1f}", None)


def ratio(what, luma, ours, goal=None):
    yield what, luma, ours, goal and Goal(luma / goal)
    yield "  luma's, divided by ours", None, f"{luma / ours:.1f}", None


def luma_rows(f):
    """Like rows(), with luma.led_matrix as the baseline."""
    for name, (count, module) in ROWS.items():
        def both(figure):
            return f[f"{name} luma {figure}"], f[f"{name} ours {figure}"]

        yield f"Scrolling on {count} {MODULE_TYPES[module]} modules (baseline: luma.led_matrix)"
        resident, data = f[f"{name} luma memory"], f[f"{name} ours data"]
        yield from ratio("Instructions for a step, on the Pi 3", f[f"pi3 {name} luma"],
                         f[f"pi3 {name} normal"], STEP_GOALS[name])
        yield from ratio("Bytes of memory", resident, data + code_size(f, "max7219"))
        yield from ratio("The same, with our modules as lsmod has them", resident,
                         data + f[f"{name} ours lsmod"])
        yield "Bytes of memory without code", *both("data"), None
        yield "Bytes on the wire for a step", *both("bytes"), None
        yield "  in the first 12 steps", None, f[f"{name} ours sent"], f[f"{name} ours least"]
        for what, figure in (("Busy CPU: mean step in ms, set to 40", "mean"),
                             ("  standard deviation", "deviation"), ("  longest", "worst")):
            yield what, *(f"{value:.1f}" for value in both(f"step {figure}")), None

    yield "Scrolling on 64 FC-16 modules at 10 MHz"
    yield "Steps lost of 100 in a second", None, 100 - f["64 modules steps"], 0


def c_rows(f):
    for name, fonts in FONTS.items():
        yield (f"A scroll step on {CHAINS[name][0]} FC-16 modules, on the Pi 3"
               " (baseline: a C program on spidev)")
        program = f[f"pi3 {name} program"]
        for font in fonts:
            yield f"Instructions in {font}", program, f[f"pi3 {name} {font}"], Goal(program)


def panel_rows(f):
    yield "Pictures (baseline: luma.led_matrix)"
    yield from ratio("Instructions for one by Panel, 32 FC-16", f["picture luma"],
                     f["picture ours"], 10)
    yield "Lost of 60 in a second, 64 modules at 10 MHz", None, 60 - f["64 modules pictures"], 0
    yield "Written again, then standing a minute: bytes", None, f["64 modules standing bytes"], 0
    yield "  wake-ups", None, f["64 modules standing wakeups"], 0

    small, large = "panel of 16", "panel of 64"
    yield "Four times the modules (baseline: 16 in 2 rows; ours: 64 in 4), in large text"
    yield "Bytes of memory", f[f"{small} memory"], f[f"{large} memory"], 4 * f[f"{small} memory"]
    for what, figure in (("a step", "large step 400"), ("taking in 400 bytes", "large write 400")):
        before = f[f"{small} {figure}"]
        yield f"Instructions for {what}", before, f[f"{large} {figure}"], Goal(4 * before)

    for font, direction in LOOKS:
        yield f"Ten times the text (baseline: 400 bytes), on those 16, in {font}, {direction}"
        for what, figure, times in (("Instructions for a step", "step", 1),
                                    ("Instructions for taking it in", "write", 10),
                                    ("Bytes of memory", "text", 10)):
            before = f[f"{small} {font} {figure} 400"]
            yield (what, before, f[f"{small} {font} {figure} 4000"],
                   times * before if figure == "text" else Goal(times * before))

    for count in TRANSITION_MODULES:
        name = f"transitions on {count}"
        yield f"Transitions on {count} FC-16 modules (baseline: a scroll step)"
        for transition in ("roll", "slide"):
            yield (f"Instructions for a step of {transition}", f[f"{name} scroll"],
                   f[f"{name} {transition}"], Goal(1.5 * f[f"{name} scroll"]))
        yield "Wake-ups in a minute afterwards", None, f[f"{name} wakeups"], 0

    yield "16 zones on 32 FC-16 modules (baseline: one text over all)"
    yield ("Instructions in a second of scrolling", f["zones whole"], f["zones scrolling"],
           Goal(2 * f["zones whole"]))
    yield "Bytes of memory for each, with a short text", None, f["zones memory"], 16 * 1024
    yield "Wake-ups in a minute of standing", None, f["zones standing wakeups"], 0
    yield "Instructions for choosing unifont", None, f["zones choosing unifont"], None
    yield ("Bytes for it in all 16 (baseline: its file)", f["zones unifont file"],
           f["zones unifont memory"], 1.1 * f["zones unifont file"])


def table(figures):
    """(its text, the names of the rows that miss their target)"""
    def cell(value):
        return "" if value is None else value if isinstance(value, str) else str(round(value))

    def line(what, *values):
        return (f"{what:<46}" + "".join(f"{cell(value):>10}" for value in values)).rstrip()

    lines, missed = [line(f"Linux {figures['kernel']}", "Baseline", "Ours", "Goal", "At most")], []
    for row in (*rows(figures), *luma_rows(figures), *c_rows(figures), *panel_rows(figures)):
        if isinstance(row, str):
            lines += ["", row]
            continue
        what, baseline, ours, most = row
        goal, most = (most.value, most.value * SLACK) if isinstance(most, Goal) else (None, most)
        miss = most is not None and not (0 < ours <= most or ours == most)
        missed += [what] * miss
        lines.append(line(f"  {what}", baseline, ours, goal, most) + "  MISSED" * miss)
    return "\n".join(lines), missed
