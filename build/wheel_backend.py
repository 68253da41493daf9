"""Builds the wheel: as pip's build backend, or as `wheel_backend.py FOLDER` from what build/publish has left.

It needs only the standard library, so that installing from a git URL downloads nothing from a Python index.
"""
from __future__ import annotations

import base64
import hashlib
import platform
import re
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VERSION = re.findall("<Version>(.*)</Version>", (ROOT / "Directory.Build.props").read_text())[0]
NAME = f"nativesynth-{VERSION}"

# Not manylinux: OpenCV's runtime needs the system's GTK.
TAG = f"py3-none-linux_{platform.machine()}"

METADATA = f"""Metadata-Version: 2.1
Name: nativesynth
Version: {VERSION}
Summary: Example-based texture synthesis: grow, tile, fill, transfer and steer textures at any depth
License: MIT
Classifier: Typing :: Typed
Requires-Python: >=3.9
Requires-Dist: numpy>=1.21
Provides-Extra: dask
Requires-Dist: dask[array]>=2022.12; extra == "dask"
Description-Content-Type: text/markdown

""".encode() + (ROOT / "docs/python.md").read_bytes()


def write_wheel(folder: str) -> str:
    sources = (ROOT / "native-shims/python/nativesynth").iterdir()
    files = {f"nativesynth/{path.name}": path.read_bytes() for path in sorted(sources) if path.is_file()}
    files |= {f"nativesynth/lib/{path.name}": path.read_bytes() for path in (ROOT / "artifacts/dist/lib").glob("*.so")}
    info = f"{NAME}.dist-info"
    files |= {f"{info}/{name}": (ROOT / name).read_bytes() for name in ("LICENSE", "THIRD-PARTY-NOTICES.md")}
    files[f"{info}/METADATA"] = METADATA
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: nativesynth\nRoot-Is-Purelib: false\nTag: {TAG}\n".encode()
    record = [f"{name},sha256={digest(content)},{len(content)}\n" for name, content in files.items()]
    files[f"{info}/RECORD"] = "".join([*record, f"{info}/RECORD,,\n"]).encode()
    wheel = Path(folder, f"{NAME}-{TAG}.whl")
    with zipfile.ZipFile(wheel, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return wheel.name


def digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    subprocess.run(["bash", ROOT / "build/publish", "--library-only"], check=True)
    return write_wheel(wheel_directory)


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    tracked = subprocess.run(["git", "ls-files", "-z"], cwd=ROOT, check=True, capture_output=True, text=True).stdout
    sdist, info = Path(sdist_directory, f"{NAME}.tar.gz"), Path(sdist_directory, "PKG-INFO")
    info.write_bytes(METADATA)
    with tarfile.open(sdist, "w:gz") as archive:
        archive.add(info, f"{NAME}/PKG-INFO")
        for name in tracked.split("\0")[:-1]:
            archive.add(ROOT / name, f"{NAME}/{name}")
    info.unlink()
    return sdist.name


if __name__ == "__main__":
    write_wheel(sys.argv[1])
