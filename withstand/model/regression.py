"""From `regression` and `at` to a model's slopes, and each unit's regressors.

A parameter's working coordinate is an intercept plus a slope for each term. Regressors are measured from the service
condition, so the intercept is the parameter there and no target needs to know of the slopes.
"""

import math
import re
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from withstand.common.arguments import as_number
from withstand.common.checks import warn
from withstand.common.errors import InputError, unknown_name
from withstand.engine.library import Array, lib
from withstand.model.keys import Key
from withstand.model.specify import Design
from withstand.model.terms import parsed, terms_in

Covariates = Mapping[str, NDArray[Any]]
Regression = Mapping[str, str] | None
Condition = Mapping[str, float | str] | None

# The variance inflation factor above which one term only repeats the others.
COLLINEAR = 1e10
# A term whose spread is below this share of its distance from the service condition varies by rounding alone.
ROUNDING = 1e-14
# A condition is outside the data if its squared Mahalanobis distance is this many times that of the farthest unit. The
# margin spares a corner of the tested ranges.
FAR_OUT = 2
UNTESTED = "The result assumes that the regression holds out there, which these data cannot show."
FACTOR = re.compile(r"factor\s*\((.+)\)")


def design_of(
    regression: Mapping[str, str], at: Condition, covariates: Mapping[str, Covariates | None]
) -> tuple[Design, dict[str, Array]]:
    """With the regressors by side. `covariates` are those of each estimated side."""
    _check_types(regression, at)
    slopes: dict[Key, float] = {}
    regressors: dict[str, Array] = {}
    used: set[str] = set()
    formulas = {_key(name, covariates): formula for name, formula in regression.items()}
    if len(formulas) < len(regression):
        raise InputError(f"regression names one parameter twice, among {', '.join(regression)}. Join its terms with +.")
    for key, formula in formulas.items():
        with np.errstate(all="ignore"):
            terms = _Terms(formula, covariates[key.side] or {}, at, key.side)
            table, units = terms.standardised(str(key))
        slopes |= {Key(key.side, key.name, label): unit for label, unit in zip(terms.columns, units, strict=True)}
        regressors[key.side] = np.concatenate([regressors[key.side], table]) if key.side in regressors else table
        used |= terms.used
    for name in set(at or ()) - used:
        raise InputError(unknown_name("covariate in `at`, which no term uses:", name, sorted(used)))
    condition = tuple((name, value if isinstance(value, str) else float(value)) for name, value in (at or {}).items())
    return Design(tuple(slopes.items()), condition, tuple(formulas.items())), regressors


def _check_types(regression: object, at: object) -> None:
    if not isinstance(regression, Mapping) or not all(
        isinstance(each, str) for each in (*regression, *regression.values())
    ):
        raise InputError(
            f"regression takes a dict, such as {{'strength.scale': 'log(load) + lot'}}; got {regression!r}."
        )
    if not isinstance(at, Mapping | None):
        raise InputError(f"at takes a dict, such as {{'load': 20, 'lot': 'A'}}; got {at!r}.")


def _key(name: str, covariates: Mapping[str, Covariates | None]) -> Key:
    side, parameter, _ = Key.parse(name)
    having = [each for each, own in covariates.items() if own]
    if not side and len(having) != 1:
        raise InputError(f"Say whose {name} has the regression, as in '{next(iter(having or covariates))}.{name}'.")
    if (side := side or having[0]) not in covariates:
        raise InputError(unknown_name("sampled side in regression:", side, covariates))
    if side not in having:
        raise InputError(f"The {side} has no covariates for its regression. Give Sample(values, covariates={{...}}).")
    return Key(side, parameter)


