# SPDX-License-Identifier: GPL-2.0-only
"""The drivers compile for other kernels, architectures and configurations."""

import re
import shutil

from runner.checks import check
from testbed import host, kernels, modules

DRIVERS = "drivers/auxdisplay/max69xx"

# What a kernel may lack: its Kconfig symbols, and where its code is
SUBSYSTEMS = {
    "I2C": (["I2C"], ["drivers/i2c/built-in.a", "drivers/base/regmap/regmap-i2c.o"]),
    "SPI": (["SPI"], ["drivers/spi/built-in.a"]),
    "input": (["INPUT"], ["drivers/input/built-in.a"]),
    "LED": (["NEW_LEDS", "LEDS_CLASS", "LEDS_TRIGGERS"], ["drivers/leds/built-in.a"]),
    "framebuffer": (["FB"], ["drivers/video/fbdev/core/built-in.a"]),
    "GPIO": (["GPIOLIB"], ["drivers/gpio/built-in.a"]),
    "power": (["REGULATOR", "SUSPEND"], ["drivers/regulator/built-in.a",
                                         "drivers/base/power/built-in.a"]),
}


def chips():
    """{chip: its bus}, as Kconfig has them."""
    entries = re.findall(r"^config MAX69XX_(MAX\d+)\n((?:\t.*\n)+)",
                         (host.ROOT / DRIVERS / "Kconfig").read_text(), re.M)
    buses = {chip: re.findall(r"^\tdepends on (I2C|SPI)(?:_MASTER)?$", text, re.M)
             for chip, text in entries}
    assert buses and all(len(found) == 1 for found in buses.values()), buses
    return {chip: found[0] for chip, found in buses.items()}


def fragment(symbols, absent=()):
    lines = ["CONFIG_EXPERT=y", "CONFIG_PRINTK=y", "CONFIG_BUG=y", "CONFIG_SYSFS=y",
             "CONFIG_FRAME_WARN=2048", *(f"CONFIG_{symbol}=y" for symbol in symbols)]
    for name, (own, _) in SUBSYSTEMS.items():
        lines += [f"# CONFIG_{symbol} is not set" if name in absent else f"CONFIG_{symbol}=y"
                  for symbol in own]
    return "\n".join(lines) + "\n"


def expect_none(findings):
    if findings:
        raise host.Error("\n".join(findings))


@check(full=True, cases={f"{series} {arch}": (series, arch) for series, arch in (
    (kernels.OLDEST, "arm64"), (kernels.SERIES, "arm64"), (kernels.SERIES, "amd64"))})
def the_drivers_compile_without_a_warning(series, arch):
    if arch == "amd64":
        # For objtool
        host.require({"/usr/include/libelf.h": "libelf-dev"})
    expect_none(modules.warnings(kernels.headers(series, arch)))


@check(full=True)
def the_drivers_compile_without_a_warning_for_armhf():
    # Debian's modpost for 64-bit hosts has the wrong size for a 32-bit of_device_id.
    # So stop at the objects, and look up their symbols here: a 64-bit division would show.
    kernel, copy = kernels.headers(kernels.SERIES, "armhf"), host.fresh(host.BUILD / "armhf")
    modules.copy_drivers(copy)
    objects = [f"{DRIVERS}/max69xx.o", *(f"{DRIVERS}/chips/{name.lower()}.o" for name in chips())]
    expect_none(modules.findings(kernel.make(f"M={copy}", "W=1", *objects)).splitlines())

    exported = {line.split()[1] for line in (kernel.kdir / "Module.symvers").open()}
    needed = symbols("--undefined-only", copy, *objects) - symbols("--defined-only", copy, *objects)
    assert needed & exported
    expect_none([f"unresolved symbol {name}" for name in needed - exported - {"__this_module"}])


