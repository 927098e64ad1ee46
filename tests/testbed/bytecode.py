# SPDX-License-Identifier: GPL-2.0-only
"""Compile Python for the guest, which would be slow at it, with asserts that show their values."""

import functools
import importlib.util
import marshal
import sys
from pathlib import PurePosixPath

from . import asserts

_UNCHECKED_HASH = (1).to_bytes(4, "little")


@functools.cache
def _compiled(text, path):
    return marshal.dumps(asserts.compile_source(text, path))


def files(sources, directory):
    """Guest files for these Python sources in directory: each with its compiled form."""
    result = {}
    for source in sources:
        path = PurePosixPath(directory, source.name)
        text = result[str(path)] = source.read_bytes()
        try:
            code = _compiled(text, str(path))
        except SyntaxError:
            continue    # whoever imports it reports that
        result[f"{directory}/__pycache__/{path.stem}.{sys.implementation.cache_tag}.pyc"] = (
            importlib.util.MAGIC_NUMBER + _UNCHECKED_HASH + bytes(8) + code)
    return result
