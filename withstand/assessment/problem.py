"""From a request to a problem: its question, with the samples that the files and the summaries hold."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from withstand.assessment.options import READING
from withstand.assessment.question import Question, parse_question
from withstand.assessment.request import Request
from withstand.assessment.scheme_text import parse_scheme
from withstand.assessment.syntax import as_list, kinds_of, parse_count, parse_named, parse_number
from withstand.common.checks import Check, Remedy, advised, gathering, raise_check, warn
from withstand.common.errors import InputError, unknown_name
from withstand.diagnostics.pairs import pairs_warning
from withstand.families.given import Constant
from withstand.model.keys import Role, role_of
from withstand.model.terms import covariate_names
from withstand.reading.cells.units import factor
from withstand.reading.data import Data, is_paired, origins_of, read_by, read_with
from withstand.reading.files.sources import Source
from withstand.reading.options import ReadOptions
from withstand.reading.origins import Origins
from withstand.samples.sample import Sample, as_sample, rows_of
from withstand.samples.scheme import with_scheme
from withstand.samples.schemes.type2 import BY_COUNT

# The options that give a side, which the file then need not have.
GIVING = {
    "strength": ("strength_law", "strength_summary"),
    "stress": ("load", "stress_law", "stress_summary"),
    "ceiling": ("ceiling_law",),
}
# Data of no stated unit that are this many times a load which has one are probably in a smaller unit.
OTHER_UNIT = 100
# These name places in DATA, and say nothing of another file.
OF_CELLS = ("skip", "keep", "intact")


@dataclass(frozen=True)
class Problem:
    question: Question
    samples: Mapping[str, Sample]  # by side
    unit: str | None = None
    read: tuple[str, ...] = ()  # what was read and what was skipped, in sentences
    origins: Mapping[str, Origins] = field(default_factory=dict)  # by side, where the values of a file stood
    has_cells: bool = False  # its user can look them up in a file, and did not give a list or a data frame
    label: str | None = None  # of its group
    conditions: Mapping[str, Sample] = field(default_factory=dict)  # by label, the strengths that are pooled with it
    qualified: Sample | None = None  # the earlier tests that it is held to

    @property
    def sides(self) -> dict[str, Any]:
        """The samples and what is given, in the order of a model's sides."""
        return _in_order({**self.samples, **self.question.given})

    def sampled(self, role: Role) -> list[str]:
        return [side for side in self.samples if role_of(side) is role]

    def has(self, role: Role) -> bool:
        return any(role_of(side) is role for side in self.sides)

    def asking(self, **changes: Any) -> "Problem":
        return replace(self, question=replace(self.question, **changes))


@dataclass(frozen=True)
class GroupData:
    """What was read for one label of `by`, or without that for all the rows."""

    label: str | None
    problem: Problem  # without samples, if they could not be read
    checks: tuple[Check, ...]
    error: InputError | None = None


def read_groups(request: Request) -> Iterator[GroupData]:
    """Checks of the whole file are raised, and those of a group are kept with it."""
    question = parse_question(request.options, has_qualified="qualified" in request.files)
    groups = _read_groups(request, question)
    yield from _for_a_standard(request, question, list(groups)) if question.standard else groups


def _for_a_standard(request: Request, question: Question, groups: list[GroupData]) -> Iterator[GroupData]:
    """Each group with what else it needs: the conditions that it is pooled with, and the qualified tests."""
    assert question.standard
    conditions = {}
    if question.standard.pooling:
        for group in groups:
            if group.error:
                raise InputError(f"{group.label} cannot be read, and every pooled value needs it. {group.error}")
        conditions = {
            each.label or "": each.problem.samples["strength"] for each in groups if "strength" in each.problem.samples
        }
    earlier = {}
    if qualified := request.files.get("qualified"):
        unit = next((group.problem.unit for group in groups if group.problem.unit), None)
        others = dict.fromkeys(("qualified", "stress_data", "standard", "pooling", "modified_cv", *OF_CELLS))
        earlier = {each.label: each for each in read_groups(request.changed({**others, "data": qualified}))}
        if unit and any(each.problem.unit not in (None, unit) for each in earlier.values()):
            earlier = {
                each.label: each for each in read_groups(request.changed({**others, "data": qualified, "unit": unit}))
            }
    for group in groups:
        problem, own = replace(group.problem, label=group.label, conditions=conditions), earlier.get(group.label)
        if not qualified or group.error:
            yield replace(group, problem=problem)
        elif own is None or "strength" not in own.problem.samples:
            cause = own.error if own and own.error else "It has no such strengths."
            error = InputError(f"The lot cannot be held to {qualified.name}. {cause}")
            if group.label is None:
                raise error
            yield replace(group, error=error)
        else:
            problem = replace(problem, qualified=own.problem.samples["strength"])
            yield replace(group, problem=problem, checks=(*group.checks, *own.checks))


