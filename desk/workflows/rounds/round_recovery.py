"""One recovery over a list of lines: one call and one signing, and a form for each line.

Annex 8 has room for one ISIN, and the Bank judges each form alone (art. 15.4, 15.5). So each goes
in a mail of its own, and has its own outcome. Nothing here needs the journal to be up.
"""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from desk.domain.admin.people import Role
from desk.domain.book.dossier import Dossier
from desk.domain.book.recovery_forms import RecoveryForm
from desk.domain.core.bids import Cells, Finding, as_entries, warning
from desk.domain.core.errors import DeskError, Refused
from desk.domain.core.language import tr
from desk.gateway.mail import LoginRefused, MailUnsure
from desk.intake.cells import write_cells
from desk.workflows.bidding.bank_position_text import made_form_text, summary
from desk.workflows.bidding.checking import check_round, with_typed_levels
from desk.workflows.bidding.desk_guards import Guard, best_guard_over
from desk.workflows.bidding.line_draft import Drafts, LineDraft, Stay, as_draft
from desk.workflows.bidding.order_remarks import grown_worst_case, with_orders
from desk.workflows.bidding.send_checks import barriers
from desk.workflows.core.desk import Desk
from desk.workflows.core.permissions import require
from desk.workflows.paperwork import signatures
from desk.workflows.paperwork.documents import Document
from desk.workflows.paperwork.signatures import SigningKey
from desk.workflows.recovering import delivery, form_gate, made_forms, recovery
from desk.workflows.recovering.form_gate import ALONE, LeavingTogether
from desk.workflows.recovering.made_forms import MadeForm
from desk.workflows.recovering.recovery import FormReview, PreparedForm
from desk.workflows.rounds import reviewed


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
        return made_forms.stands(self.review.dossier, self.review.bids)


@dataclass(frozen=True)
class RoundRecovery:
    lines: tuple[Line, ...]
    guard: Guard
    stays: Mapping[str, Stay] = field(default_factory=dict)  # why a line's draft stays out
    made: Mapping[str, MadeForm] = field(default_factory=dict)  # the form in hand, or one waiting
    overridden: Collection[str] = ()  # OPTES lines whose call a second person has allowed

    def objection(self, line: Line) -> str:
        """Why the line is not ticked for a form. A trader can overrule anything but a `problem`."""
        if line.problem:
            return line.problem
        if line.stands:
            return made_forms.stands_text()
        return (
            self.stays[line.id].said_of(line.review.dossier).text if line.id in self.stays else ""
        )

    @property
    def needed(self) -> list[str]:
        return [line.id for line in self.lines if not self.objection(line)]

    def reviews(self, chosen: Collection[str]) -> list[FormReview]:
        """The forms of these lines, with the desk's limits applied to them as a whole."""
        lines = [line for line in self.lines if line.id in chosen]
        dossiers = [line.review.dossier for line in lines]
        guard = replace(self.guard, by_form=True)
        verdicts = check_round(guard, dossiers, {line.id: line.rows for line in lines})
        faults = [line.problem for line in lines if line.problem]
        faults += [error.text for verdict in verdicts.values() for error in verdict.errors]
        if faults:
            raise Refused(" ".join(dict.fromkeys(faults)))
        return [
            replace(line.review, warnings=_each_once(verdicts[line.id].findings, line.review))
            for line in lines
        ]


def _each_once(findings: Sequence[Finding], review: FormReview) -> tuple[Finding, ...]:
    return tuple(dict.fromkeys((*findings, *review.warnings)))


class Failure(NamedTuple):
    reason: str
    may_have_left: bool = False


def review_recovery(
    desk: Desk, drafts: Drafts, in_hand: Mapping[str, str] | None = None
) -> RoundRecovery:
    """Reviews the lines for recovery. `drafts` holds each line's draft, even if it is empty.

    `in_hand` gives, by line, the reference of a form that is already made. Such a line is reviewed
    with the form's bids.
    """
    return desk.promptly(lambda seat: _review(seat, drafts, in_hand or {}))


def _review(desk: Desk, given: Drafts, in_hand: Mapping[str, str]) -> RoundRecovery:
    policy, references = require(desk, Role.TRADER), set(in_hand.values())
    with desk.view() as view:
        now = {one: made_forms.current_dossier(desk, view, one) for one in (*given, *in_hand)}
        dossiers = list({one.id: one for one in now.values()}.values())
        read_out = {one.id: form_gate.overridden_call(view, one.id)[0] for one in dossiers}
        made = {
            one.id: made_forms.made_form(desk, view, one, form.reference)
            for one in dossiers
            for form in _in_question(one, references)
            if one.auction
        }
    for dossier in dossiers:
        if dossier.auction is None:
            raise Refused(next(barriers(dossier, desk.settings)).text)
    if not dossiers:
        raise Refused(tr("No bids are typed."))
    drafts = {one.id: LineDraft() for one in dossiers}
    drafts |= {now[one].id: as_draft(draft) for one, draft in given.items()}
    guard = with_typed_levels(best_guard_over(desk, dossiers, policy.limits), dossiers, drafts)
    lines, stays = [], {}
    for dossier in dossiers:
        review = recovery.unjudged_review(desk, policy, guard, dossier, references)
        draft, form = drafts[dossier.id], made.get(dossier.id)
        if form and form.record.reference in references:
            lines.append(_form_line(desk, guard, review, draft, form))
            draft = LineDraft(held=draft.held)  # what has left since is the form's own problem
        else:
            lines.append(_line(desk, guard, review, draft))
        if stay := draft.stay(dossier):
            stays[dossier.id] = stay
    return RoundRecovery(
        tuple(lines),
        guard,
        stays,
        made,
        [x.id for x in lines if read_out[x.id] == x.review.bids != ()],
    )


