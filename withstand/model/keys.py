"""How a model names its parts: a side has a role, and a parameter has a key."""

from enum import Enum
from typing import NamedTuple


class Role(Enum):
    """What a side is to the event of which R is the chance. Each kind of part is a strength."""

    STRENGTH = "strength"
    STRESS = "stress"
    CEILING = "ceiling"
    COPULA = "copula"


_BY_KEYWORD = {role.value: role for role in Role}


def role_of(keyword: str) -> Role:
    """That of a side which was passed under this keyword, or under this kind in a dict of strengths."""
    return _BY_KEYWORD.get(keyword, Role.STRENGTH)


class Key(NamedTuple):
    """Users write it as "strength.scale", as "shape" for every side, or as "strength.scale:log(voltage)"."""

    side: str  # "" for every side that has the parameter
    name: str
    term: str = ""  # of a regression, whose slope is meant

    @classmethod
    def parse(cls, text: object) -> "Key":
        """Of a parameter, and not a slope. A side's name may hold a point, and a parameter's cannot."""
        side, _, name = str(text).rpartition(".")
        return cls(side, name)

    @property
    def parameter(self) -> "Key":
        """Of a slope, the parameter that it moves."""
        return Key(self.side, self.name)

    @property
    def without_side(self) -> str:
        return f"{self.name}:{self.term}" if self.term else self.name

    def __str__(self) -> str:
        return f"{self.side}.{self.without_side}" if self.side else self.without_side
