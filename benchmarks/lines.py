"""Counts the lines of a photograph that stop dead at a seam. It shares no code with the product's own detector."""
import cv2
import numpy as np
from numpy.typing import NDArray
from skimage.morphology import remove_small_objects, skeletonize

Pixels = NDArray[np.uint8]
Floats = NDArray[np.float32]
Mask = NDArray[np.bool_]

SHORTEST_LINE = 24
MARGIN = 8


def grown(mask: Mask, radius: int) -> Mask:
    disc = cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (2 * radius + 1, 2 * radius + 1))
    return np.asarray(cv2.dilate(mask.astype(np.uint8), disc) > 0)


def long_edges(sample: Pixels) -> Mask:
    """Canny's edges, begun at the strongest tenth of the gradients, without the short ones."""
    smooth = cv2.GaussianBlur(sample, (0, 0), 1.2)
    slopes = np.hypot(cv2.Sobel(smooth, cv2.CV_32F, 1, 0), cv2.Sobel(smooth, cv2.CV_32F, 0, 1)).max(2)
    high = float(np.quantile(slopes, 0.9))
    edges = cv2.Canny(smooth, high / 2, high, L2gradient=True) > 0
    return np.asarray(remove_small_objects(edges, SHORTEST_LINE, connectivity=2))


def ends(lines: Mask) -> Mask:
    skeleton = skeletonize(lines).astype(np.uint8)
    return np.asarray((skeleton == 1) & (cv2.filter2D(skeleton, -1, np.ones((3, 3))) <= 2))


def broken(sample: Pixels, x: Floats, y: Floats) -> float:
    """
    Edges that end at a seam but run on in the sample, for each 100,000 pixels. `x` and `y` give each output pixel's
    place in the sample. Edges are drawn three pixels wide, so two that miss each other by less than that still join.
    """
    def carried(mask: Mask) -> Mask:
        return np.asarray(cv2.remap(mask.astype(np.uint8), x, y, cv2.INTER_NEAREST) > 0)

    seams = np.zeros(x.shape, bool)
    seams[:, 1:] |= np.hypot(np.diff(x, axis=1), np.diff(y, axis=1)) > 4
    seams[1:] |= np.hypot(np.diff(x, axis=0), np.diff(y, axis=0)) > 4
    lines = grown(long_edges(sample), 1)
    stopped = ends(carried(lines)) & grown(seams, 3) & ~carried(grown(ends(lines), 4))
    return float(1e5 * stopped[MARGIN:-MARGIN, MARGIN:-MARGIN].mean())
