# SPDX-License-Identifier: GPL-2.0-only
"""The real text and glyph parsers, compiled for the host under libFuzzer."""

from pathlib import Path

from machine import host

HERE = Path(__file__).parent
DRIVERS = host.ROOT / "drivers/auxdisplay/max69xx"
STAGES = ("reader", "stream", "layout", "window", "render", "shape", "glyphs", "font", "unicode")
# shim.h stands in for these. The host's own errno.h and map_to_7segment.h will do.
SHIMMED = ("bitfield", "bits", "kernel", "math", "minmax", "pm", "regmap", "slab",
           "string", "types")


def build():
    """Build the fuzzer; return the command that starts it."""
    host.require({"clang": "clang"})
    major = host.run("clang", "-dumpversion").split(".")[0]
    runtime = Path(host.run("clang", "-print-resource-dir").strip(), "lib")
    host.require({str(runtime): f"libclang-rt-{major}-dev"})

    output = host.BUILD / "fuzz"
    headers = host.fresh(output / "include/linux")
    for name in SHIMMED:
        (headers / f"{name}.h").touch()

    kunit = host.ROOT / "tests/kunit"
    host.run("clang", "-g", "-O1", "-Wall", "-Werror", "-Wno-pointer-sign", "-Wno-visibility",
             "-funsigned-char", "-fshort-wchar",
             "-fsanitize=fuzzer,address,undefined", "-fno-sanitize-recover=all",
             "-Dfuzz_one=LLVMFuzzerTestOneInput", "-include", HERE / "shim.h",
             *(f"-I{path}" for path in (headers.parent, host.ROOT / "include", DRIVERS, kunit)),
             HERE / "fuzz.c", kunit / "rig.c", kunit / "invariants.c",
             *(DRIVERS / f"{stage}.c" for stage in STAGES), "-o", output / "fuzzer")
    return [output / "fuzzer", f"-dict={HERE / 'fuzz.dict'}", f"-artifact_prefix={output}/",
            "-max_len=4200", "-timeout=10"]
