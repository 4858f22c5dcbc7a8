"""Finding a journal's format, and bringing it to today's."""

from desk.domain.core.language import tr
from desk.journal import formats
from desk.journal.database import EngineConnection, Transaction, as_transaction, retired
from desk.journal.errors import JournalDamaged, JournalUnavailable
from desk.journal.formats import FORMAT as FORMAT
from desk.journal.formats import FORMAT_TABLE


def stored_format(connection: Transaction | EngineConnection) -> str | None:
    """The format that the database names, or None. A format from a later version is refused."""
    transaction = as_transaction(connection)
    if not transaction.has_table(FORMAT_TABLE):
        return None
    found: str | None = transaction.value(f"SELECT version_num FROM {FORMAT_TABLE}")
    if found and found > FORMAT:
        raise JournalUnavailable(
            tr(
                "The journal has format {found}, from a newer Asta Desk; this one reads up to"
                " {known}. Install the newer version.",
                found=found,
                known=FORMAT,
            )
        )
    return found


def whole_format(transaction: Transaction) -> str | None:
    """The stored format, or `JournalDamaged` if the database has only part of a journal."""
    if found := stored_format(transaction):
        missing = formats.missing_parts(transaction, found)
    else:
        missing = [FORMAT_TABLE] if present_tables(transaction) else []
    if missing:
        cause = tr("part of it is missing ({names})", names=", ".join(missing))
        raise JournalDamaged(tr("The journal cannot be used: {cause}.", cause=cause))
    return found


def present_tables(transaction: Transaction) -> list[str]:
    return transaction.existing([FORMAT_TABLE, *formats.tables()])


def upgrade(transaction: Transaction, found: str | None, target: str = FORMAT) -> None:
    """Upgrades a journal from the format that was `found`, or begins one if there was none."""
    formats.run_steps(transaction, found or "", target)
    if not found:
        transaction.insert("head", {"id": 1, "seq": 0, "hash": "", "revision": 0, "cro_serial": 0})
        transaction.run(formats.CREATE_FORMAT_TABLE)
    transaction.run(f"DELETE FROM {FORMAT_TABLE}")
    transaction.insert(FORMAT_TABLE, {"version_num": target})


def start_afresh(empty: Transaction) -> None:
    """For programs written against a release. The product does not use it."""
    upgrade(empty, None)


def migrate(connection: EngineConnection, target: str = FORMAT) -> None:
    """For programs written against a release. The product does not use it."""
    retired().migrate(connection, target)
