"""The posterior under gamma priors, and its factors for the sampler: conjugate multipliers, and the rest."""

import sympy
from sympy import Add, Expr, Symbol

from .model import SymbolicModel
from .reduction import Reduction, stand_alone


class PosteriorFormulas:
    """The log densities are up to a constant."""

    def __init__(self, model: SymbolicModel, log_likelihood: Expr, reduced: list[Reduction]) -> None:
        # The shape and the rate of each positive parameter's prior.
        self.priors = {
            symbol: (Symbol(f"c_{n}"), Symbol(f"d_{n}"))
            for n, (symbol, each) in enumerate(zip(model.parameters, model.declared, strict=True), start=1)
            if each.domain == "positive"
        }
        self.log_prior = Add(*((c - 1) * sympy.log(each) - d * each for each, (c, d) in self.priors.items()))
        self.log_density = log_likelihood + self.log_prior
        # Given the other parameters, the shape and the rate of each conjugate multiplier's gamma law.
        self.conditionals = {
            each.multiplier: (prior[0] + each.count, prior[1] + each.name)
            for each in reduced
            if (prior := self.priors.get(each.multiplier)) and stand_alone(model, [each], [log_likelihood])
        }
        self.others = [each for each in model.parameters if each not in self.conditionals]
        rest = self.log_density.xreplace(dict.fromkeys(map(sympy.log, self.conditionals), sympy.S.Zero))
        rest = rest.xreplace(dict.fromkeys(self.conditionals, sympy.S.Zero))
        self.log_marginal = rest - Add(*(shape * sympy.log(rate) for shape, rate in self.conditionals.values()))
