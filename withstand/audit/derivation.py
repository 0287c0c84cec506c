"""The derivation of a model, as SymPy objects and as a document."""

from functools import cached_property
from typing import Any, get_args

from sympy import Expr, Symbol

from withstand.audit.document import DerivationDocument
from withstand.audit.limit_state import LimitDerivation
from withstand.audit.models import symbolic_model
from withstand.audit.plans import Schemes
from withstand.audit.probe import ModelProbe
from withstand.common.errors import DefinitionError, InputError, unknown_name
from withstand.derive.document.check import check_formulas
from withstand.derive.document.export import SympyExport
from withstand.derive.document.formulas import Formulas
from withstand.derive.document.outline import outline
from withstand.derive.document.page import Style
from withstand.derive.document.render import as_data
from withstand.derive.document.routes import Reliability
from withstand.families.given import as_given
from withstand.model.event import named_sides
from withstand.model.keys import Key
from withstand.model.limit_probability import NO_COORDINATES, given_model, given_sides
from withstand.model.limit_state import Correlations, LimitArguments, Variables, limit_sides
from withstand.model.model import Model
from withstand.model.specify import Families, Names, Numbers, locate, respecify, specify
from withstand.model.structure import Structure
from withstand.model.system import SINGLE, SystemLike, as_system, system_data


class Derivation(DerivationDocument):
    """A model's formulas, as SymPy objects and as a document. Made by `derivation`.

    Derivatives are in the order of `parameters`, and the likelihood is that of the scheme that was asked for.
    `GammaP(n, a, u)` in a formula is the nth derivative in `a` of the regularised lower incomplete gamma function.

    Examples
    --------
    >>> derived = ws.derivation("exponential")
    >>> derived.reliability
    beta/(alpha + beta)
    """

    def __init__(self, model: Model, schemes: Schemes = None, style: Style = "audit") -> None:
        self._model, self._symbolic = model, symbolic_model(model, schemes)
        self._formulas = Formulas(self._symbolic, search=True)
        self._export = SympyExport(self._symbolic)
        self._findings = check_formulas(self._formulas, ModelProbe(model))
        for finding in self._findings.values():
            if not finding.passed:
                raise DefinitionError(
                    f"The formulas for the {finding.function} of this model ({model}) could not be shown to equal the "
                    f"compiled ones: they differ by {finding.error:.0e}. Run `withstand verify` on its families."
                )
        title = (
            f"Stress-strength reliability: {model}; {model.system}" if self._symbolic.has_reliability else str(model)
        )
        self._page = outline(self._formulas, style, self._findings).page(title)

    @property
    def parameters(self) -> dict[str, Symbol]:
        """The symbol of each free parameter: each side's own, a copula's, and then the shared."""
        return dict(zip(self._symbolic.labels, self._symbolic.parameters, strict=True))

    @property
    def symbols(self) -> dict[str, Any]:
        """The others: x and y in the laws, the samples "strength" and "stress" indexed from 1, and their sizes.

        A scheme adds its own, such as m_x for the number of failures and removed_x, which is indexed too. Kinds
        of part have x1, x2, ..., and samples by their names; a ceiling has z.
        """
        return dict(self._export.symbols)

    def _of_reliability(self) -> Reliability:
        if not self._formulas.reliability:
            raise InputError("A model of one sample has no reliability. Give `stress` a law or a ws.Constant.")
        return self._formulas.reliability

    def _of_second_order(self) -> Reliability:
        if not self._symbolic.is_regular:
            raise InputError(
                "R has no second derivatives, nor Lindley's expansion, when an end or a break of a law depends on a "
                "parameter. Give that parameter in `known`."
            )
        return self._of_reliability()

    @cached_property
    def cdf(self) -> dict[str, Expr]:
        """By side, without any truncation."""
        return {side.name: self._export.formula(side.cdf) for side in self._symbolic.sides}

    @cached_property
    def pdf(self) -> dict[str, Expr]:
        """By side, without any truncation."""
        return {side.name: self._export.formula(side.pdf) for side in self._symbolic.sides}

    @cached_property
    def log_likelihood(self) -> Expr:
        """The log-likelihood L."""
        return self._export.formula(self._formulas.likelihood[()])

    @cached_property
    def score(self) -> Any:
        """L_i, as an array."""
        return self._export.array(self._formulas.likelihood, 1)

    @cached_property
    def information(self) -> Any:
        """The observed Fisher information -L_ij, as an array."""
        return -self._export.array(self._formulas.likelihood, 2)

    @cached_property
    def third_derivatives(self) -> Any:
        """L_ijk, as an array."""
        return self._export.array(self._formulas.likelihood, 3)

    @cached_property
    def reliability(self) -> Expr:
        """R: a finite sum, a closed form or an integral."""
        found = self._of_reliability()
        return self._export.formula(found.jet[()] if found.closed is None else found.closed)

    @cached_property
    def gradient(self) -> Any:
        """u_i, as an array."""
        return self._export.array(self._of_reliability().jet, 1)

    @cached_property
    def hessian(self) -> Any:
        """u_ij, as an array."""
        return self._export.array(self._of_second_order().jet, 2)

    @cached_property
    def lindley(self) -> Expr:
        """In the symbols R, u_1, u_1_2, L_1_1_3, rho_1 and cov_1_2 (the inverse information), counted from 1."""
        self._of_second_order()
        assert self._formulas.expansion
        return self._formulas.expansion.written_out()

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        rows = [(label, str(symbol)) for label, symbol in self.parameters.items()]
        return self._page.title, [*rows, ("read it with", "markdown(), latex(), html() or to_dict()")]

    def _data(self) -> dict[str, Any]:
        return {
            "title": self._page.title,
            "families": {side.name: side.law.family.name for side in self._model.estimated},
            "system": system_data(self._model.system),
            "parameters": {label: symbol.name for label, symbol in self.parameters.items()},
            "differences": {name: finding.error for name, finding in self._findings.items()},
            "steps": as_data(self._page),
        }


