"""Reading an auction's events back into what the Bank holds."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from desk.book.cutoffs import Announced
from desk.book.recovery_forms import forms_in, is_order_unknown, restored_bids
from desk.book.restores import awaited_in
from desk.book.sendings import from_the_bank, sendings
from desk.domain.book.bank_position import Gap, Holding, Position, Sending, Settled
from desk.domain.book.recovery_forms import RecoveryForm
from desk.domain.core.auction import Agreement
from desk.journal.records import Action, Event
from desk.protocol.messages import Acknowledgement

_ABOUT_FORMS = (Action.FORM_SENT, Action.FORM_FATE, Action.CUTOFF_EXTENDED, Action.CUTOFF_CORRECTED)


def position_in(
    events: Sequence[Event],
    agreement: Agreement,
    days: frozenset[date],
    reopening: Announced | None,
) -> Position:
    """What the Bank holds from us, according to these events.

    `reopening` is the announcement that followed a cancellation, and began the auction afresh.
    """
    sent, forms = sendings(events), forms_in(events, agreement)
    void = tuple(one for one in sent if reopening and _fell_with_the_tender(one, reopening))
    forms = tuple(_of_this_run(forms, reopening)) if reopening else forms
    last_form = next((form for form in reversed(forms) if form.has_left), None)
    straddles = bool(reopening and last_form and last_form.seq < reopening.event.seq)
    call = _last_call(events, forms, reopening.event.seq if reopening else 0)
    ours = {one.reference for one in sent}
    strays = [
        answer.stamp
        for event, answer in from_the_bank(events, Acknowledgement)
        if event.detail["answers"] not in ours
        and not (call and event.seq <= call.seq)
        and not (reopening and answer.stamp < reopening.stamp)
    ]
    order_unknown = straddles or is_order_unknown(events, forms, agreement)
    extended = any(event.action == Action.CUTOFF_EXTENDED for event in events)
    return Position(
        applications=tuple(one for one in sent if one not in void),
        stray_acknowledgement=max(strays, default=None),
        forms=forms,
        agreement=agreement,
        restored_at=max((e.seq for e in events if e.action == Action.RESTORED), default=0),
        gap=_gap(events, forms),
        order_unknown=order_unknown,
        forms_may_be_void=order_unknown and extended and agreement is Agreement.SECURITIES,
        evidence=call,
        days=days if agreement is Agreement.OPTES else frozenset(),
        cancelled_with=void,
    )


def _gap(events: Sequence[Event], forms: Sequence[RecoveryForm]) -> Gap | None:
    """The doubt that lost events leave, if any.

    A form that the Bank received, and that left after the gap was known, ends the doubt.
    """
    awaited = awaited_in(events)
    has_forms = any(form.has_left for form in forms)
    mixed = [event for event in events if has_forms and "out_of_order" in event.detail]
    since = max((event.seq for event in (*awaited, *mixed)), default=0)
    waited = {event.seq for event in events if "saw" in event.detail}  # and may be of any age
    newer = (form for form in forms if form.seq > since and form.seq not in waited)
    if not since or any(f.is_final and not (f.void or f.recorded_late) for f in newer):
        return None
    return Gap(since, tuple(sorted({event.detail["seat"] for event in awaited} - {""})))


def _fell_with_the_tender(sent: Sending, reopening: Announced) -> bool:
    """Whether the message belongs to the cancelled run of the tender.

    Only an acknowledgement bears the Bank's time. Any other message may have reached the new run.
    """
    if sent.seq > reopening.event.seq:
        return False
    return sent.bank_time < reopening.stamp if sent.bank_time else not sent.may_have_arrived


def _of_this_run(forms: Sequence[RecoveryForm], reopening: Announced) -> Iterator[RecoveryForm]:
    """The forms of the reopened auction.

    Where only a PC's clock puts a form after the reopening, it may belong to either run.
    """
    for form in forms:
        if form.seq > reopening.event.seq:
            yield form
        elif form.at > reopening.stamp:
            yield replace(form, void=True)


def _last_call(
    events: Sequence[Event], forms: Sequence[RecoveryForm], since: int
) -> Holding | None:
    """What the Bank said by telephone, while no news of a form has overtaken it."""
    if any(form.has_left for form in forms):
        since = max([since, *(event.seq for event in events if event.action in _ABOUT_FORMS)])
    for event in reversed(events):
        if event.action == Action.HOLDING_CONFIRMED:
            covers = min(event.detail["covers"], event.seq)
            if covers < since:
                return None
            return Holding(
                bids=restored_bids(event.detail["bids"]),
                source=Settled.TELEPHONE,
                seq=covers,
                at=event.at,
                official=event.detail["official"],
            )
    return None
