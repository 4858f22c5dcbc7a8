"""What stands at the Bank, since when, and what is unanswered, in sentences."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import datetime

from desk.domain.bidding import application_rules
from desk.domain.book.bank_position import Holding, Position, Sending, Settled
from desk.domain.book.dossier import Dossier
from desk.domain.book.recovery_forms import Fate, RecoveryForm
from desk.domain.book.results import Result
from desk.domain.core import auction_text
from desk.domain.core.auction import Auction
from desk.domain.core.bids import Bid, as_entries, total
from desk.domain.core.language import tr
from desk.domain.core.money import show_amount, show_cash
from desk.domain.core.times import seconds_between, show_moment
from desk.domain.core.tone import Statement, Tone


def at_the_bank(
    dossier: Dossier, now: datetime, patience: float, uncollected: Collection[str] = ()
) -> list[Statement]:
    """Says what the Bank holds, and what is unanswered.

    `uncollected` holds the CROs of our messages that are still in the outbox.
    """
    stuck = (
        _not_left(one, now) for one in dossier.position.unanswered if one.reference in uncollected
    )
    return [*stuck, *_ours(dossier, now, patience), *map(_agent_copy, dossier.agent_copies)]


def last_known_text(as_of: datetime | None, now: datetime) -> str:
    if as_of is None:
        return tr("The journal is unavailable, and what stands at the Bank is not known.")
    return tr(
        "The journal is unavailable. This is as last known, at {time}: more may have been sent"
        " since.",
        time=show_moment(as_of, now),
    )


def as_last_known(
    said: Iterable[Statement], as_of: datetime | None, now: datetime
) -> list[Statement]:
    """Rewords the statements of `at_the_bank` for a seat that has only the last known state."""
    none, unknown = tr("No bids of ours stand."), tr("This seat knows of no bids of ours.")
    doubted = (
        Statement(Tone.PLAIN if tone is Tone.GOOD else tone, text.replace(none, unknown))
        for tone, text in said
    )
    return [Statement(Tone.CAUTION, last_known_text(as_of, now)), *doubted]


def beside_a_table(said: Iterable[Statement], dossier: Dossier) -> list[Statement]:
    """Shortens the statements of `at_the_bank`, where a table already lists the standing bids."""
    if dossier.auction is None or len(dossier.standing) < 2:
        return list(said)
    listed = summary(dossier.auction, dossier.standing)
    brief = tr("{total} in all", total=show_amount(total(dossier.standing)))
    return [
        Statement(tone, text.removesuffix(listed) + brief if text.endswith(f": {listed}") else text)
        for tone, text in said
    ]


def without_green(said: Iterable[Statement]) -> list[Statement]:
    """Makes the green statements plain, to go beside bids that have not gone or were returned."""
    return [Statement(Tone.PLAIN if tone is Tone.GOOD else tone, text) for tone, text in said]


def _not_left(sent: Sending, now: datetime) -> Statement:
    return Statement(Tone.BAD, not_left_text(sent, now))


def not_left_text(sent: Sending, now: datetime) -> str:
    return tr(
        "The message of {time} has NOT LEFT: the adapter has not collected it from the outbox.",
        time=show_moment(sent.sent_at, now),
    )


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
        return [Statement(Tone.CAUTION, dossier.cancellation_text)]
    if dossier.leg_of:
        text = tr("The purchase leg of the exchange {id}.", id=dossier.leg_of)
        return [Statement(Tone.PLAIN, text)]
    if auction is None:
        return [Statement(Tone.PLAIN, tr("No announcement of {id} has come.", id=dossier.id))]
    if dossier.explanations:
        return list(_explanations(auction, dossier.explanations))
    if position.holding and position.settled_by is Settled.RESULT:
        bids = summary(auction, position.standing)
        return [Statement(Tone.GOOD, tr("The result shows what stood: {bids}", bids=bids))]
    if position.holding:
        held: Iterable[Statement] = [_said_by_telephone(auction, position.holding, dossier, now)]
    else:
        held = () if position.recovery.voids_messages else _held(auction, dossier, now)
    forms = (_about_form(auction, position, form, now) for form in reversed(position.forms))
    questions = _open_questions(auction, position, now, patience)
    return [*_on_their_way(auction, dossier, now), *filter(None, forms), *questions, *held]


def _on_their_way(auction: Auction, dossier: Dossier, now: datetime) -> Iterator[Statement]:
    tone = Tone.CAUTION if dossier.is_open(now) else Tone.PLAIN
    for form in reversed(dossier.position.made_forms):
        yield Statement(tone, made_form_text(auction, form, now))
    if text := read_out_text(dossier, now):
        yield Statement(tone, text)


def read_out_text(dossier: Dossier, now: datetime) -> str:
    """Says which bids were read out by telephone and have no form yet, if any were."""
    if not (dossier.auction and dossier.consent and dossier.read_out_without_form):
        return ""
    return tr(
        "Bids were read out by telephone at {time}, and have no form yet: {bids}",
        time=show_moment(dossier.consent.at, now),
        bids=summary(dossier.auction, dossier.read_out),
    )


def made_form_text(auction: Auction, form: RecoveryForm, now: datetime) -> str:
    return tr(
        "A recovery form was prepared at {time}, and is not recorded as sent: {bids}",
        time=show_moment(form.at, now),
        bids=summary(auction, form.bids),
    )


def _explanations(auction: Auction, fitting: Sequence[Sequence[Bid]]) -> Iterator[Statement]:
    yield Statement(
        Tone.CAUTION,
        tr("Each of these applications explains the result. Ask the Bank which stood."),
    )
    yield from (Statement(Tone.PLAIN, summary(auction, bids)) for bids in fitting)


def _said_by_telephone(
    auction: Auction, said: Holding, dossier: Dossier, now: datetime
) -> Statement:
    text = tr(
        "By telephone at {time}, {official} said that the Bank holds: {bids}",
        time=show_moment(said.at, now),
        official=said.official,
        bids=summary(auction, said.bids) if said.bids else tr("no bids"),
    )
    return Statement(Tone.GOOD if dossier.known else Tone.PLAIN, text)


def _about_form(
    auction: Auction, position: Position, form: RecoveryForm, now: datetime
) -> Statement | None:
    values = {"time": show_moment(form.at, now), "bids": summary(auction, form.bids)}
    is_last = form is next((one for one in reversed(position.forms) if one.has_left), None)
    if form is position.recovery.final and (position.holding or position.doubt):
        tone, text = Tone.PLAIN, tr("The Bank received the form sent at {time}: {bids}", **values)
    elif form is position.recovery.final and form.fate is Fate.RECEIVED:
        tone, text = Tone.GOOD, tr("The recovery form sent at {time} stands: {bids}", **values)
    elif form is position.recovery.final:
        tone, text = Tone.BAD, tr("Every bid on our recovery form was excluded. Nothing stands.")
    elif form is position.recovery.unconfirmed:
        tone = Tone.CAUTION
        text = tr("Recovery form sent at {time}, not yet confirmed by the Bank: {bids}", **values)
    elif not is_last:
        return None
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
    """The sentences that describe a request to its approver."""
    auction, request = dossier.auction, dossier.request
    assert auction and request
    proposal = request.proposal
    return [
        f"{auction_text.direction(auction)}  ·  {auction.id}",
        *(auction_text.bid_text(auction, bid) for bid in proposal.bids if bids),
        auction_text.total_text(proposal.bids),
        *(
            auction_text.changed_bids(auction, dossier.standing, proposal.bids)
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
    listed = auction_text.bids_text(auction, bids)
    if len(bids) == 1:
        return listed
    return tr("{total} in all: {bids}", total=show_amount(total(bids)), bids=listed)


def returned_text(dossier: Dossier, now: datetime) -> str:
    """Says that the last message was returned, and why. It is empty otherwise."""
    return _return_text(returned, now) if (returned := dossier.position.returned) else ""


def _return_text(returned: Sending, now: datetime) -> str:
    faults = " ".join(fault.text for fault in returned.faults)
    when = show_moment(returned.sent_at, now)
    if not returned.bids:
        return tr("The withdrawal sent at {time} was returned. {faults}", time=when, faults=faults)
    return tr("The message sent at {time} was returned. {faults}", time=when, faults=faults)


def _open_questions(
    auction: Auction, position: Position, now: datetime, patience: float
) -> Iterator[Statement]:
    if position.returned:
        yield Statement(Tone.BAD, _return_text(position.returned, now))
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


def _held(auction: Auction, dossier: Dossier, now: datetime) -> Iterator[Statement]:
    position, held = dossier.position, dossier.position.acknowledged
    unsure = position.pending is not None or position.doubt or dossier.read_out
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
        for error in application_rules.check(auction, as_entries(held.bids)).errors:
            yield Statement(Tone.BAD, tr("Under the current terms: {text}", text=error.text))
