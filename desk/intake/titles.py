"""Whether a sheet's title names another auction than the one it is offered to."""

from desk.domain.core.auction import Auction
from desk.intake.names import Fit, naming_in


def names_this(title: str, auction: Auction) -> bool:
    naming = naming_in(title, auction)
    return naming is not None and naming.fit is Fit.OURS


def other_name_in(title: str, auction: Auction) -> str | None:
    naming = naming_in(title, auction)
    return naming.text if naming and naming.fit is Fit.OTHER else None
