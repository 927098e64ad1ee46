# SPDX-License-Identifier: GPL-2.0-only
"""Boards and steps that several test files share."""

import re
import signal
import time
from pathlib import Path

import keys
import look
from board import write
from recording import Recording
from harness import I2C_ADDRESS, MATRIX, MAX72XX, STARBURST, tree

CLOCK = "osc: clock { #clock-cells = <0>; clock-frequency = <4000000>; };"
SUPPLY = "vcc: regulator { };"

POLLED = tree("max6959", keys.KEYCODES, name="polled")
INTERRUPT = tree("max6959", keys.KEYCODES + keys.interrupt(), name="interrupt")
POLLED_32 = tree("max6955", keys.ALL_KEYCODES, name="max6955, polled")
INTERRUPT_32 = tree("max6955", keys.ALL_KEYCODES + keys.interrupt(), name="max6955, interrupt")
SPI_KEYS = tree("max6954", keys.ALL_KEYCODES + keys.interrupt() + "maxim,readback;",
                sim="sim,miso;", name="max6954, interrupt")
KEYPADS = (POLLED, INTERRUPT, POLLED_32, INTERRUPT_32, SPI_KEYS)

# The registers that decide the light: first the control registers, last a digit.
REGISTERS = {
    "max6951": [1, 2, 3, 4, 7, *range(0x20, 0x28), *range(0x40, 0x48)],
    "max6959": [1, 2, 3, 4, 6, 7, *range(0x20, 0x25)],
    **dict.fromkeys(MATRIX, [1, 2, 3, 4, 7, *range(0x20, 0x24), *range(0x40, 0x44)]),
    **dict.fromkeys(MAX72XX, [9, 0xa, 0xb, 0xc, 0xf, *range(1, 9)]),
    **dict.fromkeys(STARBURST, [1, 2, 3, 4, 7, 0xc, *range(0x10, 0x18), *range(0x40, 0x50),
                                *range(0x2f, 0x1f, -1)])}


def typed(chip, segments, properties="", **options):
    """A MAX6954 or MAX6955 with digits of 7, 14 or 16 segments."""
    return tree(chip, f"maxim,digit-type = <{segments}>; {properties}",
                **{"name": f"{chip}/{segments}", **options})


def one_row(count, properties="", **options):
    """A row of 8x8 modules with DIN on the right: FC-16, unless the properties say otherwise."""
    return tree("max7219", f"maxim,matrix; maxim,reverse-chips; maxim,num-chips = <{count}>;"
                + properties, fitted=count, **{"name": "one row", **options})


def panel(chips, rows=1, properties="", *, name=None, sim="", siblings="", **wiring):
    """Rows of 8x8 modules; wiring is the further fields of a look.Wiring."""
    return tree("max7219", look.Wiring(rows, **wiring).properties()
                + f"maxim,num-chips = <{chips}>; {properties}", fitted=chips, sim=sim,
                siblings=siblings, name=name or f"{8 * chips // rows}x{8 * rows}")


def max7219_54_55(properties="", **options):
    """Each kind of cell that the MAX7219, MAX6954 and MAX6955 have, and each of their drivers."""
    return (tree("max7219", properties, **options), one_row(3, properties, **options),
            tree("max6954", properties, **options), typed("max6955", 14, properties, **options),
            typed("max6955", 7, properties, **options))


MAX7219_54_55 = max7219_54_55()
ONE_ROW = MAX7219_54_55[1]
# For what depends on a chip's registers and its bus, but not on its kind of cell
MAX7219_54_55_CHIPS = ("max7219", "max6954", "max6955")


def four_digits(chip, properties=""):
    return tree(chip, "maxim,num-digits = <4>;" + properties)


def group(chip, count, properties="", *, clock=False, readback=False, sim="", name=None):
    """Several chips as one display."""
    properties += " clocks = <&osc>;" * clock + " maxim,readback;" * readback
    name = name or f"{count} {chip}" + " with a clock" * clock + " and readback" * readback
    if chip in ("max6950", "max6951"):
        return companions([chip] * count, properties, nodes=CLOCK * clock, sim=sim, name=name)
    return tree(chip, f"maxim,num-chips = <{count}>; {properties}", fitted=count,
                sim="sim,miso;" * readback + sim, nodes=CLOCK * clock, name=name)


def companions(chips, properties="", others="", nodes="", **options):
    """MAX6950 and MAX6951 on consecutive chip selects; others is for the further nodes."""
    rest = list(enumerate(chips))[1:]
    names = " ".join(f"&chip{n}" for n, _ in rest)
    nodes += "".join(f'chip{n}: display@{n:x} {{ compatible = "maxim,{chip}"; reg = <{n}>; '
                     f"{others} }};" for n, chip in rest)
    return tree(chips[0], f"maxim,companions = <{names}>; {properties}", nodes=nodes,
                fitted=[f"{chip}@{n:x}" for n, chip in enumerate(chips)], **options)


