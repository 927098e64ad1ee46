# SPDX-License-Identifier: GPL-2.0-only
"""The commands and nodes that the manual prints, for the tests that try them."""

import re
import textwrap
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def blocks(page):
    """The literal blocks of a page, which is named by its path in the project."""
    pattern = (r"```sh\n([^`]*)```" if page.endswith(".md")
               else r"::\n\n((?P<indent> {4,}).*\n(?:(?P=indent).*\n|\n)*)")
    return [textwrap.dedent(found[1]) for found in re.finditer(pattern, (ROOT / page).read_text())]


def block(page, words):
    """The one block of a page that has these words"""
    [found] = [text for text in blocks(page) if words in text]
    return found


def path_of(name):
    return "README.md" if name == "README" else f"Documentation/auxdisplay/max69xx/{name}.rst"


def spans(page):
    """The literal texts inside a page's sentences"""
    text = re.sub(r"```.*?```", "", (ROOT / page).read_text(), flags=re.S)
    return [" ".join(found.split())
            for found in re.findall(r"`([^`]+)`" if page.endswith(".md") else r"``(.+?)``", text,
                                    re.S)]


def span(page, words):
    """The first of them that has these words"""
    return [text for text in spans(page) if words in text][0]
