"""Every option of an assessment, once: the flags of `withstand fit`, a case file's keys, the keywords of `assess`."""

from typing import Literal, NamedTuple

from withstand.common.checks import flag_of
from withstand.reading.options import SIGNS

LAW_HELP = '"family(name=value, ...)", "family(mean=480, sd=45)" or a number'


class Option(NamedTuple):
    name: str
    metavar: str
    help: str
    kind: Literal["single", "repeated", "switch"] = "single"
    choices: tuple[str, ...] | None = None
    alias: str | None = None

    @property
    def flag(self) -> str:
        return flag_of(self.name)


class Section(NamedTuple):
    title: str
    description: str | None
    options: tuple[Option, ...]


EVERYDAY = Section("everyday", None, (
    Option("load", "VALUE", 'the design load: in the unit of the data, or with its own, as in "24 kN"'),
    Option(
        "family", "NAME[,NAME]",
        "such as weibull, or a TOML file; two for the strength and the stress; or weld=weibull,bolt=normal,"
        "stress=gumbel. See `withstand families` (default: the data choose, and the bound allows for that)",
    ),
    Option("require", "R", "the R that the signed bound must reach; unless the verdict is MET, the exit status is 1"),
    Option("require_failure", "P", "the same, as the largest failure probability, such as 1e-6"),
    Option("require_index", "BETA", "the same, as the least reliability index, such as 3.8"),
    Option("accept", "CODE[=REASON]", "override the warnings with this code; the report says so, and why", "repeated"),
    Option("basis", "A|B", "the strength that 99% (A) or 90% (B) exceed, at 95% confidence", "repeated"),
    Option("quantile", "[SIDE=]P", "bound the strength that all but this share reach", "repeated"),
    Option("load_factor", "R", "bound the factor on every load at which this R is kept"),
    Option("proof_test", "", "bound R from few or no failures; a --family needs --known", "switch"),
    Option("by", "COLUMN", "one line for each label in this column; --where and --batch are below"),
    Option("level", "LEVEL", "the confidence level, as 0.99 or 99% (default: 0.95)"),
    Option("title", "TEXT", "the title of the assessment"),
    Option("part", "TEXT", "the part, drawing or material that it is about"),
))  # fmt: skip

SIDES = Section("loads and strengths that are not in the file", f"A LAW is {LAW_HELP}.", (
    Option("stress_law", "LAW", "the law of a load that varies"),
    Option("load_count", "N", "the part meets N independent loads, up to 1e12"),
    Option("strength_law", "[KIND=]LAW", "a strength's law or rating, which is not estimated", "repeated"),
    Option("ceiling_law", "LAW", "an upper limit that the strength must stay under; also see --ceiling"),
    Option(
        "strength_summary", "[KIND:]FIGURES", 'tests known only as "mean=480, sd=45, n=12"; no DATA is needed',
        "repeated",
    ),
    Option("stress_summary", "FIGURES", "likewise for measured loads"),
))  # fmt: skip

MODEL = Section("the model", None, (
    Option(
        "system", "SYSTEM",
        "S/K: S of K like parts must hold (default: 1/1); S/K,RANK/N: against the RANK-th smallest of N stresses; "
        'or a structure, such as "series(weld, at_least(2, bolt=3))"',
    ),
    Option("shared", "NAME", "a parameter that the sides have in common", "repeated"),
    Option(
        "known", "NAME=VALUE", "a parameter that is not estimated: shape=2, or strength.shape=2 for one side",
        "repeated",
    ),
    Option("truncated", "SIDE=VALUE", "a guaranteed strength or a least stress, as in strength=12.5", "repeated"),
    Option(
        "copula", "NAME",
        'each row is a pair, joined by gaussian, clayton, frank, gumbel or fgm; or given: "clayton(theta=2)"',
    ),
    Option(
        "regression", "NAME=TERMS", 'a parameter that depends on other columns, as in "scale=log(voltage) + lot"',
        "repeated",
    ),
    Option("at", "NAME=VALUE", "their values in service, as in voltage=20,lot=A", "repeated"),
    Option("resolution", "[SIDE=]STEP", "the values were rounded to the nearest STEP", "repeated"),
    Option("runout", "[SIDE=]VALUE", "the test stopped here: values at or above it were still intact", "repeated"),
    Option(
        "scheme", "[SIDE=]PLAN",
        'how the data were taken: type1, type2, progressive, records, lower-records, "hybrid(9, 2.5)" or '
        '"progressive((5, 0*9), time=1.5, adaptive)"',
        "repeated",
    ),
    Option("replaced", "SIDE=COUNT", "how many first failures of a Type II test were replaced", "repeated"),
))  # fmt: skip

STANDARDS = Section("a standard's own number", None, (
    Option(
        "standard", "cmh17|en1990",
        "cmh17: the handbook's basis value, B unless --basis says otherwise; en1990: Annex D's characteristic and "
        "design values",
        choices=("cmh17", "en1990"),
    ),
    Option("pooling", "sd|cv", "for cmh17: one SD, or one CV, for all the conditions of --by", choices=("sd", "cv")),
    Option("modified_cv", "", "for cmh17: raise a coefficient of variation below 8%", "switch"),
    Option(
        "qualified", "DATA",
        "for cmh17: the earlier tests that this lot is held to; a sound lot passes with the chance of --level",
    ),
))  # fmt: skip

