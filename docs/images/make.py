"""Makes the docs' pictures, and the simulated workbook that the guide uses. Run it from the project's root."""

import numpy as np
from openpyxl import Workbook

import withstand as ws
from withstand.plots.overview import overview

WORKBOOK, PROOF_LOAD = "examples/brackets.xlsx", 50


def write_workbook() -> None:
    strengths = ws.Weibull(shape=7, scale=44).sample(24, rng=11).round(1)
    loads = ws.Lognormal(mu=np.log(18), sigma=0.2).sample(40, rng=12).round(1)
    book = Workbook()
    sheet = book.active
    sheet.append(["Bracket tests (simulated, not measured)"])
    sheet.append([])
    sheet.append(["Strength (kN)", "Stress (kN)"])
    cells = [x if x < PROOF_LOAD else f"{PROOF_LOAD}+" for x in strengths.tolist()]
    for row, load in enumerate(loads.tolist()):
        sheet.append([cells[row] if row < len(cells) else None, load])
    book.save(WORKBOOK)


def main() -> None:
    write_workbook()
    brackets = ws.read(WORKBOOK)
    overview(ws.fit(**brackets, family=("weibull", "lognormal"))._fits, brackets.unit).savefig(
        "docs/images/brackets.png", dpi=100
    )
    bearings = ws.fit(
        **ws.read("examples/bearings.csv"), family="generalized_exponential", shared="rate", system=(1, 3)
    )
    bearings.plot().savefig("docs/images/overview.png", dpi=100)


if __name__ == "__main__":
    main()
