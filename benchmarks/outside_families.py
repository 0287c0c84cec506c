"""How often the signed bound is too high when the strength is of none of its families, and how often that is MET.

    python benchmarks/outside_families.py [--replications 1000]

No family is named. The fixed load gives a true failure probability of 1e-4, and the requirement is just beyond that.
"""

import argparse

import numpy as np
from scipy import optimize, stats

import withstand as ws

FAILURE, SIZES = 1e-4, (15, 50)


class FewWeakParts:
    """One part in 200 is from a second population, three deviations weaker and twice as scattered."""

    SHARE, SOUND, WEAK = 0.005, stats.norm(100, 5), stats.norm(85, 10)

    def rvs(self, size, random_state):
        sound, weak = (law.rvs(size, random_state=random_state) for law in (self.SOUND, self.WEAK))
        return np.where(random_state.random(size) < self.SHARE, weak, sound)

    def ppf(self, p):
        return optimize.brentq(
            lambda x: self.SHARE * self.WEAK.cdf(x) + (1 - self.SHARE) * self.SOUND.cdf(x) - p, 0, 100
        )


# Each has a coefficient of variation near 5%.
TRUTHS = {
    "Weibull (one of the families)": stats.weibull_min(25, scale=102),
    "logistic": stats.logistic(100, 2.76),
    "Gumbel of minima": stats.gumbel_l(102, 3.9),
    "Student's t, 5 degrees of freedom": stats.t(5, 100, 3.87),
    "one weak part in 200": FewWeakParts(),
}


def shares(law, size, replications):
    rng, load = np.random.default_rng(size), law.ppf(FAILURE)
    results = [
        ws.assess(law.rvs(size, random_state=rng), load=load, require_failure=0.999 * FAILURE, side="lower")
        for _ in range(replications)
    ]
    return np.mean([(each.signed_bound.failure_high < FAILURE, each.verdict == "met") for each in results], axis=0)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--replications", type=int, default=1000)
    replications = parser.parse_args().replications
    print("| true law |", " | ".join(f"n = {n}: bound too high | MET" for n in SIZES), "|\n|---" + "|--:" * 4 + "|")
    for name, law in TRUTHS.items():
        cells = [f"{100 * share:.1f}" for size in SIZES for share in shares(law, size, replications)]
        print(f"| {name} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
