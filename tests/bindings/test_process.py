"""What the library does to its process: memory, signals, fork, standard error, and the libraries that it loads."""
import shutil
from pathlib import Path

from PIL import Image

from conftest import DIST, run_python

PRELUDE = """
import os, signal, sys, numpy as np, nativesynth as ns
noise = np.random.default_rng(1).integers(0, 256, (48, 48, 3), np.uint8)
"""


def test_a_thousand_calls_with_failures_and_cancellations_leave_memory_flat():
    sizes = run_python(PRELUDE + """
def stop(fraction):
    raise StopIteration
ways = [{}, {"method": "quilt"}, {"patch": 999}, {"progress": stop}, {"size": 32, "patch": 7, "method": "patchmatch"}]
sample = (noise / 255).astype(np.float32)
for call in range(1000):
    try:
        ns.synthesize(sample, **{"size": 160, "patch": 40, "seed": call, **ways[call % 5]}).image
    except (ns.InputError, StopIteration):
        pass
    print(int(open("/proc/self/statm").read().split()[1]) * os.sysconf("SC_PAGE_SIZE") >> 20)
""").stdout.split()
    megabytes = [int(size) for size in sizes]
    # Keeping every result would add 100 MB between the two halves.
    assert len(megabytes) == 1000 and max(megabytes[500:]) <= max(megabytes[:500]) + 20


def test_ctrl_c_stops_the_work_and_leaves_the_library_usable():
    done = run_python(PRELUDE + """
import threading
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    ns.synthesize(noise, size=4000, method="patchmatch", iterations=[100])
except KeyboardInterrupt:
    print("stopped", [each.name for each in threading.enumerate()].count("nativesynth"), ns.tile(noise).image.shape)
""")
    assert (done.stdout, done.stderr) == ("stopped 0 (48, 48, 3)\n", "")


def test_a_child_forked_before_first_use_works_and_one_forked_after_is_told_to_spawn():
    lines = run_python(PRELUDE + """
def in_child():
    if os.fork() == 0:
        try:
            print(ns.tile(noise).image.shape, flush=True)
        except RuntimeError as error:
            print(error, flush=True)
        sys.exit()
    assert os.wait()[1] == 0
in_child()
kept = ns.tile(noise)
in_child()
""").stdout.splitlines()
    assert lines[0] == "(48, 48, 3)" and "'spawn'" in lines[1]


def test_without_opencv_the_default_falls_back_and_says_so_once_and_asking_for_it_is_an_error():
    shutil.copy(DIST / "lib/libnativesynth.so", ".")
    done = run_python(PRELUDE + """
discs = np.hypot(*(np.indices((48, 48)) % 16 - 8)) < 5
hole = np.pad(np.ones((8, 8), bool), 20)
ns.synthesize(noise, detector="canny", kernels="managed").features
ns.tile(noise, kernels="managed")
ns.fill(noise, hole, kernels="managed")
ns.transfer(noise, discs, kernels="managed")
ns.paint(noise, discs, discs, kernels="managed")
ns.flow(noise, ns.DirectionField.estimate(noise, kernels="managed"), kernels="managed").map.apply(noise, kernels="managed")
ns.pattern(discs, kernels="managed").svg
ns.save(ns.synthesize(noise), "out.jpg")
ns.save(ns.synthesize("out.jpg", seed=1), "out.bmp")
assert ns.load("out.bmp").shape == (192, 192, 3)
try:
    ns.synthesize(noise, kernels="opencv")
except ns.MissingLibraryError as error:
    print(error)
""", NATIVESYNTH_LIBRARY=str(Path("libnativesynth.so").resolve()))
    assert "OpenCvSharpExtern" in done.stdout and "kernels to managed" in done.stdout
    assert done.stderr.count("NativeSynthWarning") == 1


def test_damaged_files_print_nothing(gravel):
    for extension in ("png", "jpg", "webp", "bmp", "tif"):
        Image.fromarray(gravel).convert("RGB").save(f"good.{extension}")
    done = run_python(PRELUDE + """
import glob, zlib
ns.save(noise.astype(np.float32), "good.hdr")
random, refused = np.random.default_rng(2), 0
for name in sorted(glob.glob("good.*")) * 150:
    file = np.fromfile(name, np.uint8)
    file[random.integers(0, random.choice([60, 700, len(file)]), 3)] = random.integers(0, 256, 3)
    file = bytearray(file[:random.integers(len(file))] if random.random() < 0.2 else file)
    if name.endswith("png") and len(file) > 60:
        # With right checksums, the damage reaches the decoder itself.
        file[29:33], file[-16:-12] = (zlib.crc32(part).to_bytes(4, "big") for part in (file[12:29], file[37:-16]))
    open("damaged", "wb").write(file)
    try:
        ns.load("damaged")
    except ns.InputError:
        refused += 1
print(refused > 200)
""")
    assert (done.stdout, done.stderr) == ("True\n", "")
