"""A request's options, checked and typed: what is to be estimated, under which model, and how."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from withstand.analysis.arguments import ModelOptions
from withstand.assessment.requirement import Requirement, parse_requirement
from withstand.assessment.standard import Standard, parse_standard
from withstand.assessment.syntax import (
    as_list,
    kind_named,
    parse_copula,
    parse_count,
    parse_distribution,
    parse_families,
    parse_items,
    parse_law,
    parse_named,
    parse_number,
    parse_pairs,
    parse_probability,
    parse_settings,
    parse_system,
)
from withstand.common.checks import flag_of
from withstand.common.errors import InputError, unknown_name
from withstand.estimation.fits import FIT_METHODS
from withstand.estimation.tolerance import BASIS_CONTENT
from withstand.families.given import Constant, Given
from withstand.intervals.bootstrap import check_replications
from withstand.model.specify import Families
from withstand.model.system import SystemOfParts, parts_of
from withstand.reading.cells.units import known_unit
from withstand.samples.sample import Sample

# The estimators that take no prior.
CLASSICAL = (*FIT_METHODS, "umvue", "nonparametric")
NEED_A_FIT = (
    "basis", "quantile", "load_factor", "shared", "truncated", "regression", "interval", "estimators", "prior",
    "replications", "fit_method", "copula",
)  # fmt: skip
NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"


@dataclass(frozen=True)
class Question:
    family: Families | None  # None: the data choose
    model: ModelOptions
    given: Mapping[str, Given]  # by side, the laws and constants that are not estimated
    load_unit: str | None  # that of a fixed load, until it has been converted to the data's
    summaries: Mapping[str, Sample]  # by side
    requirement: Requirement | None
    basis: tuple[str, ...]  # "A" and "B"
    quantiles: tuple[tuple[str, float], ...]  # each with its side, or "" for the strengths
    load_factor: Requirement | None  # the R for which it is wanted
    proof_test: bool  # bound R with no fit
    standard: Standard | None
    level: float
    interval_method: str
    is_two_sided: bool  # an interval stands beside each bound
    estimators: tuple[str, ...]
    prior: Mapping[str, Any]
    credible: str
    seed: int
    replications: int | None
    title: str | None
    part: str | None

    @property
    def system(self) -> SystemOfParts:
        return parts_of(self.model.system)

    @property
    def asks_design_values(self) -> bool:
        return bool(self.quantiles or self.basis or self.standard)

    @property
    def fixed_load(self) -> float | None:
        stress = self.given.get("stress")
        return float(stress.value) if isinstance(stress, Constant) else None

    @property
    def interval_side(self) -> str:
        return "two-sided" if self.is_two_sided else "lower"

    def interval(self, of: Any, side: str, level: float | None = None) -> Any:
        """Of a fit's R, or of an estimate, by the method that was asked for."""
        settings = {"seed": self.seed, "replications": self.replications}
        return of.interval(level or self.level, self.interval_method, side, **settings)


def parse_question(options: Mapping[str, Any], *, has_qualified: bool = False) -> Question:
    """An option that is not given has its default here."""
    family = parse_families(options["family"], "--family") if "family" in options else None
    model, standard = _model(options), parse_standard(options, has_qualified=has_qualified)
    basis = _basis(options.get("basis"))
    if standard and standard.name == "en1990":
        family = family or "normal"
    elif standard and not basis and not has_qualified:
        basis = ("B",)
    _check_combination(options, model)
    prior = _priors(options.get("prior"))
    estimators = tuple(map(str, parse_items(options.get("estimators"))))
    if prior and {name.lower() for name in estimators} <= set(CLASSICAL):
        estimators += ("bayes",)
    quantiles = [(side, parse_probability(p, "--quantile")) for side, p in parse_pairs(options.get("quantile"))]
    given, load_unit = _given(options, parts_of(model.system))
    load_factor = options.get("load_factor")
    return Question(
        family=family,
        model=model,
        given=given,
        load_unit=load_unit,
        summaries=_summaries(options, parts_of(model.system), given),
        requirement=parse_requirement(options),
        basis=basis,
        quantiles=tuple(dict.fromkeys(quantiles)),
        load_factor=None
        if load_factor is None
        else Requirement.of_reliability(parse_probability(load_factor, "--load-factor")),
        proof_test="proof_test" in options,
        standard=standard,
        level=parse_probability(options.get("level", 0.95), "--level"),
        interval_method=str(options.get("interval", "auto")),
        is_two_sided=options.get("side") != "lower",
        estimators=estimators,
        prior=prior,
        credible=options.get("credible", "hpd"),
        seed=parse_count(options.get("seed", 1), "--seed", 0),
        replications=_replications(options.get("replications")),
        title=str(options["title"]) if "title" in options else None,
        part=str(options["part"]) if "part" in options else None,
    )


def _replications(given: Any) -> int | None:
    return None if given is None else check_replications(parse_count(given, "--replications"))


