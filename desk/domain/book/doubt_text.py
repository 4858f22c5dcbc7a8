"""Each reason for doubting what the Bank holds, as a sentence."""

from desk.domain.core.language import phrase

FORM = phrase("Recovery form: {fate}.")
CROSSED = phrase(
    "A recovery form overlapped with another seat's form or extension. A new form would remove the"
    " doubt."
)
OUTRANKED = phrase("The Bank says that it holds other bids than those we know of.")
DENIED = phrase("The Bank says that it holds no bids of ours, though it acknowledged some.")
QUESTIONED = phrase(
    "The Bank's reason for returning the message puts our earlier bids in doubt too."
)
RESTORED = phrase("The journal was restored or repaired, and may lack our latest bids.")
WENT_BACK = phrase("The journal has lost events, and has not been repaired yet.")
AWAITED = phrase("The journal still lacks events from {seats}. Open Asta Desk there.")
FORM_UNCLEAR = phrase("Since its repair, the journal cannot tell whether a recovery form stands.")
STRAY = phrase("The Bank acknowledged an application that is not in this journal.")
