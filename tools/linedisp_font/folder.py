# SPDX-License-Identifier: GPL-2.0-only
"""The folder of installed fonts, and their names."""

import os
import re
import tempfile
from pathlib import Path

from .font_file import MAX_BYTES
from .output import Problem

FIRMWARE = Path("/lib/firmware/max69xx")
BUILT_IN = ("normal", "narrow", "large", "tall", "auto")
NAME = re.compile(r"[a-z0-9_-]{1,31}")


def font_name(word: str) -> str:
    name = word.lower()
    if not word.isascii() or not NAME.fullmatch(name):
        raise Problem(f"'{word}' cannot be a font's name: use 1 to 31 of a-z, 0-9, - and _")
    if name in BUILT_IN:
        raise Problem(f"'{name}' is built into the driver, and cannot name an installed font")
    return name


class Folder:
    def __init__(self, path: Path) -> None:
        self.path = path

    def file(self, name: str) -> Path:
        return self.path / f"{name}.font"

    def names(self) -> list[str]:
        try:
            return sorted(file.stem for file in self.path.iterdir()
                          if file.suffix == ".font" and NAME.fullmatch(file.stem))
        except FileNotFoundError:
            return []
        except OSError as error:
            raise Problem(f"cannot read {self.path}: {error.strerror}") from None

    def read(self, name: str) -> bytes:
        try:
            with self.file(name).open("rb") as file:
                return file.read(MAX_BYTES + 1)
        except FileNotFoundError:
            raise self._lacks(name) from None
        except OSError as error:
            raise Problem(f"cannot read {self.file(name)}: {error.strerror}") from None

    def write(self, name: str, data: bytes) -> None:
        """By renaming: the kernel refuses a file that is open for writing, and half a font."""
        # Whoever installs a font, everybody may list and show it.
        os.umask(0o022)
        try:
            self.path.mkdir(parents=True, exist_ok=True)
            descriptor, draft = tempfile.mkstemp(dir=self.path, prefix=f".{name}.")
            try:
                with open(descriptor, "wb") as file:
                    file.write(data)
                    file.flush()
                    os.fchmod(descriptor, 0o644)
                    os.fsync(descriptor)
                os.replace(draft, self.file(name))
            finally:
                Path(draft).unlink(missing_ok=True)
        except FileExistsError:
            raise Problem(f"{self.path} is not a folder") from None
        except OSError as error:
            raise self._refuses("write", name, error) from None

    def remove(self, name: str) -> None:
        try:
            self.file(name).unlink()
        except FileNotFoundError:
            raise self._lacks(name) from None
        except OSError as error:
            raise self._refuses("remove", name, error) from None

    def _lacks(self, name: str) -> Problem:
        return Problem(f"there is no font '{name}' in {self.path}")

    def _refuses(self, action: str, name: str, error: OSError) -> Problem:
        advice = "; use sudo" if isinstance(error, PermissionError) and os.geteuid() else ""
        return Problem(f"cannot {action} {self.file(name)}: {error.strerror}{advice}")
