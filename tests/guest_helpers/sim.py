# SPDX-License-Identifier: GPL-2.0-only
"""The simulator's debugfs files as Python objects.

Chips are numbered in the order of the board's "sim,chips". Lists of digits run on across
the chips, by each chip's full number of digits, unless one chip is asked for. A 7-segment
digit is an int whose bits are those of the device tree; a matrix digit is five column bytes.
A MAX7219 or MAX7221 has eight 7-segment digits whatever is wired to it: look.py makes pixels of
them. A MAX6954 or MAX6955 has sixteen (0 to 7, then 0a to 7a) with sim,digit-type = <7>, and else
eight ints with a bit for each name in STARBURST.
Times that the simulator reports are time.monotonic_ns(); those that it takes are seconds.

Whatever looks at the LEDs or the registers sees a finished picture: if an update is under way,
it waits for the end. It does not wait for a transfer that is stuck, and gives up on a bus that a
program keeps busy. history() has the pictures in between.

These properties of the bus, given to harness.tree() as sim=, make a board harsher:

sim,miso = "early" or "late"  all that is read from DOUT is shifted by a bit
sim,miso = "wrong" or "echo"  the stream passes through cleanly, but a register reads as its
                              value shifted left, or as the byte that came with the command
sim,miso = "high" or "low"    DOUT is not wired and MISO rests at that level; trying is allowed
sim,dma-times-out             an SPI transfer of over 64 bytes fails with ETIMEDOUT after 0.2 s
sim,blink-percent = <103>     every chip's blink period, against the typical count of cycles
sim,supply-rise-ms = <45>     the chips hear nothing for so long after the regulator comes on,
                              instead of the usual 40
sim,eeprom = "blank"          or "zeros", "random" or "text" (sim,seed varies the last two): what
                              the EEPROMs hold. Fit one as fitted=["24c02@50"] or ["24c32@57"].

One makes it kinder, for programs that know nothing of a Pi 5:

sim,drains-fifo               an SPI frame of over 64 bytes keeps its last byte even without a
                              delay of 16 clocks after it
"""

import errno
import os
from collections import namedtuple
from types import SimpleNamespace

ROOT = "/sys/kernel/debug/max69xx-sim"

SYMBOLS = "£¥€°µ±↑↓"
BOX = "□"
UNKNOWN = "\ufffd"

# A key is always debounced when it is closed this long, and seen open when open this long.
DEBOUNCE = 0.063
RELEASE = 0.021

# The datasheet's names for 16 segments, from bit 0 up. Mind that d1 is on the right, and that k
# and m change places in Linux. A 14-segment digit has a for a1, d for d1, and no a2 or d2.
#      a1    a2
#    f  h  i  j  b
#      g1    g2
#    e  m  l  k  c
#      d2    d1    .
STARBURST = tuple("a1 a2 b c d1 d2 e f g1 g2 h i j k l m .".split())

_SPI = ("max6950", "max6951", "max6952", "max6954", "max7219", "max7221")
_STEPS = {"max6958": 64, "max6959": 64, "max7219": 32}
_CHUNK = 32768
_SEGMENT_BITS = tuple(zip("abcdefg", range(6, -1, -1)))


def segments(digit, point=7):
    """A 7-segment digit as its lit segments: "abcdg." is a 3 with its point.

    Of bits 7 and 8, the one that is not the point shows as "*".
    """
    lit = "".join(name for name, bit in _SEGMENT_BITS if digit >> bit & 1)
    return lit + "." * (digit >> point & 1) + "*" * (digit >> (15 - point) & 1)


def starburst(digit, digit_type=16):
    """A 14- or 16-segment digit as its lit segments: "a1 a2 i l ." or "a i l ." is a T."""
    lit = " ".join(name for bit, name in enumerate(STARBURST) if digit >> bit & 1)
    return lit.replace("a1", "a").replace("d1", "d") if digit_type == 14 else lit


def inverse(columns):
    """A matrix digit with every dot turned over."""
    return bytes(column ^ 0x7f for column in columns)


def picture(digits):
    """Matrix digits as seven lines of # and . for a person to read."""
    return "\n".join(" ".join("".join(".#"[column >> row & 1] for column in digit)
                              for digit in digits) for row in range(7))


