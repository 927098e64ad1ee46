# SPDX-License-Identifier: GPL-2.0-only
"""The benchmark's half on the host: build, boot, and hand the figures to report.py."""

import json
import re
from pathlib import Path

import look
import real_clients
from fake_pi import pi3
from host_cases.linedisp_font.workbench import MISAKI, UNIFONT, workbench
from testbed import host, kernels, modules

HERE = Path(__file__).parent
MAINLINE = ("max6959.c", "line-display.c", "line-display.h")
IN_GUEST = [HERE / f"{name}.py" for name in (
    "measure", "instruments", "beside_luma", "scroll_with_luma", "panels", "draw_pictures",
    "on_pi3")]


def mainline(kernel):
    """Mainline's driver, from Debian's source package."""
    directory = host.fresh(host.BUILD / "bench/mainline")
    for name in MAINLINE:
        source = kernels.source() / "drivers/auxdisplay" / name
        (directory / name).write_bytes(source.read_bytes())
    (directory / "Kbuild").write_text("obj-m := max6959.o line-display.o\n")
    return modules.build(kernel, directory)


def compiled(name, *options):
    """A program or library for the guest, from the C file of that name."""
    compiler, output = kernels.compiler("arm64"), host.BUILD / "bench" / name
    if host.architecture() != "arm64":
        host.require({"/usr/aarch64-linux-gnu/include/time.h": "libc6-dev-arm64-cross"})
    host.run(compiler, "-O2", "-Wall", "-Werror", *options, HERE / f"{output.stem}.c",
             "-o", output)
    return output


def fonts():
    with workbench() as bench:
        bench.run("add", "misaki", MISAKI)
        bench.run("add", "unifont", UNIFONT)
        return {f"/lib/firmware/max69xx/{name}": data for name, data in bench.installed().items()}


def size(module):
    """Bytes in the sections that the kernel loads. It only reads the symbol versions."""
    sections = re.findall(r"^ *\d+ (\S+) +(\w+) .*\n.*ALLOC",
                          host.run("aarch64-linux-gnu-objdump", "-h", module), re.M)
    return sum(int(length, 16) for name, length in sections
               if not name.startswith(("__version", ".modinfo")))


def pi3_console(kernel, drivers, files):
    """The console of on_pi3.py. QEMU hangs at a DMA transfer, so the bus gets no channels."""
    from .on_pi3 import CHAINS

    nodes = "".join(f"""display@{select} {{
        compatible = "maxim,max7219"; reg = <{select}>; spi-max-frequency = <8000000>;
        maxim,num-chips = <{count}>; {look.Wiring(module=module).properties()} }};"""
                    for select, (count, module) in enumerate(CHAINS.values()))
    selects = ", ".join(f"<&{{/soc/gpio@7e200000}} {pin} 1>" for pin in range(22, 22 + len(CHAINS)))
    directory = host.fresh(host.BUILD / "guests/bench-pi3")
    tree = pi3.device_tree(kernel, directory, "", None, f"""&{{/soc/spi@7e204000}} {{
        /delete-property/ dmas; /delete-property/ dma-names;
        status = "okay"; cs-gpios = {selects}; {nodes} }};""")
    command, files, packages = real_clients.with_luma("bench.on_pi3", IN_GUEST, files)
    # A busy loop sees all that is done only if there is one CPU to do it.
    return pi3.run(directory, kernel, drivers, tree, command, files=files, packages=packages,
                   cmdline="isolcpus=1-3 irqaffinity=0")


def run():
    """{name: value} of every figure."""
    from . import measure

    kernel = kernels.stock()
    ours = modules.build(kernel, modules.DRIVERS)
    programs = (*mainline(kernel), compiled("stopwatch.so", "-shared", "-fPIC"),
                compiled("scroll_with_spidev"))
    files = {**{f"/bench/{path.name}": path for path in programs}, **fonts(),
             **real_clients.LUMA_MODULE}
    guest = real_clients.guest("bench", "bench.measure", IN_GUEST,
                               [job.tree for job in measure.JOBS], files)
    with host.step("Measuring"):
        console = guest.run(timeout=900) + pi3_console(kernel, ours, files)

    figures = {f"size {path.stem}": size(path) for path in ours}
    figures["kernel"] = kernel.release
    for line in re.findall(r"^FIGURE (.*)$", console, re.M):
        figures.update(json.loads(line))
    return figures
