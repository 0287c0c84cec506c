"""How often each tail of the default 95% interval of a limit state misses the truth, from 10 specimens a sample.

python benchmarks/limit_coverage.py [--replications 4000] [NAME ...]
"""

import argparse
import warnings

import withstand as ws

SHAFT = "S > 32*sqrt(M^2 + 0.75*T^2)/(pi*d^3)"
SHAFT_LAWS = {
    "S": ws.Weibull(shape=14, scale=520),
    "M": ws.Gumbel.from_moments(mean=4e5, sd=6e4),
    "T": ws.Lognormal.from_moments(mean=3e5, sd=4.5e4),
    "d": ws.Normal(mu=28, sigma=0.1),
}
BEAM = "fy > (G + Q)*4.5e6/Z"
BEAM_LAWS = {
    "fy": ws.Lognormal.from_moments(mean=390, sd=27),
    "G": ws.Normal(mu=9, sigma=0.9),
    "Q": ws.Gumbel.from_moments(mean=7, sd=2.1),
    "Z": 4e5,
}
CRACK = "K > 1.12*s*sqrt(pi*a)"
CRACK_LAWS = {
    "K": ws.Normal(mu=45, sigma=5),
    "s": ws.Normal(mu=220, sigma=22),
    "a": ws.Lognormal.from_moments(mean=0.003, sd=0.0007),
}
JOINT = "weld > F/A and bolt > 1.1*F/A"
JOINT_LAWS = {
    "weld": ws.Weibull(shape=12, scale=300),
    "bolt": ws.Lognormal.from_moments(mean=330, sd=25),
    "F": ws.Gumbel.from_moments(mean=1500, sd=150),
    "A": 10,
}
# By name: the limit state, its laws, and the variables that are sampled.
SETTINGS = {
    "shaft, strength": (SHAFT, SHAFT_LAWS, ["S"]),
    "shaft, all three": (SHAFT, SHAFT_LAWS, ["S", "M", "T"]),
    "beam, strength": (BEAM, BEAM_LAWS, ["fy"]),
    "beam, live load": (BEAM, BEAM_LAWS, ["Q"]),
    "beam, all three": (BEAM, BEAM_LAWS, ["fy", "G", "Q"]),
    "crack, toughness": (CRACK, CRACK_LAWS, ["K"]),
    "crack, all three": (CRACK, CRACK_LAWS, ["K", "s", "a"]),
    "two ways, weld": (JOINT, JOINT_LAWS, ["weld"]),
    "two ways, all three": (JOINT, JOINT_LAWS, ["weld", "bolt", "F"]),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=list(SETTINGS))
    parser.add_argument("--replications", type=int, default=4000)
    arguments = parser.parse_args()
    warnings.simplefilter("ignore", ws.EstimateWarning)
    print(
        "| limit state, and what is sampled | failure probability | lower end misses, % | upper end, % | no interval |"
    )
    print("|---|--:|--:|--:|--:|")
    for name in arguments.names:
        text, laws, sampled = SETTINGS[name]
        study = ws.simulate(
            limit_state=text, variables=laws, sizes=dict.fromkeys(sampled, 10), intervals=["auto"],
            replications=arguments.replications,
        )  # fmt: skip
        truth, found = ws.failure_probability(limit_state=text, variables=laws), study.intervals["auto"]
        lost = sum(study.failed.values())
        print(f"| {name} | {truth:.1e} | {100 * found.below:.1f} | {100 * found.above:.1f} | {lost} |", flush=True)


if __name__ == "__main__":
    main()
