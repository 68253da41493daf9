"""The jobs. Each may be called from many threads at once."""
from __future__ import annotations

import os
from typing import Any, Literal, Mapping, Sequence

from . import _abi
from ._exemplar import Exemplar
from ._field import DirectionField
from ._form import Form
from ._labels import Labels
from ._material import with_implied
from ._options import (
    Detector, JobOptions, Kind, Normals, RunOptions, Size, Tiling, Unpack, filled, raster_list, sides, takes,
)
from ._pictures import Array, Picture, Pictures, to_array, to_raster
from ._result import Result
from ._work import run


@takes(JobOptions, RunOptions)
def synthesize(
    samples: Pictures | Exemplar, *, size: Size | None = None, tiling: Tiling | None = None,
    method: Literal["feature", "quilt", "patchmatch"] = "feature", rotate: bool = False, mirror: bool = False,
    sample_tiles: bool = False, overlap: float | None = None, feature_weight: float | None = None, warp: bool = True,
    detector: Detector = "auto", feature_threshold: float | None = None, feature_maps: Pictures | None = None,
    candidate_step: int | None = None, start_level: int | None = None, level_patches: Sequence[int] = (),
    iterations: Sequence[int] = (), even_lighting: bool = False, trim: Literal["x", "y"] | None = None,
    vary: float | None = None, **shared: Unpack[JobOptions],
) -> Result:
    """Grows a sample, a list of them or an Exemplar into a texture of any size.

    size: a side, or (width, height). By default twice the sample's.
    tiling: the axes on which the output tiles.
    method: with "feature" lines run on best, and "quilt" is the fastest.
    rotate, mirror: also draw from the samples turned by quarters, or mirrored.
    sample_tiles: the samples already tile, so a patch may reach across their edges.
    overlap: the share of a patch that overlaps its neighbour, from 0.1 to 0.5.
    feature_weight: features against colour, from 0 (off) to 1. Default: 0.5.
    warp: bend patches so that their lines meet.
    detector, feature_threshold: as in `features`.
    feature_maps: your own features as white lines, one picture for each sample.
    candidate_step: quilting indexes one patch in this many columns and rows.
    start_level, level_patches, iterations: for PatchMatch, as in `flow`.
    even_lighting: first remove a slow change of light across the samples.
    trim: make a longer strip along this axis, whose rows stay in their places. One side as `size` is its length.
    vary: how far each brick's or stone's tone shifts toward another's, from 0 to 1. Default: 0.35.
    """
    lengths = sides(size)
    if trim in ("x", "y") and lengths["width"] == lengths["height"]:
        lengths["height" if trim == "x" else "width"] = None
    options = filled(_abi.SynthesisOptions, dict(
        **lengths, trim=trim, tiling=tiling, method=method, rotate=rotate, mirror=mirror, sample_tiles=sample_tiles,
        vary=vary, overlap=overlap, feature_weight=feature_weight, warp=warp, detector=detector,
        feature_threshold=feature_threshold, feature_maps=feature_maps, candidate_step=candidate_step,
        start_level=start_level, level_patches=level_patches, iterations=iterations, even_lighting=even_lighting))
    if isinstance(samples, Exemplar):
        return _grow("synthesize", samples, [options], shared)
    handle = run("result", "synthesize", [*raster_list(samples, "the sample"), options], with_implied(samples, shared))
    return Result(handle, Form.of(samples))


@takes(JobOptions, RunOptions)
def tile(image: Picture, *, axis: Tiling = "xy", even_lighting: bool = False, **shared: Unpack[JobOptions]) -> Result:
    """Makes a picture tile at its own size. At least the central half of each side stays bit for bit.

    axis: the axes on which it should tile.
    even_lighting: first remove a slow change of light along those axes. This changes every pixel.
    """
    return _job("tile", image, [filled(_abi.TileOptions, dict(axis=axis, even_lighting=even_lighting))], shared)


