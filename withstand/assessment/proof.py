"""A proof test: the bound on R from few or no failures, with no fit."""

import math
from typing import Any, NamedTuple

from withstand.analysis.proof import proof_test, survivors_needed
from withstand.assessment.problem import Problem
from withstand.common.errors import Error, InputError
from withstand.estimation.outcome import Interval
from withstand.samples.sample import rows_of


class Shortfall(NamedTuple):
    """How many survivors in all, at what load, would show the requirement."""

    load: float
    survivors: int


def proof_bound(problem: Problem) -> Interval:
    if [*problem.samples] != ["strength"] or [*problem.question.given] != ["stress"]:
        raise InputError(
            "A proof test takes one sample of strengths, and the load in service as --load or --stress-law."
        )
    if isinstance(problem.question.family, tuple | dict):
        raise InputError("A proof test fits no stress, so --family takes one name.")
    return proof_test(strength=problem.samples["strength"], **_settings(problem))


def shortfall(problem: Problem, bound: Interval) -> Shortfall | None:
    requirement, sample = problem.question.requirement, problem.samples["strength"]
    upper = rows_of(sample).upper
    survived = sample.values[sample.censored if upper is None else upper[0] == math.inf]
    if requirement is None or requirement.is_reached_by(bound) or not survived.size:
        return None
    load, settings = float(survived.min()), _settings(problem)
    try:
        return Shortfall(
            load, survivors_needed(target=requirement.reliability, load=load, failures=sample.failures, **settings)
        )
    except Error:  # no number will do at this load
        return None


def _settings(problem: Problem) -> dict[str, Any]:
    question = problem.question
    return {
        "family": question.family, "level": question.level, "stress": question.given["stress"],
        "known": question.model.known, "system": question.system,
    }  # fmt: skip
