# SPDX-License-Identifier: GPL-2.0-only
"""Break an installation, type what linedisp-check advises, and find that the display works.

apt, DKMS and the installer are real. What a boot would show in /sys comes from a stand-in Pi.
"""

import contextlib
import re
import tempfile
from pathlib import Path

from fake_pi import systems
from fake_pi.installation import make_deb, says, snapshot
from fake_pi.root import clean_root
from fake_pi.stand_in import CONFIG, started_with
from fake_pi.verdicts import DISPLAY, LINE, WORKS, overlays
from runner.checks import check
from testbed import host

CLONE = "/srv/clone"
BOOT = "/boot/firmware"
TOO_OLD, VERSION = "5.15.84", "6.12.47"
RELEASE = systems.pi_release(VERSION, "v8")
MODULES = f"/lib/modules/{RELEASE}/updates/dkms"
UNBUILD = f"dkms remove $(dkms status | cut -d, -f1) -k {RELEASE}"
NO_RULE = "find /usr -xdev -name 60-max69xx.rules -delete"

# What breaks it, and the complaint. Each begins where the remedy of the last has left off.
FAULTS = [
    (":", "The drivers are not installed"),
    (UNBUILD, "not built"),
    (f"rm {MODULES}/*; depmod {RELEASE}", "not built"),
    (f"rm {MODULES}/max6959.*; depmod {RELEASE}", "max6959"),
    (f"{UNBUILD}; apt-get remove linux-headers-{RELEASE}", "headers are missing"),
    ("echo 6.6.20+rpt-rpi-v8 >/etc/running-kernel", "no modules any more"),
    (f"echo 'max69xx: disagrees about version' >{MODULES}/max69xx.ko", "does not fit"),
    (NO_RULE, "udev rule"),
    (f"rm {BOOT}/overlays/max6959.dtbo", "is missing"),
    (f"truncate -s 99 {BOOT}/overlays/max6959.dtbo", "is damaged"),
    (f"rm {BOOT}/overlays/max6959.dtbo /usr/local/share/max69xx/overlays/max6959.dtbo",
     "is missing"),
]
# Lines of config.txt, what comes with them, and what the firmware then puts before max6959.dtbo
PREFIXES = [
    ("os_prefix=mine/", "mkdir -p mine/overlays; touch mine/overlays/README", "mine/overlays/"),
    ("overlay_prefix=absent/", ":", "absent/"),
    ("overlay_prefix=my-", ":", "my-"),
]
PACKAGE_FAULTS = [
    (NO_RULE, "udev rule"),
    (f"rm -r /usr/src/max69xx-* {MODULES}/*; depmod {RELEASE}", "The drivers are not installed"),
]


class Owner:
    """Of a Pi with a MAX6959, who does as told"""

    def __init__(self, root):
        self.root = root
        self.overlay = f"{BOOT}/overlays/max6959.dtbo"
        self.works = self._view(LINE)
        self.no_overlay = self._view("", "/sys/module")
        self.no_driver = self._view(LINE, "/sys/module", DISPLAY)

    def _view(self, lines, *absent):
        """A directory for --root, with the root's files and a stand-in's /sys, /proc and /dev"""
        with started_with(lines, overlays()) as machine:
            machine.remove("/boot", "/lib", "/usr", *absent)
            for name in ("/boot", "/etc", "/lib", "/usr", "/var"):
                machine.link(name, name)
            machine.link("/proc/sys/kernel/osrelease", "/etc/running-kernel")
            self.root.run(f"mkdir -p {machine.root}")
            self.root.copy_in(machine.root, machine.root)
            self.root.run(f"chmod -R a+w {machine.root}/dev")
        return machine.root

    def check(self):
        """linedisp-check, on what the files of the root would give at a boot"""
        return self.root.attempt(f"""
            view={self.works}
            file=$(modinfo -k $(uname -r) -n max69xx 2>/dev/null) || :
            grep -ahs disagrees "$file" | sed 's/^/3,0,0,-;/' >{self.no_driver}/dev/kmsg
            modinfo -k $(uname -r) max69xx max6959 >/dev/null 2>&1 || view={self.no_driver}
            fdtget -l {self.overlay} / >/dev/null 2>&1 || view={self.no_overlay}
            python3 -B {CLONE}/tools/linedisp-check --root $view""")

    def follows(self, complaint):
        status, advice = self.check()
        assert status == 1, advice
        says(" ".join(advice.split()), complaint)
        # Not make deb, which the host runs: the root has no debhelper.
        for command in re.findall(r"^    (?:.*: )?(sudo .*)", advice, re.M):
            self.root.run(f"cd {CLONE}; {command}")
        return advice

    def mends(self, damage, complaint):
        with host.step(f"Following the remedy for: {complaint}"):
            self.root.run(damage)
            advice = self.follows(complaint)
            status, after = self.check()
            assert status == 0 and WORKS in " ".join(after.split()), f"{advice}led to:\n{after}"


@contextlib.contextmanager
def owner_of_an_old_kernel():
    with clean_root() as root, tempfile.TemporaryDirectory() as work:
        root.apt("update")
        root.apt("install", "dkms", "device-tree-compiler")
        root.leave_debian()
        systems.offer(root, systems.pi_os(TOO_OLD, "v8"))
        root.apt("install", "linux-image-rpi-v8")
        root.boot_into(systems.pi_release(TOO_OLD, "v8"))
        systems.offer(root, systems.pi_os(VERSION, "v8"))
        root.run(f"echo {LINE} >>{CONFIG}")
        root.write("/usr/bin/sudo", '#!/bin/sh\nexec "$@"\n')
        root.write("/usr/sbin/reboot",
                   "#!/bin/sh\nls -v /lib/modules | tail -n 1 >/etc/running-kernel\n")
        root.write("/etc/apt/apt.conf.d/yes", 'APT::Get::Assume-Yes "true";\n')
        source = snapshot(Path(work, "source"))
        root.copy_in(source, CLONE)
        yield Owner(root), source


@check(full=True)
def each_remedy_for_a_broken_installation_mends_it():
    with owner_of_an_old_kernel() as (owner, source):
        root = owner.root
        owner.follows("need Linux 6.1 or later")
        for fault in FAULTS:
            owner.mends(*fault)

        usual = owner.overlay
        for line, files, prefix in PREFIXES:
            owner.overlay = f"{BOOT}/{prefix}max6959.dtbo"
            owner.mends(f"cd {BOOT}; {files}; echo {line} >>config.txt",
                        f"{owner.overlay} is missing")
            root.run(f"sed -i /_prefix=/d {CONFIG}")
        owner.overlay = usual

        root.run(f"make -C {CLONE} uninstall; mkdir -p {CLONE}/build")
        deb = make_deb(source)
        root.copy_in(deb, f"{CLONE}/build/{deb.name}")
        root.apt("install", f"{CLONE}/build/{deb.name}")
        for fault in PACKAGE_FAULTS:
            owner.mends(*fault)
