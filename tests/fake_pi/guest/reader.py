# SPDX-License-Identifier: GPL-2.0-only
"""In the demo: a reader types the manual's commands as printed, and looks at the LEDs.

host_cases/manual/as_printed.py reads WALKS, and starts the demo that each one's page names.
"""

import marshal
import os
import re
import signal
import struct
import subprocess
import sys
import time
from collections import namedtuple
from pathlib import Path

import look
import viewer
from pages import block, path_of, span
from recording import Recording, panel_frames
from sim import Sim

SYSFS = Path("/sys/class/linedisp/linedisp0")
# "A change is sent within about 15 ms"
SETTLE = 0.05
COUNTING = ["bc", "abdeg", "abcdg", "bcfg"]

Walk = namedtuple("Walk", "page demo blocks function")
WALKS = {}


def walk(page, *blocks, demo=None):
    """Declare a function that gets a Reader and the page's blocks with these words.

    demo has words of the page's "make demo" command. Without them the demo is the plain one.
    """
    def declare(function):
        WALKS[function.__name__] = Walk(path_of(page), demo, blocks, function)
        return function
    return declare


class Reader:
    """A shell, and the first display. For look.py it stands in for a board."""

    def __init__(self, page):
        self.page, self.directory, self.typed, self.shells = page, Path.home(), [], []
        self.sim = Sim(marshal.loads(Path("/etc/machine/faces").read_bytes())[0]["bus"])
        self.bus_device = (SYSFS / "device").resolve()

    def start(self, commands, program=("bash", "-ec")):
        self.typed.append(commands)
        with open("/tmp/said", "w") as said:
            self.shells.append(subprocess.Popen(
                [*program, commands], cwd=self.directory, stdout=said, stderr=said,
                start_new_session=True))
        return self.shells[-1]

    def _ends_well(self, shell):
        status, said = shell.wait(), Path("/tmp/said").read_text()
        assert status == 0, (status, self.typed[-1], said)
        return said

    def run(self, commands):
        """What they print. A cd holds for later commands."""
        said = self._ends_well(self.start(commands, ("bash", "-ec", 'eval "$0"; pwd >/tmp/pwd')))
        self.directory = Path("/tmp/pwd").read_text().rstrip("\n")
        return said

    def run_inline(self, words):
        return self.run(span(self.page, words))

    def python(self, program):
        self._ends_well(self.start(program, ("python3", "-c")))

    def leds(self):
        return subprocess.check_output(["leds"], text=True).rstrip("\n")

    def end_jobs(self):
        while self.shells:
            shell = self.shells.pop()
            try:
                os.killpg(shell.pid, signal.SIGKILL)
            except ProcessLookupError:
                pass
            shell.wait()

    def reboot(self):
        """For the display, a new binding is as good."""
        self.end_jobs()
        driver = (self.bus_device / "driver").resolve()
        for action in ("unbind", "bind"):
            (driver / action).write_text(self.bus_device.name)
            subprocess.run(["udevadm", "settle"], check=True)


def same(seen, expected):
    assert seen == expected, f"{seen!r} in place of {expected!r}"


def set_clock(hours, minutes, seconds):
    time.clock_settime(time.CLOCK_REALTIME,
                       time.mktime((2026, 1, 1, hours, minutes, seconds, 0, 0, -1)))


def changes(recording, seconds):
    """{text: when it appeared}, in order"""
    seen = {}
    for frame in recording.until(seconds)[1:]:
        seen.setdefault(frame.text, frame.time)
    return seen


def narrow(text):
    return b"".join(viewer.NARROW[character] + b"\0" for character in text)


def columns_of(image):
    image = image.convert("RGB")
    return [sum((max(image.getpixel((x, y))) >= 128) << y for y in range(image.height))
            for x in range(image.width)]


# The README, and the first steps on a Pi

