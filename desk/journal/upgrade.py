"""Bringing a journal to today's format."""

from pathlib import Path

import sqlalchemy as sa

from desk.domain.core.language import tr
from desk.journal.errors import JournalUnavailable
from desk.journal.schema import FORMAT


def stored_format(connection: sa.Connection) -> str | None:
    """None for an empty database. A format from a later version is refused."""
    if not sa.inspect(connection).has_table("alembic_version"):
        return None
    found: str | None = connection.scalar(sa.text("SELECT version_num FROM alembic_version"))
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


def migrate(connection: sa.Connection, target: str = FORMAT) -> None:
    from alembic import command, config  # slow to import, and most starts do without it

    options = config.Config(attributes={"connection": connection})
    scripts = str(Path(__file__).with_name("migrations"))
    options.set_main_option("script_location", scripts.replace("%", "%%"))
    command.upgrade(options, target)
