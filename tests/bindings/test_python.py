"""The Python package, as its users call it."""
import json
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

import nativesynth as ns
from conftest import assert_same, command_line

GRAVEL, GRASS, LEAVES, MASK = (f"samples/{name}.png" for name in ("gravel", "grass", "leaves", "leaves-top"))
FIELD = "samples/fields/waves.npy"


@pytest.mark.parametrize("words, job", [
    (f"synth {GRAVEL} {GRASS} --size 200x150 --rotate --mirror --overlap 0.3 --patch 40 --no-warp --seed {2 ** 64 - 1}",
     lambda: ns.synthesize([GRAVEL, GRASS], size=(200, 150), rotate=True, mirror=True, overlap=0.3, patch=40,
                           warp=False, seed=2 ** 64 - 1)),
    (f"synth {GRAVEL} --size 99 --method patchmatch --tile y --start-level 2 --level-patches 9,5 --iterations 2",
     lambda: ns.synthesize(GRAVEL, size=99, method="patchmatch", tiling="y", start_level=2, level_patches=[9, 5],
                           iterations=[2])),
    (f"synth {GRAVEL} --size 150 --source-mask {MASK} --invert-source-mask --guide {GRASS} --guide-weight 3",
     lambda: ns.synthesize(GRAVEL, size=150, source_masks=MASK, invert_source_mask=True, guides=[GRASS], guide_weight=3)),
    (f"tile {GRAVEL} --axis x --even-lighting", lambda: ns.tile(GRAVEL, axis="x", even_lighting=True)),
    (f"tiles {GRAVEL} --tile-size 48 --colors 3 --method quilt",
     lambda: ns.tiles(GRAVEL, tile_size=48, colors=3, method="quilt")),
    (f"synth {GRAVEL} --origin -7,{2 ** 62} --size 90x60 --seed 3 --mirror",
     lambda: ns.Endless(GRAVEL, seed=3, mirror=True).window(-7, 2 ** 62, 90, 60)),
    (f"fill {GRAVEL} --mask {MASK} --source {GRASS}", lambda: ns.fill(GRAVEL, MASK, source=GRASS)),
    (f"transfer {GRAVEL} --target {LEAVES} --fidelity 0.9", lambda: ns.transfer(GRAVEL, LEAVES, fidelity=0.9)),
    (f"paint {GRAVEL} --labels {MASK} --target {MASK} --candidate-step 5",
     lambda: ns.paint(GRAVEL, MASK, MASK, candidate_step=5)),
    (f"flow {GRASS} --field {FIELD} --size 80 --sample-angle -30",
     lambda: ns.flow(GRASS, np.load(FIELD), size=80, sample_angle=-30)),
    (f"pattern {LEAVES} --layer {MASK} --size 100 --color-weight 0.3 --kernels managed",
     lambda: ns.pattern(LEAVES, layers=[MASK], size=100, color_weight=0.3, kernels="managed")),
])
def test_each_job_gives_the_command_lines_pixels(words, job):
    assert_same(job().image, command_line(words))


def test_features_prepare_and_fields_give_the_command_lines_pixels():
    found = ns.features(GRAVEL, detector="canny", feature_threshold=0.6)
    assert_same(found, command_line(f"features {GRAVEL} --detector canny --feature-threshold 0.6"))
    prepared = ns.prepare(LEAVES, corners=[(9, 20), (240, 5), (250, 230), (0, 250)], size=64, even_lighting=True)
    assert_same(prepared, command_line(f"prepare {LEAVES} --corners 9,20,240,5,250,230,0,250 --size 64 --even-lighting"))
    field = ns.DirectionField.design(json.loads(Path("samples/fields/loop.json").read_text()))
    assert_same(field.show(size=64), command_line("field show samples/fields/loop.json --size 64"))
    estimate = ns.DirectionField.estimate(GRASS, smoothing=9)
    assert_same(estimate.to_flow_map(green_up=True), command_line(f"field estimate {GRASS} --smoothing 9 --green-up"))
    estimate.save("field.npy")
    assert_same(np.load("field.npy"), estimate.vectors)
    assert estimate.confidence.shape == (256, 256) and field.confidence is None
    assert np.allclose(ns.DirectionField.from_vectors(np.full((3, 4), np.pi / 2)).vectors, [0, 1], atol=1e-6)


