"""Which standard's number is asked for, and the options that cannot go with it."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from withstand.common.checks import flag_of
from withstand.common.errors import InputError

# A standard prescribes its own model.
OF_ANOTHER_MODEL = ("proof_test", "regression", "truncated", "shared", "copula", "prior", "fit_method")


class Standard(NamedTuple):
    name: str
    pooling: str | None
    modified_cv: bool


def parse_standard(options: Mapping[str, Any], *, has_qualified: bool) -> Standard | None:
    name = options.get("standard")
    of_handbook = [each for each in ("pooling", "modified_cv") if each in options] + (
        ["qualified"] if has_qualified else []
    )
    if of_handbook and name != "cmh17":
        raise InputError(f"{flag_of(of_handbook[0])} is a method of CMH-17, so it needs --standard cmh17.")
    if name is None:
        return None
    for other in (*OF_ANOTHER_MODEL, "known" if name == "cmh17" else "basis"):
        if options.get(other, "mle") != "mle":
            raise InputError(
                f"The methods of --standard {name} have no place for {flag_of(other)}. Leave out one of them."
            )
    if "pooling" in options and "by" not in options:
        raise InputError("--pooling joins several test conditions. Name their column with --by.")
    if "pooling" in options and has_qualified and "basis" not in options:
        raise InputError(
            "--pooling is for basis values, and a lot is held to each condition alone. Add --basis, or leave it out."
        )
    return Standard(name, options.get("pooling"), "modified_cv" in options)
