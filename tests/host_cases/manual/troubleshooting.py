# SPDX-License-Identifier: GPL-2.0-only
"""The page on troubleshooting quotes the drivers truly."""

import re

from runner.checks import check
from testbed import host

TROUBLE = "Documentation/auxdisplay/max69xx/troubleshooting.rst"


@check()
def the_drivers_have_every_message_that_is_explained():
    table = (host.ROOT / TROUBLE).read_text().partition("* - Message")[2]
    quoted = re.findall(r"``(.*?)``", " ".join(re.findall(r"^   \* - (.*)", table, re.M)))
    source = "".join(path.read_text() for path in (host.ROOT / "drivers").rglob("*.[ch]"))
    strings = "\n".join(re.findall(r'"(.*)"', source))
    assert len(quoted) > 10 and not [words for words in quoted if words not in strings], quoted
