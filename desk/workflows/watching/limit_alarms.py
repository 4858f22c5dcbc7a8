"""Alarms about limits that later facts have broken. The gate applies the same rules to bids."""

from collections.abc import Iterator
from datetime import datetime

from desk.domain.bidding.limits import breaches
from desk.domain.core.tone import Tone
from desk.workflows.bidding.overview import Overview
from desk.workflows.watching.result_alarms import Trouble


def limit_troubles(overview: Overview, now: datetime) -> Iterator[tuple[Trouble, str | None]]:
    """Each broken limit, with the auction whose bids can still be cut, if there is one."""
    guard = overview.guard
    found = breaches(list(guard.dossiers.values()), guard.contracts, guard.limits.in_cents(), now)
    for breach in found:
        tone = Tone.BAD if breach.can_be_cut or breach.is_debit else Tone.CAUTION
        yield Trouble(f"limit/{breach.text}", tone, breach.text), breach.can_be_cut
