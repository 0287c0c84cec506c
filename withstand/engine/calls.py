"""Calls the engine over rows: on several threads, within reach of Ctrl-C, and with room on the stack.

The engine runs without the interpreter lock, and Python sees a signal only between calls. So a long call goes to
another thread, while this one waits, shows progress, and on an interrupt tells the engine to stop. A call that was
expected to be short, and meets costly rows, pauses between them.
"""

import os
import threading
from collections.abc import Callable
from typing import Any

from withstand.common.arguments import as_count

# The engine's code for some rows: 0 when all are done, how many are if it has paused, or -1 when memory ran out.
Work = Callable[[int, int], int]

# Slices a thread: enough that they finish together.
SLICES = 8
# A multiple of every instruction set's lanes.
ROW_GROUP = 8
# This many evaluations of a kernel take milliseconds, beside which starting a thread costs little.
LONG = 2_000_000
MOST_SLICES = 100_000
# Seconds between looks at a long call, and before it shows its progress.
GLANCE, PATIENCE = 0.1, 3.0
# The engine keeps up to 32 matrices on the stack, of 64 bytes an entry. Any thread has room for this many coordinates.
SMALL_MODEL, MATRIX_BYTES, MEBIBYTE = 16, 32 * 64, 2**20

_running: set[Any] = set()
_sizing_stacks = threading.Lock()


def thread_count(threads: int | None) -> int:
    """The threads that a caller asked for; None means every core that this process may use."""
    if threads is None:
        return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return as_count(threads, "threads, unless it is None for all cores,")


def for_rows(
    work: Work, rows: int, threads: int | None = 1, *, cost: float = 0, size: int = 0, batch: Any = None
) -> None:
    """Calls work(first, last) over all rows.

    `cost` is about how many evaluations of a kernel a row takes, `size` the model's free coordinates, and `batch` the
    `ws_batch *` whose flag stops the work.
    """
    is_single = type(threads) is int and threads == 1  # the usual case, which need not pay for the checks
    workers = 1 if is_single else min(thread_count(threads), rows)
    if workers <= 1 and cost * rows < LONG and size <= SMALL_MODEL:
        failed = _all_of(work, 0, rows, batch)
    else:
        failed = _in_slices(work, rows, max(workers, 1), cost, size, batch)
    if batch is not None and batch.stop:
        raise KeyboardInterrupt
    if failed:
        raise MemoryError("The engine could not allocate its working memory.")


def stop_all() -> None:
    """Ends the long calls of every thread, each of which then raises KeyboardInterrupt."""
    for batch in list(_running):
        batch.stop = 1


def _all_of(work: Work, first: int, last: int, batch: Any) -> bool:
    """Says whether memory ran out."""
    done = work(first, last)
    while done > 0 and not batch.stop:
        first += done
        done = work(first, last)
    return done < 0


def _in_slices(work: Work, rows: int, workers: int, cost: float, size: int, batch: Any) -> bool:
    from concurrent.futures import ThreadPoolExecutor  # a single fit should not pay for this import

    group = ROW_GROUP if rows >= ROW_GROUP * workers else 1
    slices = max(workers * SLICES if workers > 1 else 1, min(int(cost * rows / LONG / SLICES), MOST_SLICES))
    step = max(-(-rows // (slices * group)) * group, 1)
    pool = ThreadPoolExecutor(workers)
    if batch is not None:
        _running.add(batch)
    try:
        with _sizing_stacks:
            usual = threading.stack_size((4 + size**2 * MATRIX_BYTES // MEBIBYTE) * MEBIBYTE)
            try:
                starts = range(0, rows, step)
                futures = [pool.submit(_all_of, work, first, min(first + step, rows), batch) for first in starts]
            finally:
                threading.stack_size(usual)
        _wait(futures, batch)
        return any(future.result() for future in futures)
    except BaseException:
        if batch is not None:
            batch.stop = 1
        raise
    finally:
        pool.shutdown(cancel_futures=True)
        _running.discard(batch)
        if batch is not None:
            batch.stop = 0


def _wait(futures: list[Any], batch: Any) -> None:
    from concurrent.futures import wait

    from withstand.common.progress import Progress

    with Progress(len(futures), PATIENCE) as progress:
        for done, future in enumerate(futures):
            while wait([future], GLANCE).not_done:
                progress.show(done)
            progress.show(done)
            if batch is not None and batch.stop:
                raise KeyboardInterrupt
