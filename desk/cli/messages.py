"""Commands on loose files. They need no journal, and record nothing."""

from argparse import Namespace
from contextlib import closing
from pathlib import Path

from desk.cli.common import bids_json, given_columns, report, tell
from desk.disk import read_up_to
from desk.domain.bidding import application_rules
from desk.domain.core import auction_text
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.intake.files import read_bid_file
from desk.intake.roles.doubts import Answers, KnownAnswers
from desk.rni import codec
from desk.rni.announcements import ANNOUNCEMENTS, auction_of
from desk.rni.explain import explain
from desk.rni.wire import MAX_BYTES, Wire, read_wire
from desk.settings.home import Home
from desk.settings.model import Settings, rule_book
from desk.workflows.core.desk import has_been_opened, open_desk
from desk.workflows.tables.kept_answers import known_answers


def _read_message(path: Path) -> Wire:
    return read_wire(read_up_to(path, MAX_BYTES))


def decode(options: Namespace) -> None:
    wire = _read_message(options.file)
    explanation = explain(wire, rule_book(Settings()))
    errors = [
        {"idc": fault.field, "code": fault.code, "text": f"{fault.meaning} {fault.advice}"}
        for fault in explanation.faults
    ]
    data = {"type": wire.type, "category": wire.category, "fields": wire.fields, "errors": errors}
    report(options, data, explanation.text())


def _answers(home: Home, settings: Settings, given: Answers) -> KnownAnswers:
    """The `given` answers, with those that the desk keeps if this folder has served as a desk."""
    if not has_been_opened(home, settings):
        return KnownAnswers(given=given)
    with closing(open_desk(home, settings=settings)) as desk:
        return known_answers(desk, given)


def check(options: Namespace) -> int:
    wire = _read_message(options.announcement)
    message = None if wire.returned else codec.decode(wire)
    if not isinstance(message, ANNOUNCEMENTS):
        raise Unreadable(
            tr(
                "{path} is a {type}, not an announcement.",
                path=options.announcement,
                type=wire.type,
            )
        )
    home = Home.at(options.home)
    settings = home.load_settings()
    auction = auction_of(message, rule_book(settings))
    answers = _answers(home, settings, given_columns(options, options.bids))
    reading = read_bid_file(options.bids, auction, answers=answers)
    entries = reading.entries
    for note in reading.notes:
        tell(note)
    verdict = application_rules.check(auction, entries)
    findings = [
        {"row": f.row, "severity": f.severity, "rule": f.rule, "text": f.text}
        for f in verdict.findings
    ]
    lines = [
        auction_text.full_title(auction),
        tr("Read: {bids}", bids=auction_text.bids_text(auction, verdict.bids)),
        *([finding.text for finding in verdict.findings] or [tr("No faults.")]),
        tr("The Bank would take: {bids}", bids=auction_text.bids_text(auction, verdict.bank_reads)),
    ]
    reads = bids_json(verdict.bank_reads)
    data = {"bids": bids_json(entries), "findings": findings, "bank_reads": reads}
    report(options, data, "\n".join(lines))
    if verdict.errors:
        tell(tr("These bids cannot be sent. Errors: {count}.", count=len(verdict.errors)))
    return 1 if verdict.errors else 0
