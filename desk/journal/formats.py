"""The journal's tables, as the steps of SQL that lead from one format to the next.

This is their only description, for SQLite and PostgreSQL alike. A released step is never edited.
"""

import re

from desk.journal.database import Transaction

STEPS = {
    "0001": """
        -- One row, locked by every write. It anchors the chain's end, so a removed tail is noticed.
        CREATE TABLE IF NOT EXISTS head (
            id INTEGER NOT NULL PRIMARY KEY,
            seq INTEGER NOT NULL,
            hash TEXT NOT NULL,
            revision BIGINT NOT NULL,
            cro_serial INTEGER NOT NULL
        );
        -- Times and details are text, so that their hash is the same in every database.
        CREATE TABLE IF NOT EXISTS events (
            seq INTEGER NOT NULL PRIMARY KEY,
            at TEXT NOT NULL,
            author TEXT NOT NULL,
            seat TEXT NOT NULL,
            action TEXT NOT NULL,
            subject TEXT NOT NULL,
            detail TEXT NOT NULL,
            hash TEXT NOT NULL
        );
        CREATE INDEX IF NOT EXISTS ix_events_subject ON events (subject, seq);
        CREATE INDEX IF NOT EXISTS ix_events_action ON events (action, seq);
        CREATE TABLE IF NOT EXISTS messages (
            seq INTEGER NOT NULL PRIMARY KEY REFERENCES events (seq),
            fingerprint TEXT NOT NULL,
            cro TEXT NOT NULL,
            raw BLOB NOT NULL,
            clear TEXT NOT NULL
        );
        CREATE UNIQUE INDEX IF NOT EXISTS ix_messages_fingerprint ON messages (fingerprint);
        CREATE INDEX IF NOT EXISTS ix_messages_cro ON messages (cro);
        -- This table is narrow and apart from the events, because a search scans it.
        CREATE TABLE IF NOT EXISTS keywords (
            seq INTEGER NOT NULL PRIMARY KEY REFERENCES events (seq),
            words TEXT NOT NULL
        );
        -- This table finds today's business without reading the history.
        CREATE TABLE IF NOT EXISTS subjects (
            id TEXT NOT NULL PRIMARY KEY,
            kind TEXT NOT NULL,
            due TEXT NOT NULL
        );
        CREATE INDEX IF NOT EXISTS ix_subjects_due ON subjects (kind, due);
        CREATE TABLE IF NOT EXISTS drafts (
            auction TEXT NOT NULL PRIMARY KEY,
            content TEXT NOT NULL,
            author TEXT NOT NULL,
            seat TEXT NOT NULL,
            at TEXT NOT NULL
        );
    """,
    "0002": """
        CREATE TABLE IF NOT EXISTS documents (
            seq INTEGER NOT NULL PRIMARY KEY REFERENCES events (seq),
            content BLOB NOT NULL
        );
    """,
    "0003": """
        CREATE TABLE IF NOT EXISTS passphrases (
            name TEXT NOT NULL PRIMARY KEY,
            hash TEXT NOT NULL,
            failures INTEGER NOT NULL,
            tried_at TEXT NOT NULL
        );
    """,
    "0004": """
        -- One row, once a desk has opened the journal: the environment that it belongs to.
        CREATE TABLE IF NOT EXISTS environment (
            name TEXT NOT NULL PRIMARY KEY
        );
    """,
}
FORMAT = max(STEPS)

# Every release looks for the format's number under this name.
FORMAT_TABLE = "alembic_version"
CREATE_FORMAT_TABLE = (
    f"CREATE TABLE IF NOT EXISTS {FORMAT_TABLE} (version_num VARCHAR(32) NOT NULL,"
    " CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num))"
)


def run_steps(transaction: Transaction, after: str = "", until: str = FORMAT) -> None:
    """Creates the missing tables and indexes of these steps, without rows."""
    script = _script(after, until)
    if transaction.is_shared:
        script = script.replace(" BLOB ", " BYTEA ")
    for statement in script.split(";")[:-1]:
        transaction.run(statement)


def tables(of_format: str = FORMAT) -> dict[str, list[str]]:
    """Each table's columns. A table comes after those that it refers to."""
    found = re.findall(r"CREATE TABLE IF NOT EXISTS (\w+) \(([^;]*)\);", _script("", of_format))
    return {name: [column.split()[0] for column in body.split(",")] for name, body in found}


def missing_parts(transaction: Transaction, of_format: str = FORMAT) -> list[str]:
    """The tables and unique indexes of that format that the database lacks.

    Indexes count because `pg_restore` makes them only once it has loaded every row.
    """
    unique = re.findall(r"CREATE UNIQUE INDEX IF NOT EXISTS (\w+)", _script("", of_format))
    wanted = [*tables(of_format), *unique]
    present = transaction.existing(wanted)
    return [name for name in wanted if name not in present]


def _script(after: str, until: str) -> str:
    return "".join(step for number, step in STEPS.items() if after < number <= until)
