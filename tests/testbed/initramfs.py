# SPDX-License-Identifier: GPL-2.0-only
"""The guest's files: a cached archive of Debian's programs, then a small one for each boot."""

import compileall
import lzma
import os
import py_compile
import re
import shutil
import stat
from pathlib import Path

from . import host
from .archive import Archive, Stale, dependencies, refreshing

SHELL = ("busybox-static",)
BASIC = (*SHELL, "python3", "evtest", "gpiod")
FULL = (*BASIC, "bash", "coreutils", "ncurses-bin", "ncurses-base", "libc-bin")

# Of the kernel's own modules, those that a guest may want besides what ours depend on
KERNEL_MODULES = ("virtio_mmio", "virtio_console", "evdev", "fixed", "i2c_dev", "spidev",
                  "leds_gpio", "line_display", "ledtrig_timer", "ledtrig_heartbeat",
                  "ledtrig_netdev", "ledtrig_default_on", "dummy")

# Every megabyte is unpacked on every boot, by an emulated CPU.
_INSTALL_TIME_ONLY = r"dpkg|debconf|base-files|debianutils"
_PYTHON_DOES_WITHOUT = r"lib(ssl|db|sqlite|nsl|tirpc|uuid).*|media-types|netbase|tzdata"
_UNUSED = ("usr/share/doc", "usr/share/man", "usr/share/info", "usr/share/locale",
           "usr/share/lintian", "usr/lib/*/gconv", "usr/sbin/ldconfig", "usr/bin/localedef",
           *(f"usr/lib/python3.*/{name}" for name in (
               "test", "pydoc_data", "email", "http", "xml", "xmlrpc", "wsgiref", "sqlite3",
               "lib-dynload/_codecs_*", "lib-dynload/_test*", "lib-dynload/_ssl*")))


def cpio(root):
    """A directory as an archive in the kernel's format, with everything owned by root."""
    def entry(name, mode, data):
        name = os.fsencode(name) + b"\0"
        fields = (0, mode, 0, 0, 1, 0, len(data), 0, 0, 0, 0, len(name), 0)
        head = b"070701" + b"".join(b"%08x" % field for field in fields) + name
        return head + bytes(-len(head) % 4) + data + bytes(-len(data) % 4)

    entries = []
    for parent, directories, files in os.walk(root):
        for path in sorted(Path(parent, name) for name in directories + files):
            mode = path.lstat().st_mode
            if stat.S_ISLNK(mode):
                data = os.fsencode(os.readlink(path))
            else:
                data = path.read_bytes() if stat.S_ISREG(mode) else b""
                # The host's umask must not lock the guest's users out.
                mode |= 0o555 if mode & 0o100 else 0o444
            entries.append(entry(path.relative_to(root), mode, data))
    return b"".join(entries) + entry("TRAILER!!!", 0, b"")


def _skeleton(root):
    for name in ("bin", "sbin", "lib"):
        (root / "usr" / name).mkdir(parents=True)
        (root / name).symlink_to(f"usr/{name}")


def _closure(archive, packages):
    unwanted = {name.removesuffix("-") for name in packages if name.endswith("-")}
    packages = [name for name in packages if not name.endswith("-")]
    found = archive.records(*packages)
    if set(packages) - set(found):
        raise Stale(f"Debian has no {' '.join(set(packages) - set(found))} for arm64")
    new = found
    while True:
        wanted = {name for package, record in new.items() for name in dependencies(record)
                  if name not in found and name not in unwanted
                  and not re.fullmatch(_INSTALL_TIME_ONLY, name)
                  and not ("python3" in package and re.fullmatch(_PYTHON_DOES_WITHOUT, name))}
        if not wanted:
            return sorted(found)
        new = archive.records(*wanted)
        found.update(new)


@refreshing
def userland(packages):
    """The archive of these arm64 packages and what they need."""
    def fill(directory):
        archive = Archive("arm64")
        root = directory / "root"
        _skeleton(root)
        with host.step("Fetching the guest's programs"):
            archive.unpack(_closure(archive, packages), root)
            for path in [path for pattern in _UNUSED for path in root.glob(pattern)]:
                shutil.rmtree(path) if path.is_dir() else path.unlink()
            for library in root.glob("usr/lib/python3.*"):
                compileall.compile_dir(
                    library, quiet=2, stripdir=str(root), prependdir="/",
                    invalidation_mode=py_compile.PycInvalidationMode.UNCHECKED_HASH)
            (directory / "cpio").write_bytes(cpio(root))
        shutil.rmtree(root)

    recipe = repr((sorted(packages), _INSTALL_TIME_ONLY, _PYTHON_DOES_WITHOUT, _UNUSED))
    return host.cached(f"userland/{host.debian_release()}-{host.digest(recipe)}", fill) / "cpio"


def _module_name(path):
    return path.name.partition(".")[0].replace("-", "_")


def _add_modules(root, kernel, modules, kernel_modules):
    host.require({"depmod": "kmod"})
    available = {_module_name(path): path for path in kernel.module_dir.rglob("*.ko*")
                 if path.name.endswith((".ko", ".ko.xz"))}
    available.update({_module_name(path): path for path in modules})
    target = root / "usr/lib/modules" / kernel.release
    target.mkdir(parents=True)

    # A name that is not available is built in, or left out of this kernel.
    wanted = [*kernel_modules, *map(_module_name, modules)]
    while wanted:
        path = available.pop(wanted.pop().replace("-", "_"), None)
        if path:
            data = path.read_bytes()
            data = lzma.decompress(data) if path.suffix == ".xz" else data
            (target / path.name.removesuffix(".xz")).write_bytes(data)
            wanted += re.search(rb"depends=([\w,-]*)\0", data)[1].decode().split(",")

    for name in ("modules.order", "modules.builtin", "modules.builtin.modinfo"):
        (target / name).touch()
    host.run("depmod", "-b", root, kernel.release)


def _add_file(target, content):
    target.parent.mkdir(parents=True, exist_ok=True)
    if isinstance(content, Path) and content.is_dir():
        shutil.copytree(content, target, symlinks=True, dirs_exist_ok=True,
                        ignore=shutil.ignore_patterns("__pycache__"))
    elif isinstance(content, Path):
        shutil.copy(content, target)
    else:
        data = content.encode() if isinstance(content, str) else content
        target.write_bytes(data)
        target.chmod(0o755 if data.startswith(b"#!") else 0o644)


def assemble(directory, kernel, modules, kernel_modules, packages, files):
    """Write directory/initramfs. files is {guest path: host Path, text or bytes}."""
    root = host.fresh(directory / "root")
    _skeleton(root)
    _add_modules(root, kernel, modules, kernel_modules)
    scripts = Path(__file__).with_name("rootfs")
    own = {"/init": scripts / "init", "/sbin/coldplug": scripts / "coldplug",
           "/etc/passwd": "root:x:0:0::/root:/bin/sh\nnobody:x:65534:65534::/:/bin/sh\n",
           "/etc/group": "root:x:0:\nvideo:x:44:\nnogroup:x:65534:\n"}
    for name, content in {**own, **files}.items():
        _add_file(root / name.lstrip("/"), content)
    (directory / "initramfs").write_bytes(userland(packages).read_bytes() + cpio(root))
    shutil.rmtree(root)
    return directory / "initramfs"
