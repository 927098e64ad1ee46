# SPDX-License-Identifier: GPL-2.0-only
"""Stand-ins for the kernel and firmware packages of Raspberry Pi OS, Ubuntu and Armbian.

They have the real packages' names, dependencies and places, and their hooks do to the
boot partition what the real ones do. apt, dpkg and DKMS, which act on them, are real.
"""

import dataclasses
import shutil
import tempfile
from pathlib import Path

from testbed import host

KBUILD = Path(__file__).with_name("Makefile.stand-in")
BOTH_BUSES = "SPI_MASTER=y I2C=y REGMAP_I2C=m"
CONFIG_TXT = "dtparam=audio=on\n"

# The kernel's own overlays are added to the directory, and nothing is removed from it.
RASPI_FIRMWARE_HOOK = """#!/bin/sh
case $1 in
*-rpi-v6) image=kernel.img ;;
*-rpi-v*) image=kernel${1##*-rpi-v}.img ;;
*-rpi-2712) image=kernel_2712.img ;;
*) exit 0 ;;
esac
mkdir -p /boot/firmware/overlays
cp /usr/lib/linux-image-"$1"/overlays/* /boot/firmware/overlays
cp "$2" /boot/firmware/$image
"""

# During an apt run, flash-kernel puts its work off until every kernel hook has run.
FLASH_KERNEL_HOOK = "#!/bin/sh\ndpkg-trigger --no-await flash-kernel\n"
FLASH_KERNEL_POSTINST = '#!/bin/sh\n[ "$1" != triggered ] || flash-kernel\n'
# Before 25.10 it writes over the files on the partition. From then on it makes the slot new/
# afresh, which a good boot from there renames current/.
FLASH_KERNEL = """#!/bin/sh
release=$(ls -v /lib/modules | tail -n 1)
rm -rf /boot/firmware/old /boot/firmware/new
mkdir -p {slot}/overlays
find /usr/lib/firmware/$release/device-tree /etc/flash-kernel/dtbs -name '*.dtbo' \\
    -exec cp -t {slot}/overlays {{}} +
"""


@dataclasses.dataclass
class Package:
    name: str
    version: str = "1"
    depends: tuple = ()
    files: dict = dataclasses.field(default_factory=dict)   # {path: text, or Path to link to}

    def build(self, repository):
        """Write the .deb, and return its entry for the repository's index."""
        control = (f"Package: {self.name}\nVersion: {self.version}\nArchitecture: all\n"
                   "Maintainer: test <test@localhost>\nDescription: stand-in\n"
                   + (f"Depends: {', '.join(self.depends)}\n" if self.depends else ""))
        deb = repository / f"{self.name}.deb"
        with tempfile.TemporaryDirectory() as tree:
            for name, content in {"/DEBIAN/control": control, **self.files}.items():
                path = Path(tree + name)
                path.parent.mkdir(parents=True, exist_ok=True)
                if isinstance(content, Path):
                    path.symlink_to(content)
                else:
                    path.write_text(content)
                    path.chmod(0o755 if content.startswith("#!") else 0o644)
            host.run("chmod", "-R", "a+rX,go-w", tree)
            host.run("dpkg-deb", "--root-owner-group", "-Znone", "--build", tree, deb)
        checksum = host.run("sha256sum", deb).split()[0]
        return (f"{control}Filename: ./{deb.name}\nSize: {deb.stat().st_size}\n"
                f"SHA256: {checksum}\n\n")


def offer(root, packages):
    """Make these the packages that apt finds in the system's own archive."""
    with tempfile.TemporaryDirectory() as work:
        repository = host.fresh(Path(work, "repository"))
        (repository / "Packages").write_text("".join(each.build(repository) for each in packages))
        root.add_repository(repository, "system")


def kernel_config(options):
    return "".join(f"CONFIG_{option}\n" for option in options.split())


def kbuild_modules(source, options=BOTH_BUSES):
    """What a source's Kbuild files build for a kernel with these options, as paths without .ko"""
    with tempfile.TemporaryDirectory() as headers:
        Path(headers, ".config").write_text(kernel_config(options))
        shutil.copy(KBUILD, Path(headers, "Makefile"))
        paths = host.run("make", "-s", "-C", headers, f"M={source}", "list").split()
    return sorted(str(Path(path).relative_to(source)) for path in paths)


def _modules(release):
    return {f"/lib/modules/{release}/{name}": "" for name in (
        "kernel/stand-in", "modules.order", "modules.builtin", "modules.builtin.modinfo")}


