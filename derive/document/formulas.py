"""Every formula of a model's derivation, before any is put into words."""

from ..verify.differences import Index
from .likelihood import expected_information, log_likelihood_jet
from .lindley import Expansion
from .pair import Pair
from .reliability import derive_reliability


class Formulas:
    def __init__(self, pair: Pair) -> None:
        self.pair = pair
        self.likelihood = log_likelihood_jet(pair)
        self.expected = expected_information(pair, self.likelihood)
        self.reliability = derive_reliability(pair)
        self.expansion = Expansion(pair, self.likelihood, self.reliability.jet)

    def of_order(self, order: int) -> list[Index]:
        return [index for index in self.likelihood if len(index) == order]
