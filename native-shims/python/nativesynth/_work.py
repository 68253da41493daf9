"""Runs a long call so that Ctrl-C and the progress callback can stop it."""
from __future__ import annotations

import queue
import threading
from typing import Any, Mapping

from . import _abi
from ._library import Handle, warn
from ._options import JobOptions, RunOptions, filled


def run(kind: str, function: str, arguments: list[Any], shared: Mapping[str, Any]) -> Handle:
    """
    The call goes to a thread of its own while this one waits. Python raises KeyboardInterrupt only between its own
    instructions, and inside a ctypes callback it would print the exception and carry on.
    """
    allowed = (JobOptions if kind in ("result", "painter", "exemplar") else RunOptions).__annotations__
    for name in shared.keys() - allowed.keys():
        raise TypeError(f"got an unexpected keyword argument {name!r}")
    progress = shared.get("progress")
    job = filled(_abi.JobOptions, {**shared, "progress": None})
    news: queue.SimpleQueue[float | Handle | BaseException] = queue.SimpleQueue()
    stop = threading.Event()

    def report(fraction: float, _: object) -> int:
        if progress is not None:
            news.put(fraction)
        return int(stop.is_set())

    def work() -> None:
        try:
            news.put(Handle(kind, function, *arguments, job))
        except BaseException as error:
            news.put(error.with_traceback(None))

    job.progress = _abi.Progress(report)
    worker = threading.Thread(target=work, name="nativesynth")
    try:
        worker.start()
        while isinstance(outcome := news.get(), float):
            if progress is not None:
                progress(outcome)
        if isinstance(outcome, BaseException):
            raise outcome
        warn(outcome.warnings)
        return outcome
    finally:
        stop.set()
        # An exception that this frame still held would hold the frame, and the pictures, until a collection.
        outcome = 0.0
        if worker.is_alive():
            worker.join()
