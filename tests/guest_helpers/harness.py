# SPDX-License-Identifier: GPL-2.0-only
"""Declare system tests and their boards.

    @test(*FAMILIES)
    def short_text_is_padded_with_blanks(board):
        board.write("message", "7")
        assert ...

The host imports a test file to collect its boards, and the guest to run it,
so a test file must do nothing on import. board.py has what a test is given.
"""

import contextlib
import dataclasses
import errno
import fnmatch
import hashlib
import itertools
import re

CHIPS = ("max6950", "max6951", "max6952", "max6953", "max6958", "max6959")
FAMILIES = ("max6951", "max6952", "max6953", "max6959")
SEGMENT = ("max6951", "max6959")
MATRIX = ("max6952", "max6953")
MAX72XX = ("max7219", "max7221")
STARBURST = ("max6954", "max6955")
CHAINED = ("max6952", "max6954", *MAX72XX)
SPI_CHIPS = ("max6950", "max6951", *CHAINED)
I2C_ADDRESS = {"max6953": 0x50, "max6955": 0x60, "max6958": 0x38, "max6959": 0x38}

# Where a test can run. The quick run builds no kernel: Debian's stands in for the checking one.
CHECKING = "checking"   # the checking kernel, one CPU, virtual time
SMP = "two CPUs"        # the checking kernel, two CPUs, real time
STOCK = "stock"         # Debian's 6.12, one CPU, virtual time
OLDEST = "6.1"          # Debian's 6.1, likewise; only in the full run

TESTS = []

_TOKEN = re.compile(r"""(?P<text>"(?:\\.|[^"\\])*"|/\*.*?\*/|//[^\n]*)
                      | (?P<label>[A-Za-z_]\w*):
                      | &(?P<reference>[A-Za-z_]\w*)
                      | (?P<node>[\w,.+-]+)(?P<address>@[\w,]+)?\s*\{
                      | (?P<end>\})""", re.S | re.X)


class Skip(Exception):
    """Raise it, with the reason, from a test that cannot run."""


class Tree:
    """A board as device-tree text: nodes under the root, one of them a simulated bus.

    All boards share the guest's tree, so labels and top-level node names get
    a suffix made from the text. Equal texts are thus one board.

    valid=False marks a board that breaks the binding on purpose: it is left
    out of schema validation, and nobody waits for its display to appear.
    """

    def __init__(self, text, *, name="board", chip=None, valid=True):
        self.name, self.chip, self.valid = name, chip, valid
        self.suffix = hashlib.sha256(text.encode()).hexdigest()[:8]
        self.controllers = []
        labels = {token["label"] for token in _TOKEN.finditer(text)} - {None}
        path = []

        def rename(token):
            if token["label"]:
                return f"{token['label']}_{self.suffix}:"
            if token["reference"] in labels:
                return f"&{token['reference']}_{self.suffix}"
            if token["node"]:
                path.append(f"{token['node']}-{self.suffix}")
                if len(path) == 1:
                    return f"{path[0]}{token['address'] or ''} {{"
            elif token["end"] and path:
                path.pop()
            elif path and token[0].startswith('"max69xx,sim-'):
                self.controllers.append(path[0])
            return token[0]

        self.text = _TOKEN.sub(rename, text)
        if not self.controllers:
            raise ValueError(f"no simulated bus in this board:\n{text}")


def tree(chip, properties="", *, fitted=None, reg=None, sim="", nodes="", siblings="",
         name=None, valid=True):
    """The usual board: one display node, labelled display, on a bus labelled sim.

    properties  more text for the display node, child nodes included
    fitted      the chips that are really there: a count (a chain of those in CHAINED,
                otherwise consecutive addresses) or a list like ["max6958@38"]
    sim         more properties for the bus, or another compatible. The digits fitted to a MAX6954
                or MAX6955 are those of maxim,digit-type, unless there is a sim,digit-type here.
    nodes       more nodes on the bus
    siblings    nodes beside the bus, such as clocks and regulators
    """
    reg = I2C_ADDRESS.get(chip, 0) if reg is None else reg
    if fitted is None or isinstance(fitted, int):
        step = 0 if chip in CHAINED else 1
        fitted = [f"{chip}@{reg + n * step:x}" for n in range(1 if fitted is None else fitted)]
    digit_type = re.search(r"maxim,digit-type = <(7|14|16)>", properties)
    if digit_type and "sim,digit-type" not in sim:
        sim += f" sim,digit-type = <{digit_type[1]}>;"
    chips = ", ".join(f'"{entry}"' for entry in fitted)
    if "compatible" not in sim:
        sim += f""" compatible = "max69xx,sim-{'i2c' if chip in I2C_ADDRESS else 'spi'}";"""
    return Tree(f"""
        sim: board {{
            #address-cells = <1>;
            #size-cells = <0>;
            interrupt-controller;
            #interrupt-cells = <2>;
            {f'sim,chips = {chips};' if chips else ''}
            {sim}
            display: display@{reg:x} {{
                compatible = "maxim,{chip}";
                reg = <{reg:#x}>;
                {properties}
            }};
            {nodes}
        }};
        {siblings}
    """, name=name or chip, chip=chip, valid=valid)


