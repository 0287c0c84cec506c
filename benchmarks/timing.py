"""Times jobs side by side, so that only their ratios are reported."""

import platform
import time
from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np

from withstand.engine.library import instruction_set


def seconds(
    jobs: Sequence[Callable[[], object]], rounds: int = 9, clock: Callable[[], float] = time.perf_counter
) -> list[float]:
    """Each job's median time. The jobs take turns, so drift hits all alike; the first round only warms up."""
    times = np.empty((rounds + 1, len(jobs)))
    for row in times:
        for index, job in enumerate(jobs):
            start = clock()
            job()
            row[index] = clock() - start
    return [float(median) for median in np.median(times[1:], axis=0)]


def machine() -> str:
    """The processor, and the instruction set on which the engine runs."""
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    names = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    return f"{names[0] if names else platform.processor()}, {instruction_set} path"
