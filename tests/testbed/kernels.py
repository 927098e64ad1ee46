# SPDX-License-Identifier: GPL-2.0-only
"""Kernels to build against and to boot: Debian's own, and one with the debugging checks."""

import dataclasses
import functools
import os
import re
import shutil
from pathlib import Path

from . import host
from .archive import Archive, dependencies, refreshing

SERIES = "6.12"
OLDEST = "6.1"
OLDEST_SUITE = "bookworm"
NEWEST_SUITE = "trixie-backports"
OWN_SOURCE = os.environ.get("KERNEL_SOURCE")

# Debian's architecture: the kernel's, the compiler's, and Debian's kernel flavour
TARGETS = {
    "arm64": ("arm64", "aarch64-linux-gnu", "arm64"),
    "armhf": ("arm", "arm-linux-gnueabihf", "armmp"),
    "amd64": ("x86", "x86_64-linux-gnu", "amd64"),
}

# What the quick run reads of the kernel's source: a fiftieth of it
EXCERPT = ("COPYING", "LICENSES", "scripts", "lib/kunit", "drivers/auxdisplay",
           "Documentation/devicetree/bindings")

KERNEL_BUILD_TOOLS = {
    "gcc": "gcc", "flex": "flex", "bison": "bison", "bc": "bc", "perl": "perl",
    "/usr/include/stdio.h": "libc6-dev",
}


@dataclasses.dataclass(frozen=True)
class Kernel:
    name: str               # tells this kernel from every other, fit for a file name
    arch: str               # as Debian calls it
    kdir: Path              # where external modules are built against
    includes: Path          # holds dt-bindings/
    image: Path = None      # None if it is only for compiling against
    module_dir: Path = None

    @property
    def release(self):
        """What uname -r says."""
        return (self.kdir / "include/generated/utsrelease.h").read_text().split('"')[1]

    def has(self, option):
        """Whether CONFIG_option is y or m."""
        return f"\nCONFIG_{option}=" in (self.kdir / ".config").read_text()

    def make(self, *words):
        # Debug information is slow, and BTF would need the kernel's vmlinux.
        return kbuild(self.kdir, self.arch, "CONFIG_DEBUG_INFO=", "CONFIG_DEBUG_INFO_BTF_MODULES=",
                      *words)


def compiler_packages(arch):
    """What host.require() needs to compile for arch."""
    triplet = TARGETS[arch][1]
    native = host.debian_release() and arch == host.architecture()
    return {f"{triplet}-gcc": "gcc" if native else f"gcc-{triplet.replace('_', '-')}",
            "make": "make"}


def compiler(arch):
    """The name of the C compiler for arch, installed if need be."""
    host.require(compiler_packages(arch))
    return f"{TARGETS[arch][1]}-gcc"


def kbuild(directory, arch, *words):
    """Run the kernel's make quietly, so that what it returns is warnings."""
    kernel_arch, triplet, _ = TARGETS[arch]
    return host.run("make", "-s", f"-j{host.JOBS}", "-C", directory, f"ARCH={kernel_arch}",
                    f"CROSS_COMPILE={triplet}-", f"CC={compiler(arch)}", *words)


def _suite(series):
    return OLDEST_SUITE if series == OLDEST else None


def _flavoured(archive, kind, series):
    """The record of the current linux-image or linux-headers package of a series."""
    flavour = TARGETS[archive.arch][2]
    # The series is in the name only where it is not the release's default.
    meta = archive.record(f"linux-{kind}-{series}-{flavour}", f"linux-{kind}-{flavour}")
    if not meta["Version"].startswith(series + "."):
        raise host.Error(f"Debian {archive.suite} has no Linux {series}: use Debian 12 or 13")
    return archive.record(next(name for name in dependencies(meta)
                               if name.startswith(f"linux-{kind}-")))


@refreshing
def headers(series=SERIES, arch="arm64"):
    """Debian's kernel, to compile against."""
    archive = Archive(arch, _suite(series))
    record = _flavoured(archive, "headers", series)
    package = record["Package"]
    common = next(name for name in dependencies(record) if name.endswith("-common"))
    tools = next(name for name in dependencies(record) if name.startswith("linux-kbuild"))

    def fill(root):
        with host.step(f"Fetching {package}"):
            archive.unpack([package, common], root)
            Archive(host.architecture(), archive.suite).unpack([tools], root)
        makefile = root / "usr/src" / package / "Makefile"
        makefile.write_text(makefile.read_text().replace("/usr/src/", f"{root}/usr/src/"))

    name = host.slug(f"stock-{record['Version']}-{arch}")
    sources = host.cached(f"headers/{name}", fill) / "usr/src"
    return Kernel(name, arch, sources / package, sources / common / "include")


@refreshing
def stock(series=SERIES):
    """Debian's arm64 kernel, to compile against and to boot."""
    kernel = headers(series)
    archive = Archive("arm64", _suite(series))
    package = _flavoured(archive, "image", series)["Package"]

    def fill(root):
        with host.step(f"Fetching {package}"):
            archive.unpack([package], root)

    root = host.cached(f"images/{kernel.name}", fill)
    # Debian 13 has the modules under /usr.
    module_dir = next(path for path in (root / "lib/modules", root / "usr/lib/modules")
                      if path.exists())
    return dataclasses.replace(kernel, image=root / f"boot/vmlinuz-{kernel.release}",
                               module_dir=module_dir)