@walk("README", "18 14", demo="fc16,chips=4")
def a_clock_beside_a_ticker(reader, example):
    set_clock(12, 34, 55)
    reader.run(example)
    for shown in ("12:34", "12:35"):
        time.sleep(3.3)
        before = look.columns(reader)
        time.sleep(0.2)
        after = look.columns(reader)
        same((before[:18], after[:18]), (narrow(shown), narrow(shown)))
        assert before[18:] != after[18:]


@walk("README")
def the_last_step_lights_the_digits(reader):
    reader.run_inline("echo 12.34")
    same(reader.leds(), "12.34")


@walk("raspberry-pi", demo="max7219")
def the_first_word(reader):
    reader.run_inline("echo hello")
    assert reads(reader, look.shown_on_modules(reader), "hello")


# Text

@walk("text", "echo 12.34", "4 > brightness", "180 > rotate")
def a_text_is_dimmed_aligned_and_turned(reader, write, settings, turn):
    reader.run(write)
    same(reader.leds(), "12.34")
    reader.run(settings)
    same((look.shown(reader), reader.sim.duty()[0]), ("    12.34", 4))
    reader.run(turn)
    same(viewer.shown(reader, turned=True), "    12.34")


@walk("text", "4 > brightness", "echo dashes", "scroll_keep", "[5m", demo="digits=4")
def a_number_a_long_clock_and_a_blinking_colon(reader, settings, number, clock, colon):
    reader.run(settings)
    reader.run(number)
    same(look.shown(reader), " 21.5")
    reader.run("echo -1234.5 > /dev/linedisp")
    same(look.shown(reader), "----")
    time.sleep(5.1)
    assert reader.sim.dark()
    reader.run_inline("echo loop")

    set_clock(12, 34, 50)
    recording = Recording(reader)
    reader.start(clock)
    seen = changes(recording, 4)
    assert any(re.fullmatch(r"34\.5\d", text) for text in seen), seen
    reader.end_jobs()

    reader.run(colon)
    time.sleep(6)
    same((look.shown(reader, 0), look.shown(reader, 1)), ("12.34", "1234"))


@walk("text", "4 > brightness", "bar graph", "~/shapes", demo="max6953")
def a_shape_is_defined_saved_and_brought_back(reader, settings, shapes, keep):
    heart = bytes.fromhex("0c1e3c1e0c")
    reader.run(settings)
    recording = Recording(reader)
    reader.run(shapes)
    assert any(change.view.leds[2] == heart for change in reader.sim.history()), recording.story(1)
    same(b"".join(reader.sim.leds()).rstrip(b"\0"), bytes.fromhex("406070787c7e7f"))

    reader.run(keep)
    reader.reboot()
    reader.run(settings + keep.splitlines()[-1] + "\necho ♥ > message")
    same(reader.sim.leds()[-1], heart)


# Zones and notices

def reads(reader, seen, word):
    """On seven segments a letter has either case, and any shape if look.SEVEN lacks it."""
    if look.is_matrix(reader):
        return seen == word
    known = "".join(look.SEVEN).lower()
    return re.fullmatch("".join(letter if letter in known else r"(\w|\[\w+\])"
                                for letter in word.lower()), seen.lower().replace("0", "o"))


TURNS = ("echo 2000 > hold_ms", "echo 1 > expire_ms", "for volume", "The washing")


def take_turns(reader, lines, notice, pop_up, through):
    behind = look.shown(reader)
    recording = Recording(reader)
    reader.run(lines)
    same(round(recording.now()), 4)
    seen = changes(recording, 9)
    same([round(at) for at in seen.values()], [0, 2, 4])
    assert all(reads(reader, *pair) for pair in zip(seen, ("one", "two", "six"))), seen

    for commands, text, seconds in ((notice, "Door", 3), (pop_up, "7", 2)):
        reader.run(commands)
        time.sleep(seconds - 0.2)
        assert reads(reader, look.shown(reader), text), look.shown(reader)
        time.sleep(0.4)
        same(look.shown(reader), behind)

    recording = Recording(reader)
    reader.run(through)
    entered = "".join(look.spell(reader, frame.views[0].leds[-1:]).strip()
                      for frame in recording.until(30)[1:] if frame.text != behind)
    assert reads(reader, entered, "ThewashingisdoneDoor"), entered
    same(look.shown(reader), behind)


