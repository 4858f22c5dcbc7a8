"""The desk's controls on a form that is made from a file, and so tied to no auction."""

from collections.abc import Collection, Sequence
from datetime import date, datetime, time

from desk.book.dossiers import AUCTION
from desk.domain.admin.people import Proposal
from desk.domain.bidding.limits import ceilings_passed
from desk.domain.book.dossier import Dossier
from desk.domain.core.bids import Bid, total
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, cents
from desk.domain.core.times import ROME
from desk.workflows.bidding import four_eyes
from desk.workflows.bidding.approvals import needed_text, needs_approval
from desk.workflows.core.desk import Desk
from desk.workflows.core.permissions import Policy
from forms.models import Form, OptesAcceptance, SecuritiesAcceptance


def require_ours(desk: Desk, form: Form) -> None:
    """An acceptance is also ours when we are the agent who gives it."""
    ours = desk.settings.dealer.abi
    as_agent = isinstance(form, OptesAcceptance | SecuritiesAcceptance) and form.agent_abi == ours
    if form.dealer_abi != ours and not as_agent:
        raise Refused(
            tr(
                "This form is for ABI code {theirs}, but the desk's is {ours}.",
                theirs=form.dealer_abi,
                ours=ours,
            )
        )


def require_within_limits(desk: Desk, policy: Policy, form: Form) -> None:
    bids = [Bid(one.quote, cents(one.amount)) for one in getattr(form, "bids", ())]
    if needs_approval(policy, bids):
        raise Refused(f"{needed_text(policy)} {tr('Make this form from the bid grid.')}")
    same_day = 0
    if bids and policy.limits.day_ceiling:
        days = {form.date, desk.clock().date()}  # another date on the form is no way round
        same_day = max(_at_stake_elsewhere(_closing_on(desk, day), form) for day in days)
    if passed := ceilings_passed(bids, policy.limits.in_cents(), same_day):
        raise Refused("\n".join(finding.text for finding in passed))


def require_no_approval(
    policy: Policy, dossier: Dossier, bids: Sequence[Bid], others: Collection[Dossier]
) -> None:
    """Where the form's auction is known after all, the rest of its round counts with it."""
    lines = [four_eyes.Proposed(dossier, Proposal(bids=tuple(bids)))]
    if four_eyes.is_needed(policy, lines, others):
        said = [needed_text(policy), *four_eyes.round_lines(lines, others)]
        raise Refused(" ".join([*said, tr("Make this form from the bid grid.")]))


def _closing_on(desk: Desk, day: date) -> list[Dossier]:
    with desk.view() as view:
        ids = view.subjects(AUCTION, datetime.combine(day, time.min, ROME))
        found = desk.book.dossiers(view, ids)
    return [one for one in found if one.auction and one.auction.cutoff.date() == day]


def _at_stake_elsewhere(dossiers: Sequence[Dossier], form: Form) -> Cents:
    """The form replaces the bids of one auction: the smallest, where it could be several."""
    name = getattr(form, "isin", "") or getattr(form, "tender", "")
    at_stake = {
        one.id: max(total(one.standing), total(one.position.pending or ()))
        for one in dossiers
        if not one.cancelled
    }
    replaced = min((amount for one, amount in at_stake.items() if name in one), default=0)
    return sum(at_stake.values()) - replaced
