# SPDX-License-Identifier: GPL-2.0-only
"""A writer that may have to wait for its turn."""

import errno
import os
import threading
import time


class Sleeper(threading.Thread):
    """One write() to a device, which has begun when this is made."""

    def __init__(self, device, data):
        super().__init__(daemon=True)
        self.fd, self.data, self.result = os.open(device.dev, os.O_WRONLY), data, None
        self.start()
        time.sleep(0.02)

    def run(self):
        try:
            self.result = os.write(self.fd, self.data)
        except OSError as error:
            self.result = errno.errorcode[error.errno]
        os.close(self.fd)

    def outcome(self, seconds=0.05):
        """The count or the error's name; None if it is still asleep after so long."""
        self.join(seconds)
        return self.result