def model_derivation(model: Model, schemes: Schemes = None) -> Derivation:
    """`schemes` may hold the plan of each side's sample."""
    return Derivation(model, schemes)


def derivation(
    family: Families | None = None,
    *,
    shared: Names = None,
    known: Numbers = None,
    system: SystemLike = (1, 1),
    truncated: Numbers = None,
    parametrisation: Names = None,
    strength: object = True,
    stress: object = True,
    ceiling: object = False,
    copula: Any = None,
    scheme: Schemes = None,
    style: Style = "audit",
    limit_state: str | None = None,
    variables: Variables = None,
    correlation: Correlations = None,
) -> Any:
    """Derive the model that `fit` takes these arguments for, and check the formulas against the compiled functions.

    Parameters
    ----------
    family, shared, known, system, truncated
        As for `fit`.
    parametrisation : str or sequence of str, optional
        Parameters to derive in, such as Weibull's "rate" in place of its "scale".
    strength, stress : bool, Distribution or Constant, default True
        True for a side that is estimated from a sample. A law or a constant is given, and has none. False leaves the
        side out, and with it R. With a structure, `strength` serves every kind, or is a dict by kind.
    ceiling : bool, Distribution or Constant, default False
        Likewise, for R = P(stress < strength < ceiling).
    copula : str, class or Copula, optional
        As for `fit`: the samples are then of pairs.
    scheme : Scheme, str or dict, optional
        How the samples are taken: one for both sides, or a dict by side. The default is complete samples. The names
        are "complete", "type1", "type2", "censored" (at any times), "intervals", "hybrid", "hybrid2" (which stops at
        the later event), "progressive", "first_failure", "progressive_hybrid", "adaptive", "records", "lower_records"
        and "ranked_set".
    style : {"audit", "paper"}
        "audit" names the C functions of each step, and reports the check. "paper" is the mathematics alone.
    limit_state, variables, correlation
        As for `reliability`, in place of all but `style`. The result is then a `LimitDerivation`.

    Returns
    -------
    Derivation
        The formulas as SymPy objects, and the document by `markdown()`, `latex()`, `latex_fragment()` and `html()`.

    References
    ----------
    Lindley, D. V. (1980). Approximate Bayesian methods. Trabajos de Estadistica 31, 223-245.

    Examples
    --------
    >>> derived = ws.derivation("exponential", scheme="progressive", style="paper")
    >>> derived.score[0]
    -Sum((removed_x[i] + 1)*strength[i], (i, 1, m_x)) + m_x/alpha
    >>> "label{eq:umvue}" in derived.latex_fragment()
    True
    """
    if style not in get_args(Style):
        raise InputError(unknown_name("style", style, get_args(Style)))
    if (limit := LimitArguments(limit_state, variables, correlation)).are_given:
        others = family, shared, known, truncated, parametrisation, copula, scheme
        if any(each is not None for each in others) or (as_system(system), strength, stress, ceiling) != (
            SINGLE,
            True,
            True,
            False,
        ):
            raise InputError("A limit state's derivation is of its formula. Derive each variable's family by itself.")
        sides, state = limit_sides(*limit)
        return LimitDerivation(given_model(given_sides(sides), state), NO_COORDINATES, style)
    if family is None:
        raise InputError("Name the family to derive, or give a limit_state.")
    if isinstance(system := as_system(system), Structure) and strength is True:
        strength = dict.fromkeys(system.kinds, True)
    sides = named_sides(*(None if side is False else side for side in (strength, stress, ceiling)))
    givens = {name: None if side is True else as_given(side, name, scalar=True) for name, side in sides.items()}
    if all(law is not None for law in givens.values()):
        raise InputError("A derivation needs a side that is estimated. Leave out `strength` or `stress`.")
    model = specify(family, system, shared, known, truncated, givens, copula)
    using = [*map(Key.parse, [parametrisation] if isinstance(parametrisation, str) else parametrisation or ())]
    for key in using:
        locate({side.name: side.law for side in model.estimated}, key, "parametrisation")
    return Derivation(respecify(model, using=tuple(using)), scheme, style)
