"""The variance of the MLE and Lindley's expansion, with the terms that vanish in a model left out."""

from collections.abc import Mapping
from itertools import product

import sympy
from sympy import Add, Expr, Symbol

from ..verify.differences import Index
from .model import SymbolicModel
from .notation import subscript

_LETTERS = {"cov": r"\sigma", "rho": r"\rho"}


class Expansion:
    """Its symbols are u_1, u_1_2, L_1_1_3, cov_1_2 for sigma_12, rho_1, a_1 and A_1, counted from 1."""

    def __init__(
        self, model: SymbolicModel, likelihood: Mapping[Index, Expr], reliability: Mapping[Index, Expr], log_prior: Expr
    ) -> None:
        self.model, self.jets = model, {"L": likelihood, "u": reliability}
        every, entry = range(model.size), self.entry
        pairs = list(product(every, repeat=2))
        self.prior_slopes = [log_prior.diff(each) for each in model.parameters]
        self.variance = Add(*(entry("u", i) * entry("u", j) * entry("cov", i, j) for i, j in pairs))
        self.shifts = {i: Add(*(entry("rho", j) * entry("cov", i, j) for j in every)) for i in every if entry("u", i)}
        self.skews = {k: Add(*(entry("cov", i, j) * entry("L", i, j, k) for i, j in pairs)) for k in every}
        self.terms = [Symbol("R"), *(entry("u", i) * entry("a", i) for i in self.shifts)]
        self.terms += [entry("u", i, j) * entry("cov", i, j) / (2 if i == j else 1) for i, j in pairs if i <= j]
        self.brackets = {k: Add(*(entry("u", i) * entry("cov", k, i) for i in every)) for k in every if self.skews[k]}
        self.estimate = Add(*self.terms, *(entry("A", k) * each / 2 for k, each in self.brackets.items()))

    def latex(self) -> str:
        """The estimate, in the order of its terms."""
        latex, half = self.model.latex, r"\frac{1}{2} "
        factored = [each.as_coeff_Mul() for each in self.terms if each]
        terms = [latex(term) if factor == 1 else half + latex(term) for factor, term in factored]
        terms += [rf"{half}{latex(self.entry('A', k))} \left({latex(each)}\right)" for k, each in self.brackets.items()]
        return " + ".join(terms)

    def entry(self, letter: str, *index: int) -> Expr:
        """A symbol, or 0 for a derivative that vanishes."""
        index = tuple(sorted(index))
        if letter in self.jets and self.jets[letter].get(index) == 0:
            return sympy.S.Zero
        symbol = Symbol("_".join([letter, *(str(i + 1) for i in index)]))
        self.model.names[symbol] = f"{_LETTERS.get(letter, letter)}_{{{subscript(index, self.model.size)}}}"
        return symbol

    def written_out(self) -> Expr:
        """The estimate in R and the symbols u, L, cov and rho alone."""
        parts = {"a": self.shifts, "A": self.skews}
        return self.estimate.xreplace(
            {self.entry(letter, i): each for letter in parts for i, each in parts[letter].items()}
        )
