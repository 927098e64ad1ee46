# SPDX-License-Identifier: GPL-2.0-only
"""A panel of 8x8 modules as a luma device.

    from linedisp_luma import Panel
    device = Panel()
"""

import os
from pathlib import Path

from luma.core.device import device
from luma.core.error import DeviceNotFoundError, DevicePermissionError
from luma.core.interface.serial import noop
from PIL import Image

__all__ = ["Panel"]


def _find(name: str) -> tuple[Path, Path]:
    """(the display's folder in sysfs, the node of its framebuffer)"""
    node = Path("/dev", name)
    if not node.is_char_device():
        raise DeviceNotFoundError(f"There is no display {node}. Run linedisp-check to see why.")

    number = node.stat().st_rdev
    folder = Path(f"/sys/dev/char/{os.major(number)}:{os.minor(number)}")
    if not (folder / "columns").exists() or not (folder / "zones").exists():
        raise DeviceNotFoundError(f"{node} is not a whole panel of 8x8 modules."
                                  " Name one, as in Panel(\"linedisp0\").")
    for framebuffer in folder.glob("fb[0-9]*"):
        return folder, Path("/dev", framebuffer.name)
    raise DeviceNotFoundError(f"{node} has no framebuffer. Add ,fb to its dtoverlay line in"
                              " config.txt, and reboot.")


class Panel(device):
    """Draws on the framebuffer of /dev/<name>, behind any zones.

    rotate is in quarter turns clockwise, as on luma's max7219.
    """

    def __init__(self, name: str = "linedisp", rotate: int = 0) -> None:
        self._folder, framebuffer = _find(name)
        width, height = self._read("columns"), self._read("height")
        self.capabilities(width, height, rotate)
        self.cascaded = width * height // 64
        self._hidden = False
        self._dark = self._latest = bytes(4 * width * height)

        try:
            self._framebuffer = open(framebuffer, "r+b", buffering=0)
            self._send()
            for text in ("message", "message_alt"):
                (self._folder / text).write_text("\n")
        except PermissionError as error:
            raise DevicePermissionError(
                f"No right to use {error.filename}. Join the group video with"
                " \"sudo adduser $USER video\", and log in again.") from None

        # Last, as it has cleanup() called at exit. Without noop() it would open an I2C bus.
        super().__init__(serial_interface=noop())

    def _read(self, attribute: str) -> int:
        return int((self._folder / attribute).read_text())

    def _send(self) -> None:
        os.pwrite(self._framebuffer.fileno(), self._dark if self._hidden else self._latest, 0)

    def display(self, image: Image.Image) -> None:
        if (image.mode, image.size) != (self.mode, self.size):
            raise ValueError(f"the image must have mode {self.mode!r} and size {self.size},"
                             f" not {image.mode!r} and {image.size}")
        self._latest = self.preprocess(image).convert("RGBX").tobytes()
        self._send()

    def contrast(self, value: int) -> None:
        """Sets the brightness of the whole panel, from 0 for the dimmest to 255."""
        if not 0 <= value <= 255:
            raise ValueError(f"the contrast must be from 0 to 255, not {value}")
        brightness = min(value // 16 + 1, self._read("max_brightness"))
        (self._folder / "brightness").write_text(str(brightness))

    def hide(self) -> None:
        """Blanks the picture. The zones of other programs stay lit."""
        self._hidden = True
        self._send()

    def show(self) -> None:
        self._hidden = False
        self._send()

    def cleanup(self) -> None:
        # The file stays open, as scripts go on drawing in exit handlers of their own.
        if not self.persist:
            self.clear()
