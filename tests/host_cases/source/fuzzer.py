# SPDX-License-Identifier: GPL-2.0-only
"""The fuzzer builds and starts. Looking for faults is left to make fuzz."""

import fuzz
from runner.checks import check
from testbed import host


@check(full=True)
def it_builds_and_starts():
    # libFuzzer's time-out goes by the wall clock, which a busy host would run down.
    assert "Done 500 runs" in host.run(*fuzz.build(), "-seed=1", "-runs=500", "-timeout=1200")
