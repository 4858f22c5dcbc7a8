"""Which auctions and contracts still matter, and so belong in a seat's own copy."""

from datetime import datetime, timedelta

from desk.book.contract_files import contract_subjects
from desk.book.dossiers import AUCTION
from desk.domain.core.auction import LONGEST_TENDER, is_tender
from desk.journal.reader import Reader

_RECENT = timedelta(days=35)  # a security's last monthly auction gives its reference level


def current_subjects(reader: Reader, now: datetime) -> set[str]:
    """A tender stays for as long as its repayment could count against the debit cap."""
    since = now - _RECENT
    tenders = filter(is_tender, reader.subjects(AUCTION, since - LONGEST_TENDER))
    return {*reader.subjects(AUCTION, since), *tenders, *contract_subjects(reader, since)}
