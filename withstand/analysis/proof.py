"""Proof tests: a lower bound on R from few or no failures, and how many survivors it takes."""

from bisect import bisect_left
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from withstand.common.arguments import as_count, as_number, as_probability
from withstand.common.errors import EstimationError, InputError
from withstand.engine.library import Array
from withstand.estimation.outcome import Interval
from withstand.families.catalogue import FamilyLike
from withstand.families.coordinates import expit
from withstand.families.distribution import Distribution
from withstand.families.engine_view import at_log_sf
from withstand.families.given import Constant, Given, as_given, is_given
from withstand.intervals.shares import Chance, chance_of_enough, clopper_pearson
from withstand.model.probability import logit_of
from withstand.model.sides import Side
from withstand.model.specify import Numbers, specify
from withstand.model.system import SystemLike
from withstand.samples.rows import Rows
from withstand.samples.sample import Sample, as_rows
from withstand.samples.terms import check_values, entry_of, terms_of

# A test of more units than this is no test, and a count stays exact in a double.
MOST_SURVIVORS = 2**50
# The values of log S at which two laws of a family are checked not to cross.
ORDER_CHECKS = -np.geomspace(1e-12, 25, 15)


def proof_test(
    *,
    strength: Sample | ArrayLike,
    stress: Given,
    family: FamilyLike | None = "weibull",
    known: Numbers = None,
    system: SystemLike = (1, 1),
    level: float = 0.95,
) -> Interval:
    """A lower bound on R from a test in which few units failed, or none.

    Parameters
    ----------
    strength : Sample
        The loads at which units failed, and as censored values the loads that the others survived.
    stress : Distribution or Constant
        The load in service.
    family : str, class or None, default "weibull"
        With a family, the bound is the law under which the units' cumulative hazards add up to half a chi-square
        quantile with 2r + 2 degrees of freedom, for r failures. With None it is Clopper and Pearson's, at a constant
        that every survivor reached; under a law, a load above the lowest that was survived counts as a failure.
    known : dict
        All of the family's parameters but the one that sets its scale or location, such as {"shape": 8}.
    system : System or (s, k), default (1, 1)
        Of parts like those that were tested.
    level : float, default 0.95

    Returns
    -------
    Interval

    Examples
    --------
    >>> survivors = ws.Sample([500], censored=[True], counts=[12])
    >>> round(ws.proof_test(strength=survivors, stress=ws.Constant(300), known={"shape": 8}).failure_high, 4)
    0.0042
    >>> round(ws.proof_test(strength=survivors, stress=ws.Constant(300), family=None).failure_high, 4)
    0.2209

    References
    ----------
    Meeker and Escobar (1998), Statistical Methods for Reliability Data, Wiley.

    Clopper and Pearson (1934), The use of confidence or fiducial limits illustrated in the case of the binomial,
    Biometrika 26, 404-413.
    """
    rows, level = _tested(strength), as_probability(level, "level")
    if not is_given(stress) and not np.isscalar(stress):
        raise InputError("A proof test takes the stress as a law or a ws.Constant. For a sample, use `fit`.")
    stress = as_given(stress, "stress", scalar=True)
    if family is not None:
        side = specify(family, known=known, givens={"strength": None}).estimated[0]
        logit = logit_of(_weakest_law(rows, side, level), stress, system)
        method, works, fails = "chi-square", float(expit(logit)), float(expit(-logit))
    elif known:
        raise InputError("`known` gives a family's parameters, and family is None. Name one, or leave out `known`.")
    else:
        method, (works, fails) = "clopper-pearson", _without_family(rows, stress, system, level)
    return Interval(works, 1.0, level, method, "lower", 0.0, fails)


