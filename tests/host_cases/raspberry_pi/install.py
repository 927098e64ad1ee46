# SPDX-License-Identifier: GPL-2.0-only
"""make install and the package, from the first command to the last, in a clean Debian root.

One check has Debian's kernel, and so a real build. The others have the stand-ins
of fake_pi/systems.py, for which DKMS makes mock modules in a few seconds.
"""

import re
import tempfile
from pathlib import Path

from fake_pi import kernel_packages, systems
from fake_pi.installation import (DISPLAY_LINES, FONTS, add_font, boot, earlier_release,
                                  has_drivers, has_overlays, has_the_command,
                                  has_the_tools_for_panels, is_gone, make_deb, next_release, says,
                                  snapshot, version)
from fake_pi.root import clean_root
from fake_pi.systems import CONFIG_TXT, pi_os, pi_release
from fake_pi.ways import CLONE, WAYS, MakeInstall, Package, root_with_dkms
from runner.checks import check
from testbed import host, kernels

# Trixie's first kernels, and later ones with other dependencies
OLD, NEW, NEWER = "6.12.47", "6.18.34", "6.18.60"
BROKEN = "6.1.0-broken"
# 64-bit Raspberry Pi OS has both: the first for the Pi 5, the second for earlier models.
FLAVOURS = ("2712", "v8")


def metapackages(*kinds, flavours=FLAVOURS):
    return [f"linux-{kind}-rpi-{flavour}" for kind in kinds for flavour in flavours]


def releases(*versions):
    return [pi_release(number, flavour) for number in versions for flavour in FLAVOURS]


@check(full=True)
def make_install_builds_boots_and_uninstalls():
    release = kernels.headers().release
    install = f"make -C {CLONE} install"
    with clean_root() as root, tempfile.TemporaryDirectory() as work:
        source = snapshot(Path(work, "source"))
        root.copy_in(source, CLONE)
        untouched = root.run(f"find {CLONE} | sort")
        root.add_repository(kernel_packages.repository(), "kernel")
        systems.offer(root, pi_os(OLD))
        root.apt("update")
        root.apt("install", "raspi-firmware", kernel_packages.metapackage("image"))
        root.write("/boot/firmware/overlays/from-the-kernel.dtbo", "")
        root.boot_into(release)

        with host.step("Running make install where apt has no headers"):
            pin = "/etc/apt/preferences.d/no-headers"
            root.write(pin, "Package: linux-headers-*\nPin: version *\nPin-Priority: -1\n")
            says(root.refuses(install), "Installing dkms", "E: ",
                 f"apt install linux-headers-{release}")
            root.run(f"rm {pin}; test ! -e /usr/local/share/max69xx")

        with host.step("Running make install twice"):
            first, second = root.run(install), root.run(install)
            says(first, "Building the drivers", "/boot/firmware/config.txt", "linedisp-check",
                 "dtoverlay=max7219")
            assert len(first.splitlines()) < 20, f"{first}\nis more than a user will read"
            assert "Building" not in second and "Installing" not in second, second
            has_drivers(root, source, [release])
            has_overlays(root, source)
            has_the_command(root, "/usr/local")
            root.run("dpkg -s " + kernel_packages.metapackage("headers"))
            assert root.run(f"find {CLONE} | sort") == untouched

        with host.step("Booting what make install installed"):
            root.run("cat >>/boot/firmware/config.txt", DISPLAY_LINES)
            boot(root, "install", "/usr/local")

        for _ in range(2):
            root.run(f"make -C {CLONE} uninstall")
            is_gone(root, CONFIG_TXT + DISPLAY_LINES)
        says(root.run(f"modinfo -k {release} -n max6959"), "/kernel/drivers/auxdisplay/")


