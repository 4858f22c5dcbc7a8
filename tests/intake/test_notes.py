"""Which of a reader's notes need a decision, and amounts pasted at a seat that types millions."""

import pytest
from hypothesis import given, seed
from hypothesis import strategies as st

from desk.domain.core.bids import Cells
from desk.domain.core.errors import Unreadable
from desk.domain.core.tone import Tone
from desk.intake.cells import read_cells
from desk.intake.files import read_bid_text
from desk.intake.lines import read_round_text
from desk.intake.tables import prefixed
from desk.ui.bidding.sheet_notes import counted, toned
from desk.workflows.bidding.notation import Notation
from tests.support.four_lines import AUCTIONS, ISINS
from tests.support.samples import auction

BTP = AUCTIONS[0]
MILLION = 100 * 10**6  # in cents
CLEAN = "Offerte di oggi\nISIN\tPrezzo\tImporto (mln)\tDesk\tSpread\n" + "".join(
    f"{isin}\t99,5{n}\t5\tRates{n}\t1{n}\n" for n, isin in enumerate(ISINS)
)


def test_a_clean_table_with_two_more_columns_has_grey_notes_and_each_once():
    reading = read_round_text(CLEAN + "Totale\t\t20\n", AUCTIONS)
    assert [line.notes for line in reading.lines.values()] == [[]] * 4
    assert {said.tone for said in toned(reading.notes)} == {Tone.PLAIN}
    (desk,) = (note for note in reading.notes if "D: Desk" in note)
    assert "Rates0; Rates1; Rates2; Rates3" in desk
    assert counted(reading.notes) == "Notes: 7 (F4)"


def test_a_row_left_out_and_a_doubt_are_amber_and_come_first():
    text = CLEAN + "IT0005729949\t99,50\t5\nDa rivedere\n"
    notes = [prefixed("Foglio1: ", note) for note in read_round_text(text, AUCTIONS).notes]
    said = toned([*notes, "A doubt."])
    assert [one.tone for one in said] == [Tone.CAUTION] * 3 + [Tone.PLAIN] * 6
    assert "IT0005729949" in said[0].text and "Da rivedere" in said[1].text
    assert counted(notes) == "▲ Rows left out: 2 · other notes: 6 (F4)"
    assert counted(["A doubt."]) == "▲ Notes: 1 (F4)"


def amounts(text, terms=BTP, **options):
    return [entry.amount for entry in read_bid_text(text, terms, **options).entries]


def test_a_bare_amount_is_in_millions_only_when_asked_and_says_so():
    reading = read_bid_text("99,68\t50\n99,66\t2,5\n\t52,5", BTP, in_millions=True)
    assert [entry.amount for entry in reading.entries] == [50 * MILLION, 5 * MILLION // 2]
    assert toned(reading.notes)[1] == (
        Tone.PLAIN,
        "The table names no unit, so amounts were read in millions, as if typed.",
    )
    assert amounts("99,68\t50") == [5000]
    assert "millions" not in str(read_bid_text("99,68\t50.000.000", BTP, in_millions=True).notes)
    with pytest.raises(Unreadable, match=r"Row 1: .*ambiguous"):
        amounts("99,68\t1.500", in_millions=True)


@pytest.mark.parametrize(
    ("above", "expected"),
    [("Prezzo\tImporto", 50), ("Importi in euro", 50), ("Importi in migliaia", 50_000)],
)
def test_headings_or_a_unit_outrank_the_seats_millions(above, expected):
    assert amounts(f"{above}\n99,68\t50", in_millions=True) == [100 * expected]


def test_a_round_and_a_lone_amount_are_read_in_millions_too():
    text = "".join(f"{isin}\t99,50\t{n + 5}\n" for n, isin in enumerate(ISINS))
    reading = read_round_text(text, AUCTIONS, in_millions=True)
    assert [line.entries[0].amount // MILLION for line in reading.lines.values()] == [5, 6, 7, 8]
    assert sum("in millions" in note for note in reading.notes) == 1
    (alone,) = read_round_text("99,68\t50", [BTP], in_millions=True).lines.values()
    assert alone.entries[0].amount == 50 * MILLION
    assert amounts("50", auction("6X0-supplementary"), in_millions=True) == [50 * MILLION]


@seed(19)
@given(st.from_regex(r"[1-9][0-9]{0,8}([.,][0-9]{1,4})?(\.000)?( ?(m|k|€))?", fullmatch=True))
def test_a_pasted_amount_is_what_typing_it_would_give(text):
    typed = Notation(BTP, in_millions=True).to_draft(Cells("99,68", text))
    entries, unreadable = read_cells([typed])
    table = f"99,70\t5\n99,68\t{text}"
    if unreadable:
        with pytest.raises(Unreadable):
            amounts(table, in_millions=True)
    else:
        assert amounts(table, in_millions=True)[1] == entries[0].amount
