# SPDX-License-Identifier: GPL-2.0-only
"""One boot of QEMU's arm64 virt machine."""

import contextlib
import socket
import subprocess

import kernel_log

from . import devicetree, host, initramfs, patience

QEMU = {"qemu-system-aarch64": "qemu-system-arm"}

# Warnings and worse reach the console, and a panic ends QEMU.
CMDLINE = ("console=ttyAMA0 loglevel=5 panic=-1 oops=panic nokaslr mitigations=off "
           "cryptomgr.notests")
# In real time, a guest that the host keeps waiting would take that for a lockup of its own.
NO_WATCHDOGS = "nosoftlockup rcupdate.rcu_cpu_stall_suppress=1"


class Guest:
    """A machine that loads modules by alias, runs a shell command as root and powers off.

    name            its directory under BUILD/guests
    modules         .ko files; the kernel's own that they depend on come along
    boards          device-tree nodes to put under the root
    overlays        .dtbo files to apply after that
    held            platform devices, by name, that stay unbound
    files           {guest path: host Path, text or bytes}
    packages        the Debian packages that it is made of; "name-" leaves a dependency out
    more_packages   further ones, which are cached apart from those
    kernel_modules  more of the kernel's own modules, by name
    virtual_time    one instruction is one nanosecond, and idle time is skipped
    devices         more options for QEMU
    """

    def __init__(self, name, kernel, modules=(), *, command, boards="", overlays=(), held=(),
                 files=None, packages=initramfs.BASIC, kernel_modules=(), virtual_time=False,
                 cpus=1, cmdline="", more_packages=(), devices=()):
        host.require(QEMU)
        self.directory = host.fresh(host.BUILD / "guests" / host.slug(name))
        self.log = self.directory / "console.log"
        self.process = self.channel = None

        files = {"/etc/machine/command": command + "\n",
                 "/etc/machine/held": "".join(f"{device}\n" for device in held), **(files or {})}
        archive = initramfs.assemble(self.directory, kernel, modules,
                                     (*initramfs.KERNEL_MODULES, *kernel_modules), packages, files,
                                     more_packages)
        # The files may take half of the memory that the archive leaves.
        self.megabytes = max(768, 256 + (3 * archive.stat().st_size >> 20))
        # The CPUs of a Raspberry Pi 5 and 3. Only the first has pages of 16 KiB.
        cpu = "cortex-a76" if kernel.has("ARM64_16K_PAGES") else "cortex-a53"
        machine = ["qemu-system-aarch64", "-machine", "virt", "-cpu", cpu,
                   "-m", str(self.megabytes), "-smp", str(cpus), "-nodefaults", "-nic", "none",
                   "-display", "none"]
        tree = devicetree.build(self.directory, kernel, machine, boards, overlays)
        if not virtual_time:
            cmdline = f"{NO_WATCHDOGS} {cmdline}"
        self.argv = [*machine, "-no-reboot", "-kernel", kernel.image, "-dtb", tree,
                     "-initrd", archive, "-append", f"{CMDLINE} {cmdline}"]
        if virtual_time:
            self.argv += ["-icount", "shift=0,sleep=off", "-rtc", "clock=vm"]
        self.devices = devices

    @contextlib.contextmanager
    def running(self, **popen):
        """Start QEMU with the console on its standard streams, and end it on leaving.

        Options go to Popen; without any the console is the user's terminal.
        Meanwhile .process is QEMU, and .channel a socket to the guest's /dev/host.
        """
        self.channel, far_end = socket.socketpair()
        with self.channel:
            with far_end:
                self.process = subprocess.Popen([
                    # Even if this process is killed, QEMU does not outlive it.
                    "setpriv", "--pdeathsig", "TERM", *self.argv,
                    "-chardev", "stdio,id=console,signal=off,logfile=console.log",
                    "-serial", "chardev:console",
                    # Without ioeventfd a write has reached the host when it returns.
                    "-global", "virtio-mmio.ioeventfd=off", "-device", "virtio-serial-device",
                    "-chardev", f"socket,id=channel,fd={far_end.fileno()}",
                    "-device", "virtserialport,chardev=channel,name=host",
                    "-chardev", "file,id=status,path=status",
                    "-device", "virtserialport,chardev=status,name=host-status",
                    *self.devices,
                ], cwd=self.directory, pass_fds=[far_end.fileno()], **popen)
            with self.process:
                try:
                    yield self
                finally:
                    # QEMU gives the terminal back on SIGTERM.
                    self.process.terminate()
                    try:
                        self.process.wait(10)
                    except subprocess.TimeoutExpired:
                        self.process.kill()

    def console(self):
        """All that the console has shown."""
        data = self.log.read_bytes() if self.log.exists() else b""
        return data.decode(errors="replace").replace("\r\n", "\n")

    def status(self):
        """The command's exit status, or None if the guest did not get that far."""
        path = self.directory / "status"
        text = path.read_text() if path.exists() else ""
        return int(text) if text.strip() else None

    def _ends_within(self, seconds):
        with contextlib.suppress(subprocess.TimeoutExpired):
            self.process.wait(seconds)
        return self.process.returncode is not None

    def run(self, timeout=300):
        """Boot and return the console's text.

        Raises Error unless the command exits 0 in time and the kernel has no complaint.
        The time in which QEMU waits for one of the host's CPUs does not count.
        """
        with self.running(stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL):
            if not patience.wait_for(self._ends_within, self.process.pid, timeout):
                raise host.Error(f"{self.console()}\nthe guest hung for {timeout} s")
        problem = verdict(self.status(), self.console())
        if problem:
            raise host.Error(f"{self.console()}\n{problem}")
        return self.console()


def verdict(status, console):
    """What is wrong with a guest that has ended, or None."""
    if status is None:
        return "the guest died"
    if status:
        return f"the guest's command exited with status {status}"
    if kernel_log.complaint(console.splitlines()):
        return "the kernel complained"
    return None
