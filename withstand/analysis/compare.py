"""`compare`: which families describe the data, and how much the answer depends on the choice."""

import math
import os
from collections.abc import Iterable, Mapping
from typing import Any

from withstand.analysis.arguments import (
    ModelOptions,
    Schemes,
    SideLike,
    StrengthLike,
    samples_of,
    sorted_sides,
    with_regressors,
)
from withstand.analysis.cautious import FamilyChoice
from withstand.analysis.comparison import Comparison
from withstand.common.errors import InputError
from withstand.diagnostics.choice import customary_laws
from withstand.diagnostics.ranking import Contest
from withstand.families.catalogue import FamilyLike, Law, find_family
from withstand.generated import CATALOGUE
from withstand.model.event import sides_and_system
from withstand.model.limit_state import Correlations, LimitArguments, Variables
from withstand.model.specify import Names, Numbers, as_known, as_names, as_pairs
from withstand.model.system import SystemLike, as_system
from withstand.samples.columns import finite_values
from withstand.samples.sample import as_sample
from withstand.samples.terms import check_truncation


def compare(
    *,
    strength: StrengthLike = None,
    stress: SideLike = None,
    families: Iterable[FamilyLike] | None = None,
    mixed: bool = True,
    system: SystemLike = (1, 1),
    shared: Names = None,
    known: Numbers = None,
    truncated: Numbers = None,
    scheme: Schemes = None,
    regression: Mapping[str, str] | None = None,
    at: Mapping[str, float | str] | None = None,
    ceiling: SideLike = None,
    copula: Any = None,
    limit_state: str | None = None,
    variables: Variables = None,
    correlation: Correlations = None,
) -> Comparison:
    """Ranks families by AICc, for bounds that allow for the choice among them.

    Parameters
    ----------
    families : list of str, class or path, optional
        By default those of the catalogue whose result does not depend on the units, and whose support is fixed.
    mixed : bool, default True
        With nothing shared, each side may have a family of its own.
    strength, stress, system, shared, known, truncated, scheme, regression, at, ceiling, copula
        As for `fit`. A family that lacks a parameter which they name is left out. Under a copula each sample is scored
        alone, and each candidate is then fitted jointly.
    limit_state, variables, correlation
        As for `fit`.

    Returns
    -------
    Comparison

    Examples
    --------
    >>> ranking = ws.compare(strength=[212, 251, 267, 290, 300], families=["weibull", "lognormal"])
    >>> [each.family for each in ranking]
    [('weibull',), ('lognormal',)]

    References
    ----------
    Hurvich and Tsai (1989), Regression and time series model selection in small samples, Biometrika 76, 297-307.
    """
    limit = LimitArguments(limit_state, variables, correlation)
    sides, system = sides_and_system(strength, stress, ceiling, system, copula, limit)
    options = ModelOptions(system, shared, known, truncated, scheme, regression, at, copula)
    return Comparison(family_choice(sides, families, options, mixed=mixed))


def family_choice(
    sides: Mapping[str, Any],
    families: Iterable[FamilyLike] | None,
    options: ModelOptions,
    *,
    mixed: bool = True,
    screened: bool = False,
) -> FamilyChoice:
    """With `screened`, a large sample is fitted only by the families that do well on a thinned one."""
    laws = _laws(families)
    givens, data = sorted_sides(**sides)
    samples = samples_of(data, options.scheme)
    shared, known, truncated = (
        as_names(options.shared),
        as_known(options.known),
        as_pairs(options.truncated, "truncated"),
    )
    for side, rows in samples.items():
        if rows.upper is None:
            finite_values(rows.values, f"The {side}")
            check_truncation(rows, side, dict(truncated).get(side, -math.inf))
    checked = {side: given or as_sample(samples[side]) for side, given in givens.items()}
    # Families are compared by their maximum likelihood, whatever the method of a fit.
    options = options._replace(system=as_system(options.system), shared=shared, scheme=None, method="mle")
    samples, design = with_regressors(samples, options)
    contest = Contest(samples, shared, known, truncated, families is None, screened, design)
    rankings = contest.rank(laws, mixed)
    if unscaled := [law.family.name for law in laws if not law.family.has_scale]:
        contest.notes.append(f"Without a scale, the rank and the result of {', '.join(unscaled)} depend on the units.")
    if options.copula:
        contest.notes.append("Each sample was scored alone, so the log-likelihoods and AICc leave out the copula.")
    trusted = customary_laws() if families is None else frozenset(laws)
    return FamilyChoice(checked, options, contest, rankings, trusted, (0,) * len(rankings))


def _laws(families: Iterable[FamilyLike] | None) -> list[Law]:
    if families is None:  # AICc rests on a regular likelihood, which an end that moves does not give
        return [law for law in CATALOGUE.values() if law.family.has_scale and not law.family.moving_ends]
    listed = [families] if isinstance(families, str | os.PathLike | type) else families
    if not (laws := list(dict.fromkeys(map(find_family, listed)))):
        raise InputError("families is empty. Name some, or leave it out to compare the catalogue.")
    return laws
