"""Time and memory of `withstand.read` at 100,000 and 1,000,000 rows, each in a fresh process; and how often it
objects to an honest file, or misreads one in a random layout.

python benchmarks/reading.py
"""

import io
import resource
import runpy
import subprocess
import sys
import tempfile
import time
import warnings
import zipfile
from pathlib import Path

import numpy as np

import withstand as ws

SIZES = (100_000, 1_000_000)


def write_xlsx(path: Path, pairs: list[list[float]]) -> None:
    """Splice the rows into a workbook that has the header; openpyxl would take a minute over them."""
    import openpyxl

    book, template = openpyxl.Workbook(), io.BytesIO()
    book.worksheets[0].append(["strength", "stress"])
    book.save(template)
    rows = "".join(
        f'<row r="{row}"><c r="A{row}"><v>{a}</v></c><c r="B{row}"><v>{b}</v></c></row>'
        for row, (a, b) in enumerate(pairs, 2)
    )
    with (
        zipfile.ZipFile(template) as source,
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target,
    ):
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(b"</sheetData>", rows.encode() + b"</sheetData>"))


def write(path: Path, size: int) -> None:
    pairs = (np.random.default_rng(1).weibull(5, (size, 2)) * [400, 200]).round(4).tolist()
    if path.suffix == ".xlsx":
        write_xlsx(path, pairs)
    elif path.stem == "long":
        lines = (f"{'strength' if row % 2 else 'stress'},{a},{int(b > 250)}\n" for row, (a, b) in enumerate(pairs))
        path.write_text("group,value,censored\n" + "".join(lines))
    else:
        text = "strength,stress\n" + "".join(f"{a},{b}\n" for a, b in pairs)
        path.write_text(text.replace(",", ";").replace(".", ",") if path.stem == "decimal-comma" else text)


def measure(path: Path) -> None:
    """Print the CPU seconds of one read, and the MiB by which it raises the peak memory."""
    read, per_mib = ws.read, 2**20 if sys.platform == "darwin" else 2**10
    before, start = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, time.process_time()
    read(path)
    print(time.process_time() - start, (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before) / per_mib)


def in_a_fresh_process(*arguments: object) -> list[float]:
    command = [sys.executable, __file__, *map(str, arguments)]
    return list(map(float, subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout.split()))


def objections(size: int, replications: int = 1000) -> float:
    """The share of honest files with four bookkeeping columns and a load that get a warning or a refusal."""
    rng, count = np.random.default_rng(size), 0
    for _ in range(replications):
        strengths, loads, widths = (rng.weibull(15, (3, size)) * [[500], [250], [10]]).round(1)
        rows = zip(rng.choice(["A", "B"], size), widths, strengths, loads, strict=True)
        lines = (f"{row + 1},{3 * row // size + 1},{','.join(map(str, rest))}\n" for row, rest in enumerate(rows))
        with warnings.catch_warnings(action="error"):
            try:
                ws.read(io.StringIO("Proef,Serie,Wie,Breedte,Strength,Load\n" + "".join(lines)))
            except (ws.InputError, ws.EstimateWarning):
                count += 1
    return count / replications


def layouts(replications: int = 5000) -> str:
    """With the sheets of the tests, which write one data set in random layouts and languages."""
    sheet_of = runpy.run_path(str(Path(__file__).resolve().parent.parent / "tests/reading/lab_sheets.py"))["LabSheet"]
    outcomes = [(sheet.is_plain, *sheet.outcome()) for sheet in map(sheet_of, range(10_000, 10_000 + replications))]
    silent = sum(not is_right and not objection for _, is_right, objection in outcomes)
    needless = np.mean([bool(objection) for is_plain, _, objection in outcomes if is_plain])
    return f"of {replications:,} random layouts, {silent} misread in silence; a needless objection in {needless:.1%}"


def main() -> None:
    print(f"{'file':20}{'100,000 rows':>22}{'1,000,000 rows':>22}{'ratios':>16}")
    with tempfile.TemporaryDirectory() as folder:
        for name in ("wide.csv", "long.csv", "decimal-comma.csv", "wide.xlsx"):
            path, results = Path(folder, name), []
            for size in SIZES:
                in_a_fresh_process(path, size)  # A child inherits its parent's peak, so this one must stay small.
                results.append(in_a_fresh_process(path))
            figures = "".join(f"{seconds:10.2f} s{memory:6.0f} MiB" for seconds, memory in results)
            print(
                f"{name:20}{figures}" + "".join(f"{large / small:8.1f}" for small, large in zip(*results, strict=True))
            )
    for size in (8, 20):
        print(f"honest files of {size} rows with an objection: {objections(size):.1%}")
    print(layouts())


if __name__ == "__main__":
    if len(sys.argv) == 3:
        write(Path(sys.argv[1]), int(sys.argv[2]))
    elif len(sys.argv) == 2:
        measure(Path(sys.argv[1]))
    else:
        main()
