"""The Bank's error codes for 6X1, 6G1 and 6G8: what each means, and what to do next."""

from desk.domain.book.bank_position import Fault
from desk.domain.core.language import phrase, tr

_CALL = phrase("Telephone the Bank.")
_KEYS = phrase("Check the keys and run a key test; if time is short, use recovery.")
_CLOCK = phrase("Check the PC's date and time, then send again.")
_ADAPTER = phrase("Check the network adapter, which may have altered it; then send again.")
_TERMS = phrase("Check the auction against the latest announcement.")
_CORRECT = phrase("Correct the bids and send again.")
_DEALER = phrase("Check the ABI code in the settings, then telephone the Bank.")
_LATE = phrase("Send again only if the cut-off is extended.")
_SEQUENCE = phrase("Check who else sent for this dealer, then send the bids you want again.")
_MANUAL = phrase("A recovery form stands. Only another form can replace it.")
_WAIT = phrase("Wait, then send again.")

CODES: dict[str, tuple[str, str]] = {
    "300": (phrase("The dealer is not admitted to placements and buybacks."), _DEALER),
    "301": (phrase("The message arrived after the cut-off."), _LATE),
    "302": (phrase("The Bank holds an application stamped at the same time or later."), _SEQUENCE),
    "303": (phrase("The Bank has no auction for this security and tranche."), _TERMS),
    "304": (phrase("The check digits are wrong."), _KEYS),
    "305": (phrase("The dealer is not admitted to the supplementary placement."), _CALL),
    "306": (phrase("The Bank could not decrypt the message."), _KEYS),
    "307": (phrase("The Bank has already entered bids by hand."), _MANUAL),
    "308": (phrase("The security, tranche or direction is badly formed."), _ADAPTER),
    "309": (phrase("The sender's ABI code is not a number."), _DEALER),
    "310": (phrase("The dealer is suspended from supplementary placements."), _CALL),
    "311": (phrase("The message's date is wrong."), _CLOCK),
    "312": (phrase("The message's time is wrong."), _CLOCK),
    "313": (phrase("The dealer is suspended from all operations."), _CALL),
    "500": (phrase("The sender is not admitted to OPTES."), _DEALER),
    "501": (phrase("The Bank could not decrypt the message."), _KEYS),
    "502": (phrase("The message's date is wrong."), _CLOCK),
    "503": (phrase("The message's time is wrong."), _CLOCK),
    "504": (phrase("The sender is neither party to the contract nor its agent."), _DEALER),
    "512": (phrase("The contract's number is not a number."), _ADAPTER),
    "513": (phrase("This contract cannot take an answer."), _CALL),
    "514": (phrase("The answer is neither SI nor NO."), _ADAPTER),
    "515": (phrase("The tender's code is badly formed."), _ADAPTER),
    "516": (phrase("The Bank has already entered bids by hand."), _MANUAL),
    "517": (phrase("The check digits are wrong."), _KEYS),
    "518": (phrase("A rate is badly formed."), _KEYS),
    "519": (phrase("An amount is badly formed."), _KEYS),
    "520": (phrase("The sender's ABI code is not a number."), _DEALER),
    "521": (phrase("The message's reference (CRO) is not a number."), _ADAPTER),
    "522": (
        phrase("The message is not dated on the tender's own day."),
        phrase("Check the PC's date. If the day has passed, telephone the Bank."),
    ),
    "523": (phrase("The Bank holds an application stamped at the same time or later."), _SEQUENCE),
    "524": (phrase("The message arrived after the cut-off."), _LATE),
    "525": (
        phrase("The contact name is empty."),
        phrase("Enter a contact in the settings and send again."),
    ),
    "526": (phrase("The Bank's business day is not open."), _WAIT),
    "527": (phrase("The tender is not open."), _TERMS),
    "528": (phrase("The Bank has no such tender."), _TERMS),
    "529": (phrase("The Bank has no record of the sender."), _DEALER),
    "530": (phrase("Two bids have the same rate."), phrase("Merge them and send again.")),
    "531": (phrase("A fixed-rate tender takes one amount only."), _CORRECT),
    "532": (phrase("The rate is not the tender's fixed rate."), _CORRECT),
    "533": (phrase("A fixed-rate tender takes one rate only."), _CORRECT),
    "534": (phrase("A bid has no rate."), _CORRECT),
    "535": (phrase("A bid has no amount."), _CORRECT),
    "536": (phrase("An amount is below the minimum."), _CORRECT),
    "537": (phrase("There are more bids than the tender allows."), _CORRECT),
    "538": (phrase("A rate is below the limit rate."), _CORRECT),
    "539": (phrase("A rate is above the limit rate."), _CORRECT),
    "540": (
        phrase("The Bank holds no application to withdraw."),
        phrase("Nothing more is needed, unless you expected bids to stand."),
    ),
    "550": (phrase("The key test's rates and amounts are not all nines."), _KEYS),
    "551": (phrase("The key test's contact name is not all A's."), _ADAPTER),
    "598": (phrase("The tender is not yet validated."), _WAIT),
    "599": (phrase("The message is not addressed to Banca d'Italia."), _ADAPTER),
    "999": (
        phrase("There are more errors than the Bank can list."),
        phrase("Correct those listed first."),
    ),
}
_UNKNOWN = (phrase("This code is not in the Agreements."), _CALL)
_OUTRANKED = ("302", "307", "516", "523")
_SHUT_OUT = ("300", "303", "305", "310", "313", "500", "528", "529")
# These depend on the moment, and an earlier copy of the same message may have escaped them.
_PASSING = (*_OUTRANKED, "301", "524", "526", "527", "540", "999")


def explain(idc: str, code: str) -> Fault:
    meaning, advice = CODES.get(code, _UNKNOWN)
    is_inherent = code in CODES and code not in _PASSING
    return Fault(
        idc,
        code,
        tr(meaning),
        tr(advice),
        hints_at_other_bids=code in _OUTRANKED,
        denies_our_bids=code == "540",
        is_inherent=is_inherent,
        hints_at_a_form=code in ("307", "516"),
        questions_our_bids=code in _SHUT_OUT,
    )