def _read_groups(request: Request, question: Question) -> Iterator[GroupData]:
    if "data" not in request.files:
        if "by" in request.options:
            raise InputError("--by names a column, so it needs a file as DATA.")
        if not question.summaries or request.files:
            raise InputError("Give a file of test results as DATA, or their mean, sd and n with --strength-summary.")
        yield GroupData(None, _problem(request, question, None), ())
        return
    arguments = reading_arguments(request, question)
    if "by" not in request.options:
        yield GroupData(None, _problem(request, question, read_with(*arguments)), ())
        return
    groups = read_by(*arguments)
    while group := _next_group(request, question, groups):
        yield group


def _next_group(
    request: Request, question: Question, groups: Iterator[tuple[str, Data | InputError]]
) -> GroupData | None:
    with gathering() as checks:
        if not (found := next(groups, None)):
            return None
        label, data = found
        try:
            if isinstance(data, InputError):
                raise data
            problem = _problem(request, question, data)
        except InputError as error:
            return GroupData(label, Problem(question, {}), (), error)
    return GroupData(label, problem, tuple(checks))


def reading_arguments(request: Request, question: Question) -> tuple[Source, Source | None, ReadOptions]:
    strengths, stresses = request.files["data"], request.files.get("stress_data")
    return strengths.opened(), stresses.opened() if stresses else None, reading_options(request.options, question)


def reading_options(options: Mapping[str, Any], question: Question) -> ReadOptions:
    """The reader seeks only the sides that are not given, and the columns that a regression names."""
    keywords = {option.name: options[option.name] for option in READING.options if option.name in options}
    if "set_size" in keywords:
        keywords["set_size"] = parse_count(keywords["set_size"], "--set-size")
    if not isinstance(covariates := keywords.get("covariates"), Mapping):
        keywords["covariates"] = _covariates(covariates)
    given = [*question.given, *question.summaries]
    kinds = [kind for kind in kinds_of(question.system) if kind not in given]
    sides = [side for side in given if role_of(side) is not Role.STRENGTH] + ([] if kinds else ["strength"])
    return ReadOptions(
        **keywords,
        kinds=kinds,
        without={side: [name for name in GIVING[side] if name in options] for side in sides},
        load=None if question.load_unit else question.fixed_load,
        terms=tuple(covariate_names(question.model.regression or {})),
        by=options.get("by"),
    )


def _covariates(given: Any) -> dict[str, str]:
    found: dict[str, str] = {}
    for name, _, column in (str(item).partition("=") for item in as_list(given)):
        if found.setdefault(name.strip(), column or name) != (column or name):
            raise InputError(f"--covariates gives {name.strip()} twice. Give it one column.")
    return found


def _in_order(sides: Mapping[str, Any]) -> dict[str, Any]:
    return {name: side for role in Role for name, side in sides.items() if role_of(name) is role}


def _problem(request: Request, question: Question, data: Data | None) -> Problem:
    samples: dict[str, Sample] = {}
    if data:
        for side in data.keys():  # noqa: SIM118
            samples |= data[side] if isinstance(data[side], dict) else {side: data[side]}
        _check_columns(question, data, samples)
    changes = {"runout": _stopped, "scheme": _under_scheme, "replaced": _with_replacements, "resolution": _rounded}
    for name, change in changes.items():
        _apply(samples, f"--{name}", request.options.get(name), change)
    unit = data.unit if data else request.options.get("unit")
    problem = Problem(question, _in_order({**samples, **question.summaries}), unit)
    if data:
        has_cells = not any(file.is_of_arrays for file in request.files.values())
        problem = replace(problem, read=data.notes, origins=origins_of(data), has_cells=has_cells)
    problem = _with_signs(problem, request.options.get("signs"))
    return _with_load_converted(problem, question.load_unit) if question.load_unit else problem


def _with_signs(problem: Problem, signs: str | None) -> Problem:
    """The reader has seen to the samples. What is given must have the same convention."""
    given = problem.question.given
    middles = {side: law.value if isinstance(law, Constant) else law.quantile(0.5) for side, law in given.items()}
    if not (negative := [side for side in given if middles[side] < 0]):
        return problem
    if signs == "magnitude":
        if laws := [side for side in negative if not isinstance(given[side], Constant)]:
            raise InputError(f"With --signs magnitude, give the law of the {laws[0]}'s magnitude, which is positive.")
        return problem.asking(given={**given, **{side: Constant(-middles[side]) for side in negative}})
    are_positive = all((sample.values > 0).all() for sample in problem.samples.values())
    if signs is None and are_positive and isinstance(given[negative[0]], Constant):
        text = f"The {negative[0]} is negative, though all the tested values are positive."
        magnitude = Remedy("Its sign only gives its direction", {"signs": "magnitude"})
        raise_check(advised("negative-values", text, magnitude, Remedy("It is signed", {"signs": "as-written"})))
    return problem


