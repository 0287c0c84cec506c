"""From the arguments of `fit` to a model and its samples."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from numpy.typing import ArrayLike

from withstand.common.checks import warn
from withstand.common.errors import InputError, unknown_name
from withstand.estimation.fits import Fits, fit_rows
from withstand.families.given import Given, as_given, is_given
from withstand.model.model import Model
from withstand.model.specify import NO_REGRESSION, Design, Families, Givens, Names, Numbers, specify
from withstand.model.system import SystemLike
from withstand.samples.pairs import check_pairs
from withstand.samples.rows import Rows
from withstand.samples.sample import Sample, as_rows, informative
from withstand.samples.scheme import Scheme, with_scheme

SideLike = Sample | ArrayLike | Given | None
StrengthLike = SideLike | Mapping[str, SideLike]
Schemes = str | Scheme | Mapping[str, str | Scheme] | None


class ModelOptions(NamedTuple):
    """What `fit` is told beside the sides and their families, as it was given."""

    system: SystemLike = (1, 1)
    shared: Names = None
    known: Numbers = None
    truncated: Numbers = None
    scheme: Schemes = None
    regression: Mapping[str, str] | None = None
    at: Mapping[str, float | str] | None = None
    copula: Any = None
    method: str = "mle"


def fitted(sides: Mapping[str, Any], family: Families, options: ModelOptions) -> Fits:
    """`sides` are by name, as `named_sides` gives them."""
    givens, data = sorted_sides(**sides)
    samples, design = with_regressors(samples_of(data, options.scheme), options)
    model = specify(
        family, options.system, options.shared, options.known, options.truncated, givens, options.copula, design
    )
    check_sharing(model)
    if model.is_paired:
        check_pairs(samples)
    used = list(map(informative, samples.values(), model.estimated))
    if options.method == "mle":
        return fit_rows(model, used, model.target)
    from withstand.estimation.criteria import fit_by  # a plain fit should not pay for this import

    return fit_by(model, used, model.target, options.method)


def with_regressors(samples: dict[str, Rows], options: ModelOptions) -> tuple[dict[str, Rows], Design]:
    if not options.regression:
        if options.at:
            raise InputError("`at` says where a regression is taken, and there is none. Give `regression` too.")
        return samples, NO_REGRESSION
    from withstand.model.regression import design_of  # a plain fit should not pay for this import

    covariates = {side: rows.covariates for side, rows in samples.items()}
    design, regressors = design_of(options.regression, options.at or None, covariates)
    return samples | {side: samples[side].with_regressors(own) for side, own in regressors.items()}, design


def sorted_sides(**sides: Any) -> tuple[Givens, dict[str, Any]]:
    """What is given for each side, or None, and the data of those that are estimated."""
    givens: dict[str, Given | None] = {}
    data = {}
    for name, side in sides.items():
        if is_given(side):
            givens[name] = as_given(side, name, scalar=True)
        elif side is not None:
            givens[name], data[name] = None, side
    if not data:
        raise InputError(
            "There are no data to fit. Give a side or a variable a sample, or use ws.reliability for given laws."
        )
    return givens, data


def samples_of(data: Mapping[str, Any], scheme: Schemes) -> dict[str, Rows]:
    samples = {name: as_rows(given, name) for name, given in data.items()}
    if scheme is None:
        return samples
    by_side = scheme if isinstance(scheme, Mapping) else dict.fromkeys(samples, scheme)
    for side in by_side:
        if side not in samples:
            raise InputError(unknown_name("side in scheme:", side, samples))
    return {side: with_scheme(rows, by_side.get(side)) for side, rows in samples.items()}


def check_sharing(model: Model) -> None:
    if model.sharing_depends_on_units:
        warn(
            "unit-dependence",
            f"With {' and '.join(model.shared)} shared, the result depends on the units: the same data in another unit "
            "give another R, because that parameter's unit holds one that is not shared.",
        )