@takes(JobOptions, RunOptions)
def tiles(
    sample: Picture, *, tile_size: int | None = None, colors: int | None = None,
    method: Literal["feature", "quilt"] = "feature", even_lighting: bool = False, vary: float | None = None,
    **shared: Unpack[JobOptions],
) -> Result:
    """Makes an atlas of corner tiles, which join in any legal order. The result's `to_tsx` describes it to Tiled.

    tile_size: a tile's side in pixels. Default: 256.
    colors: of a corner. 2, the default, gives 16 tiles, and 3 gives 81.
    method, even_lighting, vary: as in `synthesize`.
    """
    values = dict(tile_size=tile_size, colors=colors, method=method, even_lighting=even_lighting, vary=vary)
    return _job("tiles", sample, [filled(_abi.TileSetOptions, values)], shared)


@takes(RunOptions)
def prepare(
    image: Picture, *, corners: Sequence[Sequence[float]] | Array | None = None, size: Size | None = None,
    even_lighting: bool = False, photo: Picture | None = None, kind: Kind = "auto", normals: Normals | None = None,
    **shared: Unpack[RunOptions],
) -> Array:
    """Makes a sample of a photograph: crops it, straightens its perspective, scales it and evens its light.

    corners: four (x, y) of a rectangle on the surface, clockwise from its top left, in pixel edges. By default all.
    size: a side, or (width, height), of which one may be None. By default it keeps the detail and the true aspect.
    even_lighting: remove slow changes of the light and of its colour.
    photo: the photograph, if `image` is a further map of it. The corners and the size are then the photograph's.
    kind: a colour is averaged in linear light, a height as it is, and IDs not at all.
    normals: set it for a normal map, whose vectors then turn with the picture.
    """
    form = Form.of(image)
    options = filled(_abi.PrepareOptions, dict(
        **sides(size), corners=corners, even_lighting=even_lighting, photo=photo, normals=normals,
        kind=form.kind if kind == "auto" else kind))
    return form.array(run("raster", "prepare", [to_raster(image, "image"), options], shared))


@takes(JobOptions, RunOptions)
def fill(
    image: Picture, mask: Picture | None = None, *, source: Picture | None = None, invert_mask: bool = False,
    tiling: Tiling | None = None, extend: int | Sequence[int] = (), islands: bool = True, **shared: Unpack[JobOptions],
) -> Result:
    """Fills what is white in the mask. Every other pixel stays bit for bit.

    source: another picture to fill from. It is then the map's second sample.
    invert_mask: black marks the hole.
    tiling: the axes on which the picture tiles, and still will.
    extend: pixels to uncrop by: one number, or (left, top, right, bottom). The mask may then be left out.
    islands: where the hole is the ground under separate parts, such as UV islands, pad each from itself alone.
    """
    values = dict(source=source, invert_mask=invert_mask, tiling=tiling, extend=extend, islands=islands)
    options = filled(_abi.FillOptions, values)
    if mask is None and options.extend.count == 0:
        raise TypeError("fill needs a mask, or extend")
    return _job("fill", image, [None if mask is None else to_raster(mask, "mask"), options], shared)


@takes(JobOptions, RunOptions)
def transfer(
    sample: Picture, target: Picture, *, fidelity: float | None = None, candidate_step: int | None = None,
    **shared: Unpack[JobOptions],
) -> Result:
    """Redraws the target in the sample's texture.

    fidelity: from 0, most like the texture, to 1, most like the target. Default: 0.5.
    candidate_step: index one patch in this many columns and rows.
    """
    options = filled(_abi.TransferOptions, dict(fidelity=fidelity, candidate_step=candidate_step))
    return _job("transfer", sample, [to_raster(target, "target"), options], shared)


@takes(JobOptions, RunOptions)
def paint(
    sample: Picture, labels: Picture, target: Picture, *, candidate_step: int | None = None,
    tiling: Tiling | None = None, **shared: Unpack[JobOptions],
) -> Result:
    """Texture by numbers: each colour, or number, of the target gets the texture that has it in the labels.

    candidate_step: index one patch in this many columns and rows.
    tiling: the axes on which the output tiles.
    """
    options = filled(_abi.PaintOptions, dict(candidate_step=candidate_step, tiling=tiling))
    known = Labels(labels)
    return _job("paint", sample, [known.raster(labels, "labels"), known.raster(target, "target"), options], shared)


