"""The time of `withstand fit` over that of importing NumPy, and its time on a million rows."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from timeit import timeit

import numpy as np
from timing import machine, seconds

import withstand as ws

FIT = ["-m", "withstand", "fit"]
RAO = ["--family", "generalized_exponential", "--shared", "rate", "--system", "1/3"]


def job(arguments: list[str]) -> Callable[[], object]:
    return lambda: subprocess.run([sys.executable, *arguments], stdout=subprocess.DEVNULL, check=True)


def main() -> None:
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package has its bytecode
    commands = {
        "import numpy": ["-c", "import numpy"],
        "fit, family named": [*FIT, "examples/bearings.csv", *RAO],
        "fit, family chosen": [*FIT, "examples/bearings.csv"],
    }
    print(machine())
    times = seconds([job(arguments) for arguments in commands.values()], rounds=21)
    for name, taken in zip(commands, times, strict=True):
        print(f"{name:<36}{1000 * taken:6.0f} ms  {taken / times[0]:.2f} times")
    with tempfile.TemporaryDirectory() as folder:
        path = str(Path(folder, "large.csv"))
        laws = ws.Weibull(shape=7, scale=44), ws.Lognormal(mu=3, sigma=0.2)
        columns = np.column_stack([law.sample(1_000_000, rng=seed) for seed, law in enumerate(laws)])
        np.savetxt(path, columns, "%.4f", ",", header="strength,stress", comments="")
        for name, arguments in {
            "a million rows, read only": ["-c", "import sys, withstand; withstand.read(sys.argv[1])", path],
            "a million rows, family named": [*FIT, path, "--family", "weibull,lognormal"],
            "a million rows, family chosen": [*FIT, path],
            "a million rows, with a report": [*FIT, path, "--report", f"{folder}/report.html"],
        }.items():
            print(f"{name:<36}{timeit(job(arguments), number=1):6.1f} s", flush=True)


if __name__ == "__main__":
    main()
