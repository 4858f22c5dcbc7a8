"""What needs someone's attention now, most urgent first."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from enum import Enum, auto

from desk.book.recovery_days import SUSPENDED_AFTER
from desk.domain.book.contracts import Answered
from desk.domain.book.dossier import Dossier, State
from desk.domain.core import auction_text
from desk.domain.core.language import tr
from desk.domain.core.times import seconds_between, show_day, show_moment
from desk.domain.core.tone import Statement, Tone
from desk.domain.watching.clock_offset import TOLERANCE_SECONDS, clock_offset, offset_text
from desk.journal.records import Event
from desk.settings.model import Settings
from desk.workflows.admin.event_text import sentence
from desk.workflows.admin.left_behind import LeftBehind
from desk.workflows.bidding.approvals import override_summary
from desk.workflows.bidding.bank_position_text import not_left_text, void_form_text
from desk.workflows.bidding.four_eyes import Proposed, covered, has_round_grown, still_asked
from desk.workflows.bidding.order_remarks import has_grown, worst_amount
from desk.workflows.bidding.overview import HeldAnswer, Overview
from desk.workflows.settling.contract_answers import return_text
from desk.workflows.watching.duty_alarms import (
    cash_notices,
    credit_troubles,
    key_test_reminders,
    limit_troubles,
    refusal_trouble,
)
from desk.workflows.watching.link import silence
from desk.workflows.watching.order_alarms import order_troubles
from desk.workflows.watching.repair_alarms import repair_troubles
from desk.workflows.watching.result_alarms import awaits_result, contract_troubles, result_troubles

_LATE_HOUR = 16  # from then on, a contract still unanswered rings again
_STALE_SECONDS = 24 * 3600  # an auction's troubles stop ringing this long after its cut-off
_RESET_RED_SECONDS, _RESET_AMBER_SECONDS = 24 * 3600, 7 * 24 * 3600  # for seats that were off


class Remedy(Enum):
    """What an alarm's button does."""

    SHOW_AUCTION = auto()
    TEST_KEYS = auto()
    SHOW_KEYS = auto()
    SHOW_JOURNAL = auto()
    SHOW_CONTRACTS = auto()
    APPROVE = auto()
    REVIEW_OVERRIDE = auto()
    RECOVER = auto()
    RECORD_OUTCOME = auto()
    ENTER_PASSWORD = auto()
    SHOW_ORDERS = auto()
    REPAIR_JOURNAL = auto()
    CARRY_OVER = auto()


@dataclass(frozen=True)
class Alarm:
    key: str  # the same for as long as it is the same trouble
    tone: Tone
    text: str
    remedy: Remedy | None = None
    auction: str | None = None


@dataclass(frozen=True)
class Health:
    """What is wrong with each part that the desk depends on, if anything."""

    link: str | None = None
    journal: str | None = None
    keys: str | None = None
    uncollected: frozenset[str] = frozenset()  # the CROs of messages that are stuck in the outbox
    spool: str | None = None
    needs_password: bool = False  # which is all that is wrong with the journal
    needs_repair: bool = False  # the journal answers, but has lost what it held
    disk: Statement | None = None
    left_behind: LeftBehind | None = None
    resets: tuple[Event, ...] = ()  # of an administrator's passphrase


