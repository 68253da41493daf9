"""Between Blender's images and the package's arrays. Its rows run upward, and turning them over keeps a normal's sense."""
from __future__ import annotations

import tempfile
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import bpy
import numpy as np
from numpy.typing import NDArray

from .library import nativesynth


@dataclass(frozen=True)
class Picture:
    """A copy of an image, which another thread may use."""
    name: str
    pixels: NDArray[Any]
    color_space: str
    is_data: bool
    alpha_mode: str

    @property
    def is_premultiplied(self) -> bool:
        """How Blender holds it, if it is a float image."""
        return not self.is_data and self.alpha_mode in ("STRAIGHT", "PREMUL")


def read(image: Any) -> Picture:
    width, height = image.size
    if image.source not in ("FILE", "GENERATED"):
        raise nativesynth.InputError(f"{image.name}: is a UDIM set, a sequence or a movie; use a single picture")
    if width == 0:
        raise nativesynth.InputError(f"{image.name}: has no pixels; is its file missing?")
    values = np.empty(width * height * image.channels, np.float32)
    image.pixels.foreach_get(values)
    pixels: NDArray[Any] = values.reshape(height, width, -1)[::-1]
    space = image.colorspace_settings
    picture = Picture(image.name, pixels, space.name, space.is_data, image.alpha_mode)
    if not image.is_float:
        pixels = np.rint(255 * pixels).astype(np.uint8)
    elif picture.is_premultiplied and image.channels == 4:
        np.divide(pixels[..., :3], pixels[..., 3:], out=pixels[..., :3], where=pixels[..., 3:] > 0)
    if image.is_float and space.name == "sRGB" and 0 <= pixels.min() and pixels.max() <= 1.001:
        pixels = _as_srgb(pixels)
    return replace(picture, pixels=_without_idle_channels(pixels))


def write(like: Picture, pixels: NDArray[Any], suffix: str) -> Any:
    """A new image, packed into the .blend file."""
    name = f"{Path(like.name).stem} {suffix}"
    image = _from_png(like, pixels, name) if pixels.dtype == np.uint16 else _from_buffer(like, pixels)
    image.name = name
    return image


def _white(pixels: NDArray[Any]) -> int:
    return 1 if pixels.dtype.kind == "f" else int(np.iinfo(pixels.dtype).max)


def _as_srgb(linear: NDArray[Any]) -> NDArray[Any]:
    """Blender makes linear floats of a 16-bit sRGB file. This gives the file's own values back."""
    colour = linear[..., :3]
    curved = np.where(colour > 0.0031308, 1.055 * colour ** (1 / 2.4) - 0.055, 12.92 * colour)
    return np.asarray(np.rint(65535 * np.dstack([curved, linear[..., 3:]]).clip(0, 1)), np.uint16)


def _without_idle_channels(pixels: NDArray[Any]) -> NDArray[Any]:
    """Blender gives four, even for grey."""
    if pixels.shape[2] == 4 and (pixels[..., 3] == _white(pixels)).all():
        pixels = pixels[..., :3]
    return pixels[..., :1] if pixels.shape[2] == 3 and (pixels == pixels[..., :1]).all() else pixels


def _from_buffer(like: Picture, pixels: NDArray[Any]) -> Any:
    height, width, channels = pixels.shape
    is_float = pixels.dtype.kind == "f"
    rgba = np.ones((height, width, 4), np.float32)
    rgba[..., :max(3, channels)] = pixels[::-1] / np.float32(_white(pixels))
    if is_float and like.is_premultiplied:
        rgba[..., :3] *= rgba[..., 3:]
    image = bpy.data.images.new(like.name, width, height, alpha=channels == 4, float_buffer=is_float)

    # Floats of any colour space are held as linear, and are packed as such. A change of these two clears the pixels.
    if like.is_data or not is_float:
        image.colorspace_settings.name = like.color_space
    image.alpha_mode = "PREMUL" if is_float and like.is_premultiplied else like.alpha_mode
    image.use_half_precision = False
    image.pixels.foreach_set(rgba.ravel())
    image.pack()
    return image


def _from_png(like: Picture, pixels: NDArray[Any], name: str) -> Any:
    """Only a file gives an image of 16 bits in sRGB."""
    with tempfile.TemporaryDirectory() as folder:
        nativesynth.save(pixels, Path(folder, "result.png"))
        image = bpy.data.images.load(str(Path(folder, "result.png")))
        image.colorspace_settings.name, image.alpha_mode = like.color_space, like.alpha_mode
        image.pack()
    image.filepath_raw = f"//{name}.png"
    return image
