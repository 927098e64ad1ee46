# SPDX-License-Identifier: GPL-2.0-only
"""Installing with a config.txt that moves the overlays, on Armbian, and from a Windows clone."""

import shutil
import tempfile
from pathlib import Path

from fake_pi import systems
from fake_pi.installation import has_drivers, has_overlays, is_gone, says, snapshot
from fake_pi.ways import WAYS, MakeInstall, Package, make_a_pi, root_with_dkms
from runner.checks import check
from testbed import host

PREFIXES = "os_prefix=mine/\n[pi5]\noverlay_prefix=five/\n"


@check(full=True, cases=WAYS)
def the_overlays_go_where_config_txt_has_the_firmware_look(way):
    folders = ("/boot/firmware/mine/overlays", "/boot/firmware/five")
    with root_with_dkms() as (root, work):
        make_a_pi(root, "v8")
        source = snapshot(work / "source")
        for folder in (*folders, "/boot/firmware/unused/overlays"):
            root.write(f"{folder}/README", "")
            root.write(f"{folder}/from-the-kernel.dtbo", "")
        root.run("cat >>/boot/firmware/config.txt", PREFIXES)

        way.install(root, source)
        for folder in folders:
            has_overlays(root, source, folder)
        assert root.run("find /boot/firmware/unused -name 'max*'") == ""

        root.run(f"rm {folders[0]}/max*")
        systems.offer(root, systems.pi_os("6.18.34", "v8"))
        root.apt("install", "linux-image-rpi-v8")
        has_overlays(root, source, folders[0])

        # By now config.txt does not lead to them.
        root.write("/boot/firmware/config.txt", systems.CONFIG_TXT)
        way.remove(root)
        is_gone(root)


@check(full=True)
def armbian_gets_the_headers_of_its_branch_and_family_for_this_kernel_and_the_next():
    name = "current-rockchip64"
    with root_with_dkms() as (root, work):
        source = snapshot(work / "source")
        systems.offer(root, systems.armbian("6.12.47", name))
        root.apt("install", f"linux-image-{name}")
        root.boot_into(f"6.12.47-{name}")
        says(Package.install(root, source),
             f"Install them with: sudo apt install linux-headers-{name}\n",
             f"Prevent that with: sudo apt install linux-headers-{name}\n")
        Package.remove(root)

        MakeInstall.install(root, source)
        has_drivers(root, source, [f"6.12.47-{name}"])
        systems.offer(root, systems.armbian("6.18.34", name))
        root.apt("full-upgrade")
        says(root.run(f"modinfo -k 6.18.34-{name} -n max7219"), "/updates/dkms/")


def windows_clone(source, target):
    """Git for Windows converts line ends, and has neither links nor modes."""
    host.require({"git": "git"})
    for name in (".gitattributes", "Kconfig"):
        shutil.copy(host.ROOT / name, source, follow_symlinks=False)
    for command in ("init", "add .", "-c user.name=test -c user.email=test@localhost commit -m x"):
        host.run("git", *command.split(), cwd=source)
    host.run("git", "clone", "-c", "core.autocrlf=true", "-c", "core.symlinks=false", source,
             target)
    shutil.rmtree(target / ".git")
    host.run("find", target, "-type", "f", "-exec", "chmod", "644", "{}", "+")
    return target


@check(full=True)
def a_clone_made_on_windows_installs_both_ways():
    with root_with_dkms() as (root, work):
        releases = make_a_pi(root, "v8")
        clone = windows_clone(snapshot(work / "source"), work / "clone")
        for way in WAYS.values():
            way.install(root, clone)
            has_drivers(root, clone, releases)
            has_overlays(root, clone)
            says(root.run(f"{way.prefix}/bin/linedisp-check --help"), "linedisp-check")
            way.remove(root)
            is_gone(root)


@check()
def a_clone_made_on_windows_has_every_file_byte_for_byte():
    with tempfile.TemporaryDirectory() as work:
        source = snapshot(Path(work, "source"))
        shutil.copytree(host.ROOT / "tests", source / "tests", symlinks=True)
        clone = windows_clone(source, Path(work, "clone"))
        files = [path.relative_to(clone) for path in clone.rglob("*") if path.is_file()]
        changed = [str(path) for path in files
                   if (clone / path).read_bytes() != (source / path).read_bytes()]
        # A link becomes a file with its target's name.
        assert changed == ["Kconfig"], changed
