"""Eight photographs to measure on: three samples, and crops of five that come with scikit-image."""
import skimage.data

import nativesynth

# The name of each in scikit-image, and the top, left and side of the crop.
CROPS = {
    "fur": ("chelsea", 0, 170, 96), "wood": ("coffee", 0, 472, 128), "tissue": ("immunohistochemistry", 0, 0, 256),
    "moon": ("moon", 200, 200, 256), "stars": ("hubble_deep_field", 100, 100, 256),
}


def photographs() -> dict[str, int]:
    """Writes the crops into the working folder, and gives each picture's path with its side."""
    sides = {f"samples/{name}.png": 256 for name in ("bricks", "gravel", "grass")}
    for name, (source, top, left, side) in CROPS.items():
        nativesynth.save(getattr(skimage.data, source)()[top:top + side, left:left + side], f"{name}.png")
        sides[f"{name}.png"] = side
    return sides
