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
    """What a heading says that its column holds."""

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
        " ammontare volume notional nozionale nom nomin nominali vn face imp quant qt qnt orderqty"
        " quantitativo"
    ),
    Holds.PRICE: _words("price prices prezzo prezzi px corso prz prc"),
    Holds.YIELD: _words(
        "yield yields yld ytm rendimento rendimenti rend rdt rate rates tasso tassi"
    ),
    Holds.QUOTE: _words("quote quotes quotazione quotazioni"),
}
_FILLERS = _words(
    "bid bids offer offered offerto offerta offerte richiesto richiesta requested in di d del of"
    " the"
    " eur euro euros e x pct percent perc clean secco gross lordo interest interesse valore"
    " value val order ordine ord our nostro ns"
    " codice code to deliver da consegnare titolo concambio exchange"
)
_CASH = _words(
    "cash controvalore ctv ctrv controval cv regolare regolamento settlement countervalue"
    " consideration proceeds esborso"
)
_MARKET = _words(
    "reference riferimento ref rif market mercato mkt last ultimo mts mid bbg bloomberg secondario"
    " secondary reuters refinitiv tradeweb bval cbbt bgn mot screen"
)
_ELSEWHERE = _words(
    "allotted allocated assegnato aggiudicato eseguito eseguita filled executed residuo residua"
    " detenuto detenuta held holding holdings posizione position"
    " remaining outstanding circolante circolazione fiscale tax coupon cedola cedolare average avg"
    " medio cumulative cumulato cumulata cum cumul progressivo progr running previous precedente"
    " prev prec ieri ask lettera teorico fair chiusura close closing dirty telquel quel rateo"
    " accrued commissione commissioni commission fee fees provvigione spread duration dv bpv"
    " posizione position plafond lotto lot step"
)
_BOUNDS = _words("min minimo minimum max massimo maximum limit limite lim lmt")
_LEVELS = _words("level levels livello livelli lvl liv")
_QUOTES = _KEYWORDS[Holds.PRICE] | _KEYWORDS[Holds.YIELD] | _KEYWORDS[Holds.QUOTE]
_OTHER_FIGURES = _CASH | _MARKET | _ELSEWHERE | _BOUNDS | _words("total totale")
_UNSUPPORTED = _words("usd gbp chf dollars bp bps cent cents centesimi lots lotti")
_EURO, _UNIT = r"(?:€|\beur(?:os?)?)", "|".join(UNITS)
_UNIT_OF_MONEY = re.compile(
    rf"{_EURO}[ /'’x(]*(?:(?P<after>{_UNIT})|(?:1[.,]?)?000s?)\b(?![.,]\d)"
    rf"|(?<![\w.,])(?:(?P<before>{_UNIT})|'?000)[ /]?(?:di |of )?(?:€|eur(?:os?)?\b)"
)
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
    """Whether the heading is of a quote that is not ours, such as `Prezzo MTS`."""
    words = set(words_in(label))
    return bool(
        words & _OTHER_FIGURES and words & (_KEYWORDS[Holds.PRICE] | _KEYWORDS[Holds.YIELD])
    )


def is_anothers(label: str, *, quote: bool = False) -> bool:
    """Whether the heading is of figures other than the bid's own. A bound may be our `quote`."""
    return not (_CASH | _MARKET | _ELSEWHERE | (set() if quote else _BOUNDS)).isdisjoint(
        words_in(label)
    )


def is_cash(label: str) -> bool:
    return not _CASH.isdisjoint(words_in(label))


def is_market(label: str) -> bool:
    """Whether the heading is of today's market level: not a close, a dirty price or one side."""
    words = set(words_in(label))
    return bool(words & _MARKET) and not words & (_ELSEWHERE | _CASH | _BOUNDS)


def kind_of_quote(label: str) -> Holds | None:
    words = words_in(label)
    kinds = [one for one in (Holds.PRICE, Holds.YIELD) if _KEYWORDS[one].intersection(words)]
    return kinds[0] if len(kinds) == 1 else None


