import shutil
from pathlib import Path

import pytest

from desk.domain.book.dossier import State
from desk.domain.core.errors import Refused
from desk.gateway.contract import DeliveryUnsure, LinkDown
from desk.workflows.admin import repairing
from desk.workflows.bidding import bid as bidding
from desk.workflows.bidding.bank_position_text import at_the_bank
from tests.peers.counterpart import Counterpart, fields
from tests.support.samples import BTP, TENDER, bid, rows, sample


@pytest.fixture(autouse=True)
def _announced(bank):
    bank.deliver("6X0-btp", "6G0-collection")


def said(bank, auction_id=BTP):
    return " ".join(s.text for s in at_the_bank(bank.dossier(auction_id), bank.clock(), 10))


@pytest.mark.parametrize(
    ("auction_id", "name", "bids"),
    [
        (BTP, "6X1-btp", ["96,52 50m", "96.49 25.000.000", "96,4 40m"]),
        (TENDER, "6G1", ["2 200m", "2,055 100m"]),
    ],
)
def test_what_leaves_is_the_sample_message(bank, auction_id, name, bids):
    cro = bank.submit(auction_id, *bids)
    assert (bank.outbox / f"{cro}.rni").read_bytes() == sample(name, {"020": cro, "601": "100000"})
    assert int(cro[:9]) % 13 == int(cro[9:])


def test_silence_becomes_outcome_unknown_and_a_late_answer_still_counts(bank):
    bank.submit(BTP, "96,52 50m")
    assert (bank.state(BTP), bank.dossier(BTP).standing) == (State.SENT, ())
    bank.clock.advance(7200)
    assert bank.state(BTP) is State.OUTCOME_UNKNOWN
    bank.deliver(bank.acknowledgement())
    assert bank.dossier(BTP).standing == (bid("96.52", 50_000_000),)


def test_a_returned_amendment_leaves_the_earlier_bids_standing(bank):
    bank.place(BTP, "96,52 50m")
    bank.submit(BTP, "96,55 80m")
    bank.deliver(bank.returned("601 - 301"))
    assert (bank.state(BTP), bank.dossier(BTP).standing) == (
        State.RETURNED,
        (bid("96.52", 5 * 10**7),),
    )
    assert "The earlier bids still stand" in said(bank)


def test_the_latest_stamp_stands_whatever_order_the_answers_come_in(bank):
    bank.submit(BTP, "96,52 50m")
    bank.submit(BTP, "96,55 80m")
    bank.deliver(*(bank.acknowledgement(text) for text in reversed(bank.sent())))
    assert bank.dossier(BTP).standing == (bid("96.55", 80_000_000),)


def test_out_of_sequence_means_the_bank_holds_something_we_cannot_see(bank):
    bank.submit(BTP, "96,52 50m")
    bank.deliver(bank.returned("601 - 302"))
    assert bank.state(BTP) is State.OUTCOME_UNKNOWN
    bank.deliver(bank.acknowledgement())  # the network had delivered it twice
    assert bank.state(BTP) is State.ACKNOWLEDGED


def test_an_acknowledgement_of_a_message_we_do_not_hold_is_a_doubt(bank):
    bank.deliver("6X2")
    assert "not in this journal" in said(bank)


def test_stamps_and_cros_rise_when_the_clock_steps_back(bank):
    for step in (0, -600, 0):
        bank.clock.advance(step)
        bank.submit(BTP, "96,52 50m")
    assert [fields(text)["601"][0] for text in bank.sent()] == ["100000", "100001", "100002"]


def test_a_cro_is_not_reused_after_restoring_the_journal(bank, tmp_path):
    journal = bank.desk.folder / "journal.sqlite"
    bank.desk.close()
    shutil.copy(journal, tmp_path / "backup")
    used = [bank.submit(BTP, "96,52 50m") for _ in range(3)]
    bank.desk.close()
    shutil.copy(tmp_path / "backup", journal)
    repairing.repair(bank.open())
    assert bank.submit(BTP, "96,52 50m") > max(used)


