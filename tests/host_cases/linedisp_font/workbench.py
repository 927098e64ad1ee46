# SPDX-License-Identifier: GPL-2.0-only
"""Run linedisp-font in a folder of its own, write sources for it, and read what it makes.

A drawing is a string of rows with blanks between them, in which # is lit and . is dark.
"""

import contextlib
import dataclasses
import importlib
import subprocess
import tempfile
import zlib
from pathlib import Path

from testbed import host

COMMAND = host.ROOT / "tools/linedisp-font"
PYTHON = "/usr/lib/python3/dist-packages"
X11 = "/usr/share/fonts/X11/misc"
MISAKI = "/usr/share/fonts/truetype/misaki/misaki_gothic.ttf"
UNIFONT = "/usr/share/fonts/opentype/unifont/unifont.otf"
DEJAVU = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
CONSOLE = "/usr/share/consolefonts"
PACKAGES = {
    f"{PYTHON}/freetype": "python3-freetype", f"{PYTHON}/PIL": "python3-pil",
    f"{PYTHON}/luma/core": "python3-luma.core",
    MISAKI: "fonts-misaki", UNIFONT: "fonts-unifont", DEJAVU: "fonts-dejavu-core",
    f"{X11}/5x8.pcf.gz": "xfonts-base", f"{X11}/ter-u16n_unicode.pcf.gz": "xfonts-terminus",
    f"{CONSOLE}/Uni2-Terminus16.psf.gz": "console-setup-linux",
}


@dataclasses.dataclass
class Font:
    height: int
    baseline: int
    columns: dict = dataclasses.field(repr=False)

    def draw(self, text):
        columns = [column for character in text for column in self.columns[character]]
        return " ".join("".join(".#"[column >> row & 1] for column in columns)
                        for row in range(self.height))


def read_font(data):
    """As fonts.rst describes the file, and with none of the tool's code"""
    def number(at, size):
        return int.from_bytes(data[at:at + size], "little")

    height, baseline, count = data[10], data[11], number(12, 4)
    assert data[:8] == b"max69fnt" and number(8, 2) == 1 and len(data) <= 4 << 20
    assert 1 <= height <= 32 and baseline <= height and count >= 1
    assert number(len(data) - 4, 4) == zlib.crc32(data[:-4])
    size, columns, last = -(-height // 8), {}, -1
    for entry in range(16, 16 + 8 * count, 8):
        code, width, start = number(entry, 3), data[entry + 3], number(entry + 4, 4)
        assert code > last and 1 <= width <= 64
        assert 16 + 8 * count <= start <= len(data) - 4 - width * size
        columns[chr(code)] = [number(start + x * size, size) for x in range(width)]
        assert max(columns[chr(code)]) < 1 << height
        last = code
    return Font(height, baseline, columns)


def bdf(characters, ascent=4, descent=1, charset="ISO10646-1"):
    """A BDF file of {character: drawing, or (drawing, advance, left, rows below the baseline)}"""
    names = dict(zip(("CHARSET_REGISTRY", "CHARSET_ENCODING"), charset.split("-", 1)))
    properties = [f"FONT_ASCENT {ascent}", f"FONT_DESCENT {descent}",
                  *(f'{key} "{value}"' for key, value in names.items() if charset)]
    lines = ["STARTFONT 2.1", "FONT test", f"SIZE {ascent + descent} 72 72",
             f"FONTBOUNDINGBOX 8 {ascent + descent} 0 {-descent}",
             f"STARTPROPERTIES {len(properties)}", *properties, "ENDPROPERTIES",
             f"CHARS {len(characters)}"]
    for character, shape in characters.items():
        drawing, *place = shape if isinstance(shape, tuple) else (shape,)
        rows = drawing.split()
        width = len(rows[0])
        advance, left, below = place or (width, 0, 0)
        lines += [f"STARTCHAR c{ord(character)}", f"ENCODING {ord(character)}", "SWIDTH 500 0",
                  f"DWIDTH {advance} 0", f"BBX {width} {len(rows)} {left} {-below}", "BITMAP"]
        for row in rows:
            bits = row.replace("#", "1").replace(".", "0") + "0" * (-width % 8)
            lines.append(f"{int(bits, 2):0{len(bits) // 4}X}")
        lines.append("ENDCHAR")
    return "\n".join([*lines, "ENDFONT\n"]).encode()


def bar(rows, dark_above=0, dark_below=0):
    """The drawing of one column"""
    return " ".join("." * dark_above + "#" * rows + "." * dark_below)


def drawing_of(image):
    return " ".join("".join(".#"[bool(image.getpixel((x, y)))] for x in range(image.width))
                    for y in range(image.height))


def image_of(drawing, ink="white", ground="black", times=1):
    from PIL import Image, ImageColor

    rows = drawing.split()
    image = Image.new("RGBA", (len(rows[0]), len(rows)))
    image.putdata([ImageColor.getcolor(ink if dot == "#" else ground, "RGBA")
                   for dot in "".join(rows)])
    image = image.resize((image.width * times, image.height * times), Image.NEAREST)
    return image if image.getextrema()[3][0] < 255 else image.convert("RGB")


class Workbench:
    def __init__(self, path):
        self.path = path
        self.fonts = path / "fonts"
        self.command = [COMMAND]
        self.said = ""

    def write(self, name, data):
        (self.path / name).write_bytes(data)
        return name

    def picture(self, name, drawing, ink="white", ground="black", times=1):
        image_of(drawing, ink, ground, times).save(self.path / name)
        return name

    def start(self, command, *words, **options):
        folder = [] if command == "glyphs" else ["--dir", "fonts"]
        return subprocess.run([*self.command, command, *folder, *words], cwd=self.path,
                              capture_output=True, encoding="utf-8", timeout=300, **options)

    def glyphs(self, *words, **options):
        done = self.start("glyphs", *words, **options)
        assert done.returncode == 0, done
        self.said = done.stderr
        return done.stdout

    def run(self, *words, **options):
        done = self.start(*words, **options)
        assert (done.returncode, done.stderr) == (0, "")
        self.said = done.stdout
        return done.stdout

    def add(self, *words, **options):
        """The font made of these words. Bytes stand for a file that has them."""
        self.run("add", "mine", *(self.write(f"source{at}", word) if isinstance(word, bytes)
                                  else word for at, word in enumerate(words)), **options)
        return read_font((self.fonts / "mine.font").read_bytes())

    def installed(self):
        return {path.name: path.read_bytes() for path in self.fonts.glob("*")}

    def refuses(self, *words, **options):
        """The one line that it fails with, having changed nothing"""
        before = self.installed()
        done = self.start(*words, **options)
        assert done.returncode in (1, 2) and done.stdout == "", done
        assert done.stderr.startswith("linedisp-font") and done.stderr.count("\n") == 1, done
        assert self.installed() == before
        return done.stderr


@contextlib.contextmanager
def workbench():
    host.require(PACKAGES)
    # The libraries may have been installed since Python last looked.
    importlib.invalidate_caches()
    with tempfile.TemporaryDirectory() as path:
        yield Workbench(Path(path))
