"""Characteristic and design values from tests, by Annex D of EN 1990. Both are prediction bounds."""

import math
from typing import NamedTuple

import numpy as np

from withstand.analysis.fit import Fit, fits_of
from withstand.common.checks import warn
from withstand.common.display import listed
from withstand.common.errors import InputError
from withstand.model.sides import Side
from withstand.samples.rows import Rows
from withstand.samples.schemes.complete import Complete
from withstand.samples.schemes.summary import Summary

EDITION = "EN 1990:2002, Annex D"
FAMILIES = ("normal", "lognormal")
# The annex advises against taking a coefficient of variation below this from the tests alone.
LEAST_UNKNOWN_CV = 0.1


class Clause(NamedTuple):
    name: str
    number: str
    chance: float
    least_tests: int  # with the scatter unknown; the annex's table has no factor for fewer


# Table D2 is that of a chance of 0.001. Its index of 3.04 in the t formula would give smaller factors than it lists.
CLAUSES = (Clause("Characteristic value", "D7.2", 0.05, 3), Clause("Design value", "D7.3", 0.001, 4))


def annex_d_values(fit: Fit, of: str) -> dict[Clause, float]:
    """Without a conversion factor or a partial factor. A value for which there are too few tests is left out."""
    side, rows = next((side, rows) for side, rows in fits_of(fit).sampled if side.name == of)
    _check_model(side, rows)
    clauses = [clause for clause in CLAUSES if side.known or rows.units >= clause.least_tests]
    if len(clauses) < len(CLAUSES):
        lacking = CLAUSES[len(clauses)]
        text = (
            f"With the scatter unknown, Annex D's {lacking.name.lower()} needs {lacking.least_tests} tests, and there "
            f"are {rows.units}. Test more, or give a scatter that is known from earlier tests, as --known sigma=VALUE."
        )
        if not clauses:
            raise InputError(text)
        warn("en1990-few-tests", text)
    values = {clause: fit.prediction_bound(clause.chance, of) for clause in clauses}
    if not side.known:
        _warn_of_small_scatter(side, rows, values)
    if (least := min(values.values())) <= 0:
        advice = "Test more, or use --family lognormal." if side.law.family.name == "normal" else "Test more."
        warn("no-design-value", f"Annex D gives {least:.4g}, so these tests support no such value. {advice}")
    return values


def _check_model(side: Side, rows: Rows) -> None:
    if side.law.family.name not in FAMILIES:
        raise InputError(f"Annex D takes the normal or the lognormal family, and not the {side.title}.")
    if not isinstance(rows.plan, Complete | Summary):
        raise InputError(f"Annex D needs the result of every test, and the {side.name} is {rows.plan.title}.")
    if any(name != "sigma" for name, _ in side.known):
        raise InputError("Annex D takes the mean from the tests. Only sigma may be known.")


def _warn_of_small_scatter(side: Side, rows: Rows, values: dict[Clause, float]) -> None:
    in_logs = side.law.family.name == "lognormal"
    x, counts = np.log(rows.values[0]) if in_logs else rows.values[0], rows.weights()[0]
    mean = float(np.average(x, weights=counts))
    sd = math.sqrt(counts @ (x - mean) ** 2 / (rows.units - 1))
    least = math.sqrt(math.log1p(LEAST_UNKNOWN_CV**2)) if in_logs else LEAST_UNKNOWN_CV * mean
    if sd >= least * (1 - 1e-9):
        return
    cv = math.sqrt(math.expm1(sd**2)) if in_logs else sd / mean
    widened = [mean + ((math.log(value) if in_logs else value) - mean) * least / sd for value in values.values()]
    texts = [f"{math.exp(value) if in_logs else value:.4g}" for value in widened]
    warn(
        "en1990-small-scatter",
        f"The tests' coefficient of variation is {cv:.3f}. Unless it is known from earlier tests, Annex D advises at "
        f"least {LEAST_UNKNOWN_CV:.2f}, which would give {listed(texts)}. If it is known, give --known sigma=VALUE.",
    )
