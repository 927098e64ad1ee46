# SPDX-License-Identifier: GPL-2.0-only
"""Checks that run on the host. Every file under tests/host_cases/ declares some:

    @check(full=True)
    def the_package_is_lintian_clean():
        host.run("lintian", ...)

A check fails by raising and is skipped by raising Skip. Two run at a time, each in
a process of its own. They can share the result of slow work through runner.memo.once.
"""

import dataclasses
import traceback

from harness import Skip, sentence
from testbed import host

CASES = host.ROOT / "tests/host_cases"
CHECKS = []


@dataclasses.dataclass
class Check:
    name: str
    function: object
    arguments: tuple
    full: bool

    def outcome(self):
        """(status, detail)"""
        try:
            self.function(*self.arguments)
        except Skip as reason:
            return "skip", str(reason)
        except host.Error as error:
            return "fail", str(error)
        except (Exception, SystemExit):
            return "fail", traceback.format_exc()
        return "pass", ""


def check(*, full=False, cases=None):
    """Declare a check: one for each of cases, {name: argument or tuple of them}, if given.

    full=True leaves it to the full run.
    """
    if cases is not None and not cases:
        raise ValueError("a check with no cases would never run")

    def declare(function):
        for name, case in (cases or {"": ()}).items():
            CHECKS.append(Check(sentence(function) + (f" [{name}]" if name else ""), function,
                                case if isinstance(case, tuple) else (case,), full))
        return function
    return declare
