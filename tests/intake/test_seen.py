"""Number formats, conditional formats and merges. LibreOffice judges the displayed text."""

import csv
import io
import json
import re
import zipfile
from decimal import Decimal

import pytest
import xlsxwriter

from desk.domain.core.errors import Unreadable
from desk.intake.figures import amount_in, quote_in
from desk.intake.files import read_bid_file
from desk.intake.formats import seen_in_file
from desk.intake.seen.conditions import holds
from desk.intake.tables import Struck
from tests.intake.displayed import CODES, FOLDER, RULES
from tests.intake.test_files import EXPECTED, bids_in, xlsx
from tests.intake.test_formats import HEADINGS, LINES, said, zipped
from tests.support.samples import DATA, auction

FAULTS = DATA / "faults" / "sheets"
OF_ROLES = ("valnom_importo.csv", "orderqty_amount.csv", "all_sales.csv", "side_12.csv")
CASES = [c for c in json.loads((FAULTS / "cases.json").read_text()) if c["file"] not in OF_ROLES]
each_kind = pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_a_sheet_that_was_misread_gives_its_owners_bids(case):
    terms = auction(case["announcement"].removesuffix(".rni"))
    entries = read_bid_file(FAULTS / case["file"], terms).entries
    meant = [(Decimal(quote), 100 * int(amount)) for quote, amount in case["bids"]]
    assert [(entry.quote, entry.amount) for entry in entries] == meant


@each_kind
def test_the_displayed_text_is_libreoffices(kind):
    (sheet,) = seen_in_file((FOLDER / f"formats.{kind}").read_bytes())
    judged = csv.reader((FOLDER / "formats.csv").read_text("utf-8").splitlines())
    for code, row, texts in zip(CODES, sheet.table.rows, judged, strict=True):
        assert [cell.shown for cell in row.cells] == [" ".join(t.split()) for t in texts], code
        assert not any(cell.doubt for cell in row.cells), code


@each_kind
def test_a_rule_strikes_the_cells_for_which_it_holds(kind):
    *by_formula, by_value = seen_in_file((FOLDER / f"rules.{kind}").read_bytes())
    assert len(by_formula) == len(RULES) - 1
    for sheet in by_formula:
        assert [row.number for row in sheet.table.rows] == [1, 2, 4] and not sheet.cautions
        assert "Row 3 skipped, as struck" in sheet.left_out[0]
    lines = [[isinstance(cell, Struck) for cell in row.cells] for row in by_value.table.rows[1:]]
    assert lines == [[False, False], [True, True, False], [False, False]]


def test_an_ods_with_only_the_standards_conditions_is_struck_too():
    with zipfile.ZipFile(FOLDER / "rules.ods") as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    own = rb"<calcext:conditional-formats>.*?</calcext:conditional-formats>"
    parts["content.xml"], count = re.subn(own, b"", parts["content.xml"])
    assert count == len(RULES)
    for sheet in seen_in_file(zipped(parts))[:-1]:
        assert [row.number for row in sheet.table.rows] == [1, 2, 4]


