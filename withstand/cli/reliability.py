"""R and the failure probability of laws whose parameters you already have."""

import argparse
from typing import Any

from withstand.assessment.options import LAW_HELP
from withstand.assessment.syntax import (
    kind_named,
    kinds_of,
    parse_copula,
    parse_items,
    parse_law,
    parse_system,
    split_name,
)
from withstand.cli.flags import add_json_option, add_options, print_json
from withstand.common.display import FORMAT_VERSION, format_chances, plain
from withstand.common.errors import InputError
from withstand.estimation.outcome import reliability_index
from withstand.model.probability import failure_probability, reliability
from withstand.model.system import system_data

EXAMPLE = """withstand reliability --strength "weibull(shape=3, scale=250)" --stress "lognormal(mu=5, sigma=0.3)"
  withstand reliability --system "series(weld, bolt=3)" --stress 300 \\
      --strength "weld=normal(mean=480, sd=45)" --strength "bolt=lognormal(mean=420, cv=0.06)\""""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    flag = parser.add_argument
    flag(
        "--strength",
        "--strength-law",
        required=True,
        action="append",
        metavar="[KIND=]LAW",
        help=f'the strength, as {LAW_HELP}; append ".truncated(value)" for a guaranteed one, or ".shifted(value)"',
    )
    flag("--stress", "--stress-law", "--load", required=True, metavar="LAW", help="the stress, likewise")
    flag("--ceiling", "--ceiling-law", metavar="LAW", help="an upper limit that the strength must stay under")
    flag("--copula", metavar="CALL", help='how the strength depends on the stress, as in "clayton(theta=2)"')
    add_options(flag, ("system", "load_count"))
    add_json_option(flag)


def parse_laws(args: argparse.Namespace) -> dict[str, Any]:
    """The keyword arguments that `reliability` and `solve` have in common."""
    system = parse_system(args.system, args.load_count)
    texts = {kind_named(name, system, "--strength"): text for name, text in map(split_name, parse_items(args.strength))}
    if missing := [kind for kind in kinds_of(system) if kind not in texts]:
        raise InputError(f'The {missing[0]} has no law. Give it as --strength "{missing[0]}=family(name=value, ...)".')
    kinds = {kind: parse_law(text, "--strength") for kind, text in texts.items()}
    laws = {"strength": kinds["strength"] if [*kinds] == ["strength"] else kinds}
    laws |= {
        side: parse_law(text, f"--{side}") for side in ("stress", "ceiling") if (text := vars(args)[side]) is not None
    }
    if args.copula is None:
        return {**laws, "system": system}
    if isinstance(copula := parse_copula(args.copula), str):
        raise InputError(f'With no data, --copula needs its parameter, as in "clayton(theta=2)"; got {copula!r}.')
    return {**laws, "copula": copula, "system": system}


def show(args: argparse.Namespace, laws: dict[str, Any], data: dict[str, Any], lines: list[str]) -> int:
    """Prints an answer above the model that it is for."""
    if args.json:
        texts = {
            name: {kind: repr(own) for kind, own in law.items()} if isinstance(law, dict) else repr(law)
            for name, law in laws.items()
        }
        print_json({"format_version": FORMAT_VERSION, **plain(data), **texts, "system": system_data(laws["system"])})
    else:
        named = {
            kind: own
            for name, law in laws.items()
            for kind, own in (law if isinstance(law, dict) else {name: law}).items()
        }
        print(*lines, "", *(f"{name.capitalize():<9} {value}" for name, value in named.items()), sep="\n")
    return 0


def run(args: argparse.Namespace) -> int:
    laws = parse_laws(args)
    works, fails = reliability(**laws), failure_probability(**laws)
    shown, index = format_chances(works, fails, digits=6), reliability_index(works, fails)
    data: dict[str, Any] = {"reliability": works, "failure_probability": fails, "reliability_index": index}
    lines = [
        f"Reliability          R = {shown[0]}",
        f"Failure probability  {shown[1]}",
        f"Reliability index    {index:.4f}",
    ]
    if fails and len(kinds_of(laws["system"])) > 1:
        data["importance"] = shares = _importance(laws)
        lines.append(f"Importance           {', '.join(f'{kind} {share:.1%}' for kind, share in shares.items())}")
    return show(args, laws, data, lines)


def _importance(laws: dict[str, Any]) -> dict[str, float]:
    import numpy as np

    from withstand.model.importance import importance
    from withstand.model.specify import specify

    model = specify({}, laws["system"], givens={**laws["strength"], "stress": laws["stress"]})
    return importance(model, np.empty(0))
