# SPDX-License-Identifier: GPL-2.0-only
"""The demo at a terminal: a tmux server of its own, with a pane for the LEDs and one for QEMU.

The panes run nothing that matters. This process draws on the first one's terminal and gives
the second one's to QEMU, so there is one process to tidy up after.
"""

import contextlib
import itertools
import os
import re
import select
import shutil
import subprocess
import tempfile
import tty
from collections import namedtuple

from testbed import host

from . import face, terminal

WIDTH = 84
# The shell's rows, with the line above it, when it is under the panel
SHELL, LEAST_SHELL = 11, 5

# density is one of terminal's; each page is the numbers of some displays.
Layout = namedtuple("Layout", "density pages height")
# F1 to F8 press keys, and the next turns the page.
TURN = 8
# What guest/show asks for: a number that differs each time, and a display
_SHOW = re.compile(r"show:\d+ (\d+)")
_INPUT = re.compile(r"\033\[<0;(\d+);(\d+)([Mm])|\033\[<[\d;]*[Mm]|([1-9])")


def _layout(faces, columns, room):
    """The clearest that has room: on one page if need be, and then with denser dots."""
    dark = face.displays(faces, "")
    rows = [[display.number for display in row] for row in face.rows(dark)]
    densities = (terminal.DOTS, terminal.HALF_BLOCKS)
    for count, density in [*itertools.product((len(rows), 2, 1), densities), (1, terminal.BRAILLE)]:
        pages = [sum(rows[at:at + count], []) for at in range(0, len(rows), count)]
        height = 1 + max(len(terminal.lines([dark[n] for n in page], True, density, columns))
                         for page in pages)
        if height <= room:
            break
    return Layout(density, pages, height)


class Panel:
    """A page of LEDs and a row of buttons."""

    def __init__(self, fd, layout, faces):
        self.fd, self.layout, self.height, self.faces = fd, layout, layout.height, faces
        keys = [(f"{each['number']} {key}", name) for each in faces
                for key, name in each["keys"].items()][:TURN]
        self.keys = {button: key for button, (key, _) in enumerate(keys)}
        self.buttons = {button: f" F{button + 1} {name} " for button, (_, name) in enumerate(keys)}
        if len(layout.pages) > 1:
            self.buttons[TURN] = " F9 more "
        self.state, self.page, self.held, self.drawn, self.asked = "", 0, None, None, None

    def start(self):
        tty.setraw(self.fd)
        # No cursor, no wrapping, and reports of mouse buttons
        os.write(self.fd, b"\033[?25l\033[?7l\033[?1000h\033[?1006h")

    def update(self, state):
        """Take a report of the guest's, and turn to a display that it has newly asked for."""
        self.state = state
        show = _SHOW.search(state)
        if show and show[0] != self.asked:
            self.asked = show[0]
            self.page = next(number for number, page in enumerate(self.layout.pages)
                             if int(show[1]) in page)

    def draw(self):
        size = os.get_terminal_size(self.fd)
        if self.drawn == (self.state, self.page, self.held, size):
            return
        self.drawn = self.state, self.page, self.held, size
        buttons = "".join(f"\033[{'30;47' if key == self.held else '97;100'}m{text[:-1]}\033[m "
                          for key, text in self.buttons.items())
        shown = face.displays([self.faces[number] for number in self.layout.pages[self.page]],
                              self.state)
        lines = terminal.lines(shown, True, self.layout.density, size.columns)
        lines += [""] * (self.height - 1 - len(lines))
        lines.append(buttons + "F10 quits" * (TURN not in self.buttons))
        text = "\033[H" + "\r\n".join(f"\033[K{line}" for line in lines[:size.lines])
        with open(self.fd, "wb", closefd=False) as output:
            output.write(text.encode())

    def _button(self, column, row):
        if row == self.height:
            for key, text in self.buttons.items():
                column -= len(text)
                if column <= 0:
                    return key
        return None

    def requests(self):
        """What the user's keys and clicks ask of the guest."""
        for column, row, motion, digit in _INPUT.findall(os.read(self.fd, 4096).decode("latin-1")):
            if motion and self.held is not None:
                yield f"release {self.keys[self.held]}"
                self.held = None
            key = self._button(int(column), int(row)) if motion == "M" else None
            key = int(digit) - 1 if digit else key
            if key == TURN:
                self.page = (self.page + 1) % len(self.layout.pages)
            elif key in self.keys:
                self.held = self.held if digit else key
                yield f"{'tap' if digit else 'press'} {self.keys[key]}"


