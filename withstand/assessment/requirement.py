"""What the signed bound must reach: an R, a failure probability or a reliability index."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from withstand.assessment.syntax import parse_number, parse_probability
from withstand.common.checks import Check, Remedy, flag_of
from withstand.common.display import SMALLEST_SHOWN, listed
from withstand.common.errors import InputError
from withstand.estimation.outcome import Interval, reliability_index


class Requirement(NamedTuple):
    """Each of the two chances has all its digits."""

    reliability: float
    failure_probability: float
    text: str  # as in "the required R = 0.999"

    @classmethod
    def of_reliability(cls, reliability: float) -> "Requirement":
        return cls(reliability, 1 - reliability, f"R = {reliability:.15g}")

    @property
    def logit(self) -> float:
        return math.log(self.reliability) - math.log(self.failure_probability)

    @property
    def reliability_index(self) -> float:
        return reliability_index(self.reliability, self.failure_probability)

    def is_reached_by(self, bound: Interval) -> bool:
        return bound.failure_high <= self.failure_probability


def parse_requirement(options: Mapping[str, Any]) -> Requirement | None:
    given = [name for name in ("require", "require_failure", "require_index") if name in options]
    if len(given) > 1:
        raise InputError(f"{listed([*map(flag_of, given)])} each state the requirement. Give one of them.")
    if "require" in options:
        return Requirement.of_reliability(parse_probability(options["require"], "--require"))
    if "require_failure" in options:
        failure = parse_probability(options["require_failure"], "--require-failure")
        return Requirement(1 - failure, failure, f"failure probability = {failure:.15g}")
    if "require_index" in options:
        index = parse_number(options["require_index"], "--require-index")
        works, fails = (math.erfc(sign * index / math.sqrt(2)) / 2 for sign in (-1, 1))
        if not min(works, fails) > SMALLEST_SHOWN:
            raise InputError(f"--require-index takes a reliability index up to 37, such as 3.8; got {index:g}.")
        return Requirement(works, fails, f"reliability index = {index:.15g}")
    return None


def requirement_warning(requirement: Requirement | None, options: Mapping[str, Any]) -> Check | None:
    """Nobody signs for a part that mostly fails, so R and the failure probability were probably mixed up."""
    if requirement is None or requirement.reliability >= 0.5:
        return None
    text = f"The required {requirement.text} lets more than half of the parts fail."
    if "require" in options:
        meant = requirement.reliability
        text += f" If that is the failure probability that you accept, give --require-failure {meant:.15g}."
        remedy = Remedy("It is a failure probability", {"require": None, "require_failure": meant})
    elif "require_failure" in options:
        meant = requirement.failure_probability
        text += f" If that is the R that you need, give --require {meant:.15g}."
        remedy = Remedy("It is a reliability", {"require_failure": None, "require": meant})
    else:
        meant = -parse_number(options["require_index"], "--require-index")
        text += f" A safe part has a positive index, as in --require-index {meant:.15g}."
        remedy = Remedy("The index is positive", {"require_index": meant})
    return Check("low-requirement", text, (remedy,))
