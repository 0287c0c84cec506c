"""Lists the built-in families, with their parameters and laws."""

import argparse
from typing import Any

from withstand.cli.flags import add_json_option, print_json
from withstand.common.display import FORMAT_VERSION, plain
from withstand.families.family import Family
from withstand.families.kernel import parameter_names
from withstand.generated import CATALOGUE

EXAMPLE = "withstand families"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_json_option(parser.add_argument)


def describe(family: Family) -> dict[str, Any]:
    declared = family.forms[0]
    return {
        "name": family.name,
        "parameters": dict(zip(declared.parameters, declared.domains, strict=True)),
        "alternates": parameter_names(family)[len(declared.parameters) :],
        "law": family.law,
        "support": family.support,
        "moving_ends": family.moving_ends,
        "has_scale": family.has_scale,
        "location_scale": family.location_scale,
        "power": declared.power,
    }


def run(args: argparse.Namespace) -> int:
    families = [describe(law.family) for law in CATALOGUE.values()]
    if args.json:
        print_json({"format_version": FORMAT_VERSION, "families": plain(families)})
        return 0
    for family in families:
        names = [name + ("" if kind == "positive" else f" ({kind})") for name, kind in family["parameters"].items()]
        alternates = "".join(f"; also takes {name}" for name in family["alternates"])
        units = "" if family["has_scale"] else "; no scale, so results depend on the units"
        low, high = CATALOGUE[family["name"]].family.ends
        print(f"{family['name']}: {', '.join(names)}{alternates}\n    {family['law']} on ({low}, {high}){units}")
    print("\nFor any other, write its formula in a TOML file and pass --family FILE.toml.")
    return 0
