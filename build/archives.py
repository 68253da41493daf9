"""archives.py FOLDER: writes the wheel, the Blender add-on and the tarball of what build/publish has left.
archives.py FOLDER PLATFORM STAGING: writes the archive of a self-contained command line.
"""
from __future__ import annotations

import platform
import sys
import tarfile
from pathlib import Path

from wheel_backend import LICENCES, NAME, ROOT, package_files, write_wheel, write_zip

SYSTEM = {"darwin": "macos", "win32": "windows"}.get(sys.platform, sys.platform)
MACHINE = {"x86_64": "x64", "AMD64": "x64"}.get(platform.machine(), "arm64")


def write_tarball(path: Path, contents: dict[str, Path]) -> None:
    def anonymous(entry: tarfile.TarInfo) -> tarfile.TarInfo:
        entry.uid = entry.gid = 0
        entry.uname = entry.gname = ""
        return entry

    with tarfile.open(path, "w:gz", compresslevel=6) as archive:
        for name, source in contents.items():
            archive.add(source, name, filter=anonymous)


def write_add_on(folder: Path) -> None:
    """It leaves out OpenCV's runtime, which would bring a second FFmpeg, and GTK, into Blender's process."""
    files = {path.name: path.read_bytes() for path in (ROOT / "blender/nativesynth_blender").glob("*.*")}
    files |= {name: content for name, content in package_files().items() if "OpenCv" not in name}
    files |= {path.name: path.read_bytes() for path in LICENCES}
    files["blender_manifest.toml"] += f'platforms = ["{SYSTEM}-{MACHINE}"]\n'.encode()
    inside = {f"nativesynth_blender/{name}": content for name, content in files.items()}
    write_zip(folder / f"{NAME}-blender-{SYSTEM}-{MACHINE}.zip", inside)


def write_command_line(folder: Path, target: str, staging: Path) -> None:
    suffix = ".exe" if target.startswith("win") else ""
    contents = {f"{NAME}/bin/nativesynth{suffix}": staging / f"NativeSynth.Cli{suffix}"}
    contents |= {f"{NAME}/{path.name}": path for path in LICENCES}
    if suffix:
        write_zip(folder / f"{NAME}-{target}.zip", {name: path.read_bytes() for name, path in contents.items()})
    else:
        write_tarball(folder / f"{NAME}-{target}.tar.gz", contents)


if __name__ == "__main__":
    output = Path(sys.argv[1])
    if sys.argv[2:]:
        write_command_line(output, sys.argv[2], Path(sys.argv[3]))
    else:
        write_wheel(str(output))
        write_add_on(output)
        write_tarball(output / f"{NAME}-{SYSTEM}-{platform.machine()}.tar.gz", {NAME: ROOT / "artifacts/dist"})
