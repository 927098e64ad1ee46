# SPDX-License-Identifier: GPL-2.0-only
"""What the demo adds to the machine: commands, examples, the user's folder and the network."""

import marshal
import os
import ssl
from pathlib import Path

from fake_pi import firmware, machine
from testbed import bytecode, host, kernels, modules

from . import boards

HERE = Path(__file__).parent
EXAMPLES = host.ROOT / "Documentation/auxdisplay/max69xx/examples"
MISAKI = "/usr/share/fonts/truetype/misaki/misaki_gothic.ttf"
PYTHON = "/usr/lib/python3/dist-packages"
# QEMU's user network has these addresses; guest/demo-start gives the machine its own.
HOST_ADDRESS, NAME_SERVER = "10.0.2.2", "10.0.2.3"
FILM = "film"


def misaki():
    """That font, installed as the manual says."""
    def fill(folder):
        host.require({MISAKI: "fonts-misaki", f"{PYTHON}/freetype": "python3-freetype",
                      f"{PYTHON}/PIL": "python3-pil"})
        host.run(host.ROOT / "tools/linedisp-font", "add", "--dir", folder, "misaki", MISAKI)

    folder = host.cached(f"fonts/{host.digest_files(host.ROOT / 'tools/linedisp_font')}", fill)
    return {"/lib/firmware/max69xx/misaki.font": folder / "misaki.font"}


def _compiled(source):
    def fill(directory):
        if host.architecture() != "arm64":
            host.require({"/usr/aarch64-linux-gnu/include/stdio.h": "libc6-dev-arm64-cross"})
        host.run(kernels.compiler("arm64"), "-O2", "-Wall", "-o", directory / "program", source)

    return host.cached(f"examples/{host.debian_release()}-{host.digest_files(source)}",
                       fill) / "program"


def _examples():
    return {"/root/examples": EXAMPLES,
            **{f"/usr/local/bin/{path.name}": path for path in EXAMPLES.iterdir()
               if path.is_file() and os.access(path, os.X_OK)},
            **{f"/usr/local/bin/{path.stem}": _compiled(path) for path in EXAMPLES.glob("*.c")}}


def _network():
    """The machine trusts the certificates that the host does."""
    host.require({"/etc/ssl/certs/ca-certificates.crt": "ca-certificates"})
    certificates = Path(ssl.get_default_verify_paths().cafile
                        or "/etc/ssl/certs/ca-certificates.crt")
    return {"/etc/ssl/certs/ca-certificates.crt": certificates,
            "/usr/lib/ssl/cert.pem": certificates,
            "/etc/resolv.conf": f"nameserver {NAME_SERVER}\n",
            "/etc/hosts": f"127.0.0.1 localhost\n::1 localhost\n{HOST_ADDRESS} host\n"}


def _nodes(display):
    """Its line for guest/demo-start. A display waits for its companions, so they come first."""
    paths = [node.path for node in (*display.companions, display.node)]
    return f"{display.chip.bus} {' '.join(paths)}\n"


def guest(name, wired, faces, command, files, options, virtual_time):
    """The demo's machine for a config.Boards and its faces, with the user's options."""
    installed = machine.installation()
    files = {"/usr/local/bin": HERE / "guest", **_examples(),
             **bytecode.files([host.ROOT / "tests/guest_helpers/sim.py", HERE / "face.py",
                               HERE / "guest/machine.py"],
                              "/usr/local/bin"),
             **{f"/boot/firmware/overlays/{path.name}": path for path in installed.values()
                if path.parent.name == "overlays" and path.suffix == ".dtbo"},
             "/etc/machine/faces": marshal.dumps(faces),
             "/etc/machine/alphabets": boards.alphabets(),
             "/etc/machine/displays": "".join(_nodes(each.display) for each in wired.displays),
             "/opt/max69xx-demo.ko": modules.build(kernels.stock(), HERE / "module")[0],
             **wired.files, **files}
    if os.path.isfile("/etc/localtime"):
        files["/etc/localtime"] = Path("/etc/localtime")
    # No driver stands for the Pi's pins, so none may wait for one.
    devices, kernel_modules, cmdline = [], [], "quiet fw_devlink=off net.ifnames=0"
    if options.DIR:
        devices += ["-fsdev", "local,id=app,security_model=none,multidevs=remap,path="
                    + str(options.DIR).replace(",", ",,"),
                    "-device", "virtio-9p-device,fsdev=app,mount_tag=app"]
        kernel_modules += ["9p", "9pnet_virtio"]
        files["/app/.keep"] = ""
    if options.NET:
        devices += ["-netdev", "user,id=net,ipv6=off", "-device", "virtio-net-device,netdev=net"]
        kernel_modules.append("virtio_net")
        files.update(_network())
    if options.RECORD:
        devices += ["-chardev", f"file,id=film,path={FILM}",
                    "-device", "virtserialport,chardev=film,name=film"]
    return machine.guest(name, files, installed, command=command,
                         boards=firmware.source(wired.tree), more_packages=options.PACKAGES,
                         held=dict.fromkeys(each.bus.name for each in wired.displays),
                         kernel_modules=kernel_modules, devices=devices, cmdline=cmdline,
                         virtual_time=virtual_time)
