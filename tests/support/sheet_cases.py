"""The sheets in tests/data/sheets, and what each must give."""

import json
from decimal import Decimal

import pytest

from tests.support.samples import DATA

SHEETS = DATA / "sheets"
CASES = json.loads((SHEETS / "cases.json").read_text())
each_case = pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])

# Of those that may be refused, the ones that are, and the cause that must be named.
REFUSALS = {
    "formula_zero_all.xlsx": "Row 2: The formula was never calculated",
    "formula_blank.xls": "Row 3: The formula was never calculated",
    "suffix_m_mm.csv": "beside MM, M may mean thousands",
}
TOLD = {
    "struck": "Row 3 skipped, as struck through",
    "filtered": "Row 3 skipped, as hidden or filtered out",
    "hidden_row": "Row 3 skipped, as hidden or filtered out",
    "hidden_column": "Column A skipped, as hidden",
    "merged_two_rows_total": "Importo Clienti",
    "scaled_000": "They were read in full",
    "large_other_sheet": "Sheets not read",
    "two_securities": "Row 4 skipped, as it is for BTP 3,35% 15/09/2033",
    "two_isins": "Row 3 skipped, as it is for IT0005722845",
    "side_column": "Row 4 skipped, as it is marked “Stato annullata”",
}


def figures(pairs):
    return [tuple(map(Decimal, pair)) for pair in pairs]


def told(case):
    return TOLD.get(case["file"].partition(".")[0], "")