def alarms(overview: Overview, health: Health, settings: Settings, now: datetime) -> list[Alarm]:
    found = [*_health_alarms(health), *_link_alarms(overview, health, settings, now)]
    found += _people_alarms(health, now)
    if overview.policy.barrier:
        found.append(Alarm("barrier", Tone.BAD, overview.policy.barrier))
    found += (Alarm(*one, Remedy.SHOW_JOURNAL) for one in repair_troubles(overview, now))
    if caution := overview.policy.caution:
        found.append(Alarm("controls", Tone.BAD, caution, Remedy.REPAIR_JOURNAL))
    for dossier in overview.dossiers.values():
        if dossier.auction and dossier.seconds_left(now) > -_STALE_SECONDS:
            found += _auction_alarms(overview, dossier, settings, now)
        elif not dossier.auction:
            found += _lost_terms_alarms(dossier, now)
        for kind, tone, text in result_troubles(dossier, overview.contracts, settings, now):
            key = f"{kind}/{dossier.id}/{dossier.result.stamp if dossier.result else ''}"
            text = f"{dossier.title}: {text}"
            found.append(Alarm(key, tone, text, Remedy.SHOW_AUCTION, dossier.id))
        for key, tone, text in order_troubles(overview, dossier, settings, now):
            found.append(
                Alarm(key, tone, f"{dossier.title}: {text}", Remedy.SHOW_ORDERS, dossier.id)
            )
    for trouble, auction in limit_troubles(overview, now):
        found.append(Alarm(*trouble, Remedy.SHOW_AUCTION if auction else None, auction))
    for file in overview.contracts:
        found += (Alarm(*one, Remedy.SHOW_CONTRACTS) for one in contract_troubles(file, now))
    found += _contract_alarms(overview, settings, now)
    found += _key_alarms(overview, now)
    found += _duty_alarms(overview, settings, now)
    offset = clock_offset([sent for sent in overview.answered if sent.sent_at.date() == now.date()])
    if offset and abs(offset) > TOLERANCE_SECONDS:
        found.append(Alarm("clock", Tone.CAUTION, offset_text(offset)))
    days = overview.recovery_days
    if days.run + days.used_today == SUSPENDED_AFTER - 1:
        text = tr(
            "Three consecutive operation days in recovery. The fourth brings suspension"
            " (securities art. 15.10)."
        )
        found.append(Alarm(f"recovery-days/{now.date()}", Tone.CAUTION, text))
    for event in overview.overrides:
        about = overview.dossiers.get(event.subject)
        text = override_summary(event, about.title if about else event.subject)
        found.append(Alarm(f"override/{event.seq}", Tone.CAUTION, text, Remedy.REVIEW_OVERRIDE))
    for event in overview.refused:
        text = tr("{file} was set aside. {reason}", **event.detail)
        found.append(Alarm(f"refused/{event.seq}", Tone.CAUTION, text, Remedy.SHOW_JOURNAL))
    return sorted(found, key=lambda alarm: -alarm.tone)


def unfinished(overview: Overview, now: datetime) -> list[str]:
    """What would be left unanswered if the window closed now."""
    found = []
    for dossier in overview.dossiers.values():
        is_recent = dossier.seconds_left(now) > -_STALE_SECONDS
        if (
            dossier.position.pending is not None
            and is_recent
            and not (dossier.result or dossier.cancelled)
        ):
            found.append(f"{dossier.title}: {tr('the Bank has not answered.')}")
        elif dossier.position.made_forms and dossier.is_open(now):
            text = tr("a recovery form is made, and not sent. Send it or discard it.")
            found.append(f"{dossier.title}: {text}")
        elif dossier.read_out_without_form and dossier.is_open(now):
            found.append(f"{dossier.title}: {_read_out_text()}")
        elif dossier.id in overview.unsent and dossier.is_open(now):
            found.append(f"{dossier.title}: {tr('the draft has not been sent.')}")
    for file in overview.contracts:
        if not file.is_settled:
            found.append(f"{file.contract.title}: {tr('to be answered')}")
    return found


def _read_out_text() -> str:
    return tr("bids were read out by telephone, and have no form. Make it, or retract them.")


def _health_alarms(health: Health) -> Iterator[Alarm]:
    if health.journal:
        remedy = Remedy.ENTER_PASSWORD if health.needs_password else Remedy.RECOVER
        if health.needs_repair:  # a key of its own, so that it rings after an outage too
            yield Alarm("journal/lost", Tone.BAD, health.journal, Remedy.REPAIR_JOURNAL)
        else:
            yield Alarm("journal", Tone.BAD, health.journal, remedy)
    if health.link:
        yield Alarm("link", Tone.BAD, health.link, Remedy.RECOVER)
    if health.spool:
        yield Alarm("spool", Tone.BAD, health.spool)
    if health.keys:
        yield Alarm("keys", Tone.BAD, health.keys, Remedy.SHOW_KEYS)
    if health.disk:
        yield Alarm(f"disk/{health.disk.tone.name}", *health.disk)


def _people_alarms(health: Health, now: datetime) -> Iterator[Alarm]:
    if left := health.left_behind:
        yield Alarm(f"left-behind/{left.users}", *left.statement, Remedy.CARRY_OVER)
    for event in health.resets:
        if (age := seconds_between(event.at, now)) < _RESET_AMBER_SECONDS:
            tone = Tone.BAD if age < _RESET_RED_SECONDS else Tone.CAUTION
            text = f"{sentence(event)} ({event.seat}, {show_moment(event.at, now)})."
            yield Alarm(f"reset/{event.seq}", tone, text, Remedy.SHOW_JOURNAL)


