"""Prices a doubt: computes the figures under the other reading too, and lets the difference decide what it is.

| the other reading                                   | the doubt is                                            |
| lowers the index by less than MATTERS, or raises it | a note                                                  |
| lowers it by more                                   | a warning, which withholds a MET that it would reverse  |
| does not exist, or has no bound                     | a warning that withholds                                |
"""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from withstand.assessment.answer import Answer, answer_to
from withstand.assessment.codes import CODES, Effect
from withstand.assessment.design import DesignFigure, end_text
from withstand.assessment.doubts import Doubt
from withstand.assessment.problem import Problem
from withstand.common.checks import Check, gathering, lower_first
from withstand.common.errors import Error
from withstand.estimation.outcome import reliability_index, rounded_ends

# In the reliability index. Near an index of 3 this is 40% more failures, well within the scatter of any bound.
MATTERS = 0.1
NO_FAMILY = "With no family assumed"


class Price(NamedTuple):
    """Of one figure under one reading."""

    drop: float  # of the index, or of a design value's normal score in the fitted law
    text: str  # the two figures, in a sentence
    reaches_requirement: bool = True


# By figure: "R", or the name of a design value.
Prices = dict[str, Price]


@dataclass(frozen=True)
class Pricing:
    problem: Problem
    answer: Answer
    distribution_free: Answer
    reread: Callable[[Mapping[str, Any]], Problem]  # the problem under other options

    def priced(self, doubt: Doubt) -> Check:
        check, effect = doubt.check, CODES[doubt.check.code].effect
        if effect is Effect.NOTE or check.severity == "note":
            return replace(check, severity="note")
        if effect in (Effect.WARNING, Effect.ELSEWHERE) or not self._figures:
            return check
        prices = self._worst_prices(doubt)
        if doubt.is_of_family:
            for figure, price in self._prices(NO_FAMILY, self.distribution_free).items():
                if figure not in prices or price.drop < prices[figure].drop:
                    prices[figure] = price
        has_no_price = any(figure not in prices for figure in self._figures)
        matters = has_no_price or any(price.drop > MATTERS for price in prices.values())
        if prices:
            check = replace(check, text=f"{check.text} {max(prices.values()).text}")
        if not matters:
            return replace(check, severity="note")
        if not self.problem.question.requirement:
            return replace(check, withholds=True)
        withholds = "R" not in prices or (prices["R"].drop > MATTERS and not prices["R"].reaches_requirement)
        return replace(check, withholds=withholds)

    @property
    def _figures(self) -> list[str]:
        """A load factor moves with R, and has no price of its own."""
        names = [value.name for value in self.answer.design_values if value.side]
        return ["R", *names] if self.answer.bound else names

    def _worst_prices(self, doubt: Doubt) -> Prices:
        """Empty if one of the readings has no answer. A family, though, may simply not suit the data."""
        worst: Prices = {}
        for premise, other in self._other_answers(doubt):
            if other is None and not doubt.is_of_family:
                return {}
            for figure, price in (self._prices(premise, other) if other else {}).items():
                worst[figure] = max(price, worst.get(figure, price))
        return worst

    def _other_answers(self, doubt: Doubt) -> Iterator[tuple[str, Answer | None]]:
        for remedy in doubt.check.remedies:
            if remedy.is_priced:
                yield f"If {lower_first(remedy.text)}", self._other_answer(remedy.options)
        for premise, problem in doubt.readings:
            yield premise, self._other_answer(problem)

    def _other_answer(self, reading: Problem | Mapping[str, Any]) -> Answer | None:
        try:
            with gathering():
                problem = reading if isinstance(reading, Problem) else self.reread(reading)
                return answer_to(problem.asking(load_factor=None))
        except Error:
            return None

    def _prices(self, premise: str, other: Answer) -> Prices:
        prices, own, requirement = {}, self.answer.bound, self.problem.question.requirement
        if own and other.bound:
            text = f"{premise}, R is at least {rounded_ends(other.bound).low}, against {rounded_ends(own).low}."
            reaches = requirement is None or requirement.is_reached_by(other.bound)
            prices["R"] = Price(_fall(own.index_low, other.bound.index_low), text, reaches)
        for value in self.answer.design_values:
            for again in other.design_values:
                if value.side and (again.side, again.p, again.is_basis) == (value.side, value.p, value.is_basis):
                    text = f"{premise}, the {value.name} is {end_text(again.bound)}, against {end_text(value.bound)}."
                    prices[value.name] = Price(self._drop(value, again), text)
        return prices

    def _drop(self, value: DesignFigure, other: DesignFigure) -> float:
        """How much further the other bound lies in the unsafe tail of the fitted law, in normal scores."""
        assert self.answer.selection and value.side
        fits, sign = self.answer.selection.fits, 1 if value.bound.side == "lower" else -1
        law = fits.model.laws(fits.phi[0])[value.side]
        own, again = (sign * reliability_index(law.cdf(x), law.sf(x)) for x in (value.value, other.value))
        if math.isinf(own) and own == again:  # both lie outside the law, where only their order is left
            return math.inf if sign * other.value < sign * value.value else 0
        return _fall(own, again)


def _fall(before: float, after: float) -> float:
    return 0 if before == after else before - after
