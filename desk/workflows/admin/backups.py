"""Backing the journal up. A backup holds clients' names, so each one is recorded."""

import hashlib
import secrets
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from desk.domain.core.errors import Refused, Unreadable
from desk.domain.core.language import tr
from desk.journal.records import Action
from desk.journal.store import Journal
from desk.workflows.admin import auditing
from desk.workflows.core.desk import JOURNAL_FILE, Desk
from desk.workflows.core.permissions import best_policy, policy_of

BACKUPS = "backups"  # the subject of their events
_SQLITE = b"SQLite format 3\0"


def back_up(desk: Desk, path: Path | None = None) -> Path:
    """Makes and records a backup. It needs a sign-in only if `limits.backup_role` is set."""
    policy = best_policy(desk)
    if policy.unknown:  # to this seat, but the journal that is about to be copied may say
        with desk.journal.read() as reader:
            policy = policy_of(desk, reader)
    if role := policy.limits.backup_role:
        policy.require(desk, role)
    path = save_unrecorded(desk, path)
    with path.open("rb") as file:
        digest = hashlib.file_digest(file, "sha256").hexdigest()
    try:
        desk.record(Action.BACKED_UP, BACKUPS, {"file": str(path.absolute()), "sha256": digest})
    except OSError as error:  # the data folder's disk is full, which is no reason to lose a backup
        raise Refused(
            tr(
                "The backup is in {path}, but it could not be recorded: {cause}.",
                path=path,
                cause=error.strerror,
            )
        ) from error
    return path


def save_unrecorded(desk: Desk, path: Path | None = None) -> Path:
    """Makes a backup without a role or a record, as a restore does of the journal it replaces."""
    name = f"{desk.clock():%Y%m%d-%H%M%S}-{secrets.token_hex(2)}.sqlite"
    path = path or desk.journal.backups / name
    if path.exists():
        raise Refused(tr("{path} already exists.", path=path))
    desk.journal.back_up(path)
    return path


def backup_warnings(desk: Desk, path: Path) -> list[str]:
    """Why a backup that was just made is no substitute for the earlier ones."""
    warnings = []
    with opened(path) as backup, backup.read(long=True) as reader:
        if problems := auditing.audit(reader, desk.rules).problems:
            said = tr("This backup fails the audit, and cannot be restored. Keep the earlier ones.")
            warnings.append(" ".join([said, *problems]))
    with desk.view() as view:
        if not view.is_believed:
            said = tr("This backup is of a journal that has lost events. Keep the earlier ones.")
            warnings.append(f"{said} {view.away}")
    return warnings


@contextmanager
def opened(path: Path) -> Iterator[Journal]:
    """Opens a copy of the backup, since opening one of an older format would upgrade it."""
    # A scanner that still holds the copy must not make a finished restore look like a failure.
    with path.open("rb") as file, tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        is_database = file.read(len(_SQLITE)) == _SQLITE
        copy = Path(shutil.copyfile(path, Path(folder) / JOURNAL_FILE))
        with closing(Journal.in_file(copy)) as backup:
            if not (is_database and backup.stored_format()):
                raise Unreadable(tr("{path} is not a backup of a journal.", path=path))
            yield backup
