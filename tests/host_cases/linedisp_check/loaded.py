# SPDX-License-Identifier: GPL-2.0-only
"""linedisp-check tells the running drivers from the installed ones."""

import contextlib
import subprocess

from fake_pi.stand_in import RELEASE, started_with
from fake_pi.verdicts import LINE, WORKS, overlays, verdict
from runner.checks import check
from testbed import host

KERNEL = f"/lib/modules/{RELEASE}"
PACKERS = {"plain": ("", "cat"), "xz": (".xz", "xz"), "gzip": (".gz", "gzip"),
           "zstd": (".zst", "zstd")}


def note(build):
    return b"\4\0\0\0\x14\0\0\0\3\0\0\0GNU\0" + bytes([build]) * 20


def load(machine, module, build):
    machine.write(f"/sys/module/{module}/notes/.note.gnu.build-id", note(build).decode())


@contextlib.contextmanager
def running_build_1(suffix=".xz", packer="xz"):
    host.require({"xz": "xz-utils", "zstd": "zstd"})
    files = {module: f"updates/dkms/{module}.ko{suffix}" for module in ("max69xx", "max6959")}
    packed = subprocess.check_output([packer], input=b"\x7fELF" + note(1) + bytes(999))
    with started_with(LINE, overlays()) as machine:
        machine.write(f"{KERNEL}/modules.dep", "".join(f"{file}:\n" for file in files.values()))
        for module, file in files.items():
            machine.write(f"{KERNEL}/{file}", packed.decode(errors="surrogateescape"))
            load(machine, module, 1)
        yield machine


@check(cases=PACKERS)
def another_build_than_the_installed_one_asks_for_a_reboot(suffix, packer):
    with running_build_1(suffix, packer) as machine:
        verdict(machine, 0, [WORKS], never=["reboot"])
        load(machine, "max69xx", 2)
        verdict(machine, 1, ["running module max69xx is not the one", "sudo reboot"],
                never=["update-initramfs"])


@check()
def an_old_module_of_a_chip_is_noticed_and_the_initramfs_is_rebuilt_first():
    with running_build_1() as machine:
        load(machine, "max6959", 2)
        machine.write(f"/boot/initrd.img-{RELEASE}")
        machine.write("/usr/sbin/update-initramfs")
        verdict(machine, 1, ["module max6959",
                             f"sudo update-initramfs -u -k {RELEASE} sudo reboot"])


@check()
def a_module_that_cannot_be_unpacked_is_not_called_another_version():
    with running_build_1() as machine:
        machine.write(f"{KERNEL}/updates/dkms/max69xx.ko.xz", "half")
        verdict(machine, 0, [WORKS], never=["reboot"])
