"""The archive as the back office sees it: each document by its title, and whether it has gone."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from desk.book.recovery_forms import failed_sendings
from desk.domain.admin.people import Role
from desk.domain.book.dossier import Dossier
from desk.domain.book.recovery_forms import Fate
from desk.domain.core import auction_text
from desk.domain.core.auction import Agreement
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.core.times import show_moment, start_of_day
from desk.journal.records import Action, Event
from desk.workflows.admin.event_text import WAYS
from desk.workflows.core.desk import Desk
from desk.workflows.core.permissions import require
from desk.workflows.paperwork.documents import ARCHIVE, Document, reprint, stamp
from desk.workflows.paperwork.form_guards import current_dossier
from desk.workflows.paperwork.letters import PURPOSES
from desk.workflows.paperwork.signatures import PAPER_ORIGINALS
from forms.models import RECOVERY_FORMS

_ON_PAPER = ("post", "hand")
_ACTIONS = (
    Action.DOCUMENT_ISSUED,
    Action.DOCUMENT_SENT,
    Action.FORM_PREPARED,
    Action.FORM_SENT,
    Action.FORM_FATE,
)
_EVERY_EVENT = 2**31 - 1
_FORM_FILE = re.compile(r"((?:optes|securities)-\d+)(?:-(.*))?")
_MOMENT = re.compile(r"-?\d{8}(-\d{6})?$")


@dataclass(frozen=True)
class Entry:
    issued: Event
    sent: Event | None = None
    stamp: str = ""  # what its pages bear; empty for a document that is for real use
    fate: Fate | None = None  # of the recovery form that it is a copy of

    def __getattr__(self, name: str) -> Any:
        """Passes an attribute on to the event, for programs that take archive rows to be events."""
        if name == "issued" or name.startswith("_"):
            raise AttributeError(name)
        return getattr(self.issued, name)

    @property
    def caution(self) -> str:
        if not self.stamp:
            return ""
        return tr("This copy is stamped {stamp}: it is not for real use.", stamp=self.stamp)

    @property
    def form(self) -> str:
        """The annex's name, or empty for a document that is no annex."""
        found = _FORM_FILE.fullmatch(self._stem)
        return found[1] if found and found[1] in PURPOSES else ""

    @property
    def title(self) -> str:
        """The title, made from the file's name so that it is always in the reader's language."""
        if self._stem.startswith("record-"):
            return tr("Record of the auction {auction}", auction=self._stem.removeprefix("record-"))
        if not self.form:
            return str(self.issued.detail["file"])
        about = _MOMENT.sub("", self._stem.removeprefix(self.form)).strip("-")
        parts = (tr(PURPOSES[self.form]), tr("blank") if about == "blank" else about)
        return " · ".join(filter(None, parts))

    @property
    def annex(self) -> str:
        if not self.form:
            return ""
        agreement, _, number = self.form.partition("-")
        return f"{auction_text.agreement_name(Agreement(agreement))} {number}"

    @property
    def remark(self) -> str:
        if self.fate is Fate.NOT_SENT:
            return tr("This form was discarded or replaced, or never arrived.")
        if self.fate is Fate.PREPARED:
            return f"{self.fate.label}."
        return tr("Issued without the stamp.") if self.issued.detail.get("unstamped") else ""

    @property
    def sending(self) -> str:
        if self.sent is None:
            return ""
        how = self.sent.detail.get("how") or self.sent.detail["channel"].removeprefix("by ")
        return tr(
            "Sent: {how}. Recorded by {user} on {moment}.",
            how=tr(WAYS[how]) if how in WAYS else how,
            user=self.sent.user,
            moment=show_moment(self.sent.at),
        )

    @property
    def ways(self) -> Sequence[str]:
        """The ways in which it can be marked as sent.

        A recovery form has none, as the guide does that.
        """
        if self.form in RECOVERY_FORMS:
            return ()
        return _ON_PAPER if self.form in PAPER_ORIGINALS else tuple(WAYS)

    @property
    def _stem(self) -> str:
        return str(self.issued.detail["file"]).partition(".")[0]


