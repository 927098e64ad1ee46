# SPDX-License-Identifier: GPL-2.0-only
"""Sources and packages to install in a root, and what must hold there afterwards."""

import re
import shutil
from pathlib import Path

from harness import Skip
from testbed import host, kernels

from . import firmware, machine, pi, systems

RELEASES = {"1.0.0": "327cba3", "1.1.0": "7211ca5", "1.2.0": "1c398e2", "1.3.0": "5ef71ed"}
NEXT_VERSION = "99.0"
FONTS = "/lib/firmware/max69xx"

# guest/installed.py expects these displays. Version 1.0.0 knew every word here.
DISPLAY_LINES = """dtoverlay=max6951,label=clock,text=8888,brightness=5,speed=1000000
dtoverlay=max6959,label=door,reverse
dtparam=key0=28,key1=103
"""


def snapshot(target):
    """A copy of what make install and make deb need, committed or not."""
    host.fresh(target)
    for name in ("Kbuild", "Makefile", "dkms.conf", ".gitignore"):
        shutil.copy(host.ROOT / name, target)
    for name in ("Documentation", "debian", "drivers", "dts", "include", "scripts", "tools"):
        shutil.copytree(host.ROOT / name, target / name)
    return target


def earlier_release(number, target):
    commit = RELEASES[number]
    host.require({"git": "git"})
    tarball = host.fresh(target).with_suffix(".tar")
    try:
        host.run("git", "archive", "-o", tarball, commit, cwd=host.ROOT)
    except host.Error as error:
        raise Skip(f"needs commit {commit} from the git history: {error}") from None
    host.run("tar", "-xf", tarball, "-C", target)
    assert version(target) == number
    return target


def next_release(target):
    """A later version, which has no overlay for the MAX6950."""
    changelog = snapshot(target) / "debian/changelog"
    changelog.write_text(re.sub(r"\(.*?\)", f"({NEXT_VERSION})", changelog.read_text(), count=1))
    (target / "dts/max6950-overlay.dts").unlink()
    return target


def patched(source, lines=1):
    """The same version number, but another core module"""
    path = min(source.glob("drivers/auxdisplay/max69xx/core/*.c"))
    path.write_text(path.read_text() + "/* A patch */\n" * lines)
    return source


def version(source):
    return re.match(r"max69xx \((.*?)\)", (source / "debian/changelog").read_text())[1]


def make_deb(source):
    """The package of a source. The checks of one run share what they build."""
    host.require({"dh": "debhelper", "dh_dkms": "dh-dkms", "dtc": "device-tree-compiler",
                  "/usr/share/build-essential": "build-essential"})
    files = sorted(path for path in source.rglob("*") if path.is_file())
    key = host.digest(repr([(str(path.relative_to(source)), path.read_bytes()) for path in files]))
    directory = host.BUILD / "packages" / key
    with host.locked(directory):
        if not directory.exists():
            host.run("make", "deb", f"BUILD={directory}", cwd=source)
    [deb] = directory.glob("max69xx-dkms_*_all.deb")
    return deb


def says(output, *phrases):
    for phrase in phrases:
        assert phrase in output, f"{output}\ndoes not say: {phrase}"


def has_overlays(root, source, directory="/boot/firmware/overlays"):
    """The kernel's own overlay is there, and those of this source as they are installed."""
    ours = [path.name.replace("-overlay.dts", ".dtbo") for path in source.glob("dts/*-overlay.dts")]
    found = root.run(f"ls -I README {directory}").split()
    assert found == ["from-the-kernel.dtbo", *sorted(ours)], found
    root.run("for each in $(find /usr/share /usr/local/share -path '*/overlays/max*.dtbo');"
             f" do cmp $each {directory}/${{each##*/}}; done")


def has_drivers(root, source, releases):
    """That version, and no other, is in place for exactly these kernels."""
    status = root.run("dkms status 2>/dev/null")
    found = re.findall(r"^max69xx/(.*), (.*), .*: installed", status, re.M)
    assert sorted(found) == sorted((version(source), release) for release in releases), status
    assert len(status.splitlines()) == len(releases), status
    assert root.run("ls -d /usr/src/max69xx*") == f"/usr/src/max69xx-{version(source)}\n"
    names = " ".join(Path(path).name for path in systems.kbuild_modules(source))
    for release in releases:
        for path in root.run(f"modinfo -k {release} -n {names}").split():
            assert f"{release}/updates/dkms/" in path, path


