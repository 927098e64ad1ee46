# SPDX-License-Identifier: GPL-2.0-only
"""A panel's framebuffer beside a screen and the kernel's console."""

import contextlib
import errno
import fcntl
import struct
import time
from pathlib import Path

import framebuffer
import look
from board import wait_until, write
from framebuffer import Framebuffer
from harness import CHECKING, OLDEST, STOCK, Boot, test
from setups import displays, neighbours, panel

FBIOPUT_CON2FBMAP = 0x4610
VT_ACTIVATE, VT_WAITACTIVE = 0x5606, 0x5607

# What a Pi's firmware leaves to Linux if it has found a screen
SIMPLEFB = """
    reserved-memory {
        #address-cells = <2>; #size-cells = <2>; ranges;
        screen@6fe00000 { reg = <0 0x6fe00000 0 0x40000>; no-map; };
    };
    framebuffer@6fe00000 {
        compatible = "simple-framebuffer";
        reg = <0 0x6fe00000 0 0x40000>;
        width = <160>; height = <96>; stride = <640>; format = "a8r8g8b8";
    };"""
SCREEN = Path("/sys/bus/platform/devices/6fe00000.framebuffer")
SCREEN_DRIVER = Path("/sys/bus/platform/drivers/simple-framebuffer")

WITH_SCREEN = Boot("a screen", nodes=SIMPLEFB)
FROM_TTY2 = Boot("fbcon=vc:2-6", "fbcon=vc:2-6", SIMPLEFB)
ON_FB1 = Boot("fbcon=map:1", "fbcon=map:1", SIMPLEFB)

PANEL = panel(8, 2, framebuffer.PROPERTY)
TWO_PANELS = neighbours(("max7219", 0, 1), ("max7219", 1, 1), name="two panels",
                        each="maxim,matrix;" + framebuffer.PROPERTY)


def screen():
    return Path("/dev", next(SCREEN.glob("graphics/fb*")).name)


def terminal():
    """The number of the first terminal that fbcon may have."""
    return 2 if "fbcon=vc:2" in Path("/proc/cmdline").read_text() else 1


def fbcon_switch():
    """Its file in /sys/class/vtconsole, or None while it is not registered."""
    return next((console / "bind" for console in Path("/sys/class/vtconsole").iterdir()
                 if "frame buffer" in (console / "name").read_text()), None)


def fbcon_is_bound():
    return bool(fbcon_switch()) and fbcon_switch().read_text() == "1\n"


def con2fbmap(device):
    """As that program does. Whether a refusal is reported depends on the kernel."""
    with open(device, "rb") as file:
        try:
            fcntl.ioctl(file, FBIOPUT_CON2FBMAP,
                        struct.pack("II", terminal(), int(device.name.removeprefix("fb"))))
        except OSError as error:
            assert error.errno in (errno.ENODEV, errno.EINVAL, errno.EBUSY)


def prompt(text="login: "):
    with open(f"/dev/tty{terminal()}", "wb", buffering=0) as tty:
        fcntl.ioctl(tty, VT_ACTIVATE, terminal())
        fcntl.ioctl(tty, VT_WAITACTIVE, terminal())
        tty.write(f"\x1b[?25l\x1b[H\x1b[2J{text}".encode())
    time.sleep(0.5)


def screen_shows_the_prompt():
    prompt("")
    empty = screen().read_bytes()
    prompt()
    return screen().read_bytes() != empty


def assert_untouched(board):
    """The panel is dark, and still does its own job."""
    fb = Framebuffer(board)
    assert fb.read() == bytes(fb.size) and board.sim.dark()
    picture = fb.draw()
    assert look.pixels(board) == picture
    fb.draw([0] * fb.width)
    fb.close()


def may_ask_for_a_number():
    """Raspberry Pi's kernels, which have custom_fb_num, have this function too."""
    return b" fb_set_lowest_dynamic_fb\n" in Path("/proc/kallsyms").read_bytes()


def restore_afterwards(board):
    def restore():
        board.unbind()
        with contextlib.suppress(OSError):
            write(SCREEN_DRIVER / "unbind", SCREEN.name)
        write(SCREEN_DRIVER / "bind", SCREEN.name)
        con2fbmap(screen())

    board.cleanup.callback(restore)


@test(PANEL, on=(CHECKING, STOCK, OLDEST))
def without_a_screen_the_panel_is_fb0_and_has_no_console(board):
    assert framebuffer.find(board).name == "fb0" and Path("/sys/class/graphics/fbcon").exists()
    prompt()
    con2fbmap(Path("/dev/fb0"))
    prompt()
    assert not fbcon_is_bound()
    assert_untouched(board)


