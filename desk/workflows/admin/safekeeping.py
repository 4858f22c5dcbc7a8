"""Backing the journal up, restoring it, and moving it to PostgreSQL."""

from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import replace
from pathlib import Path

from desk.domain.admin.people import Role
from desk.domain.core.errors import Refused, Unreadable
from desk.domain.core.language import tr
from desk.journal.errors import JournalDamaged
from desk.journal.reader import Reader
from desk.journal.records import JOURNAL, Action
from desk.journal.store import Journal
from desk.protocol import PROTOCOL
from desk.settings.model import Settings, SharedJournal
from desk.workflows.admin import auditing, backups, repairing, undoing
from desk.workflows.core import shared_settings
from desk.workflows.core.desk import JOURNAL_FILE, Desk, journal_for

_HOUSEKEEPING = (
    Action.SETTINGS_CHANGED,
    Action.LIMITS_CHANGED,
    Action.DESK_CHANGED,
    Action.BACKED_UP,
)


def back_up(desk: Desk, path: Path | None = None) -> Path:
    return backups.back_up(desk, path)


def backup_warnings(desk: Desk, path: Path) -> list[str]:
    return backups.backup_warnings(desk, path)


def preview_restore(desk: Desk, path: Path) -> undoing.Undone:
    """What a restore would undo. It changes nothing, and refuses what `restore` would refuse."""
    with (
        _fit_to_restore(desk, path) as backup,
        backup.read(long=True) as theirs,
        suppress(JournalDamaged, Unreadable, ValueError, KeyError),  # a reason to restore
        desk.view() as view,
    ):
        if view.is_believed and view.away:
            raise view.away
        view.require_any()
        return undoing.compare(view.recorded, theirs, desk.rules)
    return undoing.Undone(known=False)


def restore(desk: Desk, path: Path) -> Path:
    """Restores a backup, and gives the place where the replaced journal is kept."""
    return restore_backup(desk, path).kept or desk.journal.backups


def restore_backup(desk: Desk, path: Path) -> repairing.Repaired:
    """Restores a backup's users, limits and shared settings, and puts back all else since."""
    with _fit_to_restore(desk, path) as backup, ExitStack() as stack:
        at_hand, sources = repairing.gather(desk), repairing.copy_of(desk, stack)
        kept: Path | None
        try:
            kept = backups.save_unrecorded(desk)
            sources[:0] = _if_whole(desk, kept, stack)
        except JournalDamaged:
            kept = desk.journal.start_again()
        with desk.journal.replace_with(backup, desk.author()) as writer:
            repaired = repairing.make_good(desk, writer, sources, at_hand, path.name)
    desk.book.forget()
    desk.catch_up()
    return replace(repaired, kept=kept)


def move_to_postgres(desk: Desk, settings: Settings) -> int:
    """Moves this seat's SQLite journal to where `settings` say, and gives its number of events."""
    if settings.rehearsal or not settings.journal.url:
        raise Refused(tr("Give a PostgreSQL URL. A rehearsal always keeps its journal on this PC."))
    if not (desk.folder / JOURNAL_FILE).exists():
        raise Refused(tr("There is no journal at this seat to move."))
    source = Journal.in_file(desk.folder / JOURNAL_FILE, desk.journal.environment)
    with closing(source), closing(journal_for(settings, desk.folder)) as target:
        if is_in_use(target):
            raise Refused(tr("That database already holds a journal. Nothing was changed."))
        with desk.on_journal(source) as alone_desk, alone_desk.view(current=True) as view:
            view.policy.require(desk, Role.ADMINISTRATOR)
        _require_whole(desk, source)
        # The source's lock is held, so that nothing is written to it while it is being copied.
        with source.write(desk.author()) as old, target.replace_with(source, desk.author()) as new:
            copied = new.audit()
            if copied.problems or copied.latest_hash != old.head().hash:
                raise Refused(tr("The copy differs from the journal. Nothing was changed."))
            for writer in (old, new):
                writer.record(Action.MOVED, JOURNAL, {"url": settings.journal.url})
            alone = settings.model_copy(update={"journal": SharedJournal()})
            shared_settings.bring(new, shared_settings.in_force(alone, old), desk.home)
    return copied.events


def is_in_use(journal: Journal) -> bool:
    with journal.read() as reader:
        return bool(reader.latest(1, actions=[one for one in Action if one not in _HOUSEKEEPING]))


@contextmanager
def _fit_to_restore(desk: Desk, path: Path) -> Iterator[Journal]:
    repairing.require_authority(desk)
    with backups.opened(path) as backup:
        _require_whole(desk, backup)
        _require_ours(desk, backup)
        yield backup


def _require_whole(desk: Desk, journal: Journal) -> None:
    with journal.read(long=True) as reader:
        if problems := auditing.audit(reader, desk.rules).problems:
            raise Refused(" ".join([*problems, tr("Nothing was changed.")]))


def _require_ours(desk: Desk, backup: Journal) -> None:
    """Refuses another dealer's or environment's backup, so that a test's never becomes live."""
    with backup.read() as reader:
        last = reader.latest(1, actions=[Action.RECEIVED])
        is_foreign = reader.environment() not in (None, desk.settings.network.environment)
    if is_foreign or not all(PROTOCOL.is_for(event.clear, desk.identity) for event in last):
        raise Refused(tr("This backup is of another dealer or environment."))


def _if_whole(desk: Desk, path: Path, stack: ExitStack) -> list[Reader]:
    """The backup's reader in a list, which is empty if the backup fails its audit."""
    reader = stack.enter_context(stack.enter_context(backups.opened(path)).read(long=True))
    with suppress(JournalDamaged, Unreadable, ValueError, KeyError):
        return [] if auditing.audit(reader, desk.rules).problems else [reader]
    return []
