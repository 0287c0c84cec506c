"""Every formula of a model's derivation, before any is put into words."""

from ..verify.differences import Index
from .ends import boundary_of
from .likelihood import expected_information, log_likelihood_jet
from .lindley import Expansion
from .model import SymbolicModel
from .posterior import PosteriorFormulas
from .reduction import profile_scores, reductions
from .reliability import derive_reliability
from .unbiased import derive_unbiased


class Formulas:
    """`search` lets SymPy search for a closed form of R. A model of one side has no R, nor what follows from it."""

    def __init__(self, model: SymbolicModel, *, search: bool) -> None:
        self.model = model
        self.likelihood = log_likelihood_jet(model)
        self.boundary = boundary_of(model, self.likelihood)
        # Whether the estimate is normal in large samples, with the inverse information as its covariance.
        self.is_normal = not (self.boundary.limits or any(side.has_moving_break for side in model.sampled))
        self.reduced = reductions(model)
        self.profile = profile_scores(model, self.likelihood, self.reduced)
        self.expected = expected_information(model, self.likelihood)
        self.posterior = PosteriorFormulas(model, self.likelihood[()], self.reduced)
        self.reliability = found = derive_reliability(model, search=search) if model.has_reliability else None
        self.expansion = Expansion(model, self.likelihood, found.jet, self.posterior.log_prior) if found else None
        self.unbiased = derive_unbiased(model, found.power_sum, self.reduced) if found and found.power_sum else None

    def of_order(self, order: int) -> list[Index]:
        return [index for index in self.likelihood if len(index) == order]
