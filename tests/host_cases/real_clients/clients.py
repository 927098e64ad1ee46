# SPDX-License-Identifier: GPL-2.0-only
"""udev, systemd, brightnessctl and triggerhappy as Debian has them, with the manual's recipes."""

from fake_pi import machine
from harness import I2C_ADDRESS
from runner.checks import check
from testbed import host
from testbed.archive import Archive, refreshing

KEYS = "linux,keycodes = <KEY_UP KEY_DOWN KEY_ENTER KEY_PROG1 KEY_PROG2>;"
# guest/clients.py makes these buses appear one after another.
BUSES = {
    "no-keys": ("max6958", 'label = "clock";'),
    "first-keys": ("max6959", f'label = "door"; {KEYS}'),
    "no-label": ("max6959", KEYS),
    "odd-label": ("max6955", f'label = "Tür 2/../x;$(id)"; {KEYS}'),
    "spi-keys": ("max6954", f'label = "hall"; maxim,readback; {KEYS}'),
}
FB = "maxim,matrix; maxim,framebuffer;"
# Likewise for guest/panel.py
PANEL_BUSES = {
    "panel": ("max7219", FB + 'label = "hall"; maxim,reverse-chips; maxim,num-chips = <4>;', 4),
    "odd-label": ("max7219", FB + 'label = "Tür 2/../x;$(id)";'),
    "no-label": ("max7219", FB),
    "like-a-zone": ("max7219", 'label = "z1";'),
    "like-a-framebuffer": ("max7219", 'label = "hall-fb";'),
}


def bus(name, chip, properties, count=1):
    address = I2C_ADDRESS.get(chip, 0)
    chips = ", ".join([f'"{chip}@{address:x}"'] * count)
    return f"""{name} {{
        compatible = "max69xx,sim-{'i2c' if address else 'spi'}";
        #address-cells = <1>;
        #size-cells = <0>;
        sim,chips = {chips};
        {'' if address else 'sim,miso;'}
        display@{address:x} {{ compatible = "maxim,{chip}"; reg = <{address}>; {properties} }};
    }};"""


@refreshing
def triggerhappy():
    """The daemon alone: the package's scripts would bring all of Perl into the guest."""
    return host.cached(f"triggerhappy/{host.debian_release()}",
                       lambda root: Archive("arm64").unpack(["triggerhappy"], root))


def boot(script, buses, files=None, **options):
    manual = host.ROOT / "Documentation/auxdisplay/max69xx"
    machine.run(
        script, f"{script} " + " ".join(buses),
        {"/manual/examples.rst": manual / "examples.rst", "/manual/examples": manual / "examples",
         **(files or {})},
        boards="".join(bus(name, *display) for name, display in buses.items()), held=buses,
        **options)


@check(full=True)
def keys_get_their_links_and_the_recipes_work():
    boot("clients", BUSES, {"/usr/sbin/thd": triggerhappy() / "usr/sbin/thd"},
         more_packages=["brightnessctl", "libsystemd0"])


@check(full=True)
def udev_sets_a_panel_up_and_three_services_share_it():
    boot("panel", PANEL_BUSES, more_packages=["systemd"])
