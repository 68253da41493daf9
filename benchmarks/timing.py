"""Timing and tables for the other scripts, which build/bench runs in a scratch folder that has a link to the samples."""
import shlex
import statistics
import subprocess
import time
from typing import Callable, Sequence

import numpy as np

import nativesynth

RUNS = 5

# The unit G is the time of this command.
UNIT = "gmic -v -1 samples/bricks.png syntexturize_matchpatch 1024,1024 o out.png"


def seconds(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def medians(*actions: Callable[[], object], runs: int = RUNS) -> list[float]:
    """The actions take turns, so that a change in the machine's speed falls on all alike."""
    rounds = [[seconds(action) for action in actions] for _ in range(runs)]
    return [statistics.median(times) for times in zip(*rounds)]


def process(command: str) -> Callable[[], object]:
    return lambda: subprocess.run(shlex.split(command), check=True, capture_output=True)


def table(title: str, *columns: str) -> None:
    print(f"\n## {title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def row(*cells: object) -> None:
    print("|", " | ".join(f"{cell:.3g}" if isinstance(cell, float) else str(cell) for cell in cells), "|", flush=True)


def crop(sample: str, width: int, height: int) -> str:
    name = f"{sample}-{width}x{height}.png"
    nativesynth.save(nativesynth.load(f"samples/{sample}.png")[:height, :width], name)
    return name


def disc(name: str, size: Sequence[int], radius: float, invert: bool = False) -> str:
    y, x = np.indices((size[1], size[0]))
    nativesynth.save((np.hypot(x - size[0] / 2, y - size[1] / 2) < radius) != invert, name)
    return name
