"""Runs a grid's cells, and keeps each finished one in a file so that a second run can resume."""

import hashlib
import json
from collections import Counter
from collections.abc import Callable
from contextlib import closing, suppress
from pathlib import Path
from typing import Any

from withstand import __version__
from withstand.common.checks import warn
from withstand.common.display import FORMAT_VERSION
from withstand.common.files import write_whole
from withstand.studies.chunks import Chunks
from withstand.studies.grid import Cell, naming_the_cell
from withstand.studies.results import Study
from withstand.studies.tally import Moments, Tally
from withstand.studies.workers import tallies

# Told the cells finished, with a fraction for the one under way. Its first call gives those that were resumed.
Progress = Callable[[float], object]


def run_cells(
    cells: list[Cell],
    *,
    checkpoints: Path | None = None,
    threads: int | None = None,
    executor: Any = None,
    progress: Progress = lambda finished: None,
) -> list[Study]:
    """Each cell's study, as `simulate` would give it but without its warning: show `failed` yourself."""
    found = {cell.key: tally for cell in cells if checkpoints and (tally := _load(checkpoints, cell.key))}
    waiting = [cell for cell in cells if cell.key not in found]
    chunked = [_chunks(cell) for cell in waiting]
    if checkpoints:
        checkpoints.mkdir(parents=True, exist_ok=True)
    if checkpoints and waiting and (others := _of_other_versions(checkpoints)):
        warn(
            "old-checkpoints",
            f"{others:,} of the cells in {checkpoints} were computed by another version of withstand than "
            f"{__version__}, "
            "whose methods may give other figures. So they are computed again, and the old files stay as they are.",
        )
    resumed = len(cells) - len(waiting)
    progress(resumed)
    with closing(tallies(chunked, threads, executor, lambda finished: progress(resumed + finished))) as results:
        for cell, tally in zip(waiting, results, strict=True):
            found[cell.key] = tally
            if checkpoints:
                _save(checkpoints, cell.key, tally)
    return [Study(cell.experiment, found[cell.key]) for cell in cells]


def _chunks(cell: Cell) -> Chunks:
    with naming_the_cell(cell.place):
        return Chunks(cell.experiment)


def _of_other_versions(folder: Path) -> int:
    """A cell's key holds the version, and its file names it too, since 0.2."""
    count = 0
    for path in folder.glob("*.json"):
        with suppress(OSError, ValueError, TypeError, AttributeError, RecursionError):
            content = json.loads(path.read_bytes())
            count += "tally" in content and content.get("version") != __version__
    return count


def _checksum(key: str, tally: dict[str, Any]) -> str:
    return hashlib.sha256(json.dumps([key, tally]).encode()).hexdigest()


def _save(folder: Path, key: str, tally: Tally) -> None:
    content = {"format_version": FORMAT_VERSION, "version": __version__, "tally": vars(tally)}
    content["checksum"] = _checksum(key, vars(tally))
    write_whole(folder / f"{key}.json", json.dumps(content, indent=1) + "\n")


def _load(folder: Path, key: str) -> Tally | None:
    """None for a file that is missing, damaged or another cell's. A later format has other keys, so is never met."""
    try:
        content = json.loads((folder / f"{key}.json").read_bytes())
        tally = content["tally"]
        if content["format_version"] != FORMAT_VERSION or content["checksum"] != _checksum(key, tally):
            return None
    except (OSError, ValueError, KeyError, TypeError, RecursionError):
        return None
    moments = {name: Moments(*numbers) for name, numbers in tally["moments"].items()}
    return Tally(moments, Counter(tally["counts"]), Counter(tally["failed"]))
