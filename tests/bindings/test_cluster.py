"""Endless textures across processes: pickled, and on a real Dask cluster of two workers on this machine."""
import os
import pickle
import shutil
import signal

import numpy as np
import pytest
import zarr
from distributed import Client, LocalCluster, as_completed, futures_of

import nativesynth as ns
from conftest import ROOT, assert_same, command_line

ORIGIN = -10 ** 12


@pytest.mark.parametrize("name", ["garden.png", "pixel-stones.png"])
def test_a_pickled_texture_needs_no_file_and_is_analysed_once(name):
    shutil.copy(f"samples/{name}", name)
    texture = ns.Endless(name, seed=5, method="quilt")
    os.remove(name)
    copy = pickle.loads(pickle.dumps(texture))
    assert copy is not texture and copy is pickle.loads(pickle.dumps(texture))
    assert_same(copy.window(10, 0, 50, 40).image, texture.window(0, -10, 60, 50).image[10:, 10:])


def test_a_texture_of_another_release_is_refused(gravel):
    texture = ns.Endless(gravel)
    other = pickle.dumps(texture).replace(texture.fingerprint.encode(), b"0" + texture.fingerprint[1:].encode())
    with pytest.raises(ns.InputError, match="same release"):
        pickle.loads(other)


def test_a_cluster_gives_the_command_lines_pixels_also_when_a_worker_is_killed(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "native-shims/python"))
    wanted = command_line(f"synth samples/garden.png --origin {ORIGIN},77 --size 1500x900 --seed 4")
    lazy = ns.Endless("samples/garden.png", seed=4).to_dask(1500, 900, x=ORIGIN, y=77, chunks=300)
    settings = dict(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None, scheduler_port=0)
    with LocalCluster(**settings) as cluster, Client(cluster) as client:
        processes = client.run(os.getpid)
        running = lazy.persist()
        next(as_completed(futures_of(running)))
        assert not all(future.done() for future in futures_of(running))
        os.kill(min(processes.values()), signal.SIGKILL)
        running.to_zarr("texture.zarr")
        assert min(processes.values()) not in client.run(os.getpid).values()
    assert_same(np.asarray(zarr.open("texture.zarr")), wanted)
