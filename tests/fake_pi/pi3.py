# SPDX-License-Identifier: GPL-2.0-only
"""QEMU's Raspberry Pi 3, whose buses and pins the kernel's own drivers work."""

import os
import re
import shutil
import subprocess

from harness import Skip
from testbed import devicetree, guest, host, initramfs
from testbed.archive import Archive, dependencies, refreshing

from . import firmware

QEMU = "qemu-system-aarch64"
# The first release that has the Pi's I2C controllers
OLDEST_QEMU = 9

# Mainline's tree lacks these labels of the Pi's own. Each stands for one that it has. It has no
# spidev nodes either, so an overlay disables a bus that is off anyway.
LABELS = {"i2c_arm": "i2c1", "i2c0if": "i2c0", "i2c0mux": "i2c0", "i2c_csi_dsi": "i2c0",
          "spi0": "spi", "spidev0": "spi2", "spidev1": "spi2"}

# The test machine's init needs virtio, which a Pi has not. A reboot ends QEMU.
INIT = """#!/bin/busybox sh
export PATH=/usr/bin:/usr/sbin LANG=C.UTF-8
/bin/busybox mkdir -p /dev /proc /sys /run
/bin/busybox mount -t proc proc /proc
/bin/busybox --install -s
mount -t sysfs sysfs /sys
mount -t devtmpfs devtmpfs /dev
modprobe -a bcm2835_wdt i2c-bcm2835 spi-bcm2835
coldplug
sh -e /etc/machine/command
echo "exit status $?"
stty onlcr
reboot -f
"""


def _is_installed(package):
    status = subprocess.run(["dpkg-query", "-W", "-f", "${db:Status-Status}", package],
                            capture_output=True, text=True)
    return status.stdout == "installed"


@refreshing
def _backported():
    """Unpacked in the cache, so that the host keeps its own QEMU."""
    suite = f"{host.debian_release()}-backports"

    def fill(root):
        backports = Archive(host.architecture(), suite)
        libraries = [name for name in dependencies(backports.record("qemu-system-arm"))
                     if name.startswith("lib") and not _is_installed(name)]
        with host.step(f"Fetching QEMU from {suite}"):
            backports.unpack(["qemu-system-arm"], root)
            if libraries:
                Archive(host.architecture()).unpack(libraries, root)

    return host.cached(f"qemu/{suite}", fill)


def _qemu():
    """(the program, its environment)"""
    host.require(guest.QEMU)
    if int(re.search(r"version (\d+)", host.run(QEMU, "--version"))[1]) >= OLDEST_QEMU:
        return QEMU, None
    try:
        root = _backported()
    except host.Error as error:
        raise Skip(f"needs QEMU {OLDEST_QEMU}, and the backports did not give it: {error}")
    libraries = ":".join(map(str, root.glob("**/lib/*-linux-gnu*")))
    return root / "usr/bin" / QEMU, {**os.environ, "LD_LIBRARY_PATH": libraries}


def device_tree(kernel, directory, config_txt, overlays, source=""):
    """The kernel's own tree for the Pi 3 B, after config_txt and then this source text."""
    host.require(devicetree.TOOLS)
    [original] = kernel.image.parents[1].glob("usr/lib/**/bcm2837-rpi-3-b.dtb")
    tree = shutil.copy(original, directory / "pi3.dtb")

    def path(label):
        return host.run("fdtget", tree, "/__symbols__", label).strip()

    for label, existing in LABELS.items():
        host.run("fdtput", "-t", "s", tree, "/__symbols__", label, path(existing))
    # Bluetooth would take the console's serial port.
    host.run("fdtput", "-r", tree, path("bt"))

    root = firmware.load(firmware.tree.parse(tree.read_bytes()), config_txt, overlays)
    # The other CPUs wait in the first page until Linux starts them.
    host.run("dtc", "-q", "-O", "dtb", "-o", tree,
             stdin=f"/dts-v1/; /memreserve/ 0 0x1000; / {{ {firmware.source(root)} }};{source}")
    return tree


def run(directory, kernel, drivers, tree, command, *, files=(), packages=initramfs.SHELL,
        kernel_modules=(), options=(), cmdline=""):
    """Run a shell script in virtual time, and return the console's text. options are QEMU's."""
    program, environment = _qemu()
    archive = initramfs.assemble(
        directory, kernel, drivers, ("i2c_bcm2835", "spi_bcm2835", "bcm2835_wdt", *kernel_modules),
        packages, {"/init": INIT, "/etc/machine/command": command, **dict(files)})
    try:
        host.run(program, "-machine", "raspi3b", "-display", "none", "-nic", "none", "-no-reboot",
                 "-monitor", "none", "-serial", "file:console.log", "-kernel", kernel.image,
                 "-dtb", tree, "-initrd", archive, "-append", f"{guest.CMDLINE} {cmdline}",
                 # So that a busy host cannot make a transfer time out
                 "-icount", "shift=0,sleep=off", *options,
                 cwd=directory, env=environment, timeout=900)
    except subprocess.TimeoutExpired:
        raise host.Error(f"the Pi hung: see {directory}/console.log") from None
    console = (directory / "console.log").read_text(errors="replace")
    status = re.search(r"^exit status (\d+)", console, re.M)
    if problem := guest.verdict(status and int(status[1]), console):
        raise host.Error(f"{console}\n{problem}")
    return console


def boot(directory, kernel, drivers, tree, memories, command):
    """Run a shell script, with an EEPROM on I2C bus 1 for each of {address: 256 bytes}.

    Returns the console's text, and (address, bytes) for each write that QEMU saw on the bus.
    """
    options = ["-trace", "i2c_*,file=trace"]
    for address, content in memories.items():
        # A drive has whole sectors, of which one address byte reaches the first 256 bytes.
        (directory / f"memory{address}").write_bytes(content.ljust(512, b"\0"))
        options += ["-drive", f"if=none,format=raw,id=memory{address},file=memory{address}",
                    "-device", f"at24c-eeprom,bus=i2c-bus.1,address={address},rom-size=512,"
                               f"address-size=1,drive=memory{address}"]
    console = run(directory, kernel, drivers, tree, command, options=options)
    return console, _writes((directory / "trace").read_text())


def _writes(trace):
    writes = []
    for event, address, data in re.findall(
            r"i2c_\w+ (start|send)\(addr:(\w+)\)(?: data:(\w+))?", trace):
        if event == "start":
            writes.append((int(address, 16), bytearray()))
        else:
            writes[-1][1].append(int(data, 16))
    return [(address, bytes(data)) for address, data in writes if data]
