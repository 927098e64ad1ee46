# SPDX-License-Identifier: GPL-2.0-only
"""From a node in the live tree to a driver that has taken it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path

from .check_install import build, reinstall
from .config import Config, Line
from .output import Problem
from .system import Display, System, read
from .tree import Node

# The overlay parameters behind the properties that the drivers' messages name
PARAMETERS = {
    "default-brightness": "brightness", "max-brightness": "max_brightness", "rotation": "rotate",
    "interrupts": "irq_gpio", "linux,keycodes": "key0, key1 and so on", "poll-interval": "poll",
    "spi-cpha": "mode3", "spi-max-frequency": "speed", "maxim,bicolor": "bicolor",
    "maxim,colons": "colon0_after, colon0_digit, colon0_bit and so on",
    "maxim,default-message": "text", "maxim,digit-map": "cell0, cell1 and so on",
    "maxim,digit-type": "type", "maxim,flip-x": "flip_x", "maxim,flip-y": "flip_y",
    "maxim,matrix": "fc16, generic, parola, icstation or matrix", "maxim,num-chips": "chips",
    "maxim,num-digits": "digits", "maxim,readback": "readback",
    "maxim,reverse-chips": "reverse_chips", "maxim,reverse-digits": "reverse",
    "maxim,scan-digits": "scan", "maxim,segments": "seg_a to seg_g and seg_dp",
    "maxim,swap-xy": "swap_xy", "maxim,module-rows": "rows", "maxim,reverse-rows": "reverse_rows",
    "maxim,snake": "snake", "maxim,framebuffer": "fb",
}


def translate(system: System, message: str) -> str:
    """Which parameters set the properties in a message"""
    where = "In config.txt" if system.is_pi else "For linedisp-check overlay"
    return " ".join(f"{where}, {name} is set by {PARAMETERS[name]}."
                    for name in dict.fromkeys(re.findall(r"[a-z]+(?:[,-][a-z]+)*", message))
                    if name in PARAMETERS)


def _correct(system: System, display: Display, line: Line | None) -> tuple[str | list[str], ...]:
    if not system.is_pi:
        return ("Make the overlay again with linedisp-check overlay, or correct the node"
                f" {display.node.path} in your own. Load it, then run:", ["sudo reboot"])
    if line:
        return f"Correct {line}:", line.edit
    return f"Correct the node {display.node.path} in your overlay, then run:", ["sudo reboot"]


def _line_of(config: Config, device: Node) -> Line | None:
    """The line that has made another device, if only one can have"""
    compatible = device.strings("compatible")
    entries = [entry for entry in config.entries if compatible and any(
        node.strings("compatible") == compatible for node in config.overlay(entry.name).walk())]
    # An overlay such as i2c-sensor has many devices, and a parameter for each.
    entries = [entry for entry in entries if any(
        device.name.startswith(f"{each.name}@") for each in entry.parameters)] or entries
    return entries[0].line if len(entries) == 1 else None


def rivals(config: Config, display: Display) -> Iterator[Problem]:
    """Other devices in the place of one of its chips. The kernel gives it to the first node."""
    chips = [display.node, *display.companions]
    place = "chip select" if display.chip.bus == "spi" else "address"
    more = display.node.number("maxim,num-chips", 1) if place == "address" else 1
    for chip in chips:
        first = chip.number("reg")
        for other in (chip.parent or chip).children:
            # spidev only stands in for a device, so it may lose.
            if (other in chips or not other.enabled
                    or display.sysfs and other.string("compatible") == "spidev"
                    or not first <= other.number("reg", -1) < first + more):
                continue
            line = _line_of(config, other)
            name = f"{other.name} ({line})" if line else other.name
            what = (f"The device {name} has lost its {place} to the {display}, and cannot work."
                    if display.sysfs else f"The {display} shares its {place} with {name}.")
            what += f" Give one of the two another {place}, or remove its"
            yield (Problem(f"{what} line:", config.edit([line] if line else []))
                   if config.system.is_pi else Problem(f"{what} overlay."))


def _check_bus(config: Config, display: Display) -> None:
    bus = display.node.parent or display.node
    if not bus.enabled and not config.system.is_pi:
        raise Problem(f"The bus of the {display} is turned off. Turn it on in this board's own way,"
                      " then run:", ["sudo reboot"])
    if not bus.enabled:
        for line in config.lines:
            off = re.search(rf"\b{display.chip.bus}\w*=(off|0|no|false)\b", line.value)
            if line.key == "dtparam" and not line.skipped and off:
                raise Problem(f"The bus of the {display} is turned off by {off[0]} on {line}."
                              " Remove that:", line.edit)
        raise Problem(f'The bus of the {display} is turned off. It needs status = "okay" in the'
                      " device tree. Remove the line that turns it off:", config.edit([]))
    for problem in rivals(config, display):
        raise problem


def _check_module(system: System, display: Display) -> None:
    module = display.chip.module
    if f"/auxdisplay/{module}.ko" in system.text(f"/lib/modules/{system.release}/modules.builtin"):
        raise Problem(f"Linux {system.release} has its own {module} built in, which no module can"
                      " replace. Build it with CONFIG_MAX6959=m, or use another kernel.")
    if system.exists(f"/sys/module/{module}"):
        # Mainline has a max6959 of its own. Only a module that is not built in has an initstate.
        if (system.exists(f"/sys/module/{module}/initstate")
                and not system.exists(f"/sys/module/max69xx/holders/{module}")):
            raise Problem(f"The kernel's own {module} module is loaded in place of ours. Run:",
                          ["sudo depmod", f"sudo modprobe -r {module}", f"sudo modprobe {module}"])
        return
    if module not in system.modules:
        if system.versions and system.glob(f"/var/lib/dkms/max69xx/{system.versions[-1]}"
                                           f"/{system.release}/*/module/{module}.ko*"):
            raise Problem(f"The module {module} was built for Linux {system.release}, but is gone."
                          " Put it back:", build(system))
        raise Problem(f"The installed drivers have no module {module} for Linux {system.release}."
                      " In the directory of their newest source, run:", reinstall(system))
    for file in system.glob("/etc/modprobe.d/*.conf"):
        for number, text in enumerate(read(file).splitlines(), 1):
            if re.match(rf"\s*(blacklist|install)\s+({module}|max69xx)\b", text):
                line = Line(system.name(file), number, text)
                raise Problem(f"The module {module} is kept from loading by {line}. Remove that"
                              " line:", [line.edit[0], f"sudo modprobe {module}"])
    refusals = [line for line in system.log or [] if re.match(
        rf"({module}|max69xx): (disagrees|Unknown symbol|version magic)", line)]
    if refusals and system.versions:
        which = f"max69xx/{system.versions[-1]} -k {system.release}"
        raise Problem(f"The module {module} does not fit the running kernel, which says:",
                      refusals[-1:], "Build it again:",
                      [f"sudo dkms remove {which}", f"sudo dkms install {which}", "sudo reboot"])
    raise Problem(f"The module {module} is not loaded. Load it; if that fails, it says why:",
                  [f"sudo modprobe {module}"])


def _failed_probe(system: System, display: Display, device: Path, line: Line | None) -> Problem:
    retry = f"echo {device.name} | sudo tee /sys/bus/{display.chip.bus}/drivers_probe"
    if system.log is None:
        return Problem(f"The driver has not taken the {display}. The reason is in the kernel's"
                       " log, which you may not read. Run:", ["sudo linedisp-check"])
    said = [text for text in system.logged(device) if not text.startswith("probe with driver")]
    if not said:
        waiting = re.search(rf"^{re.escape(device.name)}\s(.*)",
                            system.text("/sys/kernel/debug/devices_deferred"), re.M)
        if waiting or read(device / "waiting_for_supplier").strip() == "1":
            return Problem(f"The {display} is waiting for a supply, a clock, an interrupt or"
                           " another chip that its node names. To see which, run:",
                           ["sudo cat /sys/kernel/debug/devices_deferred"])
        return Problem(f"The driver has not taken the {display}, and the kernel's log does not"
                       " say why. Let it try again, then check again:", [retry, "linedisp-check"])

    reason = re.sub(r"^error -\w+: ", "", said[-1])
    opening = (f"The driver has not taken the {display}. It says:", [reason])
    scan = ["sudo apt install i2c-tools", "sudo modprobe i2c-dev",
            f"sudo i2cdetect -y {display.bus_number}"]
    correct = _correct(system, display, line)
    if "no chip answers" in reason:
        return Problem(*opening, "Check the supply, the ground, SDA and SCL. This shows which"
                       " addresses answer:", scan, "If the chip has another address, set addr=;"
                       " if there are fewer chips, chips=. After mending a wire, run:", [retry])
    if "is not a" in reason:
        return Problem(*opening, "Something else has that address, such as the EEPROM of a clock"
                       " board. Nothing was written to it. This shows which addresses answer:",
                       scan, "Give the chip a free address, and set addr= to it.", *correct)
    meaning = translate(system, reason) if line or not system.is_pi else ""
    return Problem(*opening, *filter(None, [meaning]), *correct)


def check_driver(system: System, config: Config, display: Display, line: Line | None) -> None:
    """line is the one of config.txt that made the display, if any did."""
    if display.sysfs:
        return
    _check_bus(config, display)
    if not display.device:
        if "spi-cpha" in display.node.properties and any(
                "unsupported mode bits" in text for text in system.log or []):
            instead = ("; before the Pi 5, spi1 and spi2 never can. Use spi0" if system.is_pi
                       else ". Use another")
            raise Problem(f"The bus of the {display} cannot do mode3{instead}, or leave mode3 out.",
                          *_correct(system, display, line))
        if ((display.node.parent or display.node).string("compatible") == "spi-gpio"
                and not system.exists("/sys/bus/platform/drivers/spi_gpio")):
            raise Problem(f"The bus of the {display} needs the kernel's module spi-gpio, which is"
                          " not loaded. Load it; if that fails, it says why:",
                          ["sudo modprobe spi-gpio"])
        raise Problem(f"The kernel has made no device for the {display}, so its bus has not come"
                      " up. Most often another overlay has one of its pins. The log tells:",
                      [f"sudo dmesg | grep -i -e {display.chip.bus} -e pinctrl"])
    _check_module(system, display)
    raise _failed_probe(system, display, display.device, line)