class _Terms:
    """A parameter's `columns`: each term's values for a side's units, less its value at the service condition."""

    def __init__(self, formula: str, covariates: Covariates, at: Condition, side: str) -> None:
        self._covariates, self._at, self._side, self._warned = covariates, at, side, False
        self.used: set[str] = set()
        self.columns: dict[str, Array] = {}
        for term in terms_in(formula, tuple(covariates)):
            factor = None if term in covariates else FACTOR.fullmatch(term)
            name = factor[1].strip() if factor else term
            if factor or (name in covariates and covariates[name].dtype.kind == "U"):
                self._add_levels(term, name)
            else:
                self._add_numbers(term)

    def standardised(self, parameter: str) -> tuple[Array, list[float]]:
        """Regressors with a spread near 1, and the factors that made them so. Powers of 2 lose no digit."""
        table = np.array(list(self.columns.values()))
        means = np.add.reduce(table, axis=1) / table.shape[1]
        deviations = table - means[:, None]
        products = deviations @ deviations.T / table.shape[1]
        units = list(map(self._unit, self.columns, means.tolist(), products.diagonal().tolist()))
        if len(table) > 1:
            self._check_together(parameter, means, deviations, products)
        return (deviations if self._at is None else table) * np.array(units)[:, None], units

    def _unit(self, label: str, mean: float, variance: float) -> float:
        if ROUNDING * abs(mean) < math.sqrt(variance) < math.inf:
            return 2.0 ** -round(math.log2(variance) / 2)
        if not np.isfinite(column := self.columns[label]).all():
            raise InputError(f"The term {label} is not a finite number for every unit.")
        if np.ptp(column) <= 2 * ROUNDING * np.abs(column).max():
            raise InputError(f"The term {label} is the same for every unit, so it has no slope. Leave it out.")
        raise InputError(f"The term {label} is too large, or varies too little, for double precision. Use other units.")

    def _check_together(self, parameter: str, means: Array, deviations: Array, products: Array) -> None:
        try:
            inverse = np.linalg.inv(products)
        except np.linalg.LinAlgError:
            inverse = 0 * products
        if not all(0 < inflation < COLLINEAR for inflation in (inverse.diagonal() * products.diagonal()).tolist()):
            raise InputError(
                f"In these data, one term of {parameter} follows from the others ({', '.join(self.columns)}). "
                "Leave one out."
            )
        # The units' squared distances average the number of terms, so the farthest seldom needs to be found.
        distance = 0 if self._at is None or self._warned else means @ inverse @ means / FAR_OUT
        if distance > len(means) and distance > (inverse @ deviations * deviations).sum(axis=0).max():
            warn(
                "untested-condition",
                f"Each value in `at` is within its tested range, but together they lie far outside the tested "
                f"conditions of the {self._side}. {UNTESTED}",
            )

    def _add_numbers(self, term: str) -> None:
        formula, names = parsed(term, tuple(self._covariates))
        values = formula([self._numbers(name, term) for name in names])
        here = 0 if self._at is None else formula([self._number_at(name) for name in names])
        if not math.isfinite(here):
            raise InputError(f"The term {term} is not a finite number at the condition in `at`.")
        self.columns[term] = values - here

    def _column(self, name: str) -> NDArray[Any]:
        if name not in self._covariates:
            raise InputError(unknown_name(f"covariate of the {self._side}", name, self._covariates))
        if self._at is not None and name not in self._at:
            raise InputError(f"`at` gives no value for {name}, which the regression uses.")
        return self._covariates[name]

    def _numbers(self, name: str, term: str) -> Array:
        if (column := self._column(name)).dtype.kind == "U":
            raise InputError(f"{name} holds labels, so it can only be a term by itself, and not part of {term}.")
        return column

    def _number_at(self, name: str) -> np.float64:
        assert self._at is not None
        value, column = as_number(self._at[name], f"at[{name!r}]"), self._covariates[name]
        least, most = column[column.argmin()], column[column.argmax()]
        if name not in self.used and not least <= value <= most:
            self._warned = True
            warn(
                "untested-condition",
                f"{name} = {value:g} lies outside the tested range, {least:g} to {most:g}. {UNTESTED}",
            )
        self.used.add(name)
        return np.float64(value)

    def _add_levels(self, term: str, name: str) -> None:
        """A column for each label but the first in order."""
        column = self._column(name)
        levels = sorted(set(column.tolist()))
        if not 1 < len(levels) <= lib.WS_MOST_COORDINATES:
            raise InputError(f"{name} has {len(levels):,} labels, and a term takes 2 to {lib.WS_MOST_COORDINATES}.")
        labels, here = list(map(_label, levels)), None
        if self._at is not None:
            here = _label(self._at[name] if column.dtype.kind == "U" else as_number(self._at[name], f"at[{name!r}]"))
            if here not in labels:
                raise InputError(unknown_name(f"label of {name} in `at`:", here, labels))
        self.used.add(name)
        for level, label in zip(levels[1:], labels[1:], strict=True):
            self.columns[f"{term}[{label}]"] = (column == level) - float(label == here)


def _label(value: Any) -> str:
    return f"{value:.15g}" if isinstance(value, float) else str(value)
