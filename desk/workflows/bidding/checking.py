"""Checking every line of a round, quickly enough for each keystroke."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from desk.domain.admin.people import Proposal
from desk.domain.bidding.application_rules import Verdict
from desk.domain.bidding.slips import Reference, last_bids, trusted_level
from desk.domain.book.dossier import Dossier
from desk.domain.core.bids import Bid, Cells, Finding
from desk.domain.core.language import language, tr
from desk.workflows.bidding.desk_guards import Guard
from desk.workflows.bidding.four_eyes import Proposed
from desk.workflows.bidding.line_draft import Drafts as Drafts
from desk.workflows.bidding.line_draft import as_draft

_Faults = dict[str, Sequence[Finding]]
_Line = tuple[Dossier, tuple[Bid, ...]]
_EMPTY = Verdict((), (), ())
_MOST_REMEMBERED = 64
_last_checked: dict[str, tuple[object, Verdict]] = {}


def check_round(
    guard: Guard, dossiers: Sequence[Dossier], drafts: Drafts, sent: Collection[str] = ()
) -> Mapping[str, Verdict]:
    """The verdict on each line's draft.

    The day's total counts every draft that would go, and what stands in the other lines. Its
    ceiling is an error in just the lines that a review would leave out for it. `sent` are the lines
    whose drafts stand or await an answer, and so would not go again.
    """
    guard = with_typed_levels(guard, dossiers, drafts)
    given = {one.id: as_draft(drafts.get(one.id, ())) for one in dossiers}
    verdicts = {one.id: _check_line(guard, one, given[one.id].rows) for one in dossiers}
    if not (guard.limits.day_warning or guard.limits.day_ceiling):
        return verdicts
    wanted = (one for one in dossiers if not (one.id in sent or given[one.id].stay(one)))
    lines = [(one, bids) for one in wanted if (bids := verdicts[one.id].counted)]
    sound = [line for line in lines if not verdicts[line[0].id].errors]
    faults = over_the_days_ceiling(guard, sound)
    together = guard.planning([line for line in sound if line[0].id not in faults])
    for dossier, bids in lines:
        if over := faults.get(dossier.id) or together.over_the_day(dossier, bids):
            verdict = verdicts[dossier.id]
            verdicts[dossier.id] = replace(verdict, findings=(*verdict.findings, *over))
    return verdicts


def over_the_days_ceiling(guard: Guard, lines: Sequence[_Line]) -> _Faults:
    """The lines that the day's ceiling leaves out.

    A line that is too large by itself is left out first. If the rest are still too much together,
    so is every line that grows, since only the trader can choose among them.
    """

    def over(line: _Line, planned: Sequence[_Line]) -> list[Finding]:
        return [one for one in guard.planning(planned).over_the_day(*line) if one.is_error]

    if not any(over(line, lines) for line in lines):
        return {}
    growing = [x for x in lines if Proposed(x[0], Proposal(bids=x[1])).grows]
    others = [line for line in lines if line not in growing]
    faults: _Faults = {x[0].id: found for x in growing if (found := over(x, [*others, x]))}
    for suspects in (growing, others):
        rest = [line for line in lines if line[0].id not in faults]
        faults |= {x[0].id: found for x in suspects if x in rest and (found := over(x, rest))}
    return faults


def with_typed_levels(guard: Guard, dossiers: Sequence[Dossier], drafts: Drafts) -> Guard:
    """The guard with the drafts' reference levels, which count before the journal has them.

    A draft's market level counts where nobody has typed a reference.
    """
    references, replaced = dict(guard.references), dict(guard.replaced)
    for dossier in dossiers:
        draft, last = as_draft(drafts.get(dossier.id, ())), references.get(dossier.id)
        if dossier.auction is None:
            continue
        if draft.reference is not None and draft.reference != dossier.reference:
            new, may_be_a_slip = Reference(draft.reference, tr("typed")), True
        elif draft.market and dossier.reference is None:
            # A sheet's bids may follow a slip in its market price. Once bids have left, the
            # guards compare with those.
            new = Reference(draft.market.level, draft.market.source)
            may_be_a_slip = not last_bids(dossier)
        else:
            continue
        if may_be_a_slip and last and last.level != new.level:
            levels = (replaced.get(dossier.id), last.level)
            trusted = trusted_level(dossier.auction, levels, guard.limits.band_bp)
            replaced[dossier.id] = last.level if trusted is None else trusted
        references[dossier.id] = new
    is_same = references == guard.references
    return guard if is_same else replace(guard, references=references, replaced=replaced)


def _check_line(guard: Guard, dossier: Dossier, rows: tuple[Cells, ...]) -> Verdict:
    """The verdict on one line.

    It is cached, so that a keystroke checks only the line it changed.
    """
    basis = (rows, guard.basis(dossier), language())
    last = _last_checked.get(dossier.id)
    if last is None or last[0] != basis:
        if dossier.auction is None or all(row.blank for row in rows):
            return _EMPTY
        if len(_last_checked) > _MOST_REMEMBERED:
            _last_checked.clear()
        last = _last_checked[dossier.id] = basis, guard.check(dossier, rows, whole_day=False)
    return last[1]