def survivors_needed(
    *,
    target: float,
    stress: Given | None = None,
    load: float | None = None,
    family: FamilyLike | None = "weibull",
    known: Numbers = None,
    system: SystemLike = (1, 1),
    level: float = 0.95,
    failures: int = 0,
) -> int:
    """The fewest units that must survive a test load for `proof_test` to show that R is at least `target`.

    Parameters
    ----------
    target : float
    stress : Distribution or Constant, optional
        The load in service. By default it is the test load.
    load : float, optional
        The test load. By default it is the constant stress, and then no family is needed.
    family, known, system, level
        As for `proof_test`.
    failures : int, default 0
        How many further units may fail, at whatever load.

    Returns
    -------
    int

    Examples
    --------
    >>> ws.survivors_needed(target=0.99)
    299
    >>> ws.survivors_needed(target=0.99, stress=ws.Constant(300), load=450, known={"shape": 8})
    12
    """
    target, failures = as_probability(target, "target"), as_count(failures, "failures", 0)
    load, stress = _loads(load, stress)
    if not known and isinstance(stress, Constant) and stress.value == load:
        family = None

    def bound(survivors: int) -> Interval:
        sample = Sample.intervals([-np.inf, load], [load, np.inf], counts=[failures, survivors])
        return proof_test(strength=sample, stress=stress, family=family, known=known, system=system, level=level)

    def is_enough(survivors: int) -> bool:
        return bound(survivors).failure_high <= 1 - target

    most = 1
    while not is_enough(most):
        if (most := 2 * most) > MOST_SURVIVORS:
            raise EstimationError(
                f"No number of survivors at {load:g} shows R = {target:.15g}: the bound stays at "
                f"{bound(MOST_SURVIVORS).low:.6g}. Test at a higher load."
            )
    return bisect_left(range(most), True, lo=most // 2 + 1, key=is_enough)


def _loads(load: float | None, stress: Given | None) -> tuple[float, Given]:
    """In the test and in service. When they are the same, their value does not matter."""
    stress = None if stress is None else as_given(stress, "stress", scalar=True)
    if load is None and isinstance(stress, Distribution):
        raise InputError("With a law for the stress, say at which load the units are tested, as in load=500.")
    load = as_number(load, "load") if load is not None else 1.0 if stress is None else float(stress.quantile(0.5))
    return load, stress or Constant(load)


def _tested(strength: Sample | ArrayLike) -> Rows:
    if is_given(strength) or isinstance(strength, dict):
        raise InputError("A proof test takes one sample of strengths, as in ws.Sample(loads, censored=survived).")
    rows = as_rows(strength, "strength")
    if not rows.plan.shows_the_law(replace(rows, entry=None)) or (rows.plan.untestable and rows.upper is None):
        raise EstimationError(f"A proof test needs each unit's load and fate, and this sample is {rows.plan.title}.")
    if np.isnan(rows.values).any():
        raise InputError("The strength holds nan. Drop missing values first.")
    return rows


def _fates(rows: Rows) -> tuple[Array, Array, Array]:
    """For each column: the load that its units are known to have reached, how many failed, and how many did not."""
    failed, survived = map(np.ravel, rows.weights())
    if rows.upper is not None:
        failed, survived = failed * (rows.upper[0] < np.inf), failed * (rows.upper[0] == np.inf)
    return rows.values[0], failed, survived


def _without_family(rows: Rows, stress: Given, system: SystemLike, level: float) -> Chance:
    """The tests say how many parts hold at one load, and nothing of any higher load."""
    loads, failed, survived = _fates(rows)
    if rows.entry is not None or (survived < 0).any():
        raise EstimationError("Without a family, every unit must have been watched from no load on. Name a family.")
    reached = loads[survived > 0].min(initial=np.inf)
    load = float(stress.value) if isinstance(stress, Constant) else reached
    if reached < load:
        raise EstimationError(
            f"Without a family, a unit that survived {reached:g} says nothing of a stress of {load:g}. Every survivor "
            "must have reached the stress. Test at that load, or name a family and give `known`."
        )
    if load == np.inf:
        raise EstimationError("No unit survived, so there is no proof load. Use ws.nonparametric for these strengths.")
    is_exact = True if rows.upper is None else rows.upper[0] == loads
    failures = failed[(loads < load) | ((loads == load) & is_exact)].sum()
    works, fails = chance_of_enough(clopper_pearson(failures, (failed + survived).sum(), 1 - level)[::-1], system)
    if isinstance(stress, Constant):
        return works, fails
    covered = logit_of(Constant(load), stress, system)
    return float(works * expit(covered)), float(fails * expit(covered) + expit(-covered))


def _weakest_law(rows: Rows, side: Side, level: float) -> Distribution:
    """On the scale of their own cumulative hazard, failures come as a Poisson process of rate 1 in any family."""
    from scipy import optimize, special

    _require_one_parameter(side)
    check_values(rows, side)
    terms_of(rows, side)  # it refuses an interval that lies outside the family's range
    (loads, failed, survived), entry = _fates(rows), entry_of(rows, side)
    allowed = special.gammaincinv(failed.sum() + 1, level)

    def excess(phi: float) -> float:
        """Bounded, so that a hazard of 0 or infinity still brackets the root."""
        law = side.distribution(np.array([phi]))
        with np.errstate(invalid="ignore"):
            hazard = -law.logsf(loads) if entry is None else law.logsf(entry) - law.logsf(np.maximum(loads, entry))
        return float(0.5 - allowed / (allowed + (failed + survived) @ hazard))

    for reach in np.geomspace(1, 2.0**1000, 1001):
        if excess(-reach) * excess(reach) < 0:
            phi = optimize.brentq(excess, -reach, reach, xtol=1e-300, maxiter=2000)
            _require_order(side, phi)
            return side.distribution(np.array([phi]))
    _require_order(side, 0)
    raise EstimationError(f"Under {side.law.family.name}, these loads bound nothing: no unit bore any. Check them.")


def _free(side: Side) -> list[str]:
    return [name for name, slot in zip(side.parameters, side.slots, strict=True) if slot >= 0]


def _require_one_parameter(side: Side) -> None:
    if not (free := _free(side)):
        raise InputError("Every parameter is known, so the test has nothing to show. Use ws.reliability.")
    if len(free) > 1:
        spread = [name for name in free if not _orders(side, side.slots[side.parameters.index(name)], 0)] or free
        example = ", ".join(f"{name!r}: ..." for name in spread[: len(free) - 1])
        raise InputError(
            f"Few failures can bound only one parameter of {side.law.family.name}, and {' and '.join(free)} are free. "
            f"Give known={{{example}}} from experience, or family=None to assume nothing."
        )


def _orders(side: Side, slot: int, at: float) -> bool:
    """Whether a free coordinate moves all the quantiles one way."""
    phi = np.full((2, 1, len(side.free_slots)), float(at))
    phi[1, 0, slot] += 0.1 + 0.001 * abs(at)
    before, after = at_log_sf(side.distribution(phi), ORDER_CHECKS)
    return bool((before <= after).all() or (before >= after).all())


def _require_order(side: Side, phi: float) -> None:
    if not _orders(side, 0, phi):
        raise InputError(
            f"The {_free(side)[0]} of {side.law.family.name} does not rank its laws from weak to strong, so a proof "
            "test cannot bound it. Give it as `known`, and leave the scale or the location free."
        )