@dataclasses.dataclass(frozen=True)
class Boot:
    """How a guest is started. Tests share a guest only if they name the same Boot."""

    name: str = ""
    cmdline: str = ""       # more words for the kernel
    nodes: str = ""         # more of the device tree, under its root


@dataclasses.dataclass
class Test:
    name: str
    function: object
    tree: Tree
    arguments: tuple
    machine: str
    probe: bool
    soak: bool
    timeout: int
    files: tuple
    full: bool
    boot: Boot


def _spread(value):
    return value if isinstance(value, tuple) else (value,)


def _boards(boards):
    """(name, Tree, arguments) for each"""
    for entry in boards:
        for name, value in entry.items() if isinstance(entry, dict) else [(None, entry)]:
            board, *arguments = _spread(value)
            board = tree(board) if isinstance(board, str) else board
            yield name or board.name, board, tuple(arguments)


def _cases(cases):
    """(name, arguments) for each"""
    if isinstance(cases, dict):
        return [(str(name), _spread(case)) for name, case in cases.items()]
    return [(ascii(_spread(case)[0])[:32] if isinstance(_spread(case)[0], (str, bytes, int))
             else f"case {number}", _spread(case)) for number, case in enumerate(cases, 1)]


def test(*boards, cases=None, on=CHECKING, probe=True, soak=False, timeout=180, files=(),
         full=False, boot=Boot()):
    """Declare function(board, *arguments) a test, once for each board, case and machine.

    boards   chip names, Trees, (Tree, argument...) tuples, or {name: any of those}
    cases    a list or {name: case}; a tuple is spread over the arguments
    on       a machine, or a tuple of them
    probe    False binds the bus but leaves the display for board.bind()
    soak     True if the test has full counts, for make soak
    timeout  seconds that QEMU may compute or idle before the guest counts as hung
    files    paths in the checkout that the guest needs, found there under /src
    full     True leaves it to the full run: it is slow, or needs the checking kernel
    boot     a Boot, or a tuple of them, if the usual guest will not do
    """
    if boards and callable(boards[0]):
        raise TypeError("write @test(), with the parentheses")
    variants = [(board_name, case_name, board, arguments + more)
                for board_name, board, arguments in (_boards(boards) if boards
                                                     else [("", None, ())])
                for case_name, more in ([("", ())] if cases is None else _cases(cases))]
    if not variants:
        raise ValueError("a test with an empty list of boards or cases would never run")

    def declare(function):
        title = sentence(function)
        for machine, start in itertools.product(_spread(on), _spread(boot)):
            where = "" if machine == CHECKING else f" (on {machine})"
            for board_name, case_name, board, arguments in variants:
                variant = ", ".join(filter(None, (board_name, case_name, start.name)))
                name = title + (f" [{variant}]" if variant else "") + where
                twins = sum(other.name.partition(" ##")[0] == name for other in TESTS
                            if other.function.__name__ == function.__name__)
                TESTS.append(Test(name + (f" ##{twins + 1}" if twins else ""), function, board,
                                  arguments, machine, probe, soak, timeout, tuple(files), full,
                                  start))
        return function
    return declare


def sentence(function):
    """'folder/file: the function's name in words'"""
    area = "/".join(part.removeprefix("test_") for part in function.__module__.split(".")[1:])
    return f"{area}: {function.__name__.removeprefix('test_')}".replace("_", " ")


def matches(name, patterns):
    """Whether name contains one of the patterns; * is any text, and _ a blank."""
    return not patterns or any(
        fnmatch.fnmatchcase(name.replace("_", " "),
                            "*" + pattern.replace("_", " ").replace("[", "[[]") + "*")
        for pattern in patterns)


@contextlib.contextmanager
def raises(*codes):
    """Assert that the block raises OSError with one of these errno values."""
    wanted = " or ".join(errno.errorcode[code] for code in codes)
    try:
        yield
    except OSError as error:
        if error.errno not in codes:
            raise AssertionError(f"expected {wanted}, got {error}") from error
    else:
        raise AssertionError(f"expected {wanted}, but it succeeded")
