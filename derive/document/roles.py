"""What a side is called on the page. A user's name for a kind of part stands only in text that is escaped."""

from dataclasses import dataclass

from sympy import Symbol

# The letter of a value, and the LaTeX of its distribution function.
LETTERS = {"strength": ("x", "F"), "stress": ("y", "G"), "ceiling": ("z", "F_{z}")}


@dataclass(frozen=True)
class SideRole:
    name: str  # one of LETTERS
    kind: int = 0  # counted from 1 where there are several kinds of strength

    @property
    def key(self) -> str:
        """In the names of equations."""
        return f"kind{self.kind}" if self.kind else self.name

    @property
    def word(self) -> str:
        return self.name + self._of_kind

    @property
    def plural(self) -> str:
        return ("stresses" if self.name == "stress" else f"{self.name}s") + self._of_kind

    @property
    def _of_kind(self) -> str:
        return f" of kind {self.kind}" if self.kind else ""

    @property
    def index(self) -> str:
        """What marks a size or a parameter as this side's."""
        return str(self.kind or LETTERS[self.name][0])

    @property
    def cdf(self) -> str:
        letter = LETTERS[self.name][1]
        return f"{letter}_{{{self.kind}}}" if self.kind else letter

    @property
    def pdf(self) -> str:
        return self.cdf.lower()

    def value(self, place: str = "") -> str:
        """The LaTeX of a value, such as the i-th."""
        lower = ",".join(filter(None, [str(self.kind or ""), place]))
        letter = LETTERS[self.name][0]
        return f"{letter}_{{{lower}}}" if lower else letter

    def symbol(self, suffix: str = "", **facts: bool) -> Symbol:
        return Symbol(f"{LETTERS[self.name][0]}{self.kind or ''}{suffix}", **facts)


def roles_of(names: list[str]) -> dict[str, SideRole]:
    kinds = [name for name in names if name not in ("stress", "ceiling")]
    numbers = {name: number if len(kinds) > 1 else 0 for number, name in enumerate(kinds, start=1)}
    return {name: SideRole("strength", numbers[name]) if name in kinds else SideRole(name) for name in names}
