# SPDX-License-Identifier: GPL-2.0-only
"""What a system test is given: its board, seen the way a user sees it, and the simulator."""

import contextlib
import errno
import fnmatch
import functools
import os
import random
import re
import subprocess
import time
from pathlib import Path

import kernel_log

PLATFORM = Path("/sys/bus/platform")


def write(path, data):
    """One write() of text or bytes. Returns its count; an error is OSError."""
    fd = os.open(path, os.O_WRONLY)
    try:
        return os.write(fd, data if isinstance(data, bytes) else str(data).encode())
    finally:
        os.close(fd)


def wait_until(condition, seconds=2.0, step=0.01):
    """Poll until condition() is true, and return its last value."""
    deadline = time.monotonic() + seconds
    while not (value := condition()) and time.monotonic() < deadline:
        time.sleep(step)
    return value


@functools.cache
def _aliases():
    text = Path(f"/lib/modules/{os.uname().release}/modules.alias").read_text()
    return [line.split()[1:] for line in text.splitlines() if line.startswith("alias ")]


@functools.cache
def _module_for(alias):
    for pattern, module in _aliases():
        if fnmatch.fnmatchcase(alias.replace("-", "_"), pattern.replace("-", "_")):
            return Path("/sys/module", module)
    raise AssertionError(f"no module answers to the alias {alias}")


def load_driver(device):
    """Do for a device what udev would, and return its driver's directory."""
    alias = (device / "modalias").read_text().strip()
    module = _module_for(alias)
    if not module.exists():
        subprocess.run(["modprobe", alias], check=True)
    bus = (device / "subsystem").resolve().name
    return next(module.glob(f"drivers/{bus}:*"))


@contextlib.contextmanager
def _no_autoprobe():
    switches = [f"/sys/bus/{bus}/drivers_autoprobe" for bus in ("i2c", "spi")]
    for switch in switches:
        write(switch, 0)
    try:
        yield
    finally:
        for switch in switches:
            write(switch, 1)


def _bound(device):
    return (device / "driver").exists()


def _probed(device):
    """The link is there from the start of a probe, but binding again waits for its end."""
    with contextlib.suppress(OSError):
        write(device / "driver/bind", device.name)
    return _bound(device)


class Display:
    """One display of a board. Paths are looked up anew, since a rebind may change them."""

    def __init__(self, board, index):
        self._board, self._index = board, index

    @property
    def bus_device(self):
        """The I2C or SPI device's directory."""
        return self._board.bus_devices[self._index]

    @property
    def present(self):
        """Whether the driver has taken the device."""
        return any(self.bus_device.glob("linedisp.*"))

    @property
    def sysfs(self):
        """/sys/class/linedisp/linedispN"""
        for name in os.listdir(self.bus_device):
            if name.startswith("linedisp."):
                return Path("/sys/class/linedisp", name.replace(".", ""))
        raise AssertionError(f"{self.bus_device.name} has no display")

    @property
    def dev(self):
        """/dev/linedispN"""
        return Path("/dev", self.sysfs.name)

    @property
    def event(self):
        """/dev/input/eventN of the keys, or None."""
        for node in self.bus_device.glob("input/input*"):
            if not any(node.glob("event*")):
                subprocess.run(["modprobe", (node / "modalias").read_text().strip()], check=True)
            return Path("/dev/input", next(node.glob("event*")).name)
        return None

    @property
    def gpiochip(self):
        """/dev/gpiochipN of the ports, or None."""
        return next((Path("/dev", node.name) for node in self.bus_device.glob("gpiochip*")), None)

    @property
    def leds(self):
        """{name: directory} of the LED class devices."""
        device = self.bus_device
        return {led.name: led for led in Path("/sys/class/leds").iterdir()
                if led.resolve().is_relative_to(device)}

    def has(self, attribute):
        return (self.sysfs / attribute).exists()

    def write(self, attribute, value):
        """One write() of exactly this text, bytes or number. An error is OSError."""
        return write(self.sysfs / attribute, value)

    def errno(self, attribute, value):
        """Like write(), but return the error's number, or 0."""
        path = self.sysfs / attribute
        assert path.exists(), f"no attribute {attribute}"
        try:
            write(path, value)
        except OSError as error:
            return error.errno
        return 0

    def read_bytes(self, attribute):
        return (self.sysfs / attribute).read_bytes()

    def read(self, attribute):
        """An attribute as text, less its final newline."""
        return self.read_bytes(attribute).decode(errors="surrogateescape").removesuffix("\n")

    def send(self, data):
        """Open the character device, write() once and close it."""
        return write(self.dev, data)

    def open(self, mode="r+b"):
        """The character device, unbuffered. It is closed after the test."""
        return self._board.cleanup.enter_context(open(self.dev, mode, buffering=0))


