"""Commands that read the journal."""

from argparse import Namespace
from collections.abc import Collection, Sequence
from dataclasses import asdict
from datetime import datetime

from desk.cli.common import bids_json, desk_for, report, tell
from desk.domain.bidding.supplementary import entitlement
from desk.domain.book.contracts import ContractFile, contract_subject
from desk.domain.book.dossier import Dossier, State
from desk.domain.core import auction_text
from desk.domain.core.comparisons import Agreed
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.core.money import euros, show_cash
from desk.domain.core.times import show_day, show_moment, start_of_day
from desk.domain.core.tone import Tone
from desk.domain.settling.reconcile import reconcile
from desk.workflows.admin import event_text, journal_search
from desk.workflows.bidding.bank_position_text import as_last_known, at_the_bank, last_known_text
from desk.workflows.bidding.overview import Overview, survey
from desk.workflows.settling import result_text
from desk.workflows.settling.payments import Payment, payments_among
from desk.workflows.watching.link import uncollected
from desk.workflows.watching.monitor import alarms_now


def status(options: Namespace) -> None:
    with desk_for(options) as desk:
        now, patience = desk.clock(), desk.settings.network.acknowledgement_seconds
        seen = survey(desk, start_of_day(now) if options.today else None)
        waiting = uncollected(desk, seen)
    dossiers, files = list(seen.dossiers.values()), seen.contracts
    if seen.remembered:
        tell(seen.away_because)
    if seen.remembered and options.json:
        tell(last_known_text(seen.as_of, now))
    # A contract that belongs to no auction here still gets its cash and differences told.
    listed = {dossier.id for dossier in dossiers}
    loose = {
        contract_subject(f.contract.number): f for f in files if f.contract.tender not in listed
    }
    cash = {dossier.id: result_text.cash_of(dossier, files) for dossier in dossiers}
    found = {dossier.id: result_text.discrepancies(dossier, files) for dossier in dossiers}
    for subject, file in loose.items():
        dossiers.append(Dossier(id=subject))
        found[subject] = result_text.contract_differences(file)
        cash[subject] = payments_among([], [file])
    lines = [f"{desk.settings.network.environment.label}  {desk.settings.dealer.name}"]
    if seen.remembered and not dossiers:
        lines.append(last_known_text(seen.as_of, now))
    for dossier in dossiers:
        if dossier.id in listed:
            lines += _status_lines(seen, dossier, now, patience, waiting)
        else:
            file = loose[dossier.id]
            lines.append(f"{dossier.id}  {file.contract.origin}  {file.state_text(now, patience)}")
            lines += (f"    {_payment_text(one)}" for one in cash[dossier.id])
        lines += (f"    ! {text}" for text in found[dossier.id])
    for test in seen.keys.tests:
        name, outcome = auction_text.agreement_name(test.agreement), test.outcome(now, patience)
        lines.append(tr("Key test, {name}: {outcome}", name=name, outcome=outcome))
    lines += (f"! {refusal.text}" for refusal in seen.refusals)
    data = [
        _status_json(
            dossier, dossier.state(now, patience), found[dossier.id], files, cash[dossier.id]
        )
        | _vouching(seen, dossier)
        for dossier in dossiers
    ]
    report(options, data, "\n".join(lines))


def _payment_text(payment: Payment) -> str:
    day = show_day(payment.day)
    what = (
        tr("We pay on {day}", day=day) if payment.amount < 0 else tr("We receive on {day}", day=day)
    )
    return f"{what}: {show_cash(abs(payment.amount))}"


def _vouching(seen: Overview, dossier: Dossier) -> dict[str, object]:
    return {
        "known": dossier.known and not seen.remembered,
        "as_of": seen.as_of.isoformat() if seen.as_of else None,
    }


def _status_lines(
    seen: Overview, dossier: Dossier, now: datetime, patience: float, waiting: Collection[str]
) -> list[str]:
    cutoff = show_moment(dossier.auction.cutoff, now) if dossier.auction else ""
    if dossier.extended and dossier.announced_cutoff:
        cutoff += f" ({tr('announced {time}', time=show_moment(dossier.announced_cutoff, now))})"
    heading = f"{dossier.id}  {dossier.title}  {cutoff}  {dossier.state(now, patience).label}"
    said = at_the_bank(dossier, now, patience, waiting)
    said = as_last_known(said, seen.as_of, now) if seen.remembered else said
    lines = [*dossier.notices, *(one.text for one in said)]
    figures = result_text.headline(dossier, seen.contracts)
    lines += (f"{label}: {figure}" for label, figure in figures.items())
    lines += (check.text for check in reconcile(dossier).checks if check.agreed is not Agreed.NO)
    return [heading, *(f"    {line}" for line in lines)]


def _status_json(
    dossier: Dossier,
    state: State,
    differences: list[str],
    files: Sequence[ContractFile],
    cash: Sequence[Payment],
) -> dict[str, object]:
    position, due = dossier.position, entitlement(dossier)
    return {
        "auction": dossier.id,
        "state": state.value,
        "standing": bids_json(dossier.standing),
        "pending": None if position.pending is None else bids_json(position.pending),
        "made_forms": [bids_json(form.bids) for form in position.made_forms],
        "read_out": bids_json(dossier.read_out),
        "returned": [fault.code for fault in position.returned.faults] if position.returned else [],
        "allotted": str(euros(dossier.result.allotted)) if dossier.result else None,
        "discrepancies": [*filter(None, [position.doubt]), *differences],
        "not_checked": [
            c.text for c in reconcile(dossier).checks if c.agreed is Agreed.NOT_CHECKED
        ],
        "leg_of": dossier.leg_of,
        "possible": [bids_json(bids) for bids in dossier.possible],
        "notices": [
            *dossier.notices,
            *(f.notice for f in files if f.notice and f.contract.tender == dossier.id),
        ],
        "entitlement": None if due is None else str(euros(due)),
        "cash": [
            {"day": one.day.isoformat(), "amount": str(euros(one.amount)), "what": one.what}
            for one in cash
        ],
    }


def alarms(options: Namespace) -> int:
    with desk_for(options, signing_in_may_fail=True) as desk:
        found = alarms_now(desk)
    names = {Tone.BAD: ("red", tr("RED")), Tone.CAUTION: ("amber", tr("AMBER"))}
    data = [{"auction": a.auction, "severity": names[a.tone][0], "text": a.text} for a in found]
    lines = (f"{names[alarm.tone][1]}  {alarm.text}" for alarm in found)
    report(options, data, "\n".join(lines) or tr("No alarms."))
    return int(any(alarm.tone is Tone.BAD for alarm in found))


def audit(options: Namespace) -> None:
    with desk_for(options) as desk:
        result = journal_search.audit(desk)
    if options.json or not result.problems:
        report(options, asdict(result), event_text.audit_text(result))
    if result.problems:
        raise Refused(event_text.audit_text(result))
