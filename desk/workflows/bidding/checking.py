"""The verdict on every line of a round, at each keystroke."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from desk.domain.bidding.application_rules import Verdict
from desk.domain.bidding.slips import Reference, trusted_level
from desk.domain.book.dossier import Dossier
from desk.domain.core.bids import Cells
from desk.domain.core.language import language, tr
from desk.workflows.bidding.desk_guards import Guard
from desk.workflows.bidding.line_draft import Drafts as Drafts
from desk.workflows.bidding.line_draft import as_draft

_EMPTY = Verdict((), (), ())
_MOST_REMEMBERED = 64
_last_checked: dict[str, tuple[object, Verdict]] = {}


def check_round(guard: Guard, dossiers: Sequence[Dossier], drafts: Drafts) -> Mapping[str, Verdict]:
    """The day's total counts every draft that would go, and what stands in the other lines."""
    guard = with_typed_references(guard, dossiers, drafts)
    given = {one.id: as_draft(drafts.get(one.id, ())) for one in dossiers}
    verdicts = {one.id: _check_line(guard, one, given[one.id].rows) for one in dossiers}
    if not (guard.limits.day_warning or guard.limits.day_ceiling):
        return verdicts
    going = (one for one in dossiers if not given[one.id].stay(one))
    planned = [(one, bids) for one in going if (bids := verdicts[one.id].counted)]
    together = guard.planning(planned)
    for dossier, bids in planned:
        if over := together.over_the_day(dossier, bids):
            verdict = verdicts[dossier.id]
            verdicts[dossier.id] = replace(verdict, findings=(*verdict.findings, *over))
    return verdicts


def with_typed_references(guard: Guard, dossiers: Sequence[Dossier], drafts: Drafts) -> Guard:
    """A reference counts from when it is typed, and not from when the journal has it."""
    references, replaced = dict(guard.references), dict(guard.replaced)
    for dossier in dossiers:
        level = as_draft(drafts.get(dossier.id, ())).reference
        last = references.get(dossier.id)
        if dossier.auction is None or level is None or level == dossier.reference:
            continue
        if last and last.level != level:
            levels = (replaced.get(dossier.id), last.level)
            trusted = trusted_level(dossier.auction, levels, guard.limits.band_bp)
            replaced[dossier.id] = last.level if trusted is None else trusted
        references[dossier.id] = Reference(level, tr("typed"))
    is_same = references == guard.references
    return guard if is_same else replace(guard, references=references, replaced=replaced)


def _check_line(guard: Guard, dossier: Dossier, rows: tuple[Cells, ...]) -> Verdict:
    """Remembered, so that a keystroke checks only the line that it changed."""
    basis = (rows, guard.basis(dossier), language())
    last = _last_checked.get(dossier.id)
    if last is None or last[0] != basis:
        if dossier.auction is None or all(row.blank for row in rows):
            return _EMPTY
        if len(_last_checked) > _MOST_REMEMBERED:
            _last_checked.clear()
        last = _last_checked[dossier.id] = basis, guard.check(dossier, rows, whole_day=False)
    return last[1]
