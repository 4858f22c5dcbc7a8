import pytest

from desk.domain.book.dossier import State
from desk.domain.book.recovery_forms import Fate
from desk.domain.core.auction import Agreement, Operation
from desk.domain.core.bids import Bid, as_entries
from desk.domain.core.comparisons import differences
from desk.domain.core.errors import Refused
from desk.domain.settling.reconcile import reconcile
from desk.intake.cells import write_cells
from desk.simulator.market import market_level
from desk.workflows.bidding import bid
from desk.workflows.bidding.overview import take_overview
from desk.workflows.core import receive
from desk.workflows.recovering import delivery
from desk.workflows.rehearsing import drills
from desk.workflows.settling import contract_answers
from tests.support.recovery import send_form


def dossiers(desk, seconds=1):
    desk.clock.advance(seconds)
    receive.sync_all(desk)
    return take_overview(desk, 100).dossiers


def first(desk, agreement):
    return next(d.auction for d in dossiers(desk).values() if d.auction.agreement is agreement)


def offer(desk, auction, ticks=(0,)):
    isin = next(iter(auction.exchange_isins), None)
    quotes = [market_level(auction) + n * auction.tick for n in ticks][: auction.max_bids]
    bids = [Bid(quote if auction.takes_quote else 0, 37_000_000_00, isin) for quote in quotes]
    rows = [
        c._replace(quote=c.quote * auction.takes_quote)
        for c in write_cells(auction, as_entries(bids))
    ]
    bid.send(desk, bid.review(desk, auction.id, rows))


def state(desk, auction, seconds=1):
    return dossiers(desk, seconds)[auction.id].state(desk.clock(), 10)


@pytest.mark.parametrize("ticks", [(0, 30, -30), (-3, 3, 6), (-6, -1, 1)])
def test_every_kind_of_auction_is_allotted_and_reconciles(rehearsal, ticks):
    for dossier in dossiers(rehearsal).values():
        offer(rehearsal, dossier.auction, ticks)
    closed = dossiers(rehearsal, 3600).values()
    assert [d.title for d in closed if not d.result or reconcile(d).differences] == []
    assert [d.share is not None for d in closed].count(True) == 1
    assert next(d for d in closed if d.auction.operation is Operation.SUPPLEMENTARY).result.allotted
    files = contract_answers.all_contracts(rehearsal)
    assert files and not any(differences(file.checks) for file in files)
    for file in files:
        contract_answers.send_answer(rehearsal, file, "SI")
    dossiers(rehearsal)
    assert all(file.is_settled for file in contract_answers.all_contracts(rehearsal))


@pytest.mark.parametrize(
    ("agreement", "code"), [(Agreement.SECURITIES, "307"), (Agreement.OPTES, "516")]
)
def test_the_bank_honours_a_recovery_form(rehearsal, agreement, code):
    auction = first(rehearsal, agreement)
    quote = market_level(auction) + (-40 if auction.lowest_wins else 40) * auction.tick
    form = send_form(rehearsal, auction.id, Fate.SENT, f"{quote} 50m")
    delivery.record_outcome(rehearsal, auction.id, form.reference, Fate.LATE)
    offer(rehearsal, auction)
    assert state(rehearsal, auction) is State.ACKNOWLEDGED
    with rehearsal.rehearsal_bank() as bank:
        bank.take_form(auction.id, form.review.bids)  # unknown to the desk
    offer(rehearsal, auction)
    assert dossiers(rehearsal)[auction.id].position.returned.faults[0].code == code
    drills.close_now(rehearsal, auction.id)
    assert dossiers(rehearsal)[auction.id].result.allotted == 50_000_000_00


def test_a_late_acknowledgement_comes_and_a_lost_one_does_not(rehearsal):
    auction = first(rehearsal, Agreement.SECURITIES)
    for drill, outcome in (
        (drills.delay_acknowledgement, State.ACKNOWLEDGED),
        (drills.lose_acknowledgement, State.OUTCOME_UNKNOWN),
    ):
        drill(rehearsal)
        offer(rehearsal, auction)
        assert state(rehearsal, auction, 12) is State.OUTCOME_UNKNOWN
        assert state(rehearsal, auction, 12) is outcome


def test_the_link_the_key_and_a_cancellation(rehearsal):
    tender = first(rehearsal, Agreement.OPTES)
    drills.switch_link(rehearsal)
    with pytest.raises(Refused, match="Link down"):
        offer(rehearsal, tender)
    drills.switch_link(rehearsal)
    drills.switch_key(rehearsal)
    offer(rehearsal, tender)
    assert dossiers(rehearsal)[tender.id].position.returned.faults[0].code == "517"
    drills.cancel_tender(rehearsal, tender.id)
    assert state(rehearsal, tender) is State.CANCELLED


def test_an_extended_auction_takes_a_bid_after_its_first_cutoff(rehearsal):
    auction = first(rehearsal, Agreement.SECURITIES)
    drills.extend_cutoff(rehearsal, auction.id)
    dossiers(rehearsal, 15 * 60)
    offer(rehearsal, auction)
    assert dossiers(rehearsal)[auction.id].standing


def test_a_wrong_contract_is_caught_and_a_day_late_answer_is_returned(rehearsal):
    drills.send_wrong_contract(rehearsal)
    dossiers(rehearsal, 86400)
    (file,) = contract_answers.all_contracts(rehearsal)
    assert differences(file.checks)
    contract_answers.send_answer(rehearsal, file, "NO")
    dossiers(rehearsal)
    assert contract_answers.all_contracts(rehearsal)[0].sending.faults[0].code == "522"


def test_a_new_day_closes_the_old_auctions_and_opens_as_many(rehearsal):
    before = set(dossiers(rehearsal))
    drills.start_new_day(rehearsal)
    open_now = {one for one, d in dossiers(rehearsal).items() if d.is_open(rehearsal.clock())}
    assert len(open_now) == len(before) and not open_now & before
