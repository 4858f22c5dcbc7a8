"""A role for each column of a table of bids or orders: from the user, arithmetic or headings."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import islice, permutations, product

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
from desk.intake.roles.questions import Source, answered_roles, columns_option, doubt, layout_key
from desk.intake.roles.totals import has_total_label, is_total_label
from desk.intake.roles.words import role_of_words
from desk.intake.tables import Row, at_row

_SAMPLE = 60  # rows are evidence enough
_MOST_COMPARED = 24  # columns of figures
_MOST_OPTIONS = 24
_TOTAL = re.compile(r"\b(tot|totale?|complessivo)\b", re.I)
_RUNNING = re.compile(r"\b(cum|cumul\w*|progr|progressiv[oa]|running)\b", re.I)


class Columns:
    """A table's columns, and their roles so far.

    Those left open become one question, in `finish`.
    """

    def __init__(self, header: Header, auction: Auction, kind: str, source: Source) -> None:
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
        self._may_be_summed: set[int] = set()
        self._nominals: dict[int, float] = {}
        titles = [headings.unit_in_title("\n".join(row.text for row in header.titles))]
        notes = (row for row in header.body[-10:] if not any(map(is_figure, row.cells)))
        unit = max([*titles, *(headings.unit_in_footnote(row.text) for row in notes)])
        filled = sorted({n for row in self.rows for n, c in enumerate(row.cells) if is_figure(c)})
        levels = [n for n in filled if self._is_headed_quote(n)]
        self.group_mark = arithmetic.group_mark(self.rows, levels)
        self.figures = {
            n: arithmetic.figures_in(self.rows, n, self._full_label(n), unit, self.group_mark)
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

    def settle(self, role: ColumnRole, columns: Sequence[int], cause: str = "") -> None:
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

    def find_derived(self) -> None:
        """Finds the cash and the running totals, which are worked out from another column."""
        quotes = [one for n, one in self.figures.items() if self._may_price_cash(n)]
        sums = [n for n in self.figures if self._may_be_a_sum(n)][:_MOST_COMPARED]
        pairs = [
            (a, b) for a, b in permutations(sums, 2) if not headings.is_anothers(self.labels[b])
        ]
        for derived, base in pairs:
            if self.free([derived]) and arithmetic.accumulates(
                self.figures[derived], self.figures[base]
            ):
                # A ladder of 5, 10 and 15 beside a lot of 5 adds up by chance.
                is_flat = len(set(self.figures[base].amounts.values())) == 1
                if is_flat and self._holds(derived) is Holds.AMOUNT:
                    self._may_be_summed.add(base)
                else:
                    self.roles[derived] = ColumnRole.RUNNING_TOTAL
        for derived, base in pairs:
            if self.free([derived]) and self.roles.get(base) in (None, ColumnRole.AMOUNT):
                cash, nominal = self.figures[derived], self.figures[base]
                others = [one for one in quotes if one is not cash and one is not nominal]
                scale = arithmetic.cash_scale(cash, nominal, others, self.auction)
                # Small figures are cash only by their heading: a price is near to any amount.
                is_small = max(cash.amounts.values(), default=0) < arithmetic.LOT
                if scale and (not is_small or self._holds(derived) is Holds.AMOUNT):
                    self.roles[derived], self._nominals[base] = ColumnRole.CASH, scale

    def _may_price_cash(self, column: int) -> bool:
        figures, label = self.figures[column], self.labels[column]
        is_other = headings.is_anothers(label) and not headings.is_market(label)
        is_unclaimed = not is_other and self._holds(column) is not Holds.AMOUNT
        is_quoted = figures.are_prices or figures.are_yields
        return self._is_headed_quote(column) or (is_quoted and is_unclaimed)

    def _may_be_a_sum(self, column: int) -> bool:
        is_quote = self._holds(column) not in (None, Holds.AMOUNT)
        is_open = self.roles.get(column) in (None, ColumnRole.AMOUNT)
        return is_open and not is_quote and not self.figures[column].counts_rows

    def find_amount(self, *, is_needed: bool = True) -> None:
        if self.of(ColumnRole.AMOUNT) is None:
            self._choose_amount(is_needed)
        amount = self.of(ColumnRole.AMOUNT)
        if amount is not None and self._nominals.get(amount, 1) > 1:
            self.unit = round(self._nominals[amount])

    def _choose_amount(self, is_needed: bool) -> None:
        unread = [n for n in self.free(self.figures) if self._holds(n) in (None, Holds.AMOUNT)]
        unread = [n for n in unread if not self._is_headed_quote(n)]
        lots = [n for n in unread if self.figures[n].are_lots or n in self._nominals]
        unclaimed = [n for n in lots if not headings.is_anothers(self._full_label(n))]
        if headed := self._distinct(self._whole_of(self._headed(Holds.AMOUNT))):
            # Sums that no one could bid, beside round ones, are cash at some other price.
            odd = self.figures.get(headed[0])
            is_odd = (
                odd and not odd.are_lots and min(odd.amounts.values(), default=0) > arithmetic.LOT
            )
            rivals = [
                n
                for n in unclaimed
                if n not in headed
                and (is_odd or (odd and arithmetic.may_be_cash(odd, self.figures[n])))
            ]
            rivals += sorted(self._may_be_summed.difference(headed, rivals))
            if not _TOTAL.search(self._full_label(headed[0])):
                seconds = self._seconds(headed[0], unclaimed, Holds.AMOUNT)
                rivals += [n for n in seconds if n not in (*headed, *rivals)]
            self.settle(ColumnRole.AMOUNT, [*headed, *rivals])
        elif is_needed:
            self.is_by_contents = True
            proven = [n for n in unclaimed if n in self._nominals]
            rest = [
                n for n in unread if not self._are_quotes(n) and not self.figures[n].counts_rows
            ]
            if found := self._distinct(proven or unclaimed):
                self.settle(ColumnRole.AMOUNT, found)
            else:
                cause = tr("No column is headed amount or importo.")
                offered = [n for n in lots or rest if not headings.is_cash(self.labels[n])]
                running = [n for n in offered if _RUNNING.search(self.labels[n])]
                if running and running == offered:
                    cause = tr(
                        "{text} is a running total. Add a column with each row's own amount.",
                        text=quoted(self.labels[running[0]]),
                    )
                self.settle(ColumnRole.AMOUNT, [n for n in offered if n not in running], cause)

    def _seconds(self, first: int, columns: Iterable[int], *wanted: Holds) -> list[int]:
        """The full columns that are headed as `first` is, and hold other figures."""
        ours = self.figures.get(first)
        return [
            n
            for n in columns
            if ours and self._holds(n) in wanted and heading_of(self._full_label(n))
            if ours.amounts.keys() <= self.figures[n].amounts.keys()
            if not arithmetic.are_the_same(ours, self.figures[n])
        ]

    def _adds_to(self, column: int, first: int) -> bool:
        """Whether its quotes are those of `first` plus a third column, such as an overbidding."""
        base, whole = self.figures[first].quotes, self.figures[column].quotes
        return any(
            all(whole.get(n) == quote + extra.quotes.get(n, 0) for n, quote in base.items())
            for extra in self.figures.values()
        )

    def _whole_of(self, parts: list[int]) -> list[int]:
        """The column of totals, if `parts` such as own account and clients add up to it."""
        totals = [
            n
            for n in self.free(self.figures)
            if n not in parts and _TOTAL.search(label := self._full_label(n))
            if (heading := heading_of(_TOTAL.sub("", label))) and heading.holds is Holds.AMOUNT
        ]
        if not parts or not totals or (len(parts) == 1 and self._is_plain(parts[0])):
            return parts
        amounts = [self.figures[n].amounts for n in parts if n in self.figures]
        whole = self.figures[totals[0]].amounts
        numbers = (row.number for row in self.rows)
        adds_up = all(sum(one.get(n, 0) for one in amounts) == whole.get(n, 0) for n in numbers)
        return totals if len(totals) == 1 and adds_up else [*parts, *totals]

    def find_quote(self, missing: str, *, is_needed: bool, limit_first: bool = False) -> None:
        """Settles which column is the quote. `missing` is what to say if there is none.

        With `limit_first`, as for orders, a limit outranks a plain price.
        """
        if self.of(ColumnRole.QUOTE) is not None:
            return None
        ours, other = (Holds.PRICE, Holds.YIELD) if self._by_price else (Holds.YIELD, Holds.PRICE)
        headed = self._headed(ours, Holds.QUOTE)
        free = [n for n in self.free() if headings.kind_of_quote(self.labels[n]) is not other]
        if headings.has_both_sides(self.labels):
            headed = [n for n in headed if not headings.is_bid_side(self.labels[n])] or headed
        levels = [n for n in free if n not in headed and self._may_be_our_level(n)]
        limits = [n for n in levels if headings.is_limit(self.labels[n])]
        if limit_first and limits:
            plainest = [n for n in limits if "limit" in self.labels[n].lower()]
            return self.settle(ColumnRole.QUOTE, self._distinct(plainest or [*limits, *headed]))
        if not self.auction.takes_quote and not limit_first:
            return self.settle(ColumnRole.QUOTE, headed)
        fitting = [n for n in free if self._are_quotes(n) and n not in headed]
        unknown = [n for n in fitting if not headings.is_anothers(self.labels[n], quote=True)]
        if headed:
            rivals = [n for n in {*levels, *unknown} if self._rivals(n, headed[0], n in levels)]
            seconds = self._seconds(headed[0], unknown, ours, Holds.QUOTE)
            likelier = [n for n in seconds if self._adds_to(n, headed[0])]
            found = dict.fromkeys([*likelier, *headed, *sorted({*rivals, *seconds})])
            return self.settle(ColumnRole.QUOTE, self._distinct(list(found)))
        if levels or not is_needed:
            return self.settle(ColumnRole.QUOTE, self._distinct(levels))
        self.is_by_contents = True
        others = [n for n in self.free() if n not in free]
        is_other_kind = any(not headings.is_anothers(self.labels[n], quote=True) for n in others)
        if is_other_kind and not unknown:
            raise wrong_kind(self.header.row, self.auction)
        if unknown and not is_other_kind:
            unknown = [n for n in unknown if not headings.is_bid_side(self.labels[n])] or unknown
            is_markets = headings.has_both_sides(self.labels) and headings.is_bid_side(
                self.labels[unknown[0]]
            )
            return self.settle(
                ColumnRole.QUOTE, self._distinct(unknown), missing if is_markets else ""
            )
        if fitting and not unknown:
            missing = tr(
                "{text} may not be your own quote. Head your bids price, yield or rate.",
                text=quoted(self.labels[fitting[0]]),
            )
        return self.settle(ColumnRole.QUOTE, unknown or fitting, missing)

    def _may_be_our_level(self, column: int) -> bool:
        figures = self.figures.get(column)
        if not headings.may_head_a_quote(self.labels[column], self.labels):
            return False
        if figures is None or self._are_quotes(column):
            return True
        is_large = any(figures.quotes.get(n, 1000) >= 1000 for n in figures.amounts)
        is_other_kind = figures.are_prices or figures.are_yields
        is_plain = headings.is_plain_limit(self.labels[column])
        return not figures.counts_rows and not is_large and (is_plain or not is_other_kind)

    def _rivals(self, column: int, headed: int, is_level: bool) -> bool:
        """Whether this column, and not the `headed` one, could be our quote.

        A market price is the same in every row, and the prices of our bids are not.
        """
        if column not in self.figures:
            return False
        label, is_plain = self.labels[column], self._is_plain(headed)
        if is_level and (not is_plain or headings.is_plain_limit(label)):
            return True
        ours = set(self.figures[headed].quotes.values()) if headed in self.figures else set()
        is_flat = len(ours) < 2 and len(set(self.figures[column].quotes.values())) > 1
        return is_flat and (is_level or not is_plain)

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
            found = [n for n in self.free(self.figures) if self._are_quotes(n)]
            found = [n for n in found if headings.is_market(self._full_label(n))]
            found = [n for n in found if "mid" in self.labels[n].lower()] or found
            if len(found) == 1:
                self.roles[found[0]] = ColumnRole.MARKET

    @property
    def _by_price(self) -> bool:
        return self.auction.quote_kind is QuoteKind.PRICE

    def _are_quotes(self, column: int) -> bool:
        if (figures := self.figures.get(column)) is None or self._holds(column) is Holds.AMOUNT:
            return False
        if self._by_price:
            return figures.are_prices
        return figures.are_yields and not headings.names_a_unit(self.labels[column])

    def _full_label(self, column: int) -> str:
        return self.header.full_label(column) if column < len(self.header.labels) else ""

    def _holds(self, column: int) -> Holds | None:
        return heading.holds if (heading := heading_of(self.labels[column])) else None

    def _is_headed_quote(self, column: int) -> bool:
        label = self.labels[column]
        return bool(headings.kind_of_quote(label)) or headings.may_head_a_quote(label, ())

    def _is_plain(self, column: int) -> bool:
        return bool((heading := heading_of(self.labels[column])) and heading.exact)

    def _headed(self, *wanted: Holds) -> list[int]:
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
        grouped = among({n: self._full_label(n) for n in self.free()})
        if len(grouped) == 1 and grouped[0] in found and not self.header.groups[grouped[0]]:
            # To stand under no group is no evidence, unless the rivals' group rules them out.
            return [n for n in found if heading_of(self._full_label(n))]
        return grouped or found

    def _distinct(self, columns: Sequence[int]) -> list[int]:
        """Only the first column, if all have the same figures and are not tables side by side."""
        first = self.figures.get(columns[0]) if columns else None
        labels = {self.labels[n] for n in columns}
        if first is None or len(labels) < len(columns) or len(self.header.body) > _SAMPLE:
            return list(columns)
        rest = (self.figures.get(n) for n in columns[1:])
        are_alike = all(one and arithmetic.are_the_same(first, one) for one in rest)
        return list(columns[:1] if are_alike else columns)

    def _both(self, columns: Sequence[int]) -> str:
        first, second = (self._full_label(n) for n in columns[:2])
        if not first or not second:
            return tr("Several columns could be the quote or the amount: add headings.")
        return tr(
            "Both {first} and {second} could be meant.", first=quoted(first), second=quoted(second)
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


def wrong_kind(row: Row, auction: Auction) -> Unreadable:
    if auction.quote_kind is QuoteKind.PRICE:
        return at_row(row, tr("These are yields, and this auction takes prices."))
    return at_row(row, tr("These are prices, and this auction takes yields or rates."))
