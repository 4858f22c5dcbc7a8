"""What every scene of the demo has to hand: the desk, its clock, and the story so far."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

from desk.domain.core.auction import Auction, Operation, QuoteKind
from desk.domain.core.bids import Cells
from desk.domain.core.times import after
from desk.workflows.bidding import bid
from desk.workflows.bidding.bank_position_text import at_the_bank
from desk.workflows.bidding.overview import take_overview
from desk.workflows.core import receive
from desk.workflows.core.desk import Desk


@dataclass
class SteppedClock:
    now: datetime

    def __call__(self) -> datetime:
        return self.now

    def advance(self, seconds: float) -> None:
        self.now = after(self.now, seconds)


@dataclass
class Stage:
    desk: Desk
    clock: SteppedClock
    folder: Path
    story: list[str] = field(default_factory=list)

    def say(self, text: str) -> None:
        self.story.append(f"{self.clock():%H:%M:%S}  {text}")

    def wait(self, seconds: float = 1) -> None:
        self.clock.advance(seconds)
        receive.sync_all(self.desk)

    def first(self, operation: Operation, quote_kind: QuoteKind) -> Auction:
        auctions = (dossier.auction for dossier in take_overview(self.desk).dossiers.values())
        return next(
            a for a in auctions if a and (a.operation, a.quote_kind) == (operation, quote_kind)
        )

    def send(self, review: bid.Review) -> None:
        bid.send(self.desk, review)
        self.say(f"{review.dossier.title}: " + " | ".join(review.changes))
        self.wait()
        self.tell_standing(review.auction)

    def bid(self, auction: Auction, rows: Sequence[Cells]) -> None:
        self.send(bid.review(self.desk, auction.id, rows))

    def tell_standing(self, auction: Auction) -> None:
        dossier = take_overview(self.desk).dossiers[auction.id]
        for statement in at_the_bank(dossier, self.clock(), patience=10):
            self.say(f"  {statement.text}")