def _link_alarms(
    overview: Overview, health: Health, settings: Settings, now: datetime
) -> Iterator[Alarm]:
    owners = {a.reference: d for d in overview.dossiers.values() for a in d.position.applications}
    for sent in (one for one in overview.sent if one.reference in health.uncollected):
        key, text = f"not-left/{sent.reference}", not_left_text(sent, now)
        if dossier := owners.get(sent.reference):
            remedy = Remedy.RECOVER if dossier.is_open(now) else Remedy.SHOW_AUCTION
            yield Alarm(key, Tone.BAD, f"{dossier.title}: {text}", remedy, dossier.id)
        else:
            yield Alarm(key, Tone.BAD, text, Remedy.SHOW_JOURNAL)
    sent_first = silence(overview, now, patience := settings.network.acknowledgement_seconds)
    for test in overview.keys.tests:
        is_silent = test.last and sent_first and test.last.seq >= sent_first.seq
        if test.last and is_silent and test.last.reference not in health.uncollected:
            name, outcome = auction_text.agreement_name(test.agreement), test.outcome(now, patience)
            text = tr("Key test, {name}: {outcome}", name=name, outcome=outcome)
            yield Alarm(f"silent/{test.last.reference}", Tone.BAD, text, Remedy.TEST_KEYS)


def _asked_with(overview: Overview, dossier: Dossier) -> list[Proposed]:
    return still_asked(dossier, filter(None, map(overview.dossiers.get, covered(dossier))))


def _has_lapsed(overview: Overview, approved: Dossier) -> bool:
    return any(
        has_grown(
            request.approved_worst_case,
            worst_amount(line.auction, overview.orders.get(line.id), request.proposal.bids),
        )
        for line, _, _ in _asked_with(overview, approved)
        if line.auction and (request := line.request)
    )


def _auction_alarms(
    overview: Overview, dossier: Dossier, settings: Settings, now: datetime
) -> Iterator[Alarm]:
    def alarm(kind: str, tone: Tone, text: str, remedy: Remedy = Remedy.SHOW_AUCTION) -> Alarm:
        # Whatever is still wrong rings again, even if seen, as each deadline nears.
        key = f"{kind}/{dossier.id}/{dossier.basis}/{urgency if tone is Tone.BAD else 0}"
        return Alarm(key, tone, f"{dossier.title}: {text}", remedy, dossier.id)

    state = overview.state(dossier, now, settings.network.acknowledgement_seconds)
    to_deadline = dossier.seconds_left(now) - settings.desk.deadline_seconds
    urgency = (to_deadline <= settings.desk.alarm_seconds) + (to_deadline <= 0)
    if urgency and dossier.id in overview.unsent and dossier.is_open(now):
        yield alarm("draft", Tone.BAD, tr("the cut-off is near, and the draft has not been sent."))
    if state is State.OUTCOME_UNKNOWN:
        reason = dossier.position.doubt or tr("The Bank has not acknowledged our message.")
        remedy = Remedy.RECOVER if dossier.is_open(now) else Remedy.SHOW_AUCTION
        yield alarm("unknown", Tone.BAD, tr("outcome unknown. {reason}", reason=reason), remedy)
    request = dossier.request
    # A round's request is in each of its lines, and rings once.
    if request and request.lines[:1] in ((), (dossier.id,)) and dossier.is_open(now):
        if request.approver and _has_lapsed(overview, dossier):
            text = tr("the orders have changed since the approval, so approval is needed again.")
            yield alarm("lapsed", Tone.CAUTION, text)
        elif has_round_grown(_asked_with(overview, dossier), overview.dossiers.values()):
            text = tr("the round has grown since the approval, so approval is needed again.")
            yield alarm("lapsed", Tone.CAUTION, text)
        elif request.approver:
            yield alarm(
                "approved",
                Tone.CAUTION,
                tr("approved by {name}, and not yet sent.", name=request.approver),
            )
        else:
            text = tr("{name} asks for approval.", name=request.asker)
            yield alarm(f"asked/{request.reference}", Tone.BAD, text, Remedy.APPROVE)
    if state is State.FORM_SENT:
        text = tr("ask the Bank whether it has our recovery form.")
        yield alarm("form", Tone.CAUTION, text, Remedy.RECORD_OUTCOME)
    if dossier.position.made_forms and dossier.is_open(now):
        text = tr("a recovery form is made, and not sent. Send it or discard it.")
        reference = dossier.position.made_forms[-1].reference
        yield alarm(f"made/{reference}", Tone.CAUTION, text, Remedy.RECOVER)
    if dossier.consent and dossier.read_out_without_form and dossier.is_open(now):
        kind = f"read-out/{dossier.consent.at.isoformat()}"
        yield alarm(kind, Tone.CAUTION, _read_out_text(), Remedy.RECOVER)
    if dossier.position.has_void_form and dossier.is_open(now):
        yield alarm("void", Tone.BAD, void_form_text())
    if state is State.RETURNED and dossier.position.returned:
        reason = dossier.position.returned.faults[0].meaning
        yield alarm("returned", Tone.BAD, tr("our message was returned. {reason}", reason=reason))
    if state is State.CANCELLED and dossier.position.applications:
        yield alarm("cancelled", Tone.CAUTION, dossier.cancellation_text)
    has_bid_again = dossier.position.acknowledged or dossier.position.locked
    if dossier.reopened_at and dossier.is_open(now) and not has_bid_again:
        yield alarm("reopened", Tone.BAD, dossier.reopening_text)
    if dossier.changes and (dossier.is_open(now) or awaits_result(dossier)):
        changes = "; ".join(dossier.changes)
        yield alarm("terms", Tone.CAUTION, tr("the terms have changed. {changes}", changes=changes))
    if dossier.extended and dossier.announced_cutoff and dossier.id in overview.unsent:
        # A slip in the extension must not be all that keeps the draft's alarm quiet.
        ahead = settings.desk.deadline_seconds + settings.desk.alarm_seconds
        if 0 < seconds_between(now, dossier.announced_cutoff) <= ahead:
            text = tr(
                "the draft has not been sent, and the announced cut-off is {time}. Check the"
                " extension that was entered.",
                time=show_moment(dossier.announced_cutoff, now),
            )
            yield alarm("extension", Tone.CAUTION, text)


