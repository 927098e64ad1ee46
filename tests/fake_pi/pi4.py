# SPDX-License-Identifier: GPL-2.0-only
"""The buses of a Raspberry Pi 4, with their pins, and stand-ins for the overlays that add more."""

import re

PINS = 58
# The pins for data and the clock, and those of the chip selects
SPI = {0: ((9, 10, 11), (8, 7)), 1: ((19, 20, 21), (18, 17, 16)), 2: ((40, 41, 42), (43, 44, 45)),
       3: ((1, 2, 3), (0, 24)), 4: ((5, 6, 7), (4, 25)), 5: ((13, 14, 15), (12, 26)),
       6: ((19, 20, 21), (18, 27))}
# The pairs of pins that a bus can have, the default first
I2C = {0: ((0, 1), (28, 29), (44, 45), (46, 47)), 1: ((2, 3), (44, 45)), 3: ((4, 5), (2, 3)),
       4: ((8, 9), (6, 7)), 5: ((12, 13), (10, 11)), 6: ((22, 23), (0, 1))}

# The Pi's own parameters that have no bearing on a simulated display
IDLE_PARAMETERS = [
    *(f"{led}_led_{what}" for led in ("act", "pwr") for what in ("trigger", "activelow", "gpio")),
    *(f"cam{n}_{what}" for n in (0, 1) for what in ("reg", "reg_gpio", "sync", "sync_inverted")),
    *"""ant1 ant2 noant noanthogs audio axiperf bdaddr eee eth_led0 eth_led1 eth_max_speed hdmi i2s
        i2s_dma4 i2c_baudrate i2c_arm_baudrate i2c_vc_baudrate i2c0_baudrate i2c1_baudrate krnbt
        krnbt_baudrate pcie random sd sd_cqe sd_debug sd_force_pio sd_overclock sd_pio_limit
        sd_poll_once sdio_overclock spi_dma4 strict_gpiod uart0 uart0_dma uart1 watchdog
        wifiaddr""".split()]
BUS_PARAMETERS = {"spi": "spi0", "i2c": "i2c1", "i2c_arm": "i2c1", "i2c1": "i2c1",
                  "i2c_vc": "i2c0", "i2c0": "i2c0", "i2c_csi_dsi": "i2c_csi_dsi"}
CELLS = "#address-cells = <1>; #size-cells = <0>;"


def _cells(numbers):
    return f"<{' '.join(map(str, numbers))}>"


def _selects(pins):
    return f"cs-gpios = <{' '.join(f'&gpio {pin} 1' for pin in pins)}>;"


def _spidevs(count, label):
    return "".join(f'{label}{cs}: spidev@{cs} {{ compatible = "spidev"; reg = <{cs}>; }};'
                   for cs in range(count))


def nodes():
    """The source of the root's content. As on a Pi, a bus is off until a line turns it on."""
    groups = {**{f"spi{n}_pins": pins for n, (pins, _) in SPI.items()},
              **{f"spi{n}_cs_pins": selects for n, (_, selects) in SPI.items()},
              **{f"i2c{n}_pins": pairs[0] for n, pairs in I2C.items()}}
    buses = {f"spi{n}": f"pinctrl-0 = <&spi{n}_pins &spi{n}_cs_pins>;" for n in SPI}
    buses["spi0"] += _selects(SPI[0][1]) + _spidevs(2, "spidev")
    buses |= {f"i2c{n}": f"pinctrl-0 = <&i2c{n}_pins>;" for n in I2C} | {"i2c10": ""}
    labels = {"i2c0": "i2c_vc:", "i2c1": "i2c_arm:", "i2c10": "i2c_csi_dsi:"}
    return "\n".join([
        'model = "Raspberry Pi 4 Model B Rev 1.4"; serial-number = "1000000000000000";',
        "gpio: pi-gpio { gpio-controller; #gpio-cells = <2>;",
        *(f"{name}: {name} {{ brcm,pins = {_cells(pins)}; }};" for name, pins in groups.items()),
        "}; i2c0if: pi-i2c0if { }; i2c0mux: pi-i2c0mux { };",
        *(f'{labels.get(bus, "")} {bus}: pi-{bus} {{ status = "disabled"; {CELLS} {more} }};'
          for bus, more in buses.items()),
        "aliases {", *(f"{bus} = &{bus};" for bus in buses), "}; __overrides__ {",
        *(f'{name} = <&{bus}>, "status";' for name, bus in BUS_PARAMETERS.items()),
        *(f"{name};" for name in IDLE_PARAMETERS), "};"])


def _spi_overlay(bus, count):
    pins = SPI[bus][1][:count]
    parameters = "".join(f'cs{cs}_pin = <&pins>, "brcm,pins:{4 * cs}",'
                         f' <&bus>, "cs-gpios:{12 * cs + 4}";' for cs in range(count))
    spidevs = _spidevs(count, "spidev_") if bus else 'spidev@1 { status = "disabled"; };' * (
        count < 2)
    return f"""
        fragment@0 {{ target = <&spi{bus}_cs_pins>;
                      pins: __overlay__ {{ brcm,pins = {_cells(pins)}; }}; }};
        fragment@1 {{ target = <&spi{bus}>;
                      bus: __overlay__ {{ status = "okay"; {_selects(pins)} {spidevs} }}; }};
        fragment@2 {{ target = <&spi{bus}_pins>; __dormant__ {{ brcm,pins = <10 11>; }}; }};
        __overrides__ {{ {parameters} {'no_miso = <0>, "=2";' * (bus == 0)} }};"""


def _i2c_overlay(bus):
    pairs = dict(enumerate(I2C[bus], 1))
    text = f'fragment@0 {{ target = <&i2c{bus}>; __overlay__ {{ status = "okay"; }}; }};'
    parameters = ""
    for number, (data, clock) in pairs.items():
        text += (f"fragment@{number} {{ target = <&i2c{bus}_pins>;"
                 f" __dormant__ {{ brcm,pins = <{data} {clock}>; }}; }};")
        switches = "".join(f"{'=' if other == number else '!'}{other}" for other in pairs)
        parameters += f'pins_{data}_{clock} = <0>, "{switches}";'
    return f"{text} __overrides__ {{ {parameters} }};"


_I2C_GPIO = f"""
    fragment@0 {{ target-path = "/"; __overlay__ {{ bus: i2c@0 {{
        compatible = "i2c-gpio"; gpios = <&gpio 23 6 &gpio 24 6>; {CELLS} }}; }}; }};
    __overrides__ {{ bus = <&bus>, "reg:0"; i2c_gpio_sda = <&bus>, "gpios:4";
                     i2c_gpio_scl = <&bus>, "gpios:16"; }};"""


def bus_overlay(name):
    """The source of the root's content of the Pi's overlay of that name, if it makes a bus."""
    if spi := re.fullmatch(r"spi([0-6])-([0-3])cs", name):
        bus, count = map(int, spi.groups())
        return _spi_overlay(bus, count) if bool(bus) <= count <= len(SPI[bus][1]) else None
    if re.fullmatch(r"i2c[013-6]", name):
        return _i2c_overlay(int(name[3]))
    return _I2C_GPIO if name == "i2c-gpio" else None
