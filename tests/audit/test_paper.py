"""The shared-shape Weibull derivation against equations (4) to (18) of Kizilaslan and Nadar (2015)."""

import math
from itertools import product

import numpy as np
import pytest
import sympy
from sympy import Rational, binomial, exp, log

import withstand as ws
from withstand.derive.document.evaluation import Scope

S, K, N = 2, 4, 2
X, Y = [1.3, 0.7, 2.1, 1.6, 0.9, 1.1, 2.4, 1.8], [0.6, 1.2]  # N systems of K strengths, and N stresses
ALPHA, BETA, SIGMA = 0.4, 1.7, 1.9
PRIORS = [(3, 2), (2, 0.5), (4, 1.5)]


@pytest.fixture(scope="module")
def derived():
    return ws.derivation("weibull", shared="shape", system=(S, K), parametrisation="rate")


@pytest.fixture(scope="module")
def equations(derived):
    return {name: equation.expression for name, equation in derived._page.equations.items()}


def at(derived, formula, **others):
    names = {"s": S, "k": K, "n_x": N * K, "n_y": N, "alpha": ALPHA, "beta": BETA, "sigma": SIGMA, **others}
    values = {symbol: names[symbol.name] for symbol in formula.atoms(sympy.Symbol) if symbol.name in names}
    return float(Scope(values, {derived.symbols["x"]: X, derived.symbols["y"]: Y}, {})(formula))


def power_sum(values, logs, sigma=SIGMA):
    return sum(value**sigma * math.log(value) ** logs for value in values)


def added(term, *limits):
    """A finite sum, term by term."""
    if not limits:
        return term
    *inner, (i, low, high) = limits
    return sum(added(term.subs(i, n), *(each.subs(i, n) for each in inner)) for n in range(low, high + 1))


def test_the_sums_are_the_papers_term_by_term(derived, equations):
    alpha, beta, _ = derived.parameters.values()
    (j, *_), (i, s, k) = equations["R"].limits
    m, d = i + j, alpha * (i + j) + beta
    printed = {
        "R": (-1) ** j * beta / d,  # (4) and (9)
        "u_1": (-1) ** (j + 1) * beta * m / d**2,  # (11)
        "u_2": (-1) ** j * alpha * m / d**2,  # (12)
        "u_1_2": (-1) ** (j + 1) * m * (alpha * m - beta) / d**3,  # (15)
        "u_1_1": (-1) ** j * 2 * beta * m**2 / d**3,  # (16)
        "u_2_2": (-1) ** (j + 1) * 2 * alpha * m / d**3,  # (17)
    }
    for name, term in printed.items():
        assert equations[name] == sympy.Sum(binomial(k, i) * binomial(k - i, j) * term, (j, 0, k - i), (i, s, k))
    assert derived.gradient[2] == derived.hessian[0, 2] == derived.hessian[2, 2] == 0


def test_the_alternating_sum_is_exactly_the_product_where_doubles_fail():
    large = ws.derivation("exponential", system=(3, 40))
    exact = large.reliability.xreplace(dict(zip(large.parameters.values(), (Rational(3, 7), sympy.S(2)), strict=True)))
    ratio = Rational(3, 14)
    assert added(*exact.args) == 1 - math.prod(n * ratio / (n * ratio + 1) for n in range(3, 41))


