"""The derivation in words, from R to Lindley's estimator, and the order of all its steps."""

from collections.abc import Mapping

from sympy import Symbol

from ..verify.findings import Finding
from .check import DIGITS, POINTS, checked_system
from .formulas import Formulas
from .notation import subscript
from .page import Page
from .steps import LikelihoodSteps


class Steps(LikelihoodSteps):
    def route_functions(self) -> list[str]:
        if self.formulas.reliability.route == "race":
            return [*self.routines("log_multiplier"), "ws_race"]
        if self.formulas.reliability.route == "closed":
            return self.routines("pair_logit")
        return [*self.routines("log_sf_2", "log_cdf_2"), self.routines("log_pdf_2")[1], "ws_integrate"]

    def reliability(self) -> None:
        self.step("The reliability and its integral", self.route_functions())
        s, k, m, r = self.pair.system
        strengths = "its one strength exceeds" if k == 1 else f"at least $s = {s}$ of its $k = {k}$ strengths exceed"
        stress = "the stress" if m == 1 else f"the stress of rank $r = {r}$ from the smallest of $m = {m}$"
        truncated = any(side.threshold for side in self.sides)
        given = " With $F$ and $G$ taken given that the thresholds are passed," if truncated else " So"
        self.say(f"The system works when {strengths} {stress}.{given}")
        chance = r"\left(1 - F(y)\right)"
        pieces = [
            rf"\int {chance}" if k == 1 else rf"\sum_{{i=s}}^{{k}} \binom{{k}}{{i}} \int {chance}^{{i}} F(y)^{{k - i}}"
        ]
        pieces += [r"\; r \binom{m}{r} G(y)^{r - 1} \left(1 - G(y)\right)^{m - r}"] * (m > 1)
        pieces[-1] += r" \, dG(y)"
        self.show("definition", "R =", None, pieces)
        {"race": self._race, "closed": self._closed, "integral": self._integral}[self.formulas.reliability.route]()
        if self.pair.size:
            self.say(r"The maximum-likelihood estimate is $\hat R = R(\hat\lambda)$.")

    def _race(self) -> None:
        found, power = self.formulas.reliability, self.sides[0].form.power
        assert power and found.ratio
        memoryless = " A common threshold only moves the origin of $v$." * bool(self.sides[0].threshold)
        self.say(f"The two sides have one $H$, up to a constant factor, so $R$ depends on one ratio alone.{memoryless}")
        self.define(found.ratio)
        self.say(r"With $v = \theta_y H_y(y)$," if found.jet[()].has(found.ratio) else "With $v = H_y(y)$,")
        self.show("R.integral", "R =", found.in_cumulative)
        if self.pair.system.k == self.pair.system.stresses == 1:
            self.show("R", "R =", found.jet[()])
            return
        self.say("Multiplying out the powers and integrating term by term gives")
        self.show("R", "R =", found.jet[()])
        caution = "This sum is exact, but its terms cancel, and in a large system double precision keeps none of it."
        if found.product is not None:
            self.say(f"{caution} The program computes the same number, and its derivatives, from")
            self.show("R.product", "R =", found.product)
            return
        way, stresses, strengths = ("up", "r", "k - s + 1") if power.tail == "sf" else ("down", "m - r + 1", "s")
        self.say(
            f"{caution} The program computes the same number, and its derivatives, as a race. Going {way} through the "
            r"values, once $i$ stresses and $j$ strengths are passed the next is a stress with probability "
            rf"$(m - i) / (m - i + (k - j) \nu)$. The system {'works' if way == 'up' else 'fails'} if ${stresses}$ "
            f"stresses come before ${strengths}$ strengths. The sum over these paths has only positive terms."
        )

    def _closed(self) -> None:
        self.say("One function of the value is normal on both sides, and so is the difference of the two. Hence")
        self.show("R", "R =", self.formulas.reliability.jet[()])
        self.explain()

    def _integral(self) -> None:
        _, k, m, _ = self.pair.system
        self.say(
            "Let $S$ be the chance that a strength exceeds $y$, ",
            "$W$ the chance that $s$ or more do, " * (k > 1),
            "$T$ the chance that a stress exceeds $y$, " * (m > 1),
            f"and $e^b$ the density of the stress{' of rank $r$' * (m > 1)} at $y$. Then",
        )
        self.show("R", "R =", self.formulas.reliability.jet[()])
        self.explain()
        self.say("The program integrates the smaller of $R$ and $1 - R$, in logs, so that both keep their digits.")

    def gradient(self) -> None:
        self.step("The gradient of R", self.route_functions())
        primes = " A prime marks a derivative of $R$ in $\\nu$." * (Symbol("Rp") in self.pair.abbreviations.meanings)
        primes += " A prime marks a derivative of $W$ in $S$." * (Symbol("Wp") in self.pair.abbreviations.meanings)
        self.say(rf"Let $u_i = \partial R / \partial \lambda_i$.{primes}")
        self.entries("u", self.formulas.reliability.jet, self.formulas.of_order(1))
        self.say(
            r"Let $\sigma_{ij}$ be the entries of the inverse of the observed information, or for `wald-expected` "
            r"of the expected one. In large samples $\hat R$ is normal about $R$, with the variance"
        )
        self.show("variance", r"\mathrm{Var}(\hat R) =", self.formulas.expansion.variance)

    def hessian(self) -> None:
        self.step("The Hessian of R", self.route_functions())
        self.say(r"With $u_{ij} = u_{ji} = \partial^2 R / \partial \lambda_i \partial \lambda_j$,")
        self.entries("u", self.formulas.reliability.jet, self.formulas.of_order(2))

    def lindley(self) -> None:
        self.step("Lindley's estimator", ["ws_approximate_means"])
        expansion, size = self.formulas.expansion, self.pair.size
        flat = any(each.domain != "positive" for each in self.pair.declared)
        self.say(
            "Give each positive parameter an independent gamma prior, of shape $c_i$ and rate $d_i$",
            ", and each other parameter a flat one" * flat,
            r". Other priors change only $\rho$, the log of the prior density. The posterior density is",
        )
        self.exponential(
            "posterior", r"\pi(\lambda \mid x, y) \propto", self.formulas.likelihood[()] + expansion.log_prior
        )
        self.say("and the Bayes estimate under squared error is")
        self.show(
            "posterior_mean",
            r"\mathrm{E}[R \mid x, y] =",
            None,
            [r"\int R(\lambda) \, \pi(\lambda \mid x, y) \, d\lambda"],
        )
        self.say(
            r"Lindley expands this about $\hat\lambda$, with an error of order $n^{-2}$ in samples of size $n$. With "
            r"$\rho_i = \partial \rho / \partial \lambda_i$, and $\sigma_{ij}$ from the observed information,"
        )
        general = [r"R", r"+ \frac{1}{2} \sum_{i,j} \left(u_{ij} + 2 u_i \rho_j\right) \sigma_{ij}"]
        general.append(r"+ \frac{1}{2} \sum_{i,j,k,l} L_{ijk} \sigma_{ij} \sigma_{kl} u_l")
        self.show("expansion", r"\hat R_B =", None, general)
        self.say("In this model, without the terms that vanish,")
        for letter, label, parts in (
            ("rho", r"\rho", dict(enumerate(expansion.prior_slopes))),
            ("a", "a", expansion.shifts),
            ("A", "A", expansion.skews),
        ):
            for i, part in parts.items():
                self.show(f"{letter}_{i + 1}", f"{label}_{{{subscript([i], size)}}} =", part)
        self.say(r"and, with everything evaluated at $\hat\lambda$,")
        self.show("lindley", r"\hat R_B =", expansion.estimate, expansion.pieces())

    def evidence(self, findings: Mapping[str, Finding] | None) -> None:
        self.step("How this relates to the compiled code")
        self.say(
            "The C functions that are named after a family are generated from its declared formula, and those that "
            "start with `ws_` combine them. They differentiate in the log of a positive parameter and the logit of one "
            "between 0 and 1, and are rearranged to keep their digits in the far tails. So they are not these formulas "
            "letter for letter, but equal to them by the chain rule."
        )
        if findings is None:
            self.say("`withstand derive` evaluates the two against each other, and prints this page with the result.")
        else:
            system = checked_system(self.pair.system)
            smaller = " The formulas hold for any $s$, $k$, $m$ and $r$, and were checked at {}, {}, {} and {}."
            self.say(
                f"That was checked numerically when this was written. At {POINTS} seeded sets of parameters and data, "
                f"the formulas as printed were evaluated in {DIGITS} digits and held against the compiled functions.",
                smaller.format(*system) * (system != self.pair.system),
                " The integrals for $u_i$ and $u_{ij}$ were checked along a random direction in the parameters."
                * (self.formulas.reliability.route == "integral"),
                " The largest relative differences were:",
            )
            parts = {"law": "the law and the density", "likelihood": r"$\ell$, $L_i$, $L_{ij}$ and $L_{ijk}$"}
            for name, what in (parts | {"R": "every form of $R$, $u_i$ and $u_{ij}$"}).items():
                self.say(f"{findings[name].error:.0e} in {what} ({findings[name].values} values)", kind="item")
        self.say(
            "`withstand verify` holds the compiled functions against the declared formula, out to tails of 1e-300."
        )


def outline(formulas: Formulas, title: str, findings: Mapping[str, Finding] | None = None) -> Page:
    steps = Steps(formulas)
    order = [steps.law, steps.density, steps.likelihood, steps.score, steps.information, steps.reliability]
    order += [steps.gradient, steps.hessian, steps.third_derivatives, steps.lindley]
    for write in order if formulas.pair.size else (steps.law, steps.density, steps.likelihood, steps.reliability):
        write()
    steps.evidence(findings)
    return Page(title, steps.steps)
