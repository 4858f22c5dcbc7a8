"""The generator and its judge can be trusted. `python -m tests.tables` counts the readings."""

from dataclasses import replace
from decimal import Decimal

import pytest

from desk.intake.roles.doubts import Answers, ColumnRole, Doubt, MarkedSheet, Option
from tests.support.samples import auction
from tests.tables import judge as judging
from tests.tables.generate import generate
from tests.tables.libreoffice import displayed_rows, save_with_libreoffice
from tests.tables.model import FORMATS, Case, Figure, Item, Line, Style
from tests.tables.run import formats_of, judge_fully, judge_quickly
from tests.tables.writing import shown_rows, write_csv

BTP = auction("6X0-btp")


def plain_case(euros_meant=5_000_000):
    figures = [Figure(Decimal("99.5"), Style(2)), Figure(Decimal(5_000_000), Style(0, True))]
    item = Item(BTP, Decimal("99.5"), euros_meant, euros_meant)
    lines = [Line(["Price", "Amount"]), Line(figures)]
    return Case(0, "bids", "en", [BTP], "Bids", [item], lines)


def outcomes(case, folder):
    return {verdict.outcome for verdict in judge_quickly([case], folder)}


@pytest.mark.parametrize("held_back", [False, True])
def test_a_seed_gives_one_table_and_about_one_in_eight_is_flawed(held_back):
    cases = [generate(seed, held_back=held_back) for seed in range(400)]
    assert cases[:20] == [generate(seed, held_back=held_back) for seed in range(20)]
    assert len({str(shown_rows(case)) for case in cases}) == 400
    assert 30 < sum("xlsx" in case.flaws for case in cases) < 70


def test_the_formats_take_equal_turns():
    turns = [format for seed in range(50) for format in formats_of(seed)]
    assert [turns.count(format) for format in FORMATS] == [14] * 5


def test_the_judge_tells_a_right_reading_from_a_wrong_one(tmp_path):
    assert outcomes(plain_case(), tmp_path) == {judging.RIGHT}
    assert outcomes(plain_case(euros_meant=5_000), tmp_path) == {judging.MISREAD}


def test_a_refusal_is_right_only_for_a_flawed_table(tmp_path):
    case = replace(plain_case(), lines=[Line(["Nothing today"])])
    assert outcomes(case, tmp_path) == {judging.REFUSED}
    case.flawed("empty")
    assert outcomes(case, tmp_path) == {judging.RIGHTLY_REFUSED}


@pytest.mark.parametrize(
    ("offered", "outcome"),
    [("AB", judging.ASKED), ("AC", judging.UNSETTLED), ("BB", judging.ASKED)],
)
def test_an_option_must_settle_a_question(offered, outcome, tmp_path, monkeypatch):
    case = plain_case()

    def read(_case, _path, answers=None):
        if answers is None:
            options = [Option(c, Answers({c: ColumnRole.AMOUNT})) for c in offered]
            raise Doubt("Unclear.", "Which is the amount?", options, MarkedSheet("", []))
        return case.meaning("csv") if "B" in answers.given.columns else []

    monkeypatch.setattr(judging, "_read", read)
    assert outcomes(case, tmp_path) == {outcome}


def test_a_cell_that_differs_from_the_display_is_reported(tmp_path):
    case, path = plain_case(), tmp_path / "0.csv"
    write_csv(case, path)
    displayed = [["Price", "Amount"], ["99.50", "5,000,000"]]
    assert judging.compare_cells(case, "csv", path, displayed) == (4, ())
    displayed[1][1] = "5.00"
    count, differences = judging.compare_cells(case, "csv", path, displayed)
    assert (count, differences) == (4, ("row 2: '5,000,000' for '5.00'",))


def test_no_generated_table_crashes_a_reader(tmp_path):
    verdicts = judge_quickly(map(generate, range(60)), tmp_path)
    assert [v for v in verdicts if v.outcome == judging.CRASHED] == []


def test_libreoffice_displays_what_the_generator_meant(tmp_path):
    cases = [case for case in map(generate, range(24)) if case.language == "it"]
    save_with_libreoffice([(case, ()) for case in cases], tmp_path)
    for case in cases:
        assert filled(displayed_rows(case, tmp_path)) == filled(shown_rows(case)), case.seed


def test_a_plain_table_is_read_in_each_format_that_libreoffice_saves(tmp_path):
    verdicts = judge_fully([plain_case()], tmp_path, all_formats=True)
    assert [(v.format, v.outcome) for v in verdicts] == [(f, judging.RIGHT) for f in FORMATS]


def filled(rows):
    return {
        (row, column): text.strip()
        for row, texts in enumerate(rows)
        for column, text in enumerate(texts)
        if text
    }
