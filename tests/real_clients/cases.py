# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: run a real client's cases, and print a line for each that the host looks for."""

from collections import namedtuple

from board import Board

Case = namedtuple("Case", "name tree function arguments", defaults=[()])


def run(cases, probe):
    for case in cases:
        print("CASE", case.name, flush=True)
        board = Board(case, seed=1, soak=False)
        board.bind_controller(probe)
        case.function(board, *case.arguments)
        board.take_down()
        assert not board.claim_violations()
        board.close()
        print("AGREED", case.name, flush=True)
