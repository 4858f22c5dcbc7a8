"""The list of lines that have an order book."""

from datetime import datetime

from desk.domain.core.language import tr
from desk.domain.core.times import show_moment, start_of_day
from desk.ui.kit.fields import Choice
from desk.workflows.bidding.overview import Overview
from desk.workflows.bidding.round_lines import rounds_of


class LineChoice(Choice):
    def __init__(self) -> None:
        super().__init__(tr("Auction"))
        self._offered: list[tuple[object, str]] = []
        self.setObjectName("rounds")
        self.setMinimumWidth(340)

    def show_lines(self, overview: Overview, now: datetime) -> None:
        """Today's and later ones, and then earlier ones that had orders."""
        current: list[tuple[object, str]] = []
        earlier, first_open = current.copy(), None
        for one in (
            line for round_ in rounds_of(overview.dossiers.values()) for line in round_.lines
        ):
            if one.auction is None or one.leg_of:
                continue
            line = one.id, f"{one.title} · {show_moment(one.auction.cutoff, now)}"
            if one.auction.cutoff >= start_of_day(now):
                current.append(line)
                first_open = first_open or (one.id if one.is_open(now) else None)
            elif (book := overview.orders.get(one.id)) and book.orders:
                earlier.insert(0, line)
        if current + earlier != self._offered:
            was_empty, self._offered = not self._offered, current + earlier
            self.offer(self._offered)
            if was_empty:
                self.choose(first_open)

    def step(self, by: int) -> None:
        if 0 <= (number := self.currentIndex() + by) < self.count():
            self.setCurrentIndex(number)