class View(namedtuple("View", "phase blink scanned duty planes")):
    """The light of one chip.

    phase    0 or 1: the blink clock, which runs with blink off too
    blink    0 off, 1 slow, 2 fast
    scanned  digits (on a MAX6954/6955, cathodes) that share the time; 0 in shutdown
    duty     for each digit, out of Sim.steps; 0 if it is not driven, or if it is a directly
             driven 14- or 16-segment digit whose two halves have different intensities
    planes   the digits lit in phase 0 and in phase 1; equal with blink off
    """

    @classmethod
    def parse(cls, line):
        phase, blink, scanned, duty, first, second = line.split()
        duty = list(bytes.fromhex(duty))
        planes = [cls._digits(first, len(duty))]
        planes.append(list(planes[0]) if second == first else cls._digits(second, len(duty)))
        return cls(int(phase), int(blink), int(scanned), duty, planes)

    @staticmethod
    def _digits(text, count):
        size = len(text) // count
        if size == 10:
            return [bytes.fromhex(text[at:at + size]) for at in range(0, len(text), size)]
        return [int(text[at:at + size], 16) for at in range(0, len(text), size)]

    @property
    def leds(self):
        """The digits lit now."""
        return self.planes[self.phase]


# register and value are the write that caused it; register is None for a fault or the supply.
Change = namedtuple("Change", "time chip register value view")
Key = namedtuple("Key", "presses time")
# address is the I2C address or the chip select. data is what the master sent, or on I2C read.
Packet = namedtuple("Packet", "address read data")
# writes counts the bytes stored since the board was bound, whether they differed or not.
Eeprom = namedtuple("Eeprom", "model address writes data")


def _fields(words):
    return {name: int(value) for name, value in (word.split("=") for word in words)}


