"""The verdict on every line of a round, at each keystroke."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from desk.domain.bidding.application_rules import Verdict
from desk.domain.book.dossier import Dossier
from desk.domain.core.bids import Cells
from desk.domain.core.language import language
from desk.workflows.bidding.desk_guards import Guard

Drafts = Mapping[str, Sequence[Cells]]

_EMPTY = Verdict((), (), ())
_MOST_REMEMBERED = 64
_last_checked: dict[str, tuple[object, Verdict]] = {}


def check_round(guard: Guard, dossiers: Sequence[Dossier], drafts: Drafts) -> Mapping[str, Verdict]:
    """The day's total counts every draft at once. An empty one leaves its line as it stands."""
    verdicts = {one.id: _check_line(guard, one, tuple(drafts.get(one.id, ()))) for one in dossiers}
    if not (guard.limits.day_warning or guard.limits.day_ceiling):
        return verdicts
    planned = [(one, bids) for one in dossiers if (bids := verdicts[one.id].counted)]
    together = guard.planning(planned)
    for dossier, bids in planned:
        if over := together.over_the_day(dossier, bids):
            verdict = verdicts[dossier.id]
            verdicts[dossier.id] = replace(verdict, findings=(*verdict.findings, *over))
    return verdicts


def _check_line(guard: Guard, dossier: Dossier, rows: tuple[Cells, ...]) -> Verdict:
    """Remembered, so that a keystroke checks only the line that it changed."""
    reference = guard.references.get(dossier.id)
    basis = (rows, dossier.auction, dossier.standing, reference, guard.limits, language())
    last = _last_checked.get(dossier.id)
    if last is None or last[0] != basis:
        if dossier.auction is None or all(row.blank for row in rows):
            return _EMPTY
        if len(_last_checked) > _MOST_REMEMBERED:
            _last_checked.clear()
        last = _last_checked[dossier.id] = basis, guard.check(dossier, rows, whole_day=False)
    return last[1]
