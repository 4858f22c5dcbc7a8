"""The limits count the largest of everything that the Bank may hold."""

import pytest

from desk.domain.core.errors import Refused
from desk.workflows.bidding import bid, news_feed
from tests.support import team as people
from tests.support.round_screen import LINES, announcement
from tests.support.samples import TENDER

ONE, OTHER = LINES[:2]


def cut_back(bank, line, bids):
    if bids:
        bank.submit(line, bids)
    else:
        bid.send(bank.desk, bid.review_withdrawal(bank.desk, line))


@pytest.mark.parametrize("then", ["100,04 10m", ""])
@pytest.mark.parametrize(
    ("limit", "said"), [("approval_above", "second person"), ("day_ceiling", "150,000,000")]
)
def test_an_unanswered_cut_frees_nothing(equipped, then, limit, said):
    equipped.deliver(*map(announcement, range(2)))
    desk = equipped.reopen({f"limits.{limit}": 90_000_000})
    if limit == "approval_above":
        people.create_users(desk)
    equipped.submit(ONE, "100,04 80m")
    cut_back(equipped, ONE, then)
    with pytest.raises(Refused, match=said):
        equipped.submit(OTHER, "100,04 70m")


@pytest.mark.parametrize("then", ["2,02 10m", ""])
def test_an_unanswered_cut_frees_nothing_of_the_debit_cap(equipped, then):
    desk = equipped.reopen({"limits.optes_debit_cap": 100_000_000})
    equipped.deliver("6G0-collection")
    terms = equipped.dossier(TENDER).auction
    tender = {"operation": "collection", "method": "multiple", "quote_kind": "rate"}
    days = {"settlement": terms.settlement, "repayment": terms.repayment, "cutoff": terms.cutoff}
    second = news_feed.enter_terms(desk, {**tender, **days, "tender": "2026/0413"})
    equipped.submit(TENDER, "2,02 80m")
    cut_back(equipped, TENDER, then)
    with pytest.raises(Refused, match="direct-debit cap"):
        equipped.submit(second, "2,02 70m")
