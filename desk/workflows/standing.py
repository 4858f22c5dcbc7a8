"""What stands at the Bank, since when, and what is unanswered, in sentences."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from desk.domain import describe, rules
from desk.domain.auction import Auction
from desk.domain.bids import Bid, as_entries, total
from desk.domain.dossier import Dossier
from desk.domain.language import tr
from desk.domain.money import show_amount, show_cash
from desk.domain.position import Position
from desk.domain.recovery import Fate, RecoveryForm
from desk.domain.results import Result
from desk.domain.times import seconds_between, show_moment
from desk.domain.tone import Statement, Tone


def at_the_bank(dossier: Dossier, now: datetime, patience: float) -> list[Statement]:
    return [*_ours(dossier, now, patience), *map(_agent_copy, dossier.agent_copies)]


def _agent_copy(copy: Result) -> Statement:
    text = tr(
        "Not ours: as settlement agent of {abi} we have its result, {amount} for {cash} in cash.",
        abi=copy.participant,
        amount=show_amount(copy.allotted),
        cash=show_cash(copy.cash or 0),
    )
    return Statement(Tone.PLAIN, text)


def _ours(dossier: Dossier, now: datetime, patience: float) -> list[Statement]:
    auction, position = dossier.auction, dossier.position
    if dossier.cancelled:
        return [Statement(Tone.CAUTION, tr("The Bank has cancelled this tender."))]
    if auction is None:
        return [Statement(Tone.PLAIN, tr("No announcement of {id} has come.", id=dossier.id))]
    held = () if position.recovery.voids_messages else _held(auction, position, now)
    forms = (_about_form(auction, position, form, now) for form in reversed(position.forms))
    return [*filter(None, forms), *_open_questions(auction, position, now, patience), *held]


def _about_form(
    auction: Auction, position: Position, form: RecoveryForm, now: datetime
) -> Statement | None:
    values = {"time": show_moment(form.at, now), "bids": summary(auction, form.bids)}
    is_last = form is position.forms[-1]
    if form is position.recovery.final and form.fate is Fate.RECEIVED:
        tone, text = Tone.GOOD, tr("The recovery form sent at {time} stands: {bids}", **values)
    elif form is position.recovery.final:
        tone, text = Tone.BAD, tr("Every bid on our recovery form was excluded. Nothing stands.")
    elif form is position.recovery.unconfirmed:
        tone = Tone.CAUTION
        text = tr("Recovery form sent at {time}, not yet confirmed by the Bank: {bids}", **values)
    elif not is_last or form.fate is Fate.NOT_SENT:
        return None
    elif form.fate is Fate.PREPARED:
        tone = Tone.CAUTION
        text = tr("A recovery form was prepared at {time}, and is not recorded as sent.", **values)
    elif form.void:
        return Statement(Tone.BAD, void_form_text()) if position.has_void_form else None
    else:
        text = tr("The form sent at {time}: {fate}.", fate=form.fate.label, **values)
        tone = Tone.CAUTION
        if position.recovery.voids_messages and not position.recovery.final:
            text += " " + tr("Our earlier network bids are void (OPTES art. 15.1).")
    return Statement(tone, text)


def void_form_text() -> str:
    return tr(
        "The cut-off was extended, so our recovery form is VOID. Send a message or a new form"
        " (securities art. 15.8)."
    )


def request_lines(dossier: Dossier, *, bids: bool = True) -> list[str]:
    """All that an approver needs to see."""
    auction, request = dossier.auction, dossier.request
    assert auction and request
    proposal = request.proposal
    return [
        f"{describe.direction(auction)}  ·  {auction.id}",
        *(describe.bid_text(auction, bid) for bid in proposal.bids if bids),
        describe.total_text(proposal.bids),
        *(
            describe.changed_bids(auction, dossier.standing, proposal.bids)
            if dossier.standing
            else ()
        ),
        *([tr("As a recovery form: {details}", details=proposal.form)] if proposal.form else []),
        *(tr("Warning: {text}", text=text) for text in request.warnings),
        tr("Asked by {name} at {time}.", name=request.asker, time=show_moment(request.at)),
    ]


def summary(auction: Auction, bids: Sequence[Bid]) -> str:
    if not bids:
        return tr("a withdrawal")
    listed = describe.bids_text(auction, bids)
    if len(bids) == 1:
        return listed
    return tr("{total} in all: {bids}", total=show_amount(total(bids)), bids=listed)


def _open_questions(
    auction: Auction, position: Position, now: datetime, patience: float
) -> Iterator[Statement]:
    if returned := position.returned:
        faults = " ".join(fault.text for fault in returned.faults)
        when = show_moment(returned.sent_at, now)
        text = tr("The message sent at {time} was returned. {faults}", time=when, faults=faults)
        yield Statement(Tone.BAD, text)
    for sent in position.unanswered:
        values = {"time": show_moment(sent.sent_at, now), "bids": summary(auction, sent.bids)}
        if abs(seconds_between(sent.sent_at, now)) <= patience:
            yield Statement(Tone.CAUTION, tr("Sent at {time}, not yet answered: {bids}", **values))
        else:
            text = tr("Outcome unknown. No answer to what was sent at {time}: {bids}", **values)
            yield Statement(Tone.BAD, text)
    if position.doubt:
        text = tr("Outcome unknown. {reason} Ask the Bank.", reason=position.doubt)
        yield Statement(Tone.BAD, text)


def _held(auction: Auction, position: Position, now: datetime) -> Iterator[Statement]:
    held, unsure = position.acknowledged, position.pending is not None or position.doubt
    if held is None:
        text = tr("Nothing has been acknowledged.") if unsure else tr("No bids of ours stand.")
        yield Statement(Tone.PLAIN, text)
        return
    values = {
        "time": show_moment(held.bank_time or held.sent_at, now),
        "bids": summary(auction, held.bids),
    }
    if unsure:
        yield Statement(Tone.PLAIN, tr("Last acknowledged, at {time}: {bids}", **values))
    elif not held.bids:
        yield Statement(Tone.GOOD, tr("Withdrawn at {time}. No bids of ours stand.", **values))
    elif position.returned:
        yield Statement(
            Tone.GOOD, tr("The earlier bids still stand, since {time}: {bids}", **values)
        )
    else:
        yield Statement(Tone.GOOD, tr("Standing since {time}: {bids}", **values))
    if held.bids:
        for error in rules.check(auction, as_entries(held.bids)).errors:
            yield Statement(
                Tone.BAD, tr("Under the terms as they now are: {text}", text=error.text)
            )
