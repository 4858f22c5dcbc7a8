"""Commands for people, approvals and the journal's safekeeping."""

import os
from argparse import Namespace
from getpass import getpass

from desk.cli.common import (
    ask_for_missing_keys,
    at_a_terminal,
    bids_json,
    confirm,
    desk_for,
    report,
    tell,
)
from desk.domain.admin.people import Role
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.core.times import start_of_day
from desk.workflows.admin import configure, people, repairing, safekeeping, undoing
from desk.workflows.admin.fixed_settings import require_unfixed
from desk.workflows.bidding import approvals, four_eyes
from desk.workflows.bidding.bank_position_text import request_lines
from desk.workflows.bidding.overview import all_dossiers
from desk.workflows.core import permissions
from desk.workflows.core.desk import JOURNAL_PASSWORD, Desk

NEW_PASSPHRASE = "ASTADESK_NEW_PASSPHRASE"


def users(options: Namespace) -> None:
    with desk_for(options) as desk, desk.view(current=True) as view:
        found = view.policy.people
    data = [{"name": one.name, "roles": sorted(one.roles)} for one in found]
    lines = (
        f"{one.name}: {', '.join(sorted(role.label for role in one.roles)) or '-'}" for one in found
    )
    report(options, data, "\n".join(lines) or tr("This desk has no named users."))


def user(options: Namespace) -> None:
    with desk_for(options) as desk:
        is_new = permissions.require(desk, Role.ADMINISTRATOR).person(options.name) is None
        passphrase = ask_new_passphrase() if is_new or options.new_passphrase else ""
        people.save_person(desk, options.name, set(map(Role, options.roles)), passphrase)
    report(
        options,
        {"name": options.name, "roles": options.roles},
        tr("Saved {path}", path=options.name),
    )


def ask_new_passphrase() -> str:
    if NEW_PASSPHRASE in os.environ:
        return os.environ[NEW_PASSPHRASE]
    if not at_a_terminal():
        raise Refused(
            tr("Give the new passphrase at a terminal, or in {name}.", name=NEW_PASSPHRASE)
        )
    first, again = (
        getpass(f"{prompt}: ") for prompt in (tr("New passphrase"), tr("The same again"))
    )
    if first != again:
        raise Refused(tr("The two entries differ."))
    return first


def approve(options: Namespace) -> None:
    with desk_for(options) as desk:
        dossier = desk.dossier(options.auction)
        if dossier.request is None:
            raise Refused(tr("Nothing awaits approval in this auction."))
        covered = [desk.dossier(one) for one in four_eyes.covered(dossier)]
        lines = four_eyes.still_asked(dossier, covered)
        with desk.view(current=True) as view:
            books = desk.book.orders.read(view, covered)
        shown = [approvals.as_it_is_now(line, books.get(line.dossier.id)) for line in lines]
        for one in shown:
            grown = (tr("Warning: {text}", text=warning.text) for warning in one.warnings)
            tell("\n".join([one.dossier.title, *request_lines(one.dossier), *one.notes, *grown]))
        others = list(all_dossiers(desk, start_of_day(desk.clock())))
        for text in four_eyes.round_lines(lines, others):
            tell(text)
        if not options.yes:
            confirm(tr("Decline?") if options.decline else tr("Approve?"))
        whole = four_eyes.round_total(lines, others)
        approvals.decide(desk, dossier, approve=not options.decline, shown=shown, round_shown=whole)
    data: dict[str, object] = {
        "approved": not options.decline,
        "bids": bids_json(dossier.request.proposal.bids),
    }
    if len(lines) > 1:
        data["lines"] = [
            {"auction": line.dossier.id, "bids": bids_json(line.proposal.bids)} for line in lines
        ]
    report(options, data, tr("Declined") if options.decline else tr("Approved"))


def backup(options: Namespace) -> None:
    with desk_for(options) as desk:
        path = safekeeping.back_up(desk, options.file)
        warnings = safekeeping.backup_warnings(desk, path)
    for warning in warnings:
        tell(tr("Warning: {text}", text=warning))
    report(options, {"file": str(path), "warnings": warnings}, tr("Saved {path}", path=path))


def restore(options: Namespace) -> None:
    with desk_for(options, signing_in_may_fail=True) as desk:
        _require_no_window(desk)
        undone = safekeeping.preview_restore(desk, options.file)
        tell(undoing.undone_text(undone))
        if not options.yes:
            confirm(tr("Replace the journal with this backup?"))
        repaired = safekeeping.restore_backup(desk, options.file)
    data = {"replaced": str(repaired.kept or ""), "undone": _undone_json(undone)}
    said = f"{tr('Restored.')} {repairing.repaired_text(repaired)}"
    report(options, data | _repaired_json(repaired), said)


def repair(options: Namespace) -> None:
    with desk_for(options, signing_in_may_fail=True) as desk:
        tell(repairing.plan_text(desk))
        repairing.require_authority(desk)
        if not options.yes:
            confirm(tr("Repair the journal?"))
        ask_for_missing_keys(desk)
        repaired = repairing.repair(desk)
    report(options, _repaired_json(repaired), repairing.repaired_text(repaired))


def _repaired_json(repaired: repairing.Repaired) -> dict[str, object]:
    return {
        "put_back": sum(repaired.put_back.values()),
        "messages": repaired.messages,
        "altered": repaired.altered,
        "awaited": sorted({one.seat for one in repaired.awaited}),
        "in_doubt": repaired.in_doubt,
        "unread": repaired.unread,
    }


def _undone_json(undone: undoing.Undone) -> dict[str, object]:
    users = [
        {
            "name": one.before.name,
            "before": one.before.roles,
            "after": one.after.roles,
            "passphrase": one.passphrase_reverts,
        }
        for one in undone.users
    ]
    counts = {"known": undone.known, "events": undone.events}
    forms = {"forms": undone.forms, "reviews": undone.reviews}
    return counts | forms | {"bids": [], "limits": undone.limits, "users": users}


def move_journal(options: Namespace) -> None:
    with desk_for(options, own_journal=True) as desk:
        _require_no_window(desk)
        seen = desk.home.load_settings()
        settings = configure.with_changes(seen, {"journal.url": options.url or seen.journal.url})
        require_unfixed(desk.home, seen, settings)
        if at_a_terminal() and (password := getpass(tr("Database password") + ": ")):
            desk.vault.put(JOURNAL_PASSWORD, password)
        count = safekeeping.move_to_postgres(desk, settings)
        desk.home.save_settings(settings)
    said = tr(
        "Moved {count} events. This seat now uses {url}.", count=count, url=settings.journal.url
    )
    report(options, {"events": count}, said)


def _require_no_window(desk: Desk) -> None:
    if desk.home.window_lock.exists():
        raise Refused(tr("Close the window first. If it crashed, open it and close it again."))
