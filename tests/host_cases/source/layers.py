# SPDX-License-Identifier: GPL-2.0-only
"""The drivers' folders use only those below them, without a cycle, and a chip stays small."""

import graphlib
import posixpath
import re

from runner.checks import check
from testbed import host

DRIVERS = host.ROOT / "drivers/auxdisplay/max69xx"
# From the lowest up
FOLDERS = ("text", "draw", "wire", "core", "user", "probe")
MAY_INCLUDE = {**{folder: set(FOLDERS[:at + 1]) for at, folder in enumerate(FOLDERS)},
               "chips": {"chips"}}
CHIP_LINES = 200


def sources():
    return {str(path.relative_to(DRIVERS)): path.read_text() for path in DRIVERS.rglob("*.[ch]")
            if not path.name.endswith(".mod.c")}


def wrong_includes(files):
    """'file: #include line' for each that breaks the order, in {file's path: text}."""
    def allowed(name, bracket, header):
        folder = name.partition("/")[0]
        beside = posixpath.normpath(posixpath.join(posixpath.dirname(name), header))
        for path in (beside, posixpath.normpath(header)):
            if path in files:
                return path.partition("/")[0] in MAY_INCLUDE.get(folder, ())
        # It is not in these folders, so it must be the kernel's or a public one.
        return bracket == "<" and ".." not in header and (
            folder != "chips" or header.startswith("linux/"))

    return [f"{name}: {found[0]}" for name, text in sorted(files.items())
            for found in re.finditer(r'^[ \t]*#\s*include\s*([<"])(.*?)[>"]', text, re.M)
            if not allowed(name, found[1], found[2])]


@check()
def no_folder_includes_a_higher_one():
    files = sources()
    assert {name.partition("/")[0] for name in files} == set(MAY_INCLUDE), sorted(files)
    if wrong := wrong_includes(files):
        raise host.Error("\n".join(wrong))


@check()
def a_wrong_include_is_noticed():
    headers = {f"{folder}/own.h": "" for folder in MAY_INCLUDE}
    for folder, header, wrong in (
            ("text", '"own.h"', False), ("core", '"../draw/own.h"', False),
            ("chips", "<linux/max69xx.h>", False), ("text", '"../draw/own.h"', True),
            ("draw", '"core/own.h"', True), ("core", "<chips/own.h>", True),
            ("chips", '"../core/own.h"', True), ("chips", "<asm/io.h>", True)):
        files = {**headers, f"{folder}/file.c": f"#include {header}\n"}
        assert bool(wrong_includes(files)) == wrong, (folder, header)


def uses(files):
    """{C file: the other C files whose functions and variables it names}"""
    code = {name: re.sub(r"/\*.*?\*/", "", text, flags=re.S)
            for name, text in files.items() if name.endswith(".c")}
    defined = r"^(?!static|EXPORT|\s|#)[^(=;\n]*?\b(\w*max69\w+)(?:\(|(?:\[\])? =)"
    home = {symbol: name for name, text in code.items()
            for symbol in re.findall(defined, text, re.M)}
    return {name: {home[word] for word in re.findall(r"(?<!struct )\b\w+", text)
                   if word in home} - {name} for name, text in code.items()}


def cycle(files):
    try:
        graphlib.TopologicalSorter(uses(files)).prepare()
    except graphlib.CycleError as error:
        return error.args[1]
    return None


@check()
def no_file_calls_a_higher_folder_or_one_that_calls_it():
    files = sources()
    assert "wire/diff.c" in uses(files)["wire/wire.c"]
    assert not cycle(files), cycle(files)
    upward = [(name, other) for name, others in uses(files).items() for other in others
              if not name.startswith("chips/")
              and other.partition("/")[0] not in MAY_INCLUDE[name.partition("/")[0]]]
    assert not upward, upward


@check()
def a_cycle_is_noticed():
    one = "int max69xx_one(void)\n{\n\treturn max69xx_two.size;\n}\n"
    two = "const struct kind max69xx_two = {\n\t.draw = %s,\n};\n"
    assert not cycle({"one.c": one, "two.c": two % "NULL"})
    assert cycle({"one.c": one, "two.c": two % "max69xx_one"})


@check()
def each_chip_module_is_under_200_lines():
    lines = {name: text.count("\n") for name, text in sources().items()
             if re.fullmatch(r"chips/[^/]*\.c", name)}
    assert lines
    if long := [f"{name}: {count} lines" for name, count in lines.items() if count >= CHIP_LINES]:
        raise host.Error("\n".join(long))
