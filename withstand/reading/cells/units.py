"""Units of measurement: enough to tell when two differ, and to convert on request."""

import re
import unicodedata
from functools import lru_cache

_POUND = 4.4482216152605
_PSI = _POUND / 0.0254**2
_GRAVITY = 9.80665

# By quantity, the size of each unit. Spellings of one unit share a key, the usual one first.
_SIZES: dict[str, dict[str, float]] = {
    "pressure": {
        "Pa N/m2 Па": 1, "hPa mbar": 100, "kPa kN/m2 кПа": 1e3, "MPa N/mm2 MN/m2 Nmm-2 МПа": 1e6, "mPa": 1e-3,
        "GPa kN/mm2 ГПа": 1e9, "bar": 1e5, "atm": 101325, "psi lbf/in2 lb/in2": _PSI, "ksi kpsi": 1e3 * _PSI,
        "Msi": 1e6 * _PSI, "psf": _PSI / 144, "kgf/mm2 kg/mm2": _GRAVITY * 1e6, "kgf/cm2 kg/cm2": _GRAVITY * 1e4,
    },
    "force": {
        "N newton newtons Н": 1, "cN": 0.01, "daN": 10, "kN кН": 1e3, "MN": 1e6, "mN": 1e-3, "lbf lb lbs": _POUND,
        "kip kips klbf": 1e3 * _POUND, "kgf kg": _GRAVITY, "gf g": _GRAVITY / 1e3,
        "tf tonne tonnes": _GRAVITY * 1e3,
    },
    "line load": {"N/m": 1, "kN/m N/mm": 1e3, "lbf/in": _POUND / 0.0254, "lbf/ft": _POUND / 0.3048},
    "tons, short, long or metric": {"tons ton tonf t": 1},
    "moment": {"Nm": 1, "kNm": 1e3, "Nmm": 1e-3, "lbfft ftlbf ftlb": _POUND * 0.3048, "lbfin inlbf": _POUND * 0.0254},
    "length": {"m": 1, "km": 1e3, "cm": 0.01, "mm": 1e-3, "μm um": 1e-6, "nm": 1e-9, "in inch inches": 0.0254,
               "ft": 0.3048, "mi miles": 1609.344},
    "time": {"s sec seconds": 1, "ms": 1e-3, "min mins minutes": 60, "h hr hrs hour hours": 3600, "days day": 86400,
             "weeks": 604800, "years yr": 31557600},
    "voltage": {"V volts": 1, "kV": 1e3, "mV": 1e-3, "MV": 1e6},
    "current": {"A amps": 1, "mA": 1e-3, "kA": 1e3},
    "energy": {"J": 1, "kJ": 1e3, "mJ": 1e-3, "MJ": 1e6},
    "power": {"W": 1, "kW": 1e3, "mW": 1e-3, "MW": 1e6},
    "frequency": {"Hz": 1, "kHz": 1e3, "rpm": 1 / 60},
    "cycles": {"cycles": 1, "kcycles": 1e3, "Mcycles": 1e6},
    "share": {"%": 1},
    # Temperatures differ by more than a factor, so each stands alone.
    "Celsius": {"°C degC": 1}, "Fahrenheit": {"°F degF": 1}, "kelvin": {"K": 1},
}  # fmt: skip
_UNITS = {
    name: (quantity, float(size))
    for quantity, sizes in _SIZES.items()
    for names, size in sizes.items()
    for name in names.split()
}
# Another letter case is understood unless it could mean two units. Nobody means millipascals by "MPA".
_BY_LOWER_CASE = {
    name.lower(): name for name in _UNITS if name != "mPa" and name.lower() not in ("mn", "mv", "mj", "mw", "nm")
}


@lru_cache(maxsize=256)
def known_unit(text: str) -> str | None:
    """The listed spelling of a unit, or None."""
    name = re.sub(r"[\s^·*()\[\]]", "", unicodedata.normalize("NFKC", text)).replace("−", "-").rstrip(".")
    if name in _UNITS:
        return name
    # One letter in another case is too often something else: 12k, or a column called n.
    return _BY_LOWER_CASE.get(name.lower()) if len(name) > 1 else None


def quantity_of(text: str | None) -> str | None:
    """What a unit measures, such as "force", if it is known."""
    name = known_unit(text or "")
    return _UNITS[name][0] if name else None


def is_load(text: str | None) -> bool:
    """Whether the text is a unit of force or of pressure."""
    return quantity_of(text) in ("force", "pressure")


def factor(source: str, target: str) -> float | None:
    """What turns a value in `source` into one in `target`, or None if that is not known."""
    old, new = known_unit(source), known_unit(target)
    if old and new:
        return _UNITS[old][1] / _UNITS[new][1] if _UNITS[old][0] == _UNITS[new][0] else None
    return 1.0 if source.casefold().split() == target.casefold().split() else None
