"""`sample_size`: how many specimens a test needs to show that R reaches a target."""

import math
from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from functools import cache
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from scipy import optimize, special

from withstand.common.arguments import as_number, as_probability
from withstand.common.checks import warn
from withstand.common.display import Result, format_probability
from withstand.common.errors import EstimationError, InputError
from withstand.estimation import f_pivot
from withstand.families.distribution import Distribution
from withstand.families.engine_view import coordinates_of, parameter_of
from withstand.families.given import Given
from withstand.families.kernel import LOG_SF
from withstand.model.event import named_sides
from withstand.model.probability import Strengths
from withstand.model.sides import SIDES
from withstand.model.specify import Givens, Names, Numbers, as_names
from withstand.model.system import SystemLike
from withstand.samples.scheme import plan_of
from withstand.studies.chunks import Chunks
from withstand.studies.experiment import LARGEST_SIZE, Experiment, Schemes, as_laws, as_schemes, givens_of, prepare
from withstand.studies.methods import Truth
from withstand.studies.results import format_figure, share_and_error
from withstand.studies.workers import tallies

if TYPE_CHECKING:
    from withstand.families.copula import Copula

PLURALS = {"strength": "strengths", "stress": "stresses"}
Sizes = tuple[int | None, ...]
# A search by simulation takes minutes at this many specimens a side.
LARGEST_SIMULATED = 20_000
# The size, and the number of samples, from which the large-sample guess is scaled.
PILOT_SIZE, PILOT_SAMPLES = 400, 32
# A search by simulation narrows the size to this share of itself, well inside its Monte Carlo error.
RESOLUTION = 0.005
# A size is first tried on this many tests, which settle it if they miss the power by this many standard errors.
GLANCE, DECISIVE = 256, 5


class Power(NamedTuple):
    value: float
    error: float
    failed: dict[str, int]


@dataclass(frozen=True, repr=False)
class SampleSize(Result):
    """The result of `sample_size`.

    Attributes
    ----------
    sizes : tuple
        The specimens for each of `sides`, with None for a given side.
    sides : tuple of str
        Usually the strength and the stress.
    power, power_error : float
        The chance that their lower bound reaches the target, and its Monte Carlo error.
    replications : int
        This and `power_error` are 0 where the power is exact.
    target, level, reliability : float
        As asked, and the assumed R.
    failed : dict
        The simulated tests that gave no bound, and so showed nothing, by cause.

    Examples
    --------
    >>> laws = {"strength": ws.Exponential(rate=1), "stress": ws.Exponential(rate=9)}
    >>> round(ws.sample_size(**laws, target=0.8).power, 3)
    0.814
    """

    sizes: Sizes
    power: float
    power_error: float
    replications: int
    target: float
    level: float
    reliability: float
    failed: dict[str, int]
    sides: tuple[str, ...] = SIDES

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        simulated = (
            f"{' ± '.join(format_figure(self.power, self.power_error))}, from {self.replications:,} simulated tests"
        )
        rows = [
            *((PLURALS.get(name, name), f"{n:,}") for name, n in zip(self.sides, self.sizes, strict=True) if n),
            ("power", simulated if self.replications else f"{format_probability(self.power)}, exact"),
            ("assumed R", format_probability(self.reliability)),
            *((cause, f"{count:,} tests") for cause, count in self.failed.items()),
        ]
        return f"Specimens to show R ≥ {self.target:.15g} with {100 * self.level:.10g}% confidence", rows

    def _data(self) -> dict[str, Any]:
        return dict(vars(self))


