# SPDX-License-Identifier: GPL-2.0-only
"""linedisp-check report: what a bug report needs, without serial numbers or displayed text."""

import re
from collections.abc import Iterable
from pathlib import Path

from .config import Config
from .diagnosis import diagnose
from .output import Problem, printable, say
from .system import Display, System, read

ATTRIBUTES = ("chip", "num_chars", "columns", "height", "font", "zones", "brightness",
              "max_brightness", "rotate", "blink", "align", "scroll_mode", "scroll_step_ms",
              "hold_ms", "display_test", "refresh_ms")
FB_ATTRIBUTES = ("name", "virtual_size", "bits_per_pixel", "stride")
STRINGS = ("compatible", "label", "status", "pinctrl-names")
OURS = r"max69[5x]|max72[12]|linedisp"
LOG_LINES = 60


def _section(title: str, lines: Iterable[str]) -> None:
    print(f"== {title}", *(list(map(printable, lines)) or ["(none)"]), "", sep="\n")


def _system(system: System) -> Iterable[str]:
    name = re.search(r'^PRETTY_NAME="?([^"\n]*)', system.text("/etc/os-release"), re.M)
    yield f"model: {system.tree.string('model') or 'unknown'}"
    yield f"system: {name[1] if name else 'unknown'}"
    yield f"kernel: {system.release}"
    headers = system.exists(f"/lib/modules/{system.release}/build/Makefile")
    yield f"headers: {'installed' if headers else 'missing'}"
    yield f"drivers: {', '.join(system.versions) or 'not installed'}"
    for module, file in sorted(system.modules.items()):
        if re.match(OURS, module):
            yield f"module: {file}" + ", loaded" * system.exists(f"/sys/module/{module}")


def _config(system: System) -> Iterable[str]:
    config = Config(system)
    for line in config.lines:
        if line.key in ("dtoverlay", "dtparam", "os_prefix", "overlay_prefix", "arm_64bit"):
            yield (f"{line.file}:{line.number}: {line.section}{' ' * bool(line.section)}"
                   + re.sub(r"\b(text|\w*addr(?==\w\w:))=[^,]*", r"\1=...", line.text))
    yield from (f"{file}: not readable, not plain text, or too many includes"
                for file in config.flaws)
    yield from (f"firmware: {warning}" for warning in system.firmware_warnings)


def _attributes(title: str, directory: Path, names: Iterable[str]) -> Iterable[str]:
    yield f"{title}: {directory.name}"
    for name in names:
        if value := read(directory / name).strip():
            yield f"    {name} {value}"


def _display(system: System, display: Display) -> Iterable[str]:
    for node in (display.node, *display.companions):
        yield node.path
        for name in sorted(set(node.properties) - {"name", "phandle", "maxim,default-message"}):
            values = node.strings(name) if name in STRINGS else map(str, node.numbers(name))
            yield f"    {name} {' '.join(values)}".rstrip()
        yield from (f"    {child.name}/" for child in node.children)
    if display.sysfs:
        yield from _attributes("device", display.sysfs, ATTRIBUTES)
    else:
        yield "device: none"
    for zone in display.zones:
        yield from _attributes("zone", zone, ATTRIBUTES)
    for framebuffer in system.framebuffers(display):
        yield from _attributes("framebuffer", framebuffer, FB_ATTRIBUTES)


def report(system: System) -> None:
    _section("System", _system(system))
    _section("config.txt", _config(system))
    for display in system.displays:
        _section(str(display), _display(system, display))
    wanted = re.compile(rf"{OURS}|\bspi\d|\bi2c|voltage", re.I)
    _section("Kernel log", ["(not readable: run with sudo)"] if system.log is None
             else list(filter(wanted.search, system.log))[-LOG_LINES:])
    print("== Diagnosis")
    try:
        diagnose(system)
    except Problem as problem:
        say(*problem.parts)
    print("\n== Please add",
          "The board or module, its supply voltage, and any level shifter:",
          "What you did, and what the LEDs showed:", sep="\n")
