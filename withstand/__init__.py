"""Stress-strength reliability: how likely is it that strength exceeds stress?

Everything is reached through `import withstand as ws`. Whatever `ws` does not export is private, and so are the paths
of modules. A kind of result that `ws` does not export, such as `Draws`, is public in its members only. The examples
also assume `import numpy as np`.

`strength` and `stress` are always keywords. Every result prints as a summary, shows as a table in Jupyter, and has
`to_dict()`, which gives plain data for JSON with a `format_version`.

Environment
-----------
WITHSTAND_CACHE
    The folder in which defined families are kept.
WITHSTAND_DERIVATION_SECONDS
    The cap on a defined family's derivation; 30 by default.
WITHSTAND_ISA
    `scalar`, `avx2`, `avx512` or `neon`, in place of the best that the processor has.
CC
    The C compiler.
"""

import importlib
import os
import re

__version__ = "0.3.0"

# In a checkout, derive/, generated/ and templates/ stand beside this package; a wheel moves them inside it.
if not os.path.isdir(os.path.join(__path__[0], "generated")):
    __path__.append(os.path.dirname(__path__[0]))

# The public names are those of __init__.pyi. Each is imported when first used, so that a plain fit loads little.
with open(os.path.join(__path__[0], "__init__.pyi"), encoding="utf-8") as _stub:
    _HOMES = {name: home for home, name in re.findall(r"^from (\S+) import (\w+) as", _stub.read(), re.MULTILINE)}


def __getattr__(name: str) -> object:
    if name == "__all__":
        return sorted([*_HOMES, *importlib.import_module("withstand.generated").__all__])
    if name in _HOMES or (name[:1].isupper() and name in __dir__()):
        globals()[name] = getattr(importlib.import_module(_HOMES.get(name, "withstand.generated")), name)
        return globals()[name]
    raise AttributeError(f"module 'withstand' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __getattr__("__all__")  # type: ignore[return-value]
