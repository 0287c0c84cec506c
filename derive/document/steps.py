"""The derivation in words, from the law to the information."""

from collections.abc import Iterable, Mapping

import sympy
from sympy import Expr

from ..verify.differences import Index
from . import likelihood
from .formulas import Formulas
from .notation import GammaP, subscript
from .page import Span, Writer
from .pair import Side

DOMAINS = {"positive": "positive", "real": "real", "unit": "between 0 and 1"}


class LikelihoodSteps(Writer):
    def __init__(self, formulas: Formulas) -> None:
        super().__init__(formulas.pair)
        self.formulas, self.sides = formulas, formulas.pair.sides

    def routines(self, *roles: str) -> list[str]:
        forms = [side.form for side in self.sides]
        return [form.routines[role].name for form in forms for role in roles if role in form.routines]

    def entries(self, letter: str, jet: Mapping[Index, Expr], wanted: Iterable[Index]) -> None:
        """An equation for each entry that does not vanish, and one line for those that do."""
        labels = {index: f"{letter}_{{{subscript(index, self.pair.size)}}}" for index in wanted}
        vanishing = [label for index, label in labels.items() if jet[index] == 0]
        for index, label in labels.items():
            if jet[index] != 0:
                self.show("_".join([letter, *(str(i + 1) for i in index)]), f"{label} =", jet[index])
        self.explain()
        if len(vanishing) > 8:
            self.say(f"The other {len(vanishing)} are 0.")
        elif vanishing:
            self.say(f"${' = '.join(vanishing)} = 0$.")

    def law(self) -> None:
        self.step("The law", self.routines("log_sf_0", "log_cdf_0"))
        strength, stress = self.sides
        for side in self.sides[: 1 if strength.declaration is stress.declaration else 2]:
            declaration = side.declaration
            whose = f"The {side.name} has" if strength.declaration is not stress.declaration else "Both sides have"
            support = ", ".join(map(self.latex, declaration.support))
            tail = "survival function" if declaration.tail == "sf" else "distribution function"
            self.say(
                f"{whose} the ", Span("text", declaration.title), f" law on $({support})$, declared by its {tail} ",
                Span("code", declaration.text), ". ", *self._alternates(side),
            )  # fmt: skip
        self.say("A strength is written $x$ and a stress $y$. The quantities in the formulas are:")
        for n, (symbol, label, each) in enumerate(
            zip(self.pair.parameters, self.pair.labels, self.pair.declared, strict=True)
        ):
            shared = "" if "." in label else ", shared by the two sides"
            self.say(
                rf"$\lambda_{{{n + 1}}} = {self.latex(symbol)}$: ",
                Span("code", label),
                f", {DOMAINS[each.domain]}{shared}",
                kind="item",
            )
        for side in self.sides:
            for name, value in side.choice.known.items():
                self.say(Span("code", f"{side.name}.{name}"), f": known to be {value:.15g}", kind="item")
            if side.threshold:
                self.say(
                    f"{self.math(side.threshold)}: the {side.name} is known to exceed {side.choice.threshold:.15g}",
                    kind="item",
                )
        self.say("The distribution functions of the strength and of the stress are")
        for side, letter in zip(self.sides, "FG", strict=True):
            self.show(f"{side.name}.cdf", f"{letter}({side.variable}) =", side.cdf)
        if any(side.cdf.has(GammaP) for side in self.sides):
            self.say(
                r"Here $P(a, u)$ is the regularised lower incomplete gamma function. Below, $P^{(n)}$ is its $n$th "
                r"derivative in $a$, and $\psi^{(n)}$ is that of the digamma function $\psi$."
            )
        for side, letter in zip(self.sides, "FG", strict=True):
            self._power(side, letter)

    def _alternates(self, side: Side) -> list[str | Span]:
        parts: list[str | Span] = []
        for alternate in side.declaration.alternates:
            if any(alternate.parameter in each.form.parameters for each in self.sides):
                parts += ["Here ", Span("code", alternate.parameter.name), " takes the place of "]
                parts += [Span("code", f"{alternate.replaces.name} = {alternate.by}"), ". "]
        return parts

    def _power(self, side: Side, letter: str) -> None:
        if power := side.form.power:
            v = side.variable
            tail = f"1 - {letter}({v})" if power.tail == "sf" else f"{letter}({v})"
            self.say(
                rf"The {side.name} is of power form: ${tail} = e^{{-\theta_{v} H_{v}({v})}}$ with the multiplier "
                rf"$\theta_{v} = {self.latex(side.theta)}$ and $H_{v}({v}) = {self.latex(side.cumulative)}$."
            )

    def density(self) -> None:
        self.step("The density", self.routines("log_pdf_0"))
        self.say("Differentiating the law gives")
        for side, letter in zip(self.sides, "fg", strict=True):
            self.show(f"{side.name}.pdf", f"{letter}({side.variable}) =", side.pdf)
        for side, letter in zip(self.sides, "fg", strict=True):
            self.show(f"{side.name}.log_pdf", rf"\log {letter}({side.variable}) =", side.log_pdf)

    def exponential(self, name: str, left: str, log: Expr) -> None:
        powers, rest = likelihood.exponential_of(log, self.pair.parameters)
        pieces = self.latex.pieces(rest)
        pieces[0] = rf"{'' if powers == 1 else self.latex(powers)} \exp \Big[ {pieces[0]}"
        pieces[-1] += r" \Big]"
        self.show(name, left, powers * sympy.exp(rest, evaluate=False), pieces)

    def likelihood(self) -> None:
        self.step("The likelihood", [*self.routines("log_pdf_0", "power_sums_0"), "ws_log_likelihood"])
        truncated = " Each is divided by the chance of passing its threshold." * any(
            side.threshold for side in self.sides
        )
        self.say(
            r"Let $\sum_x$ run over $n_x$ observed strengths and $\sum_y$ over $n_y$ observed stresses, all "
            f"independent. The likelihood and its log come from the product of their densities.{truncated}"
        )
        self.exponential("likelihood", r"\mathcal{L} =", self.formulas.likelihood[()])
        self.show("log_likelihood", r"\ell =", self.formulas.likelihood[()])
        self.explain()
        self.say(
            r"These are for complete samples. A strength that is still intact at $x$ adds $\log(1 - F(x))$ in place of "
            r"$\log f(x)$, one that is known only to lie in an interval adds the log of that interval's "
            "probability, and likewise a stress. The compiled functions differentiate such terms in the same way."
        )

    def score(self) -> None:
        self.step("The score", [*self.routines("log_pdf_2", "power_sums_2"), "ws_fit"])
        self.say(r"With $L_i = \partial \ell / \partial \lambda_i$,")
        self.entries("L", self.formulas.likelihood, self.formulas.of_order(1))
        solved = [side for side in self.sides if likelihood.multiplier_of(self.pair, side)]
        self.say(
            r"The maximum-likelihood estimate $\hat\lambda$ makes each of these 0.",
            " That gives, whatever the other parameters," * bool(solved),
        )
        for side in solved:
            left = side.theta if side.theta in self.pair.parameters else sympy.Symbol(f"theta_{side.variable}")
            base, _, lower = self.latex(left).partition("_")
            self.show(
                f"{side.name}.multiplier",
                rf"\hat{{{base}}}{'_' * bool(lower)}{lower} =",
                likelihood.estimated_theta(side),
            )
        scores = likelihood.profile_scores(self.pair, self.formulas.likelihood)
        if scores:
            self.say("Putting that in leaves")
        for i, score in scores.items():
            self.show(f"profile_{i + 1}", "0 =", score)
            if len(scores) == 1 and (parts := likelihood.fixed_point(score, self.pair.parameters[i])):
                self.say("or, as a fixed point,")
                pieces = self.latex.pieces(parts[1])
                pieces[0] = rf"\left({self.latex(parts[0])}\right) \Big[ {pieces[0]}"
                pieces[-1] += r" \Big]^{-1}"
                self.show("fixed_point", f"{self.latex(self.pair.parameters[i])} =", parts[0] / parts[1], pieces)
        self.explain()
        if len(solved) < self.pair.size:
            self.say("The program finds the root by Newton's method.")

    def information(self) -> None:
        self.step("The information", self.routines("log_pdf_2", "power_sums_2"))
        self.say(
            r"The observed information is the matrix $-L_{ij}$ at $\hat\lambda$, with "
            r"$L_{ij} = L_{ji} = \partial^2 \ell / \partial \lambda_i \partial \lambda_j$:"
        )
        self.entries("L", self.formulas.likelihood, self.formulas.of_order(2))
        expected = r"The expected information is $I_{ij} = -\mathrm{E}[L_{ij}]$."
        if not self.formulas.expected:
            self.say(f"{expected} The `wald-expected` interval finds it by quadrature.")
            return
        euler = any(each.has(sympy.EulerGamma) for each in self.formulas.expected.values())
        self.say(
            rf"{expected} Since $\theta H$ is a standard exponential variable, it has a closed form",
            r", in which $\gamma = 1 - \psi(2)$ is Euler's constant:" if euler else ":",
        )
        self.entries("I", self.formulas.expected, self.formulas.of_order(2))

    def third_derivatives(self) -> None:
        self.step("The third derivatives", [*self.routines("log_pdf_3"), "ws_log_likelihood"])
        self.say(
            r"With $L_{ijk} = \partial^3 \ell / \partial \lambda_i \partial \lambda_j \partial \lambda_k$ in any order,"
        )
        self.entries("L", self.formulas.likelihood, self.formulas.of_order(3))