def sample_size(
    *,
    target: float,
    strength: Strengths,
    stress: Given,
    level: float = 0.95,
    power: float = 0.8,
    system: SystemLike = (1, 1),
    shared: Names = None,
    known: Numbers = None,
    schemes: Schemes = None,
    given: Names = None,
    ceiling: Given | None = None,
    copula: "Copula | None" = None,
    sizes: tuple[int | None, int | None] = (None, None),
    ratio: float | None = None,
    method: str = "auto",
    replications: int = 4000,
    seed: int | None = 1,
    threads: int | None = None,
    executor: Executor | Any = None,
) -> SampleSize:
    """The fewest specimens whose lower bound on R reaches `target` with the chance `power`.

    The power is exact where the F pivot applies, and otherwise simulated as by `simulate`.

    Parameters
    ----------
    target : float
    strength, stress, ceiling : Distribution or Constant
        The assumed truth. A `Constant`, such as a fixed load, needs no specimens.
    level : float, default 0.95
        The confidence of the bound.
    power : float, default 0.8
    system, shared, known, method
        How the results will be analysed, as for `fit` and `Fit.interval`.
    sizes : pair, optional
        Fixes one side, as in (None, 30). By default both grow.
    ratio : float, default 1
        Strengths to a stress.
    schemes, given, copula, replications, seed, threads, executor
        As for `simulate`.

    Returns
    -------
    SampleSize

    Examples
    --------
    >>> laws = {"strength": ws.Exponential(rate=1), "stress": ws.Exponential(rate=9)}
    >>> ws.sample_size(**laws, target=0.8).sizes
    (20, 20)
    """
    target, power = as_probability(target, "target"), as_probability(power, "power")
    givens = givens_of(
        as_laws(**named_sides(strength, stress, ceiling)), [name for name in as_names(given) if name != "copula"]
    )
    sizes_at = _sizing(sizes, ratio, givens)
    assumed = prepare(
        strength=strength, stress=stress, sizes=sizes_at(PILOT_SIZE), system=system, shared=shared, known=known,
        schemes=_checked_schemes(schemes, sizes, givens), given=given, estimators=(), intervals=[method], level=level,
        side="lower", replications=replications, seed=seed, ceiling=ceiling, copula=copula,
    )  # fmt: skip
    with np.errstate(divide="ignore"):
        true_logit = float(np.log(assumed.truth.value) - np.log(assumed.truth.failure))
    margin = true_logit - float(special.logit(target))
    if margin <= 1e-12:
        shown = format_probability(assumed.truth.value, assumed.truth.failure, 6)
        raise InputError(
            f"The assumed R, {shown}, does not exceed the target, {target:.15g}, so no number of specimens can be "
            "expected to show that it does. Lower the target, or find a design that reaches it with ws.solve."
        )
    _check_model_is_true(assumed)
    pilot = assumed.fits(0, PILOT_SAMPLES)
    exact = method in ("auto", "exact") and f_pivot.why_not(pilot) is None
    evaluate = _exact_power(assumed, target, level) if exact else _simulated_power(assumed, target, threads, executor)
    errors = pilot.psi_error[pilot.converged]
    needed = float(special.ndtri(level) + special.ndtri(power)) * float(np.median(errors) if errors.size else margin)
    guess = PILOT_SIZE * (max(needed, 0) / margin) ** 2
    largest = LARGEST_SIZE if exact else LARGEST_SIMULATED

    def enough(n: int) -> bool:
        surplus = evaluate(sizes_at(n), min(GLANCE, assumed.replications)).value - power
        if abs(surplus) < DECISIVE * math.sqrt(power * (1 - power) / GLANCE):
            surplus = evaluate(sizes_at(n), assumed.replications).value - power
        return surplus >= 0

    found = _least(enough, guess, largest, 0 if exact else RESOLUTION)
    if found is None:
        advice = "Lower the target, the level or the power" + (", or enlarge the fixed size" if any(sizes) else "")
        raise EstimationError(f"A power of {power:g} needs more than {largest:,} specimens, if any give it. {advice}.")
    reached = evaluate(sizes_at(found), assumed.replications)
    if reached.failed:
        warn(
            "failed-replications",
            f"Some simulated tests gave no bound, and count as not showing the target. By cause: {reached.failed}.",
        )
    simulated = 0 if exact else assumed.replications
    return SampleSize(
        sizes_at(found), *reached[:2], simulated, target, level, assumed.truth.value, reached.failed, tuple(givens)
    )


def _sizing(sizes: Any, ratio: float | None, givens: Givens) -> Callable[[int], Sizes]:
    """Both sizes from the one that is searched for: the free side's, or else the larger."""
    if not isinstance(sizes, tuple | list) or len(sizes) != 2 or None not in sizes:
        raise InputError(f"sizes takes a pair with None for a size to find, such as (None, 30); got {sizes!r}.")
    if list(givens.values()) != [None, None]:
        if ratio is not None or any(sizes):
            raise InputError(
                "With a given side, or more than two, there is one size to find, so leave out `sizes` and `ratio`."
            )
        return lambda n: tuple(n if law is None else None for law in givens.values())
    if sizes[0] is not None or sizes[1] is not None:
        if ratio is not None:
            raise InputError("Give `ratio` or a fixed size in `sizes`, not both.")
        return lambda n: tuple(n if size is None else size for size in sizes)
    share = as_number(1 if ratio is None else ratio, "ratio")
    if share <= 0:
        raise InputError(f"ratio is the number of strengths to a stress, and must be positive; got {ratio!r}.")
    if share >= 1:
        return lambda n: (n, math.ceil(n / share - 1e-9) or 1)
    return lambda n: (math.ceil(n * share - 1e-9) or 1, n)


