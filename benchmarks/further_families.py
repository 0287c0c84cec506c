"""Families from the literature, defined by their formula alone, against a multi-start SciPy search.

Each is fitted to simulated samples, in units from 1e-6 to 1e6 where it has a scale. SciPy searches the sample in its
own units, and its best point is scored in 50 digits, so that rounding cannot flatter it. Exits 1 if it ever wins.
"""

import argparse
import math
import sys
import time
import warnings

import mpmath
import numpy as np
import sympy
from scipy import optimize, special

import withstand as ws

LINE, UNIT = (-math.inf, math.inf), (0, 1)
# The tail, its formula, the values that samples are drawn with, and the support.
FAMILIES = {
    "chen": ("sf", "exp(a*(1 - exp(x**b)))", {"a": 0.3, "b": 0.6}),
    "power_lindley": ("sf", "(1 + b*x**a/(b + 1))*exp(-b*x**a)", {"a": 2.5, "b": 0.4}),
    "exponentiated_weibull": ("cdf", "(1 - exp(-(x/s)**c))**a", {"a": 2, "c": 1.5, "s": 1}),
    "marshall_olkin_weibull": ("sf", "a/(exp((x/s)**c) - 1 + a)", {"a": 4, "c": 1.5, "s": 1}),
    "dagum": ("cdf", "(1 + (x/s)**-a)**-b", {"a": 3, "b": 0.6, "s": 1}),
    "birnbaum_saunders": ("cdf", "(1 + erf((sqrt(x/s) - sqrt(s/x))/(a*sqrt(2))))/2", {"a": 0.5, "s": 1}),
    "cauchy": ("cdf", "1/2 + atan((x - mu)/s)/pi", {"mu": 3, "s": 1}, LINE),
    "nadarajah_haghighi": ("sf", "exp(1 - (1 + r*x)**a)", {"a": 0.5, "r": 2}),
    "transmuted_weibull": ("sf", "(1 - p)*exp(-(x/s)**c) + p*exp(-2*(x/s)**c)", {"p": 0.7, "c": 2, "s": 1}),
    "flexible_weibull": ("sf", "exp(-exp(a*x - b/x))", {"a": 0.5, "b": 1.5}),
    "alpha_power_exponential": ("cdf", "(a**(1 - exp(-r*x)) - 1)/(a - 1)", {"a": 10, "r": 1}),
    "exponential_mixture": ("sf", "p*exp(-a*x) + (1 - p)*exp(-b*x)", {"p": 0.4, "a": 0.2, "b": 3}),
    "topp_leone": ("cdf", "(x*(2 - x))**a", {"a": 2}, UNIT),
}
DOMAINS = {"mu": "real", "p": "unit"}
FROM_LINE = {"positive": np.exp, "real": float, "unit": special.expit}


def scipy_best(tail, formula, domains, sample, rng, starts):
    """The highest log-likelihood found, and how far out its coordinates lie."""
    x, *symbols = sympy.symbols(["x", *domains])
    law = sympy.sympify(formula, dict(zip(domains, symbols, strict=True)))
    density = sympy.diff(law if tail == "cdf" else -law, x)
    quick, exact = (sympy.lambdify([x, *symbols], density, module, cse=True) for module in ("scipy", "mpmath"))

    def natural(point):
        return [FROM_LINE[domain](each) for domain, each in zip(domains.values(), point, strict=True)]

    def loss(point):
        value = -np.log(quick(sample, *natural(point))).sum()
        return value if np.isfinite(value) and np.abs(point).max() < 15 else 1e300

    def score(point):
        with mpmath.workdps(50):
            values = [mpmath.mpf(each) for each in natural(point)]
            return float(mpmath.re(mpmath.fsum(mpmath.log(exact(mpmath.mpf(each), *values)) for each in sample)))

    options = {"xatol": 1e-6, "fatol": 1e-10}
    with np.errstate(all="ignore"):
        searches = [
            optimize.minimize(loss, rng.normal(0, 1.5, len(domains)), method="Nelder-Mead", options=options)
            for _ in range(starts)
        ]
    best = min(searches, key=lambda search: search.fun).x
    return score(best), np.abs(best).max()


def compare(name, tail, formula, truth, support=(0, math.inf), *, samples, size, starts, domains=None):
    """Prints a family's row, and returns how many of its fits fell short."""
    domains = domains or {each: DOMAINS.get(each, "positive") for each in truth}
    started = time.perf_counter()
    family = ws.define(name, **{tail: formula}, parameters=domains, support=support)
    ready, rng = time.perf_counter() - started, np.random.default_rng(0)
    margins, refused, short = [], 0, 0
    for _ in range(samples):
        sample = family(**truth).sample(size, rng=rng)
        rival, reach = scipy_best(tail, formula, domains, sample, rng, starts)
        for unit in [1e-6, 1e-3, 1, 1e3, 1e6] if family.family.has_scale else [1]:
            try:
                fit = ws.fit(strength=unit * sample, stress=unit * sample, family=family)
            except ws.EstimationError:
                # Right only when the likelihood has no peak, and then SciPy has run towards an edge too.
                refused += 1
                short += reach < 6
                continue
            margins.append(fit.log_likelihood / 2 + size * math.log(unit) - rival)
            short += margins[-1] < -1e-7
    worst = min(margins, default=math.nan)
    print(f"{name:26}{ready:7.1f}{len(margins):6}{refused:9}{worst:14.1e}{short:7}", flush=True)
    return short


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--samples", type=int, default=4)
    parser.add_argument("--size", type=int, default=100)
    parser.add_argument("--starts", type=int, default=20)
    options = vars(parser.parse_args())
    warnings.simplefilter("ignore", ws.EstimateWarning)
    print(f"{'family':26}{'ready':>7}{'fits':>6}{'no peak':>9}{'least margin':>14}{'short':>7}")
    return int(sum(compare(name, *declared, **options) for name, declared in FAMILIES.items()) > 0)


if __name__ == "__main__":
    sys.exit(main())