class Board(Display):
    """A test's board, which also stands for its first display.

    chip      the chip's name, if the board was made by harness.tree()
    suffix    what was appended, after a dash, to the names of its top-level nodes
    sim       the simulator of its bus; sims has one for each bus
    seed      the run's seed; random is a generator seeded by it and the test's name
    soak      whether the run asks for full counts
    cleanup   an ExitStack, unwound when the test ends
    """

    def __init__(self, test, seed, soak):
        super().__init__(self, 0)
        self._tree = test.tree
        self._names = test.tree.controllers if test.tree else []
        self._log = kernel_log.Reader()
        self._violations = []
        self._counted = {}
        self._devices = None
        self._drivers = {}
        self.chip = test.tree and test.tree.chip
        self.suffix = test.tree and test.tree.suffix
        self.sims = []
        self.seed, self.soak = seed, soak
        self.random = random.Random(f"{seed} {test.name}")
        self.cleanup = contextlib.ExitStack()

    @property
    def sim(self):
        return self.sims[0]

    @property
    def controller(self):
        """The simulated bus controller's directory."""
        return PLATFORM / "devices" / self._names[0]

    @property
    def adapter(self):
        """The I2C adapter's directory, which has new_device."""
        return next(self.controller.glob("i2c-*"))

    @property
    def bus_devices(self):
        """The devices on the bus: those that lead companions first, then by address."""
        if not self._devices or not all(map(os.path.exists, self._devices)):
            self._devices = [device for name in self._names for device in self._devices_of(name)]
            self._drivers = {}
        return self._devices

    @staticmethod
    def _devices_of(name):
        controller = (PLATFORM / "devices" / name).resolve()
        # The further chips of an I2C display are held by dummy devices.
        devices = [device for device in controller.glob("i2c-*/[0-9]*-*")
                   if (device / "name").read_text() != "dummy\n"]
        devices += controller.glob("spi_master/spi*/spi*.*")
        return sorted(devices, key=lambda device: (
            not (device / "of_node/maxim,companions").exists(), len(device.name), device.name))

    def display(self, index):
        """The display of bus_devices[index], on a board that has several."""
        return Display(self, index)

    def count(self, quick, full):
        return full if self.soak else quick

    def log(self, level=7):
        """The kernel's messages since the test began, of this level (3 is error) or worse."""
        return self._log.lines(level)

    def bind_controller(self, probe=True):
        """Make the bus appear, with chips fresh from power-up, and let the display probe."""
        import sim

        with contextlib.nullcontext() if probe else _no_autoprobe():
            for name in self._names:
                controller = PLATFORM / "devices" / name
                driver = load_driver(controller)
                write(controller / "driver_override", "\n")
                write(driver / "bind", name)
                self._counted[name] = 0
            self.sims = [sim.Sim(name) for name in self._names]
            if probe:
                for device in self._ours():
                    load_driver(device)
        if probe and self._tree.valid and self._ours():
            # A probe that was deferred finishes later.
            assert wait_until(lambda: all(map(_probed, self._ours()))), "the probe failed"

    def unbind_controller(self):
        """Remove the bus, with whatever is on it."""
        self._collect_violations()
        for name in reversed(self._names):
            controller = PLATFORM / "devices" / name
            write(controller / "driver_override", "none")
            if _bound(controller):
                write(controller / "driver/unbind", name)
        self.sims, self._devices, self._drivers = [], None, {}

    def bind_sibling(self, node, driver):
        """Bind a node beside the bus until the test ends, and return its device's directory."""
        device, driver = PLATFORM / f"devices/{node}-{self.suffix}", PLATFORM / "drivers" / driver
        # It has bound by itself if it was still waiting for its GPIO line.
        with contextlib.suppress(OSError):
            write(driver / "bind", device.name)
        self.cleanup.callback(write, driver / "unbind", device.name)
        return device

    def _ours(self):
        return [device for device in self.bus_devices if device in self._drivers
                or re.search(rb"max695|max72", (device / "modalias").read_bytes())]

    def _driver_for(self, device):
        """It is remembered, as finding it takes longer than a probe."""
        if device not in self._drivers or not self._drivers[device].exists():
            with _no_autoprobe():
                self._drivers[device] = load_driver(device)
        return self._drivers[device]

    def bind(self):
        """Probe the display, companions first. A failed probe is OSError with its errno."""
        devices = self._ours()
        for device in reversed(devices):
            driver = self._driver_for(device)
            # A companion sets its first chip probing, and a deferred probe finishes later.
            try:
                write(driver / "bind", device.name)
            except OSError as error:
                if error.errno not in (errno.EAGAIN, errno.EBUSY):
                    raise
        if not wait_until(lambda: all(map(_probed, devices))):
            raise OSError(errno.EAGAIN, "the probe is still deferred")

    def unbind(self):
        """Take the driver off the display. The bus and the chips stay."""
        for device in self._ours():
            if _bound(device):
                write(device / "driver/unbind", device.name)

    def _collect_violations(self):
        for name, simulator in zip(self._names, self.sims):
            if _bound(PLATFORM / "devices" / name):
                found = simulator.violations()
                self._violations += found[self._counted[name]:]
                self._counted[name] = len(found)

    def claim_violations(self):
        """The datasheet violations since the last call. Unclaimed ones fail the test."""
        self._collect_violations()
        claimed, self._violations = self._violations, []
        return claimed

    def spawn(self, *argv, **options):
        """Start a process, as Popen does. It is killed after the test."""
        process = self.cleanup.enter_context(subprocess.Popen(list(map(str, argv)), **options))
        self.cleanup.callback(process.kill)
        return process

    def shell(self, script, check=True):
        """Run a bash script, in which $DEV is the device and $SYS its directory.

        Returns the CompletedProcess, with stdout and stderr as text.
        """
        env = dict(os.environ, TERM="xterm")
        if self.sims and self.bus_devices and self.present:
            env.update(DEV=str(self.dev), SYS=str(self.sysfs))
        done = subprocess.run(["bash", "-c", script], env=env, stdin=subprocess.DEVNULL,
                              capture_output=True, encoding="utf-8", errors="replace")
        assert not (check and done.returncode), f"exit status {done.returncode}: {done.stderr}"
        return done

    def take_down(self):
        """Undo all that the test set up; the display goes first, so that its exit is judged."""
        try:
            self.cleanup.close()
        finally:
            try:
                self.unbind()
            finally:
                self.unbind_controller()

    def close(self):
        self._log.close()
