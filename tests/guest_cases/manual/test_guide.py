# SPDX-License-Identifier: GPL-2.0-only
"""The manual's nodes, commands and drawings, taken from its pages, do what it says."""

import os
import re
import signal
import time

import framebuffer
import look
import setups
import viewer
from recording import Recording
from harness import STOCK, Tree, test, tree
from pages import ROOT, block, blocks

BOARDS, TEXT, PANELS, ZONES = (f"Documentation/auxdisplay/max69xx/{name}.rst"
                               for name in ("boards", "text", "panels", "zones"))
README = "README.md"
# The guest imports this file for any one of its tests.
FILES = [BOARDS, TEXT, PANELS, ZONES, README]


# The nodes of the page on boards

def board_for(nodes):
    """The nodes on a bus that has the chips, the supply and the clock that they speak of."""
    found = [(int(reg, 16), chip)
             for reg, chip in re.findall(r'display@(\w+) {\s+compatible = "maxim,(\w+)"', nodes)]
    # Chip selects are small numbers, and I2C reserves those. A chain stays on its chip select.
    i2c = found[0][0] >= 8
    count = re.search(r"num-chips = <(\d+)>", nodes)
    fitted = [f'"{chip}@{reg + n * i2c:x}"' for reg, chip in found
              for n in range(int(count[1]) if count else 1)]
    digit_type = re.search(r"digit-type = <\d+>;", nodes)
    return Tree(f"""gpio: board {{
        compatible = "max69xx,sim-{"i2c" if i2c else "spi"}";
        #address-cells = <1>;
        #size-cells = <0>;
        interrupt-controller;
        #interrupt-cells = <2>;
        sim,chips = {", ".join(fitted)};
        {"sim," + digit_type[0] if digit_type else ""}
        {"sim,miso;" * ("readback" in nodes)}
        {setups.SUPPLY * ("&vcc" in nodes)} {setups.CLOCK * ("&osc" in nodes)} {nodes}
    }};""")


NAMES = ("reversed digits", "any order", "bicolor", "clock", "FC-16", "square",
         "pairs of 7 segments", "chain", "companions", "keys", "keys and ports", "supply")
# The names are in the order of the page.
NODES = {name: board_for(nodes) for name, nodes in zip(NAMES, blocks(BOARDS), strict=True)}


def worked(expected):
    """Declare a test for the nodes of these names, each with what is expected of it."""
    return test({name: (NODES[name], value) for name, value in expected.items()}, files=FILES)


def lit(board):
    """{digit: its LEDs} of those that are not dark"""
    return {number: digit for number, digit in enumerate(board.sim.leds())
            if digit not in (0, bytes(5))}


@worked({
    "reversed digits": [2, 1, 0],
    "any order": [2, 0, 3, 1],
    "bicolor": range(0, 12, 2),
    "clock": range(4),
    "pairs of 7 segments": [0, 8, 1, 9, 2, 10, 3, 11],
    "chain": [4 * chip + digit for chip in (3, 2, 1, 0) for digit in range(4)],
    "companions": range(11),
    "keys": range(4),
    "keys and ports": range(8),
    "supply": range(4),
})
def a_worked_node_has_its_digits_in_order_from_the_left(board, digits):
    assert setups.width(board) == len(digits)
    for count in range(1, len(digits) + 1):
        board.send("8" * count + "\n")
        assert set(lit(board)) == set(digits[:count])
    assert not setups.driver_lines(board)


@worked({"reversed digits": 3, "companions": 6})
def a_worked_node_scans_as_far_as_the_page_says(board, scanned):
    board.send("8\n")
    assert {view.scanned for view in board.sim.views()} == {scanned}


# On an FC-16 a digit is a row and bit 7 is on the left; on a generic module digit 7 is the left
# column and bit 7 is at the top. The corner is on the last chip of the row, or the square's second.
@worked({"FC-16": ("32x8", {24: 0xc0, 25: 0x80, 26: 0x80}),
         "square": ("16x16", {15: 0xe0, 14: 0x80})})
def a_worked_panel_has_its_top_left_corner_there(board, expected):
    board.write("raw", "07 01")
    assert (f"{board.read('columns')}x{board.read('height')}", lit(board)) == expected
    assert not setups.driver_lines(board)


# Commands

FOUR = setups.four_digits("max6951")
ONE_BOARD, PANEL = setups.panel(4, 1, framebuffer.PROPERTY), setups.panel(8, 2)