@walk("zones", "echo 4 4", *TURNS)
def two_numbers_and_turns_in_front_of_them(reader, zones, *turns):
    reader.directory = SYSFS
    reader.run(zones)
    same(reader.leds(), "21.5 1013")
    take_turns(reader, *turns)


@walk("zones", *TURNS)
def turns_in_letters_that_can_all_be_read(reader, *turns):
    reader.directory = SYSFS
    take_turns(reader, *turns)


@walk("zones", "echo Hi", demo="fc16")
def a_heading_in_the_middle_beside_a_ticker(reader, zones):
    reader.directory = SYSFS
    reader.run(zones)
    time.sleep(0.5)
    before = look.columns(reader)
    time.sleep(0.2)
    after, heading = look.columns(reader), before[:12]
    assert heading == after[:12] and any(heading) and before[13:] != after[13:]
    assert len(heading.lstrip(b"\0")) - len(heading.rstrip(b"\0")) in (0, 1)


# Panels and fonts

@walk("panels", "> font", "echo roll", "echo up", "ellipse", "import mmap", "ffmpeg -re",
      "Panel()", demo="fb")
def texts_and_pictures(reader, font, roll, lines, circle, diagonal, animation, frame):
    from PIL import Image, ImageDraw

    def expect(image):
        time.sleep(SETTLE)
        same(look.pixels(reader), columns_of(image))

    reader.run(font)
    for _ in range(2):
        same(look.columns(reader).strip(b"\0"), narrow("12:34:56").strip(b"\0"))
        time.sleep(1)
    before = look.columns(reader)
    recording = Recording(reader)
    reader.run(roll)
    _, pictures = panel_frames(reader, recording, 1)
    assert len(set(map(bytes, pictures))) >= 8
    assert all(bytes(each[:24]) == bytes(before[:24]) for each in pictures)
    same(look.columns(reader).strip(b"\0"), narrow("12:34:57").strip(b"\0"))
    reader.run(lines)
    first = look.columns(reader)
    time.sleep(0.8)
    assert any(first) and look.columns(reader) == first
    _, pictures = panel_frames(reader, Recording(reader), 2)
    assert narrow("16:00").strip(b"\0") in [bytes(each).strip(b"\0") for each in pictures]

    reader.run_inline("echo > /dev/linedisp")
    reader.directory = Path.home()
    image = Image.new("RGB", (32, 8))
    reader.python(circle)
    ImageDraw.Draw(image).ellipse((12, 0, 19, 7), outline="white")
    expect(image)
    reader.python(diagonal)
    ImageDraw.Draw(image).line((0, 0, 7, 7), fill="white")
    expect(image)

    last = image.transpose(Image.FLIP_LEFT_RIGHT)
    image.save(Path.home() / "film.gif", save_all=True, append_images=[last], duration=100)
    reader.run(animation)
    expect(last)

    reader.python(frame)
    image = Image.new("RGB", (32, 8))
    ImageDraw.Draw(image).rectangle((0, 0, 31, 7), outline="white")
    expect(image)