METHODS = Section("other methods", None, (
    Option(
        "interval", "METHOD",
        "auto (the default: the most accurate that applies), exact, pivotal, rstar, profile, bootstrap, bootstrap-t, "
        "bca, logit, wald, wald-expected or wald-plugin; for a design value also anova",
        alias="method",
    ),
    Option(
        "fit_method", "NAME",
        "mle (the default), mps, ls, wls, cvm, ad or rank-regression; the others' bounds are bootstraps",
    ),
    Option("side", "two-sided|lower", "lower: give the one-sided bound alone", choices=("two-sided", "lower")),
    Option(
        "estimators", "NAME[,NAME]",
        "estimates beside the fit's: any fit method, umvue, nonparametric, bayes, quadrature, lindley, lindley-mode, "
        "tierney-kadane, mcmc, jensen, linex(a) or entropy(a)",
        "repeated",
    ),
    Option(
        "prior", "NAME=LAW",
        'a prior, such as "strength.rate=gamma(shape=8, rate=2)" or "shape=vague(1)"; adds the Bayes bound',
        "repeated",
    ),
    Option("credible", "hpd|equal-tailed", "the Bayes interval (default: hpd)", choices=("hpd", "equal-tailed")),
    Option("replications", "N", "the samples that an interval method simulates"),
    Option("seed", "N", "for all that is simulated (default: 1)"),
))  # fmt: skip

# These are also keywords of `read`.
READING = Section(
    "reading the data",
    "Needed only where the file does not say. A COLUMN is a header, a letter or a number from 1. For --batch, --by, "
    "--where and --covariates it may also be column, row, table or sheet: where each value stood.", (
    Option("sheet", "SHEET", "the workbook's sheet, by name or number; several; or all", "repeated"),
    Option("stress_sheet", "SHEET", "the stress's sheet, if it has its own"),
    Option(
        "strength", "COLUMN",
        "the strength's column, or its label in the group column; several, as B,C,D or B:D; by kind, weld=B,bolt=C",
        "repeated",
    ),
    Option("stress", "COLUMN", "likewise for the stress; none for strengths alone", "repeated"),
    Option("ceiling", "COLUMN", "the column or the label of a ceiling that the strength must stay under", "repeated"),
    Option("group", "COLUMN", "the column that says which side each row is"),
    Option("value", "COLUMN", "the column of values that goes with --group", "repeated"),
    Option(
        "where", "COLUMN=LABEL", "read only the rows that have this label; also !=, <, >, and A,B for either",
        "repeated",
    ),
    Option("batch", "COLUMN", "the column that names each specimen's batch", "repeated"),
    Option(
        "covariates", "NAME=COLUMN", "the column that a name in a regression stands for, if its header is another",
        "repeated",
    ),
    Option(
        "censored", "COLUMN",
        "the column in which 1 or yes means still intact; also COLUMN=LABEL, strength=B,stress=D, or none",
        "repeated",
    ),
    Option("failed", "COLUMN", "the column in which 1 or yes means a failure; likewise", "repeated"),
    Option(
        "passed", "COLUMN",
        "the column in which 1 or yes means a pass, in tests that show only pass or fail; likewise", "repeated",
    ),
    Option("below", "COLUMN", "the column in which 1 or yes means somewhere below the value; likewise", "repeated"),
    Option("count", "COLUMN", "the column of how many units each row stands for; also by side, or none", "repeated"),
    Option("entry", "COLUMN", "the column of each unit's left truncation; likewise", "repeated"),
    Option(
        "low", "COLUMN", "the column of the low ends of values known only as intervals; also strength=B", "repeated"
    ),
    Option("high", "COLUMN", "the column of their high ends; an empty end is open", "repeated"),
    Option("rank", "COLUMN", "the column of each value's rank in its own set, in ranked set sampling", "repeated"),
    Option("set_size", "N", "the size of those sets (default: the largest rank)"),
    Option("removed", "COLUMN", "the column of units withdrawn at each failure of a progressive test", "repeated"),
    Option("ignore", "COLUMN", "a column that does not matter, whatever it looks like", "repeated"),
    Option("unit", "UNIT", "convert to this unit, such as MPa; as-written takes the numbers as they are"),
    Option(
        "signs", "magnitude|as-written", "magnitude: a minus sign only gives the direction, also that of --load",
        choices=SIGNS,
    ),
    Option("decimal", "MARK", "the decimal mark: point or comma"),
    Option("delimiter", "SIGN", "what separates the columns: a character, tab, space or none"),
    Option("encoding", "NAME", "the text's encoding, such as cp1251"),
    Option("skip", "ROWS", "rows and cells to leave out, as in 12,15-17,B20 or 'Lot A!B20'", "repeated"),
    Option(
        "keep", "ROWS", "rows and cells that are data, though they look like a summary or seem excluded", "repeated"
    ),
    Option("intact", "ROWS", "rows and cells whose units were still intact at their values", "repeated"),
))  # fmt: skip

SECTIONS = (EVERYDAY, SIDES, MODEL, STANDARDS, METHODS, READING)
OPTIONS = {option.name: option for section in SECTIONS for option in section.options}
REPEATED = frozenset(name for name, option in OPTIONS.items() if option.kind == "repeated")
# Each of these says the same thing in another way, so one that overrides a case file unsets the others.
ALTERNATIVES = (("require", "require_failure", "require_index"), ("load", "stress_law"))
# These may name a family's or a copula's TOML file.
NAMING_FILES = ("family", "copula", "stress_law", "strength_law", "ceiling_law", "prior")