def _in_question(dossier: Dossier, references: Collection[str]) -> Sequence[RecoveryForm]:
    ours = [form for form in dossier.position.forms if form.reference in references]
    return ours or dossier.position.made_forms[-1:]


def _line(desk: Desk, guard: Guard, review: FormReview, draft: LineDraft) -> Line:
    if barrier := next(barriers(review.dossier, desk.settings), None):
        return Line(review, draft.rows, barrier.text)
    if draft.is_blank:
        return Line(review, draft.rows, tr("No bids are typed."))
    verdict = guard.check(review.dossier, draft.rows, whole_day=False)
    problem = " ".join(error.text for error in verdict.errors)
    review = replace(review, bids=verdict.bids, warnings=(*review.warnings, *draft.warnings))
    book = guard.orders.get(review.dossier.id)
    return Line(with_orders(review, book, draft.worst_case), draft.rows, problem)


def _form_line(
    desk: Desk, guard: Guard, review: FormReview, draft: LineDraft, form: MadeForm
) -> Line:
    bids, warnings = form.record.bids, review.warnings
    if form.record.has_left:  # it may be sent again, and does not replace itself
        warnings = tuple(one for one in warnings if one.rule != "replaces_form")
    if Counter(draft.bids(review.auction)) != Counter(bids):
        if not draft.is_blank:
            differs = tr("The bids that are typed now are not those on the form.")
            warnings += (warning("differs", None, differs),)
        draft = replace(draft, rows=tuple(write_cells(review.auction, as_entries(bids))))
    draft = replace(draft, worst_case=form.event.detail.get("worst_case"))
    line = _line(desk, guard, replace(review, warnings=warnings), draft)
    return Line(replace(line.review, bids=bids), line.rows, form.stopped or line.problem)


def news_of(
    before: RoundRecovery, now: RoundRecovery, line: Line, own: Collection[str]
) -> list[str]:
    """What has changed in a line between two reviews, and matters to a decision to send.

    `own` holds the references of the forms that the guide has in hand.
    """
    names = (line.id, *line.review.dossier.aliases)
    old = next((one for one in before.lines if one.id in names), line)
    if (objection := now.objection(line)) and objection != before.objection(old):
        return [objection]
    was, review, form = old.review, line.review, now.made.get(line.id)
    auction, dossier = review.auction, review.dossier
    said = made_forms.changes_since(was.dossier, dossier, form.record.reference if form else "")
    if Counter(was.dossier.standing) != Counter(dossier.standing) and not said:
        held = summary(auction, dossier.standing) if dossier.standing else tr("no bids")
        said.append(tr("What stands at the Bank has changed: {bids}", bids=held))
    if Counter(was.bids) != Counter(review.bids):
        said.append(tr("The bids are now: {bids}", bids=summary(auction, review.bids)))
    elif not any(one.rule == "worst_case" for one in review.warnings):
        book = now.guard.orders.get(line.id)
        said += (one.text for one in grown_worst_case(auction, book, review.bids, was.worst_case))
    if any(one.rule == "colleagues_form" for one in review.warnings):
        return said  # the warning tells of the form, and one key is enough
    known = {*own, *(one.reference for one in was.dossier.position.forms)}
    made = (one for one in dossier.position.made_forms if one.reference not in known)
    return [*said, *(made_form_text(auction, one, one.at) for one in made)]


def resume(desk: Desk, review: FormReview, form: MadeForm) -> tuple[PreparedForm, Document]:
    """Reads a made form back, with its signed copy or else its unsigned one."""
    from forms.render import Rendered  # reportlab is slow to import
    from forms.sheet import Box

    detail, consent = form.event.detail, review.dossier.consent
    if consent is None:
        raise Refused(tr("Record the Bank's consent first."))
    unsigned = made_forms.document_of(desk, form.event)
    rendered = Rendered(review.form_name, unsigned.data, Box(*detail["signature"]))
    review = replace(review, bids=form.record.bids)
    prepared = PreparedForm(detail["form"], review, consent, detail["signer"], rendered, unsigned)
    return prepared, made_forms.document_of(desk, form.signed) if form.signed else unsigned


def shared_warnings(reviews: Sequence[FormReview]) -> list[Finding]:
    shared = reviewed.shared_warnings([(one.dossier, one.warnings) for one in reviews])
    return [warning(rule, None, text) for rule, text in shared]


def shared_notes(reviews: Sequence[FormReview]) -> list[str]:
    notes = [(one.dossier, [warning("note", None, text) for text in one.notes]) for one in reviews]
    return [shared.text for shared in reviewed.shared_warnings(notes)]


def sign_forms(
    desk: Desk, forms: Sequence[PreparedForm], key: SigningKey, secret: str
) -> list[Document]:
    """Signs the forms with one try of the PIN, and archives each with its auction."""
    unsigned = [(form.rendered, form.unsigned.file_name) for form in forms]
    signed = signatures.sign_all(desk, unsigned, forms[0].signer, key, secret)
    for form, document in zip(forms, signed, strict=True):
        delivery.keep_signed(desk, form, document)
    return signed


def send_form(
    desk: Desk, form: PreparedForm, signed: Document, together: LeavingTogether = ALONE
) -> Failure | None:
    """Sends one form, and gives any failure of its own. A refused login stops all, so it raises."""
    try:
        delivery.send(desk, form, signed, together)
    except DeskError as error:
        if isinstance(error.__context__, LoginRefused):
            raise
        return Failure(str(error), isinstance(error, MailUnsure))
    return None
