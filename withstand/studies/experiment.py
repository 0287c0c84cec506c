"""One setting of a study, checked and ready to be sent to a worker."""

import math
import zlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from withstand.bayes.bayes_model import Priors
from withstand.common.arguments import as_count, as_generator, as_probability
from withstand.common.errors import InputError, unknown_name
from withstand.estimation.fits import Fits, fit_rows
from withstand.families.coordinates import expit
from withstand.families.distribution import Distribution
from withstand.families.engine_view import is_shifted, placement_of
from withstand.families.given import Constant, Given, as_given, as_law
from withstand.intervals.bootstrap import check_replications
from withstand.model import quantities
from withstand.model.event import sides_and_system
from withstand.model.limit_probability import given_sides
from withstand.model.limit_state import Correlations, LimitArguments, LimitState, Variables
from withstand.model.model import Model
from withstand.model.probability import Strengths, law_of_copula, logit_under
from withstand.model.specify import Families, Givens, Names, Numbers, as_names, specify
from withstand.model.system import SystemLike
from withstand.model.targets import RELIABILITY, Target
from withstand.samples.pairs import draw_pairs
from withstand.samples.rows import Plan
from withstand.samples.scheme import Scheme, plan_of
from withstand.samples.schemes.complete import COMPLETE
from withstand.studies.methods import Method, Truth, choose_methods

if TYPE_CHECKING:
    from withstand.families.copula import Copula

Schemes = Scheme | Mapping[str, Scheme | None] | None
Sizes = int | Iterable[int | None] | Mapping[str, int | None]
# One sample of this many values takes most of a gigabyte.
LARGEST_SIZE = 10**8
MOST_FITS = 10**12


@dataclass(frozen=True)
class Experiment:
    """Made by `prepare`. `laws` has every side, and `sizes` and `schemes` those that are sampled."""

    laws: dict[str, Given]
    sizes: dict[str, int]
    schemes: dict[str, Scheme]
    model: Model
    target: Target
    truth: Truth
    methods: tuple[Method, ...]
    replications: int
    seed: int
    copula: "Copula | None" = None

    @property
    def joint_laws(self) -> dict[str, Given]:
        return _joined(self.laws, self.copula)

    @property
    def plans(self) -> dict[str, Plan]:
        return {side: plan_of(self.schemes[side]).sized(size) for side, size in self.sizes.items()}

    def stream(self, purpose: str, *place: int) -> np.random.PCG64:
        """Random bits that depend on the seed and these arguments alone."""
        return np.random.PCG64(np.random.SeedSequence(self.seed, spawn_key=(zlib.crc32(purpose.encode()), *place)))

    def fits(self, first: int, last: int, *, errors: bool = True) -> Fits:
        """Draws and fits these replications. Each has its own stretch of a side's stream, wherever a chunk begins."""
        plans, count = self.plans, last - first
        rngs = [np.random.Generator(self.stream(side).advance(first * plan.steps)) for side, plan in plans.items()]
        if self.model.is_paired:
            samples = draw_pairs(self.joint_laws, self.sizes["stress"], count, rngs)
        else:
            samples = [
                plans[side].draw(as_law(self.laws[side], side), count, rng)
                for side, rng in zip(plans, rngs, strict=True)
            ]
        return fit_rows(self.model, samples, self.target, errors=errors)


def prepare(
    *,
    strength: Strengths | None = None,
    stress: Given | None = None,
    sizes: Sizes,
    system: SystemLike = (1, 1),
    shared: Names = None,
    known: Numbers = None,
    prior: Priors | None = None,
    family: Families | None = None,
    schemes: Schemes = None,
    given: Names = None,
    quantity: str | None = None,
    ceiling: Given | None = None,
    copula: "Copula | None" = None,
    limit_state: str | None = None,
    variables: Variables = None,
    correlation: Correlations = None,
    estimators: Names = ("mle",),
    intervals: Names = (),
    level: float = 0.95,
    side: str = "two-sided",
    resamples: int | None = None,
    replications: int = 2000,
    seed: Any = 1,
) -> Experiment:
    """Checks the arguments of `simulate`."""
    limit = LimitArguments(limit_state, variables, correlation)
    sides, system = sides_and_system(strength, stress, ceiling, system, copula, limit)
    if isinstance(system, LimitState):
        sides, given = _sampled_variables(given_sides(sides), system, sizes, given)
    laws = as_laws(**sides)
    joint = _joined(laws, copula)
    givens = {name: law for name, law in givens_of(joint, given).items() if name in laws}
    is_estimated = copula is not None and "copula" not in as_names(given) and not any(givens.values())
    sampled = {name: law for name, law in laws.items() if givens[name] is None and isinstance(law, Distribution)}
    placements = {name: placement_of(law) for name, law in sampled.items()}
    truncated = {name: float(above + shift) for name, (above, shift) in placements.items() if above is not None}
    families = _own_families(sampled) if family is None else family
    model = specify(
        families, system, shared, known, truncated, givens, type(joint["copula"]) if is_estimated else copula
    )
    if quantity is None:
        model.require_reliability("A study without a `quantity`")
    resamples = None if resamples is None else check_replications(as_count(resamples, "resamples"))
    if as_count(replications, "replications") * (resamples or 1) > MOST_FITS:
        raise InputError(
            f"{int(replications):,} replications could never finish. With its resamples, a cell makes at most "
            f"{MOST_FITS:.0e} fits, which at a million a second take 12 days."
        )
    experiment = Experiment(
        laws,
        as_sizes(sizes, givens),
        as_schemes(schemes, list(sampled)),
        model,
        RELIABILITY if quantity is None else quantities.from_text(model, quantity),
        _truth(joint, model, quantity),
        choose_methods(estimators, intervals, prior, as_probability(level, "level"), side, resamples),
        as_count(replications, "replications"),
        _seed(seed),
        copula,
    )
    if model.is_paired and (
        len({*experiment.sizes.values()}) > 1 or any(plan_of(each) != COMPLETE for each in experiment.schemes.values())
    ):
        raise InputError("With a copula the samples are complete pairs. Give one size, and no scheme.")
    for name, size in experiment.sizes.items():
        try:
            plan_of(experiment.schemes[name]).sized(size)
        except InputError as error:
            raise InputError(f"The {name}'s scheme does not suit its size: {error}") from None
    return experiment


