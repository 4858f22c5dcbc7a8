"""The columns of a table of bids or orders: the evidence about each, and its role so far.

`amount_column` and `quote_column` weigh that evidence for the two roles that matter most.
"""

from collections.abc import Iterable, Mapping, Sequence
from itertools import islice, product

from desk.domain.core.auction import Auction, QuoteKind
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.intake import headings
from desk.intake.figures import is_figure
from desk.intake.headings import Holds, heading_of
from desk.intake.numbers import quoted
from desk.intake.roles import arithmetic
from desk.intake.roles.column_labels import Header
from desk.intake.roles.doubts import ColumnRole, MarkedSheet, RowRole
from desk.intake.roles.marks import mark_in
from desk.intake.roles.questions import (
    TableSource,
    answered_roles,
    columns_option,
    doubt,
    layout_key,
)
from desk.intake.roles.totals import has_total_label, is_total_label
from desk.intake.roles.words import role_of_words
from desk.intake.tables import Row, at_row

_SAMPLE = 60  # rows are evidence enough
_MOST_OPTIONS = 24


class Columns:
    """A table's columns, and their roles so far.

    Those left open become one question, in `finish`.
    """

    def __init__(self, header: Header, auction: Auction, kind: str, source: TableSource) -> None:
        self.header, self.auction, self._source = header, auction, source
        repeats = [one.cells for one in (header.row, header.second) if one]
        rows = (row for row in header.body if row.cells not in repeats)
        figured = (row for row in rows if any(map(is_figure, row.cells)))
        self.rows = list(islice((row for row in figured if not _is_a_total(row)), _SAMPLE))
        self.width = max([len(header.labels), *(len(row.cells) for row in header.body)])
        self.labels = [*header.labels, *[""] * (self.width - len(header.labels))]
        self.key = layout_key(kind, auction, header.labels)
        self.answers = source.answers.about(self.key)
        self.told = answered_roles(self.answers, self.labels, self.width)
        self.roles = dict(self.told)
        self.unit = 1  # of the amounts, where only their cash shows it
        self.is_by_contents = False  # the quote or the amount has no heading that we know
        self._open: dict[ColumnRole, tuple[Sequence[int], str]] = {}
        self.may_be_summed: set[int] = set()  # columns that another may be a running total of
        self.nominals: dict[int, float] = {}  # columns that have cash, with the scale of that cash
        titles = [headings.unit_in_title("\n".join(row.text for row in header.titles))]
        notes = (row for row in header.body[-10:] if not any(map(is_figure, row.cells)))
        unit = max([*titles, *(headings.unit_in_footnote(row.text) for row in notes)])
        filled = sorted({n for row in self.rows for n, c in enumerate(row.cells) if is_figure(c)})
        levels = [n for n in filled if self.is_headed_quote(n)]
        self.group_mark = arithmetic.group_mark(self.rows, levels)
        self.figures = {
            n: arithmetic.figures_in(self.rows, n, self.full_label(n), unit, self.group_mark)
            for n in filled
        }

    def of(self, role: ColumnRole) -> int | None:
        return next((n for n, found in self.roles.items() if found is role), None)

    def free(self, columns: Iterable[int] | None = None) -> list[int]:
        return [
            n for n in (range(self.width) if columns is None else columns) if n not in self.roles
        ]

    def words(self, column: int) -> set[str]:
        """The column's words, from every row with a figure, since any one may show what it is."""
        rows = (row for row in self.header.body if row.at(column) != "")
        found: dict[str, Row] = {}
        for row in rows:
            if (word := mark_in(row, column)) not in found and len(found) < _SAMPLE:
                is_entry = any(is_figure(row.at(n)) for n in self.figures if n != column)
                if is_entry and row.cells != self.header.row.cells and not is_total_label(word):
                    found[word] = row
        has_minus = "+" in found and any(row.at(column) == "-" for row in self.header.body)
        return set(found) - {""} | ({"-"} if has_minus else set())

    def assign(self, role: ColumnRole, columns: Sequence[int], cause: str = "") -> None:
        """Gives the role to a single column, or leaves it open to ask.

        With a `cause`, it always asks.
        """
        if len(columns) == 1 and not cause:
            self.roles[columns[0]] = role
        elif columns:
            self._open[role] = columns, cause or self._both(columns)
        elif cause:
            raise self.refusal(cause)

    def refusal(self, cause: str) -> Unreadable:
        return at_row(self.header.row if self.header.row.cells else self.header.body[0], cause)

    def find_sides_and_statuses(self) -> None:
        for column in self.free():
            label = self.labels[column]
            is_figures = column in self.figures and self.figures[column].are_lots
            if is_figures or heading_of(label):
                continue
            if role := role_of_words(label, self.words(column), self.answers.words):
                self.roles[column] = role

    def headed_alike(self, first: int, columns: Iterable[int], *wanted: Holds) -> list[int]:
        """The full columns that are headed as `first` is, and hold other figures."""
        ours = self.figures.get(first)
        return [
            n
            for n in columns
            if ours and self.holds(n) in wanted and heading_of(self.full_label(n))
            if ours.amounts.keys() <= self.figures[n].amounts.keys()
            if not arithmetic.are_the_same(ours, self.figures[n])
        ]

    def finish(self, rows: Sequence[Row]) -> None:
        """Marks the market and cash columns, and raises one question if a role is still open."""
        self._find_market()
        for column in self.free(self.figures):
            if headings.is_cash(self.labels[column]):
                self.roles[column] = ColumnRole.CASH
        if not self._open:
            return
        choices = product(*(self.free(columns) or columns for columns, _ in self._open.values()))
        apart = (one for one in islice(choices, 1000) if len(set(one)) == len(one))
        options = [
            columns_option(dict(zip(self._open, one, strict=True)), self.labels)
            for one in islice(apart, _MOST_OPTIONS)
        ]
        refusal = self.refusal(" ".join(dict.fromkeys(cause for _, cause in self._open.values())))
        if not options:
            raise refusal
        raise doubt(
            str(refusal),
            _question(self._open),
            options,
            self.sheet(rows),
            self._source.answers.given,
        )

    def sheet(self, rows: Sequence[Row]) -> MarkedSheet:
        header = self.header
        row_roles = {row.number: RowRole.TITLE for row in header.titles}
        row_roles |= {
            r.number: RowRole.HEADING for r in (header.row, header.second) if r and r.cells
        }
        labels = {n: label for n, label in enumerate(self.labels) if label}
        return MarkedSheet(self._source.name, rows, self.key, labels, dict(self.roles), row_roles)

    def _find_market(self) -> None:
        if self.of(ColumnRole.MARKET) is None and ColumnRole.QUOTE not in self._open:
            found = [n for n in self.free(self.figures) if self.are_quotes(n)]
            found = [n for n in found if headings.is_market(self.full_label(n))]
            found = [n for n in found if "mid" in self.labels[n].lower()] or found
            if len(found) == 1:
                self.roles[found[0]] = ColumnRole.MARKET

    @property
    def is_by_price(self) -> bool:
        return self.auction.quote_kind is QuoteKind.PRICE

    def are_quotes(self, column: int) -> bool:
        if (figures := self.figures.get(column)) is None or self.holds(column) is Holds.AMOUNT:
            return False
        if self.is_by_price:
            return figures.are_prices
        return figures.are_yields and not headings.names_a_unit(self.labels[column])

    def full_label(self, column: int) -> str:
        return self.header.full_label(column) if column < len(self.header.labels) else ""

    def holds(self, column: int) -> Holds | None:
        return heading.holds if (heading := heading_of(self.labels[column])) else None

    def is_headed_quote(self, column: int) -> bool:
        label = self.labels[column]
        return bool(headings.kind_of_quote(label)) or headings.may_head_a_quote(label, ())

    def is_plainly_headed(self, column: int) -> bool:
        return bool((heading := heading_of(self.labels[column])) and heading.exact)

    def headed(self, *wanted: Holds) -> list[int]:
        """The free columns with such a heading.

        The row above the headings counts only in a doubt.
        """

        def among(labels: Mapping[int, str]) -> list[int]:
            found = {
                n: h for n, one in labels.items() if (h := heading_of(one)) and h.holds in wanted
            }
            found = {n: h for n, h in found.items() if n in self.figures} or found
            return [n for n, heading in found.items() if heading.exact] or list(found)

        found = among({n: self.labels[n] for n in self.free()})
        if len(found) == 1:
            return found
        grouped = among({n: self.full_label(n) for n in self.free()})
        if len(grouped) == 1 and grouped[0] in found and not self.header.groups[grouped[0]]:
            # To stand under no group is no evidence, unless the rivals' group rules them out.
            return [n for n in found if heading_of(self.full_label(n))]
        return grouped or found

    def distinct(self, columns: Sequence[int]) -> list[int]:
        """Only the first column, if all have the same figures and are not tables side by side."""
        first = self.figures.get(columns[0]) if columns else None
        labels = {self.labels[n] for n in columns}
        if first is None or len(labels) < len(columns) or len(self.header.body) > _SAMPLE:
            return list(columns)
        rest = (self.figures.get(n) for n in columns[1:])
        are_alike = all(one and arithmetic.are_the_same(first, one) for one in rest)
        return list(columns[:1] if are_alike else columns)

    def _both(self, columns: Sequence[int]) -> str:
        first, second = (self.full_label(n) for n in columns[:2])
        if not first or not second:
            return tr("Several columns could be the quote or the amount: add headings.")
        return tr(
            "Both {first} and {second} could be the column to read.",
            first=quoted(first),
            second=quoted(second),
        )


def _is_a_total(row: Row) -> bool:
    """Whether the row is labelled as a total. A client may be called Total, but has no gaps."""
    return has_total_label(row) and ("" in row.cells or len(row.cells) < 4)


def _question(roles: Iterable[ColumnRole]) -> str:
    questions: dict[tuple[ColumnRole, ...], str] = {
        (ColumnRole.AMOUNT,): tr("Which column is the nominal amount?"),
        (ColumnRole.QUOTE,): tr("Which column is your own quote or limit?"),
        (ColumnRole.REFERENCE,): tr("Which column is the order's reference?"),
        (ColumnRole.CLIENT,): tr("Which column is the client?"),
    }
    return questions.get(tuple(roles), tr("Which columns are to be read?"))
