# SPDX-License-Identifier: GPL-2.0-only
"""The real parsers of texts, glyphs, zones and fonts, compiled for the host under libFuzzer."""

from pathlib import Path

from testbed import host

HERE = Path(__file__).parent
DRIVERS = host.ROOT / "drivers/auxdisplay/max69xx"
STAGES = [path for folder in ("text", "draw") for path in sorted(DRIVERS.glob(f"{folder}/**/*.c"))]
RIG = ("rig", "formats", "invariants", "invariants-fonts", "invariants-input", "invariants-view",
       "invariants-zones")
# shim.h stands in for these. The host's own errno.h and segment maps will do.
SHIMMED = ("bitfield", "bitops", "bits", "bsearch", "crc32", "ctype", "kernel", "kstrtox",
           "math", "max69xx-compat", "minmax", "pm", "slab", "string", "swab", "types")


def kernel_api(directory):
    """The compiler options with which the pure stages build on the host."""
    headers = host.fresh(directory / "include/linux")
    for name in SHIMMED:
        (headers / f"{name}.h").touch()
    # The C library needs the host's own definitions from this one.
    (headers / "limits.h").write_text("#include_next <linux/limits.h>\n")
    # The 14-segment map includes it, and it needs the real types.h.
    (host.fresh(directory / "include/asm") / "byteorder.h").touch()
    return ["-include", HERE / "shim.h", f"-I{headers.parent}", f"-I{host.ROOT / 'include'}"]


def build():
    """Build the fuzzer; return the command that starts it."""
    host.require({"clang": "clang"})
    major = host.run("clang", "-dumpversion").split(".")[0]
    runtime = Path(host.run("clang", "-print-resource-dir").strip(), "lib")
    host.require({str(runtime): f"libclang-rt-{major}-dev"})

    output, kunit = host.BUILD / "fuzz", host.ROOT / "tests/kunit"
    host.run("clang", "-g", "-O1", "-Wall", "-Werror", "-Wno-pointer-sign",
             "-funsigned-char", "-fsanitize=fuzzer,address,undefined", "-fno-sanitize-recover=all",
             "-Dfuzz_one=LLVMFuzzerTestOneInput", *kernel_api(output), f"-I{DRIVERS}", f"-I{kunit}",
             HERE / "fuzz.c", *(kunit / f"{name}.c" for name in RIG),
             *STAGES, "-o", output / "fuzzer")
    return [output / "fuzzer", f"-dict={HERE / 'fuzz.dict'}", f"-artifact_prefix={output}/",
            "-max_len=4200", "-len_control=0", "-timeout=10"]
