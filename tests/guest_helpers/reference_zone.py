# SPDX-License-Identifier: GPL-2.0-only
"""The reference model of one text: its settings, its scroll, its transition and its turn."""

from collections import namedtuple

SETTINGS = {"message": "", "message_alt": "", "align": "left", "scroll_mode": "loop",
            "scroll_keep": 0, "scroll_pause_ms": 0, "hold_ms": 0, "font": "normal",
            "scroll_direction": "left", "scroll_step_ms": 0, "transition": "none"}
# A change of one of these is a new layout.
_LAYOUT = ("message_alt", "align", "scroll_mode", "scroll_direction")

# The old text of a transition, the font that it is drawn in, and the step on show, from 1
Leaving = namedtuple("Leaving", "text font step")


class Zone:
    """A zone, or the display's own text. Time passes only in scroll()."""

    def __init__(self, kind, area):
        self.kind, self.area = kind, area
        vars(self).update(SETTINGS)
        self.raw, self.in_turn, self.leaving = None, False, None
        self.start_over()

    def start_over(self):
        self.position, self.direction = 0, 1
        self.run_through = False

    def set(self, name, value):
        if name == "message":
            return self.show(value)
        if name == "scroll_mode" and (value != self.scroll_mode or not self.can_scroll()):
            self.start_over()
        if name == "scroll_direction" and value != self.scroll_direction:
            self.start_over()
        if (name in ("transition", "font", "raw") or (name == "scroll_step_ms" and not value)
                or (name in _LAYOUT and value != getattr(self, name))):
            self.leaving = None
        setattr(self, name, value)
        if name == "raw":
            self.in_turn = bool(self.hold_ms)
        elif name == "hold_ms" and not value:
            self.in_turn = False
        self.settle()

    def settle(self):
        """After a change that may have made the text fit."""
        if self.position and not self.run_through and self.end() <= 0:
            self.start_over()

    def show(self, text):
        new = text != self.message or self.raw is not None
        if new and not self.leaving and self.allows_transition():
            self.leaving = Leaving(self.message, self.kind.font(self), 1)
        self.message, self.raw = text, None
        if self.leaving and not (self.allows_transition() and self.steps_left() > 0
                                 and self.kind.font(self) == self.leaving.font):
            self.leaving = None
        self.in_turn = bool(self.hold_ms and self.kind.fold(text))
        if self.hold_ms or self.run_through or (new and not self.scroll_keep) or self.end() <= 0:
            self.start_over()
        elif self.scroll_mode != "loop":
            self.position = min(self.position, self.end())
        elif self.position >= len(self.kind.ring(text, self)):
            self.start_over()

    def allows_transition(self):
        """Whether the settings do, and the present message as one of its two texts."""
        return (self.transition != "none" and self.scroll_step_ms and self.has_message()
                and not self.has_alt() and not self.passes()
                and len(self.kind.units(self.message, self)) <= self.area.width)

    def steps_left(self):
        """Those of the transition; the last one has the new text in place."""
        if not self.leaving:
            return 0
        steps = self.kind.line_rows(self) if self.transition == "roll" else self.area.width
        return steps - self.leaving.step

    def expire(self):
        """A turn or a transition, which here last for ever, keep the texts."""
        if not self.in_turn and not self.leaving:
            self.message_alt = ""
            self.show("")

    def can_take_over(self, text):
        """Whether the manual says where this text would go on with scroll_keep."""
        if self.raw is not None:
            return False
        if not self.passes() or self.run_through or not self.position:
            return True
        return self.position < self.area.width + len(self.kind.units(text, self, True)) - 1

    def passes(self):
        return self.scroll_mode in ("through", "marquee")

    def units(self):
        return self.or_dashes(self.kind.units(self.message, self, self.passes()))

    def is_dashes(self, units):
        return self.scroll_mode == "dashes" and len(units) > self.area.width

    def or_dashes(self, units):
        return self.kind.dashes(self)[:self.area.width] if self.is_dashes(units) else units

    def end(self):
        """The steps until the text has reached its end; no more than 0 if it stands still."""
        length = len(self.units())
        if self.passes():
            return length and self.area.width + length - 1
        return length - self.area.width

    def can_scroll(self):
        return (self.raw is None and not self.run_through and self.end() > 0
                and (self.scroll_mode != "once" or self.position < self.end()))

    def pause_ms(self, end):
        """What is added to the step from the present position."""
        if self.passes():
            pauses = self.scroll_mode == "marquee" and self.position == end
        else:
            pauses = not self.position or (self.position == end
                                           and self.scroll_mode in ("bounce", "rewind"))
        return self.scroll_pause_ms * pauses

    def scroll(self, step_ms, elapsed_ms):
        """Let time pass, from a write of scroll_step_ms on."""
        if self.leaving:
            steps = elapsed_ms // step_ms
            self.leaving = (self.leaving._replace(step=self.leaving.step + steps)
                            if steps < self.steps_left() else None)
        if not self.can_scroll():
            return
        end, mode = self.end(), self.scroll_mode
        ring = len(self.kind.ring(self.message, self)) if mode == "loop" else None
        while (elapsed_ms := elapsed_ms - step_ms - self.pause_ms(end)) >= 0:
            if mode == "loop":
                self.position = (self.position + 1) % ring
            elif mode == "bounce":
                if self.position in (0, end):
                    self.direction = -1 if self.position else 1
                self.position += self.direction
            else:
                self.position = 0 if self.position == end else self.position + 1
            if self.position == end and mode in ("once", "through"):
                self.run_through = mode == "through"
                return

    def turn_ms(self, step_ms):
        """How long the turn of a text lasts that has just been written."""
        end = self.end()
        return self.hold_ms + (self.pause_ms(end) + end * step_ms if end > 0
                               else self.steps_left() * step_ms)

    def has_alt(self):
        return bool(self.kind.fold(self.message_alt))

    def has_message(self):
        return self.raw is None and not self.run_through and bool(self.kind.fold(self.message))

    def covers(self):
        return self.raw is not None or self.has_alt() or self.has_message()

    def rate(self):
        """What its texts ask for: 0, 1 for slow or 2 for fast."""
        texts = [text for text in (self.message_alt, self.message * self.has_message())
                 if not self.is_dashes(self.kind.units(text, self))]
        codes = {code for text in texts for cell in self.kind.fold(text)
                 for part in cell[1:] if part for code in part}
        return 2 if "6" in codes else int("5" in codes or self.has_alt())

    def indent(self, units):
        spare = self.area.width - len(units)
        return self.kind.indent(
            units, self, {"left": 0, "right": spare, "center": spare // 2}[self.align])

    def aligned(self, units):
        indent, blank = self.indent(units), (self.kind.blank,)
        return blank * indent + units + blank * (self.area.width - len(units) - indent)

    def alt_window(self):
        units = self.or_dashes(self.kind.units(self.message_alt, self))
        return self.aligned(units) if len(units) <= self.area.width else units[:self.area.width]

    def window(self):
        """The units of the message that are in view."""
        width, blank = self.area.width, (self.kind.blank,)
        if not self.has_message():
            return blank * width
        units, way = self.units(), -1 if self.scroll_direction == "right" else 1
        if self.leaving and self.transition == "roll":
            return self.kind.rolling(self)
        if self.leaving:
            old = self.aligned(self.kind.units(self.leaving.text, self))
            return (old[::way] + self.aligned(units)[::way])[self.leaving.step:][:width][::way]
        if self.passes():
            track = blank * (width - 1) + units[::way] + blank * width
        elif len(units) <= width:
            return self.aligned(units)
        elif self.scroll_mode == "loop":
            track = (units[::way] + self.kind.ring(self.message, self)[len(units):][::way]) * 2
        else:
            track = units[::way]
        return track[self.position:self.position + width][::way]
