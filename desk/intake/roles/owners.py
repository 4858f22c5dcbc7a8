"""Which auction a row is for: by a column that names the security, or else by the title above."""

import re
from collections.abc import Sequence

from desk.domain.core.auction import Auction, Operation
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.intake.names import Fit, Naming, best, naming_in, naming_of, starts_with_name
from desk.intake.numbers import quoted
from desk.intake.roles.doubts import ColumnRole
from desk.intake.roles.layout import Layout
from desk.intake.tables import Number, Row, at_row

_NAMES = re.compile(
    r"\b(isin|titolo|titoli|security|bond|strumento|instrument|ticker|linea)\b|^(asta|auction)$",
    re.I,
)
_MATURITY = re.compile(r"(data (di )?)?(scadenza|scad\.?|maturity( date)?)", re.I)
_COMPARISON = re.compile(r"\b(benchmark|bmk|hedge|copertura|vs|contro|against|switch)\b", re.I)
_NO_NAME = ("", "-", "000000000000")


class Owners:
    """Judges one table's rows for one auction. To split a table, make one for each auction."""

    def __init__(self, layout: Layout, auction: Auction, sheet_name: str = "") -> None:
        self._layout, self._auction = layout, auction
        self._rows = [
            row for row in layout.body if layout.has_figures(row) and not layout.is_total(row)
        ]
        self.columns = self._naming_columns()
        self._titled: dict[int, tuple[Row | None, Naming]] = {}
        self._breaks: dict[int, Row] = {}
        self._read_titles(sheet_name)
        self._clashes: set[int] = set()
        self._named = {row.number: self._by_columns(row) for row in self._rows}
        self._in_columns = {one.text.upper(): one.fit for one in self._named.values() if one}
        found = (self.naming(row) for row in self._rows)
        self._things = {Naming(one.text.upper(), one.fit) for one in found if one}

    def naming(self, row: Row) -> Naming | None:
        named = self._named.get(row.number)
        title = self._titled[row.number][1] if row.number in self._titled else None
        if named and named.fit is Fit.UNKNOWN and title and title.fit is Fit.OTHER:
            return title
        return named or title

    def is_anothers(self, row: Row) -> bool:
        naming = self.naming(row)
        return naming is not None and naming.fit is Fit.OTHER

    def is_left_blank(self, row: Row) -> bool:
        """Whether the row names no security where others do, so its blank may mean ditto."""
        fits = {one.fit for one in self._named.values() if one}
        return self._named.get(row.number) is None and Fit.OTHER in fits

    def break_above(self, row: Row) -> Row | None:
        """A row of words that name nothing, between this row and the title of its security."""
        return None if self._named.get(row.number) else self._breaks.get(row.number)

    @property
    def names_ours(self) -> bool:
        return any(thing.fit is Fit.OURS for thing in self._things)

    @property
    def names_only_others(self) -> bool:
        return bool(self._rows) and all(map(self.is_anothers, self._rows))

    def refusal(self) -> Unreadable:
        """The error for a table that `names_only_others`."""
        first = self._rows[0]
        if (named := self._named[first.number]) and named.fit is Fit.OTHER:
            sentence = tr("No row is for this auction: this one names {other}.", other=named.text)
            return at_row(first, sentence)
        row, title = self._titled[first.number]
        sentence = tr(
            "The sheet's title names {other}, which is not this auction.", other=title.text
        )
        return at_row(row, sentence) if row else Unreadable(sentence)

    def other_owner(self, row: Row) -> str | None:
        """The name of the other security that the row is for. A row in doubt is refused."""
        if row.number in self._clashes:
            raise at_row(
                row,
                tr(
                    "One column names this auction's security, and another column names a"
                    " different one."
                ),
            )
        naming = self.naming(row)
        if naming and naming.fit is Fit.OTHER:
            return naming.text
        if row.number in self._named and not self._is_ours(row, naming):
            raise at_row(
                row,
                tr(
                    "The table names several securities, and it is not clear whether this row is"
                    " for this auction. Give each row its ISIN."
                ),
            )
        return None

    def leaves_unused(self, column: int) -> bool:
        """Whether to report a column that is no part of a bid.

        For a single auction, each is reported.
        """
        return True

    def cautions(self) -> list[str]:
        doubtful = (one for one in self._named.values() if one and one.fit is Fit.UNKNOWN)
        return [
            tr("{name} could not be matched, and is taken to be this auction.", name=quoted(text))
            for text in dict.fromkeys(one.text for one in doubtful)
        ]

    def _is_ours(self, row: Row, naming: Naming | None) -> bool:
        has_others = any(thing.fit is Fit.OTHER for thing in self._things)
        possible = [thing for thing in self._things if thing.fit is not Fit.OTHER]
        # A blank may mean "as above", so a title cannot claim it from another's row.
        if self._named[row.number] is None and set(self._in_columns.values()) - {Fit.OURS}:
            return len(self._in_columns) == 1 and not has_others
        if naming is None:
            return not has_others
        if naming.fit is Fit.OURS:
            return True
        return len(possible) == 1 and (naming.fit is Fit.LIKELY or not has_others)

    def _naming_columns(self) -> list[int]:
        layout = self._layout
        roles = layout.sheet.column_roles
        if told := [n for n in roles if roles[n] is ColumnRole.SECURITY]:
            return told
        headed, unheaded, maturities = [], [], []
        for column in layout.other_columns(self._rows):
            label, cells = layout.label(column), [row.at(column) for row in self._rows]
            if _COMPARISON.search(label) or all(isinstance(cell, Number) for cell in cells):
                continue
            if _NAMES.search(label):
                headed.append(column)
            elif any(starts_with_name(str(cell)) for cell in cells):
                unheaded.append(column)
            elif _MATURITY.fullmatch(label) and self._auction.security:
                maturities.append(column)
        columns = headed + [n for n in unheaded if not headed or self._shows_ours(n)]
        if self._auction.operation is Operation.EXCHANGE:
            # Any other name may be that of the security to deliver.
            return [n for n in columns + maturities if self._shows_ours(n) or self._holds_codes(n)]
        return columns + [n for n in maturities if self._judges(n)]

    def _fits(self, column: int) -> set[Fit]:
        return {naming_of(text, self._auction).fit for text in self._texts(column)}

    def _texts(self, column: int) -> set[str]:
        return {str(row.at(column)) for row in self._rows}.difference(_NO_NAME)

    def _shows_ours(self, column: int) -> bool:
        return Fit.OURS in self._fits(column)

    def _judges(self, column: int) -> bool:
        return bool(self._fits(column) - {Fit.UNKNOWN})

    def _holds_codes(self, column: int) -> bool:
        is_headed = "isin" in self._layout.label(column).lower()
        return is_headed and Fit.OTHER in self._fits(column)

    def _by_columns(self, row: Row) -> Naming | None:
        texts = [text for n in self.columns if (text := str(row.at(n))) not in _NO_NAME]
        namings = [naming_of(text, self._auction) for text in texts]
        fits = {naming.fit for naming in namings}
        if {Fit.OURS, Fit.OTHER} <= fits:
            self._clashes.add(row.number)
            return Naming(" ".join(texts), Fit.UNKNOWN)
        fit = Fit.OTHER if Fit.OTHER in fits else max(fits, default=None)
        return None if fit is None else Naming(" ".join(texts), fit)

    def _read_titles(self, sheet_name: str) -> None:
        """Finds each row's title. A title holds until the next one that names something."""
        layout = self._layout
        title = self._title_among([*layout.titles, *filter(None, [layout.header])])
        tab = naming_in(sheet_name, self._auction)
        if tab and (title is None or title[1].fit is Fit.UNKNOWN):
            title = None, tab
        between: list[Row] = []
        words, is_under_way = None, False
        for row in layout.body:
            if not layout.has_figures(row):
                between.append(row)
                continue
            if named := self._title_among(between):
                title, words = named, None
            elif between and is_under_way and not layout.is_total(row):
                words = between[0]
            between, is_under_way = [], True
            if words and title and title[0]:
                self._breaks[row.number] = words
            if title:
                self._titled[row.number] = title

    def _title_among(self, rows: Sequence[Row]) -> tuple[Row | None, Naming] | None:
        """The nearest title that begins with a security's name, or else the one that fits best."""
        found = [(row, one) for row in rows if (one := naming_in(row.text, self._auction))]
        plain = [(row, one) for row, one in found if one.fit and starts_with_name(row.text)]
        chosen = plain[-1][1] if plain else best(one for _, one in found)
        return next(((row, one) for row, one in found if one is chosen), None)
