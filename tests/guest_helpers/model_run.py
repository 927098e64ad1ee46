# SPDX-License-Identifier: GPL-2.0-only
"""Random operations, each made on a board and on the reference model."""

import collections
import contextlib
import errno
import os
import re
import time

import look
from framebuffer import SETTLE, Framebuffer
from harness import raises
from model_judge import Judge
from reference import reference_for
from reference_cells import ARABIC_POINT, LETTERS
from setups import REGISTERS
from zones import CLASS, Area

# More than the RAM glyphs of a chip. In UTF-16 some have the bytes of NUL, CR and LF.
OWN = [chr(0x4e00 + n) for n in range(40)]
# Arabic, Persian, Devanagari, Thai and full-width
OTHER_DIGITS = "٣۴५๖７"
PIECES = [*"0123456789  ..:", *OTHER_DIGITS, ARABIC_POINT, *OWN[:20],
          *(f"\x1b[{code}m" for code in "002567")]
ENCODINGS = ["utf-16-le", "utf-16-be", *["utf-8"] * 6]
# A scroll is stopped half a step from any step, which is far more than a write can take.
STEP_MS = 200
# A turn or a step that no run outlasts. Such a step holds a transition, which 0 would end.
FOREVER_MS = 10**9
ALIGNMENTS = ["left", "right", "center"]
MODES = ["loop", "bounce", "once", "rewind", "through", "marquee", "dashes"]
FONTS = ["normal", "narrow", "large", "tall", "auto"]
TRANSITIONS = ["roll", "roll", "slide"]
# Pixels of the framebuffer that are dark, and lit
PIXELS = ([b"\0\0\0\0", b"\x7f\x7f\x7f\xff"], [b"\x80\0\0\0", b"\0\x80\0\0", b"\0\0\x80\0"])


