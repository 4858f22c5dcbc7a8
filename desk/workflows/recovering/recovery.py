"""A recovery bid, step by step: the call, the form, and what became of it.

Nothing here needs the journal to be up.
"""

import contextlib
import re
import uuid
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass, replace
from datetime import datetime
from typing import TYPE_CHECKING, Any

from desk.book.recovery_days import recovery_days
from desk.book.recovery_forms import stored_bids
from desk.domain.admin.people import Proposal, Role
from desk.domain.book.dossier import Dossier
from desk.domain.book.recovery_forms import Consent, Fate
from desk.domain.core import auction_text
from desk.domain.core.auction import Agreement, Auction, Method, Operation
from desk.domain.core.bids import Bid, Cells, Finding, warning
from desk.domain.core.errors import Refused, Unreadable
from desk.domain.core.language import tr
from desk.domain.core.money import euros
from desk.gateway.mail import checked_address
from desk.journal.errors import JournalUnavailable
from desk.journal.records import Action
from desk.settings.field_errors import validated
from desk.settings.model import Settings
from desk.workflows.bidding import approvals
from desk.workflows.bidding.approvals import Override, approver_of, needs_approval
from desk.workflows.bidding.bid import StaleView, what_changed
from desk.workflows.bidding.desk_guards import best_guard
from desk.workflows.bidding.send_checks import (
    barriers,
    lateness,
    reference_notes,
    refuse_errors,
    restore_warnings,
)
from desk.workflows.core import deferred
from desk.workflows.core.desk import Desk
from desk.workflows.core.permissions import require
from desk.workflows.paperwork import documents
from desk.workflows.paperwork.documents import Document
from desk.workflows.paperwork.signatures import signers_for
from forms.models import MODELS

if TYPE_CHECKING:
    from forms.render import Rendered

_PATIENCE_SECONDS = 1
_TENDER_TYPES = {Method.MULTIPLE: "ACO", Method.UNIFORM: "AMA", Method.FIXED: "ATF"}


@dataclass(frozen=True)
class FormReview:
    """The grid's bids, checked by the same rules as a message."""

    dossier: Dossier
    auction: Auction
    bids: tuple[Bid, ...]
    warnings: tuple[Finding, ...]
    notes: tuple[str, ...] = ()

    def proposal(self, signer: str, consent: Consent | None) -> Proposal:
        return Proposal(bids=self.bids, form=f"{signer} → {consent.destination if consent else ''}")

    @property
    def form_name(self) -> str:
        if self.auction.agreement is Agreement.OPTES:
            return "optes-6"
        return "securities-9" if self.auction.operation is Operation.EXCHANGE else "securities-8"


@dataclass(frozen=True)
class PreparedForm:
    reference: str
    review: FormReview
    consent: Consent
    signer: str
    rendered: "Rendered"
    unsigned: Document


def review_form(desk: Desk, auction_id: str, rows: Sequence[Cells]) -> FormReview:
    """A server that is slow to answer is not waited for."""
    if not desk.journal.is_shared:
        return _review_form(desk, auction_id, rows)
    pool = ThreadPoolExecutor(1, "review")
    live = pool.submit(_review_form, desk, auction_id, rows)
    pool.shutdown(wait=False)
    if not wait([live], _PATIENCE_SECONDS).done:
        with contextlib.suppress(Refused):  # a refusal is left to the journal, which may know more
            return _review_form(replace(desk, from_copy=True), auction_id, rows)
    return live.result()


def _review_form(desk: Desk, auction_id: str, rows: Sequence[Cells]) -> FormReview:
    policy = require(desk, Role.TRADER)
    dossier = deferred.best_known(desk, auction_id)
    refuse_errors(list(barriers(dossier, desk.settings)))
    assert dossier.auction
    if all(cells.blank for cells in rows):
        raise Refused(tr("Type the bids in the grid first: the form is filled from there."))
    guard = best_guard(desk, dossier, policy.limits)
    verdict = guard.check(dossier, rows)
    refuse_errors(verdict.findings)
    warnings = (
        *verdict.findings,
        *lateness(dossier, desk.settings, desk.clock()),
        *restore_warnings(dossier),
        *_cautions(desk, dossier),
    )
    notes = tuple(reference_notes(dossier.auction, guard.references.get(dossier.id)))
    if policy.remembered:
        notes += (tr("Other seats cannot see this form until the journal is back: tell them."),)
    return FormReview(dossier, dossier.auction, verdict.bids, warnings, notes)


def _cautions(desk: Desk, dossier: Dossier) -> Iterator[Finding]:
    if dossier.position.locked:
        yield warning("replaces_form", None, tr("This form replaces the one already sent."))
    if dossier.auction and dossier.auction.agreement is Agreement.SECURITIES:
        with contextlib.suppress(JournalUnavailable), desk.known() as reader:
            if text := recovery_days(reader, desk.clock()).warning:
                yield warning("recovery_days", None, text)