def has_the_command(root, prefix):
    """linedisp-check runs, and sees that all is installed but config.txt has no display."""
    # The root's /proc is the host's, and names the host's kernel.
    output = root.refuses("cd $(mktemp -d); ln -s /boot /etc /lib /usr /var .;"
                          " mkdir -p proc/sys/kernel; uname -r >proc/sys/kernel/osrelease;"
                          " tree=sys/firmware/devicetree/base; mkdir -p $tree;"
                          r" printf 'Raspberry Pi 5 Model B\0' >$tree/model;"
                          f" {prefix}/bin/linedisp-check --root .")
    says(output, "dtoverlay=", "/boot/firmware/config.txt")
    root.run(f"ls {prefix}/share/man/man1/linedisp-check.1*")


def has_the_tools_for_panels(root, prefix):
    """linedisp-font runs without its libraries, and Python finds linedisp_luma."""
    says(root.refuses(f"cd /; {prefix}/bin/linedisp-font add mine /etc/passwd"),
         "apt install python3-freetype")
    root.run(f"ls {prefix}/share/man/man1/linedisp-font.1*")
    # The root has no luma. Compiling leaves what an import would, for is_gone() to find.
    module = root.run("cd /; /usr/bin/python3 -c 'import importlib.util;"
                      " print(importlib.util.find_spec(\"linedisp_luma\").origin)'").strip()
    assert module.startswith(f"{prefix}/lib/python3"), module
    root.run(f"/usr/bin/python3 -m py_compile {module}")


def add_font(root, prefix):
    """Install a console font of 256 empty glyphs, which needs no library. Returns its sum."""
    root.run(r"{ printf '\066\004\000\010'; head -c 2048 /dev/zero; } >/srv/mine.psf;"
             f" {prefix}/bin/linedisp-font add mine /srv/mine.psf")
    return root.run(f"cksum {FONTS}/mine.font")


def is_gone(root, config_txt=systems.CONFIG_TXT):
    """Nothing of ours is left, and nothing else was touched."""
    left = root.run(r"find / -xdev \( -path /home -o -path /srv -o -path '/usr/src/linux-*'"
                    r" -o -path '/usr/lib/modules/*/kernel' \) -prune -o \( -iname '*max69*'"
                    r" -o -name '*max72*' -o -name 'linedisp*' -o -path '/usr/local/lib/udev*'"
                    r" -o -path '/usr/local/share/man/*' -o -path '/etc/flash-kernel/*/overlays'"
                    r" \) -print")
    assert left == "", left
    assert root.run("dkms status 2>/dev/null") == ""
    root.refuses("grep max69xx /lib/modules/*/modules.dep")
    assert root.run("cat /boot/firmware/config.txt") == config_txt
    assert root.run("find /boot -name from-the-kernel.dtbo")


def boot(root, name, prefix):
    """Boot the root's config.txt, overlays and udev rule; guest/installed.py does the rest.

    The modules are the root's if it has Debian's kernel. A stand-in's have no code, so
    those of the system tests take their place.
    """
    kernel = kernels.stock()
    tree = f"/usr/lib/modules/{kernel.release}"
    real = Path(f"{root.path}{tree}").exists()
    installed = root.run(f"find {tree * real} {prefix}/share/max69xx -type f;"
                         f" ls {prefix}/lib/udev/rules.d/*max69xx*").split()
    machine.run(name, f"installed {prefix}/share/max69xx", {},
                installed={path: Path(f"{root.path}{path}") for path in installed},
                drivers=[] if real else None,
                kernel_modules=("loop", "vfat", "nls_ascii", "nls_cp437", "nls_utf8"),
                boards=firmware.boards(pi.board("max6951", "max6959"),
                                       root.run("cat /boot/firmware/config.txt"),
                                       root.path / "boot/firmware/overlays"))
