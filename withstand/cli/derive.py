"""Writes the derivation of a model, from its law to its estimators and intervals, checked against the compiled code."""

import argparse
import json
import os
from typing import Any

from withstand.assessment.syntax import (
    DECLARATION,
    kind_named,
    kinds_of,
    parse_copula,
    parse_families,
    parse_items,
    parse_law,
    parse_named,
    parse_number,
    parse_settings,
    parse_system,
)
from withstand.cli.flags import add_options
from withstand.common.errors import InputError
from withstand.common.files import check_not_an_input, write_whole
from withstand.families.given import Constant
from withstand.model.system import SystemOfParts

EXAMPLE = "withstand derive weibull --shared shape --system 2/4 --parametrisation rate --output weibull.tex"
FORMATS = {".md": "markdown", ".tex": "latex", ".html": "html", ".json": "json"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "family",
        metavar="FAMILY[,FAMILY]",
        help="a name or a TOML file; or the strength's and the stress's; or SIDE=FAMILY for each",
    )
    add_options(parser.add_argument, ("system", "shared", "known", "truncated"))
    parser.add_argument(
        "--parametrisation", metavar="NAME", action="append", default=[],
        help="a parameter to derive in, such as Weibull's rate in place of its scale",
    )  # fmt: skip
    parser.add_argument(
        "--scheme", metavar="[SIDE=]NAME", action="append", default=[],
        help="how the samples are taken: complete (the default), type1, type2, censored, intervals, hybrid, hybrid2, "
        "progressive, first_failure, progressive_hybrid, adaptive, records, lower_records or ranked_set",
    )  # fmt: skip
    parser.add_argument(
        "--strength-law", metavar="[KIND=]LAW", action="append", default=[],
        help="a given strength, which is then not estimated",
    )  # fmt: skip
    stress = parser.add_mutually_exclusive_group()
    stress.add_argument("--stress-law", metavar="LAW", help="a given stress, as in gumbel(loc=60, scale=9)")
    stress.add_argument("--load", metavar="VALUE", help="a constant stress")
    stress.add_argument("--no-stress", action="store_true", help="one sample of strengths, and no R")
    ceiling = parser.add_mutually_exclusive_group()
    ceiling.add_argument("--ceiling", action="store_true", help="a sampled limit that the strength must stay under")
    ceiling.add_argument("--ceiling-law", metavar="LAW", help="a given one, or a constant")
    parser.add_argument("--copula", metavar="NAME", help='the samples are pairs; "clayton(theta=2)" is not estimated')
    parser.add_argument(
        "--style", choices=("audit", "paper"), default="audit",
        help="audit (the default) names the C functions and reports the check; paper is the mathematics alone",
    )  # fmt: skip
    parser.add_argument(
        "--format", choices=[*FORMATS.values(), "latex-fragment"],
        help="default: by the output's ending, else markdown; latex-fragment has no preamble, and goes into an article",
    )  # fmt: skip
    parser.add_argument("--output", "-o", metavar="FILE", help="write here, not to standard output")


def _schemes(args: argparse.Namespace) -> dict[str, str] | str | None:
    named: dict[str, str] = {}
    for item in parse_items(args.scheme):
        side, _, name = (part.strip() for part in item.rpartition("="))
        if side in named or (named and "" in (side, *named)):
            raise InputError("--scheme gives a side two schemes. Give one NAME for all, or SIDE=NAME once for each.")
        named[side] = name
    return named.get("", named or None)


def _sides(args: argparse.Namespace, system: SystemOfParts) -> dict[str, Any]:
    strengths: dict[str, Any] = dict.fromkeys(kinds_of(system), True)
    for name, text in parse_named(args.strength_law, "--strength-law", may_be_bare=True).items():
        strengths[kind_named(name, system, "--strength-law")] = parse_law(text, "--strength-law")
    sides = {"strength": strengths, "ceiling": args.ceiling, "copula": args.copula and parse_copula(args.copula)}
    laws = {"stress": args.stress_law, "ceiling": args.ceiling_law}
    sides |= {side: parse_law(text, f"--{side}-law") for side, text in laws.items() if text}
    if args.load is not None or args.no_stress:
        sides["stress"] = False if args.no_stress else Constant(parse_number(args.load, "--load"))
    return sides


def run(args: argparse.Namespace) -> int:
    from withstand.audit.derivation import derivation  # loads SymPy, which --help has no need of

    if args.output:
        texts = [args.family, *args.strength_law, args.stress_law, args.ceiling_law, args.copula]
        check_not_an_input(
            args.output, "--output", [path for text in texts for path in DECLARATION.findall(text or "")]
        )
    options = {"parametrisation": parse_items(args.parametrisation), "scheme": _schemes(args), "style": args.style}
    family = parse_families(args.family, "FAMILY") if {",", "="} & {*args.family} else args.family.strip()
    model: dict[str, Any] = {
        "system": parse_system(args.system),
        "shared": parse_items(args.shared),
        "known": parse_settings(args.known, "--known"),
        "truncated": parse_settings(args.truncated, "--truncated"),
    }
    found = derivation(family, **model, **_sides(args, model["system"]), **options)
    chosen = args.format or FORMATS.get(os.path.splitext(args.output or "")[1].lower(), "markdown")
    text = (
        json.dumps(found.to_dict(), indent=2) + "\n" if chosen == "json" else getattr(found, chosen.replace("-", "_"))()
    )
    if args.output:
        write_whole(args.output, text)
    else:
        print(text, end="")
    return 0
