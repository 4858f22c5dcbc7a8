from datetime import date

import pytest

from desk.domain.book.dossier import State
from desk.domain.book.recovery_forms import Fate
from desk.domain.core.comparisons import Agreed
from desk.domain.core.money import cents
from desk.domain.settling.reconcile import reconcile
from desk.workflows.bidding import bid as bidding
from desk.workflows.bidding import news_feed
from desk.workflows.bidding.overview import take_overview
from desk.workflows.settling import result_text
from desk.workflows.settling.auction_record import auction_record
from tests.support.recovery import HAND_BTP, send_form
from tests.support.samples import BTP, TENDER, rows, sample
from tests.support.signing import page_count, text_of

OUR_BIDS = ("96,52 50m", "96,49 25m", "96,40 40m")
SUPPLEMENTARY, EXCHANGE = "IT0005729931/00006/T/E", "IT0005729931/00007/T/E"
CASH, ACCRUED = 72_473_736_30, 263_736_30


def result(allotted=75_000_000_00, cash=CASH, accrued=ACCRUED, **changes):
    return sample("6X3-btp", {"6CD": f"{allotted:018}/{cash:018}/{accrued:018}", **changes})


def found(bank, auction_id=BTP):
    return reconcile(bank.dossier(auction_id))


@pytest.fixture
def placed(bank):
    bank.deliver("6X0-btp")
    bank.place(BTP, *OUR_BIDS)
    return bank


def test_the_sample_result_is_told_bid_by_bid_and_agrees_to_the_cent(placed):
    placed.deliver("6X3-btp")
    assert [fill.outcome for fill in found(placed).fills] == ["filled", "filled", "missed"]
    assert {check.agreed for check in found(placed).checks} == {Agreed.YES}
    assert result_text.headline(placed.dossier(BTP)) == {
        "Allotted to us": "75,000,000",
        "We pay on 02/11/2026": "72,473,736.30",
        "Clearing price": "96.48",
        "Cover ratio": "1.49",
    }


@pytest.mark.parametrize(
    ("message", "words"),
    [
        (result(cash=CASH + 1), ("72,473,736.31", "72,473,736.30", "one cent")),
        (result(cash=CASH + cents(150_000)), ("72,623,736.30", "exactly the fee")),
        (result(accrued=ACCRUED + 500), ("Accrued interest", "263,741.30", "263,736.30")),
        (result(allotted=cents(90_000_000)), ("90,000,000", "75,000,000", "cannot explain")),
        (result(allotted=cents(50_000_000)), ("50,000,000", "75,000,000", "cannot explain")),
    ],
)
def test_each_difference_is_a_sentence_with_both_figures(placed, message, words):
    placed.deliver(message)
    assert all(word in found(placed).differences[0] for word in words)


def test_the_last_6x3_wins_in_whatever_order_they_come(placed):
    placed.deliver(sample("6X3-btp", {"601": "113000"}), result(cash=1, **{"020": "00000009900"}))
    assert found(placed).differences == []


def test_an_agents_copy_is_kept_apart(placed):
    placed.deliver(sample("6X3-btp").replace(b"6C0:", b"6CG:01234\r\n6C0:"))
    assert placed.dossier(BTP).result is None
    assert "as agent of 01234" in result_text.cash_due(placed.desk)[0].what


def test_a_multiple_price_result_without_its_marginal_level_is_not_checked(bank):
    bank.deliver(sample("6X0-btp").replace(b"EMP", b"ECP"))
    bank.place(BTP, *OUR_BIDS)
    bank.deliver(result(cash=cents(48_160_000 + 24_072_500) + ACCRUED))
    allotment, cash, _ = found(bank).checks
    assert ("not checked" in allotment.text, cash.agreed) == (True, Agreed.YES)


@pytest.mark.parametrize(("nominal", "differences"), [(78_125_000, 0), (78_126_000, 1)])
def test_exchange_nominals_are_recomputed_from_the_ratio(bank, nominal, differences):
    bank.deliver("6X0-exchange")
    bank.place(EXCHANGE, "96,52 75m IT0009990109")
    line = f"IT0009990109/001041670/{cents(nominal):018}"
    bank.deliver(result(cash=CASH + cents(150_000), **{"6C0": EXCHANGE, "6CH": line}))
    assert len(found(bank, EXCHANGE).differences) == differences
    assert "Conversion ratio: not checked" in found(bank, EXCHANGE).checks[-1].text


def test_a_result_for_an_auction_we_never_saw(bank):
    bank.deliver("6X3-btp")
    assert bank.state(BTP) is State.ALLOTTED
    assert "cannot explain" in found(bank).differences[0]
    assert result_text.cash_due(bank.desk) == [(date(2026, 11, 2), -CASH, f"{BTP}, IN DOUBT")]


def test_a_result_finds_the_recovery_bid_made_on_terms_entered_by_hand(equipped):
    send_form(equipped.desk, news_feed.enter_terms(equipped.desk, HAND_BTP), Fate.SENT, *OUR_BIDS)
    equipped.deliver("6X3-btp")
    assert list(take_overview(equipped.desk).dossiers) == [BTP]
    assert [check.agreed for check in found(equipped).checks] == [
        Agreed.YES,
        *[Agreed.NOT_CHECKED] * 2,
    ]


def test_a_6g3_that_quotes_another_cro_than_our_last(bank):
    bank.deliver("6G0-collection")
    first = bank.place(TENDER, "2 200m", "2,055 100m")
    last = bank.place(TENDER, "2 250m")
    bank.deliver(sample("6G3", {"022": first}))
    (difference,) = found(bank, TENDER).differences
    assert first in difference and last in difference
    bank.deliver(sample("6G6", {"6G0": TENDER}))
    assert (bank.state(TENDER), bank.dossier(TENDER).result) == (State.CANCELLED, None)


def test_a_6g3_for_a_recovery_form_quotes_zeros(equipped):
    equipped.deliver("6G0-collection")
    send_form(equipped.desk, TENDER, Fate.RECEIVED, "2 200m", "2,055 100m")
    equipped.deliver(sample("6G3", {"022": "0" * 11}))
    assert found(equipped, TENDER).differences == []


def test_securities_8_the_entitlement_is_in_euros_and_needs_an_ordinary_bid(bank):
    def note():
        dossiers = take_overview(bank.desk).dossiers
        return next(
            result_text.supplementary_notes(dossiers[SUPPLEMENTARY], dossiers.values())
        ).text

    bank.deliver("6X0-btp", "6X0-supplementary", "6X4")
    assert "€ 43,750,000" in note() and "shuts us out" in note()
    assert bidding.review(bank.desk, SUPPLEMENTARY, rows("0 10m")).warnings[-1].rule == "article_8"
    bank.place(BTP, *OUR_BIDS)
    assert "lets us take part" in note()


def test_the_record_is_one_page_with_the_journals_latest_hash(placed):
    placed.deliver("6X3-btp")
    pdf = auction_record(placed.desk, BTP).data
    assert page_count(pdf) == 1
    assert take_overview(placed.desk).head.hash in text_of(pdf)
    assert "Cash agrees: 72,473,736.30" in text_of(pdf)
