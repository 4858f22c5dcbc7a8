"""A recovery bid, step by step: the call, the form, and what became of it.

Nothing here needs the journal to be up.
"""

import hashlib
import re
import uuid
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from typing import TYPE_CHECKING, Any, TypeVar

from desk.book.recovery_forms import stored_bids
from desk.domain.admin.people import Proposal, Role
from desk.domain.book.dossier import Dossier
from desk.domain.book.recovery_forms import Consent, Fate
from desk.domain.core import auction_text
from desk.domain.core.auction import Agreement, Auction
from desk.domain.core.bids import Bid, Cells, Finding
from desk.domain.core.errors import Refused, Unreadable
from desk.domain.core.language import tr
from desk.domain.core.money import Cents
from desk.gateway.mail import checked_address
from desk.journal.records import Action
from desk.settings.field_errors import problems_by_key, validated
from desk.workflows.bidding.approvals import Override
from desk.workflows.bidding.desk_guards import Guard, best_guard
from desk.workflows.bidding.four_eyes import Proposed
from desk.workflows.bidding.gate import colleagues_forms
from desk.workflows.bidding.order_remarks import with_orders
from desk.workflows.bidding.send_checks import (
    barriers,
    reference_notes,
    refuse_errors,
)
from desk.workflows.core.desk import Desk
from desk.workflows.core.permissions import Policy, require
from desk.workflows.paperwork import documents
from desk.workflows.paperwork.documents import Document
from desk.workflows.paperwork.form_guards import annex_for, form_cautions
from desk.workflows.paperwork.signatures import signers_for
from desk.workflows.recovering import form_gate
from desk.workflows.recovering.form_gate import Entry, Leaving, SecondPerson
from desk.workflows.recovering.form_values import field_label, form_values
from desk.workflows.recovering.form_values import usual_details as usual_details
from forms.models import MODELS

if TYPE_CHECKING:
    from forms.render import Rendered

T = TypeVar("T")


@dataclass(frozen=True)
class FormReview:
    """The bids for one form, checked by the same rules as a message."""

    dossier: Dossier
    auction: Auction
    bids: tuple[Bid, ...]
    warnings: tuple[Finding, ...]
    notes: tuple[str, ...] = ()
    worst_case: Cents | None = None

    def proposal(self, signer: str, consent: Consent | None) -> Proposal:
        """What a second person would approve.

        OPTES bids are approved before the call, when no signer or fax number is known.
        """
        form = f"{signer} → {consent.destination if consent else ''}"
        form = "OPTES art. 14" if self.auction.agreement is Agreement.OPTES else form
        return Proposal(bids=self.bids, form=form, worst_case=self.worst_case)

    @property
    def form_name(self) -> str:
        return annex_for(self.auction)


@dataclass(frozen=True)
class PreparedForm:
    reference: str
    review: FormReview
    consent: Consent
    signer: str
    rendered: "Rendered"
    unsigned: Document

    @property
    def proposed(self) -> Proposed:
        review = self.review
        return Proposed(review.dossier, review.proposal(self.signer, self.consent), review.warnings)

    @property
    def leaving(self) -> Leaving:
        return Leaving(self.reference, self.proposed)


def review_form(desk: Desk, auction_id: str, rows: Sequence[Cells]) -> FormReview:
    return desk.promptly(lambda seat: _review_form(seat, auction_id, rows))


def promptly(desk: Desk, look: Callable[[Desk], T]) -> T:
    """For programs written against a release. The product does not use it."""
    return desk.promptly(look)


def _review_form(desk: Desk, auction_id: str, rows: Sequence[Cells]) -> FormReview:
    policy = require(desk, Role.TRADER)
    dossier = desk.dossier(auction_id)
    refuse_errors(list(barriers(dossier, desk.settings)))
    if all(cells.blank for cells in rows):
        raise Refused(tr("Type the bids in the grid first: the form is filled from there."))
    guard = best_guard(desk, dossier, policy.limits)
    verdict = guard.check(dossier, rows)
    refuse_errors(verdict.findings)
    review = unjudged_review(desk, policy, guard, dossier)
    review = replace(review, bids=verdict.bids, warnings=(*verdict.findings, *review.warnings))
    return with_orders(review, guard.orders.get(dossier.id))


