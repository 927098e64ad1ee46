# SPDX-License-Identifier: GPL-2.0-only
"""A small tree with the Raspberry Pi's labels, whose buses are simulated."""

from pathlib import Path

from harness import I2C_ADDRESS
from testbed import bytecode, host


def overlays():
    """The directory that make overlays fills."""
    host.require({"dtc": "device-tree-compiler", "cpp": "cpp", "make": "make"})
    with host.locked(host.BUILD / "overlays"):
        warnings = host.run("make", "-s", "overlays", f"BUILD={host.BUILD}", cwd=host.ROOT)
    assert not warnings, warnings
    return host.BUILD / "overlays"


def _bus(label, name, chips, nodes=""):
    """As on a Pi, a bus is off until an overlay turns it on."""
    fitted = ", ".join(f'"{chip}"' for chip in chips.split())
    simulated = f'compatible = "max69xx,sim-{name[3:6]}"; sim,chips = {fitted};' if chips else ""
    return f"""
        {label}: {name} {{
            {simulated}
            #address-cells = <1>;
            #size-cells = <0>;
            {"" if "status" in nodes else 'status = "disabled";'}
            {nodes}
        }};"""


def header(nodes=None, *, pi5=False, **chips):
    """The buses, with chips such as spi0="max6951@0 max6952@1" or i2c3="max6959@38".

    nodes is {bus: further properties and children}. spi1 is as spi1-3cs leaves it. The node of
    spi0 is called pi-spi, that of i2c1 pi-i2c, and the others pi-spi1, pi-i2c3 and so on.
    The labels are those of the oldest supported tree, or with pi5 those of a Pi 5.
    """
    def spidevs(*labels):
        return "".join(f'{label} spidev@{cs} {{ compatible = "spidev"; reg = <{cs}>; }};'
                       for cs, label in enumerate(labels))

    buses = {"spi0": ("spi0", "pi-spi", spidevs("spidev0:", "spidev1:")),
             "spi1": ("spi1", "pi-spi1", spidevs("", "", "")),
             "i2c1": ("i2c_arm: i2c1", "pi-i2c", ""),
             **{f"i2c{n}": ("i2c_csi_dsi0: " * (pi5 and n == 6) + f"i2c{n}", f"pi-i2c{n}", "")
                for n in range(2, 7)}}
    assert set(chips) <= set(buses), chips
    aliases = "".join(f'{bus} = "/{name}";' for bus, (_, name, _) in buses.items())
    return "".join(_bus(label, name, chips.get(bus, ""), (nodes or {}).get(bus, "") + children)
                   for bus, (label, name, children) in buses.items()) + f"""
        aliases {{ {aliases} }};
        gpio: pi-gpio {{ }};
        i2c0if: pi-i2c0if {{ }};
        i2c0mux: pi-i2c0mux {{
            i2c0: first {{ }};
            i2c_csi_dsi: second {{ }};
        }};
    """


def board(spi_chip, i2c_chip, spi_nodes="", i2c_nodes=""):
    """One chip on each of the two buses that an overlay uses by default."""
    return header({"spi0": spi_nodes, "i2c1": i2c_nodes}, spi0=f"{spi_chip}@0",
                  i2c1=f"{i2c_chip}@{I2C_ADDRESS[i2c_chip]:x}")


def guest_files():
    """The scripts of guest/, and the simulator's face. Run them with run_script()."""
    scripts = Path(__file__).with_name("guest").glob("*.py")
    return bytecode.files([*scripts, host.ROOT / "tests/guest_helpers/sim.py"], "/test")


def run_script(name_and_arguments):
    """The guest's command for it. As a module, it has asserts that show their values."""
    return f"PYTHONPATH=/test:/helpers python3 -B -m {name_and_arguments}"


def checker_files(config_txt):
    """linedisp-check and a boot partition, for a guest."""
    return {"/usr/local/bin/linedisp-check": host.ROOT / "tools/linedisp-check",
            "/usr/local/share/max69xx/linedisp_check": host.ROOT / "tools/linedisp_check",
            "/usr/local/lib/udev/rules.d/60-max69xx.rules": host.ROOT / "scripts/60-max69xx.rules",
            "/boot/firmware/config.txt": config_txt, "/boot/firmware/overlays": overlays()}
