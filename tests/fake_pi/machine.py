# SPDX-License-Identifier: GPL-2.0-only
"""A machine like a Pi with the drivers installed, in which the real udev loads them.

make demo offers it to users, and the tests that need udev run in it.
"""

from pathlib import Path

from testbed import host, initramfs, kernels, modules
from testbed.guest import Guest

from . import pi

PACKAGES = (*initramfs.FULL, "udev", "kmod", "findutils", "grep", "sed", "tzdata", "netbase")
RULE = "/usr/local/lib/udev/rules.d/60-max69xx.rules"
# udev's own rules name these.
GROUPS = {"root": 0, "tty": 5, "disk": 6, "lp": 7, "kmem": 15, "dialout": 20, "cdrom": 24,
          "tape": 26, "audio": 29, "video": 44, "input": 102, "sgx": 103, "kvm": 104,
          "render": 105, "nogroup": 65534}


def installation():
    """{guest path: host path} of what make install lays out, but for the drivers' source"""
    def fill(root):
        host.require({"dtc": "device-tree-compiler", "cpp": "cpp", "make": "make"})
        host.run("scripts/stage", root, "/usr/local", "zz-max69xx", cwd=host.ROOT)
        initramfs.compile_python(root, "usr/local")

    key = host.digest_files(*(host.ROOT / name for name in ("debian", "dts", "scripts", "tools")))
    root = host.cached(f"staged/{host.debian_release()}-{key}", fill)
    return {f"/{path.relative_to(root)}": path
            for path in (*root.glob("usr/local/**/*"), *root.glob("usr/src/*/dkms.conf"))
            if path.is_file()}


def guest(name, files, installed=None, drivers=None, **options):
    """The machine, on Debian's kernel. The options are those of Guest.

    installed  files in place of installation()
    drivers    modules in place of this checkout's
    """
    kernel = kernels.stock()
    [simulator] = modules.build(kernel, modules.SIMULATOR)
    files = {"/": Path(__file__).with_name("rootfs"), "/opt/max69xx-sim.ko": simulator,
             "/etc/group": "".join(f"{group}:x:{gid}:\n" for group, gid in GROUPS.items()),
             "/etc/hosts": "127.0.0.1 localhost\n::1 localhost\n",
             **(installation() if installed is None else installed), **files}
    return Guest(name, kernel,
                 modules.build(kernel, modules.DRIVERS) if drivers is None else drivers,
                 files=files, packages=PACKAGES, **options)


def run(name, command, files, **options):
    """Run a script of guest/, with its arguments, in virtual time."""
    files = {**pi.guest_files(), "/helpers": host.ROOT / "tests/guest_helpers", **files}
    guest(name, files, virtual_time=True, command=pi.run_script(command), **options).run(600)
