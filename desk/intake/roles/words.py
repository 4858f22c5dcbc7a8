"""Reading the words for a side or a status. A word means live only if we know that it does."""

import re
from collections.abc import Collection, Mapping

from desk.intake.headings import words_in
from desk.intake.roles.doubts import ColumnRole, WordMeaning
from desk.intake.roles.marks import DEAD, DROPS, KEEPS, NO, YES

FREE_TEXT = re.compile(
    r"\b(client[ei]?|customer|controparte|counterparty|trader|operatore|sales|dealer"
    r"|not[ae]s?|remarks?|comment\w*|memo|annotazioni|osservazioni)\b",
    re.I,
)
_SIDE = re.compile(
    r"(?!(buy|sell) side \w)(\w+ )?(side|segno|verso|lato|senso|direzione|direction|dir|way)( \w+)?"
    r"|b s|a v|c v|buy sell|acq\w* ven\w*|compra ?vend\w*"
)
_STATUS = re.compile(r"(\w+ )?(stato|status|state|esito|situazione)( \w+)?|ordstatus")
_BUYS = re.compile(
    r"buys?|buyer|buying|bought|purchases?|long|acq|acquist(?:[oiae]|are|iamo|ato)|acquirente"
    r"|compr(?:[oa]|are|iamo|ato|atore)|denaro|sottoscri\w+|subscri\w+"
)
_SELLS = re.compile(
    r"sells?|seller|selling|sold|sale|vend(?:[oie]|it[ae]|ere|iamo|uto|itore)?|ven|lettera"
    r"|cessione|ced[eo]"
)
# These say a side only under a side's heading, or beside one another.
_PAIRS = (
    ("b", "s"),
    ("a", "v"),
    ("c", "v"),
    ("d", "l"),
    ("+", "-"),
    ("bid", "offer"),
    ("bid", "ask"),
)
_SIGNS = {
    **{buy: WordMeaning.BUY for buy, _ in _PAIRS},
    **{sell: WordMeaning.SELL for _, sell in _PAIRS},
    "1": WordMeaning.BUY,
    "2": WordMeaning.SELL,
    "short": WordMeaning.SELL,  # as in FIX
}
_LIVE = re.compile(
    r"(?:attiv|valid|validat|confermat|apert|inserit|nuov|approvat|autorizzat|accettat|ricevut"
    r"|pront|viv|definitiv|modificat|immess|registrat|verificat|ferm|inviat|trasmess)[aeio]"
    r"|live|active|valid|validated|confirmed|open|new|working|approved|authori[sz]ed|accepted"
    r"|received|ready|firm|final|amended|modified|entered|sent|submitted|good|go"
    r"|in (?:essere|corso|vigore|lavorazione)|da (?:inviare|eseguire|inserire)|to send|send|invia"
)
_NO_SIDE = re.compile(
    r"\b(asta (di|in) \w+|(treasury|tesoro|mef)('s)? \w+|\w+ (del tesoro|auction)|buy.?back"
    r"|(buy|sell).side|long|denaro|lettera|venditore|ven)\b",
    re.I,
)
_OPENS_DEAD = re.compile(rf"({DEAD})( (da|dal|dalla|by|il|on|alle|at|ore) .*)?")


def side_of(word: str, told: Mapping[str, WordMeaning]) -> WordMeaning | None:
    if told.get(word) in (WordMeaning.BUY, WordMeaning.SELL):
        return told[word]
    return _plain_side(word) or _SIGNS.get(word)


def _plain_side(word: str) -> WordMeaning | None:
    """The side that the word plainly gives, even within `client sells` or `2 - Sell`."""
    words = words_in(word)
    if len(words) > 3 or {"non", "not", "no"}.intersection(words):
        return None
    buys, sells = (any(map(pattern.fullmatch, words)) for pattern in (_BUYS, _SELLS))
    return None if buys == sells else WordMeaning.BUY if buys else WordMeaning.SELL