def unjudged_review(
    desk: Desk, policy: Policy, guard: Guard, dossier: Dossier, in_hand: Collection[str] = ()
) -> FormReview:
    """A review without bids, which has the warnings that apply to any form for this auction."""
    assert dossier.auction
    warnings = (*form_cautions(desk, dossier), *colleagues_forms(desk, dossier, but=in_hand))
    notes = tuple(reference_notes(dossier.auction, guard.references.get(dossier.id)))
    if policy.remembered:
        notes += (tr("Other seats cannot see this form until the journal is back: tell them."),)
    return FormReview(dossier, dossier.auction, (), warnings, notes)


def clear_call(
    desk: Desk, review: FormReview, override: Override | None = None, passphrase: str | None = None
) -> None:
    """Raises unless these bids may be read out. In OPTES the call is the bid (art. 14.1)."""
    desk = form_gate.on_copy_if_slow(desk)
    require(desk, Role.TRADER)
    line = Proposed(review.dossier, review.proposal("", None))
    form_gate.pass_call(desk, line, SecondPerson(override, passphrase))


def fax_number(text: str) -> str:
    """The number as it is dialled. `1234/5` and `1234-5` are two lines, and must not be joined."""
    plain = re.sub(r"^((?:\(?(?:\+|00)39\)? *)?\(?0[0-9]{1,3}\)? *)/", r"\1", text.strip())
    number = re.sub(r"[ .()-]", "", plain)
    if not re.fullmatch(r"\+?[0-9]{6,15}", number) or re.search(r"- *[0-9]$", plain):  # E.164
        raise Unreadable(
            tr("Enter one fax number that the Bank gave, in figures, such as 06 1234 5678.")
        )
    return number


def record_consent(desk: Desk, auction: Auction, consent: Consent) -> None:
    """Records the Bank's consent.

    The call is over, so only `clear_call` asks the gate, before it.
    """
    desk = form_gate.on_copy_if_slow(desk)
    require(desk, Role.TRADER)
    if not consent.official.strip():
        raise Refused(tr("Enter who at the Bank gave consent."))
    if not desk.settings.recovery.by_fax(auction.agreement):
        checked_address(consent.destination)
    else:
        fax_number(consent.destination)
    if auction.agreement is Agreement.OPTES and not consent.bids_read_out:
        raise Refused(tr("The bids must first be given by telephone (OPTES art. 14.1)."))
    detail = {
        "official": consent.official,
        "at": consent.at.isoformat(),
        "destination": consent.destination,
        "bids": stored_bids(consent.bids_read_out),
    }
    desk.record(Action.CONSENT, auction.id, detail)


def record_retraction(desk: Desk, seen: Dossier, official: str) -> None:
    """Records that the bids read out in `seen` are taken back. A later call's bids still count."""
    desk = form_gate.on_copy_if_slow(desk)
    require(desk, Role.TRADER)
    if not official.strip():
        raise Refused(tr("Enter who at the Bank took the retraction."))
    detail = {"official": official, "bids": stored_bids(seen.read_out)}
    desk.record(Action.CALL_RETRACTED, seen.id, detail)


def prepare_form(
    desk: Desk,
    review: FormReview,
    signer_name: str,
    details: dict[str, str],
    override: Override | None = None,
    passphrase: str | None = None,
) -> PreparedForm:
    """Makes and records one unsigned form.

    `details` gives the phone, place or signer's title where the settings do not. `override` counts
    only while the journal is away, when no approval can be recorded. `passphrase` is its second
    person's.
    """
    return prepare_forms(desk, [review], signer_name, details, override, passphrase)[0]


