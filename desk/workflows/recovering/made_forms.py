"""A form that is made, read back from the journal: its copies, and what has changed since."""

import hashlib
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from desk.book.dossiers import Book
from desk.domain.bidding.limits import at_stake, round_of
from desk.domain.book.dossier import Dossier
from desk.domain.book.recovery_forms import Fate, RecoveryForm
from desk.domain.core import auction_text
from desk.domain.core.bids import Bid, total
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.core.money import Cents
from desk.domain.core.times import show_moment
from desk.journal.reader import Reader
from desk.journal.records import Action, Event
from desk.workflows.bidding.bank_position_text import summary
from desk.workflows.core.desk import Desk
from desk.workflows.paperwork.documents import Document
from desk.workflows.paperwork.form_guards import current_dossier as current_dossier
from desk.workflows.paperwork.form_guards import from_its_day


@dataclass(frozen=True)
class MadeForm:
    record: RecoveryForm
    event: Event  # that made it
    changes: Sequence[str]  # in its line since then
    approved_up_to: Cents  # the largest total of its round that a second person saw with it
    signed: Event | None  # that archived its last signed copy
    is_printed: bool

    @property
    def stopped(self) -> str:
        """Why the form may not leave, whatever the limits say. It is empty if the form may."""
        if self.record.fate is Fate.NOT_SENT:
            return tr("This form has been discarded, or replaced by another.")
        if self.changes:
            return " ".join([tr("This form is out of date: make a new one."), *self.changes])
        if "from_file" in self.event.detail:
            return tr(
                "This form was made with the command “astadesk form”, so Recovery does not send"
                " it. Send the file that was saved, and record that under Form's outcome."
            )
        if "file" not in self.event.detail:  # made by a release
            return tr(
                "The journal has no copy of this form, so Recovery cannot send it. If it has left,"
                " record that under Form's outcome."
            )
        return ""


class _Earlier(Reader):
    """The journal with only those events that were known at some earlier moment."""

    def __init__(self, reader: Reader, was_known: Callable[[Event], bool]) -> None:
        super().__init__(reader._sql)
        self._reader, self._was_known = reader, was_known

    def history(self, *subjects: str) -> list[Event]:
        return list(filter(self._was_known, self._reader.history(*subjects)))


def made_form(desk: Desk, reader: Reader, dossier: Dossier, reference: str) -> MadeForm:
    record = next((one for one in dossier.position.forms if one.reference == reference), None)
    if record is None:
        raise Refused(tr("This auction has no such form."))
    history = reader.history(dossier.id, *dossier.aliases)
    events = [event for event in history if event.detail.get("form") == reference]
    made = next(event for event in events if event.action == Action.FORM_PREPARED)
    return MadeForm(
        record,
        made,
        changes_since(_when_made(desk, reader, made), dossier, reference),
        _approved_up_to(desk, reader, dossier, made),
        next((event for event in reversed(events) if "signed" in event.detail), None),
        any("printed" in event.detail for event in events),
    )


def changes_since(seen: Dossier, current: Dossier, reference: str = "") -> list[str]:
    """Says what has left for the line since `seen`, apart from this form, and any new terms."""
    auction, said = current.auction, []
    assert auction
    known = {reference, *(one.reference for one in seen.position.applications)}
    known |= {one.reference for one in seen.position.forms if one.has_left}
    for sent in current.position.applications:
        if sent.has_left and sent.reference not in known:
            time, bids = show_moment(sent.sent_at, sent.sent_at), summary(auction, sent.bids)
            said.append(tr("{user} sent at {time}: {bids}", user=sent.sender, time=time, bids=bids))
    for form in current.position.forms:
        if form.has_left and form.reference not in known:
            time, bids = show_moment(form.at, form.at), summary(auction, form.bids)
            said.append(tr("Another form was sent at {time}: {bids}", time=time, bids=bids))
    if seen.auction != auction:
        terms = auction_text.changed_terms(seen.auction, auction) if seen.auction else ()
        said.append(tr("The terms have changed. {changes}", changes="; ".join(terms)).strip())
    if current.reopened_at and current.reopened_at != seen.reopened_at:
        said.append(current.reopening_text)
    return [f"{text.rstrip('.')}." for text in said]


def stands(dossier: Dossier, bids: Sequence[Bid]) -> bool:
    """Whether the Bank is known to hold these very bids."""
    return dossier.known and Counter(dossier.standing) == Counter(bids)


def stands_text() -> str:
    return tr("These bids stand at the Bank.")


def document_of(desk: Desk, event: Event) -> Document:
    """The file that came with the event, which may still be waiting at this seat."""
    detail, waiting = event.detail, desk.waiting.events().values()
    data = next((x.document for x in waiting if x.detail.get("sha256") == detail["sha256"]), None)
    if data is None:
        with desk.view() as view:  # an event that waited has another number by now
            same = (
                x for x in view.history(event.subject) if x.detail.get("sha256") == detail["sha256"]
            )
            data = view.document(next(same, event).seq) or b""
    if hashlib.sha256(data).hexdigest() != detail["sha256"]:
        raise Refused(tr("Event {seq}, or what came with it, was altered.", seq=event.seq))
    how, warnings = detail.get("signed"), tuple(detail.get("warnings", ()))
    return Document(detail["file"], data, how == "digital", how == "scan", warnings)


def _when_made(desk: Desk, reader: Reader, made: Event) -> Dossier:
    """The dossier as the form's maker knew it, which may be from the seat's copy and own events."""
    saw = made.detail.get("saw", made.seq)

    def was_known(event: Event) -> bool:
        is_own = event.seat == made.seat and "saw" in event.detail
        return event.seq < made.seq and (event.seq <= saw or is_own)

    return Book(desk.rules).dossier(_Earlier(reader, was_known), made.subject)


def _approved_up_to(desk: Desk, reader: Reader, dossier: Dossier, made: Event) -> Cents:
    """The largest total of the round that an approver has seen since the form was made."""
    lines, closing = [dossier], round_of(dossier)
    if closing:
        lines = [one for one in from_its_day(desk, reader, dossier) if round_of(one) == closing]

    def seen_with(event: Event) -> Cents:
        if "round_total" in event.detail:
            return Cents(event.detail["round_total"])
        if (
            event.action not in (Action.SENT, Action.FORM_PREPARED)
            or "approver" not in event.detail
        ):
            return 0
        then = _Earlier(reader, lambda one: one.seq <= event.seq)
        return sum(total(at_stake(Book(desk.rules).dossier(then, one.id))) for one in lines)

    history = reader.history(*(name for one in lines for name in (one.id, *one.aliases)))
    return max((seen_with(event) for event in history if event.seq >= made.seq), default=0)