def _lost_terms_alarms(dossier: Dossier, now: datetime) -> Iterator[Alarm]:
    cutoff, doubt = dossier.announced_cutoff, dossier.position.doubt
    is_recent = cutoff and seconds_between(cutoff, now) < _STALE_SECONDS
    if doubt and is_recent and not (dossier.result or dossier.cancelled):
        key = f"unknown/{dossier.id}/{dossier.basis}"
        text = f"{dossier.title}: {tr('outcome unknown. {reason}', reason=doubt)}"
        yield Alarm(key, Tone.BAD, text, Remedy.SHOW_AUCTION, dossier.id)


def _contract_alarms(overview: Overview, settings: Settings, now: datetime) -> Iterator[Alarm]:
    for file in overview.contracts:
        state = file.state(now, settings.network.acknowledgement_seconds)
        if not file.is_settled and state is not Answered.SENT:
            due = file.contract.stamp.date()
            is_urgent = state is not Answered.NOT_YET or now.date() > due or now.hour >= _LATE_HOUR
            text = tr(
                "Contract {number}: {state}. Its answer is due on {day}.",
                number=file.contract.number,
                state=tr(state.value),
                day=show_day(due),
            )
            text += f" {file.notice}" if file.notice else ""
            held = overview.held_answers.get(file.contract.number, HeldAnswer(is_known=False))
            text += f" {returned}" if (returned := return_text(file, held)) else ""
            key = f"contract/{file.contract.number}/{file.basis}/{state.name}/{is_urgent}"
            yield Alarm(key, Tone.BAD if is_urgent else Tone.CAUTION, text, Remedy.SHOW_CONTRACTS)


def _duty_alarms(overview: Overview, settings: Settings, now: datetime) -> Iterator[Alarm]:
    for refusal in overview.refusals:
        remedy = Remedy.SHOW_KEYS if refusal.is_of_keys else Remedy.TEST_KEYS
        yield Alarm(*refusal_trouble(refusal, overview, now), remedy)
    if not settings.rehearsal:
        yield from (Alarm(*one, Remedy.TEST_KEYS) for one in key_test_reminders(overview, now))
    for trouble in (*credit_troubles(overview, now), *cash_notices(overview, now)):
        yield Alarm(*trouble, Remedy.SHOW_CONTRACTS)


def _key_alarms(overview: Overview, now: datetime) -> Iterator[Alarm]:
    if untested := overview.keys.untested:
        names = ", ".join(auction_text.agreement_name(agreement) for agreement in untested)
        text = tr("A key has changed. Run a key test: {names}.", names=names)
        changed = max(change.seq for change in overview.keys.changes)
        yield Alarm(f"untested/{changed}", Tone.CAUTION, text, Remedy.TEST_KEYS)
    for change in overview.keys.changes:
        if now.date() >= change.due:
            text = tr(
                "{key}: six months old since {day}. The Bank replaces keys at that age.",
                key=change.kind.label,
                day=show_day(change.due),
            )
            yield Alarm(f"old/{change.kind}", Tone.CAUTION, text, Remedy.SHOW_KEYS)