@check(full=True, cases=WAYS)
def each_earlier_release_is_upgraded_and_its_config_txt_still_works(way):
    with tempfile.TemporaryDirectory() as earlier:
        sources = [earlier_release(number, Path(earlier, f"v{number}"))
                   for number in way.upgrades]
        with root_with_dkms() as (root, work):
            new, release = snapshot(work / "source"), pi_release(OLD, "v8")
            systems.offer(root, pi_os(OLD, "v8"))
            root.apt("install", *metapackages("image", "headers", flavours=["v8"]))
            root.boot_into(release)
            root.run("cat >>/boot/firmware/config.txt", DISPLAY_LINES)

            installed = []
            for old in sources:
                with host.step(f"Upgrading version {version(old)}"):
                    host.run("dpkg", "--compare-versions", version(new), "gt", version(old))
                    way.install(root, old)
                    has_drivers(root, old, [release])
                    way.install(root, new)
                    has_drivers(root, new, [release])
                    has_overlays(root, new)
                    has_the_tools_for_panels(root, way.prefix)

                # A boot is slow, and can show nothing new if the same files are in place.
                installed.append(root.run(
                    f"find /boot/firmware {way.prefix}/share/max69xx {way.prefix}/lib/udev/rules.d"
                    " -type f -exec cksum {} + | sort"))
                assert installed[-1] == installed[0], installed
                if old == sources[0]:
                    with host.step("Booting after the upgrade"):
                        boot(root, f"upgrade-{way.__name__}", way.prefix)

                font = add_font(root, way.prefix)
                if old == sources[-1]:
                    with host.step("Upgrading with a font installed"):
                        way.install(root, next_release(work / "later"))
                way.remove(root)
                assert root.run(f"cksum {FONTS}/* && rm -r {FONTS}") == font
                is_gone(root, CONFIG_TXT + DISPLAY_LINES)


def add_broken_kernel(root):
    """An old kernel, the first by name, for which every build fails."""
    root.write(f"/lib/modules/{BROKEN}/build/Makefile", "$(error its compiler is gone)\n")
    root.run(f"mkdir /lib/modules/{BROKEN}/build/include")


def only_warns_of_the_broken_kernel(output, running):
    says(output, f"warning: the build failed for Linux {BROKEN}")
    assert re.search(r"Building .*for (?:Linux )?(\d[^\s,]+)", output)[1] == running, output


def gets_the_overlays_that_its_trees_can_load(root):
    """The label i2c_csi_dsi0 may be named only if every tree with a camera bus has it."""
    for pi4_label, named in (("i2c_csi_dsi", False), ("i2c_csi_dsi0", True)):
        root.run("cd /boot/firmware; echo i2c_csi_dsi0 >bcm2712-rpi-5-b.dtb;"
                 f" echo {pi4_label} >bcm2711-rpi-4-b.dtb; /usr/share/max69xx/setup add-overlays")
        labels = root.run("fdtget -p /boot/firmware/overlays/max6959.dtbo /__fixups__").split()
        assert ("i2c_csi_dsi0" in labels) == named, labels
    root.run("rm /boot/firmware/bcm271[12]-rpi-[45]-b.dtb")


@check(full=True)
def every_kernel_on_a_pi_gets_the_drivers():
    with root_with_dkms() as (root, work):
        source = snapshot(work / "source")
        systems.offer(root, pi_os(OLD, *FLAVOURS))
        root.apt("install", *metapackages("image"), f"linux-headers-{pi_release(OLD, '2712')}")
        root.boot_into(pi_release(OLD, "2712"))
        systems.offer(root, pi_os(NEW, *FLAVOURS))
        root.apt("full-upgrade")
        root.apt("install", *(f"linux-headers-{release}" for release in releases(NEW)))
        running = pi_release(OLD, "2712")
        with_headers = [running, *releases(NEW)]
        add_broken_kernel(root)

        with host.step("Installing the package on a Pi 5 that is upgraded but not rebooted"):
            output = Package.install(root, source)
            says(output, "linedisp-check", "apt install " + " ".join(metapackages("headers")))
            only_warns_of_the_broken_kernel(output, running)
            has_drivers(root, source, with_headers)
            has_overlays(root, source)
            has_the_command(root, Package.prefix)
            gets_the_overlays_that_its_trees_can_load(root)
            root.copy_in(source, CLONE)
            says(root.refuses(f"make -C {CLONE} install"), "apt purge max69xx-dkms")
            Package.remove(root)
            is_gone(root)

        with host.step("Running make install under the kernel whose build fails"):
            root.boot_into(BROKEN)
            output = root.refuses(f"make -C {CLONE} install")
            says(output, f"could not build the drivers for Linux {BROKEN}", "make.log")
            assert "is installed" not in output, output
            root.boot_into(running)

        with host.step("Running make install on that Pi 5, and then upgrading the kernels"):
            output = MakeInstall.install(root, source)
            assert "apt install" not in output, output
            only_warns_of_the_broken_kernel(output, running)
            has_drivers(root, source, with_headers)
            says(root.refuses("apt-get -qy install /srv/max69xx.deb"), "make uninstall")
            root.run("dpkg --purge max69xx-dkms; rm /boot/firmware/overlays/*")
            systems.offer(root, pi_os(NEWER, *FLAVOURS))
            root.apt("full-upgrade")
            has_drivers(root, source, with_headers + releases(NEWER))
            has_overlays(root, source)