def _model(options: Mapping[str, Any]) -> ModelOptions:
    if (method := str(options.get("fit_method", "mle")).lower()) not in FIT_METHODS:
        raise InputError(unknown_name("--fit-method", options["fit_method"], FIT_METHODS))
    formulas = [
        each.replace("~", "=") if isinstance(each, str) else each for each in as_list(options.get("regression"))
    ]
    terms = parse_named(formulas, "--regression", may_be_bare=True)
    if "" in terms:
        raise InputError(f'--regression takes a parameter and its terms, as in "scale={terms[""]}".')
    at = {name: _number_or_label(value) for name, value in parse_named(options.get("at"), "--at").items()}
    if at and not terms:
        raise InputError("--at says where a regression is taken, and there is none. Give --regression too.")
    return ModelOptions(
        system=parse_system(options.get("system"), options.get("load_count")),
        shared=parse_items(options.get("shared")),
        known=parse_settings(options.get("known"), "--known"),
        truncated=parse_settings(options.get("truncated"), "--truncated"),
        regression=terms or None,
        at=at or None,
        copula=parse_copula(options.get("copula")),
        method=method,
    )


def _number_or_label(value: Any) -> Any:
    """A label such as 007 stays text."""
    is_number = isinstance(value, str) and re.fullmatch(NUMBER, value) and not re.match(r"[-+]?0\d", value)
    return float(value) if is_number else value


def _check_combination(options: Mapping[str, Any], model: ModelOptions) -> None:
    if "family" not in options:
        for name in ("prior", "regression"):
            if name in options:
                raise InputError(f"--{name} needs --family: a parameter means something else in each family.")
        if model.method != "mle":
            raise InputError("--fit-method needs --family: families are compared by their maximum likelihood.")
    if "proof_test" in options:
        for name in NEED_A_FIT:
            if options.get(name, "auto") not in ("auto", "mle"):
                raise InputError(f"A proof test fits no law, so {flag_of(name)} cannot go with --proof-test.")


def _basis(given: Any) -> tuple[str, ...]:
    kinds = tuple(dict.fromkeys(str(item).upper() for item in parse_items(given)))
    if not set(kinds) <= set(BASIS_CONTENT) or (given is not None and not kinds):
        typed = ",".join(map(str, as_list(given)))
        raise InputError(f"--basis takes A, B or A,B; got {typed!r}. For another share, use --quantile.")
    return kinds


def _given(options: Mapping[str, Any], system: SystemOfParts) -> tuple[dict[str, Given], str | None]:
    """With the unit of a fixed load, if it has one."""
    laws = parse_named(options.get("strength_law"), "--strength-law", may_be_bare=True)
    given = {kind_named(name, system, "--strength-law"): parse_law(laws[name], "--strength-law") for name in laws}
    if "load" in options and "stress_law" in options:
        raise InputError("--load is a fixed load, and --stress-law one that varies. Give one of them.")
    for side in ("ceiling", "stress"):
        if f"{side}_law" in options:
            given[side] = parse_law(options[f"{side}_law"], f"--{side}-law")
    if "load" not in options:
        return given, None
    load, unit = _load(options["load"])
    return given | {"stress": Constant(load)}, unit


def _load(given: Any) -> tuple[float, str | None]:
    if isinstance(given, Constant):
        given = given.value
    match = re.fullmatch(rf"\s*({NUMBER})\s*([^\d\s.,/].*?)\s*", str(given))
    if match and known_unit(match[2]):
        return parse_number(match[1], "--load"), match[2]
    try:
        return parse_number(given, "--load"), None
    except InputError as error:
        raise InputError(
            f'{error} Write it with a decimal point, and with no unit or a common one, as in "24.5 kN". For a law use '
            "--stress-law, and for a column of loads --stress."
        ) from None


def _summaries(options: Mapping[str, Any], system: SystemOfParts, given: Mapping[str, Given]) -> dict[str, Sample]:
    stated = [("stress", "--stress-summary", options["stress_summary"])] if "stress_summary" in options else []
    for each in as_list(options.get("strength_summary")):
        kind, _, figures = each.rpartition(":") if isinstance(each, str) else ("", "", each)
        stated.append((kind_named(kind.strip(), system, "--strength-summary"), "--strength-summary", figures))
    samples = {}
    for side, flag, text in stated:
        if side in samples:
            raise InputError(f"{flag} gives the {side} twice.")
        if side in given:
            raise InputError(f"The {side} is given as {given[side]!r}, so it cannot also have {flag}.")
        if set(numbers := parse_settings(text, flag)) != {"mean", "sd", "n"}:
            raise InputError(f'{flag} takes three figures, as in "mean=480, sd=45, n=12"; got {text!r}.')
        samples[side] = Sample.summary(numbers["mean"], numbers["sd"], parse_count(numbers["n"], f"n in {flag}", 2))
    return samples


def _priors(given: Any) -> dict[str, Any]:
    priors = parse_named(given, "--prior", may_be_bare=True)
    if "" in priors:
        raise InputError(f'--prior takes NAME=LAW, such as "shape=gamma(shape=3, rate=1)"; got {priors[""]!r}.')
    return {name: _prior(name, law) if isinstance(law, str) else law for name, law in priors.items()}


def _prior(name: str, text: str) -> Any:
    if vague := re.fullmatch(r"vague(?:\s*\((?:\s*a\s*=)?([^()]*)\))?", text, re.IGNORECASE):
        from withstand.bayes.priors import Vague  # a plain run should not pay for this import

        return Vague(parse_number(vague[1] or "1", f"The exponent of the prior on {name}"))
    return parse_distribution(text, f"the prior on {name}")
