# SPDX-License-Identifier: GPL-2.0-only
"""What the writer of a wrong name, address or line probably meant."""

from __future__ import annotations

import difflib
import re

from .chips import CHIP, Chip

QUOTES = "\"'`"
# Our line inside a command, behind a prompt or in quotes. No setting, section or comment is first.
PASTED = re.compile(rf"\s*(?![\s#\[])(?:[^=]*?(?:(?P<quote>[{QUOTES}])(?:\[all\]\\n)?|\s))?"
                    rf"dtoverlay(?P<separator>=|\s+)(?P<rest>{CHIP}.*)")
# What modules, datasheets and other libraries call the pins
PIN_NAMES = {"din": "mosi|data|sdi|di", "clk": "sck|sclk|clock", "cs": "load|ce|ss|cs0",
             "dout": "miso|sdo|do"}


def meant_parameter(text: str, known: list[str]) -> str | None:
    """For a parameter, with its value if it has one, whose name is not among the known"""
    text = text.strip().lower()
    name = text.partition("=")[0]
    place = None
    if found := re.fullmatch(r"spi(?:dev)?(\d)(?:\D+(\d))?", name):
        place = f"spi{found[1]}-{found[2] or 0}"
    elif found := re.fullmatch(r"c[es]=?(\d)", text):
        place = f"spi0-{found[1]}"
    elif "=" in text:
        place = next((pin for pin, others in PIN_NAMES.items()
                      if re.fullmatch(rf"(gpio_)?({pin}|{others})(_?(pin|gpio))?", name)), None)
    if place in known:
        return place
    # Of equally close names the first wins, so that "key" gives key0.
    scores = {each: difflib.SequenceMatcher(None, each, name).ratio() for each in sorted(known)}
    best = max([0.7, *scores.values()])
    return next((each for each in scores if scores[each] == best), None)


def meant_address(chip: Chip, value: str) -> int | None:
    """i2cdetect prints addresses without 0x, and some sources count the read/write bit in."""
    digits = re.fullmatch(r"(?:0?x|\$)?([0-9a-f]{1,4})h?", value.strip().lower())
    guesses = [int(digits[1], 16) >> shift for shift in (0, 1)] if digits else []
    return next((each for each in guesses if each in chip.addresses), None)


def meant_line(text: str) -> str | None:
    """For a line of config.txt that has a display's line in it, but is none"""
    found = PASTED.match(text)
    if not found:
        return None
    end = found["quote"] or rf"[|>;&{QUOTES}]|\s#"
    words = re.split(rf"{end}|\\n", found["rest"])[0].strip()
    # The command dtoverlay has blanks for commas.
    return "dtoverlay=" + (words if found["separator"] == "=" else re.sub(r"[\s,]+", ",", words))