def sides_in_title(text: str) -> set[WordMeaning]:
    """The sides that a title names. The Treasury's own side, as in `Asta di vendita`, is none."""
    words = words_in(_NO_SIDE.sub(" ", text))
    if words == ["sales"]:
        return {WordMeaning.SELL}
    patterns = {WordMeaning.BUY: _BUYS, WordMeaning.SELL: _SELLS}
    return {side for side, pattern in patterns.items() if any(map(pattern.fullmatch, words))}


def status_of(word: str, label: str, told: Mapping[str, WordMeaning]) -> WordMeaning | None:
    if told.get(word) in (WordMeaning.LIVE, WordMeaning.DEAD):
        return told[word]
    if _OPENS_DEAD.fullmatch(word):
        return WordMeaning.DEAD
    # Under a status, N may be new, S suspended and X cancelled. Under `Invia` they are plain.
    is_asked = KEEPS.fullmatch(label) or DROPS.fullmatch(label)
    if is_asked or len(word) > 1 or not word.isalnum():
        is_yes, is_no = YES.fullmatch(word), word == "0" or NO.fullmatch(word)
        if is_yes or is_no:
            return (
                WordMeaning.LIVE
                if bool(is_yes) != bool(DROPS.fullmatch(label))
                else WordMeaning.DEAD
            )
    return WordMeaning.LIVE if _LIVE.fullmatch(word) else None


def is_headed_side(label: str) -> bool:
    return bool(_SIDE.fullmatch(" ".join(words_in(label)))) or label.lower() in ("54", "tag 54")


def role_of_words(
    label: str, words: Collection[str], told: Mapping[str, WordMeaning]
) -> ColumnRole | None:
    """Whether a column is a side or a status, by its heading or else by its non-blank `words`."""
    if is_headed_side(label):
        return ColumnRole.SIDE
    if words and all(_BUYS.fullmatch(word) or _SELLS.fullmatch(word) for word in words):
        return ColumnRole.SIDE
    plain = " ".join(words_in(label))
    is_status = _STATUS.fullmatch(plain) and not re.search(
        r"\b(dat[ae]|ora|time|titol[oi])\b", plain
    )
    if is_status or DROPS.fullmatch(label):
        return ColumnRole.STATUS
    if KEEPS.fullmatch(label) and any(status_of(word, label, told) for word in words):
        return ColumnRole.STATUS
    if FREE_TEXT.search(label) or not words:
        return None
    is_signed = all(word in _SIGNS for word in words)
    if is_signed and re.search(r"\b(operazione|operation|oper|op|action|azione|trade)\b", plain):
        return ColumnRole.SIDE
    meanings = {told.get(word) for word in words}
    if meanings & {WordMeaning.BUY, WordMeaning.SELL} or _are_sides(words):
        return ColumnRole.SIDE
    is_terse = all(len(word.split()) < 4 for word in words)
    is_known = any(re.fullmatch(DEAD, word) or _LIVE.fullmatch(word) for word in words)
    return ColumnRole.STATUS if any(meanings) or (is_known and is_terse) else None


def _are_sides(words: Collection[str]) -> bool:
    if any(_BUYS.fullmatch(word) or _SELLS.fullmatch(word) for word in words if word != "long"):
        return True
    if all(map(_plain_side, words)) and not any("long" in word for word in words):
        return True
    # Two short codes that begin as a purchase and a sale do, such as BY and SL, are asked about.
    is_coded = len(words) == 2 and all(len(word) < 4 and word.isalpha() for word in words)
    found = {word[0] for word in words} if is_coded else set(words)
    return set(words) in ({"v"}, {"s"}) or any(found == set(pair) for pair in _PAIRS)


def is_plain_side(word: str, label: str) -> bool:
    """Whether the word gives a side so plainly that the user need not be asked."""
    return is_headed_side(label) or _plain_side(word) is not None