def tried(board, **options):
    return test(board, files=FILES, on=STOCK, **options)


def for_board(board, text):
    """The guest has no udev to make links, and the display need not be its first."""
    if fb := framebuffer.find(board):
        text = text.replace("/dev/linedisp-fb", f"/dev/{fb.name}")
    return re.sub(r"linedisp0|(?<=/dev/)linedisp-?", board.sysfs.name, text)


def script(board, page, words):
    return (f"set -e; HOME=/tmp; udevadm() {{ :; }}; cd {board.sysfs}\n"
            + for_board(board, block(page, words)))


def run(board, page, words):
    board.shell(script(board, page, words))


def start(board, page, words):
    """For commands that do not end"""
    shell = board.spawn("bash", "-c", script(board, page, words), start_new_session=True)
    board.cleanup.callback(os.killpg, shell.pid, signal.SIGKILL)


def changes(recording, seconds):
    """{text: when it appeared}, in order"""
    seen = {}
    for frame in recording.until(seconds)[1:]:
        seen.setdefault(frame.text, frame.time)
    return seen


def halves(board):
    """The pictures of a panel's two rows of modules"""
    columns = look.pixels(board)
    return bytes(column & 0xff for column in columns), bytes(column >> 8 for column in columns)


@tried(ONE_BOARD)
def the_readmes_first_lines_keep_a_clock_beside_a_ticker_on_one_board(board):
    time.clock_settime(time.CLOCK_REALTIME, 12 * 3600 + 34 * 60 + 55)
    start(board, README, "zones")
    for shown in ("12:34", "12:35"):
        time.sleep(3.3)
        before = look.columns(board)
        time.sleep(0.2)
        after = look.columns(board)
        clock = b"".join(viewer.NARROW[character] + b"\0" for character in shown)
        assert before[:18] == after[:18] == clock and before[18:] != after[18:]


@tried(FOUR)
def the_table_of_texts_is_right(board):
    table = (ROOT / TEXT).read_text().partition("Written ")[2].partition("\n\n")[0]
    pairs = re.findall(r"``(\S+)``(?: or ``(\S+)``| \(\S+\))? +``(\S+)``", table)
    assert len(pairs) == 10
    for *texts, shown in pairs:
        for text in filter(None, texts):
            board.send(text + "\n")
            assert look.shown(board) == shown.replace("_", " ").rstrip(), text


@tried("max6951")
def the_first_commands_show_dim_align_and_turn_a_text(board):
    run(board, TEXT, "echo 12.34")
    assert look.shown(board) == "12.34"
    run(board, TEXT, "4 > brightness")
    assert (look.shown(board), board.sim.duty()[0]) == ("    12.34", 4)
    run(board, TEXT, "> rotate")
    assert viewer.shown(board, turned=True) == "    12.34"


@tried(FOUR)
def a_clock_that_does_not_fit_reaches_its_seconds(board):
    time.clock_settime(time.CLOCK_REALTIME, 12 * 3600 + 34 * 60 + 50)
    recording = Recording(board)
    start(board, TEXT, "scroll_keep")
    assert any(re.fullmatch(r"34\.5\d", text) for text in changes(recording, 4))


@tried(FOUR)
def the_escape_sequence_blinks_only_the_colon(board):
    run(board, TEXT, "[5m")
    assert (look.shown(board, 0), look.shown(board, 1)) == ("12.34", "1234")


@tried(tree("max6953"))
def a_shape_is_defined_saved_and_brought_back(board):
    define, _, graph = script(board, TEXT, "bar graph").rpartition("echo '40")
    save, _, restore = script(board, TEXT, "~/shapes").partition("# save them")
    heart = bytes.fromhex("0c1e3c1e0c")
    board.shell(define + save)
    assert board.sim.leds()[2] == heart
    board.unbind()
    board.bind()
    board.shell(f"HOME=/tmp; cd $SYS; {restore} echo ♥ > message")
    assert board.sim.leds()[0] == heart
    board.shell(f"cd $SYS; echo '40{graph}")
    assert b"".join(board.sim.leds()).rstrip(b"\0") == bytes.fromhex("406070787c7e7f")


def drawn_wirings():
    """{parameters: (the board, the drawing's two lines)}"""
    found = {}
    header, *drawings = block(PANELS, "Add to the line").strip().split("\n\n")
    middle = header.index("With rotate")
    for drawing in drawings:
        name = drawing.split()[0]
        lines = drawing.replace(name, " " * len(name)).splitlines()
        for turned, part in enumerate((slice(middle), slice(middle, None))):
            board = setups.panel(8, 2, "rotation = <180>;" * turned, snake="snake" in name,
                                 reverse_rows="reverse_rows" in name)
            found[name + ",rotate=180" * turned] = board, [line[part] for line in lines]
    return found


