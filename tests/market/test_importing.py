import zipfile
from datetime import datetime
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from desk.domain.core.errors import Unreadable
from desk.intake.published import read_results
from desk.workflows.admin import event_text
from desk.workflows.market.importing import import_results
from desk.workflows.market.names import known_names
from tests.market.workbooks import BOT, BTP, HEADINGS, ROWS, line, workbook


@pytest.mark.parametrize("name", ["aste.xls", "aste.xlsx", "aste.zip"])
def test_each_format_is_read_and_twice_changes_nothing(astadesk, tmp_path, name):
    path = workbook(tmp_path / name)
    nothing = {"corrected": 0, "corrections": [], "notes": []}
    for counts in ({"added": 6, "known": 0}, {"added": 0, "known": 6}):
        assert astadesk("history", "--import", path, "--json").json == counts | nothing
    first, second, untaken = astadesk("history", BTP.lower(), "--json").json
    assert first["day"] == "2025-02-27"
    assert second == {
        "day": "2025-03-27",
        "supplementary": False,
        "offered": "2000000000",
        "asked": "3100550000",
        "allotted": "2000000000",
        "price": "100",
        "yield": "3.02",
        "ours": None,
        "share": None,
        "published": True,
        "fitted": False,
    }
    assert (untaken["offered"], untaken["price"], untaken["yield"]) == ("412500000", None, None)
    assert astadesk("history", BOT, "--json").json[0]["yield"] == "2"
    assert "not the Treasury's score" in astadesk("history", BTP).out


def test_a_correction_replaces_its_row_and_an_older_workbook_does_not_undo_it(rehearsal, tmp_path):
    old = workbook(tmp_path / "old.xls", [line()])
    import_results(rehearsal, old)
    new = workbook(tmp_path / "new.xls", [line(price=100.01, day="28-03-2025")], updated=45950)
    (told,) = import_results(rehearsal, new).corrections
    assert "100.00 → 100.01" in told and "27/03/2025 → 28/03/2025" in told
    again = import_results(rehearsal, old)
    assert (again.added, again.corrections) == (0, []) and "a later workbook" in again.notes[0]
    assert import_results(rehearsal, new).known == 1
    with rehearsal.read() as reader:
        events = reader.history("market")
    assert len(events) == 2
    assert event_text.sentence(events[1]).endswith("new.xls: 0 added, 1 corrected")
    assert known_names(rehearsal)[BTP] == "BTP 3% 01/10/2030"


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ({"isin": "IT8000000010X"}, "not a valid ISIN"),
        ({"day": "31-02-2025"}, "not a date"),
        ({"letter": "X"}, "neither O nor S"),
        ({"asked": "3.100"}, "could mark thousands"),
        ({"offered": 2e9}, "not an amount in millions"),
        ({"allotted": ""}, "N (assegnato): The cell is empty"),
        ({"price": "#N/A"}, "#N/A"),
        ({"price": 0}, "has no price"),
        ({"maturity": "01-10-2020"}, "not in that order"),
        ({"price": 101}, "An earlier row"),
    ],
)
def test_a_row_that_is_not_understood_is_listed(tmp_path, fault, cause):
    results = read_results(workbook(tmp_path / "a.xls", [*ROWS, line(**fault)]))
    (note,) = results.notes
    assert len(results.rows) == 6 and note.startswith("Row 11 ") and cause in note


def test_real_dates_and_a_yield_of_zero_or_less_are_read(tmp_path):
    rows = [line(day=datetime(2025, 3, 26), bond_yield=0), line(bond_yield=-0.25, tranche=5)]
    read = read_results(workbook(tmp_path / "a.xlsx", rows)).rows.values()
    assert [(row.day.day, row.annual_yield) for row in read] == [(26, 0), (27, Decimal("-0.25"))]


@settings(max_examples=15, derandomize=True, deadline=None)
@given(thousands=st.integers(2_000_000, 99_000_000))
def test_millions_become_exact_euros(tmp_path_factory, thousands):
    path = workbook(tmp_path_factory.mktemp("a") / "a.xls", [line(asked=thousands / 1000)])
    assert [row.asked for row in read_results(path).rows.values()] == [thousands * 1000_00]


def test_a_wrong_file_is_named_as_such(astadesk, tmp_path, bid_file):
    (pdf := tmp_path / "a.pdf").write_bytes(b"%PDF-1.7")
    (cut := tmp_path / "cut.zip").write_bytes(workbook(tmp_path / "a.zip").read_bytes()[:300])
    in_euros = [heading.replace("mln ", "") for heading in HEADINGS]
    for path, cause in [
        (bid_file("100,5000000"), "bids.csv holds none of Banca d'Italia's auction results"),
        (pdf, "type PDF"),
        (cut, "damaged or incomplete"),
        (workbook(tmp_path / "euros.xls", headings=in_euros), "importi (mln euro)"),
    ]:
        answer = astadesk("history", "--import", path)
        assert answer.status == 2 and cause in answer.err
    assert astadesk("history", "BTP").status == 2


def test_a_zip_says_what_it_leaves_and_has_limits(tmp_path):
    path = workbook(tmp_path / "a.zip")
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr("leggimi.txt", "")
    assert read_results(path).notes == ["Not read, as they are not workbooks: leggimi.txt."]
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("big.xls", bytes(51 * 2**20))
    with pytest.raises(Unreadable, match="more than 50 MB"):
        read_results(path)


def test_an_import_into_postgresql_is_read_and_corrected_at_another_seat(
    team, seat, astadesk, tmp_path, at_the_tests_time
):
    path, other = workbook(tmp_path / "aste.xls"), seat("colleague")
    assert astadesk("history", "--import", path, "--json").json["added"] == 6
    assert import_results(other, path)[:3] == (0, 6, [])
    later = workbook(tmp_path / "later.xls", [line(price=100.01)], updated=45950)
    assert len(import_results(other, later).corrections) == 1
    read = astadesk("history", BTP, "--json").json
    assert [(one["day"], one["price"], one["offered"]) for one in read] == [
        ("2025-02-27", "99.5", "2000000000"),
        ("2025-03-27", "100.01", "2000000000"),
        ("2025-03-28", None, "412500000"),
    ]
