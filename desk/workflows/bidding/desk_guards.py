"""The desk's guards, applied on top of the Agreement's rules."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from decimal import Decimal
from functools import cached_property

from desk.book.contract_files import contract_files
from desk.book.dossiers import AUCTION
from desk.domain.bidding import application_rules, slips
from desk.domain.bidding.credit import over_credit
from desk.domain.bidding.limits import Limit, Limits, over_limits, over_the_day, sent_stake
from desk.domain.bidding.slips import Reference
from desk.domain.book.contracts import ContractFile
from desk.domain.book.dossier import Dossier
from desk.domain.core.auction import LONGEST_TENDER, is_tender
from desk.domain.core.bids import Bid, Cells, Column, Entry, Finding, as_entries, total
from desk.domain.core.language import tr
from desk.domain.core.times import show_day, start_of_day
from desk.domain.orders.book import OrderBook
from desk.intake.cells import read_cells
from desk.journal.reader import Reader
from desk.journal.records import Action, Event
from desk.settings.sections import DeskLimits
from desk.simulator.market import market_level
from desk.workflows.bidding.notation import Notation
from desk.workflows.bidding.send_checks import check_entries
from desk.workflows.core.desk import Desk

_AUCTIONS_SEARCHED, _TRANCHES_SEARCHED = 1000, 12  # for the last result


@dataclass(frozen=True)
class Guard:
    """The desk's guards with all the facts that they need, so that a keystroke reads no disk."""

    limits: DeskLimits
    dossiers: Mapping[str, Dossier]
    references: Mapping[str, Reference]
    contracts: Sequence[ContractFile] = ()
    planned: Mapping[str, Sequence[Bid]] = field(default_factory=dict)
    orders: Mapping[str, OrderBook] = field(default_factory=dict)  # of the lines under review
    replaced: Mapping[str, Decimal] = field(default_factory=dict)  # by a newly typed reference
    by_form: bool = False  # a form that cuts a line frees nothing until the Bank has it

    @cached_property
    def _in_cents(self) -> Limits:
        return self.limits.in_cents()

    @cached_property
    def _but_the_day(self) -> Limits:
        return replace(self._in_cents, day=Limit())

    def planning(self, lines: Sequence[tuple[Dossier, Sequence[Bid]]]) -> "Guard":
        """The guard for bids that go together.

        The day's total counts them in place of what stands.
        """
        dossiers = {**self.dossiers, **{dossier.id: dossier for dossier, _ in lines}}
        planned = {
            one.id: max(bids, sent_stake(one), key=total) if self.by_form else bids
            for one, bids in lines
        }
        return replace(self, dossiers=dossiers, planned=planned)

    def check(
        self, dossier: Dossier, rows: Sequence[Cells], *, whole_day: bool = True
    ) -> application_rules.Verdict:
        auction = dossier.auction
        assert auction
        read, unreadable = read_cells(rows)
        if unreadable:
            known = self.references.get(dossier.id)
            notation = Notation(auction, known.level if known else None)
            unreadable = tuple(notation.explained(x, rows[(x.row or 1) - 1]) for x in unreadable)
        verdict = check_entries(auction, read, unreadable)
        faulty = {finding.row for finding in verdict.errors}
        swapped = [row for row in faulty if row and _is_swapped(dossier, rows[row - 1])]
        entries = [entry for entry in read if entry.row not in faulty]
        reference, band = self.references.get(dossier.id), self.limits.band_bp
        last, replaced = slips.last_bids(dossier), self.replaced.get(dossier.id)
        findings = [
            *(
                Finding(
                    "swapped", row, tr("The quote and the amount are swapped."), column=Column.QUOTE
                )
                for row in swapped
            ),
            *(finding for finding in verdict.findings if finding.row not in swapped),
            *slips.slips(auction, entries, last, reference, band, replaced),
        ]
        if entries:
            findings += self._over_limits(dossier, entries, verdict.counted)
            others, credit = self.dossiers.values(), self.limits.credit_limit
            findings += over_credit(auction, verdict.counted, others, self.contracts, credit)
            findings += self.over_the_day(dossier, verdict.counted) if whole_day else []
        return replace(verdict, findings=application_rules.in_order(findings))

    def basis(self, dossier: Dossier) -> object:
        """Everything but the rows on which `check` depends, when it leaves out the day's total."""
        debits = None
        if self.limits.counts_tenders and is_tender(dossier.id):
            debits = [one for one in self.dossiers.values() if is_tender(one.id)], self.contracts
        levels = self.references.get(dossier.id), self.replaced.get(dossier.id)
        return dossier, levels, self.limits, debits

    def ceilings(self, dossier: Dossier, bids: Sequence[Bid]) -> list[Finding]:
        found = [
            *self._over_limits(dossier, as_entries(bids), bids),
            *self.over_the_day(dossier, bids),
        ]
        return [finding for finding in found if finding.is_error] if bids else []

    def over_the_day(self, dossier: Dossier, bids: Sequence[Bid]) -> list[Finding]:
        limit = self._in_cents.day
        return list(over_the_day(dossier, bids, self.dossiers.values(), limit, self.planned))

    def _over_limits(
        self, dossier: Dossier, entries: Sequence[Entry], bids: Sequence[Bid]
    ) -> Iterator[Finding]:
        others, limits = self.dossiers.values(), self._but_the_day
        return over_limits(dossier, entries, bids, others, limits, self.contracts)


