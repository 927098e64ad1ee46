# SPDX-License-Identifier: GPL-2.0-only
"""Exact bytes on the wire, I2C addresses included, and what else an update must not do."""

import time
from pathlib import Path

import look
from board import write
from harness import FAMILIES, I2C_ADDRESS, MATRIX, STOCK, test
from look import shown
from setups import MAX7219_54_55_CHIPS, MAX7219_54_55, chips_blink, group, width

CHAIN = group("max6952", 4)
# Chips that cannot blink by themselves
STEADY = ("max6959", "max7219")


def cost(board, *texts):
    """The wire's counters for all texts but the first."""
    board.write("refresh_ms", 0)
    with open(board.sysfs / "message", "wb", buffering=0) as file:
        file.write(texts[0].encode())
        board.sim.clear()
        for text in texts[1:]:
            file.write(text.encode())
    return board.sim.wire()


@test({"max6959": ("max6959", 4, 3111), "max6951": ("max6951", 8, 2222)}, on=STOCK)
def counting_to_1000_costs_the_limit(board, digits, limit):
    wire = cost(board, *(f"{count:0{digits}}" for count in range(1001)))
    assert (wire.bytes, wire.messages) == (limit, 1000)
    assert shown(board) == "1000".zfill(digits)


BLINK = "\x1b[5m"


@test({
    "max6959": ("max6959", [("1234", "1234", 0), ("1234", "1284", 3), ("1234", "8284", 5),
                            ("1234", "8238", 6), ("1234", "1.234", 3), ("1234", "1238.", 4),
                            ("1234", "8.234", 6)]),
    "max6951": ("max6951", [("1234", "1234", 0), ("1234", "8238", 4), ("1234", "1.234", 2),
                            ("12", f"1{BLINK}2", 4),
                            (f"{BLINK}1\x1b[m2", f"{BLINK}1\x1b[m3", 2),
                            (f"{BLINK}12", f"{BLINK}13", 2)]),
    "max6953": ("max6953", [("abcd", "abcd", 0), ("abcd", "abXd", 3), ("abcd", "XbXd", 5),
                            (f"abc{BLINK}d", f"XYZ{BLINK}d", 5),
                            (f"{BLINK}abcd", f"{BLINK}WXYZ", 6),
                            ("abcd", "Жbcd", 2 + 6 + 3), ("Жbcd", "ЖЖЩЮ", 2 + 11 + 5)]),
    "four max6952": (CHAIN, [("a" * 16, "a" * 16, 0), ("a" * 16, "b" * 16, 32),
                             ("a" * 16, "baaaabaaaabaaaab", 8), ("a" * 16, "a" * 15 + "b", 8),
                             ("a" * 16, "bbaa" + "a" * 11 + "b", 16)]),
    "two max6953": (group("max6953", 2), [("abcdefgh", "abcdeXgh", 3)]),
})
def a_change_costs_exactly(board, rows):
    for old, new, expected in rows:
        wire = cost(board, old, new)
        assert (old, new, wire.bytes) == (old, new, expected)
        assert board.chip in I2C_ADDRESS or wire.messages == bool(expected)


def wakeups():
    """How many timers of the drivers' core are armed."""
    return Path("/proc/timer_list").read_text().count("[max69xx]")


@test(*FAMILIES, *MAX7219_54_55)
def a_still_display_and_blinking_in_hardware_cost_nothing(board):
    board.write("message", "12")
    assert wakeups() == 1
    board.write("refresh_ms", 0)
    for blink in ("off", "slow") if chips_blink(board) else ("off",):
        board.write("blink", blink)
        board.sim.clear()
        assert wakeups() == 0
        time.sleep(60)
        assert board.sim.wire().bytes == 0


@test(*FAMILIES, CHAIN, *MAX7219_54_55_CHIPS)
def an_update_never_shows_a_wrong_character_on_the_way(board):
    matrix, cells = look.is_matrix(board), width(board)
    pieces = [*"0123 ", BLINK, "\x1b[m", *(map(chr, range(0x410, 0x450)) if matrix else "456789")]
    board.write("scroll_step_ms", 0)
    for _ in range(30):
        old = board.sim.views()
        board.sim.clear()
        text = "".join(board.random.choices(pieces, k=cells + 2))
        board.write("message", text.replace(BLINK, "") if board.chip in STEADY else text)
        new = board.sim.views()
        assert board.sim.history() or [view[1:] for view in old] == [view[1:] for view in new]
        for change in board.sim.history():
            before, after = old[change.chip].planes, new[change.chip].planes
            for plane, digits in enumerate(change.view.planes):
                # Until a chip starts blinking, plane P0 shows in both phases.
                source = plane if change.view.blink else 0
                for at, digit in enumerate(digits):
                    assert digit in (before[source][at], after[source][at])


@test("max6959", *MATRIX, "max6951", *MAX7219_54_55, full=True)
def a_scroll_step_allocates_nothing(board):
    board.write("scroll_step_ms", 100)
    board.write("message", "Съешь же ещё этих мягких французских булок")
    board.sim.clear()
    failslab = Path("/sys/kernel/debug/failslab")
    # "space" counts down the bytes that anybody allocates, and fails nothing while it lasts.
    for name, value in (("ignore-gfp-wait", "N"), ("space", 1 << 30), ("times", -1),
                        ("probability", 100)):
        write(failslab / name, value)
    board.cleanup.callback(write, failslab / "ignore-gfp-wait", "Y")
    board.cleanup.callback(write, failslab / "probability", 0)

    def allocated(seconds):
        before = int((failslab / "space").read_text())
        time.sleep(seconds)
        return before - int((failslab / "space").read_text())

    overhead = allocated(0)
    assert overhead > 0
    assert min(allocated(0.5) for _ in range(5)) <= overhead
    assert board.sim.wire().transfers >= 20
