"""Bids are held against those last sent, and a new reference against the last one."""

from dataclasses import replace
from decimal import Decimal

import pytest
from hypothesis import given, seed
from hypothesis import strategies as st
from PySide6.QtWidgets import QApplication, QCheckBox, QLabel

from desk.domain.bidding.slips import Reference, slips, trusted_level
from desk.domain.book.dossier import Dossier
from desk.domain.core.bids import Bid, as_entries
from desk.journal.records import Action
from desk.ui.rounds.round_review import RoundReviewDialog
from desk.workflows.bidding import bid
from desk.workflows.bidding.checking import check_round, with_typed_levels
from desk.workflows.bidding.desk_guards import Guard, best_guard
from desk.workflows.bidding.line_draft import LineDraft
from desk.workflows.market.past import REPLAY_OF
from desk.workflows.recovering import recovery
from tests.support.round_screen import LINES, announcement, cards_of, send_by_keys
from tests.support.samples import BTP, TENDER, auction, rows, sample

BOT, BAND = auction("6X0-bot").id, Decimal(10)
STANDING = ("96,58 50m", "96,56 60m", "96,54 75m")
SLIPPED = ("97,58 50m", "97,56 60m", "97,54 75m")
JUMPED = "The reference has jumped from 96.52 to 97.52."
MOVED = "Every bid has moved far: from 96.54–96.58 as last sent, to 97.54–97.58."


@pytest.fixture
def desk(bank):
    bank.deliver("6X0-btp", "6X0-bot", "6G0-collection")
    return bank.desk


def warned(desk, auction_id, *texts, review=bid.review):
    found = review(desk, auction_id, rows(*texts)).warnings
    return [one.text for one in found if one.rule not in ("cutoff", "unanswered")]


def set_references(desk, auction_id, *levels):
    for level in levels:
        bid.set_reference(desk, auction_id, level)


@pytest.mark.parametrize("review", [bid.review, recovery.review_form])
def test_a_slipped_reference_that_carries_standing_bids_is_one_warning(desk, bank, review):
    set_references(desk, BTP, "96,52")
    bank.place(BTP, *STANDING)
    set_references(desk, BTP, "97,52")
    assert warned(desk, BTP, *SLIPPED, review=review) == [f"{JUMPED} {MOVED}"]
    assert warned(desk, BTP, *STANDING, review=review) == [
        f"{JUMPED} Every bid is far from the reference of 97.52."
    ]


@pytest.mark.parametrize(
    ("auction_id", "level", "slipped"),
    [(BTP, "96,52", "97,52"), (BOT, "2,05", "3,05"), (BOT, "2,05", "2,50"), (TENDER, "2", "2,2")],
)
def test_a_jump_is_told_until_it_is_corrected_or_bid_on(desk, bank, auction_id, level, slipped):
    set_references(desk, auction_id, level, slipped, slipped)
    (said,) = warned(desk, auction_id, f"{slipped} 50m")
    assert said.startswith("The reference has jumped")
    set_references(desk, auction_id, level)
    assert warned(desk, auction_id, f"{level} 50m") == []
    set_references(desk, auction_id, slipped)
    bank.place(auction_id, f"{slipped} 50m")
    assert warned(desk, auction_id, f"{slipped} 60m") == []


def test_a_reference_that_reaches_the_journal_after_its_bids_is_no_jump(desk, bank):
    set_references(desk, BTP, "96,52")
    bank.place(BTP, *SLIPPED)
    set_references(desk, BTP, "97,52")
    assert warned(desk, BTP, *SLIPPED) == []


def test_a_first_reference_is_held_against_the_last_result(desk, bank):
    reopening = "IT0005729931/00009/T/E"
    bank.deliver("6X3-btp", sample("6X0-btp", {"6C0": reopening}))
    set_references(desk, reopening, "97,52")
    (said,) = warned(desk, reopening, *SLIPPED)
    assert said.startswith("The reference has jumped from 96.")
    set_references(desk, reopening, "")
    assert warned(desk, reopening, *STANDING) == []


def test_with_no_reference_the_last_bids_count_unanswered_standing_or_withdrawn(desk, bank):
    bank.submit(BTP, *STANDING)
    assert warned(desk, BTP, *SLIPPED) == [MOVED]
    bank.deliver(bank.acknowledgement())
    assert warned(desk, BTP, *SLIPPED) == [MOVED]
    bid.send(desk, bid.review_withdrawal(desk, BTP))
    assert warned(desk, BTP, *SLIPPED) == [MOVED]
    bank.deliver(bank.acknowledgement())
    assert not desk.dossier(BTP).standing and warned(desk, BTP, *SLIPPED) == [MOVED]


def test_of_two_bids_the_one_that_left_the_standing_bids_is_blamed(desk, bank):
    bank.place(BTP, "96,58 50m", "96,56 50m")
    assert warned(desk, BTP, "96,58 50m", "95,56 50m") == [
        "Row 2: Has the big figure slipped? 96.56 would be near 96.56. We last bid 96.56."
    ]


def test_a_replayed_lines_own_reference_is_no_jump(desk):
    set_references(desk, BTP, "96,52")
    desk.record(Action.REFERENCE_SET, BTP, {"level": "97.52", REPLAY_OF: "2025-01-14"})
    assert warned(desk, BTP, *SLIPPED) == []


def write(trader, text):
    for word in text.split():
        trader.qtbot.keyClicks(QApplication.focusWidget(), word)
        trader.press("Return")


