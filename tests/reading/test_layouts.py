"""The layouts that labs use are read as the data set that they hold."""

import io
from pathlib import Path

import numpy as np
import pytest
import xlwt
from command_reading import read_groups
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from reading.lab_sheets import LabSheet
from reading.test_workbooks import edited, ods, saved, xlsx

import withstand as ws

pytestmark = pytest.mark.filterwarnings("error::withstand.EstimateWarning")
FILES = Path(__file__).parent / "files"
A, B, C = [501.7, 480.9, 456.9, 469.6], [477.1, 451.6, 464.5, 490.8], [483.4, 459.4, 502.2, 474.0]
LOTS = dict(zip("ABC", (A, B, C), strict=True))


def text(*rows):
    return "".join((row if isinstance(row, str) else ",".join(map(str, row))) + "\n" for row in rows)


def numbered(values, start=1):
    return list(enumerate(values, start))


def for_each_lot(rows):
    return [row for name, lot in LOTS.items() for row in rows(name, lot)]


def mean(values):
    return round(np.mean(values), 2)


def test_a_data_set_in_any_layout_is_read_as_it_is_or_doubted_and_seldom_needlessly():
    sheets = list(map(LabSheet, range(200)))
    outcomes = [sheet.outcome() for sheet in sheets]
    assert [seed for seed, (is_right, objection) in enumerate(outcomes) if not is_right and not objection] == []
    assert (
        np.mean([bool(objection) for sheet, (_, objection) in zip(sheets, outcomes, strict=True) if sheet.is_plain])
        <= 0.03
    )


def as_a_table(name, lot):
    return [f"Erä {name}", "Koe,Lujuus", *numbered(lot), ("Keskiarvo", mean(lot)), ""]


def with_details(name, lot):
    return ["Report", f"Oven,{ord(name)}", "No,Strength", *numbered(lot)]


def labelled_once(name, lot):
    return [(name, lot[0]), *(("", x) for x in lot[1:]), ("średnia", mean(lot))]


def with_a_subtotal(name, lot):
    return [*((name, x) for x in lot), (f"{name} Gemiddelde", mean(lot))]


ACROSS = list(zip(range(1, 5), A, B, C, strict=True))
PANELS = [(n, a, n, b, n, c) for n, a, b, c in ACROSS]
IN_ROWS = [[name, *lot] for name, lot in LOTS.items()]
TITLED = for_each_lot(lambda name, lot: [f"Lot {name}", *map(str, lot)])
UNDER_LABELS = for_each_lot(lambda name, lot: [(name, ""), *(("", x) for x in lot)])
SHEETS = {name: [["Strength"], *zip(lot)] for name, lot in LOTS.items()}
TOTAL = "Eindgemiddelde", mean(A + B + C)
# Each with the column that names the lots, and their names.
BY_LOT = {
    "a column each": (text("No,Lot A,Lot B,Lot C", *ACROSS), "column", ["Lot A", "Lot B", "Lot C"]),
    "temperatures": (text("No,20 °C,40 °C,60 °C", *ACROSS), "column", ["20 °C", "40 °C", "60 °C"]),
    "under one header": (text(",Strength (MPa),,", "No,20,40,60", *ACROSS), "column", ["20", "40", "60"]),
    "in unknown words": (text("Koe,Lujuus [MPa],,", ",Itä,Länsi,Etelä", *ACROSS), "column", ["Itä", "Länsi", "Etelä"]),
    "panels": (text("A,,B,,C,", "No,Strength,No,Strength,No,Strength", *PANELS), "column", "ABC"),
    "a row each": (text(*IN_ROWS), "column", "ABC"),
    "a row each, under a header": (text("Lot,1,2,3,4", *IN_ROWS), "Lot", "ABC"),
    "a table each": (text(*for_each_lot(as_a_table)), "table", ["Erä A", "Erä B", "Erä C"]),
    "with details": (text(*for_each_lot(with_details)), "table", ["Oven 65", "Oven 66", "Oven 67"]),
    "a title each": (text("Strength", *TITLED), "table", ["Lot A", "Lot B", "Lot C"]),
    "a label's own row": (text("Lot,Strength", *UNDER_LABELS), "Lot", "ABC"),
    "a label once, and subtotals": (text("Partia,Siła", *for_each_lot(labelled_once)), "Partia", "ABC"),
    "subtotals and a total": (text("Partij,Sterkte", *for_each_lot(with_a_subtotal), TOTAL), "Partij", "ABC"),
    "a sheet each": (xlsx(Cover=[["Order", 12]], **SHEETS), "sheet", "ABC"),
}


