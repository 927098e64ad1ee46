# SPDX-License-Identifier: GPL-2.0-only
"""An upgrade or a removal that cannot succeed says why, and leaves the old version whole."""

from fake_pi.installation import (earlier_release, has_drivers, has_overlays, is_gone, make_deb,
                                  next_release, patched, says, snapshot)
from fake_pi.ways import CLONE, MakeInstall, Package, make_a_pi, root_with_dkms
from runner.checks import check
from testbed import host

INSTALL = f"make -C {CLONE} install"
FILES = """{ find /boot /etc/kernel /lib/modules/ /usr/local /usr/share/max69xx /usr/src /var/tmp \\
    /var/lib/dkms/max69xx \\( -type f -exec cksum {} + -o -type l -printf '%p %l\\n' \\) \\
    2>/dev/null || :; dkms status; } | sort"""
# Ctrl-C goes to every process of the job.
DKMS_WITH_CTRL_C = '#!/bin/sh\n[ "$1" != "$AT" ] || kill -INT 0\nexec /usr/sbin/dkms "$@"\n'


def partition(folder, spare_kib):
    """Commands that move a folder to a disk of its own, until their script ends"""
    return (f"cp -aT {folder} /srv/disk; mount -t tmpfs tmpfs {folder}; cp -aT /srv/disk {folder};"
            f" rm -r /srv/disk; used=$(df -k --output=used {folder} | tail -n 1);"
            f" mount -o remount,size=$((used + {spare_kib}))k {folder}")


READ_ONLY_BOOT = partition("/boot/firmware", 1024) + "; mount -o remount,ro /boot/firmware"
FULL_BOOT = partition("/boot/firmware", 0)


def changes_nothing(root, circumstances, command, *cause):
    with host.step(f"Expecting: {cause[0]}"):
        output = root.run(f"{circumstances}\n{FILES} >/srv/before\n"
                          f"if {command}; then echo It succeeded.; exit 1; fi\n"
                          f"{FILES} | diff /srv/before -")
        says(output, *cause)


def ctrl_c_at(step):
    return f"env --default-signal=INT PATH=/srv/bin:$PATH AT={step} setsid -w {INSTALL}"


def mishaps(running, other):
    """name: (a line for the new Kbuild, circumstances, command, what the message says)"""
    updates = f"/lib/modules/{running}/updates"
    return {
        "read-only boot": ("", READ_ONLY_BOOT, INSTALL, "/boot/firmware is read-only"),
        "full /usr/src": ("", partition("/usr/src", 64), INSTALL, "/usr/src is full"),
        "full boot": ("", FULL_BOOT, INSTALL, "/boot/firmware is full"),
        "full /var/tmp": ("", partition("/var/tmp", 64), INSTALL, "/var/tmp is full"),
        "short module": ("", partition(updates, 64), INSTALL, "updates is full", "write all of"),
        "build": ("$(error no such header)", "", INSTALL, "no such header", running),
        "other build": (f"$(if $(filter {other},$(KERNELRELEASE)),$(error too new))", "", INSTALL,
                        "too new", f"{other}, which would lose its drivers"),
        "early Ctrl-C": ("", "", ctrl_c_at("build"), "interrupted", "No drivers or overlays"),
        "late Ctrl-C": ("", "", ctrl_c_at("install"), "interrupted", "back as it was"),
    }


def survives(root, work, kbuild, *mishap):
    # Larger than the old source, and so are its modules.
    new = patched(snapshot(work / "new"), lines=20000)
    (new / "Kbuild").write_text(f"{(new / 'Kbuild').read_text()}{kbuild}\n")
    (new / "dts/max6950-overlay.dts").unlink()
    root.run(f"rm -r {CLONE}")
    root.copy_in(new, CLONE)
    root.write("/srv/bin/dkms", DKMS_WITH_CTRL_C)
    changes_nothing(root, *mishap)


@check(full=True)
def whatever_stops_make_install_the_old_version_stays_and_the_cause_is_named():
    with root_with_dkms("mount") as (root, work):
        releases = make_a_pi(root, "v8", "2712")
        cases = mishaps(*releases)
        MakeInstall.install(root, earlier_release("1.3.0", work / "old"))
        for name in ("read-only boot", "full /usr/src"):
            survives(root, work, *cases.pop(name))

        # From here on, old and new have the same number.
        source = snapshot(work / "source")
        MakeInstall.install(root, source)
        for case in cases.values():
            survives(root, work, *case)
        changes_nothing(root, READ_ONLY_BOOT, f"make -C {CLONE} uninstall", "is read-only")
        has_drivers(root, source, releases)
        has_overlays(root, source)


@check(full=True)
def the_package_refuses_what_it_cannot_finish_before_it_changes_anything():
    install = "apt-get -qy install /srv/new.deb"
    with root_with_dkms("mount") as (root, work):
        [release] = make_a_pi(root, "v8")
        source = snapshot(work / "source")
        root.copy_in(make_deb(source), "/srv/new.deb")
        changes_nothing(root, READ_ONLY_BOOT, install, "/boot/firmware is read-only")

        Package.install(root, earlier_release("1.3.0", work / "old"))
        changes_nothing(root, READ_ONLY_BOOT, install, "/boot/firmware is read-only")

        root.run(install)
        root.copy_in(make_deb(next_release(work / "later")), "/srv/new.deb")
        changes_nothing(root, FULL_BOOT, install, "/boot/firmware is full")
        changes_nothing(root, READ_ONLY_BOOT, "apt-get -qy purge max69xx-dkms", "is read-only")
        changes_nothing(root, f"mount -t tmpfs tmpfs /usr/src/linux-headers-{release}", install,
                        f"apt install linux-headers-{release}")
        assert root.run("dpkg --audit") == ""
        has_drivers(root, source, [release])
        Package.remove(root)
        is_gone(root)
