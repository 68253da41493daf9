"""The add-on's zip in Debian's Blender, without a window. build/check-packages runs this."""
import os
import shutil
import subprocess
import tomllib
import zipfile
from pathlib import Path

import nativesynth

ROOT = Path(__file__).resolve().parents[2]
[ARCHIVE] = (ROOT / "artifacts/packages").glob("*blender*.zip")


def test_the_manifest_and_bl_info_have_the_packages_version():
    with zipfile.ZipFile(ARCHIVE) as archive:
        manifest = tomllib.loads(archive.read("nativesynth_blender/blender_manifest.toml").decode())
        start = archive.read("nativesynth_blender/__init__.py").decode()
    assert (manifest["version"], manifest["platforms"]) == (nativesynth.version(), ["linux-x64"])
    assert f'"version": ({nativesynth.version().replace(".", ", ")})' in start


def test_it_grows_tiles_fills_and_renders(tmp_path):
    script = ["--python-exit-code", "1", "--python", Path(__file__).with_name("in_blender.py")]
    done = subprocess.run(
        ["blender", "--background", "--factory-startup", *script, "--", ARCHIVE, ROOT / "samples"],
        cwd=tmp_path, env={"HOME": str(tmp_path), "PATH": os.defpath}, capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr
    shutil.copy(tmp_path / "render.png", ROOT / "artifacts/blender-render.png")
    middle = nativesynth.load(tmp_path / "render.png")[200:260, 350:450].astype(float)
    assert middle[..., 0].mean() > middle[..., 2].mean() + 8 and middle[..., 0].std() > 10
