"""Rows that read well, but that a title, a label or a second figure puts in doubt."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence

from desk.domain.core.language import tr
from desk.intake import headings
from desk.intake.figures import is_figure, quote_in, reads
from desk.intake.numbers import quoted
from desk.intake.roles.accounts import account_titled
from desk.intake.roles.arithmetic import LOT, is_price
from desk.intake.roles.doubts import ColumnRole, WordMeaning
from desk.intake.roles.layout import Layout
from desk.intake.roles.questions import ColumnInDoubt, RowInDoubt, answer_name, column_name
from desk.intake.roles.remarks import Remarks
from desk.intake.roles.words import FREE_TEXT, sides_in_title
from desk.intake.tables import Row, column_letter

_AMENDS = re.compile(r"\b(nuov[oa]|new|modific\w+|amended|revised|rettific\w+|aggiornat\w)\b", re.I)
_ONLY_A_SIDE = re.compile(r"\W*(acquist[oi]|vendit[ae]|buys?|sells?|purchases|sales)\W*", re.I)
_PEOPLE = re.compile(r"\b(trader|operatore|sales|dealer|entered by|inserito da)\b", re.I)


class OddRows:
    def __init__(
        self,
        layout: Layout,
        side: WordMeaning | None,
        rows: Sequence[Row],
        named: Collection[int],
        is_dead: Callable[[Row], bool],
    ) -> None:
        """Looks over `rows`, which could be our bids. The `named` columns say whose a row is."""
        self._layout, self._side = layout, side
        others = [n for n in layout.other_columns(rows) if n not in named]
        self._remarks = Remarks(layout, side, rows, others, is_dead)
        self._blocks = dict(self._titled_blocks())
        self._first_block: Row | None = None
        self._seconds = [
            n
            for n in others
            if any(row.at(n) == "" for row in rows) or _AMENDS.search(layout.label(n))
        ]
        roles = layout.sheet.column_roles
        self._sides = [n for n in roles if roles[n] is ColumnRole.SIDE]
        self._titles = dict(self._titles_of_sides())
        labels = [n for n in others if not _PEOPLE.search(layout.label(n))]
        labels += (n for n in roles if roles[n] is ColumnRole.REFERENCE)
        self._odd = {number: n for n in labels[::-1] for number in self._breaks(rows, n)}

    def reason_to_skip(self, row: Row) -> str | None:
        """Why the row is skipped, if the user has said to skip it. With no answer, it asks."""
        if note := self._remarks.replacement(row):
            return tr("it is replaced, as {text} says", text=quoted(note))
        for doubt in (*self._doubts(row), *self._second_block(row), *self._remarks.doubts(row)):
            told = self._layout.answers.words.get(doubt.name)
            if told is WordMeaning.DEAD:
                return tr("you chose to leave out {text}", text=quoted(doubt.text))
            if told is not WordMeaning.LIVE:
                raise doubt
        self._check_second_figures(row)
        return None

    def _doubts(self, row: Row) -> Iterator[RowInDoubt]:
        layout = self._layout
        has_own_side = any(row.at(n) != "" for n in self._sides)
        for text in (layout.label(layout.amount), self._titles.get(row.number, "")):
            sides = sides_in_title(text)
            if self._side and sides - {self._side} and not (has_own_side and len(sides) > 1):
                cause = (
                    tr("It is under {text}, and this auction takes purchases.", text=quoted(text))
                    if self._side is WordMeaning.BUY
                    else tr("It is under {text}, and this auction takes sales.", text=quoted(text))
                )
                # What was answered for a placement must not hold for a buyback.
                place = "sales" if self._side is WordMeaning.BUY else "purchases"
                yield RowInDoubt(row, cause, text, answer_name(place, text))
        if (column := self._odd.get(row.number)) is not None:
            text = str(row.at(column))
            cause = tr(
                "{text} in column {column} is unlike the rows above, so the row may not be a bid.",
                text=quoted(text),
                column=column_name(column, layout.labels),
            )
            yield RowInDoubt(row, cause, text, answer_name(column_letter(column), text))

    def _titled_blocks(self) -> Iterator[tuple[int, Row]]:
        layout, title = self._layout, None
        above = {row.number for row in layout.titles}
        for row in (*layout.titles, *layout.body):
            if row.number not in above and layout.has_figures(row):
                if title:
                    yield row.number, title
            elif not layout.is_heading(row) and not layout.is_total(row):
                title = row

    def _second_block(self, row: Row) -> Iterator[RowInDoubt]:
        """A doubt if the row is in a second block. It is given only our live rows, in order."""
        title = self._blocks.get(row.number)
        first = self._first_block = self._first_block or title or row
        if title is None or first is title or first.text == title.text:
            return
        is_titled = first.number not in self._layout.amounts
        is_headed = any(
            self._layout.is_heading(one) and title.number < one.number < row.number
            for one in (() if is_titled else self._layout.body)
        )
        is_known = account_titled(title.text) or _ONLY_A_SIDE.fullmatch(title.text)
        if (is_titled or is_headed) and not is_known:
            cause = tr(
                "It is in a second block, {title}, which may not be meant to go with the first.",
                title=quoted(title.text),
            )
            yield RowInDoubt(row, cause, title.text, answer_name("block", title.text))

    def _titles_of_sides(self) -> Iterator[tuple[int, str]]:
        layout, title = self._layout, self._layout.source.name
        above = {row.number for row in layout.titles}
        for row in (*layout.titles, *layout.body):
            if row.number not in above and layout.has_figures(row):
                yield row.number, title
            elif not layout.is_heading(row) and sides_in_title(row.text):
                title = row.text

    def _breaks(self, rows: Sequence[Row], column: int) -> Iterator[int]:
        """The rows whose label breaks the one pattern that all those above them have."""
        layout = self._layout
        filled = {row.number for row in layout.body}
        is_first = column == 0 and not FREE_TEXT.search(layout.label(column))
        pattern, count, is_apart = "", 0, False
        for row in rows:
            shape = re.sub(r"\d+", "#", str(row.at(column)).lower())
            is_apart = count > 0 and (is_apart or row.number - 1 not in filled)
            if not count or shape == pattern:
                pattern, count, is_apart = shape, count + 1, False
                continue
            is_numbered = "#" in pattern
            is_label = re.search(r"[^\W\d]{2}", shape) and not is_figure(row.at(column))
            if layout.is_named(row) and "#" in shape:  # references come in several series
                return
            if is_apart:
                is_odd = count > 1 or is_numbered or not pattern
            else:
                is_odd = is_first and is_numbered and count > 1 and not layout.is_named(row)
            if is_label and is_odd:
                yield row.number
            elif shape:
                return

    def _check_second_figures(self, row: Row) -> None:
        for column in self._seconds:
            if self._is_second_quote(row, column) or self._is_second_amount(row, column):
                cause = tr(
                    "{text} in column {column} may replace the row's quote or amount."
                    " Keep only the terms that count.",
                    text=quoted(str(row.at(column))),
                    column=column_name(column, self._layout.labels),
                )
                raise ColumnInDoubt(row, cause, column)

    def _is_second_quote(self, row: Row, column: int) -> bool:
        cell, ours, label = row.at(column), row.at(self._layout.quote), self._layout.label(column)
        if headings.is_anothers(label, quote=True) or not reads(quote_in, ours) or cell == "":
            return False
        if not reads(quote_in, cell):  # such as `al meglio`
            return bool(_AMENDS.search(label)) and headings.is_plain_limit(label)
        return 0 < abs(quote_in(cell) - quote_in(ours)) < (10 if is_price(quote_in(ours)) else 1)

    def _is_second_amount(self, row: Row, column: int) -> bool:
        layout = self._layout
        cell, ours, label = row.at(column), layout.amounts.get(row.number), layout.label(column)
        is_part = re.search(r"\b(tot|totale?|complessivo)\b", layout.label(layout.amount), re.I)
        if is_part or not ours or headings.is_anothers(label) or not is_figure(cell):
            return False
        amount = layout.amount_of(cell) if reads(layout.amount_of, cell) else None
        if (heading := headings.heading_of(label)) or amount is None:
            return bool(heading and heading.holds is headings.Holds.AMOUNT and amount != ours)
        return amount != ours and not amount % LOT and (amount > 0 or bool(_AMENDS.search(label)))
