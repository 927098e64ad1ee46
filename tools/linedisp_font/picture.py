# SPDX-License-Identifier: GPL-2.0-only
"""A picture as a character, through Pillow."""

from __future__ import annotations

import io
import warnings

from PIL import Image

from . import byte_list, lighting, scaling
from .font_file import MAX_HEIGHT, MAX_WIDTH
from .output import Problem, counted
from .shapes import LAST_FRAME, Picture, Treatment, columns_of

# Enough for a camera's photo
MAX_MEGAPIXELS = 25
MAX_SIDE = 10000
# A JPEG can be decoded at a fraction of its size, which saves most of the memory.
DRAFT_SIZE = (1024, 1024)

# Pillow refuses twice this, even in a later frame or inside an icon file.
Image.MAX_IMAGE_PIXELS = MAX_MEGAPIXELS * 10**6 // 2


def opened(data: bytes) -> Image.Image | None:
    try:
        return Image.open(io.BytesIO(data))
    except (Image.DecompressionBombError, MemoryError):
        raise
    except Exception:  # A text that happens to begin like a picture gives any kind of error.
        return None


def image_of_list(listed: bytes, as_columns: bool) -> Image.Image:
    image = Image.frombytes("1", (8, len(listed)), listed)
    return image.transpose(Image.ROTATE_90) if as_columns else image


def check_size(path: str, image: Image.Image, treatment: Treatment) -> None:
    width, height = image.size
    has = f"{path} has {width} by {height} pixels"
    if max(width, height) > MAX_SIDE:
        raise Problem(f"{has}, which is too much even for --fit")
    reducible = height > treatment.rows
    # One column is for the gap.
    if (width >= MAX_WIDTH or height > MAX_HEIGHT) and not (reducible and treatment.fit):
        raise Problem(f"{has}, and the limit for a picture is {MAX_WIDTH - 1} by {MAX_HEIGHT}"
                      + "; to reduce it, add --fit" * reducible)


def remarks_on_frames(data: bytes) -> list[str]:
    try:
        frames = getattr(opened(data), "n_frames", 1)
    except Exception:  # Damage further on does not spoil the first frame.
        return []
    return [f"has {frames} frames, and this is the first; for another, add --frame N"
            " or --frame last"] if frames > 1 else []


def seek(path: str, image: Image.Image, frame: int) -> None:
    frames = getattr(image, "n_frames", 1)
    if frame > frames:
        raise Problem(f"{path} has {counted(frames, 'frame')}, so there is no frame {frame}")
    if frames > 1:
        image.seek(frames - 1 if frame == LAST_FRAME else frame - 1)


def in_rgba(image: Image.Image) -> Image.Image:
    if not image.mode.startswith("I"):
        return image if image.mode == "RGBA" else image.convert("RGBA")
    # Pillow would clip 16 bits of grey, not scale them.
    clear, wide, levels = image.info.get("transparency"), image.convert("I"), range(1 << 16)
    grey = wide.point([level >> 8 for level in levels], "L")
    alpha = wide.point([255 * (level != clear) for level in levels], "L")
    return Image.merge("RGBA", (grey, grey, grey, alpha))


def converted(code: int, path: str, data: bytes, treatment: Treatment) -> Picture:
    drawn = opened(data)
    image = drawn or image_of_list(byte_list.read(path, data), treatment.as_columns)
    check_size(path, image, treatment)
    if treatment.frame:
        seek(path, image, treatment.frame)
        check_size(path, image, treatment)
    remarks = [] if treatment.frame else remarks_on_frames(data)

    image.draft(None, DRAFT_SIZE)
    image = in_rgba(image)
    if image.height > treatment.rows:
        if treatment.fit:
            image = scaling.fitted(image, treatment.columns, treatment.rows)
        elif drawn and (times := scaling.enlargement(image, treatment.rows)) > 1:
            remarks.append(f"seems to be enlarged {times} times; to reduce it, add --fit")

    lit, on_colours = lighting.light(list(image.getdata()), image.width, treatment.invert)
    # A list says outright what is lit.
    remarks += on_colours if drawn else []
    columns = columns_of(bytes(255 * on for on in lit), image.width, image.width, depth=8)
    return Picture(code, columns, image.height, [f"{path} {remark}" for remark in remarks])


def read(code: int, path: str, data: bytes, treatment: Treatment) -> Picture:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return converted(code, path, data, treatment)
    except (Problem, MemoryError):
        raise
    except Image.DecompressionBombError:
        raise Problem(f"{path} has over {MAX_MEGAPIXELS} million pixels, which is too much even"
                      " for --fit") from None
    except Exception:  # Pillow's decoders have no common kind of error.
        raise Problem(f"{path} is damaged, or is no picture such as a PNG, GIF or BMP") from None
