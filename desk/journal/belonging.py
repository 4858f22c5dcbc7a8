"""A journal belongs to one environment, so that a test's bid can never show as live."""

import sqlalchemy as sa

from desk.domain.core.language import tr
from desk.journal import schema
from desk.journal.errors import JournalUnavailable
from desk.journal.reader import Reader
from desk.journal.upgrade import migrate

_STRAY = sa.text(
    "SELECT quote_ident(schemaname) FROM pg_tables WHERE schemaname IN ('public', current_user)"
    " AND tablename IN ('alembic_version', 'head', 'events', 'keywords')"
    " GROUP BY schemaname HAVING count(*) = 4"
)
# A row that this transaction has not written, so the schema was there before it.
_HAD_SCHEMA = sa.text("SELECT age(xmin) > 0 FROM pg_namespace WHERE nspname = :name")


def is_settled(connection: sa.Connection, environment: str | None) -> bool:
    """Whether there is no mark left to make. Another environment's journal is refused."""
    found = Reader(connection).environment()
    if found and environment and found != environment:
        raise JournalUnavailable(
            tr(
                "This journal belongs to the environment {found}, and this desk is in {wanted}.",
                found=found,
                wanted=str(environment),
            )
        )
    return bool(found or not environment)


def claim(connection: sa.Connection, environment: str | None) -> None:
    if not is_settled(connection, environment):
        connection.execute(schema.environment.insert(), {"name": str(environment)})


def adopt_stray(connection: sa.Connection) -> str | None:
    """Copies in a journal that was begun behind a pooler, and gives its format.

    Up to format 3, the schema was chosen by a start-up option. Where that was dropped, the first
    environment left its own schema empty, and all of them wrote to the default one.
    """
    own = connection.get_execution_options().get("schema")
    if not own or not (stray := connection.scalar(_STRAY)):
        return None
    if not connection.scalar(_HAD_SCHEMA, {"name": own}):
        raise JournalUnavailable(
            tr(
                "The database's schema {stray} holds a journal that another environment began."
                " To use it here too, have the empty schema {own} created. To start afresh, have"
                " its tables moved to another schema.",
                stray=stray,
                own=own,
            )
        )
    found: str = connection.scalar(sa.text(f"SELECT version_num FROM {stray}.alembic_version"))
    migrate(connection, found)
    connection.execute(schema.head.delete())
    present = sa.inspect(connection).get_table_names()
    for name in (table.name for table in schema.metadata.sorted_tables if table.name in present):
        connection.execute(sa.text(f"INSERT INTO {name} SELECT * FROM {stray}.{name}"))
    return found
