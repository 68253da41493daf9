"""What people who write Python try without reading the manual."""
import inspect
import io
import multiprocessing
import pickle
import typing
from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageCms

import nativesynth as ns
from conftest import DIST, assert_same, run

GRAVEL = "samples/gravel.png"


def test_a_result_comes_back_whole_from_another_process(gravel):
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        sent = pool.apply(ns.synthesize, [gravel], {"seed": 2})
    here = ns.synthesize(gravel, seed=2)
    for got, wanted in [(sent.image, here.image), (sent.map.apply(gravel), here.image), (sent.features, here.features)]:
        assert_same(got, wanted)
    assert (sent.svg, sent.to_tsx("a.png"), sent.warnings) == (None, None, [])


def test_fields_tile_sets_and_profiles_survive_pickling(gravel):
    field = ns.DirectionField.estimate(gravel, symmetry=4)
    copy = pickle.loads(pickle.dumps(field))
    assert_same(copy.vectors, field.vectors)
    assert_same(copy.confidence, field.confidence)
    assert copy.symmetry == 4

    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    Image.fromarray(gravel).convert("RGB").save("tagged.png", icc_profile=profile)
    atlas = pickle.loads(pickle.dumps(ns.tiles("tagged.png", tile_size=32)))
    atlas.save("a&b.png")
    run(DIST / "bin/nativesynth", "tiles", "tagged.png", "-o", "a&b.tif", "--tile-size", 32)
    assert atlas.to_tsx("a&b.tif") == Path("a&b.tsx").read_text()
    assert Image.open("a&b.png").info["icc_profile"] == profile


@pytest.mark.parametrize("dtype", [int, np.int8, np.int16, np.uint8, np.uint32])
def test_ones_and_zeros_are_a_mask(dtype, gravel):
    hole = np.pad(np.ones((16, 20), bool), ((40, 40), (30, 30)))
    assert_same(ns.fill(gravel, np.where(hole, 1, 0).astype(dtype)).image, ns.fill(gravel, hole).image)


@pytest.mark.parametrize("dtype, numbers", [(int, [-5, 1000, 1001]), (np.int8, [0, 1, 2])])
def test_integers_are_labels(dtype, numbers):
    thirds = np.indices((96, 96))[1] // 32
    sample = (100 * thirds + np.random.default_rng(0).integers(0, 40, thirds.shape)).astype(np.uint8)
    labels = np.array(numbers, dtype)[thirds]
    painted = ns.paint(sample, labels, labels[:, ::-1])
    assert (painted.image // 100 == 2 - thirds).mean() > 0.98
    assert_same(ns.Painter(sample, labels).paint(labels[:, ::-1]).image, painted.image)
    with pytest.raises(ns.InputError, match="target has the label 7"):
        ns.paint(sample, labels, np.full_like(labels, 7))


def test_integer_ids_keep_their_values_and_int16_is_a_height(gravel):
    ids = np.random.default_rng(0).integers(-9000, 9000, gravel.shape) * 7
    source_map = ns.synthesize(gravel).map
    for grown in (source_map.apply(ids), ns.synthesize(ids, method="patchmatch").image):
        assert grown.dtype == ids.dtype and np.isin(grown, ids).all()

    rows, columns = np.indices(gravel.shape)
    height = (20 * rows + 300 * np.sin(columns / 9) - 900).astype(np.int16)
    for grown in (source_map.apply(height), ns.tile(height).image):
        assert grown.dtype == np.int16 and grown.min() < -300 and np.abs(np.diff(grown, axis=0)).max() < 120
    with pytest.raises(ns.InputError, match="beyond 16777216"):
        source_map.apply(ids * 10 ** 6)


def test_bytes_and_open_files_load():
    content = Path(GRAVEL).read_bytes()
    with open(GRAVEL, "rb") as file:
        for given in (content, bytearray(content), io.BytesIO(content), file):
            assert_same(ns.load(given), ns.load(GRAVEL))
    with pytest.raises(TypeError, match="'rb'"):
        ns.load(io.StringIO("P5"))
    with pytest.raises(ns.InputError, match="empty"):
        ns.load(b"")


@pytest.mark.parametrize("scale", [1, 9.5])
def test_a_result_is_a_picture_and_shows_itself(scale, gravel):
    result = ns.synthesize(gravel * scale, size=(1100, 40))
    assert np.asarray(result) is result.image and "1100x40" in repr(result)
    shown = Image.open(io.BytesIO(result._repr_png_()))
    assert shown.size == (550, 20) and np.asarray(shown).std() > 20
    ns.save(result, "out.tif")
    assert_same(ns.load("out.tif"), result.image)


def test_an_edited_image_is_saved_as_edited(gravel):
    result = ns.tile(gravel)
    result.image[:9] = 7
    result.save("edited.png")
    assert_same(ns.load("edited.png"), result.image)
    assert_same(pickle.loads(pickle.dumps(result)).image, result.image)
    result.image = result.image[:5]
    ns.save(result, "cut.png")
    assert_same(ns.load("cut.png"), np.full((5, 80), 7, np.uint8))


def test_the_version_and_every_hint_can_be_read():
    assert ns.__version__ == ns.version()
    public = [getattr(ns, name) for name in ns.__all__]
    members = [member for kind in public if inspect.isclass(kind) for _, member in inspect.getmembers(kind)]
    functions = [getattr(each, "fget", getattr(each, "func", each)) for each in public + members]
    hints = [typing.get_type_hints(function) for function in functions if inspect.isfunction(function)]
    assert len(hints) > 60 and all("return" in each for each in hints)


def test_a_material_gives_the_command_lines_files(gravel):
    Path("set").mkdir()
    ns.save(np.dstack([gravel] * 3), "set/rock_diff_1k.jpg")
    ns.save(gravel[::-1] / 255, "set/rock_disp_1k.exr")
    ns.save(np.full((96, 80, 3), (128, 128, 255), np.uint8), "set/rock_nor_dx_1k.png")
    material = ns.Material.load("set")
    found = [(each.role, each.normals) for each in material.maps]
    assert found == [("color", None), ("height", None), ("normal", "directx")]
    assert material.report == ns.Material.of(sorted(Path("set").iterdir())).report
    material.apply(ns.synthesize(material, size=120).map).save("python")
    run(DIST / "bin/nativesynth", *"synth set -o cli --size 120".split())
    files = [{path.name: path.read_bytes() for path in Path(folder).iterdir()} for folder in ("python", "cli")]
    assert len(files[0]) == 3 and files[0] == files[1]
