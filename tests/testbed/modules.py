# SPDX-License-Identifier: GPL-2.0-only
"""Build kernel modules from a copy of their source, so that the checkout stays clean."""

import hashlib
import os
import re
import shutil
from pathlib import Path

from . import host, kernels

DRIVERS = host.ROOT
SIMULATOR = host.ROOT / "tests/sim"
KUNIT = host.ROOT / "tests/kunit"

_KUNIT_FRAMEWORK = Path(__file__).with_name("kunit")

_OUTPUT = re.compile(r"\..*|.*\.(o|o\.d|ko|mod|mod\.c|pyc|order|symvers)")
# Debian 13 has not the compiler that built Debian 12's kernel.
_OTHER_COMPILER = re.compile(r"warning: the compiler differs.*\n.*built by.*\n.*are using.*\n")


def _sources(directory):
    return {path.relative_to(directory) for path in directory.rglob("*")
            if path.is_file() and not _OUTPUT.fullmatch(path.name)}


def _read(directory):
    return {name: (directory / name).read_bytes() for name in _sources(directory)}


def _write(target, data):
    if not target.exists() or target.read_bytes() != data:
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_bytes(data)
    return target


def _write_all(files, target):
    for name in _sources(target) - set(files):
        (target / name).unlink()
    for name, data in files.items():
        _write(target / name, data)


def sync(source, target):
    """Make target's sources equal to source's, touching only those that differ."""
    _write_all(_read(source), target)


def findings(output):
    """kbuild's output, less what is no fault of the code."""
    return _OTHER_COMPILER.sub("", output)


def copy_drivers(copy):
    _write(copy / "Kbuild", (host.ROOT / "Kbuild").read_bytes())
    for name in ("drivers", "include"):
        sync(host.ROOT / name, copy / name)


def _workplace(kernel):
    return host.BUILD / "modules" / kernel.name


def _target(kernel, directory):
    ours = directory.is_relative_to(host.ROOT)
    return _workplace(kernel) / (directory.relative_to(host.ROOT) if ours
                                 else f"extra/{directory.name}")


def _make(kernel, what, target, words):
    """(the .ko files, kbuild's warnings)"""
    with host.step(f"Building {what} for {kernel.name}", quiet_for=5):
        output = kernel.make(f"M={target}", *words, "modules")
    built = [(target / line).with_suffix(".ko")
             for line in (target / "modules.order").read_text().splitlines()]
    # Copies, since one job may pack them for its guest while another links them again.
    copies = [_write(target / ".built" / path.name, path.read_bytes()) for path in built]
    return copies, findings(output)


def _make_drivers(kernel, words, keep=lambda line: True, repeat_warnings=False):
    """The guests and the linter share this build, so it is always at W=1."""
    copy = _workplace(kernel)
    copy_drivers(copy)

    # An object that is up to date does not warn again. Those older than this stamp never did.
    suspect = copy / ".suspect"
    if suspect.exists() and repeat_warnings:
        for path in [*copy.glob("drivers/**/*.o"), *copy.glob("Module.symvers")]:
            if path.stat().st_mtime_ns >= suspect.stat().st_mtime_ns:
                path.unlink()
    sees_all = repeat_warnings or not suspect.exists()
    if not suspect.exists():
        suspect.touch()

    built, output = _make(kernel, "the drivers", copy, ("W=1", *words))
    found = [line.replace(f"{copy}/", "") for line in output.splitlines() if keep(line)]
    if sees_all and not found:
        suspect.unlink()
    return built, found


def _make_other(kernel, directory, words):
    # Other modules may include the drivers' files by relative path.
    copy_drivers(_workplace(kernel))
    target = _target(kernel, directory)

    files = _read(directory)
    if directory == KUNIT and not kernel.has("KUNIT"):
        files.update(_read(_KUNIT_FRAMEWORK))
        files[Path("Kbuild")] += files.pop(Path("Kbuild.tail"))
        words = (*words, f"KUNIT_SOURCE={kernels.excerpt()}/lib/kunit")
    _write_all(files, target)
    built, output = _make(kernel, directory.name, target, words)
    return built, output.splitlines()


def _digest(path):
    try:
        return hashlib.sha256(path.read_bytes()).hexdigest()
    except FileNotFoundError:
        return None


def _inputs(kernel, directory, words):
    """A digest of all that goes into a build."""
    folders = [host.ROOT / "drivers", host.ROOT / "include", *[directory] * (directory != DRIVERS),
               *[_KUNIT_FRAMEWORK] * (directory == KUNIT)]
    sources = [host.ROOT / "Kbuild", Path(__file__), Path(kernels.__file__),
               *(folder / name for folder in folders for name in sorted(_sources(folder)))]
    # A kernel from KERNEL_SOURCE keeps its name when it is built again.
    tools = [Path(shutil.which(kernels.compiler(kernel.arch))),
             *(kernel.kdir / name for name in (".config", "Module.symvers", "vmlinux"))]
    flags = sorted(item for item in os.environ.items()
                   if re.fullmatch(r"K\w+FLAGS|KBUILD_\w+", item[0]))
    return host.digest(repr((words, flags, [(path, _digest(path)) for path in sources],
                             [(path, path.stat().st_mtime_ns) for path in tools if path.exists()])))


def _stamp(inputs, target, built):
    """It covers the results too, which a build with other words or warnings() may replace."""
    results = [_digest(path) for path in (*built, target / "Module.symvers")]
    return " ".join([inputs, host.digest(repr(results)), *(path.name for path in built)])


def _up_to_date(inputs, target):
    """The .ko files of the last good build, if it had these inputs; otherwise None."""
    try:
        stamp = (target / ".stamp").read_text()
    except FileNotFoundError:
        return None
    built = [target / ".built" / name for name in stamp.split()[2:]]
    return built if stamp == _stamp(inputs, target, built) else None


def build(kernel, directory, *words):
    """Build the modules of a directory that has a Kbuild file; return their .ko files."""
    directory = Path(directory).resolve()
    inputs, target = _inputs(kernel, directory, words), _target(kernel, directory)
    # kbuild needs seconds to find nothing to do, and another job may hold the lock for longer.
    if built := _up_to_date(inputs, target):
        return built
    with host.locked(_workplace(kernel)):
        if built := _up_to_date(inputs, target):
            return built
        built, found = (_make_drivers(kernel, words) if directory == DRIVERS
                        else _make_other(kernel, directory, words))
        # Of a file that was edited meanwhile, kbuild may have seen either version.
        if inputs == _inputs(kernel, directory, words):
            (target / ".stamp").write_text(_stamp(inputs, target, built))
    if found:
        host.say("\n".join(found))
    return built


def exports(kernel):
    """The drivers' Module.symvers, for modules that are built apart from them."""
    build(kernel, DRIVERS)
    with host.locked(_workplace(kernel)):
        return (_workplace(kernel) / "Module.symvers").read_text()


def warnings(kernel, *words, keep=lambda line: True):
    """Build the drivers with W=1; return the lines of output that keep() accepts."""
    with host.locked(_workplace(kernel)):
        built, found = _make_drivers(kernel, words, keep, repeat_warnings=True)
    if not built:
        raise host.Error(f"no module was built for {kernel.name}")
    return found
