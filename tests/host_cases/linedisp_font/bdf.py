# SPDX-License-Identifier: GPL-2.0-only
"""A BDF file that was edited by hand gives the shapes that were meant, or a line's number."""

import resource

from runner.checks import check

from .workbench import bdf, read_font, workbench

# A is in lines 12 to 20, with its rows in 18 and 19. B is in 21 to 29, and ENDFONT in 30.
CLEAN = bdf({"A": "##### #...#", "B": "####..... #.......#"}, 2, 0)
B = CLEAN[CLEAN.rindex(b"STARTCHAR"):CLEAN.index(b"ENDFONT")]


def edited(old, new):
    assert old in CLEAN
    return CLEAN.replace(old, new, 1)


@check()
def edits_of_a_bdf_file_that_have_one_meaning_give_the_shapes_that_were_meant():
    sources = {
        "a character after the end": edited(B, b"") + B + b"Drawn on a Sunday\n",
        "rows as in C": edited(b"F8\n", b"0xF8\n").replace(b"8080", b"0x80, 0x80,"),
        "bytes apart, and a drawing": edited(b"8080", b"80 80  #.......#"),
        "no name, a dark row more, a copy": edited(b" c65", b"").replace(b"88\n", b"88\n00\n") + B,
    }
    with workbench() as bench:
        for edit, source in sources.items():
            assert bench.add(source).draw("AB") == "#########..... #...##.......#", edit


def is_refused(source, says):
    with workbench() as bench:
        assert f"my.bdf, line {says}" in bench.refuses("add", "mine", bench.write("my.bdf", source))


@check(cases={
    "two files joined": (CLEAN + bdf({"C": "#"}), "31: a second font"),
    "more rows": (edited(b"88\n", b"88\n88\n"), "17: BITMAP has 3 rows, but BBX says 2")})
def a_bdf_file_that_would_lose_ink_is_refused_with_the_line(source, says):
    is_refused(source, says)


@check(full=True, cases={
    "joined without a newline": (CLEAN.strip() + CLEAN, "30: a second font"),
    "fewer rows": (edited(b"88\n", b""), "17: BITMAP has 1 row, but BBX says 2"),
    "CRLF and a comment": (b"COMMENT\r\n\r\n" + edited(b"88\n", b"").replace(b"\n", b"\r\n"),
                           "19: BITMAP has 1 row"),
    "a letter O": (edited(b"F000", b"FOOO"), "27: expected a row of 4 hex digits"),
    "a short row": (edited(b"F000", b"F0"), "27: expected a row of 4 hex digits"),
    "half a byte": (edited(b"88\n", b"0x8\n"), "19: expected a row of 2 hex digits"),
    "a row in binary": (edited(b"F8\n", b"11111000\n"), "18: this row has ink beyond the 5"),
    "a wider row": (edited(b"F8\n", b"FC\n"), "18: this row has ink beyond the 5"),
    "a number in hex": (edited(b"ING 66", b"ING 0x42"), "22: expected a line such as 'ENCODING"),
    "a number twice": (edited(b"ING 66", b"ING 65"), "21: an earlier character has ENCODING 65"),
    "a short BBX": (edited(b"BBX 5 2 0 0", b"BBX 5 2"), "16: expected a line such as 'BBX"),
    "a negative BBX": (edited(b"BBX 5", b"BBX -5"), "16: BBX has a size"),
    "no BBX": (edited(b"BBX 5 2 0 0\n", b""), "16: expected BBX"),
    "no BITMAP": (edited(b"BITMAP\n", b""), "17: expected ENCODING, SWIDTH, DWIDTH, BBX or BITMAP"),
    "no ENDCHAR": (edited(b"ENDCHAR\n", b""), "20: expected a row of 2 hex digits, or ENDCHAR"),
    "no first STARTCHAR": (edited(b"STARTCHAR c65\n", b""), "12: expected STARTCHAR"),
    "no second STARTCHAR": (edited(b"STARTCHAR c66\n", b""), "21: expected STARTCHAR"),
    "no ENDPROPERTIES": (edited(b"ENDPROPERTIES\n", b""), "11: there is no ENDPROPERTIES"),
    "cut after the end": (CLEAN + b"STARTCHAR C\n", "31: the file is cut short")})
def a_slip_in_a_bdf_file_is_refused_with_the_line(source, says):
    is_refused(source, says)


@check(full=True)
def a_bdf_file_of_24_mb_needs_a_few_times_its_size_and_with_less_gets_one_line():
    def within(mebibytes):
        return {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_AS,
                                                         (mebibytes << 20,) * 2)}

    drawing = " ".join(["#..#" * 4] * 16)
    head, start, rest = bdf({"A": drawing}, 16, 0).partition(b"STARTCHAR")
    character = start + rest.removesuffix(b"ENDFONT\n")
    source = b"".join([head, *(character.replace(b"ING 65", b"ING %d" % code)
                               for code in range(148_000)), b"ENDFONT\n"])
    assert len(source) > 24e6
    with workbench() as bench:
        words = bench.write("large.bdf", source), "--chars", "東"
        done = bench.start("add", "mine", *words, **within(192))
        assert done.returncode == 0 and "only the first 65535" in done.stderr, done.stderr
        assert read_font(bench.installed()["mine.font"]).draw("東") == drawing
        assert "not enough memory" in bench.refuses("add", "mine", *words, **within(80))
