"""The words that the reader knows. They spare a question where they fit; the doubts do not depend on them."""

from withstand.reading.cells.text import Cell, folded, words_of


def _words(text: str) -> frozenset[str]:
    return frozenset(folded(text).split())


def has_word(cell: Cell, words: frozenset[str]) -> bool:
    return not words.isdisjoint(words_of(cell))


# The sides
STRENGTH = _words(
    "strength strengths festigkeit sterkte hållfasthet wytrzymałość pevnost dayanım прочность 强度 強度 強さ 강도"
)
STRESS = _words(
    "stress stresses beanspruchung spannung spanning contrainte sollicitation esfuerzo solicitación tensão solicitação "
    "sollecitazione naprężenie gerilme напряжение 应力 応力 응력"
)
CAPACITY = _words(
    "capacity capacities resistance resistances resistencia resistenza widerstand uts mor tragfähigkeit streckgrenze "
    "dehngrenze"
)
LOAD = _words("load loads loading demand demands belastung einwirkung belasting carga carico нагрузка 荷重 载荷")
# A "breaking stress" or a "burst pressure" is a strength, and an "operating pressure" a stress.
AT_FAILURE = _words(
    "failure breaking break fracture rupture ultimate yield burst collapse buckling breakdown bruch berst rotura "
    "ruptura rottura"
)
IN_SERVICE = _words("applied operating service working demand demands betriebs appliquée aplicada field 工作")
QUANTITY = _words("force pressure voltage torque moment charge tension last kraft druck")
VALUE = _words("value values measurement measurements reading readings observation force wert valeur valor")

# What qualifies a quantity
YIELD = _words("yield proof offset streckgrenze dehngrenze")
PEAK = _words("peak max maximum maximal maximale")
LIFE = _words("life lives lifetime cycles nf lebensdauer lastspiele zyklen")
SPECIFIED = _words(
    "min minimum specified spec nominal required requirement rated guaranteed target characteristic soll sollwert"
)
AVERAGED = _words("mean average avg median mittelwert mittel moyenne promedio")
SCATTER = _words("sd std stdev stddev cv cov")
MEASURED = _words("measured observed recorded actual tested lab raw data in the of")

# Columns that hold no measurements
LABEL = _words(
    "id no nr num index idx specimen sample serial row item unnamed date note notes comment comments remark remarks "
    "operator batch lot probe run test"
)
SIZE = _words("width thickness diameter length height area")
CONDITION = _words("mass density elongation strain temperature speed")
NOT_A_VALUE = _words("id no nr index date note notes comment comments ratio rate cell case mode sd std error")
GROUP = _words("group side type kind variable role category series set label population gruppe groupe grupo")
PART = _words("part parts component kind group side")
UNIT = _words("unit units uom einheit unite unidad")
LOT = _words("batch batches lot lots heat melt cast panel charge los schmelze lote lotto partij партия")
PEOPLE = _words("operator tester technician inspector initials by case")  # "Max" under these is no statistic.
REMARKS = _words("note notes comment comments remark remarks")
BOOKKEEPING = LOT | PEOPLE | REMARKS | _words("machine rig lab shift day date")
MODE = _words(
    "mode modes origin flaw defect mechanism cause bruchart bruchbild bruchursprung versagensart modo origine"
)
KIND_OF = _words("type kind location site surface code tipo")  # With a word for failure, these too mean a mode.
ENDS = {"low": _words("low lower lo left from von"), "high": _words("high upper hi right to bis")}
BESIDE_END = _words("bound end endpoint limit value interval")
FURTHER = {
    "count": _words("count counts quantity qty multiplicity anzahl"),
    "perhaps count": _words("n number freq frequency weight weights"),
    "perhaps rank": _words("rank ranks"),
    "perhaps removed": _words("removed removal removals withdrawn withdrawals"),
    "entry": _words("entry entered truncation truncated left"),
}

# Outcomes
CENSORED = _words(
    "censored censor censoring cens suspended suspension suspensions runout runouts survived survivor intact "
    "unbroken unfailed durchläufer zensiert censuré censurado"
)
FAILED = _words(
    "failed failure failures fail broke broken fractured ruptured event events observed uncensored dead died "
    "gebrochen ausgefallen"
)
BELOW = _words("nondetect nondetects")
STATUS = _words("status state delta outcome")
FILLER = _words("is was has did not non right flag indicator of at the specimen test unit units or 0 1 2")

# Rows that are no data
SUMMARY = AVERAGED | _words(
    "ave mode sum total totals subtotal count n min minimum max maximum range sd std stdev stddev dev deviation "
    "variance var cv cov sem se percentile quantile quartile skewness kurtosis summary summe gesamt standardabweichung "
    "anzahl somme écart media suma totale desviación среднее итого сумма 平均 平均值 合计 合計"
)
BESIDE_SUMMARY = _words("standard st of the sample grand overall arithmetic value values type all error s")
