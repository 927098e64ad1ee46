# SPDX-License-Identifier: GPL-2.0-only
"""What the next boot finds in each initramfs, which the real initramfs-tools makes."""

from fake_pi.installation import next_release, patched, says, snapshot
from fake_pi.ways import WAYS, make_a_pi, root_with_dkms
from runner.checks import check

# MODULES=dep would go by the host's devices, so the tests name the module that it would find.
CONFIGURATION = "MODULES=list\nCOMPRESS=gzip\nCOMPRESSLEVEL=1\nBUSYBOX=n\nRESUME=none\n"
FAILING_HOOK = '#!/bin/sh\n[ "$1" = prereqs ] || { echo no room for the image; exit 1; }\n'


def packed_and_installed(root, release):
    """The sums of the core module in the image and on the disk; "" for none"""
    root.run(f"rm -rf /srv/image; unmkinitramfs /boot/initrd.img-{release} /srv/image")
    return [root.run(f"find {folder} -name max69xx.ko -exec cksum {{}} + | cut -d' ' -f1")
            for folder in ("/srv/image", f"/lib/modules/{release}/")]


@check(full=True, cases=WAYS)
def each_initramfs_that_holds_the_drivers_follows_an_upgrade_and_a_removal(way):
    with root_with_dkms("initramfs-tools") as (root, work):
        root.write("/etc/initramfs-tools/conf.d/test", CONFIGURATION)
        # Udev's programs would only make each image slow.
        root.run("rm /usr/share/initramfs-tools/hooks/udev")
        # Without a name, update-initramfs would take the last of these.
        holder, other = make_a_pi(root, "2712", "v8")
        root.boot_into(other)
        way.install(root, snapshot(work / "source"))
        root.run(f"echo max69xx >/etc/initramfs-tools/modules; update-initramfs -u -k {holder}")
        old, _ = packed_and_installed(root, holder)
        untouched = f"stat -c %y /boot/initrd.img-{other}"
        before = root.run(untouched)

        later = patched(next_release(work / "later"))
        root.write("/etc/initramfs-tools/hooks/failing", FAILING_HOOK)
        says(way.install(root, later), "no room for the image", "warning",
             f"sudo update-initramfs -u -k {holder}")
        root.run("rm /etc/initramfs-tools/hooks/failing")

        way.install(root, later)
        packed, installed = packed_and_installed(root, holder)
        assert old and old != packed == installed, (old, packed, installed)

        way.remove(root)
        assert packed_and_installed(root, holder) == ["", ""]
        assert root.run(untouched) == before