@check(full=True)
def the_overlays_outlast_flash_kernel_on_ubuntu():
    first, second, third = "6.8.0-1040-raspi", "6.17.0-1003-raspi", "6.17.0-1005-raspi"
    good_boot = "cd /boot/firmware; [ ! -d current ] || mv current old; mv new current"
    with root_with_dkms() as (root, work):
        source, later = snapshot(work / "source"), next_release(work / "later")

        with host.step("Installing the package on Ubuntu 24.04, then the headers"):
            systems.offer(root, systems.ubuntu(first, "/boot/firmware"))
            root.apt("install", "linux-image-raspi")
            root.boot_into(first)
            says(Package.install(root, source), f"apt install linux-headers-{first}",
                 "apt install linux-headers-raspi")
            root.apt("install", "linux-headers-raspi")
            has_drivers(root, source, [first])
            root.run("rm /boot/firmware/overlays/*; flash-kernel")
            has_overlays(root, source)
            Package.remove(root)
            is_gone(root)

        with host.step("Installing the package on Ubuntu 25.10, then a kernel"):
            systems.offer(root, systems.ubuntu(second, "/boot/firmware/new"))
            root.apt("full-upgrade")
            root.apt("purge", f"linux-*-{first}")
            root.run(f"rm -r /boot/firmware/overlays; {good_boot}")
            root.boot_into(second)
            says(Package.install(root, source), "/boot/firmware/config.txt")
            has_overlays(root, source, "/boot/firmware/current/overlays")
            systems.offer(root, systems.ubuntu(third, "/boot/firmware/new"))
            root.apt("full-upgrade")
            has_drivers(root, source, [second, third])
            has_overlays(root, source, "/boot/firmware/new/overlays")

        with host.step("Upgrading the package while that kernel waits for its first boot"):
            Package.install(root, later)
            has_drivers(root, later, [second, third])
            for slot in ("current", "new"):
                has_overlays(root, later, f"/boot/firmware/{slot}/overlays")
            root.run(good_boot)
            Package.remove(root)
            is_gone(root)


SWITCH, GO_64_BIT = "arm_64bit=0 to /boot/firmware/config.txt", "install the 64-bit"
# name: (dpkg's architecture, packages, {the running kernel: {the Pi's chip: the advice}})
ADVICE = {
    "64-bit Trixie": ("arm64", pi_os(NEW, *FLAVOURS), {
        pi_release(NEW, "2712"): {"bcm2712": f"apt install linux-headers-{NEW}+rpt-rpi-2712"},
        "6.18.62-v8-16k+": {"bcm2712": "apt install --reinstall raspi-firmware"}}),
    "32-bit Trixie": ("armhf", pi_os(NEW, "v6", "v7", "v8"), {
        pi_release(NEW, "v7"): {"bcm2837": f"apt install linux-headers-{NEW}+rpt-rpi-v7"},
        pi_release(NEW, "v8"): {"bcm2837": SWITCH, "bcm2711": GO_64_BIT, "bcm2712": GO_64_BIT}}),
    "32-bit Bookworm": ("armhf", pi_os(OLD, "v7", "v7l", "v8"), {
        pi_release(OLD, "v8"): {"bcm2711": SWITCH, "bcm2712": GO_64_BIT},
        "6.12.60-v7l+": {"bcm2711": "apt install --reinstall raspi-firmware"}}),
    "32-bit Bullseye": ("armhf", systems.pi_os_bullseye(), {
        "6.1.21-v7l+": {"bcm2711": "apt install raspberrypi-kernel-headers"},
        "6.1.21-v8+": {"bcm2711": "arm_64bit=0 to /boot/config.txt"},
        "6.1.61-v7l+": {"bcm2711": "--reinstall raspberrypi-bootloader raspberrypi-kernel"}}),
}


