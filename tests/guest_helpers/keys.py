# SPDX-License-Identifier: GPL-2.0-only
"""A board's keys, through evdev."""

import fcntl
import os
import struct
import time

import sim

EV_KEY = 1
SYN_DROPPED = (0, 3, 0)
EVIOCGKEY = 0x80604518
EVIOCSKEYCODE = 0x40084504
_EVENT = struct.Struct("qqHHi")

# KEY_MACRO1 and up, for the 32 keys of a MAX6954 or MAX6955. The console ignores
# these, so a test is the first to open its keys.
ALL_CODES = list(range(0x290, 0x2b0))
ALL_KEYCODES = f"linux,keycodes = <{' '.join(map(str, ALL_CODES))}>;"
CODES = ALL_CODES[:8]
KEYCODES = f"linux,keycodes = <{' '.join(map(str, CODES))}>;"
# The console opens a device with such keys as soon as it is registered.
TYPING_KEYCODES = "linux,keycodes = <KEY_1 KEY_2 KEY_3 KEY_4 KEY_5 KEY_6 KEY_7 KEY_8>;"

# Long enough for the chip to debounce, and for the driver to look
SETTLE = sim.DEBOUNCE + 0.05


def interrupt(trigger="LEVEL_LOW"):
    return f"interrupts-extended = <&sim 0 IRQ_TYPE_{trigger}>;"


def codes(board):
    """Those of a board that has all the keys that its chip can scan."""
    return CODES if board.chip == "max6959" else ALL_CODES


class Keypad:
    """The open event device. It is closed after the test."""

    def __init__(self, board):
        self.fd = os.open(board.event, os.O_RDONLY | os.O_NONBLOCK)
        board.cleanup.callback(os.close, self.fd)

    def events(self, after=0):
        """(code, value) of each key event so far, having waited that many seconds."""
        if after:
            time.sleep(after)
        try:
            data = os.read(self.fd, 1024 * _EVENT.size)
        except BlockingIOError:
            return []
        events = [event[2:] for event in _EVENT.iter_unpack(data)]
        assert SYN_DROPPED not in events, "evdev's buffer overflowed: read it sooner"
        return [(code, value) for kind, code, value in events if kind == EV_KEY]

    def down(self):
        bits = int.from_bytes(fcntl.ioctl(self.fd, EVIOCGKEY, bytes(96)), "little")
        return [code for code in range(bits.bit_length()) if bits >> code & 1]

    def remap(self, key, code):
        fcntl.ioctl(self.fd, EVIOCSKEYCODE, struct.pack("II", key, code))