def _hooks(directory, release):
    return (f"[ ! -d /etc/kernel/{directory} ] || run-parts --exit-on-error"
            f" --arg={release} --arg=/boot/vmlinuz-{release} /etc/kernel/{directory}\n")


def _image(release):
    # DKMS takes a kernel whose modules.dep lists nothing for one that has been removed.
    module = f"/lib/modules/{release}/kernel/stand-in.ko"
    return {f"/boot/vmlinuz-{release}": release,
            f"/boot/config-{release}": kernel_config(f"{BOTH_BUSES} RD_GZIP=y"),
            "/DEBIAN/postinst": f"#!/bin/sh -e\nas -o {module} /dev/null\ndepmod {release}\n"
                                + _hooks("postinst.d", release),
            "/DEBIAN/prerm": f"#!/bin/sh -e\nrm {module} /lib/modules/{release}/modules.*\n"}


def _headers(release):
    source = f"/usr/src/linux-headers-{release}"
    return {f"{source}/Makefile": KBUILD.read_text(), f"{source}/include/stand-in": "",
            f"{source}/.config": kernel_config(BOTH_BUSES),
            f"/lib/modules/{release}/build": Path(source),
            "/DEBIAN/postinst": "#!/bin/sh\n" + _hooks("header_postinst.d", release)}


def pi_release(version, flavour):
    return f"{version}+rpt-rpi-{flavour}"


def pi_os(version, *flavours):
    """The packages of Raspberry Pi OS, Bookworm or later, with one version of the kernel."""
    packages = [Package("raspi-firmware", files={
        "/etc/kernel/postinst.d/z50-raspi-firmware": RASPI_FIRMWARE_HOOK,
        "/boot/firmware/config.txt": CONFIG_TXT,
        "/boot/config.txt": "This file is now in /boot/firmware.\n",
        "/boot/overlays": Path("firmware/overlays")})]
    for flavour in flavours:
        release = pi_release(version, flavour)
        # From 6.18 on, each metapackage names this one before the kernel itself.
        base = [f"linux-base-rpi-{flavour} (= {version})"] * version.startswith("6.18.")
        packages += [
            Package(f"linux-base-rpi-{flavour}", version),
            Package(f"linux-image-{release}", version, ["raspi-firmware"], {
                **_image(release), **_modules(release),
                f"/usr/lib/linux-image-{release}/overlays/from-the-kernel.dtbo": release}),
            Package(f"linux-headers-{release}", version, [f"linux-image-{release}"],
                    _headers(release)),
            *(Package(f"linux-{kind}-rpi-{flavour}", version,
                      [*base, f"linux-{kind}-{release} (= {version})"])
              for kind in ("image", "headers"))]
    return packages


def pi_os_bullseye():
    """Before Bookworm, one package had the kernels of all models, and /boot was the partition."""
    files = {"/boot/config.txt": CONFIG_TXT, "/boot/overlays/from-the-kernel.dtbo": ""}
    for flavour in ("7", "7l", "8"):
        files |= {f"/boot/kernel{flavour}.img": "", **_modules(f"6.1.21-v{flavour}+")}
    return [Package("raspberrypi-kernel", files=files)]


def armbian(version, name):
    """Armbian's packages for a BRANCH-FAMILY, whose names stay from one kernel to the next."""
    release = f"{version}-{name}"
    return [Package(f"linux-image-{name}", version, files=_image(release) | _modules(release)),
            Package(f"linux-headers-{name}", version, files=_headers(release))]


def ubuntu(release, slot):
    """The packages of Ubuntu, whose flash-kernel writes a new kernel to this directory."""
    version = release.removesuffix("-raspi").replace("-", ".")
    return [
        Package("flash-kernel", version, files={
            "/usr/sbin/flash-kernel": FLASH_KERNEL.format(slot=slot),
            "/etc/kernel/postinst.d/zz-flash-kernel": FLASH_KERNEL_HOOK,
            "/etc/flash-kernel/dtbs/stand-in": "", "/boot/firmware/config.txt": CONFIG_TXT,
            "/DEBIAN/triggers": "interest flash-kernel\n",
            "/DEBIAN/postinst": FLASH_KERNEL_POSTINST}),
        Package(f"linux-modules-{release}", version, files={
            **_modules(release),
            f"/usr/lib/firmware/{release}/device-tree/overlays/from-the-kernel.dtbo": release}),
        Package(f"linux-image-{release}", version, [f"linux-modules-{release}", "flash-kernel"],
                _image(release)),
        Package(f"linux-headers-{release}", version, files=_headers(release)),
        *(Package(f"linux-{kind}-raspi", version, [f"linux-{kind}-{release}"])
          for kind in ("image", "headers"))]