class Run:
    """A zone here is one of the model's; the display's own text is model.own."""

    def __init__(self, board, face=None):
        self.board, self.dice, self.face = board, board.random, face
        self.model = model = reference_for(board, face)
        self.kind, self.judge = model.kind, Judge(board, model, face)
        self.pixels = look.is_panel(board)
        self.letters = [*self.kind.spellings, *(LETTERS if board.has("map_seg7") else ())]
        self.pieces = PIECES + self.letters + [","] * bool(self.kind.marks)
        self.past = collections.deque(maxlen=16)
        self.faulty, self.struck = False, 0
        # Files stay open: to open one costs the checking kernel more than to write it.
        board.sim.keep_open(board.cleanup)
        self.names, self.files = {model.own: board.sysfs.name}, {}
        board.cleanup.callback(self.close_files, ())
        if (board.bus_device / "of_node/maxim,framebuffer").exists():
            self.framebuffer, model.framebuffer = Framebuffer(board), self.kind.dark(model.area)
        self.changes = self.list_changes()
        self.write(model.own, "scroll_step_ms", "0")
        # The manual does not draw the dash.
        self.define([*OWN, "-"])

    # Writing

    def file(self, zone, name):
        """An attribute, or the device for the lines in one of ENCODINGS."""
        if (zone, name) not in self.files:
            path = (f"/dev/{self.names[zone]}" if name in ENCODINGS
                    else f"{CLASS}/{self.names[zone]}/{name}")
            self.files[zone, name] = os.open(path, os.O_WRONLY | os.O_NONBLOCK)
        return self.files[zone, name]

    def close_files(self, but):
        for zone, name in list(self.files):
            if zone not in but:
                os.close(self.files.pop((zone, name)))

    def send(self, zone, data, flags=0):
        fd = os.open(f"/dev/{self.names[zone]}", os.O_WRONLY | flags)
        try:
            return os.write(fd, data)
        finally:
            os.close(fd)

    def write(self, zone, name, text):
        encoding = self.dice.choice(ENCODINGS)
        data = ("\ufeff" * (encoding != "utf-8") + text).encode(encoding)
        self.past.append((self.names[zone], name, text, encoding))
        try:
            count = (os.write(self.file(zone, encoding), data) if name == "device"
                     else os.pwrite(self.file(zone, name), data, 0))
            assert count == len(data)
        except OSError as error:
            assert self.faulty and error.errno == errno.EIO

    def set(self, name, value):
        """A setting of the display."""
        text = " ".join(map(str, value)) if isinstance(value, list) else str(value)
        self.write(self.model.own, name, text + "\n")
        self.model.set(name, value)

    def set_in(self, zone, name, value):
        self.write(zone, name, (value.hex() if name == "raw" else str(value)) + "\n")
        zone.set(name, value)

    def show(self, zone, text):
        if zone.scroll_keep and not zone.can_take_over(text):
            self.set_in(zone, "scroll_keep", 0)
        if not self.kind.fold(text) or self.dice.randrange(2):
            self.set_in(zone, "message", text)
        elif zone.in_turn:
            self.expect_to_wait(zone, text)
        else:
            self.write(zone, "device", text + "\n")
            zone.show(text)

    def expect_to_wait(self, zone, text):
        self.past.append((self.names[zone], "device, in a turn", text))
        try:
            taken = text.encode()[:self.send(zone, text.encode() + b"\n", os.O_NONBLOCK)]
        except BlockingIOError:
            return
        assert not self.kind.fold(taken.decode(errors="ignore"))

    def define(self, chars):
        glyphs = {char: self.kind.random_shape(self.dice, char) for char in chars}
        self.write(self.model.own, "glyphs",
                   "".join(f"{char} {data.hex()}\n" for char, data in glyphs.items()))
        self.model.set("glyphs", glyphs)

    def divide(self, areas):
        old = self.model.zones
        self.set("zones", areas)
        self.close_files(but=self.model.texts())
        for number, zone in enumerate(self.model.zones, 1):
            if zone not in old:
                self.names[zone] = f"{self.names[self.model.own]}z{number}"
                self.write(zone, "scroll_step_ms", "0")

    # Random values

    def zone(self):
        """Often one in a transition, or few changes would meet one."""
        zones, busy = self.model.zones, [zone for zone in self.model.texts() if zone.leaving]
        if busy and self.dice.randrange(3):
            return self.dice.choice(busy)
        return self.dice.choice(zones) if zones and self.dice.randrange(5) else self.model.own

    def any_text(self, cells, times):
        pieces = OWN if not self.dice.randrange(3) else self.pieces
        return "".join(self.dice.choices(pieces, k=self.dice.randrange(times * cells)))

    def text_for_a_clock(self, cells):
        """Few texts would by chance have a colon and nearly fit."""
        pieces = self.dice.choices(self.pieces, k=self.dice.randint(1, cells + 1))
        for _ in range(self.dice.choice([1, 1, 2])):
            colon = self.dice.choice([":", ":", "\x1b[5m:\x1b[0m"])
            pieces.insert(self.dice.randint(0, len(pieces)), colon)
        return "".join(pieces)

    def text(self, zone, times=3):
        """One that is up to so many times too long."""
        cells = (zone.area.width + 5) // 6 if self.pixels else zone.area.width
        while True:
            for_a_clock = self.face and self.dice.randrange(3)
            text = self.text_for_a_clock(cells) if for_a_clock else self.any_text(cells, times)
            if self.kind.foresees(text):
                return text

    def text_or_none(self, zone):
        """The display's own text would otherwise hide all else most of the time."""
        hides = zone is self.model.own and (self.model.zones or self.model.framebuffer)
        return "" if hides and self.dice.randrange(3) else self.text(zone)

    def text_that_fits(self, zone, like=""):
        """On a panel, as far as one character does. It shares some characters with like."""
        dice = self.dice
        pieces = [dice.choice(self.pieces) if not dice.randrange(3) else piece
                  for piece in re.findall(r"\x1b\[.m|.", like)]
        pieces += dice.choices(self.pieces, k=dice.randrange(2 if like else 8))
        font = dice.choice(["large", "normal", "narrow"]) if zone.font == "auto" else zone.font
        while pieces and len(self.kind.columns("".join(pieces), font, zone.area.height)[0]
                             ) > zone.area.width:
            pieces.pop()
        return "".join(pieces) or dice.choice(".:")

    def cut(self, area, depth):
        """Areas inside this one, with or without gaps."""
        dice, least = self.dice, self.dice.choice([1, 8, 8]) if self.pixels else 1
        least = min(least, area.width, area.height)
        sides = [side for side in ("width", "height") if getattr(area, side) >= 2 * least]
        if not depth or not sides or not dice.randrange(4):
            if dice.randrange(3):
                return [area]
            width = dice.randint(least, area.width)
            height = dice.randint(least, area.height)
            return [Area(width, height, area.left + dice.randint(0, area.width - width),
                         area.top + dice.randint(0, area.height - height))]
        side = dice.choice(sides)
        size, start = getattr(area, side), "left" if side == "width" else "top"
        first = dice.randint(least, size - least)
        rest = area._replace(**{side: size - first, start: getattr(area, start) + first})
        return self.cut(area._replace(**{side: first}), depth - 1) + self.cut(rest, depth - 1)

    # Changes

    def list_changes(self):
        """Each is a function, and is in the list as often as it is to be chosen."""
        dice, model = self.dice, self.model

        def display(name, value):
            return lambda: self.set(name, value())

        def text(name, values):
            return lambda: self.set_in(self.zone(), name, dice.choice(values))

        return [
            *[self.new_message] * 10, *[self.new_alt] * 3, self.new_raw, self.new_zones,
            text("align", ALIGNMENTS), *[text("scroll_mode", MODES)] * 2,
            text("scroll_keep", [0, 1, 1]), text("scroll_pause_ms", [0, STEP_MS, 2 * STEP_MS]),
            text("scroll_direction", ["left", "right"]),
            text("hold_ms", [0, 0, FOREVER_MS]),
            display("rotate", lambda: 180 - self.kind.rotate),
            display("blink", lambda: dice.choice(["off", "off", "slow", "fast"])),
            display("brightness", lambda: dice.randint(0, model.steps)),
            display("display_test", lambda: int(dice.random() < 0.15)),
            lambda: self.define(dice.sample(OWN, 5)),
            *[display("digit_brightness", lambda: dice.choices(range(1, 17), k=model.area.width))
              ] * self.judge.dims,
            *[self.new_font, self.new_font, self.similar_message, self.similar_message,
              text("transition", ["none", *TRANSITIONS]),
              text("scroll_step_ms", [0, FOREVER_MS])] * self.pixels,
            *[self.new_pixels] * 3 * bool(model.framebuffer)]

    def new_message(self):
        zone = self.zone()
        self.show(zone, zone.message if not self.dice.randrange(12) else self.text_or_none(zone))

    def similar_message(self):
        zone = self.zone()
        self.show(zone, self.text_that_fits(zone, zone.message))

    def new_alt(self):
        zone = self.zone()
        self.set_in(zone, "message_alt", "" if self.dice.randrange(3) else self.text_or_none(zone))

    def new_raw(self):
        area = self.model.area
        count = self.dice.randint(1, area.width * -(-area.height // 8))
        self.set_in(self.model.own, "raw",
                    b"".join(self.kind.random_shape(self.dice) for _ in range(count)))

    def new_zones(self):
        dice, old = self.dice, [zone.area for zone in self.model.zones]
        if old and dice.randrange(2):
            areas = dice.choice([[], [], old, old[:-1], old[:1] + old[:0:-1]])
        else:
            areas = self.cut(self.model.area, 2)
            dice.shuffle(areas)
        self.divide(areas)

    def new_font(self):
        zone = self.zone()
        self.set_in(zone, "font", self.dice.choice(FONTS))
        if zone.position and not zone.run_through:
            # The manual does not say where a scroll goes on in another font.
            self.set_in(zone, "scroll_mode",
                        self.dice.choice([mode for mode in MODES if mode != zone.scroll_mode]))

    def new_pixels(self):
        """A run of them, as one reads a page."""
        (width, height, _, _), picture = self.model.area, self.model.framebuffer
        first = self.dice.randrange(width * height)
        count = self.dice.randint(1, min(4 * width, width * height - first))
        bits, shades = self.dice.getrandbits(count), [self.dice.choice(some) for some in PIXELS]
        way = self.dice.choice(["write", "mmap"])
        self.past.append((way, first, count, hex(bits), shades))
        self.framebuffer.put(b"".join(shades[bits >> n & 1] for n in range(count)), 4 * first, way)
        for n in range(count):
            y, x = divmod(first + n, width)
            picture[x] = picture[x] & ~(1 << y) | (bits >> n & 1) << y
        time.sleep(SETTLE)

    # Operations

    def change(self):
        self.dice.choice(self.changes)()

    def scroll(self):
        """Some texts scroll for a while, and the others are held."""
        dice, first = self.dice, self.zone()
        zones = [first, *(zone for zone in self.model.texts()
                          if zone is not first and (zone.can_scroll() or zone.leaving)
                          and dice.randrange(3))]
        steps = dice.randint(1, dice.choice([4, first.steps_left() or first.area.width * 2]))
        self.past.append(("steps", steps, [self.names[zone] for zone in zones]))
        files = [self.file(zone, "scroll_step_ms") for zone in zones]
        for fd in files:
            os.pwrite(fd, b"%d" % STEP_MS, 0)
        time.sleep((steps + 0.5) * STEP_MS / 1000)
        for fd, zone in zip(files, zones):
            os.pwrite(fd, b"%d" % zone.scroll_step_ms, 0)
        for zone in zones:
            zone.scroll(STEP_MS, steps * STEP_MS)

    def transition(self):
        """By chance, all that one needs would seldom come together."""
        dice, zone = self.dice, self.zone()
        self.set_in(zone, "transition", dice.choice(TRANSITIONS))
        self.set_in(zone, "scroll_step_ms", FOREVER_MS)
        if dice.randrange(4):
            self.set_in(zone, "message_alt", "")
            if zone.passes():
                self.set_in(zone, "scroll_mode", "loop")
            if zone is not self.model.own and self.model.own.covers():
                self.set_in(self.model.own, "message_alt", "")
                self.show(self.model.own, "")
        if not zone.allows_transition():
            self.show(zone, self.text_that_fits(zone))
        self.show(zone, self.text_that_fits(zone, zone.message))
        self.judge.check()
        self.scroll()

    def two_lines(self):
        """One write, which sleeps for the turn of its first line."""
        zone = self.zone()
        first, second = self.text(zone, 2) + "1", self.dice.choice(["", self.text(zone, 2) + "2"])
        if zone.transition != "none" and self.dice.randrange(3):
            first, second = (self.text_that_fits(zone) + "." for _ in range(2))
        self.set_in(zone, "hold_ms", 0)
        self.set_in(zone, "hold_ms", self.dice.randint(100, 1000))
        step_ms, zone.scroll_step_ms = zone.scroll_step_ms, STEP_MS
        zone.show(first)
        seconds, data = zone.turn_ms(STEP_MS) / 1000, f"{first}\n{second}\n".encode()
        self.past.append((self.names[zone], "two lines", first, second))
        step = self.file(zone, "scroll_step_ms")
        os.pwrite(step, b"%d" % STEP_MS, 0)
        start = time.monotonic()
        assert self.send(zone, data) == len(data)
        took = time.monotonic() - start
        os.pwrite(step, b"%d" % step_ms, 0)
        assert -0.005 < took - seconds < STEP_MS / 2000, f"{took} s for {seconds}"
        # The first line's turn has outlasted its transition.
        zone.leaving = None
        zone.show(second)
        zone.set("scroll_step_ms", step_ms)
        self.set_in(zone, "hold_ms", 0)

    def expiry(self):
        """A write shortly before it is due puts it off; new zones do not."""
        divides = not self.dice.randrange(4)
        zone = self.model.own if divides else self.zone()
        if divides:
            # Only the second text outlasts new zones.
            self.set_in(zone, "message_alt", "1")
        self.set_in(zone, "expire_ms", 4 * STEP_MS)
        time.sleep(3 * STEP_MS / 1000)
        puts_off = not divides and self.dice.randrange(2)
        if divides:
            self.new_zones()
        elif puts_off:
            self.set_in(zone, "message_alt", zone.message_alt)
        time.sleep(2 * STEP_MS / 1000)
        self.set_in(zone, "expire_ms", 0)
        if not puts_off:
            zone.expire()

    def blink_restart(self):
        """What the LEDs show after it is the first phase."""
        self.write(self.model.own, "blink", "restart\n")
        self.judge.check(restarted=True)

    def blink_change(self):
        """Between slow and fast, in the second phase. Chips that blink have their own clock."""
        if self.judge.chips_blink:
            return
        blink = self.model.blink
        first, seconds, then = self.dice.choice([("slow", 1.1, "fast"), ("fast", 0.6, "slow")])
        self.set("blink", first)
        self.write(self.model.own, "blink", "restart\n")
        time.sleep(seconds)
        self.set("blink", then)
        self.judge.check_second_phase()
        self.set("blink", blink)

    def bus_error(self):
        dice = self.dice
        self.board.sim.clear()
        self.board.sim.fail(dice.choice([1, 1, 2, 3]), dice.randint(1, 3), dice.randrange(4))
        self.past.append("bus error")
        self.faulty = True
        self.change()
        self.faulty = False
        self.struck += self.board.sim.wire().failed
        self.board.sim.heal()
        time.sleep(2)

    def reset(self):
        self.past.append("reset")
        self.board.sim.reset(self.dice.randrange(len(self.board.sim.models)),
                             junk=self.dice.randrange(2))
        time.sleep(2)

    def corruption(self):
        self.past.append("corruption")
        self.board.sim.poke(self.dice.choice(REGISTERS[self.board.chip]), self.dice.randrange(256))
        if look.is_matrix(self.board):
            self.board.sim.poke_font(self.dice.randrange(120), self.dice.randrange(128))
        time.sleep(2)

    def refusal(self):
        name = self.dice.choice(["blink", "raw", "glyphs", "rotate", "zones", "scroll_keep",
                                 "scroll_mode", "hold_ms"])
        zone = self.zone() if name.startswith(("scroll", "hold")) else self.model.own
        with raises(errno.EINVAL):
            os.pwrite(self.file(zone, name), b"xx", 0)

    def check(self, count):
        with self.telling(count):
            self.judge.check()

    @contextlib.contextmanager
    def telling(self, count):
        """Say what led to a failure."""
        try:
            yield
        except (AssertionError, OSError):
            print(f"after {count} operations, ending in", *map(ascii, self.past), sep="\n")
            for zone in self.model.texts():
                print(self.names[zone], ascii({**vars(zone), "kind": None}))
            raise
