import os
import shlex
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import nativesynth

ROOT = Path(__file__).resolve().parents[2]
DIST = ROOT / "artifacts/dist"
SAMPLES = ROOT / "samples"
STRICT = ["-Wall", "-Wextra", "-Werror", "-pedantic"]


def run(*command, **settings):
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True, timeout=240, **settings)
    assert done.returncode == 0, done.stdout + done.stderr
    return done


def run_python(script, *arguments, **environment):
    """In a process of its own, for what changes or measures the whole process."""
    environment = {**os.environ, "PYTHONPATH": str(ROOT / "native-shims/python"), **environment}
    return run(sys.executable, *(["-c", script] if isinstance(script, str) else [script]), *arguments, env=environment)


def build(source, link=True):
    """Compiles a C or C++ file into the working folder, with the flags that pkg-config gives."""
    environment = {**os.environ, "PKG_CONFIG_PATH": str(DIST / "lib/pkgconfig")}
    flags = shlex.split(run("pkg-config", "--cflags", *["--libs"] * link, "nativesynth", env=environment).stdout)
    compiler = ["gcc", "-std=c99"] if source.suffix == ".c" else ["g++", "-std=c++17"]
    program = Path(source.name.replace(".", "-")).resolve()
    run(*compiler, *STRICT, source, "-o", program, "-pthread", *flags, "-ldl")
    return program


def command_line(words):
    run(DIST / "bin/nativesynth", *words.split(), "-o", "cli.tif")
    return nativesynth.load("cli.tif")


def assert_same(actual, expected):
    assert (actual.dtype, actual.shape) == (expected.dtype, expected.shape)
    assert np.array_equal(actual, expected)


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "samples").symlink_to(SAMPLES)


@pytest.fixture
def gravel():
    return nativesynth.load(SAMPLES / "gravel.png")[:96, :80]
