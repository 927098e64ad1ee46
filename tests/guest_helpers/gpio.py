# SPDX-License-Identifier: GPL-2.0-only
"""A GPIO line through the character device, for when starting gpioget would take too long."""

import fcntl
import os
import struct

GET_LINE = 0xc250b407
GET_VALUES = 0xc010b40e
SET_VALUES = 0xc010b40f
INPUT = 1 << 2
OUTPUT = 1 << 3
OUTPUT_VALUES = 2
# struct gpio_v2_line_request: the first offset, the flags, the number of attributes, the first
# one's kind, value and mask, the number of lines and the descriptor
_REQUEST = struct.Struct("I252x32xQI20xI4xQQ216xI24xi")


class _Line:
    """A line that is held until close(), or the end of the test."""

    def __init__(self, board, line, flags, attributes, level):
        with open(board.gpiochip, "rb") as chip:
            answer = fcntl.ioctl(chip, GET_LINE, _REQUEST.pack(
                line, flags, attributes, OUTPUT_VALUES * attributes, level, attributes, 1, 0))
        self._file = board.cleanup.enter_context(os.fdopen(_REQUEST.unpack(answer)[-1], "rb"))
        self.close = self._file.close


class Input(_Line):
    def __init__(self, board, line):
        super().__init__(board, line, INPUT, 0, 0)

    def read(self):
        return fcntl.ioctl(self._file, GET_VALUES, struct.pack("QQ", 0, 1))[0]


class Output(_Line):
    def __init__(self, board, line, level):
        super().__init__(board, line, OUTPUT, 1, level)

    def set(self, level):
        fcntl.ioctl(self._file, SET_VALUES, struct.pack("QQ", level, 1))
