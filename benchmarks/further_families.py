"""Families from the literature, defined by their formula alone, against SciPy.

Each is defined in an empty cache and timed. Where scipy.stats has the law, its density, tails and quantiles are
compared with it. Each is then fitted to simulated samples, in units from 1e-6 to 1e6 where it has a scale, against a
multi-start SciPy search. SciPy searches the sample in its own units, and its best point is scored in 50 digits, so that
rounding cannot flatter it. It is kept from any pole of the density at an end that moves.
Exits 1 if it ever wins, if a law differs, or if a definition is slow.
"""

import argparse
import math
import os
import sys
import tempfile
import tomllib
import warnings
from pathlib import Path

import mpmath
import numpy as np
import sympy
from scipy import optimize, special, stats

import withstand as ws
from withstand.audit.declarations import declaration_of
from withstand.derive.parse.plain import in_mpmath
from withstand.families.coordinates import to_natural, to_working

FAMILIES = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
MOST_SECONDS = 10  # of processor time, to define a family
AGREEMENT = 1e-8  # SciPy has some tails only as 1 less the other
CHANCES = np.array([1e-5, 0.01, 0.3, 0.5, 0.8, 0.99, 1 - 1e-5])
SPECIAL = {"gammainc": special.gammainc, "betainc": special.betainc}


def defined(name, keys):
    """The family, and the processor time that it took."""
    started = sum(os.times()[:4])
    parameters = {each: keys.get("domains", {}).get(each, "positive") for each in keys["values"]}
    law = {key: keys[key] for key in ("sf", "cdf", "pdf", "support") if key in keys}
    return ws.define(name, parameters=parameters, **law), sum(os.times()[:4]) - started


def difference(law, keys):
    """The largest relative one from SciPy's law. A quantile is judged by SciPy's tail at it."""
    if "scipy" not in keys:
        return math.nan
    reference, x = eval(keys["scipy"], vars(stats).copy(), dict(keys["values"])), law.quantile(CHANCES)
    pairs = [(getattr(law, each)(x), getattr(reference, each)(x)) for each in ("pdf", "cdf", "sf")]
    return max(np.abs(ours / theirs - 1).max() for ours, theirs in [*pairs, (CHANCES, reference.cdf(x))])


def scipy_best(family, truth, sample, rng, starts):
    """The highest log-likelihood found, and how far out its coordinates lie."""
    declaration, domains = declaration_of(family.family), family.family.forms[0].domains
    x, density = declaration.x, declaration.density
    if density is None:
        density = sympy.diff(declaration.formula, x) * (1 if declaration.tail == "cdf" else -1)
    symbols = [x, *(each.symbol for each in declaration.parameters)]
    quick, exact = sympy.lambdify(symbols, density, [SPECIAL, "scipy"], cse=True), in_mpmath(density, symbols)
    centre = [to_working(np.array(value), domain, "") for value, domain in zip(truth.values(), domains, strict=True)]

    def natural(point):
        return [float(to_natural(each, domain)) for domain, each in zip(domains, point, strict=True)]

    def is_allowed(point):
        """The support holds the sample, and the density has no pole at an end that moves."""
        marks = family(**truth)._kernel.landmarks(np.asarray(point))
        steep = np.isfinite(marks.ends) & (marks.alphas < 1)
        return marks.ends[0] <= sample.min() and sample.max() <= marks.ends[1] and not steep.any()

    def loss(point):
        if family.family.moving_ends and not is_allowed(point):
            return 1e300
        value = -np.log(quick(sample, *np.array(natural(point)))).sum()
        return value if np.isfinite(value) and np.abs(point).max() < 15 else 1e300

    def score(point):
        with mpmath.workdps(50):
            values = [mpmath.mpf(each) for each in natural(point)]
            return float(mpmath.re(mpmath.fsum(mpmath.log(exact(mpmath.mpf(each), *values)) for each in sample)))

    options = {"xatol": 1e-6, "fatol": 1e-10}
    with np.errstate(all="ignore"):
        searches = [
            optimize.minimize(loss, start, method="Nelder-Mead", options=options)
            for start in [centre, *rng.normal(centre, 1.5, (starts - 1, len(centre)))]
        ]
    best = min(searches, key=lambda search: search.fun).x
    return score(best), math.inf if at_pole(family(**truth)._kernel, best) else np.abs(best).max()


def at_pole(kernel, point):
    """Whether the search was stopped only by the rule against poles. It has then found no peak."""
    marks = kernel.landmarks(point)
    is_power = np.array(kernel.family.end_kinds) == "power"
    return (is_power & np.isfinite(marks.ends) & (marks.alphas < 1.01)).any()


def fits(family, truth, *, samples, size, starts):
    """The margin over SciPy of each fit, how many were refused, and how many fell short."""
    margins, refused, short, rng = [], 0, 0, np.random.default_rng(0)
    for _ in range(samples):
        sample = family(**truth).sample(size, rng=rng)
        rival, reach = scipy_best(family, truth, sample, rng, starts)
        moves = [(unit, 0) for unit in ([1e-6, 1e-3, 1, 1e3, 1e6] if family.family.has_scale else [1])]
        for unit, shift in moves + [(1, 1e3)] * (family.family.location_scale == "x"):
            try:
                fit = ws.fit(strength=unit * sample + shift, stress=unit * sample + shift, family=family)
            except ws.EstimationError:
                # Right only when the likelihood has no peak, and then SciPy has run towards an edge too.
                refused += 1
                short += reach < 6
                continue
            if reach == math.inf:
                continue
            margins.append(fit.log_likelihood / 2 + size * math.log(unit) - rival)
            short += margins[-1] < -1e-7
    return margins, refused, short


def compare(name, keys, **options):
    """Prints a family's row, and returns whether it fell short."""
    family, seconds = defined(name, keys)
    error = difference(family(**keys["values"]), keys)
    margins, refused, short = fits(family, keys["values"], **options)
    worst = min(margins, default=math.nan)
    print(f"{name:26}{seconds:7.1f}{error:12.0e}{len(margins):6}{refused:9}{worst:14.1e}{short:7}", flush=True)
    return bool(short or error > AGREEMENT or seconds > MOST_SECONDS)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="of the families (default: all)")
    parser.add_argument("--samples", type=int, default=4)
    parser.add_argument("--size", type=int, default=100)
    parser.add_argument("--starts", type=int, default=20)
    options = vars(parser.parse_args())
    names = options.pop("names") or FAMILIES
    warnings.simplefilter("ignore", ws.EstimateWarning)
    warnings.filterwarnings("default", message=".*is verified down to")
    print(f"{'family':26}{'ready':>7}{'from SciPy':>12}{'fits':>6}{'no peak':>9}{'least margin':>14}{'short':>7}")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as os.environ["WITHSTAND_CACHE"]:
        return int(sum(compare(name, FAMILIES[name], **options) for name in names) > 0)


if __name__ == "__main__":
    sys.exit(main())