def _source_name(archive, package):
    return f"{package}_{host.slug(archive.record(package)['Version'])}"


def _source(archive, package, parts=()):
    def fill(tree):
        host.require({"xz": "xz-utils"})
        with host.step(f"Fetching {package}"):
            deb = host.fresh(tree / ".deb")
            archive.unpack([package], deb)
            host.run("tar", "-x", "--strip-components=1", "-C", tree,
                     "-f", deb / f"usr/src/{package}.tar.xz",
                     *(f"{package}/{part}" for part in parts))
            shutil.rmtree(deb)

    kind = f"excerpt/{host.digest(repr(parts))}" if parts else "source"
    return host.cached(f"{kind}/{_source_name(archive, package)}", fill)


@refreshing
def source():
    """The unpacked source of Debian's Linux 6.12. It is shared: build with O=, change nothing."""
    return _source(Archive("arm64"), f"linux-source-{SERIES}")


@refreshing
def excerpt():
    """Like source(), but only EXCERPT is sure to be there."""
    archive, package = Archive("arm64"), f"linux-source-{SERIES}"
    whole = host.CACHE / "source" / _source_name(archive, package)
    return _source(archive, package, () if whole.exists() else EXCERPT)


def settings(fragment):
    return re.findall(r"^(?:# )?CONFIG_.*", fragment, re.M)


def configure(tree, output, fragment):
    """Make output an arm64 build directory of allnoconfig plus fragment, all of it."""
    host.require(KERNEL_BUILD_TOOLS)
    (output / "fragment").write_text(fragment)
    kbuild(tree, "arm64", f"O={output}", f"KCONFIG_ALLCONFIG={output}/fragment", "allnoconfig")
    config = (output / ".config").read_text()

    def holds(line):
        if line.startswith("#"):
            return f"\n{line.split()[1]}=" not in config
        return f"\n{line}\n" in config

    lost = [line for line in settings(fragment) if not holds(line)]
    if lost:
        raise host.Error("Kconfig did not take these lines:\n" + "\n".join(lost))


def _built(kind, tree, fragment, what, *targets):
    def fill(output):
        configure(tree, output, fragment)
        with host.step(what):
            kbuild(output, "arm64", *targets)

    key = tree.name.partition("_")[2] + "-" + host.digest("\n".join(settings(fragment)) + "\n")
    return Kernel(f"{kind}-{key}", "arm64", host.cached(f"{kind}/{key}", fill), tree / "include")


@functools.cache
def _built_from(tree, fragment):
    """A user's own tree may have changed since the last run, so kbuild is always asked."""
    if not (tree / "kernel/Makefile").exists():
        raise host.Error(f"KERNEL_SOURCE={tree} is not the source of a kernel")
    version = host.run("make", "-s", "-C", tree, "kernelversion").strip()
    key = host.slug(f"{version}-{host.digest(repr((str(tree), settings(fragment))))}")
    output = host.cached(f"checking/{key}", lambda output: configure(tree, output, fragment))
    words = []
    if "REJECT_HOTPLUG_TAX" in (tree / "drivers/gpio/gpiolib.c").read_text():
        words = [f"CFLAGS_gpiolib.o=-include {Path(__file__).with_name('no-lock-asserts.h')}"]
    with host.locked(output), host.step(f"Building the checking kernel from {tree}"):
        kbuild(output, "arm64", *words, "Image", "modules")
    return Kernel(f"checking-{key}", "arm64", output, tree / "include")


def checking():
    """Linux with KUnit, KASAN, UBSAN, lockdep, kmemleak and fault injection.

    The source is Debian's 6.12, or the tree that KERNEL_SOURCE names.
    """
    fragment = Path(__file__).with_name("checking.config").read_text()
    if OWN_SOURCE:
        kernel = _built_from(Path(OWN_SOURCE).expanduser().resolve(), fragment)
    else:
        kernel = _built("checking", source(), fragment,
                        "Building the checking kernel (once; about 10 minutes on two cores)",
                        "Image", "modules")
    return dataclasses.replace(kernel, image=kernel.kdir / "arch/arm64/boot/Image",
                               module_dir=kernel.kdir / "drivers/auxdisplay")


def tiny():
    """Debian's 6.12 with little more than tinyconfig has, as in a product's own image."""
    kernel = _built("tiny", source(), Path(__file__).with_name("tiny.config").read_text(),
                    "Building the tiny kernel (once; about two minutes on two cores)",
                    "Image", "modules")
    return dataclasses.replace(kernel, image=kernel.kdir / "arch/arm64/boot/Image",
                               module_dir=kernel.kdir / "drivers")


@refreshing
def newest(fragment):
    """The newest Linux in Debian's archive, prepared for compiling; it has no symbol list."""
    archive = Archive("arm64", NEWEST_SUITE)
    packages = [name for name in archive.names("linux-source-")
                if re.fullmatch(r"linux-source-\d+\.\d+", name)]
    if not packages:
        raise host.Error(f"Debian {NEWEST_SUITE} has no linux-source package")
    package = max(packages, key=lambda name: [int(n) for n in re.findall(r"\d+", name)])
    return _built("newest", _source(archive, package), fragment, f"Preparing {package}",
                  "modules_prepare")
