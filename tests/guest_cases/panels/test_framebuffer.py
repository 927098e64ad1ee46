# SPDX-License-Identifier: GPL-2.0-only
"""Pictures through /dev/fbN. test_framebuffer_faults.py has what may go wrong."""

import errno
import itertools
import mmap
import os
import re
import time
from pathlib import Path

import framebuffer
import look
from board import write
from recording import Recording, panel_frames, traffic
from framebuffer import PROPERTY, SETTLE, WHITE, Framebuffer, encode
from harness import CHECKING, OLDEST, STOCK, raises, test
from setups import duty, panel
from viewer import FONT

PANEL = panel(8, 2, PROPERTY)
# Its memory ends in the middle of a third page.
LARGE = panel(36, 3, PROPERTY, snake=True, module="generic")
DARK = [0] * 32
WAYS = {"write": "write", "mmap": "mmap"}
# The helpers for deferred I/O differ between these.
KERNELS = (CHECKING, STOCK, OLDEST)


@test(panel(8, 2))
def there_is_none_unless_the_node_asks_for_it(board):
    assert framebuffer.find(board) is None


@test((PANEL, 32, 16), (panel(3, 3, PROPERTY + "rotation = <180>;"), 8, 24))
def the_mode_is_the_displays_size_at_four_bytes_a_pixel(board, width, height):
    fb = Framebuffer(board)
    mode, fixed = fb.mode(), fb.fixed()
    assert mode[:8] == (width, height, width, height, 0, 0, 32, 0)
    assert (mode.blue_offset, mode.green_offset, mode.red_offset) == (0, 8, 16)
    assert (mode.blue_length, mode.green_length, mode.red_length, mode.transp_length) == (
        8, 8, 8, 0)
    # Packed pixels in true colour
    assert (fixed.id.rstrip(b"\0"), fixed.type, fixed.visual) == (b"max69xx", 0, 2)
    assert (fixed.line_length, fixed.smem_len) == (4 * width, 4 * width * height)
    assert (fb.sysfs / "virtual_size").read_text() == f"{width},{height}\n"
    assert (fb.sysfs / "device").resolve() == board.sysfs.resolve()
    assert not fb.path.stat().st_mode & 0o007


@test(PANEL, LARGE, cases=WAYS, on=KERNELS)
def it_starts_black_shows_each_picture_and_keeps_the_last_after_close(board, way):
    fb = Framebuffer(board)
    assert fb.read() == bytes(fb.size) and board.sim.dark()
    for _ in range(2):
        picture = fb.draw(way=way)
        assert look.pixels(board) == picture

    # The last is still on its way when the file is closed.
    picture = fb.noise()
    data = encode(picture, fb.height)
    fb.put(data, way=way)
    fb.close()
    time.sleep(SETTLE)
    assert look.pixels(board) == picture
    time.sleep(3)
    assert Framebuffer(board).read() == data and look.pixels(board) == picture


@test(LARGE, on=KERNELS)
def every_page_of_every_mapping_is_watched_whoever_closes_another(board):
    first, second = Framebuffer(board), Framebuffer(board)
    picture = [0] * first.width

    def light(fb, x, y, way):
        fb.put(WHITE, 4 * (y * fb.width + x), way)
        picture[x] |= 1 << y
        time.sleep(SETTLE)
        assert look.pixels(board) == picture

    # A page that was read first must still be noticed when it is written.
    assert first.memory[:] == bytes(first.size)
    light(first, 95, 23, "mmap")
    light(second, 94, 23, "mmap")
    light(second, 0, 12, "write")
    light(first, 93, 23, "mmap")
    second.close()
    light(first, 92, 23, "mmap")
    light(first, 0, 0, "mmap")
    first.close()
    light(Framebuffer(board), 1, 0, "mmap")


@test(PANEL)
def a_shell_can_draw_and_read(board):
    fb = Framebuffer(board)
    picture = fb.noise()
    Path("/tmp/picture").write_bytes(encode(picture, 16))
    board.shell(f"cat /tmp/picture > {fb.path} && cmp /tmp/picture {fb.path}")
    time.sleep(SETTLE)
    assert look.pixels(board) == picture