@pytest.mark.parametrize("dtype", [np.uint8, np.uint16, np.float32])
@pytest.mark.parametrize("channels", [(), (1,), (2,), (3,), (4,)])
def test_the_dtype_the_channels_and_the_values_stay(dtype, channels):
    sample = np.random.default_rng(0).uniform(1, 250, (20, 30, *channels)).astype(dtype)
    image = ns.synthesize(sample, size=(50, 41), warp=False).image
    assert (image.dtype, image.shape) == (dtype, (41, 50, *channels))
    assert set(map(tuple, image.reshape(41 * 50, -1))) <= set(map(tuple, sample.reshape(20 * 30, -1)))


def test_views_and_other_dtypes_read_as_what_they_show():
    deep = np.random.default_rng(0).integers(0, 65536, (40, 50, 4), np.uint16)
    views = [deep[::-1], deep[:, ::-2], deep[..., 2::-1], deep.transpose(1, 0, 2), deep[3:9, 5:, 1], deep[:1], deep[:, :1]]
    for given, shown in [
        *((view, view.copy()) for view in views),
        (np.broadcast_to(deep[0], deep.shape), np.stack([deep[0]] * 40)),
        (deep.astype(">u2"), deep),
        (deep / 7, (deep / 7).astype(np.float32)),
        (deep > 999, (deep > 999).astype(np.uint8) * 255),
    ]:
        ns.save(given, "view.tif")
        assert_same(ns.load("view.tif"), shown)


@pytest.mark.parametrize("mode", ["1", "L", "LA", "P", "RGB", "RGBA", "I;16"])
def test_a_pillow_image_reads_as_its_file_does(mode, gravel):
    image = Image.fromarray(gravel * np.uint16(257)) if mode == "I;16" else Image.open(LEAVES).convert(mode)
    image.save("pillow.png")
    for each in (image, Image.open("pillow.png")):
        ns.save(each, "copy.tif")
        assert_same(ns.load("copy.tif"), ns.load(Path("pillow.png")))


def test_a_saved_map_outlives_its_result(gravel):
    result = ns.synthesize(gravel, rotate=True)
    result.map.save("kept.nsmap")
    kept = ns.SourceMap.load("kept.nsmap")
    assert (kept.width, kept.height, kept.sample_count) == (160, 192, 1)
    assert_same(kept.apply(gravel), result.image)
    assert_same(kept.to_uv_image(), command_line("apply kept.nsmap --as uv"))
    assert_same(kept.draw_patches(), command_line("apply kept.nsmap --as patches"))
    assert result.features.shape == result.image.shape and result.svg is None


def test_a_repaint_changes_only_its_reach():
    labels = np.indices((256, 256))[1] > 128
    painter, target = ns.Painter(GRAVEL, labels), labels.copy()
    before = painter.paint(target)
    target[20:40, 30:50] = True
    rows, columns = np.nonzero(painter.repaint(before, target, 30, 20, 20, 20).image != before.image)
    assert 0 < rows.max() < 40 + painter.reach and columns.max() < 50 + painter.reach


@pytest.mark.parametrize("keywords, kind, words", [
    ({"size": 0}, ns.InputError, "size"),
    ({"size": 2 ** 32 + 64}, ns.InputError, "width"),
    ({"size": (1, 2, 3)}, TypeError, "size"),
    ({"patch": 7.5}, TypeError, "patch"),
    ({"seed": -1}, ns.InputError, "seed"),
    ({"method": "magic"}, ns.InputError, "feature, quilt, patchmatch"),
    ({"feature_weight": float("nan")}, ns.InputError, "feature_weight"),
    ({"overlap": "half"}, TypeError, "overlap"),
    ({"sede": 1}, TypeError, "sede"),
    ({"guides": "missing.png"}, ns.InputError, "missing.png: no such file"),
    ({"guides": "cut\0short"}, ns.InputError, "file name"),
    ({"guides": np.zeros((96, 80, 3), int)}, ns.InputError, "int64"),
    ({"guides": np.zeros((3, 96, 80), np.uint8)}, ns.InputError, "shape"),
    ({"source_masks": [[0]]}, TypeError, "source_masks"),
])
def test_a_mistake_is_named(keywords, kind, words, gravel):
    with pytest.raises(kind, match=words):
        ns.synthesize(gravel, **keywords)