def test_a_review_sends_once(bank):
    review = bidding.review(bank.desk, BTP, rows("96,52 50m"))
    bidding.send(bank.desk, review)
    with pytest.raises(bidding.StaleView, match=r"50,000,000 at 96\.52"):
        bidding.send(bank.desk, review)
    assert len(bank.sent()) == 1


def test_a_withdrawal_is_all_zeros_and_needs_something_to_withdraw(bank):
    with pytest.raises(Refused, match="nothing to withdraw"):
        bidding.review_withdrawal(bank.desk, TENDER)
    bank.place(TENDER, "2 200m")
    bidding.send(bank.desk, bidding.review_withdrawal(bank.desk, TENDER))
    assert fields(bank.sent()[-1])["6G6"] == ["00000000/000000000000000"] * 10
    bank.deliver(bank.acknowledgement())
    assert bank.state(TENDER) is State.WITHDRAWN


def test_after_the_cutoff_the_trader_is_warned_and_may_send(bank):
    bank.clock.advance(3601)
    review = bidding.review(bank.desk, BTP, rows("96,52 50m"))
    assert "cutoff" in [warning.rule for warning in review.warnings]
    assert bidding.send(bank.desk, review)


def test_faulty_bids_unknown_auctions_and_cancelled_tenders_are_refused(bank):
    bank.deliver("6G0-investment", "6G6")
    for auction_id, reason in [
        (BTP, "Off the tick"),
        ("T/2026/0413", "cancelled"),
        ("X", "No ann"),
    ]:
        with pytest.raises(Refused, match=reason):
            bank.submit(auction_id, "96,521 50m")
    assert bank.sent() == []


def test_art_3_2_closes_some_auctions_to_other_dealers(bank):
    settings = bank.home.settings_file
    settings.write_text(settings.read_text().replace("[network]", "specialist = false\n[network]"))
    bank.open()
    bank.deliver("6X0-buyback", "6X0-exchange", "6X0-supplementary")
    for ending in ("00001/T/A", "00007/T/E", "00006/T/E"):
        with pytest.raises(Refused, match="specialists only"):
            bank.submit(f"IT0005729931/{ending}", "96,52 50m")
    assert bank.submit(BTP, "96,52 50m")


def test_a_desk_can_override_the_number_of_bids(bank):
    other = Counterpart(bank.home.path, bank.clock, "[rules.placement]\nmax_bids = 2")
    other.open()
    assert other.dossier(BTP).auction.max_bids == 2


def test_a_repeated_announcement_wins_by_its_stamp_and_the_bids_are_checked_again(bank):
    bank.place(BTP, "96,52 1m")
    later = {"601": "093000", "6C8": "099560/0010/0000100000/000000000200000000"}
    bank.deliver(sample("6X0-btp", later), sample("6X0-btp", {"601": "080000"}))
    assert bank.dossier(BTP).changes == ("Minimum bid: 500,000 → 2,000,000",)
    assert "Below the minimum" in said(bank)


def test_a_missing_outbox_is_link_down_and_leaves_nothing_pending(bank):
    bank.outbox.rmdir()
    with pytest.raises(LinkDown, match="missing"):
        bank.submit(BTP, "96,52 50m")
    assert bank.state(BTP) is State.NO_BID


@pytest.mark.parametrize(
    ("step", "code", "error", "state"),
    [
        ("open", 28, LinkDown, State.NO_BID),
        ("rename", 28, LinkDown, State.NO_BID),
        ("rename", 5, DeliveryUnsure, State.SENT),
    ],
)
def test_a_failure_in_mid_send_is_told_as_it_is(bank, monkeypatch, step, code, error, state):
    def fail(*_, **__):
        raise OSError(code, "Disk fault")

    with monkeypatch.context() as patch, pytest.raises(error, match="Disk fault"):
        patch.setattr(Path, step, fail)
        bank.submit(BTP, "96,52 50m")
    assert (bank.state(BTP), list(bank.outbox.iterdir())) == (state, [])
