"""What must hold, judged from what the Bank really has and really said."""

from collections import Counter

from desk.domain.core.auction import Operation
from desk.domain.core.bids import total
from desk.domain.settling.reconcile import reconcile
from desk.journal.records import Action
from desk.rni import optes
from desk.workflows.admin import journal_search
from desk.workflows.bidding.overview import take_overview
from desk.workflows.watching.alarms import Health, alarms
from tests.faults.forgery import marginal_quote
from tests.faults.network import read


def check_holding(world, dossier):
    """The desk is right, or says that it does not know. Gives which."""
    held, name = Counter(world.held(dossier.id)), dossier.id
    if not dossier.known:
        possible = [Counter(bids) for bids in dossier.possible]
        admits_others = dossier.position.restored_at or dossier.position.gap
        assert held in possible or admits_others, (
            f"{name}: the Bank holds what the desk thinks impossible"
        )
        return "unknown"
    assert Counter(dossier.standing) == held, f"{name}: wrong about what stands"
    return "standing" if held else "nothing"


def check_terms(world, dossier):
    listing, terms = world.listing(dossier.id), world.bank.announcement(dossier.id)
    assert dossier.cancelled == listing.cancelled, f"{dossier.id}: wrong about a cancellation"
    if not (listing.cancelled or dossier.position.gap):  # which may hide an extension
        ours, theirs = dossier.auction, (listing.cutoff, terms.offered)
        assert (ours.cutoff, ours.offered) == theirs, f"{dossier.id}: wrong cut-off or offer"


def check_result_agrees(dossier):
    found = reconcile(dossier).differences
    assert not found, f"{dossier.id}: false alarm: {found}"


def check_bid_stands(world, dossier, bids):
    at_bank = Counter(world.held(dossier.id)) == Counter(bids)
    assert at_bank, f"{dossier.id}: locked out, for a valid bid does not stand"
    assert dossier.known, f"{dossier.id}: still unknown after a bid that stood"


def check_doubt_ended(world, dossier, result):
    if dossier.known or dossier.position.unseen or dossier.position.gap:
        return
    if isinstance(result, optes.Result):
        # It names the application. If it names none, a form stood, but it does not say which.
        forms = [form for form in dossier.position.forms if form.has_left]
        is_decisive = world.listing(dossier.id).form is None or len(forms) == 1
    else:
        auction = world.auctions[dossier.id]
        fitting = {frozenset(one) for one in dossier.possible if _explains(one, result, auction)}
        is_decisive = len(fitting) == 1
    assert not is_decisive, f"{dossier.id}: a doubt remains that the result ends"


def _explains(bids, result, auction):
    if auction.operation is Operation.SUPPLEMENTARY:
        return result.allotted <= total(bids)
    margin = auction.rank(marginal_quote(result, auction))
    least = total(bid for bid in bids if auction.rank(bid.quote) < margin)
    most = total(bid for bid in bids if auction.rank(bid.quote) <= margin)
    return least <= result.allotted <= most


def check_last_known(before, restarted):
    """Two monitors of one seat, from before and after it was restarted without the journal."""
    shown, last = restarted.overview, before.overview
    assert restarted.health.journal, "no alarm for a journal that does not answer"
    assert shown.remembered, "the last known state is not marked as such"
    assert shown.as_of or not last.dossiers, "the last known state has no time"
    for name, dossier in last.dossiers.items():
        assert name in shown.dossiers, f"{name}: forgotten in a restart"
        is_same = _said(shown.dossiers[name]) == _said(dossier)
        assert is_same or dossier.position.journal_went_back, f"{name}: changed by a restart"


def _said(dossier):
    possible = {frozenset(Counter(bids).items()) for bids in dossier.possible}
    return dossier.auction, dossier.cancelled, dossier.known, Counter(dossier.standing), possible


def ringing(desk):
    """Each alarm's text, by its key."""
    found = alarms(take_overview(desk), Health(), desk.settings, desk.clock())
    return {alarm.key: alarm.text for alarm in found}


def check_rings(rung, kind, subject, why):
    found = any(key.startswith(f"{kind}/") and subject in key for key in rung)
    assert found, f"{subject}: no alarm for {why}"


def check_quiet(rung):
    troubles = ("result", "contract", "contract-differs", "no-result", "no-contract", "unknown")
    found = [text for key, text in rung.items() if key.partition("/")[0] in troubles]
    assert not found, f"false alarm: {found}"


def check_journal(world, desk, had_losses=False):
    left = world.network.left
    assert len(left) == len(set(left)), "a message left twice"
    with desk.journal.read() as reader:
        events = reader.latest(10_000)
    recorded, not_sent = (
        [event.detail["cro"] for event in events if event.action == action]
        for action in (Action.SENT, Action.NOT_SENT)
    )
    assert set(recorded) >= set(left), "a message is not in the journal"
    assert not set(not_sent) & set(left), "a message that left is recorded as not sent"
    withheld = set() if had_losses else set(world.office.stalls.withheld)  # or it stays unanswered
    assert set(not_sent) >= withheld, "an unconfirmed one counts as sent"
    forms = [event.detail["form"] for event in events if event.action == Action.FORM_SENT]
    assert set(forms) >= set(world.forms_sent), "a form is not in the journal"
    taken = {event.detail["cro"] for event in events if event.action == Action.RECEIVED}
    sent_to_us = (read(one.data) for one in world.network.done if b"098:" not in one.data)
    assert taken >= {one.cro for one in sent_to_us}, "a message of the Bank's is not in the journal"
    waited = [e.detail["id"] for e in events if "id" in e.detail]
    assert all(len(one) == len(set(one)) for one in (recorded, waited)), "recorded twice"
    assert not journal_search.audit(desk).problems
