# SPDX-License-Identifier: GPL-2.0-only
"""Lists of bytes as pictures."""

from runner.checks import check

from .workbench import workbench

SKETCH = "const byte flag[3] = {\n  B11100000,\n  B11000000,\n  B10000001\n};\n"
LISTS = [
    SKETCH, SKETCH.replace("\n", "\r\n"), "\ufeff0xe0 0xC0 0X81", "{224, 192, 129,}",
    "// 3 rows {of 8}\n#define N 3\nint a[N] = {0b11100000, /* 7,\n} */ 192, // 5\n0x81};",
    "flag = [0xe0, 0xc0, 0x81]  # 3 rows", SKETCH + "void loop() {\n}\n", "BMP[] = {224,192,129}",
]


@check()
def each_byte_is_a_row_however_the_list_is_written():
    with workbench() as bench:
        font = bench.add(*(f"{at}=" + bench.write(f"{at}.h", text.encode())
                           for at, text in enumerate(LISTS)))
        assert [font.draw(str(at)) for at in range(len(LISTS))] == [
            "###...... ##....... #......#."] * len(LISTS)


@check(full=True)
def with_columns_each_byte_is_a_column_with_bit_0_on_top():
    with workbench() as bench:
        font = bench.add("X=" + bench.write("x.h", SKETCH.encode()), "--columns")
        assert font.columns["X"] == [0xe0, 0xc0, 0x81, 0]


@check(full=True)
def an_xbm_file_keeps_its_lowest_bit_on_the_left():
    with workbench() as bench:
        bench.write("x.xbm", b"#define x_width 8\n#define x_height 1\nchar x_bits[] = {0x03};\n")
        assert bench.add("X=x.xbm").draw("X") == "##......."


@check(full=True)
def a_list_may_have_32_bytes():
    with workbench() as bench:
        assert bench.add("X=" + bench.write("x.h", b"1," * 32)).columns["X"][7] == 0xffffffff


@check(full=True, cases={
    "empty": ("byte a[8] = { /* 1 */ };", "lists no bytes"),
    "too long": ("1," * 33, "over 32 bytes"),
    "over 255": ("/*\n*/ 1,\n256", "line 3 has '256', which is over 255"),
    "a number of many digits": ("9" * 5000, "line 1 has '9999"),
    "negative": ("{1, -1}", "line 1 has '-1'"),
    "a spreadsheet's error": ("1,#N/A,2", "line 1 has '#N/A'"),
    "bare hex": ("18 3c", "such as 0x3c"),
    "bare binary": ("00000010", "B00111100"),
    "cut short": ("{1, 2", "lacks a brace"),
    "two icons": (SKETCH * 2, "2 lists")})
def a_bad_list_is_refused(text, says):
    with workbench() as bench:
        assert says in bench.refuses("add", "mine", "X=" + bench.write("x.h", text.encode()))
