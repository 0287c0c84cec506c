"""How often the 95% lower bound of `withstand fit` is too high when the data also choose the families."""

import argparse

import numpy as np

import withstand as ws
from withstand.cli.fit_options import parse_request
from withstand.cli.main import build_parser
from withstand.report.findings import analyse

PAIRS = [
    (ws.Weibull(shape=3, scale=200), ws.Weibull(shape=3, scale=100)),
    (ws.Weibull(shape=10, scale=200), ws.Lognormal(mu=4.6, sigma=0.2)),
    (ws.Normal(mu=200, sigma=20), ws.Gumbel(loc=100, scale=15)),
    (ws.Lognormal(mu=5.3, sigma=0.1), ws.Normal(mu=140, sigma=15)),
]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--replications", type=int, default=500)
    count = parser.parse_args().replications
    request = parse_request(build_parser("fit").parse_args(["fit", "unused", "--side", "lower"]))
    rng = np.random.default_rng(1)
    print("| strength, stress | failure probability | n a side | true families | chosen | most cautious |")
    print("|---|---|---|---|---|---|")
    for strength, stress in PAIRS:
        true = ws.failure_probability(strength=strength, stress=stress)
        for n in (10, 30):
            misses = np.zeros(3)
            for _ in range(count):
                samples = {"strength": ws.Sample(strength.sample(n, rng)), "stress": ws.Sample(stress.sample(n, rng))}
                named = ws.fit(**samples, family=(type(strength), type(stress))).interval(side="lower")
                findings = analyse(samples, None, (), request)
                cautious = findings.rivals.bounds[findings.rivals.most_cautious]
                misses += [bound.failure_high < true for bound in (named, findings.lower_bound, cautious)]
            shares = " | ".join(f"{share:.1%}" for share in misses / count)
            print(f"| {strength.family.title}, {stress.family.title} | {true:.2g} | {n} | {shares} |", flush=True)


if __name__ == "__main__":
    main()