def _is_swapped(dossier: Dossier, cells: Cells) -> bool:
    auction = dossier.auction
    if not (auction and auction.takes_quote):
        return False
    entries, unreadable = read_cells([cells._replace(quote=cells.amount, amount=cells.quote)])
    if unreadable:  # as nearly always, which spares a keystroke the rules
        return False
    turned = application_rules.check(auction, entries)
    return bool(turned.bids) and not any(
        f.column in (Column.QUOTE, Column.AMOUNT) for f in turned.errors
    )


def guard_for(desk: Desk, reader: Reader, dossier: Dossier, limits: DeskLimits) -> Guard:
    """With every auction that shares this one's day, or could share its direct debit."""
    return guard_over(desk, reader, [dossier], limits)


def guard_over(
    desk: Desk, reader: Reader, dossiers: Sequence[Dossier], limits: DeskLimits
) -> Guard:
    cutoffs = (one.announced_cutoff or one.auction.cutoff for one in dossiers if one.auction)
    day, others = start_of_day(min(cutoffs, default=desk.clock())), []
    if limits.day_warning or limits.day_ceiling or limits.approval_above is not None:
        others = desk.book.dossiers(reader, reader.subjects(AUCTION, day))
    guard = Guard(limits, {one.id: one.at(desk.clock()) for one in others}, {})
    has_tender = any(is_tender(one.id) for one in dossiers)
    return with_debits(desk, reader, guard, day) if has_tender else guard


def with_debits(desk: Desk, reader: Reader, guard: Guard, day: datetime) -> Guard:
    """The guard with every tender and contract that could be debited from this day on."""
    if not guard.limits.counts_tenders:
        return guard
    ids = [one for one in reader.subjects(AUCTION, day - LONGEST_TENDER) if is_tender(one)]
    tenders = {one.id: one.at(desk.clock()) for one in desk.book.dossiers(reader, ids)}
    files = tuple(contract_files(reader, desk.book, day))
    return replace(guard, dossiers={**tenders, **guard.dossiers}, contracts=files)


def best_guard(desk: Desk, dossier: Dossier, limits: DeskLimits) -> Guard:
    return best_guard_over(desk, [dossier], limits)


def best_guard_over(desk: Desk, dossiers: Sequence[Dossier], limits: DeskLimits) -> Guard:
    """The guard for a review, which also has the lines' reference levels and orders."""
    with desk.view() as view:
        guard = with_reference_levels(
            desk, view, guard_over(desk, view, dossiers, limits), dossiers
        )
        return replace(guard, orders=desk.book.orders.read(view, dossiers))


def with_waiting(
    desk: Desk,
    dossiers: Mapping[str, Dossier],
    waiting: Sequence[Event],
    reader: Reader | None = None,
) -> Mapping[str, Dossier]:
    """For programs written against a release. A view folds in the events that wait."""
    matched = {alias for dossier in dossiers.values() for alias in dossier.aliases}
    entered = {event.subject for event in waiting if event.action == Action.TERMS_ENTERED}
    ids = (*dossiers, *sorted(entered - matched))
    return {one: desk.book.last_known(one, waiting, reader) for one in ids} if waiting else dossiers


def with_reference_levels(
    desk: Desk, reader: Reader, guard: Guard, dossiers: Iterable[Dossier]
) -> Guard:
    """The guard with each line's reference, and the one before it if no bids have left since."""
    found: dict[str, Reference] = {}
    replaced = {}
    for dossier, untyped in _with_untyped(desk, reader, dossiers):
        assert dossier.auction
        if dossier.reference is None:
            found |= {dossier.id: untyped} if untyped else {}
            continue
        found[dossier.id] = Reference(dossier.reference, tr("typed"))
        default = untyped.level if untyped else None
        levels = (default if level is None else level for level in dossier.earlier_references)
        trusted = slips.trusted_level(dossier.auction, levels, guard.limits.band_bp)
        if trusted is not None:
            replaced[dossier.id] = trusted
    return replace(guard, references=found, replaced=replaced)


def references(desk: Desk, reader: Reader, dossiers: Iterable[Dossier]) -> dict[str, Reference]:
    return dict(
        with_reference_levels(desk, reader, Guard(DeskLimits(), {}, {}), dossiers).references
    )


def _with_untyped(
    desk: Desk, reader: Reader, dossiers: Iterable[Dossier]
) -> Iterator[tuple[Dossier, Reference | None]]:
    """Each line that takes a reference, with the level that it has until a trader types one."""
    quoted = [one for one in dossiers if one.auction and one.auction.takes_quote and not one.result]
    recent = reader.latest_subjects(AUCTION, _AUCTIONS_SEARCHED) if quoted else []

    def earlier(dossier: Dossier) -> Iterator[Dossier]:
        if dossier.auction and dossier.auction.security:
            same = [one for one in recent if one.startswith(dossier.auction.security.isin)]
            yield from (
                desk.book.dossier(reader, one)
                for one in same[:_TRANCHES_SEARCHED]
                if one != dossier.id
            )

    for one in quoted:
        is_needed = None in (one.reference, *one.earlier_references)
        yield one, next(_candidates(desk, one, earlier(one)), None) if is_needed else None


def _candidates(desk: Desk, dossier: Dossier, earlier: Iterable[Dossier]) -> Iterator[Reference]:
    auction = dossier.auction
    assert auction
    for result in (one.result for one in earlier if one.result):
        level = result.level if result.total_allotted else None
        if level is not None and not slips.looks_like_the_other_kind(auction, level):
            yield Reference(level, tr("the result of {day}", day=show_day(result.stamp)))
    if desk.settings.rehearsal:
        yield Reference(market_level(auction), tr("the rehearsal's market"))
