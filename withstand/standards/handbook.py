"""Basis values by the route of the Composite Materials Handbook, CMH-17-1G, section 8.3.

one condition   outliers -> batches alike?  no:  Levene's test, and the ANOVA value
                                            yes: the first of normal, Weibull and lognormal that fits, or else the
                                                 value that assumes no family
pooled          the same screens in each condition -> normal together? -> equal scatter? -> one SD or CV for all
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from withstand.analysis.from_data import fit
from withstand.common.checks import Check, gathering
from withstand.common.display import Result, listed
from withstand.common.errors import Error, InputError, unknown_name
from withstand.estimation.tolerance import BASIS_CONTENT, BASIS_LEVEL, basis_kind
from withstand.generated import Normal
from withstand.intervals.anova import normal_factor
from withstand.intervals.distribution_free import nonparametric
from withstand.standards import steps
from withstand.standards.specimens import Specimens, modified_cv

EDITION = "CMH-17-1G (2012)"
METHOD_TITLES = {
    "normal": "the normal method",
    "weibull": "the Weibull method",
    "lognormal": "the lognormal method",
    "order-statistic": "the nonparametric method for large samples",
    "hanson-koopmans": "the Hanson-Koopmans method",
    "anova": "the ANOVA method",
    "pooled-sd": "the pooled SD",
    "pooled-cv": "the pooled CV",
}
POOLINGS = ("sd", "cv")
# The handbook gives a formula for its Weibull factor from this size on, and a table below it.
LEAST_FOR_WEIBULL_FORMULA = 16


@dataclass(frozen=True, repr=False)
class HandbookBasis(Result):
    """The basis value of one condition, made by `handbook_basis`.

    Attributes
    ----------
    kind : {"A", "B"}
    value : float
    method : str
        "normal", "weibull", "lognormal", "hanson-koopmans", "order-statistic", "anova", "pooled-sd" or "pooled-cv".
    checks : tuple of Check
        The steps of the route, in order. One of severity "warning" failed, and calls for the engineer's judgement.

    Examples
    --------
    >>> result = ws.handbook_basis({"RTD": [61, 58, 66, 55, 63, 60]}, "B")["RTD"]
    >>> [check.code for check in result.checks if check.severity == "warning"]
    ['cmh17-specimen-count', 'cmh17-batch-count']
    """

    kind: str
    value: float
    method: str
    checks: tuple[Check, ...]

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        rows = [("FAILED" if check.severity == "warning" else "step", check.text) for check in self.checks]
        return f"{self.kind}-basis {self.value:.5g}, by {METHOD_TITLES[self.method]} of {EDITION}", rows

    def _data(self) -> dict[str, Any]:
        return dict(vars(self))


def handbook_basis(
    conditions: Mapping[Any, Any], kind: str, pooling: str | None = None, modified_cv: bool = False
) -> dict[Any, HandbookBasis]:
    """The basis value of each test condition, by the route that CMH-17 prescribes.

    A value is computed even where a step fails, and no outlier is left out. Read its `checks`.

    Parameters
    ----------
    conditions : dict
        By condition, a complete `Sample` with its batches, or plain values.
    kind : {"A", "B"}
    pooling : {"sd", "cv"}, optional
        One standard deviation, or one coefficient of variation, for all the conditions. By default each stands alone.
    modified_cv : bool, default False
        Raises a CV below 8%, to 6% at least. It applies to the normal method and to pooling.

    Returns
    -------
    dict of HandbookBasis
        By condition, each with `value`, `method` and `checks`.

    Examples
    --------
    >>> tests = {"RTD": [61, 58, 66, 55, 63, 60], "ETW": [44, 49, 41, 47, 52, 45]}
    >>> [round(each.value, 1) for each in ws.handbook_basis(tests, "B", pooling="sd").values()]
    [51.1, 37.0]

    References
    ----------
    Composite Materials Handbook, volume 1 (CMH-17-1G), SAE International, 2012, chapter 8.
    """
    if not isinstance(conditions, Mapping) or not conditions:
        raise InputError("Give the samples in a dict by test condition, as in {'RTD': sample}.")
    if pooling is not None and pooling not in POOLINGS:
        raise InputError(unknown_name("pooling", pooling, POOLINGS))
    if not isinstance(modified_cv, bool | np.bool_):
        raise InputError(f"modified_cv is True or False; got {modified_cv!r}.")
    kind, tests = basis_kind(kind), {name: _checked(sample, name) for name, sample in conditions.items()}
    with gathering():  # the handbook has checks of its own in place of those of a fit
        if pooling:
            return _pooled(tests, kind, pooling, bool(modified_cv))
        return {name: _named_route(specimens, name, kind, bool(modified_cv)) for name, specimens in tests.items()}


def _checked(sample: Any, name: Any) -> Specimens:
    specimens = Specimens.of(sample, f"the condition {name}")
    if not np.ptp(specimens.values):
        raise InputError(f"A basis value needs at least two different values, and the condition {name} has only one.")
    return specimens


def _named_route(specimens: Specimens, name: Any, kind: str, modified: bool) -> HandbookBasis:
    try:
        return _modified_route(specimens, kind) if modified else _route(specimens, kind)
    except Error as error:
        raise type(error)(f"In the condition {name}: {error}") from None


def _screens(specimens: Specimens, kind: str, *, pooled: bool = False, anova: bool = False) -> list[Check]:
    counts = steps.enough_specimens(specimens, kind, pooled=pooled), steps.enough_batches(specimens, kind, anova=anova)
    return [step.check for step in (*counts, steps.no_outliers(specimens))]


def _route(specimens: Specimens, kind: str) -> HandbookBasis:
    alike = steps.alike_batches(specimens)
    checks = [*_screens(specimens, kind, anova=not alike.passed), alike.check]
    if not alike.passed:
        unsafe = "The ANOVA method takes them as equal, so its value may be too high."
        checks.append(steps.equal_variances(specimens.batches, "batches' variances", unsafe).check)
        value = fit(strength=specimens.sample(), family="normal").basis(kind, "anova")
        return _result(kind, value, "anova", checks)
    for family in steps.FAMILY_TITLES:
        step = steps.fits_family(specimens.values, family)
        checks.append(step.check)
        if step.passed:
            return _by_family(specimens, kind, family, checks)
    bound = nonparametric(strength=specimens.values).tolerance_bound(BASIS_CONTENT[kind], BASIS_LEVEL)
    return _result(kind, bound.low, bound.method, checks)


def _by_family(specimens: Specimens, kind: str, family: str, checks: list[Check]) -> HandbookBasis:
    fitted, n = fit(strength=specimens.values, family=family), specimens.n
    if family != "weibull":
        return _result(kind, fitted.basis(kind), family, checks)
    if n < LEAST_FOR_WEIBULL_FORMULA:
        text = "The exact conditional bound stands in for the handbook's table of Weibull factors for so few values."
        return _result(kind, fitted.basis(kind), family, [*checks, Check("cmh17-weibull", text, severity="note")])
    if kind == "B":
        factor = 3.803 + math.exp(1.79 - 0.516 * math.log(n) + 5.1 / (n - 1))
    else:
        factor = 6.649 + math.exp(2.55 - 0.526 * math.log(n) + 4.76 / n)
    quantile, shape = fitted.quantile(1 - BASIS_CONTENT[kind]).value, fitted.parameters["strength.shape"]
    return _result(kind, quantile * math.exp(-factor / (shape * math.sqrt(n))), family, checks)


def _modified_route(specimens: Specimens, kind: str) -> HandbookBasis:
    """The modified CV belongs to the normal method, so the widened values must pass that method's tests."""
    widened = specimens.with_modified_cv()
    tests = steps.alike_batches(widened), steps.fits_family(widened.values, "normal")
    if all(step.passed for step in tests):
        checks = [*_screens(specimens, kind), _modified_note(specimens), *(step.check for step in tests)]
        value = specimens.mean * (1 - _factor(kind, specimens.n, specimens.n - 1) * widened.cv)
        return _result(kind, value, "normal", checks)
    cause = next(step.check.text for step in tests if not step.passed)
    text = f"The modified CV was not applied, since it needs the normal method, and with it a test fails. {cause}"
    measured = _route(specimens, kind)
    return HandbookBasis(kind, measured.value, measured.method, (*measured.checks, Check("cmh17-modified-cv", text)))


