"""The sampler and the exact posterior beside JAGS, as ratios from one run on one thread.

python benchmarks/bayes.py        (needs the `jags` program)

The model: a Weibull pair with a shared shape, 120 strengths and 30 stresses, 2 out of 4, and gamma priors.
"""

import resource
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from timing import machine, seconds

import withstand as ws
from withstand.bayes.diagnostics import diagnose

CHAINS, DRAWS, WARMUP, ROUNDS = 3, 10_000, 1000, 3
PRIORS = {"shape": (3, 1), "strength.rate": (2, 4), "stress.rate": (2, 2)}
MODEL = """model {{
  for (i in 1:length(x)) {{ x[i] ~ dweib(shape, strength.rate) }}
  for (i in 1:length(y)) {{ y[i] ~ dweib(shape, stress.rate) }}
  {priors}
  ratio <- strength.rate / stress.rate
  R <- 1 - 24 * ratio^3 / ((2 * ratio + 1) * (3 * ratio + 1) * (4 * ratio + 1))
}}"""


def run_jags(folder, draws):
    """The CPU seconds of a whole run: start-up, warm-up, and `draws` iterations of each chain."""
    starts = [f'parameters in "start{chain}.R", chain({chain + 1})' for chain in range(CHAINS)]
    script = ['model in "model.bug"', 'data in "data.R"', f"compile, nchains({CHAINS})", *starts, "initialize"]
    script += [f"adapt {WARMUP}", "monitor R", f"update {draws}", "coda *", "exit"]
    (folder / "run.cmd").write_text("\n".join(script) + "\n")
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
    subprocess.run(["jags", "run.cmd"], cwd=folder, check=True, capture_output=True)
    return resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before


def jags(x, y):
    """Its draws of R, and the seconds that those iterations alone took."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        priors = "\n  ".join(f"{name} ~ dgamma({shape}, {rate})" for name, (shape, rate) in PRIORS.items())
        (folder / "model.bug").write_text(MODEL.format(priors=priors))
        data = [f'"{name}" <- c({", ".join(map(repr, values.tolist()))})\n' for name, values in (("x", x), ("y", y))]
        (folder / "data.R").write_text("".join(data))
        for chain in range(CHAINS):
            start = f'".RNG.name" <- "base::Mersenne-Twister"\n".RNG.seed" <- {chain + 1}\n"shape" <- {chain + 2}\n'
            (folder / f"start{chain}.R").write_text(start)
        times = [run_jags(folder, DRAWS + 1) - run_jags(folder, 1) for _ in range(ROUNDS)]
        run_jags(folder, DRAWS)
        draws = np.array([np.loadtxt(folder / f"CODAchain{chain + 1}.txt")[:, 1] for chain in range(CHAINS)])
    return draws, float(np.median(times))


def main():
    if not shutil.which("jags"):
        sys.exit("This benchmark needs JAGS: `apt install jags` on Debian or Ubuntu.")
    x, y = ws.Weibull(shape=3, scale=1.3).sample(120, rng=0), ws.Weibull(shape=3, scale=1).sample(30, rng=1)
    prior = {name: ws.Gamma(shape=shape, rate=rate) for name, (shape, rate) in PRIORS.items()}

    def posterior():
        return ws.fit(strength=x, stress=y, family="weibull", shared="shape", system=(2, 4)).posterior(prior)

    def sample():
        return posterior().sample(DRAWS, CHAINS, warmup=WARMUP)

    theirs, their_time = jags(x, y)
    ours, their_ess, exact = sample(), diagnose(theirs).ess, posterior().mean()
    for draws, ess in ((theirs, their_ess), (ours.reliability, ours.ess)):
        np.testing.assert_allclose(draws.mean(), exact, rtol=0, atol=4 * draws.std() / ess**0.5)
    sampling, means = seconds([sample, lambda: [posterior().mean() for _ in range(200)]], clock=time.process_time)
    print(machine())
    print(
        f"JAGS, {CHAINS} x {DRAWS:,} iterations without start-up or warm-up: {their_time:.2f} s, ESS {their_ess:,.0f}"
    )
    print(
        f"Sampler, with the fit, warm-up and diagnostics: {ours.ess / sampling / (their_ess / their_time):.0f}x JAGS's "
        f"effective draws a second ({sampling * 1e3:.0f} ms, ESS {ours.ess:,.0f})"
    )
    print(f"Exact mean, with the fit: 1/{their_time / (means / 200):,.0f} of JAGS's time ({means / 200 * 1e6:.0f} us)")


if __name__ == "__main__":
    main()