def test_ctrl_l_and_a_slipped_big_figure_cannot_be_sent_unwarned(bank, sit_at):
    bank.deliver(announcement(0), announcement(1))
    set_references(bank.desk, LINES[0], "99.62")
    trader = sit_at(bank.desk, page=None)
    card = cards_of(trader, 2)[0]
    write(trader, "+6 50m +4 60m +2 75m ")
    send_by_keys(trader)
    trader.until(bank.sent)
    trader.press("Ctrl+L")
    write(trader, "100.62 ")
    trader.until(lambda: card.ladder.bids[0].quote == Decimal("100.68"))
    trader.press("Ctrl+Return")
    dialog = trader.dialog(RoundReviewDialog)
    said = [box.text() for box in dialog.findChildren(QCheckBox)]
    said += (label.text() for label in dialog.findChildren(QLabel))
    assert any("from 99.64–99.68 as last sent, to 100.64–100.68" in text for text in said)
    assert not dialog.send.isEnabled()


def test_a_keystroke_says_the_same_before_and_after_the_journal_has_the_reference(desk, bank):
    def said(level, texts):
        dossiers = [desk.dossier(BTP)]
        guard = best_guard(desk, dossiers[0], desk.settings.limits)
        drafts = {BTP: LineDraft(tuple(rows(*texts)), reference=Decimal(level))}
        guard = with_typed_levels(guard, dossiers, drafts)  # as a review does first
        return [one.text for one in check_round(guard, dossiers, drafts)[BTP].findings]

    assert said("97.52", SLIPPED) == []
    set_references(desk, BTP, "96,52")
    assert said("97.52", SLIPPED) == [JUMPED]
    bank.submit(BTP, *STANDING)
    assert said("97.52", SLIPPED) == [f"{JUMPED} {MOVED}"]
    set_references(desk, BTP, "97,52")
    assert said("97.52", SLIPPED) == [f"{JUMPED} {MOVED}"]
    assert said("96.52", STANDING) == []


def test_a_keystrokes_memory_follows_the_other_tenders_debits(desk, bank):
    desk = bank.reopen({"limits.optes_debit_cap": 10**8})
    bank.place(TENDER, "2 60m")
    other = desk.dossier(TENDER)
    ours = Dossier(id="T/2026/0777", auction=replace(other.auction, id="T/2026/0777"))

    def rules(*known):
        guard = Guard(desk.settings.limits, {one.id: one for one in known}, {})
        verdict = check_round(guard, [ours], {ours.id: rows("2 60m")})[ours.id]
        return [one.rule for one in verdict.errors]

    assert [rules(ours), rules(ours, other), rules(ours)] == [[], ["debit_cap"], []]


@st.composite
def ladders(draw):
    """An auction, a reference, and bids that stand within a few ticks of it."""
    name, lowest = draw(st.sampled_from([("6X0-btp", 95), ("6X0-bot", 2), ("6G0-collection", 2)]))
    terms = auction(name)
    level = lowest + draw(st.integers(0, 150)) * terms.tick
    steps = draw(st.lists(st.integers(-4, 4), min_size=1, max_size=3, unique=True))
    return terms, level, [Bid(level + step * terms.tick, 5 * 10**9) for step in steps]


def found(terms, bids, standing, level, replaced=None):
    reference = None if level is None else Reference(level, "typed")
    return slips(terms, as_entries(bids), standing, reference, BAND, replaced)


def shifted(bids, by):
    return [one._replace(quote=one.quote + by) for one in bids]


@seed(19)
@given(ladders(), st.integers(-5, 5), st.booleans())
def test_a_move_of_a_few_ticks_is_never_a_warning(ladder, ticks, with_reference):
    terms, level, standing = ladder
    by = ticks * terms.tick
    now = level + by if with_reference else level
    assert found(terms, shifted(standing, by)[::-1], standing, now, level) == []


@seed(19)
@given(ladders(), st.sampled_from([-1, 1, 2, 3, 10]), st.data())
def test_one_slipped_big_figure_is_always_exactly_one_warning(ladder, figures, data):
    terms, level, standing = ladder
    everyone, row = shifted(standing, figures), data.draw(st.integers(0, len(standing) - 1))
    one = [*standing[:row], everyone[row], *standing[row + 1 :]]
    for last in (standing, ()):
        assert len(found(terms, everyone, last, level + figures, level)) == 1
        assert len(found(terms, standing, last, level + figures, level)) == 1
        assert len(found(terms, everyone, last, level)) == 1
    assert len(found(terms, everyone, standing, None)) == 1
    assert len(found(terms, everyone, standing, level + figures)) == 1
    for reference in (level, None):
        assert [finding.row for finding in found(terms, one, standing, reference)] == [row + 1]


@seed(19)
@given(ladders(), st.lists(st.sampled_from([-1, 1, 2, 10]), max_size=4))
def test_no_run_of_slips_becomes_the_trusted_level(ladder, slipped):
    terms, level, _ = ladder
    assert trusted_level(terms, [None, level, *(level + by for by in slipped)], BAND) == level


def test_a_wide_ladder_that_lands_on_its_own_rungs_has_still_moved():
    standing = [Bid(Decimal(quote), 5 * 10**9) for quote in ("96.50", "95.50")]
    said = found(auction("6X0-btp"), shifted(standing, 1), standing, None)
    assert said[0].rule == "moved"


def test_a_few_ticks_are_ordinary_however_narrow_the_band():
    terms, standing = auction("6G0-collection"), [Bid(Decimal(2), 5 * 10**9)]
    entries = as_entries(shifted(standing, 3 * terms.tick))
    assert slips(terms, entries, standing, None, Decimal(1)) == []
