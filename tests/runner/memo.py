# SPDX-License-Identifier: GPL-2.0-only
"""Results that are worked out once in a run. functools.cache lasts for only one check."""

import contextlib
import functools
import pickle
import tempfile
from pathlib import Path

from testbed import host

_folder = None


@contextlib.contextmanager
def shared():
    """The processes that are forked in this block share their results."""
    global _folder
    with tempfile.TemporaryDirectory(prefix="max69xx-", ignore_cleanup_errors=True) as name:
        _folder = Path(name)
        try:
            yield
        finally:
            _folder = None


def once(function):
    """The first check to ask calls function(). Each gets its own copy of the result."""
    @functools.cache
    @functools.wraps(function)
    def wrapper():
        if not _folder:
            return function()
        path = _folder / f"{function.__module__}.{function.__qualname__}"
        with host.locked(path):
            if not path.exists():
                # A check may die at any point.
                part = Path(f"{path}.part")
                part.write_bytes(pickle.dumps(function()))
                part.rename(path)
        return pickle.loads(path.read_bytes())
    return wrapper
