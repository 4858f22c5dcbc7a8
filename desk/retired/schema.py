"""The journal's tables for SQLAlchemy. A test compares them with `desk.journal.formats`."""

import sqlalchemy as sa

from desk.journal.upgrade import FORMAT as FORMAT

metadata = sa.MetaData()


def _event_key() -> sa.Column[int]:
    return sa.Column(
        "seq", sa.Integer, sa.ForeignKey("events.seq"), primary_key=True, autoincrement=False
    )


def _text(name: str, *, index: bool = False, unique: bool = False) -> sa.Column[str]:
    return sa.Column(name, sa.Text, nullable=False, index=index, unique=unique)


# One row, locked by every write. It anchors the chain's end, so that a removed tail is noticed.
head = sa.Table(
    "head",
    metadata,
    sa.Column("id", sa.Integer, primary_key=True, autoincrement=False),
    sa.Column("seq", sa.Integer, nullable=False),
    _text("hash"),
    sa.Column("revision", sa.BigInteger, nullable=False),
    sa.Column("cro_serial", sa.Integer, nullable=False),
)

# Times and details are text, so that their hash is the same in every database.
events = sa.Table(
    "events",
    metadata,
    sa.Column("seq", sa.Integer, primary_key=True, autoincrement=False),
    _text("at"),
    _text("author"),
    _text("seat"),
    _text("action"),
    _text("subject"),
    _text("detail"),
    _text("hash"),
    sa.Index("ix_events_subject", "subject", "seq"),
    sa.Index("ix_events_action", "action", "seq"),
)

messages = sa.Table(
    "messages",
    metadata,
    _event_key(),
    _text("fingerprint", index=True, unique=True),
    _text("cro", index=True),
    sa.Column("raw", sa.LargeBinary, nullable=False),
    _text("clear"),
)

documents = sa.Table(
    "documents", metadata, _event_key(), sa.Column("content", sa.LargeBinary, nullable=False)
)

# Kept narrow and apart from the events, because a search scans it.
keywords = sa.Table("keywords", metadata, _event_key(), _text("words"))

# Finds today's business without reading the history.
subjects = sa.Table(
    "subjects",
    metadata,
    sa.Column("id", sa.Text, primary_key=True),
    _text("kind"),
    _text("due"),
    sa.Index("ix_subjects_due", "kind", "due"),
)

drafts = sa.Table(
    "drafts",
    metadata,
    sa.Column("auction", sa.Text, primary_key=True),
    _text("content"),
    _text("author"),
    _text("seat"),
    _text("at"),
)

passphrases = sa.Table(
    "passphrases",
    metadata,
    sa.Column("name", sa.Text, primary_key=True),
    _text("hash"),
    sa.Column("failures", sa.Integer, nullable=False),
    _text("tried_at"),
)

# One row: the environment that the journal belongs to. None until a desk has opened it.
environment = sa.Table("environment", metadata, sa.Column("name", sa.Text, primary_key=True))