@test(TWO_PANELS)
def without_a_screen_two_panels_may_come_and_go_in_any_order(board):
    for index in (0, 1, 0):
        device = board.bus_devices[index]
        driver = (device / "driver").resolve()
        write(driver / "unbind", device.name)
        write(driver / "bind", device.name)
        for display in displays(board):
            con2fbmap(Path("/dev", framebuffer.find(display).name))
            prompt()
    assert not fbcon_is_bound() and board.sim.dark()


@test(PANEL, boot=WITH_SCREEN)
def con2fbmap_cannot_take_the_prompt_from_the_screen(board):
    assert (screen().name, framebuffer.find(board).name) == ("fb0", "fb1")
    con2fbmap(Path("/dev/fb1"))
    assert screen_shows_the_prompt()
    assert_untouched(board)


@test(PANEL, boot=ON_FB1, on=STOCK, full=True)
def a_console_that_is_mapped_to_the_panel_at_boot_does_not_go_there(board):
    assert framebuffer.find(board).name == "fb1"
    prompt()
    assert not fbcon_is_bound()
    assert_untouched(board)
    con2fbmap(screen())
    assert screen_shows_the_prompt()


@test(PANEL, boot=(WITH_SCREEN, FROM_TTY2), on=(CHECKING, OLDEST))
def an_unbound_console_that_is_sent_to_the_panel_stays_unbound(board):
    restore_afterwards(board)
    prompt()
    write(fbcon_switch(), 0)
    con2fbmap(Path("/dev", framebuffer.find(board).name))
    prompt()
    assert not fbcon_is_bound()
    assert_untouched(board)
    con2fbmap(screen())
    assert screen_shows_the_prompt()


@test(PANEL, panel(1, 1, framebuffer.PROPERTY), boot=(WITH_SCREEN, FROM_TTY2),
      on=(CHECKING, OLDEST))
def a_console_that_is_bound_with_only_the_panel_left_stays_unbound(board):
    restore_afterwards(board)
    prompt()
    write(SCREEN_DRIVER / "unbind", SCREEN.name)
    write(fbcon_switch(), 1)
    prompt()
    assert not fbcon_is_bound()
    assert_untouched(board)
    write(SCREEN_DRIVER / "bind", SCREEN.name)
    assert screen_shows_the_prompt()


@test(PANEL, boot=WITH_SCREEN, cases={"at once": 0, "later": 0.5})
def the_panel_may_go_after_the_console_was_bound_to_it(board, seconds):
    restore_afterwards(board)
    unbind, name = (board.bus_device / "driver/unbind").resolve(), board.bus_device.name
    write(SCREEN_DRIVER / "unbind", SCREEN.name)
    write(fbcon_switch(), 1)
    time.sleep(seconds)
    write(unbind, name)
    prompt()
    write(SCREEN_DRIVER / "bind", SCREEN.name)
    assert screen_shows_the_prompt()


def clear_the_pointers_mask(board):
    """Any user of a terminal may. It is then zero, as while a console's driver is taking over."""
    board.cleanup.callback(write, "/dev/tty1", "\x1b[?m")
    write("/dev/tty1", "\x1b[?256m")


@test(PANEL, boot=(WITH_SCREEN, FROM_TTY2), on=(CHECKING, OLDEST))
def an_escape_sequence_does_not_let_con2fbmap_take_the_prompt_from_the_screen(board):
    restore_afterwards(board)
    prompt()
    clear_the_pointers_mask(board)
    con2fbmap(Path("/dev", framebuffer.find(board).name))
    assert screen_shows_the_prompt()
    assert_untouched(board)


@test(PANEL, boot=(WITH_SCREEN, FROM_TTY2), on=(CHECKING, OLDEST))
def after_an_escape_sequence_the_panel_may_still_go_once_the_console_was_bound_to_it(board):
    restore_afterwards(board)
    prompt()
    write(SCREEN_DRIVER / "unbind", SCREEN.name)
    clear_the_pointers_mask(board)
    write(fbcon_switch(), 1)
    board.unbind()
    prompt()
    write(SCREEN_DRIVER / "bind", SCREEN.name)
    assert screen_shows_the_prompt()


@test(PANEL, TWO_PANELS, boot=WITH_SCREEN, probe=False)
def a_panel_that_probes_between_two_screen_drivers_leaves_the_screen_its_console(board):
    restore_afterwards(board)
    write(SCREEN_DRIVER / "unbind", SCREEN.name)
    board.bind()
    write(SCREEN_DRIVER / "bind", SCREEN.name)
    if may_ask_for_a_number():
        assert screen().name == "fb0"
    else:
        # The manual's remedy
        con2fbmap(screen())
    assert wait_until(screen_shows_the_prompt)
    assert board.sim.dark()