def test_lost_depth_is_a_warning_from_the_callers_line(gravel):
    with pytest.warns(ns.NativeSynthWarning) as caught:
        ns.tile(gravel / 255).save("shallow.jpg")
    assert caught[0].filename == __file__


def test_progress_rises_on_the_calling_thread_and_what_it_raises_comes_out(gravel):
    seen = []
    ns.synthesize(gravel, size=600, progress=lambda fraction: seen.append((fraction, threading.current_thread())))
    fractions, threads = zip(*seen)
    assert list(fractions) == sorted(fractions) and fractions[-1] == 1 and set(threads) == {threading.current_thread()}
    with pytest.raises(ZeroDivisionError):
        ns.synthesize(gravel, size=4000, progress=lambda fraction: 1 / 0)


def test_eight_threads_give_the_bytes_of_one(gravel):
    def grow(index):
        return ns.synthesize(gravel, method=["feature", "quilt", "patchmatch"][index % 3], seed=index).image

    with ThreadPoolExecutor(8) as pool:
        for index, image in enumerate(pool.map(grow, range(16))):
            assert_same(image, grow(index))


def test_flow_takes_a_design():
    design = {"version": 1, "vortices": [{"at": [20, 30]}]}
    assert_same(ns.flow(GRASS, design, size=64).image, ns.flow(GRASS, ns.DirectionField.design(design), size=64).image)


def test_saving_a_pattern_as_svg_points_to_its_text(tmp_path):
    with pytest.raises(ns.InputError, match="result.svg"):
        ns.pattern(GRASS, size=64).save(tmp_path / "out.svg")


def test_heights_are_blended_and_ids_are_not():
    rows, columns = np.mgrid[:256, :256]
    height = (rows + 20 * np.sin(columns / 15)).astype(np.float32)
    ids = np.random.default_rng(0).integers(0, 60000, (256, 256), dtype=np.uint16) // 2 * 2
    source_map = ns.synthesize(GRAVEL, size=300).map
    assert np.abs(np.diff(source_map.apply(height, blend="off"), axis=0)).max() > 30
    assert np.abs(np.diff(source_map.apply(height, kind="height"), axis=0)).max() < 4
    assert not (source_map.apply(ids, kind="ids") % 2).any()
    assert not (ns.synthesize(ids, method="patchmatch", size=80, exact=True).image % 2).any()
    assert ns.Exemplar(height, even_lighting=True).profile["uneven_light"] < 0.05
    with pytest.raises(ns.InputError, match="auto, on, off"):
        ns.synthesize(GRAVEL, blend="soft")


def test_an_exemplar_tells_its_layers_and_which_tiles_fit():
    exemplar = ns.Exemplar(LEAVES)
    layers = exemplar.find_layers()
    assert len(layers) == 2 and exemplar.fits_tiles(256) and not exemplar.fits_tiles(16)
    assert_same(np.maximum(*layers), ns.features(LEAVES, regions=True))


def test_an_exemplar_gives_what_its_sample_gives():
    exemplar = ns.Exemplar(LEAVES, source_masks=np.tri(256, k=150, dtype=bool))
    for job in (ns.synthesize, ns.pattern, lambda sample, **options: ns.flow(sample, FIELD, **options)):
        plain = job(LEAVES, size=90, seed=4, source_masks=np.tri(256, k=150, dtype=bool))
        assert_same(plain.image, job(exemplar, size=90, seed=4).image)
    with pytest.raises(ns.InputError, match="guides is part of the analysis"):
        ns.synthesize(exemplar, guides=[LEAVES])


def test_a_lattice_is_found_or_given():
    assert ns.Exemplar("samples/grid.png").profile["lattice"] == [[16, 0], [0, 16]]
    assert ns.Exemplar("samples/grid.png", lattice="off").profile["lattice"] is None
    assert ns.Exemplar(GRAVEL, lattice=((30, 0), (15, 20.5))).profile["lattice"] == [[15, 20.5], [-15, 20.5]]
    for wrong in ("on", (1, 2, 3), ((4, 4), (8, 8))):
        with pytest.raises(ns.InputError, match="lattice takes"):
            ns.synthesize(GRAVEL, lattice=wrong)


def test_prepare_warns_of_a_stretch():
    with pytest.warns(ns.NativeSynthWarning, match="stretched .* 40x30"):
        assert ns.prepare(np.zeros((60, 80), np.uint8), size=40).shape == (40, 40)
