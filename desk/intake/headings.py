"""What a column's heading says, in Italian or English."""

import re
import unicodedata
from collections.abc import Iterable
from enum import Enum, auto
from typing import NamedTuple

from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.intake.numbers import UNITS, quoted


class Holds(Enum):
    PRICE = auto()
    YIELD = auto()  # or a rate
    QUOTE = auto()  # either
    AMOUNT = auto()
    ISIN = auto()


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_KEYWORDS = {
    Holds.ISIN: _words("isin"),
    Holds.AMOUNT: _words(
        "amount amounts amt importo importi nominal nominale quantita quantity qty qta size"
        " ammontare volume notional"
    ),
    Holds.PRICE: _words("price prices prezzo prezzi px corso"),
    Holds.YIELD: _words("yield yields yld ytm rendimento rendimenti rend rate rates tasso tassi"),
    Holds.QUOTE: _words("quote quotes quotazione quotazioni"),
}
_FILLERS = _words(
    "bid bids offer offered offerto offerta offerte richiesto richiesta requested in di d del of"
    " the"
    " eur euro euros e x pct percent perc clean secco gross lordo interest interesse valore"
    " value codice code to deliver da consegnare titolo concambio exchange"
)
_OTHER_FIGURES = _words(
    "cash controvalore regolare settlement total totale reference riferimento ref market mercato"
    " allotted assegnato aggiudicato min minimo minimum max massimo maximum limit limite fiscale"
    " tax coupon cedola cedolare average medio cumulative cumulato previous precedente last ultimo"
    " mts mid ask bbg bloomberg secondario secondary teorico fair chiusura close"
)
_UNSUPPORTED = _words("usd gbp chf dollars bp bps cent cents centesimi lots lotti")
_LONGEST = 80


class Heading(NamedTuple):
    holds: Holds
    exact: bool  # nothing in it but the keyword, fillers and a unit


def words_in(text: str) -> list[str]:
    plain = unicodedata.normalize("NFKD", re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text)).lower()
    plain = re.sub(r"\bq\.t", "qt", plain)
    found = re.findall(r"[a-z]+", plain.encode("ascii", "ignore").decode().replace("'", " "))
    return [re.sub(r"^(m|k)eur$|^eur(m|k|mln|mm)$", lambda m: m[1] or m[2], word) for word in found]


def heading_of(cell: object) -> Heading | None:
    if not isinstance(cell, str) or len(cell) > _LONGEST or re.search(r"[1-9]\d*[1-9]", cell):
        return None
    words = set(words_in(cell))
    kinds = [holds for holds, keywords in _KEYWORDS.items() if words & keywords]
    if not kinds or words & _OTHER_FIGURES:
        return None
    holds = Holds.QUOTE if kinds[:2] == [Holds.PRICE, Holds.YIELD] else kinds[0]
    known = _FILLERS.union(UNITS, *(_KEYWORDS[kind] for kind in kinds))
    return Heading(holds, words <= known)


def is_anothers_quote(label: str) -> bool:
    """Such as `Prezzo MTS`."""
    words = set(words_in(label))
    return bool(
        words & _OTHER_FIGURES and words & (_KEYWORDS[Holds.PRICE] | _KEYWORDS[Holds.YIELD])
    )


def is_limit(label: str) -> bool:
    """Such as `Limite` or `Limit price`: the trader's own level, if it is a quote at all."""
    words = set(words_in(label)) - _FILLERS - _KEYWORDS[Holds.PRICE]
    return words in ({"limit"}, {"limite"})


def may_head_a_quote(label: str, labels: Iterable[str]) -> bool:
    """For want of a plainer heading. Beside `Ask`, `Bid` is the market's."""
    if words_in(label) == ["bid"]:
        return not any({"ask", "offer"}.intersection(words_in(other)) for other in labels)
    return is_limit(label)


def heading_strength(cells: Iterable[object]) -> int:
    """How many different things a row's cells name."""
    return len({heading.holds for cell in cells if (heading := heading_of(cell))})


def unit_in(heading: str) -> int:
    """What a bare number counts under this heading."""
    words = words_in(heading)
    if _UNSUPPORTED.intersection(words):
        raise Unreadable(tr("{text} names a unit that is not read.", text=quoted(heading)))
    if zeros := re.search(r"(?<![2-9])0{3}(?:[.,' ]?0{3})*", heading):
        return int(10 ** zeros[0].count("0"))
    return next((UNITS[word] for word in words if word in UNITS), 1)


def is_only_a_unit(text: str) -> bool:
    """Of a cell in a second line of headings, such as "%" or "(mln)"."""
    is_marked = text in ("", "-") or re.search(r"[%€a-z]|\(000", text.lower())
    has_figure = re.search(r"[1-9]|(?<![/0(])0", text)
    return bool(is_marked and not has_figure and set(words_in(text)) <= _FILLERS.union(UNITS))


def unit_in_footnote(text: str) -> int:
    """Only of words about the amounts as a whole: `Importi in migliaia di euro`."""
    subject = r"importi|valori|dati|cifre|nominal[ei]|quantit|amounts|figures|values|sizes|in "
    if not re.match(rf"\W*((n\.?b|not[ae])\W+)?(all |tutti )?(gli |i )?({subject})", text, re.I):
        return 1
    return 1000 if re.search(r"(€|eur|euro) ?/ ?1?\.?000$", text, re.I) else unit_in_title(text)


def unit_in_title(title: str) -> int:
    stated = re.search(r"\bin (?:€ ?|eur )?([a-z]+)", title.lower())
    return UNITS.get(stated[1], 1) if stated else 1