@pytest.mark.parametrize("layout", BY_LOT)
def test_each_value_keeps_its_lot(read, layout):
    content, column, names = BY_LOT[layout]
    sample = read(content, batch=column, sheet="all" if column == "sheet" else None).strength
    found = {name: sample.values[sample.batches == name].tolist() for name in dict.fromkeys(sample.batches)}
    assert found == dict(zip(names, LOTS.values(), strict=True))


def test_the_column_serves_to_pick_to_group_and_as_a_covariate(read, command):
    content = BY_LOT["temperatures"][0]
    assert read(content, where="column=40 °C").strength.values.tolist() == B
    assert read(content, covariates={"t": "column"}).strength.covariates["t"].tolist() == [20] * 4 + [40] * 4 + [60] * 4
    groups = read_groups(command([content], "--strength", "B", "--strength", "D"), "column")
    assert {label: data.strength.values.tolist() for label, data in groups} == {"20 °C": A, "60 °C": C}
    assert read(content, strength="C:D").strength.values.tolist() == B + C
    own = read("Column,Strength\nnorth,10\nsouth,12\n", batch="column").strength
    assert own.batches.tolist() == ["north", "south"]


@pytest.mark.parametrize(
    "content",
    [
        text(["No", 1, 2, 3, 4], ["Strength", *A], "", ["No", 5, 6, 7, 8], ["Strength", *B]),
        text("Nr,Breuklast,,Nr,Breuklast", *((n, a, "", n + 4, b) for n, a, b, _ in ACROSS)),
        text("Sarja,Lujuus", *zip(range(100230, 100254, 3), A + B, strict=True)),
        text("No,Strength", ("Spec. min", 450), *numbered(A + B), "", "Tested by,J. Smith", "Date,2026-03-02"),
        text("Koe\tCharge 1\tCharge 2", *(f"{n}\t{a}\t{b}" for n, a, b, _ in ACROSS)),
        text("Specimen,Width (mm),Max load (kN)", *((n, 12 + n / 100, x) for n, x in numbered(A + B))),
        xlsx(Results=[["Strength"], *zip(A + B)], Raw=[["Time (s)", "Load (N)"], *((t, 30 * t) for t in range(20))]),
    ],
)
def test_one_sample_among_other_things(read, content):
    data = read(content)
    assert (data.keys(), data.strength.values.tolist()) == (("strength",), A + B)


def test_each_panel_has_its_own_marks(read):
    sample = read("Strength,Status,Strength,Status\n10,F,13,S\n12,S,11,F\n").strength
    assert (sample.values.tolist(), sample.censored.tolist()) == ([10, 12, 13, 11], [False, True, True, False])


@pytest.mark.parametrize(
    "content",
    [
        text(["strength", *A], ["stress", *B[:3]]),
        text("No,Strength", *numbered(A), "", "Reading,Service load", *numbered(B[:3])),
        text("Strengths", "No,Value", *numbered(A), "", "Loads", "No,Value", *numbered(B[:3])),
        text('"strength"\t"stress"', *(f'"{n}"\t{a}\t{b}' for n, a, b in zip("1257", A, [*B[:3], "NA"], strict=True))),
        xlsx(First=[["Strength"], *zip(A)], Second=[["Load"], *zip(B[:3])]),
    ],
)
def test_both_sides(sides, content):
    assert sides(content) == (A, B[:3])


@pytest.mark.parametrize(
    ("name", "options", "units", "failures", "total"),
    [
        ("doubled_tabs.txt", {}, 14, 7, 210 + 2 * 245 + 3 * 270 + 288 + 7 * 300),
        ("flag_on_two_sheets.xlsx", {"strength": "C", "failed": "B=Y"}, 8, 6, 1409),
        ("header_on_each_page.csv", {}, 12, 12, 5846.2),
        ("header_over_columns.xlsx", {"batch": "column"}, 24, 24, 11042.4),
        ("intact_elsewhere.csv", {}, 11, 7, 1990),
        ("machine_symbols.csv", {}, 12, 12, 5846.2),
        ("replicates_and_mean.csv", {}, 21, 21, 10054),
        ("row_names.txt", {}, 20, 20, 7050.9),
        ("runouts_in_words.csv", {}, 12, 9, 5957.8),
        ("second_property.csv", {}, 12, 12, 5846.2),
        ("sheet_for_each_lot.xlsx", {"sheet": "all", "batch": "sheet"}, 24, 24, 11042.4),
        ("specified_beside_measured.csv", {}, 12, 12, 5846.2),
        ("subtotals.csv", {"batch": "Batch"}, 24, 24, 11042.4),
        ("table_total_row.xlsx", {}, 12, 12, 5800.7),
        ("values_in_a_row.csv", {}, 12, 12, 5846.2),
        ("wrapped_list.csv", {"batch": "column"}, 24, 24, 11042.4),
    ],
)
def test_files_of_labs(name, options, units, failures, total):
    data = ws.read(FILES / name, **options)
    assert (data.keys(), data.strength.n, data.strength.failures) == (("strength",), units, failures)
    assert data.strength.values @ data.strength.counts == pytest.approx(total, rel=1e-12)


