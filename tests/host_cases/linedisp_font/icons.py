# SPDX-License-Identifier: GPL-2.0-only
"""Pictures as galleries and pixel editors have them."""

import struct
import zlib

from runner.checks import check

from .workbench import COMMAND, bar, bdf, image_of, workbench

FLAG = "..... .###. .##.. .#... ....."
FLAG_SHOWN = "...... .###.. .##... .#.... ......"
CLEAR = "#00000000"


def remark_on(bench, name):
    return "".join(line for line in bench.said.splitlines() if line.startswith(name))


@check()
def a_picture_that_would_be_blank_or_solid_gives_its_shape_and_a_remark():
    colours = {"a": ("black", CLEAR, "all dark"), "b": ("red", "lime", "all lit"),
               "c": ("#404040", "black", "all dark"), "d": ("black", "#404040", "all dark")}
    with workbench() as bench:
        font = bench.add(*(f"{name}=" + bench.picture(f"{name}.png", FLAG, ink, ground)
                           for name, (ink, ground, _) in colours.items()))
        for name, (_, _, says) in colours.items():
            assert font.draw(name) == FLAG_SHOWN and says in remark_on(bench, f"{name}.png")


@check(full=True)
def add_draws_a_good_picture_as_it_is_cut_and_has_no_remark_on_it():
    with workbench() as bench:
        bench.add("X=" + bench.picture("x.png", FLAG), "--height", "3")
        assert bench.said == "mine: 3 rows, 1 character\nX (U+0058):\n.###..\n.##...\n.#....\n"


@check(full=True, cases={"on white": (FLAG, "white", FLAG_SHOWN),
                         "filling its edge": ("### #.# ##.", CLEAR, "###. #.#. ##..")})
def a_negative_gets_a_remark_and_invert_turns_it(drawing, ground, shown):
    with workbench() as bench:
        source = "X=" + bench.picture("x.png", drawing, "black", ground)
        assert bench.add(source).draw("X") != shown and "--invert" in remark_on(bench, "x.png")
        assert bench.add(source, "--invert").draw("X") == shown and not remark_on(bench, "x.png")


@check(full=True)
def invert_leaves_the_transparent_dark_and_colours_are_parted_after_it():
    with workbench() as bench:
        image = image_of("#..", "black", CLEAR)
        image.putpixel((1, 0), (255, 255, 255, 255))
        image.save(bench.path / "x.png")
        assert bench.add("X=x.png", "--invert").draw("X") == "#..."
        source = "X=" + bench.picture("x.png", FLAG, "red", "lime")
        assert bench.add(source, "--invert").draw("X") == FLAG_SHOWN


@check(full=True, cases={kind: kind for kind in ("gif", "png")})
def an_animation_gives_its_first_frame_and_a_remark_or_the_frame_asked_for(kind):
    with workbench() as bench:
        first, *others = map(image_of, ("#..", ".#.", "..#"))
        first.save(bench.path / f"x.{kind}", save_all=True, append_images=others)
        source = f"X=x.{kind}"
        assert bench.add(source).draw("X") == "#..."
        assert "3 frames" in bench.said and "--frame" in bench.said
        for frame, shown in (("1", "#..."), ("2", ".#.."), ("last", "..#.")):
            assert bench.add(source, "--frame", frame).draw("X") == shown
            assert "--frame" not in bench.said
        assert "3 frames, so there is no frame 4" in bench.refuses("add", "x", source, "--frame=4")
        assert "from 1" in bench.refuses("add", "x", source, "--frame=0")


@check(full=True, cases={
    "5 rows": (FLAG, 12), "twice its size": (FLAG, 2),
    "8 rows in squares of two": ("..##.. ..##.. ##.... ##.... " + "...... " * 4, 12),
    "32 columns": (" ".join(["#" + "." * 31, "." * 29 + "#.#"] * 4), 25)})
def enlarged_pixel_art_is_noticed_and_fit_gives_it_back_exactly(drawing, times):
    with workbench() as bench:
        source = "X=" + bench.picture("x.png", drawing, times=times)
        done = bench.start("add", "mine", source)
        assert "add --fit" in done.stdout + done.stderr
        assert bench.add(source, "--fit").draw("X").split() == [f"{row}."
                                                                for row in drawing.split()]


@check(full=True)
def fit_reduces_to_the_line_and_leaves_lower_pictures_alone():
    with workbench() as bench:
        image_of("#. ..", times=500).crop((0, 0, 999, 999)).save(bench.path / "x.jpg")
        low = "Y=" + bench.picture("y.png", "#.", times=2)
        for words, rows in (([], 8), (["--height", "16"], 16), ([bdf({"I": bar(4)}, 4, 0)], 4)):
            font, half = bench.add(*words, "X=x.jpg", low, "--fit"), rows // 2
            assert font.columns["X"] == [(1 << half) - 1] * half + [0] * (half + 1)
            assert font.draw("Y").count("##...") == 2


@check(full=True, cases={"square": (60000, 60000), "just too large": (5001, 5000),
                         "thin": (1, 1000000)})
def a_picture_of_absurd_size_is_refused_in_little_memory(width, height):
    with workbench() as bench:
        data = (bench.path / bench.picture("x.png", "#")).read_bytes()
        head = b"IHDR" + struct.pack(">II", width, height) + data[24:29]
        bench.write("x.png", data[:12] + head + struct.pack(">I", zlib.crc32(head)) + data[33:])
        bench.command = ["prlimit", f"--as={96 << 20}", COMMAND]
        assert "too much even for --fit" in bench.refuses("add", "mine", "X=x.png", "--fit")


@check(full=True)
def decomposed_kana_and_hangul_name_the_composed_characters():
    with workbench() as bench:
        font = bench.add(bdf(dict.fromkeys("カガパ하한", "#")),
                         "ハ\u309a=" + bench.picture("x.png", "##"),
                         "--chars", "カ\u3099パ\u1112\u1161\u11ab")
        assert set(font.columns) == set("ガパ한") and font.draw("パ") == "##."


@check(full=True)
def the_shortest_form_of_chars_still_works():
    with workbench() as bench:
        assert set(bench.add(bdf({"A": "#", "B": "#"}), "--c", "A").columns) == {"A"}