def workbook(lines, rules=(), merges=()):
    with xlsxwriter.Workbook(output := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        for cells in merges:
            sheet.merge_range(cells, "")
        for row, line in enumerate(lines):
            sheet.write_row(row, 0, line)
        for cells, formula, style in rules:
            rule = {"type": "formula", "criteria": formula, "format": book.add_format(style)}
            sheet.conditional_format(cells, {**rule, "stop_if_true": "bold" in style})
    return output.getvalue()


STRIKE, BLANK = {"font_strikeout": True}, {"num_format": ";;;"}
NOTED = [[*HEADINGS, "Note"], *LINES[1:], [96.4, 1e6, "via"]]


@pytest.mark.parametrize(
    ("cells", "style", "reason"),
    [("A2:C9", BLANK, "hidden"), ("A2:C9", STRIKE, "struck"), ("A2:B9", STRIKE, "struck")],
)
def test_a_row_that_a_rule_takes_away_is_skipped_and_listed(read, cells, style, reason):
    reading = read(workbook(NOTED, [(cells, '=$C2="via"', style)]))
    assert bids_in(reading) == EXPECTED and f"Row 4 skipped, as {reason}" in said(reading)


def test_a_rule_that_stops_the_others_keeps_its_row(read):
    rules = [("A2:C9", "=$A2>96.45", {"bold": True}), ("A2:C9", "=TRUE", STRIKE)]
    assert bids_in(read(workbook(NOTED, rules))) == EXPECTED


def test_a_rule_that_cannot_be_worked_out_is_never_silent(read):
    def ruled(style):
        return read(workbook(LINES, [("B2:B9", "=COUNTIF(Z:Z,A2)>0", style)]))

    assert "they strike through" in said(ruled(STRIKE))
    assert "they blank" in said(ruled(BLANK))
    assert "conditional" not in said(ruled({"num_format": "#,##0.00"}))
    with pytest.raises(Unreadable, match="Row 2: A conditional format may show"):
        ruled({"num_format": "#,##0,"})


@pytest.mark.parametrize("formula", ["", "A1:B2", "Foglio!A1", 'A1&"x"', "SUM(A1)", "(1", "NOT()"])
def test_a_formula_beyond_the_simple_ones_is_unknown(formula):
    assert holds(formula, (0, 0), lambda row, column: 1.0) is None


@pytest.mark.parametrize("code", ['0".000"', r"0\.00", "0%%", "[DBNum1]0", '0" k mln"', '0"x'])
def test_a_format_that_cannot_be_interpreted_is_refused_where_it_is_used(read, code):
    with pytest.raises(Unreadable, match=r"Row 3: The cell's format .* cannot be interpreted"):
        read(xlsx([*LINES[:2], [96.49, (25_500, code)]]))
    beside = [[*HEADINGS, "Ticket"], *([*line, (77, code)] for line in LINES[1:])]
    assert bids_in(read(xlsx(beside))) == EXPECTED


@pytest.mark.parametrize("quote", [96.52, "96,52"])
def test_a_merged_quote_holds_for_each_row(quote):
    (sheet,) = seen_in_file(workbook([HEADINGS, [quote, 5e7], [90, 1e6]], merges=["A2:A3"]))
    cells = [row.at(0) for row in sheet.table.rows[1:]]
    assert [quote_in(cell) for cell in cells] == [Decimal("96.52")] * 2
    assert [cell.is_repeated for cell in cells] == [False, True]


@pytest.mark.parametrize("amount", [5e7, "50.000.000"])
def test_a_merged_amount_does_not_count_twice(amount):
    (sheet,) = seen_in_file(workbook([HEADINGS, [96.52, amount], [96.49]], merges=["B2:B3"]))
    first, second = (row.at(1) for row in sheet.table.rows[1:])
    assert amount_in(first) == 50_000_000_00
    with pytest.raises(Unreadable, match="merged over several rows"):
        amount_in(second)


@pytest.mark.parametrize("cells", ["A2:A9", "A2:B9", "A2:C9", "C2:C9", "D2:D9"])
def test_a_row_marked_as_dead_is_skipped_whichever_cells_its_rule_strikes(read, cells):
    lines = [[*HEADINGS, "Stato", "Note"], *LINES[1:], [96.4, 1e6, "annullata", "ore 9"]]
    reading = read(workbook(lines, [(cells, '=$C2="annullata"', STRIKE)]))
    assert bids_in(reading) == EXPECTED and "Row 4 skipped" in said(reading)


def test_bids_with_a_merged_amount_are_refused_with_the_cause(read):
    with pytest.raises(Unreadable, match="Row 3: The amount is merged"):
        read(workbook([HEADINGS, [96.52, 5e7], [96.49]], merges=["B2:B3"]))
