"""Holds every compiled function of a family or a copula, and R with its derivatives, against high-precision quadrature
and differentiation of the declared formula. Prints the worst relative error of each; a failure gives exit status 1."""

import argparse

from withstand.cli.flags import add_json_option, print_json
from withstand.common.arguments import as_count
from withstand.common.display import FORMAT_VERSION, plain
from withstand.engine.library import instruction_set
from withstand.families.catalogue import Law, find_family
from withstand.families.copula import find_copula
from withstand.generated import CATALOGUE
from withstand.generated.copulas import COPULAS

EXAMPLE = "withstand verify weibull"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("families", metavar="FAMILY", nargs="*", help="a name or a TOML file (default: all built in)")
    parser.add_argument("--copula", action="append", default=[], help="a copula's name or TOML file; may be repeated")
    parser.add_argument("--seed", type=int, default=1, help="picks the parameters and the points (default: 1)")
    add_json_option(parser.add_argument)


def _law_named(name: str) -> Law:
    """A family, or else a copula."""
    if name.lower().endswith(".toml"):
        from withstand.families.defining.declaring import load  # loads the compiler and the cache

        return load(name)
    return find_copula(name) if name.lower() in COPULAS.keys() - CATALOGUE.keys() else find_family(name)


def run(args: argparse.Namespace) -> int:
    from withstand.audit.verification import TOLERANCE, verify_each  # loads SymPy, which --help has no need of

    seed = as_count(args.seed, "--seed", 0)
    rows = []
    laws = [*map(_law_named, args.families), *map(find_copula, args.copula)] or [*CATALOGUE.values(), *COPULAS.values()]
    for law, findings in zip(laws, verify_each(laws, seed), strict=True):
        kind = " copula" if law.family.is_copula else ""
        rows += [{"family": law.family.name + kind, **vars(each), "passed": each.passed} for each in findings]
        if not args.json:
            width = max(len(each.function) for each in findings)
            print(f"{law.family.title + kind:<{width + 2}}  worst error  values")
            for each in findings:
                verdict = "" if each.passed else f"  FAILED: {each.where}"
                print(f"  {each.function:<{width}}  {each.error:11.1e}  {each.values:6}{verdict}")
            print(flush=True)
    failed = sum(not row["passed"] for row in rows)
    if args.json:
        settings = {"tolerance": TOLERANCE, "seed": seed, "instruction_set": instruction_set}
        print_json({"format_version": FORMAT_VERSION, "passed": not failed, **settings, "functions": plain(rows)})
    else:
        verdict = f"FAILED: {failed} of {len(rows)} are not" if failed else f"Passed: all {len(rows)} are"
        print(f"{verdict} within {TOLERANCE:.0e} (seed {seed}, instruction set {instruction_set}).")
    return int(bool(failed))
