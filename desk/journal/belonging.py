"""A journal belongs to one environment, so that a test's bid can never show as live."""

from desk.domain.core.language import tr
from desk.journal.database import Transaction
from desk.journal.errors import JournalUnavailable
from desk.journal.reader import Reader


def is_settled(transaction: Transaction, environment: str | None) -> bool:
    """Whether the journal needs no mark of its environment. Another environment's is refused."""
    found = Reader(transaction).environment()
    if found and environment and found != environment:
        raise JournalUnavailable(
            tr(
                "This journal belongs to the environment {found}, and this desk is in {wanted}.",
                found=found,
                wanted=str(environment),
            )
        )
    return bool(found or not environment)


def claim(transaction: Transaction, environment: str | None) -> None:
    if not is_settled(transaction, environment):
        transaction.insert("environment", {"name": str(environment)})