@tried(drawn_wirings())
def the_modules_are_where_the_drawing_has_them(board, lines):
    for row, line in enumerate(lines):
        assert ("Pi" in line) == ("1" in line)
        for place, number in enumerate(re.findall(r"\d", line)):
            board.write("raw", "00" * 8 * (4 * row + place) + "01")
            # An FC-16 with DIN on the left is upside down.
            digit, bit = (0, 0x80) if "<" in line else (7, 0x01)
            assert lit(board) == {8 * (int(number) - 1) + digit: bit}


@tried(PANEL)
def the_narrow_font_holds_the_seconds_in_the_middle_rows(board):
    run(board, PANELS, "> font")
    columns = look.pixels(board)
    assert len(bytes(map(bool, columns)).replace(b"\0", b" ").split()) == len("12:34:56")
    assert {row for row in range(16) for column in columns if column >> row & 1} == {*range(4, 11)}
    time.sleep(1)
    assert look.pixels(board) == columns


@tried(ONE_BOARD)
def the_mapped_framebuffer_shows_a_diagonal(board):
    assert not board.spawn("python3", "-c", for_board(board, block(PANELS, "import mmap"))).wait()
    time.sleep(framebuffer.SETTLE)
    assert look.pixels(board) == [1 << n for n in range(8)] + [0] * 24


@tried(tree("max7219", "maxim,reverse-digits;"))
def two_zones_show_two_numbers_and_a_notice_hides_them_for_a_while(board):
    run(board, ZONES, "echo 4 4")
    assert look.shown_on_modules(board) == "21.5 1013"
    for words, text, seconds in (("echo 1 > expire_ms", "door", 3), ("for volume", "7", 2)):
        run(board, ZONES, words)
        time.sleep(seconds - 0.2)
        assert look.shown_on_modules(board) == text
        time.sleep(0.4)
        assert look.shown_on_modules(board) == "21.5 1013"


@tried(FOUR)
def a_number_has_no_plus_and_is_neither_cut_nor_stale(board):
    run(board, TEXT, "echo dashes")
    assert look.shown(board) == " 21.5"
    board.send("-1234.5\n")
    assert look.shown(board) == "----"
    time.sleep(5.1)
    assert board.sim.dark()


@tried(ONE_BOARD)
def a_heading_stays_in_the_middle_beside_a_ticker(board):
    run(board, ZONES, "echo Hi")
    time.sleep(0.5)
    before = look.columns(board)
    time.sleep(0.2)
    after, heading = look.columns(board), before[:12]
    assert heading == after[:12] and any(heading) and before[13:] != after[13:]
    assert len(heading.lstrip(b"\0")) - len(heading.rstrip(b"\0")) in (0, 1)


@tried("max6953")
def three_lines_get_two_seconds_each(board):
    recording = Recording(board)
    run(board, ZONES, "echo 2000 > hold_ms")
    assert round(recording.now()) == 4
    assert {text: round(at) for text, at in changes(recording, 9).items()} == {
        "one": 0, "two": 2, "six": 4}


@tried("max6953")
def the_second_notice_waits_for_the_first_to_pass(board):
    recording = Recording(board)
    run(board, ZONES, "The washing")
    entered = "".join(frame.text[3:] for frame in recording.until(20))
    assert (entered, look.shown(board)) == ("ThewashingisdoneDoor", "")


@tried("max6953")
def an_alarm_stays_while_notices_wait_and_they_follow_when_it_is_over(board):
    run(board, ZONES, "echo 1 > expire_ms")
    board.write("scroll_mode", "through")
    notice = board.spawn("sh", "-c", f"sleep 1; echo Mail > {board.dev}")
    run(board, ZONES, "echo FIRE")
    recording = Recording(board)
    assert (look.shown(board), recording.story(600), notice.poll()) == ("FIRE", "", None)
    recording = Recording(board)
    run(board, ZONES, "# the alarm is over")
    assert "Mail" in changes(recording, 6) and look.shown(board) == ""


@tried(PANEL)
def a_text_becomes_two_lines(board):
    run(board, PANELS, "echo up")
    top, bottom = halves(board)
    assert any(top) and viewer.read_columns(bottom) == "16:00"
