"""Events, messages and drafts."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def _texts(*names: str) -> list[sa.Column[str]]:
    return [sa.Column(name, sa.Text, nullable=False) for name in names]


def _key(name: str, *references: sa.ForeignKey) -> sa.Column[int]:
    return sa.Column(name, sa.Integer, *references, primary_key=True, autoincrement=False)


def upgrade() -> None:
    head = op.create_table(
        "head",
        _key("id"),
        sa.Column("seq", sa.Integer, nullable=False),
        *_texts("hash"),
        sa.Column("revision", sa.BigInteger, nullable=False),
        sa.Column("cro_serial", sa.Integer, nullable=False),
    )
    op.bulk_insert(head, [{"id": 1, "seq": 0, "hash": "", "revision": 0, "cro_serial": 0}])
    op.create_table(
        "events",
        _key("seq"),
        *_texts("at", "author", "seat", "action", "subject", "detail", "hash"),
    )
    op.create_index("ix_events_subject", "events", ["subject", "seq"])
    op.create_index("ix_events_action", "events", ["action", "seq"])
    op.create_table(
        "messages",
        _key("seq", sa.ForeignKey("events.seq")),
        *_texts("fingerprint", "cro"),
        sa.Column("raw", sa.LargeBinary, nullable=False),
        *_texts("clear"),
    )
    op.create_index("ix_messages_fingerprint", "messages", ["fingerprint"], unique=True)
    op.create_index("ix_messages_cro", "messages", ["cro"])
    op.create_table("keywords", _key("seq", sa.ForeignKey("events.seq")), *_texts("words"))
    op.create_table("subjects", sa.Column("id", sa.Text, primary_key=True), *_texts("kind", "due"))
    op.create_index("ix_subjects_due", "subjects", ["kind", "due"])
    op.create_table(
        "drafts",
        sa.Column("auction", sa.Text, primary_key=True),
        *_texts("content", "author", "seat", "at"),
    )
