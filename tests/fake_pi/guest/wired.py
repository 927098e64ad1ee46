# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: run linedisp-check wiring on scrambled boards, or read text off them."""

import compileall
import json
import signal
import subprocess
import sys
import time
from pathlib import Path

from displays import SHAPES
from owner import Board, converse, lines_in
from sim import Sim

STATE = {"message": "hello", "message_alt": "long" * 1000, "blink": "fast",
         "brightness": "0", "display_test": "1", "scroll_mode": "through", "hold_ms": "60000",
         "font": "narrow"}
DOTS_OF_L = {(0, y) for y in range(7)} | {(x, 6) for x in range(5)}
LETTER_L = {"5x7": DOTS_OF_L, "14": {"e", "f", "d1"}, "16": {"e", "f", "d1", "d2"}}


class Display:
    def __init__(self, label, bus, chips, board):
        [self.sysfs] = [path for path in Path("/sys/class/linedisp").iterdir()
                        if "z" not in path.name and (path / "label").read_text() == label + "\n"]
        self.label, self.sim, self.chips, self.board = label, Sim(bus), chips, Board(**board)
        self.command = ["linedisp-check", "wiring", self.sysfs.name]

    def digits(self):
        return [digit for chip in self.chips for digit in self.sim.leds(chip)]

    def state(self):
        """That of the display and of its zones"""
        return {path: path.read_bytes()
                for device in self.sysfs.parent.iterdir()
                if device.name.partition("z")[0] == self.sysfs.name
                for path in device.iterdir() if path.is_file() and path.stat().st_mode & 0o200}

    def wiring(self, state=STATE, interrupt=False):
        """The lines that it prints. It starts on a display in the worst state, and leaves that."""
        def answer(question):
            if interrupt and "is lit?" in question:
                return signal.SIGINT
            return self.board.answer(question, self.digits())

        for name, value in state.items():
            if name != "font" or (self.sysfs / "columns").exists():
                (self.sysfs / name).write_text(value)
        before = self.state()
        status, output = converse(self.command, answer)
        assert status == (130 if interrupt else 0), (self.label, status, output)
        assert self.state() == before
        return lines_in(output)

    def wiring_in_use(self):
        """The zones and the picture are hidden while it asks, and come back afterwards."""
        zone = self.sysfs.name + "z1"
        (self.sysfs / "zones").write_text("8x8+0+0 8x8+8+8")
        Path("/dev", zone).write_text("L\n")
        [framebuffer] = [path.name for path in Path("/sys/class/graphics").glob("fb[0-9]*")
                         if (path / "name").read_text() == "max69xx\n"]
        with open(f"/dev/{framebuffer}", "wb", buffering=0) as file:
            file.write(b"\xff" * 4 * 64 * self.board.chips)
        time.sleep(0.1)
        before = self.digits()
        assert before.count(0xff) == 8 * (self.board.chips - 1), before
        self.wiring({"hold_ms": "60000"})
        assert self.digits() == before
        report = subprocess.run(["linedisp-check", "report"], capture_output=True, text=True)
        for fact in (f"zone: {zone}\n", f"framebuffer: {framebuffer}\n", "virtual_size 24,16"):
            assert fact in report.stdout and not report.stderr, report

    def shows(self, text, wanted, colons=()):
        (self.sysfs / "message").write_text(text)
        cells, lit_colons, red = self.board.look(self.digits())
        wanted = [*map(set, wanted), *[set()] * (len(cells) - len(wanted))]
        assert (self.label, cells, lit_colons, red) == (self.label, wanted, list(colons), False)

    def reads_right(self):
        board = self.board
        count = len(board.order)
        if board.kind == "8x8":
            # Each module gets a dot in another row of its second column.
            dots = b"".join(bytes([0, 1 << y]) + bytes(6) for y in range(count))
            (self.sysfs / "raw").write_text(dots.hex())
            assert (self.label, board.look(self.digits())[0]) == (
                self.label, [{(1, y)} for y in range(count)])
        elif board.kind != "7":
            for place in range(count):
                self.shows(" " * place + "L", [()] * place + [LETTER_L[board.kind]])
        else:
            text = "12347437"[:count]
            shapes = [SHAPES[digit] for digit in text]
            self.shows(text, shapes)
            if board.colons:
                after = count - board.colons[0][0] if board.upside_down else board.colons[0][0]
                self.shows(f"{text[:after]}:{text[after:]}", shapes, [after] * len(board.colons))
            if len(board.segments) == 8:
                # Upside down, the point between two digits is the second one's.
                shapes[board.upside_down] += "'" if board.upside_down else "."
                self.shows(f"{text[0]}.{text[1:]}", shapes)


def main(plan):
    """For each board, plan says whether its lines are final. Prints the new lines of the others."""
    compileall.compile_dir("/usr/local/share/max69xx", quiet=1)
    printed = {}
    for label, (final, *place) in json.loads(Path(plan).read_text()).items():
        display = Display(label, *place)
        if final:
            display.reads_right()
        else:
            if label == "clock":
                assert display.wiring(interrupt=True) == ""
            if label == "panel":
                display.wiring_in_use()
            printed[label] = display.wiring()
    print("printed:", json.dumps(printed))


if __name__ == "__main__":
    main(*sys.argv[1:])
