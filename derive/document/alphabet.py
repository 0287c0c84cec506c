"""The letters of a derivation. A family's declared ones stay, and the derivation's own make way for them."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence

# Each letter that a derivation uses for itself, with its one meaning. A test holds the pages to this list.
OWN_LETTERS = {
    "x": "a strength", "y": "a stress", "F": "the strength's cdf", "G": "the stress's cdf",
    "f": "the strength's density", "g": "the stress's density", r"\tau": "the point of truncation",
    r"\lambda": "the parameters", r"\theta": "a multiplier", "H": "what it multiplies", r"\nu": "the ratio of two",
    "s": "the strengths that must hold", "k": "the strengths of the system",
    "N": "the stresses on the system", "M": "the rank of the one that decides",
    "n": "a sample's size", "m": "a planned number of failures", "D": "an observed number of failures",
    "T": "a time limit", "C": "the time at which a hybrid test stops", "J": "the failures before an adaptive limit",
    "K": "the size of a group or a set", "o": "a rank in a set", "E": "the failures that are replaced",
    "h": "an index", "i": "an index", "j": "an index", "l": "an index", "v": "a variable of integration",
    "L": "the log-likelihood's derivatives", "I": "the expected information", r"\sigma": "its inverse",
    "R": "the reliability", "u": "its derivatives", r"\eta": "its logit", "w": "the margin of two normal laws",
    "S": "the chance that a strength holds", "W": "the chance that the system does",
    "Q": "the chance that a stress is higher", "b": "the log density that R is integrated over",
    "z": "the ceiling, or without one an abbreviation", r"\zeta": "an abbreviation beside a ceiling",
    r"\Lambda": "the log of the copula's density",
    "V": "a sample's total", "t": "the ratio of two", "U": "the UMVUE of one component",
    r"\varepsilon": "1 minus the level", "r": "the likelihood root", "q": "its modification",
    r"\varphi": "the canonical parameter", "B": "the number of draws", "p": "the posterior density",
    "c": "a prior's shape", "d": "a prior's rate", r"\rho": "the log prior", r"\xi": "what the sampler moves",
    "a": "a term of Lindley's", "A": "a term of Lindley's",
    "P": "the incomplete gamma function", r"\Gamma": "the gamma function", r"\psi": "the digamma function",
    r"\gamma": "Euler's constant", r"\Phi": "the normal cdf", r"\ell": "the log-likelihood",
}  # fmt: skip
_SMALL = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi rho sigma tau upsilon phi chi psi omega"
)
GREEK = (*_SMALL.split(), "Gamma", "Delta", "Theta", "Lambda", "Xi", "Sigma", "Upsilon", "Phi", "Psi", "Omega")
# Python keeps the word lambda for itself, so people spell the letter in these ways.
_SPELLINGS = dict.fromkeys(("lam", "lamb", "lambd", "lamda", "lmbda"), "lambda")
# For parameters that are named by words: the strength's, the stress's and the shared, and then any that is left.
_FOR_WORDS = {"x": "alpha", "1": "alpha", "y": "beta", "": "sigma"}
_SPARE_FOR_WORDS = "delta", "kappa", "omega", "zeta", "chi", "mu", "upsilon", "Delta", "Omega", "Xi", "Psi", "Upsilon"
# Where one of the derivation's letters goes when it is taken: to its nearest kin, or else to any that is free.
_KIN = {r"\lambda": r"\Theta", r"\sigma": r"\Sigma", r"\theta": r"\kappa", "k": r"\kappa", "d": r"\delta"}
_SPARE = (*(rf"\{name}" for name in (*_SPARE_FOR_WORDS, *reversed(GREEK))), *"OXYZ")
_TWINS = {r"\epsilon": r"\varepsilon", r"\phi": r"\varphi"}
_TOKEN = re.compile(r"\\declared\{(.*?)\}|\\(?:math[a-z]+|operatorname|text)\{.*?\}|\\[a-zA-Z]+|\\.|[a-zA-Z]")


def as_letter(name: str) -> tuple[str, str] | None:
    """("beta", "1") for beta1, beta_1 or β1, and ("k", "") for k. None for a word."""
    if not (match := re.fullmatch(r"([^\W\d_]+)_?([0-9]*)", name)):
        return None
    letter, number = match.groups()
    if len(letter) == 1 and (greek := re.fullmatch(r"GREEK (\w+) LETTER (\w+)", unicodedata.name(letter, ""))):
        letter = greek[2].lower() if greek[1] == "SMALL" else greek[2].capitalize()
    letter = _SPELLINGS.get(letter, letter)
    return (letter, number) if letter in GREEK or re.fullmatch("[a-zA-Z]", letter) else None


def parameter_letters(groups: Mapping[str, Sequence[str]], stays: Callable[[str], bool]) -> list[tuple[str, str, str]]:
    """A letter, a number and a side for each name. `groups` are by the sides' indices, with "" for the shared."""
    found = {name: own for group in groups.values() for name in group if (own := as_letter(name)) and stays(own[0])}
    # Two spellings of one letter, such as lam and lamda, cannot both have it.
    kept = {name: letter for name, letter in found.items() if list(found.values()).count(letter) == 1}
    taken = {letter for letter, _ in kept.values()}
    spare = (each for each in _SPARE_FOR_WORDS if each not in taken)
    letters = []
    for side, group in groups.items():
        words, usual = [name for name in group if name not in kept], _FOR_WORDS.get(side)
        letter = next(spare) if words and (usual is None or usual in taken) else usual or ""
        for name in group:
            number = str(words.index(name) + 1) if name in words and len(words) > 1 else ""
            letters.append((*kept[name], side) if name in kept else (letter, number, ""))
    return letters


def in_latex(letters: Sequence[tuple[str, str, str]]) -> list[str]:
    """Each is marked as declared, for `speller`. A side is named only where the letter would else stand twice."""
    uses = Counter(letter for letter, _, _ in letters)
    twice = Counter((letter, number) for letter, number, _ in letters)
    printed = []
    for letter, number, side in letters:
        needs_side = twice[letter, number] > 1 or (uses[letter] > 1 and not number)
        lower = ",".join(filter(None, [number, side if needs_side else ""]))
        sign = rf"\{letter}" if letter in GREEK else letter
        printed.append(rf"\declared{{{sign}}}" + (f"_{{{lower}}}" if lower else ""))
    return printed


def letters_in(formulas: Iterable[str]) -> tuple[set[str], set[str]]:
    """The declared letters, and all the other signs."""
    tokens = [token for formula in formulas for token in _TOKEN.finditer(formula)]
    return {each[1] for each in tokens if each[1]}, {each[0] for each in tokens if not each[1]}


def speller(formulas: Iterable[str]) -> Callable[[str], str]:
    """Gives the final LaTeX of any of a page's formulas, with other letters for those that a parameter has taken."""
    declared, own = letters_in(formulas)
    declared |= {_TWINS[each] for each in declared if each in _TWINS}
    moved: dict[str, str] = {}
    for letter in sorted(declared & own):
        kin = [_KIN.get(letter, letter), *([letter.swapcase()] if len(letter) == 1 else [])]
        used = {*declared, *own, *moved.values()}
        moved[letter] = next(each for each in (*kin, *_SPARE) if not {each, _TWINS.get(each)} & used)

    def spell(token: re.Match[str]) -> str:
        new = token[1] or moved.get(token[0])
        if new is None:
            return token[0]
        runs_on = len(new) > 1 and token.string[token.end() :][:1].isalpha()  # LaTeX would read one longer command
        return f"{new} " if runs_on else new

    return lambda formula: _TOKEN.sub(spell, formula)
