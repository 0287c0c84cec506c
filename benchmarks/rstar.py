"""One r* interval beside SciPy's two plain fits, on one thread. It exits 1 unless the ratio is at least 10.

The model is a Weibull pair with a shared shape, 120 strengths and 30 stresses, in a 2-out-of-4 system.
"""

import sys
import time

import numpy as np
from scipy import stats
from timing import machine, seconds

import withstand as ws

ROWS, TARGET = 20, 10


def main() -> int:
    rng = np.random.default_rng(0)
    samples = list(zip(1.3 * rng.weibull(3, (ROWS, 120)), rng.weibull(3, (ROWS, 30)), strict=True))

    def intervals(shared: str | None) -> list[ws.Interval]:
        return [ws.fit(strength=x, stress=y, shared=shared, system=(2, 4)).interval(method="rstar") for x, y in samples]

    scipy, shared, apart = seconds(
        [
            lambda: [stats.weibull_min.fit(side, floc=0) for pair in samples for side in pair],
            lambda: intervals("shape"),
            lambda: intervals(None),
        ],
        clock=time.thread_time,
    )
    print(machine())
    print(f"SciPy's two fits take {scipy / shared:.0f} times as long as a fit with its r* interval,")
    print(f"and {scipy / apart:.0f} times as long when the shapes differ, so that R is an integral.")
    return int(scipy / shared < TARGET)


if __name__ == "__main__":
    sys.exit(main())