def _with_load_converted(problem: Problem, load_unit: str) -> Problem:
    load = problem.question.fixed_load
    assert load is not None
    if problem.unit is None:
        _check_unstated_unit(problem, load, load_unit)
        note = f"The data state no unit, and were taken to be in {load_unit}, like the load."
        return replace(problem.asking(load_unit=None), unit=load_unit, read=(*problem.read, note))
    if (ratio := factor(load_unit, problem.unit)) is None:
        raise InputError(
            f"The load is in {load_unit} and the data are in {problem.unit}, and the one cannot be converted to the "
            f"other. Give the load in {problem.unit}."
        )
    return problem.asking(given={**problem.question.given, "stress": Constant(load * ratio)}, load_unit=None)


def _check_unstated_unit(problem: Problem, load: float, unit: str) -> None:
    for side, sample in problem.samples.items():
        if OTHER_UNIT * abs(load) < (typical := float(np.median(sample.values))):
            warn(
                "load-unit",
                f"The data state no unit, and were taken to be in {unit}, like the load. That makes the typical "
                f"{side}, {typical:.4g}, over {OTHER_UNIT} times the load. Put the unit in the column's header, as in "
                f'"Strength ({unit})", or give the load in the unit of the data and without one.',
            )


def _check_columns(question: Question, data: Data, samples: Mapping[str, Sample]) -> None:
    """What the model takes for granted of the file's layout."""
    if (terms := question.model.regression) and not any(rows_of(sample).covariates for sample in samples.values()):
        raise InputError(
            f"No column of the file is named in the terms {' and '.join(terms.values())}. Write a column's header, "
            "or say which column a name stands for with --covariates NAME=COLUMN."
        )
    plain = [each.values for each in samples.values() if rows_of(each).upper is None and each.n == each.values.size]
    if [*samples] != ["strength", "stress"] or len(plain) < 2 or len(plain[0]) != len(plain[1]):
        return
    if question.model.copula is None:
        raise_check(pairs_warning(*plain))
    elif not is_paired(data):
        warn(
            "column-pairing",
            "The strengths and the stresses do not stand in the same rows, so they were paired in the order in which "
            "they stand. If a cell is missing, the pairs after it are wrong: leave out its row with --skip.",
        )


def _apply(samples: dict[str, Sample], flag: str, given: Any, change: Callable[[Sample, Any], Sample]) -> None:
    """A setting without a side is for each sample that has none of its own."""
    named = parse_named(given, flag, may_be_bare=flag != "--replaced")
    if named and not samples:
        raise InputError(f"{flag} says how the values in a file were taken, and there is no file.")
    if unknown := sorted(set(named) - {"", *samples}):
        raise InputError(unknown_name(f"sampled side in {flag}:", unknown[0], samples))
    for side, sample in samples.items():
        if (text := named.get(side, named.get(""))) is None:
            continue
        try:
            samples[side] = change(sample, text)
        except InputError as error:
            is_for_several = side not in named and len(samples) > 1
            advice = f" For one side alone, write {flag} SIDE={text}." if is_for_several else ""
            raise InputError(f"{flag} for the {side}: {error}{advice}") from None


def _under_scheme(sample: Sample, text: Any) -> Sample:
    return as_sample(with_scheme(rows_of(sample), parse_scheme(text)))


def _with_replacements(sample: Sample, text: Any) -> Sample:
    replaced = parse_count(text, "The count", 0)
    if sample.scheme != BY_COUNT.name or sample.entry is not None or sample.covariates:
        raise InputError(
            "It needs a plain Type II sample, and this is not one. List every specimen that was tested, with those "
            "still intact censored at the last failure."
        )
    return Sample.type2(np.repeat(sample.values, sample.counts * ~sample.censored), sample.n - replaced, replaced)


def _rounded(sample: Sample, text: Any) -> Sample:
    why_not = "Rounded values are fitted as intervals, so they cannot also be"
    return _remade(sample, sample.censored, why_not, resolution=parse_number(text, "The step"))


def _stopped(sample: Sample, text: Any) -> Sample:
    limit = parse_number(text, "The limit")
    is_intact = sample.values >= limit - 1e-11 * abs(limit)  # a converted value has more digits than were typed
    return _remade(sample, sample.censored | is_intact, "It marks plain values, and these are")


def _remade(sample: Sample, censored: Any, why_not: str, **more: Any) -> Sample:
    rows, columns = rows_of(sample), (sample.counts, sample.entry)
    if rows.upper is not None or rows.plan != rows_of(Sample(sample.values, sample.censored, *columns)).plan:
        raise InputError(f"{why_not} {rows.plan.title}.")
    return Sample(sample.values, censored, *columns, batches=rows.batches, covariates=rows.covariates, **more)
