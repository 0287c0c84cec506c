"""Runs every cell of a study file, and writes tables and plots. Run it again to resume after Ctrl-C."""

import argparse
import json
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from tqdm import tqdm

from withstand.cli.flags import add_json_option, print_json
from withstand.common.checks import warn
from withstand.common.errors import InputError
from withstand.common.files import check_not_an_input, write_whole
from withstand.studies import tables
from withstand.studies.checkpoints import Progress, run_cells
from withstand.studies.combined import combined
from withstand.studies.grid import Grid, load_grid
from withstand.studies.results import Study, outside_warning

EXAMPLE = "withstand simulate examples/study.toml --output results"
TABLES = ("results.csv", "results.json", "results.md", "results.tex", "table.md", "table.tex")
PLOTS = ("against-r.png", "against-r.pdf", "against-n.png", "against-n.pdf")
# Seconds between redrawings of the bar, on a terminal and in a log.
LIVELY, SPARING = 0.1, 10


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("study", type=Path, metavar="STUDY.toml", help="the study file; see docs/studies.md")
    parser.add_argument("--output", type=Path, metavar="FOLDER", help="where to write (default: STUDY-results)")
    parser.add_argument("--replications", type=int, metavar="N", help="in place of the file's, as for a quick look")
    parser.add_argument("--seed", type=int, metavar="N", help="in place of the file's")
    where = parser.add_mutually_exclusive_group()
    where.add_argument("--threads", type=int, metavar="N", help="how many cores to use (default: all)")
    where.add_argument("--scheduler", metavar="ADDRESS", help="run on the Dask cluster with this scheduler")
    parser.add_argument("--quiet", action="store_true", help="show no progress bar and no tables")
    add_json_option(parser.add_argument)


def run(args: argparse.Namespace) -> int:
    overrides = {name: value for name in ("replications", "seed") if (value := getattr(args, name)) is not None}
    grid, folder = load_grid(args.study, **overrides), args.output or Path(f"{args.study.stem}-results")
    for name in (*TABLES, *PLOTS):
        check_not_an_input(folder / name, "Writing", [str(args.study)])
    with _cluster(args.scheduler) as executor, progress_bar(len(grid.cells), args.quiet) as progress:
        studies = run_cells(
            grid.cells, checkpoints=folder / "cells", threads=args.threads, executor=executor, progress=progress
        )
    title, shown, data = tables.subject(grid), list(tables.tables(grid, studies)), tables.as_json(grid, studies)
    write_whole(folder / "results.csv", tables.as_csv(grid, studies))
    write_whole(folder / "results.json", json.dumps(data, indent=2, allow_nan=False) + "\n")
    write_whole(folder / "results.md", tables.as_markdown(title, shown))
    write_whole(folder / "results.tex", tables.as_latex(title, shown))
    table = combined(grid, studies)
    write_whole(folder / "table.md", table.markdown())
    write_whole(folder / "table.tex", table.latex())
    plotted = _write_plots(folder, grid, studies)
    if args.json:
        print_json(data)
    elif not args.quiet:
        print(tables.as_text(title, shown))
        plots = ", and the plots," if plotted else ""
        print(f"\nWrote results.csv, .json, .md and .tex, the combined table.md and .tex{plots} to {folder}")
    if lacking := sum(bool(study.failed) for study in studies):
        warn(
            "failed-replications",
            f"In {lacking} of {len(studies)} cells some replications gave no estimate. The last table has the causes.",
        )
    if outside := [text for study in studies if (text := outside_warning(study))]:
        warn("estimate-out-of-range", f"In {len(outside)} of {len(studies)} cells, such as this one: {outside[0]}")
    return 0


def _write_plots(folder: Path, grid: Grid, studies: list[Study]) -> bool:
    for name in PLOTS:  # an earlier study's must not stand beside these tables
        (folder / name).unlink(missing_ok=True)
    if not any(study.estimators for study in studies):
        return False
    if find_spec("matplotlib") is None:
        warn(
            "no-plots",
            "The tables are written, but the plots need Matplotlib: pip install 'withstand[plot]', and run again.",
        )
        return False
    from withstand.studies.curves import pictures

    for name, content in pictures(grid, studies):
        write_whole(folder / name, content)
    return True


def _cluster(address: str | None) -> AbstractContextManager[Any]:
    if address is None:
        return nullcontext()
    if find_spec("distributed") is None:
        raise InputError("--scheduler needs Dask: pip install 'withstand[dask]'.")
    connect: Any = import_module("distributed").Client
    try:
        client: AbstractContextManager[Any] = connect(address)
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot reach a Dask scheduler at {address!r}: {error}") from None
    return client


@contextmanager
def progress_bar(cells: int, quiet: bool) -> Iterator[Progress]:
    """The bar appears at the first report, so that cells which were resumed do not count toward the speed."""
    bar: Any = None

    def report(finished: float) -> None:
        nonlocal bar
        if bar is None:
            if finished and not quiet:
                print(f"Resuming: {finished} of {cells} cells are already finished.", file=sys.stderr)
            bar = tqdm(
                total=cells,
                initial=finished,
                disable=quiet or finished == cells,
                mininterval=LIVELY if sys.stderr.isatty() else SPARING,
                miniters=0,
                smoothing=0,
                bar_format="{percentage:3.0f}%|{bar}| {n:.1f} of {total} cells, {elapsed} gone, {remaining} left",
            )
        bar.n = finished
        bar.update(0)

    try:
        yield report
    finally:
        if bar is not None:
            bar.close()
