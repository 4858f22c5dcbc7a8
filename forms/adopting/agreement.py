"""A desk's own copy of an Agreement: its lines, and where each annex stands in them."""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate

from forms.models import MODELS
from forms.wording import Wording, wording_for

_MOST_LINES = 150  # of one annex
_LEAST_SHARED = 0.25  # of a form's words, which an entry in the table of contents does not reach
_HEADING = re.compile(r"(allegato|annex)\s*(n\.\s*)?\d+|glossario", re.IGNORECASE)
_PAGE_NUMBER = re.compile(r"(pag(ina|\.)\s*)?[-–]?\s*\d{1,3}\s*([-–]|(di|/)\s*\d+)?", re.IGNORECASE)
_MARKUP = re.compile(r"\*\*|^#+ |\\(?=[*_])|</?sup>|[\u200b\ufeff\x00-\x08]")
_LIGATURES = {code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}
_SOFT_BREAK = re.compile(r"[\x02\ufffe]\s*|\xad[ \t]*(\r\n?|\n)")  # PDFium's, and Unicode's


def lines_of(text: str) -> list[str]:
    """Without empty lines or page numbers. A form feed ends a page."""
    text = _SOFT_BREAK.sub("-\n", text).replace("\xad", "")
    lines = []
    for page in unicodedata.normalize("NFC", text).translate(_LIGATURES).split("\f"):
        tidy = (" ".join(_MARKUP.sub("", line).split()) for line in page.splitlines())
        kept = [line for line in tidy if line]
        edges = (0, len(kept) - 1)
        lines += [
            one for n, one in enumerate(kept) if not (n in edges and _PAGE_NUMBER.fullmatch(one))
        ]
    return lines


def words_of(text: str) -> list[str]:
    return re.findall(r"[a-z]+|\d+", _unaccented(text))


def stems_of(text: str) -> set[str]:
    """Enough of each longer word to match it across Italian's endings."""
    return {word[:5] for word in words_of(text) if len(word) > 3 or word.isdigit()}


def find_annex(lines: Sequence[str], name: str) -> range | None:
    """The lines from the form's title to the next annex.

    The title finds it, since a copy may lack the headings, and both Agreements have an Annex 4.
    """
    letters = _letters(lines)
    titles = {one: list(_title_lines(letters, wording_for(one))) for one in MODELS}
    ends = {number for number, line in enumerate(lines) if _HEADING.fullmatch(line)}
    ends |= {len(lines), *(found.start for each in titles.values() for found in each)}
    wording = wording_for(name)
    labels = (label for block in wording.body for label, _ in block.labels)
    ours = stems_of(" ".join([*wording.paragraphs.values(), *labels]))

    def extent(title: range) -> range:
        end = min(end for end in ends if end >= title.stop)
        return range(title.start, min(end, title.start + _MOST_LINES))

    def shared(annex: range) -> float:
        return len(ours & stems_of(" ".join(lines[annex.start + 1 : annex.stop]))) / len(ours)

    best = max(map(extent, titles[name]), key=shared, default=None)
    return best if best and shared(best) >= _LEAST_SHARED else None


def running_text(annex: Sequence[str], wording: Wording) -> Sequence[str]:
    """The lines below the title and above the signature."""
    title = next(_title_lines(_letters(annex), wording), range(0))
    signature = words_of(wording.signature)
    ends = (number for number, line in enumerate(annex) if words_of(line) == signature)
    return annex[title.stop : next(ends, len(annex))]


def _letters(lines: Sequence[str]) -> list[str]:
    return ["".join(words_of(line)) for line in lines]


def _title_lines(letters: Sequence[str], wording: Wording) -> Iterator[range]:
    """Where the title takes up whole lines, however it is spaced, wrapped or punctuated."""
    starts = [0, *accumulate(map(len, letters))]
    edges = set(starts)
    title = "".join(words_of(wording.title or wording.subject))
    for found in re.finditer(f"(oggetto)?{title}", "".join(letters)):
        if edges.issuperset(found.span()):
            first, last = (bisect_right(starts, at) - 1 for at in (found.start(), found.end() - 1))
            yield range(first, last + 1)


def _unaccented(text: str) -> str:
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text.casefold()))
