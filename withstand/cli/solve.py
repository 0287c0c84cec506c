"""The guarantee, parameter or number of components at which R reaches a target."""

import argparse
from typing import Any

from withstand.cli import reliability
from withstand.model.event import named_sides
from withstand.model.keys import Key
from withstand.model.paths import kept_moments
from withstand.model.solving import solve

EXAMPLE = (
    "withstand solve --target 0.999 --vary strength.scale "
    '--strength "weibull(shape=3, scale=250)" --stress "lognormal(mu=5, sigma=0.3)"'
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--target", type=float, required=True, metavar="R", help="the reliability to reach")
    parser.add_argument(
        "--vary",
        required=True,
        metavar="NAME",
        help="a parameter such as strength.scale or bolt.mu; SIDE.mean, .sd or .cv; SIDE.truncated; "
        "a constant's SIDE.value; or k",
    )
    reliability.add_arguments(parser)


def run(args: argparse.Namespace) -> int:
    laws = reliability.parse_laws(args)
    value = solve(target=args.target, vary=args.vary, **laws)
    line = f"R reaches {args.target} at {args.vary} = {value:.10g}, with {_kept(laws, args.vary)}the rest as given:"
    return reliability.show(args, laws, {"target": args.target, "vary": args.vary, "value": value}, [line])


def _kept(laws: dict[str, Any], vary: str) -> str:
    """The moment that stayed, since the law is shown by its parameters."""
    side, name, _ = Key.parse(vary)
    law = named_sides(laws["strength"], laws["stress"], laws.get("ceiling")).get(side)
    kept = kept_moments(law, name) if law else None
    return "".join(f"its {moment} at {value:.10g} and " for moment, value in (kept or {}).items())
