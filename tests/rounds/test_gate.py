"""What stops a reviewed round in its transaction, and which lines a review leaves out."""

import pytest

from desk.domain.book.recovery_forms import Fate
from desk.domain.core.errors import Refused
from desk.workflows.bidding import bid
from desk.workflows.bidding.line_draft import LineDraft
from desk.workflows.bidding.overview import take_overview
from desk.workflows.orders import order_book
from desk.workflows.rounds.sending import check_round, review_drafts, review_round, send_round
from tests.support.four_lines import ANNOUNCEMENTS, IDS, NAMES, drafts
from tests.support.orders_screen import enter, order
from tests.support.recovery import send_form
from tests.support.samples import rows, sample

TWO = drafts("96,52 30m", "99,10 30m")


@pytest.fixture
def bank(equipped):
    equipped.reopen({"limits.day_warning": 100_000_000, "limits.day_ceiling": 200_000_000})
    equipped.deliver(*ANNOUNCEMENTS)
    return equipped


def hold(bank):
    with bank.desk.write() as writer:
        writer.save_draft(IDS[1], TWO[IDS[1]], {"held": True})


@pytest.mark.parametrize(
    ("meanwhile", "said"),
    [
        (lambda bank: bank.place(IDS[3], "95 50m"), "110,000,000, is over the desk's warning"),
        (lambda bank: enter(bank.desk, IDS[1], order("C", "99.2", 35)), "without a bid: C"),
        (lambda bank: order_book.cancel(bank.desk, IDS[0], "A"), "now long € 30,000,000"),
        (lambda bank: bid.send(bank.desk, bid.review_withdrawal(bank.desk, IDS[0])), "no bids"),
        (hold, "put on hold"),
    ],
)
def test_news_that_matters_stops_every_line_until_it_has_been_reviewed(bank, meanwhile, said):
    bank.place(IDS[0], "96,52 20m")
    enter(bank.desk, IDS[0], order("A", "96.52", 30))
    review = review_round(bank.desk, TWO)
    meanwhile(bank)
    before = bank.sent()
    with pytest.raises(bid.StaleView, match=said):
        send_round(bank.desk, review)
    assert bank.sent() == before
    assert len(send_round(bank.desk, review_round(bank.desk, TWO))) == 2


def test_news_that_does_not_matter_stops_nothing(bank, clock):
    bank.submit(IDS[0], "96,50 80m")
    bank.place(IDS[3], "95 50m")
    enter(bank.desk, IDS[1], order("A", "99.1", 30), order("B", "99.1", 5), order("C", "99.1", 5))
    review = review_round(bank.desk, TWO)
    assert {one.rule for one in review.warnings} == {"limit", "unanswered", "uncovered"}
    bank.deliver(bank.acknowledgement(bank.sent()[0]), sample("6X0-btp", {"020": "00000000777"}))
    bank.place(IDS[2], "98 10m")
    order_book.cancel(bank.desk, IDS[1], "C")
    clock.advance(3601)
    assert len(send_round(bank.desk, review)) == 2


@pytest.mark.parametrize(
    ("typed", "going"),
    [
        (("96,53 50m", "99,10 30m", "98,20 900m"), [0, 1]),  # one line is too large by itself
        (("96,53 50m", "99,10 90m", "98,20 90m"), [0]),  # the trader chooses among the others
        (("96,53 10m", "99,10 90m", "98,20 90m"), [0, 1, 2]),  # a cut makes room
    ],
)
def test_the_days_ceiling_leaves_out_only_lines_that_grow(bank, typed, going):
    bank.place(IDS[0], "96,52 50m")
    seen = take_overview(bank.desk)
    as_typed = check_round(seen.guard, [seen.dossiers[one] for one in IDS[:3]], drafts(*typed))
    assert [n for n in range(3) if not as_typed[IDS[n]].errors] == going
    review = review_drafts(bank.desk, drafts(*typed))
    assert all("ceiling of 200,000,000" in one.reason for one in review.left)
    assert [one.auction for one in send_round(bank.desk, review)] == [IDS[n] for n in going]


def test_a_script_is_refused_where_a_draft_is_left_out(bank):
    send_form(bank.desk, IDS[1], Fate.RECEIVED, "99,05 20m")
    with pytest.raises(Refused, match=f"{NAMES[1]}.*locked"):
        review_round(bank.desk, TWO)
    review = review_round(bank.desk, {name: LineDraft(tuple(TWO[name])) for name in TWO})
    assert ([line.auction.id for line in review.lines], list(review.faults)) == ([IDS[0]], [IDS[1]])


def test_a_reference_counts_as_soon_as_it_is_typed(bank):
    level = review_round(bank.desk, TWO).lines[0].bids[0].quote - 1
    review = review_round(bank.desk, {IDS[0]: LineDraft(tuple(rows("96,52 30m")), reference=level)})
    assert "95.52" in review.warnings[0].text
    assert not any("no reference" in note for note in review.notes)
