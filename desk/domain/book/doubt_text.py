"""Each reason for doubting what the Bank holds, as a sentence."""

from desk.domain.core.language import phrase

FORM = phrase("Recovery form: {fate}.")
CROSSED = phrase("A form crossed another seat's form or extension. A new form would settle it.")
OUTRANKED = phrase("The Bank says that it holds other bids than those we know of.")
DENIED = phrase("The Bank says that it holds no bids of ours, though it acknowledged some.")
RESTORED = phrase("The journal was restored from a backup, which may lack our latest bids.")
STRAY = phrase("The Bank acknowledged an application that is not in this journal.")