def entries(desk: Desk, search: str = "") -> list[Entry]:
    """The entries, newest first, in which every word of `search` is shown."""
    with desk.view(current=True) as view:
        events = view.recorded.latest(_EVERY_EVENT, actions=_ACTIONS)
        copies = dict(_copies(events[::-1]))
        fates = {
            seq: _fate(current_dossier(desk, view, made.subject), made)
            for seq, made in copies.items()
        }
    sendings = dict(_sendings(events[::-1]))
    issued = (event for event in events if event.action == Action.DOCUMENT_ISSUED)
    usual = stamp(desk)  # a journal holds one environment
    found = [
        Entry(
            one,
            sendings.get(one.detail["sha256"]),
            "" if one.detail.get("unstamped") else usual,
            fates.get(one.seq),
        )
        for one in issued
    ]
    words = search.casefold().split()
    return [entry for entry in found if _has(entry, words)] if words else found


def copy_to_hand_out(desk: Desk, entry: Entry) -> Document:
    """The document to print or save. A form that has not left could still bid, so it is refused."""
    with desk.view(current=True) as view:
        events = view.recorded.latest(_EVERY_EVENT, actions=_ACTIONS)
        made = dict(_copies(events[::-1])).get(entry.issued.seq)
        line = current_dossier(desk, view, made.subject) if made else None
    if made and line and _may_take_bids(desk, line):
        if (fate := _fate(line, made)) is Fate.NOT_SENT:
            said = tr("It cannot be printed or saved until its auction is over.")
            raise Refused(f"{replace(entry, fate=fate).remark} {said}")
        if fate is Fate.PREPARED:
            raise Refused(
                tr("This form has not been sent yet. Print, save or send it from Recovery.")
            )
    return reprint(desk, entry.issued)


def _may_take_bids(desk: Desk, line: Dossier) -> bool:
    """Whether the line could still take bids. That lasts all day, as a cut-off may be extended."""
    is_today = line.auction and line.auction.cutoff >= start_of_day(desk.clock())
    return bool(is_today and not line.result)


def _fate(line: Dossier, made: Event) -> Fate:
    """What became of the form. One from a tender's cancelled run counts as not sent."""
    ours = (form.fate for form in line.position.forms if form.reference == made.detail["form"])
    return next(ours, Fate.NOT_SENT)


def _copies(events: Sequence[Event]) -> Iterator[tuple[int, Event]]:
    """Each copy of a recovery form by its event's number, with the event that made the form."""
    made: dict[str, Event] = {}
    in_hand: dict[tuple[str, str], Event] = {}  # a release did not name the form on its copies
    for event in events:
        where = (event.subject, event.seat)
        if event.action == Action.FORM_PREPARED:
            made[event.detail["form"]] = in_hand[where] = event
        elif event.action == Action.DOCUMENT_ISSUED:
            form = made.get(event.detail.get("form", "")) or in_hand.get(where)
            if form and _FORM_FILE.match(event.detail["file"]):
                yield event.seq, form


def mark_sent(desk: Desk, entry: Entry, how: str) -> None:
    require(desk, Role.BACK_OFFICE)
    if how not in entry.ways:
        raise Refused(tr("This document cannot be marked as sent that way."))
    detail = {key: entry.issued.detail[key] for key in ("file", "sha256")}
    desk.record(Action.DOCUMENT_SENT, ARCHIVE, detail | {"how": how})


def _sendings(events: Sequence[Event]) -> Iterator[tuple[str, Event]]:
    """Each sending by its document's hash. Of a recovery form's copies, the last issued went."""
    in_hand: dict[tuple[str, str], str] = {}  # the form last prepared, by auction and seat
    copies: dict[str, str] = {}
    failed = failed_sendings(events)
    for event in (event for event in events if event.seq not in failed):
        where = (event.subject, event.seat)
        if event.action == Action.DOCUMENT_SENT:
            yield event.detail.get("sha256", ""), event
        elif event.action == Action.FORM_PREPARED:
            in_hand[where] = event.detail["form"]
        elif event.action == Action.DOCUMENT_ISSUED:
            if form := event.detail.get("form") or in_hand.get(where):
                copies[form] = event.detail["sha256"]
        elif event.action == Action.FORM_SENT and event.detail["form"] in copies:
            yield copies[event.detail["form"]], event


def _has(entry: Entry, words: Sequence[str]) -> bool:
    event = entry.issued
    shown = (entry.title, entry.annex, entry.remark, entry.sending, show_moment(event.at))
    text = " ".join((*shown, entry.stamp, event.user, event.detail["file"])).casefold()
    return all(
        word in text or (len(word) >= 8 and word in event.detail["sha256"]) for word in words
    )
