"""Getting a signed recovery form to the Bank, by e-mail or by fax."""

import contextlib
import hashlib
import uuid
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from email.message import EmailMessage

from desk.domain.admin.people import Role
from desk.domain.book.dossier import Dossier
from desk.domain.book.recovery_forms import Fate, RecoveryForm
from desk.domain.core import auction_text
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.gateway import mail
from desk.journal.reader import Reader
from desk.journal.records import Action
from desk.workflows.admin import mail_account
from desk.workflows.admin.mail_account import MailAccount, Need
from desk.workflows.bidding.gate import StaleView
from desk.workflows.core.desk import Desk
from desk.workflows.core.permissions import require
from desk.workflows.paperwork import documents
from desk.workflows.paperwork.documents import Document
from desk.workflows.recovering import form_gate, made_forms, recovery
from desk.workflows.recovering.form_gate import ALONE, Entry, LeavingTogether
from desk.workflows.recovering.recovery import PreparedForm

MAIL_PASSWORD = mail_account.MAIL_PASSWORD
REHEARSAL_ADDRESS = "recovery@rehearsal.invalid"
REHEARSAL_FAX = "06 0000 0000"


def mail_server(desk: Desk) -> mail.MailServer:
    return MailAccount.of(desk).server()


def needs_password(desk: Desk) -> bool:
    """For programs written against a release. The product does not use it."""
    return MailAccount.of(desk).need() is Need.PASSWORD


def store_password(desk: Desk, password: str) -> None:
    """Stores the mail password once it has worked. If it fails now, the next use says why."""
    account = MailAccount.of(desk)
    with contextlib.suppress(mail.LoginRefused):
        account.try_password(password)
        return
    account.offer(password)


def fax_image(signed: Document) -> Document:
    from forms.images import fax_tiff

    if not signed.scanned:
        raise Refused(
            tr("A fax cannot carry a digital signature. Print the form and sign it by hand.")
        )
    with documents.form_errors():
        return Document(signed.file_name.partition(".")[0] + ".tiff", fax_tiff(signed.data))


def as_it_leaves(desk: Desk, form: PreparedForm, document: Document) -> Document:
    """What the Bank would see, which is what a person has to check."""
    by_fax = desk.settings.recovery.by_fax(form.review.auction.agreement)
    return fax_image(document) if by_fax and document.scanned else document


def draft_mail(desk: Desk, form: PreparedForm, signed: Document) -> Document:
    """A mail file for the user's own mail client. It counts as leaving, so it passes the gate."""
    draft = as_draft_mail(desk, form, signed)
    let_out(desk, [form])
    return draft


def as_draft_mail(desk: Desk, form: PreparedForm, signed: Document) -> Document:
    """The mail file, without the gate, for a caller that goes on to `issue` it."""
    data = mail.as_draft(_compose(desk, form, signed))
    return Document(signed.file_name.partition(".")[0] + ".eml", data)


def let_out(
    desk: Desk,
    forms: Sequence[PreparedForm],
    entries: Sequence[Entry] = (),
    together: LeavingTogether = ALONE,
) -> None:
    """Puts the forms through the gate as they leave, and records the entries if they pass."""
    desk = form_gate.on_copy_if_slow(desk)
    require(desk, Role.TRADER)
    form_gate.pass_leaving(desk, [form.leaving for form in forms], entries, together)


def issue(
    desk: Desk,
    papers: Sequence[tuple[PreparedForm, Document]],
    together: LeavingTogether = ALONE,
    *,
    printed: bool = False,
) -> None:
    """Passes the gate and archives the documents, before they are printed or saved."""
    marks = {"printed": True} if printed else {}
    entries = [_issued(form, document, marks) for form, document in papers]
    let_out(desk, [form for form, _ in papers], entries, together)


def keep_signed(desk: Desk, form: PreparedForm, signed: Document) -> None:
    """Archives the signed copy, with which any seat can go on."""
    marks = {"signed": "scan" if signed.scanned else "digital", "warnings": list(signed.warnings)}
    form_gate.on_copy_if_slow(desk).record(*_issued(form, signed, marks))


def _issued(form: PreparedForm, document: Document, marks: Mapping[str, object]) -> Entry:
    digest = hashlib.sha256(document.data).hexdigest()
    detail = {"file": document.file_name, "sha256": digest, "form": form.reference, **marks}
    return Entry(Action.DOCUMENT_ISSUED, form.review.auction.id, detail, document.data)


