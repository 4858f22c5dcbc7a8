"""Reading a subject's events back into its recovery forms and the Bank's consent."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import datetime
from decimal import Decimal
from typing import Any

from desk.domain.book.recovery_forms import Consent, Fate, RecoveryForm
from desk.domain.core.auction import Agreement
from desk.domain.core.bids import Bid
from desk.domain.core.money import plain
from desk.journal.reader import restored_time
from desk.journal.records import Action, Event
from desk.journal.sightings import short_id


def stored_bids(bids: Iterable[Bid]) -> list[list[Any]]:
    return [[plain(bid.quote), bid.amount, bid.isin] for bid in bids]


def restored_bids(rows: Iterable[Sequence[Any]]) -> tuple[Bid, ...]:
    return tuple(Bid(Decimal(quote), amount, isin) for quote, amount, isin in rows)


def sent_at(event: Event) -> datetime:
    """When the form left. One that was recorded late states its own time."""
    return restored_time(event.detail["at"]) if "at" in event.detail else event.at


def failed_sendings(events: Sequence[Event]) -> set[int]:
    """The numbers of the sendings whose e-mail did not leave, and of the events that say so.

    A sending is recorded before it is tried. Its failure takes back that attempt alone, and not
    what anyone recorded before it or meanwhile.
    """
    failed = {event.detail["takes_back"] for event in events if "takes_back" in event.detail}
    return {
        event.seq
        for event in events
        if "takes_back" in event.detail or event.detail.get("attempt") in failed
    }


def consent_in(events: Sequence[Event], forms: Sequence[RecoveryForm] = ()) -> Consent | None:
    """The last call's consent.

    Its bids wait until a form leaves for them, or they are retracted.
    """
    call = next((event for event in reversed(events) if event.action == Action.CONSENT), None)
    if call is None:
        return None
    bids, since = restored_bids(call.detail["bids"]), [e for e in events if e.seq > call.seq]
    retracted = (e.detail["bids"] for e in since if e.action == Action.CALL_RETRACTED)
    made = {event.detail["form"] for event in since if event.action == Action.FORM_PREPARED}
    left = (form for form in forms if form.has_left and form.seq > call.seq)
    return Consent(
        official=call.detail["official"],
        at=restored_time(call.detail["at"]),
        destination=call.detail["destination"],
        bids_read_out=() if bids in map(restored_bids, retracted) else bids,
        caller=call.user,
        awaits_form=not any(f.reference in made or Counter(f.bids) == Counter(bids) for f in left),
    )


def forms_in(events: Sequence[Event], agreement: Agreement) -> tuple[RecoveryForm, ...]:
    """The forms in the order in which they left. A new form discards those its maker knew of."""
    forms: dict[str, RecoveryForm] = {}
    made: dict[str, Event] = {}
    heard_of: set[str] = set()  # sendings that a notice told of before their own events came
    failed = failed_sendings(events)
    failed_ids = {event.detail.get("id") for event in events if event.seq in failed}
    for event in events:
        reference = event.detail.get("form", "")
        if event.seq in failed:
            if event.action == Action.FORM_SENT and (form := forms.get(reference)):
                # It keeps this place, in case a colleague says meanwhile that the Bank has it.
                tried = replace(_sent(form, event), fate=form.fate)
                forms[reference] = form if form.has_left else tried
        elif event.action == Action.FORM_PREPARED and reference not in forms:
            forms |= {key: _discarded(forms[key]) for key in made if _knew_of(event, made[key])}
            forms[reference], made[reference] = _prepared(event), event
        elif event.action == Action.FORM_FATE and "discarded" in event.detail:
            forms |= {key: _discarded(form) for key, form in forms.items() if key == reference}
        elif event.action == Action.CALL_RETRACTED:
            bids = restored_bids(event.detail["bids"])
            forms |= {key: _discarded(form) for key, form in forms.items() if form.bids == bids}
        elif event.action == Action.AWAITED and "left" in event.detail:
            for key in (key for key in forms if short_id(key) == event.detail["left"]):
                if not forms[key].has_left and event.detail["head"] not in failed_ids:
                    forms[key] = _sent(forms[key], event)
                    heard_of.add(event.detail["head"])
        elif event.action == Action.FORM_SENT and reference in forms:
            sent, fate = _sent(forms[reference], event), forms[reference].fate
            is_old_news = event.detail.get("id") in heard_of and fate.has_left
            forms[reference] = replace(sent, fate=fate) if is_old_news else sent
        elif event.action == Action.FORM_FATE and reference in forms:
            forms[reference] = _answered(forms[reference], event)
    extensions = [event for event in events if event.action == Action.CUTOFF_EXTENDED]
    ordered: list[RecoveryForm] = []
    for form in sorted(forms.values(), key=lambda form: form.seq):
        void = agreement is Agreement.SECURITIES and any(_voids(e, form) for e in extensions)
        later = (n for n, other in enumerate(ordered) if form.precedes(other.seq, other.at))
        ordered.insert(next(later, len(ordered)), replace(form, void=void))
    return tuple(ordered)


def is_order_unknown(
    events: Sequence[Event], forms: Sequence[RecoveryForm], agreement: Agreement
) -> bool:
    """Whether the last form or extension crossed another while a seat was without the journal.

    Which came first decides what stands, and two seats' clocks cannot be trusted to say.
    """
    last = next((form for form in reversed(forms) if form.has_left), None)
    if last and not last.void and agreement is Agreement.SECURITIES:
        # It left after an extension's stamp, and before that message reached us.
        stamped = (event for event in events if "stamp" in event.detail)
        if last.may_count(agreement) and any(last.precedes(e.seq, e.at) for e in stamped):
            return True
    counting = {form.seq for form in forms if form.has_left and form.fate is not Fate.LATE}
    voiding = Action.CUTOFF_EXTENDED if agreement is Agreement.SECURITIES else None
    decisive = [event for event in events if event.seq in counting or event.action == voiding]
    not_final = {form.seq for form in forms if not form.is_final}
    while decisive:
        latest = decisive.pop()
        if any(_crossed(latest, one) and counting & {latest.seq, one.seq} for one in decisive):
            return True
        if latest.seq not in not_final:  # a form that may not count ends no earlier doubt
            break
    return False


def _knew_of(one: Event, other: Event) -> bool:
    """Whether the seat that made one event knew of the other. A deferred event says what it saw."""
    return one.seat == other.seat or bool(one.detail.get("saw", one.seq) >= other.seq)


def _crossed(first: Event, second: Event) -> bool:
    return not _knew_of(first, second) and not _knew_of(second, first)


def _prepared(event: Event) -> RecoveryForm:
    return RecoveryForm(
        reference=event.detail["form"],
        seq=event.seq,
        at=event.at,
        bids=restored_bids(event.detail["bids"]),
        fate=Fate.PREPARED,
        maker=(event.user, event.seat),
    )


def _discarded(form: RecoveryForm) -> RecoveryForm:
    """The form after a discard. One that a colleague had already sent stays sent."""
    return replace(form, fate=Fate.NOT_SENT) if form.fate is Fate.PREPARED else form


def _answered(form: RecoveryForm, event: Event) -> RecoveryForm:
    """The form with this outcome. "Not yet confirmed" cannot undo an answer that was not seen."""
    fate = Fate(event.detail["fate"])
    is_unaware = fate is Fate.SENT and event.detail.get("over", form.fate) != form.fate
    return form if is_unaware and form.fate is not Fate.PREPARED else replace(form, fate=fate)


def _sent(form: RecoveryForm, event: Event) -> RecoveryForm:
    return replace(
        form,
        seq=event.seq,
        at=sent_at(event),
        recorded_late="at" in event.detail,
        fate=Fate.SENT,
    )


def _voids(extension: Event, form: RecoveryForm) -> bool:
    if announced := extension.detail.get("announced_at"):
        return form.at < restored_time(announced)
    stamp = extension.detail.get("stamp")
    is_earlier = not stamp or form.at <= restored_time(stamp)
    return is_earlier and form.precedes(extension.seq, extension.at)
