# SPDX-License-Identifier: GPL-2.0-only
"""The manual can be read on a code forge: plain docutils parses it, and its links work there."""

import dataclasses
import io
import re
from urllib.parse import unquote, urlsplit

from runner.checks import check
from testbed import host

MANUAL = host.ROOT / "Documentation/auxdisplay/max69xx"


@dataclasses.dataclass
class Page:
    links: list
    anchors: set
    faults: list


def forge_anchor(heading):
    """The name that forges give a heading"""
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def read_markdown(path):
    text = re.sub(r"^ *```.*?^ *```", "", path.read_text(), flags=re.M | re.S)
    headings = re.findall(r"^#+ (.*)", text, re.M)
    links = re.findall(r"\]\(([^)]*)\)", re.sub(r"`[^`]*`", "", text))
    return Page(links, set(map(forge_anchor, headings)), [])


def read_rst(path):
    host.require({"/usr/lib/python3/dist-packages/docutils": "python3-docutils"})
    from docutils import core, nodes

    warnings = io.StringIO()
    tree = core.publish_doctree(path.read_text(), path.name, settings_overrides={
        "warning_stream": warnings, "halt_level": 5, "doctitle_xform": False,
        "syntax_highlight": "none", "file_insertion_enabled": False, "_disable_config": True})
    faults = sorted(set(re.findall(r"\((?:WARNING|ERROR|SEVERE)/\d\) .*", warnings.getvalue())))
    # That is what docutils makes of a link without its underscore.
    faults += [f"`{node.astext()}` is neither a link nor a literal"
               for node in tree.findall(nodes.title_reference)]
    links = [node["refuri"] for node in tree.findall(nodes.reference) if "refuri" in node]
    links += [node["uri"] for node in tree.findall(nodes.image)]
    # docutils and the forges treat punctuation differently, and an anchor must work with both.
    anchors = {name for section in tree.findall(nodes.section) for name in section["ids"]
               if name == forge_anchor(section[0].astext())}
    return Page(links, anchors, faults)


def read_pages(root):
    paths = [root / "README.md", *sorted(root.glob("Documentation/**/*.rst"))]
    return {path: read_rst(path) if path.suffix == ".rst" else read_markdown(path)
            for path in paths}


def destination(path, link):
    """(file, anchor) of a link on that page, or None for one to another site"""
    parts = urlsplit(link)
    if parts.scheme:
        return None
    return (path.parent / unquote(parts.path)).resolve() if parts.path else path, parts.fragment


def faults(root):
    pages = read_pages(root)

    def is_dead(file, anchor):
        if anchor:
            return file not in pages or anchor not in pages[file].anchors
        return not (file.is_relative_to(root) and file.exists())

    for path, page in pages.items():
        dead = [f"{link} leads nowhere" for link in page.links
                if (place := destination(path, link)) and is_dead(*place)]
        yield from (f"{path.relative_to(root)}: {fault}" for fault in page.faults + dead)


@check()
def every_page_parses_and_every_link_leads_somewhere():
    if found := list(faults(host.ROOT)):
        raise host.Error("\n".join(found))


@check()
def every_page_can_be_reached_from_the_readme_and_from_the_index():
    pages = read_pages(host.ROOT)
    for start in (host.ROOT / "README.md", MANUAL / "index.rst"):
        reached = [start]
        for path in reached:
            places = filter(None, (destination(path, link) for link in pages[path].links))
            reached += {file for file, _ in places if file in pages} - set(reached)
        missing = set(MANUAL.glob("*.rst")) - set(reached) - {MANUAL / "index.rst"}
        assert not missing, (start, missing)


@check()
def a_dead_link_or_a_broken_page_is_noticed():
    root = host.fresh(host.BUILD / "manual").resolve()
    (root / "Documentation").mkdir()
    sound = {
        "README.md": "# Top\n\n[a](Documentation/page.rst#a-title), [b](#top), `[c](code)`\n\n",
        "Documentation/page.rst": "A title\n=======\n\n`a <../README.md#top>`_, `b <#a-title>`_, "
                                  "`c <https://example.org/>`_\n\nAt 3.5 V\n========\n\n"}

    def faults_with(name, addition):
        for each, text in sound.items():
            (root / each).write_text(text + addition * (each == name) + "\n")
        return list(faults(root))

    assert not faults_with(None, "")
    for name, addition, words in (
            ("README.md", "[x](Documentation/gone.rst)", "gone.rst leads nowhere"),
            ("README.md", "![x](gone.svg)", "gone.svg leads nowhere"),
            ("README.md", "[x](Documentation/page.rst#gone)", "#gone leads nowhere"),
            ("README.md", "[x](..)", ".. leads nowhere"),
            *(("Documentation/page.rst", addition, words) for addition, words in (
                ("`x <gone.rst>`_", "gone.rst leads nowhere"),
                ("`x <../README.md#gone>`_", "#gone leads nowhere"),
                ("`x <#at-3-5-v>`_", "#at-3-5-v leads nowhere"),
                ("`Gone`_", "Unknown target"),
                ("`x <page.rst>`", "neither a link"),
                (":doc:`page`", "Unknown interpreted text role"),
                (".. toctree::", "Unknown directive"),
                ("A long title\n=====", "underline too short")))):
        found = faults_with(name, addition)
        assert len(found) == 1 and found[0].startswith(name) and words in found[0], found