@test(PANEL)
def a_pixel_is_lit_if_its_red_green_or_blue_is_128_or_more(board):
    colors = {"80000000": 1, "00800000": 1, "00008000": 1, "7f7f7f00": 0, "000000ff": 0,
              "7f7f7fff": 0, "ffffffff": 1, "ff000000": 1, "40404080": 0, "01010100": 0}
    # At an even and at an odd place, in case the driver reads several at once
    row = [*colors, "00000000", *colors]
    Framebuffer(board).put(bytes.fromhex("".join(row)))
    time.sleep(SETTLE)
    assert look.pixels(board) == [colors.get(color, 0) for color in row] + [0] * 11


@test(PANEL, cases=WAYS)
def a_picture_may_come_in_pieces_of_any_size_and_the_rest_follows(board, way):
    fb = Framebuffer(board)
    picture = fb.noise()
    data = encode(picture, 16)
    fb.put(data[:1024], way=way)
    time.sleep(SETTLE)
    assert look.pixels(board) == [column & 0xff for column in picture]
    for offset in range(1024, fb.size, 37):
        fb.put(data[offset:offset + 37], offset, way)
        time.sleep(0.001)
    time.sleep(SETTLE)
    assert look.pixels(board) == picture


@test(PANEL, cases=WAYS, on=(STOCK, OLDEST))
def a_change_is_sent_within_15_ms_even_while_more_keep_coming(board, way):
    board.write("refresh_ms", 0)
    fb = Framebuffer(board)
    fb.draw(DARK, way)
    board.sim.clear()
    stored = []
    for x in range(32):
        fb.put(WHITE, 4 * x, way)
        stored.append(time.monotonic_ns())
        time.sleep(board.random.uniform(0.001, 0.004))
    time.sleep(SETTLE)
    changes = board.sim.history()
    for x, start in enumerate(stored):
        lit = next(change.time for change in changes
                   if change.chip == 7 - x // 8 and change.view.leds[0] >> 7 - x % 8 & 1)
        assert lit - start < 15e6, x


# Refusals

@test(PANEL, on=KERNELS)
def a_write_past_the_end_is_refused_and_changes_nothing(board):
    fb = Framebuffer(board)
    picture = fb.draw()
    for offset, length, error in ((fb.size, 4, errno.ENOSPC), (fb.size - 4, 8, errno.ENOSPC),
                                  (1, fb.size, errno.ENOSPC), (fb.size + 1, 1, errno.EFBIG),
                                  (0, fb.size + 1, errno.EFBIG), (1 << 40, 4, errno.EFBIG)):
        with raises(error):
            os.pwrite(fb.file.fileno(), b"\x99" * length, offset)
    # The rest of the last page is there to be written, but is no pixel.
    with mmap.mmap(fb.file.fileno(), mmap.PAGESIZE) as page:
        page[fb.size:] = b"\xff" * (mmap.PAGESIZE - fb.size)
    time.sleep(SETTLE)
    assert (fb.read(), look.pixels(board)) == (encode(picture, 16), picture)


@test(PANEL, on=KERNELS)
def another_mode_is_refused_and_changes_nothing(board):
    fb = Framebuffer(board)
    picture, mode = fb.draw(), fb.mode()
    for change in ({"xres": 16, "xres_virtual": 16}, {"yres": 32, "yres_virtual": 32},
                   {"xres": 16, "xres_virtual": 16, "yres": 32, "yres_virtual": 32},
                   {"yres": 8}, {"yres_virtual": 32}, {"bits_per_pixel": 16},
                   {"bits_per_pixel": 1}, {"grayscale": 1}, {"xres": 0, "yres": 0}):
        with raises(errno.EINVAL):
            fb.set_mode(mode._replace(**change))
    with raises(errno.EINVAL):
        write(fb.sysfs / "bits_per_pixel", 8)
    # Many programs set the mode that they have read.
    fb.set_mode(mode)
    time.sleep(SETTLE)
    assert (fb.mode(), fb.read(), look.pixels(board)) == (mode, encode(picture, 16), picture)


# With the display's other features

@test(PANEL)
def text_covers_the_picture_which_goes_on_behind_it(board):
    fb = Framebuffer(board)
    text = [column << 4 for column in FONT["7"].ljust(32, b"\0")]
    for attribute, value, seen in (("message", "7", text), ("message", " ", DARK),
                                   ("raw", "01", [1, *DARK[1:]])):
        board.write(attribute, value)
        picture = fb.draw()
        assert look.pixels(board) == seen
        board.write("message", "\n")
        assert look.pixels(board) == picture

    board.write("scroll_mode", "through")
    board.send("7\n")
    assert not any(look.pixels(board)[:24])
    time.sleep(2)
    assert look.pixels(board) == picture


@test(PANEL)
def a_zone_covers_its_own_area_and_only_while_it_has_a_text(board):
    picture = Framebuffer(board).draw([0xffff] * 32)
    board.write("zones", "10x8+3+5")
    assert look.pixels(board) == picture
    write(f"{board.dev}z1", "7\n")
    picture[3:13] = [0xe01f | column << 5 for column in FONT["7"].ljust(10, b"\0")]
    assert look.pixels(board) == picture


@test(PANEL, LARGE)
def rotate_turns_the_picture(board):
    fb = Framebuffer(board)
    picture = fb.draw()
    board.write("rotate", 180)
    assert look.pixels(board, turned=True) == picture
    picture = fb.draw()
    assert look.pixels(board, turned=True) == picture


@test(PANEL)
def blink_blinks_the_picture(board):
    picture = Framebuffer(board).draw()
    board.write("blink", "fast")
    times, pictures = panel_frames(board, Recording(board), 1.2)
    assert sorted(pictures[-2:]) == [DARK, picture] and round(times[-1] - times[-2], 1) == 0.5
    board.write("blink", "off")
    assert look.pixels(board) == picture


@test(panel(8, 2, PROPERTY + "max-brightness = <4>;"))
def the_picture_has_the_displays_brightness_and_its_limit(board):
    fb = Framebuffer(board)
    fb.draw([0xffff] * 32)
    assert (set(board.sim.leds()), set(board.sim.duty())) == ({0xff}, {duty(board, 4)})
    assert board.errno("brightness", 5) == errno.EINVAL
    board.write("brightness", 0)
    picture = fb.draw()
    assert board.sim.dark()
    board.write("brightness", 2)
    assert (look.pixels(board), set(board.sim.duty())) == (picture, {duty(board, 2)})


# Cost

@test(PANEL, cases=WAYS)
def only_what_differs_is_sent(board, way):
    board.write("refresh_ms", 0)
    fb = Framebuffer(board)
    picture = fb.draw([0, *fb.noise()[1:]], way)
    board.sim.clear()
    fb.draw(picture, way)
    fb.put(encode(picture, 16).replace(WHITE, b"\x80\x80\x80\xff"), way=way)
    time.sleep(60)
    assert board.sim.wire().bytes == 0
    fb.put(WHITE, way=way)
    time.sleep(SETTLE)
    assert (board.sim.wire().frames, board.sim.wire().bytes) == (1, 16)


@test(PANEL, cases=WAYS, on=STOCK)
def nothing_wakes_up_while_a_picture_stands(board, way):
    tracing = Path("/sys/kernel/debug/tracing")
    for event in ("workqueue/workqueue_execute_start", "timer/hrtimer_expire_entry"):
        write(tracing / "events" / event / "enable", 1)
        board.cleanup.callback(write, tracing / "events" / event / "enable", 0)

    def wakeups(action, *arguments):
        (tracing / "trace").write_text("")
        action(*arguments)
        return re.findall("max69xx|fb_deferred_io", (tracing / "trace").read_text())

    board.write("refresh_ms", 0)
    fb = Framebuffer(board)
    picture = fb.noise()
    assert "max69xx" in wakeups(fb.draw, picture, way)
    assert not wakeups(time.sleep, 2)
    # The same picture again is looked at, and no more.
    assert set(wakeups(fb.draw, picture, way)) == {"fb_deferred_io"}


@test(panel(8, 2, PROPERTY + "spi-max-frequency = <50000>;"), cases=WAYS)
def pictures_take_half_of_the_bus_at_most_and_the_last_one_shows(board, way):
    fb = Framebuffer(board)
    turn = itertools.count()

    def flood():
        # No two in a row are alike in any register, whichever of them are sampled.
        count = next(turn)
        row = encode([count >> bit & 1 for bit in range(8)], 1)
        fb.put(row * 64, way=way)
        time.sleep(0.008)

    board.sim.real_time()
    wire, elapsed = traffic(board, 2, flood)
    assert 0.3 < wire.wire_ns / 1e9 / elapsed < 0.51
    picture = fb.draw(way=way)
    time.sleep(0.2)
    assert look.pixels(board) == picture