def is_advised(root, release, chip, advice):
    root.boot_into(release)
    root.write("/sys/firmware/devicetree/base/compatible", f"raspberrypi,board\0brcm,{chip}\0")
    output = root.refuses("/srv/setup check-headers")
    says(output, release, advice)
    for dangerous in ("arm_64bit", "-headers"):
        assert (dangerous in output) == (dangerous in advice), f"on a {chip}: {output}"
    # make install gets what the user would be told to.
    wanted = advice.split()[-1:] if "-headers" in advice else []
    assert root.run("/srv/setup missing-headers").split() == wanted


@check(full=True)
def the_advice_on_missing_headers_fits_the_system_and_the_pi():
    with clean_root() as root:
        root.leave_debian()
        root.copy_in(host.ROOT / "scripts/setup", "/srv/setup")
        for name, (architecture, packages, running) in ADVICE.items():
            images = [each.name for each in packages if "headers" not in each.name]
            systems.offer(root, packages)
            root.apt("install", *images)
            root.write("/usr/sbin/dpkg", f"#!/bin/sh\necho {architecture}\n")

            for release, chips in running.items():
                # What rpi-update does, if no package has this kernel
                boot_partition = "/boot" if "Bullseye" in name else "/boot/firmware"
                root.run(f"[ -d /lib/modules/{release} ] || {{ touch {boot_partition}/"
                         f".firmware_revision; mkdir -p /lib/modules/{release}/kernel; }}")
                for chip, advice in chips.items():
                    is_advised(root, release, chip, advice)

            # A kernel that the user has built and installed
            root.run("rm -f /boot/.firmware_revision /boot/firmware/.firmware_revision;"
                     " mkdir -p /lib/modules/6.18.0-mine+/kernel")
            is_advised(root, "6.18.0-mine+", "bcm2711", "/lib/modules/6.18.0-mine+/build")

            future = [each.name for each in packages if each.name.startswith("linux-headers-rpi")
                      and not (architecture == "armhf" and each.name.endswith("-v8"))]
            assert root.run("/srv/setup future-headers").split() == future, name
            root.run(f"rm /usr/sbin/dpkg; dpkg --purge {' '.join(images)};"
                     " rm -rf /boot/* /lib/modules/*")


@check(full=True)
def the_package_is_lintian_clean():
    host.require({"lintian": "lintian"})
    with tempfile.TemporaryDirectory() as work:
        host.run("lintian", "--display-info", "--fail-on", "error,warning,info",
                 make_deb(snapshot(Path(work, "source"))))


@check(cases={"both buses": systems.BOTH_BUSES, "no SPI": "I2C=y", "no I2C": "SPI_MASTER=y",
              "no I2C regmap": "SPI_MASTER=y I2C=y"})
def dkms_expects_exactly_the_modules_that_are_built(options):
    script = """kernel_source_dir=$1; . "$2"
        for n in ${!BUILT_MODULE_NAME[@]}; do
            echo ${BUILT_MODULE_LOCATION[n]}/${BUILT_MODULE_NAME[n]}
        done"""
    with tempfile.TemporaryDirectory() as headers:
        Path(headers, ".config").write_text(systems.kernel_config(options))
        expected = host.run("bash", "-c", script, "bash", headers, host.ROOT / "dkms.conf").split()
    built = systems.kbuild_modules(host.ROOT, options)
    assert len(built) > 1 and sorted(expected) == built, (expected, built)