@check(full=True)
def the_drivers_compile_without_a_warning_for_the_newest_kernel():
    # LEDS_TLC591XX selects REGMAP_I2C, FB_SSD1307 the deferred I/O, and XZ_DEC the CRC.
    kernel = kernels.newest(fragment(["MODULES", "MODULE_UNLOAD", "LEDS_TLC591XX", "REGMAP_I2C",
                                      "BACKLIGHT_CLASS_DEVICE", "FB_SSD1307", "FB_DEFERRED_IO",
                                      "FW_LOADER", "XZ_DEC", "CRC32"]))
    # The kernel itself is not built, so modpost knows none of its symbols.
    no_symbols = re.compile(r"Module\.symvers is missing|may not have dependencies|unresolved sym"
                            r"|KBUILD_MODPOST_WARN|at your own risk|undefined!")
    expect_none(modules.warnings(kernel, "KBUILD_MODPOST_WARN=1",
                                 keep=lambda line: not no_symbols.search(line)))


def graft(source, tree):
    """A kernel tree with the drivers in it, made of links into source wherever it is the same."""
    for directory in (".", "drivers", "drivers/auxdisplay", "include", "include/linux"):
        if (tree / directory).is_symlink():
            (tree / directory).unlink()
            (tree / directory).mkdir()
        for entry in (source / directory).iterdir():
            (tree / directory / entry.name).symlink_to(entry)

    # kbuild finds its tree by the real path of the top Makefile.
    for name, line in (("Makefile", ""),
                       ("drivers/auxdisplay/Makefile", "obj-y += max69xx/\n"),
                       ("drivers/auxdisplay/Kconfig", f'source "{DRIVERS}/Kconfig"\n')):
        (tree / name).unlink()
        (tree / name).write_text((source / name).read_text() + line)
    modules.sync(host.ROOT / DRIVERS, tree / DRIVERS)
    for header in host.ROOT.glob("include/linux/*.h"):
        (tree / "include/linux" / header.name).symlink_to(header)


def symbols(option, directory, *objects):
    listing = host.run("aarch64-linux-gnu-nm", "--extern-only", option, *objects, cwd=directory)
    return set(re.findall(r" [A-Za-z] (\S+)$", listing, re.M))


def build_in_tree(wanted, absent):
    """Build these chips into a kernel that lacks the absent subsystems; return the one object."""
    source = kernels.source()
    directory = host.BUILD / "in-tree" / source.name
    linked = directory / ("-".join(["without", *absent]) + ".o")
    # The configurations take turns in one directory, so that kbuild's own tools are built once.
    with host.locked(directory), host.step(f"Building in a kernel tree ({linked.stem})", 20):
        tree, output = host.fresh(directory / "linux"), directory / "output"
        # An object that is up to date would not warn again.
        shutil.rmtree(output / DRIVERS, ignore_errors=True)
        output.mkdir(exist_ok=True)
        graft(source, tree)
        kernels.configure(tree, output,
                          fragment(["AUXDISPLAY", *(f"MAX69XX_{chip}" for chip in wanted)], absent))
        kernels.kbuild(output, "arm64", "W=1", "prepare")
        expect_none(kernels.kbuild(output, "arm64", "W=1", f"{DRIVERS}/").splitlines())
        # Linking these alone finds a symbol that two of our modules define.
        host.run("aarch64-linux-gnu-ld", "-r", "-o", linked,
                 "--whole-archive", f"{DRIVERS}/built-in.a", cwd=output)
    return linked


@check(full=True, cases={
    "with everything": [],
    "without SPI, input, LED and GPIO": ["SPI", "input", "LED", "GPIO"],
    "without I2C, framebuffer and power management": ["I2C", "framebuffer", "power"],
})
def the_drivers_build_into_a_kernel_tree(absent):
    wanted = [chip for chip, bus in chips().items() if bus not in absent]
    linked = build_in_tree(wanted, absent)
    expect_none([f"{chip} is not built in" for chip in wanted
                 if f"maxim,{chip.lower()}".encode() not in linked.read_bytes()])

    # A whole kernel for each case would take minutes. The checking kernel has
    # every subsystem, so it tells which symbols go missing with each.
    objects = [name for subsystem in absent for name in SUBSYSTEMS[subsystem][1]]
    gone = symbols("--defined-only", kernels.checking().kdir, *objects) if objects else set()
    needed = symbols("--undefined-only", linked.parent, linked)
    assert needed and (gone or not absent), "nm listed no symbol"
    expect_none([f"unresolved symbol {name}" for name in sorted(needed)
                 if name in gone or name.startswith("max69")])
