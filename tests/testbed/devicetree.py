# SPDX-License-Identifier: GPL-2.0-only
"""Device trees: QEMU's own, with boards added and overlays applied."""

from . import host, kernels

BINDINGS = ("gpio/gpio.h", "input/input.h", "interrupt-controller/irq.h", "leds/common.h")
# QEMU's power button. Without a driver, its GPIO block draws a warning at resume.
UNUSED = "/delete-node/ gpio-keys; /delete-node/ pl061@9030000;"
TOOLS = {"dtc": "device-tree-compiler"}


def compile_source(kernel, text, output):
    """Compile a whole source file, in which the constants of BINDINGS can be used."""
    host.require(TOOLS)
    includes = "".join(f"#include <dt-bindings/{name}>\n" for name in BINDINGS)
    source = output.with_suffix(".dts")
    host.run(kernels.compiler("arm64"), "-E", "-P", "-nostdinc", "-undef", "-D__DTS__",
             "-x", "assembler-with-cpp", "-I", kernel.includes, "-o", source, "-",
             stdin=includes + text)
    # Quiet, because some boards are wrong on purpose.
    host.run("dtc", "-q", "-@", "-o", output, source)
    return output


def build(directory, kernel, qemu, boards, overlays):
    """The tree of the machine that the command qemu starts, with boards under its root."""
    host.require(TOOLS)
    host.run(*qemu, "-machine", "dumpdtb=qemu.dtb", cwd=directory)
    base = host.run("dtc", "-q", "-O", "dts", directory / "qemu.dtb")
    tree = compile_source(kernel, f"{base}\n/ {{ {UNUSED} }};\n/ {{\n{boards}\n}};\n",
                          directory / "machine.dtb")
    if overlays:
        host.run("fdtoverlay", "-i", tree, "-o", tree, *overlays)
    return tree
