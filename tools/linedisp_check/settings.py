# SPDX-License-Identifier: GPL-2.0-only
"""All that a live node says besides its Layout, written as overlay parameters."""

from .config import LINE_LIMIT, length
from .pins import DEFAULT_PINS, Pins, on_any_pins
from .system import Display, System
from .tree import Node

TEXTS = {"label": "label", "text": "maxim,default-message"}
NUMBERS = {"brightness": "default-brightness", "max_brightness": "max-brightness",
           "scan": "maxim,scan-digits", "poll": "poll-interval"}
SWITCHES = {"mode3": "spi-cpha", "readback": "maxim,readback", "repeat": "autorepeat",
            "fb": "maxim,framebuffer"}


def _place(system: System, display: Display) -> list[str]:
    """On another board the bus is no parameter."""
    node = display.node
    if display.chip.bus == "spi":
        any_pins = system.is_pi and on_any_pins(node.parent)
        usual = 1_000_000 if display.chip.module == "max7219" or any_pins else 4_000_000
        speed = node.number("spi-max-frequency", usual)
        words = ([f"{name}={gpio}" for name, gpio in Pins(system).parameters(node).items()
                  if name != "dout" or "maxim,readback" in node.properties] if any_pins
                 else [f"spi{display.bus_number}-{node.number('reg')}"] * system.is_pi)
        return words + [f"speed={speed}"] * (speed != usual)
    words = [f"addr={node.number('reg'):#x}"]
    if not system.is_pi or not node.parent or node.parent is system.tree.labelled("i2c_arm"):
        return words
    # Unlike a path, these names also turn on the multiplexer that their buses are behind.
    named = [bus for bus in ("i2c0", "i2c_csi_dsi") if node.parent is system.tree.labelled(bus)]
    return (named[:1] or [f"i2c-path={node.parent.path}"]) + words


def _interrupt(node: Node) -> list[int]:
    """The controller's phandle and the interrupt's cells, or nothing"""
    if cells := node.numbers("interrupts"):
        return [node.number("interrupt-parent"), *cells]
    return node.numbers("interrupts-extended")


def settings(system: System, display: Display) -> tuple[list[str], list[str]]:
    """The parameters, and the names of the properties whose values no parameter can hold"""
    node = display.node
    words, lost = [], []
    for parameter, name in TEXTS.items():
        if text := node.string(name):
            word = f"{parameter}={text}"
            if ("," in text or text.endswith(" ") or not text.isprintable()
                    or length(f"dtparam={word}") > LINE_LIMIT):
                lost.append(name)
            else:
                words.append(word)
    words += _place(system, display)
    if system.is_pi and on_any_pins(node.parent):
        lost += [f"pin for {name}" for name in DEFAULT_PINS
                 if name not in Pins(system).parameters(node)]
    words += [f"{parameter}={node.number(name)}" for parameter, name in NUMBERS.items()
              if name in node.properties]
    words += [parameter for parameter, name in SWITCHES.items() if name in node.properties]
    words += [f"key{n}={code}" for n, code in enumerate(node.numbers("linux,keycodes")) if code]
    if interrupt := _interrupt(node):
        gpio = Pins(system).header
        if gpio and gpio.numbers("phandle") == interrupt[:1]:
            words.append(f"irq_gpio={interrupt[1]}")
        else:
            lost.append("interrupts")
    return words, lost
