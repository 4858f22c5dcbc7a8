"""Applying the user's answers to a table's columns, and wording a doubt."""

import shlex
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from desk.domain.core.auction import Auction, QuoteKind
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.intake.numbers import quoted
from desk.intake.roles.doubts import (
    NO_ANSWERS,
    Answers,
    ColumnRole,
    Doubt,
    KnownAnswers,
    MarkedSheet,
    Option,
)
from desk.intake.tables import Row, at_row, column_letter

_MOST_FLAGS = 4
BLANK = "(blank)"  # names an empty cell in an answer


class TableSource(NamedTuple):
    """What is known of a table besides its cells."""

    name: str = ""
    answers: KnownAnswers = NO_ANSWERS
    has_unseen_rows: bool = False  # hidden or struck, which its totals may still count


NO_SOURCE = TableSource()


class ColumnInDoubt(Unreadable):
    """A row that could be read if we knew what one of its cells means."""

    def __init__(self, row: Row, cause: str, column: int, word: str = "") -> None:
        """Keeps the cell in doubt. `word` is given where the cell may say that the row is dead."""
        super().__init__(str(at_row(row, cause)))
        self.row, self.column, self.word = row, column, word


class RowInDoubt(Unreadable):
    """A row that is read or left out, according to what is answered about `name`."""

    def __init__(self, row: Row, cause: str, text: str, name: str) -> None:
        super().__init__(str(at_row(row, cause)))
        self.text, self.name = text, name
        self.other_options: list[Option] = []


def answer_name(place: str, text: object) -> str:
    """Names the rows that have `text` in one place, such as a column: `a:plafond`."""
    return f"{place}:{text}".lower().replace("=", "")


def shown_word(word: str) -> str:
    return tr("a blank") if word in ("", BLANK) else quoted(word)


def layout_key(kind: str, auction: Auction, labels: Sequence[str]) -> str:
    """The key under which a layout's answers are kept.

    Prices and yields have different keys, since one sheet may have a column for each.
    """
    quotes = "prices" if auction.quote_kind is QuoteKind.PRICE else "yields"
    return "|".join([f"{kind} in {quotes}", *map(str.lower, labels)]) if any(labels) else ""


def answered_roles(answers: Answers, labels: Sequence[str], width: int) -> dict[int, ColumnRole]:
    letters = {column_letter(n): n for n in range(width)}
    roles = {}
    for name, role in answers.columns.items():
        headed = [n for n, label in enumerate(labels) if label.lower() == name.strip().lower()]
        if name in letters or (not headed and name.upper() in letters):
            headed = [letters[name.upper()]]
        if len(headed) != 1:
            sentence = tr(
                "{name} names no single column of the table. Give a heading, or a letter from A"
                " to {last}.",
                name=quoted(name),
                last=column_letter(max(0, width - 1)),
            )
            raise Unreadable(sentence)
        roles[headed[0]] = role
    return roles


def column_name(column: int, labels: Sequence[str]) -> str:
    return f"{column_letter(column)} {''.join(labels[column : column + 1])}".strip()


def role_name(role: ColumnRole) -> str:
    names = {
        ColumnRole.QUOTE: tr("Quote"),
        ColumnRole.AMOUNT: tr("Amount"),
        ColumnRole.REFERENCE: tr("Reference no."),
        ColumnRole.CLIENT: tr("Client"),
    }
    return names[role]


def columns_option(columns: Mapping[ColumnRole, int], labels: Sequence[str]) -> Option:
    label = " · ".join(
        f"{role_name(role)}: {column_name(n, labels)}" for role, n in columns.items()
    )
    answers = Answers({column_letter(n): role for role, n in columns.items()})
    return Option(label, answers, next(iter(columns.values())))


def ignoring(column: int, labels: Sequence[str]) -> Option:
    label = tr("Ignore column {column}", column=column_name(column, labels))
    return Option(label, Answers({column_letter(column): ColumnRole.IGNORED}), column)


def doubt(
    cause: str, question: str, options: Sequence[Option], sheet: MarkedSheet, given: Answers
) -> Doubt:
    """Builds a `Doubt`.

    Each flag that it offers repeats what was `given`, as the command runs afresh.
    """
    offered = options[:_MOST_FLAGS]
    flags = (
        f"--columns {shlex.quote((given | one.answers).flag)} ({one.label})" for one in offered
    )
    advice = tr("To answer, add the option that is true: {flags}", flags="  |  ".join(flags))
    return Doubt(f"{cause}\n{advice}", question, options, sheet)
