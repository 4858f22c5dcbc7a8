"""The gate itself, asked about lines that were seen before something else happened."""

from dataclasses import replace

import pytest

from desk.domain.admin.people import Proposal
from desk.domain.book.recovery_forms import Fate
from desk.domain.core.errors import Refused
from desk.workflows.bidding import gate
from desk.workflows.bidding.four_eyes import Proposed
from tests.orders.allotted import enter
from tests.orders.books import order
from tests.support.facts import bids, m
from tests.support.recovery import prepare, send_form
from tests.support.samples import BTP

BUYBACK = "IT0005729931/00001/T/A"


def seen(bank, auction_id, millions, by="", **more):
    proposal = Proposal(bids=bids(f"96.5 {millions}"), form=by, **more)
    return Proposed(bank.dossier(auction_id), proposal)


def judge(bank, *lines):
    with bank.desk.view() as view:
        return gate.judge(bank.desk, view, lines)


def test_a_line_is_stale_once_anything_has_left_for_it(bank):
    bank.deliver("6X0-btp")
    line = seen(bank, BTP, 10)
    bank.submit(BTP, "96.4 5m")
    with pytest.raises(gate.StaleView, match=r"5,000,000 at 96\.40"):
        judge(bank, line)


def test_a_line_passes_with_its_facts_and_its_worst_case_as_they_now_are(bank):
    bank.deliver("6X0-btp")
    bank.submit(BTP, "96.4 5m")
    line = seen(bank, BTP, 10, worst_case=m(10))
    assert judge(bank, line).lines[0].proposal.worst_case is None  # there are no orders
    bank.deliver(bank.acknowledgement())
    enter(bank.desk, order("A", "96.5", 10_000_000))
    judged = judge(bank, line)
    assert judged.lines[0].dossier.known and judged.lines[0].proposal.worst_case == 0
    assert BTP in judged.guard.orders
    assert judge(bank, seen(bank, BTP, 12)).lines[0].proposal.worst_case == m(2)
    withdrawal = line._replace(proposal=Proposal(bids=()))
    assert judge(bank, withdrawal).lines[0].proposal.worst_case is None


def test_a_cut_makes_room_in_the_day_only_if_every_line_goes_by_message(bank):
    bank.deliver("6X0-btp", "6X0-buyback")
    bank.submit(BUYBACK, "96.5 30m")
    bank.reopen({"limits.day_ceiling": 40_000_000})
    judge(bank, seen(bank, BUYBACK, 10), seen(bank, BTP, 30))
    for lines in ([seen(bank, BUYBACK, 10, "fax")], []):
        with pytest.raises(Refused, match="ceiling of 40,000,000"):
            judge(bank, *lines, seen(bank, BTP, 30))


def test_a_sent_form_bars_a_message_and_not_another_form(equipped):
    equipped.deliver("6X0-btp")
    send_form(equipped.desk, BTP, Fate.RECEIVED, "96.5 5m")
    judge(equipped, seen(equipped, BTP, 10, "fax"))
    with pytest.raises(Refused, match="locked"):
        judge(equipped, seen(equipped, BTP, 10))


def test_a_form_is_stale_if_a_colleague_has_made_one_that_its_maker_did_not_see(equipped):
    equipped.deliver("6X0-btp")
    unaware = seen(equipped, BTP, 10, "fax")
    prepare(equipped.desk, BTP, "96.5 5m")
    judge(equipped, unaware)  # its maker's own
    equipped.desk.seat = "another seat"
    judge(equipped, seen(equipped, BTP, 10, "fax"))
    judge(equipped, unaware._replace(proposal=replace(unaware.proposal, form="")))
    with pytest.raises(gate.StaleView, match=f"{equipped.desk.user} has .* € 5,000,000"):
        judge(equipped, unaware)