def send(
    desk: Desk, form: PreparedForm, signed: Document, together: LeavingTogether = ALONE
) -> None:
    """Judges, records and then sends a form, by e-mail or through the e-mail-to-fax service."""
    desk = form_gate.on_copy_if_slow(desk)
    require(desk, Role.TRADER)
    message, auction = _compose(desk, form, signed), form.review.auction
    server = None if desk.settings.rehearsal else mail_server(desk)
    before = _recorded(desk, auction.id, form.reference)
    attempt = uuid.uuid4().hex
    detail = {"form": form.reference, "channel": str(message["To"]), "attempt": attempt}
    sent = Entry(Action.FORM_SENT, auction.id, detail)
    form_gate.pass_leaving(desk, [form.leaving], [sent], together)
    if server is None:
        _tell_rehearsal_bank(desk, auction.id)
        return
    try:
        with MailAccount.of(desk).learning_from(server):
            mail.send_mail(server, message)
    except mail.MailNotSent as error:
        failure = recovery.outcome(auction.id, form.reference, before.fate, str(error))
        desk.record(*failure._replace(detail=failure.detail | {"takes_back": attempt}))
        advice = tr(
            "This e-mail did not leave. The signed form is kept: try again, or another way."
        )
        raise mail.MailNotSent(f"{error} {advice}") from None


def record_outcome(
    desk: Desk,
    auction_id: str,
    reference: str,
    fate: Fate,
    note: str = "",
    sent_at: datetime | None = None,
    *,
    seen: Fate | None = None,
    corrects_time: bool = False,
) -> str:
    """Records what a user knows of a form. One that left by other means is recorded as sent first.

    That is a fact, so the gate cannot refuse it. The answer is what the gate would have said.
    `seen` is the outcome that the user was shown, so that a colleague's is not overwritten unseen.
    """
    desk, objection = form_gate.on_copy_if_slow(desk), ""
    require(desk, Role.TRADER, Role.BACK_OFFICE)
    if not _recorded(desk, auction_id, reference).has_left and fate is not Fate.NOT_SENT:
        objection = form_gate.objection_to(desk, auction_id, reference)

    def entries(reader: Reader) -> Iterator[Entry]:
        now = _form_in(made_forms.current_dossier(desk, reader, auction_id), reference).fate
        if seen and now not in (seen, fate) and (seen.has_left or now.has_left):
            said = tr("Nothing was recorded: this form's outcome has changed since you looked.")
            raise StaleView(f"{said} {now.label}.")
        is_sending = fate is not Fate.NOT_SENT and (not now.has_left or corrects_time)
        if is_sending:
            yield recovery.sending(desk, auction_id, reference, "by hand", sent_at)
        if is_sending or note or now is not fate or _may_be_taken_back(desk, reader, auction_id):
            answer = recovery.outcome(auction_id, reference, fate, note)
            over = Fate.SENT if is_sending else now
            yield answer._replace(detail=answer.detail | {"over": over.value})

    form_gate.record_checked(desk, entries)
    if desk.settings.rehearsal:
        _tell_rehearsal_bank(desk, auction_id)
    return objection


def _may_be_taken_back(desk: Desk, reader: Reader, auction_id: str) -> bool:
    """Whether the last word on a form is another seat's e-mail, which may yet fail."""
    last = reader.latest(1, subject=auction_id, actions=[Action.FORM_SENT, Action.FORM_FATE])
    return any("attempt" in event.detail and event.seat != desk.seat for event in last)


def _recorded(desk: Desk, auction_id: str, reference: str) -> RecoveryForm:
    with desk.view() as view:
        return _form_in(made_forms.current_dossier(desk, view, auction_id), reference)


def _form_in(dossier: Dossier, reference: str) -> RecoveryForm:
    for form in dossier.position.forms:
        if form.reference == reference:
            return form
    raise Refused(tr("This auction has no such form."))


def _compose(desk: Desk, form: PreparedForm, signed: Document) -> EmailMessage:
    if not (signed.digitally_signed or signed.scanned):
        raise Refused(tr("The form is not signed yet. Sign it, or attach the signed copy."))
    settings, auction, to = desk.settings, form.review.auction, form.consent.destination
    if settings.recovery.by_fax(auction.agreement):
        signed = fax_image(signed)
        if not settings.recovery.fax_gateway and not settings.rehearsal:
            raise Refused(tr("No e-mail-to-fax service is set: see recovery.fax_gateway."))
        to = settings.recovery.fax_gateway.replace("{number}", recovery.fax_number(to))
    dealer = f"{settings.dealer.name} (ABI {settings.dealer.abi})"
    what = auction.security.isin if auction.security else auction_text.title(auction)
    return mail.compose(
        settings.mail.sender,
        REHEARSAL_ADDRESS if settings.rehearsal else to,
        f"{documents.stamp(desk)} Recovery {what} - {dealer}",
        f"Come concordato per telefono, si allega la domanda di {dealer} per {what}.\n",
        (signed.file_name, signed.data),
        desk.clock(),
    )


def _tell_rehearsal_bank(desk: Desk, auction_id: str) -> None:
    """Tells the rehearsal Bank what the user recorded, since in a drill they play its official."""
    position = desk.dossier(auction_id).position
    with desk.rehearsal_bank() as bank:
        bank.take_form(
            auction_id, (position.pending or position.standing) if position.locked else None
        )