@walk("panels", "VIRTUAL_ENV", "Panel()", demo="fb")
def a_luma_script_runs_in_a_virtual_environment(reader, link, frame):
    system = Path("/usr/lib/python3/dist-packages")
    reader.run("python3 -m venv --without-pip env")
    (site,) = Path.home().glob("env/lib/*/site-packages")
    # These stand for what pip would fetch.
    for package in system.iterdir():
        (site / package.name).symlink_to(package)
    activated = ("bash", "-ec", '. env/bin/activate; eval "$0"')
    script = (Path.home() / "env/bin/python3", "-c")

    def draws_after_the_link():
        assert reader.start(frame, script).wait() and reader.sim.dark()
        reader._ends_well(reader.start(link, activated))
        reader._ends_well(reader.start(frame, script))
        time.sleep(SETTLE)
        same(look.pixels(reader), [0xff, *[0x81] * 30, 0xff])

    draws_after_the_link()
    # From where make install puts it to where the package does
    (module,) = Path("/usr/local/lib").glob("python3*/dist-packages/linedisp_luma.py")
    reader.run(f"mv {module} {system}")
    reader.reboot()
    draws_after_the_link()


@walk("fonts", "add misaki", "show misaki", "add weather", demo="PACKAGES")
def a_font_and_icons(reader, install, choose, icons):
    from PIL import Image, ImageDraw, ImageFont

    def first_picture(commands):
        recording = Recording(reader)
        said = reader.run(commands)
        return said, next(filter(any, panel_frames(reader, recording, recording.now())[1][1:]))

    reader.typed.append(install)
    # PACKAGES stands for apt.
    reader.run(re.sub(r"sudo apt install .*\n", "", install))
    same(sorted(os.listdir("/lib/firmware/max69xx")),
         ["misaki.font", "terminus.font", "unifont.font"])
    said, picture = first_picture(choose)
    image = Image.new("1", (32, 8))
    ImageDraw.Draw(image).text((0, 6), "東京 28℃", fill=1, anchor="ls", font=ImageFont.truetype(
        "/usr/share/fonts/truetype/misaki/misaki_gothic.ttf", 8))
    same(picture, columns_of(image))
    assert said

    reader.run("echo > /dev/linedisp")
    reader.directory = Path.home()
    logo, sun = bytes.fromhex("ff 09 19 29 c6"), bytes.fromhex("91 5a 3c 5a 89")
    for name, columns in (("logo.gif", logo), ("sun.png", sun)):
        image = Image.new("L", (len(columns), 8))
        image.putdata([255 * (column >> y & 1) for y in range(8) for column in columns])
        image.save(Path.home() / name)
    _, picture = first_picture(icons)
    assert re.match(b"\0*" + re.escape(logo) + b"\0+" + re.escape(sun) + b"\0", bytes(picture)), (
        look.picture(picture))


@walk("fonts", "| fribidi", demo="PACKAGES")
def hebrew_and_arabic_read_from_the_right(reader, recipe):
    """It needs the Unifont that a_font_and_icons() installs."""
    from PIL import Image, ImageDraw, ImageFont

    from_the_left = (
        "\N{ARABIC LETTER MEEM ISOLATED FORM}\N{ARABIC LIGATURE LAM WITH ALEF FINAL FORM}"
        "\N{ARABIC LETTER SEEN INITIAL FORM} 21 \N{HEBREW LETTER FINAL MEM}\N{HEBREW LETTER VAV}"
        "\N{HEBREW LETTER LAMED}\N{HEBREW LETTER SHIN}")
    # Any other layout would reorder and join them once more.
    font = ImageFont.truetype("/usr/share/fonts/opentype/unifont/unifont.otf", 16,
                              layout_engine=ImageFont.Layout.BASIC)
    # One row of modules shows the middle 8 of its 16 rows.
    image = Image.new("1", (8 * len(from_the_left), 8))
    ImageDraw.Draw(image).text((0, 10), from_the_left, fill=1, anchor="ls", font=font)
    line = columns_of(image)

    reader.typed.append(recipe)
    recording = Recording(reader)
    reader.run(re.sub(r"sudo apt install .*\n", "", recipe))
    pictures = list(filter(any, panel_frames(reader, recording, recording.now() + 3)[1]))
    wanted = [line[left:left + 32] for left in range(len(line) - 32, -1, -1)]
    same(pictures[:len(wanted)], wanted)


