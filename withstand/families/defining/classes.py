"""The class of a defined family: one for each declaration in a process, and found again by any pickler.

Picklers store a class as its module and qualified name. So the qualified name spells out the declaration, and this
module makes the class whenever it is asked for such a name.
"""

import inspect
import keyword
import threading
import zlib
from functools import partial
from typing import Any

from withstand.common.checks import warn
from withstand.engine.library import ffi
from withstand.families.defining.cache import built
from withstand.families.distribution import Distribution
from withstand.families.family import Family, Form
from withstand.families.kernel import parameter_names

_PREFIX = "declared_"
_classes: dict[str, type[Distribution]] = {}
_libraries: dict[str, Any] = {}
_registering = threading.Lock()


class _Defined(type):
    def __repr__(cls) -> str:
        return f"<defined {'family' if issubclass(cls, Distribution) else 'copula'} {cls.__name__}>"


def family_class(declaration: str) -> type[Distribution]:
    """The class for a declaration in JSON, built if the cache does not have it."""
    if declaration not in _classes:
        description, path = built(declaration)
        with _registering:
            if declaration not in _classes:
                _libraries[declaration] = ffi.dlopen(str(path))
                _classes[declaration] = new_class(description, partial(_find_kernel, declaration), declaration)
    return _classes[declaration]


def _find_kernel(declaration: str, name: str) -> Any:
    family_class(declaration)
    return _libraries[declaration].ws_find_kernel(name.encode())


def new_class(description: dict[str, Any], find_kernel: Any, declaration: str) -> type[Distribution]:
    """A class from what derive.generate.describe gives, with its `class_name`."""

    def tupled(value: Any) -> Any:
        return tuple(map(tupled, value)) if isinstance(value, list) else value

    def frozen(fields: dict[str, Any]) -> dict[str, Any]:
        return {key: tupled(value) for key, value in fields.items()}

    fields = frozen(description)
    fields["forms"] = tuple(Form(**frozen(form)) for form in fields["forms"])
    name, caveat = fields.pop("class_name"), fields.pop("caveat", None)
    if caveat:
        warn("family-accuracy", caveat)
    family = Family(**fields, find_kernel=find_kernel, declaration=declaration)
    names = parameter_names(family)
    namespace = {
        "family": family,
        "__doc__": f"The {family.title} distribution: {family.law}. Give {', '.join(names)} by keyword.",
        "__module__": __name__,
        "__qualname__": _PREFIX + zlib.compress(declaration.encode()).hex(),
    }
    if not any(map(keyword.iskeyword, names)):
        kind = inspect.Parameter.KEYWORD_ONLY
        namespace["__signature__"] = inspect.Signature([inspect.Parameter(each, kind, default=None) for each in names])
    made: Any = _Defined(name, (Distribution,), namespace)
    return made  # type: ignore[no-any-return]


def __getattr__(name: str) -> type[Distribution]:
    if not name.startswith(_PREFIX):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return family_class(zlib.decompress(bytes.fromhex(name.removeprefix(_PREFIX))).decode())
