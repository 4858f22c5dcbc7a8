"""What a reader made of a sheet, what it must ask, and the answers that it can be given."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from desk.domain.core.errors import Unreadable
from desk.intake.tables import Row


class ColumnRole(StrEnum):
    """The values are the names that `--columns` takes, and are stored."""

    QUOTE = "quote"  # a bid's quote, or an order's limit
    AMOUNT = "amount"
    ISIN = "isin"  # the security to deliver in an exchange
    REFERENCE = "reference"  # an order's own
    CLIENT = "client"
    ACCOUNT = "account"
    SECURITY = "security"  # says which line the row is for
    SIDE = "side"
    STATUS = "status"
    MARKET = "market"  # market prices, which serve as the line's reference level
    CASH = "cash"
    RUNNING_TOTAL = "running_total"
    IGNORED = "ignored"


class RowRole(StrEnum):
    TITLE = "title"
    HEADING = "heading"
    READ = "read"  # a bid or an order
    TOTAL = "total"
    DEAD = "dead"
    OTHER_LINE = "other_line"
    NOTE = "note"


class WordMeaning(StrEnum):
    """What a word under a side or a status means. The values are stored."""

    BUY = "buy"
    SELL = "sell"
    LIVE = "live"
    DEAD = "dead"


@dataclass(frozen=True)
class Answers:
    """A user's answers about one layout. A column is named by its letter or its heading."""

    columns: Mapping[str, ColumnRole] = field(default_factory=dict)
    words: Mapping[str, WordMeaning] = field(default_factory=dict)  # in lower case

    def __or__(self, later: "Answers") -> "Answers":
        """Merges two sets of answers. The later column for a role replaces the earlier one."""
        taken = set(later.columns.values()) - {ColumnRole.IGNORED}
        kept = {column: role for column, role in self.columns.items() if role not in taken}
        return Answers({**kept, **later.columns}, {**self.words, **later.words})

    @property
    def flag(self) -> str:
        """The answers as `--columns` takes them: `amount=E,sell=vende`."""
        pairs = (*self.columns.items(), *self.words.items())
        return ",".join(f"{meaning}={name}" for name, meaning in pairs)


@dataclass(frozen=True)
class KnownAnswers:
    """All the answers that a reader has.

    Those `given` hold for any layout, and outrank the `kept`.
    """

    kept: Mapping[str, Answers] = field(default_factory=dict)  # by `MarkedSheet.layout`
    given: Answers = field(default_factory=Answers)

    def about(self, layout: str) -> Answers:
        return self.kept.get(layout, Answers()) | self.given


NO_ANSWERS = KnownAnswers()


@dataclass(frozen=True)
class MarkedSheet:
    """One table as its owner sees it, with the role that each row and column was given."""

    name: str
    rows: Sequence[Row]
    # The same for tables of one kind with the same headings in the same columns. It is empty for a
    # table without headings, whose answers hold only once.
    layout: str = ""
    headings: Mapping[int, str] = field(default_factory=dict)  # by column, counted from 0
    column_roles: Mapping[int, ColumnRole] = field(default_factory=dict)
    row_roles: Mapping[int, RowRole] = field(default_factory=dict)  # by `Row.number`


class Option(NamedTuple):
    """One answer that a `Doubt` offers."""

    label: str
    answers: Answers
    column: int | None = None  # to point at in the sheet


class Doubt(Unreadable):
    """A question about a table, whose `options` would let us read it. Its text names the flag."""

    def __init__(
        self, refusal: str, question: str, options: Sequence[Option], sheet: MarkedSheet
    ) -> None:
        super().__init__(refusal)
        self.question, self.options, self.sheet = question, options, sheet