def prepare_forms(
    desk: Desk,
    reviews: Sequence[FormReview],
    signer_name: str,
    details: dict[str, str],
    override: Override | None = None,
    passphrase: str | None = None,
) -> list[PreparedForm]:
    """Makes all of the forms or none, as `prepare_form` does. The gate judges them as a whole."""
    desk = form_gate.on_copy_if_slow(desk)
    require(desk, Role.TRADER)
    forms = [_drawn(desk, one, _consent_to(desk, one), signer_name, details) for one in reviews]
    making = [(form.proposed, _as_made(form)) for form in forms]
    form_gate.pass_making(desk, making, SecondPerson(override, passphrase))
    return forms


def _consent_to(desk: Desk, review: FormReview) -> Consent:
    consent = desk.dossier(review.auction.id).consent
    if consent is None:
        raise Refused(tr("Record the Bank's consent first."))
    is_tender = review.auction.agreement is Agreement.OPTES
    if is_tender and Counter(consent.bids_read_out) != Counter(review.bids):
        raise Refused(tr("The bids must first be given by telephone (OPTES art. 14.1)."))
    return consent


def _drawn(
    desk: Desk, review: FormReview, consent: Consent, signer_name: str, details: dict[str, str]
) -> PreparedForm:
    auction, name, now = review.auction, review.form_name, desk.clock()
    titles = {one.name: one.title for one in signers_for(desk.settings, name, now.date())}
    if signer_name not in titles:
        raise Refused(
            tr("Choose someone who may sign this form today. Signers are in the settings.")
        )
    signer = {"signer": signer_name, "signer_title": titles[signer_name]}
    values = form_values(desk, auction, review.bids) | signer | details
    values = {key: values.get(key) for key in MODELS[name].model_fields}
    if problems := problems_by_key(MODELS[name], values):
        said = (f"{field_label(key)}: {text.rstrip('.')}." for key, text in problems.items())
        raise Unreadable(" ".join(one.removeprefix(": ") for one in said))
    form = validated(MODELS[name], values)
    rendered = documents.render(desk, name, form.model_dump())
    subject = auction.security.isin if auction.security else auction.id.replace("/", "-")
    unsigned = Document(f"{name}-{subject}-{now:%Y%m%d-%H%M%S}.pdf", rendered.pdf)
    return PreparedForm(uuid.uuid4().hex, review, consent, signer_name, rendered, unsigned)


def _as_made(form: PreparedForm) -> Entry:
    """The event for a made form, which holds all that another seat needs to go on with it."""
    review, auction = form.review, form.review.auction
    detail: dict[str, Any] = {
        "form": form.reference,
        "signer": form.signer,
        "bids": stored_bids(review.bids),
        "shown": auction_text.bids_text(auction, review.bids),
        "accepted": [finding.text for finding in review.warnings],
        "worst_case": review.worst_case,
        "file": form.unsigned.file_name,
        "sha256": hashlib.sha256(form.unsigned.data).hexdigest(),
        "signature": list(form.rendered.signature),
    }
    return Entry(Action.FORM_PREPARED, auction.id, detail, form.unsigned.data)


def record_sent(
    desk: Desk, auction_id: str, reference: str, channel: str, at: datetime | None = None
) -> None:
    """Records that a form has left. `at` is for one that left some time ago."""
    desk.record(*sending(desk, auction_id, reference, channel, at))


def sending(
    desk: Desk, auction_id: str, reference: str, channel: str, at: datetime | None = None
) -> Entry:
    if at and at > desk.clock():
        raise Refused(tr("That time has not come yet."))
    detail = {"form": reference, "channel": channel} | ({"at": at.isoformat()} if at else {})
    return Entry(Action.FORM_SENT, auction_id, detail)


def record_fate(desk: Desk, auction_id: str, reference: str, fate: Fate, note: str = "") -> None:
    desk.record(*outcome(auction_id, reference, fate, note))


def outcome(auction_id: str, reference: str, fate: Fate, note: str) -> Entry:
    if fate is Fate.REFUSED and not note.strip():
        raise Refused(tr("Enter the reason that the Bank gave."))
    detail = {"form": reference, "fate": fate.value, "note": note}
    return Entry(Action.FORM_FATE, auction_id, detail)
