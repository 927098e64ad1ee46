# SPDX-License-Identifier: GPL-2.0-only
"""A display's framebuffer, used as a program would. Pictures are those of look.panel()."""

import fcntl
import mmap
import os
import struct
import time
from collections import namedtuple
from pathlib import Path

PROPERTY = "maxim,framebuffer;"
BLACK, WHITE = bytes(4), b"\xff\xff\xff\0"
# The 15 ms after which a change is sent, and the time to send it
SETTLE = 0.03

# From <linux/fb.h>: the requests, and the beginnings of their structures
_GET_VARIABLE, _PUT_VARIABLE, _GET_FIXED = 0x4600, 0x4601, 0x4602
_VARIABLE, _FIXED = struct.Struct("20I80x"), struct.Struct("16sLIIIIHHHI28x")
Mode = namedtuple("Mode", "xres yres xres_virtual yres_virtual xoffset yoffset bits_per_pixel "
                  "grayscale " + " ".join(f"{color}_{field}"
                                          for color in ("red", "green", "blue", "transp")
                                          for field in ("offset", "length", "msb_right")))
Fixed = namedtuple("Fixed", "id smem_start smem_len type type_aux visual xpanstep ypanstep "
                   "ywrapstep line_length")


def find(display):
    """/sys/class/graphics/fbN of a display, or None."""
    device = display.bus_device.resolve()
    return next((node for node in Path("/sys/class/graphics").glob("fb[0-9]*")
                 if node.resolve().is_relative_to(device)), None)


def encode(picture, height):
    return b"".join([WHITE if column >> y & 1 else BLACK
                     for y in range(height) for column in picture])


class Framebuffer:
    """The open device. It is closed after the test, if not before."""

    def __init__(self, board):
        self.sysfs = find(board)
        assert self.sysfs, "the display has no framebuffer"
        self.path = Path("/dev", self.sysfs.name)
        self.width, self.height = int(board.read("columns")), int(board.read("height"))
        self.size = 4 * self.width * self.height
        self.file = open(self.path, "r+b", buffering=0)
        self._memory, self._random = None, board.random
        board.cleanup.callback(self.close)

    @property
    def memory(self):
        """The mapping, which is made when it is first used."""
        if self._memory is None:
            self._memory = mmap.mmap(self.file.fileno(), self.size)
        return self._memory

    def close(self):
        if self._memory is not None:
            self._memory.close()
        self.file.close()

    def read(self):
        return os.pread(self.file.fileno(), self.size + 1, 0)

    def put(self, data, offset=0, way="write"):
        """Store bytes by way of "write" or "mmap", and return at once."""
        if way == "mmap":
            self.memory[offset:offset + len(data)] = data
        else:
            assert os.pwrite(self.file.fileno(), data, offset) == len(data)

    def noise(self):
        return [self._random.getrandbits(self.height) for _ in range(self.width)]

    def draw(self, picture=None, way="write"):
        """Store a picture, or a random one, wait until it should show, and return it."""
        picture = picture or self.noise()
        self.put(encode(picture, self.height), way=way)
        time.sleep(SETTLE)
        return picture

    def mode(self):
        return Mode(*_VARIABLE.unpack(fcntl.ioctl(self.file, _GET_VARIABLE, bytes(_VARIABLE.size))))

    def set_mode(self, mode):
        fcntl.ioctl(self.file, _PUT_VARIABLE, _VARIABLE.pack(*mode))

    def fixed(self):
        return Fixed(*_FIXED.unpack(fcntl.ioctl(self.file, _GET_FIXED, bytes(_FIXED.size))))