def _sampled_variables(
    laws: dict[str, Given], state: LimitState, sizes: Sizes, given: Names
) -> tuple[dict[str, Given], list[str]]:
    """A limit state's laws with the sampled ones first, as the engine needs; and the names of the rest."""
    if not isinstance(sizes, Mapping) or given is not None:
        raise InputError("With a limit state, sizes is a dict such as {'S': 10}, and the other variables are given.")
    for name in (sampled := [name for name, size in sizes.items() if size is not None]):
        if name not in laws:
            raise InputError(unknown_name("variable in sizes:", name, laws))
        if any(name in pair[:2] for pair in state.correlation):
            raise InputError(f"Only given laws can be correlated, and {name} is sampled.")
    return {name: laws[name] for name in sampled} | laws, [name for name in laws if name not in sampled]


def as_laws(**sides: object) -> dict[str, Given]:
    return {name: as_given(law, name, scalar=True) for name, law in sides.items() if law is not None}


def _joined(laws: dict[str, Given], copula: "Copula | None") -> dict[str, Given]:
    return laws if copula is None else laws | {"copula": law_of_copula(copula)}


def givens_of(laws: Mapping[str, Given], given: Names) -> Givens:
    """A constant is always given."""
    for name in (named := as_names(given)):
        if name not in laws:
            raise InputError(unknown_name("side in given:", name, laws))
    givens = {name: law if name in named or isinstance(law, Constant) else None for name, law in laws.items()}
    if all(law for name, law in givens.items() if name != "copula"):
        raise InputError("No side is left to sample. Give a distribution for the strength or the stress.")
    return givens


def _own_families(sampled: Mapping[str, Distribution]) -> Families:
    for name, law in sampled.items():
        if is_shifted(law):
            raise InputError(
                f"The {name} is shifted, and its family cannot be fitted with a shift. Name a `family` that has a "
                f"location, or make the side given={name!r}."
            )
    return {name: type(law) for name, law in sampled.items()}


def true_reliability(laws: Mapping[str, Given], model: Model) -> Truth:
    if not model.target:
        return Truth(math.nan)
    logit = logit_under(laws, model.system)
    return Truth(float(expit(logit)), float(expit(-logit)))


def _truth(laws: Mapping[str, Given], model: Model, quantity: str | None) -> Truth:
    """From the true laws, whatever families are fitted."""
    if quantity is None:
        return true_reliability(laws, model)
    return Truth(quantities.value_under(quantities.from_text(model, quantity), model, laws))


def as_sizes(given: Sizes, givens: Givens) -> dict[str, int]:
    """One number serves every sampled side. A given side needs none."""
    sampled = [side for side, law in givens.items() if law is None]
    if isinstance(given, Mapping):
        by_side = dict(given)
    elif not isinstance(given, Iterable) or isinstance(given, str):
        by_side = dict.fromkeys(sampled, given)
    elif len(listed := list(given)) in (len(givens), len(sampled)) and not isinstance(given, set):
        by_side = dict(zip(givens if len(listed) == len(givens) else sampled, listed, strict=True))
    else:
        raise InputError(f"sizes takes one number, a pair, or a dict for {' and '.join(sampled)}. Got {given!r}.")
    for side, size in by_side.items():
        if side not in givens:
            raise InputError(unknown_name("side in sizes:", side, sampled))
        if side not in sampled and size:
            raise InputError(f"The {side} is given, so it has no size. Write None for it, or give one number.")
    sizes = {side: as_count(by_side.get(side), f"The size of the {side}") for side in sampled}
    if max(sizes.values()) > LARGEST_SIZE:
        raise InputError(f"A simulated sample may have at most {LARGEST_SIZE:,} units; got sizes={given!r}.")
    return sizes


def as_schemes(given: Schemes, sampled: Sequence[str]) -> dict[str, Scheme]:
    by_side = given if isinstance(given, Mapping) else dict.fromkeys(sampled, given)
    for side, scheme in by_side.items():
        if side not in sampled:
            raise InputError(unknown_name("sampled side in schemes:", side, sampled))
        if not isinstance(scheme, Scheme | None):
            raise InputError(f"schemes takes a dict such as {{'strength': ws.Scheme.type2(12)}}; got {given!r}.")
    return {side: by_side.get(side) or Scheme.complete() for side in sampled}


def _seed(given: Any) -> int:
    """None or a generator becomes a number, which the result reports. It survives a reader's doubles in JSON."""
    if given is None or isinstance(given, np.random.Generator):
        return int(as_generator(given).integers(2**53))
    return as_count(given, "seed", 0)