def record_consent(desk: Desk, auction: Auction, consent: Consent) -> None:
    require(desk, Role.TRADER)
    if not consent.official.strip():
        raise Refused(tr("Enter who at the Bank gave consent."))
    if not desk.settings.recovery.by_fax(auction.agreement):
        checked_address(consent.destination)
    elif not re.fullmatch(r"\+?[0-9 ./()-]{5,30}", consent.destination):
        raise Unreadable(tr("Enter the fax number that the Bank gave, in figures."))
    if auction.agreement is Agreement.OPTES and not consent.bids_read_out:
        raise Refused(tr("The bids must first be given by telephone (OPTES art. 14.1)."))
    detail = {
        "official": consent.official,
        "at": consent.at.isoformat(),
        "destination": consent.destination,
        "bids": stored_bids(consent.bids_read_out),
    }
    deferred.record(desk, Action.CONSENT, auction.id, detail)


def prepare_form(
    desk: Desk,
    review: FormReview,
    signer_name: str,
    details: dict[str, str],
    override: Override | None = None,
    passphrase: str | None = None,
) -> PreparedForm:
    """`details` gives the phone, place or signer's title where the settings do not.

    `override` counts only while the journal is away, when no approval can be recorded.
    `passphrase` is its second person's.
    """
    policy = require(desk, Role.TRADER)
    auction, name, now = review.auction, review.form_name, desk.clock()
    current = deferred.best_known(desk, auction.id)
    if current.consent is None:
        raise Refused(tr("Record the Bank's consent first."))
    if not current.looks_like(review.dossier):
        raise StaleView(what_changed(review.dossier, current))
    refuse_errors(best_guard(desk, current, policy.limits).ceilings(current, review.bids))
    proposal = review.proposal(signer_name, current.consent)
    is_away = policy.remembered or deferred.waiting_events(desk)  # or can be read, but not written
    if is_away and needs_approval(policy, review.bids) and not approver_of(current, proposal):
        approval = approvals.override_detail(desk, policy, override, passphrase)
    else:
        approval = approvals.require_approval(policy, current, proposal)
    titles = {one.name: one.title for one in signers_for(desk.settings, name, now.date())}
    if signer_name not in titles:
        raise Refused(
            tr("Choose someone who may sign this form today. Signers are in the settings.")
        )
    signer = {"signer": signer_name, "signer_title": titles[signer_name]}
    values = _form_values(desk, review) | signer | details
    form = validated(MODELS[name], {key: values.get(key) for key in MODELS[name].model_fields})
    rendered = documents.render(desk, name, form.model_dump())
    subject = auction.security.isin if auction.security else auction.id.replace("/", "-")
    unsigned = Document(f"{name}-{subject}-{now:%Y%m%d-%H%M%S}.pdf", rendered.pdf)
    reference = uuid.uuid4().hex
    detail = {
        "form": reference,
        "signer": signer_name,
        "bids": stored_bids(review.bids),
        "shown": auction_text.bids_text(auction, review.bids),
        "accepted": [finding.text for finding in review.warnings],
    }
    if "override" in approval:
        deferred.record(desk, Action.OVERRIDDEN, auction.id, dict(approval))
    deferred.record(desk, Action.FORM_PREPARED, auction.id, detail | approval)
    return PreparedForm(reference, review, current.consent, signer_name, rendered, unsigned)


def usual_details(settings: Settings) -> dict[str, str]:
    usual = {"place": settings.dealer.city, "phone": settings.dealer.phone}
    practice = {"place": "Milano", "phone": "+39 02 0000 0000"} if settings.rehearsal else {}
    return practice | {key: value for key, value in usual.items() if value}


def _form_values(desk: Desk, review: FormReview) -> dict[str, Any]:
    auction, dealer = review.auction, desk.settings.dealer
    return {
        "dealer_name": dealer.name,
        "dealer_abi": dealer.abi,
        "date": desk.clock().date(),
        **usual_details(desk.settings),
        "bids": [
            {"quote": bid.quote, "amount": euros(bid.amount)}
            | ({"isin": bid.isin} if bid.isin else {})
            for bid in review.bids
        ],
        "isin": auction.security and auction.security.isin,
        "quote_kind": auction.quote_kind.value,
        "tender": auction.id,
        "settlement": auction.settlement,
        "repayment": auction.repayment,
        "sign": "R" if auction.operation is Operation.COLLECTION else "I",
        "tender_type": _TENDER_TYPES.get(auction.method),
    }


def record_sent(
    desk: Desk, auction_id: str, reference: str, channel: str, at: datetime | None = None
) -> None:
    """`at` is for a form that left some time ago."""
    if at and at > desk.clock():
        raise Refused(tr("That time has not come yet."))
    detail = {"form": reference, "channel": channel} | ({"at": at.isoformat()} if at else {})
    deferred.record(desk, Action.FORM_SENT, auction_id, detail)


def record_fate(desk: Desk, auction_id: str, reference: str, fate: Fate, note: str = "") -> None:
    if fate is Fate.REFUSED and not note.strip():
        raise Refused(tr("Enter the reason that the Bank gave."))
    detail = {"form": reference, "fate": fate.value, "note": note}
    deferred.record(desk, Action.FORM_FATE, auction_id, detail)
