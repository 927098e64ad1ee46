# SPDX-License-Identifier: GPL-2.0-only
"""Boards without a display driver, and their chips through i2c-dev and spidev."""

import array
import fcntl
import os
import struct
import subprocess

from harness import SPI_CHIPS, Tree

I2C_SLAVE, I2C_RDWR, I2C_SMBUS = 0x703, 0x707, 0x720
SMBUS_BYTE_DATA, SMBUS_I2C_BLOCK = 2, 8
SPI_WRITE_MODE = 0x40016b01

HEX_FONT = ("abcdef bc abdeg abcdg bcfg acdfg acdefg abc abcdefg abcdfg "
            "abcefg cdefg adef bcdeg adefg aefg").split()
# The datasheet's example of a user's character, a 2
TWO = bytes([0x42, 0x61, 0x51, 0x49, 0x46])


def driverless(*chips, more=""):
    """A board with no display node; each chip select has a spidev instead."""
    spi = chips[0].startswith(SPI_CHIPS)
    selects = sorted({chip.partition("@")[2] for chip in chips}) if spi else []
    spidevs = "".join(f'raw@{cs} {{ compatible = "rohm,dh2228fv"; reg = <{cs}>; }};'
                      for cs in selects)
    return Tree(f"""board {{
        compatible = "max69xx,sim-{'spi' if spi else 'i2c'}";
        #address-cells = <1>;
        #size-cells = <0>;
        sim,chips = {', '.join(f'"{chip}"' for chip in chips)};
        {more} {spidevs}
    }};""", name=chips[0].partition("@")[0])


MAX6950, MAX6951 = driverless("max6950@0"), driverless("max6951@0")
MAX6952, MAX6953 = driverless("max6952@0", more="sim,miso;"), driverless("max6953@50")
MAX6958, MAX6959 = driverless("max6958@38"), driverless("max6959@38")
CHAIN = driverless(*["max6952@0"] * 3, more="sim,miso;")
MAX7219, MAX7221 = driverless("max7219@0"), driverless("max7221@0")
MAX6954, MAX6955 = driverless("max6954@0", more="sim,miso;"), driverless("max6955@60")
UNWIRED = driverless("max6952@0")


def open_device(board, module, name):
    if not os.path.exists(f"/dev/{name}"):
        subprocess.run(["modprobe", module], check=True)
    return board.cleanup.enter_context(open(f"/dev/{name}", "r+b", buffering=0))


class I2c:
    def __init__(self, board, address=None):
        self.file = open_device(board, "i2c-dev", board.adapter.name)
        self.address = address or board.sim.chips()[0].address
        fcntl.ioctl(self.file, I2C_SLAVE, self.address)

    def write(self, *data):
        self.file.write(bytes(data))

    def burst(self, register, count):
        """A read after a repeated START"""
        out, back = array.array("B", [register]), array.array("B", bytes(count))
        messages = array.array("B", struct.pack("HHHP", self.address, 0, 1, out.buffer_info()[0])
                               + struct.pack("HHHP", self.address, 1, count,
                                             back.buffer_info()[0]))
        fcntl.ioctl(self.file, I2C_RDWR, struct.pack("PI4x", messages.buffer_info()[0], 2))
        return bytes(back)

    def read(self, register):
        return self.burst(register, 1)[0]

    def smbus(self, read, register, size, data):
        block = array.array("B", bytes(data).ljust(34, b"\0"))
        fcntl.ioctl(self.file, I2C_SMBUS,
                    struct.pack("BBIP", read, register, size, block.buffer_info()[0]))
        return bytes(block)


class Spi:
    def __init__(self, board, select=0):
        name = board.bus_devices[select].name.replace("spi", "spidev")
        self.file = open_device(board, "spidev", name)

    def message(self, *transfers, read=False, hz=1000000, bits=8, cs_change=True, delay_us=16):
        """One message; unless told otherwise, chip select rises between its transfers.

        delay_us follows each transfer of over 64 bytes.
        """
        buffers = [array.array("B", transfer) for transfer in transfers]
        request = b"".join(
            struct.pack("QQIIHBB4x", data.buffer_info()[0], data.buffer_info()[0] * read,
                        len(data), hz, delay_us * (len(data) > 64), bits,
                        cs_change and data is not buffers[-1])
            for data in buffers)
        fcntl.ioctl(self.file, 0x40006b00 | len(request) << 16, request)
        return bytes(buffers[-1])

    def write(self, *data):
        self.message(data)

    def read(self, register):
        return self.message([0x80 | register, 0], [0, 0], read=True)[1]


def bus(board):
    return Spi(board) if board.sim.models[0] in SPI_CHIPS else I2c(board)


def started(board):
    chip = bus(board)
    chip.write(0x04, 0x01)
    return chip


def violated(board, words):
    found = board.claim_violations()
    assert len(found) == 1 and words in found[0], found