def _lay_out(tmux, size, faces):
    """Make the panes; return the panel's Layout."""
    wide = size.columns >= 2 * WIDTH
    room = size.lines if wide else size.lines - SHELL
    layout = _layout(faces, WIDTH if wide else size.columns, room)
    idle = ("tail", f"--pid={os.getpid()}", "-f", "/dev/null")
    height = min(layout.height, size.lines - LEAST_SHELL)
    resize = "resize-pane -t %0 " + (f"-x {WIDTH}" if wide else f"-y {height}")

    commands = [("new-session", "-d", "-x", size.columns, "-y", size.lines, *idle),
                ("split-window", "-h" if wide else "-v", *idle), resize.split(),
                ("set-hook", "-g", "window-resized", resize),
                ("set", "-g", "prefix", "None"), ("set", "-g", "status", "off"),
                ("set", "-g", "mouse", "on"), ("set", "-s", "escape-time", "20"),
                # A click or the wheel must not take the keyboard from the shell.
                ("unbind", "-a", "-T", "root"),
                ("bind", "-n", "MouseDown1Pane", "send-keys", "-M"),
                ("bind", "-n", "MouseUp1Pane", "send-keys", "-M"),
                ("bind", "-n", "WheelUpPane", "copy-mode", "-e", "-t", "%1"),
                ("bind", "-n", "F10", "detach-client"), ("bind", "-n", "C-q", "detach-client")]
    commands += [("bind", "-n", f"{modifier}{number}", "send-keys", "-t", "%0", number)
                 for modifier in ("F", "M-") for number in range(1, TURN + 2)]
    host.run(*tmux, *(word for command in commands for word in (*command, ";")))
    return layout


def _serve(guest, client, panel, shell):
    pending, size = b"", None
    while client.poll() is None:
        panel.draw()
        requests = []
        ready, _, _ = select.select([guest.channel, panel.fd], [], [], 0.2)
        if guest.channel in ready:
            data = guest.channel.recv(65536)
            if not data:
                return
            *states, pending = (pending + data).split(b"\n")
            if states:
                panel.update(states[-1].decode())
        if panel.fd in ready:
            requests += panel.requests()
        if panel.state and size != os.get_terminal_size(shell):
            size = os.get_terminal_size(shell)
            requests.append(f"resize {size.lines} {size.columns}")
        # The guest hears nothing before its first report.
        if panel.state and requests:
            guest.channel.sendall("".join(f"{line}\n" for line in requests).encode())


def run(guest, faces):
    """Run the guest until it ends or the user quits; return whether the user did."""
    host.require({"tmux": "tmux"})
    os.environ.pop("TMUX", None)
    with contextlib.ExitStack() as stack:
        directory = stack.enter_context(tempfile.TemporaryDirectory())
        tmux = ("tmux", "-u", "-f", "/dev/null", "-S", f"{directory}/socket")

        def pane(name):
            path = host.run(*tmux, "display-message", "-p", "-t", name, "#{pane_tty}").strip()
            fd = os.open(path, os.O_RDWR | os.O_NOCTTY)
            stack.callback(os.close, fd)
            return fd

        def close(*command):
            subprocess.run([*tmux, *command], stderr=subprocess.DEVNULL)

        stack.callback(close, "kill-server")
        layout = _lay_out(tmux, shutil.get_terminal_size(), faces)
        panel, shell = Panel(pane("%0"), layout, faces), pane("%1")
        panel.start()
        os.write(shell, b"Booting Linux ... (F10 or Ctrl-Q quits)\n")
        stack.enter_context(guest.running(stdin=shell, stdout=shell, stderr=shell))

        # It draws on the terminal of its input; its output only says that it has left.
        client = stack.enter_context(subprocess.Popen([*tmux, "attach-session"],
                                                      stdout=subprocess.DEVNULL))
        stack.callback(close, "detach-client")
        with contextlib.suppress(ConnectionError):
            _serve(guest, client, panel, shell)
        if client.poll():
            raise host.Error("tmux cannot use this terminal; try: make demo | cat")
        return client.poll() is not None
