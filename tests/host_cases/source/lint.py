# SPDX-License-Identifier: GPL-2.0-only
"""The linters."""

import os
import re
from pathlib import Path

from runner.checks import check
from testbed import host, kernels, modules

# Testing the kernel's version is what these files are for.
COMPAT_HEADERS = (Path("include/linux/max69xx-compat.h"), Path("tests/sim/compat.h"))
COMPAT_ALLOWS = "LINUX_VERSION_CODE,CONSTANT_COMPARISON"

# These libraries have no types, or only in some of Debian's releases, and may be absent.
MYPY_CONFIG = """[mypy]
[mypy-PIL.*,freetype.*,luma.*]
follow_imports = skip
follow_imports_for_stubs = True
ignore_missing_imports = True
[mypy-linedisp_luma]
disallow_subclassing_any = False
"""


def sources(names, interpreter=None):
    """The project's files, committed or not, by name or by their #! line."""
    found = []
    for parent, directories, files in os.walk(host.ROOT):
        directories[:] = [name for name in directories
                          if Path(parent, name) not in (host.BUILD, host.ROOT / "build")
                          and (name == ".ci" or not name.startswith("."))]
        for path in (Path(parent, name) for name in files):
            if path.is_symlink() or path.name.endswith(".mod.c"):
                continue
            with path.open("rb") as file:
                first = file.readline(100).decode(errors="replace")
            if re.fullmatch(names, path.name) or (
                    interpreter and re.match(rf"#!.*\b{interpreter}\b", first)):
                found.append(path.relative_to(host.ROOT))
    if not found:
        raise host.Error("there is no such file to check")
    return sorted(found)


def checkpatch(paths, *more):
    """Its findings. It is slow, so it starts once for all files, and skips texts that passed."""
    host.require({"perl": "perl"})
    tree = kernels.excerpt()
    passed = host.BUILD / "checkpatch" / tree.name
    passed.mkdir(parents=True, exist_ok=True)
    options = ["--strict", "--no-tree", "--terse", "--show-types", "--no-summary", "--file", *more]
    stamps = {path: passed / host.digest(repr((options, path, (host.ROOT / path).read_bytes())))
              for path in paths}
    due = [path for path in paths if not stamps[path].exists()]
    findings = []
    try:
        if due:
            host.run("perl", tree / "scripts/checkpatch.pl", *options, *due, cwd=host.ROOT)
    except host.Error as error:
        findings = str(error).splitlines()[:-1] or [str(error)]
    blamed = {Path(line.partition(":")[0]) for line in findings}
    # A line that names no file may mean that it gave up half way.
    if blamed <= set(due):
        for path in set(due) - blamed:
            stamps[path].touch()
    return findings


@check(cases={"drivers": False, "tests": True})
def checkpatch_finds_nothing(in_tests):
    paths = [path for path in sources(r".*\.[ch]|Kconfig")
             if (path.parts[0] == "tests") == in_tests]
    findings = checkpatch([path for path in paths if path not in COMPAT_HEADERS])
    findings += checkpatch([path for path in paths if path in COMPAT_HEADERS],
                           "--ignore", COMPAT_ALLOWS)
    if findings:
        raise host.Error("\n".join(findings))


@check()
def shellcheck_finds_nothing():
    host.require({"shellcheck": "shellcheck"})
    host.run("shellcheck", "--format=gcc", *sources(r".*\.sh", "(ba|da)?sh"), cwd=host.ROOT)


@check()
def flake8_finds_nothing():
    host.require({"/usr/bin/flake8": "flake8"})
    host.run("/usr/bin/flake8", *sources(r".*\.py", "python3"), cwd=host.ROOT)


@check()
def mypy_accepts_the_shipped_python():
    host.require({"/usr/bin/mypy": "mypy"})
    shipped = [path for path in sources(r".*\.py", "python3") if path.parts[0] != "tests"]
    config = host.BUILD / "mypy.ini"
    config.parent.mkdir(parents=True, exist_ok=True)
    config.write_text(MYPY_CONFIG)
    # With namespace packages, an __init__.py above the checkout would become part of the check.
    host.run("/usr/bin/mypy", "--strict", "--scripts-are-modules", "--no-namespace-packages",
             "--config-file", config, "--cache-dir", host.BUILD / "mypy", *shipped, cwd=host.ROOT)


@check()
def sparse_and_the_compiler_find_nothing():
    host.require({"sparse": "sparse"})
    # C=2, because the objects may be there from the build for the guests.
    findings = modules.warnings(kernels.headers(), "C=2")
    if findings:
        raise host.Error("\n".join(findings))
