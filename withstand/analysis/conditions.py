"""The same fit at another condition: other values of a regression's covariates, or of a limit state's constants."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from withstand.common.arguments import as_number
from withstand.common.errors import InputError, unknown_name
from withstand.estimation.fits import COLUMNS, Fits, batch_of
from withstand.families.given import ByValue, Constant
from withstand.model.model import Model
from withstand.model.regression import design_of
from withstand.model.specify import respecify


def constants_of(model: Model) -> dict[str, float]:
    """A fixed load counts too, as "stress"."""
    laws = {name: side.law for name, side in model.specification.sides if isinstance(side, ByValue)}
    return {name: float(law.value) for name, law in laws.items() if isinstance(law, Constant)}


def condition_of(model: Model) -> dict[str, float | str]:
    return {**constants_of(model), **dict(model.specification.at)}


def covariates_of(fits: Fits) -> set[str]:
    return {name for side, rows in fits.sampled if side.slopes for name in rows.covariates or ()}


def at_condition(fits: Fits, values: Mapping[str, Any]) -> Fits:
    """A name that is both a constant and a covariate sets both."""
    constants, covariates = constants_of(fits.model), covariates_of(fits)
    for name in values.keys() - constants.keys() - covariates:
        if not constants and not covariates:
            raise InputError(f"This fit has no constant and no regression, so {name} cannot be set.")
        raise InputError(unknown_name("constant or covariate", name, [*constants, *sorted(covariates)]))
    fixed = {name: ByValue(Constant(as_number(values[name], name))) for name in values.keys() & constants.keys()}
    sides = tuple((dict(fits.model.specification.sides) | fixed).items())
    fits = replace(fits, model=respecify(fits.model, sides=sides))
    if moved := {name: value for name, value in values.items() if name in covariates}:
        fits = _with_regressors_from(fits, dict(fits.model.specification.at) | moved)
    fits = replace(fits, batch=batch_of(fits.model, fits.samples))
    return fits.about(fits.model.target) if fits.model.target else fits


def _with_regressors_from(fits: Fits, at: Mapping[str, float | str]) -> Fits:
    """Regressors are measured from the condition, so each moves by a constant, which its intercept takes up."""
    regression = {str(key): formula for key, formula in fits.model.specification.regression}
    design, regressors = design_of(regression, at, {side.name: rows.covariates for side, rows in fits.sampled})
    change, samples = np.eye(fits.model.size), []
    for side, rows in fits.sampled:
        samples.append(rows.with_regressors(regressors.get(side.name)))
        for place, slope in enumerate(side.slopes):
            assert rows.regressors is not None
            change[side.slots[slope.parameter], slope.slot] = (
                rows.regressors[place, 0] - regressors[side.name][place, 0]
            )
    covariance = change @ fits.covariance @ change.T
    table = np.hstack([fits.table[:, :COLUMNS], fits.phi @ change.T, covariance.reshape(len(covariance), -1)])
    return replace(fits, model=respecify(fits.model, at=design.at), table=table, samples=tuple(samples))