class Sim:
    """One simulated board, by the name of its node. It need not be bound yet."""

    def __init__(self, node_name):
        self.name = node_name
        self.path = f"{ROOT}/{node_name}"
        self._models = self._digit_type = self._rom = self._characters = None
        self._kept = None

    def __repr__(self):
        """What the LEDs show, for the report of an assert that failed."""
        try:
            return f"Sim({self.leds()})"
        except OSError:
            return "Sim(not bound)"

    def keep_open(self, cleanup):
        """Reuse the files until the ExitStack ends; the bus must stay bound so long.

        For long loops: an open() costs the checking kernel far more than what follows it.
        """
        self._kept = {}
        cleanup.callback(self._close_kept)

    def _close_kept(self):
        for fd in self._kept.values():
            os.close(fd)
        self._kept = None

    def _open(self, name, flags):
        if self._kept is None:
            return os.open(f"{self.path}/{name}", flags)
        if name not in self._kept:
            self._kept[name] = os.open(f"{self.path}/{name}", flags)
        return self._kept[name]

    def _release(self, fd):
        if self._kept is None:
            os.close(fd)

    def _lines(self, name):
        fd = self._open(name, os.O_RDONLY)
        try:
            data = os.pread(fd, _CHUNK, 0)
            while len(data) % _CHUNK == 0 and (more := os.pread(fd, _CHUNK, len(data))):
                data += more
        finally:
            self._release(fd)
        return data.decode().splitlines()

    def _record(self, name):
        lines = [line for line in self._lines(name) if line]
        if lines[-1:] == ["full"]:
            raise OverflowError(f"the {name} of {self.name} is full: call clear() sooner")
        return lines

    def control(self, name, *numbers):
        fd = self._open("control", os.O_WRONLY)
        try:
            os.write(fd, " ".join([name, *(str(int(n)) for n in numbers)]).encode())
        finally:
            self._release(fd)

    # What the LEDs show

    def views(self):
        """A View of each chip, all at the same instant."""
        return [View.parse(line) for line in self._lines("leds")]

    def _views(self, chip):
        return self.views() if chip is None else [View.parse(self._lines("leds")[chip])]

    def leds(self, chip=None, plane=None):
        """The digits lit now, or in blink phase plane."""
        return [digit for view in self._views(chip)
                for digit in view.planes[view.phase if plane is None else plane]]

    def duty(self, chip=None):
        return [duty for view in self._views(chip) for duty in view.duty]

    @property
    def steps(self):
        """What a duty is out of: 64 on the MAX6958/6959, 32 on the MAX7219, otherwise 16."""
        return _STEPS.get(self.models[0], 16)

    def time_lit(self, chip=0):
        """For each digit, the share of the time for which a lit LED conducts.

        Times the peak current that is its mean current: a MAX6951 that scans one digit at full
        intensity has 15/16, which makes 37.5 mA of 40.
        """
        (view,), model = self._views(chip), self.models[chip]
        # A matrix chip drives one row of two digits at a time.
        slots = view.scanned * 7 / 2 if model in ("max6952", "max6953") else view.scanned
        return [duty and duty / _STEPS.get(model, 16) / slots for duty in view.duty]

    def phases(self):
        return [view.phase for view in self.views()]

    def dark(self):
        """Whether no LED is lit in either phase."""
        return not any(plane.strip("0") for line in self._lines("leds")
                       for plane in line.split()[4:])

    def segments(self, chip=None, plane=None, point=None):
        """Digits as strings, by segments() or starburst().

        The point of a 7-segment digit is bit 8 on a MAX6958/6959, else 7.
        """
        if self.digit_type in (14, 16):
            return [starburst(digit, self.digit_type) for digit in self.leds(chip, plane)]
        if point is None:
            point = 8 if self.models[chip or 0] in ("max6958", "max6959") else 7
        return [segments(digit, point) for digit in self.leds(chip, plane)]

    def text(self, chip=None, plane=None):
        """Matrix digits as a string, with UNKNOWN for a shape that is not in the ROM."""
        return self.characters(self.leds(chip, plane))

    def characters(self, digits):
        """The same for a list of matrix digits."""
        if self._characters is None:
            self._characters = {shape: character for character, shape in self.rom.items()}
        return "".join(self._characters.get(digit, UNKNOWN) for digit in digits)

    @property
    def rom(self):
        """{character: digit} of the ROM: the board's own for 14 or 16 segments, else 5 by 7."""
        if self._rom is None:
            names = SYMBOLS + "".join(map(chr, range(0x20, 0x7f))) + BOX
            column = {14: 2, 16: 3}.get(self.digit_type, 1)
            shapes = [line.split()[column] for line in self._lines("rom")]
            shapes = [bytes.fromhex(shape) if column == 1 else int(shape, 16) for shape in shapes]
            self._rom = dict(zip(names, shapes, strict=True))
        return self._rom

    def history(self, chip=None):
        """A Change for each register write or fault since clear() that changed a View."""
        changes = []
        for line in self._record("history"):
            time, index, register, value, view = line.split(maxsplit=4)
            if chip in (None, int(index)):
                cause = (None, None) if register == "-1" else (int(register), int(value))
                changes.append(Change(int(time), int(index), *cause, View.parse(view)))
        return changes

    # Inside the chips

    @property
    def models(self):
        if self._models is None:
            chips = self.chips()
            self._models = [chip.model for chip in chips]
            self._digit_type = chips[0].segments if chips else 0
        return self._models

    @property
    def digit_type(self):
        """7, 14 or 16 on a board of MAX6954 or MAX6955; otherwise 0."""
        return self._digit_type if self.models else 0

    def chips(self):
        """The state of each chip, all at the same instant.

        model, address, powered, clocked, pin (the level of its IRQ pin), font_pointer,
        segments, ports, debounced (the presses not yet read, a bit for each key),
        osc_hz (0 while halted), blink_ns (the blink counter, in nanoseconds at 4 MHz),
        and since clear(): restarts, font_bytes, glyph_overwrites, cut_running, pulled_low.
        """
        return [SimpleNamespace(model=words[0], **_fields(words[1:]))
                for words in map(str.split, self._lines("chips"))]

    def registers(self, chip=0):
        """The bits stored at each of the 128 addresses. Looking disturbs nothing."""
        return bytes.fromhex(self._lines("registers")[chip].split()[0])

    def font(self, chip=0):
        """The 24 RAM glyphs."""
        data = bytes.fromhex(self._lines("registers")[chip].split()[1])
        return [data[at:at + 5] for at in range(0, len(data), 5)]

    def powered(self):
        return bool(self.chips()[0].powered)

    def restarts(self):
        """Writes of the T bit since clear()."""
        return sum(chip.restarts for chip in self.chips())

    def font_bytes(self):
        """Bytes of font data written since clear()."""
        return sum(chip.font_bytes for chip in self.chips())

    def glyph_overwrites(self):
        """Those of them that changed a glyph on show."""
        return sum(chip.glyph_overwrites for chip in self.chips())

    def cut_running(self):
        """How often since clear() a chip lost its supply or its clock while not in shutdown."""
        return sum(chip.cut_running for chip in self.chips())

    def eeproms(self):
        """An Eeprom for each that is fitted. They are not numbered among the chips."""
        return [Eeprom(model, int(address), int(writes), bytes.fromhex(data))
                for model, address, writes, data in map(str.split, self._lines("eeproms"))]

    # The wire

    def wire(self):
        """Since clear(): bytes, transfers, messages, frames, failed, and three times.

        wire_ns     for which the bus was busy, or would have been without real_time()
        first_ns    when the first transfer began
        cs_high_ns  the shortest for which a chip select stayed high; 0 if none fell again.
                    Judge it on=STOCK: the checking kernel takes over 1 µs to do nothing.
        """
        return SimpleNamespace(**_fields(self._lines("wire")[0].split()))

    def log(self):
        """A Packet for each I2C message or SPI frame since clear()."""
        lines = map(bytes.fromhex, self._record("log"))
        if self.models and self.models[0] in _SPI:
            return [Packet(line[0], False, line[1:]) for line in lines]
        return [Packet(line[0] >> 1, bool(line[0] & 1), line[1:]) for line in lines]

    def clear(self):
        """Zero the counters and empty the log and the history."""
        self.control("clear")

    def real_time(self, on=True):
        """Let transfers take as long as they would on a wire."""
        self.control("real-time", on)

    def violations(self):
        """What has been done that a datasheet forbids."""
        return self._lines("violations")

    # Faults

    def fail(self, nth=1, count=1, after=0, error=errno.EIO, takes=0):
        """Fail count transfers (None: until heal()) from the nth on, each after some bytes.

        Each holds the bus for takes seconds before its error, and no signal shortens that.
        """
        if count != 0:
            self.control("fail", nth - 1, count or 0, after, error, round(takes * 1e6))

    def stick(self, takes=1, error=errno.ETIMEDOUT):
        """A stuck bus: until heal(), every transfer times out. wire().failed counts them."""
        self.fail(count=None, error=error, takes=takes)

    def heal(self):
        self.control("heal")

    def absent(self, chip=0, absent=True):
        """Cut a chip off the bus, or join it again. It keeps its state."""
        self.control("absent", chip, absent)

    def slow_nack(self, seconds):
        """Let the I2C controller take so long to say that an address was not answered."""
        self.control("slow-nack", round(seconds * 1e6))

    def reset(self, chip=None, junk=False):
        """A moment's loss of power, to one chip or all."""
        if chip is None:
            self.control("reset-all", junk)
        else:
            self.control("reset", chip, junk)

    def supply(self, on):
        """Switch V+ of all chips, as the regulator does but behind its back."""
        self.control("supply", on)

    def clock(self, on):
        """Likewise the shared OSC."""
        self.control("clock", on)

    def poke(self, register, value, chip=0):
        """Write a register behind the driver's back."""
        self.control("poke", chip, register, value)

    def poke_font(self, index, value, chip=0):
        """Change byte 0 to 119 of the font RAM."""
        self.control("font", chip, index, value)

    def shift_blink(self, seconds, chip=0):
        """Move the blink counter; the seconds are those of a 4 MHz clock."""
        self.control("shift", chip, round(seconds % 2 * 1e6))

    # Keys and ports: of the MAX6959, and of the MAX6954/6955, whose key 8p + n is on port p

    def press(self, key, chip=0, delay=0):
        """Close a switch. Each key can have one delayed press and one delayed release."""
        self.control("key", chip, key, 1, round(delay * 1e6))

    def release(self, key, chip=0, delay=0):
        self.control("key", chip, key, 0, round(delay * 1e6))

    def tap(self, key, hold=DEBOUNCE, chip=0, delay=0):
        """Press and release a key; returns at once."""
        self.press(key, chip, delay)
        self.release(key, chip, delay + hold)

    def keys(self, chip=0):
        """For each key, the presses that the chip has debounced and the time of the last."""
        return [Key(*map(int, word.split(","))) for word in self._lines("keys")[chip].split()]

    def set_input(self, number, level, chip=0):
        """Drive INPUT1 or INPUT2; or pull one of P0 to P4 low, or let it go."""
        self.control("input", chip, number, level)

    def pin(self, chip=0):
        """The level of IRQ/SEG9 or P4, which has a pull-up."""
        return self.chips()[chip].pin

    def ports(self, chip=0):
        """The levels of P0 to P4, which have pull-ups.

        In shutdown the outputs let go and the inputs read as noise: the datasheet is silent.
        """
        levels = self.chips()[chip].ports
        return [levels >> port & 1 for port in range(5)]

    def pulled_low(self, chip=0):
        """The ports that a write since clear() left pulling low as outputs, however briefly."""
        ports = self.chips()[chip].pulled_low
        return {port for port in range(5) if ports >> port & 1}
