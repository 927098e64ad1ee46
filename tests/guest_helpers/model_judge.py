# SPDX-License-Identifier: GPL-2.0-only
"""Compare a board's LEDs with the reference model, in both phases of a blink."""

import look
import viewer
from setups import all_lit, chips_blink, duty


class Judge:
    def __init__(self, board, model, face=None):
        self.board, self.model, self.face = board, model, face
        self.wiring = look.is_panel(board) and look.Wiring.of(board)
        self.dims, self.chips_blink = board.has("digit_brightness"), chips_blink(board)
        # The driver takes over if the two phases of a 16-segment digit need different modes,
        # and if a change of mode has put several chips out of step.
        self.driver_may_blink = board.sim.digit_type == 16 or (
            look.is_starburst(board) and len(board.sim.models) > 1)
        self.matrix, self.point = look.is_matrix(board), viewer.point(board)
        self.duties = [duty(board, level) for level in range(model.steps + 1)]

    def expected(self, second, seen):
        """The picture and the duties of a phase, with what was seen where the manual is silent."""
        picture, duties = seen
        levels = self.model.levels(second) if self.dims else [self.model.brightness] * len(duties)
        return (self.model.phase(second, picture),
                [lit and self.duties[level] for level, lit in zip(levels, duties)])

    def seen(self, views, plane):
        """The picture of a plane, and the duties of the digits that have more than a point lit."""
        digits = [digit for view in views for digit in view.planes[plane]]
        duties = [value for view in views for value in view.duty]
        lit = map(any, digits) if self.matrix else map((~self.point).__and__, digits)
        # A duty of 0 must not pass for a dark digit.
        duties = [(value or -1) if on else 0 for value, on in zip(duties, lit)]
        turned = bool(self.model.kind.rotate)
        picture = (look.panel(digits, self.wiring, turned) if self.wiring
                   else viewer.picture(self.board, digits, turned, self.face))
        return picture, duties[::-1 if turned else 1]

    def check_second_phase(self):
        """For a display that the driver blinks."""
        if not self.model.display_test:
            seen = self.seen(self.board.sim.views(), 0)
            assert seen == self.expected(True, seen)

    def check(self, restarted=False):
        model, views = self.model, self.board.sim.views()
        if model.display_test:
            assert {digit for view in views for digit in view.planes[0]} == {all_lit(self.board)}
            return

        rate = model.rate() if model.brightness else 0
        first = self.seen(views, 0)
        if restarted:
            assert first == self.expected(False, first)
            assert [view.leds for view in views] == [view.planes[0] for view in views]
        if self.chips_blink and (views[0].blink or not self.driver_may_blink):
            assert first == self.expected(False, first)
            if rate:
                second, _ = self.seen(views, 1)
                assert second == model.phase(True, second)
            else:
                assert all(view.planes[0] == view.planes[1] for view in views)
            assert {view.blink for view in views} == {rate}
        else:
            if first != (steady := self.expected(False, first)):
                assert first == self.expected(rate, first), f"nor is it {steady}"
            assert {view.blink for view in views} == {0}
