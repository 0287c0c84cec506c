"""From a family that runs to the declaration that it was made from."""

import json
from functools import lru_cache

from withstand.derive.codegen.generate import COPULAS, FAMILIES, declared_in
from withstand.derive.codegen.record import FamilyRecord
from withstand.derive.derivation import derive
from withstand.derive.parse.copula import declare_either
from withstand.derive.parse.declaration import Declaration
from withstand.families.family import Family


@lru_cache(maxsize=64)
def declaration_of(family: Family) -> Declaration:
    if family.declaration is not None:
        return declare_either(json.loads(family.declaration))
    return declared_in((COPULAS if family.is_copula else FAMILIES) / f"{family.name}.toml")


@lru_cache(maxsize=64)
def record_of(family: Family) -> FamilyRecord:
    return derive(declaration_of(family))
