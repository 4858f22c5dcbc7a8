"""The environment that the journal belongs to."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.create_table("environment", sa.Column("name", sa.Text, primary_key=True))
