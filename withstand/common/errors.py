"""The errors and the warning that users catch."""

from collections.abc import Iterable
from typing import Any


class Error(Exception):
    """Base of every error that withstand raises on purpose.

    Examples
    --------
    >>> issubclass(ws.InputError, ws.Error)
    True
    """


class InputError(Error, ValueError):
    """An argument, a value or a file cannot be used as given.

    Attributes
    ----------
    remedies : tuple of Remedy
        Where a file was refused, each way to read it that the message offers.

    Examples
    --------
    >>> ws.Weibull(shape=-1, scale=100)
    Traceback (most recent call last):
    withstand.common.errors.InputError: ...
    """

    def __init__(self, *message: object, remedies: Iterable[Any] = ()) -> None:
        super().__init__(*message)
        self.remedies = tuple(remedies)


class EstimationError(Error):
    """No such estimate exists for this data or model.

    Examples
    --------
    >>> ws.fit(strength=[250, 250, 250])
    Traceback (most recent call last):
    withstand.common.errors.EstimationError: ...
    """


class DefinitionError(Error, ValueError):
    """A declaration does not define a family that can be compiled.

    Examples
    --------
    >>> ws.define("mine", sf="exp(-rate*y)", parameters={"rate": "positive"})
    Traceback (most recent call last):
    withstand.common.errors.DefinitionError: ...
    """


class EstimateWarning(UserWarning):
    """A result was returned, but there is a reason to doubt it.

    Attributes
    ----------
    code : str
        The name of the check, as in an assessment's `checks`.
    remedies : tuple of Remedy

    Examples
    --------
    >>> import warnings
    >>> with warnings.catch_warnings(action="error", category=ws.EstimateWarning): ws.Lognormal(mu=480, sigma=45)
    Traceback (most recent call last):
    withstand.common.errors.EstimateWarning: ...
    """

    code: str = ""
    remedies: tuple[Any, ...] = ()


def unknown_name(what: str, given: object, choices: Iterable[str]) -> str:
    """The message for a misspelt name: the nearest choice, and all of them."""
    import difflib  # only a mistake pays for this import

    names = list(choices)
    by_letters = {name.lower(): name for name in names}
    nearest = difflib.get_close_matches(str(given).lower(), by_letters, n=1)
    hint = f" Did you mean {by_letters[nearest[0]]!r}?" if nearest else ""
    return f"Unknown {what} {given!r}.{hint} Choose from: {', '.join(names)}."
