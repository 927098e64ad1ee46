# SPDX-License-Identifier: GPL-2.0-only
"""A panel of 8x8 modules, or a display of 7-segment digits, as a luma device.

    from linedisp_luma import Digits, Panel
    device = Panel()
    seg = sevensegment(Digits())
"""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from luma.core.device import device
from luma.core.error import DeviceNotFoundError, DevicePermissionError
from luma.core.interface.serial import noop
from PIL import Image

__all__ = ["Digits", "Panel"]


def _find(name: str) -> tuple[Path, Path]:
    """(the display's node, its folder in sysfs)"""
    node = Path("/dev", name)
    if not node.is_char_device():
        raise DeviceNotFoundError(f"There is no display {node}. Run linedisp-check to see why.")

    number = node.stat().st_rdev
    return node, Path(f"/sys/dev/char/{os.major(number)}:{os.minor(number)}")


def _number(attribute: Path) -> int:
    return int(attribute.read_text())


@contextmanager
def _advice_on_rights() -> Iterator[None]:
    try:
        yield
    except PermissionError as error:
        raise DevicePermissionError(
            f"No right to use {error.filename}. Join the group video with"
            " \"sudo adduser $USER video\", and log in again.") from None


class _Display(device):
    """A subclass says how an image is encoded, and where that is written."""

    _brightness_steps = 16

    def __init__(self, folder: Path, size: tuple[int, int], rotate: int,
                 contrast: int | None) -> None:
        self._folder = folder
        self.capabilities(*size, rotate)
        self.cascaded = (size[0] * size[1] + 63) // 64
        self._hidden = False
        self._dark = self._latest = self._encode(Image.new(self.mode, size))

        with _advice_on_rights():
            # First, so that a bad value leaves the display as it is.
            if contrast is not None:
                self.contrast(contrast)
            self._send()
            self._empty_texts()

        # Last, as it has cleanup() called at exit. Without noop() it would open an I2C bus.
        super().__init__(serial_interface=noop())

    def _encode(self, image: Image.Image) -> bytes:
        raise NotImplementedError

    def _write(self, data: bytes) -> None:
        raise NotImplementedError

    def _send(self) -> None:
        self._write(self._dark if self._hidden else self._latest)

    def _empty_texts(self) -> None:
        for text in ("message", "message_alt"):
            (self._folder / text).write_text("\n")

    def display(self, image: Image.Image) -> None:
        if (image.mode, image.size) != (self.mode, self.size):
            raise ValueError(f"the image must have mode {self.mode!r} and size {self.size},"
                             f" not {image.mode!r} and {image.size}")
        self._latest = self._encode(self.preprocess(image))
        self._send()

    def contrast(self, value: int) -> None:
        """Sets the brightness of the whole display, from 0 for the dimmest to 255."""
        if not 0 <= value <= 255:
            raise ValueError(f"the contrast must be from 0 to 255, not {value}")
        brightness = min(int(value) * self._brightness_steps // 256 + 1,
                         _number(self._folder / "max_brightness"))
        (self._folder / "brightness").write_text(str(brightness))

    def hide(self) -> None:
        """Blanks the picture. The zones of other programs stay lit."""
        self._hidden = True
        self._send()

    def show(self) -> None:
        self._hidden = False
        self._send()

    def cleanup(self) -> None:
        # Nothing is closed, as scripts go on drawing in exit handlers of their own.
        if not self.persist:
            self.clear()


class Panel(_Display):
    """Draws on the framebuffer of /dev/<name>, behind any zones.

    rotate is in quarter turns clockwise, as on luma's max7219. Without contrast, the brightness
    stays as it is.
    """

    def __init__(self, name: str = "linedisp", rotate: int = 0,
                 contrast: int | None = None) -> None:
        node, folder = _find(name)
        if (folder / "map_seg7").exists():
            raise DeviceNotFoundError(f"{node} has 7-segment digits. Use Digits() for those, or"
                                      " add the type of 8x8 module, such as ,fc16, to its"
                                      " dtoverlay line in config.txt.")
        if not (folder / "columns").exists() or not (folder / "zones").exists():
            raise DeviceNotFoundError(f"{node} is not a whole panel of 8x8 modules."
                                      " Name one, as in Panel(\"linedisp0\").")
        framebuffer = next(folder.glob("fb[0-9]*"), None)
        if not framebuffer:
            raise DeviceNotFoundError(f"{node} has no framebuffer. Add ,fb to its dtoverlay line in"
                                      " config.txt, and reboot.")

        with _advice_on_rights():
            self._framebuffer = open(Path("/dev", framebuffer.name), "r+b", buffering=0)
        super().__init__(folder, (_number(folder / "columns"), _number(folder / "height")),
                         rotate, contrast)

    def _encode(self, image: Image.Image) -> bytes:
        return bytes(image.convert("RGBX").tobytes())

    def _write(self, data: bytes) -> None:
        os.pwrite(self._framebuffer.fileno(), data, 0)


class Digits(_Display):
    """Lights the 7-segment digits of /dev/<name>, in front of any zones while a segment is lit.

    As on luma's max7219, an image has a column for each digit, from the right. Its rows are the
    segments from g back to a, and then the point. rotate and contrast are as for Panel.
    """

    def __init__(self, name: str = "linedisp", rotate: int = 0,
                 contrast: int | None = None) -> None:
        node, folder = _find(name)
        if not (folder / "map_seg7").exists():
            raise DeviceNotFoundError(f"{node} is not a whole display of 7-segment digits."
                                      " Name one, as in Digits(\"linedisp0\"), or use Panel()"
                                      " for 8x8 modules.")
        # Here, since Panel needs only luma.core.
        try:
            from luma.led_matrix.segment_mapper import dot_muncher
        except ModuleNotFoundError as error:
            raise ModuleNotFoundError(
                "Digits() takes its shapes from luma.led_matrix. Install that with pip, or with"
                " \"sudo apt install python3-luma.led-matrix\".", name=error.name) from None

        self.segment_mapper = dot_muncher
        if (folder / "chip").read_text().strip() in ("max6958", "max6959"):
            self._brightness_steps = 64
        super().__init__(folder, (_number(folder / "num_chars"), 8), rotate, contrast)

    def _encode(self, image: Image.Image) -> bytes:
        return bytes(sum(1 << bit for y, bit in enumerate((6, 5, 4, 3, 2, 1, 0, 7))
                         if image.getpixel((x, y)))
                     for x in reversed(range(image.width)))

    def _write(self, data: bytes) -> None:
        if any(data):
            (self._folder / "raw").write_text(data.hex())
        else:
            # A dark raw would go on covering the zones after the script has ended.
            self._empty_texts()
