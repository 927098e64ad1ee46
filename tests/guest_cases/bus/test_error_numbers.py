# SPDX-License-Identifier: GPL-2.0-only
"""A bus error never reaches a writer as a number that means something else to it."""

import errno
import time

from harness import FAMILIES, test
from look import shown
from setups import MAX7219_54_55_CHIPS, timed

ERESTARTSYS = 512
OF_THE_BUS = (errno.ENXIO, errno.EREMOTEIO, errno.ETIMEDOUT)
MISLEADING = (errno.EAGAIN, errno.EINTR, ERESTARTSYS, errno.EINVAL, errno.EMSGSIZE, errno.EILSEQ,
              errno.ENOMEM, errno.ENODEV, errno.EPIPE, errno.EFAULT, errno.EBUSY, errno.EPROTO,
              errno.EOPNOTSUPP, errno.ESHUTDOWN)


@test(*FAMILIES, *MAX7219_54_55_CHIPS)
def a_writer_sees_one_of_four_error_numbers(board):
    board.write("refresh_ms", 0)
    for number, error in enumerate(OF_THE_BUS + MISLEADING, 1):
        expected = error if error in OF_THE_BUS else errno.EIO
        for name, value in (("device", f"{number}\n"), ("message", f"{number}0"),
                            ("brightness", 1 + number % 2)):
            board.sim.fail(error=error)
            seen = timed(board.send, value)[1] if name == "device" else board.errno(name, value)
            assert (error, name, seen) == (error, name, expected)
            time.sleep(2)
        assert shown(board) == f"{number}0"


@test("max6953")
def a_reader_of_blink_phase_sees_one_of_four_error_numbers(board):
    board.write("refresh_ms", 0)
    for error, expected in ((errno.EAGAIN, errno.EIO), (errno.ETIMEDOUT, errno.ETIMEDOUT)):
        board.sim.fail(count=None, error=error)
        assert timed(board.read, "blink_phase")[1] == expected
        board.sim.heal()
        time.sleep(2)


@test("max6951", "max6959",
      cases={"EAGAIN": errno.EAGAIN, "EINTR": errno.EINTR, "ERESTARTSYS": ERESTARTSYS})
def a_caller_that_tries_again_when_told_to_never_makes_1212_of_12(board, error):
    board.write("refresh_ms", 0)
    file = board.open()
    board.sim.fail(error=error)
    # Python itself repeats a write after EINTR, and gives None for EAGAIN.
    try:
        while file.write(b"12") is None:
            pass
    except OSError as failure:
        assert failure.errno == errno.EIO
    time.sleep(2)
    assert (board.read("message"), shown(board)) == ("12", "12")
