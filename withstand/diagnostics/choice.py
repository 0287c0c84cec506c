"""Which candidates a bound must allow for when the data choose the families, and at what level each.

The bound is the most cautious of the candidates' own. It can miss only if that of the true families does, so it needs
no correction for their number. A candidate that fits worse has a wider tail, inversely as its Akaike weight, and
at last drops out, which lets clear data decide. docs/intervals.md says how the constants were set.
"""

import itertools
import math
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import cache
from pathlib import Path

from withstand import generated
from withstand.diagnostics.ranking import PLAUSIBLE, Ranked, joined
from withstand.families.catalogue import Law

# The true family does not always lead, so its tail is wider on average. Each choice narrows all tails to pay for that:
# by less where other families are ranked too, since their bound counts whenever one of them leads.
PREMIUM, PREMIUM_AMONG_OTHERS = 0.6, 0.7
# Another family counts against the customary ones only for what it gains beyond this much AICc.
HANDICAP = 2.0
# For up to this many choices every combination is tried.
FEW_CHOICES = 2

# For each choice, the place of a family in its ranking.
Pick = tuple[int, ...]


@cache
def customary_laws() -> frozenset[Law]:
    """The families that engineers take for strengths and loads."""
    path = Path(generated.__file__).parents[1] / "derive" / "families" / "customary.txt"
    return frozenset(generated.CATALOGUE[name] for name in path.read_text(encoding="utf-8").split())


class Allowance:
    """`choices` has a ranking for each side, or for sides that take one family together. `trusted` are the families
    that may be true though others fit better. `selected` gives the estimates, and counts in full, as the best fit
    does. `tail` is the chance with which one end of the bound may miss."""

    def __init__(
        self, choices: Sequence[Sequence[Ranked]], trusted: Collection[Law], selected: Pick, tail: float
    ) -> None:
        self._choices, self._selected, self._tail = choices, selected, tail
        self._trusted = [[each.laws <= set(trusted) for each in ranking] for ranking in choices]
        leaders = [
            min((each.aicc for each, is_trusted in zip(ranking, marks, strict=True) if is_trusted), default=math.inf)
            for ranking, marks in zip(choices, self._trusted, strict=True)
        ]
        self._marks = [min(own, ranking[0].aicc + HANDICAP) for own, ranking in zip(leaders, choices, strict=True)]
        # Where the data speak against every trusted family, nothing that is plausible can be set aside.
        self.is_widened = self._marks != leaders
        self._premium = math.prod(
            PREMIUM if all(own) else PREMIUM_AMONG_OTHERS for own in self._trusted if sum(own) > 1
        )
        self.best: Pick = (0,) * len(choices)

    def ranked(self, pick: Pick) -> Ranked:
        return joined([ranking[i] for ranking, i in zip(self._choices, pick, strict=True)])

    def tail_of(self, pick: Pick) -> float | None:
        """The tail of that candidate's own bound; None if it is not allowed for."""
        aicc, tails = sum(ranking[i].aicc for ranking, i in zip(self._choices, pick, strict=True)), []
        if all(marks[i] for marks, i in zip(self._trusted, pick, strict=True)):
            log_tail = math.log(self._premium * self._tail) + (aicc - sum(self._marks)) / 2
            tails += [math.exp(log_tail)] if log_tail < math.log(0.5) else []  # beyond, it would pass its estimate
        if pick in (self.best, self._selected) or (
            self.is_widened and aicc - sum(each[0].aicc for each in self._choices) <= PLAUSIBLE
        ):
            tails.append(self._tail)
        return min(tails, default=None)

    def families(self) -> dict[str, tuple[str, ...]]:
        """By side, those that were weighed: each trusted one that could be fitted, and the others that count."""
        names: dict[str, list[str]] = {}
        for place, ranking in enumerate(self._choices):
            for i, each in enumerate(ranking):
                if self._trusted[place][i] or self.tail_of(_changed(self.best, place, i)):
                    for side, name in each.families.items():
                        names.setdefault(side, []).append(name)
        return {side: tuple(own) for side, own in names.items()}

    def most_cautious(self, caution: Callable[[Pick], tuple[float, ...]]) -> Pick:
        """With many choices the combinations are too many, and the search changes one family at a time."""
        if len(self._choices) <= FEW_CHOICES:
            every = itertools.product(*(range(len(ranking)) for ranking in self._choices))
            return max(filter(self.tail_of, every), key=caution)
        leaders = tuple(marks.index(True) if any(marks) else 0 for marks in self._trusted)
        return max(
            (
                self._climb(start, caution)
                for start in filter(self.tail_of, dict.fromkeys((self.best, self._selected, leaders)))
            ),
            key=caution,
        )

    def _climb(self, pick: Pick, caution: Callable[[Pick], tuple[float, ...]]) -> Pick:
        while (step := max([pick, *filter(self.tail_of, self._neighbours(pick))], key=caution)) != pick:
            pick = step
        return pick

    def _neighbours(self, pick: Pick) -> Iterator[Pick]:
        return (_changed(pick, place, i) for place, ranking in enumerate(self._choices) for i in range(len(ranking)))


def _changed(pick: Pick, place: int, i: int) -> Pick:
    return *pick[:place], i, *pick[place + 1 :]
