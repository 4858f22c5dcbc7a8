"""Reading the window's words and figures, in either language, as a trader would."""

import re
from decimal import Decimal
from functools import cache, wraps

from desk.domain.core.language import language, tr
from tests.mornings.plan import MILLION

# What each part of a line's status claims. A part that is not here is a failure.
_CLAIMS = {
    "NOT SENT · superseded": "not sent, overtaken",
    "NOT SENT · awaits approval": "not sent",
    "NOT SENT · form made": "not sent, form made",
    "NOT SENT · changed": "not sent",
    "form made": "form made",
    "change NOT SENT": "not sent",
    "NOT WITHDRAWN": "not withdrawn",
    "NOT SENT": "not sent",
    "These bids DO NOT STAND": "in vain",
    "withdrawal not yet answered": "withdrawal, unanswered",
    "sent, not confirmed": "unanswered",
    "earlier bids stand": "some stand",
    "no bids stand": "none stand",
    "as last known": "unknown",
    "outcome unknown": "unknown",
    "stands since {time}": "stands",
    "form stands": "stands",
    "{state}, not yet answered": "unanswered",
    "On hold": "held",
    "withdrawal": "withdrawal",
    "withdrawn": "withdrawal, none stand",
    "returned": "returned",
    "no bid": "none stand",
    "stands": "stands",
    "closed": "closed",
}
JUMPS = (
    "Every bid has moved far: from {was} as last sent, to {now}.",
    "Every bid is far from the reference of {level}.",
    "We last bid {was}.",
    "Has the big figure slipped? {meant} would be near {level}.",
    "{points} from {level}.",
)
GROWN = "The orders have changed. At worst we are now {now}, where we were {before}."
WORKBOOK = "The linked workbook has changed, and now has: {bids}"
_COUNTS = {
    "{count} UNKNOWN": "unknown",
    "{count} RETURNED": "returned",
    "{count} NEVER SENT": "never sent",
    "{count} NOT SENT": "not sent",
    "{count} with a form to send": "form made",
    "{count} on hold": "held",
}


def _once_in_each_language(work_out):
    remembered = cache(lambda _, *given, **named: work_out(*given, **named))
    return wraps(work_out)(lambda *given, **named: remembered(language(), *given, **named))


@_once_in_each_language
def pattern(english, **parts):
    """Each value in the sentence is a group, unless `parts` has another pattern for it."""
    names = re.findall(r"\{(\w+)\}", english)
    found = re.escape(tr(english, **{name: f"<{name}>" for name in names}))
    return re.sub(r"<(\w+)>", lambda one: parts.get(one[1], r"(.+?)"), found)


def says(text, english):
    return re.search(pattern(english), text)


def is_just(text, english):
    return re.fullmatch(pattern(english), text)


def asks_for_approval(text):
    return says(text, "{name} asks for approval.")


@_once_in_each_language
def claims(status):
    found = set()
    awaited = f"(?:{tr('form sent')}|{tr('sent')})"
    for english in sorted(_CLAIMS, key=lambda one: -len(pattern(one))):
        status, count = re.subn(
            pattern(english, state=awaited, time=r"\S+"), "", status, flags=re.IGNORECASE
        )
        found.update(_CLAIMS[english].split(", ") if count else ())
    assert not re.search(r"\w", status), f"No trader knows what {status!r} means."
    return found


def counts(band):
    found = (
        (name, re.search(pattern(english, count=r"(\d+)"), band, re.IGNORECASE))
        for english, name in _COUNTS.items()
    )
    return {name: int(match[1]) for name, match in found if match}


def figure(text):
    thousands, point = (".", ",") if language() == "it" else (",", ".")
    return Decimal(text.replace("−", "-").replace(thousands, "").replace(point, "."))


def euros(text):
    return int(figure(text))


def first_total(text):
    """In euros. None where it is given as unknown."""
    millions, whole = re.search(r"([\d.,]+) mln|€ ([\d.,]+)|\?", text).groups()
    return int(figure(millions) * MILLION) if millions else whole and euros(whole)


def worst_cases(words):
    """Each that is stated as the worst case now. Short is negative."""
    none = "Worst case: with the bids filled in full, no level leaves us long or short."
    found = [0] if says(words, none) else []
    sentence = "Worst case: clearing at {level} leaves us {left}."
    for side, sign in (("long € {amount}", 1), ("short € {amount}", -1)):
        wanted = pattern(sentence, level=r"\S+", left=pattern(side, amount=r"([\d.,]*\d)"))
        found += (sign * euros(amount) for amount in re.findall(wanted, words))
    return found


def of_bids(bids):
    def listed(some):
        return ", ".join(f"{quote.normalize():f} {euros / MILLION:g}" for quote, euros in some)

    return (
        "; ".join(f"{x.name}: {listed(some) or 'no bids'}" for x, some in bids.items()) or "nothing"
    )


def of_rows(rows):
    return [" ".join(str(part) for part in row if part not in (None, "")) for row in rows]


def typed(number):
    return str(number).replace(".", "," if language() == "it" else ".")