@walk("fonts", "heart.h", demo="PACKAGES")
def an_icon_from_a_sketch_beside_a_narrow_clock(reader, shape):
    (Path.home() / "heart.h").write_text(
        "byte heart[8] = { B01101100, B11111110, B11111110, B01111100, 0x38, 0x10, 0, 1 };\n")
    reader.run(shape)
    reader.run(f"echo narrow > {SYSFS}/font; echo ♥12:34 > /dev/linedisp")
    time.sleep(SETTLE)
    same(look.columns(reader).strip(b"\0"),
         bytes.fromhex("06 0f 1f 3e 1f 0f 06 80 00") + narrow("12:34").rstrip(b"\0"))


@walk("fonts")
def letters_that_the_chip_lacks_come_from_a_font(reader):
    letters = {"Қ": "3f 0c 12 21 40", "Ғ": "08 3f 09 01 00", "Ә": "1a 29 29 1e 00"}
    shapes = [bytes.fromhex(columns) for columns in letters.values()]
    # This demo has no FreeType, so a console font stands in for the one of xfonts-base.
    command = span(reader.page, "--cell 5x7").rpartition(" ")[0]
    Path("/tmp/5x7.psf").write_bytes(
        struct.pack("<8I", 0x864ab572, 0, 32, 1, len(shapes), 7, 7, 5)
        + bytes(sum((column >> y & 1) << 7 - x for x, column in enumerate(shape))
                for shape in shapes for y in range(7))
        + b"".join(letter.encode() + b"\xff" for letter in letters))
    reader.run(f"{command} /tmp/5x7.psf > {SYSFS}/glyphs; echo ҚҒӘ > /dev/linedisp")
    time.sleep(SETTLE)
    same(list(reader.sim.leds()[:3]), shapes)


# Troubleshooting, and an overlay of one's own

@walk("troubleshooting", "display_test", "cut -c", "max_brightness")
def a_new_board_in_five_minutes(reader, lamp_test, count, load):
    reader.run(lamp_test)
    reader.run(count)
    same(reader.leds(), "12345678")
    at_rest = reader.sim.segments(), reader.sim.duty()
    for commands, duty in ((lamp_test, 7), (load, 15)):
        for interrupt in (False, True):
            step = reader.start(commands)
            time.sleep(1)
            same((reader.sim.segments(), reader.sim.duty()), (["abcdefg."] * 8, [duty] * 8))
            if interrupt:
                os.killpg(step.pid, signal.SIGINT)
            same(step.wait() != 0, interrupt)
            same((reader.sim.segments(), reader.sim.duty()), at_rest)

    said = reader.run(f"timeout 3 stdbuf -oL {span(reader.page, 'evtest')} & sleep 1; key up; wait")
    assert "(KEY_UP), value 1" in said, said


@walk("troubleshooting", "objcopy", "cat kernel.map", demo="gcc")
def the_kernels_shapes_come_back(reader, build, load):
    reader.run("echo BD > /dev/linedisp")
    same(reader.sim.segments()[:2], ["cdefg", "bcdeg"])
    same((reader.run(build), reader.run(load)), ("", ""))
    same(reader.sim.segments()[:2], ["abcdefg", "abcdef"])
    same((SYSFS / "map_seg7").read_bytes(), (Path.home() / "kernel.map").read_bytes())


@walk("own-overlay", "alarm/brightness", demo="config.txt")
def four_digits_and_a_lamp(reader, commands):
    reader.run(commands)
    same(reader.sim.segments(), COUNTING + ["g", "", "", ""])


def main(*names):
    for number, name in enumerate(names):
        page, _, words, function = WALKS[name]
        reader, blocks = Reader(page), [block(page, each) for each in words]
        if number:
            reader.reboot()
        function(reader, *blocks)
        reader.end_jobs()
        same([each for each in blocks if each not in reader.typed], [])
        print("FOLLOWED", name, flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