def neighbours(*displays, first="", each="", **options):
    """Separate displays on one bus, from (chip, address or chip select, number of chips).

    first and each are more properties, for the first display and for all.
    """
    fitted = [f"{chip}@{reg + n * (chip in I2C_ADDRESS):x}"
              for chip, reg, count in displays for n in range(count)]
    (chip, reg, count), *others = displays
    nodes = "".join(f'display@{reg:x} {{ compatible = "maxim,{chip}"; reg = <{reg:#x}>; '
                    f"maxim,num-chips = <{count}>; {each} }};" for chip, reg, count in others)
    return tree(chip, f"maxim,num-chips = <{count}>; {first} {each}", reg=reg, fitted=fitted,
                nodes=nodes, **options)


def displays(board):
    return [board.display(index) for index in range(len(board.bus_devices))
            if board.display(index).present]


def leds(*nodes):
    """The leds child, from (digit, bit) or (digit, bit, more properties)."""
    children = "".join(f"led@{digit:x},{bit:x} {{ reg = <{digit} {bit}>; {' '.join(more)} }};"
                       for digit, bit, *more in nodes)
    return f"leds {{ #address-cells = <2>; #size-cells = <0>; {children} }};"


def led(board, digit, bit):
    """The directory of an LED that has no label."""
    return board.leds[f"{board.sysfs.name}::led{digit}.{bit}"]


def set_led(board, digit, bit, on):
    write(led(board, digit, bit) / "brightness", int(on))
    # The LED core calls a driver that sleeps from a workqueue.
    time.sleep(0.02)


def width(board):
    return int(board.read("num_chars"))


def all_lit(board):
    """A digit with every LED on."""
    if look.is_matrix(board):
        return b"\x7f" * 5
    if look.is_starburst(board):
        return look.lit_by(0xbfff, board.sim.digit_type)
    return 0x1ff if board.chip in ("max6958", "max6959") else 0xff


def duty(board, brightness):
    """What the simulator reports of a brightness from 1 up."""
    if board.sim.models[0] == "max7219":
        return 2 * brightness - 1
    # The two highest codes are equally bright.
    return min(brightness, board.sim.steps - 1)


def chips_blink(board):
    """Whether the chips would blink by themselves now, and not by the driver's writes."""
    if board.chip in ("max6958", "max6959", *MAX72XX):
        return False
    return len(board.sim.models) == 1 or (
        (board.bus_device / "of_node/clocks").exists()
        and (board.has("blink_phase") or board.read("refresh_ms") == "0"))


def busy_scene(board):
    """Use as much of the chips as still text can: both planes, points or RAM glyphs, intensity."""
    cells = width(board)
    if look.is_matrix(board):
        message, other = ("Жщ1я" * cells)[:cells], ("2Ωλ3" * cells)[:cells]
    elif look.is_panel(board):
        message = other = ("12345678" * cells)[:cells]
    else:
        message, other = "1.2" + ("345678" * cells)[:cells - 2], ("AbCd" * cells)[:cells]
    board.write("message", message)
    if chips_blink(board):
        board.write("message_alt", other)
    board.write("brightness", 5)


def strike(board, fault, has_struck):
    """Call fault(), and assert has_struck().

    A refresh may mend the fault between the two. Then the next refresh is a whole
    period away, and the fault is made again.
    """
    transfers = board.sim.wire().transfers
    fault()
    if has_struck():
        return
    assert board.sim.wire().transfers > transfers, "the fault has not struck"
    fault()
    assert has_struck()


def lights(board):
    """Everything about the light but the blink phase."""
    return [view[1:] for view in board.sim.views()]


def frames(board, seconds):
    """What a display spells at first, and after each update in that time."""
    return [frame.text for frame in Recording(board).until(seconds)]


def suspend(seconds=2):
    """Sleep in s2idle until the alarm or another wake-up; return how long that took."""
    write("/sys/class/rtc/rtc0/wakealarm", "0")
    write("/sys/class/rtc/rtc0/wakealarm", f"+{seconds}")
    start = time.clock_gettime(time.CLOCK_BOOTTIME)
    write("/sys/power/state", "freeze")
    return time.clock_gettime(time.CLOCK_BOOTTIME) - start


def on_alarm(board, handler=lambda: None):
    """Until the test ends, SIGALRM calls this and interrupts a system call."""
    previous = signal.signal(signal.SIGALRM, lambda *_: handler())
    board.cleanup.callback(signal.signal, signal.SIGALRM, previous)


def timed(action, *arguments):
    """Call it; return (the seconds that it took, its errno or 0)."""
    start, code = time.monotonic(), 0
    try:
        action(*arguments)
    except OSError as error:
        code = error.errno
    return time.monotonic() - start, code


def memory_kib(field="SUnreclaim"):
    """A line of /proc/meminfo; by default, the slab that is in use."""
    return int(re.search(rf"{field}: *(\d+)", Path("/proc/meminfo").read_text())[1])


def driver_lines(board, level=4):
    """What our drivers have logged, without what the kernel's cores say in their name."""
    return [line for line in board.log(level)
            if re.search("max695|max72|linedisp", line)
            and "failed with error" not in line and "SPI transfer failed" not in line]


# Every way in which the core drives chips: alone, chained, side by side, read or not
GROUPS = (group("max6951", 2, clock=True), group("max6952", 3, clock=True),
          group("max6952", 2, clock=True, readback=True), group("max6953", 2, clock=True),
          group("max6959", 2), group("max7221", 2),
          group("max6954", 2, "maxim,digit-type = <14>;", clock=True, readback=True),
          group("max6955", 2))
