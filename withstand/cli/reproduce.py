"""Re-runs the tables and figures of the source papers, and shows each printed value beside ours.

Some of the printed values are wrong, so differences are expected and do not change the exit status.
"""

import argparse
import json
from importlib.util import find_spec
from itertools import takewhile
from pathlib import Path

from withstand.cli.flags import add_json_option, print_json
from withstand.cli.simulate import progress_bar
from withstand.common.checks import warn
from withstand.common.files import write_whole
from withstand.studies import tables
from withstand.studies.checkpoints import run_cells
from withstand.studies.papers import layout
from withstand.studies.papers.catalogue import folders, load_paper
from withstand.studies.papers.reproduction import Curves, Plan, Reproduction

EXAMPLE = "withstand reproduce rao"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("papers", nargs="*", metavar="PAPER", help=f"{', '.join(folders())} (default: all)")
    parser.add_argument(
        "--output", type=Path, default="reproduction", metavar="FOLDER", help="where to write (default: %(default)s)"
    )
    parser.add_argument("--mcmc", action="store_true", help="run the sampler too for the MCMC columns, which is slow")
    parser.add_argument("--replications", type=int, metavar="N", help="in place of the files', as for a quick look")
    parser.add_argument("--seed", type=int, metavar="N", help="in place of the files'")
    parser.add_argument("--threads", type=int, metavar="N", help="how many cores to use (default: all)")
    parser.add_argument("--quiet", action="store_true", help="show no progress bar, and only the summary")
    add_json_option(parser.add_argument)


def run(args: argparse.Namespace) -> int:
    overrides = {name: value for name in ("replications", "seed") if (value := getattr(args, name)) is not None}
    plans = [Plan(load_paper(name), mcmc=args.mcmc, **overrides) for name in dict.fromkeys(args.papers or folders())]
    cells = [cell for plan in plans for cell in plan.cells]
    with progress_bar(len(cells), args.quiet) as progress:
        studies = run_cells(cells, checkpoints=args.output / "cells", threads=args.threads, progress=progress)
    by_key = {cell.key: study for cell, study in zip(cells, studies, strict=True)}
    reproductions = [plan.finish(by_key) for plan in plans]
    written = [_write(args.output / done.paper.name, done) for done in reproductions]
    if args.json:
        print_json(layout.as_json(reproductions))
        return 0
    for done, plots in zip(reproductions, written, strict=True):
        if not args.quiet:
            print(tables.as_text(done.paper.title, layout.value_tables(done)), *plots, sep="\n\n", end="\n\n\n")
    print(tables.as_text("Summary", [layout.summary_table(reproductions)]))
    print(f"\nEvery value is in {args.output}, in a folder for each paper.")
    return 0


def _write(folder: Path, done: Reproduction) -> list[str]:
    """Returns a line on each plot."""
    folder.mkdir(parents=True, exist_ok=True)
    shown = [layout.summary_table([done]), *layout.value_tables(done)]
    write_whole(folder / "comparison.csv", layout.as_csv(done))
    write_whole(folder / "comparison.json", json.dumps(layout.as_json([done]), indent=2, allow_nan=False) + "\n")
    write_whole(folder / "comparison.md", tables.as_markdown(done.paper.title, shown))
    write_whole(folder / "comparison.tex", tables.as_latex(done.paper.title, shown))
    return [f"{own.grid.title}: see {_write_curves(folder, own)}. {own.note}".strip() for own in done.curves]


def _write_curves(folder: Path, curves: Curves) -> Path:
    write_whole(numbers := folder / f"{curves.name}.csv", tables.as_csv(curves.grid, curves.studies))
    if any(study.failed for study in curves.studies):
        warn(
            "failed-replications",
            f"Some replications gave no estimate, and the plot leaves them out. {numbers} has the causes.",
        )
    if find_spec("matplotlib") is None:
        warn("no-plots", "The plots need Matplotlib: pip install 'withstand[plot]', and run again.")
        return numbers
    from withstand.studies.curves import pictures

    for name, content in takewhile(lambda own: own[0].startswith("against-r"), pictures(curves.grid, curves.studies)):
        write_whole(numbers.with_suffix(Path(name).suffix), content)
    return numbers.with_suffix(".png")
