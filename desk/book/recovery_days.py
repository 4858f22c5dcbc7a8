"""How often the desk has used recovery, counted for each Agreement apart."""

from dataclasses import dataclass
from datetime import date, datetime, timedelta

from desk.book.dossiers import AUCTION
from desk.book.recovery_forms import failed_sendings, sent_at
from desk.domain.book.recovery_forms import Fate
from desk.domain.core.auction import is_tender
from desk.domain.core.language import tr
from desk.journal.reader import Reader
from desk.journal.records import Action

SUSPENDED_AFTER = 4  # securities art. 15.10
_MOST_EVENTS = 1000
_YEAR = timedelta(days=365)


@dataclass(frozen=True)
class RecoveryDays:
    securities: int = 0  # in the last twelve months
    optes: int = 0
    run: int = 0  # consecutive days of securities operations before today
    used_today: bool = False  # in securities

    @property
    def text(self) -> str:
        return tr(
            "Recovery days in twelve months: securities {securities} ({run} in a row),"
            " OPTES {optes}.",
            securities=self.securities,
            run=self.run + self.used_today,
            optes=self.optes,
        )

    @property
    def warning(self) -> str | None:
        """A warning if a securities form sent today would bring suspension, or come near to it."""
        if self.run + 1 >= SUSPENDED_AFTER:
            return tr(
                "A securities form today makes {count} consecutive operation days in recovery,"
                " which brings suspension (securities art. 15.10).",
                count=self.run + 1,
            )
        if self.run + 2 == SUSPENDED_AFTER:
            return tr(
                "A securities form today makes three consecutive operation days in recovery."
                " The fourth brings suspension (securities art. 15.10)."
            )
        return None


def recovery_days(reader: Reader, now: datetime) -> RecoveryDays:
    sent: dict[str, tuple[bool, date]] = {}
    events = reader.latest(_MOST_EVENTS, actions=[Action.FORM_SENT, Action.FORM_FATE])
    failed = failed_sendings(events)
    for event in (event for event in reversed(events) if event.seq not in failed):
        reference, used = event.detail["form"], (is_tender(event.subject), sent_at(event).date())
        if event.action == Action.FORM_SENT:
            sent[reference] = used
        elif Fate(event.detail["fate"]).has_left:
            sent.setdefault(reference, used)
        else:
            sent.pop(reference, None)
    recent = [(tender, day) for tender, day in sent.values() if day > now.date() - _YEAR]
    securities = {day for tender, day in recent if not tender}
    optes = {day for tender, day in recent if tender}
    run = _run(reader, securities, now) if securities else 0
    return RecoveryDays(len(securities), len(optes), run, now.date() in securities)


def _run(reader: Reader, used: set[date], now: datetime) -> int:
    """How many operation days in a row before today were in recovery.

    An operation day is one with a securities auction that the journal knows of.
    """
    due = reader.due_dates(AUCTION, now - _YEAR)
    days = used | {at.date() for subject, at in due.items() if not is_tender(subject)}
    earlier = sorted((day for day in days if day < now.date()), reverse=True)
    return next((count for count, day in enumerate(earlier) if day not in used), len(earlier))
