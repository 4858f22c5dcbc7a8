"""Commands that read the journal."""

from argparse import Namespace
from dataclasses import asdict
from datetime import datetime

from desk.cli.common import bids_json, desk_for, report
from desk.domain import describe
from desk.domain.dossier import Dossier, State
from desk.domain.errors import Refused
from desk.domain.language import tr
from desk.domain.times import show_moment
from desk.workflows import history, keys
from desk.workflows.overview import all_dossiers, start_of_day
from desk.workflows.standing import at_the_bank


def status(options: Namespace) -> None:
    with desk_for(options) as desk:
        now, patience = desk.clock(), desk.settings.network.acknowledgement_seconds
        dossiers = all_dossiers(desk, start_of_day(now) if options.today else None)
        with desk.journal.read() as reader:
            key_status = keys.key_status(reader)
    lines = [f"{desk.settings.network.environment.label}  {desk.settings.dealer.name}"]
    for dossier in dossiers:
        lines += _status_lines(dossier, now, patience)
    for test in key_status.tests:
        name, outcome = describe.agreement_name(test.agreement), test.outcome(now, patience)
        lines.append(tr("Key test, {name}: {outcome}", name=name, outcome=outcome))
    data = [_status_json(dossier, dossier.state(now, patience)) for dossier in dossiers]
    report(options, data, "\n".join(lines))


def _status_lines(dossier: Dossier, now: datetime, patience: float) -> list[str]:
    cutoff = show_moment(dossier.auction.cutoff, now) if dossier.auction else ""
    heading = f"{dossier.id}  {dossier.title}  {cutoff}  {dossier.state(now, patience).label}"
    return [heading, *(f"    {said.text}" for said in at_the_bank(dossier, now, patience))]


def _status_json(dossier: Dossier, state: State) -> dict[str, object]:
    position = dossier.position
    return {
        "auction": dossier.id,
        "state": state.value,
        "standing": bids_json(dossier.standing),
        "pending": None if position.pending is None else bids_json(position.pending),
        "returned": [fault.code for fault in position.returned.faults] if position.returned else [],
        "allotted": None,
        "discrepancies": [position.doubt] if position.doubt else [],
    }


def audit(options: Namespace) -> None:
    with desk_for(options) as desk:
        result = history.audit(desk)
    if options.json or not result.problems:
        report(options, asdict(result), history.audit_text(result))
    if result.problems:
        raise Refused(history.audit_text(result))