def test_the_likelihood_and_its_equations(derived, equations):
    n, logs = N * (K + 1), power_sum(X + Y, 1, 0)
    x, y = [power_sum(X, n) for n in range(4)], [power_sum(Y, n) for n in range(4)]
    likelihood = SIGMA**n * ALPHA ** (N * K) * BETA**N * exp((SIGMA - 1) * logs - ALPHA * x[0] - BETA * y[0])
    means = N * K * x[1] / x[0] + N * y[1] / y[0]
    psi, zeta = 1 - np.euler_gamma, math.pi**2 / 6 - 1
    spreads = N * K * ((psi - log(ALPHA)) ** 2 + zeta) + N * ((psi - log(BETA)) ** 2 + zeta)
    printed = {
        "likelihood": likelihood,  # (5)
        "log_likelihood": log(likelihood),
        "strength.multiplier": N * K / x[0],  # (6)
        "stress.multiplier": N / y[0],
        "profile_3": n / SIGMA - means + logs,  # (7)
        "fixed_point": n / (means - logs),  # (8)
        "I_1_1": N * K / ALPHA**2,
        "I_2_2": N / BETA**2,
        "I_1_3": N * K / (SIGMA * ALPHA) * (psi - log(ALPHA)),
        "I_2_3": N / (SIGMA * BETA) * (psi - log(BETA)),
        "I_3_3": (n + spreads) / SIGMA**2,
        "L_1_1": -N * K / ALPHA**2,
        "L_2_2": -N / BETA**2,
        "L_1_3": -x[1],
        "L_2_3": -y[1],
        "L_3_3": -n / SIGMA**2 - ALPHA * x[2] - BETA * y[2],
        "L_1_1_1": 2 * N * K / ALPHA**3,
        "L_2_2_2": 2 * N / BETA**3,
        "L_1_3_3": -x[2],
        "L_2_3_3": -y[2],
        "L_3_3_3": 2 * n / SIGMA**3 - ALPHA * x[3] - BETA * y[3],
    }
    assert {name for name in equations if name[:2] in ("L_", "I_") and len(name) > 3} <= set(printed)
    for name, value in printed.items():
        assert at(derived, equations[name]) == pytest.approx(float(value), rel=1e-12, abs=0), name
    prior = {f"{letter}_{n + 1}": symbolic[m] for n, symbolic in enumerate(PRIORS) for m, letter in enumerate("cd")}
    density = math.prod(v ** (c - 1) * math.exp(-d * v) for v, (c, d) in zip((ALPHA, BETA, SIGMA), PRIORS, strict=True))
    assert at(derived, equations["posterior"], **prior) / float(likelihood * density) == pytest.approx(
        1, rel=1e-12
    )  # (13)


def test_the_variance_and_lindleys_estimator_term_by_term(equations):
    printed = {
        "variance": "u_1**2*cov_1_1 + 2*u_1*u_2*cov_1_2 + u_2**2*cov_2_2",  # (10)
        "a_1": "rho_1*cov_1_1 + rho_2*cov_1_2 + rho_3*cov_1_3",
        "A_1": "cov_1_1*L_1_1_1 + cov_3_3*L_1_3_3",
        "A_2": "cov_2_2*L_2_2_2 + cov_3_3*L_2_3_3",
        "A_3": "2*cov_1_3*L_1_3_3 + 2*cov_2_3*L_2_3_3 + cov_3_3*L_3_3_3",
        "lindley": "R + u_1*a_1 + u_2*a_2 + u_1_2*cov_1_2 + (u_1_1*cov_1_1 + u_2_2*cov_2_2)/2"  # (18)
        "+ (A_1*(u_1*cov_1_1 + u_2*cov_1_2) + A_2*(u_1*cov_1_2 + u_2*cov_2_2) + A_3*(u_1*cov_1_3 + u_2*cov_2_3))/2",
    }
    for name, text in printed.items():
        assert sympy.expand(equations[name] - sympy.sympify(text)) == 0, name


def test_the_public_expressions_give_the_compiled_estimates(derived):
    fit = ws.fit(strength=X, stress=Y, family="weibull", shared="shape", system=(S, K))
    point = [float(fit.strength.rate), float(fit.stress.rate), float(fit.stress.shape)]
    symbols = derived.symbols
    data = {symbols[side][i + 1]: v for side, values in (("strength", X), ("stress", Y)) for i, v in enumerate(values)}

    def number(formula):
        sized = formula.xreplace({symbols["n_x"]: sympy.S(len(X)), symbols["n_y"]: sympy.S(len(Y))})
        numbers = data | dict(zip(derived.parameters.values(), point, strict=True))
        return float(sized.replace(sympy.Sum, added).xreplace(numbers))

    assert number(derived.log_likelihood) == pytest.approx(fit.log_likelihood, rel=1e-12)
    assert [number(each) for each in derived.score] == pytest.approx([0] * 3, abs=1e-7)
    covariance = np.linalg.inv([[number(derived.information[i, j]) for j in range(3)] for i in range(3)])
    values = {"R": number(derived.reliability)}
    values |= {f"rho_{i + 1}": (c - 1) / point[i] - d for i, (c, d) in enumerate(PRIORS)}
    arrays = [("u", derived.gradient), ("u", derived.hessian), ("L", derived.third_derivatives)]
    for letter, array in [*arrays, ("cov", sympy.Array(covariance))]:
        for index in product(range(3), repeat=array.rank()):
            values["_".join([letter, *(str(i + 1) for i in index)])] = number(array[index])
    laws = [ws.Gamma(shape=c, rate=d) for c, d in PRIORS]
    posterior = fit.posterior(dict(zip(derived.parameters, laws, strict=True)))
    assert float(derived.lindley.subs(values)) == pytest.approx(posterior.mean(method="lindley"), rel=1e-8)
