# SPDX-License-Identifier: GPL-2.0-only
"""The guest's files: cached archives of Debian's programs, then a small one for each boot."""

import compileall
import lzma
import os
import py_compile
import re
import shutil
import stat
import subprocess
from pathlib import Path

from . import host
from .archive import Archive, extract, refreshing

SHELL = ("busybox-static",)
BASIC = (*SHELL, "python3", "evtest", "gpiod")
FULL = (*BASIC, "bash", "coreutils", "ncurses-bin", "ncurses-base", "libc-bin")

# Of the kernel's own modules, those that a guest may want besides what ours depend on
KERNEL_MODULES = ("virtio_mmio", "virtio_console", "evdev", "fixed", "i2c_dev", "spidev",
                  "leds_gpio", "line_display", "ledtrig_timer", "ledtrig_heartbeat",
                  "ledtrig_netdev", "ledtrig_default_on", "dummy")

# Every megabyte is unpacked on every boot, by an emulated CPU.
_INSTALL_TIME_ONLY = ("dpkg", "debconf", "base-files", "debianutils", "adduser", "ucf",
                      "init-system-helpers")
_UNUSED = ("usr/share/doc", "usr/share/man", "usr/share/info", "usr/share/locale",
           "usr/share/lintian", "usr/lib/*/gconv", "usr/bin/localedef", "usr/share/zoneinfo/right",
           "usr/lib/python3.*/test", "usr/lib/python3.*/lib-dynload/_test*")
# In a package's postinst: the link and the target of an alternative, or of one that follows it
_ALTERNATIVE = re.compile(r"--(?:install|slave)\s+(/[\w/.+-]+)\s+[\w.+-]+\s+(/[\w/.+-]+)")


def cpio(root):
    """A directory as an archive in the kernel's format, with everything owned by root."""
    def entry(name, mode, data, inode=0):
        name = os.fsencode(name) + b"\0"
        fields = (inode, mode, 0, 0, 2 if inode else 1, 0, len(data), 0, 0, 0, 0, len(name), 0)
        head = b"070701" + b"".join(b"%08x" % field for field in fields) + name
        return head + bytes(-len(head) % 4) + data + bytes(-len(data) % 4)

    entries, inodes = [], {}
    for parent, directories, files in os.walk(root):
        for path in sorted(Path(parent, name) for name in directories + files):
            status, data, inode = path.lstat(), b"", 0
            mode = status.st_mode
            if stat.S_ISLNK(mode):
                data = os.fsencode(os.readlink(path))
            else:
                # Mesa has dozens of names for one large file. The first brings the data.
                if stat.S_ISREG(mode):
                    data = b"" if status.st_ino in inodes else path.read_bytes()
                    if status.st_nlink > 1:
                        inode = inodes.setdefault(status.st_ino, len(inodes) + 1)
                # The host's umask must not lock the guest's users out.
                mode |= 0o555 if mode & 0o100 else 0o444
            entries.append(entry(path.relative_to(root), mode, data, inode))
    return b"".join(entries) + entry("TRAILER!!!", 0, b"")


def _skeleton(root):
    for name in ("bin", "sbin", "lib"):
        (root / "usr" / name).mkdir(parents=True)
        (root / name).symlink_to(f"usr/{name}")


def _resolve(archive, packages, present=()):
    wanted = [name for name in packages if not name.endswith("-")]
    unwanted = {*_INSTALL_TIME_ONLY, *(name[:-1] for name in packages if name.endswith("-"))}
    return archive.resolve(wanted, sorted({*present, *(unwanted - set(wanted))}))


def _link_alternatives(deb, root):
    """No package's scripts are run, but without these links ffmpeg or awk would be missing."""
    script = subprocess.run(["dpkg-deb", "--info", deb, "postinst"], capture_output=True,
                            errors="replace").stdout
    for link, target in _ALTERNATIVE.findall(re.sub(r"\\\n|[\"']", "", script)):
        path = Path(f"{root}{link}")
        if not os.path.lexists(path) and path.parent.resolve().is_relative_to(root.resolve()):
            path.parent.mkdir(parents=True, exist_ok=True)
            path.symlink_to(target)


def compile_python(root, folders="usr/lib/python3*"):
    """The emulated CPU would be slow at it."""
    for library in root.glob(folders):
        compileall.compile_dir(library, quiet=2, stripdir=str(root), prependdir="/",
                               invalidation_mode=py_compile.PycInvalidationMode.UNCHECKED_HASH)


@refreshing
def userland(packages, base=()):
    """The archive of these arm64 packages and what they need, less what userland(base) has."""
    def fill(directory):
        archive = Archive("arm64")
        names = _resolve(archive, packages, _resolve(archive, base) if base else ())
        root = directory / "root"
        _skeleton(root)
        with host.step("Fetching the guest's programs"), archive.downloaded(names) as debs:
            for deb in debs:
                extract(deb, root)
                _link_alternatives(deb, root)
            for path in [path for pattern in _UNUSED for path in root.glob(pattern)]:
                shutil.rmtree(path) if path.is_dir() and not path.is_symlink() else path.unlink()
            compile_python(root)
            (directory / "cpio").write_bytes(cpio(root))
        shutil.rmtree(root)

    recipe = repr((sorted(packages), sorted(base), _INSTALL_TIME_ONLY, _UNUSED, _ALTERNATIVE))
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


def assemble(directory, kernel, modules, kernel_modules, packages, files, more_packages=()):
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
    layers = [userland(packages), *([userland(more_packages, packages)] if more_packages else [])]
    with open(directory / "initramfs", "wb") as archive:
        for layer in layers:
            with open(layer, "rb") as part:
                shutil.copyfileobj(part, archive)
        archive.write(cpio(root))
    shutil.rmtree(root)
    return directory / "initramfs"
