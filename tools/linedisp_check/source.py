# SPDX-License-Identifier: GPL-2.0-only
"""An overlay as source text, which dtc takes without the preprocessor."""

from __future__ import annotations

import textwrap

from .output import printable
from .tree import Node


def _quoted(data: bytes) -> str:
    def escaped(character: str) -> str:
        if character.isprintable():
            return "\\" * (character in '"\\') + character
        return "".join(f"\\x{byte:02x}" for byte in character.encode(errors="surrogateescape"))

    return f'"{"".join(map(escaped, data.decode(errors="surrogateescape")))}"'


def _property(node: Node, name: str, labels: dict[int, str], hexadecimal: bool) -> str:
    data = node.properties[name]
    if not data:
        return f"{name};"
    # A tree keeps no types. Either form gives the same bytes, and no number of ours is so large.
    if data.endswith(b"\0") and (len(data) % 4 or data[0] >= ord("\t")):
        return f"{name} = {_quoted(data[:-1])};"
    cells = [f"&{labels[cell]}" if name == "maxim,companions"
             else hex(cell) if name == "reg" and hexadecimal else str(cell)
             for cell in node.numbers(name)]
    return f"{name} = <{' '.join(cells)}>;"


def _block(head: str, *paragraphs: list[str]) -> list[str]:
    body = "\n\n".join("\n".join(lines) for lines in paragraphs)
    return [f"{head} {{", *textwrap.indent(body, "\t").split("\n"), "};"]


def overlay_source(comment: str, path: str, nodes: list[Node], hexadecimal: bool) -> str:
    """Put a display's node and its companions into the bus at path. hexadecimal is for reg."""
    labels = {node.number("phandle"): f"max69xx_chip{count}"
              for count, node in enumerate(nodes[1:], 2)}
    blocks = []
    for node in nodes:
        label = labels.get(node.number("phandle"))
        blocks.append(_block(f"{label}: {node.name}" if label else node.name,
                             [_property(node, name, labels, hexadecimal)
                              for name in node.properties if name != "phandle"]))
    body = _block("__overlay__", ["#address-cells = <1>;", "#size-cells = <0>;"], *blocks)
    fragment = _block("fragment@0", [f"target-path = {_quoted(path.encode())};"], body)
    return "\n".join([f"// {printable(comment)}", "", "/dts-v1/;", "/plugin/;", "",
                      *_block("/", fragment), ""])