def test_marks_open_the_ends_of_intervals_and_signs_may_have_a_column():
    found = ws.read(FILES / "ends_and_marks.csv").to_dict()["strength"]
    assert (found["values"], found["high"]) == ([None, 20, 30, 40, 50], [20, 30, 40, 50, None])
    for name, side, below in (
        ("sign_in_remarks", "strength", [38, 42, 40, 43]),
        ("below_the_limit", "stress", [2, 3, 3, 2]),
    ):
        found = ws.read(FILES / f"{name}.csv").to_dict()[side]
        assert [high for low, high in zip(found["values"], found["high"], strict=True) if low is None] == below


@pytest.mark.parametrize(
    ("header", "unit"),
    [
        ("Lifetime N [-]", None),
        ("Cycles (N)", None),
        ("Batch J", None),
        ("Force N", "N"),
        ('"Cube (MPa, megapascals)"', "MPa"),
    ],
)
def test_a_letter_is_a_unit_only_where_it_can_be(read, header, unit):
    assert read(f"{header}\n31.2\n35.8\n").unit == unit


def test_a_raised_digit_is_no_part_of_a_number(read):
    raised = CellRichText("298", TextBlock(InlineFont(vertAlign="superscript"), "1"))
    old, font = xlwt.Workbook(), xlwt.Font()
    font.escapement = xlwt.Font.ESCAPEMENT_SUPERSCRIPT
    sheet = old.add_sheet("Tests")
    sheet.write(0, 0, "strength")
    sheet.write_rich_text(1, 0, ["298", ("1", font)])
    style = b'<style:style style:name="T1" style:family="text">'
    style += b'<style:text-properties style:text-position="super 58%"/></style:style>'
    spanned = edited(ods(Tests=[["strength"], ["2981"]]), b"2981", b'298<text:span text:style-name="T1">1</text:span>')
    spanned = edited(
        spanned, b"<office:body>", b"<office:automatic-styles>%b</office:automatic-styles><office:body>" % style
    )
    for content in (xlsx(Tests=[["strength"], [raised]]), saved(old), spanned):
        with pytest.warns(ws.EstimateWarning, match="'298¹' has a footnote's sign"):
            assert read(content).strength.values.tolist() == [298]
    assert read("life\n10⁶\n2×10⁵\n").strength.values.tolist() == [1e6, 2e5]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (
            text("Lot,Strength", *for_each_lot(lambda name, lot: [(name, x) for x in [*lot, mean(lot)]])),
            "statistic of the group",
        ),
        (text("No,Strength", *numbered(A), "", "Nr,Kracht", *numbered(B)), "numbers like the strength's"),
        (
            text("Strength,Stress at 1% strain", *zip(A, [301, 322, 315, 298], strict=True)),
            "another of its test results",
        ),
        (text("Design strength,Result", *zip((400, 420, 410, 450), A, strict=True)), "as a specification would"),
        (text("Lot,Strength,SD", "A,480,12", "B,495,15", "C,470,11"), "may hold means"),
        (text("Разрушающая нагрузка", *map(str, A)), "by a part of its header"),
        ("No,Strength\n1,50,55\n2,51,47\n", "split at its comma"),
        ("strength,status\n10,F\n,S\n12,F\n", "marked as still intact"),
    ],
)
def test_what_is_left_over_is_never_passed_in_silence(content, words):
    with pytest.raises((ws.InputError, ws.EstimateWarning), match=words):
        ws.read(io.StringIO(content))


def test_a_flag_that_is_given_twice_counts_twice_or_is_refused(read, refusal):
    content = "strength,a,b\n10,x,0\n12,y,0\n13,z,0\n"
    assert read(content, censored=["a=x", "a=y"]).strength.failures == 1
    assert read(content, censored="a=x", below="a=y").to_dict()["strength"]["high"] == [None, 12, 13]
    assert "Name only one" in refusal(content, censored=["strength=a", "strength=b"])
    with pytest.raises(ws.InputError, match="gives v twice"):
        ws.assess(io.StringIO(content), family="normal", regression="mu=v", covariates=["v=a", "v=b"])
