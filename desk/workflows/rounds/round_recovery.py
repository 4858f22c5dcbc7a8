"""One recovery for a round: one call and one signing, and a form for each security.

Annex 8 has room for one ISIN, and the Bank judges each form alone (art. 15.4, 15.5). So each goes
in a mail of its own, and has its own outcome. Nothing here needs the journal to be up.
"""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from desk.domain.admin.people import Role
from desk.domain.core.bids import Cells, Finding, warning
from desk.domain.core.errors import DeskError, Refused
from desk.domain.core.language import tr
from desk.gateway.mail import LoginRefused, MailUnsure
from desk.workflows.bidding.desk_guards import Guard, best_guard_over
from desk.workflows.bidding.line_draft import as_draft
from desk.workflows.bidding.order_remarks import with_orders
from desk.workflows.bidding.send_checks import barriers
from desk.workflows.core.desk import Desk
from desk.workflows.core.permissions import require
from desk.workflows.paperwork import documents, signatures
from desk.workflows.paperwork.documents import Document
from desk.workflows.paperwork.signatures import SigningKey
from desk.workflows.recovering import delivery, recovery
from desk.workflows.recovering.recovery import FormReview, PreparedForm
from desk.workflows.rounds import reviewed
from desk.workflows.rounds.sending import Drafts, check_round


class Line(NamedTuple):
    review: FormReview  # with only those warnings that hold whichever lines go with it
    rows: Sequence[Cells]
    problem: str  # why it can have no form

    @property
    def id(self) -> str:
        return self.review.dossier.id

    @property
    def stands(self) -> bool:
        """Whether the Bank is known to hold the very bids that are typed."""
        dossier = self.review.dossier
        return dossier.known and Counter(dossier.standing) == Counter(self.review.bids)


@dataclass(frozen=True)
class RoundRecovery:
    lines: tuple[Line, ...]
    guard: Guard

    @property
    def needed(self) -> list[str]:
        return [line.id for line in self.lines if not (line.problem or line.stands)]

    def reviews(self, chosen: Collection[str]) -> list[FormReview]:
        """The forms of these lines, with the desk's limits applied to them as a whole."""
        lines = [line for line in self.lines if line.id in chosen]
        dossiers = [line.review.dossier for line in lines]
        verdicts = check_round(self.guard, dossiers, {line.id: line.rows for line in lines})
        faults = [line.problem for line in lines if line.problem]
        faults += [error.text for verdict in verdicts.values() for error in verdict.errors]
        if faults:
            raise Refused(" ".join(dict.fromkeys(faults)))
        return [
            replace(line.review, warnings=(*verdicts[line.id].findings, *line.review.warnings))
            for line in lines
        ]


class Failure(NamedTuple):
    reason: str
    may_have_left: bool = False


def review_recovery(desk: Desk, drafts: Drafts) -> RoundRecovery:
    """`drafts` holds the grid of each of the round's lines, empty or not."""
    return desk.promptly(lambda seat: _review(seat, drafts))


def _review(desk: Desk, drafts: Drafts) -> RoundRecovery:
    policy = require(desk, Role.TRADER)
    dossiers = [desk.dossier(auction_id) for auction_id in drafts]
    for dossier in dossiers:
        if dossier.auction is None:
            raise Refused(next(barriers(dossier, desk.settings)).text)
    if not dossiers:
        raise Refused(tr("No bids are typed."))
    guard = best_guard_over(desk, dossiers, policy.limits)
    lines = tuple(
        _line(desk, guard, recovery.unjudged_review(desk, policy, guard, dossier), rows)
        for dossier, rows in zip(
            dossiers, (as_draft(one).rows for one in drafts.values()), strict=True
        )
    )
    return RoundRecovery(lines, guard)


def _line(desk: Desk, guard: Guard, review: FormReview, rows: Sequence[Cells]) -> Line:
    if barrier := next(barriers(review.dossier, desk.settings), None):
        return Line(review, rows, barrier.text)
    if all(cells.blank for cells in rows):
        return Line(review, rows, tr("No bids are typed."))
    verdict = guard.check(review.dossier, rows, whole_day=False)
    problem = " ".join(error.text for error in verdict.errors)
    book = guard.orders.get(review.dossier.id)
    return Line(with_orders(replace(review, bids=verdict.bids), book), rows, problem)


def shared_warnings(reviews: Sequence[FormReview]) -> list[Finding]:
    shared = reviewed.shared_warnings([(one.dossier, one.warnings) for one in reviews])
    return [warning(rule, None, text) for rule, text in shared]


def shared_notes(reviews: Sequence[FormReview]) -> list[str]:
    notes = [(one.dossier, [warning("note", None, text) for text in one.notes]) for one in reviews]
    return [shared.text for shared in reviewed.shared_warnings(notes)]


def sign_forms(
    desk: Desk, forms: Sequence[PreparedForm], key: SigningKey, secret: str
) -> list[Document]:
    """With one try of the PIN. Each is archived with its auction."""
    unsigned = [(form.rendered, form.unsigned.file_name) for form in forms]
    signed = signatures.sign_all(desk, unsigned, forms[0].signer, key, secret)
    for form, document in zip(forms, signed, strict=True):
        documents.archive(desk, document, form.review.auction.id)
    return signed


def send_form(desk: Desk, form: PreparedForm, signed: Document) -> Failure | None:
    """Gives back a failure that is this form's alone. A refused login stops all, so is raised."""
    try:
        delivery.send(desk, form, signed)
    except DeskError as error:
        if isinstance(error.__context__, LoginRefused):
            raise
        return Failure(str(error), isinstance(error, MailUnsure))
    return None
