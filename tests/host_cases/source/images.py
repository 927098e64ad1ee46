# SPDX-License-Identifier: GPL-2.0-only
"""The drivers go into an image with a tiny kernel, by the calls that image builders make."""

import hashlib
import os
import re
import shutil
import tempfile
from pathlib import Path

from harness import tree
from pages import block, path_of
from runner.checks import check
from testbed import host, initramfs, kernels, modules
from testbed.guest import Guest

PAGE = path_of("images")
ALL = [f"max{number}.ko" for number in (6951, 6952, 6953, 6954, 6955, 6959, "69xx", 7219)]
TOOLS = "aarch64-linux-gnu-"
# "HI" as the datasheet's font has it, in columns with the top in bit 0
HI = "7f0808087f" "00417f4100"
KEY_DOWN = 108


def installed(root):
    return sorted(path.name for path in root.rglob("*.ko"))


def left_out(output):
    return re.findall(r"^max69xx: the kernel lacks CONFIG_(\w+): leaving out \w.*", output, re.M)


def by_yocto(kernel, source, root):
    """The kernel's source and its build are apart, and the first call names no target."""
    environment = {**os.environ, "ARCH": "arm64", "CROSS_COMPILE": TOOLS}
    both = ["make", f"-j{host.JOBS}", f"KERNEL_SRC={kernels.source()}", f"O={kernel.kdir}",
            f"CC={TOOLS}gcc", f"LD={TOOLS}ld", f"OBJCOPY={TOOLS}objcopy", f"STRIP={TOOLS}strip",
            "KBUILD_EXTRA_SYMBOLS="]
    output = host.run(*both, f"KERNEL_PATH={kernels.source()}", f"KERNEL_VERSION={kernel.release}",
                      f"AR={TOOLS}ar", cwd=source, env=environment)
    host.run(*both, "DEPMOD=echo", f"MODLIB={root}/lib/modules/{kernel.release}",
             f"INSTALL_FW_PATH={root}/lib/firmware", "modules_install", cwd=source, env=environment)
    return output


def by_buildroot(kernel, source, root):
    """It calls kbuild, and never reads our Makefile."""
    return "".join(kernels.kbuild(kernel.kdir, "arm64", f"INSTALL_MOD_PATH={root}", "DEPMOD=true",
                                  f"PWD={source}/.", f"M={source}", target)
                   for target in ("modules", "modules_install"))


def by_the_manual(kernel, source, root):
    command = block(PAGE, "modules_install").replace("/path/to/kernel", str(kernel.kdir))
    return host.run("sh", "-c", command.replace("/path/to/root", str(root)), cwd=source)


def boot(kernel, drivers):
    keycodes = re.search(r"linux,keycodes.*", block(PAGE, "display@38"))[0]
    matrix, digits = tree("max6953"), tree("max6959", keycodes)
    sim = "/sys/kernel/debug/max69xx-sim"
    console = Guest(
        "tiny", kernel, drivers + modules.build(kernel, modules.SIMULATOR),
        boards=matrix.text + digits.text, packages=initramfs.SHELL, virtual_time=True,
        command=f"""set -e
            sleep 1
            name=$(grep -l max6953 /sys/class/linedisp/*/chip | cut -d/ -f5)
            test -c /dev/$name && echo HI >/dev/$name
            echo LEDS $(cat {sim}/{matrix.controllers[0]}/leds)
            (sleep 1; echo -n key 0 1 1 0 >{sim}/{digits.controllers[0]}/control) &
            timeout 5 head -c 72 /dev/input/event0 | hexdump -v -e '12/2 " %u" "\\n"'
        """).run()
    assert re.search(rf"^LEDS .* {HI}0{{20}}", console, re.M), console
    # After its time, an event has its type, its code and its value.
    assert re.search(rf" 1 {KEY_DOWN} 1 0$", console, re.M), console


@check(full=True)
def a_tiny_kernel_gets_every_chip_and_shows_text_with_busybox_alone():
    kernel = kernels.tiny()
    with tempfile.TemporaryDirectory() as work:
        source = Path(work, "source")
        modules.copy_drivers(source)
        shutil.copy(host.ROOT / "Makefile", source)
        # They share their objects, since compiling is what takes the time.
        for build in (by_yocto, by_buildroot, by_the_manual):
            root = Path(work, build.__name__)
            output = build(kernel, source, root)
            assert installed(root) == ALL, output
            assert left_out(output) == ["FB_DEFERRED_IO", "FW_LOADER", "GPIOLIB", "LEDS_CLASS"]
            assert "warning:" not in output, output
        boot(kernel, sorted(root.rglob("*.ko")))

        # An arm64 kernel always has it, unlike others.
        assert "CRC32" in left_out(kernel.make(f"M={source}", "CONFIG_CRC32=", "modules"))
        assert "crc32" not in host.run(f"{TOOLS}nm", "-u", *source.rglob("max69xx.ko"))


def with_options(options, *words):
    """What our Makefile prints for a kernel whose kbuild only runs the rules of our Kbuild"""
    with tempfile.TemporaryDirectory() as kernel:
        Path(kernel, "Makefile").write_text(
            "".join(f"CONFIG_{option} = y\n" for option in options)
            + "src = $(M)\nobj = .\ninclude $(M)/Kbuild\nmodules: $(always-y)\nFORCE:\n")
        return host.run("make", "-s", *(word.format(kernel) for word in words), cwd=host.ROOT)


@check()
def each_missing_option_gets_a_line_and_is_in_the_manual():
    options = left_out(with_options([], "KDIR={}"))
    assert {"I2C", "SPI_MASTER", "INPUT"} < set(options)
    for option in options:
        assert f"``{option}``" in (host.ROOT / PAGE).read_text()
        output = with_options(set(options) - {option}, "KDIR={}")
        assert left_out(output) == [option] and output.count("\n") == 1


@check()
def kernel_src_names_the_kernel_unless_kdir_does():
    assert left_out(with_options([], "KERNEL_SRC={}"))
    assert left_out(with_options([], "KERNEL_SRC=/nowhere", "KDIR={}"))


@check()
def the_recipe_has_the_checksum_of_the_licence():
    assert hashlib.md5((host.ROOT / "COPYING").read_bytes()).hexdigest() in block(PAGE, "inherit")
