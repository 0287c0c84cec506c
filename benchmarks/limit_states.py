"""The limit states of tests/limit_problems.py beside their known probabilities, as the table of docs/validation.md.

python benchmarks/limit_states.py
"""

import sys
import time
import warnings
from pathlib import Path

import withstand as ws

sys.path.append(str(Path(__file__).parents[1] / "tests"))
from limit_problems import awkward, published


def main() -> None:
    warnings.simplefilter("ignore", ws.EstimateWarning)
    print("| problem | variables | published | by quadrature | ours | our error estimate | FORM | ms |")
    print("|---|--:|--:|--:|--:|--:|--:|--:|")
    for name, problem in (published() | awkward()).items():
        arguments = {"limit_state": problem.text, "variables": problem.variables}
        start = time.process_time()
        found = ws.failure_probability(**arguments)
        seconds = time.process_time() - start
        first_order = ws.Normal(mu=0, sigma=1).sf(ws.design_point(**arguments).index)
        known = [
            f"{problem.published:.5g}" if problem.published else "",
            f"{problem.probability:.4e}" if problem.probability else "",
        ]
        cells = [name, len(problem.variables), *known, f"{found:.4e}", f"{found.error:.2%}", f"{first_order:.1e}"]
        print("|", " | ".join(map(str, cells)), f"| {1000 * seconds:.0f} |", flush=True)


if __name__ == "__main__":
    main()
