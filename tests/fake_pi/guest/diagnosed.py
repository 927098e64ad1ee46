# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: linedisp-check on probes that really failed, and run by real users."""

import compileall
import os
import subprocess
from pathlib import Path

USER, VIDEO = 1000, 44
CONFIG = "/boot/firmware/config.txt"
TREE = "/sys/firmware/devicetree/base"

# In the order of the tree, which is that of the diagnosis
FAILED = [
    ("pi-i2c", "no chip answers at address 0x39", "sudo i2cdetect -y 1", "addr="),
    ("pi-i2c2", "maxim,num-digits is set by digits", f"sudo nano +2 {CONFIG}"),
    ("pi-i2c3", "is not a", "EEPROM", "sudo i2cdetect -y 3"),
    ("pi-i2c4", "is waiting for a supply, a clock"),
    ("pi-spi", "the chain has 2", "maxim,num-chips is set by chips", f"sudo nano +4 {CONFIG}"),
]


def says(status, *parts, **options):
    done = subprocess.run(["linedisp-check"], capture_output=True, text=True, **options)
    text = " ".join(done.stdout.split())
    assert done.returncode == status and all(part in text for part in parts), (done, parts)


def as_user(*groups):
    return dict(user=USER, group=USER, extra_groups=groups)


def do_as_udev():
    for device in Path("/dev").glob("linedisp[0-9]*"):
        os.chown(device, 0, VIDEO)
        device.chmod(0o660)


def take_away(bus):
    """Hide a bus's display from the tree and from config.txt, so that the next fault is first."""
    [node] = Path(TREE, bus).glob("display*")
    subprocess.run(["mount", "-t", "tmpfs", "none", node], check=True)
    chip = {"pi-spi": "6952", "pi-i2c": "6959", "pi-i2c2": "6958", "pi-i2c3": "6953"}.get(bus)
    Path(CONFIG).write_text(Path(CONFIG).read_text().replace(f"dtoverlay=max{chip}", "#"))


def upgrade(module):
    """Install a module with another build ID, and load it as the advised reboot would."""
    [file] = Path("/lib/modules").rglob(f"{module}.ko")
    note = Path(f"/sys/module/{module}/notes/.note.gnu.build-id").read_bytes()
    file.write_bytes(file.read_bytes().replace(note, note[:-4] + b"next"))
    says(1, f"running module {module} is not the one", "sudo reboot", **as_user(VIDEO))
    chips = os.listdir("/sys/module/max69xx/holders")
    subprocess.run(["rmmod", *chips, "max69xx"], check=True)
    for chip in chips:
        subprocess.run(["modprobe", chip], check=True)
    do_as_udev()
    says(0, "works: MAX6951", **as_user(VIDEO))


def main():
    compileall.compile_dir("/usr/local/share/max69xx", quiet=1)
    with open("/etc/passwd", "a") as passwd:
        passwd.write(f"pi:x:{USER}:{USER}::/:/bin/sh\n")

    Path("/proc/sys/kernel/dmesg_restrict").write_text("1")
    says(1, "which you may not read", "sudo linedisp-check", **as_user())
    for bus, *parts in FAILED:
        says(1, *parts)
        take_away(bus)

    says(1, "sudo udevadm trigger", **as_user(VIDEO))
    do_as_udev()
    os.symlink("linedisp0", "/dev/linedisp")
    says(1, "sudo adduser pi video", **as_user())
    says(1, "sudo adduser pi video", env={**os.environ, "SUDO_UID": str(USER)})
    Path("/etc/group").write_text(f"video:x:{VIDEO}:kodi,pi\n")
    says(1, "newgrp video", **as_user())
    Path("/sys/class/linedisp/linedisp0/zones").write_text("4 4")
    says(1, "has not been applied to /dev/linedisp0z1", **as_user(VIDEO))
    do_as_udev()
    says(0, "works: MAX6951 on SPI bus 1, chip select 0, 16 characters", "zone /dev/linedisp0z2",
         "works: MAX6955 on I2C bus 5", "sensor@60 has lost its address", **as_user(VIDEO))
    upgrade("max69xx")


if __name__ == "__main__":
    main()
