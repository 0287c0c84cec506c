"""How often the default interval's lower end misses, for families with an estimated end. Exits 1 if above 4%.

The strength is estimated. The stress is a constant at its 1% point, or a sample of the same size and family.
"""

import argparse
import math
import sys
import warnings
from dataclasses import replace

import numpy as np

import withstand as ws
from withstand.estimation.criteria import refit
from withstand.intervals.methods import bounds

MOST_MISSES = 0.04
STRENGTHS = [
    *(ws.Weibull3(shape=shape, scale=1, loc=2) for shape in (1.5, 2.5, 5)),
    *(ws.GEV(loc=2.5, scale=0.3, shape=shape) for shape in (-0.25, 0.1)),
    ws.Exponential2(rate=1, loc=2),
]


def stresses(strength):
    """The sampled one lies so low that its 90% point is the strength's 10% point."""
    low, high = strength.quantile([0.1, 0.9])
    lowered = type(strength)(**strength.parameters | {"loc": strength.parameters["loc"] + low - high})
    return {"constant": ws.Constant(strength.quantile(0.01)), "sampled": lowered}


def misses(strength, stress, size, replications):
    """The share of samples without a fit, that of the others whose bound is too high, and how many those are."""
    first = {"strength": strength.quantile(np.linspace(0.02, 0.98, size)), "stress": stress}
    if not isinstance(stress, ws.Constant):
        first["stress"] = stress.quantile(np.linspace(0.02, 0.98, size))
    template, rng = ws.fit(**first, family=type(strength))._fits, np.random.default_rng(1)
    pairs = zip(template.samples, (strength, stress), strict=False)
    fits = refit(template, [replace(rows, values=law.sample((replications, size), rng=rng)) for rows, law in pairs])
    highest = bounds(fits, "auto", 0.975, "lower", rng).failure_high[fits.converged]
    missed = ~(highest >= ws.failure_probability(strength=strength, stress=stress))
    return 1 - fits.converged.mean(), missed.mean(), missed.size


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--replications", type=int, default=2000)
    parser.add_argument("--sizes", type=int, nargs="+", default=[20, 50])
    parser.add_argument("--stresses", nargs="+", default=["constant", "sampled"])
    options, failed = parser.parse_args(), False
    warnings.simplefilter("ignore", ws.EstimateWarning)
    print(f"{'strength':44}{'stress':10}{'size':>5}{'no fit':>8}{'misses':>8}")
    for kind in options.stresses:
        for strength in STRENGTHS:
            for size in options.sizes:
                unfitted, share, count = misses(strength, stresses(strength)[kind], size, options.replications)
                error = math.sqrt(share * (1 - share) / count)
                print(f"{strength!r:44}{kind:10}{size:5}{unfitted:8.1%}{share:8.1%} ± {error:.1%}", flush=True)
                failed |= share > MOST_MISSES
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