@takes(JobOptions, RunOptions)
def flow(
    sample: Picture | Exemplar, field: DirectionField | Array | Mapping[str, Any] | str | os.PathLike[str], *,
    size: Size | None = None, tiling: Tiling | None = None, sample_angle: float | None = None,
    scale_by_length: bool = False, start_level: int | None = None, level_patches: Sequence[int] = (),
    iterations: Sequence[int] = (), into: Picture | None = None, mask: Picture | None = None,
    invert_mask: bool = False, even_lighting: bool = False, **shared: Unpack[JobOptions],
) -> Result:
    """Grows a sample so that its grain follows a field, which may also be a file, a design, or vectors or angles.

    size, tiling, even_lighting: as in `synthesize`.
    sample_angle: the sample's own direction, in degrees from right toward down. By default it is measured.
    scale_by_length: a vector of length 2 draws the texture twice as large.
    start_level: how often the sample is halved for the first level. A coarser start keeps larger structure.
    level_patches, iterations: the patch's side and the iterations at each level from coarse to fine; the last repeats.
    into, mask, invert_mask: keep the picture `into`, and redo only what is white, or black, in the mask.
    """
    if isinstance(field, (str, os.PathLike)):
        field = DirectionField.load(field)
    elif isinstance(field, Mapping):
        field = DirectionField.design(field)
    elif not isinstance(field, DirectionField):
        field = DirectionField.from_vectors(field)
    options = filled(_abi.FlowOptions, dict(
        **sides(size), tiling=tiling, sample_angle=sample_angle, scale_by_length=scale_by_length, into=into, mask=mask,
        invert_mask=invert_mask, start_level=start_level, level_patches=level_patches, iterations=iterations,
        even_lighting=even_lighting))
    return _grow("flow", sample, [field._handle, options], shared)


@takes(JobOptions, RunOptions)
def pattern(
    sample: Picture | Exemplar, *, size: Size | None = None, tiling: Tiling | None = None,
    layers: Pictures | None = None, shape: Picture | None = None, invert_mask: bool = False,
    color_weight: float | None = None, level_set: bool = True, even_lighting: bool = False,
    **shared: Unpack[JobOptions],
) -> Result:
    """Grows line art, an ornament or a pile of elements, keeping its curves closed and its elements whole.

    size, tiling, even_lighting: as in `synthesize`.
    layers: up to four masks, top first, in which white marks a layer's elements. By default they are found.
    shape: white marks a shape that the elements fill and trace. The output takes its size.
    invert_mask: black marks the layers and the shape.
    color_weight: colour against shape, from 0 to 0.95. By default it is chosen from the sample.
    level_set: False gives the paper's simpler version, for comparison.
    """
    options = filled(_abi.PatternOptions, dict(
        **sides(size), tiling=tiling, layers=layers, shape=shape, invert_mask=invert_mask, color_weight=color_weight,
        level_set=level_set, even_lighting=even_lighting))
    return _grow("pattern", sample, [options], shared)


@takes(RunOptions)
def features(
    image: Picture, *, detector: Detector = "auto", feature_threshold: float | None = None, regions: bool = False,
    units: bool = False, **shared: Unpack[RunOptions],
) -> Array:
    """Finds the thin lines that feature matching follows, as white on black.

    detector: what counts as a feature.
    feature_threshold: from 0 to 1; higher finds fewer.
    regions: find instead the filled regions that `pattern` would take as its layers.
    units: find instead the joints between the bricks, planks or stones, as the option `joints` takes them.
    """
    options = filled(_abi.FeatureOptions, dict(detector=detector, feature_threshold=feature_threshold, regions=regions))
    options.units = bool(units)
    return to_array(run("raster", "features", [to_raster(image, "image"), options], shared))


def _grow(name: str, sample: Picture | Exemplar, arguments: list[Any], shared: Mapping[str, Any]) -> Result:
    if isinstance(sample, Exemplar):
        options = {"exact": sample._form.kind == "ids", **shared}
        return Result(run("result", f"exemplar_{name}", [sample._handle, *arguments], options), sample._form)
    return _job(name, sample, arguments, shared)


def _job(name: str, picture: Picture, arguments: list[Any], shared: Mapping[str, Any]) -> Result:
    handle = run("result", name, [to_raster(picture, "the picture"), *arguments], with_implied(picture, shared))
    return Result(handle, Form.of(picture))
