"""Bringing a journal to today's format."""

from pathlib import Path
from typing import TYPE_CHECKING

from desk.domain.core.language import tr
from desk.journal.database import Transaction, as_transaction
from desk.journal.errors import JournalUnavailable
from desk.journal.sqlite import create_tables

if TYPE_CHECKING:
    import sqlalchemy as sa

FORMAT = "0004"


def stored_format(connection: "Transaction | sa.Connection") -> str | None:
    """None for an empty database. A format from a later version is refused."""
    transaction = as_transaction(connection)
    if not transaction.has_table("alembic_version"):
        return None
    found: str | None = transaction.value("SELECT version_num FROM alembic_version")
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


def start_afresh(empty: Transaction) -> None:
    """Leaves a SQLite file as the migrations would, without the wait for Alembic to load."""
    create_tables(empty)
    empty.insert("head", {"id": 1, "seq": 0, "hash": "", "revision": 0, "cro_serial": 0})
    empty.run(
        "CREATE TABLE IF NOT EXISTS alembic_version (version_num VARCHAR(32) NOT NULL,"
        " CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num))"
    )
    empty.insert("alembic_version", {"version_num": FORMAT})


def migrate(connection: "sa.Connection", target: str = FORMAT) -> None:
    from alembic import command, config  # slow to import, and most starts do without it

    options = config.Config(attributes={"connection": connection})
    scripts = str(Path(__file__).with_name("migrations"))
    options.set_main_option("script_location", scripts.replace("%", "%%"))
    command.upgrade(options, target)