def _modified_note(specimens: Specimens) -> Check:
    text = f"The CV is {specimens.cv:.2%}, and the modified CV {modified_cv(specimens.cv):.2%}."
    return Check("cmh17-modified-cv", text, severity="note")


def _pooled(tests: Mapping[Any, Specimens], kind: str, pooling: str, modified: bool) -> dict[Any, HandbookBasis]:
    if len(tests) < 2:
        raise InputError("Pooling needs two or more test conditions, and there is one.")
    taken = {name: each.with_modified_cv() if modified else each for name, each in tests.items()}
    units = {name: each.mean if pooling == "cv" else 1.0 for name, each in taken.items()}
    groups = [each.values / units[name] for name, each in taken.items()]
    freedom = sum(len(group) - 1 for group in groups)
    scatter = math.sqrt(sum((len(group) - 1) * group.var(ddof=1) for group in groups) / freedom)
    apart = "Leave out the condition that causes this, or do not pool."
    normalised = np.concatenate([each.values / each.mean for each in taken.values()])
    together = [
        steps.fits_family(normalised, "normal", of="The values over their conditions' means", if_failed=apart).check,
        steps.equal_variances(groups, f"conditions' {pooling.upper()}s", apart).check,
    ]
    batches = {name: steps.alike_batches(each, if_failed=apart) for name, each in taken.items()}
    results = {}
    for name, specimens in tests.items():
        checks = _screens(specimens, kind, pooled=True)
        if modified:
            checks.append(_modified_note(specimens))
        checks += [batches[name].check, *together]
        # Every condition's scatter enters this value.
        if others := [str(other) for other, step in batches.items() if other != name and not step.passed]:
            checks.append(
                Check("cmh17-adk", f"The batches differ in {listed(others)}, which is pooled with it. {apart}")
            )
        value = specimens.mean - _factor(kind, specimens.n, freedom) * scatter * units[name]
        results[name] = _result(kind, value, f"pooled-{pooling}", checks)
    return results


def _factor(kind: str, n: int, freedom: int) -> float:
    deviate = float(Normal(mu=0, sigma=1).quantile(BASIS_CONTENT[kind]))
    return normal_factor(n, freedom, deviate, 1 - BASIS_LEVEL)


def _result(kind: str, value: float, method: str, checks: list[Check]) -> HandbookBasis:
    if value <= 0:
        text = f"By {METHOD_TITLES[method]} the {kind}-basis is below 0, so these tests support none. Test more."
        checks = [*checks, Check("no-design-value", text)]
    return HandbookBasis(kind, float(value), method, tuple(checks))
