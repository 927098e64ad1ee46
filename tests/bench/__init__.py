# SPDX-License-Identifier: GPL-2.0-only
"""The benchmark's half on the host: build, boot, and hand the figures to report.py."""

import json
import re
from pathlib import Path

import real_clients
from testbed import host, kernels, modules

HERE = Path(__file__).parent
MAINLINE = ("max6959.c", "line-display.c", "line-display.h")
IN_GUEST = ("measure.py", "instruments.py", "beside_luma.py", "scroll_with_luma.py", "panels.py",
            "draw_pictures.py")


def mainline(kernel):
    """Mainline's driver, from Debian's source package."""
    directory = host.fresh(host.BUILD / "bench/mainline")
    for name in MAINLINE:
        source = kernels.source() / "drivers/auxdisplay" / name
        (directory / name).write_bytes(source.read_bytes())
    (directory / "Kbuild").write_text("obj-m := max6959.o line-display.o\n")
    return modules.build(kernel, directory)


def stopwatch():
    compiler, library = kernels.compiler("arm64"), host.BUILD / "bench/stopwatch.so"
    if host.architecture() != "arm64":
        host.require({"/usr/aarch64-linux-gnu/include/time.h": "libc6-dev-arm64-cross"})
    host.run(compiler, "-O2", "-Wall", "-Werror", "-shared", "-fPIC", HERE / "stopwatch.c",
             "-o", library)
    return library


def size(module):
    """Bytes in the sections that the kernel loads. It only reads the symbol versions."""
    sections = re.findall(r"^ *\d+ (\S+) +(\w+) .*\n.*ALLOC",
                          host.run("aarch64-linux-gnu-objdump", "-h", module), re.M)
    return sum(int(length, 16) for name, length in sections
               if not name.startswith(("__version", ".modinfo")))


def run():
    """{name: value} of every figure."""
    from . import measure

    kernel = kernels.stock()
    ours = modules.build(kernel, modules.DRIVERS)
    files = {f"/bench/{path.name}": path for path in (*mainline(kernel), stopwatch())}
    guest = real_clients.guest("bench", "bench.measure", [HERE / name for name in IN_GUEST],
                               [job.tree for job in measure.JOBS], files)
    with host.step("Measuring"):
        console = guest.run(timeout=900)

    figures = {f"size {path.stem}": size(path) for path in ours}
    figures["kernel"] = kernel.release
    for line in re.findall(r"^FIGURE (.*)$", console, re.M):
        figures.update(json.loads(line))
    return figures
