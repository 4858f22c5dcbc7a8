"""A role for each row of a table of bids or orders. Every row is read, listed or refused."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import product
from typing import Generic, TypeVar

from desk.domain.core.auction import Auction, Operation
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.domain.core.money import show_amount
from desk.intake.figures import is_figure, quote_in, reads
from desk.intake.numbers import quoted
from desk.intake.roles import totals, words
from desk.intake.roles.doubts import Answers, ColumnRole, MarkedSheet, Option, RowRole, WordMeaning
from desk.intake.roles.exclusions import Exclusions
from desk.intake.roles.layout import Layout
from desk.intake.roles.marks import DEAD, KEEPS, YES, Marks, mark_in
from desk.intake.roles.odd_rows import OddRows
from desk.intake.roles.owners import Owners
from desk.intake.roles.questions import (
    BLANK,
    ColumnInDoubt,
    RowInDoubt,
    answer_name,
    column_name,
    doubt,
    ignoring,
    shown_word,
)
from desk.intake.roles.remarks import order_reference_column
from desk.intake.tables import (
    Row,
    Struck,
    at_row,
    column_letter,
    plain_note,
    skipped,
)

_MOST_PROBLEMS = 20
_MOST_WORDS = 4  # in one question
T = TypeVar("T")


@dataclass
class SortedRows(Generic[T]):
    sheet: MarkedSheet
    read: list[tuple[Row, T]] = field(default_factory=list)
    dead: list[Row] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # of the rows that were skipped


def sort_rows(
    layout: Layout, auction: Auction, owners: Owners, read: Callable[[Row], T]
) -> SortedRows[T]:
    """Gives each row its role. `read` makes a bid or an order of each row that is taken."""
    judge, roles = _Judge(layout, auction, owners), dict(layout.sheet.row_roles)
    columns = dict.fromkeys(layout.unread_columns(layout.body), ColumnRole.IGNORED)
    columns |= dict.fromkeys(owners.columns, ColumnRole.SECURITY) | dict(layout.sheet.column_roles)
    found = SortedRows[T](replace(layout.sheet, column_roles=columns, row_roles=roles))
    problems: list[Unreadable] = []
    reasons: dict[int, str] = {}
    for row in layout.titles:
        could_be_read = sum(map(is_figure, row.cells)) > 1
        reasons[row.number] = tr("a title") if could_be_read else plain_note(tr("a title"))
        if layout.is_stray_entry(row):
            problems.append(layout.out_of_line(row))
    for row in layout.body:
        try:
            if verdict := judge.reason_to_skip(row):
                roles[row.number], reasons[row.number] = verdict
            else:
                found.read.append((row, read(row)))
                roles[row.number] = RowRole.READ
        except Unreadable as error:
            problems.append(error)
    problems += _late_deaths(layout, roles)
    _refuse_or_ask(problems, layout, found.sheet)
    taken = [row for row, _ in found.read]
    refuse_m_beside_mm(taken, layout)
    reasons |= _check_totals(layout, taken, found.sheet)
    found.dead = [row for row in layout.body if roles[row.number] is RowRole.DEAD]
    rows = (row for row in (*layout.titles, *layout.body) if row.number in reasons)
    found.notes = [skipped(row, reasons[row.number]) for row in rows]
    return found


class _Judge:
    def __init__(self, layout: Layout, auction: Auction, owners: Owners) -> None:
        self._layout, self._auction, self._owners = layout, auction, owners
        figured = [r for r in layout.body if layout.has_figures(r) and not layout.is_total(r)]
        roles = layout.sheet.column_roles
        self._sides = [n for n in roles if roles[n] is ColumnRole.SIDE]
        self._statuses = [n for n in roles if roles[n] is ColumnRole.STATUS]
        self._is_ticked = {
            n: any(YES.fullmatch(mark_in(row, n)) for row in figured)
            for n in self._statuses
            if KEEPS.fullmatch(layout.label(n))
        }
        self._marks = Marks({n: layout.label(n) for n in layout.other_columns(figured)}, figured)
        ours = [row for row in figured if not owners.is_anothers(row)]
        self._exclusions = Exclusions(layout, auction, ours)
        self._side = _side_of(auction)
        self._odd = OddRows(layout, self._side, ours, owners.columns, self._is_dead)

    def _is_dead(self, row: Row) -> bool:
        try:
            return bool(self._death(row)) or self._exclusions.is_under_dead_title(row)
        except ColumnInDoubt:
            return False

    def reason_to_skip(self, row: Row) -> tuple[RowRole, str] | None:
        layout, owners = self._layout, self._owners
        if layout.is_heading(row):
            return RowRole.HEADING, plain_note(tr("a heading"))
        if layout.is_total(row):
            return RowRole.TOTAL, plain_note(tr("a total"))
        if layout.is_note(row):
            return RowRole.NOTE, tr("a note")
        told = layout.answers.words
        for column, cell in enumerate(row.cells if told else ()):
            if told.get(answer_name(column_letter(column), cell)) is WordMeaning.DEAD:
                return RowRole.DEAD, tr("you chose to leave out {text}", text=quoted(str(cell)))
        unknown = None
        if not owners.is_anothers(row):
            try:
                if mark := self._death(row):
                    return RowRole.DEAD, tr("it is marked {mark}", mark=mark)
            except ColumnInDoubt as error:
                unknown = error  # it matters only if the row is ours
        if other := owners.other_owner(row):
            return RowRole.OTHER_LINE, tr("it is for {other}", other=other)
        if reason := self._exclusions.reason_to_skip(row):
            is_dead = self._exclusions.is_under_dead_title(row)
            return RowRole.DEAD if is_dead else RowRole.OTHER_LINE, reason
        if unknown:
            raise unknown
        self._hold_side(row)
        refuse_misshapen(row, layout)
        reason = self._odd.reason_to_skip(row)
        return (RowRole.DEAD, reason) if reason else None

    def _death(self, row: Row) -> str | None:
        layout = self._layout
        marks = {n: mark_in(row, n) for n in self._statuses}
        told = layout.answers.words
        said = {n: words.status_of(mark, layout.label(n), told) for n, mark in marks.items()}
        # Only among ticks does a blank say anything.
        said |= {n: told.get(BLANK) for n in marks if not marks[n] and self._is_ticked.get(n)}
        for column in (n for n in said if said[n] is WordMeaning.DEAD):
            return quoted(f"{layout.label(column)} {row.at(column)}".strip())
        for column in (n for n in self._sides if re.fullmatch(DEAD, mark_in(row, n))):
            return quoted(str(row.at(column)))
        if death := self._marks.death(row):
            return death
        for column in (n for n in said if said[n] is None):
            if marks[column] or self._is_ticked.get(column):
                raise self._marks.doubt(row, column, layout.label(column))
        return None

    def _hold_side(self, row: Row) -> None:
        layout = self._layout
        for column in self._sides:
            if not (word := mark_in(row, column) or str(row.at(column))):  # a minus is a sale
                continue
            values = {
                "text": quoted(str(row.at(column))),
                "column": column_name(column, layout.labels),
            }
            if (side := words.side_of(word, layout.answers.words)) is None:
                if self._auction.security is None:  # a deposit has words of its own
                    continue
                cause = tr("{text} in column {column} may be a purchase or a sale.", **values)
                raise ColumnInDoubt(row, cause, column, word)
            self._side = self._side or side
            if side is self._side:
                continue
            cause = (
                tr(
                    "{text} in column {column} is a sale, and this auction takes purchases.",
                    **values,
                )
                if side is WordMeaning.SELL
                else tr(
                    "{text} in column {column} is a purchase, and this auction takes sales.",
                    **values,
                )
            )
            cause += " " + tr("Keep purchases and sales apart.")
            if words.is_plain_side(word, layout.label(column)) or word in layout.answers.words:
                raise at_row(row, cause)
            raise ColumnInDoubt(row, cause, column, word)


def _late_deaths(layout: Layout, roles: Mapping[int, RowRole]) -> Iterator[Unreadable]:
    """An error for each dead row that has the reference of a live one above it, as in a log."""
    column = order_reference_column(layout)
    live: dict[str, list[int]] = {}
    for row in (row for row in layout.body if row.at(column) != ""):
        above = live.setdefault(str(row.at(column)), [])
        if roles.get(row.number) is RowRole.READ:
            above.append(row.number)
        elif roles.get(row.number) is RowRole.DEAD and len(above) == 1:
            sentence = tr(
                "It may cancel row {row}, which has the same reference. Keep only one of them.",
                row=above[0],
            )
            yield at_row(row, sentence)


def _side_of(auction: Auction) -> WordMeaning | None:
    """Whether we buy or sell in this auction. A deposit is neither, so its rows need only agree."""
    if auction.operation in (Operation.COLLECTION, Operation.INVESTMENT):
        return None
    return WordMeaning.SELL if auction.operation is Operation.BUYBACK else WordMeaning.BUY


def _refuse_or_ask(problems: Sequence[Unreadable], layout: Layout, sheet: MarkedSheet) -> None:
    """Raises the problems as a question, or as a refusal if no answer could settle them all."""
    doubts = [one for one in problems if isinstance(one, ColumnInDoubt)]
    odd = [one for one in problems if isinstance(one, RowInDoubt)]
    if len(doubts) + len(odd) < len(problems) or not problems:
        return refuse_problems(list(map(str, problems)))
    if not doubts:
        first = odd[0]
        question = tr("Are the rows marked {text} to be read?", text=quoted(first.text))
        fates = [_fate(first.name, first.text, one) for one in _fates()]
        raise doubt(
            str(first), question, [*first.other_options, *fates], sheet, layout.source.answers.given
        )
    column = doubts[0].column
    by_word = {one.word: one for one in reversed(doubts) if one.column == column}
    unknown = sorted(filter(None, by_word))[:_MOST_WORDS]
    options = [*_meanings(unknown, column, layout), ignoring(column, layout.labels)]
    text = str(doubts[0].row.at(column))
    if not unknown or layout.sheet.column_roles.get(column) is ColumnRole.SIDE:
        name = answer_name(column_letter(column), text)
        options.append(_fate(name, text, WordMeaning.DEAD)._replace(column=column))
    texts = ", ".join(map(shown_word, unknown)) or shown_word(text)
    question = tr(
        "What is meant by {text} in column {column}?",
        text=texts,
        column=column_name(column, layout.labels),
    )
    causes = [str(one) for one in reversed(by_word.values())][:_MOST_PROBLEMS]
    raise doubt("\n".join(causes), question, options, sheet, layout.source.answers.given)


def _fates() -> dict[WordMeaning, str]:
    return {WordMeaning.DEAD: tr("leave the row out"), WordMeaning.LIVE: tr("read the row")}


def _fate(name: str, text: str, meaning: WordMeaning) -> Option:
    return Option(f"{shown_word(text)}: {_fates()[meaning]}", Answers(words={name: meaning}))


def _meanings(unknown: Sequence[str], column: int, layout: Layout) -> Iterator[Option]:
    role = layout.sheet.column_roles.get(column)
    names = (
        {WordMeaning.BUY: tr("a purchase"), WordMeaning.SELL: tr("a sale")}
        if role is ColumnRole.SIDE
        else _fates()
    )
    for meanings in product(names, repeat=len(unknown)) if unknown else ():
        told = dict(zip(unknown, meanings, strict=True))
        label = " · ".join(f"{shown_word(word)}: {names[one]}" for word, one in told.items())
        columns = {} if role else {column_letter(column): ColumnRole.STATUS}
        yield Option(label, Answers(columns, told), column)


def _check_totals(layout: Layout, taken: Sequence[Row], sheet: MarkedSheet) -> dict[int, str]:
    """Checks each total.

    One that does not add up means a misreading, unless skipped rows explain it.
    """
    amounts, roles = layout.amounts, sheet.row_roles
    stated = {r.number for r in layout.body if roles[r.number] is RowRole.TOTAL}
    read = {row.number for row in taken}
    if taken and max(stated, default=0) < taken[-1].number:  # or else a total will tell
        _refuse_averages(taken, layout)
    if not stated:
        return {}
    undead = {number for number, role in roles.items() if role is not RowRole.DEAD}
    living = {r.number for r in layout.body if r.number in read or not totals.looks_dead(r)}
    groups = [n for n in sheet.column_roles if n not in (layout.amount, layout.quote)]
    countings = (read, undead, undead & living, roles)
    summed, reasons = sum(amounts.get(number, 0) for number in read), {}
    for row in totals.unexplained(layout.body, amounts, stated, countings, groups):
        if totals.is_called_average(row) or not layout.is_called_total(row):
            continue
        may_count_unseen = layout.source.has_unseen_rows and amounts[row.number] > _block_sum(
            row, layout, read
        )
        if reads(quote_in, row.at(layout.quote)) and not may_count_unseen:
            raise at_row(row, tr("It is called a total, but does not add up, and could be a bid."))
        if not may_count_unseen:
            sentence = tr(
                "It is a total of € {stated}, but the rows that were read add up to € {total}."
                " Correct the total, or remove it.",
                stated=show_amount(amounts[row.number]),
                total=show_amount(summed),
            )
            raise at_row(row, sentence)
        reasons[row.number] = tr(
            "a total, although the rows in view add up to {total}", total=show_amount(summed)
        )
    return reasons


def _block_sum(total: Row, layout: Layout, read: Collection[int]) -> int:
    start = max((number for number in layout.sums if number < total.number), default=0)
    return sum(layout.amounts.get(number, 0) for number in read if start < number < total.number)


def _refuse_averages(taken: Sequence[Row], layout: Layout) -> None:
    amounts, summed = layout.amounts, 0
    for place, row in enumerate(taken):
        is_sum = place > 1 and amounts.get(row.number) == summed and not layout.is_named(row)
        summed += amounts.get(row.number, 0)
        if not is_sum or not reads(quote_in, quote := row.at(layout.quote)):
            continue
        above = [one for one in taken[:place] if one.number in amounts]
        is_apart = above and (row is taken[-1] or layout.blanks(row, above))
        bids = totals.quotes_of(above, layout.quote, amounts)
        if is_apart and totals.is_average(quote_in(quote), bids):
            sentence = tr(
                "It holds the sum of the amounts above and their average quote, so it may be a"
                " total. Label it Total, or if it is a bid, move it up."
            )
            raise at_row(row, sentence)


def refuse_misshapen(row: Row, layout: Layout) -> None:
    for cell in row.cells:
        if isinstance(cell, Struck):
            raise at_row(row, cell.cause)
    headed = len(layout.labels or layout.header.cells) if layout.header else len(row.cells)
    if any(map(is_figure, row.cells[headed:])):
        cause = tr("It has more figures than there are headings. Is a comma splitting one?")
        raise at_row(row, cause)


def refuse_problems(problems: list[str]) -> None:
    if (more := len(problems) - _MOST_PROBLEMS) > 0:
        problems[_MOST_PROBLEMS:] = [tr("And {count} more.", count=more)]
    if problems:
        raise Unreadable("\n".join(problems))


def refuse_m_beside_mm(rows: Sequence[Row], layout: Layout) -> None:
    """Refuses amounts in M where the table also writes MM, since M may then mean thousands."""
    label = layout.label(layout.amount)
    texts = [*layout.labels, *(str(cell) for row in layout.body for cell in row.cells)]
    if not any(re.search(r"(?<![a-z/])mm\b(?!/)", text, re.I) for text in texts):
        return
    for row in rows:
        cell = str(row.at(layout.amount))
        written = cell if re.search("[a-z]", cell, re.I) else f"{cell} {label}"
        if re.search(r"(?<![a-z])m\b", written, re.I):
            cause = tr(
                "{text} is ambiguous: beside MM, M may mean thousands. Write it in full.",
                text=quoted(written),
            )
            raise at_row(row, cause)