def _checked_schemes(schemes: Schemes, sizes: tuple[int | None, int | None], givens: Givens) -> Schemes:
    fixed = dict(zip(givens, sizes, strict=False))
    for side, scheme in as_schemes(schemes, [side for side, law in givens.items() if law is None]).items():
        if fixed.get(side) is None and not plan_of(scheme).suits_any_size:
            raise InputError(
                f"{scheme!r} fixes the {side}'s number of failures or of values, which is what is sought. Fix that "
                "side's size in `sizes`, or plan a complete sample and take its size as a guide to the failures needed."
            )
    return schemes


def _check_model_is_true(assumed: Experiment) -> None:
    """A bound from a wrong model is not a confidence bound, so its power would mislead."""
    phi = assumed.model.coordinates_of(assumed.joint_laws)
    for side in assumed.model.estimated:
        law = assumed.laws[side.name]
        assert isinstance(law, Distribution)
        agree = np.isclose(side.coordinates(phi), coordinates_of(law, side.kernel), rtol=1e-9, atol=1e-9)
        if not agree.all():
            name = side.parameters[int(agree.argmin())]
            raise InputError(
                f"The assumed {side.name} has {name} = {parameter_of(law, name):.10g}, which `known` or `shared` "
                "contradicts. "
                "Make them agree; ws.simulate can study a wrong model."
            )


def _exact_power(assumed: Experiment, target: float, level: float) -> Callable[[Sizes, int], Power]:
    """The bound reaches the target when the pivot exceeds its own quantile, shrunk by the margin in the ratio."""
    model = assumed.model
    truth = float(f_pivot.log_ratio(model, model.coordinates_of(assumed.laws)))
    worse = 1 if model.power == LOG_SF else -1  # which way the ratio of the multipliers lowers R

    def surplus(margin: float) -> float:
        return float(model.logit_at_ratio(np.array([truth + worse * margin]))[0, 0] - special.logit(target))

    beyond = 1.0
    while surplus(beyond) > 0:
        beyond *= 2
    margin = optimize.brentq(surplus, 0, beyond, xtol=1e-300)

    def evaluate(sizes: Sizes, tests: int) -> Power:
        pairs = zip(sizes, assumed.plans.values(), strict=True)
        counts = [plan.steps if size == plan.size else size or 0 for size, plan in pairs]
        top, bottom = (2 * count for count in counts[::worse])
        return Power(float(special.fdtrc(top, bottom, special.fdtri(top, bottom, level) * math.exp(-margin))), 0.0, {})

    return evaluate


def _simulated_power(
    assumed: Experiment, target: float, threads: int | None, executor: Any
) -> Callable[[Sizes, int], Power]:
    @cache
    def evaluate(sizes: Sizes, tests: int) -> Power:
        # With the target in the place of the true R, a study counts how often it falls below the bound.
        by_side = {side: size for side, size in zip(assumed.laws, sizes, strict=True) if size}
        experiment = replace(assumed, sizes=by_side, replications=tests, truth=Truth(target, 1 - target))
        (tally,) = tallies([Chunks(experiment)], threads, executor)
        shown = tally.counts[f"{experiment.methods[0].label}: below"]
        return Power(*share_and_error(shown, tests), dict(tally.failed))

    return evaluate


def _least(enough: Callable[[int], bool], guess: float, largest: int, resolution: float) -> int | None:
    """Steps away from the guess, further each time, until the answer is bracketed; then halves the bracket."""
    if guess > 2 * largest:
        return None
    size = min(max(round(guess), 2), largest)
    low, high, step = 0, largest + 1, max(size // 8, 1)  # too few, and enough
    while high > largest >= low + 1 or high - low > max(1, resolution * high):
        low, high = (low, size) if enough(size) else (size, high)
        if high > largest:
            size = min(low + step, largest)
        else:
            size = max(high - step, (low + high) // 2) if low == 0 else (low + high) // 2
        step *= 2
    return high if high <= largest else None