def names_a_unit(label: str) -> bool:
    return any(word in UNITS for word in words_in(label)) or "000" in label


def is_limit(label: str) -> bool:
    """Whether the heading is of a limit, such as `Limite` or `Prezzo max`."""
    words = set(words_in(label))
    rest = words - _FILLERS - _QUOTES - _LEVELS - {"cliente", "client"}
    return bool(rest) and rest <= _BOUNDS and (is_plain_limit(label) or bool(words & _QUOTES))


def is_plain_limit(label: str) -> bool:
    return not {"limit", "limite", "lim", "lmt"}.isdisjoint(words_in(label))


def is_bid_side(label: str) -> bool:
    return not {"bid", "denaro"}.isdisjoint(words_in(label))


def has_both_sides(labels: Iterable[str]) -> bool:
    """Whether a heading such as `Ask` is there, which makes `Bid` the market's and not ours."""
    return any({"ask", "offer", "lettera"}.intersection(words_in(label)) for label in labels)


def may_head_a_quote(label: str, labels: Iterable[str]) -> bool:
    """Whether the heading could be of our quote, when there is no plainer one."""
    words = words_in(label)
    if words == ["bid"]:
        return not has_both_sides(labels)
    rest = set(words) - _FILLERS
    return is_limit(label) or (bool(rest) and rest <= _LEVELS)


def heading_strength(cells: Iterable[object]) -> int:
    """How many different things a row's cells name."""
    return len({heading.holds for cell in cells if (heading := heading_of(cell))})


def unit_in(heading: str) -> int:
    """The unit of a bare number under this heading, such as 1,000,000 for `mln`."""
    words = words_in(heading)
    if _UNSUPPORTED.intersection(words):
        cause = tr("{text} names a unit that cannot be used.", text=quoted(heading))
        advice = tr("Give amounts in euros under “Amount”, or in millions under “Amount (mln)”.")
        raise Unreadable(f"{cause} {advice}" if {"lots", "lotti"}.intersection(words) else cause)
    if zeros := re.search(r"(?<![2-9])0{3}(?:[.,' ]?0{3})*", heading):
        return int(10 ** zeros[0].count("0"))
    return next((UNITS[word] for word in words if word in UNITS), 1)


def is_only_a_unit(text: str) -> bool:
    """Whether a cell in a second line of headings holds only a unit, such as "%" or "(mln)"."""
    is_marked = text in ("", "-") or re.search(r"[%€a-z]|\(000", text.lower())
    has_figure = re.search(r"[1-9]|(?<![/0(])0", text)
    return bool(is_marked and not has_figure and set(words_in(text)) <= _FILLERS.union(UNITS))


def unit_in_footnote(text: str) -> int:
    """The unit that a footnote gives to all the amounts, as in `Importi in migliaia di euro`."""
    subject = r"importi|valori|dati|cifre|nominal[ei]|quantit|amounts|figures|values|sizes|in "
    is_alone = _UNIT_OF_MONEY.fullmatch(text.lower().strip("()* "))
    if not is_alone and not re.match(
        rf"\W*((n\.?b|not[ae])\W+)?(all |tutti )?(gli |i )?({subject})", text, re.I
    ):
        return 1
    return unit_in_title(text)


def unit_in_title(title: str) -> int:
    """The unit that a title gives, as in `in milioni`, or `EUR mn` on a line with no figure."""
    for stated in re.finditer(r"\bin (?:€ ?|eur |euro )?([a-z]+)", title.lower()):
        if stated[1] in UNITS:
            return UNITS[stated[1]]
    for line in title.lower().splitlines():
        found = _UNIT_OF_MONEY.search(line)
        if found and (
            "in" in line[: found.start()].split()[-1:] or not re.search("[2-9]|1(?![.,]?000)", line)
        ):
            return UNITS.get(found["after"] or found["before"], 1000)
    return 1
