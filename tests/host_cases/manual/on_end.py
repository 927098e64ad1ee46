# SPDX-License-Identifier: GPL-2.0-only
"""The manual's line for a board on its end is the board that the system test looks at."""

from fake_pi import firmware, pi
from guest_cases.panels.test_on_end import PROPERTIES, TURNED
from host_cases.raspberry_pi.overlays import loaded
from pages import path_of, span
from runner.checks import check


@check()
def the_printed_line_describes_the_board_that_reads_upright():
    line = span(path_of("panels"), "rows=4").removeprefix("dtoverlay=")
    directory = pi.overlays()
    for more, properties in (("", PROPERTIES), (",rotate=180", TURNED)):
        _, [node] = loaded(line + more, directory)
        found = {name: value for name, value in node.properties.items()
                 if name.startswith(("maxim,", "rotation"))}
        assert found == firmware.compile_tree(properties).properties, found
